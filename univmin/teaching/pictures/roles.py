"""One colour means one thing on every page, and always comes with its own shape or dash."""

from typing import NamedTuple


class Role(NamedTuple):
    legend: str
    light: str
    dark: str
    symbol: str = "circle"
    size: int = 13
    dash: str = "solid"
    width: float = 2.5
    # How a band of this role is filled: with a wash of its colour, and perhaps hatching.
    wash: float = 0.1
    hatch: str = ""
    # Whether the legend shows it as a line rather than as its symbol.
    stroke: bool = False
    # Whether it comes from samples of f that no method has, and so goes when the curve is hidden.
    sampled: bool = False


_INK = ("#1f2937", "#e5e7eb")
_GREY = ("#6b7280", "#9ca3af")
_BLUE = ("#0b63c5", "#63b3ff")
_TEAL = ("#0e7490", "#3dd6e8")
_GREEN = ("#087f4f", "#4ade9a")
_RED = ("#c81e1e", "#ff8080")
_AMBER = ("#a86400", "#fbbf24")
_PURPLE = ("#7e35c9", "#c9a0ff")
_FAINT = ("#e2e5ea", "#2c3038")
_ORANGE = ("#c2570c", "#ffab70")
_PINK = ("#be1d7a", "#ff8ccb")

ROLES = {
    "curve": Role("", "#4b5563", "#c3c9d4", width=3),
    "grain": Role("f, as the machine rounds it", "#4b5563", "#c3c9d4", size=4),
    "axis": Role("", *_GREY, width=1),
    "leader": Role("", *_GREY, width=1.5),
    "bracket": Role("bracket", "#475f8f", "#9db4e6", "square", width=2),
    "bound": Role("interval given", *_GREY, dash="dashdot", width=1.5, stroke=True),
    "discarded": Role("discarded", *_GREY, "circle-x-open", 15, hatch="/"),
    "earlier": Role("earlier points", *_GREY, size=8),
    "node": Role("", *_INK),
    "best": Role("best", *_GREEN, "star", 19, width=6),
    "golden": Role("golden step", *_AMBER, "diamond", 16),
    "fibonacci": Role("Fibonacci step", *_AMBER, "diamond-wide", 17),
    "reused": Role("reused", *_INK, "circle-open-dot", 17),
    "parabola": Role("parabola", *_BLUE, "triangle-up", 16, "dash", 3.5),
    "cubic": Role("cubic", *_PURPLE, "pentagon", 16, "longdash", 3.5),
    "defines": Role("fitted through", *_BLUE, "circle-open", 23),
    "spent": Role("last model", *_GREY, dash="dash", width=1.5, stroke=True),
    "allowed": Role("allowed", *_GREEN, "square-open", width=2, wash=0.13),
    "barred": Role("not allowed", *_PINK, "square-x-open", width=2, wash=0.06, hatch="\\"),
    "refused": Role("refused", *_RED, "x", 15, "dot"),
    "shortest": Role("short step", *_PINK, "hourglass", 14),
    "endpoint": Role("endpoint step", *_TEAL, "square", 14),
    "tangent": Role("tangent", *_TEAL, width=3, stroke=True),
    "secant": Role("slope step", *_TEAL, "triangle-down", 16, "dash"),
    "midpoint": Role("midpoint", *_PINK, "hexagon", 16),
    "limit": Role("limit on the step", *_PINK, "bowtie", 15, "dot", 2),
    "line": Role("lines", "#98a0ad", "#707886", width=1.2, stroke=True),
    "faded": Role("can no longer matter", *_FAINT, width=1, stroke=True),
    "active": Role("active line", *_BLUE, width=3, dash="dash", stroke=True),
    "crossing": Role("crossing", *_PURPLE, "circle-open", 13, "dot", 1.5, stroke=True),
    "descent": Role("descent", *_GREEN, width=6, stroke=True),
    "fit": Role("fitted line", *_GREEN, width=3, stroke=True),
    "miss": Role("largest error", *_RED, width=4, stroke=True),
    "planned": Role("to be evaluated", *_PINK, "hexagon", 9),
    "trial": Role("trial step", *_PINK, "triangle-down", 16),
    "decrease": Role("sufficient ‹decrease|increase›", *_AMBER, dash="dash", stroke=True),
    "flat": Role("flat enough between", *_AMBER, dash="dot", stroke=True),
    "acceptable": Role("acceptable steps", *_GREEN, "square-open", wash=0.16, sampled=True),
    "sawtooth": Role("sawtooth", *_BLUE, width=1.8, stroke=True),
    "ruled_out": Role("ruled out", "#98a0ad", "#707886", width=1, stroke=True),
    "corner": Role("corner", *_BLUE, "triangle-down", 13),
    "possible": Role("can hold the ‹minimum|maximum›", *_GREEN, "square-open", wash=0.16),
    "level": Role("best value", *_GREEN, dash="dot", width=1.5, stroke=True),
    "gap": Role("gap", *_RED, width=4, stroke=True),
    "lens": Role("", *_ORANGE, width=1.5, wash=0.08),
    "guess": Role("", *_PINK, dash="dash"),
    "review": Role("found by the review", *_RED, "star-open", 21, sampled=True),
}

# Entrants in a race are told apart by letter and dash; these hues only help.
ENTRANTS = [
    Role("", *_INK, "circle", 9),
    Role("", "#b4451c", "#ffa274", "square", 9, "dash"),
    Role("", "#4f46e5", "#a5b4fc", "diamond", 10, "dot"),
    Role("", "#4d7c0f", "#bef264", "cross", 10, "dashdot"),
]
