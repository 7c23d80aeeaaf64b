"""Where on the scrubber the answer has 3 correct digits, and where it has 6."""

import math
from bisect import bisect_left

from univmin.analysis.racing.progress import cost_to_reach, errors
from univmin.analysis.racing.reference import references
from univmin.analysis.sampling import width_of
from univmin.methods import LOCAL
from univmin.teaching.contract import Milestone
from univmin.teaching.walkthrough import Walkthrough

DIGITS = (3, 6)
# The true minimizer is needed to this share of its size: well within half a unit of the sixth digit.
ENOUGH = 1e-7


def milestones_of(walkthrough: Walkthrough) -> list[Milestone]:
    """From each step on, the method's answer stays within half a unit of that digit of the true minimizer."""
    run = walkthrough.run
    if run.method not in LOCAL or run.problem.f is None:
        return []
    [reference] = references([run], run.problem, ENOUGH)
    if reference is None or reference.shape == "plateau":
        return []
    # A minimizer at 0 has no leading digit, so there the interval's width gives the scale.
    size = abs(reference.x) if abs(reference.x) > 1e-6 * width_of(run) else width_of(run)
    series = errors(run, reference)
    found = []
    for digits in DIGITS:
        accuracy = 10.0 ** (math.floor(math.log10(size)) + 1 - digits) / 2
        if cost := cost_to_reach(series, accuracy):
            found.append(Milestone(bisect_left(walkthrough.costs, cost), digits))
    return found
