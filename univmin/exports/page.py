"""The player and its data as one HTML page."""

import base64
import html
import json
import zlib
from typing import Any

from univmin.analysis.racing.race import Result
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.player import player_script, player_style, plotly_script
from univmin.solving.record import Record
from univmin.teaching.contract import Script
from univmin.teaching.scripts import script_of

PAGE_STYLE = """
body { margin: 0; font: 16px "Segoe UI", Roboto, Arial, sans-serif; color: #1f2937; background: #fff; }
@media (prefers-color-scheme: dark) { body { color: #e5e7eb; background: #0e1117; } }
main { padding: 6px 12px; --um-above: 42px; }
main > h1 { margin: 0 0 6px; font-size: 22px; overflow-wrap: anywhere; }
main > h1 span { margin-left: 12px; font-weight: 400; }
"""

_DOCUMENT = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; \
base-uri 'none'; form-action 'none'; {sources}">
<title>{title} · univmin</title>
<link rel="icon" href="data:,">
{head}
</head>
<body>
{body}
</body>
</html>
"""

_START = """
{
  const start = (script) => new univmin.Player(document.querySelector("main"), script, {
    step: Number(new URLSearchParams(location.hash.slice(1) || location.search).get("step")),
  });
  const held = JSON.parse(document.getElementById("script").text);
  if (typeof held === "string") {
    const packed = new Blob([Uint8Array.from(atob(held), (letter) => letter.charCodeAt(0))]);
    new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json().then(start);
  } else start(held);
}
"""
# In characters. A longer script is packed, which takes it to about a fifth.
_LONGEST_UNPACKED = 200_000


def _named_fields(part: Any) -> dict[str, Any]:
    """Any of the contract's dataclasses. `dataclasses.asdict` would copy all that it holds."""
    return {name: getattr(part, name) for name in part.__slots__}


def compact_json(data: object) -> str:
    return json.dumps(data, allow_nan=False, separators=(",", ":"), ensure_ascii=False, default=_named_fields)


def pack(script: Script, level: int = 6) -> str:
    """Deflated JSON, in base 64."""
    return base64.b64encode(zlib.compress(compact_json(script).encode(), level)).decode()


def data_element(name: str, data: object) -> str:
    # With no "<" in it, the data cannot close its own element.
    text = compact_json(data).replace("<", "\\u003c")
    return f'<script type="application/json" id="{name}">{text}</script>'


def document(title: str, sources: str, head: str, body: str) -> str:
    """`sources` says where scripts and styles may come from. Nothing else may be loaded."""
    return _DOCUMENT.format(title=html.escape(title), sources=sources, head=head, body=body)


def standalone_page(title: str, body: str, start: str, style: str = "") -> str:
    """A page that holds plotly.js and the player. The script `start` runs once both are there."""
    scripts = (f"<script>{script}</script>" for script in (plotly_script(), player_script(), start))
    return document(
        title,
        "script-src 'unsafe-inline'; style-src 'unsafe-inline'",
        f"<style>{PAGE_STYLE}{player_style()}{style}</style>",
        "\n".join([body, *scripts]),
    )


def player_page(script: Script) -> str:
    heading = f"<h1>{html.escape(script.title)} <span>{html.escape(script.problem)}</span></h1>"
    data = data_element("script", script)
    if len(data) > _LONGEST_UNPACKED:
        data = data_element("script", pack(script))
    return standalone_page(script.title, f"<main>{heading}</main>\n{data}", _START)


def check_length(result: Result) -> None:
    """A race needs no limit, since it explains only its first evaluations."""
    if isinstance(result, Record) and len(result.calls) > limits.HTML_EVALUATIONS:
        raise InputError(
            f"This run has {len(result.calls):,} evaluations, and a browser can play at most "
            f"{limits.HTML_EVALUATIONS:,}. Lower max_evals, or save the run as JSON or CSV."
        )


def html_page(result: Result) -> str:
    check_length(result)
    return player_page(script_of(result))
