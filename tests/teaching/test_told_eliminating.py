"""What the scenes say and draw of the methods that eliminate intervals, against f itself."""

import math
import re
from fractions import Fraction
from itertools import pairwise

import pytest

import univmin
from tests.records import script_of, steps_of
from tests.teaching.samples import NUMBER, fact, number, runs
from univmin.base.wording import oriented
from univmin.teaching.steps import Beat

COMPARING = ["golden", "fibonacci", "dichotomous", "halving", "grid"]
every_method = pytest.mark.parametrize("method", [*COMPARING, "bisection"])


def places(marks):
    return {mark.name: mark.x for mark in marks if getattr(mark, "name", "")}


def spans(marks, role):
    return [mark.span for mark in marks if mark.shape == "band" and mark.role == role]


def value(run, x):
    """The user's f, turned so that lower is better."""
    y = run.problem.f(x)
    return math.inf if math.isnan(y) else run.problem.sign * y


def heights(question, sign):
    """From the facts alone, as differences from the first, and turned so that lower is better."""
    found = {}
    first = number(re.fullmatch(rf"f\(\S+\) = ({NUMBER})", question.facts[0])[1])
    for text in question.facts:
        name, said = re.fullmatch(r"f\((\S+)\) = (.+)", text).groups()
        if re.fullmatch(NUMBER, said):
            found[name] = sign * (number(said) - first)
        else:
            found[name] = sign * number(said.partition(")")[2].replace(" ", "") or "0")
    return found


def student(run, question):
    """Answers by the pseudocode, from the question's facts and marks."""
    at = places(question.marks)
    if question.statement == "halve":
        return (
            "The half right of m" if run.problem.sign * fact(question, "f′(m)") > 0 else "The half left of m"
        )
    if question.statement == "narrow":
        return at["x"] - fact(question, "h")
    if question.statement == "place":
        c = float(Fraction(question.facts[0].removeprefix("c = ")))
        [kept] = [mark.x for mark in question.marks if mark.shape == "dot"]
        inward = c * (at["b"] - at["a"])
        return max(at["a"] + inward, at["b"] - inward, key=lambda x: abs(x - kept))
    f = heights(question, run.problem.sign)
    if "u" in f:
        return "Yes" if f["u"] < f["x"] else "No"
    if "m" not in f:
        return "The part right of v₂" if f["v₁"] < f["v₂"] else "The part left of v₁"
    if f["m"] <= f["v₁"] and f["m"] <= f["v₂"]:
        return "From v₁ to v₂"
    return "From a to m" if f["v₁"] <= f["v₂"] else "From m to b"


@every_method
def test_each_question_is_answered_by_its_rule_and_what_is_in_sight(method):
    asked = 0
    for run, walkthrough in runs(method, False):
        for question in filter(None, (step.question for step in walkthrough.steps)):
            asked += 1
            if question.choices:
                assert student(run, question) == question.choices[question.answer], question.facts
                assert "best" not in {mark.role for mark in question.marks}
            else:
                [(a, b)] = spans(question.marks, "bracket")
                assert student(run, question) == pytest.approx(question.answer, abs=0.002 * (b - a))
    assert asked > 30


@pytest.mark.parametrize("method", COMPARING)
def test_what_is_said_of_two_values_is_true_of_f(method):
    checks = sentences = 0
    for run, walkthrough in runs(method, True):
        for step in walkthrough.steps:
            f = {name: value(run, x) for name, x in places(step.marks).items()}
            for check in step.decision.checks:
                if found := re.fullmatch(r"Is f ‹lower\|higher› at (\S+) than at (\S+)\?", check.question):
                    assert check.answer == (f[found[1]] < f[found[2]]), check
                    checks += 1
            if found := re.match(r"f is (no )?‹lower\|higher› at (\S+) than at (\S+),", step.sentence):
                assert (f[found[2]] < f[found[3]]) == (not found[1]), step.sentence
                sentences += 1
            if found := re.search(r"f is ‹lowest\|highest› at (\S+),", step.sentence):
                assert all(f[found[1]] < f[name] for name in {"v₁", "m", "v₂"} - {found[1]})
                sentences += 1
    assert min(checks, sentences) > 200


@every_method
def test_a_reduction_draws_and_tells_just_what_it_discards(method):
    told = 0
    for _, walkthrough in runs(method, True):
        for before, step in pairwise(walkthrough.steps):
            if step.tag != "drop":
                continue
            [old] = spans(before.marks, "bracket")
            [(a, b)] = spans(step.marks, "bracket")
            parts = sorted([(a, b), *spans(step.marks, "discarded")])
            assert (parts[0][0], parts[-1][1]) == old
            assert all(left[1] == right[0] for left, right in pairwise(parts))
            if found := re.search(r"the part (left|right) of|the (left|right) half is", step.sentence):
                assert (a > old[0]) == ("left" in found.groups()), step.sentence
            if found := re.search(rf"is now ({NUMBER}) wide", step.sentence):
                assert number(found[1]) == pytest.approx(b - a, rel=0.006)
                told += 1
    assert told > 100


def test_bisection_tells_the_sign_of_the_users_own_slope():
    signs = set()
    for run, walkthrough in runs("bisection", False):
        for step in (step for step in walkthrough.steps if step.tag == "drop"):
            m = places(step.marks)["m"]
            slope = (run.problem.f(m + 1e-6) - run.problem.f(m - 1e-6)) / 2e-6
            word = "positive" if slope > 0 else "negative"
            assert f"f′(m) is {word}" in oriented(step.sentence, run.problem.maximize)
            [check] = step.decision.checks
            assert check.answer == (word in oriented(check.question, run.problem.maximize))
            [tangent] = [mark for mark in step.marks if mark.shape == "polynomial"]
            assert tangent.coefficients == pytest.approx((value(run, m), run.problem.sign * slope), abs=1e-6)
            signs.add((word, run.problem.maximize))
    assert len(signs) == 4


@pytest.mark.parametrize("method", ["golden", "fibonacci"])
def test_a_measure_is_the_fraction_that_it_says(method):
    measured = 0
    for _, walkthrough in runs(method, False):
        for step in walkthrough.steps:
            for mark in step.marks:
                if mark.shape == "measure" and mark.note != "one part":
                    [(a, b)] = spans(step.marks, "bracket")
                    share = (mark.span[1] - mark.span[0]) / (b - a)
                    assert share == pytest.approx(float(Fraction(mark.note)), abs=6e-4)
                    measured += 1
    assert measured > 500


def test_fibonacci_names_the_numbers_of_each_fraction():
    steps = steps_of(univmin.minimize("(x - 6.3)^2", "fibonacci", bounds=(0, 21), n=7))
    assert "F₇ = 21 equal parts" in steps[0].sentence
    assert [step.decision.formula for step in steps[1:] if step.beat is Beat.CHOOSE] == [
        "c = F₅ / F₇ = 8/21",
        "c = F₄ / F₆ = 5/13",
        "c = F₃ / F₅ = 3/8",
        "c = F₂ / F₄ = 2/5",
        "c = F₁ / F₃ = 1/3",
        "v₂ − v₁ = 0.1",
    ]


@pytest.mark.parametrize("method", ["golden", "fibonacci"])
@pytest.mark.parametrize("limit", [{"max_evals": 5}, {"iterations": 4}, {"tol": 0.5}])
def test_no_more_reductions_are_promised_than_the_run_may_make(method, limit):
    run = univmin.minimize("e^x - 5x", method, bounds=(0, 3), **limit)
    words = []
    for step in steps_of(run):
        words += [step.sentence, step.decision.reason, f"{step.numbers.get('reductions')} reductions"]
    counts = [int(count) for count in re.findall(r"(\d+) (?:reduction|iteration)", " ".join(words))]
    assert len(run.table) - 1 <= max(counts) <= len(run.table) == 4


def test_a_point_that_another_ratio_wastes_is_the_one_that_was_kept():
    steps = steps_of(univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), ratio=0.7, tol=0.01))
    pairs = [(before, step) for before, step in pairwise(steps) if before.tag == "drop" and step.focus]
    for before, step in pairs:
        [kept] = [mark.x for mark in before.marks if mark.role == "best"]
        assert [mark.x for mark in step.marks if mark.note == "not used again"] == [kept]
        assert "golden" not in {mark.role for mark in step.marks}
    assert len(pairs) > 10


def test_halving_names_its_midpoint_and_quarter_points():
    first = steps_of(univmin.minimize("e^x - 5x", "halving", bounds=(0, 4)))[0]
    notes = {mark.x: mark.note for mark in first.marks if mark.shape == "dot"}
    assert notes == {1: "quarter point", 2: "midpoint", 3: "quarter point"}


def test_a_grid_draws_as_planned_only_the_points_still_to_come():
    run = univmin.minimize("e^x - 5x", "grid", bounds=(0, 3), n=4, tol=0.5)
    script = script_of(run)
    xs = [x for x, _ in run.evaluations]
    done = 0
    for k, step in enumerate(script.runs[0].steps):
        done += step.beat is Beat.EVALUATE
        lasting = [kept for kept in script.runs[0].lasting if kept.first <= k < (kept.until or math.inf)]
        planned = sorted(script.marks[kept.mark].x for kept in lasting)
        left_in_grid = 4 if step.beat is Beat.CHOOSE else -done % 4
        assert planned == xs[done : done + left_in_grid]
    assert done == 8


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("centre", [0.1, 0.3, 0.6, 0.95])
@pytest.mark.parametrize("gap", [1e-14, 1e-6])
def test_dichotomous_says_that_the_minimum_is_lost_only_when_it_is(gap, centre, maximize):
    f = f"{'-' if maximize else ''}(1000 + (x - {centre})^2)"
    steps = steps_of(univmin.minimize(f, "dichotomous", bounds=(0, 1), gap=gap, tol=1e-3, maximize=maximize))
    for step in steps:
        if "has lost" in step.sentence + step.decision.reason:
            [(a, b)] = spans(step.marks, "bracket")
            assert not a <= centre <= b
    ends = {point.name: point.x for point in steps[-1].points}
    is_far_off = not ends["a"] - 0.01 <= centre <= ends["b"] + 0.01
    assert ("has lost" in steps[-1].decision.reason) == is_far_off
