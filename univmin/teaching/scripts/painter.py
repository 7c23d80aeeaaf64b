"""Turns the marks of steps into the pictures of a script."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from univmin.base.wording import oriented
from univmin.teaching.contract import NO_FINITE_VALUE, EarlierPoint, LastingMark, Picture
from univmin.teaching.marks import Dot, Lines, Mark, Path, Polynomial, named_together
from univmin.teaching.pictures.views import axis
from univmin.teaching.spans import Span
from univmin.teaching.walkthrough import Walkthrough


def own_value(seen: float, sign: int) -> float:
    """The user's own f, in a form that JSON can hold. An undefined one counts as the worst there is."""
    if math.isfinite(seen):
        return sign * seen
    return -sign * NO_FINITE_VALUE if seen < 0 else sign * NO_FINITE_VALUE


def _has_a_place(mark: Mark) -> bool:
    for name in mark.__slots__:
        value = getattr(mark, name)
        for part in value if isinstance(value, tuple) else (value,):
            if isinstance(part, float) and not math.isfinite(part):
                return False
    return not isinstance(mark, Lines) or bool(mark.slopes)


class Painter:
    """Each distinct mark is sent once, and pictures list their marks by number."""

    def __init__(self, maximize: bool) -> None:
        self.maximize = maximize
        self.sign = -1 if maximize else 1
        self.marks: list[Mark] = []
        self._numbers: dict[Mark, int | None] = {}

    def _as_shown(self, mark: Mark) -> Mark:
        """With the user's own heights, and words that fit the aim."""
        # A map has no heights, and a plot of data has the user's own.
        sign = 1 if mark.pane in ("map", "data") else self.sign
        if not isinstance(mark, Lines) and (note := oriented(mark.note, self.maximize)) != mark.note:
            mark = replace(mark, note=note)
        if isinstance(mark, Dot) and mark.y is not None and own_value(mark.y, sign) != mark.y:
            return replace(mark, y=own_value(mark.y, sign))
        if isinstance(mark, Polynomial) and sign < 0:
            return replace(mark, coefficients=tuple(-value for value in mark.coefficients))
        if isinstance(mark, Lines) and sign < 0:
            slopes = tuple(-slope for slope in mark.slopes)
            return replace(mark, slopes=slopes, intercepts=tuple(-height for height in mark.intercepts))
        if isinstance(mark, Path) and sign < 0:
            return replace(mark, ys=tuple(-y for y in mark.ys))
        return mark

    def numbers(self, marks: Sequence[Mark]) -> list[int]:
        found = []
        for mark in named_together(marks):
            if mark not in self._numbers:
                shown = self._as_shown(mark)
                self._numbers[mark] = None
                if _has_a_place(shown):
                    self._numbers[mark] = len(self.marks)
                    self.marks.append(shown)
            if (number := self._numbers[mark]) is not None:
                found.append(number)
        return found

    def picture(
        self,
        view: int,
        marks: Sequence[Mark],
        before: Picture | None = None,
        close_up: Span | None = None,
        beside: int | None = None,
    ) -> Picture:
        """`before` is the picture that this one follows."""
        numbers = self.numbers(marks)
        own_axis = axis(*close_up) if close_up else None
        return Picture(view, numbers, own_axis, self._origin(numbers, view, before), beside)

    def _origin(self, numbers: Sequence[int], view: int, before: Picture | None) -> int | None:
        """The best named point. While the view stays it is the same point, so that the ticks stay too."""
        named: dict[int, tuple[float, float]] = {}
        for number in numbers:
            mark = self.marks[number]
            evaluated = isinstance(mark, Dot) and mark.y is not None and abs(mark.y) < NO_FINITE_VALUE
            if (
                isinstance(mark, Dot)
                and evaluated
                and mark.pane == "f"
                and mark.name
                and mark.role in _ON_THE_CURVE
            ):
                named[number] = mark.x, self.sign * (mark.y or 0.0)
        if before and before.view == view and before.origin is not None:
            old = self.marks[before.origin]
            for number, (x, _) in named.items():
                if isinstance(old, Dot) and x == old.x:
                    return number
        return min(named, key=lambda number: named[number][1], default=None)

    def lasting(self, walkthrough: Walkthrough, step_of: Callable[[int], int] = int) -> list[LastingMark]:
        """`step_of` turns the walkthrough's steps into the player's."""
        found = []
        until: dict[float, int] = {}
        for number in reversed(range(len(walkthrough.steps))):
            for key, marks in walkthrough.steps[number].lasting.items():
                found += [LastingMark(mark, step_of(number), until.get(key)) for mark in self.numbers(marks)]
                until[key] = step_of(number)
        return found[::-1]


# The roles of points that stand where f was evaluated, and not where a fitted curve put them.
_ON_THE_CURVE = ("point", "ranked", "best", "golden")


def trail_of(walkthrough: Walkthrough, step_of: Callable[[int], int] = int) -> list[EarlierPoint]:
    """Each point at which f was evaluated, with the step that did it."""
    return [
        EarlierPoint(point.x, point.values[0], step_of(point.steps[0]))
        for point in walkthrough.points
        if 0 in point.steps and math.isfinite(point.x) and math.isfinite(point.values[0])
    ]
