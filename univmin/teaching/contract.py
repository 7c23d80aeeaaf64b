"""The script: all that the player is sent about a run or a race. This is its one definition.

`python -m scripts.contract` writes the same types to univmin/player/contract.d.ts, for the JavaScript.
Heights here are those of the user's own f. Steps, views and marks are referred to by their numbers.
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass

from univmin.teaching.marks import Mark, PaneName
from univmin.teaching.roles import Style
from univmin.teaching.spans import Span
from univmin.teaching.steps import Beat, Decision, Strip

# JSON has no infinity. This stands for it, and for a value that is undefined.
NO_FINITE_VALUE = sys.float_info.max
# A curve is sent in whole numbers, as this many parts of its view, which keeps the script small.
CURVE_PARTS = 10_000


@dataclass(frozen=True, slots=True)
class Axis:
    """The chart holds (value − base)/unit, which keeps any range within Plotly's arithmetic.

    `base` is 0 unless the ticks would have too many digits. They are then given as offsets.
    """

    range: Span
    base: float
    unit: float


@dataclass(frozen=True, slots=True)
class SampledCurve:
    """In parts of the view, from its lower left corner. None breaks the line."""

    across: Sequence[int]
    up: Sequence[int | None]
    # Whether rounding shows, so that it is drawn as dots.
    grainy: bool


@dataclass(frozen=True, slots=True)
class Region:
    """A shaded part of a map. None separates its closed outlines."""

    role: str
    across: Sequence[int | None]
    up: Sequence[int | None]


@dataclass(frozen=True, slots=True)
class Contours:
    """The regions lie one upon another, so their shades add up. They count whole `unit`s from `origin`."""

    origin: tuple[float, float]
    unit: float
    regions: Sequence[Region]


@dataclass(frozen=True, slots=True)
class Title:
    """What a pane shows, if that is not the script's function, and the names of its axes."""

    caption: str
    across: str
    up: str


@dataclass(frozen=True, slots=True)
class Pane:
    name: PaneName
    y: Axis
    curve: SampledCurve
    title: Title | None = None
    contours: Contours | None = None


@dataclass(frozen=True, slots=True)
class View:
    """A stretch of x, with the pane of f and perhaps that of f′, or with one pane of another kind."""

    x: Axis
    panes: Sequence[Pane]


@dataclass(frozen=True, slots=True)
class Picture:
    view: int
    marks: Sequence[int]
    # The strip's own axis. With None it shares the chart's.
    close_up: Axis | None
    # The named point that offsets on the axes are counted from.
    origin: int | None
    # The view of a plot that stands beside the chart. A run has one at every step, or at none.
    beside: int | None = None


@dataclass(frozen=True, slots=True)
class ShownQuestion:
    prompt: str
    choices: Sequence[str]
    # An index into `choices`, or an x if there are none.
    answer: float
    lit: Sequence[int]
    facts: Sequence[str]
    picture: Picture
    hides_curve: bool


@dataclass(frozen=True, slots=True)
class PointValue:
    name: str
    x: float
    f: float | None
    slope: float | None


@dataclass(frozen=True, slots=True)
class Offer:
    """A link to another page."""

    label: str
    page: str
    fields: dict[str, str]


@dataclass(frozen=True, slots=True)
class Explanation:
    """What stands beside the chart at one step."""

    # The lines of the pseudocode that are lit.
    lit: Sequence[int]
    decision: Decision
    points: Sequence[PointValue]
    numbers: dict[str, str]
    working: Sequence[str]
    question: ShownQuestion | None
    # The runs that this step sums up, each of which can be stepped through.
    parts: Sequence[Offer] = ()


@dataclass(frozen=True, slots=True)
class ShownStep:
    beat: Beat
    # From 1. Steps that come after the last iteration have 0.
    iteration: int
    sentence: str
    picture: Picture
    # In a race: the cost and the error so far.
    status: str


@dataclass(frozen=True, slots=True)
class EarlierPoint:
    x: float
    y: float
    step: int


@dataclass(frozen=True, slots=True)
class LastingMark:
    """A mark that is drawn from one step until just before another, or to the end."""

    mark: int
    first: int
    until: int | None


@dataclass(frozen=True, slots=True)
class ShownRun:
    """One method's chart. If it has fewer steps than the script, it stays on its last."""

    title: str
    role: str
    steps: Sequence[ShownStep]
    trail: Sequence[EarlierPoint]
    lasting: Sequence[LastingMark]
    strip: Strip


@dataclass(frozen=True, slots=True)
class CodeLine:
    text: str
    depth: int


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    meaning: str
    # The value of one that is an option, and so the same at every step.
    setting: str


@dataclass(frozen=True, slots=True)
class TableRow:
    cells: Sequence[str]
    # The step that adds the row, and any later steps that fill its cells, by the cell's number.
    step: int
    later: dict[str, int]
    # The point that it is about, in the table of evaluations.
    x: float | None


@dataclass(frozen=True, slots=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[TableRow]


@dataclass(frozen=True, slots=True)
class Milestone:
    """From this step on, the answer has so many correct digits."""

    step: int
    digits: int


@dataclass(frozen=True, slots=True)
class Review:
    # If there are no notes, `verdict` says that nothing was found. Otherwise it is the first one's headline.
    notes: Sequence[str]
    verdict: str


@dataclass(frozen=True, slots=True)
class Teaching:
    """What the script of a single run has, and that of a race has not."""

    pseudocode: Sequence[CodeLine]
    # What its symbols mean.
    where: str
    explanations: Sequence[Explanation]
    variables: Sequence[Variable]
    evaluations: Table
    iterations: Table
    milestones: Sequence[Milestone]
    # None while a game is not over.
    review: Review | None
    # Where to go on from the result.
    offers: Sequence[Offer]
    iteration_name: str = "iteration"


@dataclass(frozen=True, slots=True)
class Series:
    costs: Sequence[int]
    values: Sequence[float]


@dataclass(frozen=True, slots=True)
class Progress:
    """How one entrant closed in."""

    summary: str
    errors: Series
    widths: Series


@dataclass(frozen=True, slots=True)
class Wager:
    """Who will win? It is settled at `step`. Any of `answers` is right."""

    prompt: str
    choices: Sequence[str]
    answers: Sequence[int]
    step: int
    why: str


@dataclass(frozen=True, slots=True)
class Racing:
    """What the script of a race has."""

    # For each step, the evaluations that every entrant has had.
    costs: Sequence[int]
    # For each step, the view that holds all the entrants, and whether the player opens with those.
    common_views: Sequence[int]
    same_scale: bool
    progress: Sequence[Progress]
    accuracy: float | None
    wager: Wager
    # The first row is the header.
    results: Sequence[Sequence[str]]
    error_name: str = "error"


@dataclass(frozen=True, slots=True)
class Handle:
    """A value of the problem that can be dragged along the axis. Those with one field fill it together."""

    field: str
    label: str
    meaning: str
    x: float
    # −1 for the interval's left end, 1 for its right end, and 0 for a start.
    end: int


@dataclass(frozen=True, slots=True)
class MapHandle:
    """A point or a direction that can be dragged on one view of a map."""

    field: str
    meaning: str
    view: int
    value: tuple[float, float]
    # A direction's handle stands at origin + scale·value.
    origin: tuple[float, float] | None = None
    scale: float = 1.0


@dataclass(frozen=True, slots=True)
class EditableLine:
    slope: float
    intercept: float


@dataclass(frozen=True, slots=True)
class StartOutcome:
    role: str
    # Tells it from the others without colour.
    sign: str
    words: str


@dataclass(frozen=True, slots=True)
class StartRun:
    start: str
    cost: int
    outcome: int


@dataclass(frozen=True, slots=True)
class StartMap:
    outcomes: Sequence[StartOutcome]
    runs: Sequence[StartRun]


@dataclass(frozen=True, slots=True, kw_only=True)
class Editing:
    """What can be changed on the chart. Only a page of the app has this."""

    handles: Sequence[Handle] = ()
    map_handles: Sequence[MapHandle] = ()
    lines: Sequence[EditableLine] = ()
    # Whether it is their lower envelope that counts.
    maximize: bool = False
    can_map_starts: bool = False
    starts: StartMap | None = None
    # Where the marker begins, if the last step asks the learner for a point.
    pick: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Script:
    title: str
    problem: str
    # The letters of the variable and of the function.
    variable: str
    function: str
    step_count: int
    runs: Sequence[ShownRun]
    # The first view shows the whole problem.
    views: Sequence[View]
    marks: Sequence[Mark]
    styles: dict[str, Style]
    notices: Sequence[str]
    # The opening, one step for each iteration, and the result. Empty if a step is as much as an iteration.
    key_steps: Sequence[int] = ()
    teaching: Teaching | None = None
    racing: Racing | None = None
    editing: Editing | None = None
