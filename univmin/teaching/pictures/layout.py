"""Where a chart's panes stand, in pixels from the top left, as in univmin/player/geometry/layout.js."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from univmin.teaching.contract import Axis, SampledCurve, ShownRun, View
from univmin.teaching.marks import PaneName
from univmin.teaching.steps import Strip

# In multiples of the font's size.
_LEFT_MARGIN = 4
_RIGHT_MARGIN = 0.4
_TOP_MARGIN = 1.5
_TICK_ROW = 1.6
_PANE_GAP = 0.6
_STRIP_HEIGHTS = {Strip.NONE: 0, Strip.BRACKETS: 3.5, Strip.CLOSE_UP: 4.3}

_SLOPE_SHARE = 0.34
_BESIDE_SHARE = 0.36
_STRIP_AXIS = Axis((0, 1), 0, 1)
_NO_CURVE = SampledCurve((), (), grainy=False)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Scale:
    """An axis laid over a stretch of pixels. Its methods take numbers or arrays."""

    axis: Axis
    # The pixels of the range's lower and upper end.
    first: float
    last: float

    @property
    def extent(self) -> float:
        return self.axis.range[1] - self.axis.range[0]

    def holds(self, value: float) -> bool:
        return self.axis.range[0] <= value <= self.axis.range[1]

    def pixel_at(self, share: Any) -> Any:
        return self.first + share * (self.last - self.first)

    def pixel(self, value: Any) -> Any:
        return self.pixel_at((value - self.axis.range[0]) / self.extent)

    def chart(self, value: Any) -> Any:
        """In the coordinates that Plotly is given."""
        return (value - self.axis.base) / self.axis.unit

    def chart_at(self, pixel: Any) -> Any:
        low, high = map(self.chart, self.axis.range)
        return low + (pixel - self.first) / (self.last - self.first) * (high - low)


@dataclass(frozen=True)
class PlacedPane:
    name: PaneName
    x: Scale
    y: Scale
    curve: SampledCurve

    @property
    def box(self) -> Box:
        return Box(self.x.first, self.y.last, self.x.last, self.y.first)


def place_panes(run: ShownRun, view: View, close_up: Axis | None, room: Box, font: float) -> list[PlacedPane]:
    """The pane of f comes first."""
    left = room.left + _LEFT_MARGIN * font
    edge = room.right - _RIGHT_MARGIN * font
    right = room.right - _BESIDE_SHARE * (room.right - room.left) if run.beside else edge
    top = room.top + _TOP_MARGIN * font
    strip_top = room.bottom - _STRIP_HEIGHTS[run.strip] * font
    floor = strip_top - _TICK_ROW * font
    slope_top = floor - _SLOPE_SHARE * (floor - top)

    x = Scale(view.x, left, right)
    main, *slopes = view.panes
    main_floor = slope_top - _PANE_GAP * font if slopes else floor
    panes = [PlacedPane("f", x, Scale(main.y, main_floor, top), main.curve)]
    panes += [PlacedPane("slope", x, Scale(slope.y, floor, slope_top), slope.curve) for slope in slopes]
    if run.strip is not Strip.NONE:
        across = Scale(close_up or view.x, left, right)
        panes.append(PlacedPane("strip", across, Scale(_STRIP_AXIS, room.bottom, strip_top), _NO_CURVE))
    if run.beside:
        [data] = run.beside.panes
        across = Scale(run.beside.x, right + _LEFT_MARGIN * font, edge)
        panes.append(PlacedPane("data", across, Scale(data.y, floor, top), data.curve))
    return panes
