"""The strip of starts, and what a drag may send."""

import pytest

from univmin.base import limits
from univmin.teaching import starts
from univmin.teaching.handles import read_edit
from univmin.teaching.scripts.page import page_script


def ends_by_start(f, a, b, method="newton", **fields):
    strip = page_script(method, {"f": f, "a": a, "b": b, "starts": "on", **fields}).editing.starts
    return {float(run.start): strip.outcomes[run.outcome].words for run in strip.runs}


def test_newtons_basins_are_those_of_the_mathematics():
    # For x⁴ − 2x² the top draws in |x| < 1/√5, and each valley all that is beyond 1/√3 on its side.
    ends = ends_by_start("x^4 - 2x^2", "-2", "2")
    assert {end for x, end in ends.items() if abs(x) < 0.44} == {"a maximum"}
    assert {end for x, end in ends.items() if x > 0.58} == {"the minimum at 1"}
    assert {end for x, end in ends.items() if x < -0.58} == {"the minimum at −1"}
    # For √(1 + x²) the step is x → −x³.
    ends = ends_by_start("sqrt(1 + x^2)", "-2", "2")
    assert all((end == "runs away") == (abs(x) > 1) for x, end in ends.items() if abs(x) != 1)


@pytest.mark.parametrize("stop", [{"percent": "1"}, {"percent": "10"}, {"tol": "0.1"}, {"iterations": "5"}])
@pytest.mark.parametrize(
    ("sign", "maximize", "sought", "other"),
    [("", "false", "minimum", "maximum"), ("-", "true", "maximum", "minimum")],
)
def test_a_rough_answer_is_named_by_the_point_that_it_is_near(stop, sign, maximize, sought, other):
    ends = ends_by_start(f"{sign}((x - 3)^4 - 2(x - 3)^2)", "1.5", "4.5", maximize=maximize, **stop)
    assert {end for x, end in ends.items() if abs(x - 3) < 0.35} == {f"a {other}"}
    assert {end for x, end in ends.items() if x > 3.8} == {f"the {sought} at 4"}


@pytest.mark.parametrize(
    ("f", "method", "fields", "end"),
    [
        ("x^3", "newton", {}, "an inflection point"),
        ("(x - 0.5)^3", "newton", {"percent": "1"}, "an inflection point"),
        ("x^4", "newton", {}, "the minimum at 0"),
        ("(x + 0.56)^2", "powell", {}, "the minimum at −0.56"),
        ("1/(x - 0.3)", "cubic", {}, "a pole"),
    ],
)
def test_every_start_has_the_same_end(f, method, fields, end):
    assert set(ends_by_start(f, "0" if method == "cubic" else "-2", "1", method, **fields).values()) == {end}


def test_a_costly_formula_gets_fewer_starts_evenly_spread(monkeypatch):
    monkeypatch.setattr(limits, "RUN_COST", 10_000)
    xs = list(ends_by_start("x^4 - 2x^2", "-2", "2"))
    assert 3 <= len(xs) < starts.STARTS / 2 and xs[0] < -0.6 and xs[-1] > 0.6


@pytest.mark.parametrize(
    "edit",
    [{}, {"fields": 3, "x": "ab"}, {"fields": {"a": 1, "other": "2"}, "x": [2, 1]}, {"x": [0, float("inf")]}],
)
def test_an_edit_that_makes_no_sense_changes_nothing(edit):
    assert read_edit(edit, ["a"]) == ({}, None)
