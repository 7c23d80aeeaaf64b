"""A problem as typed text. Pages, links, presets and lessons all hold one in this form."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np

from univmin.analysis.racing.race import RaceRecord, Result, check_entrant_count
from univmin.base import limits
from univmin.base.errors import InputError
from univmin.descending.problem import SEARCH_OPTIONS
from univmin.descending.race import descent_or_race
from univmin.methods import METHODS, OPTIONS, method_named
from univmin.methods.matrix_game import solve_game
from univmin.methods.minimax import descent
from univmin.reading.formulas import Formula, Line, formula_or_surface
from univmin.reading.linefiles import Lines, pointing_to_games, read_lines
from univmin.solving.driver import solve
from univmin.solving.envelope import pose_lines
from univmin.solving.matrix_game import pose_game
from univmin.solving.method import Method
from univmin.solving.options import as_count, as_number
from univmin.solving.orders import derivative_keys
from univmin.solving.problem import as_objective, usual_budget
from univmin.solving.record import Record
from univmin.teaching.game import BUDGETS, Game

Fields = Mapping[str, str]

# The point and the direction of a line through a surface.
LINE_KEYS = ("through", "direction")
# The fields that describe the problem rather than the method, and so follow the user between pages.
PROBLEM_KEYS = ("f", *LINE_KEYS, "a", "b", "maximize")
SHARED_OPTIONS = [option for option in OPTIONS.values() if option.shared]
TUNED_KEYS = ("max_evals", *(option.key for option in OPTIONS.values() if option.tuned))
SLOTS = (1, 2, 3, 4)
_SWITCH = {"true": True, "1": True, "on": True, "false": False, "0": False, "off": False}


def keys_of(method: Method) -> list[str]:
    derivatives = derivative_keys(method.derivatives)
    return [*PROBLEM_KEYS, *(option.key for option in method.options), *derivatives, "precision", "max_evals"]


def switch(text: str, name: str) -> bool:
    if text.lower() not in _SWITCH:
        raise InputError(f"{name} must be true or false, not {text[:40]!r}.")
    return _SWITCH[text.lower()]


def bounds_of(fields: Fields) -> tuple[str, str] | None:
    a, b = fields.get("a", "").strip(), fields.get("b", "").strip()
    if bool(a) != bool(b):
        raise InputError(f"The interval needs both bounds: {'b' if a else 'a'} is empty.")
    return (a, b) if a else None


def _maximize_of(fields: Fields) -> bool | None:
    text = fields.get("maximize", "").strip()
    return switch(text, "maximize") if text else None


def _exactly(number: float) -> str:
    return repr(number).removesuffix(".0")


def formula_of(fields: Fields) -> Formula:
    """The function that is searched: f, or φ if there is a point for a line to go through."""
    through, direction = (fields.get(key, "").strip() or None for key in LINE_KEYS)
    return cast(Formula, as_objective(fields.get("f", ""), through, direction, _maximize_of(fields)))


def fields_of_formula(f: Formula) -> dict[str, str]:
    """The reverse of `formula_of`."""
    if not isinstance(f, Line):
        return {"f": f.text}
    return {
        "f": f.surface.text,
        "through": ", ".join(map(_exactly, f.through)),
        "direction": ", ".join(map(_exactly, f.direction)),
    }


def fields_of_run(run: Record) -> dict[str, str]:
    """Those that make its method's page repeat a run of a formula."""
    problem = run.problem
    f = cast(Formula, problem.f)
    fields = fields_of_formula(f)
    if problem.bounds:
        fields["a"], fields["b"] = map(_exactly, problem.bounds)
    for option in METHODS[run.method].options:
        if problem.is_stated(option.name):
            value = problem.options[option.name]
            fields[option.key] = ", ".join(map(_exactly, value if option.kind == "points" else [value]))
    if problem.maximize or f.stated_maximize:
        fields["maximize"] = str(problem.maximize).lower()
    return fields


def variables_of(text: str) -> tuple[str, ...]:
    """Empty if the formula cannot be read."""
    try:
        f = formula_or_surface(text)
    except InputError:
        return ()
    return (f.variable,) if isinstance(f, Formula) else f.variables


def stated_fields(fields: Fields) -> dict[str, str]:
    """The fields that a pasted problem such as `max x(5 - x) on [0, 5]` states for itself."""
    try:
        f = formula_or_surface(fields.get("f", ""))
    except InputError:
        return {}
    stated = {}
    # Along a line, a and b are values of α, about which the formula says nothing.
    if isinstance(f, Formula) and f.stated_bounds and not fields.get("through"):
        stated["a"], stated["b"] = map(_exactly, f.stated_bounds)
    if f.stated_maximize is not None:
        stated["maximize"] = str(f.stated_maximize).lower()
    return stated


def options_of(method: Method, fields: Fields) -> dict[str, Any]:
    """`minimize`'s keyword arguments. An empty field means the default."""
    typed = {key: text for key in keys_of(method) if (text := fields.get(key, "").strip())}
    options: dict[str, Any] = {key: typed[key] for key in (*derivative_keys(), "precision") if key in typed}
    for option in method.options:
        if text := typed.get(option.key, ""):
            options[option.name] = switch(text, option.name) if option.kind == "switch" else text
    counts: dict[str, int] = {key: as_count(typed[key], key) for key in ("iterations", "n") if key in typed}
    budget = as_number(
        typed.get("max_evals", min(usual_budget(method, counts), limits.PAGE_EVALUATIONS)), "max_evals"
    )
    if budget > limits.PAGE_EVALUATIONS:
        raise InputError(f"A page plays at most {limits.PAGE_EVALUATIONS:,} evaluations. Lower max_evals.")
    return {**options, "bounds": bounds_of(fields), "max_evals": budget, "maximize": _maximize_of(fields)}


def _seed_of(fields: Fields) -> int:
    seed = as_number(fields.get("seed") or 0, "The seed")
    if not seed.is_integer() or not 0 <= seed < 2**32:
        raise InputError(f"The seed must be a whole number from 0 to {2**32 - 1:,}.")
    return int(seed)


def page_lines(content: bytes | str) -> Lines:
    """The lines in a text or a file, within a page's limits."""
    with pointing_to_games(content, "choose Game"):
        return read_lines(content, max_bytes=limits.PAGE_FILE_BYTES, max_lines=limits.PAGE_LINES)


def lines_of(fields: Fields) -> Lines:
    """A seeded random set if there is a `count`, else the text in `lines`."""
    if not fields.get("count", "").strip():
        return page_lines(fields.get("lines", ""))
    count = as_number(fields["count"], "The number of lines")
    if not count.is_integer() or not 1 <= count <= limits.PAGE_LINES:
        raise InputError(f"The number of lines must be a whole number from 1 to {limits.PAGE_LINES:,}.")
    # RandomState's stream is frozen, so a link to a random set keeps its meaning.
    random = np.random.RandomState(_seed_of(fields))
    slopes = random.uniform(-3, 3, int(count))
    # Tangents of a parabola, each lowered a little, so that several of them reach the envelope.
    intercepts = -slopes * slopes / 2 - random.exponential(1.0, int(count))
    return Lines(slopes.tolist(), intercepts.tolist(), ())


def entrants_of(fields: Fields) -> list[str]:
    return fields.get("methods", "").replace(",", " ").split()


def entrant_keys(method: Method) -> list[str]:
    """What an entrant of a race may set for itself. In a race's fields each has the prefix m1., m2., …"""
    return [*(option.key for option in method.options), "precision", "max_evals"]


def race_of(fields: Fields) -> RaceRecord:
    names = entrants_of(fields)
    check_entrant_count(len(names))
    runs = []
    for number, name in enumerate(names, 1):
        own = {
            key: text for key in entrant_keys(method_named(name)) if (text := fields.get(f"m{number}.{key}"))
        }
        runs.append(run_of(name, {**fields, **own}))
    return RaceRecord(tuple(runs), fields.get("accuracy", "").strip() or None)


def game_of(fields: Fields) -> Game:
    chosen = fields.get("probes", "").replace(",", " ").split()[: max(BUDGETS)]
    points = [as_number(text, "A point") for text in chosen]
    budget = as_count(fields.get("budget") or 7, "The budget")
    hints = switch(fields.get("hints") or "off", "hints")
    return Game(fields.get("kind") or "smooth", _seed_of(fields), budget, points, hints)


def _search_of(method: Method, fields: Fields) -> Record:
    return solve(method, formula_of(fields), **options_of(method, fields))


def is_matrix_game(fields: Fields) -> bool:
    """Whether the text in `lines` is a payoff matrix."""
    return switch(fields.get("game", "").strip() or "false", "game")


def _descent_of(fields: Fields) -> Record:
    if is_matrix_game(fields):
        return solve_game(pose_game(fields.get("lines", "")))
    lines = lines_of(fields)
    t0 = fields.get("t0", "").strip() or 0.0
    maximize = bool(_maximize_of(fields))
    problem = pose_lines(
        lines.slopes, lines.intercepts, t0, lines.remarks, bounds=bounds_of(fields), maximize=maximize
    )
    return descent(problem)


def directions_of(fields: Fields) -> str:
    return fields.get("directions", "").strip().lower() or "steepest"


def searches_of(fields: Fields) -> list[str]:
    return fields.get("search", "").replace(",", " ").lower().split() or ["brent"]


def _lines_searched(fields: Fields) -> Result:
    typed = {key: fields.get(key, "").strip() or None for key in ("start", "lines", *SEARCH_OPTIONS)}
    start = typed.pop("start")
    lines = typed.pop("lines")
    return descent_or_race(
        fields.get("f", ""),
        start,
        directions_of(fields),
        searches_of(fields),
        lines,
        _maximize_of(fields),
        typed,
    )


def _shows_race(fields: Fields) -> bool:
    """Links to the race of a finished game may have no `show`."""
    return fields.get("show") != "game" and game_of(fields).over


def _game_or_race(fields: Fields) -> Result:
    game = game_of(fields)
    return game.race if _shows_race(fields) else game.run


@dataclass(frozen=True)
class PageKind:
    """All that shared code knows of a page: which fields it has, and what they lead to."""

    keys: tuple[str, ...]
    result: Callable[[Fields], Result]
    is_race: Callable[[Fields], bool] = lambda fields: False
    # A link with one of these states a problem of its own. Any other link changes the page's example.
    problem_keys: tuple[str, ...] = ()
    # What a link with a problem of its own takes from the example, if it leaves it out.
    required_keys: tuple[str, ...] = ()
    # What follows the user to this page and from it.
    carried_keys: tuple[str, ...] = ()
    # Whether the fields a and b are needed. Otherwise they only suggest a start, or do not exist.
    needs_bounds: bool = False
    # In a game the learner chooses the points, and cannot change the problem.
    is_game: bool = False
    # A descent has a table of its lines, and none of its evaluations.
    is_descent: bool = False


def _method_kind(method: Method) -> PageKind:
    # The tolerance of a global search is in f, and so means something else than the others', which is in x.
    carried = PROBLEM_KEYS if method.aim == "global" else (*PROBLEM_KEYS, "tol")
    return PageKind(
        keys=(*keys_of(method), "starts"),
        result=partial(_search_of, method),
        problem_keys=("f",),
        carried_keys=carried,
        needs_bounds=method.needs_bounds,
    )


def _race_keys() -> tuple[str, ...]:
    shared = (option.key for option in SHARED_OPTIONS)
    own = (f"m{slot}.{key}" for slot in SLOTS for method in METHODS.values() for key in entrant_keys(method))
    return (*PROBLEM_KEYS, *shared, "df", "methods", "accuracy", *dict.fromkeys(own))


_OTHER_KINDS = {
    "minimax": PageKind(
        keys=("lines", "count", "seed", "t0", "a", "b", "maximize", "game"),
        result=_descent_of,
        problem_keys=("lines", "count"),
    ),
    "compare": PageKind(
        keys=_race_keys(),
        result=race_of,
        is_race=lambda fields: True,
        problem_keys=("f",),
        required_keys=("methods",),
        carried_keys=(*PROBLEM_KEYS, "tol"),
        needs_bounds=True,
    ),
    "descent": PageKind(
        keys=("f", "start", "directions", "search", "lines", "maximize", *SEARCH_OPTIONS),
        result=_lines_searched,
        is_race=lambda fields: len(searches_of(fields)) > 1,
        problem_keys=("f",),
        is_descent=True,
    ),
    "play": PageKind(
        keys=("kind", "seed", "budget", "probes", "probe", "hints", "show"),
        result=_game_or_race,
        is_race=_shows_race,
        is_game=True,
    ),
}


def problem_pages() -> list[str]:
    """The pages whose problem a preset or a lesson can state."""
    return [page for page in (*METHODS, *_OTHER_KINDS) if kind_of(page).problem_keys]


def kind_of(page: str) -> PageKind:
    """`page` is a route: the name of a method, or of another page that has a player."""
    return _OTHER_KINDS.get(page) or _method_kind(method_named(page))


def page_keys(page: str) -> list[str]:
    return list(kind_of(page).keys)


def result_of(page: str, fields: Fields) -> Result:
    return kind_of(page).result(fields)


def run_of(method: str, fields: Fields) -> Record:
    result = result_of(method, fields)
    if not isinstance(result, Record):
        raise InputError("The run of one method is needed here, and not a race or a descent.")
    return result
