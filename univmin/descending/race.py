"""One descent with each of several line searches: its error against the total of its evaluations."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import format_number, listed, oriented
from univmin.descending.loop import run_descent
from univmin.descending.problem import DescentProblem, Directions, pose_descent
from univmin.descending.record import DescentRecord, End
from univmin.methods import brent

# The goal is to leave this share of the error at the start.
_USUAL_GOAL = 1e-6
_LINES_TO_THE_MINIMUM = 40
_REACH_NO_MINIMUM = (End.UNBOUNDED, End.SADDLE, End.WRONG_EXTREMUM, End.STILL_FALLING)


def _best_value_near(descent: DescentRecord) -> float | None:
    """f at the minimum that a descent was heading for. Newton's direction goes on to it."""
    problem = descent.problem
    onward = replace(
        problem,
        start=descent.path[-1],
        directions=Directions.NEWTON,
        search=brent.METHOD,
        options={},
        lines=_LINES_TO_THE_MINIMUM,
    )
    if descent.end in _REACH_NO_MINIMUM or (finished := run_descent(onward)).end in _REACH_NO_MINIMUM:
        return None
    return finished.values[-1]


@dataclass(frozen=True, repr=False, eq=False)
class DescentRace:
    descents: tuple[DescentRecord, ...]

    def __post_init__(self) -> None:
        _check_searches(self.names)

    @property
    def problem(self) -> DescentProblem:
        """The first entrant's. The others differ only in their search."""
        return self.descents[0].problem

    @property
    def names(self) -> list[str]:
        return [descent.problem.search.title for descent in self.descents]

    @lazy
    def _best_values(self) -> list[float | None]:
        return [_best_value_near(descent) for descent in self.descents]

    @lazy
    def errors(self) -> list[list[float]]:
        """For each entrant, how far f is from its minimum at each point of the path. Empty if it has none."""
        return [
            [] if best is None else [abs(value - best) for value in descent.values]
            for descent, best in zip(self.descents, self._best_values, strict=True)
        ]

    @lazy
    def accuracy(self) -> float | None:
        """The error at which costs are compared. It is one that two entrants reach, if two have errors."""
        measured = [errors for errors in self.errors if errors and errors[0]]
        if not measured:
            return None
        reached = sorted(errors[-1] for errors in measured)[:2][-1]
        goal = max(_USUAL_GOAL * measured[0][0], reached)
        unit = 10.0 ** math.floor(math.log10(goal))
        return float(f"{math.ceil(goal / unit) * unit:.1g}")

    def _cost_to_accuracy(self, descent: DescentRecord, errors: list[float]) -> int | None:
        pairs = zip(descent.costs, errors, strict=False)
        return next((cost for cost, error in pairs if error <= (self.accuracy or 0)), None)

    @lazy
    def table(self) -> list[dict[str, Any]]:
        """One row for each search. `error` and `cost_to_accuracy` are None where there is none."""
        return [
            {
                "search": descent.problem.search.name,
                "lines": len(descent.lines),
                "x": descent.path[-1],
                "fun": descent.values[-1],
                "nfev": descent.nfev,
                "njev": descent.njev,
                "nhev": descent.nhev,
                "cost": descent.costs[-1],
                "error": errors[-1] if errors else None,
                "cost_to_accuracy": self._cost_to_accuracy(descent, errors),
                "status": descent.status.value,
            }
            for descent, errors in zip(self.descents, self.errors, strict=True)
        ]

    @lazy
    def remarks(self) -> tuple[str, ...]:
        said = list(self.problem.remarks)
        found = {
            name: best for name, best in zip(self.names, self._best_values, strict=True) if best is not None
        }
        # Values that differ by much less than the goal are those of one minimum.
        if found and max(found.values()) - min(found.values()) > (self.accuracy or 0) / 10:
            each = "; ".join(f"{name}: {format_number(best, 7)}" for name, best in found.items())
            said.append(
                f"The searches lead to different ‹minima|maxima›. Each error in f is from its own ({each})."
            )
        elif found:
            said.append("The error is how far f is from its value at the ‹minimum|maximum›.")
        if lost := [name for name in self.names if name not in found]:
            said.append(
                f"With {listed(lost)}, the descent leads to no ‹minimum|maximum›, so it has no error."
            )
        return tuple(oriented(remark, self.problem.maximize) for remark in said)


def _check_searches(titles: list[str]) -> None:
    if not 2 <= len(titles) <= 4 or len(set(titles)) < len(titles):
        raise InputError("Choose one line search, or two to four different ones to compare.")


def searches_in(search: object) -> list[object]:
    """One name, or several in a list or in one text."""
    if isinstance(search, str):
        return list(search.replace(",", " ").split())
    return list(search) if isinstance(search, Iterable) else [search]


def descent_or_race(
    f: object,
    start: object,
    directions: object,
    search: object,
    lines: object,
    maximize: object,
    options: Mapping[str, object],
) -> DescentRecord | DescentRace:
    problems = [
        pose_descent(f, start, directions, name, lines, maximize, options) for name in searches_in(search)
    ]
    if len(problems) == 1:
        return run_descent(problems[0])
    _check_searches([problem.search.title for problem in problems])
    if (problems[0].lines or 0) > limits.USUAL_DESCENT_LINES:
        raise InputError(f"A comparison of line searches takes at most {limits.USUAL_DESCENT_LINES} lines.")
    return DescentRace(tuple(map(run_descent, problems)))
