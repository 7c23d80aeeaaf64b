"""A run as data for the player."""

import math
import re
from typing import Any

import numpy as np

from univmin.analysis.reviewing import all_clear, review
from univmin.analysis.sampling import sampler
from univmin.base.wording import digits_apart, figure
from univmin.methods import title_of
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.problem import is_formula
from univmin.solving.record import Record
from univmin.teaching.pictures.marks import Dot, Mark
from univmin.teaching.pictures.views import follow, sampled_views
from univmin.teaching.scenes.scene import Scene, scene_of
from univmin.teaching.scripts.common import MarkPool, Script, common_data, frame_data
from univmin.teaching.texts import text_of


def trail_of(scene: Scene) -> list[list[float]]:
    """Each point at which f was evaluated, with the frame that did it."""
    drawn = (row for row in scene.rows if math.isfinite(row.x) and math.isfinite(row.values.get(0, math.nan)))
    return [[row.x, row.values[0], row.frame] for row in drawn if row.frame is not None]


def _table(scene: Scene) -> dict[str, Any]:
    orders = sorted({order for row in scene.rows for order in row.values})
    most = 9 if scene.problem.arithmetic.name == "single" else 12
    x_digits = min(most, digits_apart((row.x for row in scene.rows), 5))
    names = (
        ["t", "F"] if scene.run.method == "minimax" else ["x", *(FUNCTION_NAMES[order] for order in orders)]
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


def _formula_mismatch(run: Record) -> str | None:
    """A loaded file may pair a formula with values that it does not give."""
    sample = sampler(run.problem)
    if not (sample and is_formula(run.problem.f) and run.evaluations):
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


def run_script(run: Record) -> Script:
    scene, problem = scene_of(run), run.problem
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
