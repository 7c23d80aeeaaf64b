"""A lesson's text as a tree: formulas and emphasis in version 2, and nothing that could act."""

import random
import re

import pytest

from univmin import InputError
from univmin.methods import METHODS
from univmin.teaching.lessons import read_lesson
from univmin.teaching.lessons.markup import phrase
from univmin.teaching.lessons.words import typeset_problem, words_of
from univmin.teaching.texts import text_of


def lesson(part, version="version = 2"):
    parts = f'[[part]]\ntext = ""\n[[part]]\n{part}'
    return read_lesson(f'{version}\ntitle = "T"\nmethod = "golden"\n{parts}'.encode())


def written(trees):
    """Such as "em(a)", without the elements that only group or hold a token."""

    def one(tree):
        if isinstance(tree, str):
            return tree
        inner = written(tree[2:])
        return inner if tree[0] in ("mrow", "mi", "mn", "mo", "mtext") else f"{tree[0]}({inner})"

    return "".join(map(one, trees))


def elements(trees):
    for tree in trees:
        if not isinstance(tree, str):
            yield tree
            yield from elements(tree[2:])


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("*a*, **b** and ***c***", "em(a), strong(b) and strong(em(c))"),
        ("*a **b** c* (**$x$**)", "em(a strong(b) c) (strong(math(x)))"),
        (r"$ r^2 = 1 - r $ and $$\frac12$$", "math(msup(r2)=1−r) and math(mfrac(12))"),
        (r"$x^* \cdot y^*$", "math(msup(x*)·msup(y*))"),
        (r"\$5, \*a\* and `*b* $`", "$5, *a* and code(*b* $)"),
        (r"$50% + \$1$", "math(50%+$1)"),
        (r"$\text{<b>&}$", "math(<b>&)"),
        (r"$\text{cut\&copy}$ $\textbf{R\&reg;}$", "math(cut&copy) math(R&reg;)"),
        (r"$\mbox{a&lt;b&#x41;}$ $\verb|a&amp|$", "math(mstyle(a&lt;b&#x41;)) math(a&amp)"),
        (r"$\text{\{5\%,50%,\$1,\#2,a\_b\}}$", "math({5%,50%,$1,#2,a_b})"),
        (r"$\text{a\& b\ c~d\textbackslash{}e}$", "math(a&\xa0b\xa0c\xa0d\\e)"),
    ],
)
def test_formulas_and_emphasis(typed, shown):
    assert written(phrase(typed)).replace("∗", "*") == shown


@pytest.mark.parametrize(
    "typed",
    [
        "2*x + 3*y",
        "x* or y*",
        "a * b * c",
        "(a)*(b)*(c)",
        "x**2 + y**2",
        "*open",
        "x_c, x_n",
        "<b>[a](b)</b>",
    ],
)
def test_what_is_not_markup_stays(typed):
    assert written(phrase(typed)) == typed


@pytest.mark.parametrize("version", ["", "version = 1"])
def test_version_1_shows_as_typed(version):
    typed = r"$5 for *a* $\foo$ \$ `b`"
    words = words_of(lesson(f"text = '''{typed}\n\nNext\nline'''", version), 2)
    assert words["text"] == [["p", {}, typed], ["p", {}, "Next line"]]


def test_a_question_and_a_slider_hold_formulas():
    question = "question = {prompt = '$a$', choices = ['b', '$c$'], answer = '$c$', why = '*d*'}"
    slider = "slider = {field = 'tol', label = '$e$', min = 0, max = 1, step = 1, value = 0}"
    words = words_of(lesson(f"text = ''\n{question}\n{slider}"), 2)
    quiz = words["question"]
    trees = [quiz["prompt"], quiz["choices"][quiz["answer"]], quiz["why"], words["slider"]["label"]]
    assert list(map(written, trees)) == ["math(a)", "math(c)", "em(d)", "math(e)"]


@pytest.mark.parametrize("quote", ['"', '"""', "'"])
def test_latex_means_the_same_between_any_quotes(quote):
    typed = r"$\nu \ne \theta \begin{aligned} a &= \beta \\ b &= \frac{1}{2} \end{aligned}$"
    shown = written(words_of(lesson(f"text = {quote}{typed}{quote}"), 2)["text"])
    assert shown == "p(math(ν≠θmtable(mtr(mtd(a)mtd(=β))mtr(mtd(b)mtd(=mfrac(12))))))"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("$5 or $6", r"no closing \$"),
        ("$a\n\nb$", r"no closing \$"),
        (r"$\sqr{x}$", r"no command \\sqr"),
        (r"$\frac{1}{2$", "do not pair up"),
        (r"$\frac{1}$", "lacks an argument"),
        ("$x^$", "nothing after it"),
        ("$x^2^3$", "two subscripts or superscripts"),
        (r"$\left(x$", r"needs its \\right"),
        (r"$\begin{cases} a$", r"needs its \\end"),
        (r"$\begin{tabular} a \end{tabular}$", "no environment “tabular”"),
        ("$a & b$", "belong between"),
        (r"$\def\a{\a\a}\a$", r"cannot use \\def"),
        (r"$\sideset{_a}{_b}{x}$", r"cannot use \\sideset"),
        (f"${'{' * 900}x{'}' * 900}$", "nested too deeply"),
        (f"${'x' * 3000}$", "longer than"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_formula_names_its_part_and_cause(typed, cause):
    with pytest.raises(InputError, match=f"Part 2, in “text”: .*{cause}"):
        lesson(f"text = '''{typed}'''")


def test_no_formula_leaves_a_link_a_style_or_a_foreign_element():
    pieces = r"""\href{javascript:a()}{x} \style{background:url(//a)}{x} \class{um-player}{x} \color{url(a)}
        \text{</mtext><script>} \hspace{1"onclick="a} \fcolorbox{red}{red}{x} \mathbf \frac \sqrt \verb|<a>|
        \begin{array}{c|l}a&b\end{array} \raise1em \unicode{60} \text{&#xD800;}
        { } ^ _ x < &#x3c; \left( \right)"""
    chance, trees = random.Random(1), []
    for _ in range(1500):
        try:
            trees += phrase(f"${' '.join(chance.choices(pieces.split(), k=chance.randint(1, 4)))}$")
        except InputError:
            continue
    assert len(trees) > 300
    for tag, attributes, *_ in elements(trees):
        assert tag.startswith("m") and tag not in ("maction", "mglyph")
        assert not any(re.match("href|style|src|id|on|math(color|background)", name) for name in attributes)
        assert all(re.fullmatch(r"[\w. -]+", value) and value != "um-player" for value in attributes.values())


def test_every_presets_formula_is_typeset():
    for fields in (preset.fields for name in METHODS for preset in text_of(name).presets):
        assert typeset_problem(fields)[0][0] == "math", fields["f"]


def test_a_formula_too_long_to_typeset_is_written_out():
    [shown] = typeset_problem({"f": "+".join(["sin(x)"] * 200)})
    assert shown.startswith("f(x) = sin(x) + sin(x)")
