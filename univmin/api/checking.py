"""Marking a student's working for a run."""

import os
from collections.abc import Mapping

from univmin.api.exportable import plain
from univmin.api.run import Run
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.exports.tables import rows_of
from univmin.marking.marker import Marker
from univmin.marking.verdict import Marking
from univmin.reading.files import read_file
from univmin.solving.record import Record
from univmin.teaching.tables import for_readers


def marker_for(run: Record) -> Marker:
    tables = [rows_of(run, by) for by in ("iteration", "evaluation")]
    # The page, the terminal and LaTeX have the textbook's words where the CSV has its keys.
    for header, *rows in tuple(tables):
        headings = [run.problem.kind.lettered(str(for_readers(key))) for key in header]
        tables.append([headings, *(list(map(for_readers, row)) for row in rows)])
    return Marker(run, [[dict(zip(header, row, strict=False)) for row in rows] for header, *rows in tables])


def check(
    run: Run, text: str | bytes | os.PathLike[str], columns: Mapping[int, str | None] | None = None
) -> Marking:
    """Marks a student's table or list of points, given as text, as a file's bytes or as a `Path`.

    `columns` corrects how columns are read: {3: "x1"} says what the third one holds.
    """
    if not isinstance(run, Run):
        raise InputError(f"check takes a run, not {type(run).__name__}.")
    if isinstance(text, os.PathLike):
        text = read_file(text, limits.WORKING_BYTES)
    if not isinstance(text, str | bytes):
        raise InputError(f"The working must be text, a file’s bytes or a Path, not {type(text).__name__}.")
    if columns is not None and not isinstance(columns, Mapping):
        raise InputError("columns must give each column’s number with its name, such as {3: 'x1'}.")
    return marker_for(plain(run)).mark(text, columns)
