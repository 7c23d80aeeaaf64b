import random
import sys
import unicodedata
from contextlib import suppress

import pytest

import univmin
from tests.pdflatex import compiles
from univmin.exports.latex import latex_text
from univmin.methods import METHODS


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("ε = 0.1, δ ≤ 5%", r"$\varepsilon$ = 0.1, $\delta$ $\le$ 5\%"),
        ("Müller’s v₁", r"M\"{u}ller's v$_{1}$"),
        ("Mu\N{COMBINING DIAERESIS}ller", r"M\"{u}ller"),
        ("x⁻¹", "x$^{-}${}$^{1}$"),
        ("𝑓(𝑥)", "f(x)"),
        ("two\n\nlines", "two lines"),
        ("中", "{[}U+4E2D]"),
    ],
)
def test_text_is_spelled_as_latex_would_be_typed(text, latex):
    assert latex_text(text) == latex


def test_any_text_compiles():
    common = [chr(point) for point in (*range(0x500), *range(0x1D00, 0x2300))]
    scripts = [c for c in map(chr, range(sys.maxunicode)) if unicodedata.decomposition(c).startswith("<su")]
    rng = random.Random(1)
    rare = [chr(rng.randrange(sys.maxunicode)) for _ in range(300)]
    signs = "\\$&%#_^~{}[]*`'<>|-x₁²′α∞é\N{COMBINING ACUTE ACCENT}\N{ZERO WIDTH SPACE}\n "
    mixtures = ["".join(rng.choices(signs, k=8)) for _ in range(500)]
    lines = [latex_text(text) for text in (*common, *scripts, *rare, *mixtures)]
    assert all(line.isascii() for line in lines)
    assert compiles("\n\n".join(rf"\begin{{tabular}}{{r}}a\\ {line}\end{{tabular}}" for line in lines))


def test_the_table_of_every_method_compiles():
    runs = [univmin.minimize("θ^4 - 3θ", name, bounds=(0, 2), max_evals=30) for name in METHODS]
    runs.append(univmin.minimax([-1, 2], [0, 1]))
    assert compiles("\n".join(run.to_latex() for run in runs))


def test_a_race_compiles_whatever_its_entrants_are_called():
    f = univmin.record("λ^2", name="[Мой] método №1 & α_2 \\undefined{ 🙂")
    f(1.0)
    entrants = [f.run, {"method": "dichotomous", "tol": 0.1}, {"method": "dichotomous", "tol": 0.01}]
    assert compiles(univmin.compare("λ^2", entrants, bounds=(-1, 2)).to_latex())


def test_a_table_too_tall_for_tex_is_cut_into_pages():
    run = univmin.minimize("x^4", "shubert", bounds=(-1, 2), max_evals=1500)
    latex = run.to_latex()
    assert len(run.table) > 1400
    assert latex.count(r"\\") == len(run.table) + latex.count(r"\begin{tabular}")
    assert compiles(latex)


def test_a_formula_compiles_whatever_its_letter():
    formulas = []
    for letter in filter(str.isalpha, map(chr, range(0x80, 0x500))):
        with suppress(univmin.InputError):
            formulas.append(univmin.formula(f"{letter}^2 + 2{letter}").latex)
    assert r"\Omega^{2} + 2 \Omega" in formulas
    assert compiles("\n\n".join(f"${formula}$" for formula in formulas), ["amsmath"])
