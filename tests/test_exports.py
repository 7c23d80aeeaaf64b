import csv
import io
import json
import math
import pickle
import random
from pathlib import Path

import pytest
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import minimize_scalar

import univmin
from tests.cases import DATA
from univmin import InputError
from univmin.methods import METHODS

SAVED = sorted((DATA / "saved-v1").glob("*.json"))


@pytest.mark.parametrize("method", METHODS)
def test_a_saved_run_opens_with_its_events_whole(method, tmp_path):
    run = univmin.minimize("x - sqrt(x)", method, bounds=(-0.2, 2), tol=1e-4)
    run.to_json(tmp_path / "run.json")
    again = univmin.load(tmp_path / "run.json")
    assert repr(again.events) == repr(run.events)
    assert again._script() == run._script()


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_files_of_format_1_still_open(path):
    """These files are never rewritten: they stand for what users have saved."""
    saved, result = json.loads(path.read_text()), univmin.load(path)
    assert json.loads(result.to_json()) == saved
    assert len(result._script()["steps"]) > 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_saved_run_opens_after_an_editor_has_encoded_it_anew(encoding, tmp_path):
    run = univmin.minimax([-1, 2], [3, 0])
    (tmp_path / "run.json").write_text(run.to_json(), encoding)
    assert univmin.load(tmp_path / "run.json").events == run.events


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_a_damaged_file_is_refused_or_plays(path):
    rng, refused = random.Random(9), 0
    for _ in range(40):
        data = json.loads(path.read_text())
        node, key = rng.choice(list(places(data)))
        node[key] = rng.choice([None, "nan", "inf", "<b>", -7, 10**400, 1e308, 0, [], {}, True])
        try:
            json.dumps(univmin.load(json.dumps(data))._script(), allow_nan=False)
        except InputError:
            refused += 1
    assert refused > 10


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "not valid JSON"),
        ('{"a": 1}', "not a run"),
        ('{"format": "univmin-run", "version": 2}', "version 2"),
        ("no.json", "Cannot read"),
    ],
)
def test_load_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        univmin.load(text)


def test_a_formula_that_does_not_give_the_values_is_pointed_out():
    data = json.loads(univmin.minimize("x^2", bounds=(-1, 2)).to_json())
    assert (
        "not those of this formula"
        in univmin.load(json.dumps({**data, "f": "x^2 + 1"}))._script()["notices"][0]
    )


def test_csv_has_every_evaluation_at_full_precision():
    run = univmin.minimize("e^x - 5x", bounds=(-10, 10), tol=1e-6)
    rows = list(csv.DictReader(io.StringIO(run.to_csv())))
    assert [(float(row["x"]), float(row["f"])) for row in rows] == run.evaluations
    assert [row["IC"] for row in rows[:3]] == ["0", "1", "2"]


def test_a_name_stays_text_in_a_spreadsheet():
    f = univmin.record("x^2", name="=1+1")
    f(1.0)
    rows = list(csv.reader(io.StringIO(univmin.compare("x^2", [f.run, "brent"], bounds=(-1, 2)).to_csv())))
    assert rows[1][0] == "'=1+1"


@pytest.mark.parametrize("method", METHODS)
def test_the_figure_of_a_step(method):
    run = univmin.minimize("e^x - 5x", method, bounds=(0, 3), tol=0.05)
    figures = [run.figure(step) for step in (0, 5, -1)]
    best = next(trace for trace in reversed(figures[-1].data) if trace.name == "best" and trace.yaxis == "y")
    shifted = "−" in (figures[-1].layout.xaxis.title.text or figures[-1].layout.xaxis2.title.text)
    assert shifted or best.x == (run.x,)
    assert len({figure.layout.title.text for figure in figures}) == 3
    with pytest.raises(InputError, match="step"):
        run.figure(10_000)


def test_record_leaves_a_run_for_any_optimizer():
    f = univmin.record(lambda x, shift: (x - shift) ** 2, bounds=(0, 5))
    theirs = scipy_minimize(f, [0.5], args=(2,), method="Nelder-Mead")
    run = f.run
    assert (run.nfev, run.x) == (theirs.nfev, theirs.x[0])
    assert len(run._script()["steps"]) == 2 * theirs.nfev + 1 and f.run.nfev == theirs.nfev
    assert univmin.load(run.to_json()).evaluations == run.evaluations


@pytest.mark.parametrize("method", METHODS)
def test_our_methods_inside_scipy(method):
    ours = univmin.scipy_method(method, df=lambda x, k: math.exp(x) - k, d2f=lambda x, k: math.exp(x))
    result = minimize_scalar(
        lambda x, k: math.exp(x) - k * x, bounds=(0, 3), args=(5,), method=ours, tol=1e-6
    )
    assert result.success and result.x == pytest.approx(math.log(5), abs=3e-5)
    assert result.nfev == len(result.run.evaluations)


def test_the_example_notebook_runs():
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(Path(__file__).parent.parent / "examples" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("new univmin.Player" in data.get("text/html", "") for data in shown) == 3
    assert any("application/vnd.plotly.v1+json" in data for data in shown)


def test_a_pair_is_only_where_scipy_starts_looking():
    result = minimize_scalar(lambda x: (x - 5) ** 2, bracket=(0, 1), method=univmin.scipy_method("brent"))
    assert result.x == pytest.approx(5) and result.nfev > result.run.nfev


def test_a_copy_of_a_run_plays_the_same():
    run = univmin.minimize("e^x - 5x", "cubic", bounds=(0, 3), precision="single", tol=0, gtol=0)
    assert pickle.loads(pickle.dumps(run))._script() == run._script()


def test_a_race_on_the_widest_interval_can_be_saved():
    assert (
        "univmin.Player" in univmin.compare("x^2", bounds=(0, 1.7976931348623157e308), max_evals=20).to_html()
    )
