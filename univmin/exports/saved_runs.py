"""One run as plain data, and back."""

import math
import re
from contextlib import suppress
from enum import StrEnum
from functools import cache
from types import UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints

from univmin.base.arithmetic import PRECISIONS, Arithmetic
from univmin.base.errors import InputError
from univmin.exports.older_runs import reason_in
from univmin.methods import METHODS, TITLES, kind_of
from univmin.methods import minimax as _  # noqa: F401  (registers its events)
from univmin.reading.formulas import Formula, Line, formula
from univmin.solving.along import along
from univmin.solving.events import EVENT_TYPES, Bracket, Evaluation, Event, Finished
from univmin.solving.kinds import LINE, ReadField
from univmin.solving.options import KINDS
from univmin.solving.orders import FUNCTION_KEYS, FUNCTION_NAMES
from univmin.solving.problem import Problem, is_formula
from univmin.solving.record import Record
from univmin.teaching.walkthrough import Walkthrough

LONGEST_TEXT = 2_000
# A letter that stands alone, and is not the e of 1e5.
_LETTER_BEFORE_DIGIT = re.compile(r"(?<![A-Za-z])(?![eE])[^\W\d_](?=[0-9])")
# JSON has no such numbers, so they are written as text.
_NOT_FINITE = {"nan": math.nan, "inf": math.inf, "-inf": -math.inf}


def to_plain(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, dict):
        return {name: to_plain(item) for name, item in value.items()}
    return [to_plain(item) for item in value] if isinstance(value, tuple | list) else value


def _added_fields(kind: Any) -> dict[str, Any]:
    """Fields added to an event since version 1, with their defaults. Finished has gained only `why`."""
    return {"why": None} if kind is Finished else kind._field_defaults


def _event_data(event: Any) -> dict[str, Any]:
    added = _added_fields(type(event))
    if isinstance(event, Finished) and event.why is reason_in(event.reason):
        # An older run is saved again just as it was.
        event = event._replace(why=None)
    fields = {
        name: value for name, value in event._asdict().items() if name not in added or value != added[name]
    }
    return {"event": type(event).__name__, **to_plain(fields)}


def version_for(problem: Problem) -> int:
    """Readers of version 1 take the variable x1 for a product."""
    has_index = any(isinstance(function, Formula) and function.has_index for function in problem.functions)
    return max(2 if has_index else 1, problem.kind.saved_version(problem))


def run_data(run: Record) -> dict[str, Any]:
    problem = run.problem
    data: dict[str, Any] = {"format": "univmin-run", "version": version_for(problem), "method": run.method}
    above: Any = None
    for name, function in zip(FUNCTION_KEYS, problem.functions, strict=False):
        if is_formula(function) and not (is_formula(above) and above.__dict__.get("derivative") is function):
            data[name] = function.text  # type: ignore[union-attr]
        above = function
    data |= problem.kind.saved_fields(problem.f) | dict(problem.unread)
    if problem.defaults:
        data["defaults"] = list(problem.defaults)
    return data | {
        "bounds": to_plain(problem.bounds),
        "options": to_plain(dict(problem.options)),
        "precision": problem.arithmetic.name,
        "maximize": problem.maximize,
        "max_evals": problem.max_evals,
        # Loading added a last remark for each unread formula. Those are about this release, and not the run.
        "remarks": list(problem.remarks[: len(problem.remarks) - len(problem.unread)]),
        "events": [_event_data(event) for event in run.events],
    }


def typed(value: Any, kind: Any, where: str) -> Any:
    """The value as the type that an annotation names, or an InputError."""
    if get_origin(kind) is UnionType:
        return None if value is None else typed(value, get_args(kind)[0], where)
    if get_origin(kind) is tuple and isinstance(value, list | tuple):
        parts = get_args(kind)
        parts = parts[:1] * len(value) if parts[-1] is ... else parts
        if len(parts) == len(value):
            return tuple(typed(item, part, where) for item, part in zip(value, parts, strict=True))
    elif kind is float and isinstance(value, str) and value in _NOT_FINITE:
        return _NOT_FINITE[value]
    elif kind is float and type(value) is int and abs(value) < 2**1023:
        return float(value)
    elif get_origin(kind) is Literal and value in get_args(kind):
        return value
    elif isinstance(kind, type) and issubclass(kind, StrEnum) and value in list(kind):
        return kind(value)
    elif type(value) is kind and not (kind is str and len(value) > LONGEST_TEXT):
        return value.encode("utf-8", "replace").decode() if kind is str else value
    raise InputError(f"The file is damaged: {where} is missing or has the wrong kind of value.")


@cache
def _field_types(name: str) -> dict[str, Any]:
    return get_type_hints(EVENT_TYPES[name])


def _event(data: Any, number: int) -> Event:
    name = typed(typed(data, dict, f"event {number}").get("event"), str, f"the name of event {number}")
    if name not in EVENT_TYPES:
        raise InputError(f"The file is damaged: event {number} is of an unknown kind, {name[:40]!r}.")
    data = _added_fields(EVENT_TYPES[name]) | data
    types = _field_types(name)
    event = EVENT_TYPES[name](
        *(typed(data.get(key), types[key], f"“{key}” of event {number}") for key in types)
    )
    if isinstance(event, Finished) and event.why is None:
        return event._replace(why=reason_in(event.reason))
    return event


def _formula(text: str, version: int) -> Formula:
    """In version 1, x2^3 meant x·2³. A space after the letter keeps that meaning."""
    if version > 1:
        return formula(text)
    with suppress(InputError):
        if not (f := formula(text)).has_index:
            return f
    return formula(_LETTER_BEFORE_DIGIT.sub(r"\g<0> ", text))


def _line(read: ReadField) -> Line:
    try:
        return along(read("f", str), read("through", tuple[float, ...]), read("direction", tuple[float, ...]))
    except InputError as fault:
        raise InputError(f"The file’s line through a surface cannot be read. {fault}") from None


def _with_functions(problem: Problem, read: ReadField, version: int) -> Problem:
    """A formula that an earlier release accepted may be refused now. The run still opens, without it."""
    if f := problem.kind.restored(read):
        return problem._replace(functions=(f,))
    functions: list[Any] = []
    for key in FUNCTION_KEYS[: 1 + (METHODS[problem.method].derivatives if problem.method in METHODS else 0)]:
        if problem.kind is LINE and not functions:
            functions.append(_line(read))
            continue
        text = read(key, str | None)
        derived = functions[-1].derivative if text is None and functions and functions[-1] else None
        try:
            functions.append(derived if text is None else _formula(text, version))
        except InputError as refusal:
            name = FUNCTION_NAMES[len(functions)]
            remark = (
                f"The steps are shown without the curve of {name}, because “{text}” cannot be read. {refusal}"
            )
            problem = problem._replace(
                remarks=(*problem.remarks, remark), unread=(*problem.unread, (key, text))
            )
            functions.append(None)
    return problem._replace(functions=tuple(functions))


def _options(
    given: dict[str, Any], method: str, bounds: Bracket | None, arithmetic: Arithmetic
) -> dict[str, Any]:
    """An option that the method has gained since the file was saved takes its default."""
    if method not in METHODS:
        types = kind_of(method).own_options
        return {name: typed(given.get(name), kind, f"the option {name}") for name, kind in types.items()}
    options = {}
    for option in METHODS[method].options:
        # A number of evaluations takes the place of the tolerance.
        replaced = option.name == "tol" and "n" in given
        if option.name in given:
            options[option.name] = typed(given[option.name], KINDS[option.kind], f"the option {option.name}")
        elif option.default and not replaced:
            options[option.name] = option.default(bounds, arithmetic)
    return options


def run_from(data: Any, version: int) -> Record:
    def field(name: str, kind: Any) -> Any:
        return typed(typed(data, dict, "a run").get(name), kind, f"“{name}”")

    method = field("method", str)
    precision = field("precision", str)
    if method not in TITLES or precision not in PRECISIONS:
        raise InputError(
            f"The file names an unknown method or precision: {method[:40]!r}, {precision[:40]!r}."
        )
    bounds = field("bounds", tuple[float, float] | None)
    if bounds and not -math.inf < bounds[0] <= bounds[1] < math.inf:
        raise InputError("The file is damaged: its bounds are not an interval.")
    problem = Problem(
        method,
        (),
        bounds,
        _options(field("options", dict), method, bounds, PRECISIONS[precision]),
        PRECISIONS[precision],
        field("maximize", bool),
        field("max_evals", int),
        field("remarks", tuple[str, ...]),
        field("defaults", tuple[str, ...] | None) or (),
        kind=LINE if version > 1 and "through" in data else kind_of(method),
    )
    if not set(problem.defaults) <= problem.options.keys():
        raise InputError(f"The file is damaged: “defaults” names an option that {method} does not have.")
    problem = _with_functions(problem, field, version)
    events = tuple(_event(item, number) for number, item in enumerate(field("events", list), 1))
    if not events or not isinstance(events[-1], Finished):
        raise InputError("The file is damaged: its events do not end with a result.")
    for number, event in enumerate(events, 1):
        if isinstance(event, Evaluation) and not (
            math.isfinite(event.x) and 0 <= event.order < len(problem.functions)
        ):
            raise InputError(
                f"The file is damaged: event {number} is not an evaluation that {method} can make."
            )
    run = Record(problem, events)
    try:
        Walkthrough(run)
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError):
        raise InputError(f"The file is damaged: its events do not form a run of {method}.") from None
    return run
