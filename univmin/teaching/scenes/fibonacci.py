"""Fibonacci search: golden section's picture, with the plan and the changing fractions."""

from dataclasses import replace

from univmin.base.wording import counted
from univmin.methods.fibonacci import FibonacciPlanned, fibonacci_numbers
from univmin.methods.section import ProbesPlaced
from univmin.solving.events import Finished
from univmin.teaching.marks import Dot, Mark, Measure, bracket_marks
from univmin.teaching.scenes.conclusion import Conclusion
from univmin.teaching.scenes.eliminating import BRACKET
from univmin.teaching.scenes.golden import GoldenScene, shares_of
from univmin.teaching.scenes.writer import length
from univmin.teaching.steps import Beat, Decision, Focus, Named, Question, Step

# Later Fibonacci numbers are too long to read at a glance, and their fractions are all 0.382.
LAST_WRITTEN_OUT = 15
# Details has room for more.
LAST_IN_DETAILS = 40
# At this k the formula puts both interior points at the middle.
LAST_K = 2

_F = fibonacci_numbers(LAST_IN_DETAILS)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _symbol(k: int) -> str:
    return f"F{str(k).translate(_SUBSCRIPTS)}"


class FibonacciScene(GoldenScene):
    reuses_a_point = True
    role_of_new_points = "trial"
    n: int

    def on_FibonacciPlanned(self, plan: FibonacciPlanned) -> Step:
        self.n = plan.n
        parts = _symbol(plan.n)
        if plan.n <= LAST_WRITTEN_OUT:
            parts += f" = {_F[plan.n]}"
        outcome = f"With n = {plan.n} evaluations the search narrows it to about one part."
        if self.is_cut_short:
            allowed = counted(self.most_reductions, "iteration")
            outcome = f"It aims to leave one part, but this run may do only {allowed}."
        return Step(
            statement=plan.line,
            beat=Beat.CHOOSE,
            sentence=f"The plan divides the bracket into {parts} equal parts. {outcome}",
            decision=Decision(
                lead="The width of one part",
                formula=f"(b − a) / {_symbol(plan.n)} = {length(plan.part)}",
                reason=f"{self.why_this_n()} {BRACKET}",
            ),
            marks=[
                *bracket_marks(plan.a, plan.b),
                Measure("trial", (plan.a, plan.a + plan.part), "one part"),
            ],
            points=self.ends(),
            numbers={"n": str(plan.n)},
            working=[f"{_symbol(plan.n)} = {_F[plan.n]:,}"] if plan.n <= LAST_IN_DETAILS else [],
            focus=Focus(xs=self.bracket),
        )

    @property
    def is_cut_short(self) -> bool:
        return self.n - 1 > self.most_reductions

    def why_this_n(self) -> str:
        if "n" in self.problem.options:
            return "n was given."
        if self.tol:
            return (
                f"n is just large enough for one part to be within the tolerance, tol = {length(self.tol)}."
            )
        return "With tol = 0, n is chosen so that one part is as small as the computer’s numbers allow."

    def k(self, placed: ProbesPlaced) -> int:
        return self.n - placed.done

    def on_ProbesPlaced(self, placed: ProbesPlaced) -> Step:
        step = super().on_ProbesPlaced(placed)
        k = self.k(placed)
        if k > LAST_K:
            return replace(step, decision=self.fraction_decision(placed))
        if k < LAST_K:
            return replace(step, statement="beyond")
        marks: list[Mark] = [*bracket_marks(*self.bracket)]
        marks += [mark for mark in step.marks if isinstance(mark, Dot)]
        sentence = "At k = 2 both interior points would be at the middle, so they are set a small gap apart."
        decision = Decision(
            lead="The gap between the last two points",
            formula=f"v₂ − v₁ = {length(placed.v2 - placed.v1)}",
            reason="Two values at the same place could not show which half to discard.",
        )
        return replace(step, statement="last", sentence=sentence, decision=decision, marks=marks)

    def fraction_decision(self, placed: ProbesPlaced) -> Decision:
        k = self.k(placed)
        formula = f"c = {_symbol(k - 2)} / {_symbol(k)} = {self.share(placed)}"
        if not placed.reused:
            return Decision(
                lead="Each point stands the fraction c of the way in from its end",
                formula=formula,
                reason="With these fractions, the point that is kept can be used again in the next bracket.",
            )
        return Decision(
            lead=f"Now k = {k}, and each point stands the fraction c of the way in from its end",
            formula=formula,
            reason="The point that was kept already stands there, which saves an evaluation.",
        )

    def share_written(self, placed: ProbesPlaced, decimal: str) -> str:
        k = self.k(placed)
        return f"{_F[k - 2]}/{_F[k]}" if LAST_K < k <= LAST_WRITTEN_OUT else decimal

    def numbers(self, placed: ProbesPlaced) -> dict[str, float | str]:
        k = self.k(placed)
        numbers = {**super().numbers(placed), "n": str(self.n)}
        if k >= LAST_K:
            numbers["k"] = str(k)
        if LAST_K < k <= LAST_IN_DETAILS:
            numbers["c"] = f"{_F[k - 2]:,}/{_F[k]:,} = {shares_of(placed)[0]}"
        return numbers

    def why_reused(self, placed: ProbesPlaced) -> str:
        """Asked only beyond the plan, since within it the fraction gives the reason."""
        return "The plan is complete, but the bracket is still wider than tol. Golden-section steps follow."

    def ask_where(self, placed: ProbesPlaced, kept: Named, new: Named) -> Question | None:
        # At the middle either side would do, so there is nothing to work out.
        return None if self.k(placed) == LAST_K else super().ask_where(placed, kept, new)

    def conclusion(self, end: Finished) -> Conclusion:
        # With n given there is no tolerance to converge to.
        return replace(super().conclusion(end), success="Done" if "n" in self.problem.options else "")


SCENE = FibonacciScene
