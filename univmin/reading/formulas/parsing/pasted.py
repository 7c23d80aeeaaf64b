"""What reads as a product or a difference, but is more likely an index, a label or a lost exponent."""

import re

from lark import Token

from univmin.reading.formulas import tree
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.lists import unwrapped
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Node

_LABEL = r"[(\[] ?\d+(?:\.\d+)? ?[)\]]"
_SPACE = r"(?:[ ~]|\\[,;: ]|\\q?quad)"
_LAST_LABEL = re.compile(rf"(?:{_SPACE}|(?=\[))({_LABEL})$")
_FIRST_LABEL = re.compile(rf" ?({_LABEL}|\d+\.){_SPACE}+(?![-+*/^ ]|\.[*/^]|if|mod)")
_LOST_EXPONENT = re.compile(
    r"(?<![\w.^])(?:[\d.]+ ?(?:\*|\\times|\\cdot) ?)?10(-\d\d?|[2-9]|[12]\d)(?![\d.^])"
)


def check_index(source: Source, left: Syntax, node: Node, right: Syntax) -> None:
    """A letter, read as `node`, and the factor after it: x(1), x[0], x[i], x x."""
    while rule(right) in ("power", "postfix"):
        right = parts(right)[0]
    inside = unwrapped(right)
    is_negative = rule(inside) == "signed"
    inside = parts(inside)[1] if is_negative else inside
    if rule(left) != "LETTER" or rule(inside) not in ("NUMBER", "LETTER"):
        return
    name = source.quote(*span(left))
    index = source.quote(*span(right))
    whole = source.quote(span(left)[0], span(right)[1])
    is_square = rule(right) == "group" and parts(right)[0] != "("
    if rule(right) == "group" and str(inside).isdigit():
        is_index = is_square or (inside in ("0", "1") and not is_negative)
        if is_index and node.letters and span(left)[1] == span(right)[0]:
            mend = f"Write {name}{inside} for a variable with an index, or {name}*{index} for a product."
            raise source.error(span(right)[0], f"{whole} looks like an entry of a vector", mend)
    elif not (node.letters and (inside == left or (is_square and rule(inside) == "LETTER"))):
        return
    source.hint(f"{whole} is read as the product {name}*{index}. Write the * if you mean that.")


def restricted(source: Source, factor: Syntax, node: Node) -> Node:
    """A factor that follows another with no sign. A condition in braces restricts, as in Desmos."""
    if rule(factor) != "group" or not tree.is_condition(node):
        return node
    typed = source.quote(*span(factor))
    if parts(factor)[0] == "{":
        source.hint(f"{typed} is read as a restriction: the formula is undefined where it is false.")
        return tree.cases(node, tree.literal(1))
    source.hint(
        f"{typed} is read as a factor of 1 or 0: 1 where it is true, and 0 where it is false. "
        "To leave the formula undefined where it is false, put it in braces { }. "
        "To give the interval, put a comma before it."
    )
    return node


def check_labels(source: Source, tokens: list[Token]) -> None:
    """The number of an equation or an exercise, copied along with it."""
    start, end = span(tokens[0])[0], span(tokens[-1])[1]
    labels = [_FIRST_LABEL.match(source.text, start, end)]
    if len(tokens) > 3 and tokens[-4].type in ("NUMBER", "LETTER", "CONSTANT", "CLOSE", "POSTFIX", "END"):
        labels.append(_LAST_LABEL.search(source.text, span(tokens[-4])[1], end))
    for label in filter(None, labels):
        source.hint(
            f"{source.quote(*label.span(1))} is read as a factor. "
            "If it is a label, such as the number of an exercise, remove it."
        )


def check_lost_exponents(source: Source) -> None:
    """Text copied from a PDF turns 3 × 10⁻⁴ into 3 × 10−4, and 3 × 10⁴ into 3 × 104."""
    for match in _LOST_EXPONENT.finditer(source.text):
        typed = source.quote(*match.span())
        exponent = match[1]
        has_mantissa = match.start() + 2 < match.start(1)
        if exponent.startswith("-"):
            stands_apart = not source.text[match.end() : match.end() + 1].isalpha()
            is_lost = has_mantissa or ("-" not in typed and stands_apart)
            reading = "a subtraction"
        else:
            is_lost = "×" in typed
            reading = f"a product with 10{exponent}"
        if is_lost:
            source.hint(f"{typed} is read as {reading}. For a power of ten, write 10^{exponent}.")
