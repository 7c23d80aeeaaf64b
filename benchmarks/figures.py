from collections.abc import Callable
from statistics import median
from typing import NamedTuple


def by_turns(ours: Callable[[], float], baseline: Callable[[], float], rounds: int) -> tuple[float, float]:
    """Medians. Taking turns lets a busy spell of the machine weigh on both alike."""
    pairs = [(ours(), baseline()) for _ in range(rounds)]
    return median(pair[0] for pair in pairs), median(pair[1] for pair in pairs)


class Figure(NamedTuple):
    """With a baseline the target bounds the ratio; without one, the figure itself."""

    what: str
    ours: float
    baseline: float | None
    target: float
    unit: str

    @property
    def judged(self) -> float:
        return self.ours / self.baseline if self.baseline else self.ours

    def row(self) -> str:
        ours = f"{self.ours:.4g} {self.unit}".strip()
        met = "met" if self.judged <= self.target else "**missed**"
        if self.baseline is None:
            return f"| {self.what} | {ours} | | | {self.target:g} {self.unit} | {met} |"
        return (
            f"| {self.what} | {ours} | {self.baseline:.4g} {self.unit} "
            f"| {self.judged:.3g} | {self.target:g} | {met} |"
        )
