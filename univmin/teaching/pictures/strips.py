"""The low strip under the chart: the brackets so far, or a close-up of the comparison in hand."""

from collections.abc import Sequence
from dataclasses import replace

from univmin.base.wording import format_number
from univmin.teaching.marks import Band, Dot, Mark, Measure, Upright
from univmin.teaching.spans import Span, holds, hull, padded, width
from univmin.teaching.steps import CloseUp

BRACKETS_SHOWN = 4
# As shares of the strip's height. They leave room under the last bar for its width.
TOP_BAR = 0.9
BAR_SPACING = 0.18
# A bracket under this share of the view is too short to be seen as a bar.
LEAST_BAR = 0.015
# A close-up that would be over this share of the view keeps the chart's scale, and so lines up with it.
SAME_SCALE = 0.15
CLOSE_UP_MARGIN = 0.15


def bracket_among(marks: Sequence[Mark]) -> Span | None:
    return next((mark.span for mark in marks if isinstance(mark, Band) and mark.role == "bracket"), None)


def bracket_bars(brackets: Sequence[Span], view: Span) -> list[Mark]:
    """The latest brackets that can be seen in this view, the oldest at the top."""
    last = len(brackets)
    while last and width(brackets[last - 1]) < LEAST_BAR * width(view):
        last -= 1
    bars: list[Mark] = []
    for row, span in enumerate(brackets[max(last - BRACKETS_SHOWN, 0) : last]):
        level = round(TOP_BAR - row * BAR_SPACING, 2)
        if span == brackets[-1]:
            bars.append(Measure("bracket", span, f"width {format_number(width(span), 3)}", level, "strip"))
        else:
            bars.append(Measure("old_bracket", span, "", level, "strip"))
    return bars


def close_up_marks(marks: Sequence[Mark], close_up: CloseUp | None) -> list[Mark]:
    """The chart's named points on a number line, over the zones of the comparison."""
    found: list[Mark] = [replace(zone, pane="strip") for zone in close_up.zones] if close_up else []
    for mark in marks:
        if isinstance(mark, Upright) and mark.name:
            found.append(Dot("point", mark.x, 0.0, mark.name, pane="strip"))
        elif isinstance(mark, Dot) and mark.pane == "f" and (mark.name or mark.note):
            found.append(Dot(mark.role, mark.x, 0.0, mark.name, "" if mark.name else mark.note, "strip"))
    return found


def close_up_span(close_up: CloseUp | None, view: Span, eps: float) -> Span | None:
    """None where the chart's own view will do."""
    if close_up is None:
        return None
    needed = hull(close_up.xs)
    if width(needed) == 0 or (holds(view, needed) and width(needed) > SAME_SCALE * width(view)):
        return None
    return padded(needed, eps, CLOSE_UP_MARGIN)
