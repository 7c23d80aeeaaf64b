"""How a scene writes its numbers: with digits enough to tell them apart, and as the user's own f."""

import math
import operator
import unicodedata
from collections.abc import Iterable

from univmin.base.wording import digits_apart, format_number
from univmin.solving.events import Bracket
from univmin.solving.problem import Problem
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Polynomial

# A point's name, and the value that the method saw there.
Named = tuple[str, float]

_RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
_FLIPPED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤"}
_POWERS = ("", "·s", "·s²", "·s³")


def compared(rule: str, left: float, relation: str, right: float) -> Working:
    digits = digits_apart((left, right), 3)
    numbers = f"{format_number(left, digits)} {relation} {format_number(right, digits)}"
    return Working(rule, numbers, _RELATIONS[relation](left, right))


def ascii_name(name: str) -> str:
    """v₁ as v1, a′ as a and x_c as xc, for programs and spreadsheets."""
    return unicodedata.normalize("NFKC", name).replace("′", "").replace("_", "")


def operand(number: str) -> str:
    return f"({number})" if number.startswith("−") else number


def sum_of(terms: Iterable[tuple[float, str]]) -> str:
    """Such as "2 − 3·s", from coefficients and what each multiplies."""
    (first, factor), *rest = terms
    later = (f" {'−' if value < 0 else '+'} {format_number(abs(value))}{factor}" for value, factor in rest)
    return format_number(first) + factor + "".join(later)


class Writer:
    problem: Problem
    focus: Bracket
    points: dict[str, float]

    def written(self, value: float, digits: int) -> str:
        return format_number(
            value, min(digits, 9 if self.problem.arithmetic.name == "single" else 17), zeros=True
        )

    def xs(self, *values: float) -> list[str]:
        """Abscissae, with digits enough to tell them from each other and to place them in the focus."""
        digits = max(digits_apart(values), digits_apart(self.focus))
        return [self.written(value, digits) for value in values]

    def x(self, value: float, others: Iterable[float] = ()) -> str:
        """With digits enough to tell it from the nearest of the others."""
        apart = [other for other in others if other != value and math.isfinite(other)]
        return self.xs(value, min(apart, key=lambda other: abs(other - value), default=value))[0]

    def span(self, a: float, b: float) -> str:
        return "[{}, {}]".format(*self.xs(a, b))

    def fs(self, *values: float) -> list[str]:
        """Values that the method saw, as the user's own f or f′."""
        # Values that tie must be seen to, in all their digits.
        digits = 17 if len(set(values)) < len(values) else digits_apart(values)
        return [self.written(self.problem.sign * value, digits) for value in values]

    def f(self, value: float) -> str:
        return self.fs(value)[0]

    def versus(self, one: Named, other: Named) -> str:
        """How f compares at two points, in words."""
        (low_name, low), (high_name, high) = sorted((one, other), key=lambda point: point[1])
        if low == math.inf:
            return f"f has no finite value at either {one[0]} or {other[0]}"
        if high == math.inf:
            return (
                f"f has no finite value at {high_name}, "
                f"which counts as worse than f({low_name}) = {self.f(low)}"
            )
        first, second = self.fs(one[1], other[1])
        if low == high:
            return f"f({one[0]}) and f({other[0]}) are both {first}"
        side = "‹below|above›" if one[1] < other[1] else "‹above|below›"
        return f"f({one[0]}) = {first} is {side} f({other[0]}) = {second}"

    def rounding_remark(self, rounding: bool) -> str:
        return " Rounding in f decided this, so the part given up may hold the ‹minimum|maximum›." * rounding

    def f_test(self, one: Named, relation: str, other: Named) -> Working:
        """A test that the method made of two values, in terms of the user's f."""
        sign = _FLIPPED[relation] if self.problem.maximize else relation
        lacking = [name for name, value in (one, other) if value == math.inf]
        numbers = f" {sign} ".join(self.fs(one[1], other[1]))
        return Working(
            f"f({one[0]}) {sign} f({other[0]})",
            f"no value at {' or '.join(lacking)}: the worst there is" if lacking else numbers,
            _RELATIONS[relation](one[1], other[1]),
        )

    def slope_test(self, name: str, slope: float, relation: str) -> Working:
        sign = _FLIPPED[relation] if self.problem.maximize else relation
        return Working(f"f′({name}) {sign} 0", f"{self.f(slope)} {sign} 0", _RELATIONS[relation](slope, 0))

    def formula_of(self, model: Polynomial, origin: str) -> list[Working]:
        """A model in powers of the distance s from a named point, and where it is level."""
        shifted, unit, own = list(model.coefficients), 1.0, []
        shift = (self.points[origin] - model.origin) / model.unit
        for power in range(len(shifted)):
            # Horner's rule, repeated, gives the coefficients about the new origin one by one.
            for k in range(len(shifted) - 2, power - 1, -1):
                shifted[k] += shift * shifted[k + 1]
            own.append(self.problem.sign * shifted[power] / unit if unit else math.nan)
            unit *= model.unit
        if not all(map(math.isfinite, own)):
            return []
        formula = Working(f"p({origin} + s) =", sum_of(zip(own, _POWERS, strict=False)))
        if len(own) > 3:
            slope = sum_of(zip((own[1], 2 * own[2], 3 * own[3]), _POWERS, strict=False))
            return [formula, Working("p is level where", f"{slope} = 0")]
        vertex = Working(
            "its vertex is at s =", f"{format_number(-own[1])} / (2·{operand(format_number(own[2]))})"
        )
        return [formula, vertex] if own[2] else [formula]
