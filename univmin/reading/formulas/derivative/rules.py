"""The derivative of each smooth function of one argument, asked of SymPy once."""

from functools import cache
from typing import Any

import sympy

from univmin.base.errors import InputError
from univmin.reading.formulas import tree
from univmin.reading.formulas.tree import Kind, Node

_U = sympy.Symbol("u")
# Where SymPy has no such function, or gives a form meant for complex numbers.
_DEFINITIONS = {
    "ln": sympy.log(_U),
    "log2": sympy.log(_U, 2),
    "log10": sympy.log(_U, 10),
    "log1p": sympy.log(1 + _U),
    "expm1": sympy.exp(_U) - 1,
    "lgamma": sympy.loggamma(_U),
    "digamma": sympy.polygamma(0, _U),
    "factorial": sympy.gamma(_U + 1),
    "sinc": sympy.sin(_U) / _U,
}


@cache
def _rule(name: str) -> Any:
    if name == "trigamma":
        raise InputError("The derivative of trigamma is not available. Use a method without derivatives.")
    function = _DEFINITIONS[name] if name in _DEFINITIONS else getattr(sympy, name)(_U)
    return function.diff(_U)


def outer_derivative(name: str, argument: Node) -> Node:
    return _with_argument(_rule(name), argument)


def _with_argument(expression: Any, argument: Node) -> Node:
    if expression == _U:
        return argument
    if expression == sympy.pi:
        return tree.constant("pi")
    if expression.is_Rational:
        top = tree.literal(expression.p)
        return top if expression.q == 1 else tree.binary(top, "/", tree.literal(expression.q))
    if expression.is_Add:
        terms = sorted(expression.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
        signs = ["-" if term.could_extract_minus_sign() else "+" for term in terms[1:]]
        unsigned = [
            terms[0],
            *(-term if sign == "-" else term for sign, term in zip(signs, terms[1:], strict=True)),
        ]
        return Node(Kind.TERMS, [_with_argument(term, argument) for term in unsigned], signs)
    if expression.is_Mul and expression.could_extract_minus_sign():
        return tree.negate(_with_argument(-expression, argument))
    operands = [_with_argument(part, argument) for part in expression.args]
    if expression.is_Mul:
        return Node(Kind.PRODUCT, operands, "*" * (len(operands) - 1))
    if expression.is_Pow:
        return tree.power(*operands)
    if expression.func is sympy.polygamma:
        return tree.call("trigamma" if expression.args[0] else "digamma", operands[1])
    return tree.call("ln" if expression.func is sympy.log else expression.func.__name__, *operands)
