"""Minimize a function of one variable, and see why each step was taken.

The names in `__all__` are the public surface. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from univmin.errors import InputError, Stop
from univmin.events import Status
from univmin.run import Run
from univmin.solve import Solver, minimize

if TYPE_CHECKING:
    from univmin.exports.saved import load
    from univmin.formulas import formula
    from univmin.interop import record, scipy_method
    from univmin.lines import minimax
    from univmin.racing.race import Race, compare
    from univmin.reviewing import review

__all__ = [
    "InputError",
    "Race",
    "Run",
    "Solver",
    "Status",
    "Stop",
    "compare",
    "formula",
    "load",
    "minimax",
    "minimize",
    "record",
    "review",
    "scipy_method",
]

# Most of these bring in NumPy, Lark or mpmath, so they load on first use.
_HOMES = {
    "Race": "racing.race",
    "compare": "racing.race",
    "formula": "formulas",
    "load": "exports.saved",
    "minimax": "lines",
    "record": "interop",
    "review": "reviewing",
    "scipy_method": "interop",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'univmin' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"univmin.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
