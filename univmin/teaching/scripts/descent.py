"""The script of a descent."""

import math
from collections.abc import Callable

from univmin.base.wording import format_number, oriented, vector
from univmin.descending.record import DescentRecord, End, SearchedLine
from univmin.descending.searching import has_no_minimum
from univmin.methods import METHODS, title_of
from univmin.teaching.contract import (
    Explanation,
    LastingMark,
    Offer,
    Script,
    ShownRun,
    ShownStep,
    Table,
    TableRow,
    Teaching,
    Variable,
)
from univmin.teaching.descents import words
from univmin.teaching.descents.charts import DescentChart, chart_for
from univmin.teaching.descents.tables import written_lines
from univmin.teaching.fields import fields_of_run
from univmin.teaching.marks import Mark
from univmin.teaching.pictures.framing import Held
from univmin.teaching.pictures.outlines import TRAIL_LENGTH
from univmin.teaching.roles import STYLES
from univmin.teaching.scripts.beside import held_area
from univmin.teaching.scripts.painter import Painter
from univmin.teaching.scripts.run import code_lines, oriented_decision
from univmin.teaching.steps import Beat, Decision, Strip
from univmin.teaching.texts import text_of

_DIGITS = 7


def growing_path(
    descent: DescentRecord, chart: DescentChart, painter: Painter, step_of: Callable[[int], int] = int
) -> list[LastingMark]:
    """All its lines, and its latest corners. `step_of` gives the step that first shows a line."""
    lasting = []
    for number in range(1, len(descent.path)):
        gone = step_of(number + TRAIL_LENGTH) if number + TRAIL_LENGTH < len(descent.path) else None
        segment = painter.numbers([chart.segment("path", descent, number)])
        corner = painter.numbers([chart.dot("path", descent, number - 1, named=False)])
        lasting += [LastingMark(mark, step_of(number), None) for mark in segment]
        lasting += [LastingMark(mark, step_of(number), gone) for mark in corner]
    return lasting


def result_marks(descent: DescentRecord, chart: DescentChart) -> list[Mark]:
    last = len(descent.lines)
    if descent.end in (End.LEVEL, End.SETTLED):
        end = chart.dot("answer", descent, last, note="‹minimum|maximum›")
    else:
        end = chart.dot("point", descent, last, note="saddle point" if descent.end is End.SADDLE else "")
    if not last:
        return [end]
    endless = (
        chart.search_marks(descent, last, 0) if has_no_minimum(descent.lines[-1], descent.problem) else []
    )
    return [*endless, chart.dot("point", descent, 0), end]


def _offers(searched: SearchedLine) -> list[Offer]:
    """The search, after the search for its bracket if it had one. Earlier tries are left out."""
    runs = searched.runs[-2 if METHODS[searched.runs[-1].method].needs_bounds else -1 :]
    return [Offer(title_of(run), run.method, fields_of_run(run)) for run in runs]


def _numbers(descent: DescentRecord, number: int) -> dict[str, str]:
    """The variables, once this many lines have been searched."""
    numbers = {
        "p": vector(descent.path[number], _DIGITS),
        "f(p)": format_number(descent.values[number], _DIGITS),
    }
    if descent.problem.directions.use_gradient:
        numbers["‖∇f‖"] = format_number(math.hypot(*descent.problem.f.gradient(descent.path[number])))
    if number:
        searched = descent.lines[number - 1]
        numbers |= {"d": vector(searched.line.direction), "α": format_number(searched.alpha, _DIGITS)}
    return numbers | {"evaluations": f"{descent.costs[number]:,}"}


class _DescentScripter:
    def __init__(self, descent: DescentRecord, held: Held | None) -> None:
        self.descent = descent
        self.maximize = descent.problem.maximize
        self.chart = chart_for([descent], held_area(held))
        self.painter = Painter(self.maximize)
        statements = text_of("descent").pseudocode
        self.pseudocode = [each for each in statements if descent.problem.directions in each.labels]
        self.steps: list[ShownStep] = []
        self.explanations: list[Explanation] = []

    def show(self, beat: Beat, line: int, sentence: str, view: int, marks: list[Mark]) -> None:
        picture = self.painter.picture(view, marks)
        self.steps.append(ShownStep(beat, line, oriented(sentence, self.maximize), picture, ""))

    def explain(self, label: str, decision: Decision, lines_done: int, offers: list[Offer]) -> None:
        lit = [number for number, statement in enumerate(self.pseudocode) if label in statement.labels]
        said = oriented_decision(decision, self.maximize)
        self.explanations.append(
            Explanation(lit, said, (), _numbers(self.descent, lines_done), (), None, offers)
        )

    def add_line(self, number: int) -> None:
        descent = self.descent
        chart = self.chart
        searched = descent.lines[number - 1]
        view = chart.view_at(descent, number)
        marks = [*chart.search_marks(descent, number, view), chart.dot("point", descent, number - 1)]
        if not has_no_minimum(searched, descent.problem):
            end = chart.dot("best", descent, number, note=words.new_coordinates(descent, number))
            marks += [chart.segment("move", descent, number), end]
        self.show(Beat.DECIDE, number, words.line_sentence(descent, number), view, marks)
        self.explain(searched.choice, words.line_decision(descent, number), number, _offers(searched))

    def add_all(self) -> None:
        descent = self.descent
        self.show(Beat.CHOOSE, 0, words.opening_sentence(descent), 0, [self.chart.dot("best", descent, 0)])
        self.explain("start", words.opening_decision(descent), 0, [])
        for number in range(1, len(descent.path)):
            self.add_line(number)
        self.show(Beat.RESULT, 0, words.result_sentence(descent), 0, result_marks(descent, self.chart))
        self.explain("done", words.result_decision(descent), len(descent.lines), [])


def descent_script(descent: DescentRecord, held: Held | None = None) -> Script:
    problem = descent.problem
    scripter = _DescentScripter(descent, held)
    scripter.add_all()
    title = f"{problem.title} with {problem.search.title}"
    lasting = growing_path(descent, scripter.chart, scripter.painter)
    header, *rows = written_lines(descent)
    teaching = Teaching(
        pseudocode=code_lines(scripter.pseudocode, problem.maximize),
        where="",
        explanations=scripter.explanations,
        variables=[Variable(name, meaning, "") for name, meaning in text_of("descent").variables.items()],
        evaluations=Table((), ()),
        iterations=Table(header, [TableRow(cells, step, {}, None) for step, cells in enumerate(rows, 1)]),
        milestones=(),
        review=None,
        offers=(),
        iteration_name="line",
    )
    return Script(
        title=title,
        problem=problem.description,
        variable="p",
        function="f",
        step_count=len(scripter.steps),
        runs=[ShownRun(title, "", scripter.steps, (), lasting, Strip.NONE)],
        views=scripter.chart.views,
        marks=scripter.painter.marks,
        styles=STYLES,
        notices=descent.remarks,
        teaching=teaching,
    )
