"""Question sheets, worked solutions and an answer key, for printing.

`pages.py` says what is on each sheet, as `blocks.py`. `as_html.py` and `as_latex.py` set the same blocks.
"""

import io
import zipfile
from collections.abc import Mapping

from univmin.base.errors import InputError
from univmin.exports.sheets.as_html import html_document
from univmin.exports.sheets.as_latex import latex_document
from univmin.exports.sheets.pages import answer_key, question_sheet, solution_sheet
from univmin.practice.variants import VARIANTS, Variant, as_seed


def sheet_files(first: Variant, count: int) -> dict[str, bytes]:
    """By name, for this variant and those that follow it. A name always stands for the same content."""
    if not 1 <= count <= VARIANTS:
        raise InputError(f"The count must be from 1 to {VARIANTS}, since a method has that many problems.")
    last = as_seed(first.seed + count - 1)
    variants = [Variant(first.method, seed) for seed in range(first.seed, last + 1)]
    questions = {variant.seed: question_sheet(variant) for variant in variants}
    solutions = {variant.seed: solution_sheet(variant) for variant in variants}
    span = f"{first.seed}-{last}"
    documents = {
        **{f"question-{seed:03}": [sheet] for seed, sheet in questions.items()},
        **{f"solution-{seed:03}": [sheet] for seed, sheet in solutions.items()},
        f"all-questions-{span}": list(questions.values()),
        f"all-solutions-{span}": list(solutions.values()),
        f"answer-key-{span}": [answer_key(variants)],
    }
    return {
        f"{first.method}-{name}.{ending}": document(sheets).encode()
        for name, sheets in documents.items()
        for ending, document in (("html", html_document), ("tex", latex_document))
    }


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()
