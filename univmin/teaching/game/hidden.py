"""The functions to be found. A seed must always give the same one, since links carry it."""

import random

BOUNDS = (0.0, 10.0)


def hidden_function(kind: str, seed: int) -> tuple[str, float | None]:
    """A formula, and a bound on its slope if it has many local minima."""
    stream = random.Random(seed)

    def drawn(low: float, high: float) -> float:
        return round(low + (high - low) * stream.random(), 2)

    centre = drawn(0.8, 9.2)
    height = drawn(1, 9)
    side = 1 if stream.random() < 0.5 else -1
    if kind == "smooth":
        away = f"{side * drawn(0.15, 0.35)}*(x - {centre})"
        return f"{height} + {drawn(2, 6)}*(e^({away}) - ({away}) - 1)", None
    if kind == "kinked":
        left, right = (drawn(0.2, 0.6), drawn(1, 2.5))[::side]
        return (
            f"{height} + max({left}*({centre} - x), "
            f"{right}*(x - {centre})) + {drawn(0.01, 0.05)}*(x - {centre})^2",
            None,
        )
    slow = drawn(0.5, 0.9)
    fast = drawn(1.6, 2.4)
    waves = f"sin({slow}*x + {drawn(0, 6)}) + 0.7*sin({fast}*x + {drawn(0, 6)})"
    return f"{height} + {waves}", round(slow + 0.7 * fast + 0.05, 1)
