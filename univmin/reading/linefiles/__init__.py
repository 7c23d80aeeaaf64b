"""Read lines, or a game's payoffs, from a file or from pasted text. See docs/line-files.md."""

from univmin.reading.linefiles.payoffs import Payoffs, pointing_to_games, read_payoffs
from univmin.reading.linefiles.reader import Lines, read_lines

__all__ = ["Lines", "Payoffs", "pointing_to_games", "read_lines", "read_payoffs"]
