"""Runs computed beforehand, for pages that have no Python behind them."""

import hashlib

from univmin.analysis.racing.race import Result
from univmin.exports.page import pack
from univmin.teaching.scripts import script_of


class Runs:
    """Packed scripts, named by their content: equal runs are kept once, and no browser keeps a stale one."""

    def __init__(self) -> None:
        self.packed: dict[str, str] = {}

    def add(self, result: Result) -> str:
        packed = pack(script_of(result), level=9)
        name = hashlib.sha256(packed.encode()).hexdigest()[:16]
        self.packed[name] = packed
        return name
