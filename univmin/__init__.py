"""Minimize a function of one variable, and see why each step was taken.

The names in `__all__` and those of `univmin.linefiles` are the public surface. Other submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from univmin.api.run import Run
from univmin.api.solve import Solver, minimax, minimize
from univmin.base.errors import InputError, Stop
from univmin.solving.events import Status

if TYPE_CHECKING:
    from univmin.api.checking import check
    from univmin.api.descent import descend
    from univmin.api.inside_scipy import scipy_method
    from univmin.api.matrix_games import matrix_game
    from univmin.api.practice import exercise
    from univmin.api.race import Race, compare
    from univmin.api.recording import record
    from univmin.api.results import load, review
    from univmin.reading.formulas import formula
    from univmin.solving.along import along

__all__ = [
    "InputError",
    "Race",
    "Run",
    "Solver",
    "Status",
    "Stop",
    "along",
    "check",
    "compare",
    "descend",
    "exercise",
    "formula",
    "load",
    "matrix_game",
    "minimax",
    "minimize",
    "record",
    "review",
    "scipy_method",
]

# Most of these bring in NumPy, Lark or mpmath, so they load on first use.
_HOMES = {
    "Race": "api.race",
    "along": "solving.along",
    "check": "api.checking",
    "compare": "api.race",
    "exercise": "api.practice",
    "descend": "api.descent",
    "formula": "reading.formulas",
    "load": "api.results",
    "matrix_game": "api.matrix_games",
    "record": "api.recording",
    "review": "api.results",
    "scipy_method": "api.inside_scipy",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'univmin' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"univmin.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
