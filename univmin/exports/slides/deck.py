"""A deck is the pictures and words of some steps, ready to be put into a file of any format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from univmin.teaching.pictures.typeset import Piece, formula_pieces

# A longer title would not fit two lines of a slide.
_LONGEST_TITLE = 130


class Slide(NamedTuple):
    step: int
    # A PNG. The charts of a race stand side by side in it, and each has its own sentence.
    picture: bytes
    sentences: Sequence[str]


@dataclass(frozen=True)
class Deck:
    method: str
    problem: str
    slides: Sequence[Slide]

    @property
    def title(self) -> list[Piece]:
        method = _cut(self.method, _LONGEST_TITLE // 2)
        return [Piece(f"{method}: ", ""), *formula_pieces(_cut(self.problem, _LONGEST_TITLE - len(method)))]


class Format(NamedTuple):
    """How a deck becomes a file."""

    assemble: Callable[[Deck], bytes]
    # Whether the title and the sentences must be in the pictures, since the format has no text.
    has_words_in_pictures: bool
    # The pictures have this many pixels for each pixel of a figure.
    scale: float


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"
