"""No method misleads under any stopping rule, whether it minimizes or maximizes."""

import re
from functools import cache

import pytest

from tests.verdicts.faults import FAULTS
from tests.verdicts.problems import trials
from univmin import minimize
from univmin.methods import METHODS

# Those drawn to any level point get every shape, since only a few shapes can lead them astray.
DRAWN = [name for name, method in METHODS.items() if method.answer == "latest"]


@cache
def trials_of(method):
    return list(trials(method, seed=1, count=20 if method in DRAWN else 9))


@pytest.mark.parametrize("method", METHODS)
def test_no_run_has_a_fault(method):
    assert [(fault.__name__, trial) for trial in trials_of(method) for fault in FAULTS if fault(trial)] == []


def test_the_tolerance_that_shubert_names_finishes_its_proof():
    stopped = [trial for trial in trials_of("shubert") if "set tol to" in trial.run.message]
    assert len(stopped) > 10
    for trial in stopped:
        tol = trial.run.message.partition("set tol to ")[2].split()[0]
        run = minimize(trial.formula, "shubert", **trial.options | {"tol": tol})
        assert run.success and "To finish" not in run.message and run.nfev <= trial.run.nfev, trial


@pytest.mark.parametrize(("f", "bounds"), [("x^4", (-1, 2)), ("e^x - 5x", (-10, 10)), ("sin 3x", (0, 9))])
def test_the_number_of_evaluations_that_shubert_names_finishes_its_proof(f, bounds):
    stopped = minimize(f, "shubert", bounds=bounds, max_evals=40)
    enough = int(re.search(r"max_evals \((\d+) is enough", stopped.message)[1])
    assert minimize(f, "shubert", bounds=bounds, max_evals=enough).status == "converged"


def test_shubert_does_not_advise_more_evaluations_where_no_number_is_enough():
    assert "max_evals" not in minimize("x^2", "shubert", bounds=(-1, 2), tol=0, max_evals=40).message


def test_shubert_says_that_the_app_allows_no_more_evaluations():
    assert "outside the app" in minimize("x^4", "shubert", bounds=(-1, 2)).message


def test_a_parabola_that_opens_downward_is_believed_when_a_coarse_check_oversteps_the_hump():
    run = minimize("x^4 - 2x^2", "parabolic", bounds=(-3.5, 2.7), tol=0.2)
    assert abs(run.x) < 0.05 and run.status == "not_unimodal"


@pytest.mark.parametrize(
    ("f", "bounds"),
    [
        ("1 + 50max(x, 0)^2 + min(x, 0)^4/10", (-2.1, 0.54)),
        ("1 + 0.1max(x, 0)^6 + 0.1max(-x, 0)", (-2.63, 0.34)),
    ],
)
def test_brents_bracket_holds_a_lopsided_minimum_when_x_is_stranded_on_the_flat_side(f, bounds):
    left, right = minimize(f, "brent", bounds=bounds).bracket
    assert left <= 0 <= right < left + 0.1
