"""Lines that are x·t − y and its negative by turns are the errors of fitting y = t·x to some data."""

from univmin.solving.envelope import Envelope
from univmin.solving.events import Point
from univmin.teaching.contract import Title, View
from univmin.teaching.marks import Dot, Mark, Path, Polynomial
from univmin.teaching.pictures.views import data_view
from univmin.teaching.spans import hull, padded

MOST_POINTS = 60
# Errors that agree to this share are both the largest.
TIED = 1e-9
_EPS = 1e-16


def data_fitted(envelope: Envelope) -> list[Point]:
    """Empty if the lines are not of that form."""
    slopes = envelope.slopes
    intercepts = envelope.intercepts
    if len(slopes) % 2 or not 2 <= len(slopes) // 2 <= MOST_POINTS:
        return []
    if (slopes[::2] != -slopes[1::2]).any() or (intercepts[::2] != -intercepts[1::2]).any():
        return []
    pairs = zip(slopes[::2].tolist(), intercepts[::2].tolist(), strict=True)
    return [(abs(slope), -intercept if slope >= 0 else intercept) for slope, intercept in pairs]


def fit_view(data: list[Point], start: float, end: float) -> View:
    """It holds the data, and the fit for every t from start to end."""
    xs = hull([0.0, *(x for x, _ in data)])
    ys = hull([0.0, start * xs[1], end * xs[1], *(y for _, y in data)])
    return data_view(Title("the data", "x", "y"), padded(xs, _EPS), padded(ys, _EPS, 0.15))


def fit_marks(data: list[Point], t: float) -> list[Mark]:
    if not data:
        return []
    largest = max(abs(t * x - y) for x, y in data)
    marks: list[Mark] = []
    note = "largest error"
    for x, y in data:
        if largest > 0 and abs(t * x - y) >= largest * (1 - TIED):
            marks.append(Path("miss", (x, x), (y, t * x), note, "data"))
            note = ""
        else:
            marks.append(Path("leader", (x, x), (y, t * x), pane="data"))
        marks.append(Dot("point", x, y, pane="data"))
    return [*marks, Polynomial("fit", 0.0, 1.0, (0.0, t), "y = t·x", pane="data")]
