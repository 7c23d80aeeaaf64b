"""The formula language. docs/formulas.md is its manual.

text ─▶ source ─▶ scanner ─▶ grammar ─▶ reader ─▶ tree ─▶ evaluate, latex, plain, derivative
"""

from univmin.formulas.core import Formula, formula
from univmin.formulas.fields import number
from univmin.formulas.mismatch import derivative_mismatch
from univmin.formulas.precise import MP

__all__ = ["MP", "Formula", "derivative_mismatch", "formula", "number"]
