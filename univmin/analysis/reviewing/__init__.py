"""A second look at a finished run: what its answer hides. docs/review.md gives the thresholds."""

import math
from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from univmin.analysis.reviewing.checks import CHECKS
from univmin.analysis.reviewing.notes import Note, notes_from_the_run
from univmin.analysis.reviewing.survey import surveys
from univmin.analysis.reviewing.terrain import Terrain
from univmin.analysis.sampling import affordable, extent, sampler
from univmin.base.wording import oriented
from univmin.methods import aim_of
from univmin.solving.record import Record

CAVEATS = {
    "minimum": "The review only samples f, so it cannot prove that the ‹minimum|maximum› is global.",
    "global": "The review only samples f, so it cannot prove that f is nowhere steeper than L.",
}

_reviewed: WeakKeyDictionary[Record, list[Note]] = WeakKeyDictionary()


def all_clear(run: Record) -> str:
    """What an empty review does and does not mean."""
    if run.problem.kind.convex:
        return ""
    if run.problem.f is None:
        return "This run does not include f itself, so the review could only check the recorded points."
    found = "No problem was found." if run.success else "No further problem was found."
    caveat = CAVEATS.get(aim_of(run), "")
    return f"{found} {oriented(caveat, run.problem.maximize)}".strip()


def reviews(runs: Sequence[Record]) -> list[list[Note]]:
    """The runs share one budget, and those on one problem share their samples of the interval."""
    notes: dict[Record, list[Note]] = {run: [] for run in runs}
    alike: dict[object, list[Record]] = {}
    for run in notes:
        problem = run.problem
        if not problem.kind.convex and math.isfinite(run.x):
            notes[run] += notes_from_the_run(run, sampled=problem.f is not None)
            alike.setdefault((id(problem.f), extent(run), problem.arithmetic, problem.sign), []).append(run)
    with np.errstate(all="ignore"):
        for group in alike.values():
            if sample := sampler(group[0].problem):
                terrain = Terrain(group[0], sample, affordable(group[0].problem) // len(runs))
                for survey in surveys(group, terrain):
                    notes[survey.run] += [
                        note for check in CHECKS[aim_of(survey.run)] if (note := check(survey))
                    ]
    return [[note.oriented(run.problem.maximize) for note in notes[run]] for run in runs]


def review(run: Record) -> list[Note]:
    if run not in _reviewed:
        [_reviewed[run]] = reviews([run])
    return list(_reviewed[run])
