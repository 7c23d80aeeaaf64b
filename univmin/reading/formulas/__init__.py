"""The formula language. docs/formulas.md is its manual.

text/ ─▶ tokens/ ─▶ parsing/ ─▶ tree.py ─▶ values/, writing/, derivative/

names.py holds the words of the language, and core.py joins the steps into a Formula.
"""

from univmin.reading.formulas.core import Formula, constants_of, formula
from univmin.reading.formulas.fields import number
from univmin.reading.formulas.mismatch import derivative_mismatch
from univmin.reading.formulas.values.precise import MP

__all__ = ["MP", "Formula", "constants_of", "derivative_mismatch", "formula", "number"]
