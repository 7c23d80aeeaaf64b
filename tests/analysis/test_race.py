import math

import pytest
from scipy.optimize import minimize_scalar

import univmin
from tests.records import script_of
from univmin import InputError, compare
from univmin.methods import LOCAL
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
    assert script.step_count == 1 + max(row["cost"] for row in race.table)
    for shown, row in zip(script.runs, race.table, strict=True):
        assert len(shown.steps) == 1 + row["cost"] and shown.steps[-1].beat == "result"
        assert all(f"{cost} evaluation" in step.status for cost, step in enumerate(shown.steps))


def test_the_same_method_twice_is_told_apart():
    race = compare("x^2", [{"method": "brent", "precision": "single"}, "brent"], bounds=(-1, 2), tol=0)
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
        tuple(p.fields[key] for key in "fab")
        for name in LOCAL
        for p in text_of(name).presets
        if "a" in p.fields
    }
    assert all(list(cells) == LOCAL and all(any(cell) for cell in cells.values()) for cells in board.values())
    # Three points fix a parabola, and the fourth is its vertex.
    assert board["3x^2 - 2x + 4", "0", "5"]["brent"] == (4, "")
    assert board["sin(x) + sin(2x/3)", "3.1", "20.4"]["brent"].fault == "local"


def scaled(shape, in_x=1.0, in_f=1.0):
    return f"{in_f}({shape.replace('X', f'(x/{in_x})')})"


@pytest.mark.parametrize(("in_x", "in_f"), [(1, 1), (1e-9, 1e9), (1e9, 1e-9)])
@pytest.mark.parametrize(
    ("shape", "minimizer", "obstacle"),
    [
        ("e^X - 5X", math.log(5), ""),
        ("e^X - 1 - X", 0, ""),
        ("X + e^X", -1, "at an end"),
        ("max(20(X - 0.7), 0.7 - X)", 0.7, "not smooth"),
        ("(X - 1)^2 (1 + 3(X > 1))", 1, "not smooth"),
        ("(X - 1)^4 + 2", 1, "f″ is zero"),
    ],
)
def test_references_and_orders_at_any_scale(shape, minimizer, obstacle, in_x, in_f):
    race = compare(scaled(shape, in_x, in_f), "brent golden", bounds=(-in_x, 3 * in_x), tol=1e-7 * in_x)
    brent = race.table[0]
    assert brent["error"] / in_x == pytest.approx(abs(brent["x"] / in_x - minimizer), abs=1e-14)
    assert race.remarks[0].startswith("Errors are measured from")
    assert (brent["measured"] is None) == (brent["theory"] is None) == bool(obstacle)
    assert ("no order of convergence, since" in repr(race)) == bool(obstacle) and obstacle in repr(race)


def test_different_minima_are_told_apart_at_a_small_scale():
    race = compare(scaled("sin(X) + sin(2X/3)", 1e-9), "brent powell", bounds=(3.1e-9, 20.4e-9), tol=1e-15)
    assert "5.362248e−9; Powell’s search: 1.70392e−8" in race.remarks[0]


@pytest.mark.parametrize(("b", "accuracy"), [(1e9, 1e-4), (1, 1e-4), (0.1, 1e-4), (3e-7, 1e-10)])
def test_the_default_accuracy_fits_inside_the_interval(b, accuracy):
    assert compare("x^2", "golden brent", bounds=(0, b)).accuracy == accuracy
    assert race_of({"f": "x^2", "a": "0", "b": str(b), "methods": "golden,brent"}).accuracy == accuracy


def test_another_ratio_has_its_own_theory():
    row = compare("x^2", [{"method": "golden", "ratio": 0.51}, "brent"], bounds=(-1, 2), tol=1e-3).table[0]
    assert row["theory"] == math.sqrt(0.51) == pytest.approx(row["measured"])


def test_an_order_above_the_theorys_does_not_contradict_it():
    # Where f‴ is zero as well, Newton's method has order 3.
    assert "(theory: at least 2)" in repr(compare("cosh(x)", "newton brent", bounds=(-1, 3), tol=1e-9))


def test_powell_is_charted_by_the_point_that_it_would_return():
    race = race_of({"f": "e^x - 5x", "a": "-9", "b": "5", "tol": "1e-5", "methods": "powell,brent"})
    for cost, error in race.entrants[0].errors:
        stopped = univmin.minimize("e^x - 5x", "powell", bounds=(-9, 5), tol=1e-5, max_evals=cost)
        assert error == pytest.approx(abs(stopped.x - math.log(5)), abs=1e-15)


def test_bisection_has_no_answer_before_its_first_midpoint():
    assert compare("x^2", "bisection brent", bounds=(-1, 1)).table[0]["cost_to_accuracy"] == 3


def test_remarks_name_the_variable_and_newtons_charge():
    race = race_of({"f": "e^t - 5t", "a": "0", "b": "3", "methods": "newton,brent"})
    assert race.results()[0][1] == "t" and "x" in race.table[0] and "from t = 1.609" in race.remarks[0]
    assert f"includes {race.runs[0].nfev} evaluations of f" in race.remarks[-1]


def test_four_entrants_share_the_samples_of_one():
    calls = []

    def f(x):
        calls.append(x)
        return math.exp(x) - 5 * x

    race = compare(f, ["golden", "fibonacci", "brent", "powell"], bounds=(0, 3), tol=1e-5)
    calls.clear()
    univmin.review(race.runs[0])
    alone = len(calls)
    assert all(row["error"] < 1e-4 for row in race.table)
    assert len(calls) - alone < 3 * alone


def costs(name):
    [preset] = (preset for preset in text_of("compare").presets if preset.name == name)
    race = race_of(preset.fields)
    return race, [row["cost_to_accuracy"] for row in race.table]


def test_each_presets_claim_is_borne_out():
    race, (golden, brent, cubic) = costs("A smooth minimum")
    assert brent <= cubic < golden and race.runs[2].nfev < race.runs[1].nfev <= race.table[2]["cost"]
    _, (golden, brent, bisection, cubic) = costs("A kink")
    assert bisection < min(golden, brent) and cubic > max(golden, brent)
    race, _ = costs("Why safeguards exist")
    assert [abs(run.evaluations[-1][0]) > 70 for run in race.runs] == [True, True, False]
    race, _ = costs("Single against double precision")
    assert 1e-5 < race.table[0]["error"] < 5e-4
    race, _ = costs("Three rates of linear convergence")
    assert [round(row["measured"], 3) for row in race.table] == [0.618, 0.618, 0.5]
    race, _ = costs("Different local minima")
    assert len({round(run.x, 2) for run in race.runs}) == 3


def test_a_very_long_race_keeps_every_step_and_says_what_it_leaves_out():
    race = compare("|x|", "golden brent bisection", bounds=(-1, 2), tol=0)
    script, golden = script_of(race), race.runs[0]
    steps = script.runs[0].steps
    assert len(steps) == golden.nfev + 1 > 1000 and "only its points" in script.notices[-1]
    for step in (400, golden.nfev - 1):
        assert golden.evaluations[step - 1][0] in [
            getattr(script.marks[k], "x", None) for k in steps[step].picture.marks
        ]
    assert steps[-1].beat == "result" and f"{golden.nfev:,} evaluations" in steps[-1].status
