"""Saving, checking and tries."""

import pytest

from tests.course import problem
from tests.server.serving import JSON, Page

CHOICES = problem(
    given="{x: {from: 1, to: 9, step: 1}}",
    steps="{y: 2 * x}",
    ask="{y: {text: y}, kind: {text: Which?, choices: {Laminar: true, Turbulent: false, Neither: false}}}",
)


def test_the_form_has_a_field_for_each_part_and_a_save_comes_back(serve, database):
    served = serve(database=database)
    assert {name for name in served.sheet().fields if name[0].isdigit()} == {"1a", "1b", "1c"}
    page = served.send({"1a": "1,5 m/s"})
    assert (page.fields["1a"], page.verdicts, page.tries("1a")) == ("1,5 m/s", {}, "3 tries left")
    assert served.sheet("s2").fields["1a"] == ""


def test_a_bare_post_with_no_hidden_field_works(serve):
    served = serve()
    response = served.post(f"{served.link()}/issued", {"1a": served.right()["1a"], "action": "check"})
    assert (response.status_code, served.sheet().verdicts) == (303, {"1a": "correct"})


def test_a_check_names_the_slip_and_carries_it(serve):
    served = serve()
    page = served.check(served.right(power=3))
    assert page.verdicts == {"1a": "correct", "1b": "slip", "1c": "carried"}
    assert "The bore is squared, not cubed." in page.words
    assert (page.locked, page.tries("1b")) == ({"1a"}, "2 tries left")


def test_the_echo_says_how_an_answer_is_read_whatever_the_key(serve):
    served = serve()
    replies = [
        served.post(f"{served.link(each)}/issued", {"1b": "1,5 KPa", "action": "save"}, headers=JSON).json
        for each in ("s1", "s2")
    ]
    assert replies[0] == replies[1]
    assert replies[0]["parts"]["1b"]["echo"] == "Read as 1.5 kPa"


@pytest.mark.parametrize("answer", ["", "  ", "about three-ish"])
def test_a_blank_or_unreadable_answer_uses_no_try(serve, answer):
    assert serve().check({"1a": answer}).tries("1a") == "3 tries left"


def test_another_spelling_of_a_checked_answer_uses_no_try(serve):
    served = serve()
    for answer in ("999", "999.0", "999 m/s", "9.99e2"):
        assert served.check({"1a": answer}).tries("1a") == "2 tries left"


def test_respelling_a_carried_answer_wins_no_more_tries(serve):
    served = serve("tries: 9")
    slipped = served.right(power=3)
    for zeros in range(3):
        spelt = f"{float(slipped['1c']):.{8 + zeros}f}"
        assert served.check({"1b": slipped["1b"], "1c": spelt}).verdicts["1c"] == "carried"
        served.send({"1b": "1"})
        served.send({"1b": "2"})
    assert served.sheet().tries("1c") == "9 tries left"


def test_the_echo_does_not_supply_a_unit_that_is_required(serve):
    words = serve(extra="units: required").send({"1b": "2499"}).words
    assert "This has no unit" in words
    assert "kPa" not in words


def test_a_hint_does_not_repeat_its_heading(serve):
    assert "Could not be read. It holds two different numbers." in serve().check({"1a": "12 or 13"}).words


def test_a_repeat_a_double_click_or_a_refresh_uses_no_try(serve):
    served = serve()
    tab = served.sheet()
    served.check({"1a": "999"}, tab=tab)
    served.check({"1a": "999"}, tab=tab)
    assert served.check({}).tries("1a") == "2 tries left"
    served.check({"1a": "998"})
    assert served.check({"1a": "999"}).tries("1a") == "1 try left"


def test_a_part_locks_when_its_tries_are_gone_and_says_that_a_change_was_not_saved(serve):
    served = serve("tries: 2")
    tab = served.sheet()
    served.check({"1a": "999"})
    assert served.check({"1a": "998"}).locked == {"1a"}
    page = served.check({"1a": served.right()["1a"]}, tab=tab)
    assert (page.fields["1a"], page.verdicts) == ("998", {"1a": "wrong"})
    assert "Your change to 1a was not saved" in page.words


def test_a_save_gets_no_verdict_for_nothing(serve):
    served = serve()
    served.check({"1a": "999"})
    assert served.send({"1a": served.right()["1a"]}).verdicts == {}


def test_with_no_tries_a_check_only_saves(serve):
    served = serve("tries: 0")
    page = served.check(served.right())
    assert (page.verdicts, page.fields["1a"]) == ({}, served.right()["1a"])
    assert "Check answers" not in page.words


def test_a_choice_has_one_try(serve):
    served = serve(problems=CHOICES)
    tab = served.sheet()
    assert tab.tries("1b") == "1 try left"
    first = served.check({"1b": "A"})
    assert first.locked == {"1b"}
    assert served.check({"1b": "B"}, tab=tab).verdicts == first.verdicts


def test_a_carried_part_gets_a_try_back_when_its_source_changes(serve):
    served = serve("tries: 2")
    slipped = served.right(power=3)
    served.check({"1c": "99999"})
    assert served.check(slipped).locked == {"1a", "1c"}
    page = served.send({"1b": served.right()["1b"]})
    assert (page.locked, page.tries("1c")) == ({"1a"}, "1 try left")
    assert set(served.check(served.right()).verdicts.values()) == {"correct"}


def test_an_old_tab_changes_only_what_was_changed_on_it(serve, database):
    served = serve(database=database)
    served.send({"1a": "1"})
    old = served.sheet()
    served.send({"1a": "2", "1b": "3"})
    fields = served.send({"1c": "4"}, tab=old).fields
    assert [fields[each] for each in ("1a", "1b", "1c")] == ["2", "3", "4"]


def test_a_save_that_was_held_up_does_not_undo_a_later_one(serve):
    served, now = serve(), 1_799_000_000
    for answer, time in (("new", now + 5), ("old", now)):
        served.post(f"{served.link()}/issued", {"1a": answer, "at.1a": time}, headers=JSON)
    assert served.sheet().fields["1a"] == "new"


def test_every_version_is_kept(serve, database):
    served = serve(database=database)
    for each in ("111.5", "222.5", ""):
        served.send({"1a": each})
    history = served.page(f"{served.staff}/assignments/issued/student?student=s1").words.split("History")[-1]
    assert history.index("(cleared)") < history.index("222.5") < history.index("111.5")


def test_practice_is_fresh_diagnoses_at_once_and_shows_the_solution_on_request(serve):
    served = serve(more="practice: [bank.yaml:pipe]")
    address = f"{served.link()}/practice"
    page = served.page(address)
    assert page.fields["variant"] != served.page(address).fields["variant"]
    checked = Page(served.post(address, page.fields | {"1a": "999", "action": "check"}).text)
    assert (checked.verdicts, "Worked solution" in checked.words) == ({"1a": "wrong"}, False)
    assert "Worked solution" in served.post(address, page.fields | {"action": "solution"}).text
    assert served.sheet().fields["1a"] == ""


def test_practice_never_deals_a_variant_that_was_issued(serve):
    few = problem(given="{x: {from: 11, to: 15, step: 1}}", steps="{y: 2 * x}", text="It is {{ x }} here.")
    served = serve(problems=few, more="practice: [bank.yaml:p]")
    seen = {served.page(f"{served.link()}/practice").words.split("It is ")[1][:2] for _ in range(40)}
    assert set(map(float, seen)) == set(range(11, 16)) - {
        each["x"] for each in served.course.givens().values()
    }


@pytest.mark.parametrize(("extra", "shown"), [("decimal: comma", "It is 2,5"), ("", "It is 2.5")])
def test_practice_prints_the_decimal_mark_of_the_assignments(serve, extra, shown):
    given = "{x: {one_of: [2.51, 2.52, 2.53, 2.54, 2.55]}}"
    bank = problem(given=given, steps="{y: 2 * x}", text="It is {{ x }} here.")
    served = serve(problems=bank, more="practice: [bank.yaml:p]", extra=extra)
    assert shown in served.page(f"{served.link()}/practice").words


@pytest.mark.parametrize(
    ("other", "echo"),
    [("2", "Read as 1234 kPa or 1.234 kPa"), ("2,5", "Read as 1.234 kPa"), ("1,000.5", "Read as 1234 kPa")],
)
def test_the_echo_reads_a_comma_as_the_students_other_answers_have_it(serve, other, echo):
    served = serve(more="practice: [bank.yaml:pipe]")
    for page in ("issued", "practice"):
        typed = {"1a": other, "1b": "1,234", "action": "save"}
        assert served.post(f"{served.link()}/{page}", typed, headers=JSON).json["parts"]["1b"]["echo"] == echo
