import csv
import io

import univmin


def test_csv_has_every_evaluation_at_full_precision():
    run = univmin.minimize("e^x - 5x", bounds=(-10, 10), tol=1e-6)
    rows = list(csv.DictReader(io.StringIO(run.to_csv())))
    assert [(float(row["x"]), float(row["f"])) for row in rows] == run.evaluations
    assert [row["IC"] for row in rows[:3]] == ["0", "1", "2"]


def test_a_name_stays_text_in_a_spreadsheet():
    f = univmin.record("x^2", name="=1+1")
    f(1.0)
    rows = list(csv.reader(io.StringIO(univmin.compare("x^2", [f.run, "brent"], bounds=(-1, 2)).to_csv())))
    assert rows[1][0] == "'=1+1"


def test_the_table_by_iteration_as_csv_and_latex():
    run = univmin.minimize("x^2 - 2e-7", "halving", bounds=(-1, 3), iterations=2)
    header, *rows = csv.reader(run.to_csv(by="iteration").splitlines())
    assert header == list(run.table[0]) and [row[1:3] for row in rows] == [["-1.0", "3.0"], ["-1.0", "1.0"]]
    latex = run.to_latex()
    assert latex.isascii()
    # Each column has one precision: v₁ is 0 and then −0.5, and f(v₁) is −2e−7 and then 0.2499998.
    assert r"$1$ & $-1$ & $3$ & $0.0$ & $1$ & $2.0$ & $-2.00000\times10^{-7}$" in latex


def test_a_name_stays_text_in_latex():
    f = univmin.record("x^2", name=r"\input{x} & 5%")
    f(1.0)
    latex = univmin.compare("x^2", [f.run, "brent"], bounds=(-1, 2)).to_latex()
    assert r"\textbackslash{}input\{x\} \& 5\%" in latex
