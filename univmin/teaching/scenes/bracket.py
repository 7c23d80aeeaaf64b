"""Finding a bracket: the growing steps, and the three points that end the walk."""

from univmin.base.wording import format_number
from univmin.methods.bracket import WalkCompared, WalkStart, WalkStep
from univmin.solving.events import Finished
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Bar, Dot, Mark, bracket_marks
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import operand

OUTCOMES = {"onward": "Go on", "turn": "Turn round", "found": "Stop: a bracket is found"}


class BracketScene(Scene):
    reasons_after = True
    success = "Bracket found"

    def point_marks(self) -> list[Mark]:
        dots = [
            Dot("best" if name == "x" else "node", x, self.heights.get(x), name, f"{x}")
            for name, x in self.points.items()
        ]
        return [*self.interval_marks(), *dots]

    def on_WalkStart(self, e: WalkStart) -> None:
        self.step = step = self.problem.options["step"]
        self.look_at(e.x - step, e.x + 2 * step)
        self.points, self.numbers["h"] = {"x": e.x}, step
        self.purposes = ("It is the value that the first step must beat.",)
        text = (
            f"Start at x = {self.x(e.x)}. The aim is not the ‹minimum|maximum› but an interval that holds "
            "one."
        )
        self.show(e.line, "construct", text, self.point_marks())

    def on_WalkStep(self, e: WalkStep) -> None:
        self.points.pop("u", None)
        x, growth = self.points["x"], self.problem.options["growth"]
        self.look_at(*self.points.values(), e.u, e.u + e.step / 4)
        working, ask = [], None
        text = f"Take the first step, {format_number(e.step)}, to u = {self.x(e.u, [x])}."
        if "w" in self.points:
            ask = self.ask("Where will the next point u fall?", e.u, line="step", marks=self.point_marks())
            working = [
                Working("h = growth·h =", f"{format_number(growth)}·{operand(format_number(self.step))}")
            ]
            text = (
                f"The step grows {format_number(growth)}-fold, to {format_number(e.step)}, "
                f"and leads to u = {self.x(e.u, [x])}."
            )
        self.step = self.numbers["h"] = e.step
        self.points["u"], self.notes = e.u, ("step",)
        self.purposes = ("If that is worse than f(x), the walk has gone far enough this way.",)
        marks = [*self.point_marks(), Bar("axis", (min(x, e.u), max(x, e.u)), 0.93, "h")]
        self.show(e.line, "construct", text, marks, working, ask, "step")

    def on_WalkCompared(self, e: WalkCompared) -> None:
        new, old = ((name, self.heights[self.points[name]]) for name in "ux")
        working = [
            self.f_test(new, ">", old),
            Working("this was the first step:", "no" if "w" in self.points else "yes"),
        ]
        ask = self.ask(
            "What does the walk do now?",
            list(OUTCOMES).index(e.line),
            tuple(OUTCOMES.values()),
            line="compare",
            working=working,
        )
        row = {
            **self.columns("x"),
            **self.f_columns("x"),
            "step": self.step,
            **self.columns("u"),
            **self.f_columns("u"),
        }
        self.points = {name: x for name, (x, _) in zip("wxu", e.nodes, strict=False)}
        marks = self.point_marks()
        if e.line == "found":
            a, b = sorted((e.nodes[0][0], e.nodes[2][0]))
            marks, so = (
                [*bracket_marks(a, b, ("", "")), *marks],
                f"x is the best of three, and {self.span(a, b)} is a bracket",
            )
        elif e.line == "turn":
            self.step = self.numbers["h"] = -self.step
            so = "the first step went the wrong way. Turn round: u becomes w, the point behind"
        else:
            so = "the walk goes on. x becomes w, and u becomes x"
        self.show(e.line, "decide", f"{self.versus(new, old)}, so {so}.", marks, working, ask, e.line)
        self.tabulate({**row, "then": e.line})

    def result_marks(self, end: Finished) -> list[Mark]:
        self.look_at(*(end.bracket or self.focus))
        return [*super().result_marks(end), *(bracket_marks(*end.bracket) if end.bracket else ())]

    def result_detail(self, end: Finished) -> str:
        return f" It is {self.span(*end.bracket)}, and its best point is" if end.bracket else ""


SCENE = BracketScene
