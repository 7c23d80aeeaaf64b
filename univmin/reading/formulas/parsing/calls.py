"""Checks a function's arguments, and rewrites other systems' functions in terms of ours."""

from univmin.reading.formulas import tree
from univmin.reading.formulas.names import ARGUMENTS, IN_DEGREES, MANY
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.reading import Reading
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Kind, Node

_EXAMPLES = {
    "where": "(x < 0, -x, x)",
    "clip": "(x, 0, 1)",
    "sum": "(x^i, i, 1, 20)",
    "prod": "(x - i, i, 1, 5)",
    "mean": "(abs(x - d) for d in [1, 2, 4])",
    "len": "([1, 2, 4])",
    "piecewise": "((-x, x < 0), (x, True))",
}


def build_call(source: Source, token: Syntax, name: str, arguments: list[Node]) -> Node:
    """`name` is a function's own name, or `log_` for a logarithm whose base was a subscript."""
    start, end = span(token)
    typed = source.quote(start, end)
    before = source.text[:start]
    is_mathematica = typed[0].isupper() and source.text.startswith("[", end)
    if name == "atan" and is_mathematica and len(arguments) == 2:
        name = "atan2"
    _check_count(source, token, name, len(arguments))
    first = arguments[0]
    match name, *arguments[1:]:
        case ["log"] if source.from_spreadsheet and typed == "LOG":
            source.hint("LOG is read as log10, as in a spreadsheet. For the natural logarithm, write LN.")
            return tree.call("log10", first)
        case ["log"]:
            if not is_mathematica and not before.endswith("."):
                source.convention("log is read as the natural logarithm, ln. For base 10, write log10.")
            return tree.call("ln", first)
        case ["log" | "log_", Node() as base]:
            if name == "log" and base.letters and not is_mathematica:
                source.hint("log(a, b) is read as the logarithm of a to base b. For base a, write log(b, a).")
            if name == "log_" and (base.is_number(2) or base.is_number(10)):
                return tree.call(f"log{base.value:.0f}", first)
            return tree.call("log", first, base)
        case ["lg"]:
            source.hint("lg is read as log10. For base 2, write log2.")
            return tree.call("log10", first)
        case ["sinc"] if before.endswith(("np.", "numpy.")):
            return tree.call("sinc", tree.binary(tree.constant("pi"), "*", first))
        case ["sinc"]:
            source.hint("sinc(x) is read as sin(x)/x. For sin(πx)/(πx), write sinc(pi x).")
        case ["acot"]:
            source.hint("arccot(x) is read as arctan(1/x). For values from 0 to π, write pi/2 - arctan(x).")
        case ["atan2", Node() as second] if source.from_spreadsheet:
            source.hint("ATAN2(a, b) is read as in a spreadsheet: the angle of the point (a, b), not (b, a).")
            return tree.call(name, second, first)
        case ["root", Node() as degree]:
            if degree.letters and not first.letters and typed.lower() == "root":
                source.hint(
                    "root(a, n) is read as the nth root of a. For the ath root of n, write root(n, a)."
                )
            if degree.is_number(2) or degree.is_number(3):
                return tree.call("sqrt" if degree.value == 2 else "cbrt", first)
            return tree.power(first, tree.binary(tree.literal(1), "/", degree))
        case ["min" | "max", *_] if any(map(tree.is_condition, arguments[1:])):
            source.hint(
                f"The condition in {typed}(…) is read as a number: 1 where it is true, and 0 elsewhere. "
                f"To state a problem, leave out the brackets, as in {name} x^2, 0 <= x <= 5."
            )
        case ["radians"]:
            return radians(first)
        case ["degrees"]:
            return Node(Kind.PRODUCT, [first, tree.literal(180), tree.constant("pi")], "*/")
        case _ if name in (*IN_DEGREES, "atan2d"):
            if not name.startswith("a"):
                return tree.call(name[:-1], radians(first))
            return build_call(source, token, "degrees", [build_call(source, token, name[:-1], arguments)])
        case ["pow", Node() as exponent]:
            return tree.power(first, exponent)
        case ["square"]:
            return tree.power(first, tree.literal(2))
        case ["exp2"]:
            return tree.power(tree.literal(2), first)
        case ["clip", Node() as low, Node() as high]:
            return tree.call("min", tree.call("max", first, low), high)
        case ["where", *_]:
            return tree.cases(*arguments)
    return tree.call(name, *arguments)


def radians(degrees: Node) -> Node:
    return Node(Kind.PRODUCT, [degrees, tree.constant("pi"), tree.literal(180)], "*/")


def _check_count(source: Source, token: Syntax, name: str, count: int) -> None:
    start, end = span(token)
    typed = source.quote(start, end)
    if name in ("sum", "prod", "piecewise", "range", "zip", "mean", "len"):
        example = name if name in _EXAMPLES else "sum"
        raise source.error(
            start, f"“{typed}” is incomplete", f"For example, write {example}{_EXAMPLES[example]}."
        )
    least, most = ARGUMENTS[name.rstrip("_")]
    if not least <= count <= most:
        example = _EXAMPLES.get(name, "(x)" if least == 1 else "(x, 2)")
        fault = f"“{typed}” takes {_arguments_in_words(least, most)}, not {count}"
        raise source.error(start, fault, f"For example, write {typed}{example}.")


def _arguments_in_words(least: int, most: int) -> str:
    if most == 1:
        return "1 argument"
    if most == least:
        return f"{least} arguments"
    if most == MANY:
        return f"{least} or more arguments"
    return f"{least} or {most} arguments"


def read_piecewise(reader: Reading, token: Syntax, items: list[Syntax]) -> Node:
    """Piecewise((a, c), …) is SymPy, Piecewise[{{a, c}, …}, b] Mathematica, piecewise(c, a, …) MATLAB."""
    otherwise: list[Node] = []
    first = _listed(items[0])
    if first and all(len(_listed(pair)) == 2 for pair in first) and len(items) <= 2:
        otherwise = [reader.read(items[1]) if items[1:] else tree.literal(0)]
        items = first
    if all(len(_listed(pair)) == 2 for pair in items):
        nodes = [reader.read(part) for pair in items for part in reversed(_listed(pair))]
        if nodes[-2].is_number(1):
            return tree.cases(*nodes[:-2], nodes[-1])
        return tree.cases(*nodes, *otherwise)
    nodes = list(map(reader.read, items))
    if len(nodes) < 2 or not all(map(tree.is_condition, nodes[:-1:2])):
        _check_count(reader.source, token, "piecewise", len(nodes))
    return tree.cases(*nodes)


def _listed(syntax: Syntax) -> list[Syntax]:
    return parts(syntax)[1::2] if rule(syntax) == "group" else []
