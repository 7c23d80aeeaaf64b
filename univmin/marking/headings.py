"""The names that books give to columns, and the role that each stands for."""

import re

from univmin.marking.languages import in_english
from univmin.marking.rule import Rule
from univmin.marking.tables.cells import plain

COUNTER = "iteration"
# The one column of a plain list. Its points take the roles v1, v2 and so on in turn.
LISTED = "point"
# Columns of words. "decision" does not say whether a part that it names is kept or discarded.
DECISIONS = ("decision", "kept", "dropped")
# The bracket after the row's decision, and the part that the decision discards.
NEXT_BRACKET = ("new a", "new b")
DISCARDED_PART = ("discarded from", "discarded to")
FUNCTIONS = ("f", "df", "d2f")

_GREEK = {"λ": "lambda", "μ": "mu", "α": "alpha", "φ": "phi", "δ": "delta", "ε": "eps", "varphi": "phi"}
_ACCENTS = {"x\u0304": "xbar", "x\u0302": "xhat", "barx": "xbar", "hatx": "xhat"}
_SHARED_NAMES = {
    COUNTER: "k i n j it itr iter iteration iterations step no nr # № trial eval evaluation row",
    LISTED: "x u points",
    "width": "width length len l b-a |b-a| size range xu-xl",
    "error": "error err e eps |u-x| |xnext-x| |x-xprev| |deltax| |dx| abserror",
    "error %": "error% err% ea ea% epsa epsa% |ea| |epsa| |ea|% |epsa|% relerror% %error",
    "|slope|": "|f'| |df(x)| |df(u)| |df(m)|",
    "new a": "newa anew nexta anext",
    "new b": "newb bnew nextb bnext",
    "kept": "half newinterval newbracket nextinterval nextbracket remaining",
    "dropped": "",
    "decision": "decision action verdict then update comparison compare test result accept accepted side",
}
_FUNCTION = re.compile(r"(d2f|ddf|df|fpp|fp|phi|θ|f|y|g)('*)(?:\((.+)\)|(.*))")
_ORDERS = {"d2f": 2, "ddf": 2, "fpp": 2, "df": 1, "fp": 1, "g": 1}
_SYMBOL_IN_HEADING = re.compile(r"([^=<>]+)=.+|[\w ]{4,} \((\w+)\)")
# The k of a_k, x^(k) or x[n].
_ROW_INDEX = re.compile(r"(?<=.)(?:[kni]|[(\[][kni][)\]])(?=$|[-|])")


def spelled(heading: str) -> str:
    """One spelling for v₁, $v_{1}$ and V 1, or for f′(x) and df(x)."""
    text = re.sub(r"[\s_{}\\^.?:]", "", plain(heading).lower()).replace('"', "''").replace("(%)", "%")
    for letter, name in (_GREEK | _ACCENTS).items():
        text = text.replace(letter, name)
    text = re.sub(r"\([kni]\+1\)|(?<=[a-z])[kni]\+1", "next", text)
    text = re.sub(r"\([kni]-1\)|(?<=[a-z])[kni]-1", "prev", text)
    text = re.sub(r"^d[fy](\(.+\))?/dx$", r"f'\1", text)
    text = re.sub(r"^d2[fy](\(.+\))?/dx2$", r"f''\1", text)
    return text.replace("f''(", "d2f(").replace("f'(", "df(")


def value_role(point: str, order: int) -> str:
    return f"{FUNCTIONS[order]}({point})"


class Vocabulary:
    """The headings of one method's tables. What one means may depend on the others, as x1 does on x0."""

    def __init__(self, rule: Rule, headings: tuple[str, ...] = (), variable: str = "x") -> None:
        self.rule = rule
        self._variable = spelled(variable)
        self._roles = _by_name(_SHARED_NAMES) | _by_name(rule.numbers) | _by_name(rule.points)
        present = {_ROW_INDEX.sub("", spelled(heading)) for heading in headings} | set(map(spelled, headings))
        self._present = present
        for sign, names in rule.other_names.items():
            if present.issuperset(sign.split()):
                self._roles |= _by_name(names)

    def role_of(self, heading: str, last_point: str | None = None) -> str | None:
        """A bare "f" is the value at the point in the column before, `last_point`."""
        name = spelled(heading)
        if role := self._named(name):
            return role
        # A heading may give its formula, as "x1 = a + 0.382(b − a)", or a symbol, as "Lower limit (a)".
        if symbol := _SYMBOL_IN_HEADING.fullmatch(plain(heading)):
            return self.role_of(symbol[1] or symbol[2], last_point)
        if name.startswith("sign") or re.search("[<>≤≥]", name):
            return "decision"
        if word := re.search("discard|keep|^width$", in_english(plain(heading).lower())):
            return {"discard": "dropped", "keep": "kept"}.get(word[0], word[0])
        if "fraction" in self.rule.numbers and re.fullmatch("f[^/]+/f[^/]+", name):
            return "fraction"
        # In a formula such as f′(xl)·f′(xr), each point may have any of its names.
        if role := self._named(re.sub(r"(?<=\()\w+(?=\))", lambda at: self._point(at[0]) or at[0], name)):
            return role
        function = _FUNCTION.fullmatch(name)
        if function is None:
            return None
        order = _ORDERS.get(function[1], 0) + len(function[2])
        argument = function[3] or function[4]
        # Beside a column xL, fL is f there, whatever else L may be.
        if function[4] and f"x{argument}" in self._present:
            argument = f"x{argument}"
        point = self._point(argument) if argument else last_point
        if function[1] == "phi" and order == 1 and "slope" in self.rule.numbers:
            return "slope"
        return value_role(point, order) if point and order < len(FUNCTIONS) else None

    def _named(self, name: str) -> str | None:
        in_x = name.replace(self._variable, "x", 1)
        spellings = (name, _ROW_INDEX.sub("", name), in_x, _ROW_INDEX.sub("", in_x))
        return next((self._roles[spelling] for spelling in spellings if spelling in self._roles), None)

    def _point(self, argument: str) -> str | None:
        """f1 is f(x1), and φ(α) is f at the trial point."""
        role = self._named(argument)
        points = (*self.rule.points, LISTED)
        if role == "alpha":
            return "u"
        # A letter that heads a column stands for that column, even if it is not understood.
        if role not in points and (role or argument not in self._present):
            role = self._named(f"x{argument}")
        return role if role in points else None


def _by_name(names: dict[str, str]) -> dict[str, str]:
    return {name: role for role, others in names.items() for name in (spelled(role), *others.split())}


def label(role: str) -> str:
    """A role as the screen shows it: "df(v1)" is f′(v₁)."""
    text = role.replace("d2f(", "f″(").replace("df(", "f′(").replace("alpha", "α")
    text = text.replace("dropped", "discarded")
    return re.sub(r"\bx([cn])\b", r"x_\1", text).translate(str.maketrans("01234", "₀₁₂₃₄"))
