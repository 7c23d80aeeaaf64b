"""Why a run ended. Code decides by these, and `messages.py` puts them into words."""

from enum import StrEnum, auto


class Reason(StrEnum):
    """The values are saved with a run, so a name stays once it is released."""

    # Any method
    WITHIN_PERCENT = auto()
    ITERATIONS_DONE = auto()
    OUT_OF_EVALUATIONS = auto()
    INFINITE_VALUE = auto()
    NO_VALUES = auto()
    POINT_OVERFLOWED = auto()
    INTERVAL_TOO_NARROW = auto()
    STOPPED_BY_FUNCTION = auto()
    NOT_FINISHED = auto()
    # Methods that narrow a bracket
    BRACKET_WITHIN_TOL = auto()
    NO_NUMBER_IN_BRACKET = auto()
    NO_ROOM_FOR_POINTS = auto()
    VALUES_TIED_BY_ROUNDING = auto()
    WIDENED_FOR_ROUNDING = auto()
    WIDENED_FOR_LEVEL = auto()
    NOT_UNIMODAL = auto()
    FLAT_OR_NOT_UNIMODAL = auto()
    GRID_DONE = auto()
    BRACKET_DOWN_TO_GAP = auto()
    GAP_LOST_IN_ROUNDING = auto()
    PLAN_DONE = auto()
    PLAN_CUT_SHORT = auto()
    # Finding a bracket
    BRACKET_FOUND = auto()
    BRACKET_WITH_UNDEFINED_END = auto()
    STEP_LOST_IN_ROUNDING = auto()
    NEVER_TURNED = auto()
    NOT_YET_TURNED = auto()
    # Methods that keep no bracket
    RAN_AWAY = auto()
    WRONG_EXTREMUM = auto()
    STALLED = auto()
    DRAWN_TO_WRONG_EXTREMUM = auto()
    # Fitting parabolas
    VERTEX_NEAR_A_POINT = auto()
    VERTEX_NEAR_MIDDLE = auto()
    PARABOLA_LOST_IN_ROUNDING = auto()
    POINTS_IN_A_LINE = auto()
    POINT_WITHOUT_VALUE = auto()
    POINTS_DO_NOT_BRACKET = auto()
    END_IS_BEST = auto()
    BRACKET_WITHIN_DELTA = auto()
    BRACKET_AT_ROUNDING_LIMIT = auto()
    THREE_EQUAL_VALUES = auto()
    REAR_POINT_IS_BEST = auto()
    VERTEX_NOT_AHEAD = auto()
    NEXT_NEAR_FRONT = auto()
    POINTS_COINCIDE = auto()
    STILL_FALLING = auto()
    # Using derivatives
    FALLS_TOWARDS_END = auto()
    SLOPE_ZERO_AT_MIDPOINT = auto()
    NO_SLOPE_AT_MIDPOINT = auto()
    STEP_WITHIN_TOL = auto()
    STEPS_DOWN_TO_ROUNDING = auto()
    NO_DERIVATIVES = auto()
    ZERO_CURVATURE = auto()
    STEPPED_OUT_OF_DOMAIN = auto()
    STEP_SHORT_BUT_SLOPED = auto()
    RAN_ONTO_A_LEVEL = auto()
    CONVERGED_ON_WRONG_EXTREMUM = auto()
    CURVES_THE_WRONG_WAY = auto()
    NO_SLOPE_AT_A_POINT = auto()
    EQUAL_SLOPES = auto()
    SLOPE_WITHIN_GTOL = auto()
    BRACKET_WITHIN_RELATIVE_TOL = auto()
    NO_SLOPE_AT_BEST = auto()
    SINGLE_POINT = auto()
    WIDENED_BY_SLOPES = auto()
    # Line searches
    SUFFICIENT_DECREASE = auto()
    WOLFE_CONDITIONS = auto()
    ZERO_SLOPE_AT_START = auto()
    NO_SLOPE_AT_START = auto()
    UPHILL_DIRECTION = auto()
    LEVEL_DIRECTION = auto()
    NO_ACCEPTABLE_STEP = auto()
    STILL_STEEP = auto()
    # Global search
    GLOBAL_PROVED = auto()
    GLOBAL_IF_ESTIMATE_HOLDS = auto()
    SLOPE_BOUND_TOO_SMALL = auto()
    NO_SLOPE_BOUND = auto()
    PROOF_CUT_SHORT = auto()
    # Lines
    LOWEST_CORNER = auto()
    LEVEL_TOP_LINE = auto()
    FALLS_FOR_EVER = auto()
    CORNER_OVERFLOWED = auto()
    ENVELOPE_AT_BOUND = auto()
    GAME_SOLVED = auto()
    # Runs made by or for SciPy and other optimizers
    RECORDING_ENDED = auto()
    NO_BRACKET_FOUND = auto()
    BRACKET_SEARCH_STOPPED = auto()
    GIVEN_POINT_IS_BETTER = auto()


class Qualifier(StrEnum):
    """What can be true of an ending besides its reason."""

    SHORT_OF_TOL = auto()
    OUTSIDE_INTERVAL = auto()
    LAST_ITERATION = auto()
    BRACKET_WIDENED = auto()
    AIMED_AT_WRONG_EXTREMUM = auto()
    NO_BRACKET_YET = auto()
    NO_STEP_YET = auto()
    PROVED_SO_FAR = auto()
    TO_FINISH_THE_PROOF = auto()
    OR_MORE_ITERATIONS = auto()
    OR_MORE_EVALUATIONS = auto()
    OR_MORE_THAN_A_PAGE_ALLOWS = auto()


# With these, the run was stopped from outside, so the method had no chance to judge its answer.
IMPOSED = frozenset(
    {
        Reason.WITHIN_PERCENT,
        Reason.ITERATIONS_DONE,
        Reason.OUT_OF_EVALUATIONS,
        Reason.PLAN_CUT_SHORT,
        Reason.NOT_YET_TURNED,
        Reason.STOPPED_BY_FUNCTION,
    }
)

# The option whose test gives each reason.
DECIDING_OPTION: dict[Reason | None, str] = {
    Reason.WITHIN_PERCENT: "percent",
    Reason.DRAWN_TO_WRONG_EXTREMUM: "percent",
    Reason.ITERATIONS_DONE: "iterations",
    Reason.PLAN_DONE: "n",
    Reason.BRACKET_DOWN_TO_GAP: "gap",
    Reason.SLOPE_WITHIN_GTOL: "gtol",
    Reason.BRACKET_WITHIN_TOL: "tol",
    Reason.GRID_DONE: "tol",
    Reason.VERTEX_NEAR_A_POINT: "tol",
    Reason.VERTEX_NEAR_MIDDLE: "tol",
    Reason.BRACKET_WITHIN_DELTA: "tol",
    Reason.NEXT_NEAR_FRONT: "tol",
    Reason.STEP_WITHIN_TOL: "tol",
    Reason.BRACKET_WITHIN_RELATIVE_TOL: "tol",
    Reason.GLOBAL_PROVED: "tol",
    Reason.GLOBAL_IF_ESTIMATE_HOLDS: "tol",
}

# With the status `precision_limit`, these mean that rounding kept the run from reaching tol.
LIMITS_ON_TOL = frozenset(
    {
        Reason.INTERVAL_TOO_NARROW,
        Reason.NO_NUMBER_IN_BRACKET,
        Reason.NO_ROOM_FOR_POINTS,
        Reason.VALUES_TIED_BY_ROUNDING,
        Reason.WIDENED_FOR_ROUNDING,
        Reason.WIDENED_FOR_LEVEL,
        Reason.BRACKET_DOWN_TO_GAP,
        Reason.PARABOLA_LOST_IN_ROUNDING,
        Reason.BRACKET_AT_ROUNDING_LIMIT,
        Reason.POINTS_COINCIDE,
        Reason.STEPS_DOWN_TO_ROUNDING,
        Reason.WIDENED_BY_SLOPES,
        Reason.GLOBAL_PROVED,
        Reason.GLOBAL_IF_ESTIMATE_HOLDS,
    }
)
