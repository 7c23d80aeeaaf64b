import base64
import io
import re

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

import univmin
from tests.harness import ROOT
from univmin.api.exportable import plain
from univmin.exports.notebook import notebook_outputs


@pytest.fixture(scope="module")
def tour():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    return NotebookClient(notebook, timeout=120).execute()


def test_the_example_notebook_runs(tour):
    shown = [output.get("data", {}) for cell in tour.cells for output in cell.get("outputs", [])]
    assert sum("new univmin.Player" in data.get("text/html", "") for data in shown) == 3
    assert any("application/vnd.plotly.v1+json" in data for data in shown)


def test_a_sanitized_export_shows_the_still_pictures_and_not_the_players_source(tour):
    nbconvert = pytest.importorskip("nbconvert")
    page, _ = nbconvert.HTMLExporter(sanitize_html=True).from_notebook_node(tour)
    assert "univmin.Player" not in page
    assert page.count("To step through it") == 3
    pictures = re.findall(r'<img [^>]*src="data:image/png;base64,([^"]*)"', page)
    assert len(pictures) >= 3
    for picture in pictures:
        darkest, lightest = Image.open(io.BytesIO(base64.b64decode(picture))).convert("L").getextrema()
        assert darkest < 128 < lightest


def test_a_run_too_long_to_play_says_so(monkeypatch):
    monkeypatch.setattr("univmin.base.limits.HTML_EVALUATIONS", 5)
    run = univmin.minimize("x^2", "golden", bounds=(-1, 2))
    [output] = notebook_outputs(plain(run), repr(run))
    assert repr(run) in output["text/plain"] and "at most 5" in output["text/plain"]
