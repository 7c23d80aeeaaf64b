"""The sample tables, the books' own points, and each method's own tables."""

import pytest

from tests.cases import each
from univmin import check, minimize
from univmin.cli import main
from univmin.marking.rules import RULES


@each("working")
def test_sample_working(case):
    marking = check(minimize(case["formula"], case["method"], **case["options"]), case["working"])
    assert marking.verdict == case["verdict"]
    assert marking.first_wrong in case.get("first_wrong", [None])
    if "slips" in case or case["verdict"] != "wrong":
        assert marking.slips == case.get("slips", 0)


@each("textbook")
def test_a_books_own_points_hold_no_slip(case):
    run = minimize(case["formula"], case["method"], **case["options"])
    points = case.get("points") or [round(x, 4) for x, _ in run.evaluations]
    marking = check(run, ", ".join(map(str, points)))
    assert marking.slips == 0, marking.message


@pytest.mark.parametrize("method", RULES)
@pytest.mark.parametrize("flags", [["2sin(t) - t^2/10", "--maximize", "--iterations", "4"], ["exp(x) - 5x"]])
def test_a_methods_own_tables_are_right(method, flags, capsys):
    options = {"maximize": True, "iterations": 4} if "--maximize" in flags else {}
    run = minimize(flags[0], method, bounds=(0, 3), **options)
    main(["solve", *flags, "--method", method, "--bounds", "0", "3"])
    printed = capsys.readouterr().out.split("\n\n")[:2]
    for table in (run.to_csv(), run.to_csv(by="iteration"), run.to_latex(), *printed):
        assert check(run, table).verdict == "right", table


@pytest.mark.parametrize("method", RULES)
def test_a_methods_own_table_is_right_by_the_rules_too(method):
    """Naming a column turns off the comparison with the run."""
    run = minimize("2sin(x) - x^2/10", method, bounds=(0, 4), maximize=True, iterations=3)
    rows = [
        [f"{cell:.5f}" if isinstance(cell, float) else str(cell) for cell in row.values()]
        for row in run.table
    ]
    marking = check(run, "\n".join(map(";".join, [run.table[0], *rows])), {1: "iteration"})
    assert marking.verdict == "right", marking.message
