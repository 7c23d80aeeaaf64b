import math

import numpy as np
import pytest

from tests.cases import load
from univmin.reading.formulas import derivative_mismatch, formula


@pytest.mark.parametrize(
    ("text", "derivative"),
    [
        ("3x^2 - 2x + 4", "6*x - 2"),
        ("x(1 + x)", "1 + 2*x"),
        ("0.1t^3", "0.3*t^2"),
        ("(x - 1000000.3)^2", "2*(x - 1000000.3)"),
        ("sin x cos x", "cos(x)^2 - sin(x)^2"),
        ("7", "0"),
    ],
)
def test_derivatives_are_tidy(text, derivative):
    assert formula(text).derivative.plain == derivative


@pytest.mark.parametrize(
    ("text", "x", "slope"),
    [
        ("|x| + x", 0, 1),
        ("sign(x) + floor(x) + ceil(x)", 0, 0),
        ("max(x, 2x)", 0, 1),
        ("min(3x, 2x, x)", 0, 3),
        ("2x mod 1", 0.5, 2),
        ("-x if x < 0 else 3x", 0, 3),
        ("sqrt(x^2)", 0, 0),
        ("sqrt(|x|)", 0, 0),
        ("x^(2/3)", 0, 0),
        ("sqrt(max(x, 0))", -1, 0),
        ("x^(1/3)", -8, 1 / 12),
        ("cbrt(x)", 0, math.inf),
        ("sum(x^k/k!, k, 0, 9)", 0, 1),
        ("prod(x - i, i, 1, 3)", 1, 2),
        ("hypot(x, 4)", 3, 0.6),
        ("binomial(x, 2)", 5, 4.5),
    ],
)
def test_slopes_at_awkward_points(text, x, slope):
    df = formula(text).derivative
    found = [df(x), float(df.precise(x)), df.sample(np.array([x, 9.0]))[0]]
    assert found == pytest.approx([slope] * 3, abs=1e-9)
    assert df.single(x) == pytest.approx(slope, abs=1e-2)


def test_one_note_for_each_kind_of_kink():
    notes = formula("|x| + |x - 1| + floor(x) + (1 if x < 0 else 2)").kink_notes
    assert [note.split()[0] for note in notes] == ["abs", "floor", "Where"]
    assert formula("x^2 + |-3|").kink_notes == ()


@pytest.mark.parametrize(
    ("text", "typed", "a", "b"),
    [
        ("|x|", "x/|x|", -1, 1),
        ("max(x, 0)", "1 if x > 0 else 0", -1, 1),
        ("floor(x)", "0", -10, 10),
        ("ln(x)", "f'(x) = 1/x", -1, 1),
        ("x^3/9", "0.33333x^2", -1, 1),
        ("(x - 1e6)^2", "2t - 2e6", 1e6 - 1e-3, 1e6 + 1e-3),
        ("sin(1/x)", "-cos(1/x)/x^2", 0, 1e-3),
        ("sin(x)^2 + cos(x)^2", "0", 0, 1e-20),
    ],
)
def test_a_right_derivative_raises_no_alarm(text, typed, a, b):
    assert derivative_mismatch(formula(text), formula(typed), a, b) is None


def test_the_sample_problems_agree_with_their_own_derivatives():
    for case in load("hard") + load("brent-traps"):
        f = formula(case["formula"])
        assert derivative_mismatch(f, f.derivative, case["a"], case["b"]) is None


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        ("x^2", "x"),
        ("cos x", "sin x"),
        ("|x|", "1"),
        ("1e-20*x^2", "1e-20*x"),
        ("e^x - 2x", "e^x"),
        ("x", "√x/√x"),
    ],
)
def test_a_wrong_derivative_is_noticed(text, typed):
    assert "disagrees" in derivative_mismatch(formula(text), formula(typed), -5, 50)


def test_the_alarm_gives_a_point_and_both_values():
    sentence = derivative_mismatch(formula("t^2"), formula("3t"), 2, 2)
    assert "at t = 2 it gives 6, but the slope of f there is 4" in sentence
