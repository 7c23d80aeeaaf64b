"""A variant as it is put to a student: in words, with an empty table."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from univmin.base.wording import listed
from univmin.marking.rules import RULES
from univmin.practice.variants import Variant
from univmin.reading.formulas import Formula, formula
from univmin.teaching.tables import for_readers

DECIMALS = 4
MOST_ITERATIONS = 5


@dataclass(frozen=True)
class Question:
    # "f(x) = …" as LaTeX.
    function: str
    task: str
    notes: str
    hint: str
    # The keys of `run.table` that are to be filled in, and the words that the last of them may hold.
    columns: list[str]
    choices: list[str]
    row_count: int

    @property
    def headings(self) -> list[str]:
        return ["iteration", *(str(for_readers(key)) for key in self.columns)]


@cache
def _all_words() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("methods.toml").read_text(encoding="utf-8"))


def gives_bracket(method: str) -> bool:
    """Whether a final bracket is part of the answer."""
    return bool(_all_words()[method].get("gives_bracket"))


def equation_of(f: Formula, order: int = 0) -> str:
    """As LaTeX. No parenthesis here needs to stretch, and a browser leaves gaps around those that may."""
    primes = "'" * order
    return f"f{primes}(x) = " + f.latex.strip().replace(r"\left", "").replace(r"\right", "")


def question_of(variant: Variant) -> Question:
    words = _all_words()[variant.method]
    numbers = {key: listed(text.replace("-", "−").split(", ")) for key, text in variant.fields.items()}
    radians = ", and work in radians" if "sin" in variant.fields["f"] else ""
    # Where the method says when to stop, the number of rows would give the answer away.
    row_count = MOST_ITERATIONS if RULES[variant.method].stops_itself else len(variant.table)
    return Question(
        function=equation_of(formula(variant.fields["f"])),
        task=f"{words['task'].format(**numbers)} Keep {DECIMALS} decimals{radians}.",
        notes=words["notes"].format(**numbers),
        hint=words["hint"].format(**numbers),
        columns=words["columns"],
        choices=words.get("choices", []),
        row_count=row_count,
    )
