"""The Python package against SciPy, and minimax at scale."""

import math
import subprocess
import sys
import timeit
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.optimize import linprog, minimize_scalar

import univmin
from benchmarks.figures import Figure, by_turns

# Prints the seconds and the megabytes that solving adds, and the process's peak.
MINIMAX = """
import resource, sys, time, numpy as np, univmin
def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
univmin.minimax([-1, 1], [0, 0])
points = np.linspace(-1, 0.001, int(sys.argv[1]))
slopes, intercepts = 2 * points, -points * points
import tracemalloc
if sys.argv[2] == "memory":
    tracemalloc.start()
start = time.perf_counter()
run = univmin.minimax(slopes, intercepts, t0=-2)
seconds = time.perf_counter() - start
assert run.success and run.nfev > 0.99 * len(points)
print(seconds, tracemalloc.get_traced_memory()[1] / 1e6, peak())
"""


def _in_a_new_process(program: str, *arguments: object) -> list[float]:
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return list(
        map(float, subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    )


def _seconds(call: Callable[[], object], repeats: int) -> Callable[[], float]:
    return lambda: timeit.timeit(call, number=repeats) / repeats


def _import_seconds(module: str) -> Callable[[], float]:
    program = f"import time; start = time.perf_counter(); import {module}; print(time.perf_counter() - start)"
    return lambda: _in_a_new_process(program)[0]


def measure() -> Iterator[Figure]:
    def f(x: float) -> float:
        return math.exp(x) - 5 * x

    ours, theirs = by_turns(
        _seconds(lambda: univmin.minimize(f, method="brent", bounds=(-10, 10), tol=1e-6), 100),
        _seconds(
            lambda: minimize_scalar(f, bounds=(-10, 10), method="bounded", options={"xatol": 1e-6}), 100
        ),
        101,
    )
    yield Figure("Brent with all events, against SciPy's bounded", ours * 1e6, theirs * 1e6, 1.0, "µs")

    ours, theirs = by_turns(_import_seconds("univmin"), _import_seconds("scipy.optimize"), 7)
    yield Figure("`import univmin`, against `scipy.optimize`", ours * 1e3, theirs * 1e3, 0.5, "ms")

    def shubert(count: int) -> Callable[[], float]:
        options: dict[str, Any] = {"bounds": (0, 60), "lipschitz": 100, "tol": 0, "max_evals": count}
        assert univmin.minimize(math.sin, "shubert", **options).nfev == count
        return _seconds(lambda: univmin.minimize(math.sin, "shubert", **options), 20_000 // count)

    ours, theirs = by_turns(shubert(10_000), shubert(1_000), 7)
    yield Figure("Shubert, 10,000 evaluations against 1,000", ours * 1e3, theirs * 1e3, 15, "ms")

    slopes, intercepts = np.random.default_rng(0).normal(size=(2, 100_000))
    constraints = np.column_stack((slopes, -np.ones(len(slopes))))
    ours, theirs = by_turns(
        _seconds(lambda: univmin.minimax(slopes, intercepts), 3),
        _seconds(lambda: linprog([0, 1], constraints, -intercepts, bounds=(None, None)), 1),
        3,
    )
    yield Figure("minimax on 100,000 random lines, against `linprog`", ours * 1e3, theirs * 1e3, 0.05, "ms")

    ours, theirs = by_turns(
        lambda: _in_a_new_process(MINIMAX, 200_000, "time")[0],
        lambda: _in_a_new_process(MINIMAX, 20_000, "time")[0],
        5,
    )
    yield Figure("minimax on 200,000 tangents, against 20,000: time", ours * 1e3, theirs * 1e3, 15, "ms")
    ours, theirs = (_in_a_new_process(MINIMAX, count, "memory")[1] for count in (200_000, 20_000))
    yield Figure("The same: memory allocated at the peak", ours, theirs, 15, "MB")
    peak = _in_a_new_process(MINIMAX, 10**6, "time")[2]
    yield Figure("A million tangents: the process's peak memory", peak, None, 500, "MB")
