"""Check my working: finds the first of a student's points that departs from the method."""

import math
from collections.abc import Callable, Iterator
from itertools import combinations
from statistics import median
from typing import Any, NamedTuple

from univmin.base.wording import counted, digits_apart, format_number
from univmin.methods import METHODS
from univmin.methods.line_search import Downhill
from univmin.reading.numberlists import Typed, tables_in
from univmin.solving.driver import Driver
from univmin.solving.record import Record
from univmin.teaching.pictures.marks import Band
from univmin.teaching.scenes.scene import Scene, scene_of

# Rounding carried from step to step may reach this many units of the last place.
UNITS = 2
# Golden section by hand uses 0.618, which is off by this share of a step.
SHORT_CONSTANT = 3e-4


class Verdict(NamedTuple):
    agrees: bool
    text: str
    # The step of the player that shows the rule at fault, or the last point that agreed.
    step: int


class _Expected(NamedTuple):
    x: float
    row: int
    # The step that chose it. Points chosen together may be written in any order.
    chosen: int
    # Whether a student may leave it out, as a start.
    optional: bool


class _Comparison(NamedTuple):
    agreed: list[_Expected]
    departing: Typed | None
    wanted: _Expected | None


def _expected(scene: Scene) -> list[_Expected]:
    found = []
    for number, row in enumerate(scene.rows):
        chosen = max((row.frame or 0) - 1, 0)
        while chosen and scene.frames[chosen].beat == "evaluate":
            chosen -= 1
        if row.notes[:1] != ("check",):
            found.append(_Expected(row.x, number, chosen, row.notes[:1] in (("start",), ("answer",))))
    return found


def _drift(run: Record, decimals: int, digits: int) -> dict[float, float]:
    """How far each point moves when the values of f and its derivatives are rounded as the student's are."""
    xs = list(dict.fromkeys(call.x for call in run.calls))
    drift: dict[float, float] = {}

    def rounded(function: Any, rule: Callable[[float], float]) -> Any:
        return lambda x: rule(value) if math.isfinite(value := function(x)) else value

    for rule in (lambda value: round(value, decimals), lambda value: float(f"{value:.{digits}g}")):
        functions = tuple(rounded(function, rule) for function in run.problem.functions)
        driver = Driver(METHODS[run.method], run.problem._replace(functions=functions, max_evals=len(xs)))
        driver.answer_while_able()
        replayed = dict.fromkeys(call.x for call in Record(driver.problem, tuple(driver.events)).calls)
        for x, other in zip(xs, replayed, strict=False):
            drift[x] = max(drift.get(x, 0.0), abs(other - x))
    return drift


def _compare(
    typed: list[Typed], expected: list[_Expected], run: Record, drift: dict[float, float]
) -> _Comparison:
    usual = median([entry.unit for entry in typed if entry.unit < 1] or [0.0])
    known, to_come, agreed, carried = list(run.problem.bounds or ()), list(expected), [], 0.0

    def slack(entry: Typed, x: float) -> float:
        # "2.5" among four-place numbers is 2.5000, not a rounded 2.472.
        unit = entry.unit if entry.digits > 2 and entry.unit < 1 else min(entry.unit, usual)
        step = min((abs(x - other) for other in known if other != x), default=abs(x))
        propagated = min(2 * drift.get(x, 0.0) + 1.5 * carried, step / 4)
        return UNITS * unit + propagated + SHORT_CONSTANT * step + 1e-9 * abs(x)

    for entry in typed:
        due = next((point for point in to_come if not point.optional), None)
        allowed = [p for p in to_come if due is None or p.row <= due.row or p.chosen == due.chosen]
        nearest = min(allowed, key=lambda point: abs(point.x - entry.value), default=None)
        miss = abs(nearest.x - entry.value) if nearest else math.inf
        # Tables repeat a reused probe and the bracket's ends.
        repeated = any(abs(x - entry.value) <= min(slack(entry, x), miss / 2) for x in known)
        if nearest and miss <= slack(entry, nearest.x) and not repeated:
            passed = [p for p in to_come if p is nearest or (p.optional and p.chosen < nearest.chosen)]
            to_come = [point for point in to_come if point not in passed]
            known += [point.x for point in passed]
            agreed.append(nearest)
            carried = max(carried, miss)
        elif not repeated:
            own = [point for point in allowed if not (point.optional and agreed)] if due else []
            return _Comparison(agreed, entry, min(own, key=lambda p: abs(p.x - entry.value), default=None))
    return _Comparison(agreed, None, None)


def _readings(text: str, run: Record) -> Iterator[tuple[str, list[Typed]]]:
    """The points may be all the numbers, or one or two columns of a table, or a line search's steps."""
    line = next((event for event in run.events if isinstance(event, Downhill)), None)
    for rows in tables_in(text):
        choices = [("", [entry for row in rows for entry in row])]
        count = max(map(len, rows))
        full = [row for row in rows if len(row) == count]
        for size in (1, 2) if 1 < count <= 16 and len(full) > 1 else ():
            for columns in combinations(range(count), size):
                said = f" (in column{'s' * (size > 1)} {' and '.join(str(k + 1) for k in columns)})"
                choices.append((said, [row[k] for row in full for k in columns]))
        for said, entries in choices:
            yield said, entries
            if line:
                yield (
                    f"{said}, read as steps α,",
                    [entry._replace(value=line.at(entry.value)) for entry in entries],
                )


def _departure(scene: Scene, entry: Typed, wanted: _Expected, lead: str) -> Verdict:
    step, digits = wanted.chosen, digits_apart((entry.value, wanted.x), max(entry.digits, 4))
    text = f"{lead} {entry.text} departs from the method, which goes to {format_number(wanted.x, digits)}."
    bracket = next(
        (m.span for m in scene.frames[step].marks if isinstance(m, Band) and m.role == "bracket"), None
    )
    if (
        bracket
        and not bracket[0] <= entry.value <= bracket[1]
        and step
        and scene.frames[step - 1].beat == "decide"
    ):
        return Verdict(
            False,
            f"{text} Yours is outside the bracket, so look at the decision before it, shown below.",
            step - 1,
        )
    return Verdict(False, f"{text} Below is that step, with its rule and its numbers.", step)


def check_working(run: Record, text: str) -> Verdict:
    scene, readings = scene_of(run), list(_readings(text, run))
    expected, entries = _expected(scene), readings[0][1]
    unit = median([entry.unit for entry in entries if 0 < entry.unit < 1] or [1e-16])
    drift = _drift(
        run,
        -round(math.log10(unit)),
        max(int(median(e.digits for e in entries if e.unit <= unit or unit == 1e-16)), 3),
    )

    def merit(found: tuple[str, _Comparison]) -> tuple[int, float]:
        agreed, departing, wanted = found[1]
        return len(agreed), -abs(
            departing.value - wanted.x
        ) if departing and wanted else 0.0 if agreed else -math.inf

    where, (agreed, departing, wanted) = max(
        ((said, _compare(typed, expected, run, drift)) for said, typed in readings), key=merit
    )
    last = (scene.rows[agreed[-1].row].frame or 0) if agreed else 0
    tally = (
        f"{counted(len(agreed), 'point')}{where} agree{'s' * (len(agreed) == 1)} with the method, "
        "allowing for rounding"
    )
    if departing is None:
        return Verdict(
            bool(agreed),
            f"{tally}."
            if agreed
            else "These are only the interval’s ends. Give the points that you evaluated.",
            last,
        )
    if wanted is None:
        more = "To go on, lower the tolerance or raise the iterations."
        return Verdict(
            False,
            f"{tally}. Then the method stops, so there is no point to set against {departing.text}. {more}",
            len(scene.frames) - 1,
        )
    return _departure(
        scene, departing, wanted, f"{tally}. Then" if agreed else f"Already the first point{where}:"
    )
