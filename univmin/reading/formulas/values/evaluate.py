"""Turns a tree into nested closures that work in the order typed, in any arithmetic."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from univmin.base import limits
from univmin.reading.formulas.tree import Kind, Node

Operation = Callable[..., Any]
# Takes the values of the variable and of the indices in scope, outermost first.
Program = Callable[[list[Any]], Any]


@dataclass(frozen=True)
class Arithmetic:
    """A kind of number. No operation raises, and each passes NaN on."""

    number: Callable[[float], Any]
    constants: Mapping[str, Any]
    operations: Mapping[str, Operation]
    epsilon: float = 2.0**-52
    # Arrays choose between values elementwise; plain numbers evaluate the taken branch only.
    select: Operation | None = None

    def rounded(self, rounding: Operation, epsilon: float) -> "Arithmetic":
        def then_round(operation: Operation) -> Operation:
            return lambda *arguments: rounding(operation(*arguments))

        return replace(
            self,
            number=then_round(self.number),
            constants={name: rounding(value) for name, value in self.constants.items()},
            operations={name: then_round(operation) for name, operation in self.operations.items()},
            epsilon=epsilon,
        )


def with_derived(basic: Mapping[str, Operation], one: Any) -> dict[str, Operation]:
    """Adds the functions that every arithmetic defines in the same way."""
    divide = basic["/"]
    operations = dict(basic)

    def reciprocal_of(function: Operation) -> Operation:
        return lambda x: divide(one, function(x))

    def of_reciprocal(function: Operation) -> Operation:
        return lambda x: function(divide(one, x))

    for name, partner in (("sec", "cos"), ("csc", "sin"), ("cot", "tan")):
        for ending in ("", "h"):
            operations[name + ending] = reciprocal_of(basic[partner + ending])
            operations[f"a{name}{ending}"] = of_reciprocal(basic[f"a{partner}{ending}"])
    operations["log"] = lambda x, base: divide(basic["ln"](x), basic["ln"](base))
    operations["heaviside"] = lambda x: (basic["sign"](x) + one) / 2
    operations["not"] = lambda x: basic["=="](x, 0 * one)
    return operations


def build(node: Node, arithmetic: Arithmetic, scope: tuple[str, ...]) -> Program:
    """`scope` names the variable, then the indices of the enclosing series."""
    operations = arithmetic.operations
    if node.kind in (Kind.NUMBER, Kind.CONSTANT):
        value = arithmetic.constants[node.name] if node.name else arithmetic.number(node.value)
        return lambda _: value
    if node.kind is Kind.LETTER:
        slot = len(scope) - 1 - scope[::-1].index(node.name)
        return lambda values: values[slot]
    if node.kind is Kind.SERIES:
        return _series(node, arithmetic, scope)
    operands = [build(child, arithmetic, scope) for child in node.children]
    match node.kind:
        case Kind.NEGATE:
            operand = operands[0]
            return lambda values: -operand(values)
        case Kind.POWER:
            # With a varying exponent, (-8)^x would be real at scattered points only.
            tolerance = 0.0 if scope[0] in node.children[1].letters else 8 * arithmetic.epsilon
            base, exponent = operands
            raised = operations["^"]
            return lambda values: raised(base(values), exponent(values), tolerance)
        case Kind.CALL if len(operands) == 1:
            function = operations[node.name]
            argument = operands[0]
            return lambda values: function(argument(values))
        case Kind.CALL:
            return _chain(operands, [operations[node.name]] * (len(operands) - 1))
        case Kind.CASES:
            return _cases(operands, arithmetic)
    steps = [operations[operator] for operator in node.operators]
    if node.kind is Kind.COMPARE and len(steps) > 1:
        return _comparisons(operands, steps, operations["and"])
    return _chain(operands, steps)


def _chain(operands: Sequence[Program], steps: Sequence[Operation]) -> Program:
    first = operands[0]
    if len(steps) == 1:
        only = steps[0]
        second = operands[1]
        return lambda values: only(first(values), second(values))
    links = list(zip(steps, operands[1:], strict=True))

    def run(values: list[Any]) -> Any:
        result = first(values)
        for step, operand in links:
            result = step(result, operand(values))
        return result

    return run


def _comparisons(operands: Sequence[Program], relations: Sequence[Operation], both: Operation) -> Program:
    def run(values: list[Any]) -> Any:
        sides = [operand(values) for operand in operands]
        return reduce(both, (relation(*sides[i : i + 2]) for i, relation in enumerate(relations)))

    return run


def _cases(operands: Sequence[Program], arithmetic: Arithmetic) -> Program:
    branches = list(zip(operands[:-1:2], operands[1::2], strict=True))
    otherwise = operands[-1]
    select = arithmetic.select

    def taken_branch(values: list[Any]) -> Any:
        for condition, branch in branches:
            holds = condition(values)
            if holds != holds:
                return holds
            if holds:
                return branch(values)
        return otherwise(values)

    if select is None:
        return taken_branch

    def every_branch(values: list[Any]) -> Any:
        result = otherwise(values)
        for condition, branch in reversed(branches):
            result = select(condition(values), branch(values), result)
        return result

    return every_branch


def _series(node: Node, arithmetic: Arithmetic, scope: tuple[str, ...]) -> Program:
    term = build(node.children[0], arithmetic, (*scope, node.name))
    first, last = (build(limit, arithmetic, scope) for limit in node.children[1:])
    step = arithmetic.operations[node.operators[0]]
    number = arithmetic.number
    empty = number(0.0 if node.operators[0] == "+" else 1.0)

    def run(values: list[Any]) -> Any:
        result = empty
        inner = [*values, None]
        start, end = float(first(values)), float(last(values))
        # The limits were checked in doubles; another arithmetic may round them to anything.
        if not abs(end - start) <= 2 * limits.SUM_TERMS:
            return arithmetic.constants["nan"]
        for index in range(round(start), round(end) + 1):
            inner[-1] = number(index)
            result = step(result, term(inner))
        return result

    return run
