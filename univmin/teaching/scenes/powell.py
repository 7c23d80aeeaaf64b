"""Powell: three nodes, their parabola, the cap on extrapolation, and the node that goes."""

from collections.abc import Sequence

from univmin.methods.powell import PowellDirection, PowellDrop, PowellParabola, PowellStart
from univmin.solving.events import Finished, Point
from univmin.teaching.pictures.marks import Bar, Dot, Mark, Question, Rule, parabola_through
from univmin.teaching.scenes.scene import Scene

NAMES = ("t₁", "t₂", "t₃")
_AROUND = (
    "Of the four points, {best} is the ‹lowest|highest›. "
    "It stays, with its neighbour on each side, so {x} is dropped."
)
WHY_DROPPED = {
    "beyond": (
        "The new point lies ahead of all three nodes, so they move on, and the rear one, {x}, is dropped."
    ),
    "falling": (
        "The front point, {best}, is the ‹lowest|highest›, "
        "so the nodes move on and the rear one, {x}, is dropped."
    ),
    "balanced": _AROUND,
    "behind": _AROUND,
    "far": (
        "Of the four points, {best} is the ‹lowest|highest›. "
        "Its neighbour {x} is too far off to fit well, so it is dropped."
    ),
    "turn": (
        "Of the four points, {best} is the ‹lowest|highest›. "
        "Its neighbour {x} is too far off to fit well, so it is dropped. "
        "The search turns round, so that the best point is its front node."
    ),
}


class PowellScene(Scene):
    def node_marks(self, nodes: Sequence[Point]) -> list[Mark]:
        lowest = min(y for _, y in nodes)
        rear, front = nodes[0][0], nodes[-1][0]
        return [
            *self.interval_marks(),
            Bar(
                "axis", (min(rear, front), max(rear, front)), 0.95, "search →" if front > rear else "← search"
            ),
            *(
                Dot("best" if y == lowest else "node", x, y, name, f"{x}")
                for (x, y), name in zip(nodes, NAMES, strict=False)
            ),
        ]

    def on_PowellStart(self, e: PowellStart) -> None:
        self.start = e
        self.look_at(e.x0 - (e.x1 - e.x0), e.x1 + (e.x1 - e.x0))
        x0, x1 = self.xs(e.x0, e.x1)
        text = (
            "There is no bracket, only a start and a step. "
            f"Compare f at {x0} and {x1} to see which way is ‹down|up›."
        )
        dots = [Dot("node", e.x0, None, "x₀", f"{e.x0}"), Dot("node", e.x1, None, "x₀ + h", f"{e.x1}")]
        self.show(e.line, "construct", text, [*self.interval_marks(), *dots])

    def on_PowellDirection(self, e: PowellDirection) -> None:
        pair = (self.start.x1, self.start.x0) if e.turned else (self.start.x0, self.start.x1)
        way = "right" if e.third > pair[1] else "left"
        found = "‹rose|fell›, so turn round" if e.turned else "did not ‹rise|fall›, so keep going"
        text = (
            f"Over the first step f {found}: the search runs to the {way}, "
            f"and the third node is {self.x(e.third)}."
        )
        marks = [
            *self.node_marks([(x, self.heights[x]) for x in pair]),
            Dot("node", e.third, None, "t₃", f"{e.third}"),
        ]
        ask = Question("Which way will the search run?", int(way == "right"), ("Left", "Right"))
        self.show(e.line, "decide", text, marks, ask, "turn" if e.turned else "")

    def on_PowellParabola(self, e: PowellParabola) -> None:
        self.nodes, self.t4 = e.nodes, e.t4
        self.look_at(*(x for x, _ in e.nodes), e.t4)
        self.look_at(*self.focus, *self.near([e.vertex], 0.7))
        marks = [*self.node_marks(e.nodes), Rule("limit", e.cap, "cap")]
        marks += parabola_through("refused" if e.kind == "no_minimum" else "parabola", e.nodes)
        t4, cap = self.xs(e.t4, e.cap)
        if e.kind == "vertex":
            text = (
                "The parabola through the three nodes has its vertex "
                f"at t₄ = {t4}, short of the cap at {cap}."
            )
        elif e.kind == "capped":
            marks.append(Dot("refused", e.vertex, None, "vertex"))
            text = (
                f"The vertex, {self.x(e.vertex)}, is too far out to trust. The cap allows twice the "
                f"nodes’ span beyond t₃, so t₄ = {t4}."
            )
        else:
            text = (
                "The parabola has no ‹lowest|highest› point: it is straight or bends the wrong way. "
                f"Go as far as the cap allows, twice the nodes’ span beyond t₃: t₄ = {t4}."
            )
        marks.append(Dot("parabola" if e.kind == "vertex" else "limit", e.t4, None, "t₄", f"{e.t4}"))
        tag = "vertex" if e.kind == "vertex" else "cap"
        self.notes = (tag,)
        ask = Question("Where will the next point t₄ fall?", e.t4)
        self.show(e.line, "construct", text + self.outside_remark(e.t4, "t₄"), marks, ask, tag)

    def on_PowellDrop(self, e: PowellDrop) -> None:
        marks = [*self.node_marks(e.nodes), Dot("discarded", *e.dropped, "dropped", f"{e.dropped[0]}")]
        before = [*(x for x, _ in self.nodes), self.t4]
        ask = Question("Which point is dropped?", before.index(e.dropped[0]), (*NAMES, "t₄"))
        dropped, best = self.xs(e.dropped[0], min(e.nodes, key=lambda node: node[1])[0])
        text = WHY_DROPPED[e.why].format(x=dropped, best=best)
        self.show(e.line, "decide", text, marks, ask, "turn" if e.why == "turn" else "drop")

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(x for x, _ in end.points))
        return self.node_marks(end.points) if end.points else self.interval_marks()

    def result_detail(self, end: Finished) -> str:
        return self.outside_remark(end.x, "The answer")


SCENE = PowellScene
