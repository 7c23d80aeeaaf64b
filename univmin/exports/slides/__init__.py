"""Animations and slides. Their pictures come from the player in the app, and from figures in Python."""

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.exports.slides.animation import gif_of
from univmin.exports.slides.beamer import beamer_archive_of
from univmin.exports.slides.deck import Format
from univmin.exports.slides.powerpoint import powerpoint_of

# By the ending of the file's name.
FORMATS = {
    ".gif": Format(gif_of, has_words_in_pictures=True, scale=1),
    ".pptx": Format(powerpoint_of, has_words_in_pictures=False, scale=1.5),
    ".zip": Format(beamer_archive_of, has_words_in_pictures=False, scale=1.5),
}


def check_slide_count(count: int) -> None:
    if count > limits.SLIDES:
        raise InputError(
            f"That would be {count:,} pictures, and the limit is {limits.SLIDES}. Choose fewer steps."
        )
    if not count:
        raise InputError("There is no picture in this range of steps. Widen it, or take every step.")
