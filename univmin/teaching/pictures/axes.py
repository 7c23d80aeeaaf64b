"""A figure's ticks, and the captions that say what its axes show, as in univmin/player/chart/axes.js."""

import math
import sys
from typing import NamedTuple

from univmin.base.wording import format_number
from univmin.teaching.contract import Picture, Script
from univmin.teaching.marks import Dot
from univmin.teaching.pictures.drawing import PlotlyPart
from univmin.teaching.pictures.layout import PlacedPane, Scale
from univmin.teaching.pictures.typeset import plotly_text
from univmin.teaching.steps import Strip

_MOST_TICKS = 8
# A tick nearer than this share of the spacing to an end of its axis would be cut off.
_EDGE_ROOM = 0.12
# Dividing a round step by this, and rounding up, gives the next finer one.
_FINER = 3
# Smaller ticks are written with an exponent.
_LEAST_WRITTEN_OUT = 1e-3


class Origin(NamedTuple):
    """What an axis counts from, its tick, and how a caption calls it."""

    value: float
    tick: str
    said: str


def _origin_of(scale: Scale, value: float | None, name: str) -> Origin | None:
    """Nothing while the ticks are short, else the named point if it is in sight."""
    if not scale.axis.base:
        return None
    if value is not None and scale.holds(value):
        return Origin(value, name, name)
    return Origin(scale.axis.base, "0", format_number(scale.axis.base, 17))


def origins_of(pane: PlacedPane, picture: Picture, script: Script) -> tuple[Origin | None, Origin | None]:
    """Those of the axes across and up."""
    point = None if picture.origin is None else script.marks[picture.origin]
    if not isinstance(point, Dot) or pane.title:
        return _origin_of(pane.x, None, ""), _origin_of(pane.y, None, "")
    name = point.name.partition(" = ")[0]
    height = point.y if pane.name == "f" else None
    return _origin_of(pane.x, point.x, name), _origin_of(pane.y, height, f"{script.function}({name})")


def _tick_text(value: float, origin: Origin | None) -> str:
    if origin and not value:
        return origin.tick
    text = format_number(value, 10)
    if 0 < abs(value) < _LEAST_WRITTEN_OUT:
        mantissa, _, exponent = f"{value:.9e}".partition("e")
        text = f"{format_number(float(mantissa), 10)}e−{-int(exponent)}"
    return f"+{text}" if origin and value > 0 else text


def _round_step(rough: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is no smaller."""
    power = 10.0 ** math.floor(math.log10(rough))
    return next((factor * power for factor in (1, 2, 5) if factor * power >= rough), 10 * power)


def ticks_of(scale: Scale, spacing: float, origin: Origin | None) -> PlotlyPart:
    """Round values, at least `spacing` pixels apart."""
    zero = scale.chart(origin.value) if origin else 0
    low, high = (scale.chart(end) - zero for end in scale.axis.range)

    def multiples(step: float) -> range:
        return range(math.ceil(low / step + _EDGE_ROOM), math.floor(high / step - _EDGE_ROOM) + 1)

    step = _round_step((high - low) / min(max(abs(scale.last - scale.first) / spacing, 2), _MOST_TICKS))
    # One tick alone gives no scale.
    if len(multiples(step)) < 2:
        step = _round_step(step / _FINER)
    counts = multiples(step)
    return {
        "tickvals": [zero + count * step for count in counts],
        "ticktext": [plotly_text(_tick_text(count * step * scale.axis.unit, origin)) for count in counts],
    }


def pane_caption(pane: PlacedPane, across: Origin | None, up: Origin | None, script: Script) -> str:
    """A pane's name, or what its axes are offset from."""
    if pane.title:
        axes = ((pane.title.across, across), (pane.title.up, up))
        offsets = [f"{name} from {origin.said}" for name, origin in axes if origin]
        return f"{pane.title.caption}; {', '.join(offsets)}" if offsets else pane.title.caption
    if pane.name == "slope":
        name = f"slope {script.function}′({script.variable})"
        return f"{name}, measured from {up.said}" if up else name
    if up and across and len(script.runs) > 1:
        return f"measured from {across.said}, {up.said}"
    if up:
        heights = f"Heights are measured from {up.said}"
        return f"{heights}, distances from {across.said}" if across else heights
    name = f"{script.function}({script.variable})"
    return f"{name}; distances are from {across.said}" if across else name


def strip_caption(kind: Strip, strip: Scale, main: Scale) -> list[str]:
    """Its two lines."""
    if kind is Strip.BRACKETS:
        return ["brackets", "so far"]
    magnification = min(main.extent / strip.extent, sys.float_info.max)
    if magnification <= 1:
        return ["number", "line"]
    return ["close-up", f"×{format_number(magnification, 2 if magnification < 1e6 else 1)}"]
