import errno
import io
import json
import math
import subprocess
import sys
import tomllib
from pathlib import Path
from unittest.mock import Mock

import pytest

from tests.harness import ROOT
from univmin.cli import main
from univmin.reading.files import write_file

LINES = "m,b\n1,0\n-1,2\n"


@pytest.fixture
def command(capsys):
    def run(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


def test_solve_prints_the_table_the_result_and_the_review(command):
    code, out, _ = command("solve", "x^4 - x^2", "--method", "cubic", "--bounds", -2, 2)
    assert code == 0 and out.split()[:4] == ["n", "x", "f", "df"]
    assert "converged" in out and "Review: The answer is a maximum" in out


def test_solve_as_json_and_html(command, tmp_path):
    page = tmp_path / "run.html"
    _, out, _ = command(
        "solve",
        "3x^2-2x+4",
        "--method",
        "golden",
        "--bounds",
        0,
        5,
        "--tol",
        "1e-3",
        "--json",
        "--html",
        page,
    )
    result = json.loads(out)
    assert (round(result["x"], 6), result["nfev"], result["status"], result["review"]) == (
        0.333421,
        20,
        "converged",
        [],
    )
    assert "new univmin.Player" in page.read_text(encoding="utf-8")


def test_values_may_start_with_a_minus(command):
    _, out, _ = command("solve", "-sin(x)^2", "--bounds", "-pi", "-1e-3", "--json")
    assert json.loads(out)["x"] == pytest.approx(-math.pi / 2)


def test_an_ambiguous_formula_gets_its_hint(command):
    assert "Note:" in command("solve", "1/2x", "--bounds", 1, 2)[1]


def test_minimax_reads_a_file(command, tmp_path):
    (tmp_path / "lines.csv").write_text("My lines\nb;m\n1;0\n0;-1,5\n", "utf-16")
    result = json.loads(command("minimax", tmp_path / "lines.csv", "--json")[1])
    assert (result["fun"], result["bracket"]) == (1, [pytest.approx(-2 / 3), "inf"]) and result["remarks"]


def test_compare_prints_its_table(command):
    _, out, _ = command(
        "compare", "e^x - 5x", "--bounds", 0, 3, "--methods", "golden,newton", "--tol", "1e-6"
    )
    assert "accuracy 0.0001" in out and "keeps 0.618" in out and "Newton’s method" in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "sine(x)", "--bounds", 0, 1], "sine(x)\n^"),
        (["solve", "x"], "needs an interval"),
        (["solve", "x", "--bounds", 0, 1, "--gtol", 1], "no option"),
        (["solve", "x", "--bounds", 0, 1, "--html", "no/such/folder.html"], "Cannot write"),
        (["minimax", "missing.csv"], "Cannot read missing.csv"),
        (["--port", 99999], "Cannot listen"),
    ],
)
def test_bad_input_exits_with_a_message(command, arguments, cause):
    code, out, err = command(*arguments)
    assert (code, out) == (2, "") and cause in err


@pytest.mark.parametrize("name", ["solve", "compare"])
def test_commands_show_their_reading_in_the_formulas_own_variable(command, name):
    arguments = (name, "2t^2-t", "--bounds", -1, 1)
    out = command(*arguments)[1]
    assert "f(t) = 2*t^2 - t\n" in out and out.split()[1] == "t"
    data = json.loads(command(*arguments, "--json")[1])
    assert (data["formula"], data["variable"]) == ("2*t^2 - t", "t")
    assert (data if name == "solve" else data["table"][0])["x"] == pytest.approx(0.25)


def test_commands_show_the_defaults_that_were_used(command):
    problem = ("e^x - 5x", "--bounds", 0, 3, "--tol", "1e-6")
    out = command("solve", *problem, "--method", "cubic")[1]
    [line] = [line for line in out.splitlines() if line.startswith("defaults")]
    assert "x0 = 1.5" in line and "gtol = " in line and " tol = " not in line
    out = command("compare", *problem)[1]
    assert out.count("Defaults of") == 2 and "ratio = " in out
    data = json.loads(command("solve", *problem[:-2], "--json")[1])
    again = json.loads(command("solve", *problem[:-1], data["defaults"]["tol"], "--json")[1])
    assert (again["defaults"], again["evaluations"]) == ({}, data["evaluations"])


def test_version(command):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert command("--version") == (0, f"univmin {project['version']}\n", "")


@pytest.fixture
def lines(tmp_path):
    (tmp_path / "lines.csv").write_text(LINES)
    return tmp_path / "lines.csv"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("week1.toml", b"title = 'On <html> pages'"),
        ("notes.html", b"My notes"),
        ("README.md", b"<p align=center>My project</p>"),
        ("picture.svg", b"<?xml version='1.0'?><svg></svg>"),
        ("marks.xlsx", b"PK\x03\x04\xff"),
    ],
)
def test_html_replaces_another_kind_of_file_only_by_force(command, tmp_path, name, content):
    file = tmp_path / name
    file.write_bytes(content)
    arguments = ("solve", "x", "--bounds", 0, 1, "--tol", 0.5, "--html", file)
    code, _, err = command(*arguments)
    assert code == 2 and name in err and "--force" in err
    assert file.read_bytes() == content
    assert command(*arguments, "--force")[0] == 0
    assert file.read_bytes().startswith(b"<!doctype html>")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("empty.txt", b""),
        ("run", b"<!doctype html>"),
        ("run.HTM", b"\xef\xbb\xbf\r\n<!-- saved -->\n<h1>Old</h1>"),
        ("run.html", "<HTML>".encode("utf-16")),
    ],
)
def test_html_replaces_an_empty_file_or_a_page(command, tmp_path, name, content):
    file = tmp_path / name
    file.write_bytes(content)
    assert command("solve", "x", "--bounds", 0, 1, "--tol", 0.5, "--html", file)[0] == 0
    assert b"new univmin.Player" in file.read_bytes()


def test_html_refuses_a_run_too_long_for_a_browser(command, tmp_path):
    page = tmp_path / "run.html"
    problem = ("x^2", "--method", "grid", "--bounds", -1, 2, "--n", 50_001, "--max-evals", 60_000)
    code, _, err = command("solve", *problem, "--html", page)
    assert code == 2 and "at most 50,000" in err and not page.exists()


@pytest.mark.parametrize("link", [None, Path.symlink_to, Path.hardlink_to])
def test_the_input_is_not_overwritten_under_any_name(command, lines, link):
    target = lines.with_name("other.html") if link else lines
    if link:
        link(target, lines)
    code, _, err = command("minimax", lines, "--html", target, "--force")
    assert code == 2 and "would overwrite" in err and lines.read_text() == LINES


@pytest.mark.parametrize("piped", [True, False])
def test_nor_when_it_comes_through_standard_input(command, lines, monkeypatch, piped):
    with lines.open("rb") as file:
        if not piped:
            file.readline()
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(file.read()) if piped else file))
        code, _, err = command("minimax", "-", "--html", lines, "--force")
    assert code == 2 and "would overwrite" in err and lines.read_text() == LINES


@pytest.mark.parametrize(
    ("fault", "code", "said"),
    [(OSError(errno.ENOSPC, "No space left"), 2, "No space left"), (KeyboardInterrupt(), 130, "Interrupted")],
)
def test_a_write_that_is_cut_short_keeps_the_old_file(command, lines, monkeypatch, fault, code, said):
    monkeypatch.setattr("os.fsync", Mock(side_effect=fault))
    result = command("solve", "x", "--bounds", 0, 1, "--html", lines, "--force")
    assert result[0] == code and said in result[2]
    assert lines.read_text() == LINES and list(lines.parent.iterdir()) == [lines]


@pytest.mark.parametrize("content", [b"short", b"longer than the file was before it"])
@pytest.mark.parametrize("replaceable", [True, False])
def test_a_write_keeps_the_files_links_and_mode(lines, monkeypatch, content, replaceable):
    if not replaceable:
        monkeypatch.setattr(Path, "replace", Mock(side_effect=PermissionError))
    lines.chmod(0o640)
    mode, link = lines.stat().st_mode, lines.with_name("link")
    link.symlink_to(lines)
    write_file(link, content)
    assert (lines.read_bytes(), lines.stat().st_mode, link.is_symlink()) == (content, mode, True)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["solve", "x", "--bounds", "0", "1"], ["--help"]])
def test_standard_output_on_a_full_disk(arguments):
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [sys.executable, "-m", "univmin", *arguments], stdout=full, stderr=subprocess.PIPE, cwd=ROOT
        )
    assert done.returncode == 2
    assert done.stderr == b"univmin: Cannot write to standard output: No space left on device.\n"


def test_a_narrow_encoding_keeps_signs_and_the_caret(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr("sys.stdout", stream)
    monkeypatch.setattr("sys.stderr", stream)
    main(["compare", "θ^2 + 2θ", "--bounds", "-3", "0"])
    main(["solve", "π + sine(x)", "--bounds", "0", "1"])
    out = stream.buffer.getvalue().decode("cp1252").replace("\r", "")
    assert out.count("?") == out.count("sin?") and " -1 " in out and "f(theta)" in out
    assert out.endswith("pi + sine(x)\n     ^\n")


@pytest.mark.parametrize("points", [(-1, 1, 4), ("-1, 1, 4",)])
def test_a_books_problem_and_its_table(command, points):
    problem = ("solve", "x^2/10 - 2sin(x)", "--method", "quadratic", "--points", *points, "--iterations", 2)
    code, out, _ = command(*problem)
    assert code == 0 and "completed" in out and "its middle" in out and "iteration  x₁" in out
    header, first, _ = command(*problem, "--table", "csv")[1].splitlines()
    assert header.startswith("iteration,x1,x2,x3,") and first.startswith("1,-1.0,1.0,4.0,")
    assert command(*problem, "--table", "latex")[1].startswith(r"\begin{tabular}")
