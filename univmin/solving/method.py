"""What a method declares about itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from univmin.base.arithmetic import Arithmetic
from univmin.base.lazy import lazy
from univmin.base.wording import format_number, listed
from univmin.solving.events import Bracket, Event, Search
from univmin.solving.options import Option, positive
from univmin.solving.reasons import Reason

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

    @lazy
    def options(self) -> tuple[Option, ...]:
        """With the stops that books use, which the driver applies."""
        stops = (ITERATIONS, PERCENT) if self.aim == "minimum" else (ITERATIONS,)
        return (*self.own_options, *stops)
