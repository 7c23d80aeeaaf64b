"""The server's side of the Share menu's animation and slides."""

import base64
import io

import pytest
from PIL import Image
from streamlit import config

from univmin.base import limits
from univmin.ui.slides import reply_to


def encoded(size=(960, 540), file_format="PNG", cut=None):
    file = io.BytesIO()
    Image.new("1", size).save(file, file_format)
    return base64.b64encode(file.getvalue()[:cut]).decode()


SLIDE = {"step": 0, "picture": encoded(), "sentences": ["Start."]}
DECK = {"id": "7", "ending": ".gif", "method": "Golden section", "problem": "f(x) = x", "slides": [SLIDE]}


def test_a_whole_deck_gets_its_file():
    reply = reply_to(DECK)
    assert reply["id"] == "7"
    assert base64.b64decode(reply["content"]).startswith(b"GIF89a")


@pytest.mark.parametrize(
    "changes",
    [
        {"picture": "not base 64"},
        {"picture": encoded(cut=80)},
        {"picture": encoded(file_format="GIF")},
        {"picture": encoded(size=(4000, 4000))},
        {"picture": None},
        {"step": "../0"},
        {"step": -1},
        {"sentences": []},
        {"sentences": "four"},
        {"sentences": [1]},
        {"sentences": ["One.", "Two.", "Three.", "Four.", "Five."]},
    ],
    ids=lambda changes: str(changes)[:30],
)
def test_a_damaged_slide_is_refused(changes):
    assert "did not arrive whole" in reply_to(DECK | {"slides": [SLIDE | changes]})["error"]


@pytest.mark.parametrize("changes", [{"ending": ".exe"}, {"ending": []}, {"method": 1}, {"slides": None}])
def test_a_damaged_deck_is_refused(changes):
    assert "did not arrive whole" in reply_to(DECK | changes)["error"]


def test_too_many_pictures_are_refused_unread():
    assert "the limit is 100" in reply_to(DECK | {"slides": [None for _ in range(101)]})["error"]


def test_the_most_that_the_player_sends_fits_one_message():
    room = config.get_option("server.maxWidgetStateSize") * 10**6
    assert room > 1.02 * limits.SLIDE_BYTES
