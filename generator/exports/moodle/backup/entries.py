"""The records of one variant in a backup: its cloze question, and a question for each gap."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from markupsafe import escape

from noslip.generator.exports.moodle.backup.escaping import markup, plain
from noslip.generator.exports.moodle.backup.parsing import Cloze, Gap


class _Question(NamedTuple):
    id: str
    parent: str
    qtype: str
    text: str
    weight: int
    details: str
    feedback: str = ""
    penalty: str = "0"
    idnumber: str = ""


def record_id(serial: str, position: int = 0) -> str:
    """The variant's serial number, and then a count within the variant. Its cloze question is first."""
    return f"{serial}{position:05}"


def entries_of(cloze: Cloze, serial: str, stamp: str) -> str:
    ids = (record_id(serial, each) for each in count())
    own_id, gaps = next(ids), list[_Question]()
    for gap in cloze.gaps:
        gap_id = next(ids)
        gaps.append(_Question(gap_id, own_id, gap.qtype, gap.source, gap.weight, _details(gap_id, gap, ids)))
    tags = (f'<tag id="{at}"><rawname>{plain(tag)}</rawname></tag>' for at, tag in enumerate(cloze.tags, 1))
    details = f"""\
<plugin_qtype_multianswer_question>
<multianswer id="{own_id}"><sequence>{",".join(gap.id for gap in gaps)}</sequence></multianswer>
</plugin_qtype_multianswer_question>
<tags>{"".join(tags)}</tags>
"""
    weight = sum(gap.weight for gap in gaps)
    whole = _Question(
        own_id, "0", "multianswer", cloze.text, weight, details, cloze.feedback, cloze.penalty, cloze.idnumber
    )
    return "".join(_entry(each, cloze.name, stamp) for each in (whole, *gaps))


def _entry(question: _Question, name: str, stamp: str) -> str:
    idnumber = f"<idnumber>{plain(question.idnumber)}</idnumber>\n" if question.idnumber else ""
    return f"""\
<question_bank_entry id="{question.id}">
{idnumber}\
<ownerid>0</ownerid>
<question_version><question_versions id="{question.id}"><version>1</version><status>ready</status>
<questions><question id="{question.id}">
<parent>{question.parent}</parent>
<name>{plain(name)}</name>
<questiontext>{markup(question.text)}</questiontext><questiontextformat>1</questiontextformat>
<generalfeedback>{markup(question.feedback)}</generalfeedback><generalfeedbackformat>1</generalfeedbackformat>
<defaultmark>{question.weight}</defaultmark>
<penalty>{escape(question.penalty)}</penalty>
<qtype>{question.qtype}</qtype>
<stamp>{stamp}+q{question.id}</stamp>
<createdby>0</createdby><modifiedby>0</modifiedby>
{question.details}</question></questions>
</question_versions></question_version>
</question_bank_entry>
"""


def _details(gap_id: str, gap: Gap, ids: Iterator[str]) -> str:
    answers = {next(ids): each for each in gap.answers}
    listed = "".join(
        f"""\
<answer id="{answer_id}">
<answertext>{markup(answer.text)}</answertext><answerformat>{gap.qtype == "multichoice":d}</answerformat>
<fraction>{answer.fraction:.7f}</fraction>
<feedback>{markup(answer.feedback)}</feedback><feedbackformat>1</feedbackformat>
</answer>
"""
        for answer_id, answer in answers.items()
    )
    if gap.qtype == "numerical":
        records = "".join(
            f'<numerical_record id="{answer_id}"><answer>{answer_id}</answer>'
            f"<tolerance>{escape(answer.tolerance)}</tolerance></numerical_record>\n"
            for answer_id, answer in answers.items()
        )
        options = f"<numerical_records>\n{records}</numerical_records>"
    elif gap.qtype == "multichoice":
        options = f"""\
<multichoice id="{gap_id}">
<layout>{gap.vertical:d}</layout><single>{gap.single:d}</single><shuffleanswers>0</shuffleanswers>
<correctfeedback></correctfeedback><partiallycorrectfeedback></partiallycorrectfeedback>\
<incorrectfeedback></incorrectfeedback>
</multichoice>"""
    else:
        options = f'<shortanswer id="{gap_id}"><usecase>0</usecase></shortanswer>'
    plugin = f"plugin_qtype_{gap.qtype}_question"
    return f"<{plugin}>\n<answers>\n{listed}</answers>\n{options}\n</{plugin}>\n"
