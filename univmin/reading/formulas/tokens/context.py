"""Tokens whose meaning depends on their neighbours: bars, and the punctuation of LaTeX cases."""

from itertools import pairwise

from lark import Token

from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.scanner import end_of, start_of
from univmin.reading.formulas.tokens.symbols import ENDS_OPERAND, STARTS_OPERAND


def settle(source: Source, tokens: list[Token]) -> list[Token]:
    kinds = {token.type for token in tokens}
    if "BEGIN" in kinds:
        tokens = _tidy_cases(source, tokens)
    if "BAR" in kinds:
        tokens = _pair_bars(source, _find_or(source, tokens))
    return tokens


def _retyped(token: Token, kind: str) -> Token:
    return Token(kind, token.value, start_pos=token.start_pos, end_pos=token.end_pos)


def _tidy_cases(source: Source, tokens: list[Token]) -> list[Token]:
    tidy: list[Token] = []
    for token in tokens:
        previous = tidy[-1].type if tidy else ""
        if token.type == "AND" and source.text[start_of(token)] == "&":
            token = _retyped(token, "COLUMN")
        if previous == "COLUMN" and token.type in ("IF", "FOR", "COMMA"):
            continue
        while tidy and token.type in ("COLUMN", "ROW", "END") and tidy[-1].type in ("COMMA", "ROW"):
            tidy.pop()
        tidy.append(token)
    return tidy


def _find_or(source: Source, tokens: list[Token]) -> list[Token]:
    """The bars of `x < 0 || x > 1` and `(x < 0) | (x > 1)` mean or."""
    found: list[Token] = []
    compares = [False]  # for each open bracket, whether it holds a relation so far
    closed_comparison = False
    for token in tokens:
        if token.type == "BAR" and found:
            if found[-1].type == "OR" and end_of(found[-1]) == start_of(token):
                continue
            is_even = sum(earlier.type == "BAR" for earlier in found) % 2 == 0
            doubled = compares[-1] and source.text.startswith("||", start_of(token))
            if is_even and found[-1].type in ENDS_OPERAND | {"BAR"} and (doubled or closed_comparison):
                token = _retyped(token, "OR")
        closed_comparison = token.type == "CLOSE" and compares.pop()
        if token.type == "OPEN":
            compares.append(False)
        compares[-1] |= token.type == "RELATION"
        found.append(token)
    return found


def _pair_bars(source: Source, tokens: list[Token]) -> list[Token]:
    apart, fault = _try_pairing(tokens, nest=False)
    nested, nested_fault = _try_pairing(tokens, nest=True)
    if fault is not None:
        if nested_fault is None:
            return nested
        raise source.error(
            start_of(fault), "The bar “|” of an absolute value has no partner", "Add a “|”, or write abs(…)."
        )
    if nested_fault is not None or [t.type for t in apart] == [t.type for t in nested]:
        return apart
    # Nobody writes |2| on purpose, so |2|x| - 1| is nested.
    bars = [index for index, token in enumerate(apart) if token == "|"]
    for left, right in pairwise(bars):
        is_pair = (apart[left].type, apart[right].type) == ("OPEN", "CLOSE")
        if is_pair and all(token.type != "LETTER" for token in apart[left:right]):
            source.hint(
                "The bars are read as one absolute value inside another. For two side by side, write abs(…)."
            )
            return nested
    source.hint("The bars are read as absolute values side by side. To nest them, write abs(…).")
    return apart


def _try_pairing(tokens: list[Token], nest: bool) -> tuple[list[Token], Token | None]:
    """The tokens with each bar made a bracket, and the first bar left without a partner.

    A bar between two operands may open or close; with `nest` it opens if enough bars remain.
    """
    paired: list[Token] = []
    open_bars: list[list[Token]] = [[]]  # for each open bracket
    remaining = sum(token.type == "BAR" for token in tokens)
    for token, following in zip(tokens, [*(token.type for token in tokens[1:]), ""], strict=True):
        if token.type == "OPEN":
            open_bars.append([])
        elif token.type == "CLOSE" and (unpaired := open_bars.pop()):
            return paired, unpaired[-1]
        elif token.type == "BAR":
            remaining -= 1
            opens = nest and following in STARTS_OPERAND and remaining > sum(map(len, open_bars))
            if open_bars[-1] and paired[-1].type in ENDS_OPERAND and not opens:
                open_bars[-1].pop()
                token = _retyped(token, "CLOSE")
            else:
                open_bars[-1].append(token)
                token = _retyped(token, "OPEN")
        paired.append(token)
    return paired, open_bars[0][-1] if open_bars[0] else None
