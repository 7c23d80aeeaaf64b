import csv
import io
import json
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

import univmin
from tests.cases import each
from tests.records import script_of
from univmin import InputError, matrix_game
from univmin.cli import main


def assert_optimal(game, payoffs):
    payoffs = np.array(payoffs, dtype=float)
    slack = 1e-12 * np.abs(payoffs).max()
    for shares in (game.rows, game.columns):
        assert min(shares) >= 0 and sum(shares) == pytest.approx(1)
    assert (game.rows @ payoffs).min() == pytest.approx(game.value, abs=slack)
    assert (payoffs @ game.columns).max() == pytest.approx(game.value, abs=slack)
    assert game.run.success and game.run.fun == pytest.approx(game.value, abs=slack)


def value_by_linprog(payoffs):
    rows, columns = payoffs.shape
    found = linprog(
        [*np.zeros(rows), -1],
        A_ub=np.column_stack([-payoffs.T, np.ones(columns)]),
        b_ub=np.zeros(columns),
        A_eq=[[*np.ones(rows), 0]],
        b_eq=[1],
        bounds=[*[(0, None)] * rows, (None, None)],
    )
    return -found.fun


@each("games")
def test_cases(case):
    for given in (case["payoffs"], case["text"], np.array(case["payoffs"])):
        game = matrix_game(given)
        assert game.value == float(Fraction(case["value"]))
        assert f"The value of the game is {case['value']}." in game.run.message
        assert_optimal(game, case["payoffs"])


def test_random_games_with_many_ties_agree_with_linprog():
    rng = random.Random(3)
    entries = [lambda: rng.randint(-2, 2), lambda: rng.randint(-3, 3) / 10, lambda: rng.gauss(0, 50)]
    for _ in range(240):
        entry = rng.choice(entries)
        payoffs = np.array([[entry(), entry()] for _ in range(rng.randint(1, 7))])
        payoffs = rng.choice([payoffs, payoffs.T])
        game = matrix_game(payoffs)
        assert game.value == pytest.approx(value_by_linprog(payoffs), abs=1e-7)
        assert_optimal(game, payoffs)


def test_rounding_decides_no_tie():
    # In floats, these three lines miss a common point.
    game = matrix_game([[0.0, 0.5, 0.6], [0.8, 0.3, 0.2]])
    assert game.run.bracket == (0.5, 0.5) and game.value == 0.4 and game.run.nfev == 2
    assert "value=1/5, rows=(2/5, 3/5)" in repr(matrix_game([["1/2", 0], [0, Fraction(1, 3)]]))


@pytest.mark.parametrize(
    "payoffs",
    [
        [[1e150, -1e150], [-1e150, 1e150]],
        [[1e-300, 0], [0, 1e150]],
        [[1, -1e20], [0, 2]],
        [[5e-324, 0], [0, 0]],
    ],
)
def test_extreme_payoffs(payoffs):
    game = matrix_game(payoffs)
    assert_optimal(game, payoffs)
    assert "univmin.Player" in game.run.to_html()


@pytest.mark.parametrize(
    ("payoffs", "cause"),
    [
        (np.eye(3), "3 rows and 3 columns.*two rows or two columns"),
        ([[1, 2], [3]], "Row 2 has 1 payoff"),
        ([[1, float("nan")], [3, 4]], "row 1, column 2 must be a finite"),
        ([[1, 2], [3, 1e200]], "row 2, column 2 must be no larger"),
        ([1, 2], "rows of numbers"),
        (["12", "34"], "rows of numbers"),
        (None, "rows of numbers"),
        ([], "no payoffs"),
        (np.ones((2, 1001)), "the limit is 1,000"),
    ],
)
def test_refusals(payoffs, cause):
    with pytest.raises(InputError, match=cause):
        matrix_game(payoffs)


LABELLED = ",=Left,<b>Right</b>\nUp & away,1/3,-1\nDown,0,2\nStay_put,-5,-5"


def test_a_game_saves_and_loads_whole():
    run = matrix_game(LABELLED).run
    loaded = univmin.load(run.to_json())
    assert json.loads(run.to_json())["version"] == 2
    assert (loaded.to_json(), loaded.message, loaded.table) == (run.to_json(), run.message, run.table)
    assert script_of(loaded) == script_of(run)


@pytest.mark.parametrize(
    "damage",
    [
        {"payoffs": [[1, 2], [3, 4]]},
        {"payoffs": [[1]]},
        {"maximize": True},
        {"bounds": None},
        {"row_labels": 3},
    ],
)
def test_a_damaged_game_is_refused(damage):
    data = json.loads(matrix_game(LABELLED).run.to_json())
    with pytest.raises(InputError):
        univmin.load(json.dumps(data | damage))


def test_a_point_at_infinity_is_damage():
    data = json.loads(matrix_game(LABELLED).run.to_json())
    data["events"][1]["t"] = "inf"
    with pytest.raises(InputError, match="damaged"):
        univmin.load(json.dumps(data))


def test_labels_stay_text_in_the_exports():
    run = matrix_game(",=Left,<b>Right</b> & co\nUp,3,-1\nDown,0,2").run
    assert list(csv.reader(io.StringIO(run.to_csv()))) == [
        ["n", "p", "F", "bottom line"],
        ["1", "0.0", "0.0", "'=Left"],
        ["2", str(1 / 3), "1.0", "<b>Right</b> & co"],
    ]
    assert r"\& co" in run.to_latex() and "<b>Right" not in run.to_html()


def test_the_command(tmp_path, capsys):
    file = tmp_path / "game.txt"
    file.write_text("2 1 0 -2\n1 0 3 2\n")

    def command(*flags):
        return main(["minimax", str(file), *flags]), "".join(capsys.readouterr())

    data = json.loads(command("--game", "--json")[1])
    assert (data["value"], data["rows"], data["columns"]) == (0.4, [0.4, 0.6], [0, 0.8, 0, 0.2])
    assert "0, 4/5, 0, 1/5" in command("--game")[1]
    code, said = command()
    assert code == 2 and "add --game" in said
    assert command("--game", "--maximize")[0] == 2
    file.write_text("3 0\n-1 8\n")
    data = json.loads(command("--maximize", "--bounds", "-1", "1", "--json")[1])
    assert (data["x"], data["fun"], data["status"]) == (1, 3, "at_upper_bound")
