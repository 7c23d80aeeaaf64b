"""Golden-section search, after IMSL's min_uncon_golden. docs/methods/golden.md lists the departures."""

import math

from univmin.base.arithmetic import GOLDEN, Arithmetic
from univmin.methods.rounding import widened_if_stopped
from univmin.methods.section import STRICT, PartDropped, Plan, section_search
from univmin.solving.events import Bracket, Search
from univmin.solving.method import Method, after
from univmin.solving.options import Option, tolerance

KEPT = 1 - GOLDEN
# Half of the last digit of 0.618.
_TYPED_PRECISION = 5e-4


def is_golden(ratio: float) -> bool:
    """0.618, as typed or set on a slider, means the golden ratio itself."""
    return abs(ratio - KEPT) < _TYPED_PRECISION


def reductions(bounds: Bracket, tol: float, ratio: float) -> int | None:
    """How many reductions bring the bracket down to tol; None if no number does."""
    half_width = float(bounds[1]) / 2 - float(bounds[0]) / 2
    if 2 * half_width <= tol:
        return 0
    if tol == 0 or half_width == 0:
        return None
    return math.floor((math.log(tol) - math.log(half_width) - math.log(2)) / math.log(ratio) + 1)


def search(
    arithmetic: Arithmetic,
    bounds: Bracket,
    tol: float,
    strict: bool,
    ratio: float,
    defaults: dict[str, float],
) -> Search:
    golden = is_golden(ratio)
    kept = KEPT if golden else float(ratio)
    plan = Plan(
        first=GOLDEN if golden else 1 - kept,
        place=lambda done: (kept, golden),
        reductions=reductions(bounds, float(tol), kept),
        point_after_last=golden,
    )
    return section_search(arithmetic, bounds, tol, strict, plan, "tol" in defaults)


METHOD = Method(
    "golden",
    "Golden section",
    search,
    (
        tolerance("Stop when the bracket is no wider than this."),
        STRICT,
        Option(
            "ratio",
            "Ratio kept",
            "The fraction of the bracket that each iteration keeps. "
            "Only the golden ratio, 0.618, lets one interior point be used again.",
            lambda bounds, arithmetic: KEPT,
            fault=lambda value, bounds: None if 0.5 < value < 1 else "must lie strictly between 0.5 and 1",
            advanced=True,
        ),
    ),
    rate=KEPT,
    adapts=True,
    if_stopped=widened_if_stopped,
    family="Eliminating intervals",
    ends_iteration=after(PartDropped),
)
