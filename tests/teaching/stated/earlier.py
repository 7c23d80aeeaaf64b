"""The earlier lessons, which links still open."""

import math

from tests.teaching.stated.fitting import refused
from tests.teaching.stated.tools import GOLDEN, events, run_of, same
from univmin.analysis.reviewing import review
from univmin.methods.brent import BrentUpdate
from univmin.methods.section import PartDropped, ProbesPlaced
from univmin.methods.shubert import TeethCut


def ratio(run):
    first, second = events(run, ProbesPlaced)[:2]
    return (second.b - second.a) / (first.b - first.a)


def golden_against_greedy(race):
    golden, greedy = race.runs
    g, h = ratio(golden), ratio(greedy)
    counts = [len(events(greedy, PartDropped)), len(events(golden, PartDropped)), greedy.nfev, golden.nfev]
    return [h, *counts, g, h, h, math.sqrt(h)]


def too_long(run):
    fit = refused(run, "too_long")
    state = [e for e in run.events[: run.events.index(fit)] if isinstance(e, BrentUpdate)][-1]
    return [fit.vertex, math.log(2) / 4, abs(fit.vertex - state.x[0]), fit.limit]


FORMULAS = {"h^2": same(lambda h: run_of("root-epsilon", 1).problem.f(1 + h) - 2, lambda h: h**2)}
NUMBERS = {
    ("golden-ratio", 1): lambda run: [GOLDEN, 1, 1, 1],
    ("golden-ratio", 2): golden_against_greedy,
    ("refused-parabola", 1): lambda run: [refused(run, "outside").vertex, *run.evaluations[1]],
    ("refused-parabola", 2): too_long,
    ("derivative", 1): lambda race: [row[key] for key in ("measured", "cost") for row in race.table[::-1]],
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
}
