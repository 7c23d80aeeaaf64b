"""The points of one pane of a figure, and their labels, as in univmin/player/chart/points.js."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from univmin.teaching.contract import Axis
from univmin.teaching.marks import Dot, Mark
from univmin.teaching.pictures.labels import Label, anchors_around
from univmin.teaching.pictures.layout import Box, PlacedPane
from univmin.teaching.pictures.outlines import NUMBER_LINE
from univmin.teaching.roles import Style

# The size of font for which the styles give their sizes.
_STYLE_FONT = 18
# In pixels: how far inside the pane a point with no height in sight waits, and how near two look like one.
_EDGE_GAP = 10
_SAME_PLACE = 12


class PlacedDot(NamedTuple):
    dot: Dot
    spot: tuple[float, float]
    # In Plotly's coordinates.
    height: float
    symbol: str
    size: float
    is_in_close_up: bool

    @property
    def box(self) -> Box:
        x, y = self.spot
        return Box(x - self.size / 2, y - self.size / 2, x + self.size / 2, y + self.size / 2)


def _is_shown(dot: Dot, pane: PlacedPane) -> bool:
    has_a_place = dot.y is None or pane.name == "strip" or pane.y.holds(dot.y)
    return pane.x.holds(dot.x) and (has_a_place or bool(dot.name or dot.note))


def _placed(dot: Dot, pane: PlacedPane, close_up: Axis | None, style: Style, font: float) -> PlacedDot:
    """A point not yet evaluated waits on the floor. One above or below the pane is an arrow at its edge."""
    y = pane.y
    symbol = style.symbol
    height = None
    if pane.name == "strip":
        down = y.pixel_at(NUMBER_LINE)
    elif dot.y is None:
        down = y.first - _EDGE_GAP
        if symbol == "circle":
            symbol = "circle-open"
    elif y.holds(dot.y):
        down = y.pixel(dot.y)
        height = y.chart(dot.y)
    elif dot.y > y.axis.range[1]:
        symbol = "arrow-up-open"
        down = y.last + _EDGE_GAP / 4
    else:
        symbol = "arrow-down-open"
        down = y.first - _EDGE_GAP / 4
    return PlacedDot(
        dot,
        spot=(pane.x.pixel(dot.x), down),
        height=y.chart_at(down) if height is None else height,
        symbol=symbol,
        size=style.size * font / _STYLE_FONT,
        is_in_close_up=pane.name == "f"
        and close_up is not None
        and close_up.range[0] <= dot.x <= close_up.range[1],
    )


def _joined_to_twin(own: PlacedDot, dots: Sequence[PlacedDot]) -> PlacedDot:
    """A point that waits straight under another, where only the close-up can part them, joins it there."""
    if own.dot.y is None and own.is_in_close_up:
        for twin in dots:
            is_named_there = twin.dot.y is not None and twin.dot.name and twin.is_in_close_up
            if is_named_there and abs(twin.spot[0] - own.spot[0]) < _SAME_PLACE:
                return own._replace(spot=(own.spot[0], twin.spot[1]), height=twin.height)
    return own


def place_dots(
    marks: Sequence[Mark], pane: PlacedPane, close_up: Axis | None, styles: Mapping[str, Style], font: float
) -> list[PlacedDot]:
    shown = [mark for mark in marks if isinstance(mark, Dot) and _is_shown(mark, pane)]
    dots = [_placed(dot, pane, close_up, styles[dot.role], font) for dot in shown]
    return [_joined_to_twin(dot, dots) for dot in dots]


def labels_of_dots(dots: Sequence[PlacedDot], font: float) -> Iterator[Label]:
    """Points that look like one share a label, such as "x, u". The newest chooses its place first."""
    waiting = [placed for placed in dots if placed.dot.name or placed.dot.note]
    while waiting:
        newest = waiting[-1]
        near = [placed for placed in waiting if math.dist(placed.spot, newest.spot) < _SAME_PLACE]
        waiting = [placed for placed in waiting if placed not in near]
        cluster = sorted((placed.dot for placed in near), key=lambda dot: dot.x)
        names = [dot.name for dot in cluster if dot.name]
        notes = [dot.note for dot in cluster if len(cluster) == 1 or not dot.name]
        if sum(placed.is_in_close_up for placed in near) > 1:
            notes.append("see the close-up")
        if newest.symbol.startswith("arrow"):
            notes.append("off the chart")
        name, note = (", ".join(filter(None, dict.fromkeys(words))) for words in (names, notes))
        yield Label(newest.dot.role, name, note, anchors_around(*newest.spot, font), newest.spot)
