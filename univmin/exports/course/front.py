"""The site's front page: the lessons, the gallery of methods and the races."""

from collections.abc import Iterable, Mapping
from html import escape

from univmin.teaching.gallery import Card, families
from univmin.teaching.lessons import Lesson, Section

TITLE = "How is a minimum found?"
_WELCOME = (
    "Choose a lesson or a method, and follow the search one step at a time. Each step shows where the method "
    "evaluates the function, what it decides, and why. Press <strong>→</strong> for the next step, "
    "<strong>←</strong> to go back and <strong>Space</strong> to play. "
    "Turn on <strong>Predict</strong> to work out each step before you see it."
)


def _section(title: str, kind: str, items: Iterable[str], tag: str = "ul") -> str:
    listed = "".join(items)
    if not listed:
        return ""
    return f'<section><h2>{escape(title)}</h2><{tag} class="um-{kind}">{listed}</{tag}></section>'


def _links(title: str, titles: Mapping[str, str], tag: str = "ul") -> str:
    links = (f'<li><a href="{escape(link)}">{escape(name)}</a></li>' for link, name in titles.items())
    return _section(title, "links", links, tag)


def _card(card: Card) -> str:
    picture = f'<span aria-hidden="true">{card.svg}</span>'
    return f'<li><a href="{card.name}.html">{picture}{escape(card.title)}</a>{escape(card.summary)}</li>'


def front_body(lessons: Mapping[str, Lesson], races: Mapping[str, str]) -> str:
    """The lessons, and the titles of the races, by their addresses."""

    def titles(section: Section) -> dict[str, str]:
        return {address: lesson.title for address, lesson in lessons.items() if lesson.section is section}

    sections = [
        _links("Lessons", titles(Section.COURSE), tag="ol"),
        _links("Extra lessons", titles(Section.EXTRAS)),
        *(_section(family, "cards", map(_card, cards)) for family, cards in families().items()),
        _links("Races between methods", races),
    ]
    body = "\n".join(sections)
    return f'<main class="um-course um-front"><h1>{TITLE}</h1><p>{_WELCOME}</p>\n{body}</main>'
