"""Runs and races as versioned JSON, and back. docs/run-format.md describes the format."""

import json
import math
import os
from functools import cache
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from univmin import limits
from univmin.arithmetic import PRECISIONS
from univmin.envelope import Envelope
from univmin.errors import InputError
from univmin.events import EVENT_TYPES, Evaluation, Event, Finished, Status
from univmin.formulas import formula
from univmin.methods import METHODS
from univmin.methods import minimax as _  # noqa: F401  (registers its events)
from univmin.problem import Problem, is_formula
from univmin.racing.race import Race
from univmin.run import Run
from univmin.scenes.scene import scene_of

VERSION = 1
LONGEST_TEXT = 2_000
# JSON has no such numbers, so they are written as text.
_NOT_FINITE = {"nan": math.nan, "inf": math.inf, "-inf": -math.inf}


def to_plain(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, dict):
        return {name: to_plain(item) for name, item in value.items()}
    return [to_plain(item) for item in value] if isinstance(value, tuple | list) else value


def run_data(run: Run) -> dict[str, Any]:
    problem = run._problem
    data: dict[str, Any] = {"format": "univmin-run", "version": VERSION, "method": run.method}
    if isinstance(problem.f, Envelope):
        data |= {"slopes": problem.f.slopes.tolist(), "intercepts": problem.f.intercepts.tolist()}
    above: Any = None
    for name, function in zip(("f", "df", "d2f"), problem.functions, strict=False):
        if is_formula(function) and not (is_formula(above) and above.__dict__.get("derivative") is function):
            data[name] = function.text  # type: ignore[union-attr]
        above = function
    return data | {
        "bounds": to_plain(problem.bounds),
        "options": dict(problem.options),
        "precision": problem.arithmetic.name,
        "maximize": problem.maximize,
        "max_evals": problem.max_evals,
        "remarks": list(problem.remarks),
        "events": [{"event": type(e).__name__, **to_plain(e._asdict())} for e in run.events],  # type: ignore[attr-defined]
    }


def race_data(race: Race) -> dict[str, Any]:
    runs = [run_data(run) for run in race.runs]
    return {"format": "univmin-race", "version": VERSION, "accuracy": race.accuracy, "runs": runs}


def _typed(value: Any, kind: Any, where: str) -> Any:
    """The value as the type that an annotation names, or an InputError."""
    if get_origin(kind) is UnionType:
        return None if value is None else _typed(value, get_args(kind)[0], where)
    if get_origin(kind) is tuple and isinstance(value, list):
        parts = get_args(kind)
        parts = parts[:1] * len(value) if parts[-1] is ... else parts
        if len(parts) == len(value):
            return tuple(_typed(item, part, where) for item, part in zip(value, parts, strict=True))
    elif kind is float and isinstance(value, str) and value in _NOT_FINITE:
        return _NOT_FINITE[value]
    elif kind is float and type(value) is int and abs(value) < 2**1023:
        return float(value)
    elif kind is Status and value in list(Status):
        return Status(value)
    elif type(value) is kind and not (kind is str and len(value) > LONGEST_TEXT):
        return value.encode("utf-8", "replace").decode() if kind is str else value
    raise InputError(f"The file is damaged: {where} is missing or has the wrong kind of value.")


@cache
def _field_types(name: str) -> dict[str, Any]:
    return get_type_hints(EVENT_TYPES[name])


def _event(data: Any, number: int) -> Event:
    name = _typed(_typed(data, dict, f"event {number}").get("event"), str, f"the name of event {number}")
    if name not in EVENT_TYPES:
        raise InputError(f"The file is damaged: event {number} is of an unknown kind, {name[:40]!r}.")
    fields = _field_types(name).items()
    return EVENT_TYPES[name](*(_typed(data.get(f), kind, f"“{f}” of event {number}") for f, kind in fields))


def _functions(data: dict[str, Any], method: str) -> tuple[Any, ...]:
    if method == "minimax":
        return (
            Envelope(*(_typed(data.get(name), tuple[float, ...], name) for name in ("slopes", "intercepts"))),
        )
    functions: list[Any] = []
    for name in ("f", "df", "d2f")[: 1 + (METHODS[method].derivatives if method in METHODS else 0)]:
        text = _typed(data.get(name), str | None, name)
        derived = functions[-1].derivative if text is None and functions and functions[-1] else None
        functions.append(derived if text is None else formula(text))
    return tuple(functions)


def _options(given: dict[str, Any], method: str) -> dict[str, Any]:
    kinds: dict[str, type] = {"t0": float} if method == "minimax" else {"name": str}
    if method in METHODS:
        kinds = {
            option.name: bool if option.kind == "switch" else float for option in METHODS[method].options
        }
    return {name: _typed(given.get(name), kind, f"the option {name}") for name, kind in kinds.items()}


def _run(data: Any) -> Run:
    def field(name: str, kind: Any) -> Any:
        return _typed(_typed(data, dict, "a run").get(name), kind, f"“{name}”")

    method, precision = field("method", str), field("precision", str)
    if method not in (*METHODS, "minimax", "recorded") or precision not in PRECISIONS:
        raise InputError(
            f"The file names an unknown method or precision: {method[:40]!r}, {precision[:40]!r}."
        )
    bounds = field("bounds", tuple[float, float] | None)
    if bounds and not -math.inf < bounds[0] <= bounds[1] < math.inf:
        raise InputError("The file is damaged: its bounds are not an interval.")
    problem = Problem(
        method,
        _functions(data, method),
        bounds,
        _options(field("options", dict), method),
        PRECISIONS[precision],
        field("maximize", bool),
        field("max_evals", int),
        field("remarks", tuple[str, ...]),
    )
    events = tuple(_event(item, number) for number, item in enumerate(field("events", list), 1))
    if not events or not isinstance(events[-1], Finished):
        raise InputError("The file is damaged: its events do not end with a result.")
    for number, e in enumerate(events, 1):
        if isinstance(e, Evaluation) and not (math.isfinite(e.x) and 0 <= e.order < len(problem.functions)):
            raise InputError(
                f"The file is damaged: event {number} is not an evaluation that {method} can make."
            )
    run = Run(problem, events)
    try:
        scene_of(run)
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError):
        raise InputError(f"The file is damaged: its events do not form a run of {method}.") from None
    return run


def from_json(content: str | bytes) -> Run | Race:
    try:
        data = json.loads(content.lstrip("\ufeff") if isinstance(content, str) else content)
    except (ValueError, RecursionError) as error:
        where = (
            f" (line {error.lineno}, column {error.colno})" if isinstance(error, json.JSONDecodeError) else ""
        )
        raise InputError(f"This is not a saved run: the file is not valid JSON{where}.") from None
    if not isinstance(data, dict) or data.get("format") not in ("univmin-run", "univmin-race"):
        raise InputError("This JSON is not a run or a race saved by univmin.")
    if (version := _typed(data.get("version"), int, "“version”")) != VERSION:
        raise InputError(
            f"The file has format version {version}, and this univmin reads {VERSION}. Upgrade univmin."
        )
    if data["format"] == "univmin-run":
        return _run(data)
    runs = tuple(map(_run, _typed(data.get("runs"), list, "“runs”")))
    return Race(runs, _typed(data.get("accuracy"), float, "“accuracy”"))


def load(source: str | os.PathLike[str]) -> Run | Race:
    """Open what `to_json` saved, given the file's path or the JSON text itself."""
    if isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{"):
        return from_json(source)
    return from_json(read_file(source, limits.SAVED_BYTES))


def read_file(path: Any, most_bytes: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(most_bytes + 1)
    except (OSError, TypeError, ValueError) as error:
        raise InputError(f"Cannot read {str(path)[:200]}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > most_bytes:
        raise InputError(f"The file is larger than the limit of {most_bytes // 10**6} MB.")
    return content
