"""The originals' constants assume numbers near 1. These rules keep them there, and scale them elsewhere."""

from univmin.solving.events import Bracket

# Lengths and slopes between these two are of ordinary size.
SMALL = 1e-3
LARGE = 1e6
# An interval must be this many tolerances wide for the tolerance to suit it.
FEWEST_TOLERANCES = 1000


def width_of(bounds: Bracket | None) -> float:
    return bounds[1] - bounds[0] if bounds else 0.0


def unit(size: float) -> float:
    """What stands for the length 1 on a problem of this size. A size of 0 is an unknown one."""
    return size if 0 < size < SMALL else 1


def tightened(usual: float, size: float) -> float:
    """The usual tolerance, taken as a share of the size if that is small or under 1,000 tolerances."""
    return usual * size if 0 < size < max(SMALL, FEWEST_TOLERANCES * usual) else usual
