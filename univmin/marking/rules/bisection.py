"""Bisection on f′: the sign of the slope at the midpoint says which half to keep."""

import operator

from univmin.marking.paths import Point, Standing
from univmin.marking.rounding import exactly, middle, worked
from univmin.marking.row import Row
from univmin.marking.rule import ENDS, PAIRS_OF_ENDS, Rule
from univmin.marking.slips import WRONG_SIDE, ZERO_OF_F

State = tuple[Point, Point]


def start(row: Row) -> State:
    a, b = row.given(*row.bounds)
    return a, b


def step(row: Row, state: State) -> State:
    a, b = row.carry_all("ab", state)
    m = row.place("m", middle(a.x, b.x))
    slope = row.f(m, 1)
    zero = exactly(0)
    row.compared = row.signed(slope), zero
    row.number("product", worked(operator.mul, row.f(a, 1), slope))
    shows_only_f = row.has_column("f(m)") and not row.has_column("df(m)")
    if shows_only_f and row.f(m).written * slope.written < 0:
        falls = (slope.written < 0) != row.slips_into(ZERO_OF_F, "The wrong half was kept.")
    else:
        falls = row.is_less(slope, zero, WRONG_SIDE, of_f=True)
    if falls:
        side = "right"
        a = m
    else:
        side = "left"
        b = m
    may_stop = row.is_within_tolerance(a.x, b.x) or slope.exact_f == 0
    row.conclude(Standing(m, m, (a.x, b.x), may_stop), side)
    return a, b


BISECTION = Rule(
    start,
    step,
    {**ENDS, "m": "c x xm xc xr z p lambda mid middle midpoint (a+b)/2"},
    layouts=(
        "a b m df(m)",
        "a m b df(m)",
        "a b m f(m) df(m)",
        "a b m df(a) df(b) df(m)",
        "a b df(a) df(b) m df(m)",
        "a df(a) b df(b) m df(m)",
        "a m b df(a) df(m) df(b)",
        "a b m",
        "a m b",
        "a b",
        "m df(m)",
        "m",
    ),
    numbers={"product": "df(a)*df(m) df(a)df(m) df(m)*df(a)"},
    other_names={**PAIRS_OF_ENDS, "xl xr xm": {"b": "xr"}, "x1 x2": {"a": "x1", "b": "x2"}},
)
