"""The ways in which a run can mislead. Each function says whether a trial does so."""

import re

import numpy as np

from univmin import formula, review
from univmin.methods import LOCAL, METHODS


def _holds(bracket, x):
    return bracket[0] - 1e-15 <= x <= bracket[1] + 1e-15


def _accuracy_asked(trial):
    if trial.rule == "percent":
        return trial.asked / 100 * abs(trial.run.x)
    if trial.rule == "tol":
        return trial.asked * (max(1, abs(trial.run.x)) if METHODS[trial.method].relative_tol else 1)
    return 0.0


def _is_beside(trial, places):
    distance = trial.distance_to(places)
    return trial.method in LOCAL and distance < min(0.05, trial.distance_to_minimum / 10)


def maximum_not_named(trial):
    """A method that keeps a bracket may pass by a maximum. The others are drawn to it."""
    run = trial.run
    claimed = run.status == "converged" or (run.success and METHODS[trial.method].answer == "latest")
    named = "wrong_extremum" in [note.kind for note in review(run)]
    return claimed and not run.bracket and _is_beside(trial, trial.shape.maxima) and not named


def converged_to_a_maximum(trial):
    """The two values that check an answer may stand too far off under a coarse tol. The review sees that."""
    drawn = METHODS[trial.method].answer == "latest" and not (trial.rule == "tol" and trial.asked > 0.05)
    return drawn and trial.run.status == "converged" and _is_beside(trial, trial.shape.maxima)


def maximum_or_inflection_invented(trial):
    places = {"wrong_extremum": trial.shape.maxima, "inflection": trial.shape.inflections}
    kinds = [note.kind for note in review(trial.run) if note.kind in places]
    return abs(trial.run.x) < 100 and any(
        trial.distance_to(places[kind]) > trial.distance_to(trial.shape.minima) or not places[kind]
        for kind in kinds
    )


def wrong_in_silence(trial):
    """It claims to have converged, far from any minimum, and nothing says so."""
    run = trial.run
    if trial.method not in LOCAL or run.status != "converged" or review(run) or trial.rule in ("n", "gtol"):
        return False
    width = run.bracket[1] - run.bracket[0] if run.bracket and not METHODS[trial.method].order else 0
    return trial.distance_to_minimum > max(4 * _accuracy_asked(trial), width, 0.15)


def inflection_in_silence(trial):
    run = trial.run
    return run.success and not run.bracket and _is_beside(trial, trial.shape.inflections) and not review(run)


def elsewhere_is_in_the_bracket(trial):
    run = trial.run
    notes = [note for note in review(run) if "elsewhere" in note or "elsewhere" in note.headline]
    return bool(run.bracket) and any(run.bracket[0] <= note.x <= run.bracket[1] for note in notes)


def coarse_answer_blamed(trial):
    run = trial.run
    if not (trial.shape.unimodal and run.success and trial.method in LOCAL):
        return False
    if trial.rule in ("iterations", "n"):
        as_asked = run.bracket is not None and _holds(run.bracket, trial.centre)
    elif trial.rule == "gtol":
        as_asked = run.njev > 1 and abs(run.jac) <= trial.asked and trial.distance_to_minimum < 0.2
    else:
        accuracy = _accuracy_asked(trial)
        as_asked = trial.distance_to_minimum <= accuracy < (trial.bounds[1] - trial.bounds[0]) / 2
    return as_asked and any(note.kind == "better_elsewhere" for note in review(run))


def _did_as_asked(trial):
    run = trial.run
    if trial.rule == "iterations":
        return trial.rows == trial.asked
    if trial.rule == "n":
        return run.nfev >= trial.asked
    if trial.rule == "gtol":
        return abs(run.jac) <= trial.asked or run.status != "converged"
    if trial.rule not in ("tol", "percent") or trial.method not in LOCAL or not trial.shape.unimodal:
        return True
    if METHODS[trial.method].order and trial.method != "cubic":
        return True  # Its test is an estimate, which the review checks.
    if trial.rule == "percent" and "relative error is within" in run.message:
        return True
    slack = 3 if trial.shape.ordinary else 1e4
    return (
        trial.distance_to_minimum <= (slack if trial.method == "cubic" else 1) * _accuracy_asked(trial) + 1e-7
    )


def request_dropped_in_silence(trial):
    said = any(trial.rule in remark for remark in trial.run.remarks)
    return trial.run.success and not _did_as_asked(trial) and not said


def unstated_tolerance_blamed(trial):
    return trial.rule != "tol" and "tolerance is too small" in trial.run.message


def plan_not_explained(trial):
    if (trial.method, trial.rule) != ("fibonacci", "iterations") or trial.asked > 12:
        return False
    return not any(f"n = {trial.asked + 1}" in remark for remark in trial.run.remarks)


def step_or_bracket_not_found_in_silence(trial):
    """Stopped by a count, a line search may have no step, and the search for a bracket no bracket."""
    run = trial.run
    if METHODS[trial.method].aim not in ("step", "bracket") or run.status != "completed":
        return False
    found = run.events[-2].line in ("accepted", "found")
    return not found and ("yet" not in run.message or any("acceptable" in note for note in review(run)))


def bracket_misses_the_minimum(trial):
    run = trial.run
    return trial.shape.unimodal and run.bracket is not None and not _holds(run.bracket, trial.centre)


def bracket_misses_the_answer(trial):
    run = trial.run
    return run.success and run.bracket is not None and not _holds(run.bracket, run.x)


def bracket_needlessly_wide(trial):
    """Values of f place an ordinary minimum to about 1e-8."""
    run = trial.run
    if trial.method not in ("golden", "fibonacci", "halving", "brent") or not trial.shape.ordinary:
        return False
    finest = trial.rule == "default" or (trial.rule == "tol" and trial.asked <= 1e-6)
    return finest and max(abs(end - trial.centre) for end in run.bracket) > 1e-5


def proof_missing_or_false(trial):
    """Checked against dense samples of f."""
    run = trial.run
    if trial.method != "shubert":
        return False
    gap = re.search(r"(?:more than|gap is) ([\d.e−]+)", run.message)
    if not gap or (not run.success and "To finish" not in run.message):
        return True
    sign = -1 if trial.options.get("maximize") else 1
    xs = np.linspace(*trial.bounds, 20_001)
    ys = sign * formula(trial.formula).sample(xs)
    too_small = sign * run.fun - ys.min() > float(gap[1].replace("−", "-"))
    return too_small or not run.bracket[0] - 1e-3 <= xs[ys.argmin()] <= run.bracket[1] + 1e-3


def rounding_noise_in_a_number(trial):
    texts = [trial.run.message, *trial.run.remarks, *review(trial.run)]
    return any(re.search(r"[1-8]\.?(0{9,}|9{9,})\d", text) for text in texts)


FAULTS = [
    maximum_not_named,
    converged_to_a_maximum,
    maximum_or_inflection_invented,
    inflection_in_silence,
    wrong_in_silence,
    elsewhere_is_in_the_bracket,
    coarse_answer_blamed,
    request_dropped_in_silence,
    unstated_tolerance_blamed,
    plan_not_explained,
    step_or_bracket_not_found_in_silence,
    bracket_misses_the_minimum,
    bracket_misses_the_answer,
    bracket_needlessly_wide,
    proof_missing_or_false,
    rounding_noise_in_a_number,
]
