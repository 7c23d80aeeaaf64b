"""What differs between the kinds of problem. Shared code asks `problem.kind`, and never a method's name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from univmin.base.wording import vector
from univmin.solving.events import Evaluation, Event, Point

# Gives a field of a saved run, by its name and type.
ReadField = Callable[[str, Any], Any]


@dataclass(frozen=True)
class ProblemKind:
    """A function of one variable. Each other kind is a subclass that overrides what differs."""

    # The letter of what is minimized.
    letter: ClassVar[str] = "f"
    # The headings of the variable's and the function's columns in a CSV file, whatever letters are shown.
    # None takes the variable's own letter.
    variable_key: ClassVar[str | None] = "x"
    function_key: ClassVar[str] = "f"
    # What a run's `bracket` is called.
    bracket_name: ClassVar[str] = "bracket"
    # A convex problem's minimum hides nothing, so it gets no review.
    convex: ClassVar[bool] = False
    can_race: ClassVar[bool] = True
    # Whether f counts only within the bounds, whatever the method.
    keeps_to_bounds: ClassVar[bool] = False
    # Whether the problem says where a line search starts and which way it goes: at 0, and forward.
    is_directed: ClassVar[bool] = False
    # Whether `lettered` changes anything.
    has_own_letters: ClassVar[bool] = False
    # The name and type of each option of a run whose method is not in the registry.
    own_options: ClassVar[dict[str, type]] = {"name": str}

    def describe(self, f: Any, variable: str) -> str:
        """The problem in one line of plain text."""
        text = getattr(f, "text", None)
        return f"{self.letter}({variable}) = {text}" if isinstance(text, str) else "a Python function"

    def lettered(self, text: str) -> str:
        """A text about f and x, in the letters that this kind of problem has for them."""
        return text

    def point_at(self, f: Any, x: float) -> tuple[float, ...] | None:
        """The point in several variables that x stands for, if it stands for one."""
        return None

    def points_visited(self, events: Sequence[Event], sign: int) -> list[Point]:
        """Each x with the user's own f there."""
        return [(event.x, event.value) for event in events if type(event) is Evaluation and event.order == 0]

    def saved_fields(self, f: Any) -> dict[str, Any]:
        """What a saved run must hold besides any formulas."""
        return {}

    def saved_version(self, problem: Any) -> int:
        """The oldest version of the format whose readers would not misread this problem."""
        return 1

    def restored(self, read: ReadField) -> Callable[[float], float] | None:
        """f from `saved_fields`, or None if the formulas give it."""
        return None


# f or x as a letter of its own, perhaps with an index. In ∇f, f is the surface.
_F_OR_X = re.compile(r"(?<![A-Za-z’∇])[fx](?![A-Za-z])")


@dataclass(frozen=True)
class LineKind(ProblemKind):
    """φ(α) = f(p + α·d), a line through a surface. The problem's f is a `Line`, which holds all three."""

    letter = "φ"
    is_directed = True
    has_own_letters = True

    def describe(self, f: Any, variable: str) -> str:
        whole = f"f({', '.join(f.surface.variables)}) = {f.surface.plain}"
        return f"φ(α) = f(p + α·d) for {whole}, p = {vector(f.through)} and d = {vector(f.direction)}"

    def lettered(self, text: str) -> str:
        return _F_OR_X.sub(lambda letter: "φ" if letter[0] == "f" else "α", text)

    def point_at(self, f: Any, x: float) -> tuple[float, ...] | None:
        point: tuple[float, ...] = f.point_at(x)
        return point

    def saved_fields(self, f: Any) -> dict[str, Any]:
        return {"f": f.surface.text, "through": list(f.through), "direction": list(f.direction)}

    def saved_version(self, problem: Any) -> int:
        return 2


FUNCTION = ProblemKind()
LINE = LineKind()
