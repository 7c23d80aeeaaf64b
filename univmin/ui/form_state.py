"""What a page remembers of its form, and how links and edits change it. Nothing here needs Streamlit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from univmin.teaching.fields import (
    LINE_KEYS,
    PROBLEM_KEYS,
    TUNED_KEYS,
    Fields,
    PageKind,
    stated_fields,
    variables_of,
)
from univmin.teaching.pictures.framing import Held
from univmin.teaching.texts import Preset

BOUND_KEYS = ("a", "b")
# Choices that are about the method, and so stay when another page's problem arrives.
_METHOD_KEYS = ("methods", "precision")


def _tuned_keys(fields: Fields) -> list[str]:
    """The fields that suit one problem only, such as a start. An entrant's have a prefix."""
    return [key for key in fields if key.rpartition(".")[2] in TUNED_KEYS]


def _only(fields: Fields, keys: Sequence[str]) -> dict[str, str]:
    return {key: fields[key] for key in keys if key in fields}


def _without(fields: Fields, keys: Sequence[str]) -> dict[str, str]:
    return {key: text for key, text in fields.items() if key not in keys}


@dataclass
class Widget:
    name: str
    # What it held when last read.
    value: Any
    as_text: Callable[[Any], str]


@dataclass(frozen=True)
class Shown:
    """The last input that worked, and its packed script."""

    fields: Fields
    script: str


@dataclass
class FormState:
    kind: PageKind
    examples: Sequence[Preset]
    # Replaced at every change and never changed in place, so `is` tells whether anything has changed.
    fields: Fields = field(default_factory=dict)
    # The fields that still hold an example's tuning, which is dropped when its problem is changed.
    tuned: list[str] = field(default_factory=list)
    # The fields that the formula's text states, as in `max x(5 - x) on [0, 5]`.
    stated: Fields = field(default_factory=dict)
    # The last statement that set the interval. It outlasts a typing error in the formula.
    stated_before: Fields = field(default_factory=dict)
    # Whether the user chose this problem. The example that a page opens on does not follow them elsewhere.
    chosen: bool = False
    shown: Shown | None = None
    # The step that the player opens on. With None it keeps its own.
    step: int | None = 0
    # The view that the player keeps after a drag.
    held: Held | None = None
    last_drag: object = None
    widgets: dict[str, Widget] = field(default_factory=dict)
    # Counters that go into widgets' names, since a widget with a new name is made anew.
    edition: int = 0
    adjustments: int = 0
    problem_number: int = 0
    visit: int = 0

    @property
    def filled(self) -> dict[str, str]:
        return {key: text for key, text in self.fields.items() if text}

    @property
    def example(self) -> Preset | None:
        """The example that the fields hold, if they hold one."""
        fields = _without(self.filled, ["starts"])
        if fields.get("maximize") == "false":
            del fields["maximize"]
        return next((example for example in self.examples if example.fields == fields), None)

    @property
    def carried(self) -> dict[str, str]:
        """The part of the fields that follows the user to other pages."""
        return _only(self.filled, self.kind.carried_keys)

    def arrive(self, query: Fields, carried: Fields) -> None:
        """A link comes first, then the problem that the user has been working on, then the first example."""
        example = self.examples[0].fields
        link = {key: text for key, text in query.items() if key in self.kind.keys}
        problem = _only(carried, self.kind.carried_keys)
        fields = self.fields or example
        if link.keys() & self.kind.problem_keys:
            fields = _only(example, self.kind.required_keys) | link
        elif link.keys() & BOUND_KEYS:
            fields = _without(example, _tuned_keys(example)) | link
        elif link:
            fields = example | link
        elif problem and any(fields.get(key, "") != problem.get(key, "") for key in PROBLEM_KEYS):
            fields = _only(fields, _METHOD_KEYS) | problem
        if not fields.get("points"):
            usual = _only(example, BOUND_KEYS) if self.kind.needs_bounds else {}
            ends = usual | _only(stated_fields(fields), BOUND_KEYS)
            fields = {**fields, **{key: end for key, end in ends.items() if not fields.get(key)}}
        self.replace(fields)
        self.chosen = bool(link)
        self.shown = None

    def replace(self, fields: Fields) -> None:
        """A new edition has new widgets. Writing into the old ones could undo what is being typed."""
        self.edition += 1
        self.adjustments = 0
        self.widgets = {}
        self._start_afresh()
        self._set_fields(fields)
        self.stated = self.stated_before = stated_fields(fields)

    def adjust(self, changes: Fields) -> None:
        """A change to a handle or a slider. The player keeps its step."""
        tuned_before = self.tuned
        self._set_fields({**self.fields, **changes})
        self.step = None
        self.chosen = True
        self._renew_widgets([*changes, *tuned_before, *self.tuned])
        self._follow_statement()

    def edit(self, key: str, text: str) -> None:
        """A change that was made in the field's own widget."""
        changes_problem = key == "f" or (key in BOUND_KEYS and self.kind.needs_bounds)
        if changes_problem:
            self.fields = _without(self.fields, self.tuned)
            self.tuned = []
        if key == "f":
            self._drop_examples_line(text)
        self.tuned = [other for other in self.tuned if other != key]
        self.fields = {**self.fields, key: text}
        self._start_afresh()
        self._follow_statement()

    def _drop_examples_line(self, text: str) -> None:
        """An example's point and direction stay for as long as the formula has the example's variables."""
        variables = variables_of(text)
        if not variables or self._is_users_own(LINE_KEYS):
            return
        line = _only(self.filled, LINE_KEYS)
        owners = (example.fields for example in self.examples if _only(example.fields, LINE_KEYS) == line)
        if line and all(variables_of(owner["f"]) != variables for owner in owners):
            self.fields = _without(self.fields, LINE_KEYS)
            self._renew_widgets(LINE_KEYS)

    def _follow_statement(self) -> None:
        """A newly stated interval or aim replaces an example's or an earlier statement's, not the user's."""
        stated = stated_fields(self.fields)
        if stated == self.stated:
            return
        if "a" in stated and not self._is_users_own(BOUND_KEYS):
            self.fields = {**self.fields, **_only(stated, BOUND_KEYS)}
            self.stated_before = stated
            self._renew_widgets(BOUND_KEYS)
        # An empty field follows the formula, also when that later states no aim.
        if "maximize" in stated and not self._is_users_own(["maximize"]):
            self.fields = _without(self.fields, ["maximize"])
        self._renew_widgets(["maximize"])
        self.stated = stated

    def _is_users_own(self, keys: Sequence[str]) -> bool:
        others = [{}, self.stated_before, *(example.fields for example in self.examples)]
        return all(_only(self.filled, keys) != _only(other, keys) for other in others)

    def _renew_widgets(self, keys: Sequence[str]) -> None:
        """New widgets are slow to appear, so only those that show something else are made anew."""
        self.adjustments += 1
        for key in keys:
            self.widgets.pop(key, None)

    def _set_fields(self, fields: Fields) -> None:
        self.fields = dict(fields)
        self.tuned = []
        if self.example:
            self.tuned = _tuned_keys(fields)
            if not self.kind.needs_bounds:
                self.tuned += _only(fields, BOUND_KEYS)

    def _start_afresh(self) -> None:
        self.step = 0
        self.chosen = True
        self.held = None
        self.problem_number += 1
