"""LaTeX as a tree of MathML, rebuilt from the few elements and attributes that only set type."""

import html
import re
import unicodedata
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.commands import MATRICES
from latex2mathml.converter import convert_to_element

from univmin.base.errors import InputError

# Text, or [tag, attributes, *children]. univmin/player/course/lesson.js turns it into elements.
Node = str | list[Any]

LONGEST_LATEX = 2_000
DEEPEST_MATHML = 60
# These copy their arguments, so a short formula could expand to more than a server can hold.
_EXPANDING = re.compile(r"\\([a-z]*command|def|DeclareMathOperator|newenvironment|sideset)(?![A-Za-z])")
# For the converter's errors, which have only their names, by a word of the name.
_CAUSES = {
    "Left": r"Each \left needs its \right.",
    "End": r"Each \begin needs its \end.",
    "Double": "It has two subscripts or superscripts in a row. Group them with { }.",
    "Script": "A ^ or _ has nothing after it.",
    "Tokens": "It ends too soon.",
    "Recursion": "It is nested too deeply.",
}
# A command whose argument is text, and the signs in that text that LaTeX or the converter would misread.
_TEXT_COMMAND = re.compile(
    r"(\\(?:text(?:bf|it|md|normal|rm|sf|tt|up)?|emph|[fhm]box|tag\*?|underbar)\s*\{)((?:\\.|\{\}|[^\\{}])*)"
)
_SIGN_IN_TEXT = re.compile(r"\\[%&$#_{} ,;]|\\text(?:backslash|asciitilde|asciicircum)\b(?:\{\}|\s*)|[&~]")
_NAMED_SIGNS = {
    r"\textbackslash": "\\",
    r"\textasciitilde": "~",
    r"\textasciicircum": "^",
    "~": "\N{NO-BREAK SPACE}",
    "\\ ": "\N{NO-BREAK SPACE}",
    r"\,": "\N{THIN SPACE}",
    r"\;": "\N{FOUR-PER-EM SPACE}",
}

_TOKENS = {"mi", "mn", "mo", "mtext"}
_CHILDREN = dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2)
_CHILDREN |= dict.fromkeys(("msubsup", "munderover"), 3)
_ELEMENTS = {*_TOKENS, *_CHILDREN, "math", "mspace", "mstyle", "mphantom", "msqrt", "mtable", "mtr", "mtd"}
_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "linethickness", "accent", "width"),
    *("form", "stretchy", "movablelimits", "minsize", "maxsize", "lspace", "rspace"),
}
_VALUE = re.compile(r"[a-z]+|\d{1,2}(\.\d+)?([a-z]{2})?")
# Browsers ignore these attributes, so classes in lesson.css say the same.
_CLASSES = {
    ("columnalign", "left"): "um-flush-left",
    ("columnalign", "right"): "um-flush-right",
    ("notation", "box"): "um-boxed",
    ("notation", "updiagonalstrike"): "um-struck",
    ("notation", "downdiagonalstrike"): "um-struck",
    ("mathvariant", "bold"): "um-bold",
    ("mathvariant", "bold-italic"): "um-bold",
    ("mathvariant", "italic"): "um-italic",
}


def _check(latex: str) -> None:
    """What the converter would pass over in silence."""
    if found := _EXPANDING.search(latex):
        raise InputError(f"A lesson cannot use {found[0]}.")
    depth = 0
    for token in re.findall(r"\\.|[{}]", latex):
        if token == "{":
            depth += 1
        elif token == "}":
            depth -= 1
        if depth < 0:
            break
    if depth:
        raise InputError("Its { and } do not pair up.")
    for name in re.findall(r"\\begin\s*\{([^{}]*)\}", latex):
        if f"\\{name}" not in MATRICES:
            raise InputError(f"There is no environment “{name[:40]}”. Try cases, aligned, pmatrix or array.")


def _sign_as_code(found: re.Match[str]) -> str:
    typed = found[0].rstrip("{} ") if found[0].startswith(r"\text") else found[0]
    sign = _NAMED_SIGNS.get(typed, typed[-1])
    return f"&#x{ord(sign):X};"


def _decoded(written: str) -> str:
    """The converter writes signs as codes, such as &#x3B1;. Anything else, such as &copy, is the user's."""
    return re.sub(r"&#x[0-9A-Fa-f]+;", lambda code: html.unescape(code[0]), written)


def _as_meant(latex: str) -> str:
    # Between TOML's double quotes, the \\ that ends a row arrives as one backslash.
    if r"\begin" in latex and r"\\" not in latex:
        latex = re.sub(r"\\(?=\s)", r"\\\\", latex)
    # The converter knows only these spellings, and with no space it would set \mathrm{d} in italics.
    latex = re.sub(r"\{align(ed)?\}", "{align*}", latex).replace(r"\mathrm{", r"\mathrm{ ")
    latex = re.sub(r"(\\math(?:bb|cal|frak)) +([A-Za-z])", r"\1{\2}", latex)
    # A bare % would hide the rest of the formula.
    latex = re.sub(r"(\\.)|%", lambda found: found[1] or r"\%", latex)
    return _TEXT_COMMAND.sub(lambda found: found[1] + _SIGN_IN_TEXT.sub(_sign_as_code, found[2]), latex)


def _token(tag: str, attributes: dict[str, str], written: str, before: Node | None) -> Node:
    """A letter, number, sign or word, spaced as TeX would."""
    if tag == "mtext":
        return [tag, attributes, _decoded(written)]
    if written.startswith("\\") and written[1:].strip():
        raise InputError(f"There is no command {written[:40]}.")
    text = _decoded(written)
    is_word = len(text) > 1 and text.isalpha()
    if (
        is_word
        or text == "′"
        or (len(text) == 1 and unicodedata.category(text) == "Sm" and text not in "∞∂∇")
    ):
        tag = "mo"
    if is_word:
        attributes |= {"lspace": "0.1em", "rspace": "0.15em"}
    elif text in ("|", "‖", "/", "′", "."):
        attributes |= {"lspace": "0", "rspace": "0"}
    elif text in ("−", "+", "±") and before and before[0] == "mo" and before[2] not in tuple(")]}|‖⌋⌉!′"):
        attributes["form"] = "prefix"
    return [tag, attributes, text]


def _rebuilt(element: Element, before: Node | None = None, depth: int = 0) -> Node:
    if depth > DEEPEST_MATHML:
        raise InputError(_CAUSES["Recursion"])
    if (element.tag, element.text) == ("mi", "&") or element.get("linebreak") == "newline":
        raise InputError(r"& and \\ belong between \begin{aligned} and \end{aligned}, or the like.")
    if len(element) != _CHILDREN.get(element.tag, len(element)):
        raise InputError("A fraction, root or accent lacks an argument.")
    tag = element.tag if element.tag in _ELEMENTS else "mrow"
    given = element.attrib.items()
    attributes = {name: value for name, value in given if name in _ATTRIBUTES and _VALUE.fullmatch(value)}
    if classes := [_CLASSES[pair] for pair in given if pair in _CLASSES]:
        attributes["class"] = " ".join(classes)
    if element.get("mathvariant") in ("normal", "bold"):
        attributes["mathvariant"] = "normal"
    if tag in _TOKENS and not len(element):
        return _token(tag, attributes, element.text or "", before)
    children: list[Node] = []
    for child in element:
        children.append(_rebuilt(child, children[-1] if children else None, depth + 1))
    # A font has raised its primes already.
    is_primed = tag == "msup" and _decoded(element[1].text or "") in tuple("′″‴")
    return ["mrow" if tag in _TOKENS or is_primed else tag, attributes, *children]


def _converted(latex: str, display: bool) -> Element:
    try:
        return convert_to_element(latex, display="block" if display else "inline")
    except Exception as error:  # They have no common class, and some faults raise Python's own.
        causes = (cause for word, cause in _CAUSES.items() if word in type(error).__name__)
        raise InputError(next(causes, "A command lacks an argument, or has a wrong one.")) from None


def mathml(latex: str, *, display: bool = False) -> Node:
    try:
        if len(latex) > LONGEST_LATEX:
            raise InputError(f"It is longer than {LONGEST_LATEX:,} characters.")
        meant = _as_meant(latex)
        _check(meant)
        return _rebuilt(_converted(meant, display))
    except InputError as error:
        shown = latex if len(latex) <= 60 else f"{latex[:60]}…"
        raise InputError(f"The formula ${shown}$ cannot be typeset. {error}") from None
