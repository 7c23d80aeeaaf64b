"""A game: each point that the learner chose, and what its value proved."""

from dataclasses import replace

from univmin.base.wording import counted
from univmin.methods.learner import GameStart, Hinted, ProbeJudged
from univmin.solving.events import Bracket, Evaluation, Finished, Point, Status
from univmin.solving.record import Record
from univmin.teaching.marks import (
    Band,
    Dot,
    Mark,
    Path,
    bracket_marks,
    discarded_marks,
    level_line,
    parabola_through,
)
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.eliminating import BETWEEN_NEIGHBOURS, BRACKET, EliminatingScene
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.writer import interval, length, number
from univmin.teaching.steps import Beat, Decision, Focus, Named, Step, Strip


def _sawtooth(proved: ProbeJudged) -> Path:
    corners: list[Point] = []
    for lowest, x, left, right in proved.teeth:
        corners += [left, (x, lowest), right]
    xs, ys = zip(*corners, strict=True)
    return Path("sawtooth", xs, ys, "sawtooth")


class PlayScene(EliminatingScene):
    is_reviewed = False
    remark_columns = ()

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        start = run.events[0]
        assert isinstance(start, GameStart)
        self.start = start
        if start.lipschitz:
            self.strip = Strip.NONE
        self.proved: ProbeJudged | None = None
        self.hinted: Hinted | None = None
        self.chosen: list[float] = []

    @property
    def best(self) -> list[Named]:
        """The best point, once there is one."""
        return [self.point("x", self.proved.best[0])] if self.proved else []

    @property
    def uncertainty(self) -> float:
        """The total length of the parts of the interval that can still hold the minimum."""
        return sum(b - a for a, b in self.proved.stretches) if self.proved else self.width

    def numbers(self) -> dict[str, float | str]:
        return {"length": self.uncertainty, "left": str(self.start.budget - len(self.chosen))}

    def proof_marks(self) -> list[Mark]:
        """Where the minimum can still be."""
        if not self.start.lipschitz:
            whole = self.start.a, self.start.b
            return [*discarded_marks(whole, self.bracket), *bracket_marks(*self.bracket)]
        stretches = self.proved.stretches if self.proved else [self.bracket]
        marks: list[Mark] = [Band("bracket", stretch, "can hold the minimum") for stretch in stretches]
        if self.proved:
            marks += [_sawtooth(self.proved), level_line("level", self.proved.best[1], "best value")]
        return marks

    def point_marks(self) -> list[Mark]:
        return [dot(self.point("", x)) for x in self.chosen]

    def picture(self) -> list[Mark]:
        return [
            *self.proof_marks(),
            *self.point_marks(),
            *(dot(best, "best", "best so far") for best in self.best),
        ]

    def focus(self, *xs: float) -> Focus:
        if not self.start.lipschitz:
            return Focus(xs=(*self.bracket, *xs))
        # The sawtooth decides, so the view must reach down to it, with or without the next point.
        values = self.known.values.values()
        floors = [tooth[0] for tooth in self.proved.teeth] if self.proved else []
        return Focus(xs=(self.start.a, self.start.b), heights=[*values, *floors])

    def promise(self) -> str:
        if self.start.lipschitz:
            return f"The hidden f has many local minima, but no slope steeper than {self.start.lipschitz:g}."
        whole = interval(self.start.a, self.start.b)
        return f"The hidden f is unimodal on {whole}: it falls to one minimum and then rises."

    def standing(self) -> Decision:
        if self.start.lipschitz:
            reason = "Make this length as small as you can."
            if self.proved:
                reason = (
                    "The sawtooth falls from each of your points at the steepest slope, "
                    f"{self.start.lipschitz:g}. f can beat the best value only where the sawtooth does."
                )
            return Decision(
                lead="The length that can still hold the minimum",
                formula=length(self.uncertainty),
                reason=reason,
            )
        return Decision(
            lead="The width of the bracket",
            formula=f"b − a = {length(self.width)}",
            reason=f"{BRACKET} Make it as narrow as you can.",
        )

    def on_GameStart(self, start: GameStart) -> list[Step]:
        if not self.run.calls:
            return []  # The step that asks for the first point says it all.
        step = Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=f"{self.promise()} You have {start.budget} evaluations.",
            decision=self.standing(),
            marks=self.picture(),
            points=self.ends(),
            numbers=self.numbers(),
            focus=self.focus(),
        )
        return [step]

    def on_Evaluation(self, call: Evaluation) -> Step:
        marks = [*self.picture(), Dot("trial", call.x, None, "u")]
        self.chosen.append(call.x)
        points = [*self.ends(), *self.best, Named("u", call.x)]
        step = self.evaluation(call, marks=marks, points=points, numbers=self.numbers())
        return replace(step, focus=self.focus(call.x))

    def on_ProbeJudged(self, judged: ProbeJudged) -> Step:
        u = self.variable("u")
        before = self.bracket
        old = self.best
        self.proved = judged
        self.bracket = judged.a, judged.b
        marks = [*self.proof_marks(), *self.point_marks()]
        if u.x == judged.best[0]:
            marks += [*(dot(point, "point", "best before") for point in old), dot(u, "best", "best so far")]
        else:
            marks += [dot(u), dot(old[0], "best", "best so far")]
        if self.start.lipschitz:
            sentence = (
                "f cannot go below the sawtooth, so its minimum is in the shaded parts, "
                f"which are {length(self.uncertainty)} long in all."
            )
            decision = self.standing()
        elif old:
            sentence = self.what_it_proved(u, old[0], before)
            decision = Decision(checks=[self.is_lower(u, old[0])], reason=BETWEEN_NEIGHBOURS)
        else:
            sentence = "One value discards nothing: it takes two to show which way f falls."
            decision = self.standing()
        return Step(
            statement=judged.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=decision,
            marks=marks,
            points=[*self.ends(), *(old or self.best), u],
            numbers=self.numbers(),
            focus=self.focus() if self.start.lipschitz else None,
            row={
                **x_columns(u),
                **self.known.f_columns(u),
                **x_columns(*self.ends()),
                "room": self.uncertainty,
            },
        )

    def what_it_proved(self, u: Named, old: Named, before: Bracket) -> str:
        now = interval(*self.bracket)
        if not before[0] <= u.x <= before[1]:
            return f"Your point was in a part already discarded, so the bracket is still {now}."
        is_best = self.best[0].x == u.x
        found = f"f is {'lower' if is_best else 'no lower'} at your point than at the best point before it"
        if self.bracket != before:
            return f"{found}, so the bracket narrows to {now}."
        worse = "the old best" if is_best else "your point"
        return f"{found}. But {worse} is an end, with nothing beyond it to discard."

    def on_Hinted(self, hinted: Hinted) -> list[Step]:
        self.hinted = hinted
        return []

    def hint_marks(self, hint: Hinted) -> list[Mark]:
        marks: list[Mark] = [Dot("golden", hint.golden, None, note="golden section")]
        parabola = parabola_through(hint.nodes) if hint.nodes else None
        if parabola and hint.vertex is not None:
            marks += [parabola, Dot("aim", hint.vertex, None, note="vertex")]
        return marks

    def hint_focus(self, hint: Hinted) -> Focus:
        """The parabola's vertex may be lower than any point."""
        focus = self.focus()
        parabola = parabola_through(hint.nodes) if hint.nodes else None
        if parabola is None or hint.vertex is None:
            return focus
        return replace(focus, heights=[*focus.heights, *(y for _, y in hint.nodes), parabola.at(hint.vertex)])

    def hint_decision(self, hint: Hinted) -> Decision:
        places = [f"Golden section: {number(hint.golden)}"]
        reason = "No parabola through your points has its minimum between the best point’s neighbours yet."
        if hint.vertex is not None:
            places.append(f"The parabola’s vertex: {number(hint.vertex)}")
            reason = "The vertex is the lowest point of the parabola through three of your points."
        return Decision(lead="Where the methods would go next", formula="\n".join(places), reason=reason)

    def your_move(self) -> Step:
        left = counted(self.start.budget - len(self.chosen), "evaluation")
        so_far = self.previous.sentence if self.steps else self.promise()
        hint = self.hinted
        return Step(
            statement="choose",
            beat=Beat.CHOOSE,
            sentence=f"{so_far} Click where to evaluate: {left} left.",
            decision=self.hint_decision(hint) if hint else self.standing(),
            marks=[*self.picture(), *(self.hint_marks(hint) if hint else ())],
            points=[*self.ends(), *self.best],
            numbers=self.numbers(),
            focus=self.hint_focus(hint) if hint else self.focus(),
        )

    def conclusion(self, end: Finished) -> Conclusion:
        return Conclusion(
            marks=[*self.proof_marks(), *self.point_marks()],
            remark=f"Your points prove that the minimum lies within a length of {length(self.uncertainty)}.",
        )

    def on_Finished(self, end: Finished) -> Step:
        return self.your_move() if end.status is Status.STOPPED else super().on_Finished(end)


SCENE = PlayScene
