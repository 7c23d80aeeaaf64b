"""A deck as an animated GIF."""

import io
from typing import cast

from PIL import Image

from univmin.exports.slides.deck import Deck, Slide

# A picture stays long enough to be looked at and to have its longest sentence read.
_LOOKING_MS = 1000
_READING_MS_PER_LETTER = 30
_LONGEST_MS = 6000
_WHITE = (255, 255, 255)


def _frame(slide: Slide) -> Image.Image:
    with Image.open(io.BytesIO(slide.picture), formats=["PNG"]) as picture:
        frame = picture.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
    # This quick method averages like colours, which would leave the paper a little grey.
    palette = frame.getpalette() or []
    paper = 3 * cast(int, frame.getpixel((0, 0)))
    palette[paper : paper + 3] = _WHITE
    frame.putpalette(palette)
    return frame


def _duration(slide: Slide) -> int:
    return min(_LOOKING_MS + _READING_MS_PER_LETTER * max(map(len, slide.sentences)), _LONGEST_MS)


def gif_of(deck: Deck) -> bytes:
    first, *rest = map(_frame, deck.slides)
    durations = [_duration(slide) for slide in deck.slides]
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=rest, duration=durations, loop=0, optimize=False)
    return file.getvalue()
