"""Working with no header, in which each number has its name: "x1 = 1.146, f(x1) = −2.584"."""

import re
from itertools import zip_longest

from univmin.marking.tables.cells import NUMERAL, plain, read_cell

_NAME = r"(?<![\w.,)])(\\?[^\W\d][\w'*{}^+-]*(?:\([^()]*\))?|\[\w+, ?\w+\])\s*(?:[=≈]|:=|<-)\s*"
_VALUE_AT_NUMBER = re.compile(rf"(\D+)\(\s*({NUMERAL})\s*\)")
_COUNTER = re.compile(r"k|i|n|it|iter\w*|step", re.IGNORECASE)
_INDEX = re.compile(r"[_^]?(?:\{\d+\}|\(\d+\)|\d+)")
_LINKING_WORD = re.compile(r"(?:\b(?:so|and|then|hence|thus|therefore)|[→⇒])\s*$")

_NUMBERING = re.compile(r"^(?:[^\d=\[]*\d+[:.)]?\s+)(?![-+*/=≈<>≤≥\s])")
_BRACKET = re.compile(r"\[[^\[\]a-z]*\](?!\s*=)[\s,;:]*")
# The problem stated again, as "f(x) = x^2 - sin x" or "f'(x) = 2x - cos x".
_FORMULA = re.compile(r"f'*\(([^\W\d])\)\s*=[^=]*(?<![a-z])\1(?![a-z])[^=]*")
# Where the numbers of a line end, and its decision begins.
DECISION = re.compile(
    r"(?:\b(?:since|as|because) )?"
    r"(?P<words>(?:(?<![\w.(])[^\W\d][\w']*(?:\([^()]*\))? *[<>≤≥](?!-)"
    r"|\b(?:discard|drop|eliminate|keep)\b).*)",
    re.IGNORECASE,
)

Pair = tuple[str, str]


def pairs_in(line: str) -> list[Pair]:
    """Each name with the text of its value. Of "x1 = a + 0.382(b − a) = 1.146", that is all after "x1 ="."""
    text = _NUMBERING.sub("", plain(line))
    if _FORMULA.fullmatch(text):
        return []
    if bracket := _BRACKET.match(text):
        return [("[a, b]", bracket[0].rstrip(" \t,;:")), *pairs_in(text[bracket.end() :])]
    if decision := DECISION.search(text):
        return [*pairs_in(text[: decision.start()]), ("decision", decision["words"])]
    names = [
        match for match in re.finditer(_NAME, text) if not re.search(r"[-+*/=≈]\s*$", text[: match.start()])
    ]
    ends = [match.start() for match in names[1:]] + [len(text)]
    values = (_LINKING_WORD.sub("", text[match.end() : end]) for match, end in zip(names, ends, strict=False))
    return [(match[1], value.strip(" \t,;.|&")) for match, value in zip(names, values, strict=True)]


def items_of(value: str) -> list[str]:
    """The numbers of a whole list that has one name, as in "α = 8, 4, 2". Two in brackets are an interval."""
    items = re.split(", |; ?", value.strip("{}[]"))
    fewest = 3 if value.startswith("[") else 2
    is_list = len(items) >= fewest and all(read_cell(item).number for item in items)
    return items if is_list else []


def names_its_numbers(lines: list[str]) -> bool:
    """Whether the lines are made of names and values, apart from a counter at their heads."""
    with_numbers = [_NUMBERING.sub("", plain(line)) for line in lines if re.search(r"\d[.,]\d|=", line)]
    undecided = [line for line in with_numbers if not DECISION.match(line)]
    headed = [line for line in undecided if re.match(rf"(?:{_BRACKET.pattern})?{_NAME}", line)]
    only_counted = all(_COUNTER.fullmatch(name) for line in headed for name, _ in pairs_in(line)[-1:])
    return not only_counted and len(headed) == len(undecided)


def tabulated(lines: list[str]) -> tuple[list[str], list[list[str]]]:
    """A header and rows. A new row begins when a name comes round again."""
    pairs = [pair for line in lines for pair in pairs_in(line) if not _COUNTER.fullmatch(pair[0])]
    lists = [items_of(value) for _, value in pairs]
    if lists and all(lists):
        return [name for name, _ in pairs], [list(row) for row in zip_longest(*lists, fillvalue="")]
    pairs = _with_their_points(pairs)
    if _is_one_sequence(pairs) or _counts_rows_by_index(pairs):
        pairs = [(_INDEX.sub("", name), value) for name, value in pairs]
    rows: list[dict[str, str]] = [{}]
    for name, value in pairs:
        if name in rows[-1]:
            rows.append({})
        rows[-1][name] = value
    header = list(dict.fromkeys(name for name, _ in pairs))
    return header, [[row.get(name, "") for name in header] for row in rows]


def _with_their_points(pairs: list[Pair]) -> list[Pair]:
    """Reads "f(1.146) = −2.584" as a point and its value. The point may have been named just before."""
    result: list[Pair] = []
    for name, value in pairs:
        at_number = _VALUE_AT_NUMBER.fullmatch(name)
        if at_number is None:
            result.append((name, value))
            continue
        function, point = at_number.groups()
        owner = next((name for name, value in reversed(result) if value.endswith(point)), None)
        if owner is None:
            owner = "x"
            result.append((owner, point))
        result.append((f"{function}({owner})", value))
    return result


def _is_one_sequence(pairs: list[Pair]) -> bool:
    """x1, x2, x3 and so on, each named once, perhaps with values of f."""
    points = [name for name, _ in pairs if name[0] not in "fFgy"]
    return len({_INDEX.sub("", name) for name in points}) == 1 and len(set(points)) == len(points)


def _counts_rows_by_index(pairs: list[Pair]) -> bool:
    """a1, b1, m1, then a2, b2, m2: no name comes twice, because each has its row's number."""
    names = [name for name, _ in pairs]
    return len(set(names)) == len(names) and all(map(_INDEX.search, names))
