"""The strip of starts: for each start, where a run ends and what it costs."""

from collections import Counter
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from univmin.analysis.landmarks import Landmark, Shape, nearest_landmark, shown_within
from univmin.analysis.racing.progress import cost_of
from univmin.analysis.reviewing import review
from univmin.analysis.reviewing.notes import NoteKind
from univmin.analysis.reviewing.survey import FAIR_TOLERANCES, accuracy_asked, walls_of
from univmin.analysis.sampling import sampler
from univmin.analysis.valleys import heights
from univmin.base import limits
from univmin.base.arithmetic import between
from univmin.base.errors import InputError
from univmin.base.wording import digits_apart, format_number, oriented
from univmin.methods import aim_of
from univmin.solving.events import Bracket, Status
from univmin.solving.method import AIMS
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.contract import StartMap, StartOutcome, StartRun
from univmin.teaching.fields import Fields, run_of

STARTS = 96
# For all the runs together.
MOST_EVALUATIONS = 20_000
# An answer counts as at a point if it is within this share of the view.
NEAR = 0.01
# Minima within this share of the view are one and the same.
SAME_MINIMUM = 0.001
# A run that fails this many views from its start has run away, whatever stopped it.
FAR = 100
# The role and the sign of each minimum that is named. The hue nearest to that of a failure comes last.
MINIMUM_LOOKS = (("entrant2", "A"), ("entrant3", "B"), ("entrant0", "C"), ("entrant1", "D"))


class Outcome(Enum):
    MINIMUM = auto()
    # Of a method that seeks a bracket or a step length.
    AIM_REACHED = auto()
    UNFINISHED = auto()
    MAXIMUM = auto()
    INFLECTION = auto()
    FLAT = auto()
    POLE = auto()
    RAN_AWAY = auto()
    NO_ANSWER = auto()
    OTHER_MINIMUM = auto()


class End(NamedTuple):
    outcome: Outcome
    # The minimizer, if the outcome is MINIMUM.
    x: float = 0.0


_OUTCOME_OF_SHAPE = {
    Shape.MINIMUM: Outcome.MINIMUM,
    Shape.MAXIMUM: Outcome.MAXIMUM,
    Shape.INFLECTION: Outcome.INFLECTION,
    Shape.FLAT: Outcome.FLAT,
    Shape.SLOPE: Outcome.NO_ANSWER,
}
# The sign tells each from the others without colour.
_LEGEND = {
    Outcome.UNFINISHED: StartOutcome("axis", "…", "not there yet"),
    Outcome.MAXIMUM: StartOutcome("refused", "‹∩|∪›", "a ‹maximum|minimum›"),
    Outcome.INFLECTION: StartOutcome("discarded", "~", "an inflection point"),
    Outcome.FLAT: StartOutcome("axis", "=", "a flat stretch"),
    Outcome.POLE: StartOutcome("limit", "!", "a pole"),
    Outcome.RAN_AWAY: StartOutcome("limit", "∞", "runs away"),
    Outcome.NO_ANSWER: StartOutcome("earlier", "?", "no answer"),
    Outcome.OTHER_MINIMUM: StartOutcome("elsewhere", "+", "other ‹minima|maxima›"),
}


def start_map(run: Record, fields: Fields, view: Bracket) -> StartMap:
    width = view[1] - view[0]
    runs = _runs(run, fields, run.problem.bounds or view)
    ends = _with_minima_named([_end_of(other, width) for other in runs.values()], list(runs.values()), width)
    legend = {end: outcome for end, outcome in _legend(run, ends, width).items() if end in ends}
    maximize = run.problem.maximize
    outcomes = [
        StartOutcome(outcome.role, oriented(outcome.sign, maximize), oriented(outcome.words, maximize))
        for outcome in legend.values()
    ]
    starts = [
        StartRun(x0, cost_of(other), list(legend).index(end))
        for (x0, other), end in zip(runs.items(), ends, strict=True)
    ]
    return StartMap(outcomes, starts)


def _runs(run: Record, fields: Fields, span: Bracket) -> dict[str, Record]:
    """Coarse to fine, so that they are evenly spread wherever the limit on work stops them."""
    cost = sum(getattr(function, "cost", 1) for function in run.problem.functions)
    evaluations_left = min(MOST_EVALUATIONS, limits.RUN_COST // cost)
    digits = digits_apart(span) + 1
    runs = {}
    for k in sorted(range(1, STARTS), key=_largest_power_of_two_in, reverse=True):
        x0 = f"{between(*span, k / STARTS):.{digits}g}"
        try:
            runs[x0] = run_of(run.method, {**fields, "x0": x0})
        except InputError:
            continue
        evaluations_left -= cost_of(runs[x0])
        if evaluations_left <= 0:
            break
    return {x0: runs[x0] for x0 in sorted(runs, key=float)}


def _largest_power_of_two_in(k: int) -> int:
    return k & -k


def _end_of(run: Record, width: float) -> End:
    """A status does not tell a maximum from an inflection point, so f is sampled around the answer."""
    is_far = abs(run.calls[-1].x - run.calls[0].x) > FAR * width
    if run.status is Status.UNBOUNDED or (is_far and not run.success):
        return End(Outcome.RAN_AWAY)
    is_unfinished = run.last.why is Reason.ITERATIONS_DONE
    if aim_of(run) != "minimum":
        if is_unfinished:
            return End(Outcome.UNFINISHED)
        return End(Outcome.AIM_REACHED if run.success else Outcome.NO_ANSWER)

    stalled = run.last.why is Reason.STALLED
    if not (run.success or stalled or run.status in (Status.NOT_UNIMODAL, Status.PRECISION_LIMIT)):
        return End(Outcome.NO_ANSWER)
    shape, x = _landmark(run, width)
    if shape is Shape.MINIMUM:
        return End(Outcome.MINIMUM, x)
    if shape is Shape.SLOPE and is_unfinished:
        return End(Outcome.UNFINISHED)
    return End(_OUTCOME_OF_SHAPE[shape])


def _landmark(run: Record, width: float) -> Landmark:
    sample = sampler(run.problem)
    assert sample is not None
    radius = max(NEAR * width, min(FAIR_TOLERANCES * accuracy_asked(run), width))
    with np.errstate(all="ignore"):
        at = heights(sample, run.problem.sign)
        return nearest_landmark(at, run.x, radius, walls_of(run), run.problem.arithmetic.eps)


def _with_minima_named(ends: list[End], runs: list[Record], width: float) -> list[End]:
    """Ends at one minimum become equal. The commonest minima keep their place, and the rest are lumped."""
    first_run_at: dict[End, Record] = {}
    merged = []
    for end, run in zip(ends, runs, strict=True):
        if end.outcome is Outcome.MINIMUM:
            end = next((known for known in first_run_at if abs(known.x - end.x) <= SAME_MINIMUM * width), end)
            first_run_at.setdefault(end, run)
        merged.append(end)

    renamed = dict.fromkeys(first_run_at, End(Outcome.OTHER_MINIMUM))
    counts = Counter(end for end in merged if end in first_run_at)
    for end, _ in counts.most_common(len(MINIMUM_LOOKS)):
        is_pole = any(note.kind is NoteKind.POLE for note in review(first_run_at[end]))
        renamed[end] = End(Outcome.POLE) if is_pole else end
    return [renamed.get(end, end) for end in merged]


def _legend(run: Record, ends: list[End], width: float) -> dict[End, StartOutcome]:
    minima = sorted({end.x for end in ends if end.outcome is Outcome.MINIMUM})
    legend = {}
    for x, (role, sign) in zip(minima, MINIMUM_LOOKS, strict=False):
        place = format_number(shown_within(x, width), digits_apart(minima, 3))
        legend[End(Outcome.MINIMUM, x)] = StartOutcome(role, sign, f"the ‹minimum|maximum› at {place}")
    legend[End(Outcome.AIM_REACHED)] = StartOutcome("best", "✓", AIMS[aim_of(run)])
    return legend | {End(outcome): look for outcome, look in _LEGEND.items()}
