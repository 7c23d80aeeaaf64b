"""What holds for every method's steps, checked against the events on seeded problems.

Each test also counts what it checked, so that a change of wording cannot leave it with nothing to do.
The files test_told_*.py hold what is true of one method only.
"""

import math
import re
from itertools import pairwise

import pytest

import univmin
from tests.records import steps_of
from tests.teaching.samples import NUMBER, number, runs
from univmin.methods import METHODS
from univmin.teaching.marks import Dot
from univmin.teaching.steps import Beat

every_method = pytest.mark.parametrize("method", METHODS)
# The roles of points that claim to stand on the curve.
EVALUATED = ("point", "ranked", "best", "answer")


def says(text, value):
    """Whether the text is the value, to the digits that it shows."""
    digits, _, exponent = text.replace("−", "-").partition("e")
    last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    if "." not in digits and abs(value) >= 1000:
        last_place = 10.0 ** (int(exponent or 0) + len(digits) - len(digits.rstrip("0")))
    return abs(number(text) - value) <= 0.51 * last_place + math.ulp(value)


@every_method
def test_a_comparison_is_true_of_the_numbers_that_it_shows(method):
    pattern = re.compile(rf"(?:.* = )?({NUMBER}) (is less than|is more than|equals) (?:.* = )?({NUMBER})")
    checked = 0
    for _, walkthrough in runs(method, True):
        for step in walkthrough.steps:
            for check in step.decision.checks:
                if found := pattern.fullmatch(check.comparison):
                    difference = number(found[1]) - number(found[3])
                    sign = (difference > 0) - (difference < 0)
                    assert found[2] == ("equals", "is more than", "is less than")[sign], check
                    checked += 1
    assert checked > 10


@every_method
def test_an_evaluation_is_told_with_its_own_point_and_value(method):
    places = values = 0
    for run, walkthrough in runs(method, True):
        told = [step for step in walkthrough.steps if step.beat is Beat.EVALUATE]
        assert [step.call for step in told] == list(run.calls)
        for step in told:
            if found := re.search(rf" at \S+ = ({NUMBER}):", step.sentence):
                assert says(found[1], step.call.x), step.sentence
                places += 1
            if found := re.fullmatch(rf"\S+ = ({NUMBER})", step.decision.formula):
                assert says(found[1], step.call.value), step.sentence
                values += 1
    assert min(places, values) > 50


@every_method
def test_a_point_is_on_the_curve_only_once_it_is_evaluated(method):
    checked = 0
    for run, walkthrough in runs(method, True):
        for step, cost in zip(walkthrough.steps, walkthrough.costs, strict=True):
            known = {(call.x, run.problem.sign * call.value) for call in run.calls[:cost] if call.order == 0}
            for mark in [*step.marks, *(step.question.marks if step.question else ())]:
                is_placed = isinstance(mark, Dot) and mark.y is not None and math.isfinite(mark.y)
                if is_placed and mark.pane == "f" and mark.role in EVALUATED:
                    assert (mark.x, mark.y) in known, (run.problem.f.text, step.sentence)
                    checked += 1
    assert checked > 20


@every_method
def test_no_name_is_on_the_chart_at_two_places(method):
    checked = 0
    for _, walkthrough in runs(method, True):
        for step in walkthrough.steps:
            places = {(mark.name, mark.x) for mark in step.marks if getattr(mark, "name", "")}
            assert len(places) == len({name for name, _ in places}), step.sentence
            checked += len(places)
    assert checked > 100


@every_method
def test_a_question_does_not_show_its_answer(method):
    asked = 0
    for run, walkthrough in runs(method, True):
        for step, after in pairwise(walkthrough.steps):
            question = step.question
            if question is None:
                continue
            asked += 1
            assert not {mark.role for mark in question.marks} & {"discarded", "answer"}, question.prompt
            assert not re.search("less than|more than", " ".join(question.facts)), question.facts
            if not question.choices:
                waiting = [mark.x for mark in question.marks if isinstance(mark, Dot) and mark.y is None]
                assert question.answer not in waiting, question.prompt
            if not question.choices and after.call:
                assert question.answer == after.call.x, (run.problem.f.text, question.prompt)
    assert asked > 30


def holds_zero(step):
    ends = {point.name: point.x for point in step.points}
    return ends["a"] <= 0 <= ends["b"]


@pytest.mark.parametrize("method", ["golden", "fibonacci"])
def test_a_comparison_that_rounding_got_wrong_says_so(method):
    steps = steps_of(univmin.minimize("x^2 + 2 - cos(x)", method, bounds=(-1, 2.3), tol=1e-12))
    [wrong] = [step for before, step in pairwise(steps) if holds_zero(before) and not holds_zero(step)]
    assert "Rounding" in wrong.decision.reason
    assert not any("Rounding" in step.decision.reason for step in steps[:30])


@every_method
def test_a_result_names_the_formulas_own_variable(method):
    last = steps_of(univmin.minimize("e^t - 5t", method, bounds=(0, 3)))[-1]
    assert re.search(rf" t = {NUMBER}, f = ", last.sentence)
