"""Each method as it is worked by hand, one row at a time, with the variants of other books."""

from univmin.marking.rules import (
    bisection,
    bracket,
    brent,
    cubic,
    grid,
    halving,
    line_searches,
    newton,
    parabolas,
    powell,
    section,
    shubert,
)

RULES = {
    "golden": section.GOLDEN_SECTION,
    "fibonacci": section.FIBONACCI,
    "dichotomous": section.DICHOTOMOUS,
    "grid": grid.GRID,
    "halving": halving.HALVING,
    "parabolic": parabolas.SUCCESSIVE,
    "quadratic": parabolas.QUADRATIC_FIT,
    "brent": brent.BRENT,
    "powell": powell.POWELL,
    "bisection": bisection.BISECTION,
    "secant": newton.SECANT,
    "newton": newton.NEWTON,
    "cubic": cubic.CUBIC,
    "bracket": bracket.BRACKET,
    "armijo": line_searches.ARMIJO,
    "wolfe": line_searches.WOLFE,
    "shubert": shubert.SHUBERT,
}
