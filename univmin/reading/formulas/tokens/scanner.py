"""Cuts text into the tokens of the grammar, whichever system it was written for."""

import re
from collections.abc import Collection

from lark import Token

from univmin.base import limits
from univmin.reading.formulas.names import ARGUMENTS, GREEK, SHORT_SPELLINGS
from univmin.reading.formulas.text.heading import INDEX
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.symbols import ANY_SYMBOL, ENDS_OPERAND, SYMBOLS
from univmin.reading.formulas.tokens.words import NAME, known_word, name_key, split_word, unknown_word

_DIGITS = r"[0-9]+(?:_[0-9]{3})*"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_TOKEN = re.compile(
    rf"(?P<number>(?:{_DIGITS}(?:\{{,\}}[0-9]+|\.(?!\.)[0-9]*)?|\.[0-9]+){_EXPONENT})"
    r"|(?P<begin>\\left\s*\\\{\s*\\begin\{(?:array\}\s*\{[lcr ]*|matrix|aligned)\})"
    r"|(?P<end>\\end\{(?:array|matrix|aligned)\}\s*\\right\s*\.)"
    r"|(?P<stop>\.(?=\s*\\end))"
    rf"|(?P<symbol>{ANY_SYMBOL})"
    r"|(?P<skip>\s+|~(?!\s*\()|\\[,;:! ]"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|(?:no)?limits|displaystyle|textstyle)(?![A-Za-z]))"
    r"|(?P<styled>\\(?:operatorname\*?|math(?:rm|it|bf|sf)|text(?:rm|it)?|mbox)\s*\{(?P<inner>[^{}]*)\})"
    r"|(?P<module>(?:numpy|np|math|Math|sympy|sp|mpmath|mp|torch|jnp|scipy|special|statistics)\.(?=[A-Za-z])"
    r"|(?:as)?array(?=\(\s*[(\[]))"
    r"|(?P<command>\\[A-Za-z]+)"
    r"|(?P<word>(?i:log(?:10|2|1p)|expm1|exp2|a(?:rc)?tan2|atan2d|deg2rad|rad2deg)(?=\s*[(\[])"
    r"|(?<=\{)atan2$|[A-Za-zΑ-ω]+)"
)
_AFTER_COMMA = re.compile(rf",([0-9]+)(?![.0-9]){_EXPONENT}")
_NAME = re.compile(NAME)
_INDEX = re.compile(rf"{INDEX}(?![0-9]|\.[0-9])")
_LOOP = re.compile(rf"\bfor\b[ (]*({NAME}(?: ?, ?{NAME})*)[ )]*\bin\b(?! ?range)")
_TAKES_LIST = re.compile("sum|prod|total|mean|average|max|min|len|[∑∏]", re.IGNORECASE)
_NUMBERS = r"[-+/\d.,; eE]+"
# Brackets whose commas part numbers. In (0,5) and {0,5} the comma is a decimal one.
_DATA = re.compile(rf"\[{_NUMBERS}\]|[({{]-?[\d.]+(?:, ?-?[\d.]+){{2,}}\\?[)}}]")
_ENCLOSED = re.compile(r"[\w.]*\(\[[^\]]*\]\)|\[[^\]]*\]|\([^()]*\)|\{[^{}]*\}")
_R_VECTOR = re.compile(rf"c(?=\({_NUMBERS}\))")
_CELL = re.compile(r"\$?[A-Z]\$?[0-9]+")
_NEXT_ENTRY = re.compile(r" [-+]?[\d.]")  # MATLAB parts the entries of a list with spaces
_LIST = "["
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", "|": "|"}
_HALF_FRACTIONS = {("FRACTION", "NUMBER"), ("FRACTION", "LETTER"), ("FRACTION", "CONSTANT")}
_STRAY = {
    ".": "A point belongs in a number, as in 0.5. To multiply, write *.",
    "'": "Type the function itself. Its derivative is worked out for you.",
    "±": "Choose + or -.",
}


def start_of(token: Token) -> int:
    return token.start_pos or 0


def end_of(token: Token) -> int:
    return token.end_pos or 0


class Scanner:
    def __init__(self, source: Source, defined: Collection[str]) -> None:
        self.source = source
        looped = (name for names in _LOOP.findall(source.text) for name in _NAME.findall(names))
        self.names = {*defined, *map(name_key, looped)}
        self.takes_lists = bool(_TAKES_LIST.search(source.text))
        self.statement = ""
        self.is_value = False  # whether the statement is the value of a name
        self.tokens: list[Token] = []
        self.at = 0
        self.unclosed: list[tuple[Token, str]] = []  # each open bracket, and the function it belongs to
        self.cell = ""

    def scan(self, start: int, end: int, is_value: bool = False) -> list[Token]:
        self.tokens = []
        self.statement = self.source.text[start:end]
        self.is_value = is_value
        self.read(start, end)
        if self.unclosed:
            opener = self.unclosed[-1][0]
            raise self.source.error(
                start_of(opener), f"The bracket “{opener}” is never closed", f"Add a “{_CLOSERS[opener]}”."
            )
        return self.tokens

    def read(self, start: int, end: int) -> None:
        text = self.source.text
        self.at = start
        while self.at < end:
            if self.source.from_spreadsheet and self.spreadsheet_cell(end):
                continue
            if self.r_vector(end) or self.name(end):
                continue
            match = _TOKEN.match(text, self.at, end)
            if match is None:
                stray = text[self.at]
                shown = f"“{stray}”" if stray.isprintable() else f"U+{ord(stray):04X}"
                mend = _STRAY.get(stray, "Remove it.")
                raise self.source.error(self.at, f"This is not a formula: {shown} has no meaning here", mend)
            match match.lastgroup:
                case "number":
                    self.number(match[0], end)
                case "symbol":
                    self.symbol(match[0])
                case "word":
                    self.word(match[0])
                    self.index(end)
                case "command":
                    self.command(match[0])
                    self.index(end)
                case "begin" | "end":
                    self.emit(match.lastgroup.upper(), "cases", len(match[0]))
                case "styled":
                    self.read(*match.span("inner"))
                    self.at = match.end()
                case _:
                    self.at = match.end()

    def emit(self, kind: str, value: str, length: int) -> Token:
        token = Token(kind, value, start_pos=self.at, end_pos=self.at + length)
        self.tokens.append(token)
        self.at += length
        return token

    def last(self, back: int = 1) -> str:
        return self.tokens[-back].type if len(self.tokens) >= back else ""

    def r_vector(self, end: int) -> bool:
        """c(1, 2, 4)"""
        vector = _R_VECTOR.match(self.source.text, self.at, end)
        is_vector = vector or (self.is_value and not self.tokens and self.statement.lstrip().startswith("c("))
        if not (is_vector and self.takes_lists and self.has_arguments(self.at + 1)):
            return False
        self.unclosed.append((self.emit("OPEN", "(", 2), _LIST))
        return True

    def name(self, end: int) -> bool:
        """The longest name with a value that starts here, unless it is part of a longer known word."""
        match = _NAME.match(self.source.text, self.at, end) if self.names else None
        if match is None:
            return False
        word = match[0]
        following = self.source.text[match.end() : end].lstrip()[:1]
        known = known_word(re.split(r"[_\d]", word.lstrip("\\"))[0])
        if known and known[0] == "FUNCTION" and following == "(" and word.isalpha():
            return False
        # One letter of a run, as in ax, is left to the splitting of words.
        shortest = len(word) if known or word.startswith("\\") else min(2, len(word))
        for length in range(len(word), shortest - 1, -1):
            if word[length : length + 1].isdigit():
                continue  # x1 is not the start of x10
            if name_key(word[:length]) in self.names and (length == len(word) or following != "("):
                self.emit("LETTER", name_key(word[:length]), length)
                return True
        if not known and len(word) > 2 and word[0].isalpha() and name_key(word[1:]) in self.names:
            self.emit("LETTER", word[0], 1)  # the a of ax0
            return True
        return False

    def spreadsheet_cell(self, end: int) -> bool:
        match = _CELL.match(self.source.text, self.at, end)
        if match is None:
            return False
        cell = match[0].replace("$", "")
        if self.cell not in ("", cell):
            fault = f"The formula uses two cells, {self.cell} and {cell}"
            raise self.source.error(
                self.at, fault, "Keep one as the variable, and replace the other by its value."
            )
        self.cell = cell
        self.source.hint(f"The cell {cell} is read as the variable x.")
        self.emit("LETTER", "x", len(match[0]))
        return True

    def number(self, digits: str, end: int) -> None:
        # As in TeX, \frac12 is a half.
        in_fraction = self.last() == "FRACTION" or (self.last(2), self.last()) in _HALF_FRACTIONS
        if in_fraction and digits[0] != ".":
            self.emit("NUMBER", digits[0], 1)
            return
        decimals = _AFTER_COMMA.match(self.source.text, self.at + len(digits), end)
        if decimals and digits.isdigit() and self.is_decimal_comma(digits, decimals):
            digits += decimals[0]
        self.emit("NUMBER", re.sub(r"\{,\}|,", ".", digits), len(digits))
        if self.unclosed and self.unclosed[-1][1] == _LIST and _NEXT_ENTRY.match(self.source.text, self.at):
            self.emit("COMMA", ",", 1)

    def is_decimal_comma(self, whole: str, decimals: re.Match[str]) -> bool:
        text = self.statement
        typed = whole + decimals[0]
        decimal = f"{whole}.{decimals[0][1:]}"
        function = self.unclosed[-1][1] if self.unclosed else ""
        if function and (function == _LIST or ARGUMENTS[function][1] > 1) and ";" not in text.rstrip("; "):
            stands_alone = self.last() in ("OPEN", "COMMA")
            doubtful = (whole == "0" and not stands_alone) or ", " in text
            if function == "log" or (function in ("max", "min") and doubtful):
                self.source.hint(
                    f"The comma in {typed} separates two arguments. For one number, write {decimal}."
                )
            return False
        if could_be_thousands(whole, decimals[1]):
            mend = f"Write {typed.replace(',', '')} or {decimal}."
            raise self.source.error(self.at, f"The comma in {typed} could mark thousands or decimals", mend)
        self.source.convention(f"{typed} is read as the number {decimal}, not as {whole} and {decimals[1]}.")
        return True

    def symbol(self, spelling: str) -> None:
        kind, value = SYMBOLS[spelling]
        if spelling == r"\sqrt" and self.source.text[self.at + len(spelling) :].lstrip().startswith("["):
            kind = "ROOT"
        elif spelling == "√" and self.has_degree():
            del self.tokens[-4]
            self.tokens.insert(-3, Token("ROOT", value, start_pos=start_of(self.tokens[-3]), end_pos=self.at))
            self.at += 1
            return
        token = self.emit(kind, value, len(spelling))
        if kind == "OPEN":
            self.open(token)
        elif kind == "CLOSE":
            self.close(token)

    def has_degree(self) -> bool:
        """Whether a superscript with nothing to stand on comes just before, as in ³√x."""
        is_superscript = (self.last(4), self.last(3), self.last()) == ("POWER", "OPEN", "CLOSE")
        return is_superscript and self.last(5) not in (*ENDS_OPERAND, "BAR", "FUNCTION")

    def open(self, opener: Token) -> None:
        function = ""
        if self.last(2) == "FUNCTION":
            function = self.tokens[-2].value
        elif self.last(2) == "IN" or (self.takes_lists and self.opens_data(opener)):
            function = _LIST
        elif self.unclosed and self.last(2) in ("OPEN", "COMMA"):
            outer = self.unclosed[-1][1]
            is_list = outer in ("piecewise", "zip", _LIST) or (
                outer in ("sum", "prod") and self.last(2) == "COMMA"
            )
            function = outer if is_list or (outer and opener in "[{") else ""
        self.unclosed.append((opener, function))
        if len(self.unclosed) > limits.FORMULA_DEPTH:
            fault = f"Brackets are nested more than {limits.FORMULA_DEPTH} deep"
            raise self.source.error(start_of(opener), fault, "Write the formula with fewer levels.")

    def opens_data(self, opener: Token) -> bool:
        is_whole_value = (
            self.is_value and _ENCLOSED.fullmatch(self.statement) and self.last(2) in ("", "OPEN")
        )
        return bool(is_whole_value or _DATA.match(self.source.text, end_of(opener) - 1))

    def close(self, closer: Token) -> None:
        if not self.unclosed:
            fault = f"The bracket “{closer}” was never opened"
            raise self.source.error(start_of(closer), fault, "Remove it, or add the opening bracket.")
        opener, _ = self.unclosed.pop()
        if _CLOSERS[opener] != closer:
            fault = f"The bracket “{opener}” is closed by “{closer}”"
            raise self.source.error(start_of(closer), fault, f"Close it with “{_CLOSERS[opener]}”.")
        if self.last(2) == "OPEN" and self.last(3) == "CONSTANT":  # a spreadsheet's PI()
            del self.tokens[-2:]

    def word(self, word: str) -> None:
        for kind, value, length in split_word(self.source, self.at, word, self.names):
            following = self.source.text[self.at + length :].lstrip()[:1]
            starts_operand = self.last() not in (*ENDS_OPERAND, "BAR")
            if value in ("if", "and", "or", "mod") and following in ("(", "["):
                is_call = starts_operand and self.last() != "AND"
                if is_call or self.has_arguments(self.at + length):
                    kind = "FUNCTION"
                    value = "where" if value == "if" else value
            elif value == "gamma" and following not in ("(", "[", "\\", "{"):
                kind = "LETTER"
                value = GREEK["gamma"]
            self.emit(kind, value, length)

    def index(self, end: int) -> None:
        """Joins an index to the letter just read, so that x1, x_1 and x_{1} are the one name x1."""
        index = _INDEX.match(self.source.text, self.at, end)
        if index is None or self.last() != "LETTER" or self.tokens[-1] in ("e", "E"):
            return
        if self.last(2) in ("FRACTION", "SUBSCRIPT"):  # As in TeX, these take one character: \frac x2.
            return
        letter = self.tokens.pop()
        self.at = start_of(letter)
        self.emit("LETTER", letter + index[0].strip("_{ }"), index.end() - self.at)

    def has_arguments(self, start: int) -> bool:
        """Whether the bracket at `start` holds a list, which tells `2 mod(x, 3)` from `x mod (3)`."""
        depth = 0
        for character in self.source.text[start:].lstrip():
            depth += (character in "([{") - (character in ")]}")
            if depth == 0 or (depth == 1 and character in ",;"):
                break
        return depth > 0

    def command(self, command: str) -> None:
        name = command[1:].removeprefix("var")
        if name in GREEK:
            self.emit("LETTER", GREEK[name], len(command))
        elif name in SHORT_SPELLINGS:
            self.emit("FUNCTION", SHORT_SPELLINGS[name], len(command))
        elif name != "int" and (known := known_word(name)):
            self.emit(*known, len(command))
        else:
            raise unknown_word(self.source, self.at, command)


def could_be_thousands(whole: str, decimals: str) -> bool:
    return len(decimals) == 3 and len(whole) <= 3 and not whole.startswith("0")
