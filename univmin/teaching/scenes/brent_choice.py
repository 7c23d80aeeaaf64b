"""How Brent's method chose its next point: the parabola with its tests, or what took its place."""

import math
from dataclasses import dataclass

from univmin.base.wording import format_number
from univmin.methods.brent import BrentParabola, BrentStep
from univmin.teaching.marks import Band, Dot, Mark, Measure, Polynomial, bracket_marks
from univmin.teaching.scenes.fitting import fitted_marks
from univmin.teaching.scenes.writer import compare, length, number, positions, side, where
from univmin.teaching.steps import Check, CloseUp, Decision, Named, Question

# The close-up shows the allowed zone for at most this many steps to each side, to keep the step visible.
ZONE_REACH = 8


@dataclass(frozen=True)
class Choice:
    """The words and the picture of one way to choose u."""

    sentence: str
    decision: Decision
    marks: list[Mark]
    close_up: CloseUp | None = None
    question: Question | None = None


@dataclass(frozen=True)
class Situation:
    """What the method knows when it chooses."""

    a: Named
    b: Named
    x: Named
    w: Named
    v: Named
    # x, w and v, each with its rank.
    dots: list[Mark]
    # The parabola through them, if they are three different points.
    parabola: Polynomial | None
    last_step: BrentStep
    # An end that is still where the user put it.
    unmoved: Named | None
    # Whether this run's pseudocode has the rule that keeps u away from the ends.
    tests_the_ends: bool

    @property
    def points(self) -> list[Named]:
        return [self.x, self.w, self.v, self.a, self.b]

    @property
    def marks(self) -> list[Mark]:
        return [*bracket_marks(self.a.x, self.b.x), *self.dots]

    def vertex_marks(self, vertex: float, role: str, name: str, note: str = "") -> list[Mark]:
        return fitted_marks(self.parabola, Named(name, vertex), role, note)

    @property
    def limit_said(self) -> str:
        """Where the limit on a parabolic step comes from."""
        if self.last_step.kind == "parabolic":
            return "The limit is half the step before last, so that parabolic steps must keep shrinking."
        if self.last_step.kind != "golden":
            return "The limit is half the last step, so that parabolic steps must keep shrinking."
        # The method halves the way to the farther end, of which the step was 0.382.
        which = "its planned" if self.last_step.adjusted else "its own"
        return (
            f"A golden-section step sets the limit to 1.31 times {which} length. "
            "Later it is half the step before last."
        )

    def allowed(self, fit: BrentParabola) -> CloseUp:
        span = max(self.x.x - fit.limit, self.a.x), min(self.x.x + fit.limit, self.b.x)
        zone = Band("allowed", span, "a parabolic step may land here")
        reach = ZONE_REACH * abs(fit.vertex - self.x.x)
        in_sight = max(span[0], self.x.x - reach), min(span[1], self.x.x + reach)
        return CloseUp((self.x.x, fit.vertex, *in_sight), [zone])

    def vertex_checks(self, fit: BrentParabola) -> list[Check]:
        if fit.verdict == "outside":
            end = self.a if fit.vertex < self.x.x else self.b
            comparison = compare("vertex", fit.vertex, end.name, end.x)
            return [Check("Is the vertex inside the bracket?", False, comparison)]
        comparison = compare("step", abs(fit.vertex - self.x.x), "limit", fit.limit)
        return [
            Check("Is the vertex inside the bracket?", True),
            Check("Is the step from x to it short enough?", fit.verdict == "accepted", comparison),
        ]

    def ask_about_vertex(self, fit: BrentParabola, delta: float, answer: int) -> Question:
        facts = [
            f"|vertex − x| = {length(fit.vertex - self.x.x)}",
            f"limit = {length(fit.limit)}",
            f"δ = {length(delta)}",
        ]
        to_end = min(fit.vertex - self.a.x, self.b.x - fit.vertex)
        if self.tests_the_ends and to_end > 0:
            facts[-1] += f", so 2δ = {length(2 * delta)}"
            facts.append(f"from the vertex to an end = {length(to_end)}")
        return Question(
            prompt="What becomes of the parabola’s vertex?",
            choices=("u goes exactly there", "It is refused", "It is used, but u is moved a little"),
            answer=answer,
            statement="fate",
            marks=[*self.marks, *self.vertex_marks(fit.vertex, "aim", "vertex")],
            facts=facts,
            close_up=CloseUp((self.x.x, fit.vertex)),
        )


def parabolic_step(now: Situation, fit: BrentParabola, step: BrentStep) -> Choice:
    u = Named("u", step.u)
    return Choice(
        "The parabola’s vertex is inside the bracket and near enough to x, so it is the next point, "
        f"{where(u, now.points)}.",
        Decision(
            checks=now.vertex_checks(fit),
            reason=now.limit_said,
        ),
        [*now.marks, *now.vertex_marks(step.u, "trial", "u", "vertex")],
        now.allowed(fit),
        now.ask_about_vertex(fit, step.delta, 0),
    )


def refusal(now: Situation, fit: BrentParabola, delta: float) -> Choice:
    if fit.verdict == "no_parabola":
        why = "x, w and v lie on a straight line"
        if math.inf in (now.x.f, now.w.f, now.v.f):
            why = "f has no finite value at one of x, w and v"
        decision = Decision(
            checks=[Check("Does the parabola have a vertex?", False)],
            reason="Without a vertex there is no parabolic step.",
        )
        return Choice(f"{why}, so there is no vertex to go to.", decision, now.marks)
    if fit.verdict == "outside":
        sentence = (
            f"The parabola’s vertex, {number(fit.vertex)}, is not inside the bracket, so it is refused."
        )
        reason = "The ‹minimum|maximum› is known to lie in the bracket, so this parabola is a poor guide."
    else:
        sentence = "The parabola’s vertex is too far from x, so it is refused: the steps must keep shrinking."
        reason = now.limit_said
    return Choice(
        sentence,
        Decision(checks=now.vertex_checks(fit), reason=reason),
        [*now.marks, *now.vertex_marks(fit.vertex, "refused", "vertex")],
        now.allowed(fit),
        now.ask_about_vertex(fit, delta, 1),
    )


def moved_step(now: Situation, fit: BrentParabola | None, step: BrentStep) -> Choice:
    """The rule pointed so near x, or an end, that f would show nothing new there."""
    x = now.x.x
    aimed = "vertex" if step.kind == "parabolic" else "target"
    if step.adjusted == "at_end":
        near = now.a if step.aim - now.a.x < now.b.x - step.aim else now.b
        least = 2 * step.delta
        least_name = "2δ"
        distance = "δ"
        sentence = (
            f"The vertex is too close to the end {near.name} to tell us anything new, "
            "so u is placed just beside x, towards the middle."
        )
        reason = "A point so near an end would hardly narrow the bracket."
    else:
        near = now.x
        least = step.delta
        least_name = "δ"
        distance = f"{format_number(abs(step.u - x) / step.delta, 2)} δ" if step.delta else "δ"
        sentence = (
            f"The {aimed} is too close to the best point x to tell us anything new, "
            f"so u is placed a little further to the {side(step.u, x)}."
        )
        reason = "A step shorter than δ would be lost in rounding, or be finer than the tolerance."
    check = Check(
        f"Is the {aimed} far enough from {near.name}?",
        False,
        compare("", abs(step.aim - near.x), least_name, least),
    )
    zone = Band("barred", (near.x - least, near.x + least), f"within {least_name} of {near.name}: too close")
    aim: list[Mark] = [Dot("aim", step.aim, None, aimed)]
    question = None
    if fit and step.kind == "parabolic":
        aim = now.vertex_marks(step.aim, "aim", aimed)
        question = now.ask_about_vertex(fit, step.delta, 2)
    return Choice(
        sentence,
        Decision(
            checks=[check],
            lead="So go here instead",
            formula=f"u = x {'+' if step.u > x else '−'} {distance}",
            reason=reason,
        ),
        [*now.marks, *aim, Dot("trial", step.u, None, "u")],
        CloseUp((x, step.u, *zone.span), [zone]),
        question,
    )


def _why_no_parabola(now: Situation, fit: BrentParabola | None, delta: float) -> list[Check]:
    """Empty where a parabola was fitted, since its refusal has had a step of its own."""
    if len({now.x.x, now.w.x, now.v.x}) < 3:
        return [Check("Are x, w and v three different points?", False)]
    if fit and fit.verdict == "short_memory":
        comparison = compare("step", 2 * fit.limit, "δ", delta)
        return [Check("Was the step before last, as planned, over δ?", False, comparison)]
    return []


def golden_step(now: Situation, fit: BrentParabola | None, step: BrentStep) -> Choice:
    far = now.b if step.u > now.x.x else now.a
    u = Named("u", step.u)
    question = Question(
        prompt="No parabola can be used here. Where will u go?",
        answer=step.u,
        statement="golden",
        marks=now.marks,
        facts=positions([now.a, now.x, now.b], step.u - now.x.x),
    )
    return Choice(
        f"No parabola can be used, so take a golden-section step from x towards {far.name}, "
        f"to {where(u, now.points)}.",
        Decision(
            checks=_why_no_parabola(now, fit, step.delta),
            lead="Go into the larger part of the bracket",
            formula=f"u = x + 0.382 ({far.name} − x)",
            reason="Such steps narrow the bracket, whatever f is.",
        ),
        [
            *now.marks,
            Measure("golden", (min(now.x.x, u.x), max(now.x.x, u.x)), f"0.382 of the way to {far.name}"),
            Dot("golden", u.x, None, "u"),
        ],
        CloseUp((now.x.x, far.x)),
        question,
    )


def end_step(now: Situation, fit: BrentParabola | None, step: BrentStep) -> Choice:
    """To an end of the interval, or just inside it."""
    end = now.unmoved or (now.a if step.u < now.x.x else now.b)
    other = now.b if end.name == "a" else now.a
    checks = [Check(f"Has the end {end.name} ever moved?", False)]
    facts = [f"This is step {step.ic} without a parabola.", f"The end {end.name} has never moved."]
    if step.kind == "near_end":
        place = "at it" if step.u == end.x else "just inside it"
        sentence = (
            f"This is the fourth step without a parabola, and the end {end.name} has never moved. "
            f"The ‹minimum|maximum› may be there, so u goes {place}."
        )
        formula = f"u = {end.name} {'+' if step.u >= end.x else '−'} {length(step.u - end.x)}"
    elif fit:
        checks.append(Check(f"Is w at the other end, {other.name}?", True))
        sentence = f"f keeps ‹falling|rising› towards the end {end.name}, so u goes to that end itself."
        formula = f"u = {end.name}"
    else:
        sentence = (
            f"The bracket is narrow enough, but its end {end.name} was never evaluated, so u goes there."
        )
        formula = f"u = {end.name}"
    question = Question(
        prompt="No parabola can be used here. Where will u go?",
        choices=("0.382 of the way to the farther end", "Just inside an end", "To an end itself"),
        answer=1 if step.kind == "near_end" else 2,
        statement="fallback",
        marks=now.marks,
        facts=facts,
    )
    return Choice(
        sentence,
        Decision(
            checks=checks,
            lead="Try that end",
            formula=formula,
            reason="Golden-section steps alone would need dozens of evaluations to reach it.",
        ),
        [*now.marks, Dot("trial", step.u, None, "u")],
        CloseUp((step.u, end.x, now.x.x if step.u == end.x else step.u)),
        question if fit else None,
    )


def longer_step(now: Situation, fit: BrentParabola | None, step: BrentStep) -> Choice:
    return Choice(
        f"The last step was too short for f to change, so try a longer one to the {side(step.u, now.x.x)}.",
        Decision(
            lead="A longer step",
            formula=f"u = x {'+' if step.u > now.x.x else '−'} {length(step.u - now.x.x)}",
            reason="A tie between points so close says nothing about which side the ‹minimum|maximum› is on.",
        ),
        [*now.marks, Dot("trial", step.u, None, "u")],
        CloseUp((now.x.x, step.u)),
    )
