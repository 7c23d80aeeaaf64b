import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.reading.formulas.stress import nested
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas import formula


def run_python(*arguments):
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    root = Path(__file__).parents[3]
    return subprocess.run(
        [sys.executable, *arguments], cwd=root, env=environment, capture_output=True, text=True
    )


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
def test_nothing_stalls_or_exhausts_memory():
    result = run_python("-m", "tests.reading.formulas.stress")
    assert result.returncode == 0, result.stdout[-200:] + result.stderr[-2000:]


def test_sympy_is_not_loaded_before_a_derivative_is_wanted():
    script = "import sys; from univmin import formula; f = formula('sin x'); f(1), f.latex, f.precise(1)"
    assert run_python("-c", f"{script}; print('sympy' in sys.modules)").stdout.strip() == "False"


def test_a_long_flat_polynomial_has_two_derivatives():
    f = formula("+".join(f"x^{n}" for n in range(1, 301)))
    assert f(1) == 300
    assert f.derivative(1) == 300 * 301 / 2
    assert f.derivative.derivative(1) == 299 * 300 * 301 / 3


def test_the_limits_themselves_are_allowed():
    assert formula(nested("(", ")", limits.FORMULA_DEPTH))(2) == 2
    assert formula("x".ljust(limits.FORMULA_LENGTH))(2) == 2
    assert formula(f"sum(x, i, 1, {limits.SUM_TERMS})")(2) == 2 * limits.SUM_TERMS


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("x".ljust(limits.FORMULA_LENGTH + 1), limits.FORMULA_LENGTH),
        (nested("(", ")", limits.FORMULA_DEPTH + 1), limits.FORMULA_DEPTH),
        (f"sum(x, i, 0, {limits.SUM_TERMS})", limits.SUM_TERMS),
        ("sum(sum(x, i, 1, 999), j, 1, 999)", limits.FORMULA_COST),
    ],
    ids=["length", "depth", "terms", "cost"],
)
def test_a_refusal_states_the_limit(text, limit):
    with pytest.raises(InputError, match=f"{limit:,}"):
        formula(text)


def test_a_huge_derivative_is_refused():
    with pytest.raises(InputError, match="derivative is too large"):
        _ = formula("prod(x - i, i, 1, 1000)").derivative


def test_cost_counts_every_term_of_a_sum():
    assert formula("3*x + 1").cost == 2
    assert formula("sum(x*i, i, 1, 200)").cost - formula("sum(x*i, i, 1, 100)").cost == 200


def test_a_function_slow_on_arrays_costs_more_to_sample_but_is_not_refused():
    slow, ordinary = (formula(f"sum({name}(x + i/1000), i, 1, 2500)") for name in ("gamma", "sin"))
    assert slow.cost <= limits.FORMULA_COST < slow.sampling_cost
    assert ordinary.sampling_cost == ordinary.cost
