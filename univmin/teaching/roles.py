"""How each role of a mark looks. One colour means one thing on every page, and has its own shape or dash."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Style:
    # The colour on light and on dark paper.
    light: str
    dark: str
    # Plotly's name for a point's symbol, and its size in pixels.
    symbol: str = "circle"
    size: int = 14
    dash: str = "solid"
    width: float = 2.5
    # A band is filled with this share of the colour, and perhaps hatched.
    wash: float = 0.1
    hatch: str = ""
    # Whether it comes from samples of f that no method has, and so goes when the curve is hidden.
    sampled: bool = False


def wash_of(style: Style) -> str:
    """The colour that a band is filled with, on light paper."""
    red, green, blue = bytes.fromhex(style.light.removeprefix("#"))
    return f"rgba({red},{green},{blue},{style.wash})"


_INK = ("#1f2937", "#e5e7eb")
_SLATE = ("#475f8f", "#9db4e6")
_GREY = ("#636b78", "#9ca3af")
_PALE = ("#98a0ad", "#707886")
_FAINT = ("#e2e5ea", "#2c3038")
_CONTOUR = ("#93a5bd", "#566781")
_BLUE = ("#0b63c5", "#63b3ff")
_TEAL = ("#0e7490", "#3dd6e8")
_GREEN = ("#087f4f", "#4ade9a")
_RED = ("#c81e1e", "#ff8080")
_AMBER = ("#a86400", "#fbbf24")
_PURPLE = ("#7e35c9", "#c9a0ff")
_ORANGE = ("#c2570c", "#ffab70")
_PINK = ("#be1d7a", "#ff8ccb")

STYLES = {
    # The chart itself.
    "curve": Style(*_INK, width=2),
    "grain": Style(*_GREY, size=4),
    "axis": Style(*_GREY, width=1),
    "leader": Style(*_GREY, width=1.2),
    "measure": Style(*_GREY, width=1.5),
    "guess": Style(*_PINK, dash="dash"),
    # Stretches of x.
    "bracket": Style(*_SLATE, width=2),
    "old_bracket": Style(*_PALE, width=2),
    "midpoint": Style(*_BLUE, dash="dot", width=1.5),
    "bound": Style(*_GREY, dash="dashdot", width=1.5),
    "discarded": Style(*_GREY, "circle-open", wash=0.05, hatch="/"),
    "allowed": Style(*_GREEN, wash=0.16),
    "barred": Style(*_RED, wash=0.16),
    "limit": Style(*_RED, dash="dot", width=2),
    # Points. "best" and "ranked" lose their notes when a better point is evaluated.
    "earlier": Style(*_PALE, size=8),
    "point": Style(*_INK),
    "ranked": Style(*_INK),
    "best": Style(*_GREEN, size=16, width=6),
    "answer": Style(*_GREEN, "star", 21),
    "review": Style(*_RED, "star-open", 21, sampled=True),
    "planned": Style(*_BLUE, "triangle-up-open", 10),
    # The next point, by the rule that chose it.
    "trial": Style(*_BLUE, "triangle-up", 18),
    "golden": Style(*_AMBER, "diamond", 16),
    # Where a rule pointed, but the method did not go.
    "aim": Style(*_BLUE, "triangle-up-open", 17),
    "refused": Style(*_RED, "x", 15, "dash"),
    # Fitted curves.
    "parabola": Style(*_BLUE, dash="dash", width=4),
    "cubic": Style(*_PURPLE, dash="dash", width=4),
    "chord": Style(*_BLUE, dash="dash", width=3),
    "tangent": Style(*_TEAL, width=3),
    # The tangent at a point where the method knows f′, but not f.
    "sampled_tangent": Style(*_TEAL, width=3, sampled=True),
    # Line searches.
    "condition": Style(*_AMBER, dash="dash", width=3),
    "acceptable": Style(*_GREEN, wash=0.13, sampled=True),
    # Global search.
    "sawtooth": Style(*_BLUE, width=1.8),
    "ruled_out": Style(*_PALE, width=1),
    "possible": Style(*_SLATE, wash=0.13),
    "corner": Style(*_BLUE, "triangle-down", 13),
    "level": Style(*_GREEN, dash="dot", width=1.5),
    "gap": Style(*_RED, width=4),
    # Lines and their envelope.
    "line": Style(*_PALE, width=1.2),
    "faded": Style(*_FAINT, width=1),
    "strategy": Style(*_GREY, width=1.6),
    "payoff": Style(*_SLATE, size=7, width=2),
    "envelope": Style(*_INK, width=4),
    "active": Style(*_BLUE, dash="dash", width=3),
    "crossing": Style(*_PURPLE, "circle-open", 13, "dot", 1.5),
    "descent": Style(*_GREEN, width=6),
    "fit": Style(*_GREEN, width=3),
    "miss": Style(*_RED, width=4),
    # Maps.
    "contour": Style(*_CONTOUR, width=1, wash=0.055, sampled=True),
    "hole": Style(*_GREY, width=1, wash=0, hatch="x", sampled=True),
    "search_line": Style(*_INK, dash="dot", width=1.2),
    "stretch": Style(*_SLATE, size=9, width=8),
    "direction": Style(*_PURPLE, width=1.8),
    "origin": Style(*_PURPLE, "square", 10),
    "path": Style(*_INK, size=6, width=1.8),
    "move": Style(*_GREEN, width=4),
    "tried": Style(*_BLUE, "triangle-up", 11),
    # Entrants in a race are told apart by symbol and dash; these hues only help.
    "entrant0": Style(*_INK, "circle", 9),
    "entrant1": Style("#b4451c", "#ffa274", "square", 9, "dash"),
    "entrant2": Style("#4f46e5", "#a5b4fc", "diamond", 10, "dot"),
    "entrant3": Style("#4d7c0f", "#bef264", "cross", 10, "dashdot"),
    "elsewhere": Style(*_ORANGE),
}
