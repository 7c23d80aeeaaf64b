"""For each start, where a run ends and what it costs."""

from collections import Counter

from univmin.analysis.racing.progress import cost_of
from univmin.base import limits
from univmin.base.arithmetic import between
from univmin.base.errors import InputError
from univmin.base.wording import digits_apart, format_number, oriented
from univmin.methods import aim_of
from univmin.solving.events import Bracket, Status
from univmin.solving.method import AIMS
from univmin.solving.record import Record
from univmin.teaching.contract import StartMap, StartOutcome, StartRun
from univmin.teaching.fields import Fields, run_of

STARTS = 96
# For all the runs together.
MOST_EVALUATIONS = 20_000
# Answers closer than this share of the view are in one valley.
SAME_VALLEY = 0.01
# A run that fails this many such shares from its start has run away, whatever stopped it.
FAR = 10_000
# The hue nearest to that of a failure comes last.
VALLEY_ROLES = ("entrant2", "entrant3", "entrant0", "entrant1")
# Each with its role, and the sign that tells it apart without colour.
_FAILURES = {
    "top": ("refused", "∩", "a ‹maximum|minimum›"),
    "away": ("limit", "∞", "runs away"),
    "none": ("earlier", "?", "no answer"),
    "other": ("elsewhere", "+", "other valleys"),
}


def _runs(run: Record, fields: Fields, span: Bracket) -> dict[str, Record]:
    """Coarse to fine, so that they are evenly spread wherever the limit on work stops them."""
    cost = sum(getattr(function, "cost", 1) for function in run.problem.functions)
    left, runs = min(MOST_EVALUATIONS, limits.RUN_COST // cost), {}
    for k in sorted(range(1, STARTS), key=lambda k: -(k & -k)):
        x0 = f"{between(*span, k / STARTS):.{digits_apart(span) + 1}g}"
        try:
            runs[x0] = run_of(run.method, {**fields, "x0": x0})
        except InputError:
            continue
        if (left := left - cost_of(runs[x0])) <= 0:
            break
    return dict(sorted(runs.items(), key=lambda item: float(item[0])))


def _end_of(run: Record, valleys: list[float], near: float) -> float | str:
    """The valley's place, or the kind of failure."""
    if run.status is Status.NOT_UNIMODAL:
        return "top"
    far = abs(run.calls[-1].x - run.calls[0].x) > FAR * near
    if run.status is Status.UNBOUNDED or (far and not run.success):
        return "away"
    if run.status is Status.COMPLETED or not (run.success or run.status is Status.PRECISION_LIMIT):
        return "done" if run.success else "none"
    if aim_of(run) != "minimum":
        return "found"
    if not any(abs(x - run.x) <= near for x in valleys):
        valleys.append(run.x)
    return min(valleys, key=lambda x: abs(x - run.x))


def start_map(run: Record, fields: Fields, view: Bracket) -> StartMap:
    runs = _runs(run, fields, run.problem.bounds or view)
    valleys: list[float] = []
    near = max(SAME_VALLEY * (view[1] - view[0]), 2 * run.problem.options.get("tol", 0.0))
    ends = [_end_of(other, valleys, near) for other in runs.values()]
    commonest = Counter(end for end in ends if isinstance(end, float)).most_common(len(VALLEY_ROLES))
    kinds: dict[float | str, tuple[str, str, str]] = {
        x: (VALLEY_ROLES[k], "ABCD"[k], f"the ‹valley|peak› at {format_number(round(x / near, 3) * near, 3)}")
        for k, x in enumerate(sorted(x for x, _ in commonest))
    }
    kinds |= {"found": ("best", "✓", AIMS[aim_of(run)]), "done": ("axis", "…", "the iterations asked for")}
    kinds |= _FAILURES.items()
    ends = [end if end in kinds else "other" for end in ends]
    used = [end for end in kinds if end in ends]
    outcomes = [
        StartOutcome(role, sign, oriented(words, run.problem.maximize))
        for role, sign, words in (kinds[end] for end in used)
    ]
    starts = [
        StartRun(x0, cost_of(other), used.index(end))
        for (x0, other), end in zip(runs.items(), ends, strict=True)
    ]
    return StartMap(outcomes, starts)
