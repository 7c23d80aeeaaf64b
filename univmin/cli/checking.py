"""What `--check` does: marks one student's file in full, or a class's files as a CSV summary."""

import json
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from univmin.api.checking import marker_for
from univmin.api.exportable import plain
from univmin.api.run import Run
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.cli.streams import read_input
from univmin.exports.tables import aligned, csv_text
from univmin.marking.verdict import SIGNS, Marking
from univmin.practice.handed_in import seed_named_in
from univmin.practice.variants import variant_of
from univmin.reading.files import read_file

_SUMMARY_KEYS = ("file", "verdict", "first_wrong", "slips", "message")

# Marks a file, given its name and content. It also gives the variant's number, if the file said which.
_Mark = Callable[[str, bytes], tuple[Marking, int | None]]


def check_files(run: Run, files: Sequence[str], form: str | None) -> str:
    """What is to be printed. `form` is "csv" or "json"; without it, that depends on the number of files."""
    marker = marker_for(plain(run))
    return _report(lambda file, content: (marker.mark(content), None), files, form, _SUMMARY_KEYS)


def check_variants(method: str, files: Sequence[str], form: str | None) -> str:
    """The same, where each file says which practice problem it works on."""

    def mark(file: str, content: bytes) -> tuple[Marking, int]:
        variant = variant_of(method, seed_named_in(Path(file).stem, content))
        return marker_for(variant.run).mark(content), variant.seed

    return _report(mark, files, form, (*_SUMMARY_KEYS, "variant"))


def _report(mark: _Mark, files: Sequence[str], form: str | None, keys: Sequence[str]) -> str:
    if form == "latex":
        raise InputError("--check gives its summary as CSV or JSON, not as LaTeX.")
    if form is None and len(files) == 1:
        marking, seed = mark(files[0], _content(files[0]))
        return _in_full(marking) if seed is None else f"Variant {seed}\n\n{_in_full(marking)}"
    summaries = [_summary(mark, file)[: len(keys)] for file in files]
    if form == "json":
        return json.dumps([dict(zip(keys, summary, strict=True)) for summary in summaries], indent=2)
    return csv_text([keys, *summaries]).replace("\r\n", "\n").rstrip("\n")


def _content(file: str) -> bytes:
    return read_input(limits.WORKING_BYTES) if file == "-" else read_file(file, limits.WORKING_BYTES)


def _summary(mark: _Mark, file: str) -> list[Any]:
    try:
        marking, seed = mark(file, _content(file))
    except InputError as error:
        return [file, "unreadable", None, None, str(error), None]
    return [file, marking.verdict, marking.first_wrong, marking.slips, marking.message, seed]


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
