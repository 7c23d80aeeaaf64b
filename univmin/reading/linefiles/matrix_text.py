"""Rewrite the ways of typing a matrix that a list of lines never needs, so that its rows can be found."""

import re

from univmin.base.errors import InputError

_NUMBER = r"[-−+]?[\d./]+"
_PAIR = rf"\( ?{_NUMBER} ?, ?{_NUMBER} ?\)"
# Pairs side by side in a table, or a list that is three brackets deep.
_PAIRS_AS_CELLS = re.compile(
    rf"{_PAIR}[ \t&|$]+{_PAIR}|[\[{{]\s*[\[{{]\s*[(\[] ?{_NUMBER} ?, ?{_NUMBER} ?[)\]],\s*[(\[]"
)
_LATEX = {
    re.compile(r"\\[dt]?frac ?(?:\{([-\d.]+)\}|(\d)) ?(?:\{([\d.]+)\}|(\d))"): r"\1\2/\3\4",
    re.compile(r"\\(?:text|math)\w{0,2}\{([^{}]*)\}"): r"\1",
    re.compile(r"(?:\b\w+ ?= ?)?(?:\\left[(\[] ?)?\\begin\{\w+\*?\}(?:\[\w+\])?(?:\{[lcr| ]*\})?"): "",
    re.compile(r"\\end\{\w+\*?\}(?: ?\\right[)\]])?[.,]?|\\(?:hline|\w{3,6}rule|centering)|\\[][]|\$"): "",
    re.compile(r"_\{?(\w+)\}?"): r"\1",
    # A row that ends its line of text keeps its number.
    re.compile(r"\\\\(?= *$)", re.MULTILINE): "",
    re.compile(r"\\\\"): "\n",
}
_OTHER_SPELLINGS = {
    re.compile(r"\b(?:Fraction|Rational)\((-?\d+), ?(\d+)\)"): r"\1/\2",
    # The margins that books add become one word, as a header that is split at blanks needs.
    re.compile(r"\b(row|col(?:umn)?)\.? (m(?:in|ax)(?:im(?:um|a))?)\b", re.IGNORECASE): r"\1-\2",
    # The pieces of tall brackets, as SymPy prints them and as they are copied from a PDF.
    re.compile(r"[⎛-⎦]"): "",
    # A minus sign that a PDF has parted from its number.
    re.compile(r"(?<!\S)([−–]) (?=\d)"): r"\1",
}
# One pair of brackets around several rows of text, as MATLAB allows.
_BRACKETED_ROWS = re.compile(r"([^][]*\[)([^][]*)(\][^][]*)")
# Such as "A1: 2, 1, 0" or "A1 = [2 1 0]".
_NAMED_ROW = re.compile(
    rf"^ *(\w[\w ]{{0,30}}?) *(?:: *(?=[^,\s]+, )|[:=] *[(\[])"
    rf"({_NUMBER}(?:(?:, *| +){_NUMBER})+)[)\]]?[;, ]*$",
    re.MULTILINE,
)
# Books print the row player's name beside one of the rows.
_PLAYER_BESIDE_A_ROW = re.compile(rf"^ *player \w+ +(?=(?:\S+ +)+{_NUMBER} *$)", re.IGNORECASE | re.MULTILINE)
_ROWS_IN_ONE_LINE = re.compile(rf"\s*({_NUMBER}(?:,? +{_NUMBER})+ *(?:; *|$)){{2,}}+\s*")


def plain_matrix(text: str) -> str:
    if _PAIRS_AS_CELLS.search(text):
        raise InputError(
            "The cells hold pairs of payoffs. A zero-sum game needs only one number in each: "
            "what the column player pays the row player."
        )
    spellings = _LATEX | _OTHER_SPELLINGS if "\\begin" in text or "\\\\" in text else _OTHER_SPELLINGS
    for spelling, plain in spellings.items():
        text = spelling.sub(plain, text)
    if len(_NAMED_ROW.findall(text)) > 1:
        return _NAMED_ROW.sub(lambda row: "\t".join([row[1], *row[2].replace(",", " ").split()]), text)
    if len(_PLAYER_BESIDE_A_ROW.findall(text)) == 1:
        text = _PLAYER_BESIDE_A_ROW.sub("", text)
    if _ROWS_IN_ONE_LINE.fullmatch(text):
        return f"[{text.strip()}]"
    if (parts := _BRACKETED_ROWS.fullmatch(text)) and ",\n" not in parts[2]:
        return parts[1] + parts[2].replace("\n", ";\n", 1) + parts[3]
    return text
