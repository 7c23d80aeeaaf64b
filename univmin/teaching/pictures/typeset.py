"""Sets plain text as a book would, by the rules of univmin/player/base/typeset.js."""

import html
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple, cast

# The letter a is the article, unless it stands before no word, or before one of these.
_ARTICLE = r"[aA]\s(?!(?:and|or|to|is|has|was|moves|stays|lies|into|than|by|itself)\b)[A-Za-z\d]"
_LETTER = rf"(?<![A-Za-z’'])(?!{_ARTICLE})[A-Za-zα-ω](?![A-Za-z’'])"
_SUBSCRIPT = r"(?:(?<=\b[a-z])|(?<=α))_(?P<sub>\w+)"
_MATHEMATICS = re.compile(rf"(?<=\d)e(?P<sup>−?\d+)|{_SUBSCRIPT}|(?P<i>{_LETTER})", re.ASCII)
_HYPHEN_AS_MINUS = re.compile(r"(?<![A-Za-z]{2})-")
_SIMPLE_POWER = re.compile(r"\^(\([^()^]*\)|[\w.]+)(?![\w.(^!])", re.ASCII)

Tag = Literal["", "i", "sub", "sup"]


class Piece(NamedTuple):
    text: str
    tag: Tag


def pieces_of(text: str) -> list[Piece]:
    """Letters in italics, x_c with a subscript, and 2e−8 as 2×10⁻⁸."""
    pieces = []
    end = 0
    for match in _MATHEMATICS.finditer(text):
        tag = cast(Tag, match.lastgroup)
        before = text[end : match.start()] + ("×10" if tag == "sup" else "")
        pieces += [Piece(before, ""), Piece(match[tag], tag)]
        end = match.end()
    pieces.append(Piece(text[end:], ""))
    return [piece for piece in pieces if piece.text]


def formula_pieces(text: str) -> list[Piece]:
    """A formula as it is typed, with its simple powers raised and with true signs for minus and times."""
    signed = _HYPHEN_AS_MINUS.sub("−", text.replace("*", "·"))
    pieces = []
    for k, part in enumerate(_SIMPLE_POWER.split(signed)):
        is_exponent = k % 2 == 1
        pieces += [Piece(part.strip("()"), "sup")] if is_exponent else pieces_of(part)
    return pieces


def _escaped(text: str) -> str:
    """Between two dollar signs, a notebook would read LaTeX."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("\n", "<br>")


def plotly_markup(pieces: Iterable[Piece]) -> str:
    return "".join(f"<{tag}>{_escaped(text)}</{tag}>" if tag else _escaped(text) for text, tag in pieces)


def plotly_text(text: str) -> str:
    """Typeset, in the markup that Plotly reads in its texts."""
    return plotly_markup(pieces_of(text))


def html_text(text: str) -> str:
    escaped = (Piece(html.escape(piece.text), piece.tag) for piece in pieces_of(text))
    return "".join(f"<{tag}>{written}</{tag}>" if tag else written for written, tag in escaped)
