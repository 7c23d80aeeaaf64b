"""Check my working: right answers pass in any spelling, and the first wrong point is found."""

import random

import pytest

from tests.cases import each
from tests.records import record_of, scene_of
from univmin import InputError, minimize
from univmin.methods import METHODS
from univmin.teaching.homework import check_working

CHAPRA = record_of(minimize("x^2/10 - 2sin(x)", "golden", bounds=(0, 4), iterations=8))


@each("textbook")
def test_a_books_own_points_agree(case):
    run = minimize(case["formula"], case["method"], **case["options"])
    points = case.get("points") or [round(x, 4) for x, _ in run.evaluations]
    assert check_working(record_of(run), ", ".join(map(str, points))).agrees


@pytest.mark.parametrize(
    "text",
    [
        "1.528 2.472 0.944 1.889",
        "2.472, 1.528, 0.944",
        "x1 = 1,528; x2 = 2,472; x3 = 0,944",
        "[1.5278640450004204, 2.4721359549995796, 0.9442719099991588]",
        "1) 1.53\n2) 2.47\n3) 0.94",
        "1.528e0\t2.472E+00\t9.443e-1",
        "i a b x1 x2 f1 f2\n1 0 4 1.5279 2.4721 -1.7647 -0.6300\n2 0 2.4721 0.9443 1.5279 -1.5310 -1.7647",
        r"$x_1 = 1.528$, $x_{2} = 2.472$, $x_3 \approx 0.944$",
    ],
)
def test_any_ordinary_spelling(text):
    verdict = check_working(CHAPRA, text)
    assert verdict.agrees and int(verdict.text[0]) >= 3


def test_keeping_the_wrong_part_opens_that_decision():
    verdict = check_working(CHAPRA, "1.528 2.472 3.056")
    frame = scene_of(CHAPRA).frames[verdict.step]
    assert not verdict.agrees and "3.056 departs" in verdict.text and "0.9443" in verdict.text
    assert (frame.beat, frame.iteration) == ("decide", 1) and frame.working


@pytest.mark.parametrize("method", METHODS)
def test_rounded_points_pass_and_a_slip_is_found_where_it_is(method):
    rng = random.Random(4)
    for _ in range(6):
        f = f"e^x - {rng.uniform(3, 7):.2f}x"
        extra = (
            {"step": 20}
            if METHODS[method].aim == "step"
            else {"gap": 0.05}
            if method == "dichotomous"
            else {}
        )
        run = record_of(minimize(f, method, bounds=(-1, 4), iterations=3, **extra))
        points = [row.x for row in scene_of(run).rows if row.notes[0] not in ("check", "answer")]
        assert check_working(run, " ".join(f"{x:.4f}" for x in points)).agrees, f
        slip = f"{points[-1] + 0.0731:.4f}"
        verdict = check_working(run, " ".join([*(f"{x:.4f}" for x in points[:-1]), slip]))
        assert not verdict.agrees and slip.replace("-", "−") in verdict.text.replace("-", "−"), f


@pytest.mark.parametrize(
    ("text", "cause"), [("", "No number"), ("none", "No number"), ("1 " * 10**5, "long")], ids=range(3)
)
def test_working_that_cannot_be_read(text, cause):
    with pytest.raises(InputError, match=cause):
        check_working(CHAPRA, text)
