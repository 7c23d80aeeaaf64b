"""What the script says of a run as a whole: its problem, its review, any notices, and where to go on."""

from dataclasses import replace

import numpy as np

from univmin.analysis.reviewing import all_clear, review
from univmin.analysis.reviewing.notes import NoteKind
from univmin.analysis.sampling import sampler
from univmin.base.arithmetic import DOUBLE
from univmin.base.wording import interval
from univmin.methods import METHODS, aim_of
from univmin.reading.formulas import Formula, Line
from univmin.solving.envelope import Envelope
from univmin.solving.record import Record
from univmin.teaching.contract import Offer, Review
from univmin.teaching.fields import fields_of_formula
from univmin.teaching.marks import Dot
from univmin.teaching.steps import Beat
from univmin.teaching.walkthrough import Walkthrough

# A loaded run is compared with its formula at this many points, and may differ by this share of its values.
POINTS_COMPARED = 50
SLACK = 1e-3


def problem_said(run: Record) -> str:
    problem = run.problem
    if isinstance(problem.f, Envelope):
        return problem.description
    if isinstance(problem.f, Line):
        said = problem.description
    elif isinstance(problem.f, Formula):
        said = f"f({problem.variable}) = {problem.f.plain}"
    elif problem.f is None:
        said = "A function known only by its values"
    else:
        said = "A Python function"
    if problem.bounds:
        said += f" on {interval(*problem.bounds)}"
    return f"{said}, maximized" if problem.maximize else said


def reviewed(walkthrough: Walkthrough) -> Review | None:
    """The review of a finished run. Any better point that it found is marked on the last step."""
    run = walkthrough.run
    last = walkthrough.steps[-1]
    if last.beat is not Beat.RESULT or not walkthrough.scene.is_reviewed:
        return None
    notes = review(run)
    found = [
        Dot("review", note.x, run.problem.sign * note.fun, note="f is ‹lower|higher› here")
        for note in notes
        if note.x is not None and note.fun is not None
    ]
    if found:
        walkthrough.steps[-1] = replace(last, marks=[*last.marks, *found], focus=None)
    return Review([str(note) for note in notes], notes[0].headline if notes else all_clear(run))


def _misses_its_formula(run: Record) -> bool:
    """A loaded file may pair a formula with values that it does not give."""
    sample = sampler(run.problem)
    if not (sample and isinstance(run.problem.f, Formula) and run.evaluations):
        return False
    xs, values = np.array(run.evaluations[:POINTS_COMPARED]).T
    finite = np.isfinite(values)
    slack = SLACK * (float(np.abs(values[finite]).max(initial=0.0)) + SLACK)
    with np.errstate(all="ignore"):
        return not (np.abs(sample(xs) - values)[finite] <= slack).all()


def notices_of(walkthrough: Walkthrough) -> list[str]:
    run = walkthrough.run
    notices = [*run.remarks, *map(run.problem.kind.lettered, walkthrough.scene.notices())]
    if _misses_its_formula(run):
        notices.append("The recorded values are not those of this formula, so the points miss its curve.")
    if run.problem.f is None and walkthrough.steps[-1].beat is Beat.RESULT:
        notices.append("The function is not part of this run, so only its evaluations are drawn.")
    return notices


def offers_of(run: Record) -> list[Offer]:
    problem = run.problem
    if not isinstance(problem.f, Formula):
        return []
    fields = dict(fields_of_formula(problem.f))
    if problem.maximize or problem.f.stated_maximize:
        fields["maximize"] = str(problem.maximize).lower()
    return [*_options_meant(run, fields), *_next_methods(run, fields)]


def _options_meant(run: Record, fields: dict[str, str]) -> list[Offer]:
    """The same run again, with the options that its remark suggests."""
    problem = run.problem
    method = METHODS.get(run.method)
    meant = method.suggest(problem.options, problem.defaults) if method and method.suggest else None
    if not (method and meant and problem.bounds):
        return []
    stated = {o.key: problem.options[o.name] for o in method.options if problem.is_stated(o.name)}
    options = {"a": problem.bounds[0], "b": problem.bounds[1], **stated, **meant.options}
    if problem.arithmetic is not DOUBLE:
        options["precision"] = problem.arithmetic.name
    typed = {key: str(value).lower() for key, value in options.items()}
    return [Offer(meant.label, run.method, fields | typed)]


def _next_methods(run: Record, fields: dict[str, str]) -> list[Offer]:
    problem = run.problem
    if aim_of(run) == "bracket" and run.success and run.bracket:
        span = run.bracket
        pages = {
            name: method.title
            for name, method in METHODS.items()
            if method.brackets and method.aim == "minimum"
        }
    elif (
        problem.bounds
        and aim_of(run) == "minimum"
        and any(note.kind is NoteKind.BETTER_ELSEWHERE for note in review(run))
    ):
        span = problem.bounds
        pages = {name: "A global search" for name, method in METHODS.items() if method.aim == "global"}
    else:
        return []
    fields = fields | {"a": repr(span[0]), "b": repr(span[1])}
    return [Offer(label, page, fields) for page, label in pages.items()]
