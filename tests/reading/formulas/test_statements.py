"""Whole problems, pasted with their aim and interval."""

import json
import math
import random

import pytest
from scipy.optimize import minimize_scalar

import univmin
from univmin.base.errors import InputError
from univmin.cli import main
from univmin.reading.formulas import formula, number
from univmin.teaching.fields import result_of

BODIES = {
    "x^2 - 4x": 0.49 - 2.8,
    "f(x) = x^2 - 4": 0.49 - 4,
    "(x - 2)^2 + 1": 2.69,
    "-x sin x": -0.7 * math.sin(0.7),
    "y = max(x, 1) + |x|": 1.7,
    r"\frac{x}{2} + 0,5": 0.85,
    "x if x > 0 and x < 1 else 2": 0.7,
    "sum((x - d)^2 for d in [1, 2])": 0.09 + 1.69,
}
AIMS = [
    "AIM BODY",
    "AIMimize BODY",
    "AIMimise: BODY",
    "Find the AIMimum of BODY",
    r"\AIM_x BODY",
    r"\operatorname*{argAIM}_{x \in \mathbb{R}} BODY",
    r"\text{AIMimize } \quad BODY",
    "BODY → AIM",
    "BODY->AIM",
    r"BODY \to \AIM",
]
INTERVALS = [
    ", LOW ≤ x ≤ HIGH",
    "; HIGH > x > LOW.",
    "\nLOW <= x <= HIGH",
    " on [LOW, HIGH]",
    " over the interval (LOW; HIGH)",
    " x ∈ [LOW, HIGH]",
    " for x in [LOW, HIGH).",
    " s.t. x >= LOW, x <= HIGH",
    " subject to LOW <= x and x <= HIGH",
    " from LOW to HIGH",
    r", \quad x \in \left[LOW, HIGH\right]",
    r" \quad \text{s.t.} \quad LOW \le x \leq HIGH",
]
LOWS = {"0": 0, "−2": -2, "-0,5": -0.5, "-pi/2": -math.pi / 2, "1e-3": 0.001}
HIGHS = {"5": 5, "2.5": 2.5, "2π": 2 * math.pi, "sqrt(2)": math.sqrt(2), r"\frac{3}{2}": 1.5}


def test_any_aim_formula_and_interval_together():
    rng = random.Random(1)
    for _ in range(400):
        body, low, high = (rng.choice(list(table)) for table in (BODIES, LOWS, HIGHS))
        aim = rng.choice(["min", "max", None])
        interval = rng.choice([*INTERVALS, ""]).replace("LOW", low).replace("HIGH", high)
        text = rng.choice(AIMS).replace("AIM", aim).replace("BODY", body) if aim else body
        f = formula(text + interval)
        assert f(0.7) == pytest.approx(BODIES[body]), f
        assert f.stated_maximize == {"min": False, "max": True, None: None}[aim], f
        assert f.stated_bounds == (pytest.approx((LOWS[low], HIGHS[high])) if interval else None), f


@pytest.mark.parametrize(
    "text",
    [
        r"\max_{x \in [0,5]} x(5 - x)",
        r"$\max\limits_{0 \le x \le 5} \left(5x - x^2\right)$",
        r"\underset{x \in [0, 5]}{\max}\; x(5 - x)",
        r"x(5 - x) \to \max_{x \in [0; 5]}",
        r"Maximize $f(x) = x(5 - x)$ on $[0, 5]$.",
        r"Maximize \(f(x) = x(5 - x)\) on \([0, 5]\).",
        r"\begin{aligned} \max \quad & x(5 - x) \\ \text{s.t.} \quad & 0 \le x \le 5 \end{aligned}",
        "max x∈[0,5] x(5 - x)",
        "max (5x - x^2),0<x<5",
        "x(5 - x), (0 ≤ x ≤ 5) → max",
        "f(x) = x(5 - x). Maximize f on [0,5]",
        "L = 5; max x(L - x), 0 < x < L",
        "max x(L - x), 0 < x < 5 and L = 5",
        "max x(L - x) where L = 5, x = 0..L",
        "Find the value of x that maximizes x(5 - x) within [0, 5]",
        "x(5 - x) = max!, [a, b] = [0, 5]",
        "Maximizar x(5 - x) en [0, 5]",
        "maxf(x) = x(5 - x), 0 < x < 5",
        "MaxZ=x(5 - x) for x = 0 to 5",
        "max f(x), where f(x) = x(5 - x) on [0, 5]",
        "máx x(5 - x) sujeto a 0 ≤ x ≤ 5",
        "Maximiser x(5 - x) sur l’intervalle [0 ; 5]",
        "Maximiere x(5 - x) im Intervall [0; 5]",
        "maximize(5x - x^2), 0 < x < 5",
        "x(5 - x) ⇒ max, 0 < x < 5",
        "MAX z = x₁(5 − x₁) s.t. 0 ≤ x₁ ≤ 5",
    ],
)
def test_other_ways_to_state_a_problem(text):
    f = formula(text)
    assert (f(1), f.stated_maximize, f.stated_bounds, f.hints) == (4, True, (0, 5), ())
    assert all(text[slice(*constant.span)] == "5" for constant in f.constants)


@pytest.mark.parametrize(
    "text",
    [
        "max (x, 2)",
        r"\max\{x, 2\}",
        r"\max\bigl(x, 2\bigr)",
        "x -> max(x, 2)",
        "d = [-1, 2]; max(abs(x - d))",
        "max = 3; max - x",
        "maxz = 3; maxz - x",
        "x*a; a<-2",
        "a = 2; x > 0 ? a : 1",
        "2 if x > 0 and\nx < 5 else 1",
        "2x (0 < x < 5)",
        "x > 0 and x < 5 ? 2 : 1",
    ],
)
def test_a_formula_that_only_looks_like_a_statement_stays_a_formula(text):
    f = formula(text)
    assert (f(1), f.stated_maximize, f.stated_limits) == (2, None, None)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("min x^2 -> max", "both to minimize and to maximize"),
        (r"\min_{x \in [0, 1]} x^2 on [0, 2]", "two intervals"),
        ("x^2, 0 < t < 5", "about t"),
        ("x^2 on [5, 0]", "No value of x"),
        ("x^2, 0 < x < b", "“b”, is not a number"),
        ("min x s.t. x^2 <= 4", "not an interval"),
        (r"\min_{x^2 < 4} x", "not an interval"),
        ("min f(x1, x2) = x1 + x2, x1 > 0", "several variables"),
        ("x^2, x < 0; x, x >= 0", "out of place"),
    ],
)
def test_a_statement_that_cannot_be_followed_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        formula(text)


def test_a_function_that_may_lack_an_argument_gets_a_hint():
    f = formula("max(x - 1) + x^2")
    assert f.stated_maximize and "only one argument" in f.hints[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [("min{x^2 - 4x, 0 ≤ x ≤ 5}", "read as a number"), ("x^2 + e^-x, [0; 1], e = 0.1", "tolerance")],
)
def test_a_part_of_a_statement_that_is_read_into_the_formula_gets_a_hint(text, words):
    assert words in formula(text).hints[0]


def test_a_negative_end_after_x_is_not_an_assignment():
    assert formula("x^2, x>-5, x<-1").stated_bounds == (-5, -1)


def test_a_number_field_takes_no_statement():
    with pytest.raises(InputError, match="just a number"):
        number("max 3", "a")


PROBLEM = "max x(4 - x) on [0, 5]"


def test_what_is_stated_is_used_everywhere(capsys):
    main(["solve", PROBLEM, "--json"])
    run = univmin.minimize(PROBLEM)
    answers = [
        run.x,
        univmin.load(run.to_json()).x,
        json.loads(capsys.readouterr().out)["x"],
        result_of("golden", {"f": PROBLEM, "a": "", "maximize": ""}).x,
        minimize_scalar(formula(PROBLEM), method=univmin.scipy_method("golden")).x,
        *(entrant.x for entrant in univmin.compare(PROBLEM).runs),
    ]
    assert answers == pytest.approx([2] * len(answers), abs=1e-6)
    assert run.remarks == univmin.minimize(PROBLEM, bounds=(0, 5), maximize=True).remarks == ()


def test_what_is_given_wins_and_the_conflict_is_named(capsys):
    run = univmin.minimize(PROBLEM, "golden", bounds=(3, 7), maximize=False)
    assert run.x == pytest.approx(7)
    assert "[0, 5]" in run.remarks[0] and "[3, 7]" in run.remarks[0] and "says to maximize" in run.remarks[1]
    assert univmin.load(run.to_json()).to_json() == run.to_json()
    main(["solve", PROBLEM, "--no-maximize"])
    assert "says to maximize" in capsys.readouterr().out


def test_one_end_is_no_interval_but_is_not_passed_over():
    text = "x^2 + 54/x, x > 0"
    with pytest.raises(InputError, match="interval"):
        univmin.minimize(text, "golden")
    assert univmin.minimize(text, bounds=(1, 5)).remarks == ()
    assert "[0, ∞)" in univmin.minimize(text, bounds=(-1, 5)).remarks[0]
    assert "[0, ∞)" in univmin.minimize(text, "newton", x0=1).remarks[0]
