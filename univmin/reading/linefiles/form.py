"""What a formula in a title or a comment, such as y = a + b*x, says about the columns."""

import re
import unicodedata
from typing import NamedTuple

from univmin.reading.linefiles.grid import CELL_LENGTH, Row
from univmin.reading.linefiles.notation import PLAIN_SIGNS

_ROW_INDEX = re.compile(r"_?[(\[{][ijk][)\]}]|_[ijk](?![a-su-wyz])|[_$\\]|\.(?=\*)")
_BLANKS_INSIDE = re.compile(r"(?<=[-+*/=^(]) | (?=[-+*/=^)]|[xty]\b)")
_NAME = r"[^\W\d]+\d?"
_SHORT_NAME = r"(?![ai]t )(?:slope|beta|[^\W\d][ijk]?)\d?"
_TERM = rf"(?:[xt]\*({_NAME})|({_NAME})\*[a-z]\b|({_SHORT_NAME})[xt]\b|([abckm]\d?)[p-suz]\b)"
_SUM = re.compile(rf"(?:^|(?<=[=( :,]))(?:{_TERM}\+({_NAME})|({_NAME})\+{_TERM})(?![-+*/^(=\w])")
_PARAMETER = re.compile(r"(?<![a-z])([a-dkm-suvwzα-ω]\d?)[xty]?(?![a-z])")
_VARIABLE = re.compile(r"(?<![a-z])[a-z]?[xt](?![a-z])")


class Form(NamedTuple):
    """The names of the coefficients. They are empty if the formula is not slope*x + intercept."""

    row: Row
    slope: str = ""
    intercept: str = ""
    intercept_first: bool = False


def stated_form(rows: list[Row]) -> Form | None:
    for row in rows:
        text = unicodedata.normalize("NFKC", " ".join(row[1])[:CELL_LENGTH].translate(PLAIN_SIGNS)).lower()
        text = _ROW_INDEX.sub("", " ".join(text.replace("\\cdot", "*").split()))
        text = _BLANKS_INSIDE.sub("", re.sub(r" (?=(?:[xty]|\w\(\w\)) ?=)", ":", text))
        if found := _SUM.search(text):
            first, second = filter(None, found.groups())
            return Form(row, second, first, True) if found[6] else Form(row, first, second)
        for formula in re.split("[ ,;]", text):
            if "=" in formula and _VARIABLE.search(formula) and len(set(_PARAMETER.findall(formula))) > 1:
                return Form(row)
    return None
