"""Guided lessons: TOML files of problems, steps, text and questions. docs/lessons.md gives the format."""

from functools import cache
from importlib.resources import files

from univmin.teaching.lessons.lesson import Lesson, Quiz, Slider
from univmin.teaching.lessons.parser import read_lesson

__all__ = ["Lesson", "Quiz", "Slider", "built_in", "read_lesson"]


@cache
def built_in() -> dict[str, Lesson]:
    """By the name used in links: the file's name without its place in the order."""
    found = sorted(
        (file for file in files(__name__).iterdir() if file.name.endswith(".toml")),
        key=lambda file: int(file.name.partition("-")[0]),
    )
    return {
        file.name.removesuffix(".toml").partition("-")[2]: read_lesson(file.read_bytes()) for file in found
    }
