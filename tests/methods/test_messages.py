"""Every way to end has words, and no decision depends on them."""

import re

import pytest

from univmin import Stop, minimize
from univmin.base.wording import oriented
from univmin.exports.older_runs import reason_in
from univmin.methods import FAMILIES, METHODS
from univmin.solving import messages
from univmin.solving.events import Ending, Status
from univmin.solving.reasons import Qualifier, Reason

DETAILS = {
    "iterations": "3 iterations",
    "message": ".",
    "unit": 1.0,
    "gap": 0.25,
    "lipschitz": 2.0,
    "slope": 3.0,
    "ended": "1.5",
    "given": "2.5",
    "bracket": "[0, 1]",
    "enough": "2031",
    "value": "2/5",
    "rows": "only row 1",
    "columns": "only column 2",
}
# Each word for minimizing, with its opposite.
OPPOSITES = {
    "minimum": "maximum",
    "lowest": "highest",
    "lower": "higher",
    "low": "high",
    "below": "above",
    "descent": "ascent",
    "decrease": "increase",
}
EITHER_WAY = re.compile(rf"\b({'|'.join([*OPPOSITES, *OPPOSITES.values()])})\b")


def message_of(reason, *qualifiers):
    ending = Ending("done", Status.CONVERGED, reason, 0.0, 0.0, qualifiers=qualifiers, details=DETAILS)
    return messages.worded(ending).reason


@pytest.mark.parametrize("reason", Reason)
def test_every_reason_has_short_words_for_minimizing_and_for_maximizing(reason):
    low, high = (oriented(message_of(reason), maximize) for maximize in (False, True))
    for text in (low, high):
        assert text.endswith(".") and len(text.split(". ")) <= 2 and len(text.split()) <= 36
        assert not re.search("[‹›{}]|probe|survivor|node|hump|valley", text)
    for said, opposite in zip(EITHER_WAY.findall(low), EITHER_WAY.findall(high), strict=True):
        assert OPPOSITES.get(said) == opposite or OPPOSITES.get(opposite) == said


@pytest.mark.parametrize("qualifier", Qualifier)
@pytest.mark.parametrize("maximize", [False, True])
def test_every_qualifier_adds_one_sentence(qualifier, maximize):
    text = oriented(message_of(Reason.BRACKET_WITHIN_TOL, qualifier), maximize)
    assert len(text.split(". ")) == 2 and not re.search("[‹›{}]", text)


def test_no_message_is_taken_for_an_older_one_so_every_new_run_saves_its_reason():
    assert [reason for reason in Reason if reason_in(message_of(reason)) is reason] == []


def test_rewording_changes_no_status(monkeypatch):
    monkeypatch.setattr(messages, "MESSAGES", dict.fromkeys(Reason, "Ende."))
    monkeypatch.setattr(messages, "ADDITIONS", dict.fromkeys(Qualifier, "Ende."))
    by_default = minimize("1e9 + (x - 1)^2", "golden", bounds=(0, 3))
    stated = minimize("1e9 + (x - 1)^2", "golden", bounds=(0, 3), tol=1e-8)
    assert (by_default.status, by_default.message) == ("converged", "Ende.")
    assert (stated.status, stated.message) == ("precision_limit", "Ende. Ende.")


def test_the_words_of_a_stop_are_quoted_as_they_are():
    def f(x):
        raise Stop("{gap} is too wide")

    assert minimize(f, bounds=(0, 1)).message.endswith(": {gap} is too wide")


def test_the_methods_stand_in_the_order_of_their_families():
    assert [name for names in FAMILIES.values() for name in names if name != "descent"] == [
        *METHODS,
        "minimax",
    ]
