"""plotly.js from the installed Python package, less the kinds of chart that the player never draws.

Nothing is vendored or fetched. The bundle is a list of modules, each run on its first call, and the last
registers every trace type but scatter. Without that list, three quarters of them are never called.
"""

import re
from functools import cache
from importlib.resources import files
from itertools import pairwise

_NAME = r"[\w$]+"
# What this relies on in the bundle. What the player relies on in a drawn chart is in plotly.js.
LANDMARKS = {
    "the wrapper of a CommonJS module": re.compile(rf"var {_NAME}=({_NAME})\({_NAME}=>\{{[^{{}}]*\.version="),
    "the wrapper of an ES module": re.compile(rf"var ({_NAME})=\([\w,]+\)=>\(\)=>\{{[^;]*;try\{{return \w&&"),
    "the list of trace types": re.compile(rf"\.register\(\[(?:{_NAME}\(\),?){{20,}}\]\)"),
}


def whole_bundle() -> str:
    return files("plotly").joinpath("package_data/plotly.min.js").read_text(encoding="utf-8")


def trimmed(bundle: str) -> str:
    """A bundle that is built in another way comes back whole."""
    common, module, register = (landmark.search(bundle) for landmark in LANDMARKS.values())
    if not (common and module and register):
        return bundle
    bundle = bundle[: register.start()] + bundle[register.end() :]
    # An ES module's declarations stand loose before its wrapper, so cut only where another kind begins.
    cuts = [found.start() for found in re.finditer(rf"var {_NAME}={re.escape(common[1])}\(", bundle)]
    pieces = [bundle[start:end] for start, end in pairwise([0, *cuts, len(bundle)])]
    wrapping = re.compile(rf"=(?:{re.escape(common[1])}|{re.escape(module[1])})\(")
    homes: dict[str, list[int]] = {}
    for number, piece in enumerate(pieces):
        for found in wrapping.finditer(piece):
            name = re.split(r"[^\w$]", piece[max(found.start() - 20, 0) : found.start()])[-1]
            homes.setdefault(name, []).append(number)

    kept = set()
    called = [0, len(pieces) - 1]
    while called:
        if (number := called.pop()) not in kept:
            kept.add(number)
            names = re.findall(rf"(?<![\w$])({_NAME})\(\)", pieces[number])
            called += [home for name in names for home in homes.get(name, ())]
    return "".join(pieces[number] for number in sorted(kept))


@cache
def plotly_script() -> str:
    return trimmed(whole_bundle())
