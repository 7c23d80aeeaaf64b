"""What can be dragged on a page's chart, and what a drag does to the page's fields."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.methods import METHODS
from univmin.solving.envelope import Envelope
from univmin.solving.events import Bracket
from univmin.solving.options import as_number
from univmin.teaching.fields import Fields
from univmin.teaching.pictures.framing import Held
from univmin.teaching.spans import EDGE

MOST_LINES_DRAGGED = 40
_STARTS = {"x0": "x₀", "t0": "t₀"}
_SUBSCRIPTS = "₁₂₃"


def _handle(field: str, label: str, meaning: str, x: float) -> dict[str, Any]:
    return {"field": field, "label": label, "meaning": meaning, "x": x}


def handles_of(result: Result, fields: Fields) -> list[dict[str, Any]]:
    """Handles that share a field fill it together, as a list."""
    problem = result.problem
    found = []
    if problem.bounds and fields.get("a"):
        # The ends may have been typed in reverse.
        keys = sorted("ab", key=lambda key: as_number(fields[key], key))
        found += [
            _handle(key, end, f"End {end}", x) for key, end, x in zip(keys, "ab", problem.bounds, strict=True)
        ]
    if isinstance(result, RaceRecord):
        return found
    found += [
        _handle(name, label, "Start", problem.options[name])
        for name, label in _STARTS.items()
        if name in problem.options
    ]
    options = METHODS[result.method].options if result.method in METHODS else ()
    for option in options:
        points = list(dict.fromkeys(call.x for call in result.calls))[: option.size]
        if option.kind == "points" and len(points) == option.size:
            found += [
                _handle("points", f"x{_SUBSCRIPTS[k]}", f"Start {k + 1}", x) for k, x in enumerate(points)
            ]
    return found


def lines_to_drag(result: Result) -> list[list[float]] | None:
    lines = result.problem.f
    if not isinstance(lines, Envelope) or len(lines.slopes) > MOST_LINES_DRAGGED:
        return None
    return [list(line) for line in zip(lines.slopes.tolist(), lines.intercepts.tolist(), strict=True)]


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
    if xs is None:
        return changes, None
    # A dragged line must stay under the pointer, so there the heights are kept too.
    ys = _span(edit.get("y")) if "lines" in keys else None
    return changes, Held(xs, ys)
