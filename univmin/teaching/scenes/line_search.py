"""What the line searches share: the line of sufficient decrease, the acceptable steps, and each trial."""

import math

import numpy as np

from univmin.analysis.sampling import affordable, sampler, spread
from univmin.base.wording import format_number
from univmin.methods.line_search import Downhill, LineStart, StepJudged, StepTried
from univmin.solving.events import Finished
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import Band, Dot, Mark, Path, tangent
from univmin.teaching.pictures.spans import hull
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scenes.writer import compared

SAMPLES = 400
MOST_BANDS = 30
# Any less of the view, and the trial would be left to a strip.
LEAST_FOCUS = 0.4
X0 = "x₀"


class LineScene(Scene):
    success = "Step accepted"
    reasons_after = True
    line: Downhill | None = None
    tried: StepTried

    def is_acceptable(self, alphas: np.ndarray) -> np.ndarray | None:
        """For the shading only. None if the run does not know f."""
        assert self.line is not None
        if (sample := sampler(self.problem)) is None:
            return None
        values = self.problem.sign * sample(self.line.x0 + self.line.way * alphas)
        low_enough: np.ndarray = (
            values <= self.line.value + self.problem.options["c1"] * alphas * self.line.slope
        )
        return low_enough

    def acceptable_steps(self, first: float, last: float) -> list[Mark]:
        assert self.line is not None
        count = max(20, min(SAMPLES, affordable(self.problem, 1) // (2 * self.run.nfev)))
        tried = [e.alpha for e in self.run.events if isinstance(e, StepTried) and first <= e.alpha <= last]
        alphas = np.unique([*spread(first, last, count), *tried])
        with np.errstate(all="ignore"):
            good = self.is_acceptable(alphas)
        if good is None:
            return []
        edges = np.flatnonzero(np.diff(np.concatenate(([0], good, [0])))).reshape(-1, 2)[:MOST_BANDS]
        return [
            Band("acceptable", hull(map(self.line.at, alphas[[start, end - 1]].tolist())))
            for start, end in edges
        ]

    def look_along(self, near: float, far: float) -> None:
        """A trial far up a wall would flatten the dip, so the heights are those of the part that gains."""
        reach, sample = 1.0, sampler(self.problem)
        if sample and math.isfinite(far - near):
            shares = np.linspace(LEAST_FOCUS, 1, 12)
            with np.errstate(all="ignore"):
                gains = (
                    self.problem.sign * sample(near + shares * (far - near)) <= self.heights[self.points[X0]]
                )
            reach = min(1.0, float(shares[gains].max(initial=0.0)) + 0.1)
        self.look_at(near, near + max(reach, LEAST_FOCUS) * (far - near), within=[far])

    def picture(self) -> list[Mark]:
        """The start, and what a step in the present focus is tested against."""
        assert self.line is not None
        line, (low, high) = self.line, self.context
        near, far = sorted(
            max((x - line.x0) * line.way, 0.0) for x in (low - (high - low) / 4, high + (high - low) / 4)
        )
        far = min(far, 1e307)
        decrease = Path(
            "decrease",
            (line.at(near), line.at(far)),
            tuple(line.highest(a, self.problem.options["c1"]) for a in (near, far)),
        )
        return [
            *self.acceptable_steps(near, far),
            decrease,
            tangent(line.x0, line.value, line.way * line.slope),
            Dot("node", line.x0, line.value, X0, "x0"),
        ]

    def on_LineStart(self, e: LineStart) -> None:
        step = self.problem.options["step"]
        way = next((event.way for event in self.run.events if isinstance(event, Downhill)), 1)
        self.look_at(*(self.problem.bounds or (e.x0 - way * step / 4, e.x0 + way * step)), e.x0)
        self.points = {X0: e.x0}
        self.purposes = (
            "It is the value that a step must improve on.",
            "Its sign gives the direction, and its size the gain to expect.",
        )
        text = (
            f"Start at x₀ = {self.x(e.x0)}. The aim is one step that is good enough, "
            "not the ‹minimum|maximum› itself."
        )
        self.show(e.line, "construct", text, [Dot("node", e.x0, None, X0, "x0")])

    def on_Downhill(self, e: Downhill) -> None:
        working = [self.slope_test(X0, e.way * e.slope, "<")]
        ask = self.ask(
            "Which way will the steps go?", e.way > 0, ("Left", "Right"), line="direction", working=working
        )
        self.line, self.numbers["way"] = e, "right" if e.way > 0 else "left"
        text = (
            f"‹Downhill|Uphill› is to the {self.numbers['way']}. "
            f"The tangent promises a gain of {format_number(-e.slope)} per unit of step; the line of sufficient "
            f"‹decrease|increase› asks for {format_number(self.problem.options['c1'])} of that."
        )
        self.show(e.line, "decide", text, self.picture(), working, ask)

    def try_step(self, e: StepTried) -> Mark:
        self.tried, self.points["u"], self.numbers["α"], self.notes = e, e.u, e.alpha, (e.line,)
        return Dot("trial", e.u, None, "u", f"{e.u}")

    def decrease_test(self) -> list[Working]:
        assert self.line is not None
        line, c1, alpha, value = (
            self.line,
            self.problem.options["c1"],
            self.tried.alpha,
            self.heights[self.tried.u],
        )
        asked = Working(
            "gain asked = c₁·α·|f′(x₀)| =",
            f"{format_number(c1)}·{format_number(alpha)}·{format_number(-line.slope)}",
        )
        if value == math.inf:
            return [asked, Working("gain ≥ gain asked", "no value at u", False)]
        test = compared("gain ≥ gain asked", line.value - value, "≥", line.value - line.highest(alpha, c1))
        return [asked, test]

    def trial_row(self, e: StepJudged) -> dict[str, float | str]:
        assert self.line is not None
        limit = self.problem.sign * self.line.highest(self.tried.alpha, self.problem.options["c1"])
        row = {"alpha": self.tried.alpha, **self.columns("u"), **self.f_columns("u"), "limit": limit}
        return {**row, "verdict": e.line.replace("too_high", "too little gain").replace("_", " ")}

    def result_marks(self, end: Finished) -> list[Mark]:
        if self.line is None:
            return []
        self.look_at(self.line.x0, end.x + (end.x - self.line.x0))
        return self.picture()

    def result_detail(self, end: Finished) -> str:
        return (
            f" α = {format_number(abs(end.x - self.line.x0), 7)}," if self.line and self.run.success else ""
        )
