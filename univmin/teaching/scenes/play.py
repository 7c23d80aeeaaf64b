"""A game: each point that the learner chose, and what its value proved."""

from univmin.base.wording import counted, format_number
from univmin.methods.learner import GameStart, Hinted, ProbeJudged
from univmin.solving.events import Evaluation, Finished, Status
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import (
    Band,
    Dot,
    Mark,
    Path,
    bracket_marks,
    model_marks,
    parabola_through,
)
from univmin.teaching.scenes.scene import Scene


class PlayScene(Scene):
    note_columns = ()
    reasons_after = True
    proved: ProbeJudged | None = None
    hinted: Hinted | None = None

    def picture(self) -> list[Mark]:
        if (proved := self.proved) is None:
            return bracket_marks(self.start.a, self.start.b)
        known = [Dot("node", x, y) for x, y in self.heights.items() if x != proved.best[0]]
        best = Dot("best", *proved.best, "best", "best")
        if not self.start.lipschitz:
            gone = (self.start.a, proved.a), (proved.b, self.start.b)
            return [
                *(Band("discarded", part) for part in gone if part[0] < part[1]),
                *bracket_marks(proved.a, proved.b),
                *known,
                best,
            ]
        teeth = (
            Path("sawtooth", (left[0], x, right[0]), (left[1], bound, right[1]))
            for bound, x, left, right in proved.teeth
        )
        lowest = min(proved.teeth)
        return [
            *(Band("possible", stretch) for stretch in proved.stretches),
            *teeth,
            Dot("corner", lowest[1], lowest[0]),
            *known,
            best,
        ]

    def on_GameStart(self, e: GameStart) -> None:
        self.start, self.notes, self.numbers["left"] = e, (), float(e.budget)
        self.points = {"a": e.a, "b": e.b}
        self.purposes = ("Set beside the others, it says where the minimum can be.",)
        promise = (
            f"may have many valleys, but is nowhere steeper than {format_number(e.lipschitz)}"
            if e.lipschitz
            else "has a single valley"
        )
        self.said = f"f {promise} in {self.span(e.a, e.b)}."
        if len(self.run.calls):
            self.show(
                e.line, "construct", f"{self.said} The budget is {e.budget} evaluations.", self.picture()
            )

    def on_Evaluation(self, call: Evaluation) -> None:
        self.look_at(*self.focus, call.x)
        self.points["u"], self.numbers["left"] = call.x, float(self.start.budget - self.cost - 1)
        self.next_stage = [*self.picture(), Dot("node", call.x, None, "u", "u")]
        super().on_Evaluation(call)

    def on_ProbeJudged(self, e: ProbeJudged) -> None:
        before, u, working = self.proved, self.points["u"], []
        room = sum(b - a for a, b in e.stretches)
        if self.start.lipschitz:
            self.said = (
                "f cannot cross the sawtooth, so its minimum is in the shaded stretches, "
                f"{format_number(room, 3)} long in all."
            )
        elif before is None:
            self.said = "One value proves nothing: the minimum may be on either side of it."
        elif (e.a, e.b) == (before.a, before.b):
            self.said = f"That point was already ruled out, so the minimum is still in {self.span(e.a, e.b)}."
        else:
            named = ("u", self.heights[u]), ("best", before.best[1])
            working = [self.f_test(named[0], "<", named[1])]
            self.said = f"{self.versus(*named)}, so the minimum lies in {self.span(e.a, e.b)}."
        self.proved, self.numbers["room"] = e, room
        self.points |= {"a": e.a, "b": e.b, "best": e.best[0]}
        self.show(
            e.line, "decide", self.said, [Dot("node", u, self.heights[u], "u", "u"), *self.picture()], working
        )
        self.tabulate({**self.columns("u"), **self.f_columns("u"), **self.columns("a", "b"), "room": room})
        if not self.start.lipschitz:
            self.look_at(e.a, e.b)

    def on_Hinted(self, e: Hinted) -> None:
        self.hinted = e

    def result_marks(self, end: Finished) -> list[Mark]:
        return [mark for mark in self.picture() if mark.role != "best"]

    def on_Finished(self, end: Finished) -> None:
        if end.status is not Status.STOPPED:
            return super().on_Finished(end)
        self.awaits_a_point, marks, working = True, self.picture(), []
        if hint := self.hinted:
            marks.append(Dot("golden", hint.golden, None, "golden"))
            working.append(Working("golden section would go to", self.x(hint.golden)))
            vertex = "no vertex inside, yet" if hint.vertex is None else self.x(hint.vertex)
            working.append(Working("a parabola would go to:", vertex))
            if hint.vertex is not None:
                marks += [
                    *model_marks(parabola_through("parabola", hint.nodes), ()),
                    Dot("parabola", hint.vertex, None, "vertex"),
                ]
        left = counted(self.start.budget - self.cost, "evaluation")
        return self.show(
            "choose", "construct", f"{self.said} Click where to evaluate: {left} left.", marks, working
        )


SCENE = PlayScene
