"""A second look at a finished run: what its answer hides. docs/review.md gives the thresholds."""

import math
from weakref import WeakKeyDictionary

import numpy as np

from univmin.analysis.reviewing.checks import CHECKS
from univmin.analysis.reviewing.notes import Note, notes_from_the_run
from univmin.analysis.reviewing.survey import Survey
from univmin.analysis.sampling import sampler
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


def review(run: Record) -> list[Note]:
    # An envelope of lines is convex, so its minimum hides nothing.
    if run.method == "minimax" or not math.isfinite(run.x):
        return []
    if run not in _reviewed:
        sample = sampler(run.problem)
        notes = list(notes_from_the_run(run, sampled=sample is not None))
        if sample:
            with np.errstate(all="ignore"):
                survey = Survey(run, sample)
                notes += [note for check in CHECKS if (note := check(survey))]
        _reviewed[run] = [Note(oriented(n, run.problem.maximize), n.kind, n.x, n.fun) for n in notes]
    return list(_reviewed[run])
