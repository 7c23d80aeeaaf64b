"""The practice problems. `python -m scripts.practice_problems` vets every one, and these tests a sample."""

import hashlib
import inspect
import json
import re

import numpy as np
import pytest

from scripts.practice_problems import fault_of
from tests.cases import load
from tests.marking import by_hand
from univmin import InputError, check, exercise, formula, review
from univmin.practice.question import question_of
from univmin.practice.solution import solution_of
from univmin.practice.variants import PRACTISED, VARIANTS, Variant, problems_of
from univmin.reading.formulas import number

PINNED = load("practice")


def worked_by_hand(variant):
    """The rows of a student who rounds to four decimals, from code that shares nothing with the methods."""
    f = formula(variant.fields["f"])
    work = getattr(by_hand, variant.method)
    # One grid is asked for, which any tolerance just under the interval's width gives.
    bounds = variant.run.problem.bounds
    options = {
        **variant.run.problem.options,
        "bounds": bounds,
        "tol": bounds and 0.9 * (bounds[1] - bounds[0]),
    }
    hand = by_hand.Hand((f, f.derivative, f.derivative.derivative), 4)
    return list(
        work(hand, **{name: options[name] for name in options.keys() & inspect.signature(work).parameters})
    )


@pytest.mark.parametrize("method", PRACTISED)
def test_a_seed_keeps_its_problem_for_ever(method):
    """Sheets that were handed out depend on it, so never record these again."""
    assert hashlib.sha256(json.dumps(problems_of(method)).encode()).hexdigest() == PINNED[method]["sha256"]
    for seed, fields in PINNED[method]["seeds"].items():
        assert Variant(method, int(seed)).fields == fields


@pytest.mark.parametrize("method", PRACTISED)
def test_any_class_of_30_gets_30_functions(method):
    functions = [Variant(method, seed).fields["f"] for seed in range(VARIANTS + 30)]
    assert {len(set(functions[first : first + 30])) for first in range(VARIANTS)} == {30}
    assert len({tuple(fields.values()) for fields in problems_of(method)}) == VARIANTS
    assert max(int(digits) for f in functions for digits in re.findall(r"\d+", f)) <= 12


@pytest.mark.parametrize("method", PRACTISED)
def test_a_problem_suits_a_calculator(method):
    for seed in (0, 100):
        run, variant = exercise(method, seed), Variant(method, seed)
        assert run.success and 3 <= len(run.table) <= 5 and not review(run)
        assert fault_of(method, variant.fields) == ""
        rows = worked_by_hand(variant)
        assert len(rows) == len(run.table)
        assert check(run, by_hand.written(rows, 4)).verdict == "right"


@pytest.mark.parametrize("method", PRACTISED)
def test_the_solution_fills_in_the_question(method):
    variant = Variant(method, 5)
    question, solution = question_of(variant), solution_of(variant)
    assert len(solution.iterations) == len(solution.rows) <= question.row_count
    assert not question.choices or {row[-1] for row in solution.rows} <= set(question.choices)
    lines = ["\t".join(row) for row in (question.headings, *solution.rows)]
    assert check(exercise(method, 5), "\n".join(lines)).verdict == "right"
    assert check(exercise(method, 5), "\n".join(lines[:2])).verdict == "unfinished"


def test_the_arithmetic_of_the_solutions_adds_up():
    lines = [
        line for method in PRACTISED for part in solution_of(Variant(method, 5)).iterations for line in part
    ]
    sums = re.findall(r"= ([−(\d][−+·/()\d. ]*[+−·/][−+·/()\d. ]+) = (−?[\d.]*\d)", "\n".join(lines))
    assert len(sums) > 40
    for shown, result in sums:
        assert number(shown, "The sum") == pytest.approx(number(result, "The result"), abs=5e-4), shown


def test_any_kind_of_whole_number_is_a_seed():
    large = 10**19 + 7
    assert (
        exercise("Golden", np.int64(3)).x == exercise("golden", "3").x == exercise("golden", 3 + VARIANTS).x
    )
    assert exercise("golden", large).x == exercise("golden", large % VARIANTS).x


@pytest.mark.parametrize(
    ("method", "seed", "cause"),
    [
        *(("golden", seed, "whole number") for seed in (-1, 1.5, "x", None, True, 10**20, np.arange(2))),
        ("goldn", 1, "Did you mean golden"),
        ("minimax", 1, "only for the methods that minimize a function"),
    ],
)
def test_what_is_no_variant(method, seed, cause):
    with pytest.raises(InputError, match=cause):
        exercise(method, seed)
