"""Animations and slides from Python, where figures stand in for the player."""

import re
import zlib
from collections.abc import Sequence
from pathlib import Path

from univmin.analysis.racing.race import Result
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.exports.figure import charts_of, checked_step, whole_picture_of
from univmin.exports.images import rendered
from univmin.exports.slides import FORMATS, check_slide_count
from univmin.exports.slides.beamer import beamer_files
from univmin.exports.slides.deck import Deck, Format, Slide
from univmin.reading.files import write_file
from univmin.teaching.contract import Script
from univmin.teaching.pictures.outlines import step_of
from univmin.teaching.scripts import script_of


def chosen_steps(script: Script, first: int, last: int | None, by: str) -> Sequence[int]:
    """With no `last`, as many as are short enough to present."""
    if by not in ("iteration", "step"):
        raise InputError(f'by must be "iteration" or "step", not {by!r}.')
    start = checked_step(first, script.step_count, "first")
    end = checked_step(-1 if last is None else last, script.step_count, "last")
    if end < start:
        raise InputError(f"The first step, {start}, comes after the last, {end}.")
    offered = script.key_steps if by == "iteration" and script.key_steps else range(script.step_count)
    steps = [step for step in offered if start <= step <= end]
    if last is None:
        steps = steps[: limits.USUAL_SLIDES]
    check_slide_count(len(steps))
    return steps


def _deck_of(script: Script, steps: Sequence[int], file_format: Format) -> Deck:
    draw = whole_picture_of if file_format.has_words_in_pictures else charts_of
    pictures = rendered((draw(script, step) for step in steps), "png", file_format.scale)
    slides = [
        Slide(step, picture, [step_of(run, step).sentence for run in script.runs])
        for step, picture in zip(steps, pictures, strict=True)
    ]
    return Deck(script.title, script.problem, slides)


def _folder_for_pictures(path: Path) -> str:
    """A name that LaTeX can read, and that the slides of another file do not share."""
    stem = re.sub(r"[^A-Za-z0-9_-]+", "-", path.stem)
    if stem != path.stem:
        stem += f"-{zlib.crc32(ascii(path.stem).encode()):x}"
    return f"{stem}-pictures"


def _write_beamer(deck: Deck, path: Path) -> None:
    folder = _folder_for_pictures(path)
    latex, pictures = beamer_files(deck, folder)
    path.with_name(folder).mkdir(exist_ok=True)
    for name, picture in pictures.items():
        write_file(path.parent / name, picture)
    write_file(path, latex)


def _save(result: Result, path: Path, first: int, last: int | None, by: str) -> None:
    script = script_of(result)
    steps = chosen_steps(script, first, last, by)
    ending = path.suffix.lower()
    if ending == ".tex":
        _write_beamer(_deck_of(script, steps, FORMATS[".zip"]), path)
    else:
        file_format = FORMATS[ending]
        write_file(path, file_format.assemble(_deck_of(script, steps, file_format)))


def save_animation(result: Result, path: Path, first: int, last: int | None, by: str) -> None:
    if path.suffix.lower() != ".gif":
        raise InputError(f"The name of an animation must end in .gif, unlike {path.name!r}.")
    _save(result, path, first, last, by)


def save_slides(result: Result, path: Path, first: int, last: int | None, by: str) -> None:
    if path.suffix.lower() not in (".pptx", ".tex", ".zip"):
        raise InputError(
            f"The name of slides must end in .pptx for PowerPoint, or in .tex or .zip for Beamer, "
            f"unlike {path.name!r}."
        )
    _save(result, path, first, last, by)
