"""The formula language. docs/formulas.md is its manual.

text ─▶ source ─▶ scanner ─▶ grammar ─▶ reader ─▶ tree ─▶ evaluate, latex, plain, derivative
"""

from univmin.reading.formulas.core import Formula, formula
from univmin.reading.formulas.fields import number
from univmin.reading.formulas.mismatch import derivative_mismatch
from univmin.reading.formulas.precise import MP

__all__ = ["MP", "Formula", "derivative_mismatch", "formula", "number"]
