"""One entrant's steps in a race, where step k shows every method after k evaluations."""

import math
from dataclasses import dataclass, replace

from univmin.base.wording import format_number
from univmin.solving.events import Evaluation
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Measure
from univmin.teaching.scenes.conclusion import Conclusion, result_step
from univmin.teaching.steps import Beat, Decision, Step
from univmin.teaching.walkthrough import Walkthrough


@dataclass(frozen=True)
class RaceStep:
    step: Step
    cost: int
    # Its place in the entrant's own walkthrough, which gives it its view. None shows the whole problem.
    number: int | None


def walkthrough_within(run: Record, told: int) -> Walkthrough:
    """Only the first `told` evaluations are explained, so that no race is slow to draw."""
    if len(run.calls) <= told:
        return Walkthrough(run)
    cut = [k for k, event in enumerate(run.events) if isinstance(event, Evaluation)][told]
    return Walkthrough(run, run.events[:cut])


def _bare_step(call: Evaluation, sign: int) -> Step:
    height = sign * call.value if call.order == 0 and math.isfinite(call.value) else None
    return Step(
        statement="",
        beat=Beat.EVALUATE,
        sentence=f"Evaluate {FUNCTION_NAMES[call.order]} at u = {format_number(call.x, 7)}.",
        decision=Decision(reason=""),
        marks=[Dot("point", call.x, height, "u")],
        points=(),
    )


def race_steps(walkthrough: Walkthrough) -> list[RaceStep]:
    """The opening, each evaluation but the last, and the result.

    Each evaluation is told by the step that holds the method's reasoning: the choice of its point, or what
    was decided from its value.
    """
    run = walkthrough.run
    steps = walkthrough.steps
    found = [RaceStep(steps[0], walkthrough.costs[0], 0)]
    why_chosen = ""
    for number, (step, cost) in enumerate(zip(steps[1:], walkthrough.costs[1:], strict=True), 1):
        if step.beat is Beat.EVALUATE:
            found.append(RaceStep(replace(step, sentence=why_chosen or step.sentence), cost, number))
        elif (
            step.beat is Beat.DECIDE
            and walkthrough.scene.reasons_after
            and found[-1].step.beat is Beat.EVALUATE
        ):
            found[-1] = RaceStep(step, cost, number)
        # Of two choices in a row, the first is a refusal, which is the more telling.
        why_chosen = (why_chosen or step.sentence) if step.beat is Beat.CHOOSE else ""

    told = walkthrough.costs[-1]
    for cost, call in enumerate(run.calls[told:], told + 1):
        found.append(RaceStep(_bare_step(call, run.problem.sign), cost, None))
    if steps[-1].beat is Beat.RESULT:
        result = RaceStep(steps[-1], told, len(steps) - 1)
    else:
        result = RaceStep(result_step(run, Conclusion(), None), len(run.calls), None)
    return [*found[: max(1, len(found) - 1)], result]


def small_picture(step: Step) -> list[Mark]:
    """A race's charts are small, so they have only the pane of f, and points have only their letters."""
    marks: list[Mark] = []
    for mark in step.marks:
        if mark.pane == "f" and not isinstance(mark, Measure):
            marks.append(replace(mark, note="") if isinstance(mark, Dot) and mark.name else mark)
    return marks
