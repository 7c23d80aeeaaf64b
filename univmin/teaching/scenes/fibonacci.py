"""Fibonacci search: golden section's picture, with the plan and the changing proportions."""

from univmin.base.wording import format_number
from univmin.methods.fibonacci import FibonacciPlanned, fibonacci_numbers
from univmin.methods.section import ProbesPlaced
from univmin.teaching.scenes.golden import GoldenScene

# Later Fibonacci numbers are too long to read, and are named instead.
SPELLED_OUT = 40


class FibonacciScene(GoldenScene):
    probe_role = "fibonacci"

    def number(self, k: int) -> str:
        return f"{self.sequence[k]:,}" if k <= SPELLED_OUT else f"F({k})"

    def on_FibonacciPlanned(self, e: FibonacciPlanned) -> None:
        self.n, self.sequence = e.n, fibonacci_numbers(min(e.n, SPELLED_OUT))
        goal = f", just within {'tol' if self.tol else 'the spacing of machine numbers'}" * (
            "tol" in self.problem.options
        )
        text = (
            f"Plan first. Cut into {self.number(e.n)} equal parts, "
            "a Fibonacci number, the interval has parts "
            f"{format_number(e.part, 3)} wide{goal}. "
            f"Closing in on one part takes n = {e.n} evaluations."
        )
        self.numbers["n"] = float(e.n)
        if e.n > self.problem.max_evals:
            self.notices.append(
                f"The plan is for {e.n} evaluations, and max_evals cuts it short. "
                f"To plan for {self.problem.max_evals}, set n."
            )
        self.show(e.line, "construct", text, self.bracket_marks())

    def on_ProbesPlaced(self, e: ProbesPlaced) -> None:
        k = self.n - e.done
        self.numbers["n"] = f"{k}, so Fₙ₋₂/Fₙ = {self.number(k - 2)}/{self.number(k)}" if k > 1 else "0"
        super().on_ProbesPlaced(e)
        if k == 2:
            # Either side of the middle would do, so there is nothing to work out.
            self.frames[-1].question = None

    def opening(self, e: ProbesPlaced, share: str) -> str:
        v1, v2 = self.xs(e.v1, e.v2)
        if self.n == 2:
            return (
                "Two evaluations are enough: place them close together "
                f"at the middle, at v₁ = {v1} and v₂ = {v2}."
            )
        return (
            f"Of the {self.number(self.n)} parts, count {self.number(self.n - 2)} in from each end: "
            f"v₁ = {v1} and v₂ = {v2}."
        )

    def reuse_reason(self, e: ProbesPlaced) -> str:
        k = self.n - e.done
        if k > 2:
            return f"stands {self.number(k - 2)} in, of the {self.number(k)} parts left"
        if k == 2:
            return "stands at the very middle, where the last probe can only go just beside it"
        return "is still inside a bracket that the plan has left wider than tol"


SCENE = FibonacciScene
