"""The player's files, as one script that a page, a saved file or a notebook can load."""

import re
from functools import cache
from importlib.resources import files

from univmin.player.plotly_bundle import plotly_script

__all__ = ["joined_modules", "player_file", "player_script", "player_style", "plotly_script"]

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)


@cache
def player_file(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


@cache
def joined_modules(entry: str) -> str:
    """The modules in dependency order, in one scope. So top-level names must differ between them."""
    parts: dict[str, str] = {}

    def add(name: str) -> None:
        source = player_file(name)
        for needed in _IMPORT.findall(source):
            if needed not in parts:
                add(needed)
        parts[name] = re.sub(r"^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)

    add(entry)
    return "".join(parts.values())


@cache
def player_script() -> str:
    body = joined_modules("player.js")
    return f'window.univmin = (() => {{\n"use strict";\n{body}\nreturn {{ Player, PLOTLY_PARTS }};\n}})();\n'


def player_style() -> str:
    return player_file("player.css")
