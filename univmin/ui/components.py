"""The JavaScript modules in this folder, as Streamlit components."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from univmin.player.bundler import compacted


@cache
def _source(file_name: str) -> str:
    return compacted(Path(__file__).with_name(file_name).read_text(encoding="utf-8"))


def component(file_name: str) -> Callable[..., Any]:
    """Call the result to put the module's default export on the page."""
    name = f"univmin_{Path(file_name).stem}"
    return st.components.v2.component(name, js=_source(file_name), isolate_styles=False)
