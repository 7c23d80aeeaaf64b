"""The grammar, and what to say when tokens do not fit it."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from lark import Lark, Token, Tree, UnexpectedToken
from lark.lexer import Lexer

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.scanner import end_of, start_of

Syntax = Tree[Token] | Token

# A function takes one factor here. How far `sin 2x cos x` reaches is settled in factors.py.
GRAMMAR = """
?start: expression
?expression: either
    | either (IF either ELSE either)+ -> conditional
    | either QUESTION expression COLON expression -> ternary
?either: both (OR both)*
?both: denial (AND denial)*
?denial: comparison | NOT denial
?comparison: terms (RELATION terms)*
?terms: product (SIGN product)*
?product: signed ((TIMES | MOD) signed)*
?signed: run | SIGN signed
?run: factor+
?factor: postfix
    | postfix POWER operand -> power
    | head operand -> application
    | SERIES SUBSCRIPT group POWER atom product -> series
    | SERIES SUBSCRIPT group product -> series
    | SERIES POWER atom SUBSCRIPT group product -> series
?operand: factor | SIGN operand -> signed
head: FUNCTION (SUBSCRIPT atom)? (POWER order)? | RADICAL | ROOT group
?order: atom | SIGN atom -> signed
?postfix: atom | postfix POSTFIX
?atom: NUMBER | LETTER | CONSTANT | group
    | FRACTION atom atom -> fraction
    | BEGIN row (ROW row)* END -> rows
row: expression COLUMN (either | ELSE)
group: OPEN item (COMMA item)* CLOSE
?item: expression
    | expression DOTS terms -> stretch
    | expression FOR (_letters | OPEN _letters CLOSE) IN terms -> generator
    | LETTER IN terms -> member
_letters: LETTER (COMMA LETTER)*

%declare NUMBER LETTER CONSTANT FUNCTION SIGN TIMES MOD POWER POSTFIX RELATION OPEN CLOSE COMMA
%declare IF ELSE AND OR NOT FOR IN QUESTION COLON DOTS SUBSCRIPT FRACTION RADICAL ROOT SERIES
%declare BEGIN END ROW COLUMN
"""
# One pair of brackets costs up to four levels of syntax, as in -sin(1 + 2(…)).
_SYNTAX_DEPTH = 4 * limits.FORMULA_DEPTH
_CONDITIONAL = "Write a conditional formula like this: x^2 if x < 0 else x."
_MENDS = {
    "COMMA": (
        "A comma separates the arguments of a function, or leads to an interval, as in x^2, 0 <= x <= 5. "
        "Write a decimal with a point, as in 0.5."
    ),
    "SUBSCRIPT": "An index is a whole number, as in x_1. A name such as k_B needs a value: k_B = 2.",
    "ELSE": _CONDITIONAL,
    "IF": _CONDITIONAL,
    "FOR": _CONDITIONAL,
    "COLON": f"To divide, write /. {_CONDITIONAL}",
    "DOTS": "Write a sum as sum(x^i, i, 1, 20).",
}


class _Scanned(Lexer):
    """Hands Lark the tokens that the scanner has already made."""

    def __init__(self, configuration: object) -> None:
        self.configuration = configuration

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from tokens


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer=_Scanned)


def parse(source: Source, tokens: list[Token]) -> Syntax:
    try:
        syntax = _parser().parse(tokens)
    except UnexpectedToken as error:
        raise _explain(source, tokens, error) from None
    level: list[Syntax] = [syntax]
    for _ in range(_SYNTAX_DEPTH):
        level = [child for tree in level if isinstance(tree, Tree) for child in tree.children]
        if not level:
            return syntax
    raise too_deep(source, span(level[0])[0])


def too_deep(source: Source, start: int) -> InputError:
    fault = f"The formula is nested more than {limits.FORMULA_DEPTH} levels deep"
    return source.error(start, fault, "Write it with fewer levels.")


def rule(syntax: Syntax) -> str:
    """The rule that made a tree, or the type of a token."""
    return str(syntax.data) if isinstance(syntax, Tree) else syntax.type


def parts(syntax: Syntax) -> list[Syntax]:
    return syntax.children if isinstance(syntax, Tree) else []


def span(syntax: Syntax) -> tuple[int, int]:
    first = last = syntax
    while isinstance(first, Tree):
        first = first.children[0]
    while isinstance(last, Tree):
        last = last.children[-1]
    return start_of(first), end_of(last)


def _explain(source: Source, tokens: list[Token], error: UnexpectedToken) -> InputError:
    token = error.token
    at_end = token.type == "$END"
    start = len(source.text) if at_end else start_of(token)
    before = [earlier for earlier in tokens if start_of(earlier) < start]
    kinds = [earlier.type for earlier in before]
    if before and kinds[-1] == "FUNCTION":
        name = source.quote(*span(before[-1]))
        return source.error(start, f"“{name}” has no argument", f"For example, write {name}(x).")
    if kinds[-2:] == ["FUNCTION", "OPEN"] and token.type == "CLOSE":
        return source.error(start, "These brackets are empty", "Put the argument inside them.")
    for name, sign in pairwise(before):
        if (name.type, sign.type) == ("FUNCTION", "POWER") and name == "exp":
            return source.error(start_of(sign), "exp is a function, not a number", "Write exp(x) or e^x.")
    if kinds.count("IF") > kinds.count("ELSE") and token.type in ("$END", "CLOSE", "COMMA", "IF"):
        return source.error(start, "An “if” has no “else”", _MENDS["IF"])
    if "SERIES" in kinds[-3:]:
        return source.error(start, "The sum has no limits", r"Write \sum_{i=1}^{20} or sum(x^i, i, 1, 20).")
    if at_end:
        last = source.quote(*span(tokens[-1]))
        return source.error(start, f"The formula stops after “{last}”", "Complete it, or remove that part.")
    mend = _MENDS.get(token.type, "Put a number or the variable before it, or remove it.")
    return source.error(start, f"“{source.quote(*span(token))}” is out of place", mend)
