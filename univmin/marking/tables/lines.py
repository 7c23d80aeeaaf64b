"""Turns text or a file into numbered lines, and cuts them into cells."""

import csv
import re
from typing import NamedTuple

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.marking.tables.cells import NUMERAL, plain
from univmin.reading.linefiles.decoding import decode, numbered_lines, tidy, without_empty_rows
from univmin.reading.linefiles.grid import trimmed
from univmin.reading.linefiles.splitting import split_line
from univmin.reading.linefiles.workbook import workbook_grid

_PLAIN_MARKS = str.maketrans("│┃║，；٫", "|||,;.")
_DECORATION = re.compile(r"[-=_─-╿|:+\s]+|```\w*|\"?sep=.\"?\W*|\\[\[\]]|\$\$")
_LATEX_FRAME = re.compile(
    r"\\(?:begin|end|caption|label|cline)(?:\{(?:[^{}]|\{[^{}]*\})*\}|\[\w*!?\])+"
    r"|\\(?:hline|toprule|midrule|bottomrule|centering)\b|(?m:^%.*)"
)
# Each of these is one cell, although it holds blanks.
_TERM = r"\(*-?(?:[\w.,^']*[\w.])(?:\([^()]*\))?\)*"
_OPERATOR = r"(?: *[+*/] *| - |-)"
_KEPT_WHOLE = re.compile(
    rf"(?:{_TERM}(?:{_OPERATOR}{_TERM}){{0,20}} *[=≈] *)+(?:- *)?[^\s\[]+"  # shown arithmetic
    rf"|\[[^\[\]]*\]|\([^()]*\)(?!\S)|\|[^|]*\|"  # an interval, or |u − x|
    rf"|[^\W\d]\S* (?:%|\(%\))"  # error %
    rf"|[^\W\d]\w* \+ [^\W\d]\S*"  # p + αd
    rf"|[^\W\d]\S* *[<>≤≥←] *\S+|\S+ *[<>≤≥] *0(?!\S)"  # a comparison
    rf"|[-+] (?=[\d.,])\S+"  # a spaced sign
    rf"|[^\s(]+\([^()]*\)\S*|\S+"
)
_OUTSIDE_BRACKETS = r"(?![^\[\]()]*[\])])"


class Line(NamedTuple):
    # Its number in the student's editor or spreadsheet.
    number: int
    text: str


def lines_of(source: str | bytes) -> tuple[list[Line], list[str]]:
    """The lines that hold anything, and remarks on the file. A sheet's cells are joined by tabs."""
    remarks: list[str] = []
    if isinstance(source, bytes) and source.startswith(b"PK\x03\x04"):
        grid, _, remarks = workbook_grid(source, limits.WORKING_BYTES, limits.WORKING_LENGTH)
        rows = [(number, [" ".join(cell.split()) for cell in cells]) for number, cells in grid.rows()]
        lines = [Line(number, "\t".join(cells)) for number, cells in rows]
        _check_length(sum(len(line.text) for line in lines))
        return lines, remarks
    if isinstance(source, bytes):
        source, remarks = decode(source)
    _check_length(len(source))
    text = without_empty_rows(tidy(source)).translate(_PLAIN_MARKS)
    if "&" in text:
        text = re.sub(r"\\\\(?:\[\w+\])?[ \t]*\n?", "\n", _LATEX_FRAME.sub("", text))
    lines = [Line(*line) for line in numbered_lines(text)]
    return [line for line in lines if not _DECORATION.fullmatch(line.text)], remarks


def _check_length(characters: int) -> None:
    if characters > limits.WORKING_LENGTH:
        raise InputError(f"The working may be at most {limits.WORKING_LENGTH:,} characters long.")


def separator_of(lines: list[Line]) -> str:
    """The mark between cells, judged by the lines that hold numbers. " " stands for any run of blanks."""
    texts = [plain(line.text.replace("\t", "\0")).replace("\0", "\t") for line in lines]
    texts = [re.sub(r"\[[^\[\]]*\]|\([^()]*\)|\"[^\"]*\"", "0", text) for text in texts]
    texts = [text for text in texts if re.search(r"(?<!\w)\d", text)]

    def in_most_lines(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, text)) for text in texts) >= max(len(texts), 1)

    for mark in "\t|&;":
        if in_most_lines(re.escape(mark) + "."):
            return mark
    if in_most_lines(r"\d,\s") and in_most_lines(r"\d,\d") and not in_most_lines(r"\d\.\d"):
        return ", "
    has_decimal_commas = all(
        re.fullmatch(NUMERAL, word) for text in texts for word in re.findall(r"[\d.,]*,[\d.,]*", text)
    )
    is_quoted = any('"' in line.text for line in lines) and in_most_lines(",")
    is_list = any(re.search(r",\s", text) for text in texts) or any("." in text for text in texts)
    if in_most_lines(",") and (is_quoted or is_list or not has_decimal_commas):
        return ","
    return " "


def cells_of(line: Line, separator: str) -> list[str]:
    text = line.text
    if separator == " ":
        return [text for text, _ in spaced_cells(line)]
    if separator in "|&":
        return split_line(text, separator)
    # A lone quotation mark means "as above".
    if re.search(rf'"[^"{separator[0]}]', text):
        try:
            record = next(csv.reader([text], delimiter=separator[0], skipinitialspace=True))
        except csv.Error:
            raise InputError(f"Line {line.number} has a cell that is too long to be read.") from None
        return trimmed([cell.strip() for cell in record])
    if separator == "\t":
        return split_line(text, separator)
    return trimmed([cell.strip() for cell in re.split(separator + _OUTSIDE_BRACKETS, text)])


def _with_phrases_joined(cells: list[tuple[str, range]]) -> list[tuple[str, range]]:
    """After a row's numbers, words with one blank between them are one cell, such as "left of v1"."""
    joined: list[tuple[str, range]] = []
    for text, places in cells:
        follows_numbers = any(re.fullmatch(NUMERAL, earlier) for earlier, _ in joined)
        if (
            follows_numbers
            and _is_word(text)
            and _is_word(joined[-1][0])
            and places.start == joined[-1][1].stop + 1
        ):
            phrase, start = joined.pop()
            joined.append((f"{phrase} {text}", range(start.start, places.stop)))
        else:
            joined.append((text, places))
    return joined


def _is_word(text: str) -> bool:
    return text[:1].isalpha() and not re.search("[=≈]", text)


def spaced_cells(line: Line) -> list[tuple[str, range]]:
    """The cells of a line that only blanks divide, each with the places that it takes up."""
    text = plain(line.text)
    indent = len(line.text) - len(line.text.lstrip())
    found = list(_KEPT_WHOLE.finditer(text))
    cells = [(match[0].rstrip(",;"), range(indent + match.start(), indent + match.end())) for match in found]
    return _with_phrases_joined(cells)
