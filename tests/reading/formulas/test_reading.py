"""Formulas as people type and paste them."""

from math import asin, atan2, cos, e, exp, factorial, floor, gamma, log, pi, sin, sqrt

import pytest

from tests.cases import each, load
from univmin.base.errors import InputError
from univmin.reading.formulas import formula

X = 0.7
CLEAR = {
    # textbook and calculator
    "sin 2x cos 3x": sin(2 * X) * cos(3 * X),
    "x ln x - x": X * log(X) - X,
    "sin x / x": sin(X) / X,
    "x^2(1-x)": X**2 * (1 - X),
    "x^2e^x": X**2 * exp(X),
    "x^3/3 - x^2/2": X**3 / 3 - X**2 / 2,
    "2^3^x": 2 ** (3**X),
    "log_2 x": log(X, 2),
    "log_3(x)^2": log(X, 3) ** 2,
    "||x|-1|": 1 - X,
    "|x-1||x+1| + 2|x|": (1 - X) * (X + 1) + 2 * X,
    "sin(30°)x": X / 2,
    "x!": gamma(X + 1),
    "5x mod 2": 5 * X % 2,
    "Y1=X²": X**2,
    "area = x(10 - x)": X * (10 - X),
    "f: θ ↦ θ cos θ": X * cos(X),
    "theta^2": X**2,
    # pasted from a PDF
    "𝑓(𝑥) = 𝑥² − 3𝑥.": X**2 - 3 * X,
    "3\u2009×\u00a010⁻²\u200b x": 0.03 * X,
    "e⁻ˣ²": exp(-(X**2)),
    "½x²·⁵": X**2.5 / 2,
    "³√x + ∜x": X ** (1 / 3) + X**0.25,
    "sin²𝜋x + log₂x": sin(pi * X) ** 2 + log(X, 2),
    # Python
    "lambda x: np.log(x) + math.e**x": log(X) + e**X,
    "np.where((x < 0) | (x > 0.5), 1, x)": 1,
    "sum((x - i)**2 for i in range(1, 3))": (X - 1) ** 2 + (X - 2) ** 2,
    "np.sinc(x)": sin(pi * X) / (pi * X),
    "10*x // 3 + 1_000": floor(10 * X / 3) + 1000,
    "Piecewise((x, x < 0), (2, True))": 2,
    # MATLAB, Mathematica, Maple, Excel
    "f = @(t) 2.*t.^2 + 1./t;": 2 * X**2 + 1 / X,
    "(x > 0 && x < 1).*x": X,
    "x < 0 || x > 1 ? 1 : x": X,
    "f[x_] := E^-x Log[2, x]": exp(-X) * log(X, 2),
    "ArcTan[2, x]": atan2(X, 2),
    "Sum[x^i, {i, 2}]": X + X**2,
    "Piecewise[{{x, x < 0}, {1, x > 1}}]": 0,
    "sum(x^i, i=1..2)": X + X**2,
    "=IF(AND(x>0; x<>1); PI()*POWER(x; 2); 0)": pi * X**2,
    # LaTeX
    r"$\frac12 x^2$": X**2 / 2,
    r"\[ \left(x\right)^2 \cdot \left|x - 1\right| \]": X**2 * (1 - X),
    r"\sqrt[3]{x} + \sqrt[5]{x}": X ** (1 / 3) + X**0.2,
    r"\sum_{k=0}^{3} \frac{x^k}{k!} + 1": sum(X**k / factorial(k) for k in range(4)) + 1,
    r"\sum_{i=1}^{2}\sum_{j=1}^{i} ijx": 7 * X,
    r"\prod_{i=1}^2 (x - i)": (X - 1) * (X - 2),
    r"\operatorname{sgn}(x)\,\mathrm{e}^{x}": exp(X),
    r"\sin\frac{\theta}{2}": sin(X / 2),
    r"\max\left\{0{,}9, x\right\}": 0.9,
    r"\begin{cases} x^2, & \text{if } x \le 0 \\ 3x & \text{otherwise}. \end{cases}": 3 * X,
    r"\left\{\begin{array}{ll} x & x < 0 \\ 2 & x \geq 0 \end{array}\right.": 2,
    # typed derivatives
    "f′(x) = 2x": 2 * X,
    "dy/dx = 2x": 2 * X,
    r"\frac{df}{dt} = 2t": 2 * X,
}
AMBIGUOUS = [
    ("1/2x", X / 2, "1/(2x)"),
    ("1/x(x+1)", (X + 1) / X, "1/(x(x+1))"),
    ("e^2x", e**2 * X, "e^(2x)"),
    ("e^-x/2", exp(-X) / 2, "e^(-x/2)"),
    ("x^1/2", X / 2, "x^(1/2)"),
    ("sin x/2", sin(X) / 2, "sin(x/2)"),
    ("sin 2*x", sin(2) * X, "sin(2*x)"),
    ("sin x (1+x)", sin(X) * (1 + X), "sin(x (1+x))"),
    ("ln 2 x", log(2 * X), "ln(2)*x"),
    ("√2x", sqrt(2) * X, "√(2x)"),
    ("x³√x", X**3.5, "root"),
    ("sin^-1 x", asin(X), "1/sin"),
    ("log(x)", log(X), "log10"),
    ("log3(x)", log(X, 3), "ln(3"),
    ("=LOG(A1)", log(X, 10), "LN"),
    ("=-x^2", -(X**2), "(-a)^b"),
    ("x.^2.^3", X**8, "(a^b)^c"),
    ("xe-x", X * e - X, "e^(-"),
    ("|2|x|-1|", 2 * X - 1, "side by side"),
    ("max(x+0,5)", 5, "0.5"),
    ("1\nx", X, "fraction"),
    ("2½x", X, "2 + ½"),
]
REFUSED = [
    ("a*x^2+b*x", 0, "a and b"),
    ("x^2 +", 5, "at the end"),
    ("2(x+1", 1, "never closed"),
    ("(x]", 2, "Close it with “)”"),
    ("x)", 1, "never opened"),
    ("|x", 0, "no partner"),
    ("2 sine(x)", 2, "Did you mean sin?"),
    ("print(x)", 0, "Unknown function"),
    ("x^2 = 4", 4, "equation"),
    ("cosx = x", 5, "equation"),
    ("x > 0", 2, "inequality"),
    ("x² + ½ + y", 9, "several variables, x and y"),
    ("f(t) = x", 7, "a function of t"),
    ("x2 - 4x", 0, "x^2 for a power or x*2"),
    ("sin2(x)", 3, "sin^2"),
    ("tan-1(x)", 3, "tan^-1"),
    ("ln^-1(x)", 0, "1/ln"),
    ("1,000x", 0, "1000 or 1.000"),
    ("x if x > 0", 10, "else"),
    ("max(x)", 0, "2 or more"),
    ("x + 9**9**9", 4, "too large"),
    (r"\sum_{i=1}^{n} x", 11, "letter n"),
    ("1 + sum(x, i, 1, 2.5)", 4, "whole numbers"),
    ("sum(x, i, 5, 1)", 0, "Swap"),
    ("  ", 2, "Type a formula"),
]


@each("formulas")
def test_sample_formulas(case):
    if "refused" in case:
        with pytest.raises(InputError):
            formula(case["typed"])
        return
    f = formula(case["typed"])
    assert [f(x) for x in case["at"]] == pytest.approx(case["values"], rel=1e-14)
    assert f.hints or not case.get("ambiguous")


@pytest.mark.parametrize("text", CLEAR)
def test_a_clear_formula_is_read_with_no_hint(text):
    f = formula(text)
    assert f(X) == pytest.approx(CLEAR[text], rel=1e-14)
    assert f.hints == ()


@pytest.mark.parametrize(("text", "value", "other_reading"), AMBIGUOUS)
def test_a_hint_names_the_other_reading(text, value, other_reading):
    f = formula(text)
    assert f(X) == pytest.approx(value, rel=1e-14)
    assert other_reading in " ".join(f.hints)


@pytest.mark.parametrize(("text", "position", "words"), REFUSED)
def test_a_refusal_points_at_the_place(text, position, words):
    with pytest.raises(InputError) as caught:
        formula(text)
    assert words in str(caught.value)
    assert (caught.value.text, caught.value.position) == (text, position)


@pytest.mark.parametrize("thing", [None, 3, b"x", ["x"]])
def test_only_text_is_a_formula(thing):
    with pytest.raises(InputError, match="must be text"):
        formula(thing)


@pytest.mark.parametrize(
    ("text", "variable"), [("7", "x"), ("t e^t", "t"), (r"\phi", "φ"), ("f(e) = e", "e")]
)
def test_the_variable(text, variable):
    assert formula(text).variable == variable


def test_published_problems_have_their_published_minima():
    for case in load("published"):
        assert formula(case["formula"])(case["x"]) == pytest.approx(case["fun"], rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("4 - 2x + 3x^2", "4 - 2 x + 3 x^{2}"),
        ("1/2x", r"\frac{1}{2} x"),
        ("2*3/x", r"\frac{2 \cdot 3}{x}"),
        ("(-x)^2", r"\left(-x\right)^{2}"),
        ("sin(x)^2", r"\sin^{2}\left(x\right)"),
        ("2.5e-8*θ", r"2.5 \cdot 10^{-8} \theta"),
        ("sum(x, i, 1, 2)*x", r"\left(\sum_{i=1}^{2} x\right) x"),
    ],
)
def test_latex_shows_the_reading(text, latex):
    assert formula(text).latex == latex
