import io
import re
import sys
import zipfile

import pptx
import pytest
from PIL import Image

import univmin
from tests.pdflatex import compiles
from tests.records import script_of
from univmin import InputError
from univmin.exports.slides import FORMATS
from univmin.exports.slides.deck import Deck, Slide
from univmin.exports.slides.saving import chosen_steps
from univmin.teaching.pictures.typeset import formula_pieces, plotly_markup

HOSTILE = "\\input{/no/file} \\end{frame} 100% $x$ #1 & <b>_^~ é 中 \x00\ud800"


def png(colour, size=(96, 40)):
    picture = Image.new("RGB", size, "white")
    picture.paste(colour, (10, 10, 30, 30))
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


def deck(method="Golden section", sentences=("The bracket is 2e−8 wide.",)):
    slides = [Slide(0, png("red"), sentences), Slide(3, png("blue"), sentences)]
    return Deck(method, "f(x) = x^2 - 3*x on [0, 4]", slides)


def golden(**options):
    return univmin.minimize("e^x - 5x", "golden", bounds=(0, 3), **options)


@pytest.fixture
def figures(monkeypatch):
    """The figures that would have gone to Kaleido, which tests/browser/test_exports.py uses in earnest."""
    seen = []

    def rendered(given, file_format, scale):
        seen.extend(given)
        return [png((10 * k, 0, 0)) for k in range(len(seen))]

    monkeypatch.setattr("univmin.exports.slides.saving.rendered", rendered)
    return seen


def test_a_gif_has_the_pictures_in_order_on_white():
    with Image.open(io.BytesIO(FORMATS[".gif"].assemble(deck()))) as gif:
        assert gif.n_frames == 2 and gif.info["loop"] == 0
        for frame, colour in enumerate([(255, 0, 0), (0, 0, 255)]):
            gif.seek(frame)
            assert gif.convert("RGB").getpixel((20, 20)) == colour
            assert gif.convert("RGB").getpixel((50, 20)) == (255, 255, 255)


def test_powerpoint_has_a_title_a_picture_and_text():
    made = deck()
    slides = pptx.Presentation(io.BytesIO(FORMATS[".pptx"].assemble(made))).slides
    for slide, given in zip(slides, made.slides, strict=True):
        title, picture, sentence = slide.shapes
        assert title == slide.shapes.title
        assert title.text == "Golden section: f(x) = x2 − 3·x on [0, 4]"
        assert picture.image.blob == given.picture
        assert sentence.text == "The bracket is 2×10−8 wide."
        for shape, exponent in ((title, "2"), (sentence, "−8")):
            assert shape.element.xpath(".//a:r[a:rPr/@baseline > 0]/a:t/text()") == [exponent]


def test_users_text_stays_text_in_powerpoint():
    file = FORMATS[".pptx"].assemble(deck(HOSTILE, ["<b>&amp;</b>", "\x00\ud800"]))
    title, _, first, second = pptx.Presentation(io.BytesIO(file)).slides[0].shapes
    assert title.text.startswith(HOSTILE[:-2])
    assert first.text == "<b>&amp;</b>"
    assert first.left + first.width < second.left


def test_beamer_has_one_frame_with_an_overlay_for_each_step_and_compiles():
    with zipfile.ZipFile(io.BytesIO(FORMATS[".zip"].assemble(deck(HOSTILE, [HOSTILE, "a ≤ δ"])))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    latex = files.pop("slides.tex").decode("ascii")
    assert re.findall(r"\\only<(\d+)>", latex) == ["1", "2"]
    assert latex.count(r"\end{frame}") == 1 and r"\input" not in latex
    assert list(files) == ["pictures/step-0.png", "pictures/step-3.png"]
    assert compiles(latex, files=files)


@pytest.mark.parametrize(
    ("typed", "set_in_type"),
    [
        ("2^10 - 3*4", "2<sup>10</sup> − 3·4"),
        ("2^(-1 / 3)", "2<sup>−1 / 3</sup>"),
        ("2^3^4", "2^3<sup>4</sup>"),
        ("2^sin(1)", "2^sin(1)"),
        ("worst-case fit on [-1, 2]", "worst-case fit on [−1, 2]"),
    ],
)
def test_a_title_raises_only_whole_exponents(typed, set_in_type):
    assert plotly_markup(formula_pieces(typed)) == set_in_type


@pytest.mark.parametrize(("method", "beat"), [("golden", "decide"), ("brent", "choose")])
def test_an_iteration_is_told_by_the_step_that_has_its_reasoning(method, beat):
    run = univmin.minimize("e^x - 5x", method, bounds=(0, 3), tol=0.01)
    script = script_of(run)
    opening, *iterations, result = (script.runs[0].steps[k] for k in chosen_steps(script, 0, -1, "iteration"))
    assert [step.iteration for step in iterations] == [row["iteration"] for row in run.table]
    assert {step.beat for step in iterations} == {beat}
    assert (opening, result) == (script.runs[0].steps[0], script.runs[0].steps[-1])


def test_the_default_is_short_and_a_range_is_kept():
    script = script_of(golden())
    assert len(chosen_steps(script, 0, None, "iteration")) == 20
    assert chosen_steps(script, 5, 34, "step") == list(range(5, 35))


@pytest.mark.parametrize(
    ("name", "choice", "message"),
    [
        ("a.pptx", {"last": -1, "by": "step"}, "the limit is 100"),
        ("a.pptx", {"first": 9, "last": 3}, "comes after"),
        ("a.pptx", {"first": 1, "last": 2}, "no picture"),
        ("a.pptx", {"last": 10_000}, "last must be a whole number"),
        ("a.pptx", {"by": "evaluation"}, '"iteration" or "step"'),
        ("a.pdf", {}, r"must end in \.pptx"),
    ],
)
def test_a_bad_choice_is_refused_before_any_drawing(figures, tmp_path, name, choice, message):
    with pytest.raises(InputError, match=message):
        golden().save_slides(tmp_path / name, **choice)
    assert figures == [] and list(tmp_path.iterdir()) == []


def test_an_animation_of_a_race(figures, tmp_path):
    race = univmin.compare("e^x - 5x", ["golden", "brent"], bounds=(0, 3))
    race.save_animation(tmp_path / "race.GIF", first=2, last=4)
    assert [re.search(r"step (\d+)", each["layout"]["title"]["text"])[1] for each in figures] == list("234")
    with Image.open(tmp_path / "race.GIF") as gif:
        assert gif.n_frames == 3
    with pytest.raises(InputError, match=r"must end in \.gif"):
        race.save_animation(tmp_path / "race.mp4")


def test_a_tex_file_finds_its_pictures_whatever_its_name(figures, tmp_path):
    golden(tol=1).save_slides(tmp_path / "week 3 #é%.tex")
    paths = re.findall(
        r"\\includegraphics\[.*\]\{([\w/.-]+)\}", (tmp_path / "week 3 #é%.tex").read_text("ascii")
    )
    assert len(paths) == len(figures) > 2
    assert all((tmp_path / path).is_file() for path in paths)


def test_the_missing_extra_is_named(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "kaleido", None)
    monkeypatch.setitem(sys.modules, "kaleido.errors", None)
    with pytest.raises(ImportError, match="pip install kaleido"):
        golden(tol=1).save_animation(tmp_path / "a.gif")
