"""Which problem a seed stands for.

The problems are listed in problems/, one file for each method, under the names that links use.
They were drawn and vetted once, by scripts/practice_problems.py. So no later change to a solver,
to the review or to a library can give a seed another problem. Never edit, add or reorder a row.
"""

import csv
import operator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from univmin.base.errors import InputError
from univmin.base.lazy import lazy
from univmin.methods import METHODS, method_named
from univmin.solving.record import Record
from univmin.teaching.fields import Fields, run_of
from univmin.teaching.steps import Row
from univmin.teaching.walkthrough import Walkthrough

PROBLEMS = Path(__file__).with_name("problems")
# For each method. It is a prime, so that seeds such as 10, 20, 30 are as different as 1, 2, 3.
VARIANTS = 211
# A student's number may serve as a seed.
_SEED_DIGITS = 20
PRACTISED = [name for name in METHODS if (PROBLEMS / f"{name}.csv").is_file()]


@dataclass(frozen=True)
class Variant:
    method: str
    seed: int

    @property
    def fields(self) -> Fields:
        return problems_of(self.method)[self.seed % VARIANTS]

    @lazy
    def run(self) -> Record:
        return run_of(self.method, self.fields)

    @lazy
    def table(self) -> list[Row]:
        return Walkthrough(self.run).table

    @property
    def title(self) -> str:
        return f"{METHODS[self.method].title}, variant {self.seed}"


@cache
def problems_of(method: str) -> list[dict[str, str]]:
    return list(csv.DictReader((PROBLEMS / f"{method}.csv").read_text(encoding="utf-8").splitlines()))


def as_seed(given: Any) -> int:
    """From an integer or its digits. It never passes through a float, which would lose a long one's end."""
    text = given.strip() if isinstance(given, str) else ""
    if text.isdecimal() and len(text) <= _SEED_DIGITS:
        return int(text)
    is_integer = hasattr(given, "__index__") and not isinstance(given, bool) and not getattr(given, "ndim", 0)
    if is_integer and 0 <= given < 10**_SEED_DIGITS:
        return operator.index(given)
    raise InputError(
        f"The seed, which is the variant’s number, must be a whole number from 0, "
        f"of at most {_SEED_DIGITS} digits."
    )


def variant_of(method: object, seed: object) -> Variant:
    if method == "minimax":
        raise InputError("There are practice problems only for the methods that minimize a function.")
    name = method_named(method).name
    if name not in PRACTISED:
        raise InputError(f"There are no practice problems for {name}.")
    return Variant(name, as_seed(seed))
