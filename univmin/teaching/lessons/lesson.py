"""What a lesson is made of."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto

from univmin.base.errors import InputError
from univmin.solving.record import Record
from univmin.teaching.fields import Fields, result_of
from univmin.teaching.walkthrough import Walkthrough

_PAST_ANY_END = 10**6


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Starts the message of any fault with the file or the part that it lies in."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}", error.text, error.position) from None


@dataclass(frozen=True)
class Quiz:
    prompt: str
    choices: list[str]
    answer: str
    # One explanation for all the choices, or one for each.
    why: str | list[str]


@dataclass(frozen=True)
class Slider:
    field: str
    label: str
    min: float
    max: float
    step: float
    value: float

    def held(self, asked: object = None) -> float:
        """What a link or a browser asked for, if the slider can hold it, or else the opening value."""
        try:
            value = float(str(asked))
        except ValueError:
            value = self.value
        return round(value if self.min <= value <= self.max else self.value, 12)


@dataclass(frozen=True)
class Part:
    method: str
    fields: dict[str, str]
    # A step's number, or the name of a kind of moment and which of them.
    at: int | str
    occurrence: int
    text: str
    question: Quiz | None
    slider: Slider | None
    title: str = ""

    def opening_step(self, fields: Fields) -> int:
        """A number past the end means the end."""
        if isinstance(self.at, int):
            return self.at
        if self.at == "result":
            return _PAST_ANY_END
        result = result_of(self.method, fields)
        tags = [step.tag for step in Walkthrough(result).steps] if isinstance(result, Record) else []
        steps = [step for step, tag in enumerate(tags) if tag == self.at]
        if len(steps) < self.occurrence:
            known = sorted({"result", *filter(None, tags)})
            raise InputError(
                f"This run has {len(steps)} moments called “{self.at[:40]}”, so the part cannot open on "
                f"number {self.occurrence}. In this run, “at” can be: {', '.join(known)}."
            )
        return steps[self.occurrence - 1]


class Section(Enum):
    COURSE = auto()
    EXTRAS = auto()
    # Replaced by a lesson of the course. It is in no list, but links to it still work.
    EARLIER = auto()


@dataclass(frozen=True)
class Lesson:
    title: str
    parts: list[Part]
    source: str
    # From version 2 on, the text may hold formulas and emphasis.
    version: int = 1
    # The pages on which to practise what the lesson taught.
    practice: tuple[str, ...] = ()
    section: Section = Section.COURSE
