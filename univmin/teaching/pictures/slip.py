"""A student's first slip as a small SVG: their number beside the method's, on the curve."""

import math
from itertools import groupby
from typing import NamedTuple

from univmin.analysis.sampling import extent, spread
from univmin.base.wording import digits_apart, format_number
from univmin.marking.paths import Miss
from univmin.marking.sheet import Functions
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.roles import STYLES

_WIDTH = 360
_HEIGHT = 230
# The curve's box. Above it are the two labels, and under it is the axis.
_LEFT = 20
_RIGHT = 340
_TOP = 58
_BOTTOM = 190
_AXIS = 204
_SAMPLES = 81
# Enough for a number to read as it does in the table.
_DIGITS = 8
# Each bracket is a bar on a line of this height, under the axis.
_BAR_LINE = 36
# Two marks are told apart if they differ by this share of the picture. Otherwise it closes in on them.
_LEAST_SHARE = 0.08
_CLOSE_UP_HALVINGS = 40


class _Span(NamedTuple):
    low: float
    high: float

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5


def slip_picture(run: Record, miss: Miss) -> str:
    """Its text is only numbers and fixed words, so nothing that a user typed is in it."""
    functions = Functions(run.problem)
    at, order = miss.of_function or (None, 0)

    def on_the_chart(number: float) -> tuple[float, float]:
        return (number, functions.at(number, 0)) if at is None else (at, number)

    written = on_the_chart(miss.written)
    wanted = on_the_chart(miss.wanted)

    whole = extent(run)
    brackets = miss.brackets or ()
    xs = [written[0], wanted[0], *(end for bracket in brackets for end in bracket)]
    # Two brackets fill the picture, so that it shows which of them holds the lowest point.
    if not brackets:
        xs += whole
    across = widest = _Span(min(xs), max(xs))
    for _ in range(_CLOSE_UP_HALVINGS):
        curve = [(x, functions.at(x, order)) for x in spread(*across, _SAMPLES).tolist()]
        heights = [y for _, y in (*curve, written, wanted) if math.isfinite(y)] or [0.0]
        up = _Span(min(heights), max(heights))
        shown_on = across if at is None else up
        if brackets or abs(shown_on.share(miss.written) - shown_on.share(miss.wanted)) >= _LEAST_SHARE:
            break
        across = _Span((across.low + wanted[0]) / 2, (across.high + wanted[0]) / 2)

    def pixel(x: float, y: float) -> tuple[float, float]:
        """Where f has no value, a point lies on the axis."""
        down = _BOTTOM + (_TOP - _BOTTOM) * up.share(y) if math.isfinite(y) else _AXIS
        return round(_LEFT + (_RIGHT - _LEFT) * across.share(x), 1), round(down, 1)

    pieces = (
        points for is_defined, points in groupby(curve, lambda point: math.isfinite(point[1])) if is_defined
    )
    path = "".join("M" + "L".join("{} {}".format(*pixel(*point)) for point in piece) for piece in pieces)
    digits = digits_apart((miss.written, miss.wanted), _DIGITS)
    ink, grey, red, green = (STYLES[role].light for role in ("curve", "axis", "refused", "best"))
    name = run.problem.kind.lettered(FUNCTION_NAMES[order])
    ends = [format_number(end, digits_apart(across, 3)) for end in across]
    # From left to right, so that the leaders do not cross.
    marks = sorted(
        [
            (pixel(*written), f"yours: {format_number(miss.written, digits)}", red, _cross),
            (pixel(*wanted), f"the method’s: {format_number(miss.wanted, digits)}", green, _dot),
        ],
        key=lambda mark: mark[0],
    )
    height = _HEIGHT + _BAR_LINE * len(brackets)
    bars = (
        _bar([pixel(end, 0)[0] for end in bracket], _HEIGHT + _BAR_LINE * line, whose, bracket, colour)
        for line, (bracket, whose, colour) in enumerate(
            zip(brackets, ("your", "the method’s"), (red, green), strict=False)
        )
    )
    caption = f"The curve is {name}." if across == widest else f"A close-up of {name}"
    return "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" '
            'font-family="sans-serif" font-size="14">',
            f'<rect width="{_WIDTH}" height="{height}" fill="#fff"/>',
            f'<path d="M{_LEFT} {_AXIS}H{_RIGHT}" stroke="{grey}"/>',
            _text(_LEFT, _AXIS + 18, ends[0], grey, "start"),
            _text(_WIDTH / 2, _AXIS + 18, caption, grey, "middle"),
            _text(_RIGHT, _AXIS + 18, ends[1], grey, "end"),
            f'<path d="{path}" fill="none" stroke="{ink}" stroke-width="2"/>',
            *(
                _label(place, words, colour, is_first=index == 0) + symbol(place, colour)
                for index, (place, words, colour, symbol) in enumerate(marks)
            ),
            *bars,
            "</svg>",
        ]
    )


def _text(x: float, y: float, words: str, colour: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" fill="{colour}" text-anchor="{anchor}">{words}</text>'


def _label(place: tuple[float, float], words: str, colour: str, *, is_first: bool) -> str:
    """The first stands in the top left corner and the second in the top right, each with a leader."""
    start, anchor, inward = (_LEFT, "start", 40) if is_first else (_RIGHT, "end", -40)
    leader = (
        f'<path d="M{start + inward} 30L{place[0]} {place[1]}" stroke="{colour}" stroke-dasharray="3 3"/>'
    )
    return leader + _text(start, 22, words, colour, anchor)


def _bar(pixels: list[float], top: int, whose: str, ends: tuple[float, ...], colour: str) -> str:
    words = f"{whose} bracket: [{', '.join(format_number(end, _DIGITS) for end in ends)}]"
    bar = f'<path d="M{pixels[0]} {top + 4}H{pixels[1]}" stroke="{colour}" stroke-width="6"/>'
    if pixels[0] - _LEFT <= _RIGHT - pixels[1]:
        return bar + _text(_LEFT, top + 23, words, colour, "start")
    return bar + _text(_RIGHT, top + 23, words, colour, "end")


def _cross(place: tuple[float, float], colour: str) -> str:
    return f'<path d="M{place[0]} {place[1]}m-6 -6l12 12m0 -12l-12 12" stroke="{colour}" stroke-width="3"/>'


def _dot(place: tuple[float, float], colour: str) -> str:
    return f'<circle cx="{place[0]}" cy="{place[1]}" r="6" fill="{colour}"/>'
