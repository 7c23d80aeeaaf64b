"""Find the slope and the intercept among the names of columns."""

import re
import unicodedata
from typing import NamedTuple

from univmin.base.errors import InputError
from univmin.reading.linefiles.form import Form
from univmin.reading.linefiles.grid import CELL_LENGTH, Row, quoted, row_error

_SLOPE = re.compile(
    r"\b(?:slopes?|gradients?|steigung|anstieg|pente|pendiente|pendenza|inclinacao|declive|helling"
    r"|lutning|nachylenie|coefficient directeur|наклон)\b|斜率|傾き"
)
_INTERCEPT = re.compile(
    r"(?<!\b[xt] )\b(?:y?intercepts?|y int|offsets?|constants?|const|bias|y?achsenabschnitt|konstante"
    r"|ordonnee|ordenada|intercepto|intercetta|constante|wyraz wolny|сдвиг)\b|截距|切片"
)
# (slope, intercept). The second tier is regional, and its k and n often just number the rows.
_LETTER_PAIRS = (
    [("c", "d"), ("m", "b"), ("m", "c"), ("a", "b")],
    [("k", "b"), ("k", "d"), ("k", "m"), ("k", "n"), ("k", "q"), ("m", "n"), ("m", "q"), ("m", "p")],
)
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_UNIT = re.compile(r"\s(?:in\s|/).*")
_LETTER = re.compile(r"([a-zβ]|beta) ?(?:[ijkn]|(\d))?(?: values?)?")
_ASSIGNMENT = re.compile(r"^\w+ ?= ?[-−]?\d")
_PROSE = {"and", "of", "with", "for", "the", "then", "=", "+"}


class Header(NamedTuple):
    """The columns that a row names. One of them is None if only the other is recognized."""

    slope: int | None
    intercept: int | None
    by_letters: bool = False

    @property
    def is_complete(self) -> bool:
        return self.slope is not None and self.intercept is not None


def _plain(name: str) -> str:
    """Lower case, without accents or punctuation, and with subscripts on the line."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:CELL_LENGTH])
    letters = (c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return " ".join(re.sub(r"[\W_]", " ", "".join(letters)).split())


def find_header(row: Row, form: Form | None = None) -> Header | None:
    """What the row names, if anything. The names in a stated formula outrank the customary letters."""
    cells = row[1]
    if _PROSE.intersection(cells) or any(map(_ASSIGNMENT.search, cells)):
        return None
    full = [_plain(cell) for cell in cells]
    bare = [_plain(_UNIT.sub("", _BRACKETED.sub(" ", cell[:CELL_LENGTH]))) for cell in cells]
    slope = _column_named(row, "slope", _SLOPE, bare, full)
    intercept = _column_named(row, "intercept", _INTERCEPT, bare, full)
    if slope is not None and intercept is not None:
        return Header(slope, intercept) if slope != intercept else None
    stems = [re.sub(" [ijk]$| values?$| ", "", name) for name in bare]
    if form and form.slope and stems.count(form.slope) == stems.count(form.intercept) == 1:
        return Header(stems.index(form.slope), stems.index(form.intercept), True)
    letters = [_LETTER.fullmatch(name) for name in bare]
    if slope is None and intercept is None:
        header = _lettered(row, letters)
        if header and form and not form.slope:
            raise _unclear(form)
        return header
    # "slope, b": a customary letter completes the word.
    partners = ("b", "c", "d") if intercept is None else ("m", "c", "a", "k")
    found = [column for column, letter in enumerate(letters) if letter and letter[1] in partners]
    other = found[0] if len(found) == 1 and found[0] not in (slope, intercept) else None
    return Header(slope, other, True) if intercept is None else Header(other, intercept, True)


def _column_named(row: Row, role: str, word: re.Pattern[str], bare: list[str], full: list[str]) -> int | None:
    # The plainest name wins, so that "slope" is preferred to "slope error".
    for names, matches in ((full, word.fullmatch), (bare, word.fullmatch), (full, word.search)):
        found = [column for column, name in enumerate(names) if matches(name)]
        if len(found) > 1:
            first, second = (quoted(row[1][column]) for column in found[:2])
            raise row_error(row[0], f"both {first} and {second} could be the {role}; rename or remove one")
        if found:
            return found[0]
    return None


def _lettered(row: Row, letters: list[re.Match[str] | None]) -> Header | None:
    columns: dict[str, list[int]] = {}
    for column, letter in enumerate(letters):
        if letter:
            columns.setdefault(letter[1], []).append(column)
            if letter[2]:
                columns.setdefault(letter[1] + letter[2], []).append(column)
    polynomial = [(name, name[:-1] + "0") for name in columns if name.endswith("1")]
    for tier in (*_LETTER_PAIRS, polynomial):
        pairs = [pair for pair in tier if pair[0] in columns and pair[1] in columns]
        if not pairs:
            continue
        slopes, intercepts = (columns[name] for name in pairs[0])
        # a, b, c are as likely to mean ax + by = c.
        if len(pairs) > 1 or len(slopes + intercepts) > 2 or {"a", "b", "c"} <= columns.keys():
            raise row_error(
                row[0],
                f"the names {quoted(*row[1])} do not show which is the slope and which the intercept; "
                "name two columns slope and intercept",
            )
        return Header(slopes[0], intercepts[0], True)
    return None


def puts_intercept_first(form: Form) -> bool:
    """The order of unnamed columns is that of the formula's terms, unless its letters suggest the other."""
    written = (form.intercept, form.slope) if form.intercept_first else (form.slope, form.intercept)
    if not form.slope or written[::-1] in _LETTER_PAIRS[0] + _LETTER_PAIRS[1]:
        raise _unclear(form)
    return form.intercept_first


def _unclear(form: Form) -> InputError:
    return row_error(
        form.row[0],
        f"the formula {quoted(*form.row[1])} does not show which column is which; a line is "
        "slope*x + intercept, so name two columns slope and intercept",
    )


def names_intercept_first(row: Row) -> bool:
    """Whether a row's text, however it is separated, names the intercept before the slope."""
    words = _plain(" ".join(row[1]))
    slope = _SLOPE.search(words)
    intercept = _INTERCEPT.search(words)
    if slope and intercept:
        return intercept.start() < slope.start()
    letters = words.split()
    return len(letters) == 2 and tuple(reversed(letters)) in _LETTER_PAIRS[0]
