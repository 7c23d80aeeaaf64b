"""Text that looks like one thing and would be read as another."""

import math

import numpy as np
import pytest

from tests.cases import each
from univmin.base.errors import InputError
from univmin.reading.formulas import formula, number

HINTED = {
    "y = -x+4 (2)": "label",
    r"x^2 - x \qquad (3.1)": "label",
    "x^2 - sin(x) [12]": "label",
    "(2) x^2 - x": "label",
    "2. x^2 - x": "label",
    "x(2)^2 - x(3)": "x*(2)",
    "2 x x": "x*x",
    "sum(x[i]^2, i, 1, 3)": "x*[i]",
    "x^2 - x (x > 0)": "factor of 1 or 0",
    "x^2 {0 < x < 1}": "restriction",
    "3 × 10−4 x^2": "10^-4",
    "2.5*10-12x": "10^-12",
    "10−4 x^2 - x": "10^-4",
    "3 × 108 x": "10^8",
    "k = 3 × 10−4; k x": "10^-4",
    "E + 4/E": "f(E) =",
    "7": "no variable",
    "x = 2; x^2": "no variable",
    "a = 2; b = 3; a x": "b is given a value",
    "a = 2; acos(x)": "a*cos",
    "sind (1 + cosd)": "sin(d)*",
    "tgamma(t)": "t*gamma",
}
PLAIN = [
    "10-4x",
    "10−4x",
    "x*10-4",
    "2*104x",
    "0.5(9.8)t^2",
    "2(2x+1)(2)",
    "(x>0)*x",
    "x*(x>0)",
    "x + sin (2)",
]
PLAIN += [
    "x/ (2)",
    "x(x+1)",
    "(2) + x",
    r"\frac{x} {2}",
    "x[1 - x]",
    "x^2\n- 3x",
    "s = x\n- sin(x)",
    "2 .* x",
    "y = x if x > 0 and\nx = 2 else 1",
]
REFUSED = {
    "x(1)^2": "vector",
    "x[0] + 1": "vector",
    "x{1}^2": "vector",
    "x[[1]]^2": "vector",
    "sin(t[2])": "vector",
    "x[-1]": "vector",
    "{x>0: x, 0}": "conditional",
}


@each("misread-formulas")
def test_sample_misreadings(case):
    try:
        f = formula(case["typed"])
    except InputError:
        assert "refuse" in case["must"]
        return
    assert "read" in case["must"]
    if not ("hint" in case["must"] and f.hints):
        values = [math.nan if value is None else value for value in case["values"]]
        np.testing.assert_allclose([f(x) for x in case["at"]], values, rtol=1e-14)


@pytest.mark.parametrize("text", HINTED)
def test_a_doubtful_reading_is_told(text):
    assert HINTED[text] in " ".join(formula(text).hints)


@pytest.mark.parametrize("text", PLAIN)
def test_an_ordinary_product_or_difference_gets_no_hint(text):
    assert formula(text).hints == ()


@pytest.mark.parametrize("text", REFUSED)
def test_what_is_no_product_is_refused(text):
    with pytest.raises(InputError, match=REFUSED[text]):
        formula(text)


def test_numbers_and_derivatives_need_no_variable():
    assert number("2e/3", "a") == 2 * math.e / 3
    assert formula("2").reading_hints == formula("2x").derivative.hints == ()


@pytest.mark.parametrize(
    "name",
    ["sinhd", "erfi", "erfinv", "dgamma", "rgamma", "gammainc", "expit", "logit", "sqr", "sinhc", "int"],
)
def test_another_function_is_never_suggested(name):
    with pytest.raises(InputError) as caught:
        formula(f"{name}(x)")
    assert "Did you mean" not in str(caught.value)


@pytest.mark.parametrize(("slip", "name"), [("sqtr", "sqrt"), ("lgama", "lgamma"), ("snid", "sind")])
def test_a_slip_of_the_fingers_is_mended(slip, name):
    with pytest.raises(InputError, match=f"Did you mean {name}\\?"):
        formula(f"{slip}(x)")
