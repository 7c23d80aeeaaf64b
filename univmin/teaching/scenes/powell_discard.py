"""Why Powell's search discards the rear or the front one of its four points."""

import math
from collections.abc import Sequence

from univmin.methods.powell import PowellDrop
from univmin.teaching.scenes.writer import compare
from univmin.teaching.steps import Check, Decision, Named

# An end is too far to keep if it is over this many times as far from the best point as the other end is.
TOO_FAR = 3
# The place of the best point among the four, from the rear, by the method's reason for its choice.
_PLACE_OF_BEST = {"behind": 1, "turn": 1, "balanced": 2, "far": 2, "falling": 3}
_RENUMBERED = "The rest are renumbered."


def best_of(four: Sequence[Named], drop: PowellDrop) -> Named:
    """The four run from rear to front. A tie goes to the point that the method took for the best."""
    if drop.why == "beyond":
        return min(reversed(four), key=lambda point: point.f or 0.0)
    return four[_PLACE_OF_BEST[drop.why]]


def discard_said(drop: PowellDrop, best: Named, rear: Named, front: Named) -> tuple[str, Decision]:
    ahead = Check("Is t₄ ahead of t₃?", drop.why == "beyond")
    if drop.why == "beyond":
        sentence = f"t₄ is ahead of all three points, so the rear one, t₁, is discarded. {_RENUMBERED}"
        reason = "The search is still moving forward, so it keeps the front three."
        return sentence, Decision(checks=[ahead], reason=reason)
    if drop.why == "falling":
        sentence = f"The front point, t₃, is the best, so the rear one, t₁, is discarded. {_RENUMBERED}"
        reason = "The best point is kept, with the two that are nearest to it."
        return sentence, Decision(checks=[ahead], reason=reason)

    neighbour, other = (rear, front) if drop.why in ("behind", "turn") else (front, rear)
    to_other = abs(other.x - best.x)
    ratio = abs(neighbour.x - best.x) / to_other if to_other else math.inf
    check = Check(
        f"Is {neighbour.name} over {TOO_FAR} times as far from {best.name} as {other.name} is?",
        drop.why in ("far", "turn"),
        compare("ratio of distances", ratio, "", TOO_FAR),
    )
    sentence = f"{best.name} is the best of the four"
    if check.answer:
        sentence += f", but its neighbour {neighbour.name} is far off, and is discarded."
        reason = "A distant point would spoil the parabola near the best one."
    else:
        sentence += f". It stays with its two neighbours, and {other.name} is discarded."
        reason = "A parabola is most reliable with a point on each side of the best."
    then = "The search turns round, to have the best point in front." if drop.why == "turn" else _RENUMBERED
    return f"{sentence} {then}", Decision(checks=[check], reason=reason)
