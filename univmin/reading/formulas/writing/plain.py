"""A tree as one line of text that reads back to the same values."""

from enum import IntEnum

from univmin.reading.formulas.tree import Kind, Node


class Rank(IntEnum):
    """How tightly a node binds."""

    CASES = 0
    OR = 1
    AND = 2
    NOT = 3
    COMPARE = 4
    TERMS = 5
    PRODUCT = 6
    NEGATE = 7
    POWER = 8
    ATOM = 9


def rank(node: Node) -> Rank:
    name = node.name.upper() if node.kind is Kind.CALL else node.kind.name
    return Rank.__members__.get(name, Rank.ATOM)


def digits(value: float) -> str:
    """The shortest digits that read back as the same double."""
    return repr(value).removesuffix(".0").replace("e+", "e").replace("e-0", "e-")


def plain(node: Node, least: int = Rank.CASES) -> str:
    """`least` is the loosest rank that may stand here without brackets."""
    own = rank(node)
    children = node.children
    match node.kind:
        case Kind.NUMBER:
            text = digits(node.value)
        case Kind.CONSTANT | Kind.LETTER:
            text = node.name
        case Kind.NEGATE:
            text = "-" + plain(children[0], Rank.POWER)
        case Kind.POWER:
            exponent = plain(children[1], Rank.ATOM)
            text = f"{plain(children[0], Rank.ATOM)}^{exponent}"
        case Kind.CASES:
            rows = [
                f"{plain(value, Rank.OR)} if {plain(test, Rank.OR)} else " for test, value in node.branches()
            ]
            text = "".join(rows) + plain(children[-1])
        case Kind.SERIES:
            term, first, last = map(plain, children)
            text = f"{'sum' if node.operators[0] == '+' else 'prod'}({term}, {node.name}, {first}, {last})"
        case Kind.CALL if own is Rank.NOT:
            text = "not " + plain(children[0], own)
        case Kind.CALL if own is not Rank.ATOM:
            text = f" {node.name} ".join([plain(child, own + 1) for child in children])
        case Kind.CALL:
            text = f"{node.name}({', '.join(map(plain, children))})"
        case _:
            text = plain(children[0], own + 1 if own is Rank.COMPARE else own)
            for operator, child in node.links():
                # The spaces keep x^2 / 3 from looking like x^(2/3).
                text += ("*" if operator == "*" else f" {operator} ") + plain(child, own + 1)
    return f"({text})" if own < least else text
