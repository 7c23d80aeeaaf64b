"""Formulas in several variables, and lines through them."""

import math
import pickle
import random

import numpy as np
import pytest
import sympy

from univmin import InputError, along, formula
from univmin.reading.formulas import surface

TERMS = ["{0}**2*{1}", "sin({0}*{1})", "exp({0} - {1})", "{0}/(2 + {1}**2)", "sqrt(1 + {0}**2 + {1}**4)"]


def test_gradient_hessian_and_line_agree_with_sympy():
    rng = random.Random(1)
    for _ in range(8):
        names = rng.choice([("x", "y"), ("x", "y", "z"), ("x1", "x2", "x10")])
        pairs = zip(names, names[1:] + names[:1], strict=True)
        text = " - ".join(rng.choice(TERMS).format(*pair) for pair in pairs)
        p, d = ([rng.choice([0, 1, -1, rng.uniform(-2, 2)]) for _ in names] for _ in range(2))
        d[0] = d[0] or 0.5
        symbols = sympy.symbols(names)
        exact = sympy.sympify(text)
        slopes = [exact.diff(symbol) for symbol in symbols]
        expected = sympy.lambdify(symbols, [exact, slopes, sympy.hessian(exact, symbols)])
        point = np.add(p, 0.3 * np.array(d))
        value, gradient, hessian = expected(*point)

        f = surface(text)
        assert f(point) == pytest.approx(value), text
        assert f.gradient(point) == pytest.approx(gradient), text
        assert np.array(f.hessian(point)) == pytest.approx(hessian), text
        phi = along(text, p, d)
        for same in (phi, formula(phi.plain), pickle.loads(pickle.dumps(phi))):
            assert same(0.3) == pytest.approx(value), text
        assert phi.derivative(0.3) == pytest.approx(np.dot(gradient, d)), text
        assert phi.derivative.derivative(0.3) == pytest.approx(np.dot(d, hessian @ d)), text


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("z + y + x", "x y z"),
        ("x10 + x_2 + x₁", "x1 x2 x10"),
        ("t + s", "s t"),
        ("f(y, x) = x - y", "y x"),
        ("f(x, y, z) = x", "x y z"),
        ("a = 2; min a x + y", "x y"),
    ],
)
def test_the_variables_are_in_natural_order_unless_a_heading_lists_them(text, variables):
    assert surface(text).variables == tuple(variables.split())


def test_a_row_and_a_column_give_a_grid():
    xs = np.array([1.0, 2.0, 3.0])
    ys = np.array([[-1.0], [4.0]])
    np.testing.assert_array_equal(surface("x sqrt(y)").sample(xs, ys), [[math.nan] * 3, [2, 4, 6]])
    assert surface("f(x, y) = 7").sample(xs, ys).shape == (2, 3)


@pytest.mark.parametrize(
    "typed",
    ["1, -2", "1,-2", "1 −2", "(1; -2)", "[1, -2]'", "x⁰ = (1, -2)ᵀ", "y = -2, x = 1", "(cos(0), -2)"],
)
def test_a_point_as_people_write_it(typed):
    assert along("x^2 + y^2", typed).through == (1, -2)


def test_the_default_direction_is_the_steepest_for_the_aim():
    assert along("x^2 + 3y", (2, 0)).direction == (-4, -3)
    assert along("max x^2 + 3y", (2, 0)).direction == (4, 3)
    assert along("x^2", 2).direction == (-4,)


def test_the_line_is_written_as_by_hand():
    assert along("x^2 + y - z", (1, 0, 3), (-2, 1, 0)).plain == "(1 - 2*α)^2 + α - 3"
    assert "0.540302 " in along("sin(x) + y", (1, 0)).latex
    assert along("x + sum(x^k, k, 1, 2) + sum(y, y, 1, 3) + y", (0, 0), (1, 1))(2) == 2 + 6 + 6 + 2


@pytest.mark.parametrize(
    ("f", "through", "direction", "cause"),
    [
        ("x + y", (1, 2, 3), None, "point has 3 coordinates, but the formula has 2 variables, x and y"),
        ("x + y", "1, 2, 3", None, "point has 3 coordinates"),
        ("x + y", (1, 2), 1, "direction has 1 coordinate,"),
        ("x + y", (1, 2), "0, 0", "direction .* is zero"),
        ("x + y", (1, math.nan), None, "finite"),
        ("x + y", "x = 1, z = 2", None, "each variable: x and y"),
        ("x + y", None, (1, 2), "needs a point"),
        ("ln(x) + y", (-1, 2), (1, 0), "undefined or infinite at the point"),
        ("sqrt(x) + y", (0, 2), None, "gradient ∇f is undefined"),
        ("x^2 + y^2", (0, 0), None, "gradient ∇f is zero"),
        ("y + sum(x^α, α, 1, 2)", (1, 1), None, "another index"),
        ("+".join(f"x{k}" for k in range(1, 12)), [0] * 11, None, "11 variables, and the limit is 10"),
        (math.hypot, (1, 2), None, "as a formula"),
    ],
)
def test_a_line_that_cannot_be_made_names_the_cause(f, through, direction, cause):
    with pytest.raises(InputError, match=cause):
        along(f, through, direction)


def test_formula_still_takes_one_variable_and_points_to_along():
    with pytest.raises(InputError, match=r"x and y.*univmin\.along"):
        formula("x^2 + y")
