"""A line through a surface, φ(α) = f(p + α·d), as a formula in α."""

from functools import lru_cache
from typing import Any

from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.reading.formulas import tree
from univmin.reading.formulas.core import Formula
from univmin.reading.formulas.surfaces import Surface, Vector
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.writing.latex import latex
from univmin.reading.formulas.writing.plain import plain

STEP = "α"
# A number with more digits than anyone types was computed, as a gradient is, and is shown rounded.
_MOST_DIGITS_TYPED = 12
_DIGITS_SHOWN = 6


class Line(Formula):
    """`through` is the point p. α is a multiple of `direction`, d, and not a distance.

    A descent makes hundreds of lines, and most are only evaluated. The surface does that, so unlike other
    formulas a line makes its tree only when it is to be written, sampled or differentiated.
    """

    letter = "φ"
    variable = STEP
    reading_hints = doubts = constants = ()
    stated_limits = None

    def __init__(self, surface: Surface, through: Vector, direction: Vector) -> None:
        self.surface = surface
        self.through = through
        self.direction = direction
        if any(node.kind is Kind.SERIES and node.name == STEP for node in surface.tree.walk()):
            raise InputError(f"{STEP} is the step along the line. Give the sum another index, such as k.")
        self.hints = surface.hints
        self.stated_maximize = surface.stated_maximize
        # Each coordinate takes a product and a sum.
        self.cost = surface.cost + 2 * len(through)

    @lazy
    def tree(self) -> Node:  # type: ignore[override]
        coordinates = map(_coordinate, self.through, self.direction)
        return tree.substituted(
            self.surface.tree, dict(zip(self.surface.variables, coordinates, strict=True))
        )

    @lazy
    def text(self) -> str:  # type: ignore[override]
        return plain(self.tree)

    def _double(self, values: list[float]) -> float:
        return self.surface(self.point_at(values[0]))

    def __repr__(self) -> str:
        return f"along({self.surface.text!r}, through={self.through}, direction={self.direction})"

    def __reduce__(self) -> tuple[Any, ...]:
        return line, (self.surface, self.through, self.direction)

    def point_at(self, alpha: float) -> Vector:
        """p + α·d."""
        return tuple(p + alpha * d for p, d in zip(self.through, self.direction, strict=True))

    def typeset(self, node: Node) -> str:
        return latex(_rounded(node))

    @lazy
    def short(self) -> str:
        """Like `plain`, but rounded for reading as `latex` is."""
        return plain(_rounded(self.tree))


@lru_cache(maxsize=256)
def line(surface: Surface, through: Vector, direction: Vector) -> Line:
    """The same line is the same object, so the entrants of a race share its derivative and its samples."""
    return Line(surface, through, direction)


def _coordinate(start: float, rate: float) -> Node:
    """start + rate·α, written as one would by hand."""
    if rate == 0:
        return tree.literal(start)
    alpha = Node(Kind.LETTER, name=STEP)
    if start == 0 and rate == -1:
        return tree.negate(alpha)
    if start == 0 and rate != 1:
        return tree.binary(tree.literal(rate), "*", alpha)
    move = alpha if abs(rate) == 1 else tree.binary(tree.literal(abs(rate)), "*", alpha)
    if start == 0:
        return move
    return tree.binary(tree.literal(start), "+" if rate > 0 else "-", move)


def _rounded(node: Node) -> Node:
    if node.kind is not Kind.NUMBER:
        return Node(node.kind, [_rounded(child) for child in node.children], node.operators, node.name)
    nearly = float(f"{node.value:.{_MOST_DIGITS_TYPED}g}")
    if nearly == node.value:
        return node
    return tree.literal(float(f"{node.value:.{_DIGITS_SHOWN}g}"))
