"""Named constants, lists of data, R and degrees: each against the same function written out."""

import pytest

from univmin.base.errors import InputError
from univmin.reading.formulas import formula

SAME = {
    "2x^2 - 3x": [
        "h=2; c=3; h*x^2-c*x",
        "a=2,b=3,ax^2-bx",
        "a = 2\nb = a + 1\ny = a x^2\n  - b x",
        "a = 2\nb = 3\n-b*x + a*x^2",
        "y = ax^2 - bx, a = 2, b = 3",
        "f(x) = ax^2 - bx where a = 2 and b = 3.",
        "ax^2 - bx with b = a + 1, a = 2",
        "Let a = 2 b = 3; ax^2 - bx",
        "mass = 2; k_B = 3; mass*x^2 - k_B x",
        "alpha = 2; ω₀ = 3; αx^2 - omega_0 x",
        "gamma = 2; lambda = 3; gamma*x^2 - lambda*x",
        "e = 2; x0 = 3; e*x^2 - x0*x",
        r"$f(x) = \alpha x^2 - c_{1} x, \quad \text{where } \alpha = 2,\ c_1 = 3$",
        "a = 2; f = @(x) a*x.^2 - max(1,3)*x;",
        "a = 2; x0 = 1.5; a x^2 - ax0*x",
        "u = 2x - 3; u*x",
        "function(x) 2*x^2 - 3*x",
        r"\(x) 2*x^2 - 3*x",
        r"\(2x^2 - 3x\)",
        "y <- 2*x^2 - 3*x",
        "a<-2\nf <- function(x) {\n  b <- 3\n  return(a*x^2 - b*x)\n}",
        "function f(x) { const a = 2; return a*x*x - 3*x; }",
        "def f(x):\n    a = 2\n    return a*x**2 - 3*x",
        "def f(x): return 2*x**2 - 3*x",
        "total = 2x^2 - 3x",
    ],
    "(x-1)^2 + (x-2)^2 + (x-4)^2": [
        "sum((d-x)^2 for d in [1,2,4])",
        "sum([(xi-x)**2 for xi in (1,2,4)])",
        "data = [1,2,4]\nsum((x-value)**2 for value in data)",
        "d = np.array([1,2,4]); np.sum((d-x)**2)",
        "d <- c(1,2,4); function(x) sum((d-x)^2)",
        "sum((x - [1 2 4]).^2)",
        "d = [pi/pi,2,2^2]; sum((d-x)^2)",
        "d = c(1,sqrt(4),4); sum((d-x)^2)",
        "Total[(x - {1,2,4})^2]",
        "Sum[(x-d)^2, {d, {1,2,4}}]",
        "sum((x-d)^2, d in [1,2,4])",
        "sum((x-d)^2, d = [1,2,4])",
        r"\sum_{d \in \{1,2,4\}} (x-d)^2",
        "len(d)*mean((x-d)^2) where d = [1, 2, 4]",
        "sum([(x-1)^2, (x-2)^2, (x-4)^2])",
    ],
    "(3-x)^2 + (-5-2x)^2": [
        "sum((b-a*x)^2 for a,b in zip([1,2],[3,-5]))",
        "sum((b-a*x)^2 for (a, b) in [(1,3),(2,-5)])",
        "u = [1 2]; v = [3 -5]; sum((v - u*x).^2)",
    ],
    "(x-1)(x-3)": [
        "math.prod(x-r for r in [1,3])",
        "prod(x-i for i in range(1,4,2))",
        "n=2; prod(x-2i+1,i,1,n)",
    ],
    "max(|x-1|, |x+2|)": ["max(abs(x-d) for d in [1,-2])", "max(abs(x - c(1,-2)))"],
    "3x + 6x": ["d = 2; a = d + 1; sum(a*d*x for d in [1, 2])"],
    "sin(pi x/180)": [
        "sind(x)",
        "sind x",
        "=SIN(RADIANS(A1))",
        "np.sin(np.deg2rad(x))",
        "sin(np.radians(x))",
    ],
    "x cos(pi x/180)^2": ["xcosd(x)^2", "x cosd^2(x)"],
    "180 atan(x)/pi": ["atand(x)", "atan2d(x, 1)", "=DEGREES(ATAN(A1))", "rad2deg(arctan x)", "arctand(x)"],
    "sin(x) cos(x)": ["sind cosd"],
    "gamma(x)": ["tgamma(x)"],
}
DOUBLING = "a0=x;" + "".join(f"a{n + 1}=a{n}+a{n};" for n in range(40)) + "a40"
REFUSED = {
    "a=1; a=2; a x": "two values",
    "a=b; b=a; a x": "defined in terms of itself",
    "f(x) = x^2, x = 2": "variable x is given a value",
    "y = x^2; z = x^3": "second formula",
    "a = 2; a x + b": "where b = 2",
    "x + a where a =": "no value",
    "d = [1, 2]; x - d": "hold a list",
    "sum([1, 2]*x - [1, 2, 3])": "2 entries and another 3",
    "sum(x*d for d in data)": "data is not a list",
    "sum(x*d for d in 3)": "not a list",
    "sum(x*a for a, b in [(1, 2, 3), (4, 5)])": "do not match",
    "mean(x*i for i in range(10^9))": "20,000 parts",
    DOUBLING: "20,000 parts",
}


@pytest.mark.parametrize(("text", "meant"), [(text, meant) for meant in SAME for text in SAME[meant]])
def test_a_form_is_the_function_written_out(text, meant):
    f, g = formula(text), formula(meant)
    assert [hint for hint in f.hints if "The cell" not in hint] == []
    for x in (0.7, 2.3):
        assert f(x) == formula(f.plain)(x) == pytest.approx(g(x), rel=1e-13)
        assert formula(f.latex)(x) == pytest.approx(g(x), rel=1e-13)
        assert f.derivative(x) == pytest.approx(g.derivative(x), rel=1e-13)


@pytest.mark.parametrize("text", REFUSED, ids=lambda text: text[:30])
def test_a_refusal_names_the_cause(text):
    with pytest.raises(InputError, match=REFUSED[text]):
        formula(text)


def test_a_long_list_has_derivatives_and_reads_back():
    f = formula(f"sum((x - d)^2 for d in {list(range(300))})")
    assert formula(f.plain)(0) == sum(d * d for d in range(300))
    assert (f.derivative(149.5), f.derivative.derivative(0)) == (0, 600)


def test_a_formula_knows_where_its_plain_constants_stand():
    f = formula("α  =  −2.5; b = 2α; c=1e3\nα x² + b x + c")
    found = [(name, value, f.text[slice(*span)]) for name, value, span in f.constants]
    assert found == [("α", -2.5, "−2.5"), ("c", 1000, "1e3")]
