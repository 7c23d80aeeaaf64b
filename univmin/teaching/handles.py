"""What can be dragged on a page's chart, and what a drag does to the page's fields."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, cast

from univmin.analysis.racing.race import RaceRecord
from univmin.methods import METHODS
from univmin.solving.envelope import LINES, Envelope
from univmin.solving.events import Bracket
from univmin.solving.options import as_number
from univmin.solving.problem import starts_at_its_point
from univmin.solving.record import Record
from univmin.teaching.contract import EditableLine, Handle, MapHandle, View
from univmin.teaching.fields import Fields
from univmin.teaching.pictures.contours import area_of
from univmin.teaching.pictures.framing import Held
from univmin.teaching.pictures.line_map import arrow_scale, mapped_line
from univmin.teaching.spans import EDGE

MOST_LINES_DRAGGED = 40
_STARTS = ("x0", "t0")


def _end_handles(bounds: Bracket, fields: Fields) -> list[Handle]:
    """They are not called a and b, which on the chart are the ends of the bracket."""
    # The ends may have been typed in reverse.
    left, right = sorted("ab", key=lambda key: as_number(fields[key], key))
    return [
        Handle(left, "from", "Left end of the interval", bounds[0], -1),
        Handle(right, "to", "Right end of the interval", bounds[1], 1),
    ]


def has_fixed_start(run: Record) -> bool:
    return run.method in METHODS and starts_at_its_point(METHODS[run.method], run.problem.kind)


def _start_handles(run: Record) -> list[Handle]:
    options = run.problem.options
    handles = [Handle(name, "start", "Start", options[name], 0) for name in _STARTS if name in options]
    for option in METHODS[run.method].options if run.method in METHODS else ():
        points = list(dict.fromkeys(call.x for call in run.calls))[: option.size]
        if option.kind == "points" and len(points) == option.size:
            handles += [Handle("points", f"start {k}", f"Start {k}", x, 0) for k, x in enumerate(points, 1)]
    return handles


def handles_of(result: Record | RaceRecord, fields: Fields) -> list[Handle]:
    bounds = result.problem.bounds
    handles = _end_handles(bounds, fields) if bounds and fields.get("a") else []
    if isinstance(result, Record) and not has_fixed_start(result):
        handles += _start_handles(result)
    return handles


def line_handles(result: Record | RaceRecord, views: Sequence[View]) -> list[MapHandle]:
    """The point and the direction of a line through a surface, on each of its maps."""
    line = mapped_line(result.problem)
    if line is None:
        return []
    (x, y) = line.through
    (across, up) = line.direction
    handles = []
    for number, view in enumerate(views):
        if view.panes[0].name == "map":
            scale = arrow_scale(line, area_of(view))
            handles += [
                MapHandle("through", "Point p on the map", number, (x, y)),
                MapHandle("direction", "Direction d on the map", number, (across, up), (x, y), scale),
            ]
    return handles


def start_handles(start: Sequence[float]) -> list[MapHandle]:
    """A descent's start, on the map of its whole path."""
    return [MapHandle("start", "Start on the map", 0, (start[0], start[1]))] if len(start) == 2 else []


def lines_to_drag(result: Record | RaceRecord) -> list[EditableLine]:
    lines = cast(Envelope, result.problem.f)
    if result.problem.kind is not LINES or len(lines.slopes) > MOST_LINES_DRAGGED:
        return []
    return list(map(EditableLine, lines.slopes.tolist(), lines.intercepts.tolist()))


def _span(given: object) -> Bracket | None:
    match given:
        case [int() | float() as low, int() | float() as high] if -EDGE <= low < high <= EDGE:
            return (float(low), float(high)) if math.isfinite(1 / (high - low)) else None
    return None


def read_edit(edit: Mapping[str, Any], keys: Sequence[str]) -> tuple[dict[str, str], Held | None]:
    """The fields that a drag changed, and the view to keep. A browser sent it, so trust none of it."""
    given = edit.get("fields")
    changes = {
        key: text
        for key, text in (given.items() if isinstance(given, dict) else ())
        if key in keys and isinstance(text, str)
    }
    if "lines" in changes:
        changes |= {"count": "", "seed": ""}
    xs = _span(edit.get("x"))
    across = _span(edit.get("mapX"))
    up = _span(edit.get("mapY"))
    area = (across, up) if across and up else None
    if xs is None and area is None:
        return changes, None
    # A dragged line must stay under the pointer, so there the heights are kept too.
    ys = _span(edit.get("y")) if "lines" in keys else None
    return changes, Held(xs, ys, area)
