"""Seeded random formulas and random text."""

import math
import random
import re

import mpmath
import numpy as np
import pytest

from tests.cases import load
from univmin.base.errors import InputError
from univmin.reading.formulas import formula
from univmin.reading.formulas.names import ONE_ARGUMENT

POINTS = [-2.0, -1.0, -0.37, 0.0, 0.5, 1.0, 1.91, 3.0]
VISIBLE = r"""
    x x x t e E pi 1 2 0 10 0.5 1e3 , ; + - - * / ^ ** ( ( ) ) [ ] { } | | ! ° % = < >= _ . .. ' ? : & $
    ² ⁻ ₂ ½ √ ∑ ∞ ⌊ ⌋ sin log exp max sum prod range piecewise root if else for in and or not mod np. A1
    f(x)= \frac \sqrt \left \right \sum_{i=1}^3 \text{ \begin{cases} \end{cases} \\ \ i ٣ ß ſ İ
    a=2; a where [1,2] <- function(x) sind mean
"""
SCRAPS = [*VISIBLE.split(), " ", " ", "\0", "\u200b", "\ud800"]
SMOOTH = ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{} {}", "-{}", "{}^2", "{}^-3", "{}^{}", "e^{}", "{}^(1/2)"]
SMOOTH += [f"{name}{{}}" for name in ("sin", "cos", "atan", "tanh", "exp", "sqrt")]
OTHERS = ["abs{}", "floor{}", "max({},{})", "min({},{},1)", "{} mod {}", "{} if {}<{} else {}", "{}^(2/3)"]
OTHERS += ["({}<{}<=1)", "(not {} or {}>1 and {})", "sum({}*i, i, 1, 2)", "atan2({},{})", "log({},{})"]


def random_formula(rng, patterns, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["x", "x", "x", "2", "0.3", "pi", "3"])
    pattern = rng.choice([p for p in patterns if "sum" not in p or depth == 2])
    return pattern.format(
        *(f"({random_formula(rng, patterns, depth - 1)})" for _ in range(pattern.count("{}")))
    )


def random_formulas(seed, patterns, count, depth=3):
    rng = random.Random(seed)
    while count:
        try:
            yield formula(random_formula(rng, patterns, depth))
            count -= 1
        except InputError as error:
            assert "too large" in str(error)


def assert_reads_back(f):
    again = formula(f.plain)
    np.testing.assert_array_equal([again(x) for x in POINTS], [f(x) for x in POINTS], err_msg=f.text)


@pytest.mark.parametrize("seed", range(3))
def test_any_text_gives_a_formula_or_an_input_error(seed):
    rng = random.Random(seed)
    samples = [case["typed"] for case in load("formulas")]
    for _ in range(2000):
        pieces = list(rng.choice(samples)) if rng.random() < 0.5 else []
        for _ in range(rng.randint(1, 2 if pieces else 7)):
            at = rng.randint(0, len(pieces))
            pieces[at : at + rng.randint(0, 1)] = [rng.choice(SCRAPS)]
        text = "".join(pieces)
        try:
            f = formula(text)
        except InputError as error:
            assert error.text == text
            assert 0 <= error.position <= len(text)
        else:
            assert_reads_back(f)
            assert f.latex.count("{") == f.latex.count("}")


def test_plain_text_reads_back_to_the_same_values():
    for f in random_formulas(1, SMOOTH + OTHERS, 300, depth=4):
        assert_reads_back(f)


def test_latex_reads_back_to_the_same_values():
    for f in random_formulas(2, SMOOTH, 300):
        again = formula(f.latex)
        assert again(0.73) == pytest.approx(f(0.73), rel=1e-9, abs=1e-12, nan_ok=True), f.text


def test_arrays_agree_with_single_points():
    for f in random_formulas(3, SMOOTH + OTHERS, 300):
        for sampled, one in (
            (f.sample(np.array(POINTS)), f),
            (f.sample(np.array(POINTS), single=True), f.single),
        ):
            np.testing.assert_allclose(
                sampled, [one(x) for x in POINTS], rtol=1e-6, atol=1e-12, err_msg=f.text
            )


def test_derivatives_agree_with_mpmath():
    compared = 0
    for f in random_formulas(4, SMOOTH + OTHERS, 250):
        for g in (f, f.derivative):
            for x in (-1.318, 0.437, 2.219):
                with mpmath.workdps(60):
                    slope = float(mpmath.diff(g.precise, x, h=mpmath.mpf(10) ** -20))
                if math.isfinite(f(x)) and math.isfinite(g(x)) and abs(slope) < 1e9:
                    assert float(g.derivative.precise(x)) == pytest.approx(slope, rel=1e-7, abs=1e-9), g.text
                    compared += 1
    assert compared > 1000


@pytest.mark.parametrize("name", ONE_ARGUMENT)
def test_every_function_agrees_across_arithmetics(name):
    f = formula(f"{name}(x)")
    points = [*POINTS, 0.25, -2.5, 40.0, 800.0, -800.5, 1e300, math.inf, -math.inf, math.nan]
    values = [f(x) for x in points]
    np.testing.assert_allclose(f.sample(np.array(points)), values, rtol=1e-13)
    np.testing.assert_allclose([float(f.precise(x)) for x in points], values, rtol=1e-12, atol=1e-300)
    assert not re.search(r"\\(asin|acos|atan|sech|csch)\b", f.latex)


@pytest.mark.parametrize("name", sorted(set(ONE_ARGUMENT) - {"trigamma"}))
def test_every_function_has_the_derivative_that_mpmath_finds(name):
    f = formula(f"{name}(2x)")
    points = [x for x in (-1.3, -0.2, 0.3, 1.1) if math.isfinite(f(x))]
    with mpmath.workdps(60):
        slopes = [float(mpmath.diff(f.precise, x, h=mpmath.mpf(10) ** -20)) for x in points]
    assert points
    assert [f.derivative(x) for x in points] == pytest.approx(slopes, rel=1e-10)
