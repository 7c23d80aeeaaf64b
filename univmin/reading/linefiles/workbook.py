"""Take the rows of one worksheet from an .xlsx file, within bounds on time and memory."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from univmin.base.errors import InputError
from univmin.reading.linefiles.decoding import SAVE_AS, tidy
from univmin.reading.linefiles.equations import is_equation_row
from univmin.reading.linefiles.grid import (
    DateCell,
    Grid,
    Row,
    StoredNumber,
    UncalculatedCell,
    bounded,
    quoted,
    trimmed,
)
from univmin.reading.linefiles.remarks import shortened
from univmin.reading.linefiles.splitting import comment_in, is_header, text_grid
from univmin.reading.linefiles.values import is_number

# A workbook may unpack to this many times the limit on a file's size.
_EXPANSION = 4
_STYLE_BYTES = 2_000_000
_SHEETS = 100
_ROWS_JUDGED = 30
_EXCEL_ROWS = 1_048_576
_CELLS_PER_LINE = 40

_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
# Libraries that cannot calculate, such as XlsxWriter, save 0 as every result and set one of these.
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")
_ROW_TAG = re.compile(rb"<(?:\w+:)?row\b[^<>]*")
_HIDDEN = re.compile(rb"""\shidden=["'](?:1|true)""")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d+)""")


class SavedResult(StoredNumber):
    """The number that a formula gave when the workbook was saved."""


def workbook_grid(content: bytes, max_bytes: int, max_lines: int) -> tuple[Grid, str, list[str]]:
    """The rows of the sheet that holds the lines, its name, and remarks on what cannot be seen in it."""
    try:
        parts = _unpacked(content, _EXPANSION * max_bytes)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops; only values matter here.
            warnings.filterwarnings("ignore", module="openpyxl")
            rows, title, remarks = _Workbook(content, parts, max_lines).best_sheet()
    except InputError:
        raise
    except Exception as error:
        # A damaged file can fail in zipfile, zlib, the XML parser or openpyxl, each in its own way.
        raise InputError(f"This workbook is damaged and cannot be opened. {SAVE_AS}") from error
    return _grid(rows, max_lines), title, remarks


def _grid(rows: list[Row], max_lines: int) -> Grid:
    # A CSV file opened with the wrong separator ends up whole in the first column.
    if all(len(cells) == 1 and type(cells[0]) is str for _, cells in rows):
        return text_grid(lambda: ((number, cells[0]) for number, cells in rows), max_lines)
    return Grid(lambda: iter(rows), None)


def _unpacked(content: bytes, max_unpacked: int) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(f"This is a zip archive or a document other than an .xlsx workbook. {SAVE_AS}")
        # zipfile never unpacks more than the size that an entry declares.
        parts = archive.infolist()
        too_styled = any(part.filename == "xl/styles.xml" and part.file_size > _STYLE_BYTES for part in parts)
        if too_styled or sum(part.file_size for part in parts) > max_unpacked:
            raise InputError("This workbook is too large once unpacked. Save the lines alone as CSV.")
        xml = {
            name: archive.read(name) for name in set(archive.namelist()) if name.endswith((".xml", ".rels"))
        }
    # Entities declared there could multiply the text; spreadsheets never write any.
    if any(b"<!ENTITY" in part.replace(b"\x00", b"") for part in xml.values()):
        raise InputError(f"This workbook has unusual XML inside, which is not safe to open. {SAVE_AS}")
    return xml


def _transitional(parts: dict[str, bytes]) -> bytes:
    """A Strict workbook with the usual namespaces, which are the only ones that openpyxl knows."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, part in parts.items():
            archive.writestr(
                name, _STRICT_NAMESPACE.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part)
            )
    return stream.getvalue()


def _hidden_rows(sheet: bytes) -> Iterator[int]:
    number = 0
    for tag in _ROW_TAG.finditer(sheet) if b"hidden" in sheet else ():
        number = int(stated[1]) if (stated := _ROW_NUMBER.search(tag[0])) else number + 1
        if _HIDDEN.search(tag[0]):
            yield number


class _Workbook:
    def __init__(self, content: bytes, parts: dict[str, bytes], max_lines: int) -> None:
        self._parts = parts
        self._content = (
            _transitional(parts) if _STRICT_NAMESPACE.search(parts["xl/workbook.xml"]) else content
        )
        self._is_calculated = not _NOT_CALCULATED.search(parts["xl/workbook.xml"])
        self._formulas = self._open(data_only=False)
        self._results: Any = None
        self._cells_left = 2 * _EXCEL_ROWS + _CELLS_PER_LINE * max_lines
        self._max_lines = max_lines

    def _open(self, *, data_only: bool) -> Any:
        import openpyxl  # Slow to import, and most files are text.

        stream = io.BytesIO(self._content)
        return openpyxl.load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)

    def best_sheet(self) -> tuple[list[Row], str, list[str]]:
        sheets = self._formulas.worksheets
        if len(sheets) > _SHEETS:
            raise InputError(f"This workbook has more than {_SHEETS} sheets. Save the lines alone as CSV.")
        samples = {sheet.title: list(islice(self._rows(sheet), _ROWS_JUDGED)) for sheet in sheets}
        filled = [sheet for sheet in sheets if samples[sheet.title]]
        if not filled:
            raise InputError("No lines were found: the workbook is empty.")
        best = max(filled, key=lambda sheet: (sheet.sheet_state == "visible", _promise(samples[sheet.title])))
        others = [sheet.title for sheet in filled if sheet is not best]
        remarks = (
            [f"Read the sheet {quoted(best.title)} and ignored {quoted(', '.join(others))}."]
            if others
            else []
        )
        rows = list(bounded(self._rows(best), self._max_lines))
        # openpyxl drops what rows are hidden when it streams a sheet.
        hidden = set(_hidden_rows(self._parts.get(best._worksheet_path, b"")))  # noqa: SLF001
        if numbers := [number for number, _ in rows if number in hidden]:
            remarks.append(f"Hidden rows were read like the others: {shortened(numbers, len(numbers))}.")
        results = [cell for _, cells in rows for cell in cells if type(cell) is SavedResult]
        if results and not any(map(float, results)):
            remarks.append(
                "Every formula has 0 as its saved result. If that is wrong, recalculate the workbook."
            )
        return rows, best.title, remarks

    def _rows(self, sheet: Any) -> Iterator[Row]:
        results: Iterator[Any] | None = None
        for number, cells in enumerate(self._cells(sheet, 1), 1):
            # Results need a second pass through the file, so it starts only at the first formula.
            if results is None and any(cell.data_type == "f" for cell in cells):
                self._results = self._results or self._open(data_only=True)
                results = self._cells(self._results[sheet.title], number)
            saved = cells if results is None else next(results)
            texts = trimmed([_text(*pair, self._is_calculated) for pair in zip(cells, saved, strict=True)])
            if len(texts) == 1 and (comment := comment_in(texts[0])) is not None:
                texts = [comment]
            if texts:
                yield number, texts

    def _cells(self, sheet: Any, first_row: int) -> Iterator[Any]:
        # The declared size may be far too large or too small; the cells themselves are the truth.
        sheet.reset_dimensions()
        for cells in sheet.iter_rows(min_row=first_row):
            self._cells_left -= len(cells) or 1
            if self._cells_left < 0:
                raise InputError(
                    f"The sheet {quoted(sheet.title)} has too many cells. Copy the lines to a new workbook."
                )
            yield cells


def _text(cell: Any, result: Any, is_calculated: bool) -> str:
    value = result.value
    is_formula = cell.data_type == "f"
    # A formula whose saved result is the empty text has the type "str".
    is_missing = value is None and result.data_type != "str"
    if is_formula and (is_missing or (value in (0, "0") and not is_calculated)):
        return UncalculatedCell(getattr(cell.value, "text", None) or cell.value)
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    if type(value) in (int, float):
        return SavedResult(value) if is_formula else StoredNumber(value)
    return tidy(str(value)).strip()


def _promise(sample: list[Row]) -> tuple[bool, bool]:
    """How a sheet ranks: first by a header that names the columns, then by rows that look like lines."""
    rows = [(number, cells[:30]) for number, cells in sample]
    has_lines = any(sum(map(is_number, cells)) >= 2 or is_equation_row(cells) for _, cells in rows)
    return any(map(is_header, rows[:-1])), has_lines
