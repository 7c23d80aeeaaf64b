"""Follows every explanation of the working, row by row, and keeps the one with the fewest slips."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import suppress

from univmin.marking.answers import mark_closing, mark_row_after_the_end
from univmin.marking.decisions import mark_decisions
from univmin.marking.paths import Path
from univmin.marking.pen import Pen, TooManySlips
from univmin.marking.row import Row
from univmin.marking.sheet import Sheet
from univmin.marking.summaries import mark_summaries, read_first_bracket

# These bound the time taken: the paths kept after each row, and the explanations tried for one row of each.
_PATHS_KEPT = 24
_PATHS_KEPT_WHEN_LOST = 4
_PLANS_TRIED = 300
_LOST_AFTER_SLIPS = 4
# A path that has more slips than the best by this many is given up.
_SLIPS_BEHIND = 2


def paths_through(
    sheet: Sheet, rows: int | None = None, skipped: int = 0, start: Path | None = None
) -> list[Path]:
    """The best explanations of the first `rows` rows, if `skipped` iterations came before them."""
    rows = min(rows or len(sheet.rows), len(sheet.rows))
    # Most working has few slips, and a search that allows only a few is much the quicker.
    searches = (_paths_within(sheet, rows, skipped, start or Path(), slips) for slips in (0, 1, math.inf))
    return next(filter(None, searches))


def _paths_within(sheet: Sheet, rows: int, skipped: int, start: Path, most_slips: float) -> list[Path]:
    def after(paths: list[Path], read: Callable[[Pen], None], most_slips: float = most_slips) -> list[Path]:
        return [later for path in _best(paths) for later in _explanations(sheet, path, read, most_slips)]

    paths = [start]
    for _ in range(skipped):
        # What is not shown is not searched for slips.
        paths = after(paths, _skip_row, most_slips=0)

    # An iteration takes up several places of a list, so paths are compared only when equally far along.
    waiting: dict[int, list[Path]] = defaultdict(list, {0: paths})
    while (place := min(waiting, default=rows)) < rows:
        for path in after(waiting.pop(place), _read_row):
            waiting[path.next_row].append(path)
    paths = [path for further in waiting.values() for path in further]
    return _best(after(paths, mark_closing) if rows == len(sheet.rows) else paths)


def _best(paths: list[Path]) -> list[Path]:
    paths = sorted(paths, key=lambda path: path.cost)
    fewest = paths[0].slip_count if paths else 0
    kept = _PATHS_KEPT if fewest < _LOST_AFTER_SLIPS else _PATHS_KEPT_WHEN_LOST
    return [path for path in paths[:kept] if path.slip_count <= fewest + _SLIPS_BEHIND]


def _explanations(sheet: Sheet, path: Path, read: Callable[[Pen], None], most_slips: float) -> Iterator[Path]:
    """Reads the row again and again, with each combination of the choices that reading it meets."""
    plans: deque[tuple[int, ...]] = deque([()])
    for _ in range(_PLANS_TRIED):
        if not plans:
            return
        plan = plans.popleft()
        pen = Pen(sheet, path, plan, most_slips)
        with suppress(TooManySlips):
            read(pen)
            yield pen.path
        made = tuple(index for index, _ in pen.choices)
        for place in range(len(plan), len(made)):
            plans.extend((*made[:place], other) for other in range(1, pen.choices[place][1]))


def _has_stopped(path: Path) -> bool:
    return bool(path.standings) and path.standings[-1].must_stop


def _iterate(row: Row) -> None:
    path = row.pen.path
    rule = row.pen.sheet.words.rule
    path.state = rule.step(row, path.state if path.iterations else rule.start(row))
    if not row.is_list:
        mark_decisions(row)
        mark_summaries(row)
    path.iterations += 1


def _read_row(pen: Pen) -> None:
    for _ in range(pen.choose(pen.sheet.gaps_before(pen.path.next_row))):
        if not _has_stopped(pen.path):
            _iterate(Row(pen, is_skipped=True))
            pen.path.left_out += (pen.path.iterations,)
    if _has_stopped(pen.path):
        mark_row_after_the_end(pen)
        return
    readers = filter(None, (pen.sheet.words.rule.read_start, read_first_bracket))
    if pen.path.next_row == 0 and not pen.sheet.reading.is_list and any(read(Row(pen)) for read in readers):
        pen.path.is_complete = True
    else:
        _iterate(Row(pen))
    if not pen.sheet.reading.is_list:
        pen.path.next_row += 1


def _skip_row(pen: Pen) -> None:
    if not _has_stopped(pen.path):
        _iterate(Row(pen, is_skipped=True))
        pen.path.skipped += 1
