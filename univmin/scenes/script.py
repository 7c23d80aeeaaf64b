"""A run as plain data for the player. univmin/player/types.js describes the same shape."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from univmin.driver import DERIVATIVE_NAMES
from univmin.problem import is_formula
from univmin.reviewing import all_clear, review
from univmin.run import Run
from univmin.sampling import sampler
from univmin.scenes.marks import Dot, Frame, Lines, Mark, Polynomial
from univmin.scenes.roles import ENTRANTS, ROLES
from univmin.scenes.scene import Scene, scene_of
from univmin.scenes.views import follow, sampled_views
from univmin.texts import text_of
from univmin.wording import digits_apart, figure, interval, oriented

Script = dict[str, Any]


class MarkPool:
    """Each distinct mark is sent once, and frames list their marks by number."""

    def __init__(self, maximize: bool) -> None:
        self.maximize = maximize
        self.marks: list[dict[str, Any]] = []
        self._numbers: dict[tuple[type, Mark], int | None] = {}

    def numbers(self, marks: Iterable[Mark]) -> list[int]:
        found = []
        for mark in marks:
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
        numbers = [
            n for v in data.values() for n in (v if isinstance(v, tuple) else (v,)) if isinstance(n, float)
        ]
        if not all(map(math.isfinite, numbers)) or (isinstance(mark, Lines) and not mark.slopes):
            return None
        return {"shape": type(mark).__name__.lower(), **data}


def problem_said(run: Run) -> str:
    problem: Any = run._problem
    if run.method == "minimax":
        return f"The upper envelope of {len(problem.f.slopes):,} lines"
    f = f"f({problem.f.variable}) = {problem.f.plain}" if is_formula(problem.f) else "A Python function"
    where = f" on {interval(*problem.bounds)}" if problem.bounds else ""
    return f"{f}{where}{', maximized' * problem.maximize}"


def title_of(run: Run) -> str:
    return str(run._problem.options.get("name") or text_of(run.method).title)


def frame_data(frame: Frame, pool: MarkPool) -> dict[str, Any]:
    data = {"line": frame.line, "beat": frame.beat, "iteration": frame.iteration, "text": frame.text}
    return {**data, "marks": pool.numbers(frame.marks)}


def trail_of(scene: Scene) -> list[list[float]]:
    """Each point at which f was evaluated, with the frame that did it."""
    drawn = (row for row in scene.rows if math.isfinite(row.x) and math.isfinite(row.values.get(0, math.nan)))
    return [[row.x, row.values[0], row.frame] for row in drawn if row.frame is not None]


def _table(scene: Scene) -> dict[str, Any]:
    orders = sorted({order for row in scene.rows for order in row.values})
    most = 9 if scene.problem.arithmetic.name == "single" else 12
    x_digits = min(most, digits_apart((row.x for row in scene.rows), 5))
    names = (
        ["t", "F"] if scene.run.method == "minimax" else ["x", *(DERIVATIVE_NAMES[order] for order in orders)]
    )
    f_digits = min(most, x_digits + 2) if len(orders) == 1 else 4
    return {
        "columns": ["#", *names, *scene.note_columns],
        "rows": [
            {
                "step": row.frame,
                "cells": [
                    str(number),
                    figure(row.x, x_digits),
                    *(figure(row.values[order], f_digits) if order in row.values else "" for order in orders),
                    *map(str, row.notes),
                ],
            }
            for number, row in enumerate(scene.rows, 1)
            if row.frame is not None
        ],
    }


def common_data(runs: Sequence[Run], pool: MarkPool) -> Script:
    first = min(runs, key=lambda run: not is_formula(run._problem.f))
    variable = "t" if first.method == "minimax" else getattr(first._problem.f, "variable", "x")
    return {
        "problem": problem_said(first),
        "variable": variable,
        "function": "F" if first.method == "minimax" else "f",
        "roles": {name: role._asdict() for name, role in ROLES.items()}
        | {f"entrant{k}": role._asdict() for k, role in enumerate(ENTRANTS)},
        "marks": pool.marks,
    }


def _mark_review(scene: Scene) -> list[str]:
    """The review's notes. What it found elsewhere is marked on the last frame, which widens to show it."""
    notes, last = review(scene.run), scene.frames[-1]
    for note in notes:
        if note.x is not None and note.fun is not None:
            last.marks += (Dot("review", note.x, scene.problem.sign * note.fun, "‹lower|higher› here"),)
            low, high = sorted((scene.run.x, note.x))
            a, b = scene.problem.bounds or (-math.inf, math.inf)
            last.focus = (min(low, max(a, 2 * low - high)), max(high, min(b, 2 * high - low)))
    if notes:
        # The presenter view has only the sentence, and it must not end on a misleading note.
        headline = re.split(r"[:.] ", notes[0])[0]
        last.text += f" Review: {headline[0].lower()}{headline[1:]}."
    return [str(note) for note in notes]


def _formula_mismatch(run: Run) -> str | None:
    """A loaded file may pair a formula with values that it does not give."""
    sample = sampler(run._problem)
    if not (sample and is_formula(run._problem.f) and run.evaluations):
        return None
    xs, values = np.array(run.evaluations[:50]).T
    finite = np.isfinite(values)
    slack = 1e-3 * float(np.abs(values[finite]).max(initial=0.0)) + 1e-6
    with np.errstate(all="ignore"):
        agree = np.abs(sample(xs) - values)[finite] <= slack
    return (
        None
        if agree.all()
        else "The recorded values are not those of this formula, so the points miss its curve."
    )


def run_script(run: Run) -> Script:
    scene, problem = scene_of(run), run._problem
    notes = _mark_review(scene)
    spans, chosen = follow([frame.focus for frame in scene.frames], problem)
    in_view: list[list[Mark]] = [[] for _ in spans]
    pool, frames = MarkPool(problem.maximize), []
    for frame, view in zip(scene.frames, chosen, strict=True):
        in_view[view] += frame.marks
        frames.append(frame_data(frame, pool))
        if frame.question:
            frames[-1]["question"] = frame.question._asdict()
        if frame.tag:
            frames[-1]["tag"] = frame.tag
    in_view[0] += scene.frames[-1].marks

    notices = [*run.remarks, *scene.notices]
    if mismatch := _formula_mismatch(run):
        notices.append(mismatch)
    if problem.f is None:
        notices.append(
            "The function was Python code and is not part of this run, so only its evaluations are drawn."
        )
    known = [row.x for row in scene.rows] + [
        m.x for m in scene.frames[-1].marks if isinstance(m, Dot) and math.isfinite(m.x)
    ]
    panel = {
        "title": title_of(run),
        "lowerPane": scene.lower_pane,
        "frames": frames,
        "trail": trail_of(scene),
    }
    return {
        **common_data([run], pool),
        "title": title_of(run),
        "panels": [panel],
        "steps": chosen,
        "views": sampled_views([problem], spans, in_view, known, scene.lower_pane == "slope"),
        "pseudocode": [["", "to maximize, read f below as −f:"]] * problem.maximize
        + text_of(run.method).pseudocode,
        "table": _table(scene),
        "review": notes,
        "allClear": all_clear(run),
        "notices": notices,
    }
