"""Each claim, verdict and answer is checked against the events, on seeded problems."""

import math
import operator
import random
import re
from functools import cache
from itertools import pairwise

import pytest
from univmin.teaching.pictures.frames import Place
from univmin.teaching.pictures.marks import Dot

import univmin
from tests.records import record_of, scene_of
from tests.teaching import student
from univmin.methods import METHODS

every = pytest.mark.parametrize("method", METHODS)
N = r"−?\d+(?:\.\d+)?(?:e−?\d+)?"
RELATIONS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}
SMOOTH = [
    "e^(x-C) - K x",
    "K(x-C)^4 + x",
    "cosh(x-C) + sin(K x)/3",
    "x^2 + K e^(-x)",
    "K x + e^x",
    "ln(K + (x-C)^2)",
]
ROUGH = [
    "K|x-C|",
    "x ln(x)",
    "(x-2)^2",
    "1 - cos(x)",
    "floor(K|x-C|)",
    "sqrt(x-C) + 1/x",
    "min(x^2, 1)",
    "e^x",
]


@cache
def runs(method, rough):
    rng, found = random.Random(11), []
    for shape in (SMOOTH + ROUGH * rough) * 3:
        f = shape.replace("C", f"({rng.uniform(-1, 2):.3f})").replace("K", f"({rng.uniform(0.5, 4):.3f})")
        options = {"tol": rng.choice([None, 0, 1e-3, 1e-6] if rough else [1e-3, 1e-4]), "max_evals": 70}
        bounds = rng.choice([-1, 0, rng.uniform(-3, 0)]), rng.choice([2, rng.uniform(1, 5)])
        maximize = rng.random() < 0.3
        if METHODS[method].aim == "step":
            options |= {
                "step": rng.choice([0.01, 1, 9]),
                **({"c2": 0.1} if method == "wolfe" else {"c1": 0.4}),
            }
        run = univmin.minimize(
            f"-({f})" if maximize else f, method, bounds=bounds, maximize=maximize, **options
        )
        found.append((record_of(run), scene_of(run).frames))
    return found


def number(text):
    return float(text.replace("−", "-"))


def says(text, value):
    """Whether the text is the value, to the digits that it shows."""
    digits, _, exponent = text.replace("−", "-").partition("e")
    last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    if "." not in digits and abs(value) >= 1000:
        last_place = 10.0 ** (int(exponent or 0) + len(digits) - len(digits.rstrip("0")))
    return abs(number(text) - value) <= 0.51 * last_place + math.ulp(value)


@every
def test_a_verdict_follows_from_the_numbers_shown(method):
    verdicts = 0
    for _, frames in runs(method, True):
        for frame in frames:
            for _, numbers, passed in (*frame.working, *(frame.question.working if frame.question else ())):
                if passed is not None and re.fullmatch(rf"{N}( \S {N})+", numbers):
                    parts = numbers.split()
                    pairs = zip(pairwise(map(number, parts[::2])), parts[1::2], strict=True)
                    assert all(RELATIONS[relation](*pair) for pair, relation in pairs) == passed, frame
                    verdicts += 1
    assert verdicts > 50


@every
def test_what_a_sentence_claims_is_in_the_events(method):
    for run, frames in runs(method, True):
        for before, frame in pairwise(frames):
            text, places = frame.text, {n: p for n, p in before.values.items() if isinstance(p, Place)}
            where = (run.problem.f.text, run.problem.bounds, text)
            assert not re.search(r"= (undefined|∞|−∞)|unimodal|\bnan\b", text.split(" Review:")[0]), where
            if frame.beat == "evaluate":
                call = run.calls[frame.cost - 1]
                at, value, purpose = re.fullmatch(
                    rf"Evaluate \S+ at (?:.+ = )?({N}): \S+ is (\S+?)(?:[ ,].*?)?\. (.+)", text
                ).groups()
                assert says(at, call.x) and len(purpose) > 20, where
                assert says(value, call.value) if math.isfinite(call.value) else not re.match(N, value), where
            for one, first, side, other, second in re.findall(
                rf"f\((\S+)\) = ({N}) is (below|above) f\((\S+)\) = ({N})", text
            ):
                assert says(first, run.problem.sign * places[one].f) and says(
                    second, run.problem.sign * places[other].f
                ), where
                assert (number(first) < number(second)) == (side == "below") and first != second, where
            for one, other in re.findall(r"f\((\S+)\) and f\((\S+)\) are both", text):
                assert places[one].f == places[other].f, where
            for end, was, now in re.findall(rf"(\S+) moves in from ({N}) to ({N})", text):
                assert was != now and says(was, places[end].x) and says(now, frame.values[end].x), where
            for low, high in re.findall(rf"Throw away \[({N}), ({N})\]", text):
                gone = [
                    (places[end].x, frame.values[end].x)
                    for end in "ab"
                    if places[end].x != frame.values[end].x
                ]
                assert low != high and all(map(says, (low, high), sorted(*gone))), where
            if (
                frame.beat == "construct"
                and frame.cost < len(run.calls)
                and frames[frames.index(frame) + 1].beat == "evaluate"
            ):
                assert all(
                    says(u, run.calls[frame.cost].x) for u in re.findall(rf"\b(?:u|t₄|m) = ({N})", text)
                ), where
            if "u is the new x" in text or "x stays the best" in text:
                assert (places["u"].f < places["x"].f) == ("u is the new x" in text), where
            if "just inside it" in text:
                assert frame.values["u"].x not in run.problem.bounds, where
            if "points back" in text:
                assert places["u"].slope * places["x_c"].slope < 0, where


@every
def test_each_question_is_answered_by_its_rule_and_the_values_on_its_screen(method):
    asked = 0
    for run, frames in runs(method, False):
        for frame in frames:
            if not (ask := frame.question):
                continue
            asked += 1
            reply, where = student.answer(ask, run), (run.problem.f.text, run.problem.bounds, frame.text)
            if ask.choices:
                assert reply == ask.choices[ask.answer], where
            else:
                assert reply == pytest.approx(ask.answer, abs=0.01 * (frame.focus[1] - frame.focus[0])), where
                assert ask.answer not in [m.x for m in ask.marks if isinstance(m, Dot) and m.y is None], where
    assert asked > 30


@every
def test_a_point_that_was_asked_for_is_the_next_one_evaluated(method):
    for run, frames in runs(method, True):
        for frame, after in pairwise(frames):
            if frame.question and not frame.question.choices and after.beat == "evaluate":
                assert frame.question.answer == run.calls[frame.cost].x


def test_a_vertex_that_is_not_stepped_to_is_never_marked_as_taken():
    fates = [
        (frame.question.choices[frame.question.answer], frame.tag)
        for _, frames in runs("brent", True)
        for frame in frames
        if frame.question and "What becomes" in frame.question.prompt
    ]
    assert {tag for fate, tag in fates if fate == "u goes there"} == {"parabolic"} and len(set(fates)) == 3


@pytest.mark.parametrize("method", ["golden", "fibonacci", "brent"])
def test_a_comparison_that_rounding_decided_says_so(method):
    frames = scene_of(univmin.minimize("1 - cos(x)", method, bounds=(-1, 2), tol=1e-12)).frames
    wrong = [frame for before, frame in pairwise(frames) if holds_zero(before) and not holds_zero(frame)]
    assert all("Rounding" in frame.text for frame in wrong) and "Rounding" not in frames[20].text
    assert any("ounding" in frame.text for frame in frames[:-1])


def holds_zero(frame):
    a, b = (frame.values.get(end, frame.values.get(f"{end}′")).x for end in "ab")
    return a <= 0 <= b


@every
def test_a_result_names_the_formulas_own_variable(method):
    assert re.search(
        rf" t = {N}, f = ", scene_of(univmin.minimize("e^t - 5t", method, bounds=(0, 3))).frames[-1].text
    )
