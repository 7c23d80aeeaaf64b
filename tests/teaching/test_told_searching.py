"""What the scenes of Newton, secant, bracket, the line searches and Shubert say, draw and ask is true."""

import math
import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

import univmin
from tests.records import script_of, steps_of
from tests.teaching.samples import NUMBER, fact, number, runs
from univmin.base.wording import oriented
from univmin.teaching.marks import Band, Dot, Path, Polynomial, model_among
from univmin.teaching.steps import Beat

METHODS = ("newton", "secant", "bracket", "armijo", "wolfe", "shubert")
every = pytest.mark.parametrize("method", METHODS)
line_searches = pytest.mark.parametrize("method", ["armijo", "wolfe"])


def steps_in(method, rough=True):
    """Each step after the first, with its run and the points that were named before it or in it."""
    for run, walkthrough in runs(method, rough):
        for before, step in pairwise(walkthrough.steps):
            yield run, step, {point.name: point for point in (*step.points, *before.points)}


def polynomial(marks, role, pane):
    return next(m for m in marks if isinstance(m, Polynomial) and (m.role, m.pane) == (role, pane))


def sides(comparison):
    """The two numbers that a comparison shows, or None if it gives only their difference."""
    match = re.fullmatch(rf".+ = ({NUMBER}) is (less|more) than (?:.+ = )?({NUMBER})", comparison)
    if match is None:
        return None
    left = number(match[1])
    right = number(match[3])
    assert left != right and (left < right) == (match[2] == "less"), comparison
    return left, right


def compared(run, step, points, question):
    """The two quantities of a check and its answer, worked out from the formula and the options."""
    f = run.problem.f
    options = run.problem.options
    sign = run.problem.sign
    if question.startswith("Is the step within"):
        now = {point.name: point.x for point in step.points}
        step_length = abs(now["u"] - now["x"])
        return step_length, options["tol"], step_length <= options["tol"]
    if question.startswith("Is the gap within"):
        gap = max(step.points[0].f - sign * step.numbers["bound"], 0)
        return gap, options["tol"], gap <= options["tol"]
    if question.startswith("Is f ‹higher|lower› at u"):
        u = f(points["u"].x)
        other = f(points["lo" if "lo" in points else "x"].x)
        return u, other, sign * u > sign * other
    if "x₀" not in points:
        return None
    x0 = options["x0"]
    slope = f.derivative(x0)
    if question.startswith("Does f ‹fall|rise› to the right"):
        return slope, 0, sign * slope < 0
    if question.startswith("Is there sufficient"):
        u = points["u"].x
        limit = f(x0) + options["c1"] * (u - x0) * slope
        return f(u), limit, sign * f(u) <= sign * limit
    if question.startswith("Is the curvature"):
        size = abs(f.derivative(points["u"].x))
        return size, options["c2"] * abs(slope), size <= options["c2"] * abs(slope)
    return None


@every
def test_each_comparison_has_the_true_numbers_and_the_true_answer(method):
    checked = 0
    for run, step, points in steps_in(method):
        for check in step.decision.checks if step.beat is not Beat.RESULT else ():
            shown = sides(check.comparison)
            if shown and (truth := compared(run, step, points, check.question)):
                assert shown == pytest.approx(truth[:2], rel=0.006), step.sentence
                assert check.answer == truth[2], step.sentence
                checked += 1
    assert checked > 50


@every
def test_a_point_that_is_announced_is_the_next_one_evaluated(method):
    announced = 0
    for _, walkthrough in runs(method, True):
        for step, after in pairwise(walkthrough.steps):
            if step.beat is not Beat.CHOOSE or after.call is None or after.call.line == "check":
                continue
            if said := re.search(rf"\bu = ({NUMBER})", step.sentence):
                assert number(said[1]) == pytest.approx(after.call.x, rel=6e-4), step.sentence
                announced += 1
            if step.question:
                assert step.question.answer == after.call.x
    assert announced > 50


@every
def test_no_point_stands_on_the_curve_before_it_is_evaluated(method):
    for run, walkthrough in runs(method, False):
        for step, cost in zip(walkthrough.steps, walkthrough.costs, strict=True):
            known = {(call.x, call.order, run.problem.sign * call.value) for call in run.calls[:cost]}
            for mark in step.marks:
                if isinstance(mark, Dot) and mark.role in ("point", "ranked", "best") and mark.y is not None:
                    assert (mark.x, int(mark.pane == "slope"), mark.y) in known, step.sentence


def test_newtons_parabola_matches_f_to_second_order_and_u_is_its_vertex():
    models = [(run, step) for run, step, _ in steps_in("newton", False) if step.statement == "model"]
    models = [(run, step) for run, step in models if step.beat is Beat.CHOOSE]
    assert len(models) > 50
    for run, step in models:
        x, u = step.points
        f = run.problem.f
        curvature = run.problem.functions[2](x.x)
        own = [run.problem.sign * c for c in model_among(step.marks).coefficients]
        assert own == pytest.approx([f(x.x), f.derivative(x.x), curvature / 2])
        assert polynomial(step.marks, "parabola", "slope").at(u.x) == pytest.approx(0, abs=1e-6)
        assert ("opens" in step.sentence) == (run.problem.sign * curvature < 0)


def test_the_secant_line_passes_through_both_slopes_and_is_zero_at_u():
    chords = [step for _, step, _ in steps_in("secant", False) if step.tag in ("chord", "wrong_way")]
    assert len(chords) > 50
    for step in chords:
        w, x, u = step.points
        line = polynomial(step.marks, "chord", "slope")
        size = max(abs(w.slope), abs(x.slope))
        assert [line.at(p.x) for p in (w, x, u)] == pytest.approx([w.slope, x.slope, 0], abs=1e-6 * size)
        assert ("still goes" in step.sentence) == ((x.slope - w.slope) * (x.x - w.x) < 0)


@pytest.mark.parametrize("method", ["newton", "secant"])
def test_a_move_to_a_worse_point_is_called_worse(method):
    moves = [(step, points) for _, step, points in steps_in(method) if step.row]
    said = [("u is worse" in step.sentence, points["u"].f > points["x"].f) for step, points in moves]
    assert set(said) == {(True, True), (False, False)}


def test_wolfes_cubic_matches_f_and_its_slope_at_lo_and_hi():
    fits = [(step, points) for _, step, points in steps_in("wolfe", False) if step.tag in ("cubic", "margin")]
    assert len(fits) > 10
    for step, points in fits:
        cubic = model_among(step.marks)
        slope = np.polynomial.Polynomial(cubic.coefficients).deriv() / cubic.unit
        for end in (points["lo"], points["hi"]):
            assert cubic.at(end.x) == pytest.approx(end.f, rel=1e-6)
            assert slope((end.x - cubic.origin) / cubic.unit) == pytest.approx(end.slope, rel=1e-6, abs=1e-6)


@line_searches
def test_the_dashed_line_and_the_shading_agree_with_the_verdict(method):
    verdicts = set()
    for _, step, points in steps_in(method, False):
        if step.row:
            u = points["u"]
            under = u.f <= polynomial(step.marks, "condition", "f").at(u.x)
            assert under == step.decision.checks[0].answer
            shaded = any(m.span[0] <= u.x <= m.span[1] for m in step.marks if m.role == "acceptable")
            assert shaded == (step.tag == "accepted")
            verdicts.add(step.tag)
    assert verdicts == {"accepted", "refused"}


def test_a_far_trial_point_does_not_flatten_the_dip():
    # f falls from 7 to 0.25, and is 217 at the first trial point.
    script = script_of(univmin.minimize("3x^2 - 9x + 7", "armijo", x0=0, step=10))
    for step in script.runs[0].steps[4:]:
        low, high = script.views[step.picture.view].panes[0].y.range
        assert low < 0.25 and 7 < high < low + 4 * (7 - 0.25)


def drawn_teeth(walkthrough):
    """Each step that cuts a tooth, with all the marks of the sawtooth as it then stands."""
    lasting = {}
    for step in walkthrough.steps:
        lasting |= step.lasting
        if step.tag == "cut":
            yield step, [mark for marks in lasting.values() for mark in marks]


def test_the_sawtooth_is_under_f_and_the_shading_holds_the_global_minimum():
    for run, walkthrough in runs("shubert", False):
        xs = np.linspace(*run.problem.bounds, 4001)
        values = run.problem.sign * run.problem.f.sample(xs, False)
        lowest = xs[values.argmin()]
        slack = xs[1] - xs[0]
        for step, marks in drawn_teeth(walkthrough):
            teeth = sorted((mark for mark in marks if isinstance(mark, Path)), key=lambda tooth: tooth.xs)
            outline = np.interp(xs, np.ravel([t.xs for t in teeth]), np.ravel([t.ys for t in teeth]))
            assert (outline <= values + 1e-9).all()
            assert run.problem.sign * step.numbers["bound"] == min(tooth.ys[1] for tooth in teeth)
            assert all((tooth.role == "sawtooth") == (tooth.ys[1] <= step.points[0].f) for tooth in teeth)
            bands = [mark.span for mark in marks if isinstance(mark, Band)]
            assert any(low - slack <= lowest <= high + slack for low, high in bands)


def test_what_shubert_draws_grows_only_as_fast_as_its_evaluations():
    # Every tooth stays live here, and the best value improves often.
    def marks_per_evaluation(count):
        run = univmin.minimize("x^4", "shubert", bounds=(-1, 2), lipschitz=1e4, tol=0, max_evals=count)
        steps = steps_of(run)
        assert max(len(step.marks) for step in steps) < 10
        return sum(len(marks) for step in steps for marks in step.lasting.values()) / run.nfev

    assert marks_per_evaluation(600) <= marks_per_evaluation(60) < 10


def test_shuberts_chart_is_filled_from_its_lowest_corner():
    run = univmin.minimize("sin(x) + sin(2x/3)", "shubert", bounds=(3.1, 20.4), lipschitz=1.7, tol=0.01)
    script = script_of(run)
    for step, shown in zip(steps_of(run), script.runs[0].steps, strict=True):
        if step.tag == "corner":
            low, high = script.views[shown.picture.view].panes[0].y.range
            assert 0 < (step.numbers["bound"] - low) / (high - low) < 0.3


# Students, who see only a question's prompt, facts and marks, and whether the aim is a maximum.


def place_of_x(question):
    """A step too short for six digits to show is read off the chart, whose ticks are then offsets from x."""
    if any(text.startswith("x = ") for text in question.facts):
        return fact(question, "x")
    return next(mark.x for mark in question.marks if getattr(mark, "name", "") == "x")


def newton_student(question, sign):
    return place_of_x(question) - fact(question, "f′(x)") / fact(question, "f″(x)")


def secant_student(question, sign):
    return place_of_x(question) - fact(question, "f′(x)") / fact(question, "s")


def bracket_student(question, sign):
    if not question.choices:
        return fact(question, "x") + fact(question, "growth") * fact(question, "the last h")
    if offset := re.fullmatch(r"f\(u\) = f\(x\)(?: ([+−]) .*)?", question.facts[1]):
        rise = {"+": 1, "−": -1, None: 0}[offset[1]]
    else:
        rise = fact(question, "f(u)") - fact(question, "f(x)")
    if sign * rise <= 0:
        return "It goes on"
    return "It turns round" if fact(question, "steps taken") == 1 else "It stops with a bracket"


def lowest_of_the_cubic(question):
    """From the points and slopes on the two charts, and not from the cubic that is drawn."""
    dots = {(mark.name, mark.pane): mark for mark in question.marks if isinstance(mark, Dot)}
    ends = sorted((dots[name, "f"].x, dots[name, "f"].y, dots[name, "slope"].y) for name in ("lo", "hi"))
    xs, ys, slopes = zip(*ends, strict=True)
    cubic = CubicHermiteSpline(xs, ys, slopes)
    lows = [x for x in cubic.derivative().roots(extrapolate=False) if cubic(x, 2) > 0]
    margin = fact(question, "margin")
    return np.clip(lows[0], xs[0] + margin, xs[1] - margin) if lows else sum(xs) / 2


def line_student(question, sign):
    facts = " ".join(question.facts)
    if "margin" in facts:
        return lowest_of_the_cubic(question)
    if not question.choices:
        factor = fact(question, "shrink") if "shrink" in facts else 2
        way = 1 if "d = +1" in facts else -1
        return fact(question, "x₀") + way * factor * fact(question, "the last α")
    left, right = (number(text.rpartition(" = ")[2]) for text in question.facts[:2])
    sufficient = sign * left <= sign * right
    if "Yes" in question.choices:
        return "Yes" if sufficient else "No"
    if not sufficient:
        return "It becomes hi"
    if abs(fact(question, "f′(u)")) <= fact(question, "c₂·|f′(x₀)|"):
        return "It is accepted"
    return "It becomes hi" if sign * fact(question, "f(u) − f(lo)") > 0 else "It becomes lo"


def shubert_student(question, sign):
    if not question.facts:
        return min((mark.ys[1], mark.xs[1]) for mark in question.marks if mark.role == "sawtooth")[1]
    corners = []
    for text in question.facts:
        x, height = re.fullmatch(rf"corner at ({NUMBER}): height (.+)", oriented(text, sign < 0)).groups()
        corners.append((sign * number(height.removeprefix("best ").replace(" ", "")), number(x)))
    return min(corners)[1]


STUDENTS = {
    "newton": newton_student,
    "secant": secant_student,
    "bracket": bracket_student,
    "armijo": line_student,
    "wolfe": line_student,
    "shubert": shubert_student,
}


@every
def test_a_student_answers_each_question_from_its_screen(method):
    asked = 0
    lasting = defaultdict(dict)
    for run, step, _ in steps_in(method, False):
        lasting[id(run)] |= step.lasting
        if step.question is None:
            continue
        drawn = [mark for marks in lasting[id(run)].values() for mark in marks]
        question = replace(step.question, marks=[*drawn, *step.question.marks])
        asked += 1
        reply = STUDENTS[method](question, run.problem.sign)
        if question.choices:
            assert reply == question.choices[question.answer], step.sentence
        else:
            view = np.ptp(step.focus.xs) if step.focus else 0
            assert math.isclose(reply, question.answer, rel_tol=1e-3, abs_tol=0.01 * view), step.sentence
    assert asked > 30


@every
def test_no_question_shows_its_answer(method):
    for _, step, _ in steps_in(method):
        if question := step.question:
            assert not {mark.role for mark in question.marks} & {"acceptable", "barred", "aim", "chord"}
            assert not re.search("less|more|[<>≤≥]", " ".join(question.facts))
            if question.choices:
                assert not {mark.role for mark in question.marks} & {"best", "ranked", "refused"}
            else:
                assert "u" not in [mark.name for mark in question.marks if isinstance(mark, Dot)]
