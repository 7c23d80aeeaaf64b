"""Brent: the bracket, the best points x, w and v, and what each new value does to them."""

import heapq
from dataclasses import replace

from univmin.methods.brent import BrentParabola, BrentStep, BrentUpdate, State
from univmin.solving.events import Finished, Status
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Dot, Mark, Measure, bracket_marks, discarded_marks, parabola_through
from univmin.teaching.scenes import brent_choice
from univmin.teaching.scenes.brent_choice import Choice, Situation
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.eliminating import ROUNDING_DECIDED, UNIMODAL
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import compare, interval, length, where
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Step, Strip

_RANKS = ("best", "second best", "third best")
_WITHOUT_A_PARABOLA = {
    "golden": brent_choice.golden_step,
    "near_end": brent_choice.end_step,
    "endpoint": brent_choice.end_step,
    "retry": brent_choice.longer_step,
}


class BrentScene(Scene):
    strip = Strip.CLOSE_UP
    remark_columns = ("step", "IC")

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # The latest event of each kind. The parabola is None once its step has been shown.
        self.state: BrentUpdate
        self.step: BrentStep
        self.fit: BrentParabola | None = None
        self.lowest_values: list[float] = []
        # δ for each of the steps still to come, the next one last.
        self.deltas = [event.delta for event in reversed(run.events) if isinstance(event, BrentStep)]
        self.tests_the_ends = any(
            isinstance(event, BrentStep) and event.adjusted == "at_end" for event in run.events
        )

    def situation(self) -> Situation:
        state = self.state
        a = self.point("a", state.a)
        b = self.point("b", state.b)
        best = [self.point(name, x) for name, (x, _) in zip("xwv", (state.x, state.w, state.v), strict=True)]
        dots: list[Mark] = []
        for point, rank, value in zip(best, _RANKS, self.lowest_values + [None] * 2, strict=False):
            # v is the previous w, which is not always the third best.
            note = rank if point.f == value else ""
            dots.insert(0, dot(point, "best" if point.name == "x" else "ranked", note))
        unmoved = [end for end in (a, b) if end.x in (self.problem.bounds or ())]
        return Situation(
            a=a,
            b=b,
            x=best[0],
            w=best[1],
            v=best[2],
            dots=dots,
            parabola=parabola_through((state.x, state.w, state.v)),
            last_step=self.step,
            unmoved=unmoved[0] if unmoved else None,
            tests_the_ends=self.tests_the_ends,
        )

    def on_BrentParabola(self, fit: BrentParabola) -> list[Step]:
        self.fit = fit
        now = self.situation()
        if fit.verdict in ("accepted", "short_memory") or len({now.x.x, now.w.x, now.v.x}) < 3:
            return []
        choice = brent_choice.refusal(now, fit, self.deltas[-1])
        focus = Focus(xs=(now.x.x, now.w.x, now.v.x), nearby=(now.a.x, now.b.x, fit.vertex))
        numbers = {**self.previous.numbers, "limit": fit.limit}
        step = self.choosing(choice, fit.line, now.points, focus, "refused")
        return [replace(step, numbers=numbers, working=self.parabola_working(now))]

    def on_BrentStep(self, step: BrentStep) -> Step:
        self.deltas.pop()
        # Tables and lesson files know the kinds of step by these names.
        kind = "shortest" if step.adjusted else step.kind
        shown = self.first_point(step) if step.kind == "start" else self.next_point(step, kind)
        numbers = {**(self.previous.numbers if self.steps else {}), "δ": step.delta}
        numbers["IC"] = "off" if step.ic < 0 else str(step.ic)
        if self.fit:
            numbers["limit"] = self.fit.limit
        self.step = step
        self.fit = None
        return replace(shown, numbers=numbers, remarks=(kind.replace("_", " "), step.ic))

    def first_point(self, step: BrentStep) -> Step:
        assert self.problem.bounds is not None
        a, b = self.problem.bounds
        x = Named("x", step.u)
        choice = Choice(
            f"Start as golden section does, 0.382 of the way along the bracket {interval(a, b)}: {where(x)}.",
            Decision(
                lead="The first point",
                formula="x = a + 0.382 (b − a)",
                reason="The bracket [a, b], or interval of uncertainty, holds the ‹minimum|maximum›.",
            ),
            [*bracket_marks(a, b), Measure("golden", (a, x.x), "0.382"), Dot("golden", x.x, None, "x")],
        )
        return self.choosing(choice, "start", [x, Named("a", a), Named("b", b)], Focus(xs=(a, b)), "")

    def next_point(self, step: BrentStep, tag: str) -> Step:
        now = self.situation()
        if step.adjusted:
            choice = brent_choice.moved_step(now, self.fit, step)
        elif step.kind == "parabolic" and self.fit:
            choice = brent_choice.parabolic_step(now, self.fit, step)
        else:
            choice = _WITHOUT_A_PARABOLA[step.kind](now, self.fit, step)
        xs = [now.x.x, now.w.x, now.v.x, step.u]
        if step.kind != "parabolic" and not step.adjusted:
            xs += [now.a.x, now.b.x]
        focus = Focus(xs=xs, nearby=(now.a.x, now.b.x))
        statement = "at_end" if step.adjusted == "at_end" else step.line
        shown = self.choosing(choice, statement, [*now.points, Named("u", step.u)], focus, tag)
        return replace(shown, working=self.parabola_working(now) if step.kind == "parabolic" else ())

    @staticmethod
    def choosing(choice: Choice, statement: str, points: list[Named], focus: Focus, tag: str) -> Step:
        return Step(
            statement=statement,
            beat=Beat.CHOOSE,
            sentence=choice.sentence,
            decision=choice.decision,
            marks=choice.marks,
            points=points,
            focus=focus,
            close_up=choice.close_up,
            question=choice.question,
            tag=tag,
        )

    def parabola_working(self, now: Situation) -> list[str]:
        return self.say.model(now.parabola, now.x) if now.parabola else []

    def on_BrentUpdate(self, update: BrentUpdate) -> Step:
        u = self.point("u", self.step.u)
        assert u.f is not None
        if update.outcome != "start":
            return self.compared(u, update)
        self.state = update
        self.lowest_values = [u.f]
        now = self.situation()
        return Step(
            statement=update.line,
            beat=Beat.DECIDE,
            sentence="The method keeps three points for its parabolas: x, w and v. So far they are all here.",
            decision=Decision(
                lead="The three points",
                formula="x = w = v",
                reason="From now on x is the best point, w the second best, and v the previous w.",
            ),
            marks=now.marks,
            points=now.points,
            numbers=self.previous.numbers,
        )

    def compared(self, u: Named, update: BrentUpdate) -> Step:
        assert u.f is not None
        before = self.situation()
        self.state = update
        self.lowest_values = heapq.nsmallest(3, [*self.lowest_values, u.f])
        now = self.situation()

        sentence, reason = _outcome_said(update, before, now)
        question = None
        if update.outcome in ("better", "worse") and (now.a.x, now.b.x) != (before.a.x, before.b.x):
            question = Question(
                prompt="Which end of the bracket moves in?",
                choices=("The left end, a", "The right end, b"),
                answer=int(now.a.x == before.a.x),
                statement="cut",
                marks=[*bracket_marks(before.a.x, before.b.x), dot(before.x), dot(u)],
                facts=self.say.values(before.x, u),
                close_up=CloseUp((before.x.x, u.x)),
            )
        old_x = before.x
        marks = now.marks
        if now.x.x != before.x.x:
            old_x = before.x._replace(name="old\N{NO-BREAK SPACE}x")
            marks.append(dot(now.w, "ranked", "the old x"))
        check = Check(
            "Is f ‹lower|higher› at u than at x?",
            update.outcome == "better",
            self.say.compare_values(u, old_x),
        )
        discarded = discarded_marks((before.a.x, before.b.x), (now.a.x, now.b.x))
        row = {
            **x_columns(before.a, before.b, before.x, before.w, before.v, u),
            **self.known.f_columns(before.x, u),
            "step": "shortest" if self.step.adjusted else self.step.kind.replace("_", " "),
        }
        return Step(
            statement=update.line,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(checks=[check], reason=reason),
            marks=[*discarded, dot(u), *marks],
            points=[*now.points, u],
            numbers={**self.previous.numbers, "δ": self.delta()},
            working=[said(self.stopping_check())],
            close_up=CloseUp((before.x.x, u.x), [band for band in discarded if isinstance(band, Band)]),
            question=question,
            row=row,
        )

    def delta(self) -> float:
        """δ at the best point: the next step's, or at the end the one that tol gives."""
        if self.deltas:
            return self.deltas[-1]
        if "tol" in self.problem.defaults and self.tol:
            return self.tol / 3
        assert self.problem.bounds is not None
        return float(
            State(self.problem.arithmetic, self.problem.bounds, self.tol, False).delta_at(self.state.x[0])
        )

    def stopping_check(self) -> Check:
        x = self.state.x[0]
        farther = max(x - self.state.a, self.state.b - x)
        comparison = compare("", farther, "2δ", 2 * self.delta())
        return Check("Are both ends within 2δ of x?", farther <= 2 * self.delta(), comparison)

    def conclusion(self, end: Finished) -> Conclusion:
        assert end.bracket is not None
        if len(self.run.calls) < 2:
            return Conclusion(marks=bracket_marks(*end.bracket))
        # Where rounding decided a comparison, the answer's bracket is wider than the last a and b.
        last = self.state.a, self.state.b
        zone = Band("allowed", (end.x - 2 * self.delta(), end.x + 2 * self.delta()), "within 2δ of x")
        return Conclusion(
            marks=bracket_marks(*end.bracket, named=end.bracket == last),
            checks=[self.stopping_check()],
            remark=f"Here δ = {length(self.delta())} is the shortest step worth taking.",
            focus=Focus(xs=end.bracket) if end.status is Status.PRECISION_LIMIT else None,
            close_up=CloseUp((*last, *zone.span), [zone]) if end.line == "done" else CloseUp(last),
        )


def _outcome_said(update: BrentUpdate, before: Situation, now: Situation) -> tuple[str, str]:
    """The sentence, and the reason for the rule."""
    moved = "a" if now.a.x != before.a.x else "b"
    reason = f"{UNIMODAL}, so the ‹minimum|maximum› cannot lie beyond the ‹higher|lower› point."
    if update.outcome == "blind":
        sentence = (
            "f is the same at u and at x, but they are too close for that to be evidence. Nothing changes."
        )
        return sentence, "Over so short a step, rounding can hide a real slope."
    if update.outcome == "better":
        sentence = (
            f"f is ‹lower|higher› at u, so u becomes the new x, and the end {moved} moves in to the old x."
        )
    elif update.outcome == "worse":
        sentence = f"f is ‹higher|lower› at u, so x stays the best point, and the end {moved} moves in to u."
    else:
        sentence = (
            f"f is the same at u and at x. u becomes the new x, and the end {moved} moves in, keeping both."
        )
        reason = (
            "On a tie the ‹minimum|maximum› should lie between the two points, so both stay in the bracket."
        )
    if (now.a.x, now.b.x) == (before.a.x, before.b.x):
        best = "x stays the best point" if now.x.x == before.x.x else "u becomes the new x"
        sentence = f"{best}, and the bracket stays as it is."
    return sentence, ROUNDING_DECIDED if update.rounding else reason


SCENE = BrentScene
