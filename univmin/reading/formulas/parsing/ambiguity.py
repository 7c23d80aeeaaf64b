"""Forms that people mean in two ways. Each gets a hint naming the other reading, or is refused."""

import math
import re
from itertools import pairwise

from lark import Token

from univmin.reading.formulas.names import TRIGONOMETRIC
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Kind, Node


def _typed(source: Source, first: Syntax, last: Syntax | None = None) -> str:
    return source.quote(span(first)[0], span(first if last is None else last)[1])


def _touch(left: Syntax, right: Syntax) -> bool:
    return span(left)[1] == span(right)[0]


def _unsigned(syntax: Syntax) -> Syntax:
    while rule(syntax) == "signed":
        syntax = parts(syntax)[1]
    return syntax


def _run(syntax: Syntax) -> list[Syntax]:
    syntax = _unsigned(syntax)
    return parts(syntax) if rule(syntax) == "run" else [syntax]


def _base(syntax: Syntax) -> Syntax:
    while rule(syntax) in ("power", "postfix"):
        syntax = parts(syntax)[0]
    return syntax


def _has_bare_exponent(syntax: Syntax) -> bool:
    return rule(syntax) == "power" and rule(_unsigned(parts(syntax)[2])) != "group"


def _hint_exponent(source: Source, power: Syntax, last: Syntax) -> None:
    base, _, exponent = parts(power)
    rest = source.quote(span(power)[1], span(last)[1])
    source.hint(
        f"{_typed(source, power, last)} is read as ({_typed(source, power)}){rest}. "
        f"To put all of it in the exponent, write {_typed(source, base)}^({_typed(source, exponent, last)})."
    )


def check_neighbours(source: Source, left: Syntax, node: Node, right: Syntax) -> None:
    """Two factors side by side; `node` is what the left one was read as."""
    follows_number = rule(_base(right)) == "NUMBER" and rule(left) == "NUMBER"
    if follows_number or (rule(right) == "NUMBER" and rule(left) != "fraction"):
        first, second = _typed(source, left), _typed(source, right)
        if rule(left) == "NUMBER":
            mend = f"Write one number with no gap, or {first}*{second} for a product."
        else:
            mend = f"Write {first}^{second} for a power or {first}*{second} for a product."
        raise source.error(span(right)[0], f"An operator is missing before {second}", mend)
    if source.breaks_line(span(left)[1], span(right)[0]):
        source.hint("The line break is read as a product. For a fraction, write (top)/(bottom).")
    if _has_bare_exponent(left) and node.kind is Kind.POWER:
        is_plain = rule(_base(right)) in ("LETTER", "CONSTANT") and _base(right) != "e"
        is_exponential = not node.children[0].letters and rule(right) != "application"
        if not node.letters or (_touch(left, right) and (is_plain or is_exponential)):
            _hint_exponent(source, left, right)
    elif rule(left) == "power" and _typed(source, right).startswith("√"):
        if (degree := _typed(source, parts(left)[2])) in ("³", "⁴", "⁵") and _touch(left, right):
            source.hint(
                f"{degree}√ is read as a power and a square root. For a higher root, write root(x, n)."
            )
    elif left in ("x", "X") and rule(right) == "power" and _base(right) == "10":
        source.hint(
            f"The {left} before {_typed(source, right)} is read as the variable. To multiply, write *."
        )
    elif rule(left) == "NUMBER":
        _check_after_number(source, left, right)


def _check_after_number(source: Source, number: Syntax, right: Syntax) -> None:
    typed = _typed(source, number)
    rest = _typed(source, right)
    if match := re.fullmatch(r"(.*)e([+-]?)(\d+)", str(number)):
        digits, sign, exponent = match.groups()
        other = f"{digits}*e {sign} {exponent}{rest} or " if sign else ""
        source.hint(
            f"{typed}{rest} is read as {float(str(number)):g}*{rest}. "
            f"For the constant e, write {other}{digits}*e^({sign}{exponent}{rest})."
        )
    elif rule(right) == "fraction" and re.fullmatch(r"\\\w+[{}\d\s]+", source.text[slice(*span(right))]):
        source.hint(f"{typed}{rest} is read as a product. For a mixed number, write ({typed} + {rest}).")


def check_operator(source: Source, operation: list[Syntax], factors: list[Node]) -> None:
    """A * or / between two runs of factors; `factors` is what the right one was read as."""
    left, operator, right = operation
    before = _run(left)[-1]
    after = _run(right)[0]
    if operator != "*" and len(factors) > 1:
        sign = _typed(source, operator)
        sign = f" {sign} " if operator == "mod" else sign
        top = _typed(source, left)
        whole = _typed(source, right)
        rest = source.quote(span(after)[1], span(right)[1]) or "…"
        source.hint(
            f"{top}{sign}{whole} is read as ({top}{sign}{_typed(source, right, after)})*{rest}. "
            f"To divide by all of it, write {top}{sign}({whole})."
        )
    if operator == "/" and _has_bare_exponent(before) and _touch(before, operator):
        if _looks_like_one_exponent(source, before, after):
            _hint_exponent(source, before, after)
        return
    bare = [factor for factor in _run(left) if rule(factor) == "application"][-1:]
    if bare and operator in ("*", "/"):
        head, operand = parts(bare[0])
        start, end = span(operand)[0], span(left)[1]
        is_constant = rule(before if before is not bare[0] else operand) in ("NUMBER", "CONSTANT")
        if rule(_base(operand)) != "group" and (is_constant or (operator == "/" and not factors[0].letters)):
            hint_reach(source, head, (start, end), after)


def _looks_like_one_exponent(source: Source, power: Syntax, divisor: Syntax) -> bool:
    """x^1/2, x^2/3 and e^-x/2 do; x^2/2 and x**3/16 do not."""
    base, sign, exponent = parts(power)
    if _typed(source, sign) != "^" or rule(divisor) not in ("NUMBER", "LETTER"):
        return False
    top = _unsigned(exponent)
    if rule(top) != "NUMBER":
        return (rule(base) == "NUMBER" or base == "e") and (rule(divisor) == "NUMBER" or top is not exponent)
    if top == "1":
        return True
    if not (str(top).isdigit() and str(divisor).isdigit()):
        return False
    return (
        int(str(top)) <= 5 and str(divisor) in ("2", "3") and math.gcd(int(str(top)), int(str(divisor))) == 1
    )


def hint_reach(source: Source, head: Syntax, argument: tuple[int, int], following: Syntax) -> None:
    name = _typed(source, head)
    end = span(following)[1]
    source.hint(
        f"In {source.quote(span(head)[0], end)}, {name} is applied only to {source.quote(*argument)}. "
        f"To apply it to the rest too, write {name}({source.quote(argument[0], end)})."
    )


def hint_long_reach(source: Source, head: Syntax, operand: Syntax, end: int) -> None:
    name = _typed(source, head)
    start, middle = span(operand)
    if source.text[middle] == " ":
        source.hint(
            f"{source.quote(span(head)[0], end)} is read as {name}({source.quote(start, end)}). "
            f"For a product, write {name}({source.quote(start, middle)})*{source.quote(middle, end)}."
        )


def check_leading_number(source: Source, head: Syntax, number: Syntax, following: Syntax) -> None:
    """A function, a number and a factor. Text copied from a PDF turns sin²(x) into sin2(x)."""
    function, *scripts = parts(head)
    if scripts or rule(function) != "FUNCTION" or rule(following) == "application":
        return
    name = _typed(source, head)
    rest = _typed(source, following)
    whole = _typed(source, head, following)
    product = f"{name}({number}*{rest})"
    if _touch(head, number) and (rule(following) == "group" or not _touch(number, following)):
        mend = f"Write {name}^{number} {rest} for a power or {product} for a multiple."
        raise source.error(span(number)[0], f"{whole} can be read in two ways", mend)
    if _touch(head, number) and function == "log":
        source.hint(f"{whole} is read as {product}. For base {number}, write log_{number}({rest}).")
    elif not _touch(number, following) and function not in TRIGONOMETRIC:
        source.hint(f"{whole} is read as {product}. For a constant factor, write {name}({number})*{rest}.")


def check_tower(source: Source, power: Syntax) -> None:
    """MATLAB and spreadsheets take a^b^c from the left."""
    _, sign, exponent = parts(power)
    if rule(_unsigned(exponent)) == "power" and (source.from_spreadsheet or _typed(source, sign) == ".^"):
        source.hint(
            "a^b^c is read as a^(b^c). MATLAB and spreadsheets read (a^b)^c; write that if you mean it."
        )


def check_tokens(source: Source, tokens: list[Token]) -> None:
    for index, (left, right) in enumerate(pairwise(tokens)):
        rest = tokens[index + 2 :]
        if left == "e" and right == "-" and _touch(left, right) and rest and _touch(right, rest[0]):
            source.hint("e-… is read as the constant e minus what follows. For a power, write e^(-…).")
        if left.type == "FUNCTION" and right == "-" and _touch(left, right) and rest[0] == "1":
            mend = f"Write {left}^-1(x) for the inverse, or {left}(-1) for the value at -1."
            raise source.error(span(right)[0], f"{left}-1 can be read in two ways", mend)
        is_percentage = left.type == "NUMBER" and right.type == "MOD" and _touch(left, right)
        if is_percentage and rest[0].type != "NUMBER" and _typed(source, right) == "%":
            source.hint("% is read as the remainder. For a percentage, divide by 100.")
        is_sign = left == "-" and (index == 0 or tokens[index - 1].type in ("OPEN", "COMMA", "TIMES"))
        if source.from_spreadsheet and is_sign and rest and rest[0].type == "POWER":
            source.hint(
                "-a^b is read as -(a^b). A spreadsheet reads it as (-a)^b; write that if you mean it."
            )
