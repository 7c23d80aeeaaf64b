"""What a derivative is where the function has none."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from univmin.reading.formulas.tree import Kind, Node, is_condition

_STEPS = "is flat between its jumps, and its derivative is taken as 0 at the jumps too."
_NOTES = {
    "abs": "abs has a corner where its argument is 0. There its derivative is taken as 0.",
    **{name: f"{name} {_STEPS}" for name in ("sign", "floor", "ceil", "round", "trunc", "heaviside")},
    **{
        name: f"{name} has a corner where its arguments are equal. There the slope of the first is used."
        for name in ("max", "min")
    },
    **{
        name: f"{name} jumps at multiples of the divisor. The derivative ignores the jumps."
        for name in ("mod", "fmod")
    },
}
_CASES = "Where two pieces of the formula meet, the slope of the piece that includes the point is used."
_COMPARISON = f"A comparison used as a number {_STEPS}"
_ROOT = "A root can have a corner where its argument touches 0. There the mean of the two slopes is used."
# About the cube root of the rounding unit, which suits a central difference.
_STEP = 2.0**-17


def kink_notes(tree: Node, variable: str) -> tuple[str, ...]:
    notes: list[str] = []
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if variable not in node.letters:
            continue
        children = node.children
        if node.kind is Kind.CASES:
            notes += [_CASES for test, _ in node.branches() if variable in test.letters]
            children = (*children[1::2], children[-1])
        elif is_condition(node):
            notes.append(_COMPARISON)
        elif node.kind is Kind.CALL and node.name in _NOTES:
            notes.append(_NOTES[node.name])
        elif _may_have_cusp(node):
            notes.append(_ROOT)
        waiting += reversed(children)
    return tuple(dict.fromkeys(notes))


def _may_have_cusp(node: Node) -> bool:
    """The plain cases: sqrt(u^2), sqrt(|u|) and u^(2/3)."""
    if node.kind is Kind.CALL and node.name in ("sqrt", "cbrt"):
        return node.children[0].kind is Kind.POWER or node.children[0].name == "abs"
    if node.kind is Kind.POWER and node.children[1].operators == ("/",):
        top, bottom = node.children[1].children
        return 0 < top.value < bottom.value and top.value % 2 == 0
    return False


def mend_slope(slope: Any, function: Callable[[Any], Any], x: Any) -> Any:
    """A finite slope where the rules give 0/0 or ∞ at a corner, as they do for sqrt(x^2) at 0."""
    middle = function(x)
    if not abs(middle) < math.inf:
        return slope
    step = _STEP * max(1.0, abs(x))
    sides = [(middle - function(x - step)) / step, (function(x + step) - middle) / step]
    sides = [side for side in sides if abs(side) < math.inf]
    is_corner = len(sides) == 2 and sides[0] * sides[1] <= 0
    return sum(sides) / len(sides) if is_corner or (sides and slope != slope) else slope


def mend_slopes(slopes: Any, function: Callable[[Any], Any], xs: Any) -> Any:
    """`mend_slope` on arrays."""
    middle = function(xs)
    step = _STEP * np.maximum(1.0, np.abs(xs))
    sides = np.array([(middle - function(xs - step)) / step, (function(xs + step) - middle) / step])
    usable = np.isfinite(sides)
    is_corner = usable.all(axis=0) & (sides[0] * sides[1] <= 0)
    mean = np.where(usable, sides, 0.0).sum(axis=0) / usable.sum(axis=0)
    return np.where(is_corner | np.isnan(slopes), mean, slopes)
