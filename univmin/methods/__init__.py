"""The registry of methods that minimize a function. Minimax takes lines, so it stands apart."""

from univmin.base.errors import InputError
from univmin.base.wording import suggestion
from univmin.methods import bisection, brent, cubic, fibonacci, golden, newton, parabolic, powell
from univmin.solving.options import Method
from univmin.solving.record import Record

METHODS: dict[str, Method] = {
    module.METHOD.name: module.METHOD
    for module in (
        golden,
        fibonacci,
        parabolic,
        brent,
        powell,
        bisection,
        newton,
        cubic,
    )
}
# Methods that share a name for an option share its field and its flag.
OPTIONS = {option.name: option for method in reversed(METHODS.values()) for option in method.options}
TITLES = {name: method.title for name, method in METHODS.items()} | {
    "minimax": "Minimax of lines",
    "recorded": "Recorded optimizer",
}


def method_named(name: object) -> Method:
    if isinstance(name, str) and name.lower() in METHODS:
        return METHODS[name.lower()]
    if name == "minimax":
        raise InputError("minimax takes lines, not a function: use univmin.minimax(slopes, intercepts).")
    raise InputError(f"There is no method called {str(name)[:40]!r}. {suggestion(name, METHODS)}")


def title_of(run: Record) -> str:
    return str(run.problem.options.get("name") or TITLES[run.method])
