"""How much work one evaluation is, found without doing it."""

import math

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.values.evaluate import Program, build
from univmin.reading.formulas.values.scalar import DOUBLE

# A pair of brackets usually adds three levels to the tree: a function, a sum and a product.
TREE_DEPTH = 3 * limits.FORMULA_DEPTH + 10
# What a function counts as, by its time on arrays and at 60 digits. Others count as _ORDINARY.
_ORDINARY = 4
_WEIGHTS = dict.fromkeys(("abs", "sign", "floor", "ceil", "max", "min", "and", "or", "not"), 1) | {
    **dict.fromkeys(("gamma", "lgamma", "factorial"), 15),
    **dict.fromkeys(("erf", "erfc", "binomial"), 50),
    **dict.fromkeys(("digamma", "trigamma"), 200),
}
# By time on arrays alone, where it differs much. These set no limit and no budget of a run.
_ARRAY_WEIGHTS = _WEIGHTS | {
    **dict.fromkeys(("gamma", "lgamma", "factorial"), 80),
    **dict.fromkeys(("digamma", "trigamma"), 50),
    "binomial": 200,
    "sinc": 12,
}
_LARGEST_INDEX = 1e15


def overflows(node: Node) -> bool:
    """Whether this one operation takes finite, nonzero constants to infinity, as 9^9^9 does."""
    if node.letters or (node.kind is Kind.CALL and node.name in ("atanh", "acoth", "log1p", "log")):
        return False
    if any(part.kind is Kind.SERIES for part in node.walk()) or not math.isinf(constant_value(node)):
        return False
    return all(0 < abs(constant_value(child)) < math.inf for child in node.children)


def constant_value(node: Node) -> float:
    return float(build(node, DOUBLE, ("",))([0.0]))


def measure(node: Node) -> int:
    """Operations per evaluation. Refuses sums with bad limits, and anything over the limits."""
    return max(1, _Meter(_WEIGHTS, limits.FORMULA_COST).cost(node, {}))


def measure_sampling(node: Node) -> int:
    """The time for one point of an array, in operations, of a tree that `measure` has passed."""
    return max(1, _Meter(_ARRAY_WEIGHTS, math.inf).cost(node, {}))


def _weight(node: Node, weights: dict[str, int]) -> int:
    if node.kind is Kind.POWER:
        return 1 if node.children[1].is_number(2) else _ORDINARY
    steps = max(1, len(node.children) - 1) if node.children else 0
    return steps * weights.get(node.name, _ORDINARY) if node.kind is Kind.CALL else steps


class _Meter:
    def __init__(self, weights: dict[str, int], most: float) -> None:
        self.weights = weights
        self.most = most
        self.programs: dict[Node, Program] = {}
        self.fixed: dict[Node, int] = {}  # the cost of subtrees that hold no series

    def cost(self, node: Node, indices: dict[str, float]) -> int:
        if node in self.fixed:
            return self.fixed[node]
        if node.kind is Kind.SERIES:
            total = self.series(node, indices)
        else:
            total = _weight(node, self.weights)
            for child in node.children:
                total += self.cost(child, indices)
            if all(child in self.fixed for child in node.children):
                self.fixed[node] = total
        if total > self.most:
            raise _too_costly()
        return total

    def series(self, node: Node, indices: dict[str, float]) -> int:
        body, *ends = node.children
        total = 1 + sum(self.cost(end, indices) for end in ends)
        first, last = (self.limit(end, indices) for end in ends)
        if last < first and not indices:
            raise InputError(f"The sum over {node.name} runs from {first} down to {last}. Swap its limits.")
        if abs(last - first) >= limits.SUM_TERMS:
            raise InputError(
                f"The sum over {node.name} has too many terms: {abs(last - first) + 1:,}, "
                f"and the limit is {limits.SUM_TERMS:,}. Use fewer."
            )
        for index in range(first, last + 1):
            total += 1 + self.cost(body, {**indices, node.name: float(index)})
            if total > self.most:
                raise _too_costly()
        return total

    def limit(self, node: Node, indices: dict[str, float]) -> int:
        if any(part.kind is Kind.SERIES for part in node.walk()):
            raise InputError("A limit of a sum contains another sum. Put a whole number in its place.")
        if node not in self.programs:
            self.programs[node] = build(node, DOUBLE, ("", *indices))
        value = self.programs[node]([0.0, *indices.values()])
        if not (abs(value) <= _LARGEST_INDEX and value.is_integer()):
            raise InputError(
                f"A sum has the limit {value:g}. Use whole numbers, for at most {limits.SUM_TERMS:,} terms."
            )
        return int(value)


def _too_costly() -> InputError:
    return InputError(
        f"The formula is too costly: one value takes over {limits.FORMULA_COST:,} operations. "
        "Use fewer terms in its sums."
    )
