"""The layers below the public names take plain records. These take either kind."""

import re

from univmin.api.exportable import Exportable, plain
from univmin.teaching import scripts
from univmin.teaching.scenes import scene


def record_of(result):
    return plain(result) if isinstance(result, Exportable) else result


def script_of(result):
    return scripts.script_of(record_of(result))


def scene_of(run):
    return scene.scene_of(record_of(run))


def as_shown(text):
    """The player lowers the letter of x_c and x_n."""
    return re.sub(r"\bx_([cn])\b", r"x\1", text)
