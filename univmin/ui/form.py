"""A page's fields: where they start from, their widgets, and the player that they lead to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from univmin.base.errors import InputError
from univmin.reading.formulas import formula
from univmin.solving.orders import FUNCTION_KEYS, derivative_keys
from univmin.teaching.fields import PROBLEM_KEYS, TUNED_KEYS, Fields, page_keys, result_of, switch
from univmin.teaching.handles import read_edit
from univmin.teaching.texts import Preset, text_of
from univmin.ui.layout import just_arrived, plain, show_error, typeset_formula
from univmin.ui.player import chart_edit, export_buttons, is_linkable, linked_step, packed_script, show_player

# With its label beside it.
SHORT_FIELD = 165


def _tuned(fields: Fields) -> list[str]:
    return [key for key in fields if key.rpartition(".")[2] in TUNED_KEYS]


@dataclass
class _Widget:
    name: str
    # What it held when last read.
    value: Any
    as_text: Callable[[Any], str]


class Form:
    """Holds the fields as text in the session, so that no error or visit elsewhere loses them."""

    def __init__(self, page: str, needs_bounds: bool = True) -> None:
        self.needs_bounds = needs_bounds
        self.page, self.keys, self.presets = page, page_keys(page), text_of(page).presets
        # Shown above the player, with the formulas' hints.
        self.remarks: list[str] = []
        # The fields that were typed in or switched since the last run of the page.
        self.edited: set[str] = set()
        self.state: dict[str, Any] = st.session_state.setdefault(f"form of {page}", {})
        if just_arrived() or "fields" not in self.state:
            self._arrive()
        else:
            self._take_edits()
            self._take_drag()

    @property
    def fields(self) -> dict[str, str]:
        fields: dict[str, str] = self.state["fields"]
        return fields

    def _arrive(self) -> None:
        """A link comes first, then the problem the user has been working on, then the worked example."""
        example = self.presets[0].fields
        link = {key: text for key, text in st.query_params.items() if key in self.keys}
        fields = self.state.get("fields", example)
        problem = st.session_state.get("problem") if "f" in self.keys else None
        defaults = {key: example[key] for key in ("methods",) if key in example}
        if link.keys() & {"f", "lines", "count"}:
            fields = {**defaults, **link}
        elif link:
            dropped = _tuned(example) if link.keys() & {"a", "b"} else []
            fields = {**{key: text for key, text in example.items() if key not in dropped}, **link}
        elif problem and any(fields.get(key, "") != problem[key] for key in PROBLEM_KEYS):
            kept = {key: fields[key] for key in ("methods", "precision") if key in fields}
            # Shubert's tol is in f, and the others' in x.
            fields = {**kept, **problem} | ({"tol": ""} if self.page == "shubert" else {})
        if self.needs_bounds and "a" in example and not any(map(fields.get, ("a", "b", "points"))):
            fields = {**fields, "a": example["a"], "b": example["b"]}
        self.replace(fields)
        self.state.update(step=linked_step(), chosen=bool(link), good=None, drag=chart_edit().get("id"))

    def replace(self, fields: Fields) -> None:
        """A new edition has new widgets. Writing into the old ones could undo what is being typed."""
        edition = self.state.get("edition", 0) + 1
        self.state.update(edition=edition, adjustments=0, widgets={})
        self._start_afresh()
        self._set_fields(fields)

    def _set_fields(self, fields: Fields) -> None:
        self.state["fields"] = dict(fields)
        out_of_sight = [key for key in "ab" if key in fields and not self.needs_bounds]
        self.state["tuned"] = [*_tuned(fields), *out_of_sight] if self.preset else []

    def _start_afresh(self) -> None:
        self.state.update(
            {
                "step": 0,
                "chosen": True,
                "held": None,
                "problem number": self.state.get("problem number", 0) + 1,
            }
        )

    def adjust(self, changes: Fields) -> None:
        """A change by hand, to a handle or a slider. The player keeps its step."""
        tuned = self.state["tuned"]
        self._set_fields({**self.fields, **changes})
        self.state.update(step=None, chosen=True, adjustments=self.state["adjustments"] + 1)
        # New widgets are slow to appear, so only those that show something else are made anew.
        for key in (*changes, *tuned, *self.state["tuned"]):
            self.state["widgets"].pop(key, None)

    def _take_drag(self) -> None:
        if (edit := chart_edit()) and edit.get("id") != self.state["drag"]:
            changes, held = read_edit(edit, self.keys)
            self.adjust(changes)
            self.state.update(drag=edit.get("id"), held=held)

    def open_at(self, step: int) -> None:
        """Have the player show this step, wherever it is now."""
        self.state.update(step=step, visit=str(int(self.state.get("visit", 0)) + 1))

    def _take_edits(self) -> None:
        """Read here rather than in callbacks, which a quick second edit can cut off."""
        for key, widget in list(self.state["widgets"].items()):
            value = st.session_state.get(widget.name, widget.value)
            if value != widget.value:
                if key == "f" or (key in ("a", "b") and self.needs_bounds):
                    self._forget_tuning()
                self.state["tuned"] = [other for other in self.state["tuned"] if other != key]
                self.state["fields"] = {**self.fields, key: widget.as_text(value)}
                self._start_afresh()
                self.edited.add(key)
                widget.value = value

    def _forget_tuning(self) -> None:
        """A preset's start and budget would spoil another problem."""
        tuned, self.state["tuned"] = self.state["tuned"], []
        self.state["fields"] = {key: text for key, text in self.fields.items() if key not in tuned}

    def _bind(self, key: str, value: Any, as_text: Callable[[Any], str] = str) -> dict[str, Any]:
        """The arguments that make a widget show this field."""
        name = f"{self.page}.{key}.{self.state['edition']}.{self.state['adjustments']}"
        widget = self.state["widgets"].setdefault(key, _Widget(name, value, as_text))
        return {"key": widget.name, "value": widget.value}

    def text(self, key: str, label: str, **style: Any) -> None:
        text = self.fields.get(key, "")
        # As a placeholder it can be forgotten without touching what the user is typing there.
        if key in self.state["tuned"]:
            text, style = "", {**style, "placeholder": f"{text} (preset)"}
        st.text_input(label, autocomplete="off", **self._bind(key, text), **style)

    def switch(self, key: str, label: str, default: bool = False, **style: Any) -> None:
        try:
            on = switch(self.fields.get(key) or str(default), key)
        except InputError:
            on = default  # The run reports the fault.
        st.toggle(label, **self._bind(key, on, lambda value: str(value).lower()), **style)

    def precision(self, key: str = "precision") -> None:
        single = self.fields.get(key) == "single"
        st.toggle("Single precision", **self._bind(key, single, lambda on: "single" if on else ""))

    @property
    def preset(self) -> Preset | None:
        filled = {
            key: text
            for key, text in self.fields.items()
            if text and (key, text) != ("maximize", "false") and key != "starts"
        }
        return next((preset for preset in self.presets if preset.fields == filled), None)

    def choice(
        self,
        label: str,
        options: Sequence[str],
        chosen: str | None,
        on_choice: Callable[[str], None],
        **style: Any,
    ) -> None:
        """A list that shows `chosen`. It is made anew when that changes."""
        name = f"{self.page}.{label}.{self.state['edition']}.{chosen}"
        index = None if chosen is None else options.index(chosen)

        def choose() -> None:
            # A page that is a step behind sends a retired list again, and Streamlit takes that for a change.
            nonlocal chosen
            if (picked := st.session_state[name]) not in (None, chosen):
                chosen = picked
                on_choice(picked)

        st.selectbox(label, options, index, key=name, on_change=choose, **style)

    def preset_list(self) -> None:
        """The list, with the chosen preset's reason beside it."""
        st.container(key="reason").caption(plain(self.preset.why) if self.preset else "")
        fields = {preset.name: preset.fields for preset in self.presets}
        style = {"placeholder": "Your own problem", "width": 240, "label_visibility": "collapsed"}
        chosen = self.preset.name if self.preset else None
        self.choice("Preset", list(fields), chosen, lambda name: self.replace(fields[name]), **style)

    def formula_field(self) -> None:
        self.text("f", "Formula f", placeholder="x^2 - sin x")

    def bound_fields(self) -> None:
        self.text("a", "Lower bound a", width=SHORT_FIELD)
        self.text("b", "Upper bound b", width=SHORT_FIELD)

    def play(self, typeset: Any = None, derivatives: int = 0, refusal: InputError | None = None) -> None:
        """Run the fields and show the player. After an error the last good chart stays."""
        fields = {key: text for key, text in self.fields.items() if text}
        with st.container():
            try:
                if refusal:
                    raise refusal
                self.state["good"] = (
                    fields,
                    packed_script(self.page, fields, self.state["held"], editable=True),
                )
                if self.state["chosen"] and "f" in fields:
                    carried = {key: fields.get(key, "") for key in (*PROBLEM_KEYS, "tol")}
                    st.session_state["problem"] = carried | ({"tol": ""} if self.page == "shubert" else {})
                typed = {
                    key: formula(fields[key]) for key in FUNCTION_KEYS[: derivatives + 1] if key in fields
                }
                hints = (f.hints if key == "f" else f.reading_hints for key, f in typed.items())
                for remark in (*self.remarks, *(hint for group in hints for hint in group)):
                    st.info(plain(remark))
            except InputError as error:
                show_error(
                    error, "The chart still shows the last input that worked." if self.state["good"] else ""
                )
        good, packed = self.state["good"] or ({}, "")
        show_player(
            packed,
            fields if is_linkable(fields) else None,
            self.state["step"],
            visit=self.state.get("visit", ""),
        )
        # Fixed places, so that nothing below them shows twice while the page is redrawn.
        notes, formulas, exports = (st.container(gap="xsmall") for _ in range(3))
        if not packed:
            return
        if not is_linkable(fields):
            notes.caption("This input is too long for a link. To share it, save the player or the run below.")
        if "f" in good:
            with formulas:
                self._show_formulas(good, typeset, derivatives)
        with exports:
            export_buttons(self.page, lambda: result_of(self.page, good), race=self.page == "compare")

    @staticmethod
    def _show_formulas(fields: Fields, typeset: Any, derivatives: int) -> None:
        f = formula(fields["f"])
        typeset.markdown(typeset_formula(f))
        for order, key in enumerate(derivative_keys(derivatives), 1):
            notes = () if key in fields or order > 1 else f.kink_notes
            f = formula(fields[key]) if key in fields else f.derivative
            origin = "as you typed it" if key in fields else "derived from f"
            st.markdown(f"{typeset_formula(f, order)}, {origin}. {plain(' '.join(notes))}")
