"""Getting a run or a race from its record or its file, and a second opinion on it."""

import os

from univmin.analysis import reviewing
from univmin.analysis.racing.race import RaceRecord, Result
from univmin.analysis.reviewing.notes import Note
from univmin.api.descent import Descent, Descents
from univmin.api.exportable import plain
from univmin.api.race import Race
from univmin.api.run import Run
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.exports.saved import from_json
from univmin.reading.files import read_file

Public = Run | Race | Descent | Descents


def public(result: Result) -> Public:
    if isinstance(result, DescentRecord):
        return Descent(result)
    if isinstance(result, DescentRace):
        return Descents(result)
    if isinstance(result, RaceRecord):
        return Race(tuple(map(Run, result.runs)), result.accuracy)
    return Run(result)


def load(source: str | os.PathLike[str]) -> Public:
    """Open what `to_json` saved, given the file's path or the JSON text itself."""
    if isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{"):
        return public(from_json(source))
    return public(from_json(read_file(source, limits.SAVED_BYTES)))


def review(run: Run) -> list[Note]:
    """Notes in plain words on what the answer hides; empty when all seems well.

    It calls f for its own samples, which never count among the run's evaluations.
    """
    if not isinstance(run, Run):
        raise InputError(f"review takes a run, not {type(run).__name__}.")
    return reviewing.review(plain(run))
