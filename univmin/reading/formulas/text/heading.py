"""What stands around a formula and is no part of it: `f(x) =`, `lambda x:`, `$ $`, a full stop."""

import re
from dataclasses import dataclass

from univmin.reading.formulas.names import EVERYDAY, FUNCTIONS, GREEK, split_index

_LETTER = rf"(?:\\?(?:{'|'.join(GREEK)})|[^\W\d_])"
INDEX = r"(?:_?[0-9]{1,9}|_\{ ?[0-9]{1,9} ?\})"
VARIABLE = rf"{_LETTER}{INDEX}?"
_VARIABLES = rf"(?P<variables>{VARIABLE}(?:_? ?[,;] ?{VARIABLE})*)"
_NAME = r"(?P<name>\\?[^\W\d_]\w*?)(?:_?\{\w+\})?\s*(?:'+|\^\{?(?:\\prime\s*|')+\}?)?"
_OF = rf"(?:\\left)?[(\[]\s*{_VARIABLES}_?\s*(?:\\right)?[)\]]"
_EQUALS = r"&?\s*(?::=|=(?![=>])|\\coloneqq)"
_D = r"(?:d|\\mathrm\{d\})\s*"
_OF_F = r"(?:[A-Za-z](?:\(\w\))?\s*)?"
_HEADINGS = [
    re.compile(rf"\s*{pattern}")
    for pattern in (
        rf"{_D}{_OF_F}/\s*{_D}(?P<variables>{VARIABLE})\s*{_OF_F}{_EQUALS}",
        rf"\\d?frac\{{{_D}{_OF_F}\}}\{{{_D}(?P<variables>{VARIABLE})\}}\s*{_OF_F}{_EQUALS}",
        rf"(?P<body>def)\s+\w+{_OF}\s*:",
        rf"(?:[\w.]+\s*(?:<-|=)\s*)?(?P<body>function(?:\s+\w+)?\s*|\\(?=\()){_OF}(?!\s*=)",
        rf"(?:\w+\s*:?=\s*)?lambda\s+{_VARIABLES}\s*:",
        rf"(?:\w+\s*=\s*)?@\s*{_OF}",
        rf"(?:\w+\s*(?::=|[:=])\s*)?\(?{_VARIABLES}\)?\s*(?:->|=>|\\mapsto|\\to\b)",
        rf"(?:y\s*=\s*)?{_NAME}\s*{_OF}\s*{_EQUALS}",
        rf"{_NAME}\s*{_EQUALS}",
        rf"{_NAME}\s*<-\s(?!.*\?)",
        r"=(?!=)",
    )
]
# \( opens LaTeX, but \(x) is a function of R.
_OPENING = re.compile(rf"(?:[\s$`\"“]|\\(?!{_OF})\(|\\\[|\\displaystyle|\\begin\{{(?:equation|align)\*?\}})*")
_CLOSING = re.compile(
    r"(?:[\s$`\"”;]|\\\)|\\\]|\\[,;]|\\end\{(?:equation|align)\*?\}|,|(?<!\\right)(?<!\\right )\.)$"
)


@dataclass(frozen=True)
class Heading:
    start: int  # the formula proper is text[start:end]
    end: int
    variables: tuple[str, ...] = ()
    name: str | None = None
    has_body: bool = False  # a function of a programming language, which may hold several statements


def trim(text: str, start: int, end: int) -> tuple[int, int]:
    opening = _OPENING.match(text, start, end)
    start = opening.end() if opening else start
    while closing := _CLOSING.search(text, max(start, end - 20), end):
        end = closing.start()
    return start, end


def match_heading(text: str, start: int, end: int) -> Heading | None:
    for pattern in _HEADINGS:
        if match := pattern.match(text, start, end):
            variables = variables_in(match.groupdict().get("variables") or "")
            name = _letter(match.groupdict().get("name"))
            if name is None or name.lower() not in FUNCTIONS or name.lower() in EVERYDAY:
                return Heading(match.end(), end, variables, name, "body" in match.groupdict())
    return None


def find_heading(text: str, start: int, end: int) -> Heading:
    start, end = trim(text, start, end)
    return match_heading(text, start, end) or Heading(start, end)


def variables_in(text: str) -> tuple[str, ...]:
    """The variables in `x_1, \\theta_{2}`, spelt x1 and θ2."""
    spellings = (re.sub(r"[\\_{} ]", "", spelling) for spelling in re.findall(VARIABLE, text))
    names = (GREEK.get(letter, letter) + index for letter, index in map(split_index, spellings))
    return tuple(dict.fromkeys(names))


def _letter(spelling: str | None) -> str | None:
    return spelling and GREEK.get(spelling.lstrip("\\"), spelling.lstrip("\\"))
