"""The columns that sum a row up, in any method's table: the width, the new bracket and the error."""

from univmin.marking.decisions import discarded_part
from univmin.marking.headings import DISCARDED_PART, NEXT_BRACKET
from univmin.marking.pen import Expected
from univmin.marking.rounding import Value, distance, middle, worked
from univmin.marking.row import Row


def mark_summaries(row: Row) -> None:
    pen = row.pen
    bracket = row.standing.bracket
    for roles, ends in ((NEXT_BRACKET, bracket), (DISCARDED_PART, discarded_part(row))):
        for role, end in zip(roles, ends or (), strict=False):
            if (cell := pen.sheet.cell(row.index, role)) and cell.number:
                pen.compare(row.index, pen.sheet.columns[role], cell, Expected([end], is_point=True))
                pen.path.is_complete = True
    if "width" in pen.sheet.columns and (widths := _widths(row)):
        row.number("width", *widths)
    # In the first row there may be nothing yet to estimate the error from.
    is_due = pen.path.iterations > 0
    if "error" in pen.sheet.columns:
        row.number("error", *(error for error, _ in _errors(row)), is_due=is_due)
    if "error %" in pen.sheet.columns:
        shares = (worked(lambda error, x: 100 * error / abs(x), *pair) for pair in _errors(row))
        row.number("error %", *shares, is_due=is_due)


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
