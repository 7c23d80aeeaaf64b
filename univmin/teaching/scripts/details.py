"""What stands behind Details: the variables, and the two tables."""

import math

from univmin.base.wording import format_number, oriented
from univmin.teaching.contract import PointValue, Table, TableRow, Variable
from univmin.teaching.scripts.painter import own_value
from univmin.teaching.steps import Step
from univmin.teaching.tables import orders_evaluated, written_evaluations, written_iterations
from univmin.teaching.texts import text_for
from univmin.teaching.walkthrough import Walkthrough

# The options whose letters are not their names.
_LETTERS = {"lipschitz": "L", "c1": "c₁", "c2": "c₂"}
# In the table of evaluations, the values come after the number and x.
_FIRST_VALUE_CELL = 2


def variables_of(walkthrough: Walkthrough) -> list[Variable]:
    problem = walkthrough.run.problem
    settings = {}
    for name, value in problem.options.items():
        if type(value) in (float, int):
            suffix = ", by default" if name in problem.defaults else ""
            written = f"{value:,}" if isinstance(value, int) else format_number(value, 3)
            settings[_LETTERS.get(name, name)] = written + suffix
    return [
        Variable(
            oriented(name, problem.maximize), oriented(meaning, problem.maximize), settings.get(name, "")
        )
        for name, meaning in text_for(problem).variables.items()
    ]


def point_values(step: Step, sign: int) -> list[PointValue]:
    return [
        PointValue(
            point.name,
            point.x,
            None if point.f is None else own_value(point.f, sign),
            None if point.slope is None else own_value(point.slope, sign),
        )
        for point in step.points
        if math.isfinite(point.x)
    ]


def written_numbers(step: Step) -> dict[str, str]:
    return {
        name: value if isinstance(value, str) else format_number(value)
        for name, value in step.numbers.items()
    }


def evaluation_table(walkthrough: Walkthrough) -> Table:
    header, *body = written_evaluations(walkthrough)
    orders = orders_evaluated(walkthrough)
    rows = []
    for point, cells in zip(walkthrough.points, body, strict=True):
        if point.steps:
            first = min(point.steps.values())
            later = {
                str(_FIRST_VALUE_CELL + orders.index(order)): step
                for order, step in point.steps.items()
                if step > first
            }
            rows.append(TableRow(cells, first, later, point.x))
    return Table(header, rows)


def iteration_table(walkthrough: Walkthrough) -> Table:
    header, *body = written_iterations(walkthrough) or [[]]
    # Of the iterations that a long run passes over, one stands for all.
    by_step = {iteration.step: cells for iteration, cells in zip(walkthrough.iterations, body, strict=True)}
    return Table(header, [TableRow(cells, step, {}, None) for step, cells in by_step.items()])
