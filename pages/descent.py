from contextlib import suppress
from functools import partial

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import oriented
from univmin.descending.problem import DIRECTION_TITLES, SEARCH_OPTIONS, SEARCHES
from univmin.reading.formulas import surface
from univmin.teaching.fields import SLOTS, directions_of, searches_of
from univmin.teaching.texts import text_of
from univmin.ui.form import Form
from univmin.ui.heading import (
    examples_menu,
    formula_field,
    heading,
    labelled_width,
    maximizes,
    menus,
    problem_line,
)
from univmin.ui.layout import typeset_surface
from univmin.ui.line_fields import typed_variables
from univmin.ui.method_page import account
from univmin.ui.options import FIELD_WIDTH, group, maximize_field, option_field, panel
from univmin.ui.result import show_result

NOBODY = "none"
# In pixels.
START_WIDTH = 130
DIRECTIONS_WIDTH = 180
SEARCH_WIDTH = 215
form = Form("descent")


def enter(slot: int, name: str) -> None:
    names = (dict(enumerate(searches_of(form.fields), 1)) | {slot: name}).values()
    form.replace(
        {**form.fields, "search": ",".join(dict.fromkeys(each for each in names if each in SEARCHES))}
    )


def search_list(slot: int, width: int) -> None:
    """The first is the line search. Any others are compared with it."""
    name = dict(enumerate(searches_of(form.fields), 1)).get(slot, NOBODY)
    titles = {name: f"{'by' if slot == 1 else 'and'} {method.title}" for name, method in SEARCHES.items()}
    if slot > 1:
        titles = {NOBODY: "and no other search", **titles}
    form.choice(
        "Line search" if slot == 1 else f"Search {slot}, to compare",
        list(titles),
        name if name in titles else None,
        partial(enter, slot),
        format_func=titles.get,
        label_visibility="collapsed",
        width=width,
    )


def lists() -> None:
    titles = {str(name): oriented(title, maximizes(form)) for name, title in DIRECTION_TITLES.items()}
    chosen = directions_of(form.fields)
    form.choice(
        "Directions",
        list(titles),
        chosen if chosen in titles else None,
        lambda name: form.replace({**form.fields, "directions": name}),
        format_func=titles.get,
        label_visibility="collapsed",
        width=DIRECTIONS_WIDTH,
    )
    for slot in SLOTS[:2]:
        search_list(slot, SEARCH_WIDTH)


def options_panel() -> None:
    maximize_field(form)
    with group("How exact the line searches are"):
        for option in SEARCH_OPTIONS.values():
            option_field(form, option)
    with group("More line searches to compare"):
        for slot in SLOTS[2:]:
            search_list(slot, FIELD_WIDTH)


def typeset_f() -> str:
    """While the formula cannot be read, the one that the chart still shows."""
    for fields in (form.fields, form.state.shown.fields if form.state.shown else {}):
        with suppress(InputError):
            return typeset_surface(surface(fields.get("f", "")))
    return "No formula yet."


with heading(text_of("descent").title):
    formula_field(form)
    form.text(
        "start",
        "Start",
        placeholder=", ".join(typed_variables(form)),
        width=labelled_width("Start", START_WIDTH),
    )
    form.text(
        "lines",
        "Lines",
        placeholder="default",
        help=f"Stop after this many lines, at most {limits.DESCENT_LINES}. By default it goes on until "
        f"it converges, for up to {limits.USUAL_DESCENT_LINES} lines.",
        width=labelled_width("Lines (?)"),
    )
    with menus():
        examples_menu(form)
        panel(form, "Options", options_panel)
problem_line(form, [*SEARCH_OPTIONS.values()], typeset_f(), lists)
show_result(form)
account("descent")
