"""A method's presets, or the races, as a page's data."""

import re
import unicodedata
from collections.abc import Container
from itertools import count

from univmin.exports.course.runs import Runs
from univmin.exports.course.shell import Course
from univmin.methods import METHODS
from univmin.teaching.fields import kind_of, result_of
from univmin.teaching.lessons.markup import prose
from univmin.teaching.lessons.mathml import Node
from univmin.teaching.lessons.words import typeset_problem
from univmin.teaching.texts import text_of

# The heading and the chart show these.
_SHOWN_ELSEWHERE = ("f", "lines", "methods")


def link_name(title: str, taken: Container[str], otherwise: str) -> str:
    """A name that any address and any disk can hold, and that is not yet taken."""
    letters = re.sub(r"[\u0300-\u036f’']", "", unicodedata.normalize("NFKD", title)).lower()
    stem = "-".join(re.findall(r"[a-z0-9]+", letters))[:60] or otherwise
    if stem not in taken:
        return stem
    numbered = (f"{stem}-{number}" for number in count(2))
    return next(name for name in numbered if name not in taken)


def is_for_races(page: str) -> bool:
    """Whether the page shows a race before any of its fields asks for one."""
    return kind_of(page).is_race({})


def _account(page: str) -> tuple[str, list[Node]]:
    text = text_of(page)
    if not is_for_races(page):
        return "How it works", prose(f"{text.account}\n\n**Choose it when** {text.use_when}")
    choices = (f"**{text_of(name).title}**, when {text_of(name).use_when}" for name in METHODS)
    return "Which method, when?", prose("\n\n".join([text.account, *choices]))


def preset_course(page: str, runs: Runs) -> Course:
    parts: dict[str, object] = {}
    for preset in text_of(page).presets:
        name = preset.link
        settings = (f"{key}\xa0=\xa0{v}" for key, v in preset.fields.items() if key not in _SHOWN_ELSEWHERE)
        parts[name] = {
            "name": name,
            "title": preset.name,
            "settings": ", ".join(settings).replace("-", "−"),
            "words": {"problem": typeset_problem(preset.fields), "text": [preset.why]},
            "showings": [{"run": runs.add(result_of(page, preset.fields)), "step": 0}],
        }
    heading, account = _account(page)
    return {"key": "preset", "parts": list(parts.values()), "account": {"heading": heading, "text": account}}
