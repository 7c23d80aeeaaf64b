"""Golden section: where the two interior points go, and the test that f is unimodal."""

import math
from collections.abc import Sequence
from dataclasses import replace

from univmin.base.wording import counted
from univmin.methods.golden import is_golden
from univmin.methods.section import HumpSeen, ProbesPlaced
from univmin.solving.events import Finished, Point, Status
from univmin.teaching.marks import Dot, Mark, Measure, bracket_marks
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.eliminating import BRACKET, UNIMODAL
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.two_points import V1, V2, TwoPointScene
from univmin.teaching.scenes.writer import interval, length, number, positions, where
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step


def shares_of(placed: ProbesPlaced) -> tuple[str, str]:
    """How far v₁ stands from a, and v₂ from b, as shares of the bracket."""
    half_width = placed.b / 2 - placed.a / 2
    from_a = (placed.v1 / 2 - placed.a / 2) / half_width
    from_b = (placed.b / 2 - placed.v2 / 2) / half_width
    return f"{from_a:.3f}", f"{from_b:.3f}"


class GoldenScene(TwoPointScene):
    @property
    def reuses_a_point(self) -> bool:
        return is_golden(self.problem.options["ratio"])

    @property
    def most_reductions(self) -> int:
        """As many as `max_evals` and `iterations` allow."""
        budget = self.problem.max_evals
        affordable = budget - 1 if self.reuses_a_point else budget // 2
        return int(min(affordable, self.problem.options.get("iterations", math.inf)))

    def planned(self, placed: ProbesPlaced) -> int | None:
        """The reductions that the plan takes, unless something else may end the run first."""
        if (
            placed.planned is None
            or placed.planned > self.most_reductions
            or "percent" in self.problem.options
        ):
            return None
        return placed.planned

    def on_ProbesPlaced(self, placed: ProbesPlaced) -> Step:
        self.bracket = placed.a, placed.b
        a, b = self.ends()
        v1 = self.point(V1, placed.v1)
        v2 = self.point(V2, placed.v2)
        from_a, from_b = shares_of(placed)
        role = self.role_of_new_points
        marks = [
            *bracket_marks(a.x, b.x),
            Measure(role, (a.x, v1.x), self.share_written(placed, from_a)),
            Measure(role, (v2.x, b.x), self.share_written(placed, from_b)),
        ]
        question = None
        if placed.reused:
            kept, new = (v1, v2) if placed.reused == "v1" else (v2, v1)
            marks += [dot(kept, "point", "kept"), Dot(role, new.x, None, new.name, "new")]
            sentence = (
                f"The point that was kept becomes {kept.name}, so only one new point is needed: "
                f"{where(new, (a, kept, b))}."
            )
            decision = self.one_new_point(placed, new)
            question = self.ask_where(placed, kept, new)
        else:
            marks += [Dot(role, v1.x, None, V1), Dot(role, v2.x, None, V2)]
            sentence = (
                f"Place two interior points in the bracket {interval(a.x, b.x)}: "
                f"{where(v1, (a, v2))} and {where(v2, (v1, b))}."
            )
            decision = self.two_new_points(placed)
        if placed.done and not placed.reused:
            wasted = self.variable(V1 if self.previous.statement == "left" else V2)
            marks.append(Dot("discarded", wasted.x, wasted.f, note="not used again"))
        return Step(
            statement=placed.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=decision,
            marks=marks,
            points=[a, v1, v2, b],
            numbers=self.numbers(placed),
            working=[
                f"v₁ = a + {from_a}·(b − a) = {number(a.x)} + {from_a}·{number(b.x - a.x)}",
                f"v₂ = b − {from_b}·(b − a) = {number(b.x)} − {from_b}·{number(b.x - a.x)}",
            ],
            focus=Focus(xs=self.bracket),
            question=question,
            tag="reuse" if placed.reused else "",
            remarks=(placed.done,),
        )

    @property
    def role_of_new_points(self) -> str:
        return "golden" if self.reuses_a_point else "trial"

    def numbers(self, placed: ProbesPlaced) -> dict[str, float | str]:
        planned = self.planned(placed)
        reductions = f"{placed.done} of {planned}" if planned and placed.done <= planned else str(placed.done)
        return {"c": self.share(placed), "reductions": reductions}

    def share(self, placed: ProbesPlaced) -> str:
        """c, as the formula for the new point has it."""
        from_a, from_b = shares_of(placed)
        return self.share_written(placed, from_b if placed.reused == "v1" else from_a)

    def share_written(self, placed: ProbesPlaced, decimal: str) -> str:
        return decimal

    def two_new_points(self, placed: ProbesPlaced) -> Decision:
        reason = BRACKET
        if placed.done:
            reason = "With this c, the point that was kept is in neither place, so both points are new."
        elif planned := self.planned(placed):
            reason += f" Narrowing it to the tolerance tol takes {counted(planned, 'iteration')}."
        return Decision(
            lead="Each point stands the same fraction c of the way in from its end",
            formula=f"c = {self.share(placed)}",
            reason=reason,
        )

    def one_new_point(self, placed: ProbesPlaced, new: Named) -> Decision:
        return Decision(
            lead=f"{new.name} stands the fraction c of the way in from {'a' if new.name == V1 else 'b'}",
            formula=f"c = {self.share(placed)}",
            reason=self.why_reused(placed),
        )

    def why_reused(self, placed: ProbesPlaced) -> str:
        return (
            "The point that was kept already stands 0.382 of the way in from the other end. "
            "Only the golden ratio does that, and it saves an evaluation in every iteration."
        )

    def ask_where(self, placed: ProbesPlaced, kept: Named, new: Named) -> Question | None:
        return Question(
            prompt="One of v₁ and v₂ is the point that was kept. Where will the other go?",
            answer=new.x,
            statement="place",
            marks=[
                *bracket_marks(*self.bracket),
                Dot("point", kept.x, kept.f, note="the point that was kept"),
            ],
            facts=[
                f"c = {self.share(placed)}",
                *positions(self.ends(), self.width),
                f"b − a = {length(self.width)}",
            ],
        )

    def on_HumpSeen(self, seen: HumpSeen) -> Step:
        top = self.named(seen.points[1])
        return Step(
            statement=seen.line,
            beat=Beat.DECIDE,
            sentence=(
                f"f is no ‹lower|higher› at {top.name} than at either neighbour, so f is not unimodal. "
                "Strict is off, so the search goes on, and may discard the best part."
            ),
            decision=Decision(checks=self.unimodal_checks(seen.points), reason=f"{UNIMODAL}."),
            marks=[*self.previous.marks, dot(top, "refused")],
            points=self.previous.points,
            numbers=self.previous.numbers,
            tag="hump",
        )

    def named(self, point: Point) -> Named:
        return next(named for named in self.previous.points if named.x == point[0])

    def unimodal_checks(self, three: Sequence[Point]) -> list[Check]:
        left, top, right = map(self.named, three)
        return [self.is_lower(top, left), self.is_lower(top, right)]

    def conclusion(self, end: Finished) -> Conclusion:
        conclusion = super().conclusion(end)
        if end.status is not Status.NOT_UNIMODAL:
            return conclusion
        left, top, right = map(self.named, end.points)
        marks: list[Mark] = [*bracket_marks(*self.bracket), dot(left), dot(right)]
        marks.append(dot(top, "refused", "no ‹lower|higher› than its neighbours"))
        return replace(
            conclusion, marks=marks, checks=self.unimodal_checks(end.points), focus=Focus(xs=self.bracket)
        )


SCENE = GoldenScene
