"""From text to tree: the levels of the grammar above a single factor, and the checks on the whole."""

import math
import re
from collections import deque
from functools import partial
from typing import NamedTuple

from lark import Token

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas import tree
from univmin.reading.formulas.names import split_index
from univmin.reading.formulas.parsing import ambiguity, pasted
from univmin.reading.formulas.parsing.factors import FactorReader
from univmin.reading.formulas.parsing.grammar import Syntax, parse, parts, rule, span, too_deep
from univmin.reading.formulas.parsing.lists import LIST_EXAMPLE, read_entry
from univmin.reading.formulas.parsing.scope import Scope
from univmin.reading.formulas.parsing.stated import Stated, read_stated
from univmin.reading.formulas.parsing.variables import Letters, find_variables
from univmin.reading.formulas.text.heading import Heading
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tokens.clauses import Clauses, Span, find_clauses
from univmin.reading.formulas.tokens.context import settle
from univmin.reading.formulas.tokens.scanner import Scanner
from univmin.reading.formulas.tokens.statements import Definition, second_formula, split_statements
from univmin.reading.formulas.tokens.words import is_expression, mentions, unknown_word
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.values.cost import TREE_DEPTH, constant_value, measure, overflows

_ENCLOSURES = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
_PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


class Constant(NamedTuple):
    """A name given a plain number."""

    name: str
    value: float
    span: tuple[int, int]  # of the number in the typed text


class Parsed(NamedTuple):
    """A formula in any number of variables."""

    tree: Node
    variables: tuple[str, ...]
    are_declared: bool  # whether a heading such as f(x, y) names the variables
    letters: Letters
    constants: tuple[Constant, ...]
    stated: Stated


def read_formula(source: Source) -> Parsed:
    """The word in `min (…)` is the function if it has enough arguments, and else the aim."""
    clauses = find_clauses(source, is_function=True)
    doubtful = [source.origins[aim.at] for aim in clauses.aims if aim.may_be_function]
    try:
        return _read(source, clauses._replace(aims=[aim for aim in clauses.aims if not aim.may_be_function]))
    except InputError as error:
        if error.position not in doubtful:
            raise
    return _read(source, find_clauses(source, is_function=False))


def _read(whole: Source, clauses: Clauses) -> Parsed:
    source = clauses.rest
    heading, definitions = split_statements(source)
    # Knowing the variables of f(x, y, z), the scanner can read xyz as their product.
    several = heading.variables if len(heading.variables) > 1 else ()
    scanner = Scanner(source, [*definitions, *several])
    tokens = settle(source, scanner.scan(heading.start, heading.end))
    if not tokens:
        raise InputError("Type a formula, such as x^2 - 2x.", source.typed, len(source.typed))
    syntax = _parse(source, tokens)
    scope = Scope(source, {name: _value(scanner, definition) for name, definition in definitions.items()})
    reader = Reader(source, heading, scope)
    try:
        node = reader.read(syntax)
    except RecursionError:  # through a long chain of names
        raise too_deep(source, heading.start) from None
    if node.depth > TREE_DEPTH:
        raise too_deep(source, heading.start)
    variables = reader.variables()
    stated = read_stated(whole, clauses, variables, partial(_read_end, whole, scope))
    if "e" in scope.used and (clauses.aims or clauses.intervals):
        source.hint("e is given a value, so it is not 2.718… here. If that is the tolerance, remove it.")
    pasted.check_lost_exponents(whole)
    if node.letters:
        pasted.check_labels(source, tokens)
    for name, definition in definitions.items():
        if name not in scope.used:
            if mentions(source.text[definition.start : definition.end]).intersection(variables):
                raise second_formula(source, definition.at)
            source.hint(f"{name} is given a value, but the formula does not use it.")
    constants = (
        _constant(source, definition) for name, definition in definitions.items() if name in scope.used
    )
    return Parsed(
        node, variables, bool(heading.variables), reader.letters, tuple(filter(None, constants)), stated
    )


def _parse(source: Source, tokens: list[Token]) -> Syntax:
    syntax = parse(source, tokens)
    if rule(syntax) == "comparison":
        raise _not_a_function(source, parts(syntax)[1])
    ambiguity.check_tokens(source, tokens)
    return syntax


def _value(scanner: Scanner, definition: Definition) -> Syntax:
    source = scanner.source
    name = definition.name
    tokens = settle(source, scanner.scan(definition.start, definition.end, is_value=True))
    if not tokens:
        raise source.error(definition.at, f"{name} has no value", f"For example, write {name} = 2.")
    return _parse(source, tokens)


def _read_end(source: Source, scope: Scope, place: Span) -> float:
    """One end of a stated interval. It may use the formula's constants."""
    tokens = settle(source, Scanner(source, scope.definitions).scan(*place))
    node = Reader(source, Heading(*place), scope).read(_parse(source, tokens)) if tokens else None
    if node is None or node.letters:
        fault = f"The end of the interval, “{source.quote(*place)}”, is not a number"
        raise source.error(place[0], fault, "Write the interval after a comma, as in x^2 - 2x, 0 <= x <= 5.")
    measure(node)  # refuses a sum that would take too long
    return constant_value(node)


def _constant(source: Source, definition: Definition) -> Constant | None:
    number = _PLAIN_NUMBER.fullmatch(source.text, definition.start, definition.end)
    if number is None:
        return None
    place = source.origins[definition.start], source.origins[definition.end - 1] + 1
    return Constant(definition.name, float(number[0]), place)


def _not_a_function(source: Source, relation: Syntax) -> InputError:
    if relation == "==":
        mend = "Type only the expression to minimize. To solve g(x) = h(x), minimize (g(x) - h(x))^2."
        return source.error(span(relation)[0], "This is an equation, not a function", mend)
    mend = "Type the expression to minimize. It may have a condition, as in x^2 if x < 0 else x."
    return source.error(span(relation)[0], "This is an inequality, not a function", mend)


class Reader:
    def __init__(self, source: Source, heading: Heading, scope: Scope) -> None:
        self.source = source
        self.heading = heading
        self.scope = scope
        self.letters: dict[str, tuple[int, int]] = {}
        self.factors = FactorReader(self)

    def read(self, syntax: Syntax) -> Node:
        self.scope.spend(1, syntax)
        if isinstance(syntax, Token):
            return self.leaf(syntax)
        children = syntax.children
        match rule(syntax):
            case "conditional":
                nodes = list(map(self.read, children[::2]))
                nodes[:-1:2], nodes[1::2] = nodes[1::2], nodes[:-1:2]
                return tree.cases(*nodes)
            case "ternary":
                return tree.cases(*map(self.read, children[::2]))
            case "rows":
                return self.rows(children[1::2])
            case "either" | "both":
                return tree.call("or" if rule(syntax) == "either" else "and", *map(self.read, children[::2]))
            case "denial":
                return tree.call("not", self.read(children[1]))
            case "comparison" | "terms":
                kind = Kind.TERMS if rule(syntax) == "terms" else Kind.COMPARE
                return Node(kind, list(map(self.read, children[::2])), list(map(str, children[1::2])))
            case "group":
                return self.group(children)
            case "fraction":
                top, bottom = map(self.read, children[1:])
                return (
                    tree.binary(top, "/", bottom)
                    if children[0] == "/"
                    else tree.call("binomial", top, bottom)
                )
            case "stretch" | "generator" | "member":
                start = span(children[1])[0]
                raise self.source.error(
                    start,
                    "A range of values can only be used in a sum",
                    f"For example, write sum(x^i, i, 1, 20) or {LIST_EXAMPLE}.",
                )
        return self.product(syntax)

    def leaf(self, token: Token) -> Node:
        text = str(token)
        start = span(token)[0]
        if token.type == "NUMBER":
            value = float(text)
            if math.isinf(value):
                raise self.too_large(token)
            if value == 0 and re.match(r"[0._]*[1-9]", text):
                self.source.hint(f"{self.source.quote(*span(token))} is too small to store and is read as 0.")
            return tree.literal(value)
        if token.type == "CONSTANT":
            return tree.constant(text)
        if node := self.scope.look_up(token, self.read):
            return node
        if text in ("e", "E") and not {"e", "E"}.intersection(self.heading.variables):
            return tree.constant("e")
        if len(split_index(text)[0]) > 1:  # the name of a loop, outside it
            raise unknown_word(self.source, start, self.source.text[slice(*span(token))])
        self.letters[text] = min(span(token), self.letters.get(text, span(token)))
        return Node(Kind.LETTER, name=text)

    def group(self, children: list[Syntax]) -> Node:
        if len(children) > 3:
            return read_entry(self, children)
        inside = self.read(children[1])
        if children[0] == "|" and tree.is_condition(inside):
            mend = "To join two conditions, write the word “or” between them."
            raise self.source.error(
                span(children[0])[0], "These bars |…| enclose a condition, not a number", mend
            )
        return tree.call(_ENCLOSURES[str(children[0])], inside) if children[0] in _ENCLOSURES else inside

    def rows(self, rows: list[Syntax]) -> Node:
        nodes: list[Node] = []
        for row in rows:
            value, _, condition = parts(row)
            if rule(condition) != "ELSE":
                nodes.append(self.read(condition))
            elif row is not rows[-1]:
                raise self.source.error(
                    span(condition)[0], "“otherwise” comes too early", "Put that row last."
                )
            nodes.append(self.read(value))
        return tree.cases(*nodes)

    def product(self, syntax: Syntax) -> Node:
        """Factors side by side rank with * and /, so that 1/2x is (1/2)x."""
        children = parts(syntax) if rule(syntax) == "product" else [syntax]
        operands: list[Node] = []
        operators: list[str] = []
        for index in range(0, len(children), 2):
            signs = []
            run = children[index]
            while rule(run) == "signed":
                sign, run = parts(run)
                signs.append(str(sign))
            waiting = deque(parts(run) if rule(run) == "run" else [run])
            factors = [self.factors.read(waiting.popleft(), waiting)]
            while waiting:
                factor = waiting.popleft()
                factors.append(pasted.restricted(self.source, factor, self.factors.read(factor, waiting)))
            for _ in range(signs.count("-")):
                factors[0] = tree.negate(factors[0])
            operator = str(children[index - 1]) if index else ""
            if index:
                ambiguity.check_operator(self.source, children[index - 2 : index + 1], factors)
            if operator in ("mod", "//"):
                left = tree.chain(Kind.PRODUCT, operands, operators)
                right = factors[0]
                quotient = tree.call("floor", tree.binary(left, "/", right))
                factors[0] = tree.call("mod", left, right) if operator == "mod" else quotient
                operands = []
                operators = []
            elif operator:
                operators.append(operator)
            operands += factors
            operators += ["*"] * (len(factors) - 1)
        node = tree.chain(Kind.PRODUCT, operands, operators)
        return self.finite(node, syntax) if operators else node

    def finite(self, node: Node, syntax: Syntax) -> Node:
        if node.depth > TREE_DEPTH:
            raise too_deep(self.source, span(syntax)[0])
        if overflows(node):
            raise self.too_large(syntax)
        return node

    def too_large(self, syntax: Syntax) -> InputError:
        start, end = span(syntax)
        fault = f"The number {self.source.quote(start, end)} is too large"
        return self.source.error(start, fault, "Keep numbers below 1.8e308.")

    def variables(self) -> tuple[str, ...]:
        variables = find_variables(self.source, self.heading.variables, self.letters)
        if self.heading.name and is_expression(self.heading.name, variables[0]):
            equals = self.heading.start - 1
            raise _not_a_function(self.source, Token("RELATION", "==", start_pos=equals, end_pos=equals + 1))
        return variables


def check_length(text: str) -> None:
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(
            f"The formula is too long: {len(text):,} characters, and the limit is {limits.FORMULA_LENGTH:,}. "
            "Shorten it, for example by writing similar terms as one sum(…).",
            text,
            limits.FORMULA_LENGTH,
        )
