"""Every method that seeks a local minimum, on every preset problem."""

import threading
from functools import cache
from typing import NamedTuple

from univmin.analysis.racing.progress import cost_to_reach, errors
from univmin.analysis.racing.reference import references
from univmin.analysis.reviewing import review
from univmin.methods import LOCAL
from univmin.teaching.fields import run_of
from univmin.teaching.texts import text_of

ACCURACY = "1e-5"
# Tight enough that no method stops short of the accuracy merely because it was told to.
SETTINGS = {"tol": "1e-7", "gtol": "0"}
_SHORTCOMINGS = {
    "outside": "outside",
    "wrong_extremum": "maximum",
    "better_elsewhere": "local",
    "plateau": "plateau",
}


class Cell(NamedTuple):
    # Evaluations to reach the accuracy, if it was reached.
    cost: int | None
    # What is wrong with the answer; empty if nothing is.
    fault: str


Board = list[tuple[dict[str, str], dict[str, Cell]]]
_computing = threading.Lock()


def _cell(method: str, problem: dict[str, str]) -> Cell:
    run = run_of(method, {**problem, **SETTINGS})
    kinds = {note.kind for note in review(run)}
    fault = next((word for kind, word in _SHORTCOMINGS.items() if kind in kinds), "")
    reference = None if fault == "maximum" else references([run], run.problem)[0]
    cost = cost_to_reach(errors(run, reference), float(ACCURACY))
    if cost is None and fault not in ("maximum", "plateau"):
        fault = "fell short" if run.success else run.outcome.lower()
    return Cell(cost, fault)


@cache
def _board() -> Board:
    presets = (preset.fields for name in LOCAL for preset in text_of(name).presets)
    distinct = {(p["f"], p["a"], p["b"]): {key: p[key] for key in "fab"} for p in presets if "a" in p}
    return [(problem, {name: _cell(name, problem) for name in LOCAL}) for problem in distinct.values()]


def scoreboard() -> Board:
    """Each distinct preset problem, with each method's cell. It is computed once for a whole class."""
    with _computing:
        return _board()
