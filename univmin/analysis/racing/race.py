"""Two to four methods on one problem, and what they are measured by."""

import math
from dataclasses import dataclass
from typing import Any

from univmin.analysis.racing.progress import Convergence, Series, convergence, cost_of, cost_to_reach, errors
from univmin.analysis.racing.reference import Reference, reference_near
from univmin.analysis.reviewing import review
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import figure, listed, oriented
from univmin.methods import METHODS, title_of
from univmin.solving.events import Status
from univmin.solving.problem import Problem, is_formula
from univmin.solving.record import Record

DEFAULT_ACCURACY = 1e-4


@dataclass(frozen=True)
class Entrant:
    name: str
    run: Record
    # Its own basin's minimizer, or None if it reached none.
    reference: Reference | None
    errors: Series
    convergence: Convergence


def check_entrant_count(count: int) -> None:
    if not 2 <= count <= 4:
        raise InputError(f"A race takes two to four methods, not {count}.")


def _settings(run: Record) -> dict[str, Any]:
    problem = run.problem
    return {**problem.options, "max_evals": problem.max_evals, "precision": problem.arithmetic.name}


def _names(runs: tuple[Record, ...]) -> list[str]:
    """Each method's title, with whatever tells it from another entry of the same method."""
    names = []
    for run in runs:
        own, twins = _settings(run), [_settings(other) for other in runs if other.method == run.method]
        differing = [key for key in own if key != "name" and any(twin[key] != own[key] for twin in twins)]
        said = [
            f"{key} {figure(own[key]) if type(own[key]) is float else own[key]}"
            for key in differing
            if key != "precision"
        ]
        said = [own["precision"]] * ("precision" in differing or own["precision"] == "single") + said
        names.append(title_of(run) + (f" ({', '.join(said)})" if said else ""))
    return [f"{name} {k + 1}" if names.count(name) > 1 else name for k, name in enumerate(names)]


def own_reference(run: Record, problem: Problem) -> Reference | None:
    method = METHODS.get(run.method)
    lost = method and not method.brackets and not (run.success or run.status is Status.PRECISION_LIMIT)
    if lost or run.status in (Status.UNBOUNDED, Status.UNDEFINED):
        return None
    confined = (
        method.brackets if method else problem.bounds and problem.bounds[0] <= run.x <= problem.bounds[1]
    )
    return reference_near(problem, run.x, (run.problem.bounds or problem.bounds) if confined else None)


@dataclass(frozen=True, repr=False, eq=False)
class RaceRecord:
    runs: tuple[Record, ...]
    # The error at which the costs are compared.
    accuracy: float = DEFAULT_ACCURACY

    def __post_init__(self) -> None:
        check_entrant_count(len(self.runs))
        if any(run.method == "minimax" for run in self.runs):
            raise InputError("minimax takes lines, not a function, so it cannot enter a race.")
        if len({run.problem.maximize for run in self.runs}) > 1:
            raise InputError("In a race all runs must minimize, or all maximize.")
        if not 0 < self.accuracy < math.inf:
            raise InputError("accuracy must be a positive number.")

    @property
    def problem(self) -> Problem:
        """The entrants' problem that says most about f."""
        problems = (run.problem for run in self.runs)
        return min(
            problems, key=lambda p: (not is_formula(p.f), p.f is None, p.arithmetic.eps, p.bounds is None)
        )

    @lazy
    def entrants(self) -> list[Entrant]:
        references = [own_reference(run, self.problem) for run in self.runs]
        stand_in = next(filter(None, references), None)
        return [
            Entrant(name, run, own, errors(run, own or stand_in), convergence(run, own))
            for name, run, own in zip(_names(self.runs), self.runs, references, strict=True)
        ]

    @lazy
    def table(self) -> list[dict[str, Any]]:
        """One row for each run. `error` and `cost_to_accuracy` are None where there is none."""
        return [
            {
                "method": entrant.name,
                **{name: getattr(entrant.run, name) for name in ("x", "fun", "nfev", "njev", "nhev")},
                "cost": cost_of(entrant.run),
                "error": entrant.reference and entrant.reference.error(entrant.run.x),
                "cost_to_accuracy": entrant.reference and cost_to_reach(entrant.errors, self.accuracy),
                "status": entrant.run.status.value,
                "convergence": entrant.convergence.kind,
                "measured": entrant.convergence.measured,
                "theory": entrant.convergence.theory,
                "review": " ".join(review(entrant.run)),
            }
            for entrant in self.entrants
        ]

    @lazy
    def remarks(self) -> tuple[str, ...]:
        """How the errors were measured, and how the problem was handed to each method."""
        found = [(entrant.name, entrant.reference) for entrant in self.entrants if entrant.reference]
        said = list(dict.fromkeys(remark for run in self.runs for remark in run.remarks))
        if found:
            first = found[0][1]
            how = (
                "found with mpmath"
                if first.precise
                else "found in double precision, so errors under 1e−8 are rough"
            )
            if any(first.error(other.x) > 1e-6 * max(1.0, abs(first.x)) for _, other in found):
                each = "; ".join(
                    f"{name}: {figure(round(float(reference.x), 18), 7)}" for name, reference in found
                )
                said.append(
                    "The methods reached different ‹minima|maxima›. "
                    f"Each error is measured from its own ({each}), {how}."
                )
            else:
                said.append(
                    "Errors are measured from x = "
                    f"{figure(round(float(first.x), 18), 16 if first.precise else 8)}, {how}."
                )
        if lost := [entrant.name for entrant in self.entrants if not entrant.reference]:
            chart = f" The chart shows the distance from the one that {found[0][0]} reached." if found else ""
            said.append(f"{listed(lost)} reached no single ‹minimum|maximum›.{chart}")
        for entrant in self.entrants:
            if (method := METHODS.get(entrant.run.method)) and method.handover:
                start = method.handover(dict(entrant.run.problem.options))
                said.append(f"{entrant.name} keeps no bracket. {start}, and is free to leave the interval.")
        return tuple(oriented(remark, self.problem.maximize) for remark in said)

    def results(self) -> list[list[str]]:
        """The table in words, header first."""
        rows = [
            [
                "method",
                "x",
                "f",
                "evaluations",
                "error",
                f"cost to {figure(self.accuracy, 3)}",
                "outcome",
                "review",
            ]
        ]
        for run, row in zip(self.runs, self.table, strict=True):
            parts = [f"{count} {name}" for name, count in run.counts.items()]
            rows.append(
                [
                    row["method"],
                    figure(row["x"], 10),
                    figure(row["fun"], 10),
                    f"{row['cost']} ({' + '.join(parts)})" if len(parts) > 1 else str(row["cost"]),
                    "none" if row["error"] is None else figure(row["error"], 2),
                    str(row["cost_to_accuracy"] or "not reached"),
                    run.outcome,
                    row["review"] or "Nothing to add.",
                ]
            )
        return rows


Result = Record | RaceRecord
