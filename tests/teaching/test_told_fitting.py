"""What the scenes say and draw of the methods that fit a curve, against f itself."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest

import univmin
from tests.records import record_of, script_of, steps_of
from tests.teaching.samples import NUMBER, fact, number, runs
from univmin.base.wording import oriented
from univmin.teaching.marks import model_among
from univmin.teaching.steps import Beat

every_method = pytest.mark.parametrize("method", ["parabolic", "quadratic", "powell", "brent", "cubic"])
GOLDEN = (3 - math.sqrt(5)) / 2


def places(marks):
    return {mark.name: mark.x for mark in marks if getattr(mark, "name", "") and mark.pane == "f"}


def value(run, x):
    """The user's f, turned so that lower is better."""
    y = run.problem.f(x)
    return math.inf if math.isnan(y) else run.problem.sign * y


def slope(run, x):
    return run.problem.sign * run.problem.f.derivative(x)


def says(text, true):
    """Whether the text is the true value, to the digits that it shows."""
    digits, _, exponent = text.replace("−", "-").partition("e")
    last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return abs(number(text) - true) <= max(0.51 * last_place, 0.005 * abs(true) if "." not in digits else 0)


def told(method, rough=True):
    """Each step but the first, with its run and the step before."""
    for run, walkthrough in runs(method, rough):
        for before, step in pairwise(walkthrough.steps):
            yield run, before, step


def lowest_point(curve):
    """Of a drawn parabola or cubic, if it has one."""
    model = np.polynomial.Polynomial(curve.coefficients)
    lows = [s.real for s in model.deriv().roots() if not s.imag and model.deriv(2)(s.real) > 0]
    return curve.origin + curve.unit * lows[0] if lows else None


def is_lower(question, sign, name, other):
    """From the two facts that give f, of which the second may be a difference from the first."""
    first, second = (text.partition(" = ") for text in question.facts[:2])
    assert {first[0], second[0]} == {f"f({name})", f"f({other})"}
    if re.fullmatch(NUMBER, second[2]):
        rise = number(second[2]) - number(first[2])
    else:
        rise = number(second[2].removeprefix(first[0]).replace(" ", "") or "0")
    return sign * (rise if second[0] == f"f({name})" else -rise) < 0


def three_point_student(run, question):
    at = places(question.marks)
    if question.statement == "vertex":
        parabola = model_among(question.marks)
        _, linear, square = parabola.coefficients
        return parabola.origin - parabola.unit * linear / (2 * square)
    better, worse = ("u", "x₂") if is_lower(question, run.problem.sign, "u", "x₂") else ("x₂", "u")
    return "The right end, x₃" if at[better] < at[worse] else "The left end, x₁"


def powell_student(run, question):
    at = places(question.marks)
    way = math.copysign(1, at["t₃"] - at["t₁"])
    if question.statement == "next":
        [cap] = [mark.x for mark in question.marks if mark.note == "cap"]
        assert cap == pytest.approx(at["t₃"] + 2 * (at["t₃"] - at["t₁"]))
        low = lowest_point(model_among(question.marks))
        return low if low is not None and way * low <= way * cap else cap
    rear, front = question.choices
    order = sorted(at, key=lambda name: way * at[name])
    [best] = [mark.name for mark in question.marks if mark.role == "best"]
    if order[3] == "t₄" or best == "t₃":
        return rear
    if order.index(best) == 1:
        return rear if fact(question, "− t₁|") > 3 * fact(question, "− t₃|") else front
    return front if fact(question, "− t₃|") > 3 * fact(question, "− t₁|") else rear


def brent_student(run, question):
    at = places(question.marks)
    if question.statement == "cut":
        better, worse = ("u", "x") if is_lower(question, run.problem.sign, "u", "x") else ("x", "u")
        return "The left end, a" if at[worse] < at[better] else "The right end, b"
    if question.statement == "golden":
        return at["x"] + GOLDEN * max(at["a"] - at["x"], at["b"] - at["x"], key=abs)
    if question.statement == "fallback":
        if "step 4 " in question.facts[0]:
            return "Just inside an end"
        other_end = "b" if "end a" in question.facts[1] else "a"
        return "To an end itself" if at["w"] == at[other_end] else "0.382 of the way to the farther end"
    step = fact(question, "|vertex − x|")
    delta = fact(question, "δ")
    if not (at["a"] < at["vertex"] < at["b"] and step < fact(question, "limit")):
        return "It is refused"
    near_an_end = len(question.facts) > 3 and fact(question, "to an end") < 2 * delta
    return "It is used, but u is moved a little" if step < delta or near_an_end else "u goes exactly there"


def is_slow(facts):
    text = " ".join(facts)
    two = re.search(rf"2 steps: width ({NUMBER}), \|f′\| ({NUMBER})", text)
    five = re.search(rf"5 steps: width ({NUMBER})", text)
    return (two and number(two[1]) > 0.5 and number(two[2]) > 0.1) or (five and number(five[1]) > 0.5)


def cubic_student(run, question):
    at = places(question.marks)
    best = at["x_c"]
    if question.statement == "inside":
        left, right = sorted((best, at["x_n"]))
        low = lowest_point(model_among(question.marks))
        if low is None or not left <= low <= right or is_slow(question.facts):
            return (left + right) / 2
        margin = fact(question, "margin") if any("margin" in text for text in question.facts) else 0
        return np.clip(low, left + margin, right - margin)
    here = run.problem.sign * fact(question, "f′(x_c)")
    if question.statement == "compare":
        same_sign = here * run.problem.sign * fact(question, "f′(u)") > 0
        onward = is_lower(question, run.problem.sign, "u", "x_c") and same_sign
        if "Yes" in question.choices:
            return "Not yet" if onward else "Yes"
        return "The part left of u" if (best < at["u"]) == onward else "The part right of u"
    aim = best - here
    if "x_n" in at:
        [line] = [mark for mark in question.marks if mark.role == "chord"]
        height, rise = line.coefficients
        aim = line.origin - line.unit * height / rise if rise else math.nan
        if not (aim - best) * here <= 0:
            aim = best + 2 * (best - at["x_n"])
    return np.clip(aim, at["a"], at["b"])


STUDENTS = {
    "parabolic": three_point_student,
    "quadratic": three_point_student,
    "powell": powell_student,
    "brent": brent_student,
    "cubic": cubic_student,
}


def check_answer(run, step):
    question = step.question
    reply = STUDENTS[run.method](run, question)
    if question.choices:
        assert reply == question.choices[question.answer], (run.problem.f.text, step.sentence)
    else:
        near = pytest.approx(question.answer, abs=0.05 * np.ptp(step.focus.xs))
        assert reply == near, (run.problem.f.text, step.sentence)


@every_method
def test_a_question_can_be_answered_from_its_own_screen(method):
    asked = [(run, step) for run, _, step in told(method, rough=False) if step.question]
    for run, step in asked:
        check_answer(run, step)
    assert len(asked) > 30


def test_the_cubics_safeguard_can_be_foreseen():
    run = univmin.minimize("max(20(x - 0.7), 0.7 - x)", "cubic", bounds=(0, 1), tol=1e-3)
    asked = [step for step in steps_of(run) if step.question]
    for step in asked:
        check_answer(record_of(run), step)
    assert {"cubic", "slow", "margin"} <= {step.statement for step in asked}


@every_method
def test_a_question_does_not_show_its_answer(method):
    for _, _, step in told(method):
        if question := step.question:
            assert not {mark.role for mark in question.marks} & {"trial", "refused", "discarded", "golden"}
            assert not (question.close_up and question.close_up.zones)
            assert not re.search("less than|more than", " ".join(question.facts))


@every_method
def test_a_point_that_is_announced_is_the_next_one_evaluated(method):
    announced = 0
    for _, before, step in told(method):
        if step.call and before.beat is Beat.CHOOSE:
            if before.question and not before.question.choices:
                assert before.question.answer == step.call.x
            for x in re.findall(rf"\b(?:u|t₄) = ({NUMBER})", before.sentence):
                assert says(x, step.call.x), before.sentence
                announced += 1
    assert announced > 30


@every_method
def test_a_comparison_of_values_is_that_of_f_at_the_points_drawn(method):
    compared = 0
    for run, before, step in told(method):
        at = places(before.marks) | places(step.marks)
        if method == "brent":
            at = places(before.marks)
        for check in step.decision.checks:
            asked = re.fullmatch(r"Is f ‹lower\|higher› at (.+) than at (.+)\?", check.question)
            if not asked:
                continue
            first, second = (value(run, at[name]) for name in asked.groups())
            assert check.answer == (first < second), (run.problem.f.text, check)
            if math.inf not in (first, second) and first != second:
                own = [run.problem.sign * first, run.problem.sign * second]
                assert ("less than" in check.comparison) == (own[0] < own[1]), check
                true = [abs(first - second)] if " by " in check.comparison else own
                shown = re.findall(rf"(?:=|by) ({NUMBER})", check.comparison)
                assert all(says(*pair) for pair in zip(shown, true, strict=True)), check
                compared += 1
    assert compared > (2 if method == "parabolic" else 30)


@every_method
def test_a_comparison_of_lengths_agrees_with_its_answer(method):
    """Each of these questions is answered Yes by the relation that stands beside it."""
    yes_if = {
        "within the tolerance": "less",
        "slope tolerance": "less",
        "narrow enough": "less",
        "near enough": "less",
        "within 2δ": "less",
        "halve the": "less",
        "to a tenth": "less",
        "far enough": "more",
        "clear of": "more",
        "beyond the cap": "more",
        "times as far": "more",
        "over δ": "more",
    }
    compared = 0
    for run, _, step in told(method):
        for check in step.decision.checks:
            relation = re.search("(less|more) than", check.comparison)
            for words, wanted in yes_if.items():
                if relation and words in check.question:
                    assert check.answer == (relation[1] == wanted), (run.problem.f.text, check)
                    compared += 1
    assert compared > 30


@pytest.mark.parametrize("method", ["parabolic", "quadratic", "powell"])
def test_the_search_stops_exactly_where_a_step_says_that_it_does(method):
    stops = 0
    for run, before, step in told(method):
        for check in before.decision.checks:
            if "within the tolerance" in check.question and check.comparison:
                at = places(before.marks)
                new, old = re.search(r"\|(\S+) − (\S+)\|", check.comparison).groups()
                assert check.answer == (abs(at[new] - at[old]) <= run.problem.options["tol"])
                assert check.answer == ("stops" in before.sentence)
                assert not (check.answer and step.beat is Beat.EVALUATE)
                stops += check.answer
    assert stops > 10


@every_method
def test_a_fitted_curve_passes_through_its_points_and_turns_where_it_is_marked(method):
    names = {"brent": "x w v", "powell": "t₁ t₂ t₃", "cubic": "x_c x_n"}.get(method, "x₁ x₂ x₃").split()
    fitted = 0
    for run, _, step in told(method, rough=False):
        curve = model_among(step.marks)
        if curve is None or step.beat is not Beat.CHOOSE:
            continue
        fitted += 1
        model = np.polynomial.Polynomial(curve.coefficients)
        size = np.abs(curve.coefficients[1:]).max()
        at = places(step.marks)
        for name in names:
            s = (at[name] - curve.origin) / curve.unit
            assert model(s) == pytest.approx(value(run, at[name]), rel=1e-12, abs=1e-9 * size)
            if method == "cubic":
                assert model.deriv()(s) == pytest.approx(slope(run, at[name]) * curve.unit, abs=1e-9 * size)
        for mark in step.marks:
            if mark.role in ("trial", "aim", "refused") and getattr(mark, "y", None) is not None:
                s = (mark.x - curve.origin) / curve.unit
                assert not abs(model.deriv()(s)) > 1e-5 * size * max(1, abs(s)), step.sentence
    assert fitted > 20


@every_method
def test_a_point_stands_on_f_and_is_called_best_only_if_it_is(method):
    for run, _, step in told(method):
        dots = [mark for mark in step.marks if mark.shape == "dot" and mark.pane == "f"]
        drawn = [dot for dot in dots if dot.role in ("point", "ranked", "best") and dot.y is not None]
        if step.beat is not Beat.RESULT:
            assert all(dot.y == value(run, dot.x) for dot in drawn), step.sentence
            for best in (dot for dot in drawn if dot.note == "best"):
                assert best.y == min(dot.y for dot in drawn), (run.problem.f.text, step.sentence)


@pytest.mark.parametrize("method", ["parabolic", "quadratic", "powell"])
def test_the_point_that_is_shown_as_discarded_is_the_one_that_goes(method):
    for _, before, step in told(method):
        if step.row:
            [gone] = [mark for mark in step.marks if mark.shape == "dot" and mark.role == "discarded"]
            four = [point.x for point in before.points if point.name != "cap"]
            assert sorted(four) == sorted([gone.x, *(point.x for point in step.points)])
            assert gone.name in step.sentence


def test_a_parabola_is_said_to_open_the_way_that_it_does():
    wrong = 0
    for run, _, step in told("parabolic", rough=False):
        if step.statement == "fit" and step.beat is Beat.CHOOSE:
            opens_upward = run.problem.sign * model_among(step.marks).coefficients[2] > 0
            said = re.search(r"opens (\w+)", oriented(step.sentence, run.problem.maximize))
            assert bool(said) == (opens_upward == run.problem.maximize)
            assert not said or (said[1] == "upward") == opens_upward
            wrong += bool(said)
    assert wrong > 2


def test_brents_limit_is_what_its_reason_says():
    seen = set()
    after_an_end = steps_of(univmin.minimize("(x - 1.1)^4 + x^2/99", bounds=(1, 40), tol=1e-3))
    for steps in [after_an_end, *(walkthrough.steps for _, walkthrough in runs("brent", False))]:
        lengths = []
        for step in steps:
            reason = step.decision.reason
            if "1.31 times its own" in reason:
                assert step.numbers["limit"] == pytest.approx(1.31 * lengths[-1], rel=1e-3)
                seen.add("golden")
            elif "The limit is half the step before last" in reason:
                assert step.numbers["limit"] == pytest.approx(lengths[-2] / 2)
                seen.add("parabolic")
            elif "half the last step" in reason:
                assert step.numbers["limit"] == pytest.approx(lengths[-1] / 2)
                seen.add("end")
            at = places(step.marks)
            if step.beat is Beat.CHOOSE and "u" in at:
                lengths.append(abs(at["u"] - at["x"]))
    assert seen == {"golden", "parabolic", "end"}


def test_brents_sentences_say_what_moved():
    for run, before, step in told("brent"):
        was = places(before.marks)
        now = places(step.marks)
        if moved := re.search(r"the end ([ab]) moves in to (the old x|u)", step.sentence):
            assert now[moved[1]] == was[moved[2][-1]] != was[moved[1]]
        if "becomes the new x" in step.sentence:
            assert now["x"] == was["u"] and value(run, was["u"]) <= value(run, was["x"])
        if "x stays the best" in step.sentence:
            assert now["x"] == was["x"] and value(run, was["u"]) > value(run, was["x"])
        if "just inside it" in step.sentence:
            assert now["u"] not in run.problem.bounds


def test_brents_vertex_is_said_to_be_taken_only_where_u_goes_to_it():
    fates = {
        (step.question.answer, step.tag)
        for _, _, step in told("brent")
        if step.question and step.question.statement == "fate"
    }
    assert fates == {(0, "parabolic"), (1, "refused"), (2, "shortest")}


def test_brent_says_when_rounding_decided():
    steps = steps_of(univmin.minimize("1 - cos(x)", "brent", bounds=(-1, 2), tol=1e-12))[2:-1]
    blamed = [step for step in steps if "Rounding" in step.decision.reason]
    assert blamed and all(abs(places(step.marks)["u"]) < 1e-6 for step in blamed)
    for before, step in pairwise(steps):
        was, now = (places(each.marks) for each in (before, step))
        assert step in blamed or not (was["a"] <= 0 <= was["b"]) or now["a"] <= 0 <= now["b"]


def test_the_cubics_sentences_are_true_of_the_slopes():
    claims = {"changes sign": True, "keeps its sign": False, "has not changed sign": False}
    seen = set()
    for run, before, step in told("cubic"):
        at = places(before.marks)
        for words, changed in claims.items():
            if words in step.sentence:
                assert (slope(run, at["u"]) * slope(run, at["x_c"]) < 0) == changed, step.sentence
                seen.add(words)
        if between := re.search(r"lies between (them|u and x_n)", step.sentence):
            other = "x_c" if between[1] == "them" else "x_n"
            [bracket] = [mark.span for mark in step.marks if mark.shape == "band" and mark.role == "bracket"]
            assert list(bracket) == sorted((at["u"], at[other]))
    assert seen == set(claims)


def test_the_cubics_downhill_is_where_f_falls():
    said = 0
    for run, _, step in told("cubic"):
        for check in step.decision.checks:
            if sides := re.findall("to the (left|right)", check.comparison):
                assert (sides[1] == "right") == (slope(run, places(step.marks)["x_c"]) < 0)
                assert check.answer == (sides[0] == sides[1])
                said += 1
    assert said > 5


def test_a_safeguard_has_a_line_only_in_a_run_that_takes_it():
    def lines(f):
        run = univmin.minimize(f, "cubic", bounds=(0, 1), tol=1e-3)
        return " ".join(line.text for line in script_of(run).teaching.pseudocode)

    assert "slow" in lines("max(20(x - 0.7), 0.7 - x)")
    assert "slow" not in lines("e^x - 2x")
