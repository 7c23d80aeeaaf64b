import datetime
import io
import zipfile

import openpyxl
import pytest

from univmin.base.errors import InputError
from univmin.reading.linefiles import read_lines


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


# How openpyxl writes a formula’s missing result depends on whether lxml is installed.
NO_RESULT = b"<v></v>" if openpyxl.LXML else b"<v />"


def edited(content, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w", 8) as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"]
)
def test_encodings(encoding):
    lines = read_lines("Übung\r\nb;m\r\n1\u00a0000,5;–2\r\n".encode(encoding))
    assert (lines.slopes, lines.intercepts) == ([-2], [1000.5])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Excel"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)), "not a text file"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"PK\x05\x06" + bytes(18), "zip archive"),
    ],
    ids=range(6),
)
def test_other_formats_are_named(content, message):
    with pytest.raises(InputError, match=message):
        read_lines(content)


@pytest.mark.parametrize(
    "rows",
    [
        [[1.234, 0.5]],
        [["Title"], [], [None, "intercept", "slope"], [None, "0,5", 1.234, 99]],
        [["y = 1.234x + 0.5"]],
        [["Name", "Equation"], ["A", "y = 1.234x + 0.5"]],
        [["m;b"], ["1,234;0,5"]],
    ],
)
def test_worksheets(rows):
    lines = read_lines(workbook(Data=rows))
    assert (lines.slopes, lines.intercepts) == ([1.234], [0.5])


def test_the_sheet_with_a_header_is_chosen():
    lines = read_lines(workbook(Notes=[["Read me"], [7, 8]], Data=[["slope", "intercept"], [1, 2]]))
    assert lines.slopes == [1]
    assert lines.remarks == ("Read the sheet “Data” and ignored “Notes”.",)


@pytest.mark.parametrize(
    ("cell", "message"),
    [("=1+1", "no saved result"), (datetime.date(2024, 1, 2), "is a date"), (True, "is not a number")],
)
def test_bad_cells(cell, message):
    with pytest.raises(InputError, match=f"Row 2: the slope .*{message}.*Data"):
        read_lines(workbook(Data=[[], [cell, cell], [1, 2]]))


def test_a_formula_gives_its_saved_result():
    content = edited(workbook(Data=[[1, 2], [], ["=A1+2", 4], [5, 6]]), NO_RESULT, b"<v>3</v>")
    assert read_lines(content).slopes == [1, 3, 5]


@pytest.mark.parametrize("flag", [b'fullCalcOnLoad="1"', b'calcMode="manual" calcOnSave="0"'])
def test_the_zero_that_stands_in_for_a_result_is_refused(flag):
    content = edited(workbook(Data=[[1, 2], ["=A1+2", 0]]), NO_RESULT, b"<v>0</v>")
    with pytest.raises(InputError, match=r"Row 2: the slope “=A1\+2” .*recalculate"):
        read_lines(edited(content, b'fullCalcOnLoad="1"', flag))


def test_a_calculated_zero_is_read():
    content = edited(workbook(Data=[[1, 2], ["=A1-1", 4]]), NO_RESULT, b"<v>0</v>")
    lines = read_lines(edited(content, b'fullCalcOnLoad="1"', b""))
    assert lines.slopes == [1, 0]
    assert "Every formula has 0" in lines.remarks[0]


def test_a_strict_workbook_is_read():
    content = edited(workbook(Data=[["b", "m"], [1, 2]]), b"<workbook ", b'<workbook conformance="strict" ')
    for usual, strict in [
        (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
        (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
    ]:
        content = edited(content, b"schemas.openxmlformats.org/" + usual, b"purl.oclc.org/ooxml/" + strict)
    lines = read_lines(content)
    assert (lines.slopes, lines.intercepts) == ([2], [1])


def test_hidden_rows_are_read_with_a_remark():
    content = edited(workbook(Data=[[1, 2], [], [3, 4], [5, 6]]), b'<row r="3"', b'<row hidden="1" r="3"')
    lines = read_lines(content)
    assert lines.slopes == [1, 3, 5]
    assert lines.remarks == ("Hidden rows were read like the others: 3.",)


@pytest.mark.parametrize("size", [b"A1:XFD1048576", b"A1:A1"])
def test_the_declared_size_is_not_trusted(size):
    assert read_lines(edited(workbook(Data=[[1, 2], [3, 4]]), b"A1:B2", size)).intercepts == [2, 4]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<sheetData>", b"<sheetData>" + b" " * 500_000, "too large once unpacked"),
        (b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet', "unusual XML"),
        (b"</sheetData>", b'<row><c r="XFD2"/></row>' * 200 + b"</sheetData>", "too many cells"),
    ],
    ids=["padding", "entities", "width"],
)
def test_oversized_workbooks_are_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        read_lines(edited(workbook(Data=[[1, 2]]), old, new), max_bytes=100_000, max_lines=10)
