import io
import os
import subprocess
import sys

import pytest

from tests.harness import ROOT
from univmin.api.terminal import keep_print_from_raising


def printed(text, encoding, errors="strict"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, errors, write_through=True)
    keep_print_from_raising(stream)
    stream.write(text)
    return stream.buffer.getvalue()


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("f″(x₀) ≤ −1e−8", "f''(x0) <= -1e-8"),
        ("√ε·|x| → −∞", "sqrt eps*|x| -> -inf"),
        ("2πx + 10⁻¹² ≠ Δ", "2pi x + 10^-12 != Delta"),
        ("Moré’s “中”", 'Mor\\xe9\'s "\\u4e2d"'),
    ],
)
def test_what_an_encoding_lacks_is_spelled(text, spelled):
    assert printed(text, "ascii").decode() == spelled
    assert printed(text, "utf-8").decode() == text


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "cp932", "gbk", "latin-1"])
def test_what_it_has_is_kept(encoding):
    assert printed("± ₁", encoding).decode(encoding) == "± 1"


def test_a_programs_own_choice_stands():
    assert printed("−", "cp1252", "replace") == b"?"
    assert printed("\udce9", "ascii", "surrogateescape") == b"\xe9"


def test_a_program_can_print_whatever_it_is_handed():
    program = """if True:
        import univmin
        race = univmin.compare("x^4 - x^2", bounds=(-2, 2))
        print(race, f"{race.runs[2].message}", univmin.review(race.runs[2]))
    """
    narrow = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-c", program], env=narrow, cwd=ROOT, capture_output=True, check=True
    )
    assert b"-0.25" in done.stdout and b"f'" in done.stdout and b"\\u" not in done.stdout
