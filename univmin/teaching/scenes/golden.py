"""Golden section: two probes, their proportions, the part thrown away, and the brackets so far."""

from univmin.base.wording import counted, format_number
from univmin.methods.golden import is_golden
from univmin.methods.section import HumpSeen, PartDropped, ProbesPlaced
from univmin.solving.events import Finished, Status
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Band, Bar, Dot, Mark
from univmin.teaching.scenes.narrowing import NarrowingScene

V1, V2 = "v₁", "v₂"


class GoldenScene(NarrowingScene):
    note_columns = ("reductions",)
    probe_role = "golden"
    probes: ProbesPlaced

    def opening(self, e: ProbesPlaced, share: str) -> str:
        v1, v2 = self.xs(e.v1, e.v2)
        if e.planned is None:
            plan = "With tol = 0 the search goes on until rounding stops it."
        else:
            plan = f"Reaching tol takes {counted(e.planned, 'reduction')}, if nothing stops the search."
        return (
            f"Place two probes in {self.span(e.a, e.b)}, each {share} of the way in: "
            f"v₁ = {v1} and v₂ = {v2}. {plan}"
        )

    def reuse_reason(self, e: ProbesPlaced) -> str:
        return "already stands at a golden point of the new bracket"

    def on_ProbesPlaced(self, e: ProbesPlaced) -> None:
        self.narrow_to(e.a, e.b)
        self.look_at(e.a, e.b)
        half = e.b / 2 - e.a / 2
        cuts = [e.a, e.v1, e.v2, e.b]
        shares = [f"{(cuts[k + 1] / 2 - cuts[k] / 2) / half:.3f}" for k in range(3)]
        role = self.probe_role if is_golden(self.problem.options.get("ratio", 0.618)) else "node"
        marks = self.bracket_marks()
        marks += [Bar(role, (cuts[k], cuts[k + 1]), 0.93, shares[k]) for k in range(3)]
        for name, x, label in (("v1", e.v1, V1), ("v2", e.v2, V2)):
            reused = e.reused == name
            marks.append(
                Dot("reused" if reused else role, x, self.heights[x] if reused else None, label, f"{x}")
            )

        v1, v2 = self.xs(e.v1, e.v2)
        a, b, width = *self.xs(e.a, e.b), format_number(e.b - e.a)
        self.numbers["c"] = shares[2 if e.reused == "v1" else 0]
        working = [
            Working("v₁ = a + c·(b − a) =", f"{a} + {shares[0]}·{width}"),
            Working("v₂ = b − c·(b − a) =", f"{b} − {shares[2]}·{width}"),
        ]
        ask = None
        if not e.done:
            text = self.opening(e, shares[0])
        elif e.reused:
            old, new = (f"v₁ = {v1}", f"v₂ = {v2}") if e.reused == "v1" else (f"v₂ = {v2}", f"v₁ = {v1}")
            text = f"The surviving probe {self.reuse_reason(e)}, so it is reused as {old}. Only {new} is new."
            survivor, fresh = (e.v1, e.v2) if e.reused == "v1" else (e.v2, e.v1)
            working = [working[e.reused == "v1"]]
            self.points = {"a": e.a, "b": e.b}
            seen = [
                *self.bracket_marks(),
                Dot("reused", survivor, self.heights[survivor], "survivor", f"{survivor}"),
            ]
            facts = [Working("the survivor is at", self.x(survivor)), Working("b − a =", width)]
            ask = self.ask("Where will the new probe fall?", fresh, line="place", working=facts, marks=seen)
        else:
            survivor = self.probes.v1 if e.a == self.probes.a else self.probes.v2
            marks.append(Dot("discarded", survivor, self.heights[survivor], "survivor", f"{survivor}"))
            text = (
                f"The surviving probe does not stand {shares[0]} of the way into the new bracket, so it is "
                f"wasted: v₁ = {v1} and v₂ = {v2} must both be evaluated."
            )
        self.probes, self.notes = e, (e.done,)
        self.points |= {V1: e.v1, V2: e.v2}
        self.purposes = (
            "The bracket is within tol, so the better probe will be the answer."
            if e.b - e.a <= self.tol
            else "Whichever probe is worse, the part beyond it will be thrown away.",
        )
        self.show(e.line, "construct", text, marks, working, ask, "reuse" if e.reused else "")

    def hump_working(self, points: tuple[tuple[float, float], ...]) -> list[Working]:
        names = {x: name for name, x in self.points.items()}
        left, middle, right = ((names.get(x, self.x(x)), y) for x, y in points)
        return [self.f_test(middle, "≥", left), self.f_test(middle, "≥", right)]

    def on_HumpSeen(self, e: HumpSeen) -> None:
        x, y = e.points[1]
        text = (
            f"The probe at {self.x(x)} is no ‹lower|higher› than either neighbour, "
            "so f is not a single ‹valley|peak› with sloping sides. With strict off the search goes on, "
            "and may throw the best part away."
        )
        marks = [*self.stage, Dot("refused", x, y)]
        self.show(e.line, "decide", text, marks, self.hump_working(e.points), tag="hump")

    def on_PartDropped(self, e: PartDropped) -> None:
        before, kept_left = self.probes, e.line == "left"
        first, second = (V1, e.f1), (V2, e.f2)
        test = self.f_test(first, "<", second)
        choices = ("Left of v₁", "Right of v₂")
        ask = self.ask("Which part is thrown away?", int(kept_left), choices, line="drop", working=[test])
        why = self.versus(first, second) if kept_left or e.f1 == e.f2 else self.versus(second, first)
        if e.f1 == e.f2:
            why += "; on a tie the rule keeps the right part"
        elif not e.rounding:
            why += f", so a single ‹valley|peak› cannot lie {'right of v₂' if kept_left else 'left of v₁'}"
        count = f"Reduction {before.done + 1}" + (
            f" of {before.planned}" if (before.planned or 0) > before.done else ""
        )
        text = f"{why}. Throw away {self.span(*e.dropped)}. {count} leaves a width of {format_number(e.b - e.a, 3)}."
        row = {**self.columns("a", "b", V1, V2), **self.f_columns(V1, V2), "width": before.b - before.a}
        self.narrow_to(e.a, e.b)
        marks = [
            Band("discarded", e.dropped),
            *self.bracket_marks(),
            Dot("best" if kept_left else "node", before.v1, e.f1, V1, f"{before.v1}"),
            Dot("node" if kept_left else "best", before.v2, e.f2, V2, f"{before.v2}"),
        ]
        working = [test, *self.stop_working()]
        self.show(e.line, "decide", text + self.rounding_remark(e.rounding), marks, working, ask, "drop")
        self.tabulate({**row, "dropped": "right of v2" if kept_left else "left of v1"})

    def result_marks(self, end: Finished) -> list[Mark]:
        marks = super().result_marks(end)
        if end.status is Status.NOT_UNIMODAL and end.points:
            marks.append(Dot("refused", *end.points[1], "‹hump|dip›"))
        return marks

    def result_working(self, end: Finished) -> list[Working]:
        return self.hump_working(end.points) if len(end.points) == 3 else self.stop_working()


SCENE = GoldenScene
