"""Rewrites the many ways of numbering rows, and of writing lists and intervals, as one way each."""

import re
from collections import Counter

from univmin.marking.tables.cells import NUMERAL, interval_in, plain
from univmin.marking.tables.lines import Line

_WORD = r"(?:[^\W\d_][^\s\d=,;|&(\[]+|[^\W\d_a-zA-Z]|[#№])"
# A counter with blanks in it, such as "Itération 2 :", "Paso n.º 2" or "2. Schritt".
_SPACED_COUNTER = re.compile(
    rf"\s*(?:(?:{_WORD} +){{1,3}}[#№]?(?P<after>\d{{1,3}})[.)]?|(?P<before>\d{{1,3}})\. +{_WORD})"
    r"(?: ?:|(?=\s|$))(?! *[=≈])"
)
_LIST_NUMBERING = re.compile(r"^\s*(?:\[\d+\]|\(\d+\)|\d+[.):])\s+(?=\S)")
# A dash before a number may be its sign, unless some number in the list has a sign after its dash.
_BULLET = re.compile(r"^\s*(?:[*•]|[-–—](?= +[^\d\s.,]))\s+")
_DASH = re.compile(r"^\s*[-–—] +")
_BETWEEN = re.compile(rf"(?:between|from) ({NUMERAL}) (?:and|to) ({NUMERAL})")
_INEQUALITIES = re.compile(rf"({NUMERAL}) *(?:<=?|≤) *[^\W\d]\w*\*? *(?:<=?|≤) *({NUMERAL})")
_LINK = r" *(?:→|⇒|->|=>|,? and |,? then ) *"
_CHAIN = re.compile(rf"{NUMERAL}(?:(?:{_LINK}|, ){NUMERAL})+")
_LABEL_OF_A_LIST = re.compile(rf"^[^\d:=]+: *(?=(?:{NUMERAL}[,;]? +){{2}})")
_IN_BRACKETS = r"[\[(][^\[\]()]*[\])]"


def tidied(lines: list[Line]) -> list[Line]:
    if any(re.match(r"- +-", plain(line.text)) for line in lines):
        lines = [Line(line.number, _DASH.sub("", line.text)) for line in lines]
    if len(lines) == 1:
        lines = [Line(lines[0].number, _LABEL_OF_A_LIST.sub("", lines[0].text))]
    lines = [Line(line.number, _tidied_text(line.text)) for line in lines]
    return _with_plain_counters(lines)


def _tidied_text(text: str) -> str:
    text = _BULLET.sub("", text)
    if _CHAIN.fullmatch(plain(text)) and re.search(_LINK, plain(text)):
        return re.sub(f"{_LINK}|, ", "; ", plain(text))
    for interval in (_BETWEEN, _INEQUALITIES):
        if interval.search(plain(text)):
            return interval.sub(r"[\1; \2]", plain(text))
    return text


def _with_plain_counters(lines: list[Line]) -> list[Line]:
    """A counter has the same words in each row, which tells it from a title or from the name of a row."""

    def words(counter: re.Match[str]) -> str:
        return re.sub(r"[\d\s:.]", "", counter[0])

    counters = {line: found for line in lines if (found := _SPACED_COUNTER.match(line.text))}
    rows_with = Counter(map(words, counters.values()))
    with_decimals = [line for line in lines if re.search(r"\d[.,]\d", line.text)]
    result = []
    for line in lines:
        counter = counters.get(line)
        rest = line.text[counter.end() :] if counter else ""
        is_only_row = with_decimals == [line]
        if counter is None or not (rows_with[words(counter)] > 1 or is_only_row):
            result.append(line)
        elif rest.strip():
            # The other cells keep their places, which may be all that shows their columns.
            number = f"{counter['after'] or counter['before']}:".ljust(counter.end())
            result.append(Line(line.number, f"{number}{rest}"))
    return result or lines


def unwrapped(lines: list[Line]) -> list[Line]:
    """Takes the brackets off a program's list, and gives each of a run of intervals a line."""
    if all(_LIST_NUMBERING.match(line.text) for line in lines):
        lines = [Line(line.number, _LIST_NUMBERING.sub("", line.text)) for line in lines]
    whole = plain(" ".join(line.text for line in lines))
    intervals = re.findall(_IN_BRACKETS, whole)
    if intervals and re.fullmatch(r"[-\s,;.>→⊃\[\]]*", re.sub(_IN_BRACKETS, "", whole)):
        if all(map(interval_in, intervals)):
            return [Line(number, text) for number, text in enumerate(intervals, 1)]
        if len(intervals) == 1:
            return [Line(lines[0].number, intervals[0][1:-1])]
    return lines
