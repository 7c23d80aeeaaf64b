"""What a method declares about itself. Checks, fields, links and flags are all made from this."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from univmin.base.arithmetic import Arithmetic, midpoint
from univmin.base.errors import InputError
from univmin.solving.events import Bracket, Search
from univmin.solving.scale import tightened, width_of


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
            raise InputError(f"{name} must be one number within the range of a float.") from None
    if not math.isfinite(number):
        raise InputError(f"{name} must be a finite number, not {number}.")
    return number


def as_switch(value: object, name: str) -> bool:
    if type(value) is not bool and (getattr(value, "shape", None) or value not in (True, False)):
        raise InputError(f"{name} must be True or False.")
    return bool(value)


@dataclass(frozen=True)
class Option:
    name: str
    label: str
    help: str
    default: Callable[[Bracket | None, Arithmetic], float | bool]
    kind: Literal["number", "switch"] = "number"
    # Returns what is wrong with a value, to follow the option's name in the message.
    fault: Callable[[float, Bracket | None], str | None] = lambda value, bounds: None
    # The name in links, where the option's own is taken.
    alias: str = ""
    # Whether a value suits one problem only, like a start. A page drops a preset's with its problem.
    tuned: bool = False
    # Whether a race's page has one field for all the entrants that take it.
    shared: bool = False

    @property
    def key(self) -> str:
        return self.alias or self.name

    def resolve(self, given: object, bounds: Bracket | None, arithmetic: Arithmetic) -> float | bool:
        if given is None:
            return self.default(bounds, arithmetic)
        if self.kind == "switch":
            return as_switch(given, self.name)
        value = as_number(given, self.name)
        if not math.isfinite(arithmetic.real(value)):
            raise InputError(f"{self.name} = {value:g} is too large for single precision.")
        if fault := self.fault(value, bounds):
            raise InputError(f"{self.name} = {value:g} {fault}.")
        return value


def tolerance(meaning: str) -> Option:
    """The usual `tol`, which defaults to √ε, or that share of a narrow interval."""
    return Option(
        "tol",
        "Tolerance",
        f"{meaning} The default is √ε, or less on a problem of small scale.",
        lambda bounds, arithmetic: tightened(math.sqrt(arithmetic.eps), width_of(bounds)),
        fault=lambda value, bounds: "must not be negative" if value < 0 else None,
        shared=True,
    )


def start() -> Option:
    return Option(
        "x0",
        "Start x₀",
        "The default is the middle of the interval, or 0 if there is none.",
        lambda bounds, arithmetic: midpoint(*bounds) if bounds else 0.0,
        tuned=True,
    )


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    # Called as search(arithmetic, bounds, **options).
    search: Callable[..., Search]
    options: tuple[Option, ...]
    # The highest derivative that it asks for.
    derivatives: int = 0
    # Whether it keeps a bracket inside the bounds. The others use bounds only to choose a start.
    brackets: bool = True
    needs_bounds: bool = True
    max_evals: int = 2000
    # On a smooth minimum, errors follow e[k+1] ≈ rate·e[k] if the order is 1, else C·e[k]^order.
    order: float = 1.0
    rate: float | None = None
    # Says how an interval becomes a start, given the resolved options, where it takes no interval.
    handover: Callable[[dict[str, Any]], str] | None = None
    # Whether it must tell a default from a stated value. If so, search also takes `defaults`: a dict
    # of the options that the user did not set, in which it leaves the values that it came to use.
    adapts: bool = False
