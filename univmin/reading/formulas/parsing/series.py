"""Finite sums and products, in the notations of LaTeX, Python, SymPy, Maple and Mathematica."""

from univmin.base.errors import InputError
from univmin.reading.formulas import tree
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.lists import (
    LIST_EXAMPLE,
    arguments_of,
    combine,
    read_each,
    read_list,
    unwrapped,
)
from univmin.reading.formulas.parsing.reading import Reading
from univmin.reading.formulas.tree import Kind, Node


def read_series_sign(reader: Reading, children: list[Syntax]) -> Node:
    sign, *scripts, body = children
    if len(scripts) == 2:
        if terms := _over_list(reader, body, parts(scripts[1])[1::2]):
            return combine("sum" if sign == "+" else "prod", terms)
        mend = r"Write \sum_{i=1}^{20}, or \sum_{d \in [1, 2, 4]} for a list."
        raise reader.source.error(span(sign)[0], "The sum has no limits", mend)
    below, above = scripts[1::2] if rule(scripts[0]) == "SUBSCRIPT" else scripts[::-2]
    start = _assignment(parts(below)[1]) if len(parts(below)) == 3 else None
    if start is None:
        raise reader.source.error(
            span(below)[0], "The sum has no index", r"For example, write \sum_{i=1}^{20}."
        )
    return _series(reader, str(sign), body, start[0], _limit(reader, start[1]), _limit(reader, above))


def read_series_call(reader: Reading, function: Syntax, items: list[Syntax]) -> Node:
    operator = "+" if function == "sum" else "*"
    body, *rest = items
    loop = parts(unwrapped(body)) if not rest and rule(unwrapped(body)) == "generator" else []
    if len(loop) == 5 and len(limits := arguments_of("range", loop[4])) in (1, 2):
        body = loop[0]
        index = loop[2]
        ends = [_limit(reader, end) for end in limits]
        first, stop = ends if len(ends) == 2 else (tree.literal(0), ends[0])
        is_number = stop.kind is Kind.NUMBER
        last = tree.literal(stop.value - 1) if is_number else tree.binary(stop, "-", tree.literal(1))
        return _series(reader, operator, body, index, first, last)
    is_bracketed = len(rest) == 1 and rule(rest[0]) == "group"
    rest = parts(rest[0])[1::2] if is_bracketed else rest
    if terms := _over_list(reader, body, rest) if rest else read_list(reader, body):
        return combine(str(function), terms)
    if is_bracketed and len(rest) == 2 and rule(rest[0]) == "LETTER":
        return _series(reader, operator, body, rest[0], tree.literal(1), _limit(reader, rest[1]))
    if len(rest) == 1 and rule(rest[0]) == "stretch":
        rest = parts(rest[0])[::2]
    if len(rest) == 2 and (start := _assignment(rest[0])):
        rest = [*start, rest[1]]
    if len(rest) != 3 or rule(rest[0]) != "LETTER":
        raise _malformed(reader, function)
    return _series(reader, operator, body, rest[0], _limit(reader, rest[1]), _limit(reader, rest[2]))


def _over_list(reader: Reading, body: Syntax, items: list[Syntax]) -> list[Node]:
    """The terms for `d in [1, 2]`, `d = [1, 2]` or `d, [1, 2]`. Empty for any other items."""
    if len(items) == 1 and rule(items[0]) == "member":
        return read_each(reader, body, parts(items[0])[:1], parts(items[0])[2])
    pair = _assignment(items[0]) if len(items) == 1 else items
    if pair and len(pair) == 2 and rule(pair[0]) == "LETTER" and read_list(reader, pair[1]):
        return read_each(reader, body, [pair[0]], pair[1])
    return []


def _malformed(reader: Reading, function: Syntax) -> InputError:
    fault = f"“{function}” needs a term, an index letter, and its first and last values"
    return reader.source.error(
        span(function)[0], fault, f"For example, write {function}(x^i, i, 1, 20) or {LIST_EXAMPLE}."
    )


def _assignment(syntax: Syntax) -> tuple[Syntax, Syntax] | None:
    """The two sides of `i = 1`."""
    children = parts(syntax)
    if rule(syntax) == "comparison" and len(children) == 3 and rule(children[0]) == "LETTER":
        return (children[0], children[2]) if children[1] == "==" else None
    return None


def _indices(reader: Reading) -> set[str]:
    return {
        name for name, node in reader.scope.bound.items() if node.kind is Kind.LETTER and node.name == name
    }


def _limit(reader: Reading, syntax: Syntax) -> Node:
    node = reader.read(syntax)
    if unknown := sorted(node.letters.difference(_indices(reader))):
        fault = f"A limit of the sum contains the letter {unknown[0]}"
        raise reader.source.error(span(syntax)[0], fault, "Put a whole number in its place.")
    return node


def _series(reader: Reading, operator: str, body: Syntax, index: Syntax, first: Node, last: Node) -> Node:
    name = str(index)
    if any(name in entry.letters for entry in reader.scope.bound.values()):
        fault = f"The index {name} is already in use"
        raise reader.source.error(span(index)[0], fault, "Give the inner sum another letter.")
    if len(name) > 1:
        raise reader.source.error(
            span(index)[0], f"{name} cannot be the index of a sum", "Use a single letter."
        )
    with reader.scope.binding({name: Node(Kind.LETTER, name=name)}):
        term = reader.read(body)
    return Node(Kind.SERIES, [term, first, last], [operator], name)
