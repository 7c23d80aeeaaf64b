"""The player's files, as one script that a page, a saved file or a notebook can load."""

from functools import cache
from importlib.resources import files

from univmin.player.bundler import compacted, join_modules
from univmin.player.plotly_bundle import plotly_script

__all__ = ["joined_modules", "player_file", "player_script", "player_style", "plotly_script"]

_STYLES = ("player", "chart", "explaining", "controls", "racing", "screens", "saving", "handout")


@cache
def player_file(path: str) -> str:
    return files(__name__).joinpath(path).read_text(encoding="utf-8")


@cache
def joined_modules(entry: str) -> str:
    return join_modules(entry, player_file)


@cache
def player_script() -> str:
    body = joined_modules("player.js")
    return f'window.univmin = (() => {{\n"use strict";\n{body}\nreturn {{ Player, PLOTLY_PARTS }};\n}})();\n'


@cache
def player_style() -> str:
    return compacted("".join(player_file(f"styles/{name}.css") for name in _STYLES))
