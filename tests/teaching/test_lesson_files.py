"""Reading a lesson's file."""

import tomllib

import pytest

from univmin import InputError, formula
from univmin.teaching.fields import entrants_of
from univmin.teaching.lessons import read_lesson
from univmin.teaching.lessons.order import Link
from univmin.teaching.lessons.words import words_of

GOOD = 'title = "Tëst"\nmethod = "golden"\n[fields]\nf = "x^2"\na = -1\nb = 2\n[[part]]\ntext = "Look."\n'
QUESTION = 'question = {{prompt="?", choices={choices}, answer="a", why={why}}}'
SLIDER = 'slider = {{field="tol", label="", min=0, max={max}, step={step}, value=0}}'


@pytest.mark.parametrize(
    "content", [GOOD.encode("utf-8-sig"), GOOD.encode("utf-16"), GOOD.replace("\n", "\r\n").encode()]
)
def test_a_lesson_reads_however_an_editor_saved_it(content):
    assert read_lesson(content) == read_lesson(GOOD.encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"title = ", "not valid TOML"),
        (GOOD.encode("cp1252"), "Line 1 .* UTF-8"),
        (GOOD.replace("text", "txet").encode(), "Part 1 has an unknown key, “txet”. Did you mean text"),
        (GOOD.replace("golden", "gold").encode(), "Part 1: There is no method"),
        (GOOD.replace("a = -1", "lo = -1").encode(), "no field “lo”"),
        ((GOOD + "at = 1.5").encode(), "“at” must be a whole number or text"),
        ((GOOD + 'question = {prompt="?", choices=["a", "b"], answer="c", why=""}').encode(), "one of them"),
        ((GOOD + 'slider = {field="tol", label="", min=2, max=1, step=1, value=1}').encode(), "min ≤ value"),
        (("version = 4\n" + GOOD).encode(), "up to version 3 only"),
        (("version = 1.2\n" + GOOD).encode(), "Write version = 3, or 1"),
        ((GOOD + QUESTION.format(choices=["a", "b"], why=["one"])).encode(), "one text in “why” for each"),
        ((GOOD + QUESTION.format(choices=["a", "b"], why=["one", 2])).encode(), "one text in “why” for each"),
        ((GOOD + QUESTION.format(choices=["a", "a", "b"], why=["1", "2"])).encode(), "no choice twice"),
        (('practice = "goldn"\n' + GOOD).encode(), "none called “goldn”. Did you mean golden"),
        (('practice = ["javascript:alert(1)"]\n' + GOOD).encode(), "takes the names of methods"),
        (("practice = 3\n" + GOOD).encode(), "“practice” must be text or a list"),
        (("version = 3\n" + GOOD + "title = '$x^$'").encode(), "Part 1, in “title”"),
        ((GOOD + SLIDER.format(max=1e-9, step=1e-12)).encode(), "step of 1e−12, and the finest .* 1e−9"),
        ((GOOD + SLIDER.format(max=1, step=2)).encode(), "step that fits"),
        ((GOOD + SLIDER.format(max=10**400, step=1)).encode(), "between ±1e15"),
        ((GOOD + 'methods = ["brent", "golden"]').encode(), "belongs in “fields”"),
        (GOOD.replace("a = -1", "a = [-1, 0]").encode(), "“a” takes one value"),
        (GOOD.replace('method = "golden"', "").encode(), "Part 1 lacks “method”"),
        (b'title = "' + b'\\"' * 40_000, "not valid TOML"),
        (GOOD.replace("a = ", "a =\xa0").encode(), "line 5.* no-break space"),
        (GOOD.replace('"Look."', "“Look.”").encode(), "left double quotation mark"),
        (GOOD.replace("golden", "Minimaxx").encode(), "Did you mean minimax"),
        (b"#" * 200_000, "100 kB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_lesson_names_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(content)


def test_a_missing_moment_lists_those_there_are():
    [part] = read_lesson((GOOD + 'at = "refused"').encode()).parts
    with pytest.raises(InputError, match="drop, result, reuse"):
        part.opening_step(part.fields)


def part_with(lines):
    return read_lesson(f'title = "T"\nmethod = "golden"\n[[part]]\n{lines}'.encode()).parts[0]


@pytest.mark.parametrize("quote", ['"', '"""', "'", "'''"])
@pytest.mark.parametrize(
    "typed",
    [
        r"\theta \beta \frac{1}{2} \nu \rho",
        r"a \ne b, \nabla f \to 0 \twoheadrightarrow",
        r"\(\alpha\, \upsilon\)",
    ],
)
def test_latex_stays_as_typed(quote, typed):
    text = quote + typed + quote
    question = f"{{prompt = {text}, choices = [{text}, 'no'], answer = {text}, why = ''}}"
    part = part_with(f"# it's \"\ntext = {text}\nquestion = {question}")
    assert part.text == part.question.prompt == part.question.answer == typed


@pytest.mark.parametrize(
    "written",
    [
        r'"One.\nthen\n\nu is next.\r\n\r\nTwo\tThree\t4"',
        r'"\\theta \"q\" \u03b8 \\\\"',
        '"""a\nu \\\n  b""""',
        r"'a\nb'",
    ],
)
def test_deliberate_escapes_mean_what_toml_says(written):
    assert part_with(f"text = {written}").text == tomllib.loads(f"text = {written}")["text"]


@pytest.mark.parametrize(
    ("written", "at_3"),
    [(r"\frac{\theta}{2}", 1.5), (r"\nu^2 + \nu", 12), (r"2\times\rho", 6), (r"u^2 +\nu", 12), (r"2*\tx", 6)],
)
def test_backslashes_in_a_formula(written, at_3):
    assert formula(part_with(f'text = ""\nfields.f = "{written}"').fields["f"])(3) == at_3


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r'"b\tm\n1\t2"', "b\tm\n1\t2"),
        (r'"1-u\nu+1"', "1-u\nu+1"),
        (r'"y=2\theta\ny=1"', "y=2\\theta\ny=1"),
        ('["y = x", "y = -x"]', "y = x\ny = -x"),
    ],
)
def test_lines_keep_their_rows_and_columns(written, meant):
    assert part_with(f'text = ""\nmethod = "minimax"\nfields.lines = {written}').fields["lines"] == meant


def test_what_is_plainly_meant_is_accepted():
    for version in ('"1"', "1.0", '"1.0"'):
        assert read_lesson(f"version = {version}\n{GOOD}".encode()).title == "Tëst"
    assert read_lesson(GOOD.replace("[[part]]", "[part]").encode()).parts == read_lesson(GOOD.encode()).parts
    part = part_with('text = ""\nat = "3"\nmethod = "compare"\nfields.methods = ["brent", "golden"]')
    assert (part.at, entrants_of(part.fields)) == (3, ["brent", "golden"])


def test_version_3_has_titles_a_reason_for_each_choice_and_links_at_the_end():
    question = QUESTION.format(choices=["b", "a"], why=["Not b.", "It is a."])
    last = f'[[part]]\ntitle = "End"\ntext = ""\n{question}'
    lesson = read_lesson(f'version = 3\npractice = ["Brent", "golden"]\n{GOOD}{last}'.encode())
    first, second = (words_of(lesson, number, [Link("On", "next.html")]) for number in (1, 2))
    assert lesson.practice == ("brent", "golden")
    assert first.keys() == {"text"}
    assert (second["title"], second["links"]) == (["End"], [{"label": "On", "address": "next.html"}])
    assert (second["question"]["answer"], second["question"]["whyEach"]) == (1, [["Not b."], ["It is a."]])
