"""A race as data for the player: step k shows every method after k evaluations."""

import math
from dataclasses import replace
from typing import Any

from univmin.analysis.racing.progress import Series, widths
from univmin.analysis.racing.race import RaceRecord
from univmin.base import limits
from univmin.base.wording import counted, format_number, listed
from univmin.solving.events import Bracket
from univmin.teaching.pictures.frames import Frame
from univmin.teaching.pictures.framing import Framing, followed, framings, whole_problem
from univmin.teaching.pictures.shots import Held, Shots, spans_of
from univmin.teaching.pictures.spans import hull, padded
from univmin.teaching.pictures.views import Plotter
from univmin.teaching.scenes.abridged import abridged_scene
from univmin.teaching.scenes.scene import Scene
from univmin.teaching.scripts.common import MarkPool, Script, common_data, frame_data, lasting_data


def _frame_per_cost(scene: Scene) -> list[tuple[int, Frame]]:
    """The opening, each evaluation but the last, and the result, each with its step in the method's own run.

    Each evaluation is told by the beat that holds the method's reasoning: the choice of the point,
    or what was decided from its value.
    """
    frames, reason = [(0, scene.frames[0])], ""
    for step, frame in enumerate(scene.frames[1:], 1):
        if frame.beat == "evaluate":
            frames.append((step, replace(frame, text=reason or frame.text)))
        elif frame.beat == "decide" and scene.reasons_after and frames[-1][1].beat == "evaluate":
            frames[-1] = step, frame
        # A refusal is the more telling half of a two-part construction.
        refused = frame.beat == "construct" and reason
        reason = reason if refused else frame.text if frame.beat == "construct" else ""
    result = replace(scene.frames[-1], iteration=frames[-1][1].iteration)
    return [*frames[: max(1, len(frames) - 1)], (len(scene.frames) - 1, result)]


def _together(panels: list[list[Frame]], answers: list[float], whole: Bracket, eps: float) -> list[Framing]:
    """For each step, room for every method that is still running, and for the others' answers."""
    found, view = [], whole
    for step in range(max(map(len, panels))):
        shown = [frames[min(step, len(frames) - 1)] for frames in panels]
        running = (x for frames in panels if step < len(frames) for x in frames[step].context)
        focus = hull(
            (*running, *(x for x, frames in zip(answers, panels, strict=True) if step >= len(frames)))
        )
        view = followed(view, focus, eps) if step else whole
        marks = [mark for frame in shown for mark in frame.marks]
        found.append(
            Framing(range(step, step + 1), marks, view, focus if step and focus[0] < focus[1] else view)
        )
    return found


def _on_its_own(scene: Scene, whole: Bracket) -> list[Framing]:
    """A panel has room for one view, so it takes the one of the decision, and at the end the close-up."""
    eps = scene.problem.arithmetic.eps
    *own, last = (replace(framing, strip=None) for framing in framings(scene.frames, whole, eps, 0))
    close_up = padded(scene.frames[-1].focus, eps, 0.25)
    return [*own, replace(last, main=close_up, focus=close_up)]


def _drawable(series: Series, floor: float) -> list[list[float]]:
    """A log scale has no place for an exact hit, so it sits at the spacing of machine numbers."""
    return [
        [cost, float(f"{min(max(value, floor), 1e308):.4g}")]
        for cost, value in series
        if math.isfinite(value)
    ]


def _wager(race: RaceRecord) -> dict[str, Any]:
    """Who will win? It is settled at the winner's cost, or at the end if there is none."""
    costs = [row["cost_to_accuracy"] for row in race.table]
    least, accuracy = min(filter(None, costs), default=None), format_number(race.accuracy, 3)
    winners = [k for k, cost in enumerate(costs) if least and cost == least]
    names = [entrant.name for entrant in race.entrants]
    why = f"None of them stays within {accuracy}."
    if least:
        why = f"{listed(names[k] for k in winners)} stayed within {accuracy} from evaluation {least} on."
    prompt = f"Whose error will be the first to stay within {accuracy}?"
    if not race.seeks_a_point:
        prompt, why = f"Who will be the first to find {race.aim}?", f"None of them found {race.aim}."
        why = (
            f"{listed(names[k] for k in winners)} needed only {counted(least, 'evaluation')}."
            if least
            else why
        )
    return {
        "prompt": f"Who will win? {prompt}",
        "choices": [*names, "None of them"],
        "answers": winners or [len(names)],
        "step": least or max(row["cost"] for row in race.table),
        "why": why,
    }


def _defaults_said(race: RaceRecord) -> list[str]:
    used = [
        f"{entrant.name}, {name} = {format_number(value, 3)}"
        for entrant in race.entrants
        for name, value in entrant.run.problem.options.items()
        if name.endswith("tol") and name in entrant.run.problem.defaults
    ]
    return [f"Defaults used: {'; '.join(used)}."] if used else []


def _evaluations_told(race: RaceRecord) -> int:
    """For each entrant. What the short runs leave of the limit goes to the long ones."""
    costs, left = sorted(len(run.calls) for run in race.runs), limits.RACE_TOLD
    while len(costs) > 1 and costs[0] * len(costs) <= left:
        left -= costs.pop(0)
    return left // len(costs)


def race_script(race: RaceRecord, held: Held | None = None) -> Script:
    problem, scenes = race.problem, [abridged_scene(run, _evaluations_told(race)) for run in race.runs]
    by_cost = [_frame_per_cost(scene) for scene in scenes]
    whole = whole_problem([frame for scene in scenes for frame in scene.frames], problem)
    whole = held.around(whole, problem) if held else whole
    panel_frames = [[frame for _, frame in frames] for frames in by_cost]
    together = _together(panel_frames, [run.x for run in race.runs], whole, problem.arithmetic.eps)
    apart = [_on_its_own(scene, whole) for scene in scenes]
    spans = spans_of([*together, *(framing for own in apart for framing in own)])
    known = [row.x for scene in scenes for row in scene.rows]
    plotter = Plotter([problem, *(run.problem for run in race.runs)], spans, known, slopes=False)
    shots = Shots(plotter, f"f({problem.variable})")
    steps = [shots.add(framing, bare=True) for framing in together]

    pool, panels, convergence = MarkPool(problem.maximize), [], []
    for k, (entrant, scene, frames, own) in enumerate(
        zip(race.entrants, scenes, by_cost, apart, strict=True)
    ):
        errors, data = dict(entrant.errors), []
        shot_at = [shot for framing in own for shot in [shots.add(framing, bare=True)] * len(framing.steps)]
        for step, frame in frames:
            status = counted(frame.cost, "evaluation")
            if frame.beat == "result":
                status = f"{entrant.run.outcome}: {status}"
            elif frame.cost in errors:
                status += f", error {format_number(errors[frame.cost], 2)}"
            upper = tuple(mark for mark in frame.marks if mark.pane == "f")
            data.append(
                {**frame_data(replace(frame, marks=upper), pool), "status": status, "shot": shot_at[step]}
            )
        values = [(row.x, row.values.get(0, math.nan), row.frame) for row in scene.rows]
        trail = [[x, y, scene.frames[at].cost] for x, y, at in values if math.isfinite(y) and at is not None]
        lasting = lasting_data(scene, pool, [frame.cost for frame in scene.frames].__getitem__)
        entry = {"title": entrant.name, "role": f"entrant{k}"}
        panels.append({**entry, "frames": data, "trail": trail, "lasting": lasting})
        floor = 1e-16 * max(
            abs(entrant.run.x) if math.isfinite(entrant.run.x) else 0, 1e-3 * (whole[1] - whole[0])
        )
        series = {"error": _drawable(entrant.errors, floor), "width": _drawable(widths(entrant.run), 0.0)}
        convergence.append({**entry, "note": f"{entrant.convergence}.", **series})

    return {
        **common_data(race.runs, pool, shots),
        "title": "Comparison",
        "panels": panels,
        "steps": steps,
        "convergence": convergence,
        "accuracy": race.accuracy if race.seeks_a_point else None,
        "wager": _wager(race),
        "results": race.results(),
        "notices": [
            *race.remarks,
            *_defaults_said(race),
            *dict.fromkeys(n for scene in scenes for n in scene.notices),
        ],
    }
