"""Interval halving: the middle and both quarter points, and the half that is centred on the best."""

from univmin.base.wording import format_number
from univmin.methods.halving import HalfKept, QuartersPlaced
from univmin.teaching.pictures.marks import Band, Bar, Dot
from univmin.teaching.scenes.narrowing import NarrowingScene

NAMES = {"left": "v₁", "middle": "m", "right": "v₂"}
HALVES = ("From a to m", "From v₁ to v₂", "From m to b")


class HalvingScene(NarrowingScene):
    note_columns = ("reductions",)

    def on_QuartersPlaced(self, e: QuartersPlaced) -> None:
        self.look_at(e.a, e.b)
        self.notes, named = (
            (len(self.history) - 1,),
            dict(zip(NAMES.values(), (e.v1, e.m, e.v2), strict=True)),
        )
        self.points |= named
        self.purposes = ("The half that is centred on the best of the three points will be kept.",)
        v1, m, v2 = self.xs(e.v1, e.m, e.v2)
        middle = f"its middle, {m}, is already evaluated" if e.m in self.heights else f"take its middle, {m}"
        text = f"In {self.span(e.a, e.b)}, {middle}. Add the quarter points v₁ = {v1} and v₂ = {v2}."
        cuts = [e.a, e.v1, e.m, e.v2, e.b]
        marks = [*self.bracket_marks(), *(Bar("axis", (cuts[k], cuts[k + 1]), 0.93, "¼") for k in range(4))]
        for name, x in named.items():
            marks.append(
                Dot("reused" if x in self.heights else "midpoint", x, self.heights.get(x), name, f"{x}")
            )
        self.show(e.line, "construct", text, marks)

    def on_HalfKept(self, e: HalfKept) -> None:
        (a, b), best = self.history[-1], NAMES[e.line]
        first, middle, second = named = [(name, self.heights[self.points[name]]) for name in NAMES.values()]
        working = [self.f_test(first, "<", middle), self.f_test(second, "<", middle)]
        working += [self.f_test(first, "≤", second)] * all(test.passed for test in working)
        ask = self.ask("Which half is kept?", list(NAMES).index(e.line), HALVES, line="keep", working=working)
        row = {**self.columns("a", "b", *NAMES.values()), **self.f_columns(*NAMES.values()), "width": b - a}
        found = "Neither quarter point beats m" if e.line == "middle" else f"{best} is the best of the three"
        text = (
            f"{found}, so keep the half centred on it, {self.span(e.a, e.b)}. "
            f"That leaves a width of {format_number(e.b - e.a, 3)}."
        )
        self.narrow_to(e.a, e.b)
        marks = [
            *(Band("discarded", part) for part in ((a, e.a), (e.b, b)) if part[0] < part[1]),
            *self.bracket_marks(),
        ]
        marks += [
            Dot("best" if name == best else "node", self.points[name], y, name, f"{self.points[name]}")
            for name, y in named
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
        self.tabulate({**row, "kept": e.line})


SCENE = HalvingScene
