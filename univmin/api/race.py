"""A race, as users hold it."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from univmin.analysis.racing.race import RaceRecord, check_entrant_count
from univmin.analysis.sampling import sampler
from univmin.api.exportable import plain
from univmin.api.extra_args import with_args
from univmin.api.outcomes import Comparison
from univmin.api.run import Run
from univmin.api.solve import minimize
from univmin.base.errors import InputError
from univmin.methods import OPTIONS, method_named, title_of
from univmin.solving.problem import Function, Problem, as_objective
from univmin.solving.record import Record

DEFAULT_METHODS = ("golden", "brent", "cubic")


class Race(Comparison[RaceRecord]):
    def __init__(self, runs: tuple[Run, ...], accuracy: float | str | None = None) -> None:
        super().__init__(RaceRecord(tuple(map(plain, runs)), accuracy))
        self._runs = runs

    @property
    def runs(self) -> tuple[Run, ...]:
        return self._runs

    @property
    def accuracy(self) -> float:
        """The error at which the costs are compared."""
        return self._record.accuracy

    def __repr__(self) -> str:
        from univmin.exports.tables import race_report

        return race_report(self._record)


def _check_same_function(run: Record, problem: Problem) -> None:
    sample = sampler(problem)
    if sample is None or not run.evaluations or not run.problem.kind.can_race or run.problem.f is problem.f:
        return
    x, value = run.evaluations[0]
    own = float(sample(np.array([x]))[0])
    if math.isfinite(value) and not math.isclose(own, value, rel_tol=1e-4, abs_tol=1e-6):
        raise InputError(
            f"The run of {title_of(run)} is of another function. It has f({x:g}) = {value:g}, not {own:g}."
        )


def compare(
    f: str | Function,
    methods: Iterable[str | Mapping[str, Any] | Run] = DEFAULT_METHODS,
    *,
    accuracy: float | str | None = None,
    args: Any = (),
    **shared: Any,
) -> Race:
    """Race two to four entries: a method's name, a dict of `method` and its own options, or a finished run.

    Each shared option goes to those methods that take it.
    """
    through = shared.pop("through", None)
    direction = shared.pop("direction", None)
    function = as_objective(with_args({"f": f}, args)["f"], through, direction, shared.get("maximize"))
    if "method" in shared or not isinstance(methods, Iterable):
        raise InputError('List the methods to race, as in methods=["golden", "brent"].')
    entries = methods.replace(",", " ").split() if isinstance(methods, str) else list(methods)
    check_entrant_count(len(entries))
    runs = []
    for entry in entries:
        if isinstance(entry, Run):
            _check_same_function(plain(entry), Problem("", (function,), None, {}))
            runs.append(entry)
            continue
        own = dict(entry) if isinstance(entry, Mapping) else {"method": entry}
        method = method_named(own.pop("method", None))
        if misplaced := sorted(own.keys() & {"args", "through", "direction"}):
            raise InputError(
                f"All the methods minimize the same f, so give {misplaced[0]} to compare, not to one of them."
            )
        skipped = OPTIONS.keys() - {option.name for option in method.options}
        options = {name: value for name, value in shared.items() if name not in skipped}
        options = with_args({**options, **own, "f": f}, args) | {"f": function}
        runs.append(minimize(method=method.name, **options))
    return Race(tuple(runs), accuracy)
