"""The order of a set of lessons, and the links that lead on from the end of each."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from univmin.teaching.lessons.lesson import Lesson, Section


class Link(NamedTuple):
    """`address` is relative, and starts with the checked name of a page. A lesson cannot give one."""

    label: str
    address: str


def listed_titles(lessons: Mapping[str, Lesson]) -> dict[str, str]:
    """By name, each title with the lesson's number in the course, or else with its section."""
    titles = {}
    for number, (name, lesson) in enumerate(lessons.items(), 1):
        before = {Section.COURSE: f"{number}.", Section.EXTRAS: "Extra:", Section.EARLIER: "Earlier lesson:"}
        titles[name] = f"{before[lesson.section]} {lesson.title}"
    return titles


def onward_links(name: str, lessons: Mapping[str, Lesson], address_of: Callable[[str], str]) -> list[Link]:
    """The link to the next lesson, if there is one. An earlier lesson leads to the start of the course."""
    listed = [other for other, lesson in lessons.items() if lesson.section is not Section.EARLIER]
    if name in listed:
        lead = "Next lesson"
        following = listed[listed.index(name) + 1 :]
    else:
        lead = "Start the course"
        following = listed
    return [Link(f"{lead}: {lessons[other].title}", address_of(other)) for other in following[:1]]
