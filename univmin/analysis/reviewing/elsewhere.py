"""The review's main check: is there a clearly lower value somewhere else?"""

import math

import numpy as np

from univmin.analysis.reviewing.notes import Note, better_point
from univmin.analysis.reviewing.survey import Survey


def better_elsewhere(s: Survey) -> Note | None:
    x, lowest = s.lowest if s.problem.bounds else s.lowest_without_bounds
    advice = _why_it_matters(s, x, lowest) if lowest < s.fx else None
    return better_point(s.run, x, lowest, advice) if advice else None


def _why_it_matters(s: Survey, x: float, lowest: float) -> str | None:
    """Advice if the lower point is news, or None if the answer is as good as was asked for."""
    gain = s.fx - lowest
    if s.fx == math.inf:
        return "Try an interval around it."
    if not gain > 16 * s.noise:
        return None
    if abs(x - s.x) <= s.reach:
        return _within_reach(s, x, gain) if gain < math.inf else None

    xs, ys = s.everywhere
    on_the_way = ys[(xs > min(x, s.x)) & (xs < max(x, s.x))]
    if (on_the_way > s.fx + 16 * s.noise + 1e-9 * min(gain, s.relief)).any() or s.plateau:
        # Valleys of equal depth are no news, so compare with the very bottom of this one.
        bottom = min(s.lowest_nearby[1], _bottom_of_own_valley(s))
        if bottom - lowest > 16 * s.noise + 1e-9 * min(s.relief, max(1.0, abs(s.fx))):
            return "The method searches only locally. Try an interval around that point."
        return _within_reach(s, s.lowest_nearby[0], s.fx - s.lowest_nearby[1])
    if gain > min(1e-4 * s.relief, 1e-5 * max(1.0, abs(s.fx))):
        return "The method did not reach it. Try a start or an interval closer to it."
    return None


def _within_reach(s: Survey, x: float, gain: float) -> str | None:
    """The method kept its promise, but the promise may be too weak for this problem."""
    if not 16 * s.noise < gain < math.inf:
        return None
    if s.width <= 4 * s.tol or (s.width <= 30 * s.tol and gain > 0.01 * max(1.0, abs(s.fx))):
        return "tol is not much smaller than the whole interval. Try a smaller tol."
    if s.reach > max(10 * s.tol, s.width / 100) and gain > 1e-4 * s.relief:
        return (
            "The method’s accuracy is relative to |x|, which is large here. "
            "Try shifting x so that the interval is near 0."
        )
    steps = np.abs(np.diff(s.at(np.linspace(s.x, x, 257))))
    if steps.max() > 0.9 * gain > 1e-6 * s.relief:
        return "f changes abruptly right beside the answer. Try that point itself."
    return None


def _bottom_of_own_valley(s: Survey) -> float:
    """A method that stops on a small slope can be well short of the bottom, yet as good as there."""
    low, high = s.around(np.array([-1e-3, 1e-3]) * min(s.width, max(1.0, abs(s.x))))
    [(_, bottom)] = s.lowest_in(np.array([low]), np.array([high]), 4)
    return bottom if s.fx - bottom < 1e-5 * min(s.relief, max(1.0, abs(s.fx))) else s.fx
