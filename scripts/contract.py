"""Writes the player's types from their one definition, univmin/teaching/contract.py."""

import json
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from enum import StrEnum
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from univmin.teaching import contract

TARGET = Path(__file__).parent.parent / "univmin" / "player" / "contract.d.ts"
_HEADING = "// Written by `python -m scripts.contract`. univmin/teaching/contract.py explains each field.\n"
_SIMPLE = {str: "string", float: "number", int: "number", bool: "boolean", NoneType: "null"}


def _type_of(hint: Any, interfaces: dict[str, str]) -> str:
    """The TypeScript for a Python type. Each dataclass met on the way is added to `interfaces`."""
    origin = get_origin(hint)
    arguments = get_args(hint)
    if hint in _SIMPLE:
        return _SIMPLE[hint]
    if origin is Literal:
        return " | ".join(map(json.dumps, arguments))
    if origin in (UnionType, Union):
        return " | ".join(_type_of(argument, interfaces) for argument in arguments)
    if origin is dict:
        return f"Record<string, {_type_of(arguments[1], interfaces)}>"
    if origin is Sequence or (origin is tuple and arguments[-1] is ...):
        return f"Array<{_type_of(arguments[0], interfaces)}>"
    if origin is tuple:
        return f"[{', '.join(_type_of(argument, interfaces) for argument in arguments)}]"
    if isinstance(hint, type) and issubclass(hint, StrEnum):
        return " | ".join(json.dumps(member.value) for member in hint)
    if isinstance(hint, type) and is_dataclass(hint):
        hints = get_type_hints(hint)
        members = "".join(
            f"  {field.name}: {_type_of(hints[field.name], interfaces)};\n" for field in fields(hint)
        )
        interfaces[hint.__name__] = f"export interface {hint.__name__} {{\n{members}}}\n"
        return hint.__name__
    raise TypeError(f"The script cannot hold {hint}.")


def declarations() -> str:
    interfaces: dict[str, str] = {}
    _type_of(contract.Script, interfaces)
    return "\n".join([_HEADING, 'export type Mark = Script["marks"][number];\n', *interfaces.values()])


if __name__ == "__main__":
    TARGET.write_text(declarations(), encoding="utf-8")
