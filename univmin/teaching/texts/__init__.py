"""Each method's words: its summary, account, pseudocode and presets, from the TOML file of its name."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from univmin.methods import TITLES


@dataclass(frozen=True)
class Preset:
    name: str
    why: str
    # What a user would type, under the names that links use.
    fields: dict[str, str]


@dataclass(frozen=True)
class Text:
    title: str
    summary: str
    use_when: str
    account: str
    # Pairs of a line's label, as events name it, and its text.
    pseudocode: list[list[str]]
    # The first is the worked example that the page opens on.
    presets: list[Preset]


@cache
def text_of(method: str) -> Text:
    data = tomllib.loads(files(__name__).joinpath(f"{method}.toml").read_text(encoding="utf-8"))
    presets = [Preset(fields.pop("name"), fields.pop("why"), fields) for fields in data.pop("preset", [])]
    return Text(data.pop("title", None) or TITLES[method], **data, presets=presets)
