"""Each method's page and export at its longest run, against a run a tenth as long."""

import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.figures import Figure, by_turns
from univmin.base.limits import PAGE_EVALUATIONS
from univmin.exports.page import html_page, pack
from univmin.methods import METHODS
from univmin.teaching.fields import Fields, run_of
from univmin.teaching.scripts.page import page_script

WIDE = {"a": "-1e300", "b": "1.3e300", "tol": "0"}
# The longest run that a search found for each method. Some end before the page's limit, whatever f is.
LONGEST = {
    "bracket": {"f": "-x", "x0": "0", "h": "1", "growth": "1.001"},
    "grid": {"f": "x^2", "a": "-1", "b": "2", "n": "1999"},
    "dichotomous": {"f": "|x|", "a": "-1", "b": "2", "gap": "1e-14", "tol": "0"},
    "halving": {"f": "|x|", **WIDE},
    "golden": {"f": "|x|", **WIDE},
    "fibonacci": {"f": "|x|", **WIDE},
    "parabolic": {"f": "x^20", "a": "-1", "b": "2", "tol": "0"},
    "quadratic": {"f": "e^(9x) - 9x", "points": "-1, -0.9, 2", "tol": "0"},
    "brent": {"f": "|x|", **WIDE},
    "powell": {"f": "-x", "x0": "0", "h": "1"},
    "bisection": {"f": "|x|", **WIDE},
    "secant": {"f": "e^x", "points": "700, 699", "tol": "0"},
    "newton": {"f": "e^x", "x0": "700", "tol": "0"},
    "cubic": {"f": "|x|", **WIDE},
    "armijo": {"f": "x^2", "x0": "1", "h": "1000", "shrink": "0.999"},
    "wolfe": {"f": "-x", "x0": "0", "h": "1e-6"},
    "shubert": {"f": "sin(x)", "a": "0", "b": "60", "lipschitz": "100", "tol": "0"},
}


def _page_and_export(method: str, fields: Fields) -> None:
    pack(page_script(method, fields))
    html_page(run_of(method, fields))


def _milliseconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return (time.process_time() - start) * 1e3


def _megabytes(work: Callable[[], None]) -> float:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def _tenth_of(fields: Fields, evaluations: int) -> Fields:
    if "n" in fields:
        return {**fields, "n": str(evaluations // 10)}
    return {**fields, "max_evals": str(evaluations // 10)}


def measure() -> Iterator[Figure]:
    pairs: dict[str, tuple[str, Fields, Fields]] = {
        "minimax, 50,000 lines": ("minimax", {"count": "50000"}, {"count": "5000"})
    }
    for method in METHODS:
        fields = {**LONGEST[method], "max_evals": str(PAGE_EVALUATIONS)}
        evaluations = max(run_of(method, fields).counts.values())
        pairs[f"{method}, {evaluations:,} evaluations"] = (method, fields, _tenth_of(fields, evaluations))
    for name, (method, whole, tenth) in pairs.items():
        longest = partial(_page_and_export, method, whole)
        shorter = partial(_page_and_export, method, tenth)
        shorter()
        times = by_turns(partial(_milliseconds, longest), partial(_milliseconds, shorter), 3)
        yield Figure(f"{name}: time", *times, 15, "ms")
        yield Figure(f"{name}: memory", _megabytes(longest), _megabytes(shorter), 15, "MB")
