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
# Making the formula of φ takes about as long as so many evaluations.
_COST_OF_A_LINE = 200


def _search_lines(problem: DescentProblem, lines: list[SearchedLine]) -> End:
    """Adds each line to `lines`, and says why there are no more."""
    rule = RULES[problem.directions](problem)
    farthest = _RUN_AWAY * max(math.hypot(*problem.start), 1)
    affordable = limits.RUN_COST / problem.f.cost
    point = problem.start
    try:
        heading = next(rule)
        while len(lines) < (problem.lines or limits.USUAL_DESCENT_LINES):
            if affordable < 0:
                return End.OUT_OF_TIME
            lines.append(search_line(problem, point, heading))
            affordable -= _COST_OF_A_LINE + lines[-1].cost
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
