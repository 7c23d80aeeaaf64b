import cProfile
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from math import inf, nan

import mpmath
import numpy as np
import pytest

from univmin.reading.formulas import MP, formula

EDGES = [
    ("ln(x)", 0, -inf),
    ("ln(x)", -1, nan),
    ("sqrt(x)", -1, nan),
    ("1/x", 0, inf),
    ("-1/x", 0, -inf),
    ("x/x", 0, nan),
    ("x^-2", 0, inf),
    ("exp(x)", 1e5, inf),
    ("-x^x", 1e5, -inf),
    ("x^9001", -9, -inf),
    ("x^(1/3)", -8, -2),
    ("x^(2/3)", -8, 4),
    ("x^0.2", -32, -2),
    ("x^1.5", -4, nan),
    ("x^x", -0.2, nan),
    ("x^x", -2, 0.25),
    ("sqrt(x)^0", -1, nan),
    ("max(1, sqrt(x))", -1, nan),
    ("sqrt(x) if x > 0 else 5", -1, 5),
    ("1 if sqrt(x) > 0 else 5", -1, nan),
    ("1 if x > 0 and ln(x) > 0 else 5", -1, 5),
    ("x mod 3", -1, 2),
    ("fmod(x, 3)", -1, -1),
    ("binomial(5, x)", 2, 10),
    ("hypot(x, 4)", 3, 5),
]


@pytest.mark.parametrize(("text", "x", "value"), EDGES)
def test_edges_in_every_arithmetic(text, x, value):
    f, xs = formula(text), np.array([x])
    found = [f(x), f.single(x), float(f.precise(x)), f.sample(xs)[0], f.sample(xs, single=True)[0]]
    np.testing.assert_allclose(found, value, rtol=1e-6)


def test_doubles_match_python_to_the_last_bit():
    f = formula("exp(x) - 2*x + 0.01/x - 0.000001/x/x + sum(((2*i-5)/(x-i*i))**2, i, 1, 20)")
    for x in np.linspace(0.1, 30, 50).tolist():
        total = 0.0
        for i in range(1, 21):
            total += ((2 * i - 5) / (x - i * i)) ** 2
        assert f(x) == math.exp(x) - 2 * x + 0.01 / x - 0.000001 / x / x + total


def test_single_rounds_every_operation():
    f, xs = formula("3*x*x - 0.2*x + 4"), np.linspace(0, 1, 50)
    x = xs.astype(np.float32)
    expected = (3 * x * x - np.float32(0.2) * x + 4).tolist()
    assert [f.single(x) for x in xs] == expected
    assert f.sample(xs, single=True).tolist() == expected


def test_a_sample_has_the_shape_of_its_points_and_is_a_copy():
    xs = np.zeros((2, 3))
    assert formula("7")(xs).tolist() == [[7.0] * 3] * 2
    assert not np.shares_memory(formula("x").sample(xs), xs)
    assert formula("sqrt(x^2)").derivative.sample(np.array(0.0)) == 0


def test_precise_sees_what_doubles_round_away():
    assert float(formula("(1 + x) - 1").precise(1e-30)) == pytest.approx(1e-30, rel=1e-15, abs=0)
    assert abs(formula("sin(pi x)").precise(1)) < 1e-59
    assert formula("x - 0.1").precise(0.1) == 0


def test_threads_share_precise_values():
    f, xs = formula("erf(x) + sec(x) + gamma(x)"), range(1, 60)
    with ThreadPoolExecutor(4) as pool:
        values = list(pool.map(f.precise, xs))
    with mpmath.workdps(70):
        for x, value in zip(xs, values, strict=True):
            assert abs(mpmath.mpf(value) / (mpmath.erf(x) + mpmath.sec(x) + mpmath.gamma(x)) - 1) < 1e-57
    assert MP.dps == 60


def test_a_formula_survives_pickling():
    assert pickle.loads(pickle.dumps(formula("t^3").derivative))(2) == 12


SPECIAL = ["erf(x)", "erfc(x)", "gamma(x)", "x!", "lgamma(x)", "digamma(x)", "trigamma(x)"]
SPECIAL += ["binomial(x, 3)", "binomial(7, x)", "binomial(300, x)", "binomial(x, x/2)"]


@pytest.mark.parametrize("text", SPECIAL)
def test_special_functions_on_arrays_agree_with_single_points(text):
    edges = [1e-320, 1e-21, 170.5, 171.6243769563027, 171.62437695630274, 200, 201, 1e17, 2e305, 1e308, inf]
    xs = np.concatenate([np.arange(-20, 20, 0.125), edges, np.negative(edges), [nan, -0.0]])
    f = formula(text)
    np.testing.assert_allclose(f.sample(xs.reshape(2, -1)).ravel(), list(map(f, xs)), rtol=1e-13, atol=1e-14)


@pytest.mark.parametrize("text", SPECIAL)
def test_sampling_runs_no_python_for_each_point(text):
    def calls(count):
        with cProfile.Profile() as profile:
            formula(text).sample(np.linspace(0, 5, count))
        return sum(entry.callcount for entry in profile.getstats())

    calls(100)
    assert calls(1000) < 2 * calls(100)
