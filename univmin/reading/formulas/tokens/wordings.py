"""How people word the aim and the interval of a problem. clauses.py finds them in a text.

A new wording is a new entry here. `*+` is a `*` that never backtracks, which keeps long texts quick.
"""

import re

from univmin.reading.formulas.text.heading import VARIABLE

_ENDING = r"imi[sz](?:e|es|er|ar|zare)|imieren?|imum"
# Text copied from a PDF loses the space in `max f(x) =` and `max z =`.
_JOINED_HEADING = r"[a-z] ?\([^()]*+\) ?=|z ?=(?!.*(?P=aim)z)"
_AIM = rf"(?:arg *+)?(?P<aim>m[ií]n|m[aá]x)(?P<ending>{_ENDING})?(?:(?![a-z])|(?={_JOINED_HEADING}))"
_UNKNOWN = rf"(?:value of |point )?{VARIABLE} (?:that|which) "
_BEFORE_AIM = rf"(?:find|determine|compute|locate) ++(?:the |an? )?(?:global |local |absolute |{_UNKNOWN})?"
# As in `min f(x), where f(x) = …`.
_NAMED_FIRST = r"(?: ++(?P<named>\w\(\w\))[ ,;\n]++(?:where |with )?(?=(?P=named) ?=))?"
_AFTER_AIM = rf"(?: ++(?:value|point))?(?: ++of\b)?(?: ++the function\b)?{_NAMED_FIRST}"
_SUBJECT_TO = r"subject +to\b|sujei?to +a\b|such +that\b|s\. ?t\b\.?"
_IN_OTHER_LANGUAGES = "en|para|sur|dans|pour|auf|für"
_BEFORE_INTERVAL = (
    rf"{_SUBJECT_TO}|(?:st|for(?: all)?|where|with|within|on|over|in|and|{_IN_OTHER_LANGUAGES})\b"
)
_THE_INTERVAL = r"(?:(?:the|el|no|im|dem) +|(?:nel)?l')?(?:(?:closed |open )?intervall?[eo]?|range|domain)\b"

# An end of an interval is any short text that has balanced brackets and no relation, comma or joining word.
_JOINING_WORD = rf"(?<![A-Za-z])(?i:{_BEFORE_INTERVAL}|(?:if|else|or|to|from|between)\b)"
_IN_BRACKETS = r"[({](?:[^(){}<>=\n]|[({][^(){}<>=\n]*+[)}])*+[)}]"
_PART = rf"(?!{_JOINING_WORD}|->|\.\.)[^<>=,;:?∈()\[\]{{}}\n ]|{_IN_BRACKETS}"
_END = rf"(?:{_PART})(?: *+(?:{_PART}|(?<=[0-9]),(?=[0-9]))){{0,40}}?"
_END_WITHOUT_COMMA = rf"(?:{_PART})(?: *+(?:{_PART})){{0,40}}?"
_PLACEHOLDERS = {
    "LOW": rf"(?P<low>{_END})",
    "HIGH": rf"(?P<high>{_END})",
    "FIRST": rf"(?P<low>{_END_WITHOUT_COMMA})",
    "SECOND": rf"(?P<high>{_END_WITHOUT_COMMA})",
    "X": rf"(?P<variable>{VARIABLE})(?![A-Za-z])",
    "IN": r"(?:∈|in\b)",
    "OPEN": r"[\[(\]]",
    "CLOSE": r"[\])\[]",
}
# A space in these stands for any number of spaces.
_PAIRS = ("OPEN FIRST , SECOND CLOSE", r"OPEN LOW (?:;|,(?=\s)) HIGH CLOSE")
_RANGES = (r"from\b LOW to\b HIGH", r"between\b LOW and\b HIGH")
_MEMBERSHIPS = (*(f"X IN {pair}" for pair in _PAIRS), r"X IN (?:R|\\mathbb \{?R\}?)")
_INTERVALS = (
    *_MEMBERSHIPS,
    *_PAIRS,
    *(rf"\[ a , b \] = {pair}" for pair in _PAIRS),
    *(f"(?:X)? {wording}" for wording in _RANGES),
    "LOW <=? X <=? HIGH",
    r"\( LOW <=? X <=? HIGH \)",
    "HIGH >=? X >=? LOW",
    r"X = LOW (?:\.\.|to\b) HIGH",
    "X >=? LOW",
    "X <(?!-)=? HIGH",  # a <- 2 gives a value, as in R
    "(?=x<-)X < HIGH",  # but nobody gives one to x
    "LOW <(?!-)=? X",
)

# LaTeX, and the plain text that takes its place in the search for clauses.
LATEX = {
    r"\\le(?:q(?:slant)?)?(?![A-Za-z])": "<=",
    r"\\ge(?:q(?:slant)?)?(?![A-Za-z])": ">=",
    r"\\lt\b": "<",
    r"\\gt\b": ">",
    r"\\in(?![A-Za-z])": "∈",
    r"\\(?:to|(?:long)?rightarrow)(?![A-Za-z])": "->",
    r"\\q?quad|\\\\": ";",
    r"\\(?:left|right|[bB]igg?[lr]?)(?= ?(?:[(\[\])]|\\[{}]))": "",
    r"\\limits|\\displaystyle|\\[,;:! ()\[\]]|\\(?=min|max|arg)|[$~&“”\"]": "",
}
TEXT_IN_LATEX = re.compile(
    r"\\(?:text(?:rm|bf)?|mathrm|mbox|operatorname\*?) ?\{"
    rf"(?P<inner>[ ,]*(?i:{_BEFORE_INTERVAL}|{_BEFORE_AIM}|{_AIM})[^{{}}]*)\}}"
)
_ENVIRONMENT = r"\{(?:equation|align|aligned)\*?\}"
DISPLAY = re.compile(rf"^(?:[ $]|\\\[|\\begin{_ENVIRONMENT})++|\\end{_ENVIRONMENT}(?![^\\]*\\right)")


def _forms(wordings: tuple[str, ...], before: str = "", after: str = "") -> list[str]:
    """The wordings as patterns. They are slow to compile, so that is left until one is needed."""
    spaced = (wording.replace(" ", "[ ]*+") for wording in wordings)
    filled = (re.sub("[A-Z]+", lambda name: _PLACEHOLDERS.get(name[0], name[0]), form) for form in spaced)
    return [f"{before} *+{form}{after}" for form in filled]


_UNDER = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_SUBSCRIPT = rf"(?: *+_ *+(?P<under>{_UNDER}|{VARIABLE}))?"
_CLAUSE_ENDS = rf"(?= *+(?:\.(?![0-9.]) *+)?(?:$|[;\n]|,(?![0-9])|->|{_JOINING_WORD}))"
AIMS_BEFORE = [
    re.compile(rf"(?:^|(?<=[,;\n]))[ \n]*+{pattern}")
    for pattern in (
        rf"(?i:(?:{_BEFORE_AIM})?{_AIM}{_AFTER_AIM}){_SUBSCRIPT}(?:\.(?![0-9])| *+:(?!=))?",
        rf"\\underset *+(?P<under>{_UNDER}) *+\{{ *+(?i:{_AIM}) *+\}}",
    )
]
AIM_AFTER = re.compile(
    rf"(?:--?>|=>|⇒|=(?=.*!)|[,;\n.]) *+(?i:{_AIM}){_SUBSCRIPT}!?(?: ++f(?:\({VARIABLE}\))?)?"
    rf"(?:{_CLAUSE_ENDS}|(?= ++{VARIABLE} *+∈))"
)
# In x+0,5,1<x<2 the first comma is a decimal one.
_PUNCTUATION = r"[,;\n](?!(?<=[0-9],)[0-9]+,[0-9])[ ,;\n]*+"
# What leads up to an interval. Some wordings are clear after a mere space.
LEAD = re.compile(
    rf"(?:{_PUNCTUATION}|(?<![A-Za-z\\])(?i:{_BEFORE_INTERVAL}|{_THE_INTERVAL})[ :\n]*+){{1,5}}+"
)
# Every wording of an interval has one of these.
SIGN_OF_INTERVAL = re.compile(r"[<>∈,;]|\.\.|\b(?:in|to|between)\b")
LED_INTERVALS = _forms(_INTERVALS, after=_CLAUSE_ENDS)
UNLED_INTERVALS = _forms((*_MEMBERSHIPS, *_RANGES), before="(?<= )(?! )", after=_CLAUSE_ENDS)
INTERVALS_UNDER_AIM = _forms((*_INTERVALS, "X", "X (?:, [^<>=∈]*+)"), after=" *+$")
INTERVALS_AFTER_AIM = _forms(_MEMBERSHIPS[:-1])
CONSTRAINT = re.compile(rf"(?<![A-Za-z])(?i:{_SUBJECT_TO})")
