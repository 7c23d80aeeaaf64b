"""The script of a race of descents. Each step shows all of them after the same number of evaluations."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from univmin.base.wording import counted, format_number, listed, oriented
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.teaching.contract import Progress, Racing, Script, Series, ShownRun, ShownStep, Wager
from univmin.teaching.descents import words
from univmin.teaching.descents.charts import DescentChart, chart_for
from univmin.teaching.descents.tables import written_results
from univmin.teaching.pictures.framing import Held
from univmin.teaching.roles import STYLES
from univmin.teaching.scripts.beside import held_area
from univmin.teaching.scripts.descent import growing_path, result_marks
from univmin.teaching.scripts.painter import Painter
from univmin.teaching.scripts.race import MACHINE_SPACING
from univmin.teaching.steps import Beat, Strip

# A longer race has about this many steps, each of several lines.
_MOST_STEPS = 100


def _costs_shown(race: DescentRace) -> list[int]:
    """The evaluations at each step: those at which some entrant finishes a line."""
    costs = sorted({cost for descent in race.descents for cost in descent.costs})
    ends = {descent.costs[-1] for descent in race.descents}
    return sorted({*costs[:: 1 + len(costs) // _MOST_STEPS], *ends})


def _step_after(
    number: int, descent: DescentRecord, errors: Sequence[float], chart: DescentChart, painter: Painter
) -> ShownStep:
    """After this many lines."""
    status = counted(number, "line")
    if errors:
        status += f", error {format_number(errors[number], 2)}"
    if number == len(descent.lines):
        beat = Beat.RESULT
        sentence = f"{descent.outcome} after {counted(descent.costs[-1], 'evaluation')}. {descent.message}"
        marks = result_marks(descent, chart)
    elif number:
        beat = Beat.DECIDE
        sentence = words.line_sentence(descent, number)
        marks = [chart.segment("move", descent, number), chart.dot("best", descent, number)]
    else:
        beat = Beat.CHOOSE
        sentence = words.opening_sentence(descent)
        marks = [chart.dot("best", descent, 0)]
    return ShownStep(
        beat, number, oriented(sentence, descent.problem.maximize), painter.picture(0, marks), status
    )


def _lane(race: DescentRace, place: int, costs: list[int], chart: DescentChart, painter: Painter) -> ShownRun:
    descent = race.descents[place]
    lines_done = [bisect_right(descent.costs, cost) - 1 for cost in costs if cost <= descent.costs[-1]]
    steps = {
        number: _step_after(number, descent, race.errors[place], chart, painter)
        for number in dict.fromkeys(lines_done)
    }
    lasting = growing_path(descent, chart, painter, lambda number: bisect_left(costs, descent.costs[number]))
    return ShownRun(
        race.names[place],
        f"entrant{place}",
        [steps[number] for number in lines_done],
        (),
        lasting,
        Strip.NONE,
    )


def _progress(descent: DescentRecord, errors: Sequence[float]) -> Progress:
    count = len(descent.lines)
    summary = (
        f"{counted(count, 'line')}, at about {round(descent.costs[-1] / max(count, 1))} evaluations each."
    )
    # A log scale has no place for an exact hit.
    floor = MACHINE_SPACING * max(abs(descent.values[-1]), *errors[:1], 0.0) or MACHINE_SPACING
    values = [float(f"{max(error, floor):.4g}") for error in errors]
    return Progress(summary, Series(descent.costs[: len(values)], values), Series((), ()))


def _wager(race: DescentRace, costs: list[int]) -> Wager:
    needed = [row["cost_to_accuracy"] for row in race.table]
    least = min((cost for cost in needed if cost is not None), default=None)
    choices = [*race.names, "None of them"]
    goal = f"an error of {format_number(race.accuracy, 1)}" if race.accuracy else "the goal"
    prompt = f"With which search does the descent need the fewest evaluations to reach {goal}?"
    if least is None:
        return Wager(prompt, choices, [len(race.names)], len(costs) - 1, "None of them reached it.")
    winners = [place for place, cost in enumerate(needed) if cost == least]
    why = f"With {listed(race.names[place] for place in winners)} it took {counted(least, 'evaluation')}."
    return Wager(prompt, choices, winners, bisect_left(costs, least), why)


def descent_race_script(race: DescentRace, held: Held | None = None) -> Script:
    problem = race.problem
    chart = chart_for(race.descents, held_area(held))
    painter = Painter(problem.maximize)
    costs = _costs_shown(race)
    runs = [_lane(race, place, costs, chart, painter) for place in range(len(race.descents))]
    racing = Racing(
        costs=costs,
        common_views=[0] * len(costs),
        same_scale=False,
        progress=list(map(_progress, race.descents, race.errors)),
        accuracy=race.accuracy,
        wager=_wager(race, costs),
        results=written_results(race),
        error_name="error in f",
    )
    return Script(
        title=problem.title,
        problem=problem.description,
        variable="p",
        function="f",
        step_count=len(costs),
        runs=runs,
        views=chart.views,
        marks=painter.marks,
        styles=STYLES,
        notices=race.remarks,
        racing=racing,
    )
