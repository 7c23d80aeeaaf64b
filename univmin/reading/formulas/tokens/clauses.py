"""The clauses that make a formula a whole problem: its aim, `min …`, and its interval, `…, 0 ≤ x ≤ 5`.

wordings.py says how a clause can be worded. The one rule is that a clause stands outside all brackets,
before or after the formula. It is blanked out, and what is left is read as any formula is. Every rewriting
here keeps the length of the text, so positions stay true.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from univmin.reading.formulas.text.heading import VARIABLE, variables_in
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens import wordings
from univmin.reading.formulas.tokens.statements import is_outside_brackets, is_unfinished, starts_definition

Span = tuple[int, int]

_BRACKET = re.compile(r" *+\\?[(\[{]")
_LONE_LETTER = re.compile(rf" *+[(\[] *+{VARIABLE} *+[)\]]")


class Aim(NamedTuple):
    at: int
    maximize: bool
    may_be_function: bool  # a bracket follows, as one follows the functions min and max


class Interval(NamedTuple):
    span: Span
    variable: str | None
    low: Span | None
    high: Span | None


class Clauses(NamedTuple):
    aims: list[Aim]
    intervals: list[Interval]
    rest: Source  # the text without them


class _Found(NamedTuple):
    aims: list[Aim]
    intervals: list[Interval]
    spans: list[Span]  # to be blanked out


def find_clauses(typed: Source, is_function: bool) -> Clauses:
    """With `is_function`, the word in `min (…)` is listed in `aims` but stays in `rest`, as a function."""
    source = typed.rewritten(_unwrapped(typed.text))
    plain = _plain(typed, source.text)
    before = _clauses_before(source, plain, is_function)
    after = _clauses_after(source, _blanked(plain, before.spans))
    if constraint := wordings.CONSTRAINT.search(_blanked(plain, after.spans)):
        mend = "The only constraint that the methods take is an interval, such as 0 <= x <= 5."
        raise source.error(constraint.start(), "This constraint is not an interval", mend)
    rest = typed
    if before.spans or after.spans:
        text = _blanked(source.text, [_widened(plain, span) for span in before.spans])
        # The semicolon keeps the formula apart from any constants that follow.
        rest = source.rewritten(_blanked(text, [_widened(plain, span) for span in after.spans], ";"))
    return Clauses(before.aims + after.aims, before.intervals + after.intervals, rest)


def _clauses_before(source: Source, plain: str, is_function: bool) -> _Found:
    found = _Found([], [], [])
    for match in _aims_before(source, plain):
        end = match.end()
        found.intervals.extend(_under_aim(source, plain, match))
        if subscript := _match_interval(wordings.INTERVALS_AFTER_AIM, plain, end):  # as copied from a PDF
            found.intervals.append(subscript)
            end = subscript.span[1]
        may_be_function = match[0].strip() == _word(match) and bool(_BRACKET.match(plain, end))
        if may_be_function and _LONE_LETTER.match(plain, end):
            continue  # max(x) lacks an argument; nobody asks for the maximum of x
        found.aims.append(_aim(match, may_be_function))
        if may_be_function and is_function:
            continue
        found.spans.append((match.start(), end))
        if may_be_function and plain[end] != " " and not match["ending"]:
            word = match["aim"].lower()
            source.hint(
                f"{word}(…) has only one argument, so it is read as the aim: to {word}imize what follows. "
                f"For the function, give it two, as in {word}(x, 0)."
            )
    return found


def _clauses_after(source: Source, plain: str) -> _Found:
    aims = [
        match
        for match in wordings.AIM_AFTER.finditer(plain)
        if _follows_formula(source, plain, match.start()) and not _has_value(source, match)
    ]
    without_aims = _blanked(plain, [match.span() for match in aims], ";")
    intervals = list(_intervals_after(source, without_aims))
    rest = _blanked(without_aims, [interval.span for interval in intervals])
    found = _Found([], [], [])
    for match in aims:
        if _is_last(rest, match.end()):
            found.aims.append(_aim(match, may_be_function=False))
            found.intervals.extend(_under_aim(source, plain, match))
            found.spans.append(match.span())
    for interval in intervals:
        if _is_last(rest, interval.span[1]):
            found.intervals.append(interval)
            found.spans.append(interval.span)
    return found


def _aim(match: re.Match[str], may_be_function: bool) -> Aim:
    return Aim(match.start("aim"), match["aim"].lower() in ("max", "máx"), may_be_function)


def _word(aim: re.Match[str]) -> str:
    return aim["aim"] + (aim["ending"] or "")


def _unwrapped(text: str) -> str:
    """Without the \\text{…} around a clause's words, and without an environment around the whole."""
    text = wordings.DISPLAY.sub(lambda match: " " * len(match[0]), text)
    return wordings.TEXT_IN_LATEX.sub(lambda match: f"{match['inner']} ".rjust(len(match[0])), text)


def _plain(source: Source, text: str) -> str:
    """With LaTeX made plain, and with the line breaks that were typed."""
    characters = list(text)
    for space in re.finditer("(?<=.) ", source.text):
        if source.breaks_line(*space.span()):
            characters[space.start()] = "\n"
    plain = "".join(characters)
    for pattern, replacement in wordings.LATEX.items():
        for match in re.finditer(pattern, plain):
            plain = _blanked(plain, [match.span()], replacement)
    return plain


def _blanked(text: str, spans: list[Span], mark: str = "") -> str:
    for start, end in spans:
        text = text[:start] + mark.ljust(end - start) + text[end:]
    return text


def _widened(plain: str, span: Span) -> Span:
    """With the blanks around it, which may be LaTeX in the text itself."""
    start, end = span
    return len(plain[:start].rstrip(" ")), len(plain) - len(plain[end:].lstrip(" ;\n"))


def _aims_before(source: Source, plain: str) -> Iterator[re.Match[str]]:
    for pattern in wordings.AIMS_BEFORE:
        for match in pattern.finditer(plain):
            earlier = plain[: match.start()].strip(" ,;\n")
            is_first = not earlier or (
                starts_definition(earlier) and _follows_formula(source, plain, match.start())
            )
            has_formula = bool(plain[match.end() :].strip()) and not wordings.AIM_AFTER.match(
                plain, match.start() - 1
            )
            if is_first and has_formula and not _has_value(source, match):
                yield match


def _has_value(source: Source, aim: re.Match[str]) -> bool:
    """Whether the word is the name of a constant, as in `max = 3; max - x`."""
    return bool(re.search(rf"\b{_word(aim)} ?(?::?=|<-)", source.text))


def _under_aim(source: Source, plain: str, aim: re.Match[str]) -> list[Interval]:
    if aim["under"] is None:
        return []
    start, end = aim.span("under")
    if aim["under"].startswith("{"):
        start, end = start + 1, end - 1
    if interval := _match_interval(wordings.INTERVALS_UNDER_AIM, plain[:end], start):
        return [interval]
    mend = f"Under {aim['aim']}, write the variable or its interval, such as 0 <= x <= 5."
    raise source.error(start, "This constraint is not an interval", mend)


def _intervals_after(source: Source, plain: str) -> Iterator[Interval]:
    at = 0
    last_end = 0
    while wordings.SIGN_OF_INTERVAL.search(plain, at):
        lead = wordings.LEAD.match(plain, at)
        if lead:
            interval = _match_interval(wordings.LED_INTERVALS, plain, lead.end())
        else:
            interval = _match_interval(wordings.UNLED_INTERVALS, plain, at)
        # In `x > 0 and x < 5` alone, the word joins two conditions of the formula itself.
        joins_conditions = plain.startswith("and", at) and bool(plain[last_end:at].strip())
        if interval and not joins_conditions and _follows_formula(source, plain, at):
            yield interval._replace(span=(at, interval.span[1]))
            at = last_end = interval.span[1]
        else:
            at = lead.end() if lead else at + 1


def _match_interval(forms: list[str], plain: str, start: int) -> Interval | None:
    for form in forms:
        if match := re.compile(form).match(plain, start):
            parts = match.groupdict()
            variables = variables_in(parts.get("variable") or "")
            low, high = (match.span(end) if end in parts else None for end in ("low", "high"))
            return Interval(match.span(), variables[0] if variables else None, low, high)
    return None


def _follows_formula(source: Source, plain: str, at: int) -> bool:
    earlier = plain[:at].rstrip(" ,;\n")
    return bool(earlier) and not is_unfinished(earlier) and is_outside_brackets(source.text, at)


def _is_last(plain: str, end: int) -> bool:
    """Only the values of constants may come later. Else the clause may be one case of a piecewise formula."""
    later = plain[end:].lstrip(" .,;\n")
    return not later or starts_definition(later)
