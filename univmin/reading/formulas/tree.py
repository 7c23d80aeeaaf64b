"""The tree that a formula is read into. Sums and products are flat and keep the order typed."""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto


class Kind(Enum):
    NUMBER = auto()  # `value`, never negative
    CONSTANT = auto()  # `name` is pi, e, inf or nan
    LETTER = auto()  # `name` is the variable or the index of a series
    NEGATE = auto()
    TERMS = auto()  # `operators` holds the + or - between the children
    PRODUCT = auto()  # `operators` holds the * or /
    COMPARE = auto()  # `operators` holds the relations; worth 1 when all hold, else 0
    POWER = auto()
    CALL = auto()  # `name` is the function; and, or and not are functions too
    CASES = auto()  # condition, value, condition, value, ..., value otherwise
    SERIES = auto()  # body, first, last; `name` is the index and `operators` is + or *


class Node:
    """One operation. What the limits ask about is worked out here, so asking never recurses."""

    __slots__ = ("children", "depth", "kind", "letters", "name", "operators", "size", "value")

    def __init__(
        self,
        kind: Kind,
        children: Sequence["Node"] = (),
        operators: Sequence[str] = (),
        name: str = "",
        value: float = 0.0,
    ) -> None:
        self.kind = kind
        self.children = tuple(children)
        self.operators = tuple(operators)
        self.name = name
        self.value = value
        self.depth: int = 1 + max((child.depth for child in children), default=0)
        self.size: int = 1 + sum(child.size for child in children)
        free = [child.letters for child in children]
        if kind is Kind.SERIES:
            free[0] -= {name}
        self.letters: frozenset[str] = frozenset([name] if kind is Kind.LETTER else ()).union(*free)

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.children))

    def links(self) -> Iterator[tuple[str, "Node"]]:
        """Every child of a chain after the first, with the operator before it."""
        return zip(self.operators, self.children[1:], strict=True)

    def branches(self) -> Iterator[tuple["Node", "Node"]]:
        """Each condition of a CASES node with its value."""
        return zip(self.children[:-1:2], self.children[1::2], strict=True)

    def is_number(self, value: float) -> bool:
        return self.kind is Kind.NUMBER and self.value == value


def literal(value: float) -> Node:
    return negate(literal(-value)) if value < 0 else Node(Kind.NUMBER, value=float(value))


def constant(name: str) -> Node:
    return Node(Kind.CONSTANT, name=name)


def negate(operand: Node) -> Node:
    return Node(Kind.NEGATE, [operand])


def power(base: Node, exponent: Node) -> Node:
    return Node(Kind.POWER, [base, exponent])


def call(name: str, *arguments: Node) -> Node:
    return Node(Kind.CALL, arguments, name=name)


def chain(kind: Kind, operands: Sequence[Node], operators: Sequence[str]) -> Node:
    return Node(kind, operands, operators) if operators else operands[0]


def binary(left: Node, operator: str, right: Node) -> Node:
    kinds = {"+": Kind.TERMS, "-": Kind.TERMS, "*": Kind.PRODUCT, "/": Kind.PRODUCT}
    return Node(kinds.get(operator, Kind.COMPARE), [left, right], [operator])


def cases(*parts: Node) -> Node:
    """Conditions and values in turn. With no value otherwise, the rest is undefined."""
    if len(parts) % 2 == 0:
        parts = (*parts, constant("nan"))
    if parts[-1].kind is Kind.CASES:
        parts = (*parts[:-1], *parts[-1].children)
    return Node(Kind.CASES, parts) if len(parts) > 1 else parts[0]


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    """With these trees in place of their letters, except where a letter is the index of a series."""
    if not node.letters & values.keys():
        return node
    if node.kind is Kind.LETTER:
        return values[node.name]
    children = [substituted(child, values) for child in node.children]
    if node.kind is Kind.SERIES and node.name in values:
        free = {letter: value for letter, value in values.items() if letter != node.name}
        children[0] = substituted(node.children[0], free)
    return Node(node.kind, children, node.operators, node.name)


def is_condition(node: Node) -> bool:
    return node.kind is Kind.COMPARE or (node.kind is Kind.CALL and node.name in ("and", "or", "not"))
