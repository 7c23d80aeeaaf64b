"""The layers below the public names take plain records. These take either kind."""

import re

from univmin.api.exportable import Exportable, plain
from univmin.teaching import scripts
from univmin.teaching.walkthrough import Walkthrough


def record_of(result):
    return plain(result) if isinstance(result, Exportable) else result


def script_of(result):
    return scripts.script_of(record_of(result))


def steps_of(run):
    return Walkthrough(record_of(run)).steps


def as_shown(text):
    """The text of a sentence once the player has set its subscripts and powers of ten."""
    text = re.sub(r"(?<=\d)e(−?\d+)", r"×10\1", text)
    return re.sub(r"\b([a-z])_(\w+)\b", r"\1\2", text)
