"""What the scenes of the line searches share: the start, the descent direction, and each trial point."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from univmin.base.wording import vector
from univmin.methods.line_search import Downhill, LineStart, StepJudged, StepTried
from univmin.solving.events import Finished
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Measure
from univmin.teaching.scenes.conclusion import POINT_DIGITS, Conclusion, said
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.line_conditions import (
    START,
    START_SLOPE,
    STEP_LENGTH,
    SufficientDecrease,
    symbols_of,
)
from univmin.teaching.scenes.line_samples import LineSamples
from univmin.teaching.scenes.scene import Scene, dot, sloped_marks
from univmin.teaching.scenes.writer import compare, number, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Row, Step, Strip

# The view goes on past the furthest trial point by this share of its step.
BEYOND = 0.1
# The height of the step's bar, as a share of the chart's: on the side away from the sufficient-decrease line.
LOW_BAR = 0.1
HIGH_BAR = 0.96
_DESCENT = "‹a descent|an ascent›"


class LineScene(Scene):
    strip = Strip.NONE
    reasons_after = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.symbols = symbols_of(run.problem)
        # Along a line through a surface, the direction is part of the problem.
        self.is_directed = run.problem.kind.is_directed
        # The latest event of each kind.
        self.line: Downhill
        self.tried: StepTried

    @cached_property
    def decrease(self) -> SufficientDecrease:
        return SufficientDecrease(self.problem, self.line)

    @cached_property
    def samples(self) -> LineSamples:
        return LineSamples(self.run, self.line)

    @property
    def start(self) -> Named:
        return self.point(START, self.problem.options["x0"])

    @property
    def trial(self) -> Named:
        return self.point(self.symbols.trial, self.tried.u)

    @property
    def numbers(self) -> dict[str, float | str]:
        if self.is_directed:
            return {}
        return {"d": self.direction, STEP_LENGTH: self.tried.alpha}

    @property
    def limit_explained(self) -> str:
        where_taken = f"The limit is the height of the dashed line at {self.symbols.trial}"
        return f"{where_taken}, which is {self.symbols.decrease_limit}."

    def facts_of_step(self, alpha: float) -> list[str]:
        """What the next trial point is worked out from."""
        last = f"the last {STEP_LENGTH} = {number(alpha)}"
        if self.is_directed:
            return [last]
        return [f"{START} = {number(self.line.x0)}", f"d = {self.direction}", last]

    @property
    def direction(self) -> str:
        return "+1" if self.line.way > 0 else "−1"

    @abstractmethod
    def condition_marks(self) -> list[Mark]:
        """The start, and what each trial point is tested against."""

    def step_mark(self, x: float) -> Mark:
        level = HIGH_BAR if self.problem.maximize else LOW_BAR
        return Measure("measure", hull((self.line.x0, x)), f"step length {STEP_LENGTH}", level)

    def trial_marks(self) -> list[Mark]:
        """A trial point that is yet to be evaluated, and the step to it."""
        return [self.step_mark(self.tried.u), Dot("trial", self.tried.u, None, self.symbols.trial)]

    def focus_on(self, near: float, far: float, alpha: float) -> Focus:
        """The step lengths from near to far, with the heights that decide whether alpha is accepted."""
        heights = self.samples.heights((near, far), self.decrease.limit(alpha))
        return Focus(xs=(self.line.at(near), self.line.at(far)), heights=heights)

    def on_LineStart(self, start: LineStart) -> Step:
        step = self.problem.options["step"]
        way = next((event.way for event in self.run.events if isinstance(event, Downhill)), 1)
        around = self.problem.bounds or (start.x0 - way * step / 4, start.x0 + way * step)
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"Start at {where(self.start)}. A line search looks for one step that is good enough, "
                "not for the ‹minimum|maximum›."
            ),
            decision=Decision(
                reason=(
                    "A method in many variables searches along one line after another, "
                    "so it is not worth finding the ‹minimum|maximum› along each line accurately."
                )
            ),
            marks=[dot(self.start, note="start")],
            points=[self.start],
            focus=Focus(xs=(*around, start.x0)),
        )

    @abstractmethod
    def demand(self) -> tuple[str, Decision]:
        """What a step must do to be accepted: a sentence, and the condition as a formula."""

    def on_Downhill(self, line: Downhill) -> Step:
        self.line = line
        right = line.way > 0
        slope = line.way * line.slope
        check = Check(
            "Does f ‹fall|rise› to the right?", right, compare(START_SLOPE, self.problem.sign * slope, "", 0)
        )
        demand, decision = self.demand()
        first = self.problem.options["step"]
        step = Step(
            statement=line.line,
            beat=Beat.DECIDE,
            sentence=(
                f"f ‹falls|rises› to the {'right' if right else 'left'} of {START}, so the ‹descent|ascent› "
                f"direction is d = {self.direction}. {demand}"
            ),
            decision=replace(decision, checks=[check]),
            marks=self.condition_marks(),
            points=[self.start],
            numbers={"d": self.direction},
            focus=self.focus_on(0.0, (1 + BEYOND) * first, first),
        )
        if not self.is_directed:
            return step
        return replace(
            step,
            sentence=f"f ‹falls|rises› from {START}, so d is {_DESCENT} direction. {demand}",
            decision=replace(step.decision, checks=[self.direction_check()]),
            numbers={},
        )

    def direction_check(self) -> Check:
        slope = self.start.slope
        assert slope is not None
        comparison = compare(START_SLOPE, self.problem.sign * slope, "", 0.0)
        return Check(f"Is d {_DESCENT} direction?", slope < 0, comparison)

    def first_trial(self, points: Sequence[Named], marks: Sequence[Mark]) -> Step:
        decision = Decision(
            lead="The trial point",
            formula=f"{self.symbols.trial} = {START} + {STEP_LENGTH}·d",
            reason=f"The step length {STEP_LENGTH} is how far to go from {START}. The first one is a guess.",
        )
        if self.is_directed:
            decision = replace(
                decision,
                formula=f"p + {STEP_LENGTH}·d",
                reason=f"The step length {STEP_LENGTH} is a multiple of d. The first one is a guess.",
            )
        sentence = f"Try the first step length, {self.step_said(points)}"
        return self.trying(sentence, decision, points, [*marks, *self.trial_marks()])

    def step_said(self, points: Sequence[Named]) -> str:
        """The end of a sentence that chooses a step length."""
        point = self.problem.kind.point_at(self.problem.f, self.tried.u)
        place = f"the point {vector(point, POINT_DIGITS)}" if point else where(self.trial, points)
        return f"{STEP_LENGTH} = {number(self.tried.alpha)}. That leads to {place}."

    def ask_for_trial(self, statement: str, marks: Sequence[Mark], facts: Sequence[str]) -> Question:
        return Question(
            prompt=f"A new step length is chosen. Where will the next {self.symbols.trial} go?",
            answer=self.tried.u,
            statement=statement,
            marks=marks,
            facts=facts,
        )

    def trying(
        self, sentence: str, decision: Decision, points: Sequence[Named], marks: Sequence[Mark]
    ) -> Step:
        """The step that chooses a trial point."""
        return Step(
            statement=self.tried.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=decision,
            marks=[*self.samples.acceptable_marks(self.tried.alpha), *marks],
            points=[*points, Named(self.symbols.trial, self.tried.u)],
            numbers=self.numbers,
            tag=self.tried.line,
            remarks=(self.tried.line,),
        )

    def too_high_said(self) -> str:
        """Why the trial point lacks sufficient decrease, as the start of a sentence."""
        value = self.trial.f
        assert value is not None
        if value == math.inf:
            return f"f has no finite value at {self.symbols.trial}"
        if value < self.line.value:
            return f"f is ‹lower|higher› at {self.symbols.trial} than at {START}, but not by enough"
        return f"f is no ‹lower|higher› at {self.symbols.trial} than at {START}"

    def trial_row(self, judged: StepJudged) -> Row:
        # Programs know the verdicts by these words.
        verdict = "too little gain" if judged.line == "too_high" else judged.line.replace("_", " ")
        # Along a line, the trial point's column is that of the step length.
        trial = self.trial._replace(name="alpha") if self.is_directed else self.trial
        slope_columns = self.known.f_columns(trial, order=1) if self.shows_slopes else {}
        return {
            "alpha": self.tried.alpha,
            **x_columns(trial),
            **self.known.f_columns(trial),
            "limit": self.problem.sign * self.decrease.limit(self.tried.alpha),
            **slope_columns,
            "verdict": verdict,
        }

    def last_checks(self) -> list[Check]:
        """The conditions, at the latest trial point."""
        return [self.decrease.check(self.trial, self.tried.alpha)]

    def conclusion(self, end: Finished) -> Conclusion:
        if end.why in (Reason.UPHILL_DIRECTION, Reason.LEVEL_DIRECTION):
            return Conclusion(marks=sloped_marks(self.start, note="start"), checks=[self.direction_check()])
        if not any(isinstance(event, Downhill) for event in self.run.events):
            return Conclusion()
        alpha = abs(end.x - self.line.x0)
        marks = [*self.samples.acceptable_marks(alpha), *self.condition_marks()]
        focus = self.focus_on(0.0, 2 * alpha, alpha) if alpha else None
        accepted = self.previous.tag == "accepted" and end.x == self.tried.u
        if not accepted:
            return Conclusion(marks=marks, focus=focus)
        checks = self.last_checks()
        return Conclusion(
            marks=[*marks, self.step_mark(end.x)],
            checks=[replace(check, comparison="") for check in checks],
            remark=f"The step length is {STEP_LENGTH} = {number(self.tried.alpha)}.",
            working=[said(check) for check in checks],
            focus=focus,
        )
