"""What the built-in lessons state, worked out again from their runs or from the mathematics.

Each module has NUMBERS and FORMULAS. NUMBERS gives, by lesson and part, a function of the part's result that
returns its numbers in the order of reading: title, text, prompt, choices, explanations. FORMULAS says of a
formula's LaTeX whether it is true. The digits of such a formula are not among a part's numbers.
"""

from tests.teaching.stated import descents, earlier, extras, fitting, intervals, lines, slopes, speed

_MODULES = (intervals, fitting, slopes, speed, descents, lines, extras, earlier)
NUMBERS = {place: numbers for module in _MODULES for place, numbers in module.NUMBERS.items()}
# A formula at the end of a sentence holds the punctuation.
FORMULAS = {latex.rstrip(".,"): holds for module in _MODULES for latex, holds in module.FORMULAS.items()}
