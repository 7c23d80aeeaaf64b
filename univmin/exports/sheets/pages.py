"""What is on a question sheet, on a worked solution and on the answer key."""

from collections.abc import Sequence

from univmin.base.wording import listed
from univmin.exports.sheets.blocks import Block, Formula, NameLine, Paragraph, Sheet, Table
from univmin.methods import METHODS
from univmin.practice.question import Question, question_of
from univmin.practice.solution import ROUNDING_NOTE, solution_of
from univmin.practice.variants import Variant


def _problem(question: Question) -> list[Block]:
    return [Formula(question.function), Paragraph(question.task), Paragraph(question.notes)]


def question_sheet(variant: Variant) -> Sheet:
    question = question_of(variant)
    rows = [[str(row), *("" for _ in question.columns)] for row in range(1, question.row_count + 1)]
    blocks = [NameLine(), *_problem(question), Table(question.headings, rows, is_to_fill_in=True)]
    if question.choices:
        blocks.append(Paragraph(f"In the last column, write one of these: {'; '.join(question.choices)}."))
    wanted = listed(f"the {part}" if " " in part else part for part in solution_of(variant).answer)
    blocks.append(Paragraph(f"Under the table, give your answer: {wanted}."))
    blocks.append(Paragraph(f"If you hand in a file, write “Variant {variant.seed}” above your table."))
    return Sheet(variant.title, blocks)


def solution_sheet(variant: Variant) -> Sheet:
    question = question_of(variant)
    solution = solution_of(variant)
    blocks = [
        *_problem(question),
        Paragraph(question.hint, "The rule."),
        *map(Formula, solution.derivatives),
        *(Paragraph("\n".join(lines), f"Iteration {k}.") for k, lines in enumerate(solution.iterations, 1)),
        Table(question.headings, solution.rows),
        Paragraph(f"{solution.answer_in_words}.\n{ROUNDING_NOTE}", "Answer."),
    ]
    return Sheet(f"{variant.title}: solution", blocks)


def answer_key(variants: Sequence[Variant]) -> Sheet:
    answers = [solution_of(variant).answer for variant in variants]
    rows: list[list[str | Formula]] = [
        [str(variant.seed), Formula(question_of(variant).function), *answer.values()]
        for variant, answer in zip(variants, answers, strict=True)
    ]
    blocks: list[Block] = [
        Paragraph("These were worked with all digits. A student’s last digits may differ."),
        Table(["variant", "function", *answers[0]], rows),
    ]
    return Sheet(f"{METHODS[variants[0].method].title}: answer key", blocks)
