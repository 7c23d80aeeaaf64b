"""`univmin.descend`, against the samples, the mathematics and SciPy."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
import scipy.optimize

import univmin
from tests.cases import load
from univmin.base import limits
from univmin.descending.problem import SEARCHES
from univmin.descending.record import Choice, End
from univmin.teaching.fields import result_of
from univmin.teaching.texts import text_of

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
ELLIPSE = "(x^2 + 10y^2)/2"
SAMPLES = [case for case in load("surfaces") if "start" in case]


@pytest.mark.parametrize("case", SAMPLES, ids=lambda case: case["id"])
def test_the_samples(case):
    descent = univmin.descend(
        case["formula"], case["start"], case["directions"], case["search"], case.get("lines")
    )
    assert descent.success and len(descent.runs) == len(descent.table) == len(descent.path) - 1
    if "path" in case:
        assert np.array(descent.path) == pytest.approx(np.array(case["path"]), abs=1e-4)
    else:
        assert descent.x == pytest.approx(case["end"], abs=1e-3)


@pytest.mark.parametrize("gamma", [2, 30, 1000])
def test_exact_steepest_descent_visits_the_known_points(gamma):
    q = (gamma - 1) / (gamma + 1)
    path = univmin.descend(f"(x^2 + {gamma}y^2)/2", (gamma, 1), lines=6).path
    assert np.array(path) == pytest.approx(np.array([(gamma * q**k, (-q) ** k) for k in range(7)]), rel=1e-5)


def test_each_exact_step_is_scipys():
    descent = univmin.descend(ROSENBROCK, (-1.2, 1), lines=5)
    for row in descent.table:
        point = np.array(row["point"])
        direction = -scipy.optimize.rosen_der(point)
        theirs = scipy.optimize.minimize_scalar(
            lambda alpha, p=point, d=direction: scipy.optimize.rosen(p + alpha * d),
            bounds=(0, 2 * row["alpha"]),
            options={"xatol": 1e-12},
        )
        assert (*row["direction"], row["alpha"]) == pytest.approx((*direction, theirs.x), rel=1e-4)


@pytest.mark.parametrize("search", SEARCHES)
def test_every_search_finds_scipys_minimum(search):
    theirs = scipy.optimize.minimize(
        lambda p: np.exp(p[0]) + p @ p - p[0] * p[1] - 2 * p[1], (1, 2), tol=1e-10
    )
    for directions in ("newton", "powell") if SEARCHES[search].aim == "minimum" else ("newton", "steepest"):
        descent = univmin.descend("e^x + x^2 + y^2 - x*y - 2y", (1, 2), directions, search)
        assert descent.success and descent.x == pytest.approx(theirs.x, abs=1e-5)
        assert all(later["f"] <= earlier["f"] for earlier, later in pairwise(descent.table))


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_powell_finishes_a_quadratic_in_n_cycles(count):
    random = np.random.default_rng(count)
    matrix = random.integers(-3, 4, (count, count)) + 5 * np.eye(count, dtype=int)
    targets = random.integers(1, 9, count)
    rows = (" + ".join(f"({entry})*x{k}" for k, entry in enumerate(row, 1)) for row in matrix)
    f = " + ".join(f"({row} - {target})^2" for row, target in zip(rows, targets, strict=True))
    descent = univmin.descend(f, [7] * count, "powell", "powell", lines=count * (count + 1))
    assert descent.x == pytest.approx(np.linalg.solve(matrix, targets), abs=1e-6)
    assert (descent.njev, descent.nhev) == (0, 0)


def test_powell_goes_back_to_the_axes_when_its_directions_are_dependent():
    # The first line does not move, so the cycle's move is along the y axis again.
    record = result_of("descent", {"f": "(x - y)^2 + y^2", "start": "1, 1", "directions": "powell"})
    assert record.lines[3].choice is Choice.AXIS_AGAIN
    assert record.path[-1] == pytest.approx((0, 0), abs=1e-6)


@pytest.mark.parametrize("search", ["brent", "quadratic"])
def test_a_level_line_is_not_followed_out_into_rounding(search):
    # Beale's function is constant along y = 1, but 1.5 − x + x is not 1.5 at x = 1e16.
    beale = "(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2"
    descent = univmin.descend(beale, (1, 1), "powell", search)
    assert descent.path[1] == (1, 1) and descent.x == pytest.approx((3, 0.5), abs=1e-5)


@pytest.mark.parametrize(("f", "start"), [("x^4 - 2x^2 + y^2", (0.2, 0)), ("x^4 + y^2", (0, 1))])
def test_where_newtons_direction_fails_the_gradient_is_taken_and_said(f, start):
    descent = univmin.descend(f, start, "newton", "wolfe")
    first = descent.table[0]
    assert descent.success and first["direction"] == tuple(-slope for slope in first["gradient"])
    assert "so −∇f was taken" in descent.remarks[-1]


def test_every_evaluation_counts():
    exact = univmin.descend(ELLIPSE, (10, 1), lines=3)
    assert exact.nfev >= sum(run.nfev for run in exact.runs) + 3 * 3  # A bracket takes three at least.
    rough = univmin.descend(ELLIPSE, (10, 1), "newton", "armijo")
    assert (rough.nfev, rough.njev, rough.nhev, rough.table[0]["evaluations"]) == (2, 2, 1, 5)


@pytest.mark.parametrize("directions", ["steepest", "newton", "powell"])
def test_maximizing(directions):
    asked = univmin.descend("5 - (x - 1)^2 - 2(y + 2)^2", (0, 0), directions, maximize=True)
    assert (*asked.x, asked.fun) == pytest.approx((1, -2, 5), abs=1e-5) and "maximum" in asked.message
    assert univmin.descend("maximize 5 - (x - 1)^2 - 2(y + 2)^2", (0, 0), directions).path == asked.path


def test_options_go_to_the_searches_that_take_them():
    race = univmin.descend(ELLIPSE, (10, 1), search=["golden", "armijo"], lines=1, tol=0.01, shrink=0.1)
    golden, armijo = (descent.runs[0] for descent in race.descents)
    assert 0.001 < golden.bracket[1] - golden.bracket[0] <= 0.01 and armijo.x == 0.1


@pytest.mark.parametrize(
    ("f", "start", "how", "end"),
    [
        ("x^2 - y^2", "1, 0", "steepest brent", End.SADDLE),
        ("x^2 - y^2", "1, 0.5", "newton armijo", End.SADDLE),
        ("x*y", "0, 0", "powell brent", End.SADDLE),
        ("-x^2 - y^2", "0, 0", "steepest brent", End.WRONG_EXTREMUM),
        ("x^2 - y^2", "1, 0.5", "steepest brent", End.UNBOUNDED),
        ("x^2 - y^2", "1, 0.5", "steepest armijo", End.UNBOUNDED),
        ("x + y", "0, 0", "steepest armijo", End.UNBOUNDED),
        ("x^2 - y", "1, 0", "steepest brent", End.UNBOUNDED),
        ("x^3 + y^2", "1, 1", "newton armijo", End.UNBOUNDED),
        ("e^x + y^2", "0, 1", "newton brent", End.UNBOUNDED),
        ("x^3 + x^4 + y^2", "1, 1", "newton armijo", End.STILL_FALLING),
        (ROSENBROCK, "-1.2, 1", "steepest powell", End.OUT_OF_LINES),
        ("|x| + 2|y|", "1, 2", "steepest brent", End.STALLED),
        ("sqrt(x) + y^2", "1, 1", "newton armijo", End.STALLED),
        ("sqrt(x) + y^2", "0, 1", "steepest brent", End.NO_GRADIENT),
        ("x^4 + y^4", "1, 2", "newton armijo", End.LEVEL),
        ("(x^2 + y^2 - 1)^2", "2, 1", "powell brent", End.SETTLED),
        ("1e12(x^2 + 3y^2) + 1e15", "1, 1", "steepest brent", End.SETTLED),
        ("x^2 + y^2 - ln(x*y)", "3, 0.2", "powell quadratic", End.SETTLED),
    ],
)
def test_an_ending_is_reported_as_what_it_is(f, start, how, end):
    directions, search = how.split()
    record = result_of("descent", {"f": f, "start": start, "directions": directions, "search": search})
    assert record.end is end and record.status.success == (end in (End.LEVEL, End.SETTLED))


def test_a_costly_formula_spends_its_budget(monkeypatch):
    monkeypatch.setattr(limits, "DESCENT_COST", 100_000)
    descent = univmin.descend(ROSENBROCK, (-1.2, 1))
    assert descent.status == "max_evals" and "costly" in descent.message and len(descent.runs) < 10


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"start": (1, 2, 3)}, "The start has 3 coordinates, but the formula has 2 variables"),
        ({"start": None}, "Give the point to start from"),
        ({"f": "ln(x*y)", "start": (1, -1)}, "undefined or infinite at the start"),
        ({"f": abs}, "needs f as a formula"),
        ({"f": "+".join(f"x{k}^2" for k in range(1, 12))}, "the limit is 10"),
        ({"lines": limits.DESCENT_LINES + 1}, "from 1 to 500"),
        ({"lines": 201, "search": "armijo brent"}, "at most 200 lines"),
        ({"lines": 0}, "from 1 to 500"),
        ({"directions": "newtons"}, "Did you mean newton"),
        ({"search": "shubert"}, "cannot be the line search"),
        ({"search": ["brent", "brent"]}, "two to four different"),
        ({"search": []}, "Choose one line search"),
        ({"directions": "powell", "search": "armijo"}, "goes only forward"),
        ({"tolerance": 1}, "no option called"),
        ({"search": "armijo", "c1": 2}, "between 0 and 1"),
    ],
)
def test_bad_input_is_named(changes, said):
    with pytest.raises(univmin.InputError, match=said):
        univmin.descend(**{"f": ELLIPSE, "start": (10, 1), **changes})


def test_a_comparison_measures_errors_from_the_true_minimum():
    race = univmin.descend(f"{ELLIPSE} + 3", (10, 1), search="brent golden", lines=5)
    brent, golden = race.table
    assert [brent["error"], golden["error"]] == pytest.approx([55 * (9 / 11) ** 10] * 2)
    assert brent["cost_to_accuracy"] < golden["cost_to_accuracy"]


def test_a_comparison_with_no_minimum_has_no_errors():
    race = univmin.descend("x^2 - y^2", (1, 0.5), search="brent wolfe")
    assert [row["error"] for row in race.table] == [None, None] and "no minimum" in race.remarks[-1]
    assert race.figure().data


def preset(link):
    return result_of("descent", next(each.fields for each in text_of("descent").presets if each.link == link))


def test_the_zigzag_removes_a_third_with_each_line():
    zigzag = preset("zigzag")
    assert [1 - new / old for old, new in pairwise(zigzag.values)] == pytest.approx([1 / 3] * 12, abs=0.01)
    directions = [line.line.direction for line in zigzag.lines]
    assert [np.dot(*pair) for pair in pairwise(directions)] == pytest.approx([0] * 11, abs=1e-5)


def test_on_rosenbrock_brent_needs_fewer_lines_but_twice_the_evaluations():
    armijo, brent = preset("armijo-against-brent").table
    assert armijo["x"] == pytest.approx((1, 1)) == brent["x"]
    assert brent["lines"] < armijo["lines"] and 1.8 < brent["cost"] / armijo["cost"] < 2.4


def test_newtons_full_step_is_accepted_after_the_first():
    first, *later = (line.alpha for line in preset("newtons-full-step").lines)
    assert first < 1 and later == [1] * 4


def test_powell_is_at_the_minimum_after_two_cycles_and_not_before():
    descent = preset("powell-on-a-quadratic")
    assert descent.path[6] == pytest.approx((0, 0), abs=1e-9) and descent.values[5] > 0.01


def test_newtons_direction_is_the_exact_one_rounded_once():
    """So it is the same on every machine. Here H = [[2, 3], [3, 14]] and ∇f = (41/8, 17)."""
    descent = univmin.descend("x^2 + 3x y + 7y^2 + x/8", (1, 1), directions="newton", lines=1)
    slopes = Fraction(41, 8), 17
    exact = -(14 * slopes[0] - 3 * slopes[1]) / 19, -(2 * slopes[1] - 3 * slopes[0]) / 19
    assert descent.table[0]["direction"] == tuple(map(float, exact))
