"""The steps that tell a run in brief, for slides."""

from collections.abc import Sequence
from itertools import groupby

from univmin.teaching.contract import ShownStep
from univmin.teaching.steps import Beat


def key_steps_of(steps: Sequence[ShownStep], reasons_after: bool) -> list[int]:
    """The opening, the result, and of each iteration the step that holds the method's reasoning.

    That is the choice of a point, or with `reasons_after` what is decided from its value.
    """
    telling = Beat.DECIDE if reasons_after else Beat.CHOOSE
    keys = {0, len(steps) - 1}
    for iteration, group in groupby(range(len(steps)), key=lambda number: steps[number].iteration):
        numbers = list(group)
        if iteration:
            keys.add(
                max((number for number in numbers if steps[number].beat is telling), default=numbers[-1])
            )
    return sorted(keys)
