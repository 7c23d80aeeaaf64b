"""Each published example's printed figures beside ours, computed when asked for."""

from typing import NamedTuple

import numpy as np

from univmin.base.wording import format_number
from univmin.methods import METHODS
from univmin.methods.minimax import descent
from univmin.methods.section import PartDropped
from univmin.reading.formulas import formula
from univmin.solving.driver import solve
from univmin.solving.envelope import pose_lines
from univmin.solving.events import Status
from univmin.solving.record import Record
from univmin.teaching.fields import run_of
from univmin.teaching.texts import text_of


class Figure(NamedTuple):
    what: str
    printed: str
    ours: str
    # Why the two differ, to be shown if they do.
    reason: str = ""

    @property
    def agrees(self) -> bool:
        return self.printed == self.ours


class Example(NamedTuple):
    source: str
    problem: str
    method: str
    fields: dict[str, str]
    figures: list[Figure]


def _beside(what: str, printed: str, ours: float, reason: str = "") -> Figure:
    """Ours is given to as many decimals as were printed."""
    return Figure(what, printed, f"{ours:.{len(printed.partition('.')[2])}f}", reason)


def _preset(method: str, link: str) -> tuple[dict[str, str], Record]:
    fields = next(preset.fields for preset in text_of(method).presets if preset.link == link)
    return fields, run_of(method, fields)


def _golden() -> Example:
    fields, run = _preset("golden", "imsls-example")
    lower, upper = run.bracket or (np.nan, np.nan)
    figures = [
        _beside("x", "0.333", run.x),
        _beside("f(x)", "3.667", run.fun),
        _beside("left end of the last bracket", "0.333", lower),
        _beside("right end of the last bracket", "0.334", upper),
        _beside(
            "reductions, by the manual’s formula", "18", sum(isinstance(e, PartDropped) for e in run.events)
        ),
    ]
    return Example(
        "IMSL C library, min_uncon_golden",
        "3x² − 2x + 4 on [0, 5], tolerance 1e-3",
        "golden",
        fields,
        figures,
    )


def _brent() -> Example:
    fields, run = _preset("brent", "math77s-example-in-single-precision")
    last_bit = (
        "In single precision, the values of f within about 0.0002 of the minimizer 1/3 differ only by "
        "rounding error. Where the search ends in that stretch depends on how the computer rounds 2^x."
    )
    figures = [
        _beside(
            "MODE (3 means that the tolerance is too small to reach)",
            "3",
            3 if run.status is Status.PRECISION_LIMIT else 2,
        ),
        _beside("x", "0.33340994", run.x, last_bit),
        _beside("f(x)", "1.88988161", run.fun, last_bit),
    ]
    problem = "2^x + 2^(−2x) on [−1, 1], tolerance 1e-7, single precision"
    return Example("JPL MATH77, SFMIN (Lawson and Krogh, 1987)", problem, "brent", fields, figures)


# Table 1 of Algorithm 12: the tolerance, t, the minimum and the number of evaluations.
_TABLE_1 = {
    "f₁": [
        ("5e-2", "1.1125218082", "-0.8292540240", "6"),
        ("5e-5", "1.1099127737", "-0.9008871327", "11"),
        ("5e-8", "1.1099634867", "-0.9009157185", "14"),
    ],
    "f₂": [
        ("5e-2", "-79.9464305015", "-29.4303486917", "12"),
        ("5e-5", "-79.9999034134", "-29.4303552929", "15"),
        ("5e-8", "-79.9999676709", "-29.4303552929", "16"),
    ],
    "f₃": [
        ("5e-2", "19.9807032754", "0.0000000000", "11"),
        ("5e-5", "19.9807032754", "0.0000000000", "13"),
        ("5e-8", "19.9807032754", "0.0000000000", "13"),
    ],
}
_POWELL_LINKS = {
    "f₁": "cylkowskis-f1-decided-by-rounding",
    "f₂": "cylkowskis-f2-a-distant-minimum",
    "f₃": "cylkowskis-f3-a-staircase",
}
_ODRA_BITS = 37
_ODRA = (
    f"The paper’s computer, an Odra 1204, kept about 11 digits ({_ODRA_BITS} bits) of each number, "
    "and univmin keeps 16."
)


def _count_with_short_f(text: str, tol: str) -> int:
    def rounded(t: float) -> float:
        fraction, exponent = np.frexp(formula(text)(t))
        return float(np.ldexp(np.rint(np.ldexp(fraction, _ODRA_BITS)), exponent - _ODRA_BITS))

    return solve(METHODS["powell"], rounded, x0=0, step=1, tol=tol).nfev


def _powell(name: str) -> Example:
    fields, _ = _preset("powell", _POWELL_LINKS[name])
    figures = []
    for tol, t, minimum, count in _TABLE_1[name]:
        run = run_of("powell", {**fields, "tol": tol})
        flat = (
            " f is very flat near this minimum, so rounding changes t far more than f."
            if name == "f₂"
            else ""
        )
        fewer_bits = _count_with_short_f(fields["f"], tol)
        shorter = f"{_ODRA} With f rounded to {_ODRA_BITS} bits, univmin takes {fewer_bits}."
        figures += [
            _beside(f"t, with tolerance {tol}", t, run.x, _ODRA + flat),
            _beside(f"f(t), with tolerance {tol}", minimum, run.fun, _ODRA),
            _beside(f"evaluations, with tolerance {tol}", count, run.nfev, shorter),
        ]
    problems = {
        "f₁": "sin(50πt)/t. The π is missing in our copy of the paper, but the printed results need it",
        "f₂": "t·e^(t/80)",
        "f₃": "⌊3|t − 20|⌋",
    }
    return Example(f"Cylkowski (1970), Algorithm 12, {name}", problems[name], "powell", fields, figures)


def _cubic() -> Example:
    fields, run = _preset("cubic", "imsls-example")
    f = formula(fields["f"])
    single = run_of("cubic", {**fields, "precision": "single"})
    xs = run.x + np.linspace(-0.01, 0.01, 2001)
    as_low = xs[f.sample(xs, single=True) <= f.single(run.x)]
    steepest = np.abs(f.derivative.sample(as_low)).max()
    rounding = (
        "The manual’s program works in single precision, where rounding makes points with slopes up to "
        f"{steepest:.4f} look as low as the minimum. In single precision univmin ends on a slope of "
        f"{format_number(single.jac or 0.0, 2)}. The program also leaves its slope tolerance unset (it "
        "passes FTOL for GTOL), but rounding alone explains the difference."
    )
    figures = [
        _beside("x", "1.609", run.x),
        _beside("f(x)", "-3.047", run.fun),
        _beside("f′(x)", "-0.001", round(run.jac or 0.0, 3) + 0.0, rounding),
    ]
    return Example("IMSL Fortran library, UVMID", "e^x − 5x on [−10, 10], guess 0", "cubic", fields, figures)


def _minimax() -> Example:
    reason = (
        "The paper prints running times but not its lines, so they cannot be reproduced. Its method checks "
        "all m lines at every corner, so the time can grow as m². Shown instead is the number of corners in "
        "the worst case, where the lines are tangents of a parabola. univmin finds them all with one sort."
    )
    figures = []
    for count, seconds in ((50, 1), (100, 2), (250, 4), (500, 32)):
        slopes = np.linspace(-1, 1, count)
        corners = descent(pose_lines(slopes, -slopes * slopes / 2, -2)).nfev - 1
        figures.append(Figure(f"{count} lines", f"{seconds} s", f"{corners} corners", reason))
    fields = {"count": "500", "seed": "1", "t0": "-4"}
    return Example("Neuman (1973), Algorithm 30", "the upper envelope of m lines", "minimax", fields, figures)


def examples() -> list[Example]:
    return [_golden(), _brent(), *map(_powell, _TABLE_1), _cubic(), _minimax()]
