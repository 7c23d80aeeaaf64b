"""Typed text with its Unicode made plain, and the way back to positions in what was typed."""

import copy
import re
import unicodedata
from dataclasses import dataclass, field

from univmin.base.errors import InputError

_SAME_AS = {
    "-": "−–—‐‑‒―﹣˗",
    "*": "×·⋅∙•∗⨯✕⁎",
    "/": "÷∕⁄",
    "^": "ˆ∧↑",
    "'": "′’‘´",
    "''": "″",
    "|": "∣│❘",
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    "∈": "∊",
    "->": "→↦⟼⟶",
    "e": "ℯⅇ",
    "∑": "Σ",
    "∏": "Π",
}
# Cyrillic letters, and the Latin ones that they look like.
_LOOKALIKES = dict(zip("аеорсухіјѕкАВЕКМНОРСТУХІЈЅ", "aeopcyxijskABEKMHOPCTYXIJS", strict=True))
_PLAIN = _LOOKALIKES | {
    character: plain for plain, characters in _SAME_AS.items() for character in characters
}
# Unicode keeps no list of superscripts, but a character's decomposition names its style.
_SCRIPTS = {"<super>": "^{", "<sub>": "_{"}


@dataclass
class Source:
    typed: str
    text: str = ""
    origins: list[int] = field(default_factory=list)  # for each character of `text`, its place in `typed`
    hints: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # the hints that do more than state a convention

    def __post_init__(self) -> None:
        pieces: list[str] = []
        script = ""
        for position, character in enumerate(self.typed):
            style = unicodedata.decomposition(character).partition(" ")[0]
            opener = _SCRIPTS.get(style, "")
            if script and re.match(r"[.·˙][⁰¹²³⁴-⁹]", self.typed[position : position + 2]):
                opener = script
                character = "."
            piece = _plain(character)
            if style == "<fraction>":
                piece = "\\frac{" + piece.replace("/", "}{") + "}"
            if script == opener == "^{" and piece.isdigit() and pieces[-1][-1:].isalpha():
                piece = "^" + piece  # Unicode has one level of superscript only: e⁻ˣ².
            if opener != script:
                piece = opener + piece
                if script:
                    pieces.append("}")
                    self.origins.append(position - 1)
            script = opener
            if not piece or (piece == " " and pieces and pieces[-1] == " "):
                continue  # Long runs of spaces would make patterns backtrack.
            pieces.append(piece)
            self.origins += [position] * len(piece)
        self.text = "".join(pieces) + ("}" if script else "")
        self.origins += [len(self.typed)] * (len(self.text) + 1 - len(self.origins))

    @property
    def from_spreadsheet(self) -> bool:
        return self.text.lstrip().startswith("=")

    def rewritten(self, text: str) -> "Source":
        """The same source with another text of the same length. The two share their hints."""
        other = copy.copy(self)
        other.text = text
        return other

    def quote(self, start: int, end: int) -> str:
        """What was typed for text[start:end], cut short if it is long."""
        last = max(self.origins[end], self.origins[end - 1] + 1)
        typed = " ".join(self.typed[self.origins[start] : last].split())
        return typed if len(typed) <= 40 else f"{typed[:20]}…{typed[-15:]}"

    def breaks_line(self, start: int, end: int) -> bool:
        """Whether a new line was typed in the gap text[start:end]."""
        return "\n" in self.typed[self.origins[start - 1] : self.origins[end]]

    def hint(self, sentence: str) -> None:
        """Says how a form was read that the user may have meant in another way."""
        self.convention(sentence)
        self.doubts.append(sentence)

    def convention(self, sentence: str) -> None:
        """A hint that only states a common convention, such as that log means ln."""
        if sentence not in self.hints:
            self.hints.append(sentence)

    def error(self, start: int, fault: str, mend: str) -> InputError:
        position = self.origins[start]
        place = f"at character {position + 1}" if self.typed[position:].strip() else "at the end"
        return InputError(f"{fault} ({place}). {mend}", self.typed, position)


def _plain(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isspace() or character == "\u2062":  # the invisible multiplication sign of MathML
        return " "
    if unicodedata.category(character) == "Cf":
        return ""
    return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))
