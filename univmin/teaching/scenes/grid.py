"""Grid search: the points, the best so far, and the bracket that its neighbours make."""

from bisect import bisect_right

from univmin.base.wording import format_number
from univmin.methods.grid import GridCompared, GridNarrowed, GridPlaced
from univmin.solving.events import Evaluation
from univmin.teaching.pictures.frames import Question, Working
from univmin.teaching.pictures.marks import Band, Dot, Mark
from univmin.teaching.scenes.narrowing import NarrowingScene

MOST_POINTS_DRAWN = 60


class GridScene(NarrowingScene):
    success = "Done"
    note_columns = ("grid",)

    def on_GridPlaced(self, e: GridPlaced) -> None:
        self.look_at(e.a, e.b)
        self.grid, self.notes = e.xs, (len(self.history),)
        self.points, self.numbers["h"] = {"a": e.a, "b": e.b}, (e.b / 2 - e.a / 2) / (len(e.xs) + 1) * 2
        self.purposes = ("If that beats the best so far, this point takes its place.",)
        text = (
            f"Lay {len(e.xs):,} evenly spaced points inside {self.span(e.a, e.b)}. "
            "All are chosen before any is evaluated, so no value can steer the search."
        )
        self.show(
            e.line,
            "construct",
            text,
            self.picture(0),
            [Working("h = (b − a)/(n + 1) =", f"{format_number(e.b - e.a)}/{len(e.xs) + 1}")],
        )

    def picture(self, done: int) -> list[Mark]:
        to_come = [Dot("planned", x, None) for x in self.grid[done : done + MOST_POINTS_DRAWN]]
        named = [
            Dot(role, self.points[name], self.heights.get(self.points[name]), name, name)
            for role, name in (("node", "u"), ("best", "best"))
            if name in self.points
        ]
        return [*self.bracket_marks(), *to_come, *named]

    def on_Evaluation(self, call: Evaluation) -> None:
        if self.frames and call.line == "evaluate":
            self.points["u"] = call.x
            self.next_stage = self.picture(bisect_right(self.grid, call.x))
        super().on_Evaluation(call)

    def compare(self, e: GridCompared | GridNarrowed) -> tuple[str, list[Working], Question | None]:
        text, working, ask = "The first point is the best so far.", [], None
        if (old := self.points.get("best")) is not None:
            named, better = (("u", self.heights[e.x]), ("best", self.heights[old])), e.best[0] == e.x
            working = [self.f_test(named[0], "<", named[1])]
            text = f"{self.versus(*named)}, so {'u becomes the best' if better else 'the best stays'}."
            # Once is enough for a rule so plain: where the values first turn.
            if not better and old == self.grid[e.k - 2]:
                ask = self.ask(
                    "Which is the best point now?", 1, ("u", "The old best"), line="compare", working=working
                )
        self.points["best"] = e.best[0]
        return text, working, ask

    def on_GridCompared(self, e: GridCompared) -> None:
        text, working, ask = self.compare(e)
        self.show(e.line, "decide", text, self.picture(e.k), working, ask)
        self.tabulate({**self.columns("u"), **self.f_columns("u"), **self.columns("best")})

    def on_GridNarrowed(self, e: GridNarrowed) -> None:
        (a, b), (text, working, _) = self.history[-1], self.compare(e)
        seen = self.picture(e.k)
        ask = self.ask(
            "All are evaluated. Where will the bracket’s left end a be?", e.a, line="narrow", marks=seen
        )
        text += f" A single ‹valley|peak› must lie between the best one’s neighbours: {self.span(e.a, e.b)}."
        self.narrow_to(e.a, e.b)
        marks = [
            *(Band("discarded", part) for part in ((a, e.a), (e.b, b)) if part[0] < part[1]),
            *self.picture(e.k),
        ]
        self.show(
            e.line,
            "decide",
            text + self.rounding_remark(e.rounding),
            marks,
            [*working, *self.stop_working()],
            ask,
            "drop",
        )
        self.tabulate({**self.columns("u"), **self.f_columns("u"), **self.columns("best")})


SCENE = GridScene
