"""A formula as the rest of the app sees it."""

import math
import re
from functools import lru_cache
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.reading.formulas.derivative import kinks
from univmin.reading.formulas.names import split_index
from univmin.reading.formulas.parsing.reader import Constant, check_length, read_formula
from univmin.reading.formulas.parsing.stated import NOTHING_STATED, Stated
from univmin.reading.formulas.parsing.variables import only_variable
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Kind, Node
from univmin.reading.formulas.values import arrays, scalar
from univmin.reading.formulas.values.cost import measure, measure_sampling
from univmin.reading.formulas.values.evaluate import Arithmetic, Program, build
from univmin.reading.formulas.values.precise import LOCK, MP, PRECISE
from univmin.reading.formulas.writing.latex import latex
from univmin.reading.formulas.writing.plain import plain

Array = NDArray[np.float64]


class Formula:
    """A function of one variable. Evaluating it never raises: it is NaN where undefined."""

    # What the function is called.
    letter = "f"

    def __init__(
        self,
        tree: Node,
        variable: str,
        text: str,
        hints: tuple[str, ...] = (),
        constants: tuple[Constant, ...] = (),
        doubts: tuple[str, ...] = (),
        stated: Stated = NOTHING_STATED,
    ) -> None:
        self.tree = tree
        self.variable = variable
        self.text = text
        # Without the remark on a missing variable, which a number or a typed derivative may well lack.
        self.reading_hints = hints
        self.hints = hints if tree.letters else (*hints, _no_variable(text))
        self.doubts = doubts  # the hints that do more than state a convention
        self.constants = constants  # those that are plain numbers, with their places in the text
        # What a pasted problem says beside its formula. Each is None if it says nothing.
        self.stated_maximize = stated.maximize
        self.stated_limits = stated.limits.get(variable)  # with an infinite end for x > 0
        self.cost = measure(tree)
        self._double = self._build(scalar.DOUBLE)

    def __repr__(self) -> str:
        return f"formula({self.text!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return formula, (self.text,)

    @overload
    def __call__(self, x: float) -> float: ...
    @overload
    def __call__(self, x: Array) -> Array: ...
    def __call__(self, x: float | Array) -> float | Array:
        if isinstance(x, np.ndarray | list | tuple):
            return self.sample(np.asarray(x, dtype=np.float64))
        value: float = self._double([float(x)])
        return value

    def single(self, x: float) -> float:
        """The value with every operation rounded to float32."""
        return float(self._single([scalar.to_single(float(x))]))

    def sample(self, xs: Array, single: bool = False) -> Array:
        with np.errstate(all="ignore"):
            points = np.asarray(xs, dtype=np.float64)
            values = self._singles([arrays.to_singles(points)]) if single else self._doubles([points])
            return np.array(np.broadcast_to(values, points.shape), dtype=np.float64)

    def precise(self, x: Any) -> Any:
        """The value at 60 digits, as an `MP.mpf`."""
        with LOCK:
            return self._precise([MP.mpf(float(x) if isinstance(x, np.generic) else x)])

    @lazy
    def sampling_cost(self) -> int:
        """Like `cost`, but true to the time that `sample` takes for each point."""
        return measure_sampling(self.tree)

    @lazy
    def latex(self) -> str:
        return self.typeset(self.tree)

    def typeset(self, node: Node) -> str:
        """The LaTeX of this formula's tree, or of its derivative's."""
        return latex(node)

    @property
    def stated_bounds(self) -> tuple[float, float] | None:
        """The stated interval, if both of its ends are finite."""
        ends = self.stated_limits
        return ends if ends and all(map(math.isfinite, ends)) else None

    @property
    def has_index(self) -> bool:
        """Whether the variable is a letter with an index, such as x1."""
        return bool(split_index(self.variable)[1])

    @lazy
    def plain(self) -> str:
        text = _as_text(self.tree, self.variable)
        # Lists and names, written out, can be too long to read back.
        return text if len(text) <= limits.FORMULA_LENGTH else self.text.strip()

    @lazy
    def kink_notes(self) -> tuple[str, ...]:
        return kinks.kink_notes(self.tree, self.variable)

    @lazy
    def derivative(self) -> "Formula":
        return _Derivative(derivative_of(self.tree, self.variable), self)

    def _build(self, arithmetic: Arithmetic) -> Program:
        return build(self.tree, arithmetic, (self.variable,))

    @lazy
    def _single(self) -> Program:
        return self._build(scalar.SINGLE)

    @lazy
    def _doubles(self) -> Program:
        return self._build(arrays.DOUBLES)

    @lazy
    def _singles(self) -> Program:
        return self._build(arrays.SINGLES)

    @lazy
    def _precise(self) -> Program:
        return self._build(PRECISE)


class _Derivative(Formula):
    """Also has a value at the corners where its own formula gives 0/0."""

    def __init__(self, tree: Node, function: Formula) -> None:
        self.function = function
        self.letter = function.letter
        super().__init__(tree, function.variable, _as_text(tree, function.variable))
        self.hints = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self.function, "derivative")

    def typeset(self, node: Node) -> str:
        return self.function.typeset(node)

    def _build(self, arithmetic: Arithmetic) -> Program:
        by_rule = super()._build(arithmetic)
        function = self.function._build(arithmetic)  # noqa: SLF001

        def at(x: Any) -> Any:
            return function([arithmetic.number(x)])

        def one_point(values: list[Any]) -> Any:
            slope = by_rule(values)
            return (
                slope if abs(slope) < math.inf else arithmetic.number(kinks.mend_slope(slope, at, values[0]))
            )

        def many_points(values: list[Any]) -> Any:
            slopes = np.array(np.broadcast_to(by_rule(values), np.shape(values[0])), dtype=np.float64)
            broken = ~np.isfinite(slopes)
            if broken.any():
                slopes[broken] = arithmetic.number(kinks.mend_slopes(slopes[broken], at, values[0][broken]))
            return slopes

        return many_points if arithmetic.select else one_point


def derivative_of(tree: Node, variable: str) -> Node:
    from univmin.reading.formulas.derivative.chain import differentiate  # SymPy takes a while to load.

    slope = differentiate(tree, variable)
    try:
        measure(slope)
    except InputError:
        message = "The derivative is too large to evaluate. Use fewer terms, or a method without derivatives."
        raise InputError(message) from None
    return slope


def _no_variable(text: str) -> str:
    sentence = "The formula has no variable, so its value is the same everywhere."
    if letter := re.search(r"(?<![A-Za-z])(?<![\d.](?=[eE][-+]?\d))[eE](?![A-Za-z])", text):
        return (
            f"{sentence} {letter[0]} is read as 2.718…; to make it the variable, begin with f({letter[0]}) =."
        )
    return sentence


def _as_text(tree: Node, variable: str) -> str:
    text = f"({plain(tree)})" if tree.kind is Kind.COMPARE else plain(tree)  # bare, it would be an equation
    return f"f({variable}) = {text}" if variable in ("e", "E") else text


def check_text(text: object) -> None:
    if not isinstance(text, str):
        raise InputError(f'A formula must be text, such as "x^2 - 2x", not {type(text).__name__}.')
    check_length(text)


def formula(text: str) -> Formula:
    """Reads a formula, or raises an InputError that says where the fault is and how to mend it."""
    check_text(text)
    return _read(text)


@lru_cache(maxsize=256)
def _read(text: str) -> Formula:
    source = Source(text)
    parsed = read_formula(source)
    variable = only_variable(source, parsed.variables, parsed.letters, parsed.are_declared)
    try:
        return Formula(
            parsed.tree,
            variable,
            text,
            tuple(source.hints),
            parsed.constants,
            tuple(source.doubts),
            parsed.stated,
        )
    except InputError as error:
        series = re.search("sum|prod|[∑∏]", source.text, re.IGNORECASE)
        raise InputError(str(error), text, source.origins[series.start() if series else 0]) from None
