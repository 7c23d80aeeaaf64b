"""Minimax: the lines, their envelope, the crossings that compete, and the way along the envelope."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from univmin.base.wording import counted, digits_apart, format_number, listed
from univmin.methods.minimax import Crossing, MinimaxSlide, MinimaxStart
from univmin.solving.envelope import Envelope
from univmin.solving.events import Evaluation, Finished, Status
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Highlight, Mark
from univmin.teaching.pictures.family import Family
from univmin.teaching.pictures.worst_case_fit import data_fitted, fit_marks, fit_ranges
from univmin.teaching.scenes.ending import Ending
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import MOST_DIGITS, length, sum_of
from univmin.teaching.spans import Span, hull, width
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Row, Skipped, Step, Strip

# Of a longer descent, this many corners are shown at each end.
CORNERS_SHOWN = 60
CROSSINGS_SHOWN = 4
# A move shorter than this share of the whole picture gets a closer view.
SHORT_MOVE = 0.08
WAYS = {-1: "left", 1: "right"}
ONE_TURN = (
    "The envelope ‹falls|rises› and then ‹rises|falls›, so where it turns is its ‹lowest|highest› point."
)


def opening(text: str) -> str:
    """As the start of a sentence."""
    return text[:1].upper() + text[1:]


class MinimaxScene(Scene):
    strip = Strip.NONE
    remark_columns = ("top line",)

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.envelope = cast(Envelope, self.problem.f)
        self.variable_name = self.problem.variable
        self.start = run.evaluations[0][0]
        self.end = run.evaluations[-1][0]
        self.family = self.family_drawn()
        self.data = data_fitted(self.envelope)
        self.corner_count = sum(isinstance(event, MinimaxSlide) for event in run.events)
        self.corners_passed = 0
        self.direction = 0
        self.here = Named(self.variable_name, self.start)
        # The lines that meet at the point reached. The last is followed from there.
        self.meeting: Sequence[int] = ()
        self.close_view: Focus | None = None

    def family_drawn(self) -> Family:
        return Family(self.envelope, self.start, self.end)

    def notices(self) -> list[str]:
        notices = []
        if len(self.family.drawn) < self.family.total:
            notices.append(
                f"{len(self.family.drawn)} of the {self.family.total:,} lines are drawn: those that form "
                "the envelope or pass nearest the answer. The method uses them all."
            )
        if self.corners_skipped > 0:
            notices.append(
                f"The method passes {self.corner_count:,} corners. "
                f"The middle {self.corners_skipped:,} are shown as one step."
            )
        return notices

    def data_ranges(self) -> tuple[Span, Span] | None:
        return fit_ranges(self.data, self.start, self.end) if self.data else None

    @property
    def corners_skipped(self) -> int:
        return self.corner_count - 2 * CORNERS_SHOWN

    def written(self, value: float, among: Sequence[float] = ()) -> str:
        return format_number(value, digits_apart((value, *among)), zeros=True)

    def place(self, t: float, among: Sequence[float] = ()) -> str:
        return f"{self.variable_name} = {self.written(t, among)}"

    def slope(self, line: int) -> str:
        return self.written(self.problem.sign * self.family.slope(line))

    def equation(self, line: int) -> str:
        slope = float(self.envelope.slopes[line])
        return sum_of([(slope, self.variable_name), (float(self.envelope.intercepts[line]), "")])

    def picture(self, active: Sequence[int], rivals: Sequence[int] = ()) -> list[Mark]:
        return [
            *self.family.marks(active, self.direction, rivals),
            Highlight("descent", hull((self.start, self.here.x))),
            *fit_marks(self.data, self.here.x),
            Dot("best", self.here.x, self.here.f, self.here.name),
        ]

    def step(self, statement: str, beat: Beat, sentence: str, decision: Decision) -> Step:
        """With the picture and the variables as they now stand."""
        line = self.meeting[-1]
        numbers: dict[str, float | str] = {"L": f"{self.family.name(line)}: {self.equation(line)}"}
        if self.direction:
            numbers["direction"] = WAYS[self.direction]
        return Step(
            statement=statement,
            beat=beat,
            sentence=opening(sentence),
            decision=decision,
            marks=self.picture(self.meeting),
            points=[self.here],
            numbers=numbers,
        )

    def arrive(self, t: float, value: float, *lines: int) -> None:
        self.here = Named(self.variable_name, t, value)
        self.meeting = lines

    def call(self, label: str, t: float, value: float) -> Evaluation:
        return Evaluation(label, t, self.problem.sign * value, 0)

    def height_here(self) -> str:
        return f"F({self.written(self.here.x)}) = {self.written(self.problem.sign * (self.here.f or 0.0))}"

    def on_MinimaxStart(self, start: MinimaxStart) -> list[Step]:
        self.arrive(start.t, start.value, start.top)
        sentence, decision = self.introduction(start)
        first = replace(
            self.step(start.line, Beat.EVALUATE, sentence, decision),
            focus=self.family.whole,
            call=self.call(start.line, start.t, start.value),
            remarks=(self.family.name(start.top),),
        )
        return [first, self.direction_step(start)] if start.direction else [first]

    def introduction(self, start: MinimaxStart) -> tuple[str, Decision]:
        name = self.family.name(start.top)
        sentence = (
            "The ‹upper|lower› envelope F is the ‹highest|lowest› of the lines at each t. "
            f"To find its ‹lowest|highest› point, start at {self.place(start.t)}, on {name}."
        )
        reason = "F is made of straight pieces, so its ‹lowest|highest› point is at a corner."
        return sentence, Decision(
            lead=f"The ‹highest|lowest› line at the start is {name}",
            formula=self.height_here(),
            reason=reason,
        )

    def direction_step(self, start: MinimaxStart) -> Step:
        name = self.family.name(start.top)
        question = Question(
            prompt=f"Which way will {self.variable_name} move?",
            choices=("Left", "Right"),
            answer=int(start.direction > 0),
            statement="direction",
            marks=self.picture(self.meeting),
            facts=[f"L is {name}, with slope {self.slope(start.top)}"],
        )
        self.direction = start.direction
        way = WAYS[start.direction]
        sentence = f"{name} has slope {self.slope(start.top)}, so the envelope ‹falls|rises› to the {way}."
        decision = Decision(
            checks=[self.slope_check(start.top, 1)],
            reason=f"Only a line that draws nearer to {name} that way can cross it. Any others are faded.",
        )
        return replace(self.step("direction", Beat.DECIDE, sentence, decision), question=question)

    def slope_check(self, line: int, direction: int) -> Check:
        own = self.problem.sign * self.family.slope(line)
        comparison = "its slope is 0"
        if own:
            comparison = f"its slope {self.slope(line)} is {'positive' if own > 0 else 'negative'}"
        question = f"Does {self.family.name(line)} ‹fall|rise› to the {WAYS[direction]}?"
        return Check(question, self.family.slope(line) * direction < 0, comparison)

    def on_MinimaxSlide(self, slide: MinimaxSlide) -> list[Step | Skipped]:
        self.corners_passed += 1
        call = self.call(slide.line, slide.t, slide.value)
        remarks = (self.family.name(slide.onto),)
        row = self.row(slide.along, slide.t, slide.value, slide.onto)
        last_skipped = CORNERS_SHOWN + self.corners_skipped
        if CORNERS_SHOWN < self.corners_passed < last_skipped:
            return [Skipped(call, remarks, row)]
        if CORNERS_SHOWN < self.corners_passed == last_skipped:
            return [replace(self.skipping_step(slide), call=call, remarks=remarks, row=row)]
        return [
            replace(self.crossing_step(slide), call=call, remarks=remarks),
            self.corner_step(slide),
            replace(self.turning_step(slide), row=row),
        ]

    def row(self, along: int, t: float, value: float, onto: int) -> Row:
        return {
            "along": self.family.name(along),
            self.variable_name: t,
            "F": self.problem.sign * value + 0.0,
            "onto": self.family.name(onto),
            "slope": float(self.envelope.slopes[onto]),
        }

    def focus_for(self, t: float) -> Focus | None:
        """For a move to t. The view changes only if the move is short, or the one before was."""
        move = t - self.here.x
        was_close = self.close_view is not None
        self.close_view = None
        if 0 < abs(move) < SHORT_MOVE * width(self.family.span):
            self.close_view = Focus(xs=(self.here.x - move, t + 2 * move))
        return self.close_view or (self.family.whole if was_close else None)

    def skipping_step(self, slide: MinimaxSlide) -> Step:
        self.close_view = Focus(xs=(self.here.x, slide.t))
        self.arrive(slide.t, slide.value, slide.onto)
        sentence = (
            f"The next {counted(self.corners_skipped, 'corner')} are passed in the same way, "
            f"and are not shown one by one. They lead to {self.place(slide.t)}."
        )
        decision = Decision(checks=[self.slope_check(slide.onto, self.direction)], reason=ONE_TURN)
        return replace(
            self.step(slide.line, Beat.DECIDE, sentence, decision), focus=self.close_view, tag="skipped"
        )

    def crossing_step(self, slide: MinimaxSlide) -> Step:
        along = self.family.name(slide.along)
        onto = self.family.name(slide.onto)
        crossings = [(slide.onto, slide.t), *slide.rivals][:CROSSINGS_SHOWN]
        place = self.place(slide.t, self.told_apart(crossings))
        tied = [self.family.name(line) for line, t in crossings if t == slide.t]
        reason = f"Up to that crossing {along} is the ‹highest|lowest› line, so the envelope follows it."
        found = f"{onto} is the first line to cross it, at {place}."
        if slide.ahead == 1:
            found = f"only {onto} crosses it, at {place}."
        elif len(tied) > 1:
            found = f"{listed(tied)} cross it at the same point, {place}."
            reason = f"Of the lines that cross there, {onto} is the ‹highest|lowest› beyond that point."
        elif slide.ahead:
            found = f"{counted(slide.ahead, 'line')} cross it, and the first is {onto}, at {place}."
        decision = Decision(
            lead=f"Where {onto} crosses {along}",
            formula=f"{self.equation(slide.onto)} = {self.equation(slide.along)}\n{place}",
            reason=reason,
        )
        self.meeting = (slide.along,)
        marks = self.picture(self.meeting, sorted(line for line, _ in crossings))
        dots = [
            Dot(
                "crossing",
                t,
                self.family.height(slide.along, t),
                note="first crossing" if t == slide.t else "",
            )
            for _, t in reversed(crossings)
        ]
        return replace(
            self.step(
                "cross", Beat.CHOOSE, f"Follow {along} to the {WAYS[self.direction]}: {found}", decision
            ),
            marks=[*marks, *dots],
            working=[
                f"{self.family.name(line)}: {self.equation(line)} crosses {along} at "
                f"{self.place(t, [t for _, t in crossings])}"
                for line, t in crossings
            ],
            focus=self.focus_for(slide.t),
            question=self.ask_crossing(slide, sorted(crossings), marks),
            tag="crossing",
        )

    def told_apart(self, crossings: Sequence[Crossing]) -> list[float]:
        """The places that a sentence should have the digits to tell apart, if a few digits can."""
        places = [self.here.x, *(t for _, t in crossings[:2])]
        return places if digits_apart(places) <= MOST_DIGITS else []

    def ask_crossing(self, slide: MinimaxSlide, crossings: Sequence[Crossing], marks: list[Mark]) -> Question:
        """Which line, and where, by turns."""
        along = self.family.name(slide.along)
        lines = [line for line, _ in crossings]
        if len(lines) == 1 or self.corners_passed % 2 == 0:
            return Question(
                prompt=f"Where will {along} first be crossed?",
                answer=slide.t,
                statement="cross",
                marks=marks,
                facts=[f"{self.family.name(line)}: {self.equation(line)}" for line in (slide.along, *lines)],
            )
        places = [t for _, t in crossings]
        tied = places.count(slide.t) > 1
        return Question(
            prompt=f"Which line takes over from {along}?",
            choices=[opening(self.family.name(line)) for line in lines],
            answer=lines.index(slide.onto),
            statement="cross",
            marks=marks,
            facts=[
                f"{self.family.name(line)} crosses at {self.place(t, places)}"
                + (f", slope {self.slope(line)}" if tied else "")
                for line, t in crossings
            ],
        )

    def change_to(self, value: float) -> str:
        """How the envelope's height changes in a move from here."""
        before = self.problem.sign * (self.here.f or 0.0)
        after = self.problem.sign * value
        if digits_apart((before, after)) > MOST_DIGITS or before == after:
            return f"‹falls|rises› by {length(after - before)}"
        return f"‹falls|rises› from {self.written(before, [after])} to {self.written(after, [before])}"

    def corner_step(self, slide: MinimaxSlide) -> Step:
        onto = self.family.name(slide.onto)
        sentence = (
            f"Move to that corner, {self.place(slide.t)}. The envelope {self.change_to(slide.value)}, "
            f"and {onto} takes over from {self.family.name(slide.along)}."
        )
        self.arrive(slide.t, slide.value, slide.along, slide.onto)
        decision = Decision(
            lead="The height of the corner",
            formula=self.height_here(),
            reason=f"Beyond this corner {onto} is the ‹highest|lowest› line, so its slope comes next.",
        )
        return self.step(slide.line, Beat.EVALUATE, sentence, decision)

    def turning_step(self, slide: MinimaxSlide) -> Step:
        onto = self.family.name(slide.onto)
        way = WAYS[self.direction]
        check = self.slope_check(slide.onto, self.direction)
        question = Question(
            prompt=f"Will {self.variable_name} move on from this corner?",
            choices=("Yes", "No, it stops here"),
            answer=int(not check.answer),
            statement="test",
            marks=self.picture(self.meeting),
            facts=[
                f"It has been moving to the {way}",
                f"L is now {onto}, with slope {self.slope(slide.onto)}",
            ],
        )
        sentence = f"{onto} has slope {self.slope(slide.onto)}, so the envelope "
        if check.answer:
            self.meeting = (slide.onto,)
            sentence += f"still ‹falls|rises› to the {way}. Go on along {onto}."
        elif self.family.slope(slide.onto):
            sentence += "‹rises|falls› beyond this corner. This is its ‹lowest|highest› point."
        else:
            sentence += "is horizontal beyond this corner. It goes no ‹lower|higher› than this."
        step = self.step("test", Beat.DECIDE, sentence, Decision(checks=[check], reason=ONE_TURN))
        return replace(step, question=question)

    def ending(self, end: Finished) -> Ending:
        if end.bracket and end.bracket[0] < end.bracket[1]:
            low, high = (self.written(t, end.bracket) for t in end.bracket)
            *lines, point = self.picture(self.lines_at_answer())
            return Ending(
                marks=[*lines, Highlight("best", hull_within(end.bracket, self.family.span), "all as good")],
                checks=[Check("Is the envelope horizontal here?", True, "its slope is 0")],
                remark=f"Every {self.variable_name} from {low} to {high} is as good.",
            )
        *lines, point = self.picture(self.lines_at_answer())
        if end.status is not Status.CONVERGED:
            crossed = end.status is not Status.UNBOUNDED
            question = f"Does any line cross {self.family.name(self.meeting[-1])} ahead?"
            checks = [self.slope_check(self.meeting[-1], self.direction), Check(question, crossed)]
            return Ending(marks=[*lines, point], checks=checks)
        left, right = self.envelope.lines_beside(end.x)
        checks = [self.slope_check(left, -1), self.slope_check(right, 1)]
        return Ending(marks=lines, checks=checks, focus=self.close_view)

    def lines_at_answer(self) -> Sequence[int]:
        if not self.run.success or len(self.meeting) > 1:
            return self.meeting
        return list(dict.fromkeys(self.envelope.lines_beside(self.here.x)))

    def on_Finished(self, end: Finished) -> Step:
        step = super().on_Finished(end)
        answer = ""
        if math.isfinite(end.x):
            answer = f" t = {format_number(end.x, 7)} and F = {format_number(self.run.fun, 7)}."
        passed = f"The method visited {counted(self.corner_count, 'corner')}."
        return replace(
            step,
            sentence=f"{self.run.outcome}.{answer} {self.run.message}",
            decision=replace(step.decision, reason=f"{self.ending(end).remark} {passed}".strip()),
            working=(),
        )


def hull_within(span: Span, view: Span) -> Span:
    """An infinite end is cut off well outside the view."""
    far = 10 * width(view)
    return hull((max(span[0], view[0] - far), min(span[1], view[1] + far)))


SCENE = MinimaxScene
