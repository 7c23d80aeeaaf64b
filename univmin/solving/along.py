"""Checks a point and a direction, and makes the line through a surface that they give."""

import math
import re
from collections.abc import Sequence
from typing import Any

from univmin.base.errors import InputError
from univmin.base.wording import counted, listed, oriented, vector
from univmin.reading.formulas import Formula, Line, Surface, Vector, line, surface
from univmin.reading.formulas.text.heading import VARIABLE, variables_in
from univmin.solving.options import as_number, split_numbers
from univmin.solving.stated import settle_aim

# What a book writes around a vector: x⁰ = (1, 2)ᵀ.
_NAME_OF_VECTOR = re.compile(r"^[^=,;]*=\s*(?=[(\[][^=]*$)")
_TRANSPOSED = re.compile(r"(?<=[)\]])\s*(?:ᵀ|\^?\s*[T⊤]|\^\{T\}|['′])\s*$")
_NAMED_COORDINATE = re.compile(rf"\s*({VARIABLE})\s*=(.*)")


def along(
    f: str | Formula, through: Sequence[float] | str, direction: Sequence[float] | str | None = None
) -> Line:
    """φ(α) = f(through + α·direction), as a formula that every method takes.

    The default direction is −∇f at the point, or +∇f if the formula says to maximize.
    """
    return line_through(f, through, direction, maximize=None)


def line_through(f: object, through: object, direction: object, maximize: object) -> Line:
    whole = as_surface(f)
    if through is None:
        raise InputError("A direction needs a point to start from. Give the point, `through`, as well.")
    point = as_vector(through, "point", whole.variables)
    if not math.isfinite(whole(point)):
        raise InputError(
            f"f is undefined or infinite at the point {vector(point)}. Choose a point where it has a value."
        )
    if direction is None:
        return line(whole, point, _steepest(whole, point, maximize))
    steps = as_vector(direction, "direction", whole.variables)
    if not any(steps):
        raise InputError(
            f"The direction {vector(steps)} is zero, so it leads nowhere. "
            "Give another, or leave it out for the steepest one."
        )
    return line(whole, point, steps)


def slope_along(direction: Vector, gradient: Vector) -> float:
    """∇f·d."""
    return sum(part * slope for part, slope in zip(direction, gradient, strict=True))


def wrong_way(phi: Any, maximize: bool) -> tuple[str, ...]:
    """A remark if d leads away from what is sought."""
    try:
        gradient = phi.surface.gradient(phi.through)
    except InputError:
        return ()
    slope = slope_along(phi.direction, gradient)
    leads_away = slope < 0 if maximize else slope > 0
    if not leads_away:
        return ()
    said = (
        "The direction d points ‹uphill|downhill›: the slope φ′(0) = ∇f·d is ‹positive|negative›, "
        "so d is not ‹a descent|an ascent› direction. Try −d."
    )
    return (oriented(said, maximize),)


def as_surface(f: object) -> Surface:
    if isinstance(f, Surface):
        return f
    text = f.text if isinstance(f, Formula) else f
    if not isinstance(text, str):
        raise InputError(
            f'A line needs f as a formula, such as "x^2 + y^2", not {type(f).__name__}. '
            "For a Python function, write φ yourself: lambda alpha: f(p + alpha * d)."
        )
    return surface(text)


def as_vector(value: Any, name: str, variables: Sequence[str]) -> Vector:
    """One number for each variable, from a sequence or from text such as "(1, pi/2)" or "x = 1, y = 2"."""
    if isinstance(value, str):
        value = _TRANSPOSED.sub("", _NAME_OF_VECTOR.sub("", value))
    if isinstance(value, str) and "=" in value:
        items = _by_name(value, name, variables)
    else:
        items = split_numbers(value, len(variables))
    if len(items) != len(variables):
        raise InputError(
            f"The {name} has {counted(len(items), 'coordinate')}, but the formula has "
            f"{counted(len(variables), 'variable')}, {listed(variables)}. Give one number for each."
        )
    # Adding zero turns −0 into 0.
    return tuple(
        as_number(item, f"The {name}’s {variable}") + 0.0
        for variable, item in zip(variables, items, strict=True)
    )


def _by_name(text: str, name: str, variables: Sequence[str]) -> list[str]:
    matches = map(_NAMED_COORDINATE.fullmatch, re.split(r"[,;](?=[^,;=]*=)", text))
    named = [(variables_in(match[1])[0], match[2]) for match in matches if match]
    if sorted(variable for variable, _ in named) != sorted(variables) or len(named) != text.count("="):
        raise InputError(f"The {name} must give one number for each variable: {listed(variables)}.")
    return [dict(named)[variable] for variable in variables]


def _steepest(whole: Surface, point: Vector, maximize: object) -> Vector:
    try:
        gradient = whole.gradient(point)
    except InputError:
        raise InputError("The gradient is too large to work out. Give a direction.") from None
    if not all(map(math.isfinite, gradient)) or not any(gradient):
        fault = "undefined or infinite" if any(gradient) else "zero"
        raise InputError(
            f"The gradient ∇f is {fault} at the point {vector(point)}, so no direction is the steepest. "
            "Give a direction, or choose another point."
        )
    is_ascent, _ = settle_aim(whole, maximize)
    return tuple((slope if is_ascent else -slope) + 0.0 for slope in gradient)
