"""A matrix game: the strategies as lines, the way along their envelope, and the opponent's reply."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from univmin.base.rationals import format_fraction, simple_fraction
from univmin.base.wording import format_number
from univmin.methods.matrix_game import (
    VALUE_DIGITS,
    dominated_by_mixtures,
    dominated_lines,
    dominated_of_the_two,
    saddle_points,
    solution_of,
)
from univmin.methods.minimax import MinimaxStart
from univmin.solving.events import Event, Finished, Point
from univmin.solving.matrix_game import PROBABILITIES, GameEnvelope
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, Path
from univmin.teaching.pictures.game_figure import GameFigure
from univmin.teaching.scenes.minimax import MinimaxScene
from univmin.teaching.scenes.on_envelope import opening, plus, times
from univmin.teaching.scenes.writer import MOST_DIGITS
from univmin.teaching.steps import Beat, Decision, Skipped, Step

# A sentence names at most this many dominated strategies. Details has more.
DOMINATED_NAMED = 2
DOMINATED_IN_DETAILS = 40
# Beyond this many strategies, a player's probabilities are not listed in full.
PROBABILITIES_LISTED = 6
# The player with two strategies maximizes just when that is the row player.
PLAYER = "the ‹column|row› player"
OPPONENT = "the ‹row|column› player"
DOMINATED = "A strategy that is never better than another is dominated."


class MatrixGameScene(MinimaxScene):
    bound_name = "the other axis"
    on_direction = f"While the envelope ‹falls|rises›, a larger ‹q|p› is better for {PLAYER}."

    def __init__(self, run: Record) -> None:
        self.game = cast(GameEnvelope, run.problem.f)
        self.solution = solution_of(run)
        self.figure = GameFigure(self.game, run.x)
        super().__init__(run)

    def family_drawn(self) -> GameFigure:
        return self.figure

    def data_drawn(self) -> list[Point]:
        return []

    def written(self, value: float, among: Sequence[float] = ()) -> str:
        return super().written(value, among) if simple_fraction(value) is None else format_fraction(value)

    def coefficient(self, value: float) -> str:
        return self.game.written(value)

    def weighted(self, first: float, second: float, weight: str) -> str:
        """Such as "2p − 3(1 − p)"."""
        return plus(
            times(self.coefficient(first), weight), times(self.coefficient(second), f"(1 − {weight})")
        )

    def as_line(self, line: int) -> str:
        first, second = self.game.ends[line].tolist()
        return f"{self.weighted(first, second, self.letter)} = {self.equation(line)}"

    def on_MinimaxStart(self, start: MinimaxStart) -> list[Step]:
        before = [self.drawing_step(), *self.dominance_steps()]
        mixtures = dominated_by_mixtures(self.game)
        self.figure.dominated = {*self.figure.dominated, *mixtures}
        first, *later = super().on_MinimaxStart(start)
        return [*before, self.naming_mixtures(first, mixtures), *later]

    def naming_mixtures(self, step: Step, mixtures: dict[int, tuple[int, int]]) -> Step:
        """Dominance by a mixture is seen only once the envelope is drawn."""
        if not mixtures:
            return step
        said = [
            f"{opening(self.name(line))} never touches F: "
            f"a mixture of {self.name(one)} and {self.name(other)} dominates it."
            for line, (one, other) in list(mixtures.items())[:DOMINATED_IN_DETAILS]
        ]
        others = f" Mixtures dominate {len(mixtures) - 1:,} more." if len(mixtures) > 1 else ""
        decision = replace(step.decision, reason=f"{step.decision.reason} {said[0]}{others}")
        return replace(step, decision=decision, working=said)

    def drawing_step(self) -> Step:
        first, second = self.game.two_names
        return Step(
            statement="draw",
            beat=Beat.CHOOSE,
            sentence=(
                f"{opening(PLAYER)} plays {first} with probability {self.letter}, and otherwise {second}. "
                f"Against each ‹row|column›, the expected payoff is then a straight line in {self.letter}."
            ),
            decision=Decision(
                lead=f"The expected payoff against {self.name(0)}",
                formula=self.as_line(0),
                reason="A payoff is what the column player pays the row player. Each line joins two of them.",
            ),
            marks=self.figure.strategies(active=[0]),
            points=[],
            working=[f"{self.name(line)}: {self.as_line(line)}" for line in self.figure.drawn],
            focus=self.figure.whole,
            tag="lines",
        )

    def dominance_steps(self) -> list[Step]:
        """One step, or none if no strategy is dominated."""
        lines = dominated_lines(self.game)
        pairs = [(self.name(line), self.name(by)) for line, by in lines.items()]
        if (own := dominated_of_the_two(self.game)) is not None:
            pairs.insert(0, (self.game.two_names[own], self.game.two_names[1 - own]))
        if not pairs:
            return []
        said = [opening(f"{name} is dominated by {by}") for name, by in pairs[:DOMINATED_IN_DETAILS]]
        ending = "A player loses nothing by leaving a dominated strategy out."
        if len(pairs) > DOMINATED_NAMED:
            ending = f"In all, {len(pairs):,} strategies can be left out in this way."
        self.figure.dominated = lines
        decision = (
            self.own_dominance(own) if own is not None else self.line_dominance(*next(iter(lines.items())))
        )
        step = Step(
            statement="dominated",
            beat=Beat.DECIDE,
            sentence=". ".join([*said[:DOMINATED_NAMED], ending]),
            decision=decision,
            marks=self.figure.strategies(active=list(lines.values())[:1] if own is None else ()),
            points=[],
            working=said,
            tag="dominated",
        )
        return [step]

    def line_dominance(self, line: int, by: int) -> Decision:
        rows = (
            f"{self.name(k)}: {', '.join(map(self.coefficient, self.game.ends[k].tolist()))}"
            for k in (line, by)
        )
        return Decision(
            lead=f"The payoffs of {self.name(line)} are never ‹higher|lower› than those of {self.name(by)}",
            formula="\n".join(rows),
            reason=f"{opening(OPPONENT)} wants ‹high|low› payoffs. {DOMINATED}",
        )

    def own_dominance(self, own: int) -> Decision:
        worse, better = (self.game.two_names[k] for k in (own, 1 - own))
        return Decision(
            lead="Along every line",
            formula=f"the payoff with {worse} is no ‹lower|higher› than with {better}",
            reason=f"{opening(PLAYER)} wants ‹low|high› payoffs. {DOMINATED}",
        )

    def introduction(self, start: MinimaxStart) -> tuple[str, Decision]:
        sentence = (
            f"{opening(OPPONENT)} would answer each {self.letter} with the ‹highest|lowest› line. "
            f"So {PLAYER} seeks the ‹lowest|highest› point of the ‹upper|lower› envelope F."
        )
        return sentence, Decision(
            lead=f"At {self.place(start.t)} the ‹highest|lowest› line is {self.name(start.top)}",
            formula=self.height_here(),
            reason=f"F({self.letter}) is the expected payoff that {PLAYER} can be sure ‹not to exceed|of›.",
        )

    def show(self, event: Event) -> Sequence[Step | Skipped]:
        if not isinstance(event, Finished):
            return super().show(event)
        reply = self.mixing_step() if len(self.solution.mixture) > 1 else self.one_line_step()
        self.steps.append(reply)
        return [reply, *super().show(event)]

    @property
    def value(self) -> str:
        return format_fraction(self.solution.value, VALUE_DIGITS)

    def reply_marks(self) -> list[Mark]:
        marks = self.figure.marks(list(self.solution.mixture), 0)
        if len(self.solution.mixture) > 1:
            level = self.problem.sign * self.solution.value
            marks.append(Path("fit", PROBABILITIES, (level, level), "their mixture"))
        return marks

    def reply_step(self, sentence: str, decision: Decision, tag: str, note: str = "") -> Step:
        step = self.step("mix", Beat.DECIDE, sentence, decision)
        marks = [*self.reply_marks(), Dot("best", self.here.x, self.here.f, self.letter, note)]
        return replace(step, marks=marks, focus=self.focus_for(self.here.x), tag=tag)

    def mixing_step(self) -> Step:
        (first, share), (second, _) = self.solution.mixture.items()
        slopes = (float(self.game.slopes[line]) for line in (first, second))
        sentence = (
            f"{OPPONENT} mixes {self.name(first)} and {self.name(second)}, which meet here, "
            f"so that their slopes cancel. The expected payoff is then {self.value} for every {self.letter}."
        )
        decision = Decision(
            lead=f"If {self.name(first)} has probability w, the mixture’s slope is",
            formula=f"{self.weighted(next(slopes), next(slopes), 'w')} = 0\nw = {format_fraction(share)}",
            reason=f"Against a horizontal line, no {self.letter} does better for {PLAYER}.",
        )
        return self.reply_step(sentence, decision, "mixture")

    def one_line_step(self) -> Step:
        [line] = self.solution.mixture
        side = int(self.game.has_two_rows)
        saddle = next((place for place in saddle_points(self.game) if place[side] == line), None)
        if saddle is None:
            sentence = f"{self.name(line)} is horizontal, so {OPPONENT} needs no mixture and plays it alone."
            decision = Decision(
                lead=f"The expected payoff against {self.name(line)}",
                formula=self.as_line(line),
                reason=f"Against a horizontal line, no {self.letter} does better for {PLAYER}.",
            )
            return self.reply_step(sentence, decision, "horizontal")
        row, column = saddle
        payoff = self.coefficient(self.game.payoffs[row][column])
        sentence = (
            f"The payoff {payoff} in {self.game.row_names[row]} and {self.game.column_names[column]} "
            "is a saddle point: the least in its row and the greatest in its column. "
            "Neither player needs to mix."
        )
        decision = Decision(
            lead="At a saddle point",
            formula=f"row minimum = column maximum = {payoff}",
            reason="Neither player gains by changing strategy while the other keeps to it.",
        )
        step = self.reply_step(sentence, decision, "saddle")
        # The first of the two strategies stands on the axis at 1.
        point = Dot("best", 1.0 - saddle[1 - side], self.here.f, note="saddle point")
        return replace(step, marks=[*step.marks, point])

    def probabilities(self, players: str, names: Sequence[str], shares: Sequence[float]) -> list[str]:
        if len(shares) <= PROBABILITIES_LISTED:
            return [f"{players}: ({', '.join(map(format_fraction, shares))})"]
        return [
            ", ".join(
                f"{name}: {format_fraction(share)}"
                for name, share in zip(names, shares, strict=True)
                if share
            )
        ]

    def on_Finished(self, end: Finished) -> Step:
        stretch, remark = self.best_stretch(end)
        if self.solution.has_other_mixtures:
            remark = f"More lines meet at this point, so {OPPONENT} has other mixtures that are as good."
        strategies = [
            *self.probabilities("rows", self.game.row_names, self.solution.rows),
            *self.probabilities("columns", self.game.column_names, self.solution.columns),
        ]
        in_decimals = format_number(self.solution.value, MOST_DIGITS)
        decision = Decision(
            lead="The optimal strategies, as probabilities",
            formula="\n".join(strategies),
            reason=f"When both play them, the expected payoff is the value, {in_decimals}. {remark}".strip(),
        )
        answer = Dot("answer", end.x, end.fun, note=f"value {self.value} at {self.place(end.x)}")
        return replace(
            self.step(end.line, Beat.RESULT, self.run.message, decision),
            marks=[*self.reply_marks(), *stretch, answer],
            focus=self.same_view(),
            tag="result",
        )


SCENE = MatrixGameScene
