"""A second look at a finished run: what its answer hides. docs/review.md gives the thresholds."""

import math
from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from univmin.analysis.reviewing.checks import CHECKS
from univmin.analysis.reviewing.notes import Note, notes_from_the_run
from univmin.analysis.reviewing.survey import Survey
from univmin.analysis.reviewing.terrain import Terrain
from univmin.analysis.sampling import affordable, extent, sampler
from univmin.base.wording import oriented
from univmin.solving.record import Record

CAVEAT = "The review only samples f, and sampling cannot prove that a ‹minimum|maximum› is global."

_reviewed: WeakKeyDictionary[Record, list[Note]] = WeakKeyDictionary()


def all_clear(run: Record) -> str:
    """What an empty review does and does not mean."""
    if run.method == "minimax":
        return ""
    if run.problem.f is None:
        return "The function is not part of this run, so the review could not sample it."
    found = (
        "Nothing amiss was found." if run.success else "It has nothing to add to the method’s own verdict."
    )
    return f"{found} {oriented(CAVEAT, run.problem.maximize)}"


def reviews(runs: Sequence[Record]) -> list[list[Note]]:
    """The runs share one budget, and those on one problem share their samples of the interval."""
    terrains: dict[object, Terrain] = {}

    def notes_on(run: Record) -> list[Note]:
        # An envelope of lines is convex, so its minimum hides nothing.
        if run.method == "minimax" or not math.isfinite(run.x):
            return []
        problem, sample = run.problem, sampler(run.problem)
        notes = list(notes_from_the_run(run, sampled=sample is not None))
        if sample:
            key = id(problem.f), extent(run), problem.arithmetic, problem.maximize
            if key not in terrains:
                terrains[key] = Terrain(run, sample, affordable(problem) // len(runs))
            survey = Survey(run, terrains[key])
            notes += [note for check in CHECKS if (note := check(survey))]
        return [Note(oriented(n, problem.maximize), n.kind, n.x, n.fun) for n in notes]

    with np.errstate(all="ignore"):
        return [notes_on(run) for run in runs]


def review(run: Record) -> list[Note]:
    if run not in _reviewed:
        [_reviewed[run]] = reviews([run])
    return list(_reviewed[run])
