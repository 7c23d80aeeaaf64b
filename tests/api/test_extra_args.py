import math

import numpy as np
import pytest

import univmin
from univmin import InputError


def f(x, k):
    return math.exp(x) - k * x


def df(x, k):
    return math.exp(x) - k


def test_args_reach_f_and_both_derivatives():
    run = univmin.minimize(f, "newton", df=df, d2f=lambda x, k: math.exp(x), x0=1, args=(5,))
    assert run.x == pytest.approx(math.log(5)) and univmin.review(run) == []


@pytest.mark.parametrize("data", [[1, 2, 6], np.array([1, 2, 6])])
def test_anything_but_a_tuple_is_one_argument(data):
    run = univmin.minimize(lambda x, ys: sum((x - y) ** 2 for y in ys), bounds=(0, 9), args=data)
    assert run.x == pytest.approx(3)


def test_zero_is_an_argument_and_none_is_not():
    assert univmin.minimize(f, bounds=(1, 2), args=0).x == 1
    assert univmin.minimize("x", bounds=(1, 2), args=None).x == 1


def test_a_race_shares_its_args():
    finished = univmin.minimize(f, bounds=(0, 3), args=5)
    race = univmin.compare(f, ["golden", {"method": "cubic", "df": df}, finished], bounds=(0, 3), args=5)
    assert [run.x for run in race.runs] == pytest.approx([math.log(5)] * 3, abs=1e-4)
    with pytest.raises(InputError, match="another function"):
        univmin.compare(f, ["golden", finished], bounds=(0, 3), args=4)


def test_a_solver_passes_them_to_its_derivative():
    solver = univmin.Solver("cubic", bounds=(0, 3), df=df, args=5)
    while not solver.done:
        solver.tell(f(solver.ask(), 5))
    assert solver.run.x == pytest.approx(math.log(5), abs=1e-4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: univmin.minimize("x^2", bounds=(0, 1), args=1), "A formula takes only"),
        (lambda: univmin.compare(univmin.formula("x^2"), bounds=(0, 1), args=1), "A formula takes only"),
        (
            lambda: univmin.compare(f, ["golden", {"method": "brent", "args": 2}], bounds=(0, 1), args=1),
            "same f",
        ),
        (lambda: univmin.Solver(bounds=(0, 1), args=1), "none was given"),
    ],
)
def test_args_that_would_go_nowhere_are_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
