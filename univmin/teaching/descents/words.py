"""The sentence and the decision of each step of a descent."""

import math
from dataclasses import replace

from univmin.base.wording import counted, digits_apart, format_number, listed, vector
from univmin.descending.directions import gradient_tol, newton_direction
from univmin.descending.problem import Directions
from univmin.descending.record import Choice, DescentRecord, End, SearchedLine
from univmin.descending.searching import has_no_minimum
from univmin.reading.formulas import Vector
from univmin.solving.along import slope_along
from univmin.solving.orders import FUNCTION_NAMES
from univmin.teaching.steps import Check, Decision

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# More coordinates than this would crowd a sentence, and are left to Details.
_MOST_COORDINATES = 3
_ANSWER_DIGITS = 6
_STEEPEST = "‹−|›∇f"

_OPENINGS = {
    Directions.STEEPEST: f"Each line will follow {_STEEPEST}, along which f ‹falls|rises› fastest.",
    Directions.NEWTON: "Each line will aim at the ‹minimum|maximum› of a quadratic model of f.",
    Directions.POWELL: "The first lines follow the axes. No derivative of f is needed.",
}
_POWELLS_REASONS = {
    Choice.AXIS: "With no gradient to say which way is ‹down|up›, α may be negative.",
    Choice.AXIS_AGAIN: "The directions had become nearly dependent, so that some points were out of their "
    "reach. They are the axes again.",
    Choice.EARLIER_MOVE: "It took the place of the oldest direction. Such moves tend to lie along a valley.",
    Choice.MOVE: "On a quadratic in n variables, the moves of n cycles are conjugate: a search along one "
    "does not spoil the others. So the last of them ends at the ‹minimum|maximum›.",
}


def point_name(number: int) -> str:
    return f"p{number}".translate(_SUBSCRIPTS)


def _with_coordinates(name: str, point: Vector, digits: int = 4) -> str:
    return f"{name} = {vector(point, digits)}" if len(point) <= _MOST_COORDINATES else name


def new_coordinates(descent: DescentRecord, number: int) -> str:
    """Those of a line's end, with the digits to tell it from the line's start."""
    old, new = descent.path[number - 1 : number + 1]
    if len(new) > _MOST_COORDINATES:
        return ""
    most_changed = max(zip(old, new, strict=True), key=lambda pair: abs(pair[1] - pair[0]))
    return vector(new, min(digits_apart(most_changed), _ANSWER_DIGITS))


def opening_sentence(descent: DescentRecord) -> str:
    start = _with_coordinates(point_name(0), descent.problem.start)
    plan = _OPENINGS[descent.problem.directions]
    return f"Start at {start}, where f = {format_number(descent.values[0])}. {plan}"


def opening_decision(descent: DescentRecord) -> Decision:
    return Decision(
        lead="Along a line from p in the direction d, f is a function of one variable",
        formula="φ(α) = f(p + α·d)",
        reason=f"On each line, {descent.problem.search.title} chooses the step length α.",
    )


def _direction_in_words(descent: DescentRecord, searched: SearchedLine) -> str:
    match searched.choice:
        case Choice.HESSIAN:
            return "Newton’s direction"
        case Choice.AXIS | Choice.AXIS_AGAIN:
            return f"the {descent.problem.f.variables[searched.line.direction.index(1)]} axis"
        case Choice.EARLIER_MOVE:
            return "an earlier cycle’s move"
        case Choice.MOVE:
            return "the cycle’s whole move"
        case Choice.GRADIENT:
            return _STEEPEST
    return f"{_STEEPEST}, since Newton’s direction fails"


def _finding(descent: DescentRecord, searched: SearchedLine) -> str:
    step = f"α = {format_number(searched.alpha)}"
    if descent.problem.search.aim != "step":
        return f"finds {step}"
    rejected = sum(alpha not in (0, searched.alpha) for alpha, _ in searched.runs[-1].evaluations)
    return (
        f"rejects {counted(rejected, 'trial')} and accepts {step}" if rejected else f"accepts {step} at once"
    )


def line_sentence(descent: DescentRecord, number: int) -> str:
    searched = descent.lines[number - 1]
    way = f"Line search {number} follows {_direction_in_words(descent, searched)}."
    spent = counted(searched.cost, "evaluation")
    if has_no_minimum(searched, descent.problem):
        return f"{way} After {spent}, f is still ‹falling|rising› that way, so there is no point to go to."
    if not searched.moved:
        return f"{way} In {spent}, it finds no ‹lower|higher› point, so p stays."
    change = format_number(abs(descent.values[number] - descent.values[number - 1]), 3)
    return (
        f"{way} It {_finding(descent, searched)}, "
        f"so f ‹falls|rises› by {change}, to {format_number(descent.values[number])}. That took {spent}."
    )


def _turn(before: Vector, after: Vector) -> float:
    """In degrees."""
    one, other = ([part / math.hypot(*direction) for part in direction] for direction in (before, after))
    return math.degrees(math.acos(min(max(slope_along(tuple(one), tuple(other)), -1), 1)))


def _steepest_decision(descent: DescentRecord, number: int) -> Decision:
    direction = descent.lines[number - 1].line.direction
    decision = Decision(
        lead="The steepest direction",
        formula=_with_coordinates(f"d = {_STEEPEST}", direction),
        reason="The gradient ∇f is at right angles to the contour through the point.",
    )
    if number == 1 or len(direction) == 1:
        return decision
    turn = round(_turn(descent.lines[number - 2].line.direction, direction))
    if turn == 90:
        reason = (
            "An exact search stops where its line touches a contour. The next gradient is at right angles "
            "to that contour, so the path zigzags."
        )
    else:
        side = "short of" if turn < 90 else "beyond"
        reason = f"The last search was not exact: it stopped {side} a ‹minimum|maximum› of its line."
    check = Check("Is this line at right angles to the last?", turn == 90, f"the path turns by {turn}°")
    return replace(decision, checks=[check], reason=reason)


def _newton_decision(descent: DescentRecord, searched: SearchedLine) -> Decision:
    problem = descent.problem
    assert searched.gradient is not None
    direction = newton_direction(problem, searched.line.through, searched.gradient)
    if direction is None:
        return Decision(
            checks=[Check("Does the Hessian H have an inverse?", False)],
            reason=f"Without one there is no Newton direction, so this line follows {_STEEPEST}.",
        )
    slope = slope_along(direction, searched.gradient)
    relation = "is less than 0" if slope < 0 else "is more than 0"
    leads_down = searched.choice is Choice.HESSIAN
    comparison = f"∇f·d = {format_number(slope, 3)} {relation if slope else ''}".strip()
    checks = [Check("Does Newton’s direction d lead ‹down|up›?", leads_down, comparison)]
    if not leads_down:
        reason = f"The quadratic model of f has no ‹minimum|maximum› here, so this line follows {_STEEPEST}."
        return Decision(checks=checks, reason=reason)
    step = f"α = {format_number(searched.alpha)}"
    if problem.search.aim != "step":
        reason = "The quadratic model of f is level at α = 1. The better the model, the nearer α is to 1."
        return Decision(checks=checks, lead="The step length", formula=step, reason=reason)
    checks.append(
        Check("Is the full step, α = 1, accepted?", searched.alpha == 1, "" if searched.alpha == 1 else step)
    )
    if searched.alpha == 1:
        reason = (
            "It goes where the quadratic model of f is level. Near a ‹minimum|maximum›, no search is needed."
        )
    else:
        reason = "The quadratic model of f is poor that far away, so the search must choose another step."
    return Decision(checks=checks, reason=reason)


def _powell_decision(descent: DescentRecord, number: int) -> Decision:
    searched = descent.lines[number - 1]
    count = len(descent.problem.start)
    cycles_done, place = divmod(number - 1, count + 1)
    if searched.choice is Choice.MOVE:
        lead = f"Cycle {cycles_done + 1} ends along its whole move"
        name = f"d = {point_name(number - 1)} − {point_name(number - 1 - count)}"
    else:
        lead = f"Cycle {cycles_done + 1}, direction {place + 1} of {count}"
        name = "d"
    formula = _with_coordinates(name, searched.line.direction, 3)
    return Decision(lead=lead, formula=formula, reason=_POWELLS_REASONS[searched.choice])


def line_decision(descent: DescentRecord, number: int) -> Decision:
    match descent.problem.directions:
        case Directions.STEEPEST:
            return _steepest_decision(descent, number)
        case Directions.NEWTON:
            return _newton_decision(descent, descent.lines[number - 1])
        case Directions.POWELL:
            return _powell_decision(descent, number)


def result_sentence(descent: DescentRecord) -> str:
    point = _with_coordinates(point_name(len(descent.lines)), descent.path[-1], _ANSWER_DIGITS)
    value = format_number(descent.values[-1], _ANSWER_DIGITS)
    return f"{descent.outcome}: f = {value} at {point}. {descent.message}"


def evaluations_in_words(descent: DescentRecord) -> str:
    kinds = (FUNCTION_NAMES[0], "slopes or gradients", "second derivatives")
    counts = (descent.nfev, descent.njev, descent.nhev)
    parts = [f"{count:,} of {kind}" for kind, count in zip(kinds, counts, strict=True) if count]
    total = counted(descent.costs[-1], "evaluation")
    return f"{total}: {listed(parts)}" if len(parts) > 1 else total


def result_decision(descent: DescentRecord) -> Decision:
    problem = descent.problem
    reason = f"It took {counted(len(descent.lines), 'line')}, and {evaluations_in_words(descent)}."
    if not problem.directions.use_gradient or descent.end in (End.UNBOUNDED, End.NO_GRADIENT):
        return Decision(reason=reason)
    length = math.hypot(*problem.f.gradient(descent.path[-1]))
    tol = gradient_tol(problem)
    comparison = f"‖∇f‖ = {format_number(length, 3)}"
    if length:
        comparison += f" is {'at most' if length <= tol else 'more than'} {format_number(tol, 3)}"
    return Decision(checks=[Check("Is the gradient near 0?", length <= tol, comparison)], reason=reason)
