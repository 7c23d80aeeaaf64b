"""Which variant a student's file works on."""

import re

from univmin.base.errors import InputError
from univmin.base.wording import listed
from univmin.marking.tables.lines import lines_of
from univmin.practice.variants import as_seed

# Also as other languages spell it, and as a spreadsheet has it in two cells.
_VARIANT = re.compile(r"(?:(?<![a-z])(?:variant[ae]?|seed)|вариант)(?:[\W_]|no|nr){0,8}(\d+)", re.IGNORECASE)


def seed_named_in(name: str, content: bytes) -> int:
    """From a line such as "Variant 7", or a file's name such as ada-variant-7."""
    lines, _ = lines_of(content)
    texts = [name, *(line.text for line in lines)]
    numbers = sorted({found.lstrip("0") or "0" for text in texts for found in _VARIANT.findall(text)})
    if not numbers:
        raise InputError(
            "The file does not say which variant it is. Put a line such as “Variant 7” above the table, "
            "or variant-7 in the file’s name, or give --seed."
        )
    if len(numbers) > 1:
        raise InputError(f"The file and its name give several variants: {listed(numbers)[:80]}. Give --seed.")
    return as_seed(numbers[0])
