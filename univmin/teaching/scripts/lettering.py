"""Scenes and texts speak of f and x. Along a line through a surface, the reader sees φ and α instead."""

import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

from univmin.solving.kinds import ProblemKind
from univmin.teaching.contract import Script
from univmin.teaching.marks import Dot, Upright

# The fields of a script that are not lettered: keys that the player reads, a link's fields, curves, and the
# texts that may name the surface's own f and x.
_KEPT = {"pane", "fields", "views", "styles", "problem", "notices", "xs", "ys"}
_POINT_X = re.compile(r"(?<![\w’])x(?![\w₀-₉])")


def lettered(script: Script, kind: ProblemKind) -> Script:
    if not kind.has_own_letters:
        return script
    names = {
        name for mark in script.marks if isinstance(mark, Dot | Upright) for name in mark.name.split(" = ")
    }

    @cache
    def letter(text: str) -> str:
        # In italics, a point called α could be taken for the bracket's end a.
        return kind.lettered(_POINT_X.sub("x*", text) if {"x", "a"} <= names else text)

    shown: Script = _lettered(script, letter)
    return shown


@cache
def _field_names(kind: Any) -> list[str]:
    """Empty unless it is a dataclass."""
    return [field.name for field in fields(kind) if field.init] if is_dataclass(kind) else []


def _lettered(value: Any, letter: Callable[[str], str]) -> Any:
    # The members of an enum are strings too, but not of this very type.
    if type(value) is str:
        return letter(value)
    if value is None or type(value) in (int, float, bool):
        return value
    if type(value) in (list, tuple):
        return type(value)([_lettered(item, letter) for item in value])
    if isinstance(value, dict):
        return {letter(name): _lettered(item, letter) for name, item in value.items()}
    if names := _field_names(value.__class__):
        parts = {name: getattr(value, name) for name in names}
        parts |= {name: _lettered(part, letter) for name, part in parts.items() if name not in _KEPT}
        return type(value)(**parts)
    return value
