"""The numbers in a line that gives the answer, such as "x* = 1.55" or "Final bracket: [1.4, 1.7]"."""

import re

from univmin.marking.tables.cells import NUMERAL, Cell, interval_in, plain, read_cell

_ANSWER = re.compile(
    rf"(?P<interval>[\[(][^\[\]()]*[,;][^\[\]()]*[\])])|(?<![\w.(^])(?P<number>(?:- )?{NUMERAL})"
)
# "After 5 iterations" gives no answer.
_COUNT = re.compile(r"\b\d+ (?:iterations?|steps?|evaluations?)|(?:iteration|step) \d+\b|\b[kn] ?= ?\d+\b")
KINDS = {
    "d2f": r"d2f\(|f''",
    "df": r"df\(|f'",
    "f": r"f\(|\bf\*?[=≈]|fmin|fmax|value",
    "width": "width|length|error|±|^l[=≈]",
    "alpha": "alpha|α|step",
    "a": r"^\W*a[=≈]",
    "b": r"^\W*b[=≈]",
}

Claim = tuple[str, Cell]


def claims_in(line: str) -> list[Claim]:
    """Each number of a closing line, with what it is said to be: a key of `KINDS`, or "point"."""
    text = _COUNT.sub("", plain(line))
    claims: list[Claim] = []
    end = 0
    for found in _ANSWER.finditer(text):
        name, end = text[end : found.start()].lower().replace(" ", ""), found.end()
        ends = interval_in(found["interval"] or "")
        if ends:
            claims += zip("ab", map(read_cell, ends), strict=True)
        elif found["number"]:
            kind = next((kind for kind, words in KINDS.items() if re.search(words, name)), "point")
            claims.append((kind, read_cell(found["number"].rstrip(".,"))))
    return [claim for claim in claims if claim[1].number]
