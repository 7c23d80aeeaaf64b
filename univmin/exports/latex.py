"""A table as a LaTeX `tabular` that needs no package."""

import re

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.teaching.tables import written_iterations
from univmin.teaching.walkthrough import Walkthrough

_SPELLED = str.maketrans(
    {
        **{letter: f"\\{letter}" for letter in "&%$#_{}"},
        **{chr(0x2080 + digit): f"$_{digit}$" for digit in range(10)},
        "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
        "<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "*": "{*}",
        "−": "$-$", "′": "$'$", "″": "$''$", "α": r"$\alpha$", "∞": r"$\infty$", "–": "--", "’": "'",
    }
)  # fmt: skip
_NUMBER = re.compile(r"(−?[\d.]+)(?:e\+?([-−]?\d+))?")


def _cell(text: str) -> str:
    if number := _NUMBER.fullmatch(text):
        power = rf"\times10^{{{number[2]}}}" if number[2] else ""
        return f"${number[1]}{power}$".replace("−", "-")
    spelled = " ".join(text.split()).translate(_SPELLED)
    return re.sub(r"\bx\\_([cn])\b", r"x$_\1$", spelled).replace("$$", "${}$")


def latex_table(result: Result) -> str:
    if isinstance(result, RaceRecord):
        table = [row[:-1] for row in result.results()]
    else:
        table = written_iterations(Walkthrough(result)) or [["iteration"]]
    header, *body = (" & ".join(map(_cell, row)) + r" \\" for row in table)
    lines = [rf"\begin{{tabular}}{{{'r' * len(table[0])}}}", r"\hline", header, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])
