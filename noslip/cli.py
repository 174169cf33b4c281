"""The `noslip` command."""

import atexit
import gc
import io
import os
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from noslip import api, starting
from noslip.core.diagnostics.errors import NoslipError

_Command = TypeVar("_Command", bound=Callable[..., Any])


class _ProgressBar:
    """Drawn only on a terminal."""

    def __init__(self) -> None:
        self.bar: Any = None

    def __call__(self, label: str, done: int, total: int) -> None:
        if done == 1:
            self.bar = click.progressbar(
                length=total, label=f"Writing {label}", file=sys.stderr, hidden=not sys.stderr.isatty()
            )
        self.bar.update(1)
        if done == total:
            self.bar.render_finish()


def _say(text: str, err: bool = False) -> None:
    """Text from a file must not be able to drive the terminal."""
    click.echo("".join(c if c.isprintable() or c == "\n" else " " for c in text), err=err)


def _report(outcome: api.Outcome) -> None:
    for note in outcome.notes:
        _say(f"Note: {note}", err=True)
    for line in outcome.summary:
        _say(line)
    for fault in outcome.faults:
        _say(fault, err=True)
    if outcome.faults:
        sys.exit(1)


def _style(value: float | str) -> str:
    """Six figures, but a large number keeps its units and cents."""
    if isinstance(value, str):
        return ""
    return f".{len(str(int(abs(value)))) + 2}g" if 1e4 <= abs(value) < 1e12 else ".6g"


def _pairs(_: click.Context, __: click.Parameter, entries: tuple[str, ...]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for entry in entries:
        name, equals, value = (piece.strip() for piece in entry.rpartition("="))
        if not equals or not name or name in pairs:
            raise click.BadParameter(f"'{entry}' must be NAME=VALUE, with each name once.")
        pairs[name] = value
    return pairs


def _format_option(allowed: tuple[str, ...], default: str | None) -> Callable[[_Command], _Command]:
    def parse(_: click.Context, __: click.Parameter, entries: tuple[str, ...]) -> list[str] | None:
        try:
            return api.chosen_formats(chosen, allowed) if (chosen := entries or default) else None
        except NoslipError as error:
            raise click.BadParameter(str(error)) from None

    text = f"Any of {', '.join(allowed)}, with commas between. Default: {default or 'as before, else html'}."
    return click.option("--format", "formats", multiple=True, callback=parse, metavar="LIST", help=text)


def _paper_option(default: str | None) -> Callable[[_Command], _Command]:
    text = f"For PDF, LaTeX and Word. Default: {default or 'as before, else a4'}."
    papers = click.Choice(api.PAPERS, case_sensitive=False)
    return click.option("--paper", type=papers, default=default, help=text)


_out = click.option("--out", required=True, metavar="DIR", help="The folder to write to.")
_templates = click.option(
    "--templates", metavar="DIR", help="Your own templates and fonts (see `noslip templates`)."
)
_id_column = click.option(
    "--id-column", metavar="HEADING", help="The column of student ids, if it is not found."
)
_encoding = click.option(
    "--encoding", metavar="NAME", help="For a table that is not Unicode, such as cp1251."
)
_database = click.option(
    "--database",
    metavar="URL",
    help="The server's PostgreSQL database. Default: noslip.db beside the course.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="noslip")
def noslip() -> None:
    """Different numbers for every student, marks within a tolerance, and the slip behind each wrong answer.

    Start with `noslip demo`, then `noslip init my-course`.
    """


@noslip.command()
@click.option("--out", default="noslip-demo", metavar="DIR", help="Default: noslip-demo.")
def demo(out: str) -> None:
    """Run the whole job on a made-up class."""
    _report(starting.demo(out, progress=_ProgressBar()))


@noslip.command()
@click.argument("folder", metavar="DIR")
def init(folder: str) -> None:
    """Write a small bank, assignment, roster and course file to edit."""
    _report(starting.init(folder))


@noslip.command("list")
def list_problems() -> None:
    """Show the shipped problems."""
    bank = ""
    for problem in api.list_problems():
        if problem.bank != bank:
            _say(bank := problem.bank)
        _say(f"  {problem.id:28} {problem.title} [{', '.join(problem.tags)}]")


@noslip.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE[:ID]...")
@click.option("--detail", is_flag=True, help="Also show what discards draws, and how each key varies.")
@click.option("--preview", metavar="PAGE.html", help="Also write a few variants with their solutions.")
def check(files: tuple[str, ...], preview: str | None, detail: bool) -> None:
    """Test banks, assignments, course files, or one problem of a bank.

    Checks dimensions, runs the examples, and tries many draws to see how many variants are sound.
    """
    _report(api.check(files, preview=preview, detail=detail))


@noslip.command()
@click.argument("problem")
@click.argument("givens", nargs=-1, callback=_pairs, metavar="NAME=VALUE...")
@click.option("--slip", metavar="ID", help="Work it with this declared slip.")
@click.option("--method", metavar="ID", help="Work it by this other sound method.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def solve(problem: str, givens: dict[str, str], slip: str | None, method: str | None, as_json: bool) -> None:
    """Work one problem with givens of your choice.

    PROBLEM is a shipped id, or FILE:ID. A value is bare, in the bank's unit, or like D=50mm.

    \b
      noslip solve pipe-pressure-drop mu=0.1 SG=0.9 D=50mm L=300 Q=3.5
    """
    import json

    solution = api.solve(problem, givens, slip=slip, method=method)
    lines = [
        f"{name} = {each['value']:{_style(each['value'])}} {each['unit']}".strip()
        for name, each in solution.answers.items()
    ]
    _report(api.Outcome((json.dumps(solution.answers),) if as_json else tuple(lines), solution.notes))


@noslip.command()
@click.argument("assignment")
@click.option("--roster", required=True, metavar="FILE", help="CSV or XLSX, with a column of ids.")
@_out
@_format_option(api.SHEET_FORMATS, default=None)
@_paper_option(default=None)
@click.option(
    "--room", type=float, metavar="CM", help="Room for working under a part. Default: as before, else 0."
)
@_templates
@_id_column
@_encoding
def generate(**options: Any) -> None:
    """Issue a different sheet to every student.

    Run it again into the same folder to add late students. Nobody's numbers change.

    \b
      noslip generate assignment.yaml --roster roster.csv --out issued --format html,pdf
    """
    _report(api.generate(**options, progress=_ProgressBar()))


@noslip.command()
@click.argument("issued", metavar="DIR|COURSE")
@click.argument("submissions", nargs=-1, metavar="[SUBMISSION]...")
@_out
@_format_option(api.FEEDBACK_FORMATS, default="html")
@click.option(
    "--overrides",
    metavar="FILE",
    help="Staff decisions: student,part,marks,note. A filled-in review.csv will do. "
    "The student sees note, and never private_note.",
)
@click.option(
    "--against", metavar="ASSIGNMENT", help="Mark the issued givens with this corrected assignment."
)
@click.option("--never-lower", is_flag=True, help="Keep any mark that this regrade would lower.")
@click.option(
    "--attempt",
    type=click.Choice(api.ATTEMPTS),
    help="Which of several submissions counts. Default: last; for Moodle, best.",
)
@click.option("--withhold", is_flag=True, help="Leave keys and solutions out of the feedback.")
@click.option(
    "--worksheet", metavar="FILE", help="Moodle's grading worksheet or Canvas's gradebook, to fill in."
)
@click.option(
    "--map",
    "columns",
    multiple=True,
    callback=_pairs,
    metavar="HEADING=PART",
    help="Say which part a column is, or skip it with HEADING=. Repeatable.",
)
@_database
@_id_column
@_encoding
@_paper_option(default="a4")
@_templates
def grade(**options: Any) -> None:
    """Mark what was handed in.

    DIR is the folder that generate or export wrote. A SUBMISSION is a CSV or XLSX file (from a form,
    or Moodle's Responses report), or a folder of <student>.txt files.

    \b
      noslip grade issued answers.csv --out marks
      noslip grade course.yaml --out marks     (the whole term, with its deadlines)
    """
    outcome = api.grade(**options, progress=_ProgressBar())
    from noslip.grader.commands.term import first_to_open

    first = first_to_open(Path(options["issued"]), bool(options["formats"]))
    _report(api.Outcome((*outcome.summary, f"Open {Path(options['out'], first)}"), outcome.notes))


@noslip.command()
@click.argument("path", type=click.Path(path_type=Path), metavar="COURSE|DIR|BANK")
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="Default: 127.0.0.1, this machine only.")
@click.option("--port", default=8000, type=click.IntRange(0, 65535), metavar="N", help="Default: 8000.")
@click.option("--url", metavar="URL", help="The address that students use, if a proxy stands in front.")
@_database
def serve(**options: Any) -> None:
    """Let students answer in a browser.

    Serves a course file, or one issued folder. Given a bank, it previews the problems as you write them.

    \b
      noslip serve course.yaml
    """
    from noslip.server.commands.serve import serve as run

    run(**options, say=_say)


@noslip.group()
def export() -> None:
    """Export an assignment to Moodle."""


@export.command()
@click.argument("assignment")
@click.option(
    "--variants", required=True, type=click.IntRange(min=1), metavar="N", help="How many of each problem."
)
@_out
@_templates
def moodle(**options: Any) -> None:
    """Write a ready quiz, and the record that re-marks Moodle's report.

    \b
      noslip export moodle assignment.yaml --variants 100 --out moodle
    """
    _report(api.export_moodle(**options))


@noslip.command()
@click.argument("kind", type=click.Choice(("bank", "assignment", "course")))
def schema(kind: str) -> None:
    """Print the JSON Schema, for an editor."""
    import json

    from noslip.generator.loading import schema
    from noslip.generator.loading.course_schema import COURSE

    schemas = {"bank": schema.BANK, "assignment": schema.ASSIGNMENT, "course": COURSE}
    click.echo(json.dumps(schemas[kind], indent=1))


@noslip.command()
@click.argument("folder", metavar="DIR")
def templates(folder: str) -> None:
    """Copy the page templates, to edit."""
    _report(starting.copy_templates(folder))


def main() -> None:
    # A class is millions of small tuples with no cycles, which the collector would scan over and over.
    gc.set_threshold(2_000_000, 50, 100)
    # No large matrices are multiplied, and starting BLAS's threads slows every run.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        noslip(prog_name="noslip")
    except NoslipError as error:
        _say(str(error), err=True)
        sys.exit(1)
    except Exception as error:
        if os.environ.get("NOSLIP_DEBUG"):
            raise
        hint = "Please report this, with the output of the same command run with NOSLIP_DEBUG=1."
        _say(f"noslip failed unexpectedly: {type(error).__name__}: {error}\n  Hint: {hint}", err=True)
        sys.exit(1)
    finally:
        gc.freeze()  # Spares a last collection on the way out.


def _is_hosted() -> bool:
    """Whether a program, such as a profiler or one that uses runpy, waits for `run` to return."""
    caller = sys._getframe(2).f_back
    while caller and caller.f_globals.get("__name__") == "runpy":
        caller = caller.f_back
    return caller is not None


def run() -> None:
    """As a process of its own. After a success, it leaves its memory for the system to free all at once."""
    try:
        main()
    except SystemExit as leaving:
        if leaving.code or _is_hosted() or threading.active_count() > 1 or not (sys.stdout and sys.stderr):
            raise
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(0)
