"""What a sheet is made of. All text is plain, apart from the LaTeX of a formula."""

from collections.abc import Sequence
from typing import NamedTuple


class Paragraph(NamedTuple):
    # Each of its lines begins a new line.
    text: str
    # A few words in bold before it.
    lead: str = ""


class Formula(NamedTuple):
    """In a table it is a cell. Elsewhere it has a line of its own."""

    latex: str


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Formula]]
    # Whether its cells are boxes to write in.
    is_to_fill_in: bool = False


class NameLine(NamedTuple):
    """A line for the student's name."""


Block = Paragraph | Formula | Table | NameLine


class Sheet(NamedTuple):
    """It begins on a new page."""

    title: str
    blocks: Sequence[Block]
