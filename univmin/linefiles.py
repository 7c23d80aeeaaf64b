"""The public name of the reader of line files. See docs/line-files.md."""

from univmin.reading.linefiles import Lines, read_lines

__all__ = ["Lines", "read_lines"]
