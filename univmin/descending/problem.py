"""Checks what a descent was asked to do."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum, auto

from univmin.base import limits
from univmin.base.arithmetic import DOUBLE
from univmin.base.errors import InputError
from univmin.base.wording import listed, oriented, suggestion, vector
from univmin.methods import EXACTNESS, METHODS, OPTIONS, method_named
from univmin.reading.formulas import Formula, Surface, Vector, surface
from univmin.solving.along import as_vector
from univmin.solving.method import Method
from univmin.solving.options import as_number
from univmin.solving.stated import settle_aim

# The methods that seek one point on a line, and need to know nothing more about f.
SEARCHES = {name: method for name, method in METHODS.items() if method.aim in ("minimum", "step")}
# Each of these goes to those searches that take it.
SEARCH_OPTIONS = {name: OPTIONS[name] for name in EXACTNESS}


class Directions(StrEnum):
    STEEPEST = auto()
    NEWTON = auto()
    POWELL = auto()

    @property
    def use_gradient(self) -> bool:
        return self is not Directions.POWELL


DIRECTION_TITLES = {
    Directions.STEEPEST: "Steepest ‹descent|ascent›",
    Directions.NEWTON: "Newton’s direction",
    Directions.POWELL: "Powell’s directions",
}


@dataclass(frozen=True)
class DescentProblem:
    f: Surface
    start: Vector
    directions: Directions
    search: Method
    options: Mapping[str, float]
    # None goes on until the descent converges, or reaches the usual limit.
    lines: int | None
    maximize: bool
    remarks: tuple[str, ...] = ()

    @property
    def sign(self) -> int:
        """The descent minimizes sign·f."""
        return -1 if self.maximize else 1

    @property
    def title(self) -> str:
        return oriented(DIRECTION_TITLES[self.directions], self.maximize)

    @property
    def description(self) -> str:
        said = f"f({', '.join(self.f.variables)}) = {self.f.plain} from {vector(self.start)}"
        return f"{said}, maximized" if self.maximize else said

    def scale_at(self, point: Vector) -> float:
        """The length against which distances near a point are judged."""
        return max(math.hypot(*point), math.dist(point, self.start)) or 1.0


def _surface(f: object) -> Surface:
    if isinstance(f, Surface):
        return f
    if not isinstance(f, str | Formula):
        raise InputError(f'A descent needs f as a formula, such as "x^2 + 10y^2", not {type(f).__name__}.')
    return surface(f if isinstance(f, str) else f.text)


def _start(start: object, f: Surface) -> Vector:
    if start is None:
        raise InputError(f"Give the point to start from: one number for each of {', '.join(f.variables)}.")
    point = as_vector(start, "start", f.variables)
    if not math.isfinite(f(point)):
        raise InputError(
            f"f is undefined or infinite at the start {vector(point)}. Choose a point where it has a value."
        )
    return point


def _directions(name: object) -> Directions:
    if not isinstance(name, str) or name.lower() not in list(Directions):
        raise InputError(
            f"There are no directions called {str(name)[:40]!r}. {suggestion(name, list(Directions))}"
        )
    return Directions(name.lower())


def _search(name: object, directions: Directions) -> Method:
    method = method_named(name)
    if method.name not in SEARCHES:
        raise InputError(
            f"{method.title} cannot be the line search, since it does not seek one nearby point. "
            "Choose another, such as brent or armijo."
        )
    if method.aim == "step" and not directions.use_gradient:
        raise InputError(
            f"Powell’s directions need the lowest point of each line, on either side. "
            f"{method.title} goes only forward, and stops early. Choose another, such as powell or brent."
        )
    return method


def _lines(lines: object) -> int | None:
    if lines is None:
        return None
    count = as_number(lines, "The number of lines")
    if not count.is_integer() or not 1 <= count <= limits.DESCENT_LINES:
        raise InputError(
            f"The number of lines must be a whole number from 1 to {limits.DESCENT_LINES}, not {count:g}."
        )
    return int(count)


def _options(given: Mapping[str, object], search: Method) -> dict[str, float]:
    for name in given.keys() - SEARCH_OPTIONS.keys():
        raise InputError(f"A descent has no option called {name[:40]!r}. {suggestion(name, SEARCH_OPTIONS)}")
    return {
        option.name: option.checked(given[option.name], None, DOUBLE)
        for option in search.options
        if given.get(option.name) is not None
    }


def pose_descent(
    f: object,
    start: object,
    directions: object,
    search: object,
    lines: object = None,
    maximize: object = None,
    options: Mapping[str, object] | None = None,
) -> DescentProblem:
    whole = _surface(f)
    point = _start(start, whole)
    rule = _directions(directions)
    method = _search(search, rule)
    is_ascent, remarks = settle_aim(whole, maximize)
    if whole.stated_limits:
        remarks += (
            f"The formula states limits for {listed(whole.stated_limits)}, but the descent may pass them.",
        )
    own = _options(options or {}, method)
    return DescentProblem(whole, point, rule, method, own, _lines(lines), is_ascent, remarks)
