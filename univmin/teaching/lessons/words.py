"""What stands beside the chart, as plain data for univmin/player/course/lesson.js."""

from collections.abc import Callable
from typing import Any

from univmin.base.errors import InputError
from univmin.reading.formulas import Surface, surface
from univmin.teaching.fields import Fields, formula_of
from univmin.teaching.lessons.lesson import Lesson, naming
from univmin.teaching.lessons.markup import phrase, prose
from univmin.teaching.lessons.mathml import Node, mathml

Words = dict[str, Any]


def typeset_problem(fields: Fields) -> list[Node]:
    """Nothing if there is no f, or if it cannot be read: the run reports that."""
    try:
        f = surface(fields.get("f", "")) if "start" in fields else formula_of(fields)
    except InputError:
        return []
    name = f"f({', '.join(f.variables)})" if isinstance(f, Surface) else f"{f.letter}({f.variable})"
    try:
        return [mathml(f"{name} = {f.latex}")]
    except InputError:
        return [f"{name} = {f.plain}"]


def words_of(lesson: Lesson, number: int) -> Words:
    part = lesson.parts[number - 1]

    def tree(key: str, text: str, read: Callable[..., list[Node]] = phrase) -> list[Node]:
        with naming(f"Part {number}, in “{key}”"):
            return read(text, markup=lesson.version > 1)

    words: Words = {"text": tree("text", part.text, prose)}
    if slider := part.slider:
        words["slider"] = {**vars(slider), "label": tree("label", slider.label)}
    if quiz := part.question:
        words["question"] = {
            "prompt": tree("prompt", quiz.prompt),
            "choices": [tree("choices", choice) for choice in quiz.choices],
            "answer": quiz.choices.index(quiz.answer),
            "why": tree("why", quiz.why),
        }
    return words
