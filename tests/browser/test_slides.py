"""The dialog for an animation or slides, and the files that it leads to."""

import io
import zipfile

import pptx
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import univmin
from tests.records import script_of
from univmin.exports.slides.saving import chosen_steps
from univmin.teaching.pictures.typeset import pieces_of
from univmin.ui.slides import DECKS_OFFERED

# A player as a page has it, but with the server's part played by `window.answer`.
_WITH_A_SERVER = """(offered) => {
  const { script } = player;
  player.destroy();
  window.decks = [];
  const assemble = (deck) => (decks.push(deck), window.answer());
  const deckMaker = { ...offered, assemble };
  window.player = new univmin.Player(document.querySelector("main"), script, { deckMaker });
}"""


def golden(**options):
    return univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), **options)


@pytest.fixture
def dialog(player):
    tab = player.show(golden())
    tab.page.evaluate(_WITH_A_SERVER, DECKS_OFFERED)
    tab.pick("Share", "Animation as GIF")
    return tab.page.get_by_role("dialog")


def saved(tab, label, last):
    tab.pick("Share", label)
    tab.page.get_by_label("To step").fill(str(last))
    with tab.page.expect_download() as started:
        tab.click("Save")
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    return started.value.suggested_filename, io.BytesIO(started.value.path().read_bytes())


def test_each_format_from_the_page(tab):
    tab.open("golden", f="e^x - 5x", a=0, b=3, tol=1e-3, step=2)
    name, file = saved(tab, "Animation as GIF", 6)
    assert name == "golden-section-steps-0-6.gif"
    with Image.open(file) as gif:
        assert (gif.n_frames, gif.size) == (3, (960, 540))

    _, file = saved(tab, "Slides as PowerPoint", 6)
    steps = script_of(golden(tol=1e-3)).runs[0].steps
    for slide, step in zip(pptx.Presentation(file).slides, (0, 3, 6), strict=True):
        title, picture, sentence = slide.shapes
        assert title.text == "Golden section: f(x) = ex − 5·x on [0, 3]"
        assert sentence.text == "".join(piece.text for piece in pieces_of(steps[step].sentence))
        assert len(Image.open(io.BytesIO(picture.image.blob)).getcolors(10**6)) > 50

    _, file = saved(tab, "Slides for Beamer", 0)
    assert zipfile.ZipFile(file).namelist() == ["slides.tex", "pictures/step-0.png"]
    tab.at(2)


def test_the_default_is_that_of_python_and_a_bad_choice_is_refused_at_once(dialog):
    status = dialog.get_by_role("status")
    last = dialog.get_by_label("To step")
    expect(last).to_have_value(str(chosen_steps(script_of(golden()), 0, None, "iteration")[-1]))
    expect(status).to_contain_text("20 pictures")
    assert Axe().run(dialog.page, context="dialog").response["violations"] == []
    dialog.get_by_label("Every step").check()
    dialog.get_by_label("From step").fill("5")
    for text, refusal in (("105", "101 pictures"), ("4", "comes after"), ("7.5", "whole"), ("", "whole")):
        last.fill(text)
        expect(status).to_contain_text(refusal)
        expect(dialog.get_by_role("button", name="Save")).to_be_disabled()
    last.fill("8")
    last.press("ArrowUp")
    expect(status).to_contain_text("5 pictures")
    assert dialog.page.evaluate("player.step") == 0


def test_work_shows_its_progress_and_stops_when_cancelled(dialog):
    page = dialog.page
    dialog.get_by_label("To step").fill("3")
    page.evaluate("""() => {
      const bar = document.querySelector("progress");
      const cancel = [...document.querySelectorAll("dialog button")][0];
      new MutationObserver(() => bar.value > 0 && cancel.click()).observe(bar, { attributes: true });
    }""")
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_have_count(0)
    # A second deck is drawn after the first would have been, and is the only one sent.
    page.evaluate("() => { window.answer = () => Promise.reject(new Error('The disk is full.')) }")
    page.get_by_text("Share", exact=True).click()
    page.get_by_role("button", name="Slides for Beamer").click()
    dialog.get_by_label("To step").fill("6")
    dialog.get_by_role("button", name="Save").click()
    expect(dialog.get_by_role("status")).to_have_text("The file could not be made. The disk is full.")
    assert page.evaluate("decks.map(({ ending }) => ending)") == [".zip"]
    expect(dialog.get_by_label("To step")).to_have_value("6")
    expect(dialog.get_by_role("button", name="Save")).to_be_enabled()
