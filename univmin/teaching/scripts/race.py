"""A race as data for the player: step k shows every method after k evaluations."""

import math
from dataclasses import replace

from univmin.analysis.racing.progress import Series, widths
from univmin.analysis.racing.race import RaceRecord
from univmin.base.wording import counted, figure
from univmin.solving.events import Bracket
from univmin.teaching.pictures.marks import Frame, Mark
from univmin.teaching.pictures.views import follow, sampled_views
from univmin.teaching.scenes.scene import Scene, scene_of
from univmin.teaching.scripts.common import MarkPool, Script, common_data, frame_data


def _frame_per_cost(scene: Scene) -> list[Frame]:
    """The opening, each evaluation but the last, and the result.

    Each evaluation is told by the beat that holds the method's reasoning: the choice of the point,
    or what was decided from its value.
    """
    frames, reason = [scene.frames[0]], ""
    for frame in scene.frames[1:]:
        if frame.beat == "evaluate":
            frames.append(replace(frame, text=reason or frame.text))
        elif frame.beat == "decide" and scene.reasons_after and frames[-1].beat == "evaluate":
            frames[-1] = frame
        # A refusal is the more telling half of a two-part construction.
        refused = frame.beat == "construct" and reason
        reason = reason if refused else frame.text if frame.beat == "construct" else ""
    return [*frames[: max(1, len(frames) - 1)], replace(scene.frames[-1], iteration=frames[-1].iteration)]


def _common_focus(panels: list[list[Frame]], step: int) -> Bracket:
    """Room for every method that is still running, and for the others' answers."""
    running = [frames[step].focus for frames in panels if step < len(frames)]
    ended = [frames[-1].marks[-1] for frames in panels if step >= len(frames)]
    xs = [*(x for focus in running for x in focus), *(dot.x for dot in ended)]  # type: ignore[union-attr]
    finite = [x for x in xs if math.isfinite(x)] or [0.0]
    return min(finite), max(finite)


def _drawable(series: Series, floor: float) -> list[list[float]]:
    """A log scale has no place for an exact hit, so it sits at the spacing of machine numbers."""
    return [
        [cost, float(f"{min(max(value, floor), 1e308):.4g}")]
        for cost, value in series
        if math.isfinite(value)
    ]


def race_script(race: "RaceRecord") -> Script:
    entrants, problem = race.entrants, race.problem
    scenes = [scene_of(entrant.run) for entrant in entrants]
    by_cost = [_frame_per_cost(scene) for scene in scenes]
    count = max(map(len, by_cost))
    spans, chosen = follow([_common_focus(by_cost, step) for step in range(count)], problem)

    pool, panels, convergence = MarkPool(problem.maximize), [], []
    in_view: list[list[Mark]] = [[] for _ in spans]
    for k, (entrant, scene, frames) in enumerate(zip(entrants, scenes, by_cost, strict=True)):
        errors, data = dict(entrant.errors), []
        for step in range(count):
            in_view[chosen[step]] += frames[min(step, len(frames) - 1)].marks
        for frame in frames:
            status = counted(frame.cost, "evaluation")
            if frame.beat == "result":
                status = f"{entrant.run.outcome}: {status}"
            elif frame.cost in errors:
                status += f", error {figure(errors[frame.cost], 2)}"
            upper = tuple(mark for mark in frame.marks if not getattr(mark, "pane", 0))
            data.append({**frame_data(replace(frame, marks=upper), pool), "status": status})
        values = [(row.x, row.values.get(0, math.nan), row.frame) for row in scene.rows]
        trail = [[x, y, scene.frames[at].cost] for x, y, at in values if math.isfinite(y) and at is not None]
        entry = {"title": entrant.name, "role": f"entrant{k}"}
        panels.append({**entry, "lowerPane": "", "frames": data, "trail": trail})
        floor = 1e-16 * (abs(entrant.run.x) if 1e-3 < abs(entrant.run.x) < math.inf else 1e-3)
        series = {"error": _drawable(entrant.errors, floor), "width": _drawable(widths(entrant.run), 0.0)}
        convergence.append({**entry, "note": f"{entrant.convergence}.", **series})

    known = [row.x for scene in scenes for row in scene.rows]
    problems = [problem, *(run.problem for run in race.runs)]
    return {
        **common_data(race.runs, pool),
        "title": "Comparison",
        "panels": panels,
        "steps": chosen,
        "views": sampled_views(problems, spans, in_view, known, slopes=False),
        "convergence": convergence,
        "results": race.results(),
        "notices": list(race.remarks),
    }
