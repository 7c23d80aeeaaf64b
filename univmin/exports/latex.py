"""Text and tables as LaTeX that pdflatex compiles with no package."""

import re
import unicodedata
from collections.abc import Sequence

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.solving.record import Record
from univmin.teaching.descents.tables import written_table
from univmin.teaching.tables import written_iterations
from univmin.teaching.walkthrough import Walkthrough

# TeX cannot set a box taller than about 1,300 rows, so a very long table is cut into pages.
_MOST_ROWS_IN_ONE_PIECE = 500
_ROWS_ON_A_PAGE = 40

_IN_TEXT = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    # At the start of a row, these two would be read as part of the \\ before them.
    "[": "{[}", "*": "{*}",
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", '"': "''",
    "–": "--", "—": "---", "‘": "{`}", "`": "{`}", "’": "'", "“": "{``}", "”": "''", "…": r"\dots{}",
    "¿": "?`", "¡": "!`", "§": r"\S{}", "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}",
    "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "⁄": "/",
}  # fmt: skip
_IN_MATHEMATICS = {
    "<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "″": "''", "‴": "'''", "ᵀ": "^T", "°": r"^\circ",
    "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "±": r"\pm", "×": r"\times", "÷": r"\div",
    "·": r"\cdot", "⋅": r"\cdot", "√": r"\surd", "∞": r"\infty", "∇": r"\nabla", "∂": r"\partial",
    "∑": r"\sum", "∏": r"\prod", "∫": r"\int", "∈": r"\in", "‖": r"\|", "∆": r"\Delta",
    "→": r"\to", "←": r"\gets", "↑": r"\uparrow", "↓": r"\downarrow", "⇒": r"\Rightarrow",
    "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil",
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "ζ": r"\zeta",
    "η": r"\eta", "θ": r"\theta", "ι": r"\iota", "κ": r"\kappa", "λ": r"\lambda", "μ": r"\mu", "ν": r"\nu",
    "ξ": r"\xi", "ο": "o", "π": r"\pi", "ρ": r"\rho", "σ": r"\sigma", "ς": r"\varsigma", "τ": r"\tau",
    "υ": r"\upsilon", "φ": r"\varphi", "χ": r"\chi", "ψ": r"\psi", "ω": r"\omega",
    "Γ": r"\Gamma", "Δ": r"\Delta", "Θ": r"\Theta", "Λ": r"\Lambda", "Ξ": r"\Xi", "Π": r"\Pi",
    "Σ": r"\Sigma", "Υ": r"\Upsilon", "Φ": r"\Phi", "Ψ": r"\Psi", "Ω": r"\Omega",
}  # fmt: skip
# The other Greek capitals look like Latin ones, and LaTeX has no names for them.
_IN_TEXT |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING BREVE}": "u",
    "\N{COMBINING DOT ABOVE}": ".",
    "\N{COMBINING DIAERESIS}": '"',
    "\N{COMBINING RING ABOVE}": "r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "H",
    "\N{COMBINING CARON}": "v",
    "\N{COMBINING DOT BELOW}": "d",
    "\N{COMBINING CEDILLA}": "c",
}
_NUMBER = re.compile(r"([-−]?[0-9.]+)(?:e\+?([-−]?[0-9]+))?")


def _character(character: str) -> str:
    if character in _IN_TEXT:
        return _IN_TEXT[character]
    if character in _IN_MATHEMATICS:
        return f"${_IN_MATHEMATICS[character]}$"
    if character.isascii() and character.isprintable():
        return character
    if unicodedata.category(character) in ("Cc", "Cf") or unicodedata.combining(character):
        return ""
    simpler = unicodedata.normalize("NFKD", character)
    if simpler == character:
        return f"{{[}}U+{ord(character):04X}]"
    spelled = _spelled(simpler)
    form = unicodedata.decomposition(character)
    if form.startswith(("<sub>", "<super>")):
        position = "_" if form.startswith("<sub>") else "^"
        return f"${position}{{{_IN_MATHEMATICS.get(simpler, _script(spelled))}}}$"
    return spelled


def _script(spelled: str) -> str:
    """Text as it may stand in a subscript or a superscript."""
    return spelled if spelled.isalnum() or spelled in "+=()" else rf"\mbox{{\scriptsize {spelled}}}"


def _spelled(characters: str) -> str:
    pieces: list[str] = []
    for character in characters:
        if character in _ACCENTS and pieces and pieces[-1].isalpha():
            pieces[-1] = f"\\{_ACCENTS[character]}{{{pieces[-1]}}}"
        elif spelled := _character(character):
            pieces.append(spelled)
    # Two dollars in a row would open a displayed formula.
    return "".join(pieces).replace("$$", "${}$")


def latex_text(text: str) -> str:
    """Any text as one line of ASCII that prints it, and that runs no command of the text's own.

    A character that LaTeX's standard fonts lack is printed as its code point, such as [U+4E2D].
    """
    return _spelled(re.sub(r"\s+", " ", text))


def _cell(text: str) -> str:
    if number := _NUMBER.fullmatch(text.strip()):
        power = rf"\times10^{{{number[2]}}}" if number[2] else ""
        return f"${number[1]}{power}$".replace("−", "-")
    return re.sub(r"\bx\\_([cn])\b", r"x$_\1$", latex_text(text.strip())).replace("$$", "${}$")


def _tabular(header: Sequence[str], body: Sequence[Sequence[str]]) -> str:
    heading, *rows = (" & ".join(map(_cell, row)) + r" \\" for row in [header, *body])
    columns = "r" * len(header)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", heading, r"\hline", *rows, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])


def latex_table(result: Result) -> str:
    if isinstance(result, RaceRecord):
        table = [row[:-1] for row in result.results()]
    elif isinstance(result, Record):
        table = written_iterations(Walkthrough(result)) or [["iteration"]]
    else:
        table = written_table(result)
    header, *body = table
    if len(body) <= _MOST_ROWS_IN_ONE_PIECE:
        return _tabular(header, body)
    starts = range(0, len(body), _ROWS_ON_A_PAGE)
    return "\n".join(_tabular(header, body[start : start + _ROWS_ON_A_PAGE]) for start in starts)
