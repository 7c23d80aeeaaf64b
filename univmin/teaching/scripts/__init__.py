"""A run, a race or a descent as a script. univmin/teaching/contract.py says what a script holds."""

from univmin.analysis.racing.race import RaceRecord, Result
from univmin.descending.race import DescentRace
from univmin.descending.record import DescentRecord
from univmin.teaching.contract import Script
from univmin.teaching.pictures.framing import Held
from univmin.teaching.scripts.descent import descent_script
from univmin.teaching.scripts.descent_race import descent_race_script
from univmin.teaching.scripts.lettering import lettered
from univmin.teaching.scripts.race import race_script
from univmin.teaching.scripts.run import run_script


def script_of(result: Result, held: Held | None = None) -> Script:
    if isinstance(result, DescentRecord):
        return descent_script(result, held)
    if isinstance(result, DescentRace):
        return descent_race_script(result, held)
    script = race_script(result, held) if isinstance(result, RaceRecord) else run_script(result, held)
    return lettered(script, result.problem.kind)
