"""The columns that sum a row up, in any method's table: the width, the new bracket and the error."""

from univmin.marking.decisions import discarded_part
from univmin.marking.headings import COUNTER, DISCARDED_PART, NEXT_BRACKET
from univmin.marking.pen import Expected
from univmin.marking.rounding import Value, distance, exactly, middle, worked
from univmin.marking.row import Row


def mark_summaries(row: Row) -> None:
    pen = row.pen
    bracket = row.standing.bracket
    for roles, ends in ((NEXT_BRACKET, bracket), (DISCARDED_PART, discarded_part(row))):
        earlier = len(pen.path.slips)
        for role, end in zip(roles, ends or (), strict=False):
            if (cell := pen.sheet.cell(row.index, role)) and cell.number:
                pen.compare(row.index, pen.sheet.columns[role], cell, Expected([end], is_point=True))
                pen.path.is_complete = True
        # To name the wrong interval is one slip, although both its ends differ.
        pen.path.slips = pen.path.slips[: earlier + 1]
    if "width" in pen.sheet.columns and (widths := _widths(row)):
        row.number("width", *widths)
    if "|slope|" in pen.sheet.columns:
        points = (row.values.get("x", row.standing.latest.x), row.standing.latest.x)
        row.number("|slope|", *(worked(lambda x: abs(pen.sheet.functions.at(x, 1)), x) for x in points))
    # In the first row there may be nothing yet to estimate the error from.
    is_due = pen.path.iterations > 0
    if "error" in pen.sheet.columns:
        row.number("error", *(error for error, _ in _errors(row)), is_due=is_due)
    if "error %" in pen.sheet.columns:
        shares = (worked(lambda error, x: 100 * error / abs(x), *pair) for pair in _errors(row))
        row.number("error %", *shares, is_due=is_due)


def read_first_bracket(row: Row) -> bool:
    """A table may begin with a row 0 that holds only the problem's interval, and no iteration."""
    sheet = row.pen.sheet
    filled = {role for role, column in sheet.columns.items() if not sheet.rows[0][column].is_blank}
    of_bracket = {COUNTER, "a", "b", *NEXT_BRACKET, "width"}
    if sheet.count_in(0) != 0 or not filled <= of_bracket or set(sheet.columns) <= of_bracket:
        return False
    a, b = map(exactly, row.bounds)
    for role, value in zip(("a", "b", *NEXT_BRACKET, "width"), (a, b, a, b, distance(a, b)), strict=True):
        if (cell := sheet.cell(0, role)) and cell.number:
            row.pen.compare(0, sheet.columns[role], cell, Expected([value], is_point=role != "width"))
    return True


def _widths(row: Row) -> list[Value]:
    """Before the row's decision, and after it."""
    bracket = row.standing.bracket
    if bracket is None:
        return []
    before = row.values.get("a", bracket[0]), row.values.get("b", bracket[1])
    return [distance(*before), distance(*bracket)]


def _errors(row: Row) -> list[tuple[Value, Value]]:
    """The estimates of error that books use, each with the point of which it is a share."""
    standings = row.pen.path.standings
    now = standings[-1]
    # The newest point of this row, of the row before and of the one before that.
    newest = [standing.latest.x for standing in reversed(standings)]
    start = row.pen.path.first_point or newest[-1]
    u, x, before = [*newest, start, start][:3]
    errors = [(distance(u, x), u), (distance(x, before), x)]
    if now.bracket:
        a, b = now.bracket
        far_end = worked(lambda a, b, x: max(x - a, b - x), a, b, now.best.x)
        errors += [(far_end, now.best.x), (distance(a, middle(a, b)), middle(a, b))]
        errors += [(width, now.best.x) for width in _widths(row)]
    return errors
