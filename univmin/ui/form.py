"""A page's fields as widgets."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from univmin.base.errors import InputError
from univmin.teaching.fields import Fields, kind_of, switch
from univmin.teaching.handles import read_edit
from univmin.teaching.texts import text_of
from univmin.ui.form_state import FormState, Widget
from univmin.ui.layout import just_arrived, remembered
from univmin.ui.player import chart_edit, linked_step

_CARRIED = "carried problem"


class Form:
    """Holds the fields as text in the session, so that no error or visit elsewhere loses them."""

    def __init__(self, page: str) -> None:
        self.page = page
        self.state = remembered(f"form of {page}", lambda: FormState(kind_of(page), text_of(page).presets))
        # Shown above the player, with the formulas' hints.
        self.remarks: list[str] = []
        # The fields that were typed in or switched since the last run of the page.
        self.edited: set[str] = set()
        if just_arrived() or not self.state.fields:
            self.state.arrive(st.query_params.to_dict(), st.session_state.get(_CARRIED, {}))
            self.state.step = linked_step()
            self.state.last_drag = chart_edit().get("id")
        else:
            self._take_edits()
            self._take_drag()

    @property
    def fields(self) -> Fields:
        return self.state.fields

    def replace(self, fields: Fields) -> None:
        self.state.replace(fields)

    def adjust(self, changes: Fields) -> None:
        self.state.adjust(changes)

    def open_at(self, step: int) -> None:
        """Have the player show this step, wherever it is now."""
        self.state.step = step
        self.state.visit += 1

    def carry_problem(self) -> None:
        """Let a problem that the user chose follow them to other pages."""
        if self.state.chosen and self.state.carried:
            st.session_state[_CARRIED] = self.state.carried

    def _take_drag(self) -> None:
        edit = chart_edit()
        if edit and edit.get("id") != self.state.last_drag:
            changes, held = read_edit(edit, self.state.kind.keys)
            self.adjust(changes)
            self.state.last_drag = edit.get("id")
            self.state.held = held

    def _take_edits(self) -> None:
        """Read here rather than in callbacks, which a quick second edit can cut off."""
        for key, widget in list(self.state.widgets.items()):
            value = st.session_state.get(widget.name, widget.value)
            if value != widget.value:
                self.state.edit(key, widget.as_text(value))
                self.edited.add(key)
                widget.value = value

    def _bind(self, key: str, value: Any, as_text: Callable[[Any], str] = str) -> dict[str, Any]:
        """The arguments that make a widget show this field."""
        name = f"{self.page}.{key}.{self.state.edition}.{self.state.adjustments}"
        widget = self.state.widgets.setdefault(key, Widget(name, value, as_text))
        return {"key": widget.name, "value": widget.value}

    def text(self, key: str, label: str, **style: Any) -> None:
        text = self.fields.get(key, "")
        # As a placeholder it can be forgotten without touching what the user is typing there.
        if key in self.state.tuned:
            style["placeholder"] = text
            text = ""
        st.text_input(label, autocomplete="off", **self._bind(key, text), **style)

    def long_text(self, key: str, label: str, **style: Any) -> None:
        st.text_area(label, **self._bind(key, self.fields.get(key, "")), **style)

    def switch(self, key: str, label: str, default: bool = False, **style: Any) -> None:
        try:
            on = switch(self.fields.get(key) or str(default), key)
        except InputError:
            on = default  # The run reports the fault.
        st.toggle(label, **self._bind(key, on, lambda value: str(value).lower()), **style)

    def precision(self, key: str = "precision") -> None:
        single = self.fields.get(key) == "single"
        st.toggle("Single precision", **self._bind(key, single, lambda on: "single" if on else ""))

    def choice(
        self,
        label: str,
        options: Sequence[str],
        chosen: str | None,
        on_choice: Callable[[str], None],
        **style: Any,
    ) -> None:
        """A list that shows `chosen`. It is made anew when that changes."""
        name = f"{self.page}.{label}.{self.state.edition}.{chosen}"
        index = None if chosen is None else options.index(chosen)

        def choose() -> None:
            # A page that is a step behind sends a retired list again, and Streamlit takes that for a change.
            nonlocal chosen
            if (picked := st.session_state[name]) not in (None, chosen):
                chosen = picked
                on_choice(picked)

        st.selectbox(label, options, index, key=name, on_change=choose, **style)
