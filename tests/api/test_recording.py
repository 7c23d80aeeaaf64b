import numpy as np
import pytest
from scipy.optimize import minimize as scipy_minimize

import univmin
from tests.records import record_of, script_of, steps_of
from univmin.analysis.sampling import sampler


def test_record_leaves_a_run_for_any_optimizer():
    f = univmin.record(lambda x, shift: (x - shift) ** 2, bounds=(0, 5))
    theirs = scipy_minimize(f, [0.5], args=(2,), method="Nelder-Mead")
    run = f.run
    assert (run.nfev, run.x) == (theirs.nfev, theirs.x[0])
    assert script_of(run).step_count == 2 * theirs.nfev + 1 and f.run.nfev == theirs.nfev
    assert univmin.load(run.to_json()).evaluations == run.evaluations


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        (lambda x: (x[0] - 2) ** 2, {}),
        (lambda x: [(x - 2) @ (x - 2)], {"method": "Powell"}),
        (lambda x, k: ((x[0] - k) ** 2, 2 * (x - k)), {"jac": True, "args": 2}),
    ],
)
def test_the_curve_and_the_review_call_f_as_the_optimizer_did(function, settings):
    f = univmin.record(function, bounds=(0, 5))
    theirs = scipy_minimize(f, [0.5], **settings)
    assert theirs.x[0] == pytest.approx(2) and f.run.x == pytest.approx(2)
    assert sampler(record_of(f.run).problem)(np.array([0.0, 5.0])).tolist() == [4, 9]
    assert univmin.review(f.run) == []


def test_a_recorded_formula_stays_a_formula():
    f = univmin.record("(x - 2)^2")
    scipy_minimize(f, [0.5])
    assert '"f": "(x - 2)^2"' in f.run.to_json()
    with pytest.raises(univmin.InputError, match="no use for args"):
        f(1.0, 2)


def test_two_variables_are_refused():
    with pytest.raises(univmin.InputError, match="one number at a time"):
        scipy_minimize(univmin.record(lambda x: x @ x), [1, 2])


@pytest.mark.parametrize("maximize", [False, True])
def test_a_recording_is_told_point_by_point_with_the_best_so_far(maximize):
    f = univmin.record("sqrt(x) sin(x)", bounds=(0, 9), maximize=maximize)
    xs = [-1, 2, 5, 4, 8, 3, 4.8]
    for x in xs:
        f(x)
    values = {x: np.sqrt(x) * np.sin(x) for x in xs[1:]}
    choose = max if maximize else min
    bests = [xs[0], *(choose(xs[1 : k + 1], key=values.get) for k in range(1, len(xs)))]
    assert [row["best"] for row in f.run.table] == bests

    requests = steps_of(f.run)[2:-1:2]
    assert [step.question.answer for step in requests] == xs[1:]
    for step, best in zip(requests, bests[:-1], strict=True):
        assert [mark.x for mark in step.question.marks if mark.shape == "dot"] == [best]
        assert min(step.focus.xs) <= step.question.answer <= max(step.focus.xs)
