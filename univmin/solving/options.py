"""An option is declared once. Its check, field, query name, flag and place in a saved run follow."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from univmin.base import limits
from univmin.base.arithmetic import DOUBLE, Arithmetic, midpoint
from univmin.base.errors import InputError
from univmin.solving.events import Bracket
from univmin.solving.scale import tightened, width_of

# Near the smallest number that single precision holds in full.
_SMALLEST_STEP = 1e-37


def as_number(value: object, name: str) -> float:
    """A finite float, from a number or from text such as `pi/2`."""
    if type(value) is float or (type(value) is int and abs(value) < 2**53):
        number = float(value)
    elif isinstance(value, str):
        from univmin.reading.formulas import number as read

        number = read(value, name)
    elif isinstance(value, bool | complex) or not (isinstance(value, Real) or hasattr(value, "__float__")):
        raise InputError(f"{name} must be a number, not {type(value).__name__}.")
    else:
        try:
            number = float(value)
        except (OverflowError, TypeError, ValueError):
            raise InputError(
                f"{name} must be a single number, no larger in size than about 1.8e308."
            ) from None
    if not math.isfinite(number):
        raise InputError(f"{name} must be a finite number, not {number}.")
    return number


def as_switch(value: object, name: str) -> bool:
    if type(value) is not bool and (getattr(value, "shape", None) or value not in (True, False)):
        raise InputError(f"{name} must be True or False.")
    return bool(value)


def as_count(value: object, name: str) -> int:
    count = as_number(value, name)
    if count != math.floor(count) or not 1 <= count <= limits.EVALUATIONS:
        raise InputError(f"{name} must be a whole number from 1 to {limits.EVALUATIONS:,}, not {count:g}.")
    return int(count)


def split_numbers(value: Any, count: int) -> list[Any]:
    """The items of a sequence, or of text such as "0, 1, 4" or "0,5; 1; pi/2", where `count` are expected."""
    if not isinstance(value, str):
        is_sequence = isinstance(value, Iterable) and getattr(value, "ndim", None) != 0
        return list(value) if is_sequence else [value]
    text = value.strip().strip("[]{}")
    if re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)", text):
        text = text[1:-1]
    for separator in (";", r",\s+", r"\s+", r"[,\s]+"):
        items = re.split(separator, text.strip(" ,;"))
        # A comma that is left at an item's end, or before a space, is no decimal comma.
        if len(items) == count and not any(re.search(r";|,(\s|$)", _outside(item)) for item in items):
            return items
    return re.split(r"[,;\s]+", text.strip(" ,;"))


def _outside(text: str) -> str:
    """Without what stands in brackets."""
    return re.sub(r"\(.*\)", "()", text)


def as_points(value: Any, count: int) -> tuple[float, ...]:
    items = split_numbers(value, count)
    if len(items) != count:
        raise InputError(f"points must be {count} numbers, not {len(items)}.")
    return tuple(as_number(item, f"Point {k}") for k, item in enumerate(items, 1))


Fault = Callable[[Any, Bracket | None], str | None]
# What each kind of option holds.
KINDS: dict[str, Any] = {"number": float, "switch": bool, "count": int, "points": tuple[float, ...]}


@dataclass(frozen=True)
class Option:
    name: str
    label: str
    help: str
    # Without one, the option is left out unless the user sets it or the method's `settle` does.
    default: Callable[[Bracket | None, Arithmetic], float | bool] | None = None
    kind: Literal["number", "switch", "count", "points"] = "number"
    # How many points it takes.
    size: int = 1
    # Returns what is wrong with a value, to follow the option's name in the message.
    fault: Fault = lambda value, bounds: None
    # The name in links, where the option's own is taken.
    alias: str = ""
    # Whether a value suits one problem only, like a start. A page drops a preset's with its problem.
    tuned: bool = False
    # Whether a race's page has one field for all the entrants that take it.
    shared: bool = False
    # Whether its field stands beside the formula, rather than under Options.
    in_sight: bool = False
    # Whether a first course can do without it. A page puts these under a heading of their own.
    advanced: bool = False

    @property
    def key(self) -> str:
        return self.alias or self.name

    def checked(self, given: object, bounds: Bracket | None, arithmetic: Arithmetic) -> Any:
        if self.kind == "switch":
            return as_switch(given, self.name)
        value: Any
        if self.kind == "points":
            numbers = as_points(given, self.size)
            value = tuple(float(arithmetic.real(x)) for x in numbers)
        else:
            value = as_count(given, self.name) if self.kind == "count" else as_number(given, self.name)
            numbers = (value,)
        fault = self.fault(value, bounds)
        if arithmetic is not DOUBLE and not all(math.isfinite(arithmetic.real(x)) for x in numbers):
            fault = "is too large for single precision"
        if fault:
            raise InputError(f"{self.name} = {', '.join(f'{x:g}' for x in numbers)} {fault}.")
        return value


def positive(value: float, bounds: Bracket | None) -> str | None:
    return None if value > 0 else "must be positive"


def not_negative(value: float, bounds: Bracket | None) -> str | None:
    return None if value >= 0 else "must not be negative"


def share(value: float, bounds: Bracket | None) -> str | None:
    return None if 0 < value < 1 else "must lie strictly between 0 and 1"


def usual_tol(bounds: Bracket | None, arithmetic: Arithmetic) -> float:
    """√ε, or that share of a narrow interval."""
    return tightened(math.sqrt(arithmetic.eps), width_of(bounds))


def tolerance(meaning: str) -> Option:
    return Option(
        "tol",
        "Tolerance",
        f"{meaning} The default is about 1.5e-8 (3e-4 in single precision), "
        "or less on a very narrow interval.",
        usual_tol,
        fault=not_negative,
        shared=True,
        in_sight=True,
    )


def start() -> Option:
    return Option(
        "x0",
        "Start x₀",
        "Where the method starts. The default is the middle of the interval, or 0 if there is no interval.",
        lambda bounds, arithmetic: midpoint(*bounds) if bounds else 0.0,
        tuned=True,
        in_sight=True,
    )


def first_step(label: str, parts: int, *, signed: bool = True) -> Option:
    def fault(value: float, bounds: Bracket | None) -> str | None:
        if value < 0 and not signed:
            return "must be positive: it is a distance, and the method finds the direction"
        return None if abs(value) > _SMALLEST_STEP else "is too close to zero to be a step"

    def default(bounds: Bracket | None, arithmetic: Arithmetic) -> float:
        if bounds is None:
            return 1.0
        return bounds[1] / parts - bounds[0] / parts or 1.0

    return Option(
        "step",
        label,
        f"How far the first step goes. The default is 1/{parts} of the interval, "
        "or 1 if there is no interval.",
        default,
        fault=fault,
        alias="h",
        tuned=True,
        in_sight=True,
    )


def starts(count: int, meaning: str, *, inside: bool = False) -> Option:
    def fault(points: tuple[float, ...], bounds: Bracket | None) -> str | None:
        if len(set(points)) < count:
            return "must all be different"
        outside = inside and bounds and not bounds[0] <= min(points) <= max(points) <= bounds[1]
        return "must lie inside the interval" if outside else None

    return Option(
        "points", "Points", meaning, kind="points", size=count, fault=fault, tuned=True, in_sight=True
    )
