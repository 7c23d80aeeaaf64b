"""A formula may state its own aim and interval, as `max x(5 - x) on [0, 5]` does.

They are used where none is given separately. Where one is, it wins, and a remark names any conflict.
"""

import math

from univmin.base.wording import digits_apart, format_number, listed
from univmin.solving.events import Bracket
from univmin.solving.options import as_switch

# Loose enough for an end such as 2π that was copied to seven digits.
_SAME_END = 1e-6


def stated_bounds(f: object) -> Bracket | None:
    return getattr(f, "stated_bounds", None)


def settle_aim(f: object, maximize: object) -> tuple[bool, tuple[str, ...]]:
    """Whether to maximize, and the remark on a conflict. `maximize` is None if it was not given."""
    stated: bool | None = getattr(f, "stated_maximize", None)
    if maximize is None:
        return bool(stated), ()
    given = as_switch(maximize, "maximize")
    if stated in (None, given):
        return given, ()
    if given:
        return given, ("The formula says to minimize, but maximize is switched on, so f is maximized.",)
    return given, ("The formula says to maximize, but maximize is switched off, so f is minimized.",)


def interval_conflict(f: object, bounds: Bracket | None) -> tuple[str, ...]:
    """A remark if the interval that is used goes against what the formula states."""
    if limited := getattr(getattr(f, "surface", None), "stated_limits", None):
        return (f"The formula states limits for {listed(limited)}, but a search along a line may pass them.",)
    limits: Bracket | None = getattr(f, "stated_limits", None)
    if limits is None:
        return ()
    low, high = limits
    digits = digits_apart((*limits, *(bounds or ())))
    stated = f"The formula states the interval {_written(limits, digits)}"
    if bounds is None:
        return (f"{stated}, but the search may leave it. To prevent that, give both bounds, a and b.",)
    if stated_bounds(f):
        agrees = all(math.isclose(*ends, rel_tol=_SAME_END) for ends in zip(limits, bounds, strict=True))
    else:
        agrees = low <= bounds[0] and bounds[1] <= high
    if agrees:
        return ()
    return (f"{stated}, but the bounds are set to {_written(bounds, digits)}. The bounds are used.",)


def _written(interval: Bracket, digits: int) -> str:
    low, high = interval
    left = f"[{format_number(low, digits)}" if math.isfinite(low) else "(−∞"
    right = f"{format_number(high, digits)}]" if math.isfinite(high) else "∞)"
    return f"{left}, {right}"
