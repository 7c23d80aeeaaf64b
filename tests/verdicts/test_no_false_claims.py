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
def all_trials():
    return [trial for name in METHODS for trial in trials(name, seed=1, count=20 if name in DRAWN else 9)]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.__name__)
def test_no_run_has_this_fault(fault):
    assert [trial for trial in all_trials() if fault(trial)] == []


def test_the_tolerance_that_shubert_names_finishes_its_proof():
    stopped = [t for t in all_trials() if t.method == "shubert" and "set tol to" in t.run.message]
    assert len(stopped) > 10
    for trial in stopped:
        tol = trial.run.message.partition("set tol to ")[2].split()[0]
        run = minimize(trial.formula, "shubert", **trial.options | {"tol": tol})
        assert run.success and "To finish" not in run.message and run.nfev <= trial.run.nfev, trial
