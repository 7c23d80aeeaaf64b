"""What a method has evaluated so far."""

import math
import unicodedata

from univmin.solving.events import Evaluation
from univmin.solving.orders import FUNCTION_KEYS
from univmin.teaching.steps import Named, Row


def column_key(name: str) -> str:
    """v₁ as v1 and x_c as xc, for programs and spreadsheets."""
    return unicodedata.normalize("NFKC", name).replace("_", "")


def x_columns(*points: Named) -> Row:
    return {column_key(point.name): point.x for point in points}


class Known:
    def __init__(self, sign: int) -> None:
        self.sign = sign
        # The user's own values, by x and the order of the derivative.
        self.values: dict[tuple[float, int], float] = {}

    def add(self, call: Evaluation) -> None:
        self.values[call.x, call.order] = call.value

    def point(self, name: str, x: float) -> Named:
        """With the values that the method saw. To it, an undefined f is worse than any number."""
        f = self.values.get((x, 0))
        if f is not None:
            f = math.inf if math.isnan(f) else self.sign * f
        slope = self.values.get((x, 1))
        return Named(name, x, f, None if slope is None else self.sign * slope)

    def f_columns(self, *points: Named, order: int = 0) -> Row:
        """The user's own f, or a derivative, at these points."""
        key = FUNCTION_KEYS[order]
        return {
            f"{key}({column_key(point.name)})": self.values.get((point.x, order), math.nan)
            for point in points
        }
