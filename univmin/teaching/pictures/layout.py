"""Where a chart's panes stand, in pixels from the top left, as in univmin/player/geometry/layout.js."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from univmin.teaching.contract import Axis, Contours, Pane, SampledCurve, Title, View
from univmin.teaching.marks import PaneName
from univmin.teaching.steps import Strip

# In multiples of the font's size.
_LEFT_MARGIN = 4
_RIGHT_MARGIN = 0.4
_TOP_MARGIN = 1.5
_TICK_ROW = 1.6
_PANE_GAP = 0.6
# A plot beside the chart has short ticks, and gives up this much of its left margin.
_SHARED_MARGIN = 1
_LEAST_WIDTH_FOR_TWO = 28
_LEAST_HEIGHT_FOR_TWO = 22
_STRIP_HEIGHTS = {Strip.NONE: 0, Strip.BRACKETS: 3.5, Strip.CLOSE_UP: 4.3}

_SLOPE_SHARE = 0.34
_BESIDE_SHARE = 0.38
_STRIP_AXIS = Axis((0, 1), 0, 1)
NO_CURVE = SampledCurve((), (), grainy=False)
# A map's width, over its height, stays between these. Its contours reach no further.
MAP_SHAPES = (0.6, 2.7)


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

    @property
    def pixels_per_unit(self) -> float:
        return (self.last - self.first) / self.extent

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
    title: Title | None = None
    contours: Contours | None = None

    @property
    def box(self) -> Box:
        return Box(self.x.first, self.y.last, self.x.last, self.y.first)


def _widened(axis: Axis, extent: float) -> Axis:
    middle = axis.range[0] / 2 + axis.range[1] / 2
    return replace(axis, range=(middle - extent / 2, middle + extent / 2))


def placed(x: Axis, pane: Pane, box: Box) -> PlacedPane:
    """A map shows more than its view, across or up, so that both axes have one scale."""
    y = pane.y
    if pane.name == "map":
        tallest, widest = MAP_SHAPES
        width = min(box.right - box.left, widest * (box.bottom - box.top))
        height = min(box.bottom - box.top, width / tallest)
        box = Box(box.left, box.top, box.left + width, box.top + height)
        per_pixel = max((x.range[1] - x.range[0]) / width, (y.range[1] - y.range[0]) / height)
        x = _widened(x, per_pixel * width)
        y = _widened(y, per_pixel * height)
    across = Scale(x, box.left, box.right)
    return PlacedPane(pane.name, across, Scale(y, box.bottom, box.top), pane.curve, pane.title, pane.contours)


def _divided(room: Box, font: float) -> tuple[Box, Box | None]:
    """The chart's room, and that of a plot beside it. In a narrow room it stands above, if there at all."""
    width = room.right - room.left
    height = room.bottom - room.top
    if width >= _LEAST_WIDTH_FOR_TWO * font:
        split = room.right - _BESIDE_SHARE * width
        return room._replace(right=split), room._replace(left=split - _SHARED_MARGIN * font)
    if height >= _LEAST_HEIGHT_FOR_TWO * font:
        split = room.top + _BESIDE_SHARE * height
        return room._replace(top=split), room._replace(bottom=split)
    return room, None


def _inside_axes(room: Box, font: float) -> Box:
    return Box(
        room.left + _LEFT_MARGIN * font,
        room.top + _TOP_MARGIN * font,
        room.right - _RIGHT_MARGIN * font,
        room.bottom - _TICK_ROW * font,
    )


def place_panes(
    strip: Strip, view: View, beside: View | None, close_up: Axis | None, room: Box, font: float
) -> list[PlacedPane]:
    """The view's own first pane comes first."""
    own, other = _divided(room, font) if beside else (room, None)
    strip_top = own.bottom - _STRIP_HEIGHTS[strip] * font
    box = _inside_axes(own._replace(bottom=strip_top), font)
    slope_top = box.bottom - _SLOPE_SHARE * (box.bottom - box.top)

    main, *slopes = view.panes
    panes = [placed(view.x, main, box._replace(bottom=slope_top - _PANE_GAP * font) if slopes else box)]
    panes += [placed(view.x, slope, box._replace(top=slope_top)) for slope in slopes]
    if strip is not Strip.NONE:
        low = box._replace(top=strip_top, bottom=own.bottom)
        panes.append(placed(close_up or view.x, Pane("strip", _STRIP_AXIS, NO_CURVE), low))
    if beside and other:
        level = other._replace(bottom=min(other.bottom, strip_top))
        panes.append(placed(beside.x, beside.panes[0], _inside_axes(level, font)))
    return panes
