"""Gathers the backup's pages and files, and zips them."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from markupsafe import escape

from noslip.core.problem.issued import Issued
from noslip.generator.documents.views import MEDIA_TYPES
from noslip.generator.exports.moodle.backup import activity
from noslip.generator.exports.moodle.backup.activity import CONTEXT, DIRECTORY
from noslip.generator.exports.moodle.backup.entries import entries_of, record_id
from noslip.generator.exports.moodle.backup.escaping import plain
from noslip.generator.exports.moodle.backup.parsing import Cloze, UnreadableQuestionError, read_cloze
from noslip.generator.exports.moodle.backup.zipping import zipped
from noslip.generator.exports.moodle.references import code_of
from noslip.generator.exports.moodle.slots import Category, Slot, quiz_name
from noslip.generator.exports.moodle.stencils import Stencil
from noslip.generator.text.dialects import MOODLE
from noslip.generator.text.wording import Wording

# With their root elements. A restore fails without them.
_EMPTY = {
    "roles.xml": "roles_definition",
    "groups.xml": "groups",
    "scales.xml": "scales_definition",
    "outcomes.xml": "outcomes_definition",
    f"{DIRECTORY}/roles.xml": "roles",
}
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


class _File(NamedTuple):
    question_id: str
    field: str
    name: str
    content: bytes
    digest: str


def _files(stencil: Stencil, cloze: Cloze) -> Iterator[_File]:
    for file in cloze.files:
        try:
            contents = stencil.decoded(file.base64)
        except ValueError as error:
            raise UnreadableQuestionError("a file is not in base64") from error
        ids, names = map(stencil.filled, (record_id(stencil.blanks.serial), str(escape(file.name))))
        for question_id, name, content in zip(ids, names, contents, strict=True):
            digest = hashlib.sha1(content, usedforsecurity=False).hexdigest()
            yield _File(question_id.decode(), file.field, name.decode(), content, digest)


def _files_page(files: Iterable[_File]) -> str:
    records = "".join(
        f"""\
  <file id="{number}">
    <contenthash>{file.digest}</contenthash>
    <contextid>{CONTEXT}</contextid>
    <component>question</component>
    <filearea>{file.field}</filearea>
    <itemid>{file.question_id}</itemid>
    <filepath>/</filepath>
    <filename>{file.name}</filename>
    <filesize>{len(file.content)}</filesize>
    <mimetype>{MEDIA_TYPES.get(file.name.rpartition(".")[2], "")}</mimetype>
    <userid>0</userid>
    <source></source>
    <author></author>
    <license></license>
    <sortorder>0</sortorder>
  </file>
"""
        for number, file in enumerate(files, 1)
    )
    return f"<files>\n{records}</files>"


def _questions_page(
    categories: Mapping[Category, int], clozes: Mapping[Category, Mapping[Stencil, Cloze]], stamp: str
) -> Iterator[bytes]:
    """Level 70 is an activity's, which puts the questions in the quiz's own bank."""
    yield b"<question_categories>\n"
    for path, category_id in categories.items():
        yield f"""\
<question_category id="{category_id}">
<name>{plain(path[-1]) if path else "top"}</name>
<contextid>{CONTEXT}</contextid>
<contextlevel>70</contextlevel>
<info></info>
<stamp>{stamp}+c{category_id}</stamp>
<parent>{categories[path[:-1]] if path else 0}</parent>
<sortorder>{category_id}</sortorder>
<question_bank_entries>
""".encode()
        for stencil, cloze in clozes.get(path, {}).items():
            yield from stencil.filled(entries_of(cloze, stencil.blanks.serial, stamp))
        yield b"</question_bank_entries>\n</question_category>\n"
    yield b"</question_categories>"


def quiz_backup(
    issued: Issued, slots: list[Slot], questions: Mapping[Category, Sequence[Stencil]]
) -> Iterator[bytes]:
    """In pieces. It raises for a question that it cannot read before it gives any."""
    paths = dict.fromkeys(path[:depth] for path in questions for depth in range(len(path) + 1))
    categories = {path: number for number, path in enumerate(paths, 1)}
    # A restore takes records with equal stamps for the same, so no two exports may share one.
    stencils = "".join(each.xml for listed in questions.values() for each in listed)
    digest = hashlib.sha256(stencils.encode(errors="replace")).hexdigest()
    stamp = f"noslip+{code_of(issued.references[0])}+{digest[:16]}"
    clozes = {path: {each: read_cloze(each.xml) for each in listed} for path, listed in questions.items()}
    files = [file for own in clozes.values() for each, cloze in own.items() for file in _files(each, cloze)]
    title = quiz_name(issued.assignment)
    instructions = Wording(issued.variants[0], MOODLE).block(issued.assignment.instructions, 0)
    pages: dict[str, str | Iterable[bytes]] = {
        "moodle_backup.xml": activity.backup_page(title, stamp),
        "questions.xml": _questions_page(categories, clozes, stamp),
        "files.xml": _files_page(files),
        f"{DIRECTORY}/module.xml": activity.MODULE_PAGE,
        f"{DIRECTORY}/quiz.xml": activity.quiz_page(title, instructions, slots, categories),
        f"{DIRECTORY}/inforef.xml": activity.references_page(categories.values()),
        f"{DIRECTORY}/grades.xml": activity.grades_page(title, slots),
        **{name: f"<{root}/>" for name, root in _EMPTY.items()},
    }
    members: dict[str, Iterable[bytes]] = {
        name: chain([_DECLARATION.encode()], [page.encode()] if isinstance(page, str) else page)
        for name, page in pages.items()
    }
    return zipped(members | {f"files/{each.digest[:2]}/{each.digest}": [each.content] for each in files})
