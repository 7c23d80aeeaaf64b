"""What the letters of a formula stand for at the place being read."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from univmin.reading.formulas.parsing.grammar import Syntax, span
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Node

# Names and lists are written out in full, and each name can double the one before it.
_LARGEST_SIZE = 20_000


@dataclass
class Cursor:
    """The entry that every list in a term stands for, as d does in sum((d - x)^2)."""

    index: int = 0
    length: int | None = None  # until a list is met


class Scope:
    def __init__(self, source: Source, definitions: dict[str, Syntax]) -> None:
        self.source = source
        self.definitions = definitions
        self.used: set[str] = set()
        # The letters of the sums being read: an index stands for itself, any other for an entry of a list.
        self.bound: dict[str, Node] = {}
        self.cursor: Cursor | None = None
        self._expanding: list[str] = []
        self._size = 0

    def spend(self, size: int, syntax: Syntax) -> None:
        self._size += size
        if self._size > _LARGEST_SIZE:
            fault = f"With its names and lists written out, the formula has over {_LARGEST_SIZE:,} parts"
            raise self.source.error(span(syntax)[0], fault, "Use fewer names or shorter lists.")

    @contextmanager
    def binding(self, values: dict[str, Node]) -> Iterator[None]:
        outer = self.bound
        self.bound = self.bound | values
        yield
        self.bound = outer

    def look_up(self, letter: Syntax, read: Callable[[Syntax], Node]) -> Node | None:
        name = str(letter)
        if name in self.bound:
            self.spend(self.bound[name].size, letter)
            return self.bound[name]
        if name not in self.definitions:
            return None
        if name in self._expanding:
            raise self.source.error(
                span(letter)[0], f"{name} is defined in terms of itself", "Give it a number."
            )
        self.used.add(name)
        self._expanding.append(name)
        outer = self.bound
        self.bound = {key: value for key, value in outer.items() if key not in self.definitions}
        node = read(self.definitions[name])
        self.bound = outer
        self._expanding.pop()
        return node
