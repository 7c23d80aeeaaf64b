"""Grid search: the points, the best so far, and the bracket that its neighbours make.

A grid may have thousands of points, so no step's own marks grow with their number.
"""

from dataclasses import replace

from univmin.methods.grid import GridCompared, GridNarrowed, GridPlaced
from univmin.solving.events import Evaluation, Finished
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Measure, bracket_marks, discarded_marks
from univmin.teaching.scenes.conclusion import Conclusion, said
from univmin.teaching.scenes.eliminating import (
    BETWEEN_NEIGHBOURS,
    BRACKET,
    ROUNDING_DECIDED,
    EliminatingScene,
)
from univmin.teaching.scenes.known import x_columns
from univmin.teaching.scenes.scene import dot
from univmin.teaching.scenes.writer import interval, length, where
from univmin.teaching.steps import Beat, Decision, Focus, Named, Question, Row, Step

# More points than these run together on the axis, so one bar stands for those that are still to come.
MOST_POINTS_DRAWN = 40
# The height of that bar, as a share of the chart's.
BAR_LEVEL = 0.1


class GridScene(EliminatingScene):
    remark_columns = ("grid",)

    def __init__(self, run: Record) -> None:
        super().__init__(run)
        self.grids = 0
        self.xs: tuple[float, ...] = ()
        self.evaluated = 0
        self.spacing = 0.0
        self.best: Named | None = None

    def on_GridPlaced(self, placed: GridPlaced) -> Step:
        self.bracket = placed.a, placed.b
        self.grids += 1
        self.xs = placed.xs
        self.evaluated = 0
        self.spacing = (placed.b / 2 - placed.a / 2) / (len(placed.xs) + 1) * 2
        self.best = None
        n = len(placed.xs)
        sentence = (
            f"Place n = {n:,} evenly spaced points in the bracket {interval(*self.bracket)}. "
            "All are chosen before f is evaluated at any of them."
        )
        decision = Decision(
            lead="The spacing of the points",
            formula=f"h = (b − a) / {n + 1:,} = {length(self.spacing)}",
            reason=BRACKET,
        )
        if self.grids > 1:
            sentence = f"The bracket is still too wide, so place a new grid of n = {n:,} points in it."
            decision = replace(decision, checks=self.width_checks(), reason="No earlier value is used again.")
        return Step(
            statement=placed.line,
            beat=Beat.CHOOSE,
            sentence=sentence,
            decision=decision,
            marks=[*self.picture(), Measure("measure", (placed.a, placed.xs[0]), "h")],
            points=self.ends(),
            numbers={"h": self.spacing},
            focus=Focus(xs=self.bracket),
            remarks=(self.grids,),
            lasting={x: [Dot("planned", x, None)] for x in self.xs if self.draws_each_point},
        )

    @property
    def draws_each_point(self) -> bool:
        return len(self.xs) <= MOST_POINTS_DRAWN

    def picture(self) -> list[Mark]:
        marks = bracket_marks(*self.bracket)
        to_come = len(self.xs) - self.evaluated
        if to_come > 1 and self.draws_each_point:
            marks.append(Dot("planned", self.xs[-1], None, note="points to come"))
        elif to_come > 1:
            span = self.xs[self.evaluated], self.xs[-1]
            marks.append(Measure("planned", span, f"{to_come:,} points to come", BAR_LEVEL))
        return marks

    def on_Evaluation(self, call: Evaluation) -> Step:
        if not self.xs:
            return self.evaluation(call)
        self.evaluated += 1
        marks = self.picture()
        points = [*self.ends(), Named("u", call.x)]
        if self.best:
            marks.append(dot(self.best, "best", "best so far"))
            points.append(self.best)
        step = self.evaluation(call, marks=[*marks, Dot("trial", call.x, None, "u")], points=points)
        return replace(step, lasting={call.x: []} if self.draws_each_point else {})

    def row(self, u: Named, best: Named) -> Row:
        return {**x_columns(u), **self.known.f_columns(u), "best": best.x}

    def on_GridCompared(self, compared: GridCompared) -> Step:
        u = self.variable("u")
        old = self.best
        self.best = best = self.point("x", compared.best[0])
        checks = [self.is_lower(u, old)] if old else []
        question = None
        if old is None:
            sentence = "u is the first point of the grid, so it is the best so far."
            marks = [dot(u, "best", "best so far")]
        elif best.x == u.x:
            sentence = f"f is ‹lower|higher› at u than at x, so {where(u, [old])} is the new best point."
            marks = [dot(old, "point", "best before"), dot(u, "best", "new best")]
        else:
            sentence = f"f is no ‹lower|higher› at u than at x, so {where(best, [u])} stays the best point."
            marks = [dot(u), dot(best, "best", "best so far")]
            # Once is enough for a rule so plain: where the values turn.
            if old.x == self.xs[compared.k - 2]:
                question = self.ask_which(u, old)
        return Step(
            statement="better" if best.x == u.x else "worse",
            beat=Beat.DECIDE,
            sentence=sentence,
            decision=Decision(
                checks=checks,
                reason="The search remembers only its best point x, and goes through the whole grid.",
            ),
            marks=[*self.picture(), *marks],
            points=[*self.ends(), u, best],
            numbers=self.previous.numbers,
            question=question,
            row=self.row(u, best),
        )

    def ask_which(self, u: Named, old: Named) -> Question:
        return Question(
            prompt="Does u replace x as the best point?",
            choices=("Yes", "No"),
            answer=1,
            statement="compare",
            marks=[*self.picture(), dot(old), dot(u)],
            facts=self.say.values(u, old),
        )

    def on_GridNarrowed(self, narrowed: GridNarrowed) -> Step:
        assert self.best is not None
        before = self.bracket
        u = self.variable("u")
        last_check = self.is_lower(u, self.best)
        best = self.point("x", narrowed.best[0])
        best_mark = dot(best, "best", "best")
        h = length(self.spacing)
        question = Question(
            prompt="All the points are evaluated. Where will the bracket’s left end go?",
            answer=narrowed.a,
            statement="narrow",
            marks=[*bracket_marks(*before), best_mark],
            facts=[where(best, self.ends()), f"h = {h}"],
        )

        self.bracket = narrowed.a, narrowed.b
        a, b = self.ends()
        return Step(
            statement=narrowed.line,
            beat=Beat.DECIDE,
            sentence=(
                f"The best point of the grid is {where(best, (a, b))}, so everything beyond its "
                f"neighbours is discarded. {self.after_a_reduction(narrowed.rounding)}"
            ),
            decision=Decision(
                lead="The neighbours of x are the new ends",
                formula=f"a = x − {h} and b = x + {h}",
                reason=ROUNDING_DECIDED if narrowed.rounding else BETWEEN_NEIGHBOURS,
            ),
            marks=[*discarded_marks(before, self.bracket), *bracket_marks(a.x, b.x), best_mark],
            points=[a, b, u, best],
            numbers=self.previous.numbers,
            working=[said(last_check), *self.width_working()],
            question=question,
            tag="drop",
            row=self.row(u, best),
        )

    def conclusion(self, end: Finished) -> Conclusion:
        # Without a tolerance there is nothing to converge to.
        return replace(super().conclusion(end), success="" if "tol" in self.problem.options else "Done")


SCENE = GridScene
