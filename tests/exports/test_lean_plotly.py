"""That the lean file draws what the whole one does is checked in tests/browser/test_course.py."""

from univmin.exports.lean_plotly import lean
from univmin.player import plotly_script


def test_most_of_plotly_goes_and_its_licence_stays():
    kept = lean(plotly_script())
    assert len(kept) < 0.4 * len(plotly_script()), "plotly.js has a new layout, so the site starts slowly."
    assert kept[:200] == plotly_script()[:200] and kept.count("/*!") == plotly_script().count("/*!")


def test_a_file_of_another_layout_stays_whole():
    other = plotly_script()[-20_000:]
    assert lean(other) == other and lean("var Plotly = {};") == "var Plotly = {};"
