import math
import sys

import pytest

from univmin.teaching.fields import result_of
from univmin.teaching.lessons import built_in

GOLDEN = (math.sqrt(5) - 1) / 2
EPSILON = sys.float_info.epsilon
SINGLE_EPSILON = 2**-23
# The real root of p³ = p + 1 is 1.3247, which books cut off at three decimals.
PARABOLIC_ORDER = math.floor(1000 * sum(math.cbrt((9 + sign * 69**0.5) / 18) for sign in (1, -1))) / 1000


def run_of(name, number, **changed):
    part = built_in()[name].parts[number - 1]
    return result_of(part.method, part.fields | changed)


def xs(run):
    return [x for x, _ in run.evaluations]


def values(run):
    return [value for _, value in run.evaluations]


def events(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


def same(left, right):
    """Whether two functions of one variable agree."""
    return all(left(x) == pytest.approx(right(x)) for x in (0.3, 0.7, 1.9, 2.6))


def near(left, right, rel=1e-9):
    return left == pytest.approx(right, rel=rel, abs=0)
