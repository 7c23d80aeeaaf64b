"""A run or a race in a notebook: the player, or a still picture where the notebook is not trusted."""

import base64
import html

from univmin.analysis.racing.race import Result
from univmin.exports.page import player_page
from univmin.teaching.pictures.still import still_of
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.common import Script

HEIGHT = 760


def _still(script: Script) -> str:
    """The result on the whole problem, in markup that a notebook's sanitizer lets through."""
    last, cells = len(script["steps"]) - 1, []
    for number, panel in enumerate(script["panels"]):
        picture = base64.b64encode(still_of(script, last, 0, number).encode()).decode()
        width, title = min(480, 900 // len(script["panels"])), html.escape(panel["title"])
        cells.append(
            f'<td style="text-align:left;vertical-align:top;width:{width}px"><b>{title}</b><br>'
            f'<img src="data:image/svg+xml;base64,{picture}" width="{width}" alt="The result"><br>'
            f"{html.escape(panel['frames'][-1]['text'])}</td>"
        )
    notes = "".join(f"<p>{html.escape(note)}</p>" for note in script.get("review", ()))
    return (
        f'<div class="um-still tex2jax_ignore mathjax_ignore"><p>{html.escape(script["problem"])}</p>'
        f"<table><tr>{''.join(cells)}</tr></table>{notes}"
        "<p><i>To step through it, trust this notebook or run the cell again.</i></p></div>"
    )


def notebook_frame(result: Result) -> str:
    """A frame keeps the player's keys and styles apart from the notebook's.

    An untrusted notebook drops the frame, and only the frame hides the still.
    """
    script = script_of(result)
    page = player_page(script).replace("&", "&amp;").replace('"', "&quot;")
    return (
        f'<iframe class="um-live" title="{html.escape(script["title"])}" srcdoc="{page}" allowfullscreen '
        f'style="width:100%;height:{HEIGHT}px;border:0"></iframe>{_still(script)}'
        "<style>iframe.um-live + .um-still { display: none; }</style>"
    )
