"""The books' figure of a game: two upright axes that carry the payoffs, and a line for each strategy."""

from collections.abc import Collection, Sequence

from univmin.solving.matrix_game import PROBABILITIES, GameEnvelope
from univmin.teaching.marks import Dot, Highlight, Mark, Path, Upright
from univmin.teaching.pictures.family import LINES_NAMED, Family
from univmin.teaching.spans import hull
from univmin.teaching.steps import Focus

# With more lines than these, the payoffs are not written on the axes.
PAYOFFS_WRITTEN = 8
# Room outside each axis, for its payoffs.
BESIDE_AN_AXIS = 0.04


class GameFigure(Family):
    def __init__(self, game: GameEnvelope, end: float) -> None:
        super().__init__(game, 0.0, end, PROBABILITIES)
        self.game = game
        # The lines that are drawn paler from now on.
        self.dominated: Collection[int] = ()
        self.span = (-BESIDE_AN_AXIS, 1 + BESIDE_AN_AXIS)
        payoffs = game.sign * game.ends[self.drawn]
        self.whole = Focus(xs=self.span, heights=hull(payoffs.ravel().tolist()))

    def lines(self, role: str, which: Sequence[int], *, named: bool) -> list[Mark]:
        marks: list[Mark] = []
        for line in which:
            at_one, at_zero = (self.game.sign * self.game.ends[line]).tolist()
            note = self.game.name(line) + (", dominated" if line in self.dominated else "")
            marks.append(Path(role, PROBABILITIES, (at_zero, at_one), note if named else ""))
        return marks

    def frame(self) -> list[Mark]:
        first, second = self.game.two_names
        marks: list[Mark] = [
            Upright("payoff", 0.0, note=f"only {second}"),
            Upright("payoff", 1.0, note=f"only {first}"),
        ]
        if self.total <= PAYOFFS_WRITTEN:
            for probability, payoffs in zip((1.0, 0.0), self.game.ends.T.tolist(), strict=True):
                marks += [
                    Dot("payoff", probability, self.game.sign * payoff, note=self.game.written(payoff))
                    for payoff in sorted(set(payoffs))
                ]
        return marks

    def strategies(self, active: Sequence[int] = (), rivals: Sequence[int] = ()) -> list[Mark]:
        """The figure, with its envelope not yet picked out."""
        others = [line for line in self.drawn if line not in active and line not in rivals]
        named = self.total <= LINES_NAMED
        return [
            *self.frame(),
            *self.lines("active", active, named=True),
            *self.lines("crossing", rivals, named=True),
            *self.lines("strategy", [line for line in others if line not in self.dominated], named=named),
            *self.lines("line", [line for line in others if line in self.dominated], named=named),
        ]

    def marks(self, active: Sequence[int], direction: int, rivals: Sequence[int] = ()) -> list[Mark]:
        envelope = Highlight("envelope", PROBABILITIES, "‹upper|lower› envelope F")
        return [*self.strategies(active, rivals), envelope]
