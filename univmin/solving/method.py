"""What a method declares about itself."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.base.lazy import lazy
from univmin.base.wording import format_number, listed
from univmin.solving.events import Bracket, Ending, Evaluation, Event, Search
from univmin.solving.options import Option, positive
from univmin.solving.reasons import Reason
from univmin.solving.scale import unit, width_of

Aim = Literal["minimum", "bracket", "step", "global"]
AIMS: dict[Aim, str] = {
    "minimum": "a local ‹minimum|maximum›",
    "bracket": "a bracket",
    "step": "an acceptable step length",
    "global": "a proof of the global ‹minimum|maximum›",
}
# The chapters of a book, in its order.
Family = Literal[
    "Finding a bracket",
    "Eliminating intervals",
    "Fitting parabolas",
    "Using derivatives",
    "Line searches",
    "Global search",
    "Lines and games",
]

ITERATIONS = Option(
    "iterations",
    "Iterations",
    "Stop after this many iterations. Each is one row of the table: a narrower bracket, or a new point.",
    kind="count",
    tuned=True,
    shared=True,
)
PERCENT = Option(
    "percent",
    "Relative error, %",
    "Stop when the estimated error is at most this percentage of the answer.",
    fault=positive,
    shared=True,
)


class SoFar(NamedTuple):
    """What a method is told of a run that was stopped from outside."""

    events: Sequence[Event]
    bounds: Bracket | None
    options: Mapping[str, Any]
    # The names of the options that the user did not set.
    defaults: tuple[str, ...]
    eps: float
    sign: int

    def values(self) -> dict[float, float]:
        """f at each evaluated point, as the method saw it."""
        calls = (event for event in self.events if type(event) is Evaluation and event.order == 0)
        return {call.x: math.inf if math.isnan(call.value) else self.sign * call.value for call in calls}


class Suggestion(NamedTuple):
    """Options that the user probably meant. `label` names them in a link."""

    remark: str
    label: str
    options: dict[str, int]


def after(*kinds: type[Event]) -> Callable[[Event], bool]:
    return lambda event: isinstance(event, kinds)


def from_start_and_step(options: dict[str, Any]) -> str:
    return f"It starts at x₀ = {format_number(options['x0'])} with step {format_number(options['step'])}"


def from_points(usual: str) -> Callable[[dict[str, Any]], str]:
    return lambda options: (
        f"It starts from {listed(map(format_number, options['points'])) if 'points' in options else usual}"
    )


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    # Called as search(arithmetic, bounds, **options). One that seeks a step also takes `forward_only`.
    search: Callable[..., Search]
    own_options: tuple[Option, ...]
    family: Family
    # Whether an event completes a row of a book's table.
    ends_iteration: Callable[[Event], bool]
    aim: Aim = "minimum"
    # What it answers if stopped early: its best point, its latest, or the middle of its bracket.
    answer: Literal["best", "latest", "middle"] = "best"
    # The highest derivative that it asks for.
    derivatives: int = 0
    # Whether it keeps a bracket inside the bounds. The others use bounds only to choose a start.
    brackets: bool = True
    needs_bounds: bool = True
    max_evals: int = 2000
    out_of_budget: Reason = Reason.OUT_OF_EVALUATIONS
    # Whether tol is a share of max(1, |x|) rather than a distance. Below ε, such a tol means √ε.
    relative_tol: bool = False
    # On a smooth minimum, errors follow e[k+1] ≈ rate·e[k], or C·e[k]^order. Some methods promise neither.
    order: float | None = None
    rate: float | None = None
    # Says how an interval becomes a start, given the resolved options, where it takes no interval.
    handover: Callable[[dict[str, Any]], str] | None = None
    # Whether it must tell a default from a stated value. If so, search also takes `defaults`: a dict
    # of the options that the user did not set, in which it leaves the values that it came to use.
    adapts: bool = False
    # Checks the options against each other, and fills in those that depend on others or on f. Gives remarks.
    settle: Callable[[dict[str, Any], Bracket | None, Any, Arithmetic], tuple[str, ...]] | None = None
    # Given the options and the names of the defaults among them: others that the user may have meant.
    suggest: Callable[[Mapping[str, Any], tuple[str, ...]], Suggestion | None] | None = None
    # Judges a run that was stopped from outside, by its events alone: it may evaluate nothing more.
    if_stopped: Callable[[Ending, SoFar], Ending] | None = None

    def tol_as_distance(self, tol: float, x: float, bounds: Bracket | None) -> float:
        return tol * max(unit(width_of(bounds)), abs(x)) if self.relative_tol else tol

    @lazy
    def options(self) -> tuple[Option, ...]:
        """With the stops that books use, which the driver applies."""
        stops = (ITERATIONS, PERCENT) if self.aim == "minimum" else (ITERATIONS,)
        return (*self.own_options, *stops)
