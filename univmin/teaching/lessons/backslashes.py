r"""LaTeX between TOML's double quotes, where \theta would be a tab and "heta", and \alpha an error.

Only the source tells \nu from a real line that starts with u. So `marked` swaps each backslash that may be
LaTeX's for a mark before the TOML is parsed, and each text then settles its marks by what it is for.
"""

import re
from typing import Any

from univmin.base.errors import InputError
from univmin.reading.formulas import formula

# Half of a surrogate pair, which no decoded file and no TOML escape can hold.
_MARK = "\ud800"
_CONTROLS = {"b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t"}
# A closing quote is optional, so that a string without one is not scanned again from each quote in it.
_COMMENT_OR_STRING = re.compile(
    r"""\#[^\n]* | '''.*?(?:'{3,5}|\Z) | '[^'\n]*'?
    | "{3}(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z) | "(?:\\.|[^"\\\n])*"?""",
    re.VERBOSE | re.DOTALL,
)
# The group holds what can only be TOML's own. In \n\nu, a paragraph starts with the letter u.
_BACKSLASH = re.compile(
    r"""(\\["\\] | \\[ \t]*\n | \\u[0-9A-Fa-f]{4} | \\U[0-9A-Fa-f]{8}
    | \\n(?:\\r)?\\n(?=[eiu]\b) | \\[bfnrt](?![A-Za-z])) | \\""",
    re.VERBOSE,
)
_MARKED = re.compile(f"{_MARK}([A-Za-z]*)")
# Tabs and line breaks are also typed on purpose, so these must be told from words that follow one.
_COMMAND = re.compile(
    r"""n(u|e|eq|eg|i|abla|ot|otin|orm|mid|leq?|geq?|less|gtr|sim|cong|exists|atural|parallel|[ew]arrow
        |ewline|ewcommand|oindent|onumber|olimits|su[bp]set\w*|[lLrR](eft|ight)\w*arrow|icefrac)
    | t(heta|au|anh?|imes|op?|ilde|frac|binom|ext\w*|riangle\w*|herefore|hinspace|ag)""",
    re.VERBOSE,
)


def marked(source: str) -> str:
    def in_token(token: re.Match[str]) -> str:
        text = token[0]
        return _BACKSLASH.sub(lambda found: found[1] or _MARK, text) if text[0] == '"' else text

    return _COMMENT_OR_STRING.sub(in_token, source)


def _settled(text: str, *, always: str = "", unless_a_command: str = "") -> str:
    """The escapes with these letters mean what TOML says. Every other backslash stays as typed."""

    def settle(found: re.Match[str]) -> str:
        word = found[1]
        escapes = always if _COMMAND.fullmatch(word) else always + unless_a_command
        # No command goes on with a capital after its t.
        if word[1:2].isupper():
            escapes += "t"
        if word and word[0] in escapes:
            return _CONTROLS[word[0]] + word[1:]
        return f"\\{word}"

    return _MARKED.sub(settle, text)


def _is_formula(text: str) -> bool:
    try:
        formula(text)
    except InputError:
        return False
    return True


def _field(name: str, text: str) -> str:
    if name in ("lines", "methods"):
        return _settled(text, always="n", unless_a_command="t")
    typed = _settled(text, unless_a_command="nt")
    broken = _settled(text, always="n", unless_a_command="t")
    # "x^2 +\ne^x" is a formula only with its line break.
    return broken if broken != typed and not _is_formula(typed) and _is_formula(broken) else typed


def unmarked(value: Any, path: tuple[str, ...] = ()) -> Any:
    """The parsed TOML with every mark settled."""
    if isinstance(value, dict):
        return {_settled(key): unmarked(item, (*path, key)) for key, item in value.items()}
    if isinstance(value, list):
        return [unmarked(item, path) for item in value]
    if not isinstance(value, str):
        return value
    return _field(path[-1], value) if "fields" in path else _settled(value, unless_a_command="n")
