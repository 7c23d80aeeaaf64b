"""The registry of methods that minimize a function. Minimax takes lines, so it stands apart."""

from dataclasses import replace
from typing import get_args

from univmin.base.errors import InputError
from univmin.base.wording import suggestion
from univmin.methods import (
    armijo,
    bisection,
    bracket,
    brent,
    cubic,
    dichotomous,
    fibonacci,
    golden,
    grid,
    halving,
    learner,  # noqa: F401  (a saved game needs its events)
    newton,
    parabolic,
    powell,
    quadratic,
    secant,
    shubert,
    wolfe,
)
from univmin.solving.events import Status
from univmin.solving.kinds import FUNCTION, ProblemKind
from univmin.solving.method import Aim, Family, Method
from univmin.solving.record import Record

METHODS: dict[str, Method] = {
    module.METHOD.name: module.METHOD
    for module in (
        bracket,
        *(grid, dichotomous, halving, golden, fibonacci),
        *(parabolic, quadratic, brent, powell),
        *(bisection, secant, newton, cubic),
        *(armijo, wolfe),
        shubert,
    )
}
# Methods that share a name for an option share its field and its flag.
OPTIONS = {option.name: option for method in reversed(METHODS.values()) for option in method.options}
OPTIONS["tol"] = replace(
    OPTIONS["tol"], help="How accurate the answer must be. Each method has its own test for this."
)
# The options that say how exact a search along a line is.
EXACTNESS = ("tol", "c1", "c2", "shrink")
LOCAL = [name for name, method in METHODS.items() if method.aim == "minimum"]
FAMILIES = {
    family: [name for name, method in METHODS.items() if method.family == family]
    for family in get_args(Family)
}
FAMILIES["Line searches"].append("descent")
FAMILIES["Lines and games"].append("minimax")
TITLES = {name: method.title for name, method in METHODS.items()} | {
    "minimax": "Minimax of lines",
    "matrix_game": "Matrix game",
    "recorded": "Recorded optimizer",
    "play": "Your search",
}


def method_named(name: object) -> Method:
    if isinstance(name, str) and name.lower() in METHODS:
        return METHODS[name.lower()]
    if name == "minimax":
        raise InputError("minimax takes lines, not a function: use univmin.minimax(slopes, intercepts).")
    raise InputError(f"There is no method called {str(name)[:40]!r}. {suggestion(name, METHODS)}")


def kind_of(method: str) -> ProblemKind:
    """The kind of problem that a method takes, for code that has no `Problem` yet."""
    from univmin.solving.envelope import LINES  # NumPy loads only when it is needed.
    from univmin.solving.matrix_game import MATRIX_GAME

    return next((kind for kind in (LINES, MATRIX_GAME) if kind.method == method), FUNCTION)


def title_of(run: Record) -> str:
    return str(run.problem.options.get("name") or TITLES[run.method])


def middle_offered(run: Record) -> float | None:
    """The middle of the bracket, which exercises ask for. A fit that has run its course gives a better x."""
    method = METHODS.get(run.method)
    if method and (method.aim == "global" or (method.order and run.status is not Status.COMPLETED)):
        return None
    return run.middle if run.bracket and run.bracket[0] < run.bracket[1] else None


def aim_of(run: Record) -> Aim:
    return METHODS[run.method].aim if run.method in METHODS else "minimum"
