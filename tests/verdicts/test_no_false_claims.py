"""No method misleads under any stopping rule, whether it minimizes or maximizes."""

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
