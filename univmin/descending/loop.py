"""One line after another."""

import math

from univmin.base import limits
from univmin.descending.directions import RULES
from univmin.descending.problem import DescentProblem
from univmin.descending.record import DescentRecord, End, SearchedLine
from univmin.descending.searching import has_no_minimum, search_line
from univmin.descending.verdict import verdict_on

# A point has run away once it is this many times as far out as the start, or as 1.
_RUN_AWAY = 1e30
# In operations, for each part of f's formula: what it takes to make φ alone, with φ′, and with φ″ too.
_COSTS_OF_A_PART = (1_000, 3_000, 6_000)


def _operations(problem: DescentProblem, line: SearchedLine) -> int:
    """Roughly. A Hessian takes as long as one evaluation for each of its entries."""
    parts = sum(1 for _ in problem.f.tree.walk())
    evaluations = line.cost + len(problem.start) ** 2
    return parts * _COSTS_OF_A_PART[problem.search.derivatives] + evaluations * problem.f.cost


def _search_lines(problem: DescentProblem, lines: list[SearchedLine]) -> End:
    """Adds each line to `lines`, and says why there are no more."""
    rule = RULES[problem.directions](problem)
    farthest = _RUN_AWAY * max(math.hypot(*problem.start), 1)
    spent = 0
    point = problem.start
    try:
        heading = next(rule)
        while len(lines) < (problem.lines or limits.USUAL_DESCENT_LINES):
            if spent > limits.DESCENT_COST:
                return End.OUT_OF_TIME
            lines.append(search_line(problem, point, heading))
            spent += _operations(problem, lines[-1])
            point = lines[-1].end
            if has_no_minimum(lines[-1], problem) or math.hypot(*point) > farthest:
                return End.UNBOUNDED
            heading = rule.send(point)
    except StopIteration as stop:
        return End(stop.value)
    return End.LINES_DONE if problem.lines else End.OUT_OF_LINES


def run_descent(problem: DescentProblem) -> DescentRecord:
    lines: list[SearchedLine] = []
    end = _search_lines(problem, lines)
    path = [problem.start, *(line.end for line in lines)]
    return DescentRecord(problem, tuple(lines), verdict_on(problem, path, end))
