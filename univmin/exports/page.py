"""The player and its data as one HTML page."""

import html
import json

from univmin.analysis.racing.race import Result
from univmin.player import player_script, player_style, plotly_script
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.common import Script

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; \
script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{title} · univmin</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 0; font: 16px "Segoe UI", Roboto, Arial, sans-serif; color: #1f2937; background: #fff; }}
@media (prefers-color-scheme: dark) {{ body {{ color: #e5e7eb; background: #0e1117; }} }}
main {{ padding: 6px 12px; --um-above: 42px; }}
main > h1 {{ margin: 0 0 6px; font-size: 22px; overflow-wrap: anywhere; }}
main > h1 span {{ margin-left: 12px; font-weight: 400; }}
{style}
</style>
</head>
<body>
<main><h1>{title} <span>{problem}</span></h1></main>
<script type="application/json" id="script">{data}</script>
<script>{plotly}</script>
<script>{player}</script>
<script>
new univmin.Player(document.querySelector("main"), JSON.parse(document.getElementById("script").text), {{
  step: Number(new URLSearchParams(location.hash.slice(1) || location.search).get("step")),
}});
</script>
</body>
</html>
"""


def compact_json(script: Script) -> str:
    return json.dumps(script, allow_nan=False, separators=(",", ":"))


def _page(script: Script) -> str:
    return _PAGE.format(
        title=html.escape(script["title"]),
        problem=html.escape(script["problem"]),
        style=player_style(),
        # With no "<" in it, the data cannot close its own element.
        data=compact_json(script).replace("<", "\\u003c"),
        plotly=plotly_script(),
        player=player_script(),
    )


def html_page(result: Result) -> str:
    return _page(script_of(result))


def notebook_frame(result: Result) -> str:
    """A frame keeps the player's keys and styles apart from the notebook's."""
    script = script_of(result)
    page = _page(script).replace("&", "&amp;").replace('"', "&quot;")
    height = 760
    return (
        f'<iframe title="{html.escape(script["title"])}" srcdoc="{page}" allowfullscreen '
        f'style="width:100%;height:{height}px;border:0"></iframe>'
    )
