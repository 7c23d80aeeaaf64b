"""Finite sums and products, in the notations of LaTeX, Python, SymPy, Maple and Mathematica."""

from univmin.base.errors import InputError
from univmin.reading.formulas import tree
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.reading import Reading
from univmin.reading.formulas.tree import Kind, Node


def read_series_sign(reader: Reading, children: list[Syntax]) -> Node:
    sign, *scripts, body = children
    below, above = scripts[1::2] if rule(scripts[0]) == "SUBSCRIPT" else scripts[::-2]
    start = _assignment(parts(below)[1]) if len(parts(below)) == 3 else None
    if start is None:
        raise reader.source.error(span(below)[0], "The sum has no index", r"Write \sum_{i=1}^{20}, say.")
    return _series(reader, str(sign), body, start[0], _limit(reader, start[1]), _limit(reader, above))


def read_series_call(reader: Reading, function: Syntax, items: list[Syntax]) -> Node:
    operator = "+" if function == "sum" else "*"
    body, *rest = items
    if not rest and rule(body) == "group":
        body = parts(body)[1] if len(parts(body)) == 3 else body
    if not rest and rule(body) == "generator":
        body, _, index, _, values = parts(body)
        if rule(values) != "application" or parts(parts(values)[0]) != ["range"]:
            raise _malformed(reader, function)
        ends = [_limit(reader, end) for end in parts(parts(values)[1])[1::2]]
        if rule(parts(values)[1]) != "group" or len(ends) > 2:
            raise _malformed(reader, function)
        first, stop = ends if len(ends) == 2 else (tree.literal(0), ends[0])
        is_number = stop.kind is Kind.NUMBER
        last = tree.literal(stop.value - 1) if is_number else tree.binary(stop, "-", tree.literal(1))
        return _series(reader, operator, body, index, first, last)
    if len(rest) == 1 and rule(rest[0]) == "group":
        rest = parts(rest[0])[1::2]
        if len(rest) == 2 and rule(rest[0]) == "LETTER":
            return _series(reader, operator, body, rest[0], tree.literal(1), _limit(reader, rest[1]))
    if len(rest) == 1 and rule(rest[0]) == "stretch":
        rest = parts(rest[0])[::2]
    if len(rest) == 2 and (start := _assignment(rest[0])):
        rest = [*start, rest[1]]
    if len(rest) != 3 or rule(rest[0]) != "LETTER":
        raise _malformed(reader, function)
    return _series(reader, operator, body, rest[0], _limit(reader, rest[1]), _limit(reader, rest[2]))


def _malformed(reader: Reading, function: Syntax) -> InputError:
    fault = f"“{function}” needs a term, an index letter, and its first and last values"
    return reader.source.error(span(function)[0], fault, f"Write {function}(x^i, i, 1, 20), say.")


def _assignment(syntax: Syntax) -> tuple[Syntax, Syntax] | None:
    """The two sides of `i = 1`."""
    children = parts(syntax)
    if rule(syntax) == "comparison" and len(children) == 3 and rule(children[0]) == "LETTER":
        return (children[0], children[2]) if children[1] == "==" else None
    return None


def _limit(reader: Reading, syntax: Syntax) -> Node:
    node = reader.read(syntax)
    if unknown := sorted(node.letters.difference(reader.indices)):
        fault = f"The limit of the sum holds the letter {unknown[0]}"
        raise reader.source.error(span(syntax)[0], fault, "Put a whole number in its place.")
    return node


def _series(reader: Reading, operator: str, body: Syntax, index: Syntax, first: Node, last: Node) -> Node:
    name = str(index)
    if name in reader.indices:
        fault = f"The index {name} is already in use"
        raise reader.source.error(span(index)[0], fault, "Give the inner sum another letter.")
    reader.indices.append(name)
    term = reader.read(body)
    reader.indices.pop()
    return Node(Kind.SERIES, [term, first, last], [operator], name)
