"""Looks at the point where a descent stopped. What it evaluates does not count among the descent's own."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from univmin.base.errors import InputError
from univmin.descending.problem import DescentProblem
from univmin.descending.record import End
from univmin.descending.searching import falls_for_ever
from univmin.reading.formulas import Vector

Array = NDArray[np.float64]

# As shares of the point's size: how near a stationary point must be, and where f is compared with its value.
_NEAR = 1e-4
_PROBES = (0, 1e-3, 1e-2, 1e-1)
# A curvature under this share of the largest may be zero.
_FLAT = 1e-4
# A fall under this share of f may be rounding.
_ROUNDING = 1e-12


def _derivatives(problem: DescentProblem, point: Vector) -> tuple[Array, Array] | None:
    """The gradient and the Hessian of sign·f, if it has them there."""
    with suppress(InputError):
        gradient = problem.sign * np.array(problem.f.gradient(point))
        hessian = problem.sign * np.array(problem.f.hessian(point))
        if np.isfinite(gradient).all() and np.isfinite(hessian).all():
            return gradient, hessian
    return None


def _ways_from(problem: DescentProblem, point: Vector) -> list[Array]:
    """Unit directions: the axes, their diagonal, and those in which f curves the most and the least."""
    count = len(point)
    ways = [*np.eye(count), np.full(count, 1 / math.sqrt(count))]
    if derivatives := _derivatives(problem, point):
        ways += list(np.linalg.eigh(derivatives[1]).eigenvectors.T)
    return ways


def _still_falls(problem: DescentProblem, point: Vector) -> bool:
    """Whether f falls steadily in some direction, as it does from an inflection or on a level tail."""
    for way in _ways_from(problem, point):
        for reach in (problem.scale_at(point), -problem.scale_at(point)):
            heights = [problem.sign * problem.f((point + share * reach * way).tolist()) for share in _PROBES]
            is_steady = all(later <= earlier for earlier, later in pairwise(heights))
            if is_steady and heights[0] - heights[-1] > _ROUNDING * abs(heights[0]):
                return True
    return False


def _by_curvature(problem: DescentProblem, point: Vector) -> End:
    """What the quadratic model of f says of the point: SETTLED for a minimum, and STALLED if nothing."""
    if (derivatives := _derivatives(problem, point)) is None:
        return End.STALLED
    gradient, hessian = derivatives
    curvatures, ways = np.linalg.eigh(hessian)
    flat = _FLAT * np.abs(curvatures).max()
    near = _NEAR * problem.scale_at(point)
    # Along a valley with a level floor, the curvature is zero and the slope is mere rounding.
    if (np.abs(gradient @ ways) > near * np.maximum(np.abs(curvatures), flat)).any():
        return End.STALLED
    if curvatures[0] >= -flat:
        return End.SETTLED
    # Beside a pole or an edge the model holds over no distance at all, so f itself must agree.
    sides = (problem.sign * problem.f((point + reach * ways[:, 0]).tolist()) for reach in (-near, near))
    if not all(height <= problem.sign * problem.f(point) for height in sides):
        return End.STALLED
    return End.SADDLE if curvatures[-1] > 0 else End.WRONG_EXTREMUM


def _is_unbounded(problem: DescentProblem, path: Sequence[Vector]) -> bool:
    """Armijo's search never follows a line to its end, and a zigzag may run away along none of its lines."""
    point = path[-1]
    ways = [problem.scale_at(point) * _PROBES[1] * way for way in _ways_from(problem, point)]
    ways += [np.subtract(point, earlier) for earlier in path[-3:-1] if earlier != point]
    return any(falls_for_ever(problem, point, tuple(way.tolist())) for way in ways)


@np.errstate(all="ignore")
def verdict_on(problem: DescentProblem, path: Sequence[Vector], end: End) -> End:
    """`end` is why the descent stopped. This is what that turns out to mean."""
    point = path[-1]
    if end in (End.OUT_OF_LINES, End.NO_GRADIENT):
        return End.UNBOUNDED if len(path) > 1 and _is_unbounded(problem, path) else end
    if end not in (End.LEVEL, End.SETTLED):
        return end
    modelled = _by_curvature(problem, point)
    if modelled in (End.SADDLE, End.WRONG_EXTREMUM):
        return modelled
    if _still_falls(problem, point):
        return End.UNBOUNDED if len(path) > 1 and _is_unbounded(problem, path) else End.STILL_FALLING
    return modelled if end is End.SETTLED else end
