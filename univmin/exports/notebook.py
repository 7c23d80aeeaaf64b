"""A run or a race in a notebook: the player, or a still picture where scripts may not run.

Jupyter's sanitizer drops the tags that it distrusts, but nbconvert's prints them as text, `img` among them.
Both drop an unknown attribute in silence, and both let a PNG output through.
"""

import base64
import html

from univmin.analysis.racing.race import Result
from univmin.base.errors import InputError
from univmin.exports.page import check_length, player_page
from univmin.exports.raster import png_of
from univmin.teaching.contract import Script
from univmin.teaching.pictures.still import still_of
from univmin.teaching.scripts import script_of

HEIGHT = 760
# Enough of a picture's data for a style sheet to tell it from any other picture.
_SAMPLE_LENGTH = 64
_LOAD_PAGE = "this.onload = null; this.srcdoc = this.previousSibling.dataset.page"
# In nbconvert's two templates these classes hide the tags that it prints as text. Its sanitizer drops the
# style, which overrules them everywhere else.
_HIDDEN_IF_SANITIZED = 'class="lm-Widget lm-mod-hidden hidden" style="display:block !important"'


def _picture(script: Script) -> str:
    """The result on the whole problem, as a PNG in base 64."""
    stills = [still_of(script, script.step_count - 1, run, whole=True) for run in script.runs]
    return base64.b64encode(png_of(stills)).decode()


def _result_in_words(script: Script) -> str:
    lines = [html.escape(script.problem)]
    for run in script.runs:
        lines.append(f"<b>{html.escape(run.title)}.</b> {html.escape(run.steps[-1].sentence)}")
    if script.teaching and script.teaching.review:
        lines += map(html.escape, script.teaching.review.notes)
    lines.append("<i>To step through it, trust this notebook or run the cell again.</i>")
    return "".join(f"<div>{line}</div>" for line in lines)


def _markup(script: Script, picture: str, still: str) -> str:
    """A frame keeps the player's keys and styles apart from the notebook's. Its style hides the still."""
    page = player_page(script).replace("&", "&amp;").replace('"', "&quot;")
    sample = picture[len(picture) // 2 :][:_SAMPLE_LENGTH]
    return (
        f'<div {_HIDDEN_IF_SANITIZED}><i data-page="{page}"></i>'
        f'<iframe class="um-live" title="{html.escape(script.title)}" onload="{_LOAD_PAGE}" '
        f'allowfullscreen style="width:100%;height:{HEIGHT}px;border:0"></iframe>'
        f'<style>:has(> .um-live) + .um-still, img[src*="{sample}"] {{ display: none; }}</style></div>'
        f'<div class="um-still tex2jax_ignore mathjax_ignore">{still}</div>'
    )


def notebook_frame(result: Result) -> str:
    """All in one piece of HTML, for notebooks that are not IPython's."""
    check_length(result)
    script = script_of(result)
    picture = _picture(script)
    image = f'<img src="data:image/png;base64,{picture}" alt="The result">'
    return _markup(script, picture, image + _result_in_words(script))


def notebook_outputs(result: Result, summary: str) -> list[dict[str, str]]:
    """IPython's outputs, each by MIME type. `summary` is for a notebook that shows only text."""
    try:
        check_length(result)
    except InputError as error:
        return [{"text/plain": f"{summary}\n{error}"}]
    script = script_of(result)
    picture = _picture(script)
    player = _markup(script, picture, _result_in_words(script))
    return [{"text/html": player, "text/plain": summary}, {"image/png": picture}]
