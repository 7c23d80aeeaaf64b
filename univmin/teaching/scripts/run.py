"""The script of a single run."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from univmin.base.arithmetic import between
from univmin.base.wording import oriented
from univmin.methods import title_of
from univmin.solving.record import Record
from univmin.teaching.contract import (
    CURVE_PARTS,
    CodeLine,
    Explanation,
    Picture,
    Script,
    ShownQuestion,
    ShownRun,
    ShownStep,
    Teaching,
    View,
)
from univmin.teaching.marks import Dot, Mark, Polynomial, Upright, model_among
from univmin.teaching.pictures.framing import Framing, Held, framings, whole_problem
from univmin.teaching.pictures.strips import bracket_among, bracket_bars, close_up_marks, close_up_span
from univmin.teaching.pictures.views import Views
from univmin.teaching.roles import STYLES
from univmin.teaching.scripts import details, findings
from univmin.teaching.scripts.beside import Beside
from univmin.teaching.scripts.key_steps import key_steps_of
from univmin.teaching.scripts.milestones import milestones_of
from univmin.teaching.scripts.painter import Painter, trail_of
from univmin.teaching.spans import Span, hull, width
from univmin.teaching.steps import Beat, Check, CloseUp, Decision, Question, Step, Strip
from univmin.teaching.texts import Statement, text_for
from univmin.teaching.walkthrough import Walkthrough

# A point is not asked for if it is nearer than this share of the view to one that the picture already shows.
TOO_PLAIN_TO_ASK = 0.06
# Nor is it, if the fitted curve rises by less than this share of the view, so that its bottom cannot be seen.
LEAST_BEND = 0.15


def _pseudocode(walkthrough: Walkthrough) -> list[Statement]:
    used = {step.statement for step in walkthrough.steps}
    statements = text_for(walkthrough.run.problem).pseudocode
    return [
        statement for statement in statements if not statement.rare or used.intersection(statement.labels)
    ]


def code_lines(pseudocode: Sequence[Statement], maximize: bool) -> list[CodeLine]:
    return [
        CodeLine(oriented(line.text.strip(), maximize), (len(line.text) - len(line.text.lstrip())) // 2)
        for line in pseudocode
    ]


def oriented_decision(decision: Decision, maximize: bool) -> Decision:
    return Decision(
        checks=[
            Check(
                oriented(check.question, maximize), bool(check.answer), oriented(check.comparison, maximize)
            )
            for check in decision.checks
        ],
        lead=oriented(decision.lead, maximize),
        formula=oriented(decision.formula, maximize),
        reason=oriented(decision.reason, maximize),
    )


def _bottom_of(view: View, sign: int) -> list[float]:
    """Where the curve is lowest, or highest when maximizing, unless that is at an edge of the view."""
    curve = view.panes[0].curve
    heights = [math.inf if up is None else sign * up for up in curve.up]
    lowest = heights.index(min(heights)) if heights else 0
    if not 0 < lowest < len(heights) - 1:
        return []
    return [between(*view.x.range, curve.across[lowest] / CURVE_PARTS)]


def _looks_flat(model: Polynomial, view: View) -> bool:
    heights = [model.at(between(*view.x.range, tenths / 10)) for tenths in range(11)]
    return width(hull(heights)) < LEAST_BEND * width(view.panes[0].y.range)


def _worth_asking(question: Question, view: View, sign: int) -> bool:
    """The rule must decide the answer, and the picture must be enough to find it."""
    # Here f is drawn as the computer rounds it, and rounding decides.
    if view.panes[0].curve.grainy:
        return False
    if question.choices:
        return True
    model = model_among(question.marks)
    if model and _looks_flat(model, view):
        return False
    # A point at a name, or at the curve's bottom, would be found without the rule.
    low, high = view.x.range
    plain = [mark.x for mark in question.marks if isinstance(mark, Dot | Upright) and mark.name]
    if not question.hides_curve:
        plain += _bottom_of(view, sign)
    is_clear = all(abs(x - question.answer) > TOO_PLAIN_TO_ASK * (high - low) for x in plain)
    return low <= question.answer <= high and is_clear


class _RunScripter:
    """Goes through the steps once, and collects what the player needs of each."""

    def __init__(self, walkthrough: Walkthrough, views: Views, held: Held | None) -> None:
        self.problem = walkthrough.run.problem
        self.strip = walkthrough.scene.strip
        self.pseudocode = _pseudocode(walkthrough)
        self.iteration_ends = [iteration.step for iteration in walkthrough.iterations]
        self.views = views
        self.painter = Painter(self.problem.maximize)
        self.beside = Beside(walkthrough.scene, views.views, held)
        self.brackets: list[Span] = []
        self.steps: list[ShownStep] = []
        self.explanations: list[Explanation] = []

    def words(self, text: str) -> str:
        return oriented(text, self.problem.maximize)

    def lit(self, label: str) -> list[int]:
        return [number for number, statement in enumerate(self.pseudocode) if label in statement.labels]

    def picture(self, view: int, marks: Sequence[Mark], close_up: CloseUp | None) -> Picture:
        span = self.views.views[view].x.range
        before = self.steps[-1].picture if self.steps else None
        shown = [*marks, *self.beside.marks_for(marks)]
        own_span = None
        if self.strip is Strip.BRACKETS:
            shown += bracket_bars(self.brackets, span)
        elif self.strip is Strip.CLOSE_UP:
            shown += close_up_marks(marks, close_up)
            own_span = close_up_span(close_up, span, self.problem.arithmetic.eps)
        return self.painter.picture(view, shown, before, own_span, self.beside.number)

    def question(self, question: Question | None, view: int) -> ShownQuestion | None:
        if question is None or not _worth_asking(question, self.views.views[view], self.problem.sign):
            return None
        # The aim is easy to overlook, and turns most answers round.
        aim = "Maximizing. " if self.problem.maximize else ""
        return ShownQuestion(
            aim + self.words(question.prompt),
            [self.words(choice) for choice in question.choices],
            question.answer + 0,
            self.lit(question.statement),
            [self.words(fact) for fact in question.facts],
            self.picture(view, question.marks, question.close_up),
            question.hides_curve,
        )

    def add(self, step: Step, view: int) -> None:
        self.beside.follow(view)
        # The question comes first, since its strip must not yet hold the step's own bracket.
        question = self.question(step.question, view)
        bracket = bracket_among(step.marks)
        if bracket and step.beat is not Beat.RESULT and self.brackets[-1:] != [bracket]:
            self.brackets.append(bracket)
        done = bisect_left(self.iteration_ends, len(self.steps))
        iteration = done + 1 if done < len(self.iteration_ends) else 0
        picture = self.picture(view, step.marks, step.close_up)
        self.steps.append(ShownStep(step.beat, iteration, self.words(step.sentence), picture, ""))
        self.explanations.append(
            Explanation(
                self.lit(step.statement),
                oriented_decision(step.decision, self.problem.maximize),
                details.point_values(step, self.problem.sign),
                details.written_numbers(step),
                [self.words(line) for line in step.working],
                question,
            )
        )


def _framed(walkthrough: Walkthrough, held: Held | None) -> list[Framing]:
    """The whole problem, which no step need use, and then the framings of the steps."""
    problem = walkthrough.run.problem
    first = walkthrough.steps[0]
    last = walkthrough.steps[-1]
    found = [mark.x for mark in last.marks if isinstance(mark, Dot) and mark.role == "review"]
    whole = hull((*whole_problem(walkthrough.steps, problem), *found))
    if held:
        whole = held.around(whole, problem)
    heights = first.focus.heights if first.focus else ()
    overview = Framing(range(0), [*first.marks, *last.marks], whole, whole, heights)
    return [overview, *framings(walkthrough.steps, whole, problem.arithmetic.eps)]


def run_script(run: Record, held: Held | None = None) -> Script:
    walkthrough = Walkthrough(run)
    scene = walkthrough.scene
    review = findings.reviewed(walkthrough)
    framed = _framed(walkthrough, held)
    marked = [
        mark.x for mark in walkthrough.steps[-1].marks if isinstance(mark, Dot) and math.isfinite(mark.x)
    ]
    evaluated = [point.x for point in walkthrough.points] + marked
    views = Views([run.problem], framed, evaluated, slopes=scene.shows_slopes, held=held)
    numbers = views.numbers_by_step(framed)
    scripter = _RunScripter(walkthrough, views, held)
    for step, view in zip(walkthrough.steps, numbers, strict=True):
        scripter.add(step, view)

    trail = trail_of(walkthrough)
    shown = ShownRun(
        title=title_of(run),
        role="",
        steps=scripter.steps,
        trail=trail,
        lasting=scripter.painter.lasting(walkthrough) + scripter.beside.trail(trail, scripter.painter),
        strip=scene.strip,
    )
    teaching = Teaching(
        pseudocode=code_lines(scripter.pseudocode, run.problem.maximize),
        where=scripter.words(text_for(run.problem).where),
        explanations=scripter.explanations,
        variables=details.variables_of(walkthrough),
        evaluations=details.evaluation_table(walkthrough),
        iterations=details.iteration_table(walkthrough),
        milestones=milestones_of(walkthrough),
        review=review,
        offers=findings.offers_of(run),
    )
    return Script(
        title=title_of(run),
        problem=findings.problem_said(run),
        variable=run.problem.variable,
        function=run.problem.kind.letter,
        step_count=len(scripter.steps),
        runs=[shown],
        views=views.views,
        marks=scripter.painter.marks,
        styles=STYLES,
        notices=findings.notices_of(walkthrough),
        key_steps=key_steps_of(scripter.steps, scene.reasons_after),
        teaching=teaching,
    )
