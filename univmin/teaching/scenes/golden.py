"""Golden section: two interior points, their proportions, and the part that is discarded."""

from collections.abc import Sequence
from dataclasses import replace

from univmin.base.wording import counted
from univmin.methods.section import HumpSeen, PartDropped, ProbesPlaced
from univmin.solving.events import Finished, Point, Status
from univmin.teaching.marks import Dot, Mark, Measure, bracket_marks, discarded_marks
from univmin.teaching.scenes.eliminating import ROUNDING_DECIDED, EliminatingScene
from univmin.teaching.scenes.ending import Ending
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.writer import interval, length, number, where
from univmin.teaching.steps import Beat, Check, Decision, Focus, Named, Question, Step

V1 = "v₁"
V2 = "v₂"
UNIMODAL = "A unimodal f ‹falls|rises› to one ‹minimum|maximum› and then ‹rises|falls›"


def shares_of(placed: ProbesPlaced) -> tuple[str, str]:
    """How far v₁ stands from a, and v₂ from b, as shares of the bracket."""
    half_width = placed.b / 2 - placed.a / 2
    from_a = (placed.v1 / 2 - placed.a / 2) / half_width
    from_b = (placed.b / 2 - placed.v2 / 2) / half_width
    return f"{from_a:.3f}", f"{from_b:.3f}"


class GoldenScene(EliminatingScene):
    remark_columns = ("reductions",)

    def on_ProbesPlaced(self, placed: ProbesPlaced) -> Step:
        self.bracket = placed.a, placed.b
        a, b = self.ends()
        v1 = self.point(V1, placed.v1)
        v2 = self.point(V2, placed.v2)
        from_a, from_b = shares_of(placed)
        marks = [
            *bracket_marks(a.x, b.x),
            Measure("golden", (a.x, v1.x), from_a),
            Measure("golden", (v2.x, b.x), from_b),
        ]
        question = None
        if placed.reused:
            kept, new = (v1, v2) if placed.reused == "v1" else (v2, v1)
            marks += [dot(kept, "point", "kept"), Dot("golden", new.x, None, new.name, "new")]
            sentence = (
                f"The point that was kept becomes {kept.name}, so only one new point is needed: "
                f"{where(new, (a, kept, b))}."
            )
            decision = self.one_new_point(placed, new)
            question = self.ask_where(placed, kept, new)
        else:
            marks += [Dot("golden", v1.x, None, V1), Dot("golden", v2.x, None, V2)]
            sentence = (
                f"Place two interior points in the bracket {interval(a.x, b.x)}: "
                f"{where(v1, (a, v2))} and {where(v2, (v1, b))}."
            )
            decision = self.two_new_points(placed)
        if placed.done and not placed.reused:
            wasted = next(point for point in self.previous.points if a.x < point.x < b.x)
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

    def numbers(self, placed: ProbesPlaced) -> dict[str, float | str]:
        return {"c": self.share(placed), "reductions": f"{placed.done} of {placed.planned or '∞'}"}

    def share(self, placed: ProbesPlaced) -> str:
        """c, as the formula for the new point has it."""
        from_a, from_b = shares_of(placed)
        return from_b if placed.reused == "v1" else from_a

    def two_new_points(self, placed: ProbesPlaced) -> Decision:
        if placed.done:
            reason = "With this c, the point that was kept is in neither place, so both points are new."
        elif placed.planned is None:
            reason = "The bracket [a, b], or interval of uncertainty, holds the ‹minimum|maximum›."
        else:
            reason = (
                "The bracket [a, b], or interval of uncertainty, holds the ‹minimum|maximum›. "
                f"Narrowing it to the tolerance would take {counted(placed.planned, 'reduction')}."
            )
        share = self.share(placed)
        return Decision(
            lead="Each stands the same share c in from its end",
            formula=f"v₁ = a + {share} (b − a)\nv₂ = b − {share} (b − a)",
            reason=reason,
        )

    def one_new_point(self, placed: ProbesPlaced, new: Named) -> Decision:
        share = self.share(placed)
        return Decision(
            lead="The new interior point",
            formula=f"v₁ = a + {share} (b − a)" if new.name == V1 else f"v₂ = b − {share} (b − a)",
            reason=self.why_reused(placed),
        )

    def why_reused(self, placed: ProbesPlaced) -> str:
        return (
            "The point that was kept already stands 0.382 in from the other end. "
            "Only the golden ratio does that, and it saves an evaluation at every reduction."
        )

    def ask_where(self, placed: ProbesPlaced, kept: Named, new: Named) -> Question | None:
        return Question(
            prompt="Where will the new interior point go?",
            answer=new.x,
            statement="place",
            marks=[
                *bracket_marks(*self.bracket),
                Dot("point", kept.x, kept.f, note="the point that was kept"),
            ],
            facts=[f"c = {self.share(placed)}"],
        )

    def on_PartDropped(self, dropped: PartDropped) -> Step:
        before = self.bracket
        v1 = self.variable(V1)
        v2 = self.variable(V2)
        keeps_left = dropped.line == "left"
        row = {
            **x_columns(*self.ends(), v1, v2),
            **self.known.f_columns(v1, v2),
            "width": before[1] - before[0],
            "dropped": "right of v2" if keeps_left else "left of v1",
        }
        question = Question(
            prompt="Which part of the bracket is discarded?",
            choices=("The part left of v₁", "The part right of v₂"),
            answer=int(keeps_left),
            statement="compare",
            marks=[*bracket_marks(*before), dot(v1), dot(v2)],
            facts=self.say.values(v1, v2),
        )

        self.bracket = dropped.a, dropped.b
        a, b = self.ends()
        better, worse = (v1, v2) if keeps_left else (v2, v1)
        part = "right of v₂" if keeps_left else "left of v₁"
        found = f"f is ‹lower|higher› at {better.name} than at {worse.name}"
        reason = f"{UNIMODAL}, so the ‹minimum|maximum› cannot lie beyond the ‹higher|lower› point."
        if dropped.f1 == dropped.f2:
            found = "f is no ‹lower|higher› at v₁ than at v₂"
            reason = "On a tie either part could go, and the rule discards the left one."
        if dropped.rounding:
            reason = ROUNDING_DECIDED
        check = Check("Is f ‹lower|higher› at v₁ than at v₂?", keeps_left, self.say.compare_values(v1, v2))
        return Step(
            statement=dropped.line,
            beat=Beat.DECIDE,
            sentence=f"{found}, so the part {part} is discarded. The bracket is now {length(b.x - a.x)} wide.",
            decision=Decision(checks=[check], reason=reason),
            marks=[
                *discarded_marks(before, self.bracket),
                *bracket_marks(a.x, b.x),
                dot(worse),
                dot(better, "best", "kept"),
            ],
            points=[a, v1, v2, b],
            numbers=self.previous.numbers,
            working=self.width_working(),
            question=question,
            tag="drop",
            row=row,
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
        return [
            Check(
                f"Is f ‹lower|higher› at {top.name} than at {other.name}?",
                False,
                self.say.compare_values(top, other),
            )
            for other in (left, right)
        ]

    def ending(self, end: Finished) -> Ending:
        ending = super().ending(end)
        if end.status is not Status.NOT_UNIMODAL:
            return ending
        left, top, right = map(self.named, end.points)
        marks: list[Mark] = [*bracket_marks(*self.bracket), dot(left), dot(right)]
        marks.append(dot(top, "refused", "no ‹lower|higher› than its neighbours"))
        return replace(
            ending, marks=marks, checks=self.unimodal_checks(end.points), focus=Focus(xs=self.bracket)
        )


SCENE = GoldenScene
