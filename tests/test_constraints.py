import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.harness import ROOT


def requirements_in(name):
    lines = (ROOT / name).read_text("utf-8").splitlines()
    return [Requirement(line) for line in lines if line and not line.startswith("#")]


def test_every_dependency_has_a_tested_version_within_its_range():
    tested = {}
    for pin in requirements_in("constraints.txt"):
        [exactly] = pin.specifier
        tested[canonicalize_name(pin.name)] = exactly.version
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [Requirement(line) for group in project["optional-dependencies"].values() for line in group]
    for needed in requirements_in("requirements.txt") + extras:
        assert tested[canonicalize_name(needed.name)] in needed.specifier, needed
