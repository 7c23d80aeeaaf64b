import gc
import os
from pathlib import Path

# No test has a large matrix, and idle BLAS threads spin on the cores that the other worker needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# At the usual threshold, a tenth of the time goes to searching SymPy, Plotly and Streamlit for garbage.
gc.set_threshold(50_000)

BROWSER_TESTS = Path(__file__).with_name("browser")


def pytest_collection_modifyitems(items):
    """Longest first, so that no worker is left alone with a long test at the end."""
    items.sort(key=lambda item: (BROWSER_TESTS not in item.path.parents, item.path.name != "test_serving.py"))
