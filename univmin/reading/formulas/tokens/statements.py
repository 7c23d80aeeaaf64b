"""Cuts `h = 2; c = 3; h x^2 - c x` into the definitions of names and the formula itself."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from univmin.reading.formulas.text.heading import Heading, find_heading, match_heading, trim
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.words import NAME, mentions, name_key

_DEFINES = re.compile(rf"(?:\\\()?(?P<name>{NAME})\s*&?\s*(?::=|=(?![=>])|<-)")
_LEADS_IN = r"(?:where|with|for|given|let|const|var|return)"
_WORD = rf"(?<![A-Za-z\\])(?i:{_LEADS_IN}|and)\b"
_GAP = re.compile(
    rf"(?:[\s$,;]|\\\\|\\[,;: ]|\\q?quad|\\(?:text|mbox)\{{[\s,]*{_WORD}\s*\}}|{_WORD}(?!\s*[(\[]))+"
)
_MARKS = re.compile(
    rf"(?P<gap>{_GAP.pattern})|\\[()\[\]]|\\right\s*\."
    r"|(?P<open>\\begin|(?<!\\left\\)\{|\{(?!\s*\\begin)|[(\[])|(?P<close>\\end|[)\]}])"
)
_BREAK = re.compile(rf"(?<!\\)[,;]|\\\\|quad|(?i:{_LEADS_IN})")
_RETURN = re.compile(r"\s*return\b")
_UNFINISHED = re.compile(r"(?:[-+*/^=<>?:&]|\b(?:if|else|or|and|not))$")
_CONTINUATION = re.compile(r"[+*/^=<>?:&]|(?:if|else|or)\b")
_NUMERIC = re.compile(r"[-+*/^()\[\]{}\s.,eE]*\d[-+*/^()\[\]{}\s.,\deE]*")


@dataclass(frozen=True)
class Definition:
    name: str  # as `name_key` spells it
    at: int
    start: int  # its value is text[start:end]
    end: int


def split_statements(source: Source) -> tuple[Heading, dict[str, Definition]]:
    text = source.text
    function: Heading | None = None
    spans: list[tuple[int, int]] = []
    for start, end in _cut(source, *trim(text, 0, len(text))):
        heading = find_heading(text, start, end)
        if heading.has_body and function is None:
            function = heading
            spans += _cut(source, *_inside_braces(text, heading.start, heading.end))
        else:
            spans.append((start, end))
    found = [_definition(text, *span) for span in spans]
    main = _find_formula(source, spans, found)
    heading = _heading(text, *spans[main], found[main] if len(spans) > 1 else None)
    if function:
        heading = replace(heading, variables=function.variables)
    definitions: dict[str, Definition] = {}
    for definition in filter(None, found[:main] + found[main + 1 :]):
        # One of several variables may be given a value, as a is in f(x, a) = a x^2, a = 2.
        if heading.variables == (definition.name,):
            fault = f"The variable {definition.name} is given a value"
            raise source.error(definition.at, fault, "Remove that part, since the method chooses its values.")
        if definitions.setdefault(definition.name, definition) is not definition:
            raise source.error(definition.at, f"{definition.name} is given two values", "Keep one of them.")
        unset = tuple(variable for variable in heading.variables if variable != definition.name)
        heading = replace(heading, variables=unset)
    return heading, definitions


def starts_definition(text: str) -> bool:
    gap = _GAP.match(text)
    return bool(_DEFINES.match(text, gap.end() if gap else 0))


def is_unfinished(text: str) -> bool:
    return bool(_UNFINISHED.search(text, max(0, len(text) - len(" else"))))


def is_outside_brackets(text: str, at: int) -> bool:
    depths = [depth for _, depth in _marks(text, 0, at)]
    return not depths or depths[-1] == 0


def _heading(text: str, start: int, end: int, definition: Definition | None) -> Heading:
    if definition:
        return Heading(definition.start, definition.end, name=definition.name)
    keyword = _RETURN.match(text, start, end)
    return find_heading(text, keyword.end() if keyword else start, end)


def _find_formula(source: Source, spans: list[tuple[int, int]], found: list[Definition | None]) -> int:
    """The one statement that defines no name, or else the one whose name nothing uses, such as y."""
    bare = [index for index, definition in enumerate(found) if definition is None]
    if len(bare) > 1:
        raise second_formula(source, spans[bare[1]][0])
    if bare:
        return bare[0]
    definitions = list(filter(None, found))
    values = [source.text[definition.start : definition.end] for definition in definitions]
    used = mentions(" ".join(values))
    return max(
        range(len(values)),
        key=lambda index: (definitions[index].name not in used, len(mentions(values[index])), index),
    )


def second_formula(source: Source, start: int) -> Exception:
    mend = "Type only one formula. You may add values for its constants, such as a = 2."
    return source.error(start, "This is a second formula", mend)


def _definition(text: str, start: int, end: int) -> Definition | None:
    match = _DEFINES.match(text, start, end)
    if match is None or _names_variable(text, start, end):
        return None
    return Definition(name_key(match["name"]), start, *trim(text, match.end(), end))


def _names_variable(text: str, start: int, end: int) -> bool:
    heading = match_heading(text, start, end)
    return bool(heading and heading.variables)


def _inside_braces(text: str, start: int, end: int) -> tuple[int, int]:
    start, end = trim(text, start, end)
    is_block = text.startswith("{", start) and text.endswith("}", start, end)
    if is_block and all(depth >= 0 for _, depth in _marks(text, start + 1, end - 1)):
        return trim(text, start + 1, end - 1)
    return start, end


def _marks(text: str, start: int, end: int) -> Iterator[tuple[re.Match[str], int]]:
    """Each gap and bracket, with the number of brackets open after it."""
    depth = 0
    for mark in _MARKS.finditer(text, start, end):
        depth += (mark.lastgroup == "open") - (mark.lastgroup == "close")
        yield mark, depth


def _cut(source: Source, start: int, end: int) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    if (opening := _GAP.match(source.text, start, end)) and _DEFINES.match(source.text, opening.end(), end):
        start = opening.end()
    for gap, depth in _marks(source.text, start, end):
        is_between = gap.lastgroup == "gap" and depth == 0 and start < gap.start() and gap.end() < end
        if is_between and _separates(source, start, gap, end, is_first=not spans):
            spans.append((start, gap.start()))
            start = gap.end()
    return [*spans, (start, end)]


def _separates(source: Source, start: int, gap: re.Match[str], end: int, is_first: bool) -> bool:
    """A comma may be a decimal one and a formula may run over lines, so only a definition makes a cut."""
    text = source.text
    left, right = gap.span()
    if is_unfinished(text[start:left]) or _CONTINUATION.match(text, right):
        return False
    if re.fullmatch(r"\d,\d", text[left - 1 : right + 1]):
        return False
    if text.count(" if ", start, left) > text.count("else", start, left):
        return False
    is_marked = bool(_BREAK.search(gap[0]))
    is_break = is_marked or source.breaks_line(left, right)
    current = _definition(text, start, left)
    is_numeric = bool(current and _NUMERIC.fullmatch(text, current.start, current.end))
    if _DEFINES.match(text, right, end) or _names_variable(text, right, end):
        return is_break or is_numeric or bool(current and not is_first and "and" in gap[0])
    if not (current and is_break):
        return False
    is_complete = (
        "return" in gap[0] or _RETURN.match(text, right) or (is_numeric and (is_marked or not is_first))
    )
    return bool(is_complete) or ";" in gap[0].replace(r"\;", "") or current.name in mentions(text[right:end])
