from tests.harness import ROOT


def test_the_example_notebook_runs():
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("new univmin.Player" in data.get("text/html", "") for data in shown) == 3
    assert any("application/vnd.plotly.v1+json" in data for data in shown)
