"""The script for a page of the app, where the problem can also be changed from the chart."""

from univmin.base.arithmetic import between
from univmin.solving.events import Status
from univmin.solving.record import Record
from univmin.teaching.fields import Fields, result_of, switch
from univmin.teaching.handles import handles_of, lines_to_drag
from univmin.teaching.pictures.framing import Held
from univmin.teaching.scripts import script_of
from univmin.teaching.scripts.common import Script
from univmin.teaching.starts import start_map


def page_script(page: str, fields: Fields, held: Held | None = None) -> Script:
    result = result_of(page, fields)
    script = script_of(result, held)
    if page == "play":
        if isinstance(result, Record) and result.status is Status.STOPPED and result.bracket:
            script["pick"] = between(*result.bracket, 0.1)
        return script
    script |= {"handles": handles_of(result, fields), "lines": lines_to_drag(result)}
    if isinstance(result, Record) and "x0" in result.problem.options:
        asked = switch(fields.get("starts") or "off", "starts")
        script["starts"] = start_map(result, fields, script["views"][0]["x"]["range"]) if asked else None
    return script
