"""What a page of the site and a lesson's file share: the markup, script and style that show a course."""

import html
from typing import Any

from univmin.exports.page import data_element
from univmin.player import joined_modules, player_file

# A lesson's parts or a method's presets. univmin/player/course/course.js describes the shape.
Course = dict[str, Any]

# The page's script removes this. So it shows whatever kept that script from running.
_NOT_LOADED = (
    "Loading… If this message stays, the page’s scripts could not be loaded. Reload the page, and check that "
    "JavaScript is on. If this is your site, check that all its files were uploaded, in their folders."
)


def course_script() -> str:
    return f'(() => {{\n"use strict";\n{joined_modules("course/course.js")}}})();\n'


def course_style() -> str:
    return player_file("course/lesson.css") + player_file("course/course.css")


def course_body(title: str, course: Course, before_title: str = "") -> str:
    """`before_title` is markup."""
    return (
        f'<main class="um-course"><header>{before_title}<h1>{html.escape(title)}</h1></header>'
        f'<p class="um-loading" role="status">{_NOT_LOADED}</p></main>\n'
        f"{data_element('course', course)}"
    )
