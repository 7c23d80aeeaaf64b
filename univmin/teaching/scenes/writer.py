"""How a scene writes its numbers: few digits, as the user's own f, and differences where digits run long."""

import math
from collections.abc import Iterable, Sequence

from univmin.base.wording import digits_apart, format_number
from univmin.solving.problem import Problem
from univmin.teaching.marks import Polynomial
from univmin.teaching.steps import Named

# More significant digits than these are not read at a glance, so a difference is given instead.
MOST_DIGITS = 6
# A length or a difference needs no more than these.
FEW_DIGITS = 3
# A point is given to one part in this many of the step that is to be taken from it.
STEP_ACCURACY = 30

_POWERS = ("", "·s", "·s²", "·s³")


def number(value: float, digits: int = 4) -> str:
    """1.0002 is "1.000", so that "1" always means exactly 1. Small numbers get an exponent, not zeros."""
    if 0 < abs(value) < 0.01 and digits > 4:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        return f"{mantissa}e{int(exponent)}".replace("-", "−")
    return format_number(value, digits, zeros=True)


def length(value: float) -> str:
    return format_number(abs(value), FEW_DIGITS)


def operand(text: str) -> str:
    """A negative number in brackets, for use inside a formula."""
    return f"({text})" if text.startswith("−") else text


def sum_of(terms: Iterable[tuple[float, str]]) -> str:
    """Such as "2 − 3·s", from coefficients and what each multiplies."""
    (first, factor), *rest = terms
    text = format_number(first) + factor
    for value, factor in rest:
        text += f" {'−' if value < 0 else '+'} {format_number(abs(value))}{factor}"
    return text


def _offset(name: str, difference: float) -> str:
    """Such as "x − 4e−8"."""
    return f"{name} {'−' if difference < 0 else '+'} {length(difference)}"


def _nearest(value: float, others: Iterable[tuple[str, float | None]]) -> tuple[str, float] | None:
    apart = [
        (name, other) for name, other in others if other is not None and 0 < abs(other - value) < math.inf
    ]
    return min(apart, key=lambda entry: abs(entry[1] - value), default=None)


def compare(name: str, value: float, other_name: str, other: float) -> str:
    """A true statement, such as "step = 0.101 is less than limit = 0.764". A name may be empty."""
    digits = digits_apart((value, other), FEW_DIGITS)
    relation = "less than" if value < other else "more than"
    if digits > MOST_DIGITS:
        first = name or number(value)
        return f"{first} is {relation} {other_name or number(other)} by {length(value - other)}"
    first = f"{name} = {number(value, digits)}".removeprefix(" = ")
    second = f"{other_name} = {number(other, digits)}".removeprefix(" = ")
    if value == other:
        return f"{first} equals {second}"
    return f"{first} is {relation} {second}"


def interval(a: float, b: float) -> str:
    """Such as "[0.25, 0.75]", or "[a, b]" once the ends share too many digits."""
    digits = digits_apart((a, b))
    if digits > MOST_DIGITS:
        return "[a, b]"
    return f"[{number(a, digits)}, {number(b, digits)}]"


def where(point: Named, among: Iterable[Named] = ()) -> str:
    """Such as "u = 1.427", with digits to tell it from the nearest of the others, or else "u = x − 4e−8"."""
    nearest = _nearest(point.x, ((other.name, other.x) for other in among))
    if nearest is None:
        return f"{point.name} = {number(point.x)}"
    digits = digits_apart((point.x, nearest[1]))
    if digits > MOST_DIGITS:
        return f"{point.name} = {_offset(nearest[0], point.x - nearest[1])}"
    return f"{point.name} = {number(point.x, digits)}"


def positions(points: Sequence[Named], step: float) -> list[str]:
    """Facts such as "x = 1.99922", with the digits to add this step to them. None if that takes too many."""
    digits = max(digits_apart((point.x, point.x + step / STEP_ACCURACY)) for point in points)
    if digits > MOST_DIGITS:
        return []
    return [f"{point.name} = {number(point.x, digits)}" for point in points]


def side(x: float, of: float) -> str:
    return "right" if x > of else "left"


class Writer:
    """Writes values that the method saw as the user's own f, which has the other sign when maximizing."""

    def __init__(self, problem: Problem) -> None:
        self.sign = problem.sign

    def own(self, seen: float, digits: int = 4) -> str:
        return number(self.sign * seen, digits)

    def value(self, point: Named, among: Iterable[Named] = ()) -> str:
        """Such as "f(u) = 2.345", or "f(u) = f(x) − 2e−11" if another value is that near."""
        seen = _value_at(point)
        if not math.isfinite(seen):
            return f"f has no finite value at {point.name}"
        nearest = _nearest(seen, ((other.name, other.f) for other in among))
        digits = digits_apart((seen, nearest[1])) if nearest else 4
        if nearest and digits > MOST_DIGITS:
            return f"f({point.name}) = {_offset(f'f({nearest[0]})', self.sign * (seen - nearest[1]))}"
        return f"f({point.name}) = {self.own(seen, digits)}"

    def values(self, *points: Named) -> list[str]:
        """One fact for each point, from which any two of them can be compared."""
        seen = [_value_at(point) for point in points]
        digits = digits_apart(seen)
        first = next((point for point in points if math.isfinite(_value_at(point))), points[0])
        facts = []
        for point, height in zip(points, seen, strict=True):
            if not math.isfinite(height):
                facts.append(f"f has no finite value at {point.name}, which counts as the worst")
            elif point is not first and height == first.f:
                facts.append(f"f({point.name}) = f({first.name})")
            elif digits <= MOST_DIGITS or point is first:
                facts.append(f"f({point.name}) = {self.own(height, min(digits, MOST_DIGITS))}")
            else:
                difference = self.sign * (height - _value_at(first))
                facts.append(f"f({point.name}) = {_offset(f'f({first.name})', difference)}")
        return facts

    def slope(self, point: Named) -> str:
        """Such as "f′(m) = −2.3"."""
        if point.slope is None or math.isnan(point.slope):
            return f"f′ has no value at {point.name}"
        return f"f′({point.name}) = {self.own(point.slope)}"

    def compare_values(self, one: Named, other: Named) -> str:
        """A true statement, such as "f(u) = 2.05 is less than f(x) = 2.13"."""
        first = _value_at(one)
        second = _value_at(other)
        lacking = [point.name for point in (one, other) if point.f == math.inf]
        if lacking:
            return f"f has no finite value at {' or '.join(lacking)}"
        if first == second:
            return f"f({one.name}) equals f({other.name})"
        return compare(f"f({one.name})", self.sign * first, f"f({other.name})", self.sign * second)

    def model(self, model: Polynomial, origin: Named) -> list[str]:
        """For Details: a fitted curve in powers of the distance s from a point, and where it is level."""
        own = [self.sign * coefficient for coefficient in _about(model, origin.x)]
        if not all(map(math.isfinite, own)):
            return []
        formula = f"p({origin.name} + s) = {sum_of(zip(own, _POWERS, strict=False))}"
        if len(own) > 3:
            slope = sum_of(zip((own[1], 2 * own[2], 3 * own[3]), _POWERS, strict=False))
            return [formula, f"p is level where {slope} = 0"]
        if not own[2]:
            return [formula]
        return [
            formula,
            f"Its vertex is at s = {format_number(-own[1])} / (2·{operand(format_number(own[2]))})",
        ]


def _value_at(point: Named) -> float:
    if point.f is None:
        raise ValueError(f"A scene speaks of f({point.name}) before it is evaluated.")
    return point.f


def _about(model: Polynomial, x: float) -> Sequence[float]:
    """The model's coefficients in powers of the distance from x."""
    shifted = list(model.coefficients)
    shift = (x - model.origin) / model.unit
    coefficients = []
    unit = 1.0
    for power in range(len(shifted)):
        # Horner's rule, repeated, gives the coefficients about the new origin one by one.
        for k in range(len(shifted) - 2, power - 1, -1):
            shifted[k] += shift * shifted[k + 1]
        coefficients.append(shifted[power] / unit if unit else math.nan)
        unit *= model.unit
    return coefficients
