"""Differentiates a tree. SymPy does one layer at a time, and the chain rule joins the layers."""

from collections.abc import Sequence

import sympy

from univmin.reading.formulas import tree
from univmin.reading.formulas.derivative.algebra import Algebra, Expression, too_large
from univmin.reading.formulas.derivative.rules import outer_derivative
from univmin.reading.formulas.tree import Kind, Node, binary, call, literal
from univmin.reading.formulas.values.cost import TREE_DEPTH

_FLAT = ("sign", "floor", "ceil", "round", "trunc", "heaviside")
# Factors that SymPy may be asked to multiply in all, which keeps it under a second.
_WORK = 5_000


def differentiate(node: Node, variable: str) -> Node:
    differentiator = _Differentiator(variable)
    try:
        result = differentiator.tree(node)
    except RecursionError:
        raise too_large() from None
    if result.depth > TREE_DEPTH:
        raise too_large()
    return result


class _Differentiator:
    def __init__(self, variable: str) -> None:
        self.variable = variable
        self.algebra = Algebra()
        self.known: dict[Expression, Expression] = {}
        self.work = 0

    def tree(self, node: Node) -> Node:
        return self.algebra.sum_to_tree(self.terms(node))

    def terms(self, node: Node) -> list[Expression]:
        """The derivative as a list of monomials to be added."""
        if self.variable not in node.letters:
            return []
        if node.kind is Kind.TERMS:
            terms = self.terms(node.children[0])
            for sign, child in node.links():
                terms += [term if sign == "+" else -term for term in self.terms(child)]
            return terms
        factors = sympy.Mul.make_args(self.algebra.monomial(node))
        terms = []
        for index, factor in sorted(enumerate(factors), key=lambda pair: self.algebra.place(pair[1])):
            symbol, power = factor.as_base_exp()
            if symbol.is_Symbol and (inner := self.of_symbol(symbol)):
                self.spend(len(factors) + len(inner.args))
                # SymPy's `diff` gives the same, in several times as long.
                slope = power * symbol ** (power - 1)
                terms.append(sympy.Mul(*factors[:index], slope, *factors[index + 1 :], inner))
        return terms

    def spend(self, work: int) -> None:
        self.work += work + 2
        if self.work > _WORK:
            raise too_large()

    def of_symbol(self, symbol: Expression) -> Expression:
        if symbol not in self.known:
            node = self.algebra.nodes[symbol]
            if self.variable not in node.letters:
                self.known[symbol] = sympy.S.Zero
            else:
                self.known[symbol] = self.algebra.monomial(self.by_rule(node, symbol))
        return self.known[symbol]

    def by_rule(self, node: Node, symbol: Expression) -> Node:
        if node.kind is Kind.LETTER:
            return literal(1)
        if tree.is_condition(node) or (node.kind is Kind.CALL and node.name in _FLAT):
            return literal(0)
        if node.kind is Kind.TERMS or self.algebra.monomial(node) != symbol:
            return self.tree(node)
        match node.kind:
            case Kind.CASES:
                parts = [part for test, value in node.branches() for part in (test, self.branch(value))]
                return tree.cases(*parts, self.branch(node.children[-1]))
            case Kind.SERIES:
                return self.series(node)
            case Kind.POWER:
                return self.power(node)
        return self.function(node)

    def branch(self, value: Node) -> Node:
        return value if value.kind is Kind.CONSTANT and value.name == "nan" else self.tree(value)

    def chained(self, partials: Sequence[Node], arguments: Sequence[Node]) -> Node:
        """The chain rule: each partial derivative times the derivative of its argument."""
        terms = []
        for partial, argument in zip(partials, arguments, strict=True):
            if self.variable in argument.letters:
                self.spend(4)
                inner = self.of_symbol(self.algebra.symbol(argument))
                terms.append(self.algebra.monomial(partial) * inner)
        return self.algebra.sum_to_tree(terms)

    def power(self, node: Node) -> Node:
        base, exponent = node.children
        lowered = binary(exponent, "*", tree.power(base, binary(exponent, "-", literal(1))))
        is_natural = base.kind is Kind.CONSTANT and base.name == "e"
        return self.chained(
            [lowered, node if is_natural else binary(node, "*", call("ln", base))], node.children
        )

    def series(self, node: Node) -> Node:
        body, first, last = node.children
        if node.name == self.variable:
            return literal(0)
        slope = self.tree(body)
        if node.operators[0] == "*":
            # Dividing the product by one factor would fail at its roots, so leave that factor out.
            taken = {part.name for part in self.algebra.nodes.values()} | {part.name for part in node.walk()}
            other = next((letter for letter in "jklmnpqrsuvw" if letter not in taken), None)
            if other is None:
                raise too_large()
            index, renamed = (Node(Kind.LETTER, name=name) for name in (node.name, other))
            renamed_body = tree.substituted(body, {node.name: renamed})
            factor = tree.cases(binary(renamed, "==", index), literal(1), renamed_body)
            others = Node(Kind.SERIES, [factor, first, last], "*", other)
            slope = others if slope.is_number(1) else binary(slope, "*", others)
        return Node(Kind.SERIES, [slope, first, last], "+", node.name)

    def function(self, node: Node) -> Node:
        u, *rest = node.children
        v = rest[0] if rest else u
        match node.name:
            case "max" | "min":
                return self.extreme(node)
            case "abs":
                partials = [call("sign", u)]
            case "log":
                return self.tree(binary(call("ln", u), "/", call("ln", v)))
            case "mod" | "fmod":
                whole = call("floor" if node.name == "mod" else "trunc", binary(u, "/", v))
                partials = [literal(1), tree.negate(whole)]
            case "hypot":
                partials = [binary(u, "/", node), binary(v, "/", node)]
            case "atan2":
                norm = binary(tree.power(u, literal(2)), "+", tree.power(v, literal(2)))
                partials = [binary(v, "/", norm), binary(tree.negate(u), "/", norm)]
            case "binomial":
                n, k, gap = (call("digamma", binary(a, "+", literal(1))) for a in (u, v, binary(u, "-", v)))
                partials = [binary(node, "*", binary(n, "-", gap)), binary(node, "*", binary(gap, "-", k))]
            case _:
                partials = [outer_derivative(node.name, u)]
        return self.chained(partials, node.children)

    def extreme(self, node: Node) -> Node:
        """The slope of the first argument that no later one beats."""
        relation = ">=" if node.name == "max" else "<="
        parts = []
        for index, argument in enumerate(node.children[:-1]):
            later = node.children[index + 1 :]
            self.spend(len(later))
            rival = call(node.name, *later) if len(later) > 1 else later[0]
            parts += [binary(argument, relation, rival), self.tree(argument)]
        return tree.cases(*parts, self.tree(node.children[-1]))
