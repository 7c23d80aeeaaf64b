"""The public entry to the minimax method."""

from collections.abc import Iterable

from univmin.envelope import Envelope
from univmin.errors import InputError
from univmin.limits import COEFFICIENT
from univmin.methods.minimax import descend
from univmin.options import as_number
from univmin.problem import Problem
from univmin.run import Run


def minimax(slopes: Iterable[float], intercepts: Iterable[float], t0: float | str = 0.0) -> Run:
    """Find the t at which the highest of the lines slope·t + intercept is lowest, descending from t0."""
    start = as_number(t0, "t0")
    if abs(start) > COEFFICIENT:
        raise InputError(f"t0 must be no larger in size than {COEFFICIENT:g}.")
    envelope = Envelope(slopes, intercepts)
    return Run(Problem("minimax", (envelope,), None, {"t0": start}), tuple(descend(envelope, start)))
