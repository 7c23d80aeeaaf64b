"""`univmin sheets`, and marking by a variant's number."""

import csv
import io
from pathlib import Path

import pytest

from tests.pdflatex import compiles
from univmin import exercise
from univmin.cli import main
from univmin.exports.sheets.as_latex import latex_document
from univmin.exports.sheets.pages import answer_key, question_sheet, solution_sheet
from univmin.practice.variants import PRACTISED, Variant

SHEETS = ["sheets", "week3", "--method", "golden", "--count", "2", "--seed", "7"]


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents():
    return {path.name: path.read_text("utf-8") for path in Path("week3").iterdir()}


def test_the_files_and_what_they_tell():
    assert main(SHEETS) == 0
    files = contents()
    stems = "question-007 question-008 solution-007 solution-008"
    stems += " all-questions-7-8 all-solutions-7-8 answer-key-7-8"
    assert set(files) == {f"golden-{stem}.{ending}" for stem in stems.split() for ending in ("html", "tex")}
    answer = f"{abs(exercise('golden', 8).fun):.4f}"
    telling = {name.rpartition(".")[0] for name, text in files.items() if answer in text}
    assert telling == {"golden-solution-008", "golden-all-solutions-7-8", "golden-answer-key-7-8"}


def test_the_latex_of_every_method_compiles():
    variants = [Variant(method, seed) for seed, method in enumerate(PRACTISED)]
    sheets = [make(variant) for variant in variants for make in (question_sheet, solution_sheet)]
    assert compiles(latex_document([*sheets, *(answer_key([variant]) for variant in variants)]))


def test_no_file_is_ever_changed(capsys):
    main(SHEETS)
    Path("week3/notes.txt").write_text("mine")
    assert main(SHEETS) == 0 and "0 new files" in capsys.readouterr().out
    Path("week3/golden-question-008.tex").write_text("edited")
    before = contents()
    assert main([*SHEETS, "--count", "3"]) == 2
    assert "golden-question-008.tex exists" in capsys.readouterr().err
    assert contents() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([*SHEETS, "--count", "0"], "from 1 to 211"),
        ([*SHEETS, "--seed", "-1"], "whole number"),
        (["sheets", __file__, "--method", "golden"], "not a folder"),
        (["solve"], "Give a FORMULA"),
        (["solve", "--seed", "7"], "--method"),
        (["solve", "x^2", "--seed", "7"], "not both"),
        (["solve", "--method", "golden", "--seed", "7", "--tol", "1"], "Leave out --tol"),
    ],
)
def test_what_cannot_be_done(arguments, cause, capsys):
    assert main(arguments) == 2
    assert cause in capsys.readouterr().err and not Path("week3").exists()


def test_a_variants_number_is_enough_to_mark_it(capsys):
    exercise("newton", 7).to_csv("ada.csv", by="iteration")
    for seed, verdict in (("7", "Right"), ("8", "Wrong")):
        assert main(["solve", "--method", "newton", "--seed", seed, "--check", "ada.csv"]) == 0
        assert verdict in capsys.readouterr().out


def test_each_file_of_a_class_names_its_own_variant(capsys):
    table = exercise("newton", 7).to_csv(by="iteration")
    points = ", ".join(f"{x:.4f}" for x, _ in exercise("newton", 12).evaluations)
    files = {
        "ada-variant-07.csv": table,
        "bo.csv": f"Variant,7\n{table}",
        "cy.txt": f"Variant 12\n{points}",
        "di.txt": f"Variant: 12\n{points}",
        "copied.csv": f"Variant 8\n{table}",
        "silent.csv": table,
        "variant-8.csv": f"Variant 7\n{table}",
    }
    for name, text in files.items():
        Path(name).write_text(text, "utf-8")
    assert main(["solve", "--method", "newton", "--check", *files]) == 0
    rows = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert [f"{row['variant']} {row['verdict']}".strip() for row in rows] == [
        *("7 right", "7 right", "12 right", "12 right"),
        *("8 wrong", "unreadable", "unreadable"),
    ]
