"""The strip of starts, and what a drag may send."""

import pytest

from univmin.base import limits
from univmin.teaching import starts
from univmin.teaching.handles import read_edit
from univmin.teaching.scripts.page import page_script


def ends_by_start(f, a, b):
    strip = page_script("newton", {"f": f, "a": a, "b": b, "starts": "on"})["starts"]
    return {float(start): strip["ends"][end][2] for start, _, end in strip["runs"]}


def test_newtons_basins_are_those_of_the_mathematics():
    # For x⁴ − 2x² the top draws in |x| < 1/√5, and each valley all that is beyond 1/√3 on its side.
    ends = ends_by_start("x^4 - 2x^2", "-2", "2")
    assert {end for x, end in ends.items() if abs(x) < 0.44} == {"a maximum"}
    assert {end for x, end in ends.items() if x > 0.58} == {"the valley at 1"}
    assert {end for x, end in ends.items() if x < -0.58} == {"the valley at −1"}
    # For √(1 + x²) the step is x → −x³.
    ends = ends_by_start("sqrt(1 + x^2)", "-2", "2")
    assert all((end == "runs away") == (abs(x) > 1) for x, end in ends.items() if abs(x) != 1)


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
