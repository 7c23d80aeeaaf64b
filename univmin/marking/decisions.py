"""Checks a decision that is written in words: "discard left", "f1 < f2", "b = x2", "[a, x2]", "yes"."""

import re

from univmin.marking.headings import DECISIONS, spelled
from univmin.marking.languages import in_english
from univmin.marking.paths import Slip
from univmin.marking.rounding import Value, exactly, may_be_less
from univmin.marking.row import Row
from univmin.marking.tables.cells import SIGNS, holds_signs, interval_in, plain, read_cell

# What a rule may say of a row, and the words for it. Within a group, only one can be true.
PHRASES = (
    {"golden": r"golden|\bgs\b", "parabolic": r"parab|\bspi\b|quadratic"},
    {
        "gradient": "gradient",
        "secant": "secant",
        "double": "doubl",
        "cubic": "cubic",
        "midpoint": "bisect|mid",
    },
    {"onward": r"onward|continue|go on|\bon\b", "turn": "turn|revers", "found": "found|stop|bracket|done"},
    {"too high": "too little|too high|too long|insufficient|no sufficient", "no better": "no better"},
    {"falling": "falling|too short", "rising": "rising"},
    {
        "refused": r"reject|refus|fail|shrink|backtrack|\bnot?\b",
        "accepted": r"accept|\byes\b|\bok\b|stop|satisfied|pass",
    },
)
_SIDES = {"left": r"\bleft|\blower|^l$", "middle": r"middle|cent(?:re|er|ral)", "right": r"\bright|upper|^r$"}
_OTHER_SIDE = {"left": "right", "right": "left"}
_DISCARDS = re.compile(r"discard|reject")
_KEEPS = re.compile(r"keep|\bgo\b|\bmove (?:to|left|right)|\bmin")
# Without a verb, a side is a decision only on its own: "the right one is higher" is something else.
_SIDE_ALONE = re.compile(r"(?:the )?\S+(?: part| half| side)?(?: of \S+)?")
_CLAUSES = re.compile(r"[,;](?!\d)(?![^\[(]*[\])])|→|⇒|=>|->|\b(?:so|and|then|hence)\b")
_COMPARISON = re.compile(r"([^<>≤≥]*)([<>≤≥])=?([^<>≤≥]*)")
_ASSIGNMENT = re.compile(r"(?:set |new )?([^=←:]+?)\s*(?::=|=|←|<-)\s*(.+)")
_NEGATION = re.compile(r"\bnot?\b|n['’]t\b|\bnever\b")
_ANSWERS = {"yes": True, "1": True, "no": False, "0": False}
# How a column is headed that answers for one of a line search's two conditions.
_CONDITIONS = {"curvature": r"curv|c_?2|\|", "decrease": r"decrease|armijo|c_?1|[<≤]"}


def mark_decisions(row: Row) -> None:
    pen = row.pen
    reading = row.pen.sheet.reading
    for column, role in enumerate(reading.roles):
        if role not in DECISIONS or row.index < 0:
            continue
        text = in_english(plain(pen.sheet.rows[row.index][column].text).lower())
        heading = plain(reading.table.headings[column]).lower().rstrip("? ")
        is_sign = text in SIGNS and (
            "sign" in heading or holds_signs(cells[column] for cells in pen.sheet.rows)
        )
        if not text.strip("-") and not is_sign:
            if pen.path.iterations < pen.sheet.iterations:
                pen.mark_missing(row.index, column)
            continue
        clauses = [clause.strip(" .") for clause in _CLAUSES.split(text) if clause.strip(" .")]
        truths = [_is_true(row, clause, role, heading) for clause in clauses]
        is_comparison = bool(_COMPARISON.search(text + heading)) or text in SIGNS
        if None in truths or not truths:
            pen.mark(row.index, column, "unchecked", "These words were not understood.")
        elif pen.path.hidden_slip and all(truths) != is_comparison:
            pen.show_hidden_slip(row.index, column)
        elif all(truths):
            pen.mark(row.index, column, "right")
        else:
            fact = f": {row.comparison_in_words(*row.compared)}" if row.compared else ""
            text = f"The row’s numbers lead to another decision{fact}."
            pen.mark_wrong(Slip(row.index, column, pen.path.iterations + 1, text, is_decision=True))


def _is_true(row: Row, clause: str, role: str, heading: str) -> bool | None:
    """None if the words are not understood."""
    if clause in _ANSWERS:
        return _answer(row, heading, _ANSWERS[clause])
    if assignment := _ASSIGNMENT.fullmatch(clause) if not re.search("[<>]=", clause) else None:
        return _assignment(row, *assignment.groups())
    if _COMPARISON.fullmatch(clause := SIGNS.get(clause, clause)):
        return _comparison(row, clause)

    if _DISCARDS.search(clause):
        role = "dropped"
    elif _KEEPS.search(clause):
        role = "kept"
    if row.outcome & set(_SIDES):
        return _part(row, clause, role)
    for group in PHRASES:
        said = next((key for key, words in group.items() if re.search(words, clause)), None)
        if said and (row.outcome & set(group) or "refused" in row.outcome or "accepted" in row.outcome):
            return said in row.outcome
    point = row.pen.sheet.words.role_of(clause.split()[-1])
    if role == "dropped" and point in row.values:
        return point in row.outcome
    return None


def _answer(row: Row, question: str, answer: bool) -> bool | None:
    if (truth := _comparison(row, question, answer)) is not None:
        return truth
    if re.search("[>≥]", question):
        return None
    if not row.outcome & {"accepted", "refused"}:
        is_a_decision = question not in _ANSWERS and not re.search("[<≤]", question)
        truth = _is_true(row, in_english(question), "decision", "") if is_a_decision and question else None
        return None if truth is None else truth == answer
    for condition, words in _CONDITIONS.items():
        if condition in row.conditions and re.search(words, question):
            return may_be_less(*row.conditions[condition], answer)
    return answer == (("refused" if re.search("reject|shrink", question) else "accepted") in row.outcome)


def _quantity(row: Row, text: str) -> Value | None:
    if number := read_cell(text).number:
        return exactly(number.value)
    role = row.pen.sheet.words.role_of(text)
    return row.values.get(role) if role else None


def _comparison(row: Row, text: str, answer: bool = True) -> bool | None:
    """Whether the comparison may have this answer."""
    parts = _COMPARISON.fullmatch(text)
    if parts is None:
        return None
    usual = row.compared or (None, None)
    left, right = (
        _quantity(row, side) if side.strip() else default
        for side, default in zip((parts[1], parts[3]), usual, strict=True)
    )
    if left is None or right is None:
        return None
    if parts[2] in ">≥":
        left, right = right, left
    return may_be_less(left, right, answer)


def _is_at(row: Row, text: str, value: Value) -> bool | None:
    if number := read_cell(text).number:
        return value.distance_to(number.value) <= row.pen.sheet.allowance(number)
    named = _quantity(row, text)
    return None if named is None else named.written == value.written


def _assignment(row: Row, name: str, text: str) -> bool | None:
    end = row.pen.sheet.words.role_of(spelled(name))
    bracket = row.standing.bracket
    # "x2 = x1" gives the point that is kept its next name.
    if end in ("v1", "v2") and row.pen.sheet.words.role_of(text) in ("v1", "v2"):
        return _is_at(row, text, row.standing.best.x)
    if bracket is None or end not in ("a", "b"):
        return None
    truths = [_is_at(row, part, bracket["ab".index(end)]) for part in text.split("=")]
    return None if None in truths else all(truths)


def _part(row: Row, clause: str, role: str) -> bool | None:
    """The clause names a part of the bracket, by its side or by its ends."""
    kept = next(side for side in _SIDES if side in row.outcome)
    interval = re.search(r"[\[(].*[\])]", clause)
    ends = interval_in(interval[0]) if interval else None
    sides = [side for side, words in _SIDES.items() if re.search(words, clause)]
    is_clear = len(sides) == 1 and (role != "decision" or _SIDE_ALONE.fullmatch(clause))
    if not (ends or is_clear) or _NEGATION.search(clause):
        return None
    if role == "decision":
        meanings = {
            "kept": "A part named as the decision was read as the part that is kept.",
            "dropped": "A part named as the decision was read as the part that is discarded.",
        }
        role = row.convention("part named", meanings)
    if ends is None:
        (said,) = sides
        beyond = re.search(r"\bof (\S+)$", clause)
        bracket = row.standing.bracket
        # The cut is at the new left end if what lies left of it goes, or what lies right of it stays.
        end = 0 if (said == "left") == (role == "dropped") else 1
        if beyond and bracket and _is_at(row, beyond[1], bracket[end]) is False:
            return False
        return said == (kept if role == "kept" else _OTHER_SIDE.get(kept))
    part = row.standing.bracket if role == "kept" else discarded_part(row)
    if part is None:
        return None
    truths = [_is_at(row, text, value) for text, value in zip(ends, part, strict=True)]
    return None if None in truths else all(truths)


def discarded_part(row: Row) -> tuple[Value, Value] | None:
    """None unless just one part was discarded."""
    bracket = row.standing.bracket
    if bracket and "left" in row.outcome:
        return bracket[1], row.values["b"]
    if bracket and "right" in row.outcome:
        return row.values["a"], bracket[0]
    return None
