"""A lesson as a page's data, with a run for each stop of its sliders, and as one HTML file."""

from collections.abc import Sequence
from functools import cache
from itertools import count
from typing import Any

from univmin.base.errors import InputError
from univmin.exports.course.runs import Runs
from univmin.exports.course.shell import Course, course_body, course_script, course_style
from univmin.exports.page import standalone_page
from univmin.teaching.fields import result_of
from univmin.teaching.lessons.lesson import Lesson, Part, Slider, naming
from univmin.teaching.lessons.order import Link
from univmin.teaching.lessons.words import typeset_problem, words_of

# How many steps a slider has when its runs are computed beforehand.
MOST_STEPS = 100
FEWEST_STEPS = 4
# What the runs of all a lesson's sliders may weigh together, judged by those at their ends and starts.
SLIDER_BYTES = 10_000_000


def slider_stops(slider: Slider, most_steps: int) -> tuple[list[float], int]:
    """The values to compute, and how many of the slider's own steps lie between them."""
    # The quotient may fall just short of a whole number, as 0.3 / 0.1 does.
    steps = int((slider.max - slider.min) / slider.step + 1e-6)
    strides = (digit * 10**power for power in count() for digit in (1, 2, 5))
    stride = next(stride for stride in strides if steps <= stride * most_steps)
    values = (min(slider.min + k * slider.step, slider.max) for k in (*range(0, steps, stride), steps))
    # Adding up steps leaves noise in the last digits, as in 0.30000000000000004.
    return sorted({slider.held(f"{value:.15g}") for value in values} | {slider.held()}), stride


def _fields(part: Part, value: float | None = None) -> dict[str, str]:
    if not part.slider:
        return part.fields
    return part.fields | {part.slider.field: repr(part.slider.held(value))}


def _showing(part: Part, runs: Runs, value: float | None = None) -> dict[str, Any]:
    fields = _fields(part, value)
    step = part.opening_step(fields)
    return {"run": runs.add(result_of(part.method, fields)), "step": step}


def _slide(part: Part, slider: Slider, runs: Runs, most_bytes: int) -> tuple[dict[str, Any], list[Any]]:
    """What the slider gains, and what each of its stops shows."""

    @cache
    def showing(value: float) -> dict[str, Any]:
        try:
            return _showing(part, runs, value)
        except InputError as error:
            if value == slider.held():
                raise
            return {"fault": str(error)}  # As in the app, the learner may slide to a value that is refused.

    samples = map(showing, slider_stops(slider, 1)[0])
    heaviest = max(len(runs.packed[sample["run"]]) for sample in samples if "run" in sample)
    stops, stride = slider_stops(slider, max(FEWEST_STEPS, min(MOST_STEPS, most_bytes // heaviest)))
    gained: dict[str, Any] = {"stops": stops, "value": slider.held()}
    if stride > 1:
        gained["note"] = (
            f"This slider moves by {stride * slider.step:.12g} and not {slider.step:.12g}. "
            f"To keep the download small, the page holds runs for only {len(stops)} values."
        )
    return gained, list(map(showing, stops))


def lesson_course(lesson: Lesson, runs: Runs, links: Sequence[Link] = ()) -> Course:
    sliders = sum(bool(part.slider) for part in lesson.parts)
    parts = []
    for number, part in enumerate(lesson.parts, 1):
        words = {**words_of(lesson, number, links), "problem": typeset_problem(part.fields)}
        with naming(f"Part {number}"):
            if part.slider:
                gained, showings = _slide(part, part.slider, runs, SLIDER_BYTES // sliders)
                words["slider"] |= gained
            else:
                showings = [_showing(part, runs)]
        parts.append({"name": str(number), "words": words, "showings": showings})
    return {"key": "part", "parts": parts}


def lesson_file(lesson: Lesson) -> str:
    runs = Runs()
    course = {**lesson_course(lesson, runs), "runs": runs.packed}
    return standalone_page(lesson.title, course_body(lesson.title, course), course_script(), course_style())
