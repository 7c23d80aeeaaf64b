"""A tree as LaTeX that KaTeX can set, in the order typed, showing how the text was read."""

import re
import unicodedata

from univmin.reading.formulas.names import GREEK, TRIGONOMETRIC, split_index
from univmin.reading.formulas.tree import Kind, Node, is_condition
from univmin.reading.formulas.writing.plain import Rank, digits, rank

_SYMBOLS = {letter: f"\\{name}" for name, letter in GREEK.items()} | {
    "pi": r"\pi",
    "inf": r"\infty",
    "nan": r"\text{undefined}",
    "<=": r"\le",
    ">=": r"\ge",
    "==": "=",
    "!=": r"\ne",
}
# pdflatex takes no Greek as typed. The letters that it has no name for look like Latin ones.
_SYMBOLS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_OTHER_GREEK = r"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega \varsigma"
_SYMBOLS |= dict(zip("ΓΔΘΛΞΠΣΥΦΨΩς", _OTHER_GREEK.split(), strict=True))
# Those with an accent are set without it.
_SYMBOLS |= {letter: _SYMBOLS[unicodedata.normalize("NFD", letter)[0]] for letter in "ΆΈΉΊΌΎΏΪΫΐάέήίΰϊϋόύώ"}
_BUILT_IN = (
    "sin",
    "cos",
    "tan",
    "cot",
    "sec",
    "csc",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "exp",
    "ln",
    "max",
    "min",
)
_NAMES = (
    {f"a{name}": rf"\operatorname{{ar{'' if name.endswith('h') else 'c'}{name}}}" for name in TRIGONOMETRIC}
    | {name: f"\\{name}" for name in _BUILT_IN}
    | {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "log2": r"\log_{2}", "log10": r"\log_{10}"}
    | {"gamma": r"\Gamma", "sign": r"\operatorname{sgn}"}
)
_ENCLOSURES = {
    "abs": (r"\left|", r"\right|"),
    "floor": (r"\left\lfloor ", r"\right\rfloor "),
    "ceil": (r"\left\lceil ", r"\right\rceil "),
    "sqrt": (r"\sqrt{", "}"),
    "cbrt": (r"\sqrt[3]{", "}"),
}


def latex(node: Node, least: int = Rank.CASES) -> str:
    """`least` is the loosest rank that may stand here without brackets."""
    own = rank(node)
    children = node.children
    match node.kind:
        case Kind.NUMBER:
            mantissa, _, exponent = digits(node.value).partition("e")
            text = mantissa
            if exponent:
                own = Rank.POWER if mantissa == "1" else Rank.NEGATE
                text = ("" if mantissa == "1" else rf"{mantissa} \cdot ") + f"10^{{{exponent}}}"
        case Kind.CONSTANT | Kind.LETTER:
            text = symbol(node.name)
        case Kind.NEGATE:
            text = "-" + _unsigned(children[0], Rank.PRODUCT)
        case Kind.POWER if children[0].name in TRIGONOMETRIC and children[1].kind is Kind.NUMBER:
            function = _name(children[0].name)
            argument = latex(children[0].children[0])
            text = f"{function}^{{{latex(children[1])}}}{_bracketed(argument)}"
        case Kind.POWER:
            text = f"{_base(children[0])}^{{{latex(children[1])}}}"
        case Kind.PRODUCT:
            text = _product(node)
        case Kind.CASES:
            rows = [rf"{latex(value)} & \text{{if }} {latex(test)}" for test, value in node.branches()]
            rows.append(rf"{latex(children[-1])} & \text{{otherwise}}")
            text = r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"
        case Kind.SERIES:
            own = Rank.PRODUCT
            sign = r"\sum" if node.operators[0] == "+" else r"\prod"
            ends = f"_{{{_SYMBOLS.get(node.name, node.name)}={latex(children[1])}}}^{{{latex(children[2])}}}"
            text = f"{sign}{ends} {_unsigned(children[0], Rank.PRODUCT)}"
        case Kind.CALL:
            text = _call(node)
        case _:
            text = latex(children[0], own + 1 if own is Rank.COMPARE else own)
            for operator, child in node.links():
                side = latex(child, own + 1) if own is Rank.COMPARE else _unsigned(child, own + 1)
                text += f" {_SYMBOLS.get(operator, operator)} {side}"
    return _bracketed(text) if own < least else text


def symbol(name: str) -> str:
    letter, index = split_index(name)
    text = _SYMBOLS.get(letter, letter)
    return f"{text}_{{{index}}}" if index else text


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _unsigned(node: Node, least: int) -> str:
    text = latex(node, least)
    return _bracketed(text) if text.startswith("-") else text


def _base(node: Node) -> str:
    is_open_ended = node.kind is Kind.CALL and node.name not in ("abs", "floor", "ceil")
    return _bracketed(latex(node)) if is_open_ended else latex(node, Rank.ATOM)


def _call(node: Node) -> str:
    name = node.name
    children = node.children
    if name == "not":
        return r"\text{not }" + latex(children[0], Rank.ATOM)
    if is_condition(node):
        return rf" \text{{ {name} }} ".join([latex(child, Rank.NOT) for child in children])
    if name == "factorial":
        return _base(children[0]) + "!"
    arguments = list(map(latex, children))
    if name in _ENCLOSURES:
        return arguments[0].join(_ENCLOSURES[name])
    if name == "binomial":
        return rf"\binom{{{arguments[0]}}}{{{arguments[1]}}}"
    if name == "log":
        return rf"\log_{{{arguments[1]}}}" + _bracketed(arguments[0])
    return _name(name) + _bracketed(", ".join(arguments))


def _name(function: str) -> str:
    return _NAMES.get(function, rf"\operatorname{{{function}}}")


def _product(node: Node) -> str:
    """Each / puts what stands since the last fraction over the next factor."""
    first = node.children[0]
    sign = ""
    if first.kind is Kind.NEGATE:
        first = first.children[0]
        sign = "-"
    done: list[str] = []
    pending: list[Node] = [first]
    for operator, child in node.links():
        if operator == "*":
            pending.append(child)
            continue
        if not pending:
            # A stack of fractions would hide which bar comes first.
            done.append(rf"\frac{{1}}{{{latex(child)}}}")
            continue
        top = latex(pending[0]) if len(pending) == 1 else _side_by_side(list(map(_factor, pending)))
        done.append(rf"\frac{{{top}}}{{{latex(child)}}}")
        pending = []
    return sign + _side_by_side([*done, *map(_factor, pending)])


def _factor(node: Node) -> str:
    is_fraction = node.kind is Kind.PRODUCT and node.operators == ("/",)
    return _unsigned(node, Rank.PRODUCT if is_fraction else Rank.NEGATE)


def _side_by_side(factors: list[str]) -> str:
    return factors[0] + "".join(
        (r" \cdot " if re.match(r"\d|\\frac", factor) else " ") + factor for factor in factors[1:]
    )
