"""`univmin solve --check`, for one student and for a class."""

import csv
import io
import json

import pytest

from univmin.cli import main

SOLVE = ["solve", "e^x - 5x", "--method", "golden", "--bounds", "0", "3", "--iterations", "2", "--check"]
FILES = {
    "right.csv": b"a,b,x1,x2\n0,3,1.146,1.854\n1.146,3,1.854,2.292",
    "scan.pdf": b"%PDF-1.7",
    "=wrong.txt": b"1.146 1.854 2.392",
    "short.txt": b"1.146 1.854",
}


@pytest.fixture(autouse=True)
def handed_in(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        (tmp_path / name).write_bytes(content)


def test_one_file_is_shown_with_its_marks(capsys):
    assert main([*SOLVE, "=wrong.txt"]) == 0
    printed = capsys.readouterr().out
    assert "1.854 ✓" in printed and "2.392 ✗" in printed and "it should be 2.292" in printed


def test_a_class_gets_a_summary_that_no_file_stops(capsys):
    assert main([*SOLVE, *FILES, "absent.csv"]) == 0
    rows = list(csv.reader(io.StringIO(capsys.readouterr().out)))
    assert [row[:4] for row in rows] == [
        ["file", "verdict", "first_wrong", "slips"],
        ["right.csv", "right", "", "0"],
        ["scan.pdf", "unreadable", "", ""],
        ["'=wrong.txt", "wrong", "3", "1"],
        ["short.txt", "unfinished", "", "0"],
        ["absent.csv", "unreadable", "", ""],
    ]
    assert "a PDF" in rows[2][4]


def test_the_summary_as_json(capsys):
    main([*SOLVE, "=wrong.txt", "--json"])
    assert json.loads(capsys.readouterr().out)[0]["first_wrong"] == 3


def test_one_unreadable_file_is_bad_input(capsys):
    assert main([*SOLVE, "scan.pdf"]) == 2
    assert "a PDF" in capsys.readouterr().err
