"""Minimax: the way along an envelope, from crossing to crossing."""

import math
from collections.abc import Sequence
from dataclasses import replace

from univmin.base.wording import counted, digits_apart, format_number, listed
from univmin.methods.minimax import Crossing, MinimaxBoundReached, MinimaxSlide, MinimaxStart
from univmin.solving.events import Finished, Status
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Highlight, Mark
from univmin.teaching.scenes.conclusion import ANSWER_DIGITS, Conclusion
from univmin.teaching.scenes.on_envelope import WAYS, EnvelopeScene, opening
from univmin.teaching.scenes.writer import MOST_DIGITS
from univmin.teaching.steps import Beat, Check, Decision, Focus, Question, Row, Skipped, Step

# Of a longer descent, this many corners are shown at each end.
CORNERS_SHOWN = 60
CROSSINGS_SHOWN = 4
ONE_TURN = (
    "The envelope can turn only once, so where it stops ‹falling|rising› is its ‹lowest|highest› point."
)


class MinimaxScene(EnvelopeScene):
    # How a sentence names the bound that is reached.
    bound_name = "the bound"
    on_direction = "Only a line that draws nearer to it that way can cross it. Any others are faded."

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.corner_count = sum(isinstance(event, MinimaxSlide) for event in run.events)
        self.corners_skipped = self.corner_count - 2 * CORNERS_SHOWN
        self.corners_passed = 0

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

    def on_MinimaxStart(self, start: MinimaxStart) -> list[Step]:
        self.arrive(start.t, start.value, start.top)
        sentence, decision = self.introduction(start)
        first = replace(
            self.step(start.line, Beat.EVALUATE, sentence, decision),
            focus=self.family.whole,
            call=self.call(start.line, start.t, start.value),
            remarks=(self.name(start.top),),
        )
        return [first, self.direction_step(start)] if start.direction else [first]

    def introduction(self, start: MinimaxStart) -> tuple[str, Decision]:
        name = self.name(start.top)
        sentence = (
            f"At each t, the ‹highest|lowest› of the {counted(self.family.total, 'line')} "
            "gives the ‹upper|lower› envelope F. "
            f"To find its ‹lowest|highest› point, start at {self.place(start.t)}, on {name}."
        )
        places = "a corner or a bound" if self.problem.bounds else "a corner"
        reason = f"F is made of straight pieces, so its ‹lowest|highest› point can only be at {places}."
        return sentence, Decision(
            lead=f"The ‹highest|lowest› line at the start is {name}",
            formula=self.height_here(),
            reason=reason,
        )

    def direction_step(self, start: MinimaxStart) -> Step:
        name = self.name(start.top)
        question = Question(
            prompt=f"Which way will {self.letter} move?",
            choices=("Left", "Right"),
            answer=int(start.direction > 0),
            statement="direction",
            marks=self.picture(self.meeting),
            facts=[f"L is {name}, with slope {self.slope(start.top)}"],
        )
        self.direction = start.direction
        way = WAYS[start.direction]
        sentence = f"{name} has slope {self.slope(start.top)}, so the envelope ‹falls|rises› to the {way}."
        decision = Decision(checks=[self.slope_check(start.top, start.direction)], reason=self.on_direction)
        # From a bound there is only one way to go.
        has_a_choice = start.t not in (self.problem.bounds or ())
        step = self.step("direction", Beat.DECIDE, sentence, decision)
        return replace(step, question=question if has_a_choice else None)

    def on_MinimaxSlide(self, slide: MinimaxSlide) -> list[Step | Skipped]:
        self.corners_passed += 1
        call = self.call(slide.line, slide.t, slide.value)
        remarks = (self.name(slide.onto),)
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
            "along": self.name(along),
            self.letter: t,
            "F": self.problem.sign * value + 0.0,
            "onto": self.name(onto),
            "slope": float(self.envelope.slopes[onto]),
        }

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
        along = self.name(slide.along)
        onto = self.name(slide.onto)
        crossings = [(slide.onto, slide.t), *slide.rivals][:CROSSINGS_SHOWN]
        place = self.place(slide.t, self.told_apart(crossings))
        tied = [self.name(line) for line, t in crossings if t == slide.t]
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
                f"{self.name(line)}: {self.equation(line)} crosses {along} at "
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
        along = self.name(slide.along)
        lines = [line for line, _ in crossings]
        if len(lines) == 1 or self.corners_passed % 2 == 0:
            return Question(
                prompt=f"Where will {along} first be crossed?",
                answer=slide.t,
                statement="cross",
                marks=marks,
                facts=[f"{self.name(line)}: {self.equation(line)}" for line in (slide.along, *lines)],
                hides_curve=True,
            )
        places = [t for _, t in crossings]
        tied = places.count(slide.t) > 1
        return Question(
            prompt=f"Which line takes over from {along}?",
            choices=[opening(self.name(line)) for line in lines],
            answer=lines.index(slide.onto),
            statement="cross",
            marks=marks,
            facts=[
                f"{self.name(line)} crosses {along} at {self.place(t, places)}"
                + (f", slope {self.slope(line)}" if tied else "")
                for line, t in crossings
            ],
            hides_curve=True,
        )

    def corner_step(self, slide: MinimaxSlide) -> Step:
        onto = self.name(slide.onto)
        sentence = (
            f"Move to that corner, {self.place(slide.t)}. The envelope {self.change_to(slide.value)}, "
            f"and {onto} takes over from {self.name(slide.along)}."
        )
        self.arrive(slide.t, slide.value, slide.along, slide.onto)
        decision = Decision(
            lead="The height of the corner",
            formula=self.height_here(),
            reason=f"Beyond this corner {onto} is the ‹highest|lowest› line, so it is the new L.",
        )
        return self.step(slide.line, Beat.EVALUATE, sentence, decision)

    def turning_step(self, slide: MinimaxSlide) -> Step:
        onto = self.name(slide.onto)
        way = WAYS[self.direction]
        check = self.slope_check(slide.onto, self.direction)
        question = Question(
            prompt=f"Will {self.letter} move on from this corner?",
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

    def on_MinimaxBoundReached(self, reached: MinimaxBoundReached) -> Step:
        along = self.name(reached.along)
        question = Question(
            prompt=f"Where will {self.letter} move next?",
            answer=reached.t,
            statement="cross",
            marks=self.picture([reached.along]),
            facts=[f"L is {along}, with slope {self.slope(reached.along)}"],
            hides_curve=True,
        )
        sentence = (
            f"No line crosses {along} before {self.bound_name}, so follow it to {self.place(reached.t)}. "
            f"The envelope {self.change_to(reached.value)}."
        )
        focus = self.focus_for(reached.t)
        self.arrive(reached.t, reached.value, reached.along)
        decision = Decision(
            checks=[Check(f"Does a line cross {along} before {self.bound_name}?", False)],
            lead="The height there",
            formula=self.height_here(),
            reason=f"The envelope ‹falls|rises› all the way, and {self.letter} can go no further.",
        )
        return replace(
            self.step(reached.line, Beat.EVALUATE, sentence, decision),
            focus=focus,
            question=question,
            tag="bound",
            remarks=(along,),
            call=self.call(reached.line, reached.t, reached.value),
            row=self.row(reached.along, reached.t, reached.value, reached.along),
        )

    def best_stretch(self, end: Finished) -> tuple[list[Mark], str]:
        """A mark and a sentence, if more than one point is best."""
        if end.bracket is None or end.bracket[0] == end.bracket[1]:
            return [], ""
        low, high = (self.written(t, end.bracket) for t in end.bracket)
        left, right = self.family.beyond_sight
        stretch = Highlight("best", (max(end.bracket[0], left), min(end.bracket[1], right)), "all as good")
        return [stretch], f"Every {self.letter} from {low} to {high} is as good."

    def conclusion(self, end: Finished) -> Conclusion:
        if not self.run.success:
            line = self.meeting[-1]
            crossing = Check(
                f"Does any line cross {self.name(line)} ahead?", end.status is not Status.UNBOUNDED
            )
            return Conclusion(
                marks=self.picture([line]),
                checks=[self.slope_check(line, self.direction), crossing],
                focus=self.same_view(),
            )
        low, high = self.problem.bounds or (-math.inf, math.inf)
        left, right = self.envelope.lines_beside(end.x)
        ways_open = [
            (line, way) for line, way, bound in ((left, -1, low), (right, 1, high)) if end.x != bound
        ]
        stretch, _ = self.best_stretch(end)
        # No line is faded any more.
        self.direction = 0
        lines = list(dict.fromkeys(line for line, _ in ways_open)) or self.meeting
        marks = self.way_so_far(lines)
        if stretch:
            # The way there has the same colour, and would seem part of it.
            marks = [mark for mark in marks if mark.role != "descent"]
        return Conclusion(
            marks=[*marks, *stretch],
            checks=[self.slope_check(line, way) for line, way in ways_open],
            focus=self.focus_for(end.x) if stretch and self.close_view else self.same_view(),
        )

    def on_Finished(self, end: Finished) -> Step:
        """The shared step speaks of evaluations of f, and here there are none."""
        step = super().on_Finished(end)
        heading = "Solved" if end.status is Status.CONVERGED else self.run.outcome
        if math.isfinite(end.x):
            t, height = (format_number(value, ANSWER_DIGITS) for value in (end.x, self.run.fun))
            heading += f": t = {t}, F = {height}"
        passed = f"The method visited {counted(self.corner_count, 'corner')}."
        return replace(
            step,
            sentence=f"{heading}. {self.run.message}",
            decision=replace(step.decision, reason=f"{self.best_stretch(end)[1]} {passed}".strip()),
            working=(),
        )


SCENE = MinimaxScene
