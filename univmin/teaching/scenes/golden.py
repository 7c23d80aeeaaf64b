"""Golden section: two probes, their proportions, the part thrown away, and the brackets so far."""

from univmin.base.wording import counted, figure
from univmin.methods.golden import is_golden
from univmin.methods.section import HumpSeen, PartDropped, ProbesPlaced
from univmin.solving.events import Bracket, Finished, Status
from univmin.solving.record import Record
from univmin.teaching.pictures.marks import Band, Bar, Dot, Mark, Question, bracket_marks
from univmin.teaching.scenes.scene import Scene

HISTORY_ROWS = 5


class GoldenScene(Scene):
    lower_pane = "history"
    note_columns = ("reductions",)
    reasons_after = True
    probe_role = "golden"
    probes: ProbesPlaced

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.history: list[Bracket] = []

    def history_marks(self) -> list[Mark]:
        first = max(0, len(self.history) - HISTORY_ROWS)
        return [
            Bar("bracket", span, round(0.88 - 0.19 * row, 2), pane=1)
            for row, span in enumerate(self.history[first:])
        ]

    def opening(self, e: ProbesPlaced, share: str) -> str:
        v1, v2 = self.xs(e.v1, e.v2)
        if e.planned is None:
            plan = "With tol = 0 the search goes on until rounding stops it."
        else:
            plan = f"Reaching tol will take {counted(e.planned, 'reduction')}, whatever f is."
        return (
            f"Place two probes in {self.span(e.a, e.b)}, each {share} of the way in: "
            f"v₁ = {v1} and v₂ = {v2}. {plan}"
        )

    def reuse_reason(self, e: ProbesPlaced) -> str:
        return "already stands at a golden point of the new bracket"

    def on_ProbesPlaced(self, e: ProbesPlaced) -> None:
        self.history = self.history or [(e.a, e.b)]
        self.look_at(e.a, e.b)
        half = e.b / 2 - e.a / 2
        cuts = [e.a, e.v1, e.v2, e.b]
        shares = [f"{(cuts[k + 1] / 2 - cuts[k] / 2) / half:.3f}" for k in range(3)]
        role = self.probe_role if is_golden(self.problem.options.get("ratio", 0.618)) else "node"
        marks = [*bracket_marks(e.a, e.b), *self.history_marks()]
        marks += [Bar(role, (cuts[k], cuts[k + 1]), 0.93, shares[k]) for k in range(3)]
        for name, x, label in (("v1", e.v1, "v₁"), ("v2", e.v2, "v₂")):
            reused = e.reused == name
            marks.append(
                Dot("reused" if reused else role, x, self.heights[x] if reused else None, label, f"{x}")
            )

        v1, v2 = self.xs(e.v1, e.v2)
        ask = None
        if not e.done:
            text = self.opening(e, shares[0])
        elif e.reused:
            old, new = (f"v₁ = {v1}", f"v₂ = {v2}") if e.reused == "v1" else (f"v₂ = {v2}", f"v₁ = {v1}")
            text = f"The surviving probe {self.reuse_reason(e)}, so it is reused as {old}. Only {new} is new."
            ask = Question("Where will the new probe fall?", e.v2 if e.reused == "v1" else e.v1)
        else:
            survivor = self.probes.v1 if e.a == self.probes.a else self.probes.v2
            marks.append(Dot("discarded", survivor, self.heights[survivor], "survivor", f"{survivor}"))
            text = (
                f"The surviving probe does not stand {shares[0]} of the way into the new bracket, so it is "
                f"wasted: v₁ = {v1} and v₂ = {v2} must both be evaluated."
            )
        self.probes, self.notes = e, (e.done,)
        self.show(e.line, "construct", text, marks, ask, "reuse" if e.reused else "")

    def on_HumpSeen(self, e: HumpSeen) -> None:
        x, y = e.points[1]
        text = (
            f"The probe at {self.x(x)} is no ‹lower|higher› than either neighbour, so f is not unimodal. "
            "With strict off the search goes on, and may throw the best ‹valley|peak› away."
        )
        self.show(e.line, "decide", text, [*self.stage, Dot("refused", x, y)], tag="hump")

    def on_PartDropped(self, e: PartDropped) -> None:
        before, kept_left = self.probes, e.line == "left"
        self.history.append((e.a, e.b))
        f1, f2 = self.fs(e.f1, e.f2)
        if e.f1 == e.f2:
            why = f"f(v₁) and f(v₂) are both {f1}; on a tie the rule keeps the right part"
        elif kept_left:
            why = (
                f"f(v₁) = {f1} is ‹below|above› f(v₂) = {f2}, "
                "so a single ‹valley|peak› cannot lie right of v₂"
            )
        else:
            why = (
                f"f(v₂) = {f2} is ‹below|above› f(v₁) = {f1}, so a single ‹valley|peak› cannot lie left of v₁"
            )
        count = f"Reduction {before.done + 1}" + (
            f" of {before.planned}" if (before.planned or 0) > before.done else ""
        )
        text = f"{why}. Throw away {self.span(*e.dropped)}. {count} leaves a width of {figure(e.b - e.a, 3)}."
        marks = [
            Band("discarded", e.dropped),
            *bracket_marks(e.a, e.b),
            *self.history_marks(),
            Dot("best" if kept_left else "node", before.v1, e.f1, "v₁", f"{before.v1}"),
            Dot("node" if kept_left else "best", before.v2, e.f2, "v₂", f"{before.v2}"),
        ]
        ask = Question("Which part is thrown away?", int(kept_left), ("Left of v₁", "Right of v₂"))
        self.show(e.line, "decide", text, marks, None if e.f1 == e.f2 else ask, "drop")

    def result_marks(self, end: Finished) -> list[Mark]:
        marks = [*bracket_marks(*(end.bracket or self.focus)), *self.history_marks()]
        for k, (x, y) in enumerate(end.points):
            hump = k == 1 and end.status is Status.NOT_UNIMODAL
            marks.append(Dot("refused" if hump else "node", x, y, "‹hump|dip›" if hump else ""))
        return marks


SCENE = GoldenScene
