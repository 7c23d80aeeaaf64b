import json
import math

import pytest

from univmin.cli import main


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
    assert "cost to 0.0001" in out and "rate 0.618" in out and "Newton’s method" in out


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
