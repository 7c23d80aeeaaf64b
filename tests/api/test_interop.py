import math

import pytest
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import minimize_scalar

import univmin
from tests.records import script_of
from univmin.methods import METHODS


def test_record_leaves_a_run_for_any_optimizer():
    f = univmin.record(lambda x, shift: (x - shift) ** 2, bounds=(0, 5))
    theirs = scipy_minimize(f, [0.5], args=(2,), method="Nelder-Mead")
    run = f.run
    assert (run.nfev, run.x) == (theirs.nfev, theirs.x[0])
    assert len(script_of(run)["steps"]) == 2 * theirs.nfev + 1 and f.run.nfev == theirs.nfev
    assert univmin.load(run.to_json()).evaluations == run.evaluations


@pytest.mark.parametrize("method", METHODS)
def test_our_methods_inside_scipy(method):
    ours = univmin.scipy_method(method, df=lambda x, k: math.exp(x) - k, d2f=lambda x, k: math.exp(x))
    result = minimize_scalar(
        lambda x, k: math.exp(x) - k * x, bounds=(0, 3), args=(5,), method=ours, tol=1e-6
    )
    assert result.success and result.x == pytest.approx(math.log(5), abs=3e-5)
    assert result.nfev == len(result.run.evaluations)


def test_a_pair_is_only_where_scipy_starts_looking():
    result = minimize_scalar(lambda x: (x - 5) ** 2, bracket=(0, 1), method=univmin.scipy_method("brent"))
    assert result.x == pytest.approx(5) and result.nfev > result.run.nfev
