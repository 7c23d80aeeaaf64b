"""The costliest races that the limits allow, against a plain one."""

import time
from collections.abc import Iterator
from functools import partial
from statistics import median

from benchmarks.figures import Figure, by_turns
from univmin.teaching.fields import Fields, result_of
from univmin.teaching.scripts import script_of

FOUR = "golden,brent,bisection,cubic"
PLAIN = {"f": "e^x - 5x", "a": "-1", "b": "5", "methods": FOUR}
SMOOTH = {"a": "0.1", "b": "3", "methods": "golden,fibonacci,brent,powell"}
ENDLESS = {"a": "-1e300", "b": "1e300", "tol": "0", "methods": "golden,golden,fibonacci,fibonacci"}
# The worst that a search found for each kind of work.
COSTLY = {
    "special functions": {**SMOOTH, "f": "sum(gamma(x+i/1000),i,1,2500)"},
    "mpmath references": {**SMOOTH, "f": "sum(erfc(x+i/9),i,1,7) + (x-9)^2", "b": "19"},
    "powers, in both precisions": {**SMOOTH, "f": "sum((x+i)^x,i,1,5000)", "m1.precision": "single"},
    "derivatives": {
        "f": "sum(sqrt((x/i)^2),i,1,4999)",
        "a": "-1",
        "b": "2",
        "tol": "0",
        "methods": "bisection,bisection,cubic,cubic",
    },
    "8,000 evaluations": {**ENDLESS, "f": "|x|"},
    "8,000 costly evaluations": {**ENDLESS, "f": "sum(|x/i|,i,1,2499)"},
}


def _seconds(fields: Fields) -> float:
    """Of drawing alone: references, reviews, scenes and views."""
    race = result_of("compare", fields)
    start = time.process_time()
    script_of(race)
    return time.process_time() - start


def measure() -> Iterator[Figure]:
    _seconds(PLAIN)  # Loads SymPy.
    for kind, fields in COSTLY.items():
        costly, plain = by_turns(partial(_seconds, fields), lambda: median(map(_seconds, [PLAIN] * 3)), 3)
        yield Figure(
            f"A race of four drawn, against a plain one: {kind}", costly * 1e3, plain * 1e3, 25, "ms"
        )
