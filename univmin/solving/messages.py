"""The words in which a run ends. No code reads them back, so they can change freely.

‹lower|higher› gives the word for minimizing and the word for maximizing. {gap:3} is a detail of the
ending, here a number to 3 digits. A message is shown in large type: keep it to one or two short sentences.
"""

from string import Formatter
from typing import Any

from univmin.base.wording import format_number
from univmin.solving.events import Ending, Finished, Status, quick
from univmin.solving.reasons import Qualifier, Reason

_HEADINGS = {
    Status.CONVERGED: "Converged",
    Status.COMPLETED: "Completed",
    Status.AT_LOWER_BOUND: "At the lower bound",
    Status.AT_UPPER_BOUND: "At the upper bound",
    Status.PRECISION_LIMIT: "Limit of precision",
    Status.NOT_UNIMODAL: "Met a ‹hump|dip›",
    Status.MAX_EVALS: "Out of evaluations",
    Status.UNBOUNDED: "Unbounded",
    Status.UNDEFINED: "No answer",
    Status.STOPPED: "Stopped",
}

MESSAGES = {
    # Any method
    Reason.WITHIN_PERCENT: "The estimated relative error is within the per cent asked for.",
    Reason.ITERATIONS_DONE: "It has done the {iterations} asked for.",
    Reason.OUT_OF_EVALUATIONS: (
        "The budget ran out before the method converged. If the points were still closing in, raise "
        "max_evals. To stop on purpose, set iterations."
    ),
    Reason.INFINITE_VALUE: "f is ‹−∞|+∞› here, so it has no ‹minimum|maximum›.",
    Reason.NO_VALUES: (
        "f is undefined or infinite wherever it was evaluated. Choose an interval where it has values."
    ),
    Reason.POINT_OVERFLOWED: "The next point lies beyond the largest number the machine holds.",
    Reason.INTERVAL_TOO_NARROW: "The interval is too narrow to hold its points.",
    Reason.STOPPED_BY_FUNCTION: "The function stopped the run{message}",
    Reason.NOT_FINISHED: "The run has not finished yet.",
    # Methods that narrow a bracket
    Reason.BRACKET_WITHIN_TOL: "The bracket is no wider than tol.",
    Reason.NO_NUMBER_IN_BRACKET: "The machine has no number inside the bracket.",
    Reason.NO_ROOM_FOR_POINTS: "The machine has no more numbers between the points.",
    Reason.VALUES_TIED_BY_ROUNDING: (
        "The values now differ only by rounding, so they cannot show which part to keep."
    ),
    Reason.WIDENED_FOR_ROUNDING: (
        "Around x the values of f differ only by rounding, so the ‹minimum|maximum› may lie anywhere in a "
        "bracket wider than the last one."
    ),
    Reason.WIDENED_FOR_LEVEL: (
        "f is level around x, so the ‹minimum|maximum› may lie anywhere in a bracket wider than the last one."
    ),
    Reason.NOT_UNIMODAL: (
        "A probe is ‹higher|lower› than both of its neighbours, so f is not a single ‹valley|hill› here. "
        "Narrow the interval, or switch off strict to go on."
    ),
    Reason.FLAT_OR_NOT_UNIMODAL: (
        "A probe is level with one neighbour and ‹above|below› the other, so f has a flat stretch or a "
        "‹hump|dip› here. Narrow the interval, or switch off strict to go on."
    ),
    Reason.GRID_DONE: "The bracket is the best point’s two neighbours.",
    Reason.BRACKET_DOWN_TO_GAP: "The bracket cannot get narrower than the gap.",
    Reason.GAP_LOST_IN_ROUNDING: (
        "f could not tell the two probes apart, so rounding chose the half to keep. Widen the gap."
    ),
    Reason.PLAN_DONE: "The bracket is as the n evaluations leave it.",
    Reason.PLAN_CUT_SHORT: (
        "The budget ran out before the method converged. The plan follows from tol, not from max_evals: to "
        "plan for a number of evaluations, set n."
    ),
    # Finding a bracket
    Reason.BRACKET_FOUND: (
        "The middle of the last three points is the best, so the outer two bracket a ‹minimum|maximum›."
    ),
    Reason.BRACKET_WITH_UNDEFINED_END: (
        "The middle of the last three points is the best. But f has no finite value at an end of the "
        "bracket, so the best of f may be where its values cease."
    ),
    Reason.STEP_LOST_IN_ROUNDING: "The step is lost in the rounding of x. Take a larger one.",
    Reason.NEVER_TURNED: (
        "f has not ‹risen|fallen› a vast way from the start, so it seems to have no ‹minimum|maximum› that "
        "way."
    ),
    Reason.NOT_YET_TURNED: (
        "The budget ran out before the method converged. f has not yet turned, and may have no "
        "‹minimum|maximum› that way. Try a larger step or budget."
    ),
    # Methods that keep no bracket
    Reason.RAN_AWAY: "The points have run away without limit. Start closer to the ‹minimum|maximum›.",
    Reason.WRONG_EXTREMUM: (
        "The method stopped at a ‹maximum|minimum›: f is ‹lower|higher› on both sides. Start elsewhere."
    ),
    Reason.STALLED: (
        "The method stalled where there is no ‹minimum|maximum›: f is ‹lower|higher› to one side."
    ),
    # Fitting parabolas
    Reason.VERTEX_NEAR_A_POINT: "The vertex is within tol of one of the points.",
    Reason.VERTEX_NEAR_MIDDLE: "The vertex is within tol of the middle point.",
    Reason.PARABOLA_LOST_IN_ROUNDING: (
        "The three values differ only by rounding, so a parabola through them means nothing."
    ),
    Reason.POINTS_IN_A_LINE: "The three points lie on a straight line, so there is no vertex to go to.",
    Reason.POINT_WITHOUT_VALUE: "f has no finite value at one of the three points, so no parabola fits.",
    Reason.POINTS_DO_NOT_BRACKET: (
        "These points do not bracket a ‹minimum|maximum›: the middle one must be the ‹lowest|highest›. Give"
        " other points, or find some with the method bracket."
    ),
    Reason.END_IS_BEST: "The ‹lowest|highest› point found is an end of the interval.",
    Reason.BRACKET_WITHIN_DELTA: "Both ends of the bracket are within 2δ of x.",
    Reason.BRACKET_AT_ROUNDING_LIMIT: (
        "The bracket is as narrow as rounding allows, but still wider than 3·tol."
    ),
    Reason.THREE_EQUAL_VALUES: "f has the same value at all three nodes.",
    Reason.REAR_POINT_IS_BEST: "The rear node t₁ is the ‹lowest|highest›, so nothing is gained ahead.",
    Reason.VERTEX_NOT_AHEAD: "The vertex is not even tol ahead of t₁, so the method settles for t₂.",
    Reason.NEXT_NEAR_FRONT: "The next point is within tol of the node t₃.",
    Reason.POINTS_COINCIDE: "Two nodes are the same machine number.",
    Reason.STILL_FALLING: (
        "f is still ‹falling|rising› a vast way from the start, so it seems to have no ‹minimum|maximum›."
    ),
    # Using derivatives
    Reason.FALLS_TOWARDS_END: (
        "f ‹falls|rises› towards this end of the interval, so the ‹minimum|maximum› is here or beyond it."
    ),
    Reason.SLOPE_ZERO_AT_MIDPOINT: "The slope at the midpoint is exactly zero.",
    Reason.NO_SLOPE_AT_MIDPOINT: "f′ is undefined at the midpoint, so neither half can be chosen.",
    Reason.STEP_WITHIN_TOL: "The next step would be no longer than tol.",
    Reason.STEPS_DOWN_TO_ROUNDING: "The steps are down to rounding.",
    Reason.NO_DERIVATIVES: "f′ or f″ has no finite value here.",
    Reason.ZERO_CURVATURE: "f″ is zero here, so the model is a straight line and has no vertex.",
    Reason.STEPPED_OUT_OF_DOMAIN: (
        "The step landed where f has no finite value. Start closer to the ‹minimum|maximum›."
    ),
    Reason.STEP_SHORT_BUT_SLOPED: (
        "The step is short only because f″ is so large: f′ is not zero here. Start closer to the "
        "‹minimum|maximum›."
    ),
    Reason.RAN_ONTO_A_LEVEL: (
        "The points ran off to where f is too flat for the machine to show a slope. Start closer to the "
        "‹minimum|maximum›."
    ),
    Reason.CONVERGED_ON_WRONG_EXTREMUM: (
        "The method converged on a ‹maximum|minimum›: f′ vanishes there too. Start elsewhere."
    ),
    Reason.CURVES_THE_WRONG_WAY: (
        "The method stopped where f levels off and curves ‹downward|upward›: a ‹maximum|minimum› or an "
        "inflection. Start elsewhere."
    ),
    Reason.NO_SLOPE_AT_A_POINT: "f′ has no finite value at one of the two points.",
    Reason.EQUAL_SLOPES: "The two slopes are equal, so their chord never crosses zero.",
    Reason.SLOPE_WITHIN_GTOL: "The slope is within gtol of zero.",
    Reason.BRACKET_WITHIN_RELATIVE_TOL: "The bracket is no wider than tol·max({unit:3}, |x|).",
    Reason.NO_SLOPE_AT_BEST: "f′ is undefined at the best point, so there is no direction to follow.",
    Reason.SINGLE_POINT: "The interval is a single point.",
    Reason.WIDENED_BY_SLOPES: (
        "Around x the values of f differ only by rounding, and f′ shows the ‹minimum|maximum› to lie in a "
        "bracket wider than the last one."
    ),
    # Line searches
    Reason.SUFFICIENT_DECREASE: (
        "This step gives sufficient decrease. That is all that was sought: it need not reach a "
        "‹minimum|maximum›."
    ),
    Reason.WOLFE_CONDITIONS: (
        "This step meets both conditions. That is all that was sought: it need not reach a ‹minimum|maximum›."
    ),
    Reason.ZERO_SLOPE_AT_START: (
        "f′ is zero at x₀, so there is no ‹downhill|uphill› direction. Start elsewhere."
    ),
    Reason.NO_SLOPE_AT_START: (
        "f or f′ has no finite value at x₀, so there is no ‹downhill|uphill› direction. Start elsewhere."
    ),
    Reason.NO_ACCEPTABLE_STEP: (
        "The steps are down to rounding, and none is acceptable. x₀ may be as good as f can show, or f′ may"
        " not be the slope of f."
    ),
    Reason.STILL_STEEP: (
        "f is still ‹falling|rising› steeply a vast way from the start, so no step is acceptable."
    ),
    # Global search
    Reason.GLOBAL_PROVED: (
        "No value of f in the interval is more than {gap:3} ‹below|above› the best, provided that f is "
        "nowhere steeper than L."
    ),
    Reason.GLOBAL_IF_ESTIMATE_HOLDS: (
        "No value of f in the interval is more than {gap:3} ‹below|above› the best, if L is large enough. L"
        " was only estimated from samples, so this is no proof."
    ),
    Reason.SLOPE_BOUND_TOO_SMALL: (
        "L = {lipschitz} is too small: between two of the points f has a slope of size {slope}. So the "
        "sawtooth proves nothing. Raise lipschitz."
    ),
    Reason.NO_SLOPE_BOUND: (
        "f has no finite value at one of the points, so no L bounds its slope. Choose an interval without it."
    ),
    # Lines
    Reason.LOWEST_CORNER: "The slopes of the lines that meet here enclose zero, so both ways lead up.",
    Reason.LEVEL_TOP_LINE: "The top line is level here, so every t along it is a minimizer.",
    Reason.FALLS_FOR_EVER: "No line crosses the top line downhill, so the envelope falls for ever.",
    Reason.CORNER_OVERFLOWED: "The next corner lies beyond the largest number the machine holds.",
    # Runs made by or for SciPy and other optimizers
    Reason.RECORDING_ENDED: (
        "The recording ends here. It cannot know the optimizer’s verdict, so x is the best point seen."
    ),
    Reason.NO_BRACKET_FOUND: (
        "SciPy’s search found no valid bracket: no point with a ‹higher|lower› value on each side. x is the"
        " best point seen. Give bounds, or start from other points."
    ),
    Reason.BRACKET_SEARCH_STOPPED: "The function stopped the search for a bracket.",
    Reason.GIVEN_POINT_IS_BETTER: "The method ended at {ended}, but f is ‹lower|higher› at {given}.",
}

ADDITIONS = {
    Qualifier.SHORT_OF_TOL: "So tol is too small to reach.",
    Qualifier.OUTSIDE_INTERVAL: "The answer lies outside the interval.",
    Qualifier.LAST_ITERATION: "It has done the {iterations} asked for.",
    Qualifier.BRACKET_WIDENED: "The bracket is widened.",
}

_finished = quick(Finished)


class _Details(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return value
        return format_number(float(value), int(format_spec or 4))


def heading(end: Finished) -> str:
    """`unbounded` can be said of f or of the points, which is not the same."""
    return "Diverged" if end.why is Reason.RAN_AWAY else _HEADINGS[end.status]


def worded(ending: Ending) -> Finished:
    """The last event of a run."""
    message = MESSAGES[ending.reason]
    if ending.short_of_tol:
        message += f" {ADDITIONS[Qualifier.SHORT_OF_TOL]}"
    for qualifier in ending.qualifiers:
        message += f" {ADDITIONS[qualifier]}"
    if ending.details:
        message = _Details().format(message, **ending.details)
    line, status, why, x, fun, bracket, points, _, _ = ending
    return _finished((line, status, message, x, fun, bracket, points, why))
