"""A step is one position of the player: a sentence, a decision and a picture.

Any text here may hold a pair such as ‹lower|higher›, of which the second word is used when maximizing.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from univmin.solving.events import Evaluation
from univmin.teaching.marks import Band, Mark

# A row of the table of iterations, under the keys of `run.table`.
Row = dict[str, float | str]
# The last cells of a row in the table of evaluations, which say why that point was chosen.
Remarks = tuple[str | int, ...]


class Beat(StrEnum):
    """Each iteration chooses a point, evaluates there, and decides what to keep."""

    CHOOSE = "choose"
    EVALUATE = "evaluate"
    DECIDE = "decide"
    RESULT = "result"


class Strip(StrEnum):
    """What the low strip under a method's chart shows, all through the run."""

    NONE = "none"
    BRACKETS = "brackets"
    CLOSE_UP = "close_up"


class Named(NamedTuple):
    """A point under its name in the pseudocode, with f and f′ there as far as the method knows them."""

    name: str
    x: float
    f: float | None = None
    slope: float | None = None


@dataclass(frozen=True, slots=True)
class Check:
    """A question of the rule, in words. `comparison` is a true statement that shows the answer."""

    question: str
    answer: bool
    comparison: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Decision:
    """What stands under the pseudocode: the checks, then a formula after its lead, then the rule's reason.

    Comparisons and the formula are in large type. Together they should be no more than two.
    """

    checks: Sequence[Check] = ()
    lead: str = ""
    formula: str = ""
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Focus:
    """What the chart must show. It holds from one choice of a point to the next."""

    xs: Sequence[float]
    # Shown too, unless they are so far off that the xs would be squeezed.
    nearby: Sequence[float] = ()
    # The heights that decide. Without them, those of the curve and the points among the xs are taken.
    heights: Sequence[float] = ()
    # Values of f′ that must be in sight, besides those of its curve.
    slopes: Sequence[float] = ()


@dataclass(frozen=True, slots=True)
class CloseUp:
    """The strip is just wide enough for the xs of one comparison. Named points beyond get an arrow."""

    xs: Sequence[float]
    zones: Sequence[Band] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    """Asked before its step is shown. It has all that is needed to work the answer out, and not the answer.

    `answer` is an index into `choices`. With no choices it is an x, which the learner points at.
    """

    prompt: str
    choices: Sequence[str] = ()
    answer: float
    # The label of the pseudocode to light: all the branches of the rule, never only the one that is taken.
    statement: str
    marks: Sequence[Mark]
    # Quantities that the rule needs, such as "f(u) = 2.5". They are not compared.
    facts: Sequence[str]
    close_up: CloseUp | None = None
    # For a question that the curve itself would answer.
    hides_curve: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    # Every line of the pseudocode that has this label is lit.
    statement: str
    beat: Beat
    # What happened and why. It must stand alone, since Present and races show no more.
    sentence: str
    decision: Decision
    marks: Sequence[Mark]
    # The method's variables after the step, under the names in its text: points, and other values.
    points: Sequence[Named]
    numbers: Mapping[str, float | str] = field(default_factory=dict)
    # Further formulas and comparisons, for Details.
    working: Sequence[str] = ()
    # None keeps the view of the step before. The first step always shows the whole problem.
    focus: Focus | None = None
    # None shows all the named points that are in the chart.
    close_up: CloseUp | None = None
    question: Question | None = None
    # Names a kind of moment, such as "refused", for lessons to open on.
    tag: str = ""
    # What the table of evaluations says of the points evaluated from here on.
    remarks: Remarks | None = None
    # The evaluation that this step shows, and the row of the table of iterations that it completes.
    call: Evaluation | None = None
    row: Row | None = None
    # Marks that stay for all later steps, until others come under the same key. They are sent only once.
    lasting: Mapping[float, Sequence[Mark]] = field(default_factory=dict)


class Skipped(NamedTuple):
    """An iteration that is in the tables, but has no step of its own."""

    call: Evaluation
    remarks: Remarks
    row: Row
