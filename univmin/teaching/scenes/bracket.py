"""Finding a bracket: the growing steps, and the three points that end the search."""

from univmin.methods.bracket import WalkCompared, WalkStart, WalkStep
from univmin.solving.events import Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Measure, bracket_marks
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import interval, length, number, operand, positions, side, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step, Strip

_CHOICES = {"onward": "It goes on", "turn": "It turns round", "found": "It stops with a bracket"}
_REASONS = {
    "onward": "Until f ‹rises|falls›, the ‹minimum|maximum› may still lie ahead.",
    "turn": "The first direction was only a guess.",
    "found": "If f is continuous, it has a ‹minimum|maximum› between the two outer points.",
}
_NOTES = {"w": "behind", "x": "best"}


class BracketScene(Scene):
    strip = Strip.NONE
    reasons_after = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.growth: float = self.problem.options["growth"]
        # The variable h, with its sign.
        self.h: float = self.problem.options["step"]
        self.steps_taken = 0

    def point_marks(self, points: list[Named]) -> list[Mark]:
        dots = [
            dot(point, "best" if point.name == "x" else "point", _NOTES.get(point.name, ""))
            for point in points
        ]
        return [*self.interval_marks(), *dots]

    def on_WalkStart(self, start: WalkStart) -> Step:
        x = Named("x", start.x)
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"Start at {where(x)}. The aim is not the ‹minimum|maximum› itself, "
                "but a bracket: an interval that holds one."
            ),
            decision=Decision(
                reason=(
                    "Three points bracket a ‹minimum|maximum› if f is ‹lowest|highest› at the middle one. "
                    "The method walks ‹downhill|uphill› until it has three such points."
                )
            ),
            marks=[*self.interval_marks(), dot(x, note="start")],
            points=[x],
            numbers={"h": self.h},
            focus=Focus(xs=(x.x - self.h, x.x + 2 * self.h)),
        )

    def on_WalkStep(self, step: WalkStep) -> Step:
        points = list(self.previous.points)
        x = self.variable("x")
        u = Named("u", step.u)
        going = f"{length(step.step)} to the {side(u.x, x.x)}, to {where(u, [x])}"
        question = None
        if self.steps_taken:
            sentence = f"Each step is {number(self.growth)} times as long as the last. This one goes {going}."
            decision = Decision(
                lead="The step grows",
                formula=f"h = {number(self.growth)}·{operand(number(self.h))} = {number(step.step)}",
                reason="Growing steps reach a distant ‹minimum|maximum› in few evaluations.",
            )
            question = Question(
                prompt="After h has grown, where will the next point u go?",
                answer=u.x,
                statement="grow",
                marks=self.point_marks(points),
                facts=[
                    *positions([x], step.step),
                    f"the last h = {number(self.h)}",
                    f"growth = {number(self.growth)}",
                ],
            )
        else:
            sentence = f"The first step goes {going}."
            decision = Decision(
                lead="The first step",
                formula=f"h = {number(step.step)}",
                reason="The method does not yet know which way is ‹downhill|uphill›.",
            )
        statement = "grow" if self.steps_taken else "first"
        self.h = step.step
        self.steps_taken += 1
        return Step(
            statement=statement,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=decision,
            marks=[
                *self.point_marks(points),
                Measure("measure", hull((x.x, u.x)), "step h"),
                Dot("trial", u.x, None, "u"),
            ],
            points=[*points, u],
            numbers={"h": self.h},
            focus=Focus(xs=(*(point.x for point in points), u.x, u.x + step.step / 4)),
            question=question,
            tag="step",
            remarks=("step",),
        )

    def on_WalkCompared(self, compared: WalkCompared) -> Step:
        x = self.variable("x")
        u = self.variable("u")
        row = {
            **x_columns(x),
            **self.known.f_columns(x),
            "step": self.h,
            **x_columns(u),
            **self.known.f_columns(u),
            "then": compared.line,
        }
        question = Question(
            prompt="What does the method do now?",
            choices=tuple(_CHOICES.values()),
            answer=list(_CHOICES).index(compared.line),
            statement="compare",
            marks=[*self.interval_marks(), *(dot(point) for point in self.previous.points)],
            facts=[*self.say.values(x, u), f"steps taken = {self.steps_taken}"],
        )
        old_x = x._replace(name="old x") if compared.line == "onward" else x
        worse = compared.line != "onward"
        checks = [Check("Is f ‹higher|lower› at u than at x?", worse, self.say.compare_values(u, old_x))]
        if worse:
            checks.append(Check("Was this the first step?", compared.line == "turn"))

        points = [self.point(name, at) for name, (at, _) in zip("wxu", compared.nodes, strict=False)]
        marks = self.point_marks(points)
        if compared.line == "found":
            marks = [*bracket_marks(*hull(point.x for point in points), named=False), *marks]
        else:
            # u has taken another name, and stands there under both.
            marks.insert(0, dot(u))
        if compared.line == "turn":
            self.h = -self.h
        return Step(
            statement=compared.line,
            beat=Beat.DECIDE,
            sentence=_outcome_said(compared),
            decision=Decision(checks=checks, reason=_REASONS[compared.line]),
            marks=marks,
            points=points if compared.line == "found" else points[:2],
            numbers={"h": self.h},
            question=question,
            tag=compared.line,
            row=row,
        )

    def conclusion(self, end: Finished) -> Conclusion:
        if end.bracket is None:
            points = self.previous.points
            marks = [*self.interval_marks(), *(dot(point) for point in points if point.x != end.x)]
            return Conclusion(marks=marks, focus=Focus(xs=[end.x, *(point.x for point in points)]))
        ends = [dot(self.variable(name)) for name in "wu"]
        return Conclusion(
            marks=[*bracket_marks(*end.bracket, named=False), *ends],
            remark=f"The bracket is {interval(*end.bracket)}. Another method can now narrow it.",
            focus=Focus(xs=end.bracket),
        )


def _outcome_said(compared: WalkCompared) -> str:
    if compared.line == "onward":
        return "f is no ‹higher|lower› at u, so go on: u becomes the new x, and the old x becomes w."
    if compared.line == "turn":
        return "The first step went ‹uphill|downhill›, so turn round. u becomes w, the point behind x."
    return (
        "f has begun to ‹rise|fall›. It is no ‹lower|higher› at w or u than at x between them, "
        f"so {interval(*hull(x for x, _ in compared.nodes))} is a bracket."
    )


SCENE = BracketScene
