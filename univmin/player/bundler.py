"""Joins JavaScript modules into one scope, so that the player needs no build step."""

import posixpath
import re
from collections.abc import Callable

_IMPORT = re.compile(r'^import \{[^}]*\} from "([\w./]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_TOP_LEVEL_NAME = re.compile(r"^(?:async )?(?:function\*?|class|const|let) ([\w$]+)", re.MULTILINE)
# Comments and indentation are for readers of the source, and would only add to what every student downloads.
_COMMENT_LINES = re.compile(r"^ *(?:/\*(?:(?!\*/).)*\*/|//[^\n]*)\n", re.MULTILINE | re.DOTALL)
_INDENTATION = re.compile(r"^ +", re.MULTILINE)


def compacted(source: str) -> str:
    """JavaScript or CSS, without its comment lines and its indentation."""
    return _INDENTATION.sub("", _COMMENT_LINES.sub("", source))


def join_modules(entry: str, read: Callable[[str], str]) -> str:
    """The module at the path `entry`, after all that it imports. No two may declare the same name."""
    bodies: dict[str, str] = {}
    homes: dict[str, str] = {}

    def add(path: str) -> None:
        source = read(path)
        for relative in _IMPORT.findall(source):
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(path), relative))
            if needed not in bodies:
                add(needed)
        bodies[path] = _EXPORT.sub("", _IMPORT.sub("", source))
        for name in _TOP_LEVEL_NAME.findall(bodies[path]):
            if homes.setdefault(name, path) != path:
                raise ValueError(f"{homes[name]} and {path} both declare {name}. Rename one of them.")

    add(entry)
    return compacted("".join(bodies.values()))
