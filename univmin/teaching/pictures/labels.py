"""Gives each label of a figure a place where it covers no other label, no point and, if it can, no line."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from univmin.teaching.pictures.layout import Box
from univmin.teaching.pictures.outlines import Line
from univmin.teaching.pictures.typeset import pieces_of

# In multiples of the font's size. With no browser to measure a text, its width is estimated from its letters.
NOTE_SIZE = 0.88
LINE_HEIGHT = 1.25
_WIDE_LETTER = 0.8
_NARROW_LETTER = 0.3
_OTHER_LETTER = 0.57
# In pixels.
LEAST_FONT = 9
_GAP = 5
_INK_SPACING = 3
# Covering a line is as bad as going this many places down the list of anchors.
_LINE_COST = 100
# A line's name could be taken for that of any other line within this many pixels, which costs so much.
_NAME_REACH = 13
_RIVAL_COST = 50
_AROUND = ((0, -1), (1, -1), (-1, -1), (0, 1), (1, 1), (-1, 1), (1, 0), (-1, 0))
_CORNERS = ((1, 1), (-1, 1), (1, -1), (-1, -1))
# Where along a line its label may stand, the best first.
_ALONG = (0.8, 0.2, 0.9, 0.1, 0.7, 0.3, 0.6, 0.4, 0.5)


class Anchor(NamedTuple):
    """A place that a label could stand beside, and on which side: −1, 0 or 1 in each direction."""

    x: float
    y: float
    across: int
    down: int


@dataclass(frozen=True)
class Label:
    role: str
    # A point's letter, in bold, and what it is in words.
    name: str
    note: str
    # The best first.
    anchors: Sequence[Anchor]
    # What a leader line would point at.
    point: tuple[float, float] | None = None
    # The pieces of the line that it names.
    line: Sequence[Line] = ()


class PlacedLabel(NamedTuple):
    label: Label
    box: Box
    covers_a_line: bool


def text_width(text: str, font: float) -> float:
    letters = "".join(piece.text for piece in pieces_of(text))
    narrow = sum(letter in " ,.:;′’()[]fijlrt" for letter in letters)
    wide = sum(letter in "mw←→" or letter.isupper() for letter in letters)
    others = len(letters) - narrow - wide
    return font * (_NARROW_LETTER * narrow + _WIDE_LETTER * wide + _OTHER_LETTER * others)


def fitted(text: str, box: Box, largest: int) -> tuple[list[str], int]:
    """The lines of a text and the size of font at which it fits a box. If none does, its end is left out."""
    for font in range(largest, LEAST_FONT - 1, -1):
        letters = int(len(text) * (box.right - box.left) / max(text_width(text, font), 1)) or 1
        rows = int((box.bottom - box.top) / (LINE_HEIGHT * font))
        if len(textwrap.wrap(text, letters)) <= rows:
            break
    return textwrap.wrap(text, letters, max_lines=rows, placeholder=" …"), font


def _ink_of(lines: Sequence[Line]) -> Line:
    """Points close together along all the lines."""
    points = [np.empty((0, 2))]
    for line in lines:
        travelled = np.cumsum([0, *(math.dist(*ends) for ends in pairwise(line))])
        stops = np.arange(0, travelled[-1], _INK_SPACING)
        points.append(np.column_stack([np.interp(stops, travelled, values) for values in line.T]))
    return np.concatenate(points)


def anchors_around(x: float, y: float, font: float) -> list[Anchor]:
    """Beside a point, and then further out."""
    reaches = [_GAP + ring * LINE_HEIGHT * font for ring in range(3)]
    return [
        Anchor(x + across * reach, y + down * reach, across, down)
        for reach in reaches
        for across, down in _AROUND
    ]


def label_along(line: Sequence[Line], role: str, note: str) -> Label:
    ink = _ink_of(line)
    spots = [ink[int(share * len(ink))] for share in _ALONG] if len(ink) else []
    anchors = [Anchor(x, y, across, down) for x, y in spots for across, down in _CORNERS]
    return Label(role, "", note, anchors, line=line)


def _count_in(box: Box, ink: Line, margin: float = 0) -> int:
    inside = (ink > (box.left - margin, box.top - margin)) & (ink < (box.right + margin, box.bottom + margin))
    return int(inside.all(axis=1).sum())


def _overlap(one: Box, other: Box) -> bool:
    beside = one.right <= other.left or other.right <= one.left
    return not beside and one.top < other.bottom and other.top < one.bottom


def _boxes_of(label: Label, room: Box, font: float) -> Iterator[Box]:
    """One at each anchor, pushed into the room."""
    note = f" {label.note}" if label.name and label.note else label.note
    width = text_width(label.name, font) + text_width(note, NOTE_SIZE * font) + _GAP
    height = LINE_HEIGHT * font * (1 if label.name else NOTE_SIZE)
    if width > room.right - room.left:
        return
    for x, y, across, down in label.anchors:
        left = min(max(x + across * (width / 2 + _GAP) - width / 2, room.left), room.right - width)
        top = min(max(y + down * (height / 2 + _GAP) - height / 2, room.top), room.bottom - height)
        yield Box(left, top, left + width, top + height)


def place_labels(
    labels: Sequence[Label], points: Sequence[Box], lines: Sequence[Line], room: Box, font: float
) -> Iterator[PlacedLabel]:
    """Earlier labels choose first. One with no free place is left out."""
    taken = list(points)
    ink = _ink_of(lines)
    for label in labels:
        own_ink = _ink_of(label.line)
        choices = []
        for rank, box in enumerate(_boxes_of(label, room, font)):
            if any(_overlap(box, other) for other in taken):
                continue
            covers = _count_in(box, ink) > 0
            cost = rank + _LINE_COST if covers else rank
            if label.line and _count_in(box, ink, _NAME_REACH) > _count_in(box, own_ink, _NAME_REACH):
                cost += _RIVAL_COST
            choices.append((cost, box, covers))
        if choices:
            _, box, covers = min(choices)
            taken.append(box)
            yield PlacedLabel(label, box, covers)
