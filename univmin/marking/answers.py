"""Checks a final answer: lines such as "x* = 1.55" after the table, or a row after the method has stopped."""

from univmin.marking.headings import COUNTER, DECISIONS, FUNCTIONS
from univmin.marking.paths import Slip
from univmin.marking.pen import Expected, Pen
from univmin.marking.rounding import Value, distance, middle
from univmin.marking.tables.closing import KINDS, Claim, claims_in


def mark_closing(pen: Pen) -> None:
    lines = enumerate(pen.sheet.reading.table.closing, len(pen.sheet.rows))
    claims = {(row, place): claim for row, line in lines for place, claim in enumerate(claims_in(line))}
    if claims:
        _mark_claims(pen, claims)


def mark_row_after_the_end(pen: Pen) -> None:
    """Such a row may only repeat the answer."""
    row = pen.path.next_row
    claims = {}
    for role, column in pen.sheet.columns.items():
        cell = pen.sheet.rows[row][column]
        if cell.number and role not in (COUNTER, *DECISIONS):
            kind = role.partition("(")[0].removeprefix("new ")
            claims[row, column] = (kind if kind in KINDS else "point", cell)
    slips = pen.path.slips
    _mark_claims(pen, claims)
    if len(pen.path.slips) > len(slips):
        pen.marks.clear()
        pen.path.slips = slips
        text = f"The method has already stopped, after iteration {pen.path.iterations}."
        for _, column in claims:
            pen.mark_wrong(Slip(row, column, pen.path.iterations, "", text, is_habit=True))
    pen.path.next_row += 1


def _mark_claims(pen: Pen, claims: dict[tuple[int, int], Claim]) -> None:
    """Each claim is under its row and column. A value of f may be that at a point claimed before it."""
    standing = pen.path.standings[-1]
    points = [standing.best.x]
    # A table with no column for the new point shows it in the next row.
    is_in_table = pen.path.next_row < len(pen.sheet.rows)
    if standing.latest_is_answer or (is_in_table and "x" in pen.sheet.columns):
        points.append(standing.latest.x)
    answers: dict[str, list[Value]] = {"point": points}
    if standing.bracket:
        a, b = standing.bracket
        points.append(middle(a, b))
        answers |= {"a": [a], "b": [b], "width": [distance(a, b), distance(a, middle(a, b))]}
    if standing.step_length:
        answers["alpha"] = [standing.step_length]
        points.append(standing.step_length)
    for (row, column), (kind, cell) in claims.items():
        values = answers.get(kind)
        if kind in FUNCTIONS:
            order = FUNCTIONS.index(kind)
            values = [Value(*(pen.sheet.functions.at(way, order) for way in x)) for x in points]
        if values is None:
            pen.mark(row, column, "unchecked", "This method gives no such answer.")
            continue
        value = pen.compare(row, column, cell, Expected(values, is_point=kind in ("point", "a", "b")))
        if kind == "point":
            points[:] = [value, *points]
        pen.path.is_complete = True
