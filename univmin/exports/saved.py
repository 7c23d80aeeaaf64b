"""Runs, races and descents as versioned JSON, and back. docs/run-format.md describes the format."""

import json
from typing import Any

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.base.errors import InputError
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.exports.saved_descents import DESCENT_VERSION, descent_data, descent_from, race_of_descents
from univmin.exports.saved_runs import run_data, run_from, to_plain, typed, version_for
from univmin.solving.record import Record

# A file gets the oldest version that holds it, so that earlier releases open all that they can.
NEWEST_VERSION = 2
_FORMATS = ("univmin-run", "univmin-race", "univmin-descent", "univmin-descents")


def _data_of(result: Result) -> dict[str, Any]:
    match result:
        case Record():
            return run_data(result)
        case RaceRecord():
            return {
                "format": "univmin-race",
                "version": max(version_for(run.problem) for run in result.runs),
                "accuracy": to_plain(result.accuracy),
                "runs": list(map(run_data, result.runs)),
            }
        case DescentRecord():
            return descent_data(result)
        case DescentRace():
            descents = list(map(descent_data, result.descents))
            return {"format": "univmin-descents", "version": DESCENT_VERSION, "descents": descents}


def to_json(result: Result) -> str:
    return json.dumps(_data_of(result), allow_nan=False)


def from_json(content: str | bytes) -> Result:
    try:
        data = json.loads(content.lstrip("\ufeff") if isinstance(content, str) else content)
    except (ValueError, RecursionError) as error:
        where = (
            f" (line {error.lineno}, column {error.colno})" if isinstance(error, json.JSONDecodeError) else ""
        )
        raise InputError(f"This is not a saved run: the file is not valid JSON{where}.") from None
    if not isinstance(data, dict) or data.get("format") not in _FORMATS:
        raise InputError("This JSON is not a run or a race saved by univmin.")
    version = typed(data.get("version"), int, "“version”")
    if not 1 <= version <= NEWEST_VERSION:
        raise InputError(
            f"The file has format version {version}, and this univmin reads up to version {NEWEST_VERSION}. "
            "Upgrade univmin."
        )
    if data["format"] == "univmin-run":
        return run_from(data, version)
    if data["format"] == "univmin-descent":
        return descent_from(data)
    if data["format"] == "univmin-descents":
        return race_of_descents(typed(data.get("descents"), list, "“descents”"))
    runs = tuple(run_from(run, version) for run in typed(data.get("runs"), list, "“runs”"))
    return RaceRecord(runs, typed(data.get("accuracy"), float, "“accuracy”"))
