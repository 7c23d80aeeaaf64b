"""Reads one factor: a power, a function with or without brackets, a series."""

from collections import deque

from univmin.reading.formulas import tree
from univmin.reading.formulas.names import TRIGONOMETRIC
from univmin.reading.formulas.parsing import ambiguity, pasted
from univmin.reading.formulas.parsing.calls import build_call, radians, read_piecewise
from univmin.reading.formulas.parsing.grammar import Syntax, parts, rule, span
from univmin.reading.formulas.parsing.lists import OVER_LISTS, combine, read_list
from univmin.reading.formulas.parsing.reading import Reading
from univmin.reading.formulas.parsing.series import read_series_call, read_series_sign
from univmin.reading.formulas.tree import Kind, Node


class FactorReader:
    """`waiting` is always the factors that follow, from which `sin 2x` takes its x."""

    def __init__(self, reader: Reading) -> None:
        self.reader = reader
        self.source = reader.source

    def read(self, syntax: Syntax, waiting: deque[Syntax]) -> Node:
        children = parts(syntax)
        match rule(syntax):
            case "signed":
                operand = self.read(children[1], waiting)
                return tree.negate(operand) if children[0] == "-" else operand
            case "power" | "postfix":
                node = self.suffixed(self.read(children[0], deque()), syntax, waiting)
            case "application":
                node = self.application(syntax, waiting)
            case "series":
                node = read_series_sign(self.reader, children)
            case _:
                node = self.reader.read(syntax)
        if waiting:
            pasted.check_index(self.source, syntax, node, waiting[0])
            ambiguity.check_neighbours(self.source, syntax, node, waiting[0])
        return node

    def suffixed(self, base: Node, syntax: Syntax, waiting: deque[Syntax]) -> Node:
        """The base with the power, factorial or degree sign that `syntax` puts after it."""
        children = parts(syntax)
        if rule(syntax) == "power":
            ambiguity.check_tower(self.source, syntax)
            node = tree.power(base, self.read(children[2], waiting))
        elif children[1] == "°":
            node = radians(base)
        elif rule(children[0]) == "postfix" and parts(children[0])[1] == "!":
            mend = "For a factorial of a factorial, write (n!)!."
            raise self.source.error(span(children[1])[0], "The double factorial is not available", mend)
        else:
            node = tree.call("factorial", base)
        return self.reader.finite(node, syntax)

    def application(self, syntax: Syntax, waiting: deque[Syntax]) -> Node:
        head, operand = parts(syntax)
        core = operand
        suffixes = []
        while rule(core) in ("power", "postfix"):
            suffixes.append(core)
            core = parts(core)[0]
        if rule(core) == "group" and parts(core)[0] in ("(", "[", "{"):
            # In sin(x)^2 the power belongs to the sine.
            node = self.reader.finite(self.bracketed(head, core), syntax)
            for suffix in reversed(suffixes):
                node = self.suffixed(node, suffix, waiting)
            return node
        if self.is_glued_base(head, operand, waiting):
            base = self.reader.read(operand)
            self.source.hint(
                f"log{operand} is read as the logarithm to base {operand}. "
                f"For the natural logarithm, write ln({operand}…)."
            )
            return build_call(
                self.source, parts(head)[0], "log_", [self.read(waiting.popleft(), waiting), base]
            )
        if rule(operand) == "NUMBER" and waiting:
            ambiguity.check_leading_number(self.source, head, operand, waiting[0])
        return self.reader.finite(self.apply(head, [self.bare_argument(head, operand, waiting)]), syntax)

    def is_glued_base(self, head: Syntax, operand: Syntax, waiting: deque[Syntax]) -> bool:
        """log3(x) and log10 x name a base."""
        if parts(head) != ["log"] or rule(operand) != "NUMBER" or not waiting:
            return False
        stands_apart = rule(waiting[0]) == "group" or span(operand)[1] < span(waiting[0])[0]
        return span(head)[1] == span(operand)[0] and (stands_apart or operand == "10")

    def bare_argument(self, head: Syntax, operand: Syntax, waiting: deque[Syntax]) -> Node:
        """A function's name reaches over numbers and letters, up to the next function; √ takes one factor."""
        factors = [self.read(operand, waiting)]
        end = span(operand)[1]
        is_radical = rule(parts(head)[0]) != "FUNCTION"
        is_enclosed = rule(operand) == "group"
        while waiting and not is_radical and not is_enclosed and _continues(factors, waiting[0]):
            end = span(waiting[0])[1]
            factors.append(self.read(waiting.popleft(), waiting))
        if waiting and not is_enclosed and rule(waiting[0]) not in ("application", "series"):
            ambiguity.hint_reach(self.source, head, (span(operand)[0], end), waiting[0])
        elif len(factors) > 1 and factors[0].letters and factors[-1].letters:
            ambiguity.hint_long_reach(self.source, head, operand, end)
        return tree.chain(Kind.PRODUCT, factors, "*" * (len(factors) - 1))

    def bracketed(self, head: Syntax, group: Syntax) -> Node:
        function = parts(head)[0]
        items = parts(group)[1::2]
        if len(parts(head)) == 1:
            if function in ("sum", "prod"):
                return read_series_call(self.reader, function, items)
            if function == "piecewise":
                return read_piecewise(self.reader, function, items)
            if function in OVER_LISTS and len(items) == 1 and (terms := read_list(self.reader, items[0])):
                return combine(str(function), terms)
            if function == "mean" and self.source.from_spreadsheet:
                return combine("mean", list(map(self.reader.read, items)))
        arguments = list(map(self.reader.read, items))
        if parts(group)[0] == "[" and self.source.text[span(function)[0]].isupper():
            # Mathematica writes Log[base, x] and ArcTan[x, y].
            arguments = arguments[::-1] if function in ("log", "atan") else arguments
        return self.apply(head, arguments)

    def apply(self, head: Syntax, arguments: list[Node]) -> Node:
        function, *rest = parts(head)
        if rule(function) != "FUNCTION":
            degree = self.reader.read(rest[0]) if rest else tree.literal(int(str(function)))
            return build_call(self.source, function, "root", [*arguments, degree])
        name = str(function)
        scripts = {
            rule(mark): self.read(script, deque()) for mark, script in zip(rest[::2], rest[1::2], strict=True)
        }
        if "SUBSCRIPT" in scripts:
            if name != "log" or len(arguments) > 1:
                mend = "Only log can have a subscript, as in log_2(x)."
                raise self.source.error(span(rest[0])[0], "This subscript has no meaning", mend)
            name = "log_"
            arguments = [*arguments, scripts["SUBSCRIPT"]]
        order = scripts.get("POWER")
        if order and order.kind is Kind.NEGATE and order.children[0].is_number(1):
            if name not in TRIGONOMETRIC:
                fault = f"{name}^-1 could be the inverse function or the reciprocal"
                raise self.source.error(
                    span(head)[0], fault, f"Write the inverse function by its own name, or write 1/{name}(x)."
                )
            self.source.convention(f"{name}^-1 is read as arc{name}. For the reciprocal, write 1/{name}(…).")
            name = f"a{name}"
            order = None
        node = build_call(self.source, function, name, arguments)
        return tree.power(node, order) if order else node


def _continues(factors: list[Node], following: Syntax) -> bool:
    if rule(following) in ("application", "series"):
        return False
    if not any(factor.letters for factor in factors):
        return True
    # After the variable, sin x (1 + x) and sin x e^x start a new factor.
    base = parts(following)[0] if rule(following) in ("power", "postfix") else following
    return rule(base) in ("LETTER", "CONSTANT") and base not in ("e", "E")
