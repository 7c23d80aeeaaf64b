"""A run as data for the player."""

import math
import re
from typing import Any

import numpy as np

from univmin.analysis.reviewing import all_clear, review
from univmin.analysis.sampling import sampler
from univmin.base.wording import oriented
from univmin.methods import METHODS, aim_of, title_of
from univmin.solving.problem import is_formula
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Values
from univmin.teaching.pictures.framing import MOST_LENSES, Framing, framings, whole_problem
from univmin.teaching.pictures.marks import Dot
from univmin.teaching.pictures.shots import Held, Shots, spans_of
from univmin.teaching.pictures.spans import hull
from univmin.teaching.pictures.views import Plotter
from univmin.teaching.scenes.scene import Scene, scene_of
from univmin.teaching.scripts.common import MarkPool, Script, common_data, frame_data, lasting_data
from univmin.teaching.scripts.sidebar import Variables, iterations_of, table_of
from univmin.teaching.texts import text_of


def trail_of(scene: Scene) -> list[list[float]]:
    """Each point at which f was evaluated, with the frame that did it."""
    drawn = (row for row in scene.rows if math.isfinite(row.x) and math.isfinite(row.values.get(0, math.nan)))
    return [[row.x, row.values[0], row.frame] for row in drawn if row.frame is not None]


def _mark_review(scene: Scene) -> list[str]:
    """The review's notes. What it found elsewhere is marked on the last frame."""
    notes, last = [] if scene.awaits_a_point else review(scene.run), scene.frames[-1]
    for note in notes:
        if note.x is not None and note.fun is not None:
            last.marks += (Dot("review", note.x, scene.problem.sign * note.fun, "‹lower|higher› here"),)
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


def _frames_data(scene: Scene, pool: MarkPool, variables: Variables) -> list[dict[str, Any]]:
    frames: list[dict[str, Any]] = []
    before: Values = {}
    for frame in scene.frames:
        values = variables.rows(frame.values, before or frame.values)
        data = {**frame_data(frame, pool), "values": values, "working": frame.working}
        if ask := frame.question:
            data["question"] = {
                **ask._asdict(),
                "marks": pool.numbers(ask.marks),
                "values": variables.rows(ask.values, before, *[ask.answer] * (not ask.choices)),
            }
        frames.append(data | ({"tag": frame.tag} if frame.tag else {}))
        before = frame.values
    return frames


def _shots(scene: Scene, held: Held | None) -> tuple[Shots, list[int]]:
    """The pictures, and which of them each step uses."""
    problem, last = scene.problem, scene.frames[-1]
    found = [m.x for m in last.marks if isinstance(m, Dot) and m.role == "review"]
    whole = hull((*whole_problem(scene.frames, problem), *found))
    if held:
        whole = held.around(whole, problem)
    framed = framings(
        scene.frames, whole, problem.arithmetic.eps, MOST_LENSES - bool(scene.aside), held=bool(held)
    )
    known = [row.x for row in scene.rows] + found
    plotter = Plotter([problem], [whole, *spans_of(framed)], known, scene.lower_pane == "slope")
    name = f"{'F' if scene.run.method == 'minimax' else 'f'}({scene.variable})"
    shots = Shots(plotter, name, scene.lower_pane, scene.floor)
    shots.held = held
    shots.add(Framing(range(0), [*scene.frames[0].marks, *last.marks], whole, whole), scene.aside, bare=True)
    return shots, [
        shot for framing in framed for shot in [shots.add(framing, scene.aside)] * len(framing.steps)
    ]


def _notices(scene: Scene) -> list[str]:
    notices = [*scene.run.remarks, *scene.notices]
    if mismatch := _formula_mismatch(scene.run):
        notices.append(mismatch)
    if scene.problem.f is None and not scene.awaits_a_point:
        notices.append("The function is not part of this run, so only its evaluations are drawn.")
    return notices


def _offers(run: Record) -> list[dict[str, Any]]:
    """Where to go from the result: a label, a page and its fields."""
    problem: Any = run.problem
    if not is_formula(problem.f):
        return []
    pages, span = {}, problem.bounds
    if aim_of(run) == "bracket" and run.success and run.bracket:
        span = run.bracket
        pages = {name: m.title for name, m in METHODS.items() if m.brackets and m.aim == "minimum"}
    elif span and aim_of(run) == "minimum" and any(note.kind == "better_elsewhere" for note in review(run)):
        pages = {"shubert": "A global search of the whole interval"}
    fields = {"f": problem.f.text, **dict(zip("ab", map(repr, span or ()), strict=False))}
    if problem.maximize or problem.f.stated_maximize:
        fields["maximize"] = str(problem.maximize).lower()
    return [{"label": label, "page": page, "fields": fields} for page, label in pages.items()]


def run_script(run: Record, held: Held | None = None) -> Script:
    scene, maximize = scene_of(run), run.problem.maximize
    notes, pool, variables = _mark_review(scene), MarkPool(maximize), Variables(scene)
    shots, steps = _shots(scene, held)
    panel = {
        "title": title_of(run),
        "frames": _frames_data(scene, pool, variables),
        "trail": trail_of(scene),
        "lasting": lasting_data(scene, pool),
    }
    return {
        **common_data([run], pool, shots),
        "title": title_of(run),
        "panels": [panel],
        "steps": steps,
        "pseudocode": [[labels, oriented(text, maximize)] for labels, text in text_of(run.method).pseudocode],
        "variables": variables.legend(),
        "table": table_of(scene),
        "iterations": iterations_of(scene),
        "offers": _offers(run),
        "review": notes,
        "allClear": "" if scene.awaits_a_point else all_clear(run),
        "notices": _notices(scene),
    }
