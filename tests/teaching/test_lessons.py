"""Every number that a lesson states is checked here against its run, or against the mathematics."""

import math
import re

import pytest

from tests.records import script_of
from univmin.analysis.reviewing import review
from univmin.methods.brent import BrentParabola, BrentStep, BrentUpdate
from univmin.methods.section import PartDropped, ProbesPlaced
from univmin.methods.shubert import TeethCut
from univmin.teaching.fields import result_of
from univmin.teaching.lessons import built_in
from univmin.teaching.published import examples

GOLDEN = (math.sqrt(5) - 1) / 2
NUMBER = re.compile(r"−?(?<![\w.^])\d+(?:\.\d+)?(?:e-\d+)?")


def events(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


def ratio(run):
    first, second = events(run, ProbesPlaced)[:2]
    return (second.b - second.a) / (first.b - first.a)


def refused(run, verdict):
    return next(event for event in events(run, BrentParabola) if event.verdict == verdict)


def golden_against_greedy(race):
    golden, greedy = race.runs
    g, h = ratio(golden), ratio(greedy)
    counts = [len(events(greedy, PartDropped)), len(events(golden, PartDropped)), greedy.nfev, golden.nfev]
    return [h, *counts, g, h, h, math.sqrt(h)]


def too_long(run):
    fit = refused(run, "too_long")
    state = [e for e in run.events[: run.events.index(fit)] if isinstance(e, BrentUpdate)][-1]
    return [fit.vertex, math.log(2) / 4, abs(fit.vertex - state.x[0]), fit.limit]


def data_points(run):
    lines = run.problem.f
    pairs = [
        number for pair in zip(lines.slopes[::2], -lines.intercepts[::2], strict=True) for number in pair
    ]
    return [*pairs, len(lines.slopes), *run.evaluations[0]]


# For each part: the numbers of its text, question, choices and reason, in order.
STATED = {
    ("golden-ratio", 1): lambda run: [GOLDEN, 1, 1, 2, 1, 1],
    ("golden-ratio", 2): golden_against_greedy,
    ("refused-parabola", 1): lambda run: [refused(run, "outside").vertex, *run.evaluations[1]],
    ("refused-parabola", 2): too_long,
    ("endpoint", 1): lambda run: [run.x, next(e.ic for e in events(run, BrentStep) if e.kind == "near_end")],
    ("endpoint", 2): lambda race: [run.nfev for run in race.runs],
    ("derivative", 1): lambda race: [row[key] for key in ("measured", "cost") for row in race.table[::-1]],
    ("derivative", 2): lambda run: [],
    ("derivative", 3): lambda race: [
        race.accuracy,
        *(row["cost_to_accuracy"] for row in race.table[::-1]),
        race.table[1]["theory"],
        math.sqrt(2),
        race.table[0]["theory"],
    ],
    ("local-global", 1): lambda run: [events(run, BrentUpdate)[1].b],
    ("local-global", 2): lambda run: [run.x, run.fun, review(run)[0].fun, review(run)[0].x],
    ("local-global", 3): lambda run: [] if review(run) else [run.problem.bounds[0], run.nfev],
    ("root-epsilon", 1): lambda run: [
        events(run, ProbesPlaced)[38].done,
        run.fun,
        math.ulp(run.fun),
        abs(run.x - 1),
        2**-26,
    ],
    ("root-epsilon", 2): lambda run: [2**-23, 2**-11.5, abs(run.x - 1)],
    ("root-epsilon", 3): lambda run: [abs(run.x - 1)],
    ("digits-of-pi", 1): lambda run: [
        *(x for x, _ in run.evaluations[1:4]),
        run.evaluations[1][1],
        run.evaluations[3][1],
    ],
    ("digits-of-pi", 2): lambda run: [run.x, run.nfev, 1970],
    ("digits-of-pi", 3): lambda run: [
        math.pi,
        3.1415926536 - math.pi,
        # The altered π alone, free of rounding: sin(75π + 75δ) = −75δ.
        -75 * (3.1415926536 - math.pi) / 1.5,
        run.x,
        run.nfev,
        run.problem.f.derivative(run.x),
    ],
    ("finding-a-bracket", 1): lambda run: [],
    ("finding-a-bracket", 2): lambda run: [
        *(x for x, _ in run.evaluations[1:]),
        *run.bracket,
        run.nfev,
        10 * math.log(20),
    ],
    ("finding-a-bracket", 3): lambda run: [run.nfev],
    ("rough-step", 1): lambda run: [*(x for x, _ in run.evaluations[1:]), 1 - run.fun, 5 * math.log(5) - 4],
    ("rough-step", 2): lambda run: [1 - run.fun],
    ("rough-step", 3): lambda run: [run.x, 1 - run.fun],
    ("proving-global", 1): lambda run: [1, 5 / 3],
    ("proving-global", 2): lambda run: [run.nfev, run.fun - events(run, TeethCut)[-1].bound, run.fun],
    ("proving-global", 3): lambda run: [run.problem.options["lipschitz"]] * ("too small" in run.message),
    ("worst-case-fit", 1): data_points,
    ("worst-case-fit", 2): lambda run: [run.x, run.fun],
}
PARTS = [(name, number) for name, lesson in built_in().items() for number in range(1, len(lesson.parts) + 1)]


@pytest.mark.parametrize(("name", "number"), PARTS)
def test_each_stated_number_is_true_to_its_last_digit(name, number):
    part = built_in()[name].parts[number - 1]
    result = result_of(part.method, part.fields)
    quiz = [part.question.prompt, *part.question.choices, part.question.why] if part.question else []
    stated = NUMBER.findall(" ".join([part.text, *quiz]))
    for text, value in zip(stated, STATED[name, number](result), strict=True):
        digits, _, exponent = text.partition("e")
        last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
        exact = digits.isdigit() and not exponent
        assert float(text.replace("−", "-")) == pytest.approx(
            value, abs=1e-12 if exact else last_place / 2
        ), text
    assert part.at == "result" or part.opening_step(part.fields) < script_of(result).step_count


def test_the_review_speaks_up_where_the_altered_pi_stops_the_search():
    part = built_in()["digits-of-pi"].parts[2]
    [note] = review(result_of(part.method, part.fields))
    assert "not a minimum" in note and note.x == pytest.approx(1.51, abs=1e-4)


def test_single_precision_alone_gives_the_slope_that_uvmid_printed():
    [slope] = [figure for example in examples() for figure in example.figures if figure.what == "f′(x)"]
    steepest = float(re.search(r"slopes up to ([\d.]+)", slope.reason)[1])
    # f is off by up to 2⁻²¹ there, and rises by g²/(2f″) = g²/10 where its slope is g.
    assert abs(float(slope.printed)) < steepest == pytest.approx(math.sqrt(10 * 2**-21), rel=0.3)


def test_there_are_eleven_lessons_and_each_asks_something():
    assert len(built_in()) == 11
    assert all(any(part.question for part in lesson.parts) for lesson in built_in().values())


def test_every_difference_from_a_published_figure_has_its_reason():
    figures = [figure for example in examples() for figure in example.figures]
    assert all(figure.agrees or figure.reason for figure in figures)
    [count] = [figure for figure in figures if "evaluations" in figure.what and not figure.agrees]
    assert count.printed == "16" and count.reason.endswith("univmin takes 16.")
