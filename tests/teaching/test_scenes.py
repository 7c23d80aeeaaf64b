"""What the player is given must be true to the run, and calm enough to read."""

import math
import random
import re
from statistics import median

import numpy as np
import pytest

import univmin
from tests.cases import load
from tests.methods.test_every_method import random_problem
from tests.records import record_of, script_of, steps_of
from univmin.exports.page import compact_json
from univmin.methods import METHODS
from univmin.teaching.contract import CURVE_PARTS
from univmin.teaching.fields import run_of
from univmin.teaching.marks import Dot, Upright
from univmin.teaching.scenes.halving import HalvingScene
from univmin.teaching.steps import Beat
from univmin.teaching.texts import text_of
from univmin.teaching.walkthrough import Walkthrough

PRESETS = [(name, preset) for name in (*METHODS, "minimax") for preset in text_of(name).presets]
# After the textbooks of Chapra, of Chong and Żak, and of Deb.
TYPED = [("x^2/10 - 2sin(x)", (0, 4)), ("x^4 - 14x^3 + 60x^2 - 70x", (0, 2)), ("x^2 + 54/x", (1, 6))]


def words_in_sight(script, number):
    """All the text of a step with Details closed, but for the axes."""
    step = script.runs[0].steps[number]
    decision = script.teaching.explanations[number].decision
    parts = [step.sentence, decision.lead, decision.formula, decision.reason]
    parts += [f"{check.question} {check.comparison}" for check in decision.checks]
    parts += [getattr(script.marks[mark], "note", "") for mark in step.picture.marks]
    parts += [line.text for line in script.teaching.pseudocode]
    return " ".join(parts)


def check_script(run):
    script = script_of(run)
    compact_json(script)
    for number, explanation in enumerate(script.teaching.explanations):
        words = words_in_sight(script, number)
        assert explanation.lit, words
        assert not re.search(r"[‹›{}]|\b(nan|inf|None)\b", words), words
    assert {mark.role for mark in script.marks} <= set(script.styles)
    for view in script.views:
        for low, high in (view.x.range, *(pane.y.range for pane in view.panes)):
            assert 0 < high - low < math.inf
    return script


@pytest.mark.parametrize(("method", "preset"), PRESETS, ids=lambda part: getattr(part, "link", part))
def test_presets(method, preset):
    run = run_of(method, preset.fields)
    steps = check_script(run).runs[0].steps
    assert sum(step.beat is Beat.EVALUATE for step in steps) == run.nfev + run.njev + run.nhev
    assert steps[-1].beat is Beat.RESULT
    assert "f" not in preset.fields or not run.problem.f.hints


@pytest.mark.parametrize("method", METHODS)
def test_any_problem_can_be_played_and_saved(method):
    rng = random.Random(8)
    problems = [(case["formula"], (case["a"], case["b"]), case["tol"]) for case in load("hard")]
    problems += [
        ("|x - 3|", (-1.7e308, 1.7e308), 1e290),
        ("(0.3 - x)^(-7x)", (-1, 2), 1e-3),
        ("1e308 sin(x)", (0, 9), 1e-3),
        ("1e-320 x", (0, 1e-300), 0),
    ]
    for f, bounds, tol in [*problems, *(random_problem(rng) for _ in range(25))]:
        extras = {"maximize": rng.random() < 0.3, "max_evals": rng.choice([1, 2, 5, 60, 60, 60])}
        if 1e-30 < max(map(abs, bounds)) < 1e30 and rng.random() < 0.3:
            extras["precision"] = "single"
        run = univmin.minimize(f, method, bounds=bounds, tol=tol, **extras)
        check_script(run)
        assert univmin.load(run.to_json()).to_json() == run.to_json()


def significant_digits(number):
    return len(number.partition("e")[0].replace(".", "").lstrip("0"))


@pytest.mark.parametrize("method", METHODS)
def test_a_step_shows_few_numbers_and_short_ones_and_the_same_panes(method):
    numbers = []
    for f, bounds in TYPED:
        script = script_of(univmin.minimize(f, method, bounds=bounds))
        assert len({tuple(pane.name for pane in view.panes) for view in script.views}) == 1
        for step in range(script.step_count):
            numbers.append(re.findall(r"\d+\.\d+(?:e−?\d+)?|\d+e−?\d+", words_in_sight(script, step)))
    with_a_long_one = [shown for shown in numbers if any(significant_digits(text) > 8 for text in shown)]
    assert 0 < median(map(len, numbers)) <= 16
    assert len(with_a_long_one) <= len(numbers) / 20


def test_an_event_that_a_scene_does_not_handle_is_an_error(monkeypatch):
    monkeypatch.delattr(HalvingScene, "on_HalfKept")
    with pytest.raises(NotImplementedError, match="HalvingScene needs a method on_HalfKept"):
        Walkthrough(record_of(univmin.minimize("x^2", "halving", bounds=(-1, 2))))


def curve(view):
    pane = view.panes[0]
    across = np.array(pane.curve.across) / CURVE_PARTS
    up = np.array(pane.curve.up, float) / CURVE_PARTS
    return view.x.range[0] + across * np.ptp(view.x.range), pane.y.range[0] + up * np.ptp(pane.y.range)


def test_the_view_follows_the_bracket_with_a_fresh_curve():
    run = univmin.minimize("(x - 1)^2", "golden", bounds=(0, 3), tol=1e-9)
    script = script_of(run)
    for step, shown in zip(steps_of(run), script.runs[0].steps, strict=True):
        if step.focus:
            left, right = script.views[shown.picture.view].x.range
            a, b = step.focus.xs
            assert left <= a < b <= right < left + 3 * (b - a)
    xs, ys = curve(script.views[-1])
    assert len(xs) > 100
    assert script.views[-1].x.base == pytest.approx(1)
    assert ys == pytest.approx((xs - 1) ** 2, abs=np.ptp(ys) / 500)


@pytest.mark.parametrize(
    ("f", "breaks"),
    [
        ("1/(x - 1.1)", [1.1]),
        ("tan(x)", [math.pi / 2]),
        ("floor(x + 0.3)", [0.7, 1.7, 2.7]),
        ("tanh(300(x - 1))", []),
        ("|x - 1|", []),
    ],
)
def test_poles_and_jumps_break_the_line_and_do_not_flatten_it(f, breaks):
    view = script_of(univmin.minimize(f, "golden", bounds=(0, 3), max_evals=2)).views[0]
    xs, ys = curve(view)
    assert xs[np.isnan(ys)] == pytest.approx(breaks, abs=1e-3)
    assert np.ptp(view.panes[0].y.range) < 60


def test_rounding_noise_is_drawn_as_dots():
    views = script_of(univmin.minimize("x^2 - 2x + 3", "golden", bounds=(0, 3), tol=1e-12)).views
    assert views[-2].panes[0].curve.grainy
    assert not views[0].panes[0].curve.grainy


def test_maximizing_shows_the_users_own_f_in_picture_and_words():
    script = script_of(univmin.minimize("4 - (x - 1)^2", "golden", bounds=(0, 3), tol=0.1, maximize=True))
    xs, ys = curve(script.views[0])
    dots = [mark for mark in script.marks if isinstance(mark, Dot) and mark.y is not None]
    assert ys == pytest.approx(4 - (xs - 1) ** 2, abs=5e-3)
    assert [dot.y for dot in dots] == [4 - (dot.x - 1) ** 2 for dot in dots] != []
    assert "f is higher at v₁ than at v₂" in words_in_sight(script, 3)
    assert "f(v₁) = 3.98 is more than f(v₂) = 3.27" in words_in_sight(script, 3)


@pytest.mark.parametrize("method", ["golden", "fibonacci", "halving"])
@pytest.mark.parametrize(("tol", "named"), [(1e-3, 2), (None, 0)])
def test_ends_that_rounding_widened_do_not_bear_the_variables_names(method, tol, named):
    last = steps_of(univmin.minimize("1 - cos x", method, bounds=(-1, 2), tol=tol))[-1]
    ends = {(mark.name, mark.x) for mark in last.marks if isinstance(mark, Upright) and mark.name}
    assert len(ends) == named
    assert ends <= {(point.name, point.x) for point in last.points}


def test_the_scrubber_marks_where_the_answer_has_three_and_six_digits():
    run = univmin.minimize("e^x - 5x", "golden", bounds=(0, 3))
    costs = Walkthrough(record_of(run)).costs
    milestones = script_of(run).teaching.milestones

    def error_after(cost):
        best, _ = min(run.evaluations[:cost], key=lambda point: point[1])
        return abs(best - math.log(5))

    assert [milestone.digits for milestone in milestones] == [3, 6]
    for milestone, allowed in zip(milestones, (0.005, 0.000005), strict=True):
        cost = costs[milestone.step]
        assert max(map(error_after, range(cost, run.nfev + 1))) <= allowed < error_after(cost - 1)


def test_no_question_is_asked_that_the_picture_cannot_answer():
    # The third parabola is almost a straight line, with its vertex far outside the interval.
    run = univmin.minimize("(x-2)^2 + cos(3x)/4", "parabolic", bounds=(0, 5))
    assert steps_of(run)[10].question.answer < -2
    assert script_of(run).teaching.explanations[10].question is None

    script = script_of(univmin.minimize("2x^2 - e^(x/2)", "brent", bounds=(-2, 2)))
    told = zip(script.runs[0].steps, script.teaching.explanations, strict=True)
    rounded = [words for step, words in told if script.views[step.picture.view].panes[0].curve.grainy]
    assert rounded and not any(words.question for words in rounded)
