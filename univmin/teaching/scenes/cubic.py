"""Cubic interpolation: the best point x_c, the other point x_n, and the bracket that they come to form."""

import math
from dataclasses import replace

from univmin.methods.cubic import (
    CubicBracket,
    CubicLowest,
    CubicSearchOn,
    CubicSearchStep,
    CubicStart,
    CubicStep,
    State,
)
from univmin.solving.events import Finished, Status
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Dot, Mark, Upright, bracket_marks, discarded_marks, tangent
from univmin.teaching.scenes import cubic_choice
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.cubic_choice import Situation
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import Scene, dot, sloped_marks
from univmin.teaching.scenes.writer import compare, length, where
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Row, Step, Strip

BEST = "x_c"
OTHER = "x_n"


class CubicScene(Scene):
    strip = Strip.CLOSE_UP
    shows_slopes = True

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        problem = run.problem
        assert problem.bounds is not None
        self.bounds = problem.bounds
        self.tolerances = State(problem.arithmetic, self.bounds, self.tol, problem.options["gtol"], {})
        # Where x_c and x_n stand, once they exist.
        self.best: float | None = None
        self.other: float | None = None
        self.brackets: list[CubicBracket] = []
        # The name of the rule that chose u, as the tables give it.
        self.rule = ""
        self.ever_slow = any(isinstance(event, CubicStep) and event.kind == "slow" for event in run.events)

    def around(self) -> list[Mark]:
        """The bracket or, until there is one, the interval."""
        if self.brackets:
            return bracket_marks(self.brackets[-1].a, self.brackets[-1].b, named=False)
        return [Upright("bound", self.bounds[0], "a"), Upright("bound", self.bounds[1], "b")]

    def situation(self) -> Situation:
        assert self.best is not None
        best = self.point(BEST, self.best)
        other = None if self.other is None else self.point(OTHER, self.other)
        marks = self.around()
        if other:
            marks += sloped_marks(other, "point", "other end" if self.brackets else "previous")
        marks += sloped_marks(best, "best", "best")
        return Situation(self.say, best, other, marks, self.tolerances.enough(best.x) / 2, self.brackets)

    def on_CubicStart(self, start: CubicStart) -> Step:
        guess = Named("x₀", start.guess)
        ends = [Named("a", start.a), Named("b", start.b)]
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=f"Begin with f at the guess, {where(guess)}, and at both ends of the interval.",
            decision=Decision(
                reason="First the method walks ‹downhill|uphill› until it has a bracket: an interval "
                "that must hold a ‹minimum|maximum›. Then cubics narrow that bracket."
            ),
            marks=[dot(point) for point in (*ends, guess)],
            points=[guess, *ends],
            focus=Focus(xs=self.bounds),
        )

    def on_CubicLowest(self, lowest: CubicLowest) -> Step:
        starts = self.previous.points
        self.best = lowest.lowest[0]
        winner = next(point for point in starts if point.x == self.best)
        best = self.point(BEST, self.best)
        return Step(
            statement=lowest.line,
            beat=Beat.DECIDE,
            sentence=f"So far f is ‹lowest|highest› at {where(winner)}, which becomes the best point, x_c.",
            decision=Decision(
                lead="The starting values",
                formula="\n".join(self.say.values(*starts)),
                reason="The slope at x_c will say which way to go.",
            ),
            marks=[*map(dot, starts), dot(best, "best", "best")],
            points=[best],
        )

    def on_CubicSearchStep(self, step: CubicSearchStep) -> Step:
        self.rule = step.line
        return cubic_choice.search_step(self.situation(), step, self.point("u", step.u))

    def on_CubicStep(self, step: CubicStep) -> Step:
        self.rule = {"cubic": "cubic", "margin": "shortest"}.get(step.kind, "midpoint")
        shown = cubic_choice.cubic_step(self.situation(), step, ever_slow=self.ever_slow)
        return replace(shown, remarks=(self.rule,))

    def row(self, now: Situation, u: Named) -> Row:
        return {
            **x_columns(now.best),
            "xn": now.other.x if now.other else "",
            **x_columns(u),
            **self.known.f_columns(now.best, u),
            **self.known.f_columns(now.best, u, order=1),
            "step": self.rule,
        }

    def checks_at(self, u: Named, best: Named) -> list[Check]:
        """The slope is looked at only if the value does not settle it."""
        assert u.f is not None and best.f is not None and best.slope is not None
        checks = [
            Check("Is f ‹lower|higher› at u than at x_c?", u.f < best.f, self.say.compare_values(u, best))
        ]
        if u.f <= best.f and u.slope is not None:
            same_sign = u.slope < 0 if best.slope < 0 else u.slope > 0
            slopes = f"{self.say.slope(best)}, {self.say.slope(u)}"
            checks.append(Check("Does f′ have the same sign at both?", same_sign, slopes))
        return checks

    def ask(self, now: Situation, u: Named, bracket: CubicBracket | None) -> Question:
        """`bracket` is the one that u leads to, if any."""
        if not self.brackets:
            prompt = "Is a ‹minimum|maximum› now bracketed?"
            choices = ("Yes", "Not yet")
            answer = int(bracket is None)
        else:
            prompt = "Which part of the bracket is discarded?"
            choices = ("The part left of u", "The part right of u")
            answer = int(bracket is not None and bracket.a == self.brackets[-1].a)
        others = sloped_marks(now.other) if now.other else []
        return Question(
            prompt=prompt,
            choices=choices,
            answer=answer,
            statement="compare",
            marks=[*self.around(), *others, *sloped_marks(now.best), *sloped_marks(u)],
            facts=[*self.say.values(now.best, u), self.say.slope(now.best), self.say.slope(u)],
            close_up=CloseUp((now.best.x, u.x)),
        )

    def on_CubicSearchOn(self, went_on: CubicSearchOn) -> Step:
        before = self.situation()
        u = self.trial()
        checks = self.checks_at(u, before.best)
        question: Question | None = self.ask(before, u, None)
        sentence = (
            "f is ‹lower|higher› at u, and its slope has not changed sign, "
            "so no ‹minimum|maximum› is bracketed yet. The search goes on from u."
        )
        reason = "u becomes x_c, and the old x_c becomes x_n."
        if not checks[0].answer:
            sentence = (
                "f seems no ‹lower|higher› at u, but only by rounding: its slope has not changed sign. "
                "So the search goes on from u."
            )
            question = None
        self.best = went_on.c[0]
        self.other = went_on.n[0]
        return Step(
            statement="onward",
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(checks=checks, reason=reason),
            marks=[*self.around(), *sloped_marks(before.best), *sloped_marks(u, "best", "new best")],
            points=[*self.situation().points, u],
            working=[said(check) for check in self.stopping_checks()],
            close_up=CloseUp((before.best.x, u.x)),
            question=question,
            row=self.row(before, u),
        )

    def trial(self) -> Named:
        """u may fall on one of the starting points, whose value is used again without a step of its own."""
        return self.point("u", self.variable("u").x)

    def on_CubicBracket(self, bracket: CubicBracket) -> Step:
        before = self.situation()
        u = self.trial()
        first = not self.brackets
        # On a tie the slopes decide, by a finer rule than the pseudocode's.
        question = self.ask(before, u, bracket) if first or u.f != before.best.f else None
        discarded: list[Mark] = []
        if not first:
            discarded = discarded_marks((self.brackets[-1].a, self.brackets[-1].b), (bracket.a, bracket.b))
        self.brackets.append(bracket)
        self.best = bracket.c[0]
        self.other = bracket.n[0]
        now = self.situation()

        marks = [*discarded, *self.around()]
        if before.other and not first:
            marks += sloped_marks(before.other)
        worse, better = (u, before.best) if bracket.why == "higher" else (before.best, u)
        marks += [*sloped_marks(worse), *sloped_marks(better, "best", "best")]
        found, reason = _narrowing_said(bracket, u, before.best)
        return Step(
            statement=bracket.why,
            beat=Beat.DECIDE,
            sentence=f"{found} The bracket is now {length(bracket.b - bracket.a)} wide.",
            decision=Decision(checks=self.checks_at(u, before.best), reason=reason),
            marks=marks,
            points=[*now.points, u],
            numbers={"margin": now.margin},
            working=[said(check) for check in self.stopping_checks()],
            close_up=CloseUp((before.best.x, u.x), [band for band in discarded if isinstance(band, Band)]),
            question=question,
            tag="bracketed" if first else "",
            row=self.row(before, u),
        )

    def stopping_checks(self) -> list[Check]:
        if self.best is None:
            return []
        slope = self.point(BEST, self.best).slope
        checks = []
        if slope is not None and not math.isnan(slope):
            gtol = self.tolerances.gtol
            comparison = compare("|f′|", abs(slope), "gtol", gtol)
            checks.append(Check("Is f′(x_c) within the slope tolerance?", abs(slope) <= gtol, comparison))
        if self.brackets:
            width = self.brackets[-1].b - self.brackets[-1].a
            enough = self.tolerances.enough(self.best)
            comparison = compare("width", width, "allowed", enough)
            checks.append(Check("Is the bracket narrow enough?", width <= enough, comparison))
        return checks

    def conclusion(self, end: Finished) -> Conclusion:
        marks = self.around()
        close_up = None
        if self.brackets and end.bracket:
            marks = bracket_marks(*end.bracket, named=False)
            close_up = CloseUp(end.bracket, [Band("bracket", end.bracket, "bracket")])
        if self.run.jac is not None:
            slope = self.problem.sign * self.run.jac
            marks += [tangent(end.x, end.fun, slope), Dot("best", end.x, slope, pane="slope")]
        checks = self.stopping_checks()
        working = [said(check) for check in checks]
        if self.tol < self.problem.arithmetic.eps:
            working.append(f"Here tol means {length(self.tolerances.tol)}, the least that rounding allows")
        passed = [check for check in checks if check.answer]
        if end.why is Reason.FALLS_TOWARDS_END:
            question = "Is x_c an end, with ‹downhill|uphill› leading outside?"
            passed = [Check(question, True, self.say.slope(self.point(BEST, end.x)))]
        focus = Focus(xs=end.bracket) if end.bracket and end.status is Status.PRECISION_LIMIT else None
        return Conclusion(marks=marks, checks=passed[:1], working=working, focus=focus, close_up=close_up)


def _narrowing_said(bracket: CubicBracket, u: Named, best: Named) -> tuple[str, str]:
    """What was found, and the reason for the rule."""
    between = "so a ‹minimum|maximum› lies between them."
    if bracket.why == "higher":
        return (
            f"f is no ‹lower|higher› at u than at x_c, {between}",
            "From x_c, f ‹falls|rises› towards u, so it must turn on the way. u becomes x_n.",
        )
    if bracket.why == "lower":
        found = "the same" if u.f == best.f else "‹lower|higher›"
        return (
            f"f is {found} at u and the slope keeps its sign, so a ‹minimum|maximum› lies between u and x_n.",
            "From u, ‹downhill|uphill› is still towards x_n. u becomes x_c.",
        )
    renamed = "u becomes x_c, and the old x_c becomes x_n."
    if u.slope == 0:
        return "f is ‹lower|higher› at u, and its slope there is exactly zero.", renamed
    if u.slope is None or math.isnan(u.slope):
        return "f is ‹lower|higher› at u, but has no slope there.", renamed
    return f"The slope changes sign from x_c to u, {between}", renamed


SCENE = CubicScene
