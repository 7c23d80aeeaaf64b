"""Reading a lesson's file."""

import pytest

from univmin import InputError
from univmin.teaching.lessons import read_lesson

GOOD = 'title = "Tëst"\nmethod = "golden"\n[fields]\nf = "x^2"\na = -1\nb = 2\n[[part]]\ntext = "Look."\n'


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
        (("version = 2\n" + GOOD).encode(), "version 1 only"),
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
