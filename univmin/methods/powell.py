"""Parabolic search without a bracket, after Cylkowski's `minif`. See docs/methods/powell.md.

As in the listing, the nodes t1 < t2 < t3 are counted in steps from x0 along the direction s, so
that the search always runs forward. Events hold the real abscissae, x0 + s·step·t.
"""

import math
from typing import Literal, NamedTuple

from univmin.base.arithmetic import Arithmetic
from univmin.solving.events import Bracket, Ending, Need, Point, Search, Status, event
from univmin.solving.method import Method, after, from_start_and_step
from univmin.solving.options import first_step, start, tolerance
from univmin.solving.reasons import Reason
from univmin.solving.scale import LARGE, tightened

FitKind = Literal["vertex", "capped", "no_minimum"]
DropReason = Literal["beyond", "falling", "balanced", "far", "behind", "turn"]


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
    """t₄ is the vertex, or the cap if the vertex lies beyond it or is no minimum."""

    line: str
    kind: FitKind
    nodes: tuple[Point, ...]
    vertex: float
    cap: float
    t4: float


@event
class PowellDrop(NamedTuple):
    line: str
    why: DropReason
    dropped: Point
    nodes: tuple[Point, ...]


class State:
    """The three nodes (t, y) in order, and the direction s in which t counts steps from x0."""

    def __init__(self, x0: float, step: float) -> None:
        self.x0 = x0
        self.step = step
        self.s = 1
        self.nodes: list[Point] = []

    def at(self, t: float) -> float:
        return self.x0 + self.step * (self.s * t)

    def placed(self) -> tuple[Point, ...]:
        return tuple((self.at(t), y) for t, y in self.nodes)

    def at_start(self) -> bool:
        return all(t in (-1, 0, 1, 2) for t, _ in self.nodes)

    def done(self, line: str, reason: Reason, node: Point, status: Status = Status.CONVERGED) -> Ending:
        return Ending(line, status, reason, self.at(node[0]), node[1], None, self.placed())


def search(
    arithmetic: Arithmetic,
    bounds: Bracket | None,
    tol: float,
    x0: float,
    step: float,
    defaults: dict[str, float],
) -> Search:
    if not bounds:
        tol, step = _scaled_by_start(tol, step, x0, defaults, arithmetic)
    state = State(x0, step)
    yield PowellStart("start", state.at(0), state.at(1))
    y0 = yield Need("start", state.at(0))
    y1 = yield Need("start", state.at(1))
    t3 = _face_downhill(state, y0, y1, arithmetic)
    yield PowellDirection("direction", state.s == -1, state.at(t3))
    state.nodes.append((t3, (yield Need("direction", state.at(t3)))))

    while True:
        if end := _cannot_fit(state) or _nothing_ahead(state) or _falls_for_ever(state, arithmetic):
            return end
        t4, parabola = _fit(state)
        yield parabola
        if "tol" in defaults and not bounds and x0 == 0 and state.at_start():
            tol = defaults["tol"] = _scaled_by_first_move(tol, abs(parabola.t4), arithmetic)
        if end := _close_to_a_node(state, t4, tol / abs(step)):
            return end
        y4 = yield Need("evaluate", state.at(t4))
        yield _drop_one(state, (t4, y4))


def _face_downhill(state: State, y0: float, y1: float, arithmetic: Arithmetic) -> float:
    """Sets s and the first two nodes, and returns the third node's t."""
    real = arithmetic.real
    state.s = -1 if y0 < y1 else 1
    state.nodes = [(real(0), y0), (real(1), y1)] if state.s == 1 else [(real(-1), y1), (real(0), y0)]
    return state.nodes[1][0] + 1


def _nothing_ahead(state: State) -> Ending | None:
    (_, y1), (_, y2), (_, y3) = state.nodes
    if y1 == y2 == y3:
        return state.done("flat", Reason.THREE_EQUAL_VALUES, state.nodes[0])
    if y1 < y2 and y1 < y3:
        return state.done("flat", Reason.REAR_POINT_IS_BEST, state.nodes[0])
    return None


def _fit(state: State) -> tuple[float, PowellParabola]:
    """t₄: the vertex of the parabola through the nodes, but no further than t₃ + 2(t₃ − t₁)."""
    (t1, y1), (t2, y2), (t3, y3) = state.nodes
    span = t3 - t1
    cap = span + span + t3
    rise2 = (y2 - y1) * span
    rise3 = (y3 - y1) * (t2 - t1)
    bend = rise3 - rise2
    vertex = ((t2 + t1) * rise3 - (t3 + t1) * rise2) / (bend + bend) if bend > 0 else math.nan
    kind: FitKind
    if vertex <= cap:
        line = "fit"
        kind = "vertex"
        t4 = vertex
    else:
        line = "cap"
        kind = "capped" if vertex > cap else "no_minimum"
        t4 = cap
    return t4, PowellParabola(line, kind, state.placed(), state.at(vertex), state.at(cap), state.at(t4))


def _close_to_a_node(state: State, t4: float, eps: float) -> Ending | None:
    (t1, _), (t2, _), (t3, _) = nodes = state.nodes
    if abs(t4 - t2) < eps or t4 == t2:
        return state.done("close", Reason.VERTEX_NEAR_MIDDLE, nodes[1])
    if t4 < t1 + eps or t4 == t1:
        return state.done("close", Reason.VERTEX_NOT_AHEAD, nodes[1])
    if abs(t4 - t3) < eps or t4 == t3:
        return state.done("close", Reason.NEXT_NEAR_FRONT, nodes[2])
    return None


def _drop_one(state: State, new: Point) -> PowellDrop:
    """Keep three of the four points, and turn round if need be."""
    four = sorted([*state.nodes, new])
    why: DropReason = "beyond" if state.nodes[2][0] <= new[0] else _which_to_drop(four)
    (t, y), *kept = reversed(four) if why in ("behind", "far") else four
    dropped = (state.at(t), y)
    if why == "turn":
        state.s = -state.s
        kept = [(-t, y) for t, y in kept]
    state.nodes = sorted(kept)
    return PowellDrop("turn" if why == "turn" else "drop", why, dropped, state.placed())


def _which_to_drop(four: list[Point]) -> DropReason:
    (t1, _), (t2, y2), (t3, y3), (t4, y4) = four
    if y2 <= min(y3, y4):
        return "turn" if 3 * (t4 - t2) < t2 - t1 else "behind"
    if y4 <= y3:
        return "falling"
    return "balanced" if t4 - t3 <= 3 * (t3 - t1) else "far"


# The rest guards against rounding and overflow. The original has none of it.

# A first move under this many ε is no sign of a tiny problem.
_MERE_ROUNDING = 100


def _scaled_by_start(
    tol: float, step: float, x0: float, defaults: dict[str, float], arithmetic: Arithmetic
) -> tuple[float, float]:
    """Without bounds, only x0 and a stated step say how large the problem is."""
    if "step" in defaults and x0 / 4 and not 1 / LARGE <= abs(x0) <= min(LARGE, 1 / arithmetic.root_eps):
        step = defaults["step"] = abs(x0) / 4
    if "tol" in defaults:
        tol = defaults["tol"] = tightened(tol, max(abs(x0), 4 * abs(step)))
    return tol, step


def _scaled_by_first_move(tol: float, move: float, arithmetic: Arithmetic) -> float:
    """From 0, a first move under tol is the only sign of a tiny problem, unless it is mere rounding."""
    return tol * move if _MERE_ROUNDING * arithmetic.eps < move < tol else tol


def _lowest(state: State) -> Point:
    return min(state.nodes, key=lambda node: node[1])


def _cannot_fit(state: State) -> Ending | None:
    if any(y == math.inf for _, y in state.nodes):
        return state.done("fit", Reason.POINT_WITHOUT_VALUE, _lowest(state), Status.UNDEFINED)
    if len({x for x, _ in state.placed()}) < 3:
        reason = Reason.STEP_LOST_IN_ROUNDING if state.at_start() else Reason.POINTS_COINCIDE
        return state.done("fit", reason, _lowest(state), Status.PRECISION_LIMIT)
    return None


def _falls_for_ever(state: State, arithmetic: Arithmetic) -> Ending | None:
    if abs(state.nodes[2][0]) * arithmetic.eps**2 > 1:
        return state.done("cap", Reason.STILL_FALLING, _lowest(state), Status.UNBOUNDED)
    return None


METHOD = Method(
    "powell",
    "Powell’s search",
    search,
    (
        tolerance("Stop when the next point is this close to one of the last three."),
        start(),
        first_step("First step h", 4),
    ),
    brackets=False,
    needs_bounds=False,
    max_evals=1000,
    order=1.324,
    adapts=True,
    handover=from_start_and_step,
    family="Fitting parabolas",
    ends_iteration=after(PowellDrop),
)
