"""What is said and drawn of lines and of games, against the lines themselves."""

import random
import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest

import univmin
from tests.records import record_of, script_of
from univmin.teaching.fields import run_of
from univmin.teaching.marks import Dot, Lines, Path, Polynomial
from univmin.teaching.texts import text_of

NUMBER = r"−?[\d.]+(?:/\d+|e−?\d+)?"
NAME = r"(?:L|[Rr]ow |[Cc]olumn )(\d+)"


def number(text):
    return float(Fraction(text.replace("−", "-")))


def near(value):
    return pytest.approx(value, rel=1e-3, abs=1e-9)


class Told:
    """A script, with the slopes and intercepts that its run was given."""

    def __init__(self, run, slopes, intercepts, sign):
        self.run = run
        self.script = script_of(run)
        self.slopes = np.array(slopes, dtype=float)
        self.intercepts = np.array(intercepts, dtype=float)
        self.sign = sign
        self.steps = list(zip(self.script.runs[0].steps, self.script.teaching.explanations, strict=True))

    def height(self, name, t):
        return self.slopes[int(name) - 1] * t + self.intercepts[int(name) - 1]

    def envelope(self, t):
        return self.sign * (self.sign * (self.slopes * t + self.intercepts)).max()

    def marks(self, picture):
        return [self.script.marks[k] for k in picture.marks]

    def found(self, pattern):
        return [match for step, _ in self.steps if (match := re.search(pattern, step.sentence))]


@cache
def told_lines():
    rng = random.Random(6)
    found = []
    for _ in range(50):
        slopes, intercepts = np.array(
            [[rng.randint(-4, 4), rng.randint(-5, 5)] for _ in range(rng.randint(1, 8))]
        ).T
        sign = rng.choice([1, -1])
        bounds = rng.choice([None, None, (rng.randint(-6, 0), rng.randint(0, 6))])
        run = univmin.minimax(slopes, intercepts, rng.randint(-7, 7), bounds, sign < 0)
        found.append(Told(run, slopes, intercepts, sign))
    return found


@cache
def told_games():
    rng = random.Random(7)
    found = []
    for _ in range(60):
        ends = np.array([[rng.randint(-3, 4), rng.randint(-3, 4)] for _ in range(rng.randint(2, 6))])
        two_rows = len(ends) == 2 or rng.random() < 0.5
        payoffs = ends.T if two_rows else ends
        game = univmin.matrix_game(payoffs)
        told = Told(game.run, ends[:, 0] - ends[:, 1], ends[:, 1], -1 if two_rows else 1)
        found.append((payoffs, game, told))
    return found


def all_told():
    return [*told_lines(), *(told for _, _, told in told_games())]


def test_the_curve_the_lines_and_the_points_are_the_right_way_up():
    for told in all_told():
        for step, _ in told.steps:
            view = told.script.views[step.picture.view]
            [pane] = view.panes
            ts = np.interp(pane.curve.across, (0, 1e4), view.x.range)
            drawn = pane.y.range[0] + np.array(pane.curve.up) / 1e4 * np.ptp(pane.y.range)
            slack = 1e-3 * (np.ptp(pane.y.range) + np.ptp(view.x.range))
            assert np.abs(drawn - [told.envelope(t) for t in ts])[::20].max() < slack
            for mark in told.marks(step.picture):
                if isinstance(mark, Dot) and mark.role in ("best", "answer"):
                    assert mark.y == near(told.envelope(mark.x))
                    assert pane.y.range[0] < mark.y < pane.y.range[1]
                elif isinstance(mark, Lines):
                    for name, slope, intercept in zip(mark.names, mark.slopes, mark.intercepts, strict=False):
                        assert (intercept, slope + intercept) == (
                            told.height(name[1:], 0),
                            told.height(name[1:], 1),
                        )
                elif isinstance(mark, Path) and (name := re.match(NAME, mark.note)):
                    assert (mark.xs, mark.ys) == ((0, 1), (told.height(name[1], 0), told.height(name[1], 1)))


def test_checks_of_slopes_are_true():
    checked = 0
    for told in all_told():
        for check in (check for _, explanation in told.steps for check in explanation.decision.checks):
            if asked := re.fullmatch(rf"Does {NAME} (fall|rise) to the (left|right)\?", check.question):
                slope = told.slopes[int(asked[1]) - 1]
                change = slope if asked[3] == "right" else -slope
                assert check.answer == (change < 0 if asked[2] == "fall" else change > 0)
                assert number(re.search(NUMBER, check.comparison)[0]) == slope
                assert ("negative" in check.comparison, "positive" in check.comparison) == (
                    slope < 0,
                    slope > 0,
                )
                checked += 1
    assert checked > 200


def test_crossings_and_moves_are_as_said():
    crossings = moves = 0
    for told in all_told():
        for said in told.found(rf"Follow {NAME} to the \w+: .*?{NAME}.* [tpq] = ({NUMBER})\.$"):
            t = number(said[3])
            assert [told.height(said[1], t), told.height(said[2], t)] == pytest.approx(
                [told.envelope(t)] * 2, abs=0.02
            )
            crossings += 1
        for said in told.found(
            rf"[tpq] = ({NUMBER})\. The envelope (falls|rises) from ({NUMBER}) to (−?[\d./]*\d)"
        ):
            assert (said[2] == "falls") == (number(said[4]) < number(said[3])) == (told.sign > 0)
            assert number(said[4]) == pytest.approx(told.envelope(number(said[1])), abs=0.02)
            moves += 1
    assert moves > crossings > 50


def students_answer(question, here, maximize):
    """From the facts and the rule alone."""
    facts = " ".join(question.facts)
    slopes = [number(slope) for slope in re.findall(rf"slope ({NUMBER})", facts)]
    sign = -1 if maximize else 1
    if "Which way" in question.prompt:
        return int(sign * slopes[0] < 0)
    if "move on" in question.prompt:
        return int(sign * slopes[0] * (1 if "right" in facts else -1) >= 0)
    if "Which line" in question.prompt:
        ahead = [number(t) - here for t in re.findall(rf"[tpq] = ({NUMBER})", facts)]
        beyond = [-sign * slope * np.sign(ahead[0]) for slope in slopes] or [0] * len(ahead)
        return min(range(len(ahead)), key=lambda k: (abs(ahead[k]), beyond[k]))
    equations = [
        univmin.formula(re.sub("[tpq]", "x", fact.partition(": ")[2]) + " + 0x") for fact in question.facts
    ]
    (c, d), *others = [(line(1) - line(0), line(0)) for line in equations]
    return min(((d - e) / (s - c) for s, e in others), key=lambda t: abs(t - here))


def test_a_student_can_answer_from_the_facts_and_the_picture_gives_nothing_away():
    prompts = set()
    for told in all_told():
        for question in filter(None, (explanation.question for _, explanation in told.steps)):
            marks = told.marks(question.picture)
            [here] = [mark for mark in marks if isinstance(mark, Dot) and mark.role != "payoff"]
            if "move next" in question.prompt:
                rises = told.sign * number(question.facts[0].split()[-1]) > 0
                assert question.answer == record_of(told.run).problem.bounds[0 if rises else 1]
            else:
                assert students_answer(question, here.x, told.sign < 0) == near(question.answer)
            if "Which way" in question.prompt:
                assert not any(mark.role == "faded" for mark in marks)
            prompts.add(re.sub(rf"{NAME}|\b[tpq]\b", "", question.prompt.removeprefix("Maximizing. ")))
    assert len(prompts) == 5


def test_every_step_lights_a_line():
    assert all(explanation.lit for told in all_told() for _, explanation in told.steps)


def test_dominated_strategies_are_all_named_and_truly_dominated():
    for payoffs, _, told in told_games():
        gains = {"row": payoffs, "column": -payoffs.T}
        said = [
            line.lower().split()
            for _, explanation in told.steps
            for line in explanation.working
            if "dominated" in line
        ]
        for noun, worse, *_, better in said:
            assert (gains[noun][int(worse) - 1] <= gains[noun][int(better) - 1]).all()
        for noun, rows in gains.items():
            distinct = {tuple(row) for row in rows}
            kept = [
                row for row in distinct if sum(np.less_equal(row, other).all() for other in distinct) == 1
            ]
            assert sum(words[0] == noun for words in said) == len(rows) - len(kept)


@pytest.mark.parametrize("flip", [lambda game: game, lambda game: -game.T])
def test_a_line_that_misses_the_envelope_is_dominated_by_a_mixture(flip):
    # Half of each of the first two columns gives (2, 2). That beats (3, 2.5). No mixture beats (1, 3).
    run = univmin.matrix_game(flip(np.array([[4, 0, 3, 1], [0, 4, 2.5, 3]]))).run
    said = [
        line for each in script_of(run).teaching.explanations for line in each.working if "mixture" in line
    ]
    assert [re.findall(NAME, line) for line in said] == [["3", "1", "2"]]


def test_a_saddle_point_is_named_just_when_there_is_one():
    count = 0
    for payoffs, game, told in told_games():
        said = told.found(rf"The payoff ({NUMBER}) in row (\d) and column (\d) is a saddle point")
        assert bool(said) == (payoffs.min(axis=1).max() == payoffs.max(axis=0).min())
        for match in said:
            row = payoffs[int(match[2]) - 1]
            column = payoffs[:, int(match[3]) - 1]
            assert number(match[1]) == row.min() == column.max() == game.value
            count += 1
    assert 10 < count < 50


def test_a_game_ends_with_strategies_in_fractions_that_achieve_its_value_exactly():
    for payoffs, _, told in told_games():
        step, explanation = told.steps[-1]
        value = Fraction(re.search(r"game is (\S+)\. ", step.sentence)[1].replace("−", "-"))
        rows, columns = (
            np.array([Fraction(share) for share in shares.split(", ")])
            for shares in re.findall(r"\((.*)\)", explanation.decision.formula)
        )
        assert sum(rows) == sum(columns) == 1
        assert min(rows @ payoffs.astype(object)) == max(payoffs.astype(object) @ columns) == value


def test_the_fit_beside_the_chart_marks_its_largest_errors():
    script = script_of(preset("best-worst-case-fit"))
    marks = [
        script.marks[k] for k in script.runs[0].steps[-1].picture.marks if script.marks[k].pane == "data"
    ]
    [fit] = [mark for mark in marks if isinstance(mark, Polynomial)]
    errors = {mark.xs[0]: mark.ys[0] - fit.at(mark.xs[0]) for mark in marks if mark.role == "miss"}
    assert script.runs[0].steps[-1].picture.beside and errors == {3: near(2.5 / 7), 4: near(-2.5 / 7)}
    assert [(mark.x, mark.y) for mark in marks if isinstance(mark, Dot)] == [
        (1, 1.2),
        (2, 1.9),
        (3, 3.4),
        (4, 3.7),
    ]
    assert script_of(preset("seven-lines")).runs[0].steps[0].picture.beside is None


def test_many_lines_are_thinned_and_the_page_says_so():
    points = np.linspace(-1, 1, 2000)
    run = univmin.minimax(2 * points, -points * points, -2)
    script = script_of(run)
    assert script.step_count < 400 and len(run.table) == 1000
    assert max(len(mark.slopes) for mark in script.marks if isinstance(mark, Lines)) <= 120
    assert "of the 2,000 lines are drawn" in script.notices[0] and "1,000 corners" in script.notices[1]


def preset(link):
    return run_of("minimax", next(each.fields for each in text_of("minimax").presets if each.link == link))


def sentences(link):
    return " ".join(step.sentence for step in script_of(preset(link)).runs[0].steps)


def test_the_examples_show_what_they_say():
    seven = preset("seven-lines")
    assert seven.nfev == 4 and len(seven.problem.f.pieces) == 5
    assert preset("a-flat-bottom").bracket == pytest.approx((-4 / 3, 2))
    assert "L3 and L2 cross it at the same point" in sentences("three-lines-through-one-point")
    assert preset("no-minimum").status == "unbounded"
    assert preset("maximizing-within-bounds").status == "at_upper_bound"
    assert "by column 2. Column 3 is dominated by column 4." in sentences("a-2-by-4-game")
    assert "lowest point of the upper envelope" in sentences("a-4-by-2-game")
    assert "is a saddle point" in sentences("a-saddle-point")
    assert "plays Kick left with probability 1/3" in sentences("penalty-kicks")
