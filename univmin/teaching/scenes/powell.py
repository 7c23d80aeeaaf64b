"""Powell: three nodes, their parabola, the cap on extrapolation, and the node that goes."""

import math
from collections.abc import Sequence

from univmin.methods.powell import PowellDirection, PowellDrop, PowellParabola, PowellStart
from univmin.solving.events import Finished, Point
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import (
    Band,
    Bar,
    Dot,
    Mark,
    Rule,
    model_marks,
    parabola_through,
    spent_model,
)
from univmin.teaching.pictures.spans import EDGE
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import ascii_name, compared, operand

NAMES = ("t₁", "t₂", "t₃", "t₄")
_AROUND = (
    "{best} is the best of the four. It stays, with its neighbour on each side, so {dropped} is dropped."
)
_TOO_FAR = (
    "{best} is the best of the four, but its neighbour {dropped} is too far off to fit well, "
    "so that is dropped."
)
WHY_DROPPED = {
    "beyond": "t₄ lies ahead of all three nodes, so they move on, and the rear one, t₁, is dropped.",
    "falling": "The front point, {best}, is the best, so the nodes move on and the rear one, t₁, is dropped.",
    "balanced": _AROUND,
    "behind": _AROUND,
    "far": _TOO_FAR,
    "turn": f"{_TOO_FAR} The search turns round, so that the best point is in front.",
}


class PowellScene(Scene):
    fit: PowellParabola | None = None

    def take(self, nodes: Sequence[Point]) -> list[Mark]:
        self.points = {name: x for name, (x, _) in zip(NAMES, nodes, strict=False)}
        lowest = min(y for _, y in nodes)
        rear, front = nodes[0][0], nodes[-1][0]
        way = "search →" if front > rear else "← search"
        return [
            *self.interval_marks(),
            Bar("axis", (min(rear, front), max(rear, front)), 0.95, way),
            *(
                Dot("best" if y == lowest else "node", x, y, name, f"{x}")
                for (x, y), name in zip(nodes, NAMES, strict=False)
            ),
        ]

    def on_PowellStart(self, e: PowellStart) -> None:
        self.start = e
        self.look_at(e.x0 - (e.x1 - e.x0), e.x1 + (e.x1 - e.x0))
        self.numbers["h"] = self.problem.options["step"]
        self.purposes = ("The first two values decide which way the search runs.",)
        x0, x1 = self.xs(e.x0, e.x1)
        text = (
            "There is no bracket, only a start x₀ and a step h. "
            f"Compare f at {x0} and {x1} to see which way is ‹down|up›."
        )
        dots = [Dot("node", e.x0, None, "x₀", f"{e.x0}"), Dot("node", e.x1, None, "x₀ + h", f"{e.x1}")]
        self.show(e.line, "construct", text, [*self.interval_marks(), *dots])

    def on_PowellDirection(self, e: PowellDirection) -> None:
        x0, x1 = self.start.x0, self.start.x1
        pair = (x1, x0) if e.turned else (x0, x1)
        right = e.third > pair[1]
        working = [self.f_test(("x₀", self.heights[x0]), "<", ("x₀ + h", self.heights[x1]))]
        ask = self.ask(
            "Which way will the search run?", right, ("Left", "Right"), line="direction", working=working
        )
        found = "‹rose|fell›, so turn round" if e.turned else "did not ‹rise|fall›, so keep going"
        text = (
            f"Over the first step f {found}: the search runs to the {'right' if right else 'left'}, "
            f"and the third node is {self.x(e.third)}."
        )
        marks = [
            *self.take([(x, self.heights[x]) for x in pair]),
            Dot("node", e.third, None, "t₃", f"{e.third}"),
        ]
        self.points["t₃"], self.purposes = e.third, ("With three values, a parabola can be fitted.",)
        self.show(e.line, "decide", text, marks, working, ask, "turn" if e.turned else "")

    def on_PowellParabola(self, e: PowellParabola) -> None:
        self.fit, xs = e, [x for x, _ in e.nodes]
        self.look_at(*xs, e.t4, within=[e.cap])
        if e.kind == "capped":
            self.look_at(*self.focus, *self.near([e.vertex], 0.7))
        forward = xs[2] > xs[0]
        model = parabola_through("parabola", e.nodes)
        marks = [*self.take(e.nodes), Band("barred", (e.cap, EDGE) if forward else (-EDGE, e.cap))]
        marks.append(Rule("limit", e.cap, "cap"))
        self.points["cap"] = e.cap
        t1, _, t3 = self.xs(*xs)
        working = self.formula_of(model, "t₂") if model else []
        working.append(Working("cap =", f"{t3} + 2·({t3} − {operand(t1)})"))
        seen = [*marks, *model_marks(model, e.nodes)]
        ask = self.ask("Where will t₄ fall?", e.t4, line="fit", working=working, marks=seen)

        t4, cap = self.x(e.t4, xs), self.x(e.cap)
        text = f"The parabola through the three nodes has its vertex at t₄ = {t4}, short of the cap at {cap}."
        if e.kind == "no_minimum":
            seen = [*marks, *model_marks(model and model._replace(role="refused"), e.nodes)]
            working = [*working[:1], working[-1]]
            text = (
                "The parabola has no ‹lowest|highest› point: it is straight or bends the wrong way. "
                f"Go as far as the cap allows, twice the nodes’ span beyond t₃: t₄ = {t4}."
            )
        else:
            relation = "≤" if forward else "≥"
            numbers = f" {relation} ".join(self.xs(e.vertex, e.cap))
            working.append(Working("short of the cap", numbers, e.kind == "vertex"))
            height = model.at(e.vertex) if model else math.nan
            seen.append(
                Dot("parabola", e.vertex, height)
                if e.kind == "vertex"
                else Dot("refused", e.vertex, height, "vertex")
            )
        if e.kind == "capped":
            text = (
                f"The vertex, {self.x(e.vertex, [e.cap])}, is too far out to trust. The cap allows twice the "
                f"nodes’ span beyond t₃, so t₄ = {t4}."
            )
        seen.append(Dot("parabola" if e.kind == "vertex" else "limit", e.t4, None, "t₄", f"{e.t4}"))
        tag = "vertex" if e.kind == "vertex" else "cap"
        self.notes, self.points["t₄"] = (tag,), e.t4
        self.purposes = (
            "It lies ahead of the nodes, so it will join them whatever its value."
            if (e.t4 > xs[2]) == forward
            else "Which of the four points is best decides which is dropped.",
        )
        text += self.outside_remark(e.t4, "t₄")
        self.show(e.line, "construct", text, seen, [*working, *self.stop_working()], ask, tag)

    def stop_working(self) -> list[Working]:
        if self.fit is None:
            return []
        (t1, _), (t2, _), (t3, _) = self.fit.nodes
        t4 = self.fit.t4
        if (t4 - t1) * (t3 - t1) < 0:
            return [
                Working("stop if t₄ is behind t₁", f" {'<' if t3 > t1 else '>'} ".join(self.xs(t4, t1)), True)
            ]
        return [
            compared(
                "stop if t₄ is within tol of a node", min(abs(t4 - t) for t in (t1, t2, t3)), "<", self.tol
            )
        ]

    def drop_working(self, why: str) -> tuple[str, list[Working]]:
        """The best point's name, and the facts that the rule for dropping one asks for."""
        t1, t3, t4 = (self.points[name] for name in ("t₁", "t₃", "t₄"))
        order = sorted(NAMES, key=self.points.__getitem__, reverse=t3 < t1)
        relation = ">" if t3 > t1 else "<"
        working = [Working("t₄ is ahead of t₃", f" {relation} ".join(self.xs(t4, t3)), why == "beyond")]
        if why == "beyond":
            return "", working
        best = order[{"turn": 1, "behind": 1, "falling": 3}.get(why, 2)]
        working.append(Working("from rear to front:", f"{', '.join(order)}; the best is {best}"))
        rear, front = (abs(self.points[best] - self.points[end]) for end in (order[0], order[3]))
        if why != "falling":
            ends = [("rear", rear), ("front", front)][:: 1 if best == order[1] else -1]
            (far_name, far), (near_name, near) = ends
            test = compared(f"{far_name} gap > 3·{near_name} gap", far, ">", 3 * near)
            working.append(test)
        return best, working

    def on_PowellDrop(self, e: PowellDrop) -> None:
        dropped = next(name for name in NAMES if self.points[name] == e.dropped[0])
        best, working = self.drop_working(e.why)
        ask = self.ask("Which point is dropped?", NAMES.index(dropped), NAMES, line="drop", working=working)
        text = WHY_DROPPED[e.why].format(dropped=dropped, best=best) + " The three left are numbered afresh."
        row = {**self.columns(*NAMES), **self.f_columns(*NAMES), "dropped": ascii_name(dropped)}
        marks = [*spent_model(self.stage), *self.take(e.nodes)]
        marks.append(Dot("discarded", *e.dropped, f"old {dropped}", f"{e.dropped[0]}"))
        self.fit = None
        self.show(e.why, "decide", text, marks, working, ask, "turn" if e.why == "turn" else "drop")
        self.tabulate(row)

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(x for x, _ in end.points))
        return self.take(end.points) if end.points else self.interval_marks()

    def result_working(self, end: Finished) -> list[Working]:
        return self.stop_working()

    def result_detail(self, end: Finished) -> str:
        return self.outside_remark(end.x, "The answer")


SCENE = PowellScene
