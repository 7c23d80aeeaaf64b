import pytest

import univmin
from univmin import InputError
from univmin.methods import METHODS


@pytest.mark.parametrize("method", METHODS)
def test_the_figure_of_a_step(method):
    run = univmin.minimize("e^x - 5x", method, bounds=(0, 3), tol=0.05)
    figures = [run.figure(step) for step in (0, 5, -1)]
    best = next(trace for trace in figures[-1].data if trace.name == "best" and trace.yaxis == "y")
    assert (best.x, best.y) == ((run.x,), (run.fun,))
    assert len({figure.layout.title.text for figure in figures}) == 3
    with pytest.raises(InputError, match="step"):
        run.figure(10_000)
