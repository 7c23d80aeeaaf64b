"""Letters with an index, several variables, and other countries' spellings."""

import json
import math
import random

import pytest

import univmin
from univmin.base.errors import InputError
from univmin.reading.formulas import formula
from univmin.reading.formulas.parsing.reader import read_formula
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.values.evaluate import build
from univmin.reading.formulas.values.scalar import DOUBLE

SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
TERMS = {
    "3{}^2": lambda x: 3 * x**2,
    "{}²": lambda x: x**2,
    "2.*{}.^3": lambda x: 2 * x**3,
    "sin {}": math.sin,
    "cos{}": math.cos,
    "e^{}": math.exp,
    "|{} - 1|": lambda x: abs(x - 1),
    "10{}": lambda x: 10 * x,
}


def spelt(rng, letter, index):
    return letter + rng.choice([index, f"_{index}", f"_{{{index}}}", index.translate(SUBSCRIPTS)])


def test_a_letter_with_an_index_is_one_variable():
    rng = random.Random(1)
    for _ in range(150):
        letter = rng.choice("xtyθ")
        index = rng.choice(["0", "1", "2", "10", "12"])
        terms = rng.sample(list(TERMS), 3)
        text = " + ".join(term.format(spelt(rng, letter, index)) for term in terms)
        f = formula(rng.choice(["", f"f({spelt(rng, letter, index)}) = "]) + text)
        assert f.variable == letter + index, text
        for same in (f, formula(f.plain), formula(f.latex)):
            assert same(0.7) == pytest.approx(sum(TERMS[term](0.7) for term in terms)), text


def test_several_variables_are_parsed_and_then_refused_by_name():
    rng = random.Random(2)
    for _ in range(100):
        indices = sorted(rng.sample(["1", "2", "3", "10"], 2), key=int)
        first, second = rng.sample(list(TERMS), 2)
        names = [spelt(rng, "x", index) for index in indices]
        heading = rng.choice(["", "f({}, {}) = ", "lambda {},{}: ", "@({},{}) ", "z = "]).format(*names)
        text = f"{heading}{second.format(names[1])} + {first.format(names[0])}"
        parsed = read_formula(Source(text))
        assert parsed.variables == (f"x{indices[0]}", f"x{indices[1]}"), text
        value = build(parsed.tree, DOUBLE, parsed.variables)([0.3, 0.7])
        assert value == pytest.approx(TERMS[first](0.3) + TERMS[second](0.7)), text
        with pytest.raises(InputError, match="several variables, x{} and x{}.*one variable".format(*indices)):
            formula(text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("f(x1, x2) = x1^2 + 10x2^2 where x2 = 1", "x^2 + 10"),
        ("f(x) = x1^2", "x^2"),
        ("x1 = 3; x1*x10^2", "3x^2"),
        (r"\frac x2", "x/2"),
        ("c = 2; h = 3; ch x", "6x"),
        ("h = 2; th(1 - t)", "2x(1 - x)"),
        ("h = 2; ch(x/h)", "cosh(x/2)"),
        ("sum(th, h, 1, 2)", "3x"),
        ("ch = 2; ch(1 + x)", "2(1 + x)"),
        ("theta sech theta", "x/cosh(x)"),
    ],
)
def test_names_with_values_keep_their_meaning(text, meant):
    assert formula(text)(0.7) == pytest.approx(formula(meant)(0.7))


@pytest.mark.parametrize("text", ["f(x) = x2", "x3 - 2x2", "3x10^-4 x", "the x^2", "cosch(x)", "f(x, y) = x"])
def test_a_slip_does_not_become_a_variable_or_a_function(text):
    with pytest.raises(InputError):
        formula(text)


def test_an_index_that_may_be_a_lost_exponent_gets_a_hint():
    assert "x^2 for a power" in formula("x2 - 4").hints[0]
    assert formula("x1 - 4").hints == formula("x_2 - 4").hints == formula("f(x2) = x2 - 4").hints == ()


def test_other_spellings_and_cyrillic_letters():
    rng = random.Random(3)
    functions = {"sen": math.sin, "sh": math.sinh, "ch": math.cosh, "th": math.tanh, "arsh": math.asinh}
    functions |= {"exp": math.exp, "cos": math.cos}
    cyrillic = dict(zip("aeopcx", "аеорсх", strict=True))
    for _ in range(150):
        name = rng.choice(list(functions))
        form = rng.choice(["x*{}(x)", "x {} x", "x{}x", "x \\{} x", "x \\operatorname{{{}}}(x)"])
        text = "".join(rng.choice([c, cyrillic.get(c, c)]) for c in f"e^x + {form.format(name)}")
        assert formula(text)(0.7) == pytest.approx(math.exp(0.7) + 0.7 * functions[name](0.7)), text


@pytest.mark.parametrize(
    ("saved", "meant"),
    [("x2^2", "4x"), ("x1^2 + 10x2^2", "41x"), ("3x10^-4 x + log10(1e2)", "0.0003x^2 + 2")],
)
def test_a_run_saved_when_an_index_was_a_factor_keeps_its_curve(saved, meant):
    data = json.loads(univmin.minimize(meant, bounds=(0, 1)).to_json()) | {"f": saved}
    old = univmin.load(json.dumps(data))
    again = json.loads(old.to_json())
    assert (old.remarks, again["version"], again["events"]) == ((), 1, data["events"])
    assert formula(again["f"])(0.7) == pytest.approx(formula(meant)(0.7))


def test_a_run_whose_variable_has_an_index_is_saved_as_version_2():
    saved = univmin.minimize("x2^2", bounds=(-1, 2)).to_json()
    assert (json.loads(saved)["version"], json.loads(saved)["f"]) == (2, "x2^2")
    assert univmin.load(saved).to_json() == saved
