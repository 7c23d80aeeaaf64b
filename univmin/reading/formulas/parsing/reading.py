"""What the readers of factors, calls and series need from the reader of the whole formula."""

from typing import Protocol

from univmin.reading.formulas.parsing.grammar import Syntax
from univmin.reading.formulas.parsing.scope import Scope
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Node


class Reading(Protocol):
    source: Source
    scope: Scope

    def read(self, syntax: Syntax) -> Node:
        """The tree of any part of the formula."""

    def finite(self, node: Node, syntax: Syntax) -> Node:
        """The node, unless it is too deep or a constant that overflows."""
