"""One step of the player: its rule, its values, its picture and its sentence."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from univmin.solving.events import Bracket
from univmin.teaching.pictures.marks import Mark

Beat = Literal["construct", "evaluate", "decide", "result"]


class Working(NamedTuple):
    """A test or a formula, with this step's numbers put in. Only a test has a verdict."""

    rule: str
    numbers: str = ""
    passed: bool | None = None


class Place(NamedTuple):
    """A variable that is a point, with what the method knows there so far, and its row in the table."""

    x: float
    f: float | None = None
    slope: float | None = None
    row: int | None = None


# By the names in the method's text.
Values = dict[str, Place | float | str]


class Question(NamedTuple):
    """Asked before a frame is shown, on a screen of its own: all that is needed, and not the answer.

    `answer` is an index into `choices`, or an x if there are none. `line` opens a rule of the pseudocode.
    """

    prompt: str
    answer: float
    choices: tuple[str, ...]
    line: str
    marks: tuple[Mark, ...]
    values: Values
    working: tuple[Working, ...]


@dataclass
class Frame:
    line: str
    beat: Beat
    iteration: int
    text: str
    marks: tuple[Mark, ...]
    values: Values
    working: tuple[Working, ...]
    # The stretch of x that this frame is about, and a wider one that must stay in sight.
    focus: Bracket
    context: Bracket
    # Evaluations of f and its derivatives so far.
    cost: int
    question: Question | None = None
    # Names a kind of moment, such as "refused", for lessons to open on.
    tag: str = ""


@dataclass
class Lasting:
    """A mark that many frames show, and so is sent once: from one frame, until another or to the end."""

    mark: Mark
    first: int
    until: int | None = None
