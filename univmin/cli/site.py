"""What `univmin site` does."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import counted
from univmin.exports.course.folder import Copies, own_files, write_site
from univmin.exports.course.lessons import lesson_course
from univmin.exports.course.presets import link_name
from univmin.exports.course.runs import Runs
from univmin.exports.course.site import closing_links, site_files
from univmin.reading.files import read_file
from univmin.teaching.lessons import Lesson, built_in, read_lesson
from univmin.teaching.lessons.lesson import naming


def _lessons(paths: Sequence[str]) -> dict[str, tuple[str, Lesson]]:
    """By the name in links, each with what messages call it."""
    lessons: dict[str, tuple[str, Lesson]] = {}
    for path in paths:
        content = read_file(path, limits.FILE_BYTES)
        with naming(path):
            lessons[link_name(Path(path).stem, lessons, "own")] = path, read_lesson(content)
    return lessons or {name: (name, lesson) for name, lesson in built_in().items()}


def _notes(part: dict[str, Any]) -> Iterator[str]:
    """How the site's slider differs from the one that the lesson asks for."""
    if thinned := part["words"].get("slider", {}).get("note"):
        yield thinned
    if faults := [showing["fault"] for showing in part["showings"] if "fault" in showing]:
        yield f"At {len(faults)} of the slider’s values the method cannot run. {faults[0]}"


def _copy_notes(copies: Copies) -> Iterator[str]:
    for name in copies.edited:
        yield f"You had edited {name}. Your version is kept as {copies.folder / name}"
    if copies.unchecked:
        yield (
            "The earlier site was built by an older univmin, which cannot tell which files you edited. "
            f"So all that this build replaced or removed ({counted(len(copies.unchecked), 'file')}) "
            f"is kept in {copies.folder}"
        )


def make_site(named: str, paths: Sequence[str]) -> str:
    """Nothing is written until every run is computed. Returns what is to be printed."""
    if not named:
        raise InputError("The name of the site’s folder is empty.")
    folder = Path(named)
    own_files(folder)  # A refusal need not wait for the runs.
    runs = Runs()
    courses = {}
    notes = []
    read = _lessons(paths)
    lessons = {name: lesson for name, (_, lesson) in read.items()}
    for name, (path, lesson) in read.items():
        with naming(path):
            course = lesson_course(lesson, runs, closing_links(name, lessons))
        courses[name] = course
        notes += [f"{path}: Part {part['name']}: {note}" for part in course["parts"] for note in _notes(part)]
    files = site_files(lessons, courses, runs)
    notes += _copy_notes(write_site(folder, files))
    pages = sum(name.endswith(".html") for name in files)
    megabytes = sum(map(len, files.values())) / 1e6
    wrote = f"Wrote {pages} pages and {len(runs.packed)} runs ({megabytes:.1f} MB)."
    return "\n".join([*notes, f"{wrote} To see the site, open {folder / 'index.html'}"])
