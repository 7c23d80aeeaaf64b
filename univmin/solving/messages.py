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
    Status.NOT_UNIMODAL: "Not unimodal",
    Status.MAX_EVALS: "Out of evaluations",
    Status.UNBOUNDED: "Unbounded",
    Status.UNDEFINED: "No answer",
    Status.STOPPED: "Stopped",
}

MESSAGES = {
    # Any method
    Reason.WITHIN_PERCENT: "The estimated relative error is within the percentage that you asked for.",
    Reason.ITERATIONS_DONE: "The method has done the {iterations} that you asked for.",
    Reason.OUT_OF_EVALUATIONS: (
        "The method used up its evaluations before it converged. To allow more, raise max_evals; to stop "
        "early on purpose, set iterations."
    ),
    Reason.INFINITE_VALUE: "f is ‹−∞|+∞› at this point, so it has no ‹minimum|maximum›.",
    Reason.NO_VALUES: (
        "f is undefined or infinite at every point tried. Choose an interval where it is defined."
    ),
    Reason.POINT_OVERFLOWED: "The next point would be larger than any number that the computer can hold.",
    Reason.INTERVAL_TOO_NARROW: "The interval is so narrow that the method has no room for its points.",
    Reason.STOPPED_BY_FUNCTION: "Your function asked to stop{message}",
    Reason.NOT_FINISHED: "The method has not finished yet.",
    # Methods that narrow a bracket
    Reason.BRACKET_WITHIN_TOL: "The bracket is no wider than the tolerance.",
    Reason.NO_NUMBER_IN_BRACKET: "The computer has no number between the two ends of the bracket.",
    Reason.NO_ROOM_FOR_POINTS: "The computer has too few numbers inside the bracket to place new points.",
    Reason.VALUES_TIED_BY_ROUNDING: (
        "The values of f now differ only by rounding error, so they cannot show which part of the bracket "
        "to keep."
    ),
    Reason.WIDENED_FOR_ROUNDING: (
        "Near the answer the values of f differ only by rounding error, so the final bracket is widened to "
        "cover those points."
    ),
    Reason.WIDENED_FOR_LEVEL: (
        "f is constant near the answer, so the final bracket is widened to cover that flat stretch."
    ),
    Reason.NOT_UNIMODAL: (
        "An interior point is ‹higher|lower› than both its neighbours, so f is not unimodal: it has more "
        "than one local ‹minimum|maximum›. Narrow the interval, or switch off strict to go on."
    ),
    Reason.FLAT_OR_NOT_UNIMODAL: (
        "An interior point is level with one neighbour and ‹above|below› the other, so f has a flat stretch"
        " or is not unimodal. Narrow the interval, or switch off strict to go on."
    ),
    Reason.GRID_DONE: "The final bracket runs between the two neighbours of the best grid point.",
    Reason.BRACKET_DOWN_TO_GAP: (
        "The bracket cannot become narrower than the gap between the two interior points. To go on, "
        "set a smaller gap."
    ),
    Reason.GAP_LOST_IN_ROUNDING: (
        "The gap is so small that rounding error chose which half to keep, so the ‹minimum|maximum› is "
        "only known to lie in {bracket}. Widen the gap."
    ),
    Reason.PLAN_DONE: "All n planned evaluations are done, and this bracket is what remains.",
    Reason.PLAN_CUT_SHORT: (
        "The limit max_evals ended the search before its plan was complete. To plan for a given number of "
        "evaluations, set n."
    ),
    # Finding a bracket
    Reason.BRACKET_FOUND: (
        "The middle one of the last three points is the ‹lowest|highest›, so the outer two bracket a "
        "‹minimum|maximum›."
    ),
    Reason.BRACKET_WITH_UNDEFINED_END: (
        "The middle one of the last three points is the ‹lowest|highest›, but f is undefined or infinite at"
        " an outer one. The ‹minimum|maximum› may be at the edge of f’s domain."
    ),
    Reason.STEP_LOST_IN_ROUNDING: (
        "The step is so small that rounding leaves the point where it was. Take a larger first step."
    ),
    Reason.NEVER_TURNED: (
        "Even very far from the start f has not begun to ‹rise|fall›, so it seems to have no "
        "‹minimum|maximum› in this direction."
    ),
    Reason.NOT_YET_TURNED: (
        "The evaluations ran out before f began to ‹rise|fall›, so it may have no ‹minimum|maximum› in this"
        " direction. Try a larger first step, or raise max_evals."
    ),
    # Methods that keep no bracket
    Reason.RAN_AWAY: "The points are moving further and further away. Start closer to the ‹minimum|maximum›.",
    Reason.WRONG_EXTREMUM: (
        "The method stopped at a ‹maximum|minimum›, not a ‹minimum|maximum›: f is ‹lower|higher› on both "
        "sides. Start somewhere else."
    ),
    Reason.STALLED: (
        "The method stalled at a point that is not a ‹minimum|maximum›: f is ‹lower|higher› just to one side."
    ),
    Reason.DRAWN_TO_WRONG_EXTREMUM: (
        "The steps have become short, but f curves ‹downward|upward› here, so they lead to a "
        "‹maximum|minimum› or an inflection point. Start somewhere else."
    ),
    # Fitting parabolas
    Reason.VERTEX_NEAR_A_POINT: (
        "The vertex of the parabola is within the tolerance of one of its three points."
    ),
    Reason.VERTEX_NEAR_MIDDLE: "The vertex of the parabola is within the tolerance of the middle point.",
    Reason.PARABOLA_LOST_IN_ROUNDING: (
        "The three values of f differ only by rounding error, so another parabola would not help."
    ),
    Reason.POINTS_IN_A_LINE: "The three points lie on a straight line, so no parabola passes through them.",
    Reason.POINT_WITHOUT_VALUE: (
        "f is undefined or infinite at one of the three points, so no parabola fits them. Try other "
        "starting points."
    ),
    Reason.POINTS_DO_NOT_BRACKET: (
        "These points do not bracket a ‹minimum|maximum›, because the middle one is not the "
        "‹lowest|highest›. Give other points, or find a bracket first."
    ),
    Reason.END_IS_BEST: "The ‹lowest|highest› point found is at an end of the interval.",
    Reason.BRACKET_WITHIN_DELTA: (
        "Both ends of the bracket are within 2δ of the best point, where δ is the shortest step allowed."
    ),
    Reason.BRACKET_AT_ROUNDING_LIMIT: "The bracket is as narrow as rounding error allows.",
    Reason.THREE_EQUAL_VALUES: (
        "f has the same value at all three points, so there is no direction to follow."
    ),
    Reason.REAR_POINT_IS_BEST: (
        "The rear point t₁ is the ‹lowest|highest› of the three, so the method goes no further."
    ),
    Reason.VERTEX_NOT_AHEAD: (
        "The vertex is behind the rear point t₁ or within the tolerance of it, so the method stops at the "
        "middle point t₂."
    ),
    Reason.NEXT_NEAR_FRONT: "The next point would be within the tolerance of the front point t₃.",
    Reason.POINTS_COINCIDE: "Two of the three points are so close that the computer cannot tell them apart.",
    Reason.STILL_FALLING: (
        "f is still ‹falling|rising› very far from the start, so it seems to have no ‹minimum|maximum›."
    ),
    # Using derivatives
    Reason.FALLS_TOWARDS_END: (
        "f ‹falls|rises› towards this end of the interval, so the end is a local ‹minimum|maximum›."
    ),
    Reason.SLOPE_ZERO_AT_MIDPOINT: "The slope f′ is exactly zero at the midpoint.",
    Reason.NO_SLOPE_AT_MIDPOINT: (
        "f′ is undefined at the midpoint, so the method cannot choose which half to keep."
    ),
    Reason.STEP_WITHIN_TOL: "The next step would be no longer than the tolerance.",
    Reason.STEPS_DOWN_TO_ROUNDING: "The steps have become as small as the rounding error.",
    Reason.NO_DERIVATIVES: (
        "f′ or f″ is undefined or infinite at the newest point, so no step can be computed."
    ),
    Reason.ZERO_CURVATURE: (
        "f″ is zero at the newest point, so the step −f′/f″ would divide by zero. Start somewhere else."
    ),
    Reason.STEPPED_OUT_OF_DOMAIN: (
        "f is undefined or infinite at the newest point. Start closer to the ‹minimum|maximum›."
    ),
    Reason.STEP_SHORT_BUT_SLOPED: (
        "The step is short only because f″ is very large, and not because f′ is near zero. Start closer to "
        "the ‹minimum|maximum›."
    ),
    Reason.RAN_ONTO_A_LEVEL: (
        "The points ran off to where f is so flat that its slope rounds to zero. Start closer to the "
        "‹minimum|maximum›."
    ),
    Reason.CONVERGED_ON_WRONG_EXTREMUM: (
        "The method converged to a ‹maximum|minimum›, where f′ is zero just as it is at a "
        "‹minimum|maximum›. Start somewhere else."
    ),
    Reason.CURVES_THE_WRONG_WAY: (
        "The method stopped where f″ is ‹negative|positive›, so this is a ‹maximum|minimum› or an "
        "inflection point. Start somewhere else."
    ),
    Reason.NO_SLOPE_AT_A_POINT: (
        "f′ is undefined or infinite at one of the two points, so no secant line can be drawn."
    ),
    Reason.EQUAL_SLOPES: "f′ is the same at both points, so the secant line through them never crosses zero.",
    Reason.SLOPE_WITHIN_GTOL: "The slope f′ is zero, to within the slope tolerance.",
    Reason.BRACKET_WITHIN_RELATIVE_TOL: (
        "The bracket is no wider than the tolerance times max({unit:3}, |x|)."
    ),
    Reason.NO_SLOPE_AT_BEST: "f′ is undefined at the best point, so the method cannot tell which way to go.",
    Reason.SINGLE_POINT: "The interval is a single point, so that point is the answer.",
    Reason.WIDENED_BY_SLOPES: (
        "Near the answer the values of f differ only by rounding error, so the final bracket is widened by "
        "following the sign of f′."
    ),
    # Line searches
    Reason.SUFFICIENT_DECREASE: (
        "This step length gives sufficient ‹decrease|increase›, so it is accepted. A line search does not "
        "need to reach the ‹minimum|maximum›."
    ),
    Reason.WOLFE_CONDITIONS: (
        "This step length gives sufficient ‹decrease|increase› and meets the curvature condition, so it is "
        "accepted. A line search does not need to reach the ‹minimum|maximum›."
    ),
    Reason.ZERO_SLOPE_AT_START: (
        "f′ is zero at x₀, so there is no ‹descent|ascent› direction. Start somewhere else."
    ),
    Reason.NO_SLOPE_AT_START: (
        "f or f′ is undefined or infinite at x₀, so there is no ‹descent|ascent› direction. Start somewhere"
        " else."
    ),
    Reason.UPHILL_DIRECTION: (
        "The direction d points ‹uphill|downhill›: the slope φ′(0) = ∇f·d is ‹positive|negative›, so d is "
        "not ‹a descent|an ascent› direction. Try −d."
    ),
    Reason.LEVEL_DIRECTION: (
        "The slope φ′(0) = ∇f·d is zero, so d is not ‹a descent|an ascent› direction. Choose another "
        "direction or another point."
    ),
    Reason.NO_ACCEPTABLE_STEP: (
        "The step lengths left to try are lost in rounding error, and none was acceptable. x₀ may already "
        "be a ‹minimum|maximum›, f may have a corner, or f′ may be wrong."
    ),
    Reason.STILL_STEEP: (
        "f is still ‹falling|rising› steeply very far from the start, so no step length met the curvature "
        "condition."
    ),
    # Global search
    Reason.GLOBAL_PROVED: (
        "If f is nowhere steeper than L, no value in the interval is more than {gap:3} ‹below|above› the "
        "best one found."
    ),
    Reason.GLOBAL_IF_ESTIMATE_HOLDS: (
        "If f is nowhere steeper than L, no value in the interval is more than {gap:3} ‹below|above› the "
        "best one found. L is only an estimate, so this is no proof."
    ),
    Reason.SLOPE_BOUND_TOO_SMALL: (
        "L = {lipschitz} is too small: between two of the points f has a slope of size {slope}. Choose a "
        "larger slope bound L."
    ),
    Reason.NO_SLOPE_BOUND: (
        "f is undefined or infinite at one of the points, so no L can bound its slope. Choose an interval "
        "that leaves this point out."
    ),
    Reason.PROOF_CUT_SHORT: "The proof is unfinished.",
    # Lines
    Reason.LOWEST_CORNER: "A falling line meets a rising line here, so F ‹rises|falls› in both directions.",
    Reason.LEVEL_TOP_LINE: (
        "The envelope is horizontal here, so every t along this stretch is a ‹minimizer|maximizer›."
    ),
    Reason.FALLS_FOR_EVER: (
        "No other line crosses the ‹highest|lowest› one ahead, so F ‹falls|rises› without limit."
    ),
    Reason.ENVELOPE_AT_BOUND: "F ‹falls|rises› towards this bound, and t may not go beyond it.",
    Reason.GAME_SOLVED: (
        "The value of the game is {value}. The row player plays {rows}; the column player plays {columns}."
    ),
    Reason.CORNER_OVERFLOWED: "The next corner lies beyond the largest number that the computer can hold.",
    # Runs made by or for SciPy and other optimizers
    Reason.RECORDING_ENDED: (
        "The recording ends here. It does not show why the optimizer stopped, so the answer is the best "
        "point seen."
    ),
    Reason.NO_BRACKET_FOUND: (
        "SciPy found no valid bracket (a point with a ‹higher|lower› value on each side), so the answer is "
        "the best point seen. Give bounds, or start from other points."
    ),
    Reason.BRACKET_SEARCH_STOPPED: "Your function asked to stop during the search for a bracket.",
    Reason.GIVEN_POINT_IS_BETTER: (
        "The method stopped at {ended}, but f is ‹lower|higher› at {given}, a point of the bracket that it "
        "was given. That point is the answer."
    ),
}

ADDITIONS = {
    Qualifier.SHORT_OF_TOL: "The tolerance is too small to reach.",
    Qualifier.OUTSIDE_INTERVAL: "The answer lies outside the interval.",
    Qualifier.LAST_ITERATION: "This completes the {iterations} that you asked for.",
    Qualifier.BRACKET_WIDENED: (
        "The final bracket is widened to cover the points where f looks just as ‹low|high›."
    ),
    Qualifier.AIMED_AT_WRONG_EXTREMUM: (
        "Its last step was aimed at a ‹maximum|minimum›, because f curves ‹downward|upward› there."
    ),
    Qualifier.NO_BRACKET_YET: "It has not found a bracket yet, so it needs more iterations.",
    Qualifier.NO_STEP_YET: "It has not accepted a step length yet, so it needs more iterations.",
    Qualifier.PROVED_SO_FAR: (
        "The gap is {gap:3}: if f is nowhere steeper than L, the global ‹minimum|maximum› is at most that "
        "far ‹below|above› the best value, and lies in {bracket}."
    ),
    Qualifier.TO_FINISH_THE_PROOF: "To finish, set tol to {gap:3}.",
    Qualifier.OR_MORE_ITERATIONS: "Or raise iterations.",
    Qualifier.OR_MORE_EVALUATIONS: "Or raise max_evals ({enough} is enough).",
    Qualifier.OR_MORE_THAN_A_PAGE_ALLOWS: "Or, outside the app, raise max_evals ({enough} is enough).",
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
    for qualifier in ending.qualifiers:
        message += f" {ADDITIONS[qualifier]}"
    if ending.details:
        message = _Details().format(message, **ending.details)
    line, status, why, x, fun, bracket, points, _, _ = ending
    return _finished((line, status, message, x, fun, bracket, points, why))
