"""A deck as a PowerPoint file, with a slide for each step."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import pptx
from pptx.enum.text import PP_ALIGN
from pptx.util import Pt

from univmin.exports.slides.deck import Deck, Slide
from univmin.teaching.pictures.labels import fitted
from univmin.teaching.pictures.layout import Box
from univmin.teaching.pictures.typeset import Piece, pieces_of

# In points, on PowerPoint's wide slide.
_WIDTH = 960
_HEIGHT = 540
_TITLE = Box(36, 8, 936, 62)
_PICTURE = Box(24, 62, 936, 442)
_SENTENCES = Box(36, 448, 936, 534)
_GUTTER = 16
# As in the pictures. Every system has this font, or one of the same widths.
_FAMILY = "Arial"
_TITLE_FONT = 28
_SENTENCE_FONT = 22
_RACE_FONT = 16
# In thousandths of a per cent of the font's size, as PowerPoint itself sets them.
_BASELINES = {"sup": "30000", "sub": "-25000"}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def _place(box: Box) -> tuple[int, int, int, int]:
    return Pt(box.left), Pt(box.top), Pt(box.right - box.left), Pt(box.bottom - box.top)


def _plain(pieces: Sequence[Piece]) -> str:
    return _NOT_IN_XML.sub(" ", "".join(piece.text for piece in pieces))


def _write(shape: Any, pieces: Sequence[Piece], box: Box, largest_font: int) -> None:
    _, font = fitted(_plain(pieces), box, largest_font)
    frame = shape.text_frame
    frame.word_wrap = True
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    [paragraph] = frame.paragraphs
    paragraph.alignment = PP_ALIGN.LEFT
    for piece in pieces:
        run = paragraph.add_run()
        # An italic f would lean into the prime that follows it, but for a thin space.
        run.text = re.sub("^(?=[′″])", "\u2009", _plain([piece]))
        run.font.name = _FAMILY
        run.font.size = Pt(font)
        run.font.italic = piece.tag == "i"
        if piece.tag in _BASELINES:
            # python-pptx has no name for a subscript or a superscript.
            run.font._element.set("baseline", _BASELINES[piece.tag])  # noqa: SLF001


def _wide_presentation() -> tuple[Any, Any]:
    """With only its layout for a title, since the library's other layouts are made for narrow slides."""
    presentation = pptx.Presentation()
    presentation.slide_width = Pt(_WIDTH)
    presentation.slide_height = Pt(_HEIGHT)
    layouts = presentation.slide_layouts
    layout: Any = layouts.get_by_name("Title Only")
    for other in list(layouts):
        if other != layout:
            layouts.remove(other)
    title = layout.placeholders[0]
    title.left, title.top, title.width, title.height = _place(_TITLE)
    return presentation, layout


def _fill(shapes: Any, title: Sequence[Piece], slide: Slide) -> None:
    _write(shapes.title, title, _TITLE, _TITLE_FONT)
    picture = shapes.add_picture(io.BytesIO(slide.picture), *_place(_PICTURE))
    picture.name = f"Chart at step {slide.step}"
    # The text for screen readers, which would otherwise be a file's name.
    picture.element.nvPicPr.cNvPr.set("descr", picture.name)
    count = len(slide.sentences)
    width = (_SENTENCES.right - _SENTENCES.left) / count
    for k, sentence in enumerate(slide.sentences):
        left = _SENTENCES.left + k * width
        box = _SENTENCES._replace(left=left, right=left + width - _GUTTER)
        font = _SENTENCE_FONT if count == 1 else _RACE_FONT
        _write(shapes.add_textbox(*_place(box)), pieces_of(sentence), box, font)


def powerpoint_of(deck: Deck) -> bytes:
    presentation, layout = _wide_presentation()
    title = deck.title
    for slide in deck.slides:
        _fill(presentation.slides.add_slide(layout).shapes, title, slide)
    about = presentation.core_properties
    about.title = _plain(title)
    about.last_modified_by = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    file = io.BytesIO()
    presentation.save(file)
    return file.getvalue()
