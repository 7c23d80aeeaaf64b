"""Powell: three points from rear to front, their parabola, the cap on its step, and the point that goes."""

from collections.abc import Sequence
from dataclasses import replace

from univmin.methods.powell import PowellDirection, PowellDrop, PowellParabola, PowellStart
from univmin.solving.events import Finished, Status
from univmin.solving.reasons import Reason
from univmin.solving.record import Record
from univmin.teaching.marks import Band, Mark, Measure, Upright, parabola_through
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.fitting import fitted_marks, nearest_to, within_tol
from univmin.teaching.scenes.known import column_key, x_columns
from univmin.teaching.scenes.powell_discard import best_of, discard_said
from univmin.teaching.scenes.scene import Scene, dot
from univmin.teaching.scenes.writer import compare, length, number, operand, side, where
from univmin.teaching.spans import EDGE, hull
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Focus, Named, Question, Step, Strip

NAMES = ("t₁", "t₂", "t₃")


def _direction_mark(rear: float, front: float) -> Mark:
    return Measure("measure", hull((rear, front)), "searching →" if front > rear else "← searching")


class PowellScene(Scene):
    strip = Strip.CLOSE_UP

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        # Where t₁, t₂ and t₃ stand.
        self.xs: Sequence[float] = ()
        # The latest parabola, until its point t₄ has joined the three.
        self.fit: PowellParabola | None = None
        fits = [event for event in run.events if isinstance(event, PowellParabola)]
        # The parabola whose t₄ stops the search, if one does.
        self.last_fit = fits[-1] if fits and run.last.line == "close" else None

    def three(self) -> list[Named]:
        return [self.point(name, x) for name, x in zip(NAMES, self.xs, strict=True)]

    def three_marks(self) -> list[Mark]:
        rear, middle, front = self.three()
        return [
            *self.interval_marks(),
            _direction_mark(rear.x, front.x),
            dot(rear, "point", "rear"),
            dot(middle),
            dot(front, "point", "front"),
        ]

    def on_PowellStart(self, start: PowellStart) -> Step:
        first = Named("x₀", start.x0)
        second = Named("x₀ + h", start.x1)
        step = start.x1 - start.x0
        return Step(
            statement=start.line,
            beat=Beat.CHOOSE,
            sentence=(
                f"This search needs no bracket. It compares f at the start, {where(first)}, "
                "and one step away, to see which way is ‹downhill|uphill›."
            ),
            decision=Decision(
                lead="The first step",
                formula=f"h = {number(self.problem.options['step'])}",
                reason="Later steps are chosen by parabolas, and can be much longer or shorter.",
            ),
            marks=[
                *self.interval_marks(),
                Measure("measure", hull((first.x, second.x)), "h"),
                dot(first),
                dot(second),
            ],
            points=[first, second],
            numbers={"h": self.problem.options["step"]},
            focus=Focus(xs=(first.x - step, second.x + step)),
        )

    def on_PowellDirection(self, direction: PowellDirection) -> Step:
        first, second = self.previous.points
        self.xs = (
            (second.x, first.x, direction.third) if direction.turned else (first.x, second.x, direction.third)
        )
        rear, middle, front = self.three()
        way = side(front.x, middle.x)
        found = "‹rises|falls›" if direction.turned else "does not ‹rise|fall›"
        check = Check(
            "Is f ‹lower|higher› at x₀ than at x₀ + h?",
            direction.turned,
            self.say.compare_values(first, second),
        )
        return Step(
            statement=direction.line,
            beat=Beat.DECIDE,
            sentence=(
                f"f {found} from x₀ to x₀ + h, so the search goes to the {way}. "
                f"One more step gives the third point, {where(front, (rear, middle))}."
            ),
            decision=Decision(
                checks=[check],
                reason="The points are numbered in the direction of the search: t₁ at the rear, t₃ in front.",
            ),
            marks=[*self.three_marks(), dot(front, "trial", "front")],
            points=self.three(),
            numbers=self.previous.numbers,
            tag="turn" if direction.turned else "",
        )

    def on_PowellParabola(self, fit: PowellParabola) -> Step:
        self.fit = fit
        rear, _, front = three = self.three()
        new = Named("t₄", fit.t4)
        parabola = parabola_through(fit.nodes)
        beyond = Band("barred", (fit.cap, EDGE) if front.x > rear.x else (-EDGE, fit.cap), "too far")
        marks = [*self.three_marks(), beyond]
        question = Question(
            prompt="Where will the next point t₄ go?",
            answer=new.x,
            statement="next",
            # With a name, the cap would count as a place that is too plain to ask for.
            marks=[*marks, Upright("limit", fit.cap, note="cap"), *([parabola] if parabola else [])],
            facts=[where(Named("cap", fit.cap), three)],
        )
        marks.append(Upright("limit", fit.cap, "cap"))
        if fit.kind == "vertex":
            marks += fitted_marks(parabola, new, "trial", "vertex")
        else:
            marks += [*fitted_marks(parabola, Named("vertex", fit.vertex), "refused"), dot(new, "trial")]

        stopping = self.stopping_check(new)
        sentence, decision = _parabola_said(fit, where(new, three), stopping)
        if stopping.answer:
            sentence += " That leads nowhere new, so the search stops."
            reason = "The search goes on only while t₄ is a new point ahead of t₁."
            decision = Decision(checks=[stopping], reason=reason)
        else:
            sentence += self.outside_remark(new)
        tag = "vertex" if fit.kind == "vertex" else "cap"
        return Step(
            statement="close" if stopping.answer else fit.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=decision,
            marks=marks,
            points=[*three, new, Named("cap", fit.cap)],
            numbers=self.previous.numbers,
            working=[
                *(self.say.model(parabola, three[1]) if parabola else ()),
                f"cap = {number(front.x)} + 2·{operand(number(front.x - rear.x))}",
                said(stopping),
            ],
            focus=Focus(xs=(*self.xs, new.x), nearby=(fit.cap,)),
            close_up=self.close_up(fit, new),
            question=question,
            tag=tag,
            remarks=(tag,),
        )

    def close_up(self, fit: PowellParabola, new: Named) -> CloseUp | None:
        if fit.kind != "vertex":
            return None
        return within_tol(new, nearest_to(new, self.three()), self.tol)

    def stopping_check(self, new: Named) -> Check:
        rear, _, front = three = self.three()
        if new.x != rear.x and (new.x < rear.x) == (rear.x < front.x):
            return Check("Is t₄ behind the rear point t₁?", True, compare("t₄", new.x, "t₁", rear.x))
        old = nearest_to(new, three)
        distance = abs(new.x - old.x)
        stops = self.fit is self.last_fit
        comparison = compare(f"|t₄ − {old.name}|", distance, "tol", self.tol)
        if stops != (distance <= self.tol):
            # The method measures in steps h from x₀, and near the limit of precision that rounds otherwise.
            comparison = ""
        return Check(f"Is t₄ within the tolerance of {old.name}?", stops, comparison)

    def on_PowellDrop(self, drop: PowellDrop) -> Step:
        rear, middle, front = self.three()
        new = self.variable("t₄")
        four = sorted((rear, middle, front, new), key=lambda point: point.x, reverse=front.x < rear.x)
        best = best_of(four, drop)
        dropped = front if drop.why in ("behind", "far") else rear
        dots = [dot(point, "best", "best") if point is best else dot(point) for point in four]
        in_order = sorted(four, key=lambda point: point.x)
        distances = [
            f"|{best.name} − {end.name}| = {length(end.x - best.x)}"
            for end in (rear, front)
            if end is not best
        ]
        question = Question(
            prompt="Which point is discarded?",
            choices=("The rear point, t₁", "The front point, t₃"),
            answer=int(dropped is front),
            statement="drop",
            marks=[*self.interval_marks(), _direction_mark(rear.x, four[-1].x), *dots],
            facts=[
                f"From left to right: {', '.join(point.name for point in in_order)}",
                f"The best point is {best.name}",
                *distances,
            ],
            close_up=CloseUp((new.x, nearest_to(new, (rear, middle, front)).x)),
        )
        points = rear, middle, front, new
        row = {**x_columns(*points), **self.known.f_columns(*points), "dropped": column_key(dropped.name)}
        self.xs = [x for x, _ in drop.nodes]
        self.fit = None
        sentence, decision = discard_said(drop, best, rear, front)
        return Step(
            statement=drop.why,
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=decision,
            marks=[
                *self.interval_marks(),
                _direction_mark(self.xs[0], self.xs[2]),
                *(mark for mark in dots if mark.name != dropped.name),
                dot(dropped, "discarded", "discarded"),
            ],
            points=self.three(),
            numbers=self.previous.numbers,
            close_up=question.close_up,
            question=question,
            tag="turn" if drop.why == "turn" else "drop",
            row=row,
        )

    def conclusion(self, end: Finished) -> Conclusion:
        answer = Named("x", end.x)
        remark = "The answer is outside the interval given." if self.outside_remark(answer) else ""
        if not end.points:
            return Conclusion(marks=self.interval_marks(), remark=remark)
        rear, middle, front = three = self.three()
        marks = [*self.interval_marks(), *map(dot, three)]
        conclusion = Conclusion(marks=marks, remark=remark, close_up=CloseUp(self.xs))
        if end.status is Status.UNBOUNDED:
            return replace(conclusion, focus=Focus(xs=self.xs))
        if end.why in (Reason.REAR_POINT_IS_BEST, Reason.THREE_EQUAL_VALUES):
            checks = [
                Check(
                    f"Is f ‹lower|higher› at {point.name} than at t₁?",
                    False,
                    self.say.compare_values(point, rear),
                )
                for point in (middle, front)
            ]
            return replace(conclusion, checks=checks)
        if self.fit is None:
            return conclusion
        new = Named("t₄", self.fit.t4)
        return replace(
            conclusion,
            marks=[*marks, dot(new, "aim")],
            checks=[self.stopping_check(new)],
            close_up=self.close_up(self.fit, new),
        )


def _parabola_said(fit: PowellParabola, new: str, stopping: Check) -> tuple[str, Decision]:
    """`new` says where t₄ is."""
    if fit.kind == "no_minimum":
        decision = Decision(
            checks=[Check("Does the parabola have a ‹minimum|maximum›?", False)],
            lead="So go to the cap",
            formula="t₄ = t₃ + 2 (t₃ − t₁)",
            reason="The cap is the furthest that one step may go.",
        )
        return f"The parabola has no ‹minimum|maximum›, so go as far as the cap allows, to {new}.", decision
    front = fit.nodes[2][0]
    question = "Is the vertex beyond the cap?"
    if (fit.vertex > front) == (fit.cap > front):
        comparison = compare("step to vertex", abs(fit.vertex - front), "step to cap", abs(fit.cap - front))
        decision = Decision(
            checks=[Check(question, fit.kind == "capped", comparison)],
            reason="A parabola is a poor guide far from its three points, so the cap limits the step.",
        )
    else:
        decision = Decision(
            checks=[Check(question, False), stopping],
            reason="The vertex is not even ahead of t₃, so the cap plays no part.",
        )
    if fit.kind == "capped":
        return f"The parabola’s vertex is too far ahead to trust, so go only to the cap, {new}.", decision
    return f"The parabola through t₁, t₂ and t₃ has its vertex at {new}.", decision


SCENE = PowellScene
