"""Decimal marks and thousands separators. The file as a whole decides what 1,234 means."""

import re

from univmin.reading.linefiles.grid import CellError, quoted, row_error

PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("×·⋅∙∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", "\u00a0")
    | {"＋": "+", "＝": "=", "．": ".", "’": "'"}
)

_NUMERAL = re.compile(r"([\d.,' \u00a0]+)(?:[eEdD]([+-]?\d+))?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SIMPLE = re.compile(r"\d+(?:\.\d*)?|\d*[.,]\d+")
# Groups of three digits, or the Indian 12,34,567; then perhaps decimals after another mark.
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<gap>[.,' \u00a0])\d{3}(?:(?P=gap)\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})"
    r"(?:(?P<mark>[.,])(?P<decimals>\d+))?"
)
_MARK_NAMES = {".": "point", ",": "comma"}


class Notation:
    """Reads numerals and gathers evidence of the decimal mark.

    Until `settle` is called, a numeral that could be read either way is read as a decimal.
    """

    def __init__(self) -> None:
        self.row = 0
        self._marks_seen: set[str] = set()
        self._doubts: dict[str, tuple[int, str]] = {}
        self._thousands_mark = ""

    def read(self, numeral: str) -> float:
        """The value of an unsigned numeral."""
        if numeral.isdecimal():
            return float(numeral)
        parts = _NUMERAL.fullmatch(numeral)
        if not parts:
            raise CellError("is not a number")
        digits, exponent = parts.groups()
        if not exponent and _EITHER_WAY.fullmatch(digits):
            mark = digits[-4]
            self._doubts.setdefault(mark, (self.row, digits))
            return float(digits.replace(mark, "" if mark == self._thousands_mark else "."))
        plain = self._without_grouping(digits)
        value = float(f"{plain}e{exponent or 0}")
        if value == 0 and float(plain) != 0:
            raise CellError("is too close to zero to be stored")
        return value

    def accepts_point(self, numeral: str) -> bool:
        """True if float() may read this numeral without losing evidence or raising a doubt."""
        if "." not in numeral:
            return True
        if "." not in self._marks_seen or self._thousands_mark == ".":
            return False
        return "." in self._doubts or numeral[-4:-3] != "."

    def _without_grouping(self, digits: str) -> str:
        if _SIMPLE.fullmatch(digits):
            self._marks_seen.update(mark for mark in ".," if mark in digits)
            return digits.replace(",", ".")
        grouped = _GROUPED.fullmatch(digits)
        if not grouped or (gap := grouped["gap"] or ",") == grouped["mark"]:
            raise CellError("is not a number")
        if mark := grouped["mark"] or {".": ",", ",": "."}.get(gap):
            self._marks_seen.add(mark)
        return f"{grouped['whole'].replace(gap, '')}.{grouped['decimals'] or 0}"

    def settle(self, separator: str | None) -> list[str]:
        """Decide the doubtful numerals once every row is read, and say how they were decided."""
        remarks = []
        for mark, (row, numeral) in self._doubts.items():
            whole = numeral.replace(mark, "")
            decimal = numeral.replace(mark, ".")
            if len(self._marks_seen) == 1 and mark not in self._marks_seen:
                self._thousands_mark = mark
                other = _MARK_NAMES[next(iter(self._marks_seen))]
                remarks.append(
                    f"Read {quoted(numeral)} in row {row} as {whole}, and others like it in the same way, "
                    f"because the file has decimal {other}s elsewhere."
                )
            elif len(self._marks_seen) == 2 or (mark == "," and not self._marks_seen):
                raise row_error(
                    row,
                    f"{quoted(numeral)} could mean {whole} or {decimal}, and the other rows do not "
                    f"settle it; write {whole} or {decimal}0",
                )
            elif separator == ";" and not self._marks_seen:
                remarks.append(f"Read the point of {quoted(numeral)} in row {row} as a decimal point.")
        return remarks

    @property
    def needs_second_reading(self) -> bool:
        return bool(self._thousands_mark)
