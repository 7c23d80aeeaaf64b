"""The words of the built-in lessons, without their charts."""

import pytest
from playwright.sync_api import expect

from univmin.exports.course.shell import course_body, course_script, course_style
from univmin.exports.course.site import closing_links
from univmin.exports.page import standalone_page
from univmin.teaching.lessons import built_in
from univmin.teaching.lessons.words import typeset_problem, words_of

# The names of the parts whose words, with any one of their explanations, are cut off or out of sight.
MISFITS = """([names, height, whole]) => names.filter(() => {
  const words = document.querySelector(".um-words");
  const shown = whole ? words : words.querySelector(".um-prose");
  const misfits = () =>
    shown.getBoundingClientRect().bottom - words.getBoundingClientRect().top > height ||
    [...words.children].some((child) => child.scrollWidth > child.clientWidth);
  const found = [null, ...words.querySelectorAll("[type=radio]")].some((choice) => {
    choice?.click();
    return misfits();
  });
  document.querySelector(".um-primary").click();
  return found;
})"""


@pytest.fixture(scope="module")
def every_part(tmp_path_factory):
    """The address of one page with every part of every lesson, and the names of those parts."""
    parts = [
        {
            "name": f"{name}-{number}",
            "words": {
                **words_of(lesson, number, closing_links(name, built_in())),
                "problem": typeset_problem(part.fields),
            },
            "showings": [{"fault": ""}],
        }
        for name, lesson in built_in().items()
        for number, part in enumerate(lesson.parts, 1)
    ]
    body = course_body("All", {"key": "part", "parts": parts})
    path = tmp_path_factory.mktemp("lessons") / "all.html"
    path.write_text(standalone_page("All", body, course_script(), course_style()), "utf-8")
    return path.as_uri(), [part["name"] for part in parts]


# `above` is the height of the app's rows above a lesson. On a phone, a question may need scrolling.
@pytest.mark.parametrize(
    ("width", "height", "above", "whole"), [(1280, 720, 75, True), (390, 844, 170, False)]
)
def test_the_words_of_every_part_fit_the_first_screen(every_part, new_tab, width, height, above, whole):
    address, names = every_part
    page = new_tab(viewport={"width": width, "height": height}).page
    page.goto(address)
    assert page.evaluate(MISFITS, [names, height - above, whole]) == []
    expect(page.get_by_role("button", name="Next part")).to_be_disabled()


def test_a_wrong_choice_gets_its_own_explanation_and_the_last_part_leads_on(every_part, new_tab):
    page = new_tab().page
    page.goto(f"{every_part[0]}#part=brackets-3")
    page.get_by_role("radio", name="14").click()
    expect(page.get_by_role("status")).to_have_text(
        "Not quite. That doubles the position. It is the step that is doubled."
    )
    page.get_by_role("radio", name="15").click()
    expect(page.get_by_role("status")).to_contain_text("Right.")
    expect(page.get_by_role("link")).to_have_count(0)
    page.goto(f"{every_part[0]}#part=brackets-8")
    expect(page.get_by_role("link", name="Next lesson")).to_have_attribute(
        "href", "lesson-eliminating-intervals.html"
    )
