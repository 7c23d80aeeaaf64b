"""Read lines y = slope*t + intercept, or a game's payoffs, from a file or pasted text. See docs/line-files.md."""

from univmin.reading.linefiles.payoffs import Payoffs, can_only_be_a_game, read_payoffs
from univmin.reading.linefiles.reader import Lines, read_lines

__all__ = ["Lines", "Payoffs", "can_only_be_a_game", "read_lines", "read_payoffs"]
