"""The game: what it claims is true, and nobody beats Fibonacci's guarantee."""

import random
import re
from itertools import pairwise

import numpy as np
import pytest

import univmin
from tests.records import script_of, steps_of
from univmin import InputError
from univmin.exports.page import compact_json
from univmin.exports.saved import from_json, to_json
from univmin.methods.learner import ProbeJudged, hint, judge
from univmin.methods.section import ProbesPlaced
from univmin.teaching.game import KINDS, Game
from univmin.teaching.scripts.page import page_script

FIBONACCI = [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]
XS = np.linspace(0, 10, 20_001)


def played(kind, seed, budget, choose):
    game = Game(kind, seed, budget, [])
    while not game.over:
        game = Game(kind, seed, budget, [*(x for x, _ in game.points), choose(game)])
    return game


def anywhere(rng):
    return lambda game: rng.uniform(0, 10)


def inside(rng):
    return lambda game: rng.uniform(*game.run.bracket)


def nearly_fibonacci(rng):
    def choose(game):
        (a, b), left = game.run.bracket, game.start.budget - len(game.points)
        if not game.points:
            return 10 * FIBONACCI[left - 2] / FIBONACCI[left] + rng.gauss(0, 1e-3)
        far = max(a, b, key=lambda end: abs(end - game.run.x))
        share = FIBONACCI[left - 2] / FIBONACCI[left] if left > 1 else 1e-3
        return game.run.x + (far - game.run.x) * share * rng.uniform(0.999, 1.001)

    return choose


def by_hints(rng):
    def choose(game):
        _, golden, vertex, _ = hint(game.start, game.points)
        return golden if vertex is None or min(abs(vertex - x) for x, _ in game.points) < 1e-3 else vertex

    return choose


@pytest.mark.parametrize("strategy", [anywhere, inside, nearly_fibonacci, by_hints])
def test_nobody_beats_fibonaccis_guarantee(strategy):
    rng = random.Random(3)
    for budget in [*range(4, 13)] * 5:
        game = played("opponent", 0, budget, strategy(rng))
        a, b = game.run.bracket
        assert b - a >= 10 / FIBONACCI[budget] - 1e-12
        # The answers were those of a unimodal function.
        f = game.run.problem.f
        assert [f(x) for x, _ in game.points] == pytest.approx([y for _, y in game.points], abs=1e-9)
        falls = np.diff(f.sample(XS)) < 0
        assert np.count_nonzero(np.diff(falls)) <= 1 and a <= XS[np.argmin(f.sample(XS))] <= b


@pytest.mark.parametrize("budget", [4, 7, 12])
def test_fibonacci_search_meets_it(budget):
    standings = played("opponent", 0, budget, anywhere(random.Random(1))).standings()
    [fibonacci] = [standing for standing in standings if standing.player == "Fibonacci search"]
    assert 1 - 1e-9 <= fibonacci.uncertainty * FIBONACCI[budget] / 10 < 1.15


@pytest.mark.parametrize("kind", KINDS)
def test_the_standings_are_those_of_the_race_and_no_rival_plans_beyond_the_budget(kind):
    for budget in (4, 5, 11, 20):
        game = played(kind, budget, budget, anywhere(random.Random(budget)))
        for standing, entrant in zip(game.standings(), game.race.entrants, strict=True):
            run = entrant.run
            assert standing.player == entrant.name
            assert standing.best_value == min(value for _, value in run.evaluations)
            assert run.nfev <= budget
            if run.method in ("golden", "fibonacci"):
                assert {e.planned for e in run.events if isinstance(e, ProbesPlaced)} == {budget - 1}
                assert run.nfev == budget


@pytest.mark.parametrize("kind", ["smooth", "kinked", "valleys"])
def test_the_minimum_is_always_where_the_values_are_said_to_prove_it(kind):
    rng = random.Random(5)
    for seed in range(25):
        game = played(kind, seed, 8, anywhere(rng))
        x = XS[np.argmin(game.run.problem.f.sample(XS))]
        proofs = [event for event in game.run.events if isinstance(event, ProbeJudged)]
        assert all(any(a - 1e-3 <= x <= b + 1e-3 for a, b in proof.stretches) for proof in proofs)
        rooms = [sum(b - a for a, b in proof.stretches) for proof in proofs]
        assert all(after <= before + 1e-12 for before, after in pairwise(rooms))


def test_the_hints_are_golden_section_and_the_vertex():
    game = Game("smooth", 0, 9, [])
    points = [(x, (x - 4.2) ** 2) for x in (2.0, 5.0, 7.0, 9.0)]
    assert judge(game.start, points)[1:3] == (2, 7)
    assert hint(game.start, points)[1:3] == pytest.approx((5 - 3 * 0.381966, 4.2))


@pytest.mark.parametrize("kind", KINDS)
def test_a_game_is_a_run_that_is_saved_and_raced_at_equal_cost(kind):
    game = played(kind, 2, 6, anywhere(random.Random(2)))
    assert script_of(from_json(to_json(game.run))) == script_of(game.run)
    race = univmin.load(to_json(game.race))
    assert [row["cost"] for row in race.table] == [6] * 4 and race.table[0]["method"] == "You"


def test_a_seed_keeps_its_function():
    assert (
        Game("smooth", 4, 7, [3]).points[0][1]
        == Game("smooth", 4, 5, [3]).points[0][1]
        != Game("smooth", 5, 7, [3]).points[0][1]
    )


def test_nothing_of_the_curve_is_sent_before_the_end():
    script = page_script(
        "play", {"kind": "kinked", "seed": "3", "budget": "5", "probes": "2 7", "hints": "on"}
    )
    assert not any(pane.curve.across for view in script.views for pane in view.panes)
    assert "max(" not in compact_json(script) and script.teaching.review is None


@pytest.mark.parametrize(
    ("game", "cause"),
    [
        (("smoth", 1, 7, []), "Did you mean smooth"),
        (("smooth", 1, 99, []), "from 4 to 20"),
        (("smooth", 1, 7, [11]), "outside"),
        (("opponent", 1, 7, [2, 2]), "already known"),
    ],
)
def test_bad_input_names_its_cause(game, cause):
    with pytest.raises(InputError, match=cause):
        Game(*game)


@pytest.mark.parametrize(
    ("points", "said", "bracket"),
    [
        # With seed 1 the minimum is near 1.9.
        ([2, 10], "your point is an end", (0, 10)),
        ([2, 0], "your point is an end", (0, 10)),
        ([10, 5], "the old best is an end", (0, 10)),
        ([5, 2], "narrows to [0, 5]", (0, 5)),
        ([2, 5, 8], "already discarded", (0, 5)),
    ],
)
def test_each_point_is_told_for_what_it_proved(points, said, bracket):
    game = Game("kinked", 1, 7, points)
    sentence = steps_of(game.run)[-2].sentence
    assert game.run.bracket == bracket and said in sentence
    assert ("already" in sentence) == (not bracket[0] <= points[-1] <= bracket[1])


@pytest.mark.parametrize("kind", KINDS)
def test_a_game_ends_on_the_learners_points_with_the_curve_and_its_words_stay_within_the_budget(kind):
    xs = [0.1 + 0.2, 7.7, 4.4, 10, 3.3]
    fields = {"kind": kind, "seed": "4", "budget": "5", "probes": " ".join(map(str, xs))}
    game = page_script("play", {**fields, "show": "game"})
    last = game.runs[0].steps[-1].picture
    assert {game.marks[k].x for k in last.marks if game.marks[k].shape == "dot"} == set(xs)
    assert len(game.views[last.view].panes[0].curve.across) > 100

    race = page_script("play", fields)
    assert race.racing.same_scale and not any("efault" in notice for notice in race.notices)
    said = [step.sentence for script in (game, race) for run in script.runs for step in run.steps]
    for explanation in game.teaching.explanations:
        said += [explanation.decision.formula, explanation.decision.reason, *explanation.numbers.values()]
    said += [cell for row in game.teaching.iterations.rows for cell in row.cells]
    text = " ".join(said)
    assert not re.search(r"\d{11}|asked for", text)
    assert max(int(count) for count in re.findall(r"(\d+) (?:evaluation|iteration)", text)) == 5


def test_the_sawtooth_is_drawn_under_the_curve_and_through_the_learners_points():
    game = played("valleys", 6, 9, anywhere(random.Random(6)))
    [sawtooth] = [mark for mark in steps_of(game.run)[-1].marks if mark.role == "sawtooth"]
    assert sawtooth.xs == pytest.approx(sorted(sawtooth.xs))
    cones = [y - game.start.lipschitz * np.abs(XS - x) for x, y in game.points]
    assert np.interp(XS, sawtooth.xs, sawtooth.ys) == pytest.approx(np.max(cones, axis=0))
    assert (np.max(cones, axis=0) <= game.run.problem.f.sample(XS) + 1e-12).all()
