"""The events that every method shares. Each method's own events stand in its file.

Events are named tuples: frozen, typed and cheap enough to record on every run. Their class and
field names are the saved format (docs/run-format.md), so a change to one needs a migration.
Fields named `a` and `b` always hold the bracket as it stands after the event.
"""

from collections.abc import Callable, Generator, Mapping
from enum import StrEnum
from types import MappingProxyType, MethodType
from typing import Any, NamedTuple, TypeVar

from univmin.solving.reasons import LIMITS_ON_TOL, Qualifier, Reason

Point = tuple[float, float]
Bracket = tuple[float, float]
Event = tuple[Any, ...]

EVENT_TYPES: dict[str, type[Event]] = {}
_E = TypeVar("_E", bound=Event)


def event(kind: type[_E]) -> type[_E]:
    """Register an event class, so that saved runs can name it."""
    if EVENT_TYPES.setdefault(kind.__name__, kind).__module__ != kind.__module__:
        raise TypeError(f"Two event classes are called {kind.__name__}.")
    return kind


def quick(kind: type[_E]) -> Callable[[tuple[Any, ...]], _E]:
    """Makes an event from the tuple of its fields, in half the time of its own constructor."""
    return MethodType(tuple.__new__, kind)


class Status(StrEnum):
    CONVERGED = "converged"
    COMPLETED = "completed"
    AT_LOWER_BOUND = "at_lower_bound"
    AT_UPPER_BOUND = "at_upper_bound"
    PRECISION_LIMIT = "precision_limit"
    NOT_UNIMODAL = "not_unimodal"
    MAX_EVALS = "max_evals"
    UNBOUNDED = "unbounded"
    UNDEFINED = "undefined"
    STOPPED = "stopped"

    @property
    def success(self) -> bool:
        return self in (Status.CONVERGED, Status.COMPLETED, Status.AT_LOWER_BOUND, Status.AT_UPPER_BOUND)


class Need(NamedTuple):
    """A method's request for f (order 0), f′ (1) or f″ (2) at x. The driver sends the value back."""

    line: str
    x: float
    order: int = 0


@event
class Evaluation(NamedTuple):
    """One real call. `value` is the user's own; all other events hold what the method saw."""

    line: str
    x: float
    value: float
    order: int


@event
class Finished(NamedTuple):
    """The last event of every run. `points` are the evidence for the status, where there is any.

    `reason` is a sentence for people. Code reads `why`, which is None if a saved run does not tell.
    """

    line: str
    status: Status
    reason: str
    x: float
    fun: float
    bracket: Bracket | None = None
    points: tuple[Point, ...] = ()
    why: Reason | None = None


class Ending(NamedTuple):
    """How a method ended, as yet without words. `messages.worded` makes `Finished` of it."""

    line: str
    status: Status
    reason: Reason
    x: float
    fun: float
    bracket: Bracket | None = None
    points: tuple[Point, ...] = ()
    qualifiers: tuple[Qualifier, ...] = ()
    # What the message quotes, by name.
    details: Mapping[str, float | str] = MappingProxyType({})

    @property
    def short_of_tol(self) -> bool:
        """Whether rounding ended the run before it reached tol. With no tol given, that is a success."""
        return self.reason in LIMITS_ON_TOL and self.status is Status.PRECISION_LIMIT

    def because(self, status: Status, reason: Reason) -> "Ending":
        """The same answer with another verdict."""
        return self._replace(status=status, reason=reason, qualifiers=(), details={})

    def qualified(self, qualifier: Qualifier, **details: float | str) -> "Ending":
        return self._replace(qualifiers=(*self.qualifiers, qualifier), details={**self.details, **details})


# A method yields requests and events, is sent the values it asked for, and returns how it ended.
Search = Generator[Event, Any, Ending]
