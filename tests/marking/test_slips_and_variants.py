"""Known slips are named and count once. Other books' variants are right, and are named."""

import math

import pytest

from tests.marking import by_hand
from tests.marking.by_hand import Hand, written
from univmin import check, minimize

SINE = "x^2/10 - 2sin(x)"
FUNCTIONS = (
    lambda x: x * x / 10 - 2 * math.sin(x),
    lambda x: x / 5 - 2 * math.cos(x),
    lambda x: 0.2 + 2 * math.sin(x),
)
F = FUNCTIONS[0]
SECTION = {"bounds": (0, 4), "iterations": 4}


def rows_of(method, functions=FUNCTIONS, **options):
    return list(getattr(by_hand, method)(Hand(functions, 4), **options))


def marked(method, rows, **options):
    return check(minimize(SINE, method, **options), rows if isinstance(rows, str) else written(rows, 4))


def assert_one_slip(marking, name, row):
    assert (marking.slips, marking.first_wrong) == (1, row), marking.message
    assert name in marking.message


def assert_variant(marking, name):
    assert marking.verdict == "right" and name in marking.message, marking.message


def changed(rows, row, name, value):
    return [*rows[: row - 1], rows[row - 1] | {name: value}, *rows[row:]]


def test_degrees():
    rows = rows_of("golden", [lambda x: x * x / 10 - 2 * math.sin(math.radians(x))], **SECTION)
    assert_one_slip(marked("golden", rows, **SECTION), "degrees", 1)


@pytest.mark.parametrize("method", ["golden", "bisection"])
def test_maximizing(method):
    rows = rows_of(method, [lambda x, f=f: -f(x) for f in FUNCTIONS], **SECTION)
    rows = [{name: -value if name[0] == "f" else value for name, value in row.items()} for row in rows]
    assert_one_slip(marked(method, rows, **SECTION), "maximizing", 2)
    assert (
        marked(method, rows, maximize=True, strict=False if method == "golden" else None, **SECTION).slips
        == 0
    )


def test_f_for_its_derivative():
    rows = rows_of("bisection", [F, F], **SECTION)
    assert_one_slip(marked("bisection", rows, **SECTION), "f in place of f′", 1)


def test_newton_for_a_zero_of_f():
    rows = rows_of("newton", [F, *FUNCTIONS], x0=2.5, iterations=3)
    points = ", ".join(str(row["x_{k+1}"]) for row in rows)
    assert_one_slip(marked("newton", f"2.5, {points}", x0=2.5, iterations=3), "f′ in place of f", 2)
    assert_one_slip(marked("newton", rows, x0=2.5, iterations=3), "f in place of f′", 1)


def test_a_sign_and_swapped_digits():
    rows = rows_of("golden", **SECTION)
    assert_one_slip(marked("golden", changed(rows, 1, "f(x2)", 0.6303), **SECTION), "sign", 1)
    assert_one_slip(marked("golden", changed(rows, 1, "x2", 2.742), **SECTION), "digits are swapped", 1)
    assert_one_slip(marked("newton", "2.5, 4.0049", x0=2.5, iterations=1), "sign", 2)


def test_the_fractions_swapped():
    a, b, rows = 0, 4, []
    for _ in range(3):
        x1, x2 = a + 0.618 * (b - a), a + 0.382 * (b - a)
        rows.append({"a": a, "b": b, "x1": x1, "x2": x2, "f1": F(x1), "f2": F(x2)})
        a, b = (a, x2) if F(x1) < F(x2) else (x1, b)
    assert_one_slip(marked("golden", rows, bounds=(0, 4), iterations=3), "0.382 and 0.618", 1)


def test_what_follows_from_a_slip_is_marked_so():
    hand = Hand(FUNCTIONS, 4, slip=(2, 0.1))
    marking = marked("newton", list(by_hand.newton(hand, 2.5, 2)), x0=2.5, iterations=2)
    statuses = [[cell.status for cell in row] for row in marking.rows]
    assert statuses == [["label", "right", "right", "right", "wrong"], ["label", *["follows"] * 4]]
    assert marking.miss.written == pytest.approx(marking.miss.wanted + 0.1, abs=1e-4)


def test_one_decimal_excuses_only_its_own_rounding():
    run = minimize("x^2 + 54/x", "bracket", x0=0.6, step=0.5)
    assert check(run, "0.6, 1.1, 2.1, 4.1, 8.1").verdict == "right"
    assert [check(run, f"[{end}, 8.1]").verdict for end in (2.1, 2.3)] == ["right", "wrong"]
    assert check(run, "0.6, 1.1, 2.2, 4.2").first_wrong == 3
    assert marked("golden", "1.5279, 2.5, 0.9443", bounds=(0, 4), iterations=2).first_wrong == 2


def test_chapras_table():
    """Chapra and Canale, Numerical Methods for Engineers, example 13.1."""
    text = """i xl f(xl) x2 f(x2) x1 f(x1) xu f(xu) d
    1 0 0 1.5279 1.7647 2.4721 0.6300 4.0000 -3.1136 2.4721
    2 0 0 0.9443 1.5310 1.5279 1.7647 2.4721 0.6300 1.5279
    3 0.9443 1.5310 1.5279 1.7647 1.8885 1.5432 2.4721 0.6300 0.9443"""
    run = minimize("2sin(x) - x^2/10", "golden", bounds=(0, 4), iterations=3, maximize=True)
    assert_variant(check(run, text), "right-hand")


@pytest.mark.parametrize(
    ("n", "gap", "name"),
    [(6, 0.004, "ε = 0.004"), (6, 0, "ε = 0"), (5, 0.01, "8 parts"), (7, 0.01, "21 parts")],
)
def test_fibonacci_as_other_books_have_it(n, gap, name):
    rows = rows_of("fibonacci", bounds=(0, 4), n=n, gap=gap)
    assert_variant(marked("fibonacci", rows, bounds=(0, 4), n=6), name)


def test_fibonaccis_last_offset_must_be_small():
    rows = rows_of("fibonacci", bounds=(0, 4), n=6, gap=0.2)
    assert marked("fibonacci", rows, bounds=(0, 4), n=6).first_wrong == 5


def test_a_dichotomous_cut_at_the_middle():
    text = "a b x1 x2\n0 4 1.95 2.05\n0 2 0.95 1.05\n1 2 1.45 1.55"
    assert_variant(marked("dichotomous", text, bounds=(0, 4), gap=0.1, iterations=3), "middle")


@pytest.mark.parametrize(
    ("x0", "points"),
    [(0.6, "0.1, 0.6, 1.1, 2.1, 4.1, 8.1"), (7, "7, 7.5, 6.5, 5.5, 3.5, -0.5"), (3, "2.5, 3, 3.5")],
)
def test_bracketing_that_first_tries_both_sides(x0, points):
    formula = "x^2 + 54/x" if x0 < 5 else "(x - 3)^2"
    assert_variant(check(minimize(formula, "bracket", x0=x0, step=0.5), points), "x₀ ± h")


def test_shubert_without_the_first_midpoint():
    options = {"bounds": (0, 4), "lipschitz": 3, "iterations": 4}
    rows = rows_of("shubert", with_midpoint=False, **options)
    assert_variant(marked("shubert", rows, **options), "without the midpoint")


def test_a_search_that_has_not_met_its_stopping_rule_is_unfinished():
    assert marked("armijo", "8, 4", x0=0, step=8).verdict == "unfinished"
    assert marked("armijo", "8, 4, 2", x0=0, step=8).verdict == "right"
    assert marked("armijo", "8, 4, 2, 1", x0=0, step=8).verdict == "wrong"


def test_a_value_is_not_excused_by_a_point_that_the_student_did_not_write():
    """−14.9384 is f at 1.0900, which a + b − x gives. But the table has 1.0902."""
    text = (
        "a b x1 x2 f1 f2\n0.5 3 1.4550 2.0450 -17.3432 -13.1857\n0.5 2.0450 1.0902 1.4550 -14.9384 -17.3432"
    )
    assert check(minimize("x^4 - 15x", "golden", bounds=(0.5, 3), iterations=2), text).first_wrong == 2


def test_the_wrong_side_is_named_even_if_only_the_last_point_shows_it():
    assert_one_slip(marked("golden", "1.528 2.472 3.056", **SECTION), "wrong side", 3)


def test_a_wrong_decision_quotes_the_students_own_values():
    marking = marked("bisection", "a b m g\n0 4 2 1.2323\n2 4 3 2.5800", **SECTION)
    assert_one_slip(marking, "In iteration 1, g = 1.2323 is greater than 0.", 2)
    assert_one_slip(marked("bisection", "a b m f(m)\n0 4 2 -1.4186\n2 4 3 0.6178", **SECTION), "zero of f", 2)


def test_a_slip_that_leads_nowhere_leaves_the_later_cells_right():
    marking = marked("golden", changed(rows_of("golden", **SECTION), 1, "f(x2)", -0.64), **SECTION)
    assert [sign.meaning for sign in marking.signs] == ["right", "wrong"]


def test_the_same_wrong_sign_in_every_row_counts_once():
    assert_one_slip(marked("newton", "1, 0.5323, -0.7985", x0=1, iterations=2), "sign", 2)


def test_each_of_wolfes_conditions_may_have_a_column():
    run = minimize("x^2", "wolfe", x0=-2, step=1, c1=0.1, c2=0.3)
    text = "α;φ(α);sufficient decrease;curvature\n1;1;yes;{}\n2;0;yes;yes"
    assert [check(run, text.format(answer)).verdict for answer in ("no", "yes")] == ["right", "wrong"]


def test_brents_table_as_scipy_prints_it():
    text = "Func-count x f(x) Procedure\n1 1.52786 -1.76472 initial\n2 2.47214 -0.629974 golden"
    assert marked("brent", text, bounds=(0, 4), iterations=1).verdict == "right"


def test_the_chart_of_a_wrong_side_has_both_brackets():
    miss = marked("bisection", "a b m\n0 4 2\n2 4 3", **SECTION).miss
    assert (miss.written, miss.wanted, miss.brackets) == (2, 0, ((2, 4), (0, 2)))


def test_a_dichotomous_answer_may_be_the_best_point_of_an_earlier_row():
    run = minimize("(x - 0.9)^2", "dichotomous", bounds=(0, 2), gap=0.2, iterations=2)
    text = "a b x1 x2\n0 2 0.9 1.1\n0 1.1 0.45 0.65\nx = {}\nf(x) = {}"
    assert check(run, text.format(0.9, 0)).verdict == "right"
    assert_one_slip(check(run, text.format(1.1, 0.04)), "The answer", 3)
