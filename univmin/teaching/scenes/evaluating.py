"""The steps that all methods share: an evaluation, and the check of an answer's neighbours."""

import math
from dataclasses import replace

from univmin.methods.verdict import NeighboursChecked
from univmin.solving.events import Evaluation
from univmin.solving.orders import FUNCTION_NAMES
from univmin.solving.record import Record
from univmin.teaching.marks import Dot, Mark, model_among, tangent
from univmin.teaching.scenes.known import Known
from univmin.teaching.scenes.writer import Writer, length, number, where
from univmin.teaching.steps import Beat, Decision, Focus, Named, Step
from univmin.teaching.texts import text_for

_RANKS = ("best", "ranked")
# What a negative and a positive value mean, by the order of the derivative.
_MEANINGS = {1: ("f falls to the right", "f rises to the right"), 2: ("f curves downward", "f curves upward")}


def evaluation_step(run: Record, known: Known, call: Evaluation, before: Step | None) -> Step:
    """The picture of the step before, with the new value in it."""
    points = [known.point(point.name, point.x) for point in before.points] if before else []
    marks = list(before.marks) if before else []
    point = known.point(_name_at(call.x, marks) or run.problem.variable, call.x)
    others = [other for other in points if other.x != call.x]
    function = FUNCTION_NAMES[call.order]
    if call.order == 0:
        found = Writer(run.problem).value(point, others)
        sentence = f"Evaluate f at {where(point, others)}: {found}."
        if point.f == math.inf:
            sentence += " That counts as worse than any number."
        marks = _with_value(marks, point)
    else:
        found = f"{function}({point.name}) = {number(call.value)}"
        if math.isnan(call.value):
            found = f"{function} has no value at {point.name}"
        sentence = f"Evaluate {function} at {where(point, others)}: {found}{_meaning(call)}."
    if call.order == 1:
        marks = _with_slope(marks, point)
    return Step(
        statement=call.line or "done",
        beat=Beat.EVALUATE,
        sentence=sentence,
        decision=Decision(lead="The new value", formula=found, reason=_purpose(run, call, before)),
        marks=marks,
        points=points,
        numbers=before.numbers if before else {},
        working=before.working if before and model_among(marks) else (),
        close_up=before.close_up if before else None,
        call=call,
    )


def _name_at(x: float, marks: list[Mark]) -> str:
    """Of several points that stand there, the one drawn last."""
    names = [mark.name for mark in marks if isinstance(mark, Dot) and mark.x == x and mark.name]
    return names[-1] if names else ""


def _meaning(call: Evaluation) -> str:
    negative, positive = _MEANINGS[call.order]
    if call.value < 0:
        return f", so {negative} there"
    if call.value > 0:
        return f", so {positive} there"
    return ""


def _purpose(run: Record, call: Evaluation, before: Step | None) -> str:
    if not call.line:
        # A method that has asked only for slopes still owes a value of f, on no line of its pseudocode.
        return "The budget of evaluations is spent, so this point is the answer."
    if before is None:
        return "The interval is too narrow to search, so this point is the answer."
    if call.line == "check":
        return "If f is clearly ‹lower|higher› here than at x, then x is not a ‹minimum|maximum›."
    return text_for(run.problem).purpose(call.line, call.order)


def _with_value(marks: list[Mark], point: Named) -> list[Mark]:
    """The point moves onto the curve, and those that it beats lose their rank."""
    updated: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Dot) and mark.pane == "f":
            if mark.x == point.x and mark.y is None:
                mark = replace(mark, y=point.f)
            elif mark.x == point.x:
                # Its note, such as "vertex", was true of the height that it leaves.
                mark = replace(mark, y=point.f, note="")
            elif mark.role in _RANKS and point.f is not None and mark.y is not None and point.f < mark.y:
                mark = replace(mark, role="point", note="")
        updated.append(mark)
    if not _name_at(point.x, marks):
        updated.append(Dot("point", point.x, point.f, point.name))
    return updated


def _with_slope(marks: list[Mark], point: Named) -> list[Mark]:
    assert point.slope is not None
    there = [mark for mark in marks if isinstance(mark, Dot) and mark.x == point.x]
    on_curve = [mark for mark in there if mark.pane == "f"]
    # A point may have stood in the pane of f′ where its slope was expected.
    updated = [mark for mark in marks if not (mark.pane == "slope" and mark in there)]
    role = on_curve[-1].role if on_curve else "point"
    updated.append(Dot(role, point.x, point.slope, point.name, pane="slope"))
    if on_curve and on_curve[-1].y is not None:
        updated.append(tangent(point.x, on_curve[-1].y, point.slope))
    return updated


def neighbours_step(known: Known, checked: NeighboursChecked) -> Step:
    x = known.point("x", checked.x)
    distance = max(checked.right - x.x, x.x - checked.left)
    return Step(
        statement=checked.line,
        beat=Beat.CHOOSE,
        sentence=(
            f"The method has stopped at {where(x)}, but it would also stop at a ‹maximum|minimum›. "
            "One more point on each side will show which this is."
        ),
        decision=Decision(
            lead="Look a short way to each side",
            formula=f"x_L, x_R = x ± {length(distance)}",
            reason="At a ‹minimum|maximum›, f is no ‹lower|higher› on either side.",
        ),
        marks=[
            Dot("point", x.x, x.f, x.name, "where it stopped"),
            Dot("trial", checked.left, None, "x_L"),
            Dot("trial", checked.right, None, "x_R"),
        ],
        points=[x, Named("x_L", checked.left), Named("x_R", checked.right)],
        focus=Focus(xs=(checked.left, checked.right)),
        remarks=("check",),
    )
