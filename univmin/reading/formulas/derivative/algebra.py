"""Carries trees to SymPy and back.

SymPy sees only sums of monomials. Every function, bracket and unwieldy number is a bare symbol to
it, so it cannot expand 9^9^9, query a tower of exp, or multiply out (x - 1000000.3)^2.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy

from univmin.base.errors import InputError
from univmin.reading.formulas import tree
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.values.cost import TREE_DEPTH
from univmin.reading.formulas.writing.plain import digits

Expression = Any
_LARGEST_SIZE = 20_000
_LARGEST_EXACT = 10**15


def too_large() -> InputError:
    return InputError(
        "The derivative is too large to work out. Type it yourself, or use a method without derivatives."
    )


def _is_modest(number: Expression) -> bool:
    return bool(max(abs(number.p), number.q) < _LARGEST_EXACT)


class Algebra:
    def __init__(self) -> None:
        self.nodes: dict[Expression, Node] = {}  # what each symbol stands for, in order of appearance
        self._order: dict[Expression, int] = {}
        self._shapes: dict[tuple[object, ...], int] = {}
        self._shape_of: dict[Node, int] = {}

    def shape(self, node: Node) -> int:
        """A number shared by exactly the trees that are alike."""
        if node not in self._shape_of:
            key = (node.kind, node.name, node.value, node.operators, *map(self.shape, node.children))
            self._shape_of[node] = self._shapes.setdefault(key, len(self._shapes))
        return self._shape_of[node]

    def symbol(self, node: Node) -> Expression:
        if node.size > _LARGEST_SIZE or node.depth > TREE_DEPTH:
            raise too_large()
        symbol = sympy.Symbol(f"u{self.shape(node)}")
        self.nodes.setdefault(symbol, node)
        self._order.setdefault(symbol, len(self._order))
        return symbol

    def monomial(self, node: Node) -> Expression:
        """A rational number times rational powers of symbols."""
        if node.kind is Kind.NUMBER:
            exact = sympy.Rational(*Fraction(digits(node.value)).as_integer_ratio())
            return exact if _is_modest(exact) else self.symbol(node)
        if node.kind is Kind.NEGATE:
            return -self.monomial(node.children[0])
        if node.kind is Kind.PRODUCT:
            factors = [self.monomial(node.children[0])]
            for operator, child in node.links():
                factor = self.monomial(child)
                factors.append(factor if operator == "*" else 1 / (factor or self.symbol(tree.literal(0))))
            product = sympy.Mul(*factors)
            return product if _is_modest(product.as_coeff_Mul()[0]) or node.letters else self.symbol(node)
        if node.kind is Kind.POWER and (exponent := self.monomial(node.children[1])).is_Rational:
            return self.symbol(node.children[0]) ** exponent
        if node.kind is Kind.CALL and node.name in ("sqrt", "cbrt"):
            return self.symbol(node.children[0]) ** sympy.Rational(1, 2 if node.name == "sqrt" else 3)
        return self.symbol(node)

    def sum_to_tree(self, monomials: list[Expression]) -> Node:
        """Collects like terms, in the order they first appear."""
        collected: dict[Expression, Expression] = {}
        for monomial in monomials if len(monomials) == 1 else self._unbracketed(monomials):
            coefficient, rest = monomial.as_coeff_Mul()
            collected[rest] = collected.get(rest, 0) + coefficient
        operands = []
        signs = []
        size = 0
        for rest, coefficient in collected.items():
            if coefficient:
                signs.append("-" if coefficient.p < 0 else "+")
                operands.append(self._product(abs(coefficient), rest, signs == ["-"]))
                size += operands[-1].size
                if size > _LARGEST_SIZE:
                    raise too_large()
        return tree.chain(Kind.TERMS, operands, signs[1:]) if operands else tree.literal(0)

    def _unbracketed(self, monomials: list[Expression]) -> Iterator[Expression]:
        """Opens the brackets that stand alone in a sum, so that (1 + x) + x becomes 1 + 2x."""
        for monomial in monomials:
            sign, rest = monomial.as_coeff_Mul()
            node = self.nodes.get(rest)
            if node and node.kind is Kind.TERMS and abs(sign) == 1:
                yield sign * self.monomial(node.children[0])
                for operator, child in node.links():
                    yield (sign if operator == "+" else -sign) * self.monomial(child)
            else:
                yield monomial

    def _product(self, coefficient: Expression, rest: Expression, is_negative: bool) -> Node:
        top, bottom = _coefficient(coefficient)
        for factor in sorted(sympy.Mul.make_args(rest) if rest != 1 else (), key=self.place):
            symbol, exponent = factor.as_base_exp()
            (top if exponent.p > 0 else bottom).append(_power(self.nodes[symbol], abs(exponent)))
        top = top or [tree.literal(1)]
        if is_negative:
            top[0] = tree.negate(top[0])
        if not bottom:
            return tree.chain(Kind.PRODUCT, top, "*" * (len(top) - 1))
        divisor = tree.chain(Kind.PRODUCT, bottom, "*" * (len(bottom) - 1))
        return Node(Kind.PRODUCT, [*top, divisor], "*" * (len(top) - 1) + "/")

    def place(self, factor: Expression) -> tuple[bool, bool, int]:
        """Constants come first and then letters, as in 2πx cos(x)."""
        if factor.is_Number:
            return False, False, -1
        symbol = factor.as_base_exp()[0]
        node = self.nodes[symbol]
        return bool(node.children), bool(node.letters), self._order[symbol]


def _coefficient(number: Expression) -> tuple[list[Node], list[Node]]:
    """The factors above and below the line. Tenths and hundredths are decimals again."""
    if _is_modest(number) and not (number.q % 5 == 0 and 10**15 % number.q == 0):
        top, bottom = ([tree.literal(part)] if part != 1 else [] for part in (number.p, number.q))
        return top, bottom
    try:
        return [tree.literal(number.p / number.q)], []
    except OverflowError:
        return [tree.constant("inf")], []


def _power(base: Node, exponent: Expression) -> Node:
    if exponent == 1:
        return base
    if exponent.p == 1 and exponent.q in (2, 3):
        return tree.call("sqrt" if exponent.q == 2 else "cbrt", base)
    top, bottom = _coefficient(exponent)
    return tree.power(
        base, tree.chain(Kind.PRODUCT, [*(top or [tree.literal(1)]), *bottom], "/" * len(bottom))
    )
