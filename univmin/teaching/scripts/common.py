"""What the scripts of a run and of a race share."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from univmin.base.wording import interval, oriented
from univmin.solving.problem import is_formula
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Frame
from univmin.teaching.pictures.marks import Dot, Lines, Mark, Path, Polynomial, named_together
from univmin.teaching.pictures.roles import ENTRANTS, ROLES
from univmin.teaching.pictures.shots import Shots
from univmin.teaching.scenes.scene import Scene

Script = dict[str, Any]


class MarkPool:
    """Each distinct mark is sent once, and frames list their marks by number."""

    def __init__(self, maximize: bool) -> None:
        self.maximize = maximize
        self.marks: list[dict[str, Any]] = []
        self._numbers: dict[tuple[type, Mark], int | None] = {}

    def numbers(self, marks: Sequence[Mark]) -> list[int]:
        found = []
        for mark in named_together(marks):
            key = (type(mark), mark)
            if key not in self._numbers:
                data = self._plain(mark)
                self._numbers[key] = None if data is None else len(self.marks)
                self.marks += [data] if data else []
            if (number := self._numbers[key]) is not None:
                found.append(number)
        return found

    def _plain(self, mark: Mark) -> dict[str, Any] | None:
        """The mark with the user's own heights, or None if it has no finite place."""
        sign, defaults = -1 if self.maximize else 1, mark._field_defaults
        data = {k: v for k, v in mark._asdict().items() if k not in defaults or v != defaults[k]}
        if isinstance(mark, Dot):
            if mark.y is not None:
                y = sign * (math.inf if math.isnan(mark.y) else mark.y)
                data["y"] = y if math.isfinite(y) else "above" if y > 0 else "below"
            if mark.label:
                data["label"] = oriented(mark.label, self.maximize)
        elif isinstance(mark, Polynomial):
            data["coefficients"] = tuple(sign * c for c in mark.coefficients)
        elif isinstance(mark, Path):
            data["ys"] = tuple(sign * y for y in mark.ys)
        numbers = [
            n for v in data.values() for n in (v if isinstance(v, tuple) else (v,)) if isinstance(n, float)
        ]
        if not all(map(math.isfinite, numbers)) or (isinstance(mark, Lines) and not mark.slopes):
            return None
        return {"shape": type(mark).__name__.lower(), **data}


def problem_said(run: Record) -> str:
    problem: Any = run.problem
    if run.method == "minimax":
        return f"The upper envelope of {len(problem.f.slopes):,} lines"
    f = f"f({problem.f.variable}) = {problem.f.plain}" if is_formula(problem.f) else "A Python function"
    where = f" on {interval(*problem.bounds)}" if problem.bounds else ""
    return f"{f}{where}{', maximized' * problem.maximize}"


def frame_data(frame: Frame, pool: MarkPool) -> dict[str, Any]:
    data = {"line": frame.line, "beat": frame.beat, "iteration": frame.iteration, "text": frame.text}
    return {**data, "marks": pool.numbers(frame.marks)}


def lasting_data(scene: Scene, pool: MarkPool, step_of: Callable[[int], int] = int) -> list[list[int]]:
    """Each lasting mark's number, its first step and the step after its last."""
    end = len(scene.frames)
    return [
        [number, step_of(kept.first), step_of(kept.until) if kept.until else 10**9]
        for kept in scene.lasting
        if kept.first < min(kept.until or end, end)
        for number in pool.numbers([kept.mark])
    ]


def common_data(runs: Sequence[Record], pool: MarkPool, shots: Shots) -> Script:
    first = min(runs, key=lambda run: not is_formula(run.problem.f))
    return {
        "problem": problem_said(first),
        "variable": first.problem.variable,
        "function": "F" if first.method == "minimax" else "f",
        "views": shots.views,
        "shots": shots.shots,
        "roles": {
            name: {**role._asdict(), "legend": oriented(role.legend, pool.maximize)}
            for name, role in ROLES.items()
        }
        | {f"entrant{k}": role._asdict() for k, role in enumerate(ENTRANTS)},
        "marks": pool.marks,
    }
