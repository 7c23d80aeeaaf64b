"""The sample problems in tests/data, as pytest parameters."""

import json
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data"


def load(name):
    return json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))


def each(name):
    return pytest.mark.parametrize("case", load(name), ids=lambda case: case.get("id", case.get("typed")))
