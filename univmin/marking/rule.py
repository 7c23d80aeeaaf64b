"""What the marker must know of a method."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

# The names that books give to the ends of a bracket.
ENDS = {
    "a": "xl xa lower low lo left lb alower xlow xlower lowerbound leftend",
    "b": "xu xb xr upper high hi up right ub xhigh xupper upperbound rightend",
}
PAIRS_OF_ENDS = {"l u": {"a": "l", "b": "u"}, "l r": {"a": "l", "b": "r"}}
NEW_POINT = "xnew xnext new next newx nextx x* xopt xbar xhat"
BEST_POINT = "xbest bestx x* xopt xmin"
# A table with one point in each row may call the new one x.
X_IS_NEW = {"x": "u", "f(x)": "f(u)"}


@dataclass(frozen=True)
class Rule:
    # start(row) gives the state before the first iteration, and step(row, state) the state after one more.
    start: Callable[[Any], Any]
    step: Callable[[Any, Any], Any]
    # The roles of its points, each with its other names as `headings.spelled` writes them.
    points: dict[str, str]
    # The usual orders of the columns, the commonest first. A counter and a width need no mention.
    layouts: tuple[str, ...]
    # The roles of its other quantities, with their names.
    numbers: dict[str, str] = field(default_factory=dict)
    # Names that mean something else in a header that has all the names in the key.
    other_names: dict[str, dict[str, str]] = field(default_factory=dict)
    # The other roles that some books mean by these headings, if a table has all of them and none of those.
    other_roles: dict[str, str] = field(default_factory=dict)
    # Whether only its own stopping rule says when it is finished, since a variant may take more rows.
    stops_itself: bool = False
    # read_start(row) marks a first row that only shows the start, and says whether it was one.
    read_start: Callable[[Any], bool] | None = None
