"""A run too long to be told in full: its own scene at first, and then only its points."""

import math

from univmin.base.wording import format_number
from univmin.solving.events import Evaluation
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.pictures.frames import Frame
from univmin.teaching.pictures.marks import Dot, Mark
from univmin.teaching.scenes.scene import Scene, scene_class, scene_of


def abridged_scene(run: Record, told: int) -> Scene:
    """The first `told` evaluations have their reasons and their close-ups."""
    if len(run.calls) <= told:
        return scene_of(run)
    cut = [k for k, event in enumerate(run.events) if type(event) is Evaluation][told]
    scene, ending = scene_class(run)(run), Scene(run)
    scene.tell(run.events[:cut])
    while scene.frames[-1].beat == "construct":
        scene.frames.pop()
    end = len(scene.frames)
    whole, last = scene.frames[0].context, scene.frames[-1]
    scene.frames.append(Frame("", "construct", last.iteration, "", (), {}, (), whole, whole, told))
    for cost, call in enumerate(run.calls[told:], told + 1):
        height = run.problem.sign * call.value if call.order == 0 and math.isfinite(call.value) else None
        marks: tuple[Mark, ...] = (Dot("node", call.x, height, "u"),)
        text = f"Evaluate {FUNCTION_NAMES[call.order]} at u = {format_number(call.x, 7)}: {format_number(call.value, 7)}."
        scene.frames.append(Frame("", "evaluate", last.iteration, text, marks, {}, (), whole, whole, cost))
    ending.cost, ending.focus, ending.context = len(run.calls), whole, whole
    ending.on_Finished(run.last)
    scene.frames += ending.frames
    for kept in scene.lasting:
        kept.until = kept.until or end
    scene.notices.append(
        f"So long a run is explained for its first {told:,} evaluations. "
        "After that only its points are shown."
    )
    return scene
