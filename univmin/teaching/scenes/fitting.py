"""What the scenes share of methods that fit a curve: its turning point, and close-ups of short distances."""

from collections.abc import Iterable
from dataclasses import replace

from univmin.teaching.marks import Band, Dot, Mark, Polynomial
from univmin.teaching.steps import CloseUp, Named

# A zone that is narrower than this share of the close-up could not be seen.
LEAST_ZONE = 0.05


def fitted_marks(curve: Polynomial | None, point: Named, role: str, note: str = "") -> list[Mark]:
    """A fitted curve, and a point on it where f is not yet known."""
    if curve is None:
        return [Dot(role, point.x, None, point.name, note)]
    drawn = replace(curve, role="refused") if role == "refused" else curve
    return [drawn, Dot(role, point.x, curve.at(point.x), point.name, note)]


def nearest_to(point: Named, others: Iterable[Named]) -> Named:
    return min(others, key=lambda other: abs(other.x - point.x))


def within_tol(new: Named, old: Named, tol: float) -> CloseUp:
    """The close-up of the test that stops a method once its new point is within tol of an old one."""
    if tol <= LEAST_ZONE * abs(new.x - old.x):
        return CloseUp((new.x, old.x))
    zone = Band("allowed", (old.x - tol, old.x + tol), f"within tol of {old.name}")
    return CloseUp((new.x, *zone.span), [zone])
