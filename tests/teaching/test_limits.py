"""Nothing within the limits may stall a page, and past them the refusal is clear."""

import subprocess
import sys

import pytest

from univmin import InputError
from univmin.exports.page import compact_json
from univmin.teaching.fields import result_of
from univmin.teaching.scripts import script_of

# All that a page does with its fields, under a cap on processor seconds and on memory.
PAGE = """
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))
from univmin import InputError
from univmin.teaching.fields import result_of
from univmin.teaching.scripts import script_of
fields = dict(zip("fab", sys.argv[2:]), tol="0", max_evals="2000", methods="golden,brent,bisection,cubic")
try:
    print(script_of(result_of(sys.argv[1], fields)).step_count)
except InputError:
    print("refused")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize(
    ("page", "f", "a", "b"),
    [
        ("brent", "x + 9^9^9", "0", "1"),
        ("newton", "exp(exp(exp(exp(exp(exp(x))))))", "0", "9"),
        ("golden", "sum(sum(sum(x i j k, i, 1, 999), j, 1, 999), k, 1, 999)", "0", "1"),
        ("golden", "sum(|x/i|, i, 1, 5000)", "-1", "2"),
        ("compare", "sum(sin(i x)/i, i, 1, 2500)", "-1", "2"),
        ("newton", "*".join(f"sin({k}x)" for k in range(1, 150)), "0", "1"),
        ("compare", "|x|", "-1e300", "1.7e308"),
        ("compare", "sum(|x/i|, i, 1, 60)", "-1", "2"),
    ],
    ids=lambda value: value[:20],
)
def test_no_formula_stalls_a_page(page, f, a, b):
    done = subprocess.run([sys.executable, "-c", PAGE, page, f, a, b], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-500:]
    assert done.stdout.strip() == "refused" or int(done.stdout) > 1


@pytest.mark.parametrize(
    ("page", "fields", "cause"),
    [
        ("golden", {"f": "x", "a": "0", "b": "1", "max_evals": "1e9"}, "at most 2,000"),
        ("golden", {"f": "x+" * 5000, "a": "0", "b": "1"}, "2,?000"),
        ("golden", {"f": "x", "a": "0"}, "b is empty"),
        ("golden", {"f": "x", "a": "0", "b": "1", "strict": "maybe"}, "true or false"),
        ("minimax", {"count": "1e9"}, "50,000"),
        ("minimax", {"count": "5", "seed": "-1"}, "seed"),
        ("compare", {"f": "x", "a": "0", "b": "1", "methods": "brent," * 99}, "two to four"),
    ],
)
def test_past_a_limit_the_refusal_names_it(page, fields, cause):
    with pytest.raises(InputError, match=cause):
        result_of(page, fields)


def test_no_step_of_a_grid_grows_with_its_points():
    small, large = (
        script_of(result_of("grid", {"f": "x^2", "a": "-1", "b": "2", "n": n})) for n in ("49", "499")
    )
    most_marks = [max(len(step.picture.marks) for step in script.runs[0].steps) for script in (small, large)]
    assert most_marks[1] <= most_marks[0]
    assert not large.runs[0].lasting
    assert len(compact_json(large)) < 11 * len(compact_json(small))
