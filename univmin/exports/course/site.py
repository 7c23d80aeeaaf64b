"""The course site's files. Every address in them is relative, so the site works from disk and on any host."""

import hashlib
import html
import zlib
from collections.abc import Mapping, Sequence

from univmin.exports.course.front import TITLE, front_body
from univmin.exports.course.presets import is_for_races, preset_course
from univmin.exports.course.runs import Runs
from univmin.exports.course.shell import Course, course_body, course_script, course_style
from univmin.exports.page import PAGE_STYLE, document
from univmin.methods import METHODS
from univmin.player import player_script, player_style, plotly_script
from univmin.teaching.fields import problem_pages
from univmin.teaching.lessons import Lesson
from univmin.teaching.lessons.order import Link, onward_links
from univmin.teaching.texts import text_of

# A host may redirect any file to a storage domain, so a script is allowed by its tag and not by its address.
# 'strict-dynamic' lets those scripts load the runs. Plotly sets styles inline.
_SOURCES = "script-src 'nonce-{nonce}' 'strict-dynamic'; style-src http: https: file: 'unsafe-inline'"
_HOME = '<a class="um-home" href="index.html">univmin</a>'


def _assets() -> dict[str, str]:
    """The scripts run in this order, so a page has asked for its run before plotly.js is through."""
    return {
        "assets/site.css": PAGE_STYLE + player_style() + course_style(),
        "assets/course.js": course_script(),
        "assets/player.js": player_script(),
        "assets/plotly.min.js": plotly_script(),
    }


def _lesson_path(name: str) -> str:
    return f"lesson-{name}.html"


def _practice_link(page: str) -> Link:
    """The site cannot pose and mark problems, so a student practises by predicting a method's examples."""
    lead = "Examples to try with Predict" if page in METHODS else "More examples"
    return Link(f"{lead}: {text_of(page).title}", f"{page}.html")


def closing_links(name: str, lessons: Mapping[str, Lesson]) -> list[Link]:
    return [*map(_practice_link, lessons[name].practice), *onward_links(name, lessons, _lesson_path)]


def site_files(lessons: Mapping[str, Lesson], courses: Mapping[str, Course], runs: Runs) -> dict[str, str]:
    """By path. `lessons` and their `courses` are by name, and `runs` holds their runs."""
    files = _assets()
    # The version makes a browser drop what it kept from an earlier build.
    style, *scripts = (f"{path}?v={zlib.crc32(text.encode()):x}" for path, text in files.items())

    def page(title: str, body: str, sources: Sequence[str] = ()) -> str:
        # A lesson cannot know the nonce, since its own text would have to hold that text's hash.
        nonce = hashlib.sha256(body.encode()).hexdigest()[:32]
        head = [f'<link rel="stylesheet" href="{html.escape(style)}">']
        head += [f'<script defer nonce="{nonce}" src="{html.escape(source)}"></script>' for source in sources]
        return document(title, _SOURCES.format(nonce=nonce), "\n".join(head), body)

    taught = {_lesson_path(name): (lesson.title, courses[name]) for name, lesson in lessons.items()}
    presets = {f"{name}.html": (text_of(name).title, preset_course(name, runs)) for name in problem_pages()}
    for path, (title, course) in (presets | taught).items():
        files[path] = page(title, course_body(title, course, _HOME), scripts)
    races = {
        f"{name}.html#preset={preset.link}": preset.name
        for name in filter(is_for_races, problem_pages())
        for preset in text_of(name).presets
    }
    by_path = {_lesson_path(name): lesson for name, lesson in lessons.items()}
    files["index.html"] = page(TITLE, front_body(by_path, races))
    # A page that is opened from disk may not fetch a file, but it may run one.
    return files | {
        f"runs/{name}.js": f'univminRun("{name}", "{run}");\n' for name, run in runs.packed.items()
    }
