"""Minimax: the family of lines, their envelope, the crossings that compete, and the descent."""

import math
from typing import cast

from univmin.base.wording import counted, format_number, listed
from univmin.methods.minimax import MinimaxSlide, MinimaxStart
from univmin.solving.envelope import Envelope
from univmin.solving.events import Finished, Status
from univmin.solving.record import Record
from univmin.teaching.pictures.family import Family, name_of
from univmin.teaching.pictures.frames import Question, Working
from univmin.teaching.pictures.marks import Dot, Mark, Trace
from univmin.teaching.scenes.scene import Row, Scene
from univmin.teaching.scenes.writer import sum_of

# Of a longer descent, this many corners are shown at each end.
CORNERS_SHOWN = 60
RIVALS_NAMED = 3
# A slide shorter than this share of the whole picture gets a closer view.
SHORT_SLIDE = 0.08


class MinimaxScene(Scene):
    note_columns = ("top line",)

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.slides = len(run.events) - 2
        self.family = family = Family(
            cast(Envelope, self.problem.f), run.evaluations[0][0], run.evaluations[-1][0]
        )
        self.floor, self.aside, self.direction = family.floor, family.aside, 0
        if left_out := family.total - len(family.drawn):
            self.notices.append(
                f"{len(family.drawn)} of the {family.total:,} lines are drawn: "
                "those that form the envelope or pass nearest the answer. "
                f"The other {left_out:,} are left out of the picture, but not out of the solution."
            )

    def equation(self, line: int) -> str:
        return sum_of([(self.family.slope(line), "·t"), (self.family.intercept(line), "")])

    def picture(self, *active: int, label: str = "t", named: bool = True) -> list[Mark]:
        return [
            *self.family.marks(active[0], self.direction, named),
            Trace("descent", (min(self.t0, self.t), max(self.t0, self.t))),
            self.family.lines("active", active),
            *self.family.fit_marks(self.t),
            Dot("best", self.t, self.heights[self.t], label, "t"),
        ]

    def arrive(self, t: float, value: float, top: int) -> None:
        self.t, self.top, self.notes = t, top, (name_of(top),)
        self.heights[t], self.points["t"] = value, t
        self.numbers["top"] = f"{name_of(top)}: {self.equation(top)}"
        self.add_row(t, 0, value)

    def on_MinimaxStart(self, e: MinimaxStart) -> None:
        self.t0, self.cost, top = e.t, 1, name_of(e.top)
        self.arrive(e.t, e.value, e.top)
        self.look_at(*self.family.span)
        text = (
            "The bold curve is the upper envelope F: at each t, "
            f"the highest of {counted(self.family.total, 'line')}. At t = {self.x(e.t)} the top line is "
            f"{top}, with height {format_number(e.value)}. Its slope decides the way."
        )
        self.show(e.line, "evaluate", text, self.picture(e.top, label=f"t on {top}"))
        if e.direction:
            slope = self.family.slope(e.top)
            working = [Working("its slope < 0", f"{format_number(slope)} < 0", slope < 0)]
            ask = self.ask(
                "Which way is downhill?",
                e.direction > 0,
                ("Left", "Right"),
                line="direction",
                working=working,
            )
            self.direction, self.numbers["way"] = e.direction, "right" if e.direction > 0 else "left"
            text = (
                f"{top} has slope {format_number(slope)}, so downhill is to the {self.numbers['way']}. "
                "Only a line that gains on it that way can take over."
            )
            self.show("direction", "decide", text, self.picture(e.top, label=f"t on {top}"), working, ask)

    def on_MinimaxSlide(self, e: MinimaxSlide) -> None:
        number, self.cost = self.cost, self.cost + 1
        skipped = self.slides - 2 * CORNERS_SHOWN
        if not CORNERS_SHOWN < number <= CORNERS_SHOWN + skipped:
            self.show_crossings(e)
            self.show_corner(e, last=number == self.slides and self.run.status is Status.CONVERGED)
        elif number == CORNERS_SHOWN + skipped:
            self.notices.append(
                f"The descent passes {self.slides:,} corners; the middle {skipped:,} are shown as one step."
            )
            self.look_at(self.t, e.t)
            self.arrive(e.t, e.value, e.onto)
            text = (
                f"The next {counted(skipped, 'corner')} go the same way and are not shown one by one. "
                f"They lead to t = {self.x(e.t)}."
            )
            self.show(e.line, "decide", text, self.picture(e.onto), tag="skipped")
        else:
            self.rows.append(Row(None, e.t, {0: e.value}, (name_of(e.onto),)))
        self.tabulate(
            {
                "along": name_of(e.along),
                "t": e.t,
                "F": e.value,
                "onto": name_of(e.onto),
                "slope": self.family.slope(e.onto),
            }
        )

    def ask_about(self, e: MinimaxSlide, working: list[Working], marks: list[Mark]) -> Question | None:
        along, rivals = name_of(e.along), sorted([e.onto, *(line for line, _ in e.rivals[:RIVALS_NAMED])])
        marks = [*marks, self.family.lines("crossing", rivals, named=True)]
        if len(rivals) > 1 and self.cost % 2 == 0:
            prompt, names = f"Which line takes over from {along}?", [name_of(line) for line in rivals]
            return self.ask(prompt, rivals.index(e.onto), names, line="cross", working=working, marks=marks)
        equations = [Working(f"{name_of(line)}:", self.equation(line)) for line in rivals]
        return self.ask(
            f"Where will {along} first be crossed?", e.t, line="cross", working=equations, marks=marks
        )

    def show_crossings(self, e: MinimaxSlide) -> None:
        along, onto, family = name_of(e.along), name_of(e.onto), self.family
        crossings, step = [(e.onto, e.t), *e.rivals], e.t - self.t
        self.look_at(*family.span)
        if 0 < abs(step) < SHORT_SLIDE * (family.span[1] - family.span[0]):
            self.look_at(self.t - step, e.t + 2 * step)
        listing = sorted(crossings[: RIVALS_NAMED + 1])
        working = [
            Working(f"{name_of(line)}: {self.equation(line)}", f"crosses at {at}")
            for (line, _), at in zip(listing, self.xs(*(t for _, t in listing)), strict=True)
        ]
        marks = self.picture(e.along, named=False)
        ask = self.ask_about(e, working, marks)
        marks.append(family.lines("crossing", [line for line, _ in listing]))
        marks += [
            Dot(
                "crossing",
                t,
                family.slope(e.along) * t + family.intercept(e.along),
                name_of(line) * (rank < 2),
            )
            for rank, (line, t) in enumerate(crossings[: RIVALS_NAMED + 1])
            if self.near([t], 0)
        ]
        at = self.x(e.t, (t for _, t in e.rivals))
        if e.ahead == 1:
            text = f"Only {onto} crosses it ahead, at t = {at}."
        elif together := [name_of(line) for line, t in e.rivals if t == e.t]:
            text = (
                f"{listed([onto, *together])} all cross it first, at t = {at}. "
                f"{onto} is on top beyond that point."
            )
        else:
            rivals = counted(e.ahead, "line") if e.ahead else "the lines"
            text = f"Of {rivals} that cross it ahead, {onto} comes first, at t = {at}."
            text += "".join(
                f" {name_of(line)} comes next, at {self.x(t, [e.t])}." for line, t in e.rivals[:1]
            )
        self.show("cross", "construct", f"Slide down {along}. {text}", marks, working, ask, "crossing")

    def show_corner(self, e: MinimaxSlide, last: bool) -> None:
        along, onto, slope = name_of(e.along), name_of(e.onto), self.family.slope(e.onto)
        now, was = self.fs(e.value, self.heights[self.t])
        self.arrive(e.t, e.value, e.onto)
        text = (
            f"Move to that corner. The envelope drops from {was} to {now}, "
            f"and {onto} takes over as the top line. Its slope decides whether the descent goes on."
        )
        self.show(e.line, "evaluate", text, self.picture(e.along, e.onto, label=f"t on {along} and {onto}"))

        relation = "<" if self.direction > 0 else ">"
        working = [
            Working(f"it still falls: slope {relation} 0", f"{format_number(slope)} {relation} 0", not last)
        ]
        ask = self.ask(
            "Does the descent go on?", last, ("Yes", "No: this is the bottom"), line="test", working=working
        )
        text = (
            f"{onto} has slope {format_number(slope)}, the same sign as {along}, "
            "so the envelope still falls this way."
        )
        if last:
            text = (
                f"{along} has slope {format_number(self.family.slope(e.along))} and {onto} has slope "
                f"{format_number(slope)}: the descent ends here."
            )
        self.show("test", "decide", text, self.picture(e.onto, label=f"t on {onto}"), working, ask)

    def on_Finished(self, end: Finished) -> None:
        last = self.run.events[-2]
        marks = self.picture(*((last.along, last.onto) if isinstance(last, MinimaxSlide) else (self.top,)))
        answer = (
            f" t = {format_number(end.x, 7)}, F = {format_number(end.fun, 7)}."
            if math.isfinite(end.x)
            else ""
        )
        if end.bracket and end.bracket[0] < end.bracket[1]:
            self.look_at(*self.family.span)
            marks.insert(2, Trace("best", (max(end.bracket[0], -1e308), min(end.bracket[1], 1e308))))
            answer += f" The minimizers run from {format_number(end.bracket[0])} to {format_number(end.bracket[1])}."
        self.show(end.line, "result", f"{self.run.outcome}. {end.reason}{answer}", marks, tag="result")


SCENE = MinimaxScene
