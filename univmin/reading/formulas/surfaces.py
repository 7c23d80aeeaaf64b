"""A formula in several variables, with its gradient and its Hessian."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.reading.formulas.core import Array, Formula, check_text, derivative_of, formula
from univmin.reading.formulas.parsing.reader import Parsed, read_formula
from univmin.reading.formulas.parsing.variables import in_natural_order, several_variables
from univmin.reading.formulas.text.source import Source
from univmin.reading.formulas.tree import Node
from univmin.reading.formulas.values import arrays, scalar
from univmin.reading.formulas.values.cost import measure, measure_sampling
from univmin.reading.formulas.values.evaluate import Program, build
from univmin.reading.formulas.writing.latex import latex
from univmin.reading.formulas.writing.plain import plain

Vector = tuple[float, ...]


class PointNeeded(InputError):
    """A formula in several variables came without a point to search from."""


class Surface:
    """A function of a point, whose coordinates are in the order of `variables`. It is NaN where undefined."""

    def __init__(self, source: Source, parsed: Parsed) -> None:
        self.text = source.typed
        self.tree = parsed.tree
        self.variables = parsed.variables if parsed.are_declared else in_natural_order(parsed.variables)
        self.hints = tuple(source.hints)
        self.constants = parsed.constants
        self.stated_maximize = parsed.stated.maximize
        self.stated_limits = parsed.stated.limits
        self.cost = measure(self.tree)
        self._source = source
        self._parsed = parsed
        self._value = self._build(self.tree)

    def __repr__(self) -> str:
        return f"surface({self.text!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return surface, (self.text,)

    def __call__(self, point: Sequence[float]) -> float:
        return _at(self._value, point)

    def gradient(self, point: Sequence[float]) -> Vector:
        return tuple(_at(slope, point) for slope in self._gradient)

    def hessian(self, point: Sequence[float]) -> tuple[Vector, ...]:
        return tuple(tuple(_at(entry, point) for entry in row) for row in self._hessian)

    def sample(self, *coordinates: ArrayLike) -> Array:
        """Takes one array for each variable. They are broadcast, so a row and a column give a grid."""
        given = [np.asarray(values, dtype=np.float64) for values in coordinates]
        shape = np.broadcast(*given).shape
        with np.errstate(all="ignore"):
            return np.array(np.broadcast_to(self._values(given), shape), dtype=np.float64)

    @lazy
    def sampling_cost(self) -> int:
        return measure_sampling(self.tree)

    @lazy
    def latex(self) -> str:
        return latex(self.tree)

    @lazy
    def plain(self) -> str:
        return plain(self.tree)

    def point_needed(self) -> PointNeeded:
        """Names the variables and points at the second, in case that is a slip."""
        remedy = "To search along a line, give the point that it goes “through”, and a direction if you like."
        error = several_variables(self._source, self._parsed.variables, self._parsed.letters, remedy)
        return PointNeeded(str(error), error.text, error.position)

    def _build(self, tree: Node) -> Program:
        return build(tree, scalar.DOUBLE, self.variables)

    def _partials(self, tree: Node) -> list[Node]:
        return [derivative_of(tree, variable) for variable in self.variables]

    @lazy
    def _values(self) -> Program:
        return build(self.tree, arrays.DOUBLES, self.variables)

    @lazy
    def _slopes(self) -> list[Node]:
        return self._partials(self.tree)

    @lazy
    def _gradient(self) -> list[Program]:
        return [self._build(slope) for slope in self._slopes]

    @lazy
    def _hessian(self) -> list[list[Program]]:
        return [[self._build(entry) for entry in self._partials(slope)] for slope in self._slopes]


def _at(program: Program, point: Sequence[float]) -> float:
    return float(program([float(coordinate) for coordinate in point]))


def surface(text: str) -> Surface:
    """Reads a formula in one variable or several."""
    check_text(text)
    return _read(text)


@lru_cache(maxsize=256)
def _read(text: str) -> Surface:
    source = Source(text)
    parsed = read_formula(source)
    if len(parsed.variables) > limits.VARIABLES:
        start, _ = parsed.letters.get(parsed.variables[limits.VARIABLES], (0, 0))
        fault = f"The formula has {len(parsed.variables)} variables, and the limit is {limits.VARIABLES}"
        raise source.error(start, fault, "Give some of them values, as in “where a = 2”.")
    return Surface(source, parsed)


def formula_or_surface(text: str) -> Formula | Surface:
    """What was typed: a Formula if it has one variable, and a Surface if it has several."""
    check_text(text)
    return _read_either(text)


@lru_cache(maxsize=256)
def _read_either(text: str) -> Formula | Surface:
    """A page asks many times, and `formula` does not remember what it has refused."""
    try:
        return formula(text)
    except InputError:
        if len(surface(text).variables) == 1:
            raise
        return surface(text)
