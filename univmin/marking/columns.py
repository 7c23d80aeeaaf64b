"""Gives each column its role: from the header where there is one, and otherwise from the usual layouts."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from univmin.base.errors import InputError
from univmin.base.wording import counted, listed
from univmin.marking.headings import (
    COUNTER,
    DECISIONS,
    DISCARDED_PART,
    FUNCTIONS,
    LISTED,
    NEXT_BRACKET,
    Vocabulary,
    label,
    value_role,
)
from univmin.marking.rule import Rule
from univmin.marking.tables.cells import Cell, holds_signs, plain
from univmin.marking.tables.table import LEFT_END, RIGHT_END, Table

Roles = tuple[str | None, ...]
_COUNT = re.compile(r"[^\d.,]*\.?\s*(\d+)(?:[.,]0+)?[^\d,]*")


class Reading(NamedTuple):
    """One way to read a table. A column whose role is None is not checked."""

    table: Table
    roles: Roles
    # The columns whose roles come from a usual layout, and not from their headings.
    guessed: frozenset[int] = frozenset()

    @property
    def is_list(self) -> bool:
        return LISTED in self.roles

    def without_empty_rows(self) -> "Reading":
        """Rows at the end that hold only their counter have not been begun."""
        rows = list(self.table.rows)
        columns = [index for index, role in enumerate(self.roles) if role != COUNTER]
        while rows and all(rows[-1][index].is_blank for index in columns):
            rows.pop()
        return self._replace(table=replace(self.table, rows=tuple(rows)))


def roles_on_offer(rule: Rule) -> list[str]:
    points = [*rule.points, LISTED]
    values = [value_role(point, order) for order in range(len(FUNCTIONS)) for point in points]
    shared = ["width", *NEXT_BRACKET, *DISCARDED_PART, "error", "error %", "|slope|", *DECISIONS]
    return [COUNTER, *points, *rule.numbers, *values, *shared]


def readings_of(table: Table, words: Vocabulary) -> list[Reading]:
    """The header's reading comes last. Before it come the usual layouts that fill its gaps."""
    headed = _from_header(table, words)
    readings = [] if None not in headed else _from_layouts(table, headed, words.rule)
    no_header = set(table.headings) <= {"", LEFT_END, RIGHT_END}
    is_brackets = LEFT_END in table.headings and len(table.rows) > 1
    if (
        no_header
        and not is_brackets
        and len(headed) > 1
        and all(cell.number for row in table.as_list().rows for cell in row)
    ):
        lists = _from_layouts(table.as_list(), (None,), words.rule)
        # A single line is a list, unless it fits a table's first row better.
        readings = lists + readings if len(table.rows) == 1 else readings + lists
    if table.headings == (LEFT_END, RIGHT_END):
        readings.append(Reading(table, (LISTED, value_role(LISTED, 0)), frozenset((0, 1))))
    return [
        *readings,
        *_with_either_bracket(table, headed),
        *_with_other_roles(table, headed, words.rule),
        Reading(table, _as_list_if_one(headed, words.rule)),
    ]


def _with_either_bracket(table: Table, roles: Roles) -> list[Reading]:
    """A bracket to the right of the points may be the row's own, or the one that its decision leaves."""
    ends = [index for index, role in enumerate(roles) if role in ("a", "b", *NEXT_BRACKET)]
    before = [role for role in roles[: min(ends, default=0)] if role != COUNTER]
    if len(ends) != 2 or not before or any("new" in table.headings[index].lower() for index in ends):
        return []
    other: dict[str | None, str] = {"a": "new a", "b": "new b", "new a": "a", "new b": "b"}
    return [Reading(table, tuple(other.get(role, role) for role in roles), frozenset(ends))]


def _with_other_roles(table: Table, roles: Roles, rule: Rule) -> list[Reading]:
    other = rule.other_roles
    if not other or not set(other) <= set(roles) or set(other.values()) & set(roles):
        return []
    columns = frozenset(index for index, role in enumerate(roles) if role in other)
    renamed = tuple(role and other.get(role, role) for role in roles)
    return [Reading(table, _as_list_if_one(renamed, rule), columns)]


def corrected(reading: Reading, corrections: Mapping[int, str | None], words: Vocabulary) -> Reading:
    """With the roles that the user gave. Columns are counted from 1."""
    roles = list(reading.roles)
    offered = roles_on_offer(words.rule)
    for column, name in corrections.items():
        if column not in range(1, len(roles) + 1):
            raise InputError(f"There is no column {column!r}: the table has {counted(len(roles), 'column')}.")
        role = name if name in offered or not name else words.role_of(str(name))
        if name and role is None:
            usual = listed(map(label, words.rule.layouts[0].split()))
            raise InputError(
                f"This method has no column called {str(name)[:40]!r}. The usual ones are {usual}."
            )
        roles[column - 1] = role or None
    if twice := [role for role in roles if role not in (None, COUNTER, *DECISIONS) and roles.count(role) > 1]:
        raise InputError(f"Two columns are read as {label(twice[0])}. Give one of them another name.")
    guessed = reading.guessed - {column - 1 for column in corrections}
    return Reading(reading.table, _as_list_if_one(tuple(roles), words.rule), guessed)


def _counts(cells: list[Cell]) -> bool:
    """Whether the cells are 1, 2, 3, perhaps with a word in any language. The last may be only a word."""
    texts = [plain(cell.text) for cell in cells]
    if len(texts) > 1 and not re.search(r"\d", texts[-1]):
        texts.pop()
    counts = [int(found[1][:9]) for text in texts if (found := _COUNT.fullmatch(text))]
    rising = all(earlier <= later for earlier, later in pairwise(counts))
    return (
        len(counts) == len(texts) > 0 and rising and counts[0] <= 2 and len(set(counts)) > (len(counts) > 1)
    )


def _holds_decisions(role: str | None, column: list[Cell]) -> bool:
    """Words are decisions, and so are a slope's sign alone and a cell such as "b = 1.854"."""
    cells = [cell for cell in column if not cell.is_blank]
    if role not in (None, COUNTER, "step"):
        are_words = bool(cells) and all(cell.number is None and cell.text[0].isalpha() for cell in cells)
        return are_words or (str(role).startswith("df(") and holds_signs(column))
    numbers = sum(cell.number is not None and not re.match(r"[ab]\s*=", cell.text) for cell in cells)
    return 2 * numbers < len(cells)


def _from_header(table: Table, words: Vocabulary) -> Roles:
    roles: list[str | None] = []
    for index, heading in enumerate(table.headings):
        cells = table.column(index)
        points = [role for role in roles if role in (*words.rule.points, LISTED)]
        role = words.role_of(heading, points[-1] if points else None)
        if heading.endswith((LEFT_END, RIGHT_END)):
            role = _end_of_interval(heading, words, follows_points=bool(set(points) - {"a"}))
        elif index == 0 and _is_counter(role, heading, cells):
            role = COUNTER
        elif role not in DECISIONS and _holds_decisions(role, [row[index] for row in table.rows]):
            role = "decision"
        elif role == COUNTER and not _counts(cells):
            role = None
        if role in ("a", "b") and role in roles:
            role = f"new {role}"
        roles.append(None if role in roles and role not in DECISIONS else role)
    # A program may number the rows again.
    if roles[:2] == [None, COUNTER] and _counts(table.column(0)):
        roles[0] = COUNTER
    if any(role in (*words.rule.points, *words.rule.numbers) for role in roles):
        return tuple(None if role and LISTED in role else role for role in roles)
    return tuple(roles)


def _is_counter(role: str | None, heading: str, cells: list[Cell]) -> bool:
    """Bare numbers with no heading may as well be points, and are left to the layouts."""
    if role == COUNTER and all(cell.number and cell.number.value.is_integer() for cell in cells):
        return True
    if role in (None, COUNTER) and _are_ordinals(cells):
        return True
    if role is None:
        return _counts(cells) and (bool(heading) or cells[0].number is None)
    return _counts(cells) and role in (COUNTER, "step")


def _are_ordinals(cells: list[Cell]) -> bool:
    """Whether the cells are like I, II, III or first, second, third: a different word in each row."""
    words = {cell.text.rstrip(".:)") for cell in cells}
    return len(words) == len(cells) > 1 and all(word.isalpha() for word in words)


def _end_of_interval(heading: str, words: Vocabulary, follows_points: bool) -> str:
    end = 0 if heading.endswith(LEFT_END) else 1
    role = words.role_of(heading.removesuffix(LEFT_END).removesuffix(RIGHT_END))
    if role == "dropped":
        return DISCARDED_PART[end]
    if role == "kept" or follows_points or "a" not in words.rule.points:
        return NEXT_BRACKET[end]
    return "ab"[end]


def _from_layouts(table: Table, known: Roles, rule: Rule) -> list[Reading]:
    """Every layout that gives all the columns a role, and contradicts no heading."""
    readings = []
    unknown = frozenset(index for index, role in enumerate(known) if role is None)
    decisions = {index for index, role in enumerate(known) if role in (*DECISIONS, *NEXT_BRACKET)}
    places = [index for index in range(len(known)) if index not in decisions]
    counters = [[COUNTER], []] if known[0] == COUNTER or _counts(table.column(0)) else [[]]
    for counter in counters:
        for layout in rule.layouts:
            for last in ([], ["width"]) if "a" in layout.split() else ([],):
                usual = [*counter, *layout.split(), *last]
                if len(usual) != len(places):
                    continue
                roles = dict(enumerate(known)) | dict(zip(places, usual, strict=True))
                if all(role in (None, roles[index]) for index, role in enumerate(known)):
                    readings.append(Reading(table, _as_list_if_one(tuple(roles.values()), rule), unknown))
    return readings


def _as_list_if_one(roles: Roles, rule: Rule) -> Roles:
    """One column of points, with nothing beside it but their values, is a list of evaluations."""
    points = [role for role in roles if role in rule.points]
    if len(points) != 1 or points[0] in ("a", "b", "best"):
        return roles
    renamed: dict[str | None, str] = {points[0]: LISTED}
    renamed |= {value_role(points[0], order): value_role(LISTED, order) for order in range(len(FUNCTIONS))}
    if all(role in (*renamed, COUNTER, None) for role in roles):
        return tuple(renamed.get(role, role) for role in roles)
    return roles
