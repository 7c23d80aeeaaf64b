"""Wolfe: both conditions on their charts, the growing step, and the cubics that zoom in."""

import math

import numpy as np

from univmin.analysis.sampling import sampler
from univmin.base.wording import format_number
from univmin.methods.line_search import StepJudged, StepTried
from univmin.methods.wolfe import MARGIN
from univmin.teaching.pictures.frames import Working
from univmin.teaching.pictures.marks import (
    Dot,
    Mark,
    Polynomial,
    bracket_marks,
    model_marks,
    spent_model,
    tangent,
    zone,
)
from univmin.teaching.pictures.spans import hull
from univmin.teaching.scenes.line_search import X0, LineScene
from univmin.teaching.scenes.writer import compared

FATES = {
    "accepted": "Accepted",
    "too_high": "It becomes hi",
    "no_better": "It becomes hi",
    "falling": "It becomes lo",
    "rising": "It becomes lo",
}
SAID = {
    "accepted": (
        "u gains what was asked, and the slope there is flat enough. Both conditions hold, "
        "so the step is accepted."
    ),
    "too_high": "u does not gain what was asked, so an acceptable step lies between lo and u. u becomes hi.",
    "no_better": (
        "u gains what was asked, but is too steep and is worse than lo, "
        "so an acceptable step lies between them. u becomes hi."
    ),
    "falling": (
        "u gains what was asked, but f still ‹falls|rises› steeply away from lo, "
        "so the step must go further. u becomes lo."
    ),
    "rising": (
        "u gains what was asked, but f is too steep there and has turned. u becomes lo, "
        "and the old lo becomes hi."
    ),
}


class WolfeScene(LineScene):
    lower_pane = "slope"

    @property
    def flat_enough(self) -> float:
        assert self.line is not None
        return -float(self.problem.options["c2"]) * self.line.slope

    def is_acceptable(self, alphas: np.ndarray) -> np.ndarray | None:
        assert self.line is not None
        low_enough, slopes = super().is_acceptable(alphas), sampler(self.problem, 1)
        if low_enough is None or slopes is None:
            return None
        both: np.ndarray = low_enough & (
            np.abs(slopes(self.line.x0 + self.line.way * alphas)) <= self.flat_enough
        )
        return both

    def picture(self) -> list[Mark]:
        self.points.setdefault("lo", self.points[X0])
        marks = [
            *super().picture(),
            *(Polynomial("flat", 0.0, 1.0, (side * self.flat_enough, 0.0), pane="slope") for side in (1, -1)),
        ]
        if "hi" in self.points:
            marks += bracket_marks(*hull((self.points["lo"], self.points["hi"])), ("", ""))[1:]
        for name in ("hi", "lo"):
            if (x := self.points.get(name)) is not None:
                slope = self.slopes.get(x, math.nan)
                marks += [tangent(x, self.heights[x], slope), Dot("node", x, self.heights[x], name, f"{x}")]
                marks += [] if math.isnan(slope) else [Dot("node", x, slope, name, f"′{x}", "slope")]
        return marks

    def zoom(self, e: StepTried) -> tuple[list[Mark], list[Working], str]:
        assert self.line is not None
        lo, hi = self.points["lo"], self.points["hi"]
        self.look_along(lo, hi)
        self.look_at(*self.focus, e.u, within=[hi, self.points[X0]])
        model, (a, b) = Polynomial("cubic", lo, hi - lo, e.coefficients), hull((lo, hi))
        marks = [*self.picture(), *model_marks(model, [(x, self.heights[x]) for x in (lo, hi)])]
        margin, u = MARGIN * (b - a), self.x(e.u, (lo, hi))
        marks += [
            *zone("barred", (a, a + margin), 0.93, "margin"),
            *zone("barred", (b - margin, b), 0.93, "margin"),
        ]
        text = {
            "cubic": f"The cubic that matches f and f′ at lo and hi is ‹lowest|highest› at u = {u}.",
            "margin": (
                f"The cubic points to {self.x(self.line.at(e.aim), (lo, hi))}, "
                f"so near an end that little would be gained. Go to the margin, u = {u}."
            ),
            "midpoint": (
                f"No cubic with a ‹minimum|maximum› inside fits lo and hi, so take the midpoint, u = {u}."
            ),
        }[e.line]
        return (
            marks,
            [*self.formula_of(model, "lo"), Working("margin = |hi − lo|/10 =", format_number(margin))],
            text,
        )

    def on_StepTried(self, e: StepTried) -> None:
        self.points.pop("u", None)
        if "hi" in self.points:
            marks, working, text = self.zoom(e)
        else:
            x0 = self.points[X0]
            self.look_along(x0, e.u + (e.u - x0) / 3)
            marks, working = self.picture(), []
            lead = (
                "Try the first step,"
                if e.line == "first"
                else "No acceptable step is enclosed yet, so double the step to"
            )
            text = f"{lead} α = {format_number(e.alpha)}, and go to u = {self.x(e.u, [x0])}."
        ask = self.ask("Where will the next trial u fall?", e.u, line="choose", working=working, marks=marks)
        self.purposes = (
            "The first condition is that this be on or ‹under|over› the line of sufficient "
            "‹decrease|increase›.",
            "The second condition is that this be between the two level lines.",
        )
        self.show(
            e.line,
            "construct",
            text,
            [*marks, self.try_step(e)],
            working,
            None if e.line == "first" else ask,
            e.line,
        )

    def on_StepJudged(self, e: StepJudged) -> None:
        assert self.line is not None
        u, lo, working = self.tried.u, self.points["lo"], self.decrease_test()
        if not math.isnan(slope := self.slopes.get(u, math.nan)):
            working.append(compared("|f′(u)| ≤ c₂·|f′(x₀)|", abs(slope), "≤", self.flat_enough))
            working.append(self.f_test(("u", self.heights[u]), ">", ("lo", self.heights[lo])))
        fates = list(dict.fromkeys(FATES.values()))
        ask = self.ask("What becomes of u?", fates.index(FATES[e.line]), fates, line="test", working=working)
        row = {**self.trial_row(e), **self.f_columns("u", order=1)}
        row["verdict"] = row.pop("verdict")
        if e.line != "accepted":
            ends = (("lo", e.lo), ("hi", e.hi))
            real = self.problem.arithmetic.real
            self.points |= {name: float(real(self.line.at(step))) for name, step in ends if step is not None}
        text = SAID[e.line]
        if working[1].passed and e.line == "too_high":
            text, ask = "f′ has no value at u, so the step cannot be judged. u becomes hi.", None
        role = "best" if e.line == "accepted" else "node"
        marks = [*spent_model(self.stage), Dot(role, u, self.heights[u], "u", f"{u}"), *self.picture()]
        marks += [] if math.isnan(slope) else [Dot(role, u, slope, "u", pane="slope")]
        self.show(
            e.line, "decide", text, marks, working, ask, "accepted" if e.line == "accepted" else "refused"
        )
        self.tabulate(row)


SCENE = WolfeScene
