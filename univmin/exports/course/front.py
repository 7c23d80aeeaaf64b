"""The site's front page: the lessons, the gallery of methods and the races."""

from collections.abc import Iterable, Mapping
from html import escape

from univmin.teaching.gallery import Card, families

TITLE = "How is a minimum found?"
_WELCOME = (
    "Choose a lesson or a method, and follow the search one step at a time. Each step shows where the method "
    "evaluates the function, what it decides, and why. Press <strong>→</strong> for the next step, "
    "<strong>←</strong> to go back and <strong>Space</strong> to play. "
    "Turn on <strong>Predict</strong> to work out each step before you see it."
)


def _section(title: str, kind: str, items: Iterable[str]) -> str:
    return f'<section><h2>{escape(title)}</h2><ul class="um-{kind}">{"".join(items)}</ul></section>'


def _links(title: str, titles: Mapping[str, str]) -> str:
    links = (f'<li><a href="{escape(link)}">{escape(name)}</a></li>' for link, name in titles.items())
    return _section(title, "links", links)


def _card(card: Card) -> str:
    picture = f'<span aria-hidden="true">{card.svg}</span>'
    return f'<li><a href="{card.name}.html">{picture}{escape(card.title)}</a>{escape(card.summary)}</li>'


def front_body(lessons: Mapping[str, str], races: Mapping[str, str]) -> str:
    """Each holds titles by their addresses."""
    sections = [
        _links("Lessons", lessons),
        *(_section(family, "cards", map(_card, cards)) for family, cards in families().items()),
        _links("Races between methods", races),
    ]
    body = "\n".join(sections)
    return f'<main class="um-course um-front"><h1>{TITLE}</h1><p>{_WELCOME}</p>\n{body}</main>'
