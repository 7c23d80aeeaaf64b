"""What stands beside the chart, as plain data for univmin/player/course/lesson.js."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from univmin.base.errors import InputError
from univmin.reading.formulas import Surface, surface
from univmin.teaching.fields import Fields, formula_of
from univmin.teaching.lessons.lesson import Lesson, naming
from univmin.teaching.lessons.markup import phrase, prose
from univmin.teaching.lessons.mathml import Node, mathml
from univmin.teaching.lessons.order import Link

Words = dict[str, Any]

# Browsers leave gaps beside brackets that stretch, and these have nothing tall to stretch around.
_LOW_BRACKETS = re.compile(r"\\left\(((?:(?!\\left|\\frac).)*?)\\right\)")


def typeset_problem(fields: Fields) -> list[Node]:
    """Nothing if there is no f, or if it cannot be read: the run reports that."""
    try:
        f = surface(fields.get("f", "")) if "start" in fields else formula_of(fields)
    except InputError:
        return []
    name = f"f({', '.join(f.variables)})" if isinstance(f, Surface) else f"{f.letter}({f.variable})"
    latex = _LOW_BRACKETS.sub(r"(\1)", f.latex)
    try:
        return [mathml(f"{name} = {latex}")]
    except InputError:
        return [f"{name} = {f.plain}"]


def words_of(lesson: Lesson, number: int, links: Sequence[Link] = ()) -> Words:
    """The `links` are shown with the last part only."""
    part = lesson.parts[number - 1]

    def tree(key: str, text: str, read: Callable[..., list[Node]] = phrase) -> list[Node]:
        with naming(f"Part {number}, in “{key}”"):
            return read(text, markup=lesson.version > 1)

    words: Words = {"text": tree("text", part.text, prose)}
    if part.title:
        words["title"] = tree("title", part.title)
    if links and number == len(lesson.parts):
        words["links"] = [link._asdict() for link in links]
    if slider := part.slider:
        words["slider"] = {**vars(slider), "label": tree("label", slider.label)}
    if quiz := part.question:
        words["question"] = {
            "prompt": tree("prompt", quiz.prompt),
            "choices": [tree("choices", choice) for choice in quiz.choices],
            "answer": quiz.choices.index(quiz.answer),
        }
        if isinstance(quiz.why, str):
            words["question"]["why"] = tree("why", quiz.why)
        else:
            words["question"]["whyEach"] = [tree("why", why) for why in quiz.why]
    return words
