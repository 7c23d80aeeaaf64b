"""Chooses what stretches of x each step shows. A picture holds still from one construction to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from univmin.solving.events import Bracket
from univmin.solving.problem import Problem
from univmin.teaching.pictures.frames import Frame
from univmin.teaching.pictures.marks import Dot, Mark, Rule, model_among
from univmin.teaching.pictures.spans import holds, hull, lenses_for, padded, width

# A view holds still until its focus has shrunk to this share of it, so the eye can keep its place.
LEAST_SHARE = 0.36
# A fitted model is drawn anew each time, and needs the room.
LEAST_SHARE_WITH_A_MODEL = 0.65
# A focus under this share of its context gets the chart to itself, and the context a strip above it.
CORNER_SHARE = 0.36
MOST_LENSES = 2


@dataclass
class Framing:
    """What some steps in a row show. `focus` is the part of `main` whose heights matter."""

    steps: range
    marks: list[Mark]
    main: Bracket
    focus: Bracket
    strip: Bracket | None = None
    lenses: list[Bracket] = field(default_factory=list)


def whole_problem(frames: Sequence[Frame], problem: Problem) -> Bracket:
    a, b = problem.bounds or frames[0].focus
    # A method that runs away must not take the whole problem with it.
    reach = (2 if problem.bounds else 100) * (b - a or 1)
    visited = (x for frame in frames for x in frame.focus if a - reach <= x <= b + reach)
    return padded(hull((a, b, *visited)), problem.arithmetic.eps, 0.05)


def followed(view: Bracket, focus: Bracket, eps: float, least: float = LEAST_SHARE) -> Bracket:
    """The view that comes after this one."""
    closer = padded(focus, eps)
    shrunk = 0 < width(focus) < least * width(view) and width(closer) < 0.8 * width(view)
    return closer if shrunk or not holds(view, focus) else view


def _runs_of_steps(frames: Sequence[Frame]) -> list[range]:
    starts = [k for k, frame in enumerate(frames) if not k or frame.beat in ("construct", "result")]
    return [range(*ends) for ends in zip(starts, [*starts[1:], len(frames)], strict=True)]


def _names(marks: Sequence[Mark]) -> list[float]:
    """Where the points are that a decision speaks of. An interval that only chose the start is not one."""
    return [
        m.x for m in marks if isinstance(m, Dot | Rule) and m.label and m.pane == "f" and m.role != "bound"
    ]


def framings(
    frames: Sequence[Frame], whole: Bracket, eps: float, most_lenses: int = MOST_LENSES, *, held: bool = False
) -> list[Framing]:
    """The first shows the whole problem, and the last the answer on it, beside a close-up."""
    found: list[Framing] = []
    main, strip = whole, None
    for steps in _runs_of_steps(frames):
        shown = [frames[step] for step in steps]
        marks = [mark for frame in shown for mark in frame.marks]
        focus = hull(x for frame in shown for x in frame.focus)
        context = hull((*focus, *(x for frame in shown for x in frame.context)))
        close_up = []
        if not found or shown[0].beat == "result":
            fits = held or holds(whole, focus)
            main, strip = whole if fits else padded(hull((*whole, *focus)), eps, 0.05), None
            if found and most_lenses and 0 < width(focus) < CORNER_SHARE * width(main):
                close_up = [padded(focus, eps, 0.25)]
            focus = main
        # Once there, the strip stays while it shows anything more, so that the chart does not keep jumping.
        elif 0 < width(focus) < (1 if strip else CORNER_SHARE) * width(context):
            main = padded(focus, eps)
            strip = padded(hull((*context, *main)), eps, 0.05)
        else:
            least = LEAST_SHARE_WITH_A_MODEL if model_among(marks) else LEAST_SHARE
            main, strip = followed(main, context, eps, least), None
        lenses = lenses_for(_names(marks), main, eps, most_lenses, close_up)
        found.append(Framing(steps, marks, main, focus if width(focus) else main, strip, lenses))
    return found
