"""The formula language. docs/formulas.md is its manual.

text/ ─▶ tokens/ ─▶ parsing/ ─▶ tree.py ─▶ values/, writing/, derivative/

names.py holds the words of the language, and core.py joins the steps into a Formula.
A Surface is a formula in several variables, and a Line is the Formula of a line through one.
"""

from univmin.reading.formulas.core import Formula, formula
from univmin.reading.formulas.fields import number
from univmin.reading.formulas.lines import Line, line
from univmin.reading.formulas.mismatch import derivative_mismatch
from univmin.reading.formulas.surfaces import PointNeeded, Surface, Vector, formula_or_surface, surface
from univmin.reading.formulas.values.precise import MP

__all__ = [
    "MP",
    "Formula",
    "Line",
    "PointNeeded",
    "Surface",
    "Vector",
    "derivative_mismatch",
    "formula",
    "formula_or_surface",
    "line",
    "number",
    "surface",
]
