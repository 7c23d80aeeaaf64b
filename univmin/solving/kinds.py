"""What differs between the kinds of problem. Shared code asks `problem.kind`, and never a method's name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from univmin.solving.events import Evaluation, Event, Point

# Gives a field of a saved run, by its name and type.
ReadField = Callable[[str, Any], Any]


@dataclass(frozen=True)
class ProblemKind:
    """A function of one variable. Each other kind is a subclass that overrides what differs."""

    # The letter of what is minimized.
    letter: ClassVar[str] = "f"
    # The heading of the variable's column in a CSV file, whatever letter the user typed. None takes that letter.
    variable_key: ClassVar[str | None] = "x"
    # What a run's `bracket` is called.
    bracket_name: ClassVar[str] = "bracket"
    # A convex problem's minimum hides nothing, so it gets no review.
    convex: ClassVar[bool] = False
    can_race: ClassVar[bool] = True
    # Whether f counts only within the bounds, whatever the method.
    keeps_to_bounds: ClassVar[bool] = False
    # The name and type of each option of a run whose method is not in the registry.
    own_options: ClassVar[dict[str, type]] = {"name": str}

    def describe(self, f: Any, variable: str) -> str:
        """The problem in one line of plain text."""
        text = getattr(f, "text", None)
        return f"{self.letter}({variable}) = {text}" if isinstance(text, str) else "a Python function"

    def points_visited(self, events: Sequence[Event], sign: int) -> list[Point]:
        """Each x with the user's own f there."""
        return [(event.x, event.value) for event in events if type(event) is Evaluation and event.order == 0]

    def format_version(self, *, bounded: bool, maximize: bool) -> int:
        """The oldest version of the saved format whose readers would not misread such a run."""
        return 1

    def saved_fields(self, f: Any) -> dict[str, Any]:
        """What a saved run must hold besides any formulas."""
        return {}

    def restored(self, read: ReadField) -> Callable[[float], float] | None:
        """f from `saved_fields`, or None if the formulas give it."""
        return None


FUNCTION = ProblemKind()
