import math
import random

import pytest
from scipy.optimize import OptimizeWarning, minimize_scalar

import univmin
from tests.records import script_of
from univmin.methods import LOCAL


@pytest.mark.parametrize("method", LOCAL)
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


def through_scipy(text, method, bracket, **settings):
    """The result, after checking it against its own run and the calls that were really made."""
    f, calls = univmin.formula(text), []
    ours = univmin.scipy_method(method, df=f.derivative, d2f=f.derivative.derivative, **settings)
    result = minimize_scalar(lambda x: calls.append(x) or f(x), bracket=bracket, method=ours)
    run = result.run
    assert (result.x, result.fun, result.success, result.message) == (
        run.x,
        run.fun,
        run.success,
        run.message,
    )
    assert result.nfev == len(calls) and (result.x, f(result.x)) in run.evaluations
    assert univmin.load(run.to_json()).x == run.x
    return result


@pytest.mark.parametrize("method", LOCAL)
def test_to_maximize_the_search_goes_uphill(method):
    result = through_scipy("sin x", method, (1, 2), maximize=True, tol=1e-6)
    assert result.success and result.x == pytest.approx(math.pi / 2, abs=1e-3)


@pytest.mark.parametrize("method", LOCAL)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_answer_is_never_worse_than_the_middle(method, sign):
    draw = random.Random(1)
    for _ in range(5):
        well = round(draw.uniform(0.3, 3), 2)
        text = f"{sign}*((x - 7)^2/50 - 3*exp(-400*(x - {well})^2))"
        middle = well + draw.uniform(-0.03, 0.03)
        result = through_scipy(text, method, (10, middle, 0), maximize=sign < 0, tol=1e-6)
        assert sign * result.fun <= sign * univmin.formula(text)(middle)
        # Others may meet a hump, or be led off by the slopes, and say so.
        assert result.success or method not in ("brent", "cubic")
        assert not result.success or result.x == pytest.approx(well, abs=1e-3)
    assert script_of(result.run).step_count


@pytest.mark.parametrize("method", LOCAL)
def test_a_middle_that_is_the_minimizer_is_kept(method):
    result = through_scipy("x^2 + x^4", method, (-1, 0, 2), tol=1e-5)
    assert (result.x, result.success, result.run.method) == (0, True, method)
    assert script_of(result.run).step_count


def test_all_the_runs_share_one_budget():
    result = through_scipy(
        "(x - 7)^2/50 - 3*exp(-400*(x - 1)^2)", "golden", (0, 1.01, 10), tol=0.1, maxiter=15
    )
    assert (result.nfev, result.status) == (3 + 15, "max_evals") and result.fun < -2


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("f", [lambda x: 1.0, lambda x: -x, lambda x: math.nan])
def test_without_a_bracket_it_fails_as_scipy_does(f):
    result = minimize_scalar(f, method=univmin.scipy_method("brent"))
    assert not minimize_scalar(f).success and not result.success
    assert "no valid bracket" in result.message and result.x == result.run.x


def test_what_f_raises_during_the_search():
    def raising(error):
        def f(x):
            raise error

        return minimize_scalar(f, method=univmin.scipy_method("brent"))

    assert raising(univmin.Stop()).status == "stopped"
    with pytest.raises(RuntimeError, match="mine"):
        raising(RuntimeError("mine"))


def test_an_unknown_option_of_scipys_is_only_a_warning():
    with pytest.warns(OptimizeWarning, match="novel"):
        result = minimize_scalar(
            abs, bounds=(1, 2), method=univmin.scipy_method("brent"), options={"novel": 1}
        )
    assert result.x == 1
    with pytest.raises(univmin.InputError, match="Did you mean tol"):
        minimize_scalar(abs, bounds=(1, 2), method=univmin.scipy_method("brent", toll=1))


def test_a_method_with_another_aim_serves_only_if_it_finds_a_minimum():
    with pytest.raises(univmin.InputError, match="not a minimum"):
        univmin.scipy_method("armijo")
    result = minimize_scalar(math.sin, bounds=(0, 6), method=univmin.scipy_method("shubert", lipschitz=1))
    assert result.fun == pytest.approx(-1, abs=1e-3)
