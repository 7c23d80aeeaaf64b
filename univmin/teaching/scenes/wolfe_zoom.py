"""How the Wolfe search chooses a trial point between lo and hi: by a cubic, kept a margin from both."""

from dataclasses import dataclass

from univmin.methods.line_search import Downhill, StepTried
from univmin.methods.wolfe import MARGIN
from univmin.teaching.marks import Band, Dot, Mark, Polynomial
from univmin.teaching.scenes.writer import compare, length, where
from univmin.teaching.spans import hull
from univmin.teaching.steps import Check, Decision, Named


@dataclass(frozen=True)
class Zoom:
    line: Downhill
    tried: StepTried
    lo: Named
    hi: Named
    trial: Named

    @property
    def cubic(self) -> Polynomial:
        return Polynomial("cubic", self.lo.x, self.hi.x - self.lo.x, self.tried.coefficients, "cubic")

    @property
    def margin(self) -> float:
        return MARGIN * abs(self.hi.x - self.lo.x)

    @property
    def aim(self) -> float:
        """The cubic's minimum."""
        return self.line.at(self.tried.aim)

    @property
    def nearer_end(self) -> Named:
        return min(self.lo, self.hi, key=lambda end: abs(end.x - self.aim))

    def facts(self) -> list[str]:
        return [where(self.lo), where(self.hi, [self.lo]), f"margin = {length(self.margin)}"]

    def sentence(self) -> str:
        place = where(self.trial, (self.lo, self.hi))
        if self.tried.line == "midpoint":
            return (
                f"No cubic that fits lo and hi has a ‹minimum|maximum› between them. So go midway: {place}."
            )
        if self.tried.line == "margin":
            return (
                f"The cubic’s ‹minimum|maximum› is too near {self.nearer_end.name}. "
                f"So go a tenth of the bracket from that end, to {place}."
            )
        return f"The cubic that matches f and f′ at lo and hi has its ‹minimum|maximum› at {place}."

    def decision(self) -> Decision:
        if self.tried.line == "midpoint":
            return Decision(
                checks=[Check("Is there a cubic with a ‹minimum|maximum› between lo and hi?", False)],
                lead="Take the midpoint",
                formula=f"{self.trial.name} = (lo + hi) / 2",
                reason="That halves the bracket, whatever f is like.",
            )
        end = self.nearer_end
        check = Check(
            f"Is that ‹minimum|maximum› far enough from {end.name}?",
            self.tried.line == "cubic",
            compare("distance", abs(self.aim - end.x), "margin", self.margin),
        )
        return Decision(
            checks=[check],
            reason="The margin is a tenth of the bracket from lo to hi, so that the bracket must shrink.",
        )

    def chosen_marks(self) -> list[Mark]:
        u = self.tried.u
        if self.tried.line == "midpoint":
            return [Dot("trial", u, None, self.trial.name)]
        chosen = Dot("trial", u, self.cubic.at(u), self.trial.name)
        if self.tried.line == "cubic":
            return [chosen]
        return [
            Band("barred", hull((self.nearer_end.x, u)), "margin"),
            Dot("aim", self.aim, self.cubic.at(self.aim), note="cubic’s ‹minimum|maximum›"),
            chosen,
        ]
