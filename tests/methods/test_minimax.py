import itertools
import json
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

import univmin
from tests.cases import each
from tests.records import record_of, script_of
from univmin import InputError, minimax
from univmin.methods import kind_of
from univmin.methods.minimax import MinimaxSlide


@each("lines")
def test_cases(case):
    run = minimax(case["slopes"], case["intercepts"], t0=case["t0"])
    if case["fun"] is None:
        assert run.status == "unbounded" and not run.success
        return
    low, high = case["t_range"]
    assert run.fun == pytest.approx(case["fun"], rel=1e-15)
    assert run.bracket == pytest.approx(
        (-math.inf if low is None else low, math.inf if high is None else high)
    )
    assert run.bracket[0] <= run.x <= run.bracket[1]


def exact_descent(lines, t):
    """Every corner on the way down, by looking at all lines each time; None if there is no bottom."""
    path = [Fraction(t)]
    while True:
        t = path[-1]
        height = max(c * t + d for c, d in lines)
        top = [line for line in lines if line[0] * t + line[1] == height]
        if min(top)[0] <= 0 <= max(top)[0]:
            return path
        (c, d), way = (max(top), 1) if max(top)[0] < 0 else (min(top), -1)
        crossings = [Fraction(d - e, s - c) for s, e in lines if (s - c) * way > 0]
        if not crossings:
            return None
        path.append(min(crossings, key=lambda crossing: crossing * way))


def test_visits_the_corners_of_the_exact_descent():
    rng = random.Random(4)
    for _ in range(2000):
        lines = [(rng.randint(-3, 3), rng.randint(-4, 4)) for _ in range(rng.randint(1, 7))]
        t0 = rng.randint(-6, 6)
        run, path = minimax(*zip(*lines, strict=True), t0=t0), exact_descent(lines, t0)
        if path is None:
            assert run.status == "unbounded"
            continue
        assert [t for t, _ in run.evaluations] == [float(t) for t in path], lines
        assert run.fun == pytest.approx(float(max(c * path[-1] + d for c, d in lines)), abs=1e-14)


def test_agrees_with_linear_programming():
    rng = np.random.default_rng(5)
    for count in itertools.islice(itertools.cycle([2, 3, 10, 300]), 60):
        slopes, intercepts = rng.normal(size=(2, count))
        program = linprog(
            [0, 1], np.column_stack((slopes, -np.ones(count))), -intercepts, bounds=(None, None)
        )
        run = minimax(slopes, intercepts, t0=rng.normal() * 10)
        assert run.success == program.success
        if run.success:
            assert (run.x, run.fun) == pytest.approx(tuple(program.x), abs=1e-7)


def test_tangents_of_a_parabola():
    points = np.linspace(-1, 1, 20_000)
    run = minimax(2 * points, -points * points, t0=-5)
    assert run.nfev == 10_001 and run.x == pytest.approx(0, abs=1e-12)


def test_rivals_cross_later_than_the_winner():
    slopes, intercepts = [-3, -1.5, -0.5, 0.75, 2], [-4, 0, 1, -0.5, -5]
    slides = [event for event in minimax(slopes, intercepts, -4).events if isinstance(event, MinimaxSlide)]
    assert [(slide.along, slide.onto, slide.ahead) for slide in slides] == [(0, 1, 4), (1, 2, 3), (2, 3, 2)]
    for slide in slides:
        for line, t in slide.rivals:
            assert t > slide.t
            assert slopes[line] * t + intercepts[line] == pytest.approx(
                slopes[slide.along] * t + intercepts[slide.along]
            )


@pytest.mark.parametrize(
    ("slopes", "intercepts", "cause"),
    [
        ([], [], "no lines"),
        ([1], [1, 2], "1 slopes but 2"),
        ([1, math.nan], [0, 0], "line 2"),
        (["a"], [1], "numbers"),
        (3, 4, "list"),
    ],
)
def test_refusals(slopes, intercepts, cause):
    with pytest.raises(InputError, match=cause):
        minimax(slopes, intercepts)


def test_a_problem_of_lines_has_its_own_words_also_after_it_is_saved():
    run = univmin.minimax([-1, 2], [3, 0])
    for problem in (record_of(run).problem, record_of(univmin.load(run.to_json())).problem):
        assert problem.description == "F(t) = the highest of 2 lines"
        assert problem.kind == kind_of("minimax") != kind_of("brent")
    assert record_of(univmin.minimize("t^2", bounds=(0, 1))).problem.description == "f(t) = t^2"
    with pytest.raises(InputError, match="cannot enter a race"):
        univmin.compare("t^2", [run, "brent"], bounds=(0, 1))


def by_linprog(slopes, intercepts, bounds, sign):
    """The least z with sign·(slope·t + intercept) ≤ z, or None if there is none."""
    rows = [[sign * slope, -1] for slope in slopes]
    limits = [-sign * intercept for intercept in intercepts]
    found = linprog([0, 1], A_ub=rows, b_ub=limits, bounds=[bounds or (None, None), (None, None)])
    return sign * found.fun if found.success else None


def test_bounds_and_maximize_agree_with_linprog():
    rng = random.Random(8)
    statuses = set()
    for _ in range(250):
        slopes, intercepts = ([rng.randint(-3, 3) for _ in range(5)] for _ in range(2))
        slopes = slopes[: rng.randint(1, 5)]
        intercepts = intercepts[: len(slopes)]
        bounds = rng.choice([None, *[tuple(sorted(rng.choices(range(-3, 4), k=2)))] * 3])
        sign = rng.choice([1, -1])
        run = minimax(slopes, intercepts, rng.randint(-4, 4), bounds=bounds, maximize=sign < 0)
        statuses.add(run.status)
        best = by_linprog(slopes, intercepts, bounds, sign)
        if best is None:
            assert (run.status, run.fun) == ("unbounded", -sign * math.inf)
            continue
        assert run.success and run.fun == pytest.approx(best, abs=1e-9)
        low, high = bounds or (-math.inf, math.inf)
        assert low <= run.bracket[0] <= run.x <= run.bracket[1] <= high
        for t in np.arange(max(low, -8), min(high, 8) + 0.1, 0.25):
            height = sign * max(sign * (c * t + d) for c, d in zip(slopes, intercepts, strict=True))
            assert (abs(height - best) < 1e-9) == (run.bracket[0] <= t <= run.bracket[1])
        assert run.evaluations[-1] == (run.x, run.fun)
        if run.status in ("at_lower_bound", "at_upper_bound"):
            assert run.x == (low if run.status == "at_lower_bound" else high)
    assert statuses == {"converged", "unbounded", "at_lower_bound", "at_upper_bound"}


def test_a_start_outside_the_bounds_is_moved_and_bad_bounds_are_refused():
    run = minimax([1, -1], [0, 6], t0=9, bounds=(5, 1))
    assert run.evaluations == [(5, 5), (3, 3)] and len(run.remarks) == 2
    assert minimax([1, -1], [0, 6], bounds=(1, 5)).remarks == ()
    for bounds, cause in [((1,), "two numbers"), ((0, 1e200), "no larger"), ((0, math.inf), "finite")]:
        with pytest.raises(InputError, match=cause):
            minimax([1], [0], bounds=bounds)


@pytest.mark.parametrize(("options", "version"), [({}, 1), ({"bounds": (0, 1)}, 2), ({"maximize": True}, 2)])
def test_only_what_an_earlier_release_would_misread_gets_a_new_version(options, version):
    run = minimax([-1, 2], [9, 0], **options)
    loaded = univmin.load(run.to_json())
    assert json.loads(run.to_json())["version"] == version
    assert (loaded.to_json(), loaded.fun, loaded.table) == (run.to_json(), run.fun, run.table)
    assert script_of(loaded) == script_of(run)
