"""The signs of the language: each type of token and its value, with every spelling."""

import re

_SPELLINGS = {
    ("SIGN", "+"): "+",
    ("SIGN", "-"): "-",
    ("TIMES", "*"): r"* .* \cdot \times \ast \cdotp",
    ("TIMES", "/"): r"/ ./ \div",
    ("TIMES", "//"): "//",
    ("MOD", "mod"): r"% \% \bmod",
    ("POWER", "^"): "^ ** .^",
    ("RELATION", "<"): r"< \lt",
    ("RELATION", ">"): r"> \gt",
    ("RELATION", "<="): r"<= =< \le \leq \leqslant",
    ("RELATION", ">="): r">= => \ge \geq \geqslant",
    ("RELATION", "=="): "== =",
    ("RELATION", "!="): r"!= ~= <> \ne \neq",
    ("AND", "and"): r"& && \land \wedge",
    ("OR", "or"): r"∨ \lor \vee",
    ("NOT", "not"): r"¬ \neg \lnot",
    ("OPEN", "("): "(",
    ("OPEN", "["): r"[ \lbrack",
    ("OPEN", "{"): r"{ \{ \lbrace",
    ("OPEN", "⌊"): r"⌊ \lfloor",
    ("OPEN", "⌈"): r"⌈ \lceil",
    ("OPEN", "|"): r"\left| \lvert \left\vert",
    ("CLOSE", ")"): ")",
    ("CLOSE", "]"): r"] \rbrack",
    ("CLOSE", "}"): r"} \} \rbrace",
    ("CLOSE", "⌋"): r"⌋ \rfloor",
    ("CLOSE", "⌉"): r"⌉ \rceil",
    ("CLOSE", "|"): r"\right| \rvert \right\vert",
    ("CONSTANT", "inf"): "∞",
    ("FUNCTION", "gamma"): "Γ",
    ("BAR", "|"): r"| \vert \mid",
    ("COMMA", ","): ", ;",
    ("SUBSCRIPT", "_"): "_",
    ("POSTFIX", "!"): "!",
    ("POSTFIX", "°"): r"° ^\circ ^{\circ} \degree",
    ("IN", "in"): "∈",
    ("QUESTION", "?"): "?",
    ("COLON", ":"): ":",
    ("DOTS", ".."): "..",
    ("FRACTION", "/"): r"\frac \dfrac \tfrac \cfrac",
    ("FRACTION", "binomial"): r"\binom \dbinom \tbinom",
    ("RADICAL", "2"): r"√ \sqrt",
    ("RADICAL", "3"): "∛",
    ("RADICAL", "4"): "∜",
    ("SERIES", "+"): r"∑ \sum",
    ("SERIES", "*"): r"∏ \prod",
    ("BEGIN", "cases"): r"\begin{cases} \begin{dcases}",
    ("END", "cases"): r"\end{cases} \end{dcases}",
    ("ROW", "\\\\"): "\\\\",
}
SYMBOLS = {spelling: token for token, spellings in _SPELLINGS.items() for spelling in spellings.split()}
ANY_SYMBOL = "|".join(
    re.escape(symbol) + ("(?![A-Za-z])" if symbol[-1].isalpha() else "")
    for symbol in sorted(SYMBOLS, key=len, reverse=True)
)
ENDS_OPERAND = {"NUMBER", "LETTER", "CONSTANT", "CLOSE", "POSTFIX", "END"}
STARTS_OPERAND = {"NUMBER", "LETTER", "CONSTANT", "OPEN", "FUNCTION", "FRACTION", "RADICAL", "ROOT"}
