"""Sums, products, means and extremes over lists of data. They are written out term by term."""

from univmin.reading.formulas import tree
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.reading import Reading
from univmin.reading.formulas.parsing.scope import Cursor
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.values.cost import constant_value

OVER_LISTS = ("sum", "prod", "mean", "len", "max", "min")
LIST_EXAMPLE = "sum((x - d)^2 for d in [1, 2, 4])"


def combine(function: str, terms: list[Node]) -> Node:
    count = len(terms)
    match function:
        case "sum":
            return tree.chain(Kind.TERMS, terms, "+" * (count - 1))
        case "prod":
            return tree.chain(Kind.PRODUCT, terms, "*" * (count - 1))
        case "mean":
            return tree.binary(combine("sum", terms), "/", tree.literal(count))
        case "len":
            return tree.literal(count)
    return tree.call(function, *terms) if count > 1 else terms[0]


def read_entry(reader: Reading, children: list[Syntax]) -> Node:
    """What a list in brackets stands for in the term being read."""
    entries = children[1::2]
    cursor = reader.scope.cursor
    if cursor is None:
        mend = f"Write a decimal with a point, as in 0.5. Use a list inside a sum, as in {LIST_EXAMPLE}."
        raise reader.source.error(span(children[2])[0], "These brackets hold a list", mend)
    if cursor.length not in (None, len(entries)):
        raise _unequal(reader, children[0], cursor.length, len(entries))
    cursor.length = len(entries)
    reader.scope.cursor = None
    entry = reader.read(entries[cursor.index])
    reader.scope.cursor = cursor
    return entry


def read_list(reader: Reading, syntax: Syntax) -> list[Node]:
    """The terms of a generator, or of an expression that holds lists. Empty if it is neither."""
    inner = unwrapped(syntax)
    if rule(inner) == "generator":
        body, _, *targets, _, values = parts(inner)
        return read_each(reader, body, [target for target in targets if rule(target) == "LETTER"], values)
    if ends := arguments_of("range", inner):
        return _range(reader, inner, ends)
    outer = reader.scope.cursor
    cursor = Cursor()
    reader.scope.cursor = cursor
    terms = [reader.read(syntax)]
    for index in range(1, cursor.length or 0):
        cursor.index = index
        terms.append(reader.read(syntax))
    reader.scope.cursor = outer
    return terms if cursor.length else []


def read_each(reader: Reading, body: Syntax, targets: list[Syntax], values: Syntax) -> list[Node]:
    terms = []
    for row in _rows(reader, values, len(targets)):
        if len(row) != len(targets):
            fault = "The names after “for” do not match the entries of the list"
            raise reader.source.error(
                span(values)[0], fault, "For example, write: for a, b in zip([1, 2], [3, 4])."
            )
        with reader.scope.binding(dict(zip(map(str, targets), row, strict=True))):
            terms.append(reader.read(body))
    return terms


def _rows(reader: Reading, values: Syntax, width: int) -> list[list[Node]]:
    if width > 1 and str(values) in reader.scope.definitions:
        reader.scope.used.add(str(values))
        values = reader.scope.definitions[str(values)]
    if lists := arguments_of("zip", values):
        columns = [_entries(reader, column) for column in lists]
        for column in columns:
            if len(column) != len(columns[0]):
                raise _unequal(reader, values, len(columns[0]), len(column))
        return list(map(list, zip(*columns, strict=True)))
    if width > 1 and rule(values) == "group":
        return [_entries(reader, row) for row in parts(values)[1::2]]
    return [[entry] for entry in _entries(reader, values)]


def _entries(reader: Reading, syntax: Syntax) -> list[Node]:
    entries = read_list(reader, syntax)
    if not entries and rule(reader.scope.definitions.get(str(syntax), syntax)) != "group":
        fault = f"{reader.source.quote(*span(syntax))} is not a list"
        raise reader.source.error(span(syntax)[0], fault, f"Write its numbers, as in {LIST_EXAMPLE}.")
    return entries or [reader.read(syntax)]


def _range(reader: Reading, syntax: Syntax, arguments: list[Syntax]) -> list[Node]:
    ends = [constant_value(node) for node in map(reader.read, arguments) if not node.letters]
    is_whole = len(ends) == len(arguments) <= 3 and all(end.is_integer() and abs(end) < 1e15 for end in ends)
    values = range(*map(int, ends)) if is_whole and ends[2:] != [0] else range(0)
    if not values:
        fault = "This range is empty, or its limits are not whole numbers"
        raise reader.source.error(span(syntax)[0], fault, "For example, write range(1, 10, 2).")
    reader.scope.spend(len(values), syntax)
    return list(map(tree.literal, values))


def _unequal(reader: Reading, syntax: Syntax, one: int | None, other: int) -> Exception:
    fault = f"One list has {one} entries and another {other}"
    return reader.source.error(span(syntax)[0], fault, "Give them the same length.")


def unwrapped(syntax: Syntax) -> Syntax:
    while rule(syntax) == "group" and len(parts(syntax)) == 3 and parts(syntax)[0] in ("(", "[", "{"):
        syntax = parts(syntax)[1]
    return syntax


def arguments_of(function: str, syntax: Syntax) -> list[Syntax]:
    """Empty unless `syntax` is a call of that function."""
    is_call = rule(syntax) == "application" and parts(parts(syntax)[0]) == [function]
    return parts(parts(syntax)[1])[1::2] if is_call and rule(parts(syntax)[1]) == "group" else []
