"""The numbers in a line that gives the answer, such as "x* = 1.55" or "Final bracket: [1.4, 1.7]"."""

import re

from univmin.marking.tables.cells import NUMERAL, Cell, interval_in, plain, read_cell

_SHOWN_ARITHMETIC = r"[-(\d][-+*/()\d., ]{1,80}[\d)] *[=≈] *"
# What stands in the brackets of f(−1,5) is neither a number of the answer nor an interval.
_ANSWER = re.compile(
    r"(?<=[f'φ])\([^()]*\)"
    rf"|(?<![\w.(^])(?P<number>(?:{_SHOWN_ARITHMETIC})?(?:- )?{NUMERAL})"
    r"|(?P<interval>[\[(][^\[\]()]*[,;][^\[\]()]*[\])])"
)
# "After 5 iterations" gives no answer, and neither does "r = 0.618".
_NO_ANSWER = re.compile(
    r"(?<![\w.,])\d+ (?:function |significant )?(?:iteration|step|evaluation|decimal|digit|figure)"
    r"|(?:iteration|step|page) \d+(?: of \d+)?\b"
    rf"|\b(?:[knrρτ]|ratio|tol\w*) ?= ?{NUMERAL}",
    re.IGNORECASE,
)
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
    text = _NO_ANSWER.sub("", plain(line))
    claims: list[Claim] = []
    end = 0
    for found in _ANSWER.finditer(text):
        if found.lastgroup is None:
            continue
        name = text[end : found.start()].lower().replace(" ", "")
        end = found.end()
        ends = interval_in(found["interval"] or "")
        if ends:
            claims += zip("ab", map(read_cell, ends), strict=True)
        elif found["number"]:
            kind = next((kind for kind, words in KINDS.items() if re.search(words, name)), "point")
            claims.append((kind, read_cell(found["number"].rstrip(".,"))))
    return [claim for claim in claims if claim[1].number]
