"""Two to four methods on one problem, and what they are measured by."""

import math
from dataclasses import dataclass
from typing import Any

from univmin.analysis.racing.progress import Convergence, Series, convergence, cost_of, cost_to_reach, errors
from univmin.analysis.racing.reference import Reference, references
from univmin.analysis.reviewing import reviews
from univmin.analysis.sampling import width_of
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.base.wording import counted, digits_apart, format_number, listed, oriented
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.methods import METHODS, aim_of, title_of
from univmin.solving.events import Status
from univmin.solving.method import AIMS
from univmin.solving.options import as_number
from univmin.solving.problem import Problem, is_formula, usual_budget
from univmin.solving.record import Record

USUAL_ACCURACY = 1e-4
# Minimizers within this many times their blur are one and the same.
SAME_POINT = 8
# The digits of a minimizer that are shown, if it was computed with extra ones and if not.
PRECISE_DIGITS = 15
ROUGH_DIGITS = 8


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
    stated = {
        name: value for name, value in problem.options.items() if name not in (*problem.defaults, "name")
    }
    usual = run.method in METHODS and problem.max_evals == usual_budget(METHODS[run.method], problem.options)
    return stated | ({} if usual else {"max_evals": problem.max_evals})


def _written(setting: Any) -> str:
    if isinstance(setting, tuple):
        return " ".join(map(format_number, setting))
    return format_number(setting) if type(setting) is float else str(setting)


def _names(runs: tuple[Record, ...]) -> list[str]:
    """Each method's title, with whatever tells it from another entry of the same method."""
    names = []
    for run in runs:
        twins = [other for other in runs if other.method == run.method]
        stated = {key for twin in twins for key in _settings(twin)}
        own, *others = ({**r.problem.options, "max_evals": r.problem.max_evals} for r in (run, *twins))
        said = [
            f"{key} {_written(value)}"
            for key, value in own.items()
            if key in stated and any(other.get(key) != value for other in others)
        ]
        if any(twin.problem.arithmetic.name == "single" for twin in twins):
            said.insert(0, run.problem.arithmetic.name)
        names.append(title_of(run) + (f" ({', '.join(said)})" if said else ""))
    return [f"{name} {k + 1}" if names.count(name) > 1 else name for k, name in enumerate(names)]


def _measured_from(found: list[tuple[str, Reference]], variable: str) -> str:
    first = found[0][1]
    blur = max(reference.blur for _, reference in found)
    how = "computed with extra digits"
    if not first.precise:
        how = f"computed without extra digits, so errors under {format_number(blur, 1)} are approximate"

    def place(reference: Reference, digits: int) -> str:
        at_zero = not reference.precise and abs(reference.x) <= reference.blur
        return format_number(0.0 if at_zero else reference.x, digits)

    if all(first.error(other.x) <= SAME_POINT * blur for _, other in found):
        digits = PRECISE_DIGITS if first.precise else ROUGH_DIGITS
        return f"Errors are measured from {variable} = {place(first, digits)}, {how}."
    digits = digits_apart((reference.x for _, reference in found), 7)
    each = "; ".join(f"{name}: {place(reference, digits)}" for name, reference in found)
    return (
        "The methods reached different ‹minima|maxima›. "
        f"Each method’s error is measured from the one that it reached ({each}), {how}."
    )


@dataclass(frozen=True, repr=False, eq=False)
class RaceRecord:
    runs: tuple[Record, ...]
    stated_accuracy: float | str | None = None

    def __post_init__(self) -> None:
        check_entrant_count(len(self.runs))
        for run in self.runs:
            if not run.problem.kind.can_race:
                raise InputError(f"{run.method} does not take a function f, so it cannot enter a race.")
        if len({run.problem.maximize for run in self.runs}) > 1:
            raise InputError("In a race all runs must minimize, or all maximize.")
        first = self.runs[0]
        if other := next((run for run in self.runs if aim_of(run) != aim_of(first)), None):
            said = f"{title_of(first)} seeks {self.aim}, but {title_of(other)} seeks {AIMS[aim_of(other)]}"
            raise InputError(
                f"Only methods with the same aim can race. {oriented(said, first.problem.maximize)}."
            )
        if self.accuracy <= 0:
            raise InputError("accuracy must be a positive number.")

    @property
    def aim(self) -> str:
        return oriented(AIMS[aim_of(self.runs[0])], self.runs[0].problem.maximize)

    @property
    def seeks_a_point(self) -> bool:
        return aim_of(self.runs[0]) == "minimum"

    def _cost_to_aim(self, entrant: Entrant) -> int | None:
        if self.seeks_a_point:
            return entrant.reference and cost_to_reach(entrant.errors, self.accuracy)
        return cost_of(entrant.run) if entrant.run.status is Status.CONVERGED else None

    @lazy
    def accuracy(self) -> float:
        """The error at which the costs are compared. The default is at most a thousandth of the interval."""
        if self.stated_accuracy is not None:
            return as_number(self.stated_accuracy, "accuracy")
        # The 1e-9 keeps a width that rounding left just under a power of ten from losing a decade.
        decade = math.floor(math.log10(max(map(width_of, self.runs))) + 1e-9)
        thousandth = max(float(f"1e{decade - 3}"), 2 * math.ulp(0.0))
        return min(USUAL_ACCURACY, thousandth)

    @property
    def problem(self) -> Problem:
        """The entrants' problem that says most about f."""
        problems = (run.problem for run in self.runs)
        return min(
            problems, key=lambda p: (not is_formula(p.f), p.f is None, p.arithmetic.eps, p.bounds is None)
        )

    @lazy
    def entrants(self) -> list[Entrant]:
        found = references(self.runs, self.problem)
        stand_in = next(filter(None, found), None)
        return [
            Entrant(name, run, own, errors(run, own or stand_in), convergence(run, own))
            for name, run, own in zip(_names(self.runs), self.runs, found, strict=True)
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
                "cost_to_accuracy": self._cost_to_aim(entrant),
                "status": entrant.run.status.value,
                "convergence": entrant.convergence.kind,
                "measured": entrant.convergence.measured,
                "theory": entrant.convergence.theory,
                "review": " ".join(notes),
            }
            for entrant, notes in zip(self.entrants, reviews(self.runs), strict=True)
        ]

    @lazy
    def remarks(self) -> tuple[str, ...]:
        """How the errors were measured, and how the problem was handed to each method."""
        found = [(entrant.name, entrant.reference) for entrant in self.entrants if entrant.reference]
        said = list(dict.fromkeys(remark for run in self.runs for remark in run.remarks))
        if found:
            said.append(_measured_from(found, self.problem.variable))
        if lost := [entrant.name for entrant in self.entrants if not entrant.reference]:
            chart = (
                f" The chart shows the distance from the point that {found[0][0]} reached." if found else ""
            )
            said.append(f"{listed(lost)} did not reach a single ‹minimum|maximum›.{chart}")
        for entrant in self.entrants:
            if (method := METHODS.get(entrant.run.method)) and method.handover:
                start = method.handover(dict(entrant.run.problem.options))
                said.append(f"{entrant.name} keeps no bracket. {start}, and may leave the interval.")
            if method and method.derivatives == 2:
                said.append(
                    f"The count for {entrant.name} includes {counted(entrant.run.nfev, 'evaluation')} of f, "
                    "although its steps need only f′ and f″."
                )
        return tuple(oriented(remark, self.problem.maximize) for remark in said)

    def results(self) -> list[list[str]]:
        """The table in words, header first."""
        goal = f"accuracy {format_number(self.accuracy, 3)}" if self.seeks_a_point else self.aim
        rows = [
            [
                "method",
                self.problem.variable,
                self.problem.kind.letter,
                "evaluations",
                "error",
                f"evaluations to reach {goal}",
                "outcome",
                "review",
            ]
        ]
        for run, row in zip(self.runs, self.table, strict=True):
            parts = [f"{count} {self.problem.kind.lettered(name)}" for name, count in run.counts.items()]
            rows.append(
                [
                    row["method"],
                    format_number(row["x"], 10),
                    format_number(row["fun"], 10),
                    f"{row['cost']} ({' + '.join(parts)})" if len(parts) > 1 else str(row["cost"]),
                    "none" if row["error"] is None else format_number(row["error"], 2),
                    str(row["cost_to_accuracy"] or "not reached"),
                    run.outcome,
                    row["review"] or "Nothing to add.",
                ]
            )
        return rows


# What a player can show.
Result = Record | RaceRecord | DescentRecord | DescentRace
