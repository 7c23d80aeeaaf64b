"""How links, edits and visits change a page's fields."""

import pytest

from univmin.teaching.fields import kind_of
from univmin.teaching.texts import Preset
from univmin.ui.form_state import FormState

EXAMPLE = {"f": "e^x - 5x", "a": "-10", "b": "10", "x0": "0", "tol": "0.1"}
OWN = {"f": "x^4", "a": "-1", "b": "2"}


def arrived(page="cubic", query=None, carried=None, example=EXAMPLE):
    state = FormState(kind_of(page), [Preset("First", "", example, "first")])
    state.arrive(query or {}, carried or {})
    return state


@pytest.mark.parametrize(
    ("query", "fields"),
    [
        ({"step": "3", "unknown": "1"}, EXAMPLE),
        (OWN, OWN),
        ({"f": "x^4"}, {"f": "x^4", "a": "-10", "b": "10"}),
        ({"tol": "0.5"}, {**EXAMPLE, "tol": "0.5"}),
        ({"a": "1"}, {"f": "e^x - 5x", "a": "1", "b": "10", "tol": "0.1"}),
    ],
)
def test_a_link_with_a_formula_stands_alone_and_any_other_changes_the_example(query, fields):
    assert arrived(query=query).fields == fields


def test_a_link_to_a_race_may_leave_out_the_methods():
    example = {**EXAMPLE, "methods": "golden,brent"}
    assert arrived("compare", OWN, example=example).fields == {**OWN, "methods": "golden,brent"}


def test_an_examples_start_does_not_spoil_the_users_problem_but_their_own_stays():
    state = arrived()
    state.edit("a", "1")
    assert "x0" not in state.fields and state.example is None
    state.edit("x0", "2")
    state.edit("b", "3")
    assert state.fields == {**EXAMPLE, "a": "1", "b": "3", "x0": "2"}


def test_the_problem_follows_the_user_but_a_tolerance_only_where_it_means_the_same():
    problem = {**OWN, "tol": "0.01"}
    assert arrived(carried=arrived(query={**problem, "x0": "1"}).carried).fields == problem
    assert arrived("shubert", carried=problem).fields == OWN
    assert arrived("shubert", problem).carried == OWN
    assert arrived("minimax", carried=problem, example={"count": "5"}).fields == {"count": "5"}


def test_a_drag_keeps_the_step_and_typing_does_not():
    state = arrived()
    state.adjust({"b": "5"})
    assert state.step is None
    state.edit("b", "6")
    assert state.step == 0


def test_a_pasted_problem_replaces_an_examples_interval_and_aim():
    state = arrived(example={**EXAMPLE, "maximize": "true"})
    state.edit("f", "min x^2 - 4x, 0 ≤ x ≤ 5")
    assert state.fields == {"f": "min x^2 - 4x, 0 ≤ x ≤ 5", "a": "0", "b": "5", "tol": "0.1"}
    state.edit("f", "min x^2 - 4x, 0 ≤ x ≤")
    state.edit("f", "L = 6; max x(L - x), 1 ≤ x ≤ L")
    assert (state.fields["a"], state.fields["b"], state.stated["maximize"]) == ("1", "6", "true")
    state.adjust({"f": "L = 7; max x(L - x), 1 ≤ x ≤ L"})
    assert state.fields["b"] == "7"


def test_a_pasted_problem_leaves_what_the_user_set():
    state = arrived()
    state.edit("b", "3")
    state.edit("maximize", "true")
    state.edit("f", "min x^2 on [0, 5]")
    assert (state.fields["a"], state.fields["b"], state.fields["maximize"]) == ("-10", "3", "true")


@pytest.mark.parametrize(("ends", "used"), [({}, ("0", "5")), ({"a": "-10", "b": "10"}, ("-10", "10"))])
def test_a_link_takes_the_stated_interval_only_if_it_gives_none(ends, used):
    fields = arrived(query={"f": "x^2 on [0, 5]", **ends}).fields
    assert (fields["a"], fields["b"]) == used


@pytest.mark.parametrize(("typed", "through"), [("x^2 + 3y^2", "1, 1"), ("x^2 +", "1, 1"), ("x^2", None)])
def test_an_examples_point_stays_while_it_fits_the_formula(typed, through):
    state = arrived("armijo", example={"f": "x^2 + y^2", "through": "1, 1"})
    state.edit("f", typed)
    assert state.fields.get("through") == through
