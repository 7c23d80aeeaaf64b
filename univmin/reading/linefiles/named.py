"""Rewrite named values, such as m=2, b=1 or slopes = [2, -1], as a table with a header."""

import re
from itertools import zip_longest

from univmin.reading.linefiles.grid import NumberedLine, quoted, row_error
from univmin.reading.linefiles.headers import find_header

NAME = r"""["']?\b((?:[yY] )?[^\W\d][\w-]{0,30}+)["']?\s*+(?::=|<-|->|=>|[=:])\s*+"""
LINE_NAME = r"(?i:(?:l|f|line) ?_?\d+)"
COMMENT = re.compile(r"(?:^|(?<=\s))(?:#|%(?![,;)\]])|//).*")

_VALUE = r"""[\[({][^][(){}]*[])}]|"[^"]*"|'[^']*'|(?: ?[/*] ?|[^\s,;=:]|(?<=\d),(?=\d))++"""
_NAMED = re.compile(rf"{NAME}({_VALUE})[,;\s]*")
# A = (2, 1) may be a line as well as two slopes.
_NAMED_ROW = re.compile(rf"\s*+(?![aA]\s*=\s*\()(?:-\s|\d+[.):]\s|{LINE_NAME}:)?\s*+((?:{_NAMED.pattern})++)")
_BARE_NUMBERS = re.compile(r"[^\w#%]*+\d[^=:]*")
_MOST_NAMES = 30


def _named_values(text: str) -> list[tuple[str, str]]:
    row = _NAMED_ROW.fullmatch(COMMENT.sub("", text))
    pairs = _NAMED.findall(row[1].lower()) if row else []
    # The index of m1=2, b1=1 numbers the line; that of a0=1, a1=2 names the coefficient.
    stems = [(name.rstrip("0123456789_"), value) for name, value in pairs]
    return stems if 1 < len(dict(stems)) == len(pairs) else pairs


def names_its_values(sample: list[NumberedLine]) -> bool:
    """Whether at least half the rows of numbers have names, among them a slope and an intercept."""
    rows = [pairs for _, text in sample if (pairs := _named_values(text)) or _BARE_NUMBERS.fullmatch(text)]
    names = list({name: None for row in rows for name, _ in row})[:_MOST_NAMES]
    header = find_header((sample[0][0], names)) if 2 * sum(map(bool, rows)) >= len(rows) > 0 else None
    return bool(header and header.is_complete)


def tabulated(lines: list[NumberedLine]) -> list[NumberedLine]:
    """A new row begins each time a name comes round again."""
    named = [(number, text, _named_values(text)) for number, text in lines]
    names = list({name: None for _, _, pairs in named for name, _ in pairs})
    start = next(number for number, _, pairs in named if pairs)
    if len(names) > _MOST_NAMES:
        raise row_error(
            start, f"{quoted(*names)} are too many different names; use the same names for every line"
        )
    rows = [(start, "\t".join(names))]
    records: list[tuple[int, dict[str, str]]] = []
    for number, text, pairs in named:
        if not pairs:
            if any(name.lower() in names for name in re.findall(NAME, COMMENT.sub("", text))):
                raise row_error(number, f"{quoted(text)} is not a list of named numbers, such as m=2, b=1")
            rows.append((number, text))
        for place, (name, value) in enumerate(pairs):
            if not records or name in records[-1][1] or (place == 0 and len(pairs) == len(names)):
                records.append((number, {}))
            records[-1][1][name] = value
    for number, record in records:
        columns = (_items(record.get(name, "")) for name in names)
        rows += [(number, "\t".join(cells)) for cells in zip_longest(*columns, fillvalue="") if any(cells)]
    return sorted(rows, key=lambda row: row[0])


def _items(value: str) -> list[str]:
    if not value.startswith(("[", "(", "{")):
        return [value]
    return value[1:-1].split(next((mark for mark in ";," if mark in value), None))
