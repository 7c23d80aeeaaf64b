"""How cubic interpolation chose its next point: by slopes until it has a bracket, and then by a cubic."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from univmin.base.wording import oriented
from univmin.methods.cubic import CubicBracket, CubicSearchStep, CubicStep
from univmin.teaching.marks import Band, Dot, Mark, Polynomial
from univmin.teaching.scenes.conclusion import said
from univmin.teaching.scenes.fitting import LEAST_ZONE, fitted_marks, nearest_to
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.writer import Writer, compare, length, number, operand, positions, side, where
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Step

WHERE = "Where will the next point u go?"


@dataclass(frozen=True)
class Situation:
    """What the method knows when it chooses."""

    say: Writer
    best: Named
    other: Named | None
    marks: list[Mark]
    # The least distance from u to an end of the bracket.
    margin: float
    brackets: Sequence[CubicBracket]

    @property
    def points(self) -> list[Named]:
        return [self.best, self.other] if self.other else [self.best]


def _secant_line(now: Situation) -> Polynomial:
    best = now.best
    other = now.other
    assert other and other.slope is not None and best.slope is not None
    coefficients = (best.slope, other.slope - best.slope)
    return Polynomial("chord", best.x, other.x - best.x, coefficients, "secant line", pane="slope")


def _search_said(now: Situation, step: CubicSearchStep) -> tuple[str, Decision]:
    """The start of the sentence, and the decision."""
    if step.kind == "gradient":
        opening = (
            "One slope gives a direction but no distance, so step ‹downhill|uphill› by the slope’s own size"
        )
        reason = f"Here {now.say.slope(now.best)}. This length is only a guess, which later steps correct."
        return opening, Decision(lead="The first step", formula="u = x_c ‹−|+› f′(x_c)", reason=reason)
    check = Check(
        "Is the secant line’s zero ‹downhill|uphill› from x_c?",
        step.kind == "secant",
        f"It is {length(step.aim - now.best.x)} to the {side(step.aim, now.best.x)}\n"
        f"‹Downhill|Uphill› is to the {side(step.u, now.best.x)}",
    )
    if step.kind == "secant":
        opening = "Go where the secant line through the last two slopes crosses zero"
        reason = "At a ‹minimum|maximum› f′ is zero, and the secant line estimates where that is."
        return opening, Decision(checks=[check], reason=reason)
    opening = "The secant line of f′ crosses zero ‹uphill|downhill› from x_c, so double the last step instead"
    if not math.isfinite(step.aim):
        opening = "The secant line through the last two slopes never crosses zero, so double the last step"
        check = Check("Does the secant line cross zero?", False)
    return opening, Decision(
        checks=[check],
        lead="So double the last step",
        formula="u = x_c + 2 (x_c − x_n)",
        reason="Growing steps soon pass the ‹minimum|maximum›.",
    )


def _secant_working(now: Situation) -> list[str]:
    best = now.best
    other = now.other
    if other is None or other.slope is None or best.slope is None:
        return []
    run = number(best.x - other.x)
    working = [f"The last step was x_c − x_n = {run}"]
    if best.slope != other.slope:
        slope = operand(now.say.own(best.slope))
        rise = operand(now.say.own(best.slope - other.slope))
        working.append(f"The secant line is zero at {number(best.x)} − {slope}·{operand(run)} / {rise}")
    return working


def search_step(now: Situation, step: CubicSearchStep, u: Named) -> Step:
    """A step downhill, while there is no bracket. At an end of the interval, f(u) is already known."""
    opening, decision = _search_said(now, step)
    endings = {
        "": f", to {where(u, now.points)}.",
        "bound": f". That would leave the interval, so stop at its end, {where(u, now.points)}.",
        "short": f". That is too short to show anything, so go on to {where(u, now.points)}.",
    }
    marks = list(now.marks)
    asked = list(now.marks)
    if now.other:
        line = _secant_line(now)
        asked.append(line)
        if step.kind == "secant":
            marks += [line, Dot("aim", step.aim, 0.0, note="zero", pane="slope")]
        else:
            marks += [replace(line, role="refused"), Dot("refused", step.aim, 0.0, "zero", pane="slope")]
    facts = [now.say.slope(point) for point in now.points]
    facts += positions(now.points, u.x - now.best.x)
    rule = "search" if now.other else "first"
    question = Question(prompt=WHERE, answer=u.x, statement=rule, marks=asked, facts=facts)
    # With room on both sides, the edge of the view does not give u away.
    half_step = (u.x - now.best.x) / 2
    behind = now.other.x if now.other else now.best.x - half_step
    return Step(
        statement=f"{step.line}_{step.adjusted}" if step.adjusted else step.line,
        beat=Beat.CHOOSE,
        sentence=opening + endings[step.adjusted],
        decision=decision,
        marks=[*marks, dot(u, "trial")],
        points=[*now.points, u],
        working=_secant_working(now),
        focus=Focus(xs=(behind, now.best.x, u.x), nearby=(u.x + half_step,)),
        close_up=CloseUp((now.best.x, u.x)),
        question=None if step.adjusted == "short" else question,
        tag=step.kind,
        remarks=(step.line,),
    )


def _width_left(brackets: Sequence[CubicBracket], steps: int) -> float:
    """The share of the bracket's width that the last steps have left."""
    now = brackets[-1]
    then = brackets[-1 - steps]
    return (now.b - now.a) / (then.b - then.a)


def _slope_left(brackets: Sequence[CubicBracket], steps: int) -> float:
    return abs(brackets[-1].c[2] / brackets[-1 - steps].c[2])


def _progress(brackets: Sequence[CubicBracket]) -> list[list[Check]]:
    """Each test of progress that there have been steps enough for. One fails if all its checks do."""

    def check(question: str, left: float, most: float) -> Check:
        return Check(question, not left > most, compare("share left", left, "", most))

    tests = []
    if len(brackets) > 2:
        halved = check("Did the last 2 steps halve the bracket?", _width_left(brackets, 2), 0.5)
        tests.append([halved, check("Or cut |f′(x_c)| to a tenth?", _slope_left(brackets, 2), 0.1)])
    if len(brackets) > 5:
        tests.append([check("Did the last 5 steps halve the bracket?", _width_left(brackets, 5), 0.5)])
    return tests


def _progress_facts(brackets: Sequence[CubicBracket]) -> list[str]:
    """The rule for slow progress, and the shares that are left of the width and of the slope."""
    if len(brackets) <= 2:
        return ["Progress is judged only after 2 steps."]
    rule = "Progress is slow if 2 steps leave over 0.5 of the width and over 0.1 of |f′|"
    width = length(_width_left(brackets, 2))
    facts = [f"Left by 2 steps: width {width}, |f′| {length(_slope_left(brackets, 2))}"]
    if len(brackets) > 5:
        rule += ", or 5 leave over 0.5 of the width"
        facts.append(f"Left by 5 steps: width {length(_width_left(brackets, 5))}")
    return [f"{rule}.", *facts]


def _cubic_said(now: Situation, step: CubicStep, end: Named) -> tuple[str, Decision]:
    """`end` is the end of the bracket that is nearer to u."""
    u = where(Named("u", step.u), now.points)
    checks = [Check("Does the cubic have a ‹minimum|maximum› inside?", step.kind == "cubic")]
    reason = "The midpoint always halves the bracket."
    if step.kind == "cubic":
        sentence = f"The cubic that matches f and f′ at both ends of the bracket is ‹lowest|highest› at {u}."
        reason = (
            "Two values and two slopes fix the four coefficients of a cubic. "
            "Where f is smooth, the cubic follows it closely."
        )
    elif step.kind == "margin":
        sentence = (
            f"The cubic’s ‹minimum|maximum› is so near {end.name} that the bracket would hardly shrink, "
            "so u is placed a little further in."
        )
        comparison = compare("distance", abs(step.aim - end.x), "margin", now.margin)
        checks = [Check(f"Is the cubic’s ‹minimum|maximum› clear of {end.name}?", False, comparison)]
        reason = "The margin is half the width at which the search stops."
    elif step.kind == "slow":
        sentence = f"The cubics are narrowing the bracket too slowly, so take its midpoint instead, {u}."
        checks = next((test for test in _progress(now.brackets) if not any(c.answer for c in test)), [])
    else:
        sentence = f"No cubic with a ‹minimum|maximum› inside fits the two ends, so take the midpoint, {u}."
    return sentence, Decision(checks=checks, reason=reason)


def cubic_step(now: Situation, step: CubicStep, *, ever_slow: bool) -> Step:
    """A step inside the bracket. `ever_slow` says whether the run's pseudocode has the test of progress."""
    assert now.other is not None
    u = Named("u", step.u)
    end = nearest_to(u, now.points)
    cubic = None
    if all(map(math.isfinite, step.coefficients)):
        cubic = Polynomial("cubic", now.best.x, now.other.x - now.best.x, step.coefficients, "cubic")
    close_up = CloseUp((end.x, u.x))
    aim = Named(oriented("cubic’s ‹minimum|maximum›", now.say.sign < 0), step.aim)
    if step.kind == "cubic":
        fitted = fitted_marks(cubic, u, "trial")
    elif step.kind == "margin":
        fitted = [*fitted_marks(cubic, aim, "aim"), dot(u, "trial")]
        zone = Band("barred", (min(end.x, u.x), max(end.x, u.x)), "margin: too close")
        close_up = replace(close_up, zones=[zone])
    else:
        fitted = [*fitted_marks(cubic, aim, "refused"), dot(u, "trial", "midpoint")]
        close_up = CloseUp((now.best.x, now.other.x))

    facts = _progress_facts(now.brackets) if ever_slow else []
    if now.margin > LEAST_ZONE * abs(now.other.x - now.best.x):
        facts.append(f"margin = {length(now.margin)}")
    asked = [*now.marks, cubic] if cubic else now.marks
    sentence, decision = _cubic_said(now, step, end)
    return Step(
        statement=step.kind,
        beat=Beat.CHOOSE,
        sentence=sentence,
        decision=decision,
        marks=[*now.marks, *fitted],
        points=[*now.points, u],
        numbers={"margin": now.margin},
        working=[
            *(now.say.model(cubic, now.best) if cubic else ()),
            *(said(check) for test in _progress(now.brackets) for check in test),
        ],
        focus=Focus(xs=(now.best.x, now.other.x)),
        close_up=close_up,
        question=Question(prompt=WHERE, answer=u.x, statement="inside", marks=asked, facts=facts),
        tag="cubic" if step.kind == "cubic" else "safeguard",
    )
