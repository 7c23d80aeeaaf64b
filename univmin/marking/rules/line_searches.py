"""Armijo's backtracking and the Wolfe search: try step lengths α along the descent direction."""

from dataclasses import replace
from typing import NamedTuple

from univmin.base.arithmetic import between, clamp
from univmin.marking.headings import spelled
from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import Value, exactly, worked
from univmin.marking.row import Row
from univmin.marking.rule import NEW_POINT, Rule
from univmin.marking.rules.cubic import cubic_minimum
from univmin.methods.wolfe import GROWTH, MARGIN
from univmin.reading.formulas import Line

_DECREASE_MISJUDGED = "The test of sufficient decrease was misjudged."


class Trial(NamedTuple):
    """α, with φ(α) and φ′(α)."""

    alpha: Value
    value: Value
    slope: Value


class State(NamedTuple):
    origin: Trial
    # +1 if the descent direction is to the right, and −1 if to the left.
    way: int
    # The next step length.
    alpha: Value
    # Wolfe only: the best step so far, and the other end of the enclosure.
    low: Trial
    high: Trial | None = None


def start(row: Row) -> State:
    (x0,) = row.given(row.options["x0"])
    slope = row.f(x0, 1)
    origin = Trial(exactly(0), row.f(x0), worked(lambda slope: -abs(slope), slope))
    return State(origin, -1 if slope.exact_f > 0 else 1, exactly(row.options["step"]), origin)


def _read_trial(row: Row, state: State) -> tuple[Point, Trial, Value]:
    """The trial point, and the limit for sufficient decrease there."""
    x0 = row.options["x0"]
    way = state.way
    c1 = row.options["c1"]
    alpha = row.number("alpha", state.alpha, is_new=True)
    u = row.place("u", worked(lambda alpha: x0 + way * alpha, alpha))
    if row.is_list or not row.has_column("alpha"):
        alpha = worked(lambda u: way * (u - x0), u.x)
    if isinstance(line := row.problem.f, Line):
        for variable, start, rate in zip(line.surface.variables, line.through, line.direction, strict=True):
            coordinate = worked(lambda p, d, alpha: p + d * alpha, exactly(start), exactly(rate), alpha)
            row.number(_coordinate_role(variable), coordinate)
    limit = worked(lambda value, slope, alpha: value + c1 * alpha * slope, *state.origin[1:], alpha)
    limit = row.signed(row.number("limit", row.signed(limit)))
    slope = worked(lambda slope: way * slope, row.f(u, 1))
    slope = row.signed(row.number("slope", row.signed(slope)))
    row.compared = row.signed(row.f(u)), row.signed(limit)
    return u, Trial(alpha, row.f(u), slope), limit


def _try(row: Row, state: State) -> tuple[Point, Trial, bool]:
    """The trial point, and whether it gives sufficient decrease."""
    u, trial, limit = _read_trial(row, state)
    row.conditions["decrease"] = trial.value, limit
    return u, trial, row.is_less(trial.value, limit, _DECREASE_MISJUDGED)


def read_start(row: Row) -> bool:
    """A table may begin with α = 0, for the values that the conditions need."""
    if not row.has_column("alpha") or row.numbers_ahead("alpha") != [0]:
        return False
    _read_trial(row, start(row)._replace(alpha=exactly(0)))
    return True


def _coordinate_role(variable: str) -> str:
    return f"new {variable}"


def with_coordinates(rule: Rule, line: Line) -> Rule:
    """Along a line, a table may give the trial point p + α·d in one column for each variable."""
    variables = [spelled(variable) for variable in line.surface.variables]
    roles = [_coordinate_role(variable) for variable in line.surface.variables]
    names = dict(zip(roles, variables, strict=True))
    names["f(u)"] = f"f phi f(x) f({','.join(variables)})"
    # One column called x might as well be the step, unless the step has a column too.
    sign = " ".join(variables) if len(variables) > 1 else f"alpha {variables[0]}"
    return replace(rule, numbers=rule.numbers | dict.fromkeys(roles, ""), other_names={sign: names})


def _conclude(row: Row, u: Point, trial: Trial, verdict: str) -> None:
    is_accepted = verdict == "accepted"
    standing = Standing(u, u, may_stop=is_accepted, must_stop=is_accepted, step_length=trial.alpha)
    row.conclude(standing, verdict, verdict if is_accepted else "refused")


def armijo_step(row: Row, state: State) -> State:
    u, trial, is_sufficient = _try(row, state)
    _conclude(row, u, trial, "accepted" if is_sufficient else "too high")
    return state._replace(alpha=worked(lambda alpha: row.options["shrink"] * alpha, trial.alpha))


def wolfe_step(row: Row, state: State) -> State:
    u, new, is_sufficient = _try(row, state)
    low, high = state.low, state.high
    flat_enough = worked(lambda slope: row.options["c2"] * abs(slope), state.origin.slope)
    onward_slope = worked(lambda slope, alpha, low: slope * (alpha - low), new.slope, new.alpha, low.alpha)
    row.conditions["curvature"] = worked(abs, new.slope), flat_enough
    if not is_sufficient:
        verdict = "too high"
        high = new
    elif row.is_less(*row.conditions["curvature"], "The curvature condition was misjudged."):
        verdict = "accepted"
    elif row.is_less(low.value, new.value):
        verdict = "no better"
        high = new
    elif row.is_less(onward_slope, exactly(0)):
        verdict = "falling"
        low = new
    else:
        verdict = "rising"
        high = low
        low = new
    _conclude(row, u, new, verdict)
    if high is None:
        return state._replace(alpha=worked(lambda alpha: GROWTH * alpha, low.alpha), low=low)
    alpha = worked(_inside_margins, cubic_minimum(low, high), low.alpha, high.alpha)
    return state._replace(alpha=alpha, low=low, high=high)


def _inside_margins(alpha: float, low: float, high: float) -> float:
    return clamp(alpha, *sorted((between(low, high, MARGIN), between(high, low, MARGIN))))


_POINTS = {"u": f"{NEW_POINT} x x0+alphad x+alphad x+alphap x0+alpha x0-alpha"}
_NUMBERS = {
    "alpha": "t a s lambda step steplength stepsize",
    "limit": "bound rhs threshold line target armijo",
    "slope": "",
}
_SHORT_LAYOUTS = (
    "alpha u f(u) limit",
    "alpha u f(u)",
    "alpha f(u) limit",
    "u f(u)",
    "alpha f(u)",
    "u",
    "alpha",
)
ARMIJO = Rule(start, armijo_step, _POINTS, _SHORT_LAYOUTS, _NUMBERS, stops_itself=True, read_start=read_start)
WOLFE = Rule(
    start,
    wolfe_step,
    _POINTS,
    ("alpha u f(u) limit df(u)", "alpha u f(u) df(u)", "alpha f(u) slope", "u f(u) df(u)", *_SHORT_LAYOUTS),
    _NUMBERS,
    stops_itself=True,
    read_start=read_start,
)
