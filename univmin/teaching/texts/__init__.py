"""Each method's words: its summary, account, pseudocode and presets, from the TOML file of its name."""

import tomllib
from dataclasses import dataclass, field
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
    # Pairs of a line's labels and its text. An indented line is a detail, shown while its rule is in use.
    pseudocode: list[list[str]]
    # The first is the worked example that the page opens on.
    presets: list[Preset]
    # Each variable's meaning. One that is named like an option shows that option.
    variables: dict[str, str] = field(default_factory=dict)
    # The step of the worked example that the gallery shows.
    pictured_step: int = 5


@cache
def text_of(method: str) -> Text:
    data = tomllib.loads(files(__name__).joinpath(f"{method}.toml").read_text(encoding="utf-8"))
    presets = [Preset(fields.pop("name"), fields.pop("why"), fields) for fields in data.pop("preset", [])]
    return Text(data.pop("title", None) or TITLES[method], **data, presets=presets)
