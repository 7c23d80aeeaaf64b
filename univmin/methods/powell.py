"""Parabolic search without a bracket, after Cylkowski's `minif`. See docs/methods/powell.md.

As in the listing, the nodes t1 < t2 < t3 are counted in steps from x0 along the direction s, so
that the search always runs forward. Events hold the real abscissae, x0 + s·step·t.
"""

import math
from typing import NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.base.wording import figure
from univmin.solving.events import Bracket, Finished, Need, Point, Search, Status, event
from univmin.solving.options import Method, Option, start, tolerance


@event
class PowellStart(NamedTuple):
    line: str
    x0: float
    x1: float


@event
class PowellDirection(NamedTuple):
    line: str
    turned: bool
    third: float


@event
class PowellParabola(NamedTuple):
    """`kind` is "vertex", "capped" (the vertex lies beyond the cap) or "no_minimum"."""

    line: str
    kind: str
    nodes: tuple[Point, ...]
    vertex: float
    cap: float
    t4: float


@event
class PowellDrop(NamedTuple):
    """`why` is "beyond", "falling", "balanced", "far", "behind" or "turn"."""

    line: str
    why: str
    dropped: Point
    nodes: tuple[Point, ...]


def search(arithmetic: Arithmetic, bounds: Bracket | None, tol: float, x0: float, step: float) -> Search:
    real = arithmetic.real
    s = 1

    def at(t: float) -> float:
        return x0 + step * (s * t)

    def placed(*nodes: Point) -> tuple[Point, ...]:
        return tuple((at(t), y) for t, y in nodes)

    def done(line: str, reason: str, node: Point, status: Status = Status.CONVERGED) -> Finished:
        return Finished(line, status, reason, at(node[0]), node[1], None, placed(*nodes))

    yield PowellStart("start", at(0), at(1))
    y0 = yield Need("start", at(0))
    y1 = yield Need("start", at(1))
    s = -1 if y0 < y1 else 1
    nodes = [(real(0), y0), (real(1), y1)] if s == 1 else [(real(-1), y1), (real(0), y0)]
    third = nodes[1][0] + 1
    yield PowellDirection("direction", s == -1, at(third))
    nodes.append((third, (yield Need("direction", at(third)))))

    while True:
        (t1, y1), (t2, y2), (t3, y3) = nodes
        lowest = min(nodes, key=lambda node: node[1])
        if math.inf in (y1, y2, y3):
            reason = "f has no finite value at a node, so no parabola fits. Try another x0 or a smaller step."
            return done("fit", reason, lowest, Status.UNDEFINED)
        if len({at(t1), at(t2), at(t3)}) < 3:
            reason = "Two nodes are the same machine number. Raise tol, or take a larger step."
            return done("fit", reason, lowest, Status.PRECISION_LIMIT)
        if y1 == y2 == y3:
            return done("flat", "f has the same value at all three nodes.", nodes[0])
        if y1 < y2 and y1 < y3:
            return done(
                "flat", "The rear node t₁ is the ‹lowest|highest›, so nothing is gained ahead.", nodes[0]
            )
        if abs(t3) * arithmetic.eps**2 > 1:
            reason = (
                "f is still ‹falling|rising› a vast way from the start, "
                "so it seems to have no ‹minimum|maximum›."
            )
            return done("cap", reason, lowest, Status.UNBOUNDED)

        span = t3 - t1
        cap = span + span + t3
        rise2, rise3 = (y2 - y1) * span, (y3 - y1) * (t2 - t1)
        bend = rise3 - rise2
        vertex = ((t2 + t1) * rise3 - (t3 + t1) * rise2) / (bend + bend) if bend > 0 else math.nan
        kind = "vertex" if vertex <= cap else "capped" if vertex > cap else "no_minimum"
        t4 = vertex if kind == "vertex" else cap
        yield PowellParabola(
            "fit" if kind == "vertex" else "cap", kind, placed(*nodes), at(vertex), at(cap), at(t4)
        )

        eps = tol / abs(step)
        if abs(t4 - t2) < eps or t4 == t2:
            return done("close", "The parabola’s vertex is within tol of the node t₂.", nodes[1])
        if t4 < t1 + eps or t4 == t1:
            return done(
                "close", "The vertex is not even tol ahead of t₁, so the method settles for t₂.", nodes[1]
            )
        if abs(t4 - t3) < eps or t4 == t3:
            return done("close", "The next point is within tol of the node t₃.", nodes[2])

        four = sorted([*nodes, (t4, (yield Need("evaluate", at(t4))))])
        why = "beyond" if t3 <= t4 else _which_to_drop(four)
        dropped, *nodes = reversed(four) if why in ("behind", "far") else four
        [dropped] = placed(dropped)
        if why == "turn":
            s, nodes = -s, [(-t, y) for t, y in nodes]
        nodes.sort()
        yield PowellDrop("turn" if why == "turn" else "drop", why, dropped, placed(*nodes))


def _which_to_drop(four: list[Point]) -> str:
    (t1, _), (t2, y2), (t3, y3), (t4, y4) = four
    if y2 <= min(y3, y4):
        return "turn" if 3 * (t4 - t2) < t2 - t1 else "behind"
    if y4 <= y3:
        return "falling"
    return "balanced" if t4 - t3 <= 3 * (t3 - t1) else "far"


METHOD = Method(
    "powell",
    "Powell’s search",
    search,
    (
        tolerance("Stop when the next point is within this of a node."),
        start(),
        Option(
            "step",
            "First step h",
            "The default is a quarter of the interval, or 1 if there is none.",
            lambda bounds, arithmetic: (bounds and bounds[1] / 4 - bounds[0] / 4) or 1.0,
            fault=lambda value, bounds: None if abs(value) > 1e-37 else "is too close to zero to be a step",
            alias="h",
            tuned=True,
        ),
    ),
    brackets=False,
    needs_bounds=False,
    max_evals=1000,
    order=1.324,
    handover=lambda o: f"It starts at x₀ = {figure(o['x0'])} with step {figure(o['step'])}",
)
