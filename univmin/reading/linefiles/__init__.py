"""Read the lines y = slope*t + intercept from a file or from pasted text. See docs/line-files.md."""

from univmin.reading.linefiles.reader import Lines, read_lines

__all__ = ["Lines", "read_lines"]
