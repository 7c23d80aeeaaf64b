"""Shubert–Piyavskii: the sawtooth under f, the gap that it certifies, and where the minimum can still be."""

import heapq

from univmin.base.wording import format_number
from univmin.methods.shubert import CornerChosen, SawtoothStart, TeethCut, Tooth
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Band, Dot, Mark, Path, Polynomial, Rule
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared

CORNERS_LISTED = 3


class ShubertScene(Scene):
    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.lipschitz: float = self.problem.options["lipschitz"]
        # By their left points. Only the live ones, which reach down to the best value, can matter again.
        self.live: dict[float, Tooth] = {}
        self.purposes = ("With the other two, it fixes the first teeth of the sawtooth.",)

    def on_SawtoothStart(self, e: SawtoothStart) -> None:
        text = (
            f"Suppose that f is nowhere steeper than L = {format_number(self.lipschitz)}. Then each value of f "
            "rules out everything ‹below|above› two lines through it. Begin with both ends and the middle."
        )
        named = (("a", e.a), ("middle", e.a / 2 + e.b / 2), ("b", e.b))
        self.show(e.line, "construct", text, [Dot("node", x, None, name, f"{x}") for name, x in named])

    def draw(self, tooth: Tooth, best: float) -> None:
        (left, f_left), (right, f_right) = tooth.left, tooth.right
        stretch = tooth.stretch(best, self.lipschitz)
        edge = Path(
            "sawtooth" if stretch else "ruled_out", (left, tooth.x, right), (f_left, tooth.bound, f_right)
        )
        self.keep(left, [edge, *([Band("possible", stretch)] if stretch else [])])
        if stretch:
            self.live[left] = tooth
        else:
            self.live.pop(left, None)

    def level_marks(self) -> list[Mark]:
        x = self.points["best"]
        return [
            Polynomial("level", 0.0, 1.0, (self.heights[x], 0.0)),
            Dot("best", x, self.heights[x], "best", "best"),
        ]

    def gap_marks(self, tooth: Tooth) -> list[Mark]:
        best = self.heights[self.points["best"]]
        return [
            Path("gap", (tooth.x, tooth.x), (tooth.bound, best)),
            Dot("corner", tooth.x, tooth.bound, "bound", "bound"),
        ]

    def stop_working(self) -> list[Working]:
        gap = self.numbers.get("gap")
        return [compared("stop if gap ≤ tol", gap, "≤", self.tol)] if isinstance(gap, float) else []

    def on_TeethCut(self, e: TeethCut) -> None:
        improved, first = e.best[0] != self.points.get("best"), e.line == "first"
        for tooth in (*map(Tooth._make, e.teeth),):
            self.draw(tooth, e.best[1])
        for tooth in list(self.live.values()) if improved else ():
            self.draw(tooth, e.best[1])
        self.points["best"], gap = e.best[0], max(e.best[1] - e.bound, 0.0)
        self.numbers |= {"bound": self.f(e.bound), "gap": gap}
        found = "Lines of slope ±L through the points form a sawtooth that f cannot cross."
        if not first:
            found = (
                "Lines of slope ±L through u cut its tooth in "
                f"two{', and u is the best point so far' * improved}."
            )
        bound, best = self.fs(e.bound, e.best[1])
        text = (
            f"{found} The global ‹minimum|maximum› lies between {bound} and {best}, "
            "and only in the shaded stretches."
        )
        marks: list[Mark] = (
            [] if first else [Dot("node", self.points["u"], self.heights[self.points["u"]], "u", "u")]
        )
        marks += [*self.level_marks(), *(m for tooth in self.lowest(1) for m in self.gap_marks(tooth))]
        self.show(e.line, "decide", text, marks, self.stop_working(), tag="cut")
        if not first:
            row = {**self.columns("u"), **self.f_columns("u", "best"), "bound": self.problem.sign * e.bound}
            self.tabulate({**row, "gap": gap})

    def lowest(self, count: int) -> list[Tooth]:
        return heapq.nsmallest(count, self.live.values())

    def on_CornerChosen(self, e: CornerChosen) -> None:
        self.points.pop("u", None)
        self.look_at(
            self.live[min(self.live)].left[0], self.live[max(self.live)].right[0], self.points["best"]
        )
        corners = sorted(self.lowest(CORNERS_LISTED), key=lambda tooth: tooth.x)
        heights = self.fs(*dict.fromkeys(tooth.bound for tooth in corners))
        said = dict(zip(dict.fromkeys(tooth.bound for tooth in corners), heights, strict=True))
        working = [
            Working(f"corner at {self.x(t.x, (o.x for o in corners))}:", f"height {said[t.bound]}")
            for t in corners
        ]
        marks = [*self.level_marks(), *(Dot("corner", tooth.x, tooth.bound) for tooth in corners)]
        ask = self.ask("Where will the next point u fall?", e.u, line="corner", working=working, marks=marks)
        tied = sum(tooth.bound == e.bound for tooth in corners) > 1
        text = (
            f"The sawtooth’s ‹lowest|highest› corner{', the leftmost of equals,' * tied} is at "
            f"u = {self.x(e.u)}. There f could be as ‹low|high› as {self.f(e.bound)}, so look there."
        )
        self.points["u"], self.notes = e.u, ("corner",)
        self.purposes = ("The ‹higher|lower› that is, the more of this tooth it rules out.",)
        marks += [*self.gap_marks(self.live[e.left[0]])[:1], Dot("corner", e.u, None, "u", "u")]
        self.show(e.line, "construct", text, marks, working, ask, "corner")

    def result_marks(self, end: Finished) -> list[Mark]:
        if end.points:
            (left, f_left), (right, f_right) = end.points
            return [
                Path("refused", (left, right), (f_left, f_right)),
                *(Dot("refused", *point) for point in end.points),
            ]
        if not self.live:
            return []
        self.look_at(*(end.bracket or self.focus))
        ends: list[Mark] = [Rule("bracket", x) for x in end.bracket or ()]
        return [*ends, *self.level_marks()[:1], *self.gap_marks(self.lowest(1)[0])]

    def result_working(self, end: Finished) -> list[Working]:
        if not end.points:
            return self.stop_working()
        (left, f_left), (right, f_right) = end.points
        return [
            compared(
                "slope between two points ≤ L", abs(f_right - f_left) / (right - left), "≤", self.lipschitz
            )
        ]


SCENE = ShubertScene
