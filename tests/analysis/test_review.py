import math
import pickle
import random
import re
from pathlib import Path

import pytest

from tests.cases import each
from univmin import Solver, minimize, review
from univmin.analysis.reviewing.notes import HEADLINES, NoteKind
from univmin.methods import LOCAL, METHODS

BRACKETING = [name for name in LOCAL if METHODS[name].brackets]


@pytest.mark.parametrize("method", BRACKETING)
@each("hard")
def test_every_hard_case_is_right_or_flagged(method, case):
    run = minimize(case["formula"], method, bounds=(case["a"], case["b"]), tol=case["tol"])
    assert all(case["a"] <= x <= case["b"] for x, _ in run.evaluations)
    # A symmetric f has a second minimizer, as low as the one that is listed.
    mirrored = case["a"] + case["b"] - case["x"]
    minimizers = [case["x"], mirrored] if case["kind"] == "symmetric_tie" else [case["x"]]
    error = min(abs(run.x - x) for x in minimizers)
    is_near = error <= max(case["tol"], 1e-7) < (case["b"] - case["a"]) / 10
    right = run.fun == pytest.approx(case["fun"], rel=1e-5, abs=1e-12) or is_near
    assert right or not run.success or review(run)


@pytest.mark.parametrize(
    ("f", "method", "options", "kind", "words"),
    [
        ("sin(x) + sin(2x/3)", "brent", {"bounds": (3.1, 20.4)}, "better_elsewhere", "cannot prove"),
        ("x^2 - 9e^(-(900(x - 2))^2)", "brent", {"bounds": (-3, 3)}, "better_elsewhere", "f(2"),
        ("x^4 - x^2", "cubic", {"bounds": (-2, 2)}, "wrong_extremum", "is a maximum"),
        ("x^2 - x^4", "cubic", {"bounds": (-2, 2), "maximize": True}, "wrong_extremum", "is a minimum"),
        ("x^3 + x^4/2", "cubic", {"bounds": (-3, 3)}, "inflection", "to the left"),
        ("max(|x| - 1, 0)", "golden", {"bounds": (-3, 2)}, "plateau", "plateau"),
        ("1/(x - 0.3)", "brent", {"bounds": (0, 0.7), "tol": 1e-6}, "pole", "x = 0.3"),
        ("ln|x - 0.3|", "golden", {"bounds": (0, 1), "tol": 1e-5}, "pole", "without limit"),
        ("ln(x)", "golden", {"bounds": (0, 1), "tol": 1e-5}, "pole", "without limit"),
        ("(x - 9)^2", "powell", {"bounds": (0, 1)}, "outside", "outside the interval"),
        ("x - sqrt(x)", "brent", {"bounds": (-1, 3)}, "undefined", "[−1, "),
        ("x^2 - 2x + 3", "golden", {"bounds": (0, 3), "tol": 1e-12}, "tolerance", "too small to reach"),
        (
            "x^2 - 2x + 3",
            "brent",
            {"bounds": (0, 3), "tol": 1e-6, "precision": "single"},
            "tolerance",
            "double",
        ),
        ("(x - 1)^2", "brent", {"bounds": (0, 3), "tol": 1e-20}, "tolerance", "larger tol"),
    ],
)
def test_findings(f, method, options, kind, words):
    notes = {note.kind: note for note in review(minimize(f, method, **options))}
    assert words in notes[kind] and "try" in notes[kind].lower()


def test_the_better_point_is_given_for_the_chart():
    [note] = review(minimize("sin(x) + sin(2x/3)", bounds=(3.1, 20.4), tol=1e-5))
    assert (note.x, note.fun) == pytest.approx((17.03919894760176, -1.9059611187157852), abs=1e-6)


@pytest.mark.parametrize("method", BRACKETING)
def test_silent_on_ordinary_problems(method):
    rng = random.Random(7)
    shapes = [
        "K(x-C)^2 + 3",
        "cosh(x-C)",
        "K|x-C|",
        "e^(x-C) - x",
        "(x-C)^4",
        "K x",
        "sqrt(|x-C|)",
        "-e^(-(x-C)^2/9)",
    ]
    for shape in shapes * 6:
        c, k = rng.uniform(-3, 3), rng.uniform(0.5, 9)
        f = shape.replace("C", f"({c!r})").replace("K", f"({k!r})")
        tol = rng.choice([None, 1e-3, 1e-5, 1e-6])
        run = minimize(f, method, bounds=(c - rng.uniform(0.5, 4), c + rng.uniform(0.5, 4)), tol=tol)
        assert review(run) == [], (f, tol)


@pytest.mark.parametrize(("f", "bounds"), [("cos(x)", (0, 13)), ("x ln(x)", (0, 2)), ("e^x + 1/x", (0, 2))])
def test_equal_valleys_and_one_missing_point_are_no_news(f, bounds):
    assert review(minimize(f, bounds=bounds, tol=1e-6)) == []


def test_its_samples_are_not_the_methods_and_may_fail():
    run = minimize(lambda x: x - 2 * math.sqrt(x), bounds=(-0.1, 4), tol=1e-5)
    before = run.events, run.nfev
    assert [note.kind for note in review(run)] == ["undefined"]
    assert (run.events, run.nfev) == before


def test_a_run_without_its_function_is_reviewed_from_its_evaluations():
    solver = Solver("powell", bounds=(0, 1))
    while not solver.done:
        solver.tell((solver.ask() - 9) ** 2)
    assert [note.kind for note in review(solver.run)] == ["outside"]


@pytest.mark.parametrize(
    ("f", "method", "options"),
    [
        ("sin x", "cubic", {"bounds": (1e5, 1e5 + 6), "tol": 1e-4}),
        ("1e12(x - 3e-5)^2", "cubic", {"bounds": (0, 1e-3), "tol": 1e-4}),
        ("(x - 1e9 - 0.3)^2", "brent", {"bounds": (1e9, 1e9 + 10), "tol": 0}),
        ("(x - 2000.3)^2", "brent", {"bounds": (2000, 2001), "tol": 0, "precision": "single"}),
        ("x^4 - x", "powell", {}),
        ("x^2 - sin(pi x)", "powell", {}),
        ("x^2 + 0.001/(x - 2.2345)", "golden", {"bounds": (-20, 30), "tol": 1e-6}),
    ],
)
def test_a_success_that_is_well_short_of_the_bottom_is_flagged(f, method, options):
    run = minimize(f, method, **options)
    [note] = [note for note in review(run) if note.kind == "better_elsewhere"]
    assert run.success and note.fun < run.fun - 1e-3


@pytest.mark.parametrize(
    ("f", "options"),
    [("1e-4(x - 1.4)^2", {"bounds": (1.3, 7), "precision": "single"}), ("-1/x", {"bounds": (1e-6, 1)})],
)
def test_a_true_minimum_is_not_called_a_pole(f, options):
    assert "pole" not in [note.kind for note in review(minimize(f, "cubic", **options))]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("precision", ["double", "single"])
def test_cancellation_around_a_zero_is_not_a_lower_value(method, precision):
    for tol in (1e-3, 1e-5, 1e-8, 1e-12):
        run = minimize("e^x - 1 - x", method, bounds=(-1.58, 2.69), tol=tol, precision=precision)
        assert {note.kind for note in review(run)} <= {"tolerance"}, tol


def test_a_stop_beside_a_shallow_minimum_is_no_inflection():
    run = minimize("x^2 + sin(9x) + e^(9x)", "golden", bounds=(-2.94, 2.53), tol=1e-5)
    assert [note.kind for note in review(run)] == ["better_elsewhere"]


def notes_on(f, method, **options):
    return " ".join(review(minimize(f, method, **options)))


@pytest.mark.parametrize(
    ("f", "method", "options", "words"),
    [
        ("p^1000 (1-p)^1500", "golden", {"bounds": (0, 1), "maximize": True}, "logarithms"),
        ("e^(-(t - 90)^2)", "brent", {"bounds": (0, 100), "maximize": True}, "cause is underflow"),
        ("p^10 (1-p)^15", "cubic", {"bounds": (0, 1), "maximize": True, "gtol": 1e-4}, "smaller gtol"),
        ("e^x - 5x", "golden", {"bounds": (0, 9), "max_evals": 3}, "still in the bracket"),
        ("e^x - 5x", "newton", {"bounds": (0, 19), "max_evals": 3}, "evaluations ran out"),
        ("x^4 - x", "powell", {}, "not a minimum"),
        ("sin(50*3.1415926536*t)/t", "powell", {"x0": 1, "step": 0.5, "tol": 0.05}, "not a minimum"),
        ("1/(t - 0.3)", "brent", {"bounds": (0, 0.7), "tol": 1e-6}, "t = 0.3"),
        ("(t - 9)^2", "powell", {"bounds": (0, 1)}, "t = 9"),
        ("max(|t| - 1, 0)", "golden", {"bounds": (-3, 2)}, "any t there is just as good. Try an interval"),
        ("t^2 - 2t + 3", "golden", {"bounds": (0, 3), "tol": 1e-12}, "digits of t"),
    ],
)
def test_advice_names_the_cause_and_the_variable(f, method, options, words):
    assert words in notes_on(f, method, **options)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("f", ["(x - 1)^4 + 2", "1e9 + (x - 1)^2", "x^4 - x", "sin(50x)/x"])
def test_no_tol_is_blamed_that_was_not_set(f, method):
    for precision in ("double", "single"):
        assert not re.search(r"\btol", notes_on(f, method, bounds=(0.1, 3), precision=precision))


@pytest.mark.parametrize(
    ("f", "maximize", "word"), [("cos(9x) + x/9", False, "lower"), ("-cos(9x) - x/9", True, "higher")]
)
def test_a_note_has_a_kind_and_a_headline_that_survive_a_copy(f, maximize, word):
    [note] = review(minimize(f, "brent", bounds=(0, 3), maximize=maximize))
    copy = pickle.loads(pickle.dumps(note))
    assert copy == note and copy.x == note.x
    assert copy.kind is NoteKind.BETTER_ELSEWHERE and copy.headline == f"there is a {word} value elsewhere"


def test_the_manual_lists_every_kind_of_note_and_each_has_a_headline():
    manual = (Path(__file__).parents[2] / "docs" / "review.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(\w+)` \|", manual, re.MULTILINE)) == set(NoteKind) == HEADLINES.keys()
