"""Puts the pictures that the player has drawn into a GIF or slides. Nothing that it sends is trusted."""

import base64
import io
from collections.abc import Mapping
from typing import Any

from PIL import Image

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.exports.figure import CHARTS_HEIGHT, WHOLE_HEIGHT, WIDTH
from univmin.exports.slides import FORMATS, check_slide_count
from univmin.exports.slides.deck import Deck, Format, Slide

_MOST_SENTENCES = 4
_LONGEST_SENTENCE = 1_000
_DAMAGED = "The pictures did not arrive whole. Reload the page and try again."

_IN_THE_MENU = {
    ".gif": ("Animation as GIF", "Plays by itself, in a web page or on a slide"),
    ".pptx": ("Slides as PowerPoint", "A slide for each step, with text that you can edit"),
    ".zip": ("Slides for Beamer", "A LaTeX frame with overlays, and its pictures"),
}
# For the player, as `DeckMaker` in univmin/player/saving/deck.js.
DECKS_OFFERED = {
    "formats": [
        {
            "ending": ending,
            "label": label,
            "note": note,
            "has_words_in_pictures": FORMATS[ending].has_words_in_pictures,
            "scale": FORMATS[ending].scale,
        }
        for ending, (label, note) in _IN_THE_MENU.items()
    ],
    "limits": {"usual": limits.USUAL_SLIDES, "most": limits.SLIDES, "bytes": limits.SLIDE_BYTES},
}


def _picture(encoded: str, file_format: Format) -> bytes:
    """Its size is checked before any of it is unpacked."""
    content = base64.b64decode(encoded, validate=True)
    height = WHOLE_HEIGHT if file_format.has_words_in_pictures else CHARTS_HEIGHT
    with Image.open(io.BytesIO(content), formats=["PNG"]) as picture:
        if picture.size != (file_format.scale * WIDTH, file_format.scale * height):
            raise InputError(_DAMAGED)
        picture.verify()
    return content


def _slide(sent: object, file_format: Format) -> Slide:
    match sent:
        case {"step": int(step), "picture": str(picture), "sentences": [*sentences]} if (
            step >= 0
            and 1 <= len(sentences) <= _MOST_SENTENCES
            and all(isinstance(sentence, str) for sentence in sentences)
        ):
            cut = [sentence[:_LONGEST_SENTENCE] for sentence in sentences]
            return Slide(int(step), _picture(picture, file_format), cut)
    raise InputError(_DAMAGED)


def _file_of(request: object) -> bytes:
    match request:
        case {"ending": str(ending), "method": str(method), "problem": str(problem), "slides": [*sent]} if (
            ending in FORMATS
        ):
            check_slide_count(len(sent))
            slides = [_slide(slide, FORMATS[ending]) for slide in sent]
            return FORMATS[ending].assemble(Deck(method, problem, slides))
    raise InputError(_DAMAGED)


def reply_to(request: Mapping[str, Any]) -> dict[str, str]:
    """The file in base 64, or else why there is none."""
    reply = {"id": str(request.get("id"))}
    try:
        return reply | {"content": base64.b64encode(_file_of(request)).decode()}
    except InputError as error:
        return reply | {"error": str(error)}
    # Pillow's ways of saying that a picture is broken.
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return reply | {"error": _DAMAGED}
