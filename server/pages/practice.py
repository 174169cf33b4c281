"""The practice page, for a student and for an author's preview."""

import re
import secrets
from collections.abc import Mapping, Sequence
from urllib.parse import urlencode

from flask import abort, jsonify, request
from flask.typing import ResponseReturnValue

from noslip.server.pages.posts import for_page, for_script, posted_edits, wants_json
from noslip.server.pages.rendering import page
from noslip.server.teaching.practice import Drill
from noslip.server.teaching.tries import Standing, echo_in, parts_of

_VARIANT = re.compile(r"[0-9a-f]{16}")


def practice_page(
    drills: Mapping[str, Drill],
    address: str,
    title: str = "Practice",
    cautions: Sequence[str] = (),
    watching: Mapping[str, str] | None = None,
) -> ResponseReturnValue:
    """Nothing is stored: the form names its variant."""

    def link(problem: str, **more: str) -> str:
        return f"{address}?{urlencode({'problem': problem, **more})}"

    name = request.values.get("problem") or next(iter(drills), "")
    if name and name not in drills:
        if not watching:
            abort(404)
        name = next(iter(drills), "")
    variant = request.values.get("variant", "")
    variant = variant if _VARIANT.fullmatch(variant) else secrets.token_hex(8)
    context: dict[str, object] = {
        "title": title,
        "problems": [
            (each.problem.title or each.problem.id, link(key), key == name) for key, each in drills.items()
        ],
        "cautions": cautions,
        "question": None,
        "watch": "",
        "again": link(name, variant=variant, action=request.values.get("action", "")),
        **(watching or {}),
    }
    if not name or not (classroom := drills[name].variant(variant)):
        why = (
            "This problem has no numbers left that are not on somebody's sheet."
            if name
            else "No practice has been set."
        )
        return page("server-practice.html", context | {"cautions": [*cautions, why]})

    parts, action = parts_of(classroom.sheets[0]), request.values.get("action")
    answers = {label: edit.answer for label, edit in posted_edits(parts, 0, is_whole=True).items()}
    states = {
        label: Standing(answers.get(label, ""), echo_in(answers, label, parts), None, None, False)
        for label in parts
    }
    if wants_json():
        return jsonify(for_script({label: states[label] for label in answers}))
    is_solved = action == "solution"
    if action in ("check", "solution"):
        for told in classroom.mark(0, answers, withholding=not is_solved, form="html"):
            if told.verdict != "blank":
                states[told.label] = states[told.label]._replace(told=told)
    context |= {
        "question": classroom.questions(0, "html", is_solved)[0],
        "states": for_page(states, "Compare it with the solution."),
        "is_solved": is_solved,
        "address": address,
        "carried": {"problem": name, "variant": variant},
        "fresh": link(name),
    }
    return page("server-practice.html", context)
