"""A run or a race as plain data for the player. univmin/player/types.js describes the same shape."""

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.teaching.pictures.shots import Held
from univmin.teaching.scripts.common import Script
from univmin.teaching.scripts.race import race_script
from univmin.teaching.scripts.run import run_script


def script_of(result: Result, held: Held | None = None) -> Script:
    return race_script(result, held) if isinstance(result, RaceRecord) else run_script(result, held)
