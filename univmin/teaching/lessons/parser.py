"""Reads and checks a lesson's file."""

import re
import tomllib
import unicodedata
from typing import Any

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.base.wording import format_number, suggestion
from univmin.teaching.fields import page_keys, problem_pages
from univmin.teaching.lessons.backslashes import marked, unmarked
from univmin.teaching.lessons.lesson import Lesson, Part, Quiz, Slider
from univmin.teaching.lessons.words import words_of

VERSION = 3
# A page rounds a slider's value to 12 decimals, and a browser counts exactly up to about 1e15.
FINEST_STEP = 1e-9
LARGEST_VALUE = 1e15
_PAGES = problem_pages()
_KIND_NAMES = {str: "text", int: "a whole number", float: "a number", list: "a list", dict: "a table"}


def _read(table: Any, where: str, required: dict[str, Any], optional: dict[str, Any]) -> dict[str, Any]:
    """The table, checked against the types that each of its keys may have."""
    if not isinstance(table, dict):
        raise InputError(f"{where} must be a table.")
    kinds = {**required, **optional}
    for key, value in table.items():
        if key not in kinds:
            if "fields" in kinds and any(key in page_keys(page) for page in _PAGES):
                raise InputError(f"{where} has “{key}” in the wrong place. It belongs in “fields”.")
            raise InputError(f"{where} has an unknown key, “{key[:40]}”. {suggestion(key, kinds)}")
        allowed = kinds[key] if isinstance(kinds[key], tuple) else (kinds[key],)
        if type(value) not in allowed:
            names = [_KIND_NAMES[kind] for kind in allowed if kind is not int or float not in allowed]
            raise InputError(f"In {where.lower()}, “{key}” must be {' or '.join(names)}.")
    for key in required:
        if key not in table:
            raise InputError(f"{where} lacks “{key}”.")
    return table


def _typed(name: str, value: Any) -> str:
    if not isinstance(value, list):
        return str(value)
    if name in ("methods", "search"):
        return ",".join(map(str, value))
    if name == "lines":
        return "\n".join(value) if all(isinstance(row, str) for row in value) else str(value)
    if len(value) != 1:
        raise InputError(f"The field “{name[:40]}” takes one value, not a list.")
    return str(value[0])


def _fields(table: dict[str, Any], prefix: str = "") -> dict[str, str]:
    """As typed text. TOML reads an unquoted m1.tol as a table within the table."""
    fields: dict[str, str] = {}
    for key, value in table.items():
        nested = isinstance(value, dict) and not prefix
        fields |= _fields(value, f"{key}.") if nested else {prefix + key: _typed(prefix + key, value)}
    return fields


def _quiz(table: Any, where: str) -> Quiz:
    given = _read(table, where, {"prompt": str, "choices": list, "answer": str, "why": (str, list)}, {})
    quiz = Quiz(**{**given, "choices": list(dict.fromkeys(map(str, given["choices"])))})
    if quiz.answer not in quiz.choices or not 2 <= len(quiz.choices) <= 10:
        raise InputError(
            f"{where} needs two to ten choices, and an answer that is one of them, word for word."
        )
    if isinstance(quiz.why, list):
        all_text = all(isinstance(why, str) for why in quiz.why)
        if not (all_text and len(quiz.why) == len(quiz.choices) == len(given["choices"])):
            raise InputError(f"{where} needs one text in “why” for each choice, and no choice twice.")
    return quiz


def _slider(table: Any, where: str) -> Slider:
    numbers = ("min", "max", "step", "value")
    given = _read(table, where, {"field": str, "label": str} | dict.fromkeys(numbers, (float, int)), {})
    if not all(abs(given[name]) < LARGEST_VALUE for name in ("min", "max", "value")):
        raise InputError(f"{where} needs numbers between ±{format_number(LARGEST_VALUE)}.")
    if not given["min"] <= given["value"] <= given["max"]:
        raise InputError(f"{where} needs min ≤ value ≤ max.")
    if not 0 < given["step"] <= given["max"] - given["min"]:
        raise InputError(f"{where} needs a positive step that fits between min and max.")
    if given["step"] < FINEST_STEP:
        raise InputError(
            f"{where} has a step of {format_number(given['step'])}, and the finest that a slider takes is "
            f"{format_number(FINEST_STEP)}. For smaller values, give each its own part."
        )
    return Slider(given["field"], given["label"], *(float(given[name]) for name in numbers))


def _part(table: Any, number: int, lesson: dict[str, Any]) -> Part:
    where = f"Part {number}"
    optional = {
        "title": str,
        "method": str,
        "fields": dict,
        "at": (int, str),
        "occurrence": int,
        "question": dict,
        "slider": dict,
    }
    given = _read(table, where, {"text": str}, optional)
    at = given.get("at", 0)
    part = Part(
        given.get("method", lesson.get("method", "")).strip().lower(),
        _fields(lesson.get("fields", {})) | _fields(given.get("fields", {})),
        int(at) if isinstance(at, str) and at.isdecimal() and len(at) < 10 else at,
        max(given.get("occurrence", 1), 1),
        given["text"],
        _quiz(given["question"], f"The question of part {number}") if "question" in given else None,
        _slider(given["slider"], f"The slider of part {number}") if "slider" in given else None,
        given.get("title", ""),
    )
    if not part.method:
        raise InputError(f"{where} lacks “method”. Give it there, or once for the lesson, above any [table].")
    if part.method not in _PAGES:
        raise InputError(
            f"{where}: There is no method called “{part.method[:40]}”. {suggestion(part.method, _PAGES)}"
        )
    known = page_keys(part.method)
    for key in (*part.fields, *([part.slider.field] if part.slider else [])):
        if key not in known:
            raise InputError(f"{where}: {part.method} has no field “{key[:40]}”. {suggestion(key, known)}")
    return part


def _practice(given: str | list[Any]) -> tuple[str, ...]:
    names = [str(name).strip().lower() for name in ([given] if isinstance(given, str) else given)]
    for name in names:
        if name not in _PAGES:
            raise InputError(
                f"“practice” takes the names of methods, and there is none called “{name[:40]}”. "
                f"{suggestion(name, _PAGES)}"
            )
    return tuple(dict.fromkeys(names))


def _decoded(content: bytes) -> str:
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise InputError(f"Line {line} of the lesson is not UTF-8 text. Save the file as UTF-8.") from None


def _lookalike(source: str, error: Exception) -> str:
    """What a word processor or a web page left at the place of a TOML error."""
    if place := re.search(r"line (\d+), column (\d+)", str(error)):
        letter = source.split("\n")[int(place[1]) - 1][int(place[2]) - 1 :][:1]
        if letter and not letter.isascii():
            return f" It has a {unicodedata.name(letter, 'special character').lower()} there. Retype it."
    return ""


def _version(given: Any) -> int:
    try:
        version = float(str(given))
    except ValueError:
        version = 0.0
    if version > VERSION and version.is_integer():
        raise InputError(f"This univmin reads lessons up to version {VERSION} only. Upgrade univmin.")
    if version not in range(1, VERSION + 1):
        raise InputError(
            f"“version” is that of the file’s format, not of your lesson. Write version = {VERSION}, "
            "or 1 for text without formulas."
        )
    return int(version)


def read_lesson(content: bytes) -> Lesson:
    if len(content) > limits.LESSON_BYTES:
        raise InputError(f"A lesson file may be at most {limits.LESSON_BYTES // 1000} kB.")
    source = _decoded(content).replace("\r\n", "\n").replace("\r", "\n")
    try:
        data = unmarked(tomllib.loads(marked(source)))
    except (ValueError, RecursionError) as error:
        raise InputError(f"The lesson is not valid TOML: {error}.{_lookalike(source, error)}") from None
    version = _version(data.get("version", 1))
    if isinstance(data.get("part"), dict):
        data["part"] = [data["part"]]  # A lone part, headed [part] and not [[part]].
    lesson = _read(
        data,
        "The lesson",
        {"title": str, "part": list},
        {"version": (int, float, str), "method": str, "fields": dict, "practice": (str, list)},
    )
    if not 1 <= len(lesson["part"]) <= limits.LESSON_PARTS:
        raise InputError(f"A lesson has from 1 to {limits.LESSON_PARTS} parts.")
    parts = [_part(part, k, lesson) for k, part in enumerate(lesson["part"], 1)]
    read = Lesson(lesson["title"], parts, source, version, _practice(lesson.get("practice", [])))
    for number in range(1, len(parts) + 1):
        words_of(read, number)  # A faulty formula shows now, and not when a class reaches its part.
    return read
