"""A variant's worked solution: the table, each iteration's arithmetic, and the answer."""

from dataclasses import dataclass

from univmin.methods import METHODS
from univmin.practice.arithmetic import ARITHMETIC, Iteration
from univmin.practice.question import DECIMALS, equation_of, gives_bracket, question_of
from univmin.practice.variants import Variant
from univmin.reading.formulas import formula
from univmin.teaching.tables import Cell, for_readers

ROUNDING_NOTE = "This was worked with all digits. If you round as you go, your last digits may differ."


@dataclass(frozen=True)
class Solution:
    # Those that the method uses, as LaTeX.
    derivatives: list[str]
    # Under the question's headings.
    rows: list[list[str]]
    # The lines of each iteration's working.
    iterations: list[list[str]]
    # Each part of the answer, by its name.
    answer: dict[str, str]

    @property
    def answer_in_words(self) -> str:
        return ", ".join(f"{name} = {value}" for name, value in self.answer.items())


def solution_of(variant: Variant) -> Solution:
    columns = ["iteration", *question_of(variant).columns]
    rows = [[_written(row[key]) for key in columns] for row in variant.table]
    return Solution(_derivatives(variant), rows, _iterations(variant), _answer(variant))


def _written(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{round(cell, DECIMALS) + 0.0:.{DECIMALS}f}".replace("-", "−")
    return str(for_readers(cell))


def _derivatives(variant: Variant) -> list[str]:
    f = formula(variant.fields["f"])
    derivatives = []
    for order in range(1, METHODS[variant.method].derivatives + 1):
        f = f.derivative
        derivatives.append(equation_of(f, order))
    return derivatives


def _iterations(variant: Variant) -> list[list[str]]:
    f = formula(variant.fields["f"])
    points = [x for x, _ in variant.run.evaluations]
    return [
        ARITHMETIC[variant.method](Iteration(number, row, f, variant.run.problem.options, points))
        for number, row in enumerate(variant.table, 1)
    ]


def _answer(variant: Variant) -> dict[str, str]:
    run = variant.run
    answer = {"x": _written(float(run.x)), "f(x)": _written(float(run.fun))}
    if METHODS[variant.method].aim == "step":
        answer = {"α": _written(variant.table[-1]["alpha"]), **answer}
    if gives_bracket(variant.method) and run.bracket:
        answer["final bracket"] = f"[{', '.join(_written(float(end)) for end in run.bracket)}]"
    return answer
