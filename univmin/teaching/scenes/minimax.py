"""Minimax: the lines, their envelope, the crossings that compete, and the descent."""

import math
from typing import cast

import numpy as np

from univmin.base.wording import counted, figure, listed
from univmin.methods.minimax import MinimaxSlide, MinimaxStart
from univmin.solving.envelope import Envelope
from univmin.solving.events import Finished, Status
from univmin.solving.record import Record
from univmin.teaching.pictures.marks import Dot, Lines, Mark, Question, Trace
from univmin.teaching.scenes.scene import Row, Scene

LINES_DRAWN = 120
LINES_NAMED = 12
# Of a longer descent, this many corners are shown at each end.
CORNERS_SHOWN = 60


def _name(line: int) -> str:
    return f"L{line + 1}"


class MinimaxScene(Scene):
    note_columns = ("top line",)

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.envelope = cast(Envelope, self.problem.f)
        self.slides = len(run.events) - 2
        self.background = self.lines("line", *self.lines_that_matter())
        if (total := len(self.envelope.slopes)) <= LINES_NAMED:
            self.background = self.background._replace(labels=tuple(map(_name, range(total))))

    def lines_that_matter(self) -> list[int]:
        """All lines if they are few; else a spread of the envelope's, then those nearest the answer."""
        envelope, total = self.envelope, len(self.envelope.slopes)
        if total <= LINES_DRAWN:
            return list(range(total))
        pieces = envelope.pieces
        on_top = pieces[np.linspace(0, len(pieces) - 1, min(len(pieces), LINES_DRAWN // 2)).astype(int)]
        t = self.run.evaluations[-1][0]
        with np.errstate(over="ignore", invalid="ignore"):
            nearest = np.argsort(-(envelope.slopes * t + envelope.intercepts))[: LINES_DRAWN // 2]
        drawn = sorted({*on_top.tolist(), *nearest.tolist()})
        self.notices.append(
            f"{len(drawn)} of the {total:,} lines are drawn: "
            "those that form the envelope or pass nearest the "
            f"answer. The other {total - len(drawn):,} are left out "
            "of the picture, but not out of the solution."
        )
        return drawn

    def lines(self, role: str, *which: int) -> Lines:
        index = list(which)
        return Lines(
            role, tuple(self.envelope.slopes[index].tolist()), tuple(self.envelope.intercepts[index].tolist())
        )

    def slope(self, line: int) -> float:
        return float(self.envelope.slopes[line])

    def base_marks(self, *active: int) -> list[Mark]:
        descent = Trace("descent", (min(self.t0, self.t), max(self.t0, self.t)))
        return [self.background, descent, self.lines("active", *active)]

    def here(self, label: str) -> Dot:
        return Dot("best", self.t, self.value, label, "t")

    def arrive(self, t: float, value: float, top: int) -> None:
        self.t, self.value, self.top = t, value, top
        self.rows.append(Row(len(self.frames), t, {0: value}, (_name(top),)))

    def on_MinimaxStart(self, e: MinimaxStart) -> None:
        self.t0, self.direction, self.cost = e.t, e.direction, 1
        self.arrive(e.t, e.value, e.top)
        end = self.run.evaluations[-1][0]
        corners = self.envelope.corners
        nearest = corners[np.argsort(np.abs(corners - end))[:3]].tolist()
        reach = abs(end - e.t) / 4 or max((abs(corner - end) for corner in nearest), default=0) or 1.0
        self.look_at(min(e.t, end) - reach, max(e.t, end) + reach)
        self.whole = self.focus
        text = (
            "The bold curve is the upper envelope F: "
            f"at each t, the highest of {counted(len(self.envelope.slopes), 'line')}. "
            f"At t = {self.x(e.t)} the top line is {_name(e.top)}, with height {figure(e.value)}."
        )
        self.show(e.line, "evaluate", text, [*self.base_marks(e.top), self.here(f"t on {_name(e.top)}")])
        if e.direction:
            way = "right" if e.direction > 0 else "left"
            text = f"{_name(e.top)} has slope {figure(self.slope(e.top))}, so downhill is to the {way}."
            ask = Question("Which way is downhill?", int(e.direction > 0), ("Left", "Right"))
            self.show("direction", "decide", text, self.stage, ask)

    def on_MinimaxSlide(self, e: MinimaxSlide) -> None:
        number, self.cost = self.cost, self.cost + 1
        skipped = self.slides - 2 * CORNERS_SHOWN
        if not CORNERS_SHOWN < number <= CORNERS_SHOWN + skipped:
            return self.show_slide(e, last=number == self.slides)
        if number == CORNERS_SHOWN + skipped:
            self.notices.append(
                f"The descent passes {self.slides:,} corners; the middle {skipped:,} are shown as one step."
            )
            self.look_at(self.t, e.t)
            self.arrive(e.t, e.value, e.onto)
            text = (
                f"The next {counted(skipped, 'corner')} go the same way and are not shown one by one. "
                f"They lead to t = {self.x(e.t)}."
            )
            self.show(e.line, "decide", text, [*self.base_marks(e.onto), self.here("t")], tag="skipped")
        else:
            self.rows.append(Row(None, e.t, {0: e.value}, (_name(e.onto),)))
        return None

    def show_slide(self, e: MinimaxSlide, last: bool) -> None:
        along, onto = _name(e.along), _name(e.onto)
        crossings = [(e.onto, e.t), *e.rivals]
        step = abs(e.t - self.t)
        if self.slides > 8:
            self.look_at(self.t - 2 * step * self.direction, e.t + 4 * step * self.direction)
        named = len(crossings) if len(self.background.slopes) <= 8 else 2
        height = self.lines("active", e.along)
        dots = [
            Dot("crossing", t, height.slopes[0] * t + height.intercepts[0], _name(line) * (rank < named))
            for rank, (line, t) in enumerate(crossings)
            if t in self.near([t], 0.1)
        ]
        # The crossings carry the names now.
        unnamed = [self.background._replace(labels=()), *self.base_marks(e.along)[1:]]
        marks = [*unnamed, self.lines("crossing", *(line for line, _ in crossings)), *dots]
        rivals = f"{counted(e.ahead, 'line')} ahead" if e.ahead else "the lines ahead"
        if e.ahead == 1:
            text = f"Slide down {along}. Only {onto} crosses it ahead, at t = {self.x(e.t)}."
        elif together := [_name(line) for line, t in e.rivals if t == e.t]:
            text = (
                f"Slide down {along}. {listed([onto, *together])} all cross it first, at t = {self.x(e.t)}. "
                f"{onto} is the one on top beyond that point."
            )
        else:
            text = f"Slide down {along}. Of {rivals} that cross it, {onto} comes first, at t = {self.x(e.t)}."
            text += (
                f" {_name(e.rivals[0][0])} comes next, at {self.xs(e.rivals[0][1], e.t)[0]}."
                if e.rivals
                else ""
            )
        ask = Question(f"Where will the next line cross {along}?", e.t)
        if e.rivals and self.background.labels:
            names = tuple(_name(line) for line in sorted(line for line, _ in crossings[:4]))
            ask = Question(f"Which line takes over from {along}?", names.index(onto), names)
        self.show("cross", "construct", text, [*marks, self.here("t")], ask, "crossing")

        before = self.value
        self.arrive(e.t, e.value, e.onto)
        now, was = self.fs(e.value, before)
        text = (
            f"Move to that corner. The envelope drops from {was} to {now}, "
            f"and {onto} takes over as the top line."
        )
        self.show(
            e.line, "evaluate", text, [*self.base_marks(e.along, e.onto), self.here(f"t on {along}, {onto}")]
        )

        slope = figure(self.slope(e.onto))
        if not last or self.run.status is not Status.CONVERGED:
            text = (
                f"{onto} has slope {slope}, the same sign as {along}, so the envelope still falls this way."
            )
        else:
            text = (
                f"{along} has slope {figure(self.slope(e.along))} and {onto} has slope {slope}: "
                "the descent ends here."
            )
        on = Question(
            "Does the descent go on?", int(last and self.run.success), ("Yes", "No: this is the bottom")
        )
        self.show("test", "decide", text, [*self.base_marks(e.onto), self.here(f"t on {onto}")], on)

    def on_Finished(self, end: Finished) -> None:
        last = self.run.events[-2]
        meeting = (last.along, last.onto) if isinstance(last, MinimaxSlide) else (self.top,)
        marks = [*self.base_marks(*meeting), self.here("t")]
        answer = f" t = {figure(end.x, 7)}, F = {figure(end.fun, 7)}." if math.isfinite(end.x) else ""
        if end.bracket and end.bracket[0] < end.bracket[1]:
            self.look_at(*self.whole, *end.bracket)
            marks.insert(1, Trace("best", (max(end.bracket[0], -1e308), min(end.bracket[1], 1e308))))
            answer += f" The minimizers run from {figure(end.bracket[0])} to {figure(end.bracket[1])}."
        self.show(end.line, "result", f"{self.run.outcome}. {end.reason}{answer}", marks, tag="result")


SCENE = MinimaxScene
