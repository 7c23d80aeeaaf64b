"""The three rules for the direction of the next line.

Each is a generator. It yields a `Heading`, is sent the point that the search reached, and returns why it
has no more lines to offer.
"""

import math
from collections.abc import Callable, Generator
from functools import partial
from typing import NamedTuple

import numpy as np

from univmin.descending.problem import DescentProblem, Directions
from univmin.descending.record import Choice, End
from univmin.reading.formulas import Vector
from univmin.solving.along import slope_along

# The gradient is near 0 once it is this short, or this share of its length at the start if that is less.
GRADIENT_TOL = 1e-6
# Powell's directions stop once a cycle moves by less than this share of the point's size.
MOVE_TOL = 1e-7
# Unit directions are nearly dependent if their matrix has a singular value under this.
LEAST_INDEPENDENCE = 1e-3
# The first trial of the first line moves by this share of the start's size.
_FIRST_MOVE = 0.1


class Heading(NamedTuple):
    choice: Choice
    direction: Vector
    # The α at which a search for the line's minimum first looks.
    first_step: float
    gradient: Vector | None = None


Rule = Generator[Heading, Vector, End]


def gradient_tol(problem: DescentProblem) -> float:
    return GRADIENT_TOL * min(1.0, math.hypot(*problem.f.gradient(problem.start)))


def _step_for(distance: float, direction: Vector) -> float:
    """An α that goes about so far. It is a power of 2, so that a bracket's ends have few digits."""
    _, exponent = math.frexp(distance / math.hypot(*direction))
    return math.ldexp(0.5, exponent)


def newton_direction(problem: DescentProblem, point: Vector, gradient: Vector) -> Vector | None:
    """−H⁻¹∇f, or None if the Hessian H has no inverse.

    It is solved in fractions. NumPy rounds differently on different processors, so that the same link
    would give another descent on another machine.
    """
    # SymPy is slow to load, so `import univmin` does without it.
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix
    from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

    rows = [[*row, -slope] for row, slope in zip(problem.f.hessian(point), gradient, strict=True)]
    if not np.isfinite(rows).all():
        return None
    system = DomainMatrix.from_list([[entry.as_integer_ratio() for entry in row] for row in rows], QQ)
    try:
        solution = system[:, :-1].lu_solve(system[:, -1:])
        return tuple(int(part.numerator) / int(part.denominator) for part in solution.flat())
    except (DMNonInvertibleMatrixError, OverflowError):
        return None


def _steepest(problem: DescentProblem, point: Vector, gradient: Vector, distance: float) -> Heading:
    direction = tuple(-problem.sign * slope + 0.0 for slope in gradient)
    return Heading(Choice.GRADIENT, direction, _step_for(distance, direction), gradient)


def _newton(problem: DescentProblem, point: Vector, gradient: Vector, distance: float) -> Heading:
    direction = newton_direction(problem, point, gradient)
    if direction and problem.sign * slope_along(direction, gradient) < 0:
        return Heading(Choice.HESSIAN, direction, 1.0, gradient)
    choice = Choice.NOT_DOWNHILL if direction else Choice.NO_INVERSE
    return _steepest(problem, point, gradient, distance)._replace(choice=choice)


def _by_gradient(
    heading_at: Callable[[DescentProblem, Vector, Vector, float], Heading], problem: DescentProblem
) -> Rule:
    point = problem.start
    distance = _FIRST_MOVE * problem.scale_at(point)
    tol = gradient_tol(problem)
    while True:
        gradient = problem.f.gradient(point)
        if not math.isfinite(length := math.hypot(*gradient)):
            return End.NO_GRADIENT
        if length <= tol:
            return End.LEVEL
        reached = yield heading_at(problem, point, gradient, distance)
        if reached == point:
            return End.SETTLED
        distance = math.dist(point, reached)
        point = reached


def _are_dependent(directions: list[Vector]) -> bool:
    units = [np.array(direction) / math.hypot(*direction) for direction in directions]
    return bool(np.linalg.svd(np.array(units), compute_uv=False).min() < LEAST_INDEPENDENCE)


def _powell(problem: DescentProblem) -> Rule:
    """Powell's basic procedure (1964). Where its directions become dependent, it goes back to the axes."""
    axes: list[Vector] = [tuple(row) for row in np.eye(len(problem.start)).tolist()]
    directions = axes
    were_reset = False
    point = problem.start
    distance = _FIRST_MOVE * problem.scale_at(point)
    while True:
        first = point
        for direction in directions:
            choice = Choice.AXIS if direction in axes else Choice.EARLIER_MOVE
            point = yield Heading(
                Choice.AXIS_AGAIN if were_reset else choice, direction, _step_for(distance, direction)
            )
            were_reset = False
        distance = math.dist(first, point)
        if distance <= MOVE_TOL * problem.scale_at(point):
            return End.SETTLED
        move = tuple(new - old for new, old in zip(point, first, strict=True))
        point = yield Heading(Choice.MOVE, move, 1.0)
        directions = [*directions[1:], move]
        if were_reset := _are_dependent(directions):
            directions = axes


RULES: dict[Directions, Callable[[DescentProblem], Rule]] = {
    Directions.STEEPEST: partial(_by_gradient, _steepest),
    Directions.NEWTON: partial(_by_gradient, _newton),
    Directions.POWELL: _powell,
}
