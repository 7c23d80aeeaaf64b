import math

import pytest
from scipy.optimize import minimize_scalar

import univmin
from tests.records import script_of
from univmin import InputError, compare
from univmin.methods import METHODS
from univmin.teaching.fields import race_of
from univmin.teaching.scoreboard import scoreboard
from univmin.teaching.texts import text_of

SMOOTH = [
    ("e^x - 5x", (0, 3)),
    ("x - ln(x)", (0.2, 1.7)),
    ("2^x + 2^(-2x)", (-1, 1)),
    ("x^4 + 2x^2 + x", (-2, 2)),
]


def test_counts_and_errors_are_those_of_the_runs():
    race = compare("e^x - 5x", ["golden", "cubic", "newton", "bisection"], bounds=(0, 3), tol=1e-6, gtol=0)
    for row, run in zip(race.table, race.runs, strict=True):
        alone = univmin.minimize(
            "e^x - 5x", run.method, bounds=(0, 3), tol=1e-6, **({"gtol": 0} if run.method == "cubic" else {})
        )
        assert run.events == alone.events
        assert row["cost"] == alone.nfev + alone.njev + alone.nhev
        assert row["error"] == pytest.approx(abs(alone.x - math.log(5)), abs=3e-16)
    assert any("Newton’s method keeps no bracket. It starts at x₀ = 1.5" in remark for remark in race.remarks)


def test_cost_to_a_common_accuracy():
    race = compare("e^x - 5x", "golden brent", bounds=(0, 3), tol=1e-6, accuracy=1e-3)
    for row, run in zip(race.table, race.runs, strict=True):
        best = [min(run.evaluations[:k], key=lambda point: point[1])[0] for k in range(1, run.nfev + 1)]
        assert row["cost_to_accuracy"] == 1 + max(
            k for k, x in enumerate(best, 1) if abs(x - math.log(5)) > 1e-3
        )
    assert (
        compare("e^x - 5x", "golden brent", bounds=(0, 3), tol=0.1, accuracy=1e-9).table[0][
            "cost_to_accuracy"
        ]
        is None
    )


@pytest.mark.parametrize(("f", "bounds"), SMOOTH)
@pytest.mark.parametrize(
    ("method", "theory", "within"),
    [
        ("golden", 0.618, 0.002),
        ("fibonacci", 0.618, 0.01),
        ("bisection", 0.5, 0.002),
        ("brent", 1.324, 0.2),
        ("parabolic", 1.324, 0.2),
        ("powell", 1.324, 0.2),
        ("newton", 2, 0.2),
        ("cubic", 2, 0.5),
    ],
)
def test_measured_orders_agree_with_theory(f, bounds, method, theory, within):
    start = {"x0": bounds[0] / 5 + bounds[1] * 4 / 5} if method in ("newton", "cubic") else {}
    row = compare(f, [{"method": method, **start}, "golden"], bounds=bounds, tol=1e-10, gtol=0).table[0]
    assert row["theory"] == pytest.approx(theory, abs=1e-3)
    assert row["measured"] == pytest.approx(theory, abs=within)


def test_too_few_points_are_said_to_be_so():
    race = compare("(x - 1)^2", "brent newton", bounds=(0, 3), tol=1e-6)
    assert [row["measured"] for row in race.table] == [None, None] and "too few" in repr(race)


def test_each_error_is_measured_in_its_own_basin():
    race = compare("sin(x) + sin(2x/3)", "brent powell", bounds=(3.1, 20.4), tol=1e-6)
    for row, minimizer in zip(race.table, (5.362247554154065, 17.03919894760176), strict=True):
        assert row["error"] == pytest.approx(abs(row["x"] - minimizer), abs=1e-14)
    assert "different minima" in race.remarks[0]


@pytest.mark.parametrize("f", ["max(|x| - 1, 0)", "-1/(x - 0.3)^2"])
def test_a_plateau_or_a_pole_gives_no_error(f):
    assert [row["error"] for row in compare(f, "golden brent", bounds=(-2, 3), tol=1e-6).table] == [
        None,
        None,
    ]


@pytest.mark.parametrize("preset", text_of("compare").presets, ids=lambda preset: preset.name)
def test_panels_advance_together_by_cost(preset):
    race = race_of(preset.fields)
    script = script_of(race)
    assert len(script["steps"]) == 1 + max(row["cost"] for row in race.table)
    for panel, row in zip(script["panels"], race.table, strict=True):
        assert len(panel["frames"]) == 1 + row["cost"] and panel["frames"][-1]["beat"] == "result"
        assert all(f"{cost} evaluation" in frame["status"] for cost, frame in enumerate(panel["frames"]))


def test_the_same_method_twice_is_told_apart():
    race = compare("x^2", [{"method": "brent", "precision": "single"}, "brent"], bounds=(-1, 2))
    assert [row["method"] for row in race.table] == ["Brent’s method (single)", "Brent’s method (double)"]


def test_a_recording_races_against_ours():
    f = univmin.record(lambda x: math.exp(x) - 5 * x, name="SciPy")
    theirs = minimize_scalar(f, bounds=(0, 3), method="bounded")
    row = compare("e^x - 5x", [f.run, "brent"], bounds=(0, 3), tol=1e-5).table[0]
    assert (row["method"], row["cost"], row["x"]) == ("SciPy", theirs.nfev, theirs.x)
    with pytest.raises(InputError, match="another function"):
        compare("x^2", [f.run, "brent"], bounds=(0, 3))


@pytest.mark.parametrize(
    ("methods", "cause"),
    [(["brent"], "two to four"), (["brent"] * 5, "two to four"), (["brent", "x"], "no method")],
)
def test_refusals(methods, cause):
    with pytest.raises(InputError, match=cause):
        compare("x^2", methods, bounds=(0, 1))


def test_the_scoreboard_has_every_method_on_every_preset_problem():
    board = {tuple(problem.values()): cells for problem, cells in scoreboard()}
    assert set(board) == {
        tuple(p.fields[key] for key in "fab") for name in METHODS for p in text_of(name).presets
    }
    assert all(
        list(cells) == list(METHODS) and all(any(cell) for cell in cells.values()) for cells in board.values()
    )
    # Three points fix a parabola, and the fourth is its vertex.
    assert board["3x^2 - 2x + 4", "0", "5"]["brent"] == (4, "")
    assert board["sin(x) + sin(2x/3)", "3.1", "20.4"]["brent"].fault == "local"
