"""The script of a race."""

import math
from collections.abc import Sequence
from dataclasses import replace

from univmin.analysis.racing.progress import widths
from univmin.analysis.racing.race import Entrant, RaceRecord
from univmin.base import limits
from univmin.base.wording import counted, format_number, listed, oriented
from univmin.solving.problem import is_formula
from univmin.teaching.contract import Progress, Racing, Script, Series, ShownRun, ShownStep, Wager
from univmin.teaching.pictures.framing import Framing, Held, followed, framings, whole_problem
from univmin.teaching.pictures.views import Views
from univmin.teaching.roles import STYLES
from univmin.teaching.scripts.beside import Beside
from univmin.teaching.scripts.entrants import RaceStep, race_steps, small_picture, walkthrough_within
from univmin.teaching.scripts.findings import problem_said
from univmin.teaching.scripts.painter import Painter, trail_of
from univmin.teaching.spans import EDGE, Span, hull, width
from univmin.teaching.steps import Beat, Strip
from univmin.teaching.walkthrough import Walkthrough

# A log scale has no place for an exact hit, so it is drawn at about the spacing of machine numbers.
MACHINE_SPACING = 1e-16


class _Lane:
    """One entrant, with its steps and the framing of each."""

    def __init__(self, entrant: Entrant, walkthrough: Walkthrough, whole: Span) -> None:
        self.entrant = entrant
        self.walkthrough = walkthrough
        self.steps = race_steps(walkthrough)
        own = framings(walkthrough.steps, whole, entrant.run.problem.arithmetic.eps)
        by_number = {number: framing for framing in own for number in framing.steps}
        self.framings = [own[0] if step.number is None else by_number[step.number] for step in self.steps]

    def focus_at(self, step: int) -> Span:
        """Once it has finished, only its answer."""
        if step < len(self.steps) - 1:
            return self.framings[step].focus
        return self.entrant.run.x, self.entrant.run.x

    def status(self, step: RaceStep, errors: dict[int, float]) -> str:
        spent = counted(step.cost, "evaluation")
        if step.step.beat is Beat.RESULT:
            return f"{self.entrant.run.outcome}: {spent}"
        if step.cost in errors:
            return f"{spent}, error {format_number(errors[step.cost], 2)}"
        return spent

    def shown(self, role: str, views: Views, painter: Painter, beside: Beside) -> ShownRun:
        errors = dict(self.entrant.errors)
        steps: list[ShownStep] = []
        for number, (step, framing) in enumerate(zip(self.steps, self.framings, strict=True)):
            before = steps[-1].picture if steps else None
            view = (
                before.view if before and framing is self.framings[number - 1] else views.number_of(framing)
            )
            marks = small_picture(step.step)
            beside.follow(view)
            picture = painter.picture(view, [*marks, *beside.marks_for(marks)], before, beside=beside.number)
            sentence = oriented(step.step.sentence, self.entrant.run.problem.maximize)
            steps.append(ShownStep(step.step.beat, number, sentence, picture, self.status(step, errors)))
        cost_at = self.walkthrough.costs.__getitem__
        told = self.walkthrough.costs[-1]
        lasting = painter.lasting(self.walkthrough, cost_at)
        if told < len(self.entrant.run.calls):
            lasting = [replace(kept, until=kept.until or told + 1) for kept in lasting]
        trail = trail_of(self.walkthrough, cost_at)
        lasting += beside.trail(trail, painter)
        return ShownRun(self.entrant.name, role, steps, trail, lasting, Strip.NONE)


def _common_framings(lanes: Sequence[_Lane], whole: Span, eps: float) -> list[Framing]:
    """For each step, room for every method that is still running, and for the others' answers."""
    found = []
    span = whole
    count = max(len(lane.steps) for lane in lanes)
    for step in range(count):
        focus = hull(x for lane in lanes for x in lane.focus_at(step))
        span = followed(span, focus, eps) if 0 < step < count - 1 else whole
        marks = [mark for lane in lanes for mark in lane.steps[min(step, len(lane.steps) - 1)].step.marks]
        that_matters = focus if span != whole and width(focus) else span
        found.append(Framing(range(step, step + 1), marks, span, that_matters))
    return found


def _series(pairs: Sequence[tuple[int, float]], floor: float) -> Series:
    finite = [(cost, value) for cost, value in pairs if math.isfinite(value)]
    values = [float(f"{min(max(value, floor), EDGE):.4g}") for _, value in finite]
    return Series([cost for cost, _ in finite], values)


def _progress(entrant: Entrant, whole: Span) -> Progress:
    size = abs(entrant.run.x) if math.isfinite(entrant.run.x) else 0.0
    floor = MACHINE_SPACING * max(size, width(whole) / 1000)
    return Progress(
        f"{entrant.convergence}.", _series(entrant.errors, floor), _series(widths(entrant.run), 0.0)
    )


def _wager(race: RaceRecord) -> Wager:
    """It is settled at the winner's cost, or at the end if there is none."""
    costs = [row["cost_to_accuracy"] for row in race.table]
    least = min(filter(None, costs), default=None)
    names = [entrant.name for entrant in race.entrants]
    choices = [*names, "None of them"]
    goal = f"get within {format_number(race.accuracy, 3)} of the answer and stay there"
    if not race.seeks_a_point:
        goal = f"find {race.aim}"
    prompt = f"Which method will be the first to {goal}?"
    if least is None:
        return Wager(
            prompt, choices, [len(names)], max(row["cost"] for row in race.table), "None of them did."
        )
    winners = [k for k, cost in enumerate(costs) if cost == least]
    why = f"{listed(names[k] for k in winners)} needed only {counted(least, 'evaluation')}."
    return Wager(prompt, choices, winners, least, why)


def _notices(race: RaceRecord, lanes: Sequence[_Lane], told: int) -> list[str]:
    notices = list(race.remarks)
    defaults = [
        f"{entrant.name}, {name} = {format_number(value, 3)}"
        for entrant in race.entrants
        for name, value in entrant.run.problem.options.items()
        if name in ("tol", "gtol") and name in entrant.run.problem.defaults
    ]
    if defaults:
        notices.append(f"Default tolerances: {'; '.join(defaults)}.")
    notices += dict.fromkeys(notice for lane in lanes for notice in lane.walkthrough.scene.notices())
    if any(len(run.calls) > told for run in race.runs):
        notices.append(
            f"A long run is explained for its first {told:,} evaluations. "
            "After that only its points are shown."
        )
    return notices


def _evaluations_told(race: RaceRecord) -> int:
    """For each entrant. What the short runs leave of the limit goes to the long ones."""
    costs = sorted(len(run.calls) for run in race.runs)
    left = limits.RACE_TOLD
    while len(costs) > 1 and costs[0] * len(costs) <= left:
        left -= costs.pop(0)
    return left // len(costs)


def race_script(race: RaceRecord, held: Held | None = None) -> Script:
    problem = race.problem
    told = _evaluations_told(race)
    walkthroughs = [walkthrough_within(run, told) for run in race.runs]
    whole = hull(x for each in walkthroughs for x in whole_problem(each.steps, problem))
    if held:
        whole = held.around(whole, problem)
    lanes = [_Lane(entrant, each, whole) for entrant, each in zip(race.entrants, walkthroughs, strict=True)]
    common = _common_framings(lanes, whole, problem.arithmetic.eps)
    views = Views(
        [problem, *(run.problem for run in race.runs)],
        [*common, *(framing for lane in lanes for framing in lane.framings)],
        [point.x for each in walkthroughs for point in each.points],
    )
    racing = Racing(
        costs=list(range(len(common))),
        common_views=views.numbers_by_step(common),
        same_scale=False,
        progress=[_progress(entrant, whole) for entrant in race.entrants],
        accuracy=race.accuracy if race.seeks_a_point else None,
        wager=_wager(race),
        results=race.results(),
    )
    painter = Painter(problem.maximize)
    beside = Beside(walkthroughs[0].scene, views.views, held)
    runs = [lane.shown(f"entrant{k}", views, painter, beside) for k, lane in enumerate(lanes)]
    described = min(race.runs, key=lambda run: not is_formula(run.problem.f))
    return Script(
        title="Comparison",
        problem=problem_said(described),
        variable=described.problem.variable,
        function=described.problem.kind.letter,
        step_count=len(common),
        runs=runs,
        views=views.views,
        marks=painter.marks,
        styles=STYLES,
        notices=_notices(race, lanes, told),
        racing=racing,
    )
