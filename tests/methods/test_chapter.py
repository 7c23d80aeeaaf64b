"""The books' worked examples, the global search and the line searches."""

import math

import pytest

import univmin
from tests.cases import each
from univmin import InputError, compare, minimize, review
from univmin.methods.shubert import TeethCut


@each("textbook")
def test_a_worked_example(case):
    run = minimize(case["formula"], case["method"], **case["options"])
    assert run.success
    if "points" in case:
        assert [x for x, _ in run.evaluations] == pytest.approx(case["points"], abs=case["within"])
    if "bracket" in case:
        assert run.bracket == pytest.approx(case["bracket"], abs=case["within"])
        assert run.middle == pytest.approx(sum(case["bracket"]) / 2, abs=case["within"])


@each("global")
@pytest.mark.parametrize("stated", [True, False])
def test_shubert_reaches_the_global_minimum_and_its_bound_is_never_above_it(case, stated):
    run = minimize(
        case["formula"], "shubert", bounds=case["bounds"], lipschitz=case["lipschitz"] if stated else None
    )
    assert run.success and run.fun == pytest.approx(case["fun"], rel=0.01) and review(run) == []
    assert max(e.bound for e in run.events if isinstance(e, TeethCut)) <= case["fun"] + 1e-7
    assert run.bracket[0] <= case["x"] <= run.bracket[1]
    assert ("no proof" in run.message) != stated


@each("line-search")
def test_wolfe_ends_where_both_conditions_hold(case):
    f, c1, c2 = univmin.formula(case["formula"]), case["c1"], case["c2"]
    for step in case["first_steps"]:
        run = minimize(f, "wolfe", x0=0, step=step, c1=c1, c2=c2)
        assert run.success and f(run.x) <= f(0) + c1 * run.x * f.derivative(0)
        assert abs(f.derivative(run.x)) <= c2 * abs(f.derivative(0))


@pytest.mark.parametrize(
    ("f", "method", "options", "cause"),
    [
        ("x^2", "quadratic", {"points": (1, 2, 3)}, "do not bracket"),
        ("x^2", "armijo", {"x0": 0}, "no descent direction"),
        ("x^2", "wolfe", {"x0": 0}, "no descent direction"),
        ("sin(9x)", "shubert", {"bounds": (0, 3), "lipschitz": 1}, "L = 1 is too small"),
        ("-x", "bracket", {}, "no minimum in this direction"),
        ("1000 + (x - 0.3)^2", "dichotomous", {"bounds": (0, 1), "gap": 1e-14, "tol": 1e-3}, "Widen the gap"),
    ],
)
def test_a_run_that_cannot_succeed_names_the_cause(f, method, options, cause):
    run = minimize(f, method, **options)
    assert not run.success and cause in run.message


def test_the_review_finds_a_slope_bound_that_the_run_never_disproved():
    run = minimize("x^2 - 3e^(-((x - 1.3)/0.01)^2)", "shubert", bounds=(-2, 2), lipschitz=4.5, tol=0.01)
    [note] = review(run)
    assert run.success and "L = 4.5 is too small" in note and note.x == pytest.approx(1.3, abs=1e-3)


def test_the_review_judges_a_step_as_a_step():
    assert review(minimize("(x - 3)^2", "armijo", x0=0, step=2)) == []
    assert [note.kind for note in review(minimize("(x - 3)^2", "armijo", x0=0, step=0.01))] == ["timid"]


def test_a_budget_too_small_for_fibonacci_points_to_n():
    assert "set n" in minimize("x^2", "fibonacci", bounds=(-1, 2), max_evals=6).message


def test_golden_has_the_columns_of_the_books():
    [row] = minimize("(x - 1)^2", "golden", bounds=(0, 3), iterations=1).table
    low, high = 3 * (3 - math.sqrt(5)) / 2, 3 * (math.sqrt(5) - 1) / 2
    numbers = [1, 0, 3, low, high, (low - 1) ** 2, (high - 1) ** 2, 3]
    assert list(row) == ["iteration", "a", "b", "v1", "v2", "f(v1)", "f(v2)", "width", "dropped"]
    assert list(row.values())[:-1] == pytest.approx(numbers)


def test_only_methods_with_one_aim_race():
    with pytest.raises(
        InputError, match="Brent’s method seeks a local minimum, but Wolfe line search seeks an acc"
    ):
        compare("x^2", "brent wolfe", bounds=(-1, 2))
    race = compare("(x - 3)^2", "armijo wolfe", x0=0, step=20)
    assert [row["cost_to_accuracy"] for row in race.table] == [row["cost"] for row in race.table]
