"""Particular runs whose verdict, bracket or review could mislead."""

import math

import pytest
from scipy.optimize import brentq

import univmin
from tests.cases import each
from tests.records import script_of, steps_of
from univmin import Solver, minimize, review
from univmin.base.wording import enclosing_interval, format_number
from univmin.teaching.fields import result_of

DEB = {"f": "x^2 + 54/x", "bounds": (1, 5)}


@each("claims")
def test_a_claim(case):
    run = minimize(case["formula"], case["method"], **case["options"])
    match case["must"]:
        case "warn":
            assert "maximum" in run.message and review(run)[0].kind == "wrong_extremum"
        case "empty review":
            assert run.success and review(run) == []
        case "solve":
            assert run.success and run.x == pytest.approx(case["x"], abs=case["within"])
        case "narrow" | "reach or say":
            assert run.bracket[0] <= case["x"] <= run.bracket[1]
            assert run.bracket == pytest.approx((case["x"], case["x"]), abs=case["within"])
        case must:
            assert must == "rows or say" and len(run.table) == case["rows"]


@pytest.mark.parametrize(("method", "is_offered"), [("golden", True), ("brent", False)])
def test_the_middle_is_not_offered_beside_a_better_answer(method, is_offered):
    result = steps_of(minimize("x^2/10 - 2sin(x)", method, bounds=(0, 4)))[-1]
    assert any("Its middle" in line for line in result.working) == is_offered


def test_a_maximum_is_seen_without_the_function():
    solver = Solver("newton", x0=0.5, percent=1)
    while not solver.done:
        x = solver.ask()
        solver.tell(math.cos(x - 1), -math.sin(x - 1), -math.cos(x - 1))
    assert not solver.run.success and "maximum" in solver.run.message


@pytest.mark.parametrize(
    ("method", "options", "words", "remedy"),
    [
        ("newton", {"x0": 2, "iterations": 6}, "5 of the 6 iterations", {"tol": 0}),
        ("golden", {"iterations": 9, "tol": 1}, "smaller tol", {"tol": 0.01}),
        ("golden", {"iterations": 3, "percent": 1}, "more iterations", {"iterations": None}),
        ("dichotomous", {"percent": 1, "gap": 0.1}, "smaller gap", {"gap": 0.01}),
        ("cubic", {"x0": 2, "tol": 1e-12}, "smaller gtol", {"gtol": 0}),
        ("fibonacci", {"n": 6, "tol": 1e-3}, "no use for tol", {"n": None}),
    ],
)
def test_a_remark_says_what_was_not_done_and_its_advice_works(method, options, words, remedy):
    run = minimize(method=method, **DEB, **options)
    [remark] = run.remarks
    assert words in remark and univmin.load(run.to_json()).remarks == run.remarks
    assert minimize(method=method, **DEB, **options | remedy).remarks == ()


def test_no_relative_error_is_claimed_at_zero():
    [remark] = minimize("x^2", "grid", bounds=(-1, 2), percent=1).remarks
    assert "Set tol instead" in remark


def offered(page, **fields):
    [offer] = script_of(result_of(page, fields)).teaching.offers
    return result_of(offer.page, offer.fields)


def test_fibonacci_offers_the_books_plan():
    run = offered("fibonacci", f="-(x - 2)^2", a="0", b="8", iterations="4", maximize="true")
    # F₅ = 8, so the first points are 3/8 of the way in.
    assert [x for x, _ in run.evaluations[:4]] == pytest.approx([3, 5, 2, 1])
    assert run.success and run.nfev == 5 and run.remarks == ()


def test_grid_search_offers_whole_grids():
    run = offered("grid", f="(x - 2)^2", a="0", b="5", iterations="2", n="4")
    assert run.bracket == pytest.approx((1.4, 2.2)) and run.remarks == ()


@pytest.mark.parametrize("method", ["parabolic", "quadratic"])
@pytest.mark.parametrize(
    ("f", "bounds", "slope"),
    [
        ("x^2 + 54/x", (0, 5), lambda x: 2 * x - 54 / x**2),
        ("x - ln(x)", (-2, 5), lambda x: 1 - 1 / x),
        ("1/x + 1/(1 - x) + x", (0, 1), lambda x: 1 - 1 / x**2 + 1 / (1 - x) ** 2),
    ],
)
def test_a_default_start_moves_off_an_end_where_f_is_undefined(method, f, bounds, slope):
    run = minimize(f, method, bounds=bounds)
    assert run.success and run.x == pytest.approx(brentq(slope, 0.01, 0.99 * bounds[1]), abs=1e-5)
    by_hand = "\n".join(
        " ".join(f"{x:.5f}" for x in (row["x1"], row["x2"], row["x3"], row["u"])) for row in run.table[:2]
    )
    assert univmin.check(minimize(f, method, bounds=bounds, iterations=2), by_hand).verdict == "right"


def test_a_minimum_close_to_the_pole_stays_in_quadratics_bracket():
    assert minimize("x + 0.01/x", "quadratic", bounds=(0, 5)).x == pytest.approx(0.1, abs=1e-5)


@pytest.mark.parametrize(("f", "bounds", "x"), [("e^x - 5x", (-10, 10), math.log(5)), ("x^4", (-1, 2), 0)])
def test_shubert_out_of_evaluations_says_what_it_has_proved(f, bounds, x):
    run = minimize(f, "shubert", bounds=bounds)
    assert bounds[0] < run.bracket[0] < x < run.bracket[1] < bounds[1]
    assert all(words in run.message for words in ("gap is", enclosing_interval(*run.bracket), "max_evals"))


@pytest.mark.parametrize("stop", [{"tol": 1e-3}, {"iterations": 4}, {"percent": 5}, {"max_evals": 9}])
def test_a_gap_lost_in_rounding_is_named_and_the_bracket_keeps_the_minimum(stop):
    run = minimize("1000 + (x - 0.3)^2", "dichotomous", bounds=(0, 1), gap=1e-14, **stop)
    assert not run.success and "Widen the gap" in run.message and run.bracket[0] <= 0.3 <= run.bracket[1]


def test_numbers_show_no_rounding_noise_and_intervals_are_rounded_outwards():
    assert format_number(-0.56, 16) == "−0.56"
    assert enclosing_interval(-0.5599999999999999, 1.00001) == "[−0.56, 1.001]"
    race = univmin.compare("(x + 0.7*0.8)^2", "golden brent", bounds=(-1, 1))
    assert "x = −0.56," in race.remarks[0]
