"""plotly.js without the maps, 3D and other kinds of chart, which take most of its time to start.

The installed file is a row of modules, each run when first called, and a last one that registers every kind
of chart but the scatter. Without that list, the modules that only it leads to can go.
"""

import re

_NAME = r"[A-Za-z_$][\w$]*"
_KINDS = re.compile(
    rf"(?P<head>var {_NAME}=(?P<wrapper>{_NAME})\(\({_NAME},{_NAME}\)=>\{{var (?P<core>{_NAME})={_NAME}\(\);)"
    rf"(?P=core)\.register\(\[(?:{_NAME}\(\),?){{20,}}\]\);"
)
# What the file's opening defines to put off running a module.
_WRAPPER = re.compile(rf"var ({_NAME})=\([\w,]+\)=>\(\)=>")
_CALL = re.compile(rf"(?<![\w$])({_NAME})\(\)")


def lean(plotly: str) -> str:
    """A file that is laid out in any other way is returned whole."""
    kinds = _KINDS.search(plotly)
    if not kinds:
        return plotly
    start = rf"(?<=\}}\);)(?=var {_NAME}={re.escape(kinds['wrapper'])}\((?:{_NAME}|\([\w$,]*\))=>\{{)"
    pieces = [*re.split(start, plotly[: kinds.start()]), kinds["head"] + plotly[kinds.end() :]]
    wrappers = _WRAPPER.findall(pieces[0])
    if kinds["wrapper"] not in wrappers:
        return plotly
    module = re.compile(rf"[ ,]({_NAME})=(?:{'|'.join(map(re.escape, wrappers))})\(")
    homes: dict[str, set[int]] = {}
    for k, piece in enumerate(pieces):
        for name in module.findall(piece):
            homes.setdefault(name, set()).add(k)
    kept: set[int] = set()
    reached = {0, len(pieces) - 1}
    while reached := reached - kept:
        kept |= reached
        called = {name for k in reached for name in _CALL.findall(pieces[k])}
        reached = {k for name in called for k in homes.get(name, ())}
    return "".join(pieces[k] for k in sorted(kept))
