"""Guided lessons: TOML files of problems, steps, text and questions. docs/lessons.md gives the format."""

from dataclasses import replace
from functools import cache
from importlib.resources import files

from univmin.teaching.lessons.lesson import Lesson, Quiz, Section, Slider
from univmin.teaching.lessons.parser import read_lesson

__all__ = ["Lesson", "Quiz", "Section", "Slider", "built_in", "read_lesson"]

_FOLDERS = {Section.COURSE: ".", Section.EXTRAS: "extras", Section.EARLIER: "earlier"}


@cache
def built_in() -> dict[str, Lesson]:
    """In order, by the name used in links: the file's name without the number before it."""
    lessons = {}
    for section, folder in _FOLDERS.items():
        found = (file for file in files(__name__).joinpath(folder).iterdir() if file.name.endswith(".toml"))
        for file in sorted(found, key=lambda file: int(file.name.partition("-")[0])):
            name = file.name.removesuffix(".toml").partition("-")[2]
            lessons[name] = replace(read_lesson(file.read_bytes()), section=section)
    return lessons
