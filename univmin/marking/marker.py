"""Marks one piece of working: reads it, names its columns, follows it, and says whether it is finished."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import counted, listed
from univmin.marking import own
from univmin.marking.columns import Reading, corrected, readings_of
from univmin.marking.headings import COUNTER, DECISIONS, LISTED, NEXT_BRACKET, Vocabulary, label
from univmin.marking.paths import Mark, Miss, Path, Slip
from univmin.marking.rules import RULES
from univmin.marking.rules.line_searches import with_coordinates
from univmin.marking.search import paths_through
from univmin.marking.sheet import Functions, Sheet, iterations_of
from univmin.marking.tables.closing import claims_in
from univmin.marking.tables.points import with_points_cut
from univmin.marking.tables.table import LEFT_END, Table, read_table
from univmin.marking.verdict import Marking, column_name, marking_of
from univmin.methods import aim_of, title_of
from univmin.reading.formulas import Line
from univmin.reading.linefiles.grid import quoted
from univmin.solving.events import Status
from univmin.solving.record import Record

# A layout is judged by this many rows, so that a slip further down has no say in it.
_ROWS_THAT_SHOW_THE_LAYOUT = 2
_PLACES_THAT_SHOW_A_LIST = 6
# Columns with unknown headings are read by a usual layout only if this share of their first cells fit it.
_FIT_UNDER_HEADINGS = 0.75
# Another book's opening may need this many more iterations to reach its stop.
_EXTRA_ROWS_OF_A_VARIANT = 3
# A table that shows only where each iteration starts may leave out the first, which the problem states.
_COLUMNS_OF_A_START = {COUNTER, "a", "b", "width", "x", "f(x)", "df(x)", "d2f(x)"}


class Marker:
    """Marks the working for one run. `own_tables` are the tables that the run's exports hold."""

    def __init__(self, run: Record, own_tables: Sequence[own.OwnTable] = ()) -> None:
        if run.method not in RULES:
            raise InputError(
                f"Working can be checked only for a method that minimizes f, not {title_of(run)}."
            )
        if run.problem.f is None:
            raise InputError(
                "Checking needs f, which this run does not have. Solve the problem again with f."
            )
        self.run = run
        self.rule = RULES[run.method]
        # Those of the surface, if the working may give the coordinates of its points.
        self.variables: tuple[str, ...] = ()
        if isinstance(run.problem.f, Line) and aim_of(run) == "step":
            if run.status is Status.UNDEFINED:
                raise InputError(f"This search takes no step, so there is no working to check. {run.message}")
            self.rule = with_coordinates(self.rule, run.problem.f)
            self.variables = run.problem.f.surface.variables
        self.functions = Functions(run.problem)
        self.own_tables = [table for table in own_tables if table]
        self.iterations = iterations_of(run)

    def mark(self, working: str | bytes, columns: Mapping[int, str | None] | None = None) -> Marking:
        table = with_points_cut(read_table(working), self.variables)
        words = Vocabulary(self.rule, table.headings, self.run.problem.variable)
        if not table.rows:
            return self._answer_alone(table.closing, words)
        as_run = None if columns else self._as_run(table, words)
        if as_run and as_run.verdict == "right":
            return as_run
        if len(table.rows) > limits.WORKING_ROWS:
            if as_run:
                return as_run
            raise InputError(f"The working may have at most {limits.WORKING_ROWS} rows.")

        reading, doubts = self._reading(table, words)
        if columns:
            reading = corrected(reading, columns, words)
            doubts = []
        _refuse_unreadable_cells(sheet := self._sheet(reading.without_empty_rows(), words))
        marking = self._by_hand(sheet, doubts)
        if marking.verdict != "right" and not columns and (line := self._as_an_answer(table)):
            answer = self._answer_alone((line, *table.closing), words)
            if answer.verdict == "right" or not _could_be_a_first_row(table, marking):
                return answer
        return as_run if as_run and as_run.slips < marking.slips else marking

    def _sheet(self, reading: Reading, words: Vocabulary) -> Sheet:
        return Sheet(self.run, self.functions, words, reading)

    def _as_run(self, table: Table, words: Vocabulary) -> Marking | None:
        points = [{LISTED: x} for x, _ in groupby(call.x for call in self.run.calls)]
        markings = []
        for working, own_table in (*((table, whole) for whole in self.own_tables), (table.as_list(), points)):
            is_list_of_table = working is not table and any(table.headings)
            keys = None if is_list_of_table else own.keys_for(working, own_table, self.run.problem.variable)
            if keys:
                sheet = self._sheet(own.reading_for(working, keys), words)
                markings.append(
                    marking_of(sheet, own.path_along(sheet, keys, own_table), "", list(table.remarks))
                )
        return min(markings, key=lambda marking: marking.slips, default=None)

    def _reading(self, table: Table, words: Vocabulary) -> tuple[Reading, list[str]]:
        """The header's reading, or the usual layout that the first rows fit. Also a sentence on any doubt."""
        *layouts, headed = readings_of(table, words)
        if bulleted := table.without_bullets():
            layouts += readings_of(bulleted, words)[:-1]
        layouts = [reading for reading in layouts if len(reading.table.rows) <= limits.WORKING_ROWS]
        if not layouts:
            return headed, []
        fits = {index: self._fit(reading, words) for index, reading in enumerate(layouts)}
        best = max(fits, key=fits.__getitem__)
        if None not in headed.roles:
            return (layouts[best] if fits[best] > self._fit(headed, words) else headed), []
        if any(table.headings) and fits[best] < _FIT_UNDER_HEADINGS:
            return headed, []
        if fits[best] == 0 and not layouts[best].is_list:
            return headed, []
        rivals = [layouts[index] for index in fits if index != best and fits[index] == fits[best]]
        rivals = [rival for rival in rivals if rival.roles != layouts[best].roles]
        doubts = [f"They could also be read as {_roles_in_words(rivals[0])}."] if rivals else []
        return layouts[best], doubts

    def _fit(self, reading: Reading, words: Vocabulary) -> float:
        """The share of the first rows' guessed cells that are as the layout would have them."""
        is_plain_list = reading.roles == (LISTED,)
        rows = _PLACES_THAT_SHOW_A_LIST if is_plain_list else _ROWS_THAT_SHOW_THE_LAYOUT
        path = self._best_path(self._sheet(reading, words), rows)
        columns = reading.guessed or range(len(reading.roles))
        judged = {
            (row, column)
            for row, cells in enumerate(reading.table.rows[:rows])
            for column in columns
            if reading.roles[column] != COUNTER and not cells[column].is_blank
        }
        fitting = {mark[:2] for marks in path.marks for mark in marks if mark.status == "right"}
        return len(judged & fitting) / len(judged) if judged else 1.0

    def _best_path(self, sheet: Sheet, rows: int | None = None) -> Path:
        paths = paths_through(sheet, rows)
        if set(sheet.columns) <= _COLUMNS_OF_A_START:
            paths += paths_through(sheet, rows, skipped=1)
        # A decision that no cell shows to be wrong is taken to be right.
        paths = [path for path in paths if path.hidden_slip is None] or paths
        return min(paths, key=lambda path: (path.slip_count, bool(self._shortfall(path)), path.cost))

    def _by_hand(self, sheet: Sheet, doubts: list[str]) -> Marking:
        reading = sheet.reading
        remarks = list(reading.table.remarks)
        if reading.guessed and reading.roles != (LISTED,):
            remarks += [f"The columns were read as {_roles_in_words(reading)}.", *doubts]
        if not sheet.rows or not set(sheet.columns) - {COUNTER}:
            return marking_of(sheet, Path(), "It shows no iteration that could be followed.", remarks)
        path = replace(self._best_path(sheet), hidden_slip=None)
        if not path.is_complete:
            # A last row may give only the final bracket or point.
            marks = [
                [mark for mark in marks if mark.status != "missing" or mark.row < len(sheet.rows) - 1]
                for marks in path.marks
            ]
            path.marks = tuple(marks)
        if path.slips:
            path = _beside_the_method(sheet, path)
        return marking_of(sheet, path, self._shortfall(path), remarks)

    def _shortfall(self, path: Path) -> str:
        """Why the working is unfinished, or "" if it is not."""
        if path.left_out:
            iterations = "iteration" if len(path.left_out) == 1 else "iterations"
            return f"It leaves out {iterations} {listed(map(str, path.left_out))}."
        done = path.iterations - (not path.is_complete)
        # The standing after the last iteration that was written down.
        standings = path.standings if path.is_complete else path.standings[:-1]
        if any(standing.may_stop for standing in standings):
            return ""
        shown = f"It shows {counted(done, 'iteration')}"
        if self.rule.stops_itself and self.run.status is Status.CONVERGED:
            return f"{shown}, and the method has not yet met its stopping rule."
        if done >= self.iterations:
            return ""
        if "iterations" in self.run.problem.options:
            return f"{shown} of {self.iterations}."
        return (
            f"{shown}, and the problem as it is posed takes {self.iterations}. "
            "If fewer were asked for, set the iterations or the tolerance."
        )

    def _as_an_answer(self, table: Table) -> str:
        """One number or one bracket may be the last one, and not the first. Gives it as a closing line."""
        cells = [cell for row in table.rows for cell in row if cell.number]
        if len(table.rows) != 1 or len(cells) > 2 or self.iterations > limits.WORKING_ROWS:
            return ""
        named = [
            f"{heading} = {cell.text}" for heading, cell in zip(table.headings, table.rows[0], strict=True)
        ]
        is_bracket = len(cells) == 2 and not any(
            heading.lower().startswith("f") for heading in table.headings
        )
        line = f"[{cells[0].text}; {cells[1].text}]" if is_bracket else ", ".join(named).lstrip(" =")
        return line if claims_in(line) else ""

    def _answer_alone(self, lines: tuple[str, ...], words: Vocabulary) -> Marking:
        if self.iterations > limits.WORKING_ROWS:
            raise InputError(f"An answer alone can be checked for at most {limits.WORKING_ROWS} iterations.")
        sheet = self._sheet(Reading(Table((), (), lines), ()), words)
        iterations = max(self.iterations, 1)
        if self.rule.stops_itself and self.run.status is Status.CONVERGED:
            iterations += _EXTRA_ROWS_OF_A_VARIANT
        final = min(paths_through(sheet, skipped=iterations), key=lambda path: path.cost)
        return marking_of(sheet, final, "", ["It was read as the final answer, with no working."])


def _could_be_a_first_row(table: Table, marking: Marking) -> bool:
    """Two bare numbers are more likely the first two points than a wrong bracket."""
    is_right_so_far = not any(cell.status in ("wrong", "unchecked") for row in marking.rows for cell in row)
    return is_right_so_far or (len(table.headings) > 1 and LEFT_END not in table.headings[0])


def _beside_the_method(sheet: Sheet, path: Path) -> Path:
    """Tells the cells that only follow from a slip, and finds the point in which a wrong decision shows."""
    start = Path(conventions=path.conventions, explains_slips=False)
    methods = min(paths_through(sheet, None, path.skipped, start), key=lambda path: path.cost)
    astray = {mark[:2] for marks in methods.marks for mark in marks if mark.status == "wrong"}
    first, *later = path.slips_in_order

    def marked(mark: Mark) -> Mark:
        follows = mark.status == "right" and mark[:2] in astray and mark.row >= first.row
        return mark._replace(status="follows", note="It follows from your earlier slip.") if follows else mark

    if first.miss is None and (first.is_decision or first.is_habit):
        first = first._replace(miss=_point_astray(sheet, methods, first))
    return replace(path, slips=(first, *later), marks=tuple(list(map(marked, row)) for row in path.marks))


def _point_astray(sheet: Sheet, methods: Path, slip: Slip) -> Miss | None:
    """The slip's own cell if it holds a point. A decision in words shows among the next row's points."""
    misses = [other.miss for other in methods.slips_in_order if other.miss and not other.miss.of_function]
    misses = [miss for miss in misses if miss.row <= slip.row + 1]
    if not misses:
        return None
    miss = next((miss for miss in misses if miss[:2] == slip[:2]), misses[0])
    wanted = {other.column: other.wanted for other in misses if other.row == miss.row}
    for roles in (("a", "b"), NEXT_BRACKET):
        cells = {sheet.columns.get(role, -1): sheet.cell(miss.row, role) for role in roles}
        ends = {column: cell.number.value for column, cell in cells.items() if cell and cell.number}
        if slip.is_decision and len(ends) == 2 and miss.column in ends:
            right_ends = (wanted.get(column, end) for column, end in ends.items())
            return miss._replace(brackets=(tuple(ends.values()), tuple(right_ends)))
    return miss


def _roles_in_words(reading: Reading) -> str:
    return listed(label(role) if role else "unknown" for role in reading.roles)


def _refuse_unreadable_cells(sheet: Sheet) -> None:
    for row, cells in enumerate(sheet.rows, 1):
        for column, (cell, role) in enumerate(zip(cells, sheet.reading.roles, strict=True)):
            if role not in (None, COUNTER, *DECISIONS) and cell.number is None and not cell.is_blank:
                raise InputError(
                    f"Row {row}, {column_name(sheet, column)}: {quoted(cell.text)} is not a number. "
                    "Write it as 1.146, 1,146 or 0 + 0.382·3 = 1.146."
                )
