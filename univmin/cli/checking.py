"""What `--check` does: marks one student's file in full, or a class's files as a CSV summary."""

import json
from collections.abc import Sequence
from typing import Any

from univmin.api.checking import marker_for
from univmin.api.exportable import plain
from univmin.api.run import Run
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.cli.streams import read_input
from univmin.exports.tables import aligned, csv_text
from univmin.marking.marker import Marker
from univmin.marking.verdict import SIGNS, Marking
from univmin.reading.files import read_file

_SUMMARY_KEYS = ("file", "verdict", "first_wrong", "slips", "message")


def check_files(run: Run, files: Sequence[str], form: str | None = None) -> str:
    """What is to be printed. `form` is "csv" or "json"; without it, that depends on the number of files."""
    if form == "latex":
        raise InputError("--check gives its summary as CSV or JSON, not as LaTeX.")
    marker = marker_for(plain(run))
    if form is None and len(files) == 1:
        return _in_full(marker.mark(_content(files[0])))
    summaries = [_summary(marker, file) for file in files]
    if form == "json":
        return json.dumps([dict(zip(_SUMMARY_KEYS, summary, strict=True)) for summary in summaries], indent=2)
    return csv_text([_SUMMARY_KEYS, *summaries]).replace("\r\n", "\n").rstrip("\n")


def _content(file: str) -> bytes:
    return read_input(limits.WORKING_BYTES) if file == "-" else read_file(file, limits.WORKING_BYTES)


def _summary(marker: Marker, file: str) -> list[Any]:
    try:
        marking = marker.mark(_content(file))
    except InputError as error:
        return [file, "unreadable", None, None, str(error)]
    return [file, marking.verdict, marking.first_wrong, marking.slips, marking.message]


def _in_full(marking: Marking) -> str:
    width = len(marking.columns)
    rows = [[f"{_printable(cell.text)} {SIGNS[cell.status].sign}" for cell in row] for row in marking.rows]
    header = [[column.label for column in marking.columns]]
    if any(column.heading for column in marking.columns):
        header = [[_printable(column.heading) for column in marking.columns], *header]
    table = aligned([*header, *(row for row in rows if len(row) == width)])
    closing = [row[0] for row in rows if len(row) != width]
    key = ", ".join(f"{sign} {meaning}" for sign, meaning in marking.signs)
    return "\n".join([table, *closing, "", key, "", marking.message]).lstrip("\n")


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
