"""Text with $formulas$, *emphasis* and `code`, as a tree. Nothing else in it has a meaning."""

import re

from univmin.base.errors import InputError
from univmin.teaching.lessons.mathml import Node, mathml

# A $ before a digit closes nothing, so that "$5 or $6" is not taken for a formula.
_PIECE = re.compile(
    r"""\\(?P<escaped>[$*`])
    | `(?P<code>[^`]+)`
    | \$\$(?P<display>(?:\\.|[^\\$])+)\$\$
    | \$(?P<inline>(?:\\.|[^\\$])+)\$(?!\d)
    | (?P<dollar>\$)
    | (?P<stars>\*+)""",
    re.VERBOSE,
)
_EMPHASES = {"*": "em", "**": "strong"}


class _Line:
    """Stars stay as typed until a later run of them closes the emphasis that they opened."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        # For each kind of emphasis that is open, the place of its stars among the nodes.
        self.opened: dict[str, int] = {}

    def add_stars(self, stars: str, before: str, after: str) -> None:
        # Between two operands, as in 2*x or (a)*(b), a star is a product. In "x* is best" it is a name.
        opens = bool(after.strip()) and not (before.isalnum() or before in tuple(")]"))
        closes = bool(before.strip()) and not (after.isalnum() or after in tuple("(["))
        marks = ["**", "*"] if stars == "***" else [stars]
        for mark in sorted(marks, key=lambda mark: -self.opened.get(mark, -1)):
            if closes and mark in self.opened:
                start = self.opened[mark]
                self.opened = {other: place for other, place in self.opened.items() if place < start}
                self.nodes[start:] = [[_EMPHASES[mark], {}, *self.nodes[start + 1 :]]]
                continue
            if opens and mark in _EMPHASES:
                self.opened[mark] = len(self.nodes)
            self.nodes.append(mark)


def _inline(text: str) -> list[Node]:
    line = _Line()
    done = 0
    for found in _PIECE.finditer(text):
        start, end = found.span()
        if done < start:
            line.nodes.append(text[done:start])
        done = end
        kind = str(found.lastgroup)
        match kind:
            case "escaped":
                line.nodes.append(found[kind])
            case "code":
                line.nodes.append(["code", {}, found[kind]])
            case "display" | "inline":
                line.nodes.append(mathml(found[kind], display=kind == "display"))
            case "stars":
                line.add_stars(found[kind], text[start - 1 : start], text[end : end + 1])
            case _:
                raise InputError(
                    f"The formula that starts “{text[start : start + 30]}” has no closing $. "
                    r"For a dollar sign, write \$."
                )
    if done < len(text):
        line.nodes.append(text[done:])
    return line.nodes


def phrase(text: str, *, markup: bool = True) -> list[Node]:
    text = " ".join(text.split())
    return _inline(text) if markup else [text]


def prose(text: str, *, markup: bool = True) -> list[Node]:
    """A blank line starts a paragraph."""
    return [["p", {}, *phrase(part, markup=markup)] for part in re.split(r"\n\s*\n", text) if part.strip()]
