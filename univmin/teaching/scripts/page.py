"""The script for a page of the app, where the problem can also be changed from the chart."""

from collections.abc import Sequence
from dataclasses import replace

from univmin.analysis.racing.race import RaceRecord
from univmin.base.arithmetic import between
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.solving.events import Status
from univmin.solving.record import Record
from univmin.teaching.contract import Editing, Script, View
from univmin.teaching.fields import Fields, kind_of, switch
from univmin.teaching.handles import handles_of, has_fixed_start, line_handles, lines_to_drag, start_handles
from univmin.teaching.pictures.framing import Held
from univmin.teaching.scripts import script_of
from univmin.teaching.starts import start_map

# The learner's marker begins this far into the bracket, where no method would suggest a point.
FIRST_PICK = 0.1


def _for_a_game(result: Record | RaceRecord, script: Script) -> Script:
    """The learner picks points until the game is over. Its race then compares all on one scale."""
    if isinstance(result, RaceRecord):
        assert script.racing is not None
        return replace(script, racing=replace(script.racing, same_scale=True))
    if result.status is Status.STOPPED and result.bracket:
        return replace(script, editing=Editing(pick=between(*result.bracket, FIRST_PICK)))
    return script


def _editing(result: Record | RaceRecord, fields: Fields, views: Sequence[View]) -> Editing:
    editing = Editing(
        handles=handles_of(result, fields),
        map_handles=line_handles(result, views),
        lines=lines_to_drag(result),
        maximize=result.problem.maximize,
    )
    if isinstance(result, RaceRecord) or "x0" not in result.problem.options or has_fixed_start(result):
        return editing
    whole = views[0].x.range
    asked = switch(fields.get("starts") or "off", "starts")
    return replace(editing, can_map_starts=True, starts=start_map(result, fields, whole) if asked else None)


def page_script(page: str, fields: Fields, held: Held | None = None) -> Script:
    kind = kind_of(page)
    result = kind.result(fields)
    script = script_of(result, held)
    if isinstance(result, DescentRecord | DescentRace):
        return replace(script, editing=Editing(map_handles=start_handles(result.problem.start)))
    if kind.is_game:
        return _for_a_game(result, script)
    return replace(script, editing=_editing(result, fields, script.views))
