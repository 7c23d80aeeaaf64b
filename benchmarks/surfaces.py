"""Lines through a surface, and descents, against a minimal Streamlit page."""

from collections.abc import Iterator
from urllib.parse import urlencode

import univmin
from benchmarks.figures import Figure, by_turns
from benchmarks.player import PRESSES, beside_reruns, new_formulas, open_page, steps

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
LINE = {"f": ROSENBROCK, "through": "-1.2, 1"}
DESCENT = {"f": ROSENBROCK, "start": "-1.2, 1"}
PAGES = {
    "Brent on a line": f"brent?{urlencode(LINE | {'a': 0, 'b': 0.01})}",
    "Armijo on a line": f"armijo?{urlencode(LINE)}",
    "a descent by Newton’s direction": f"descent?{urlencode(DESCENT)}&directions=newton&search=armijo",
    "a steepest descent of 200 lines": f"descent?{urlencode(DESCENT)}",
}
FORMULAS = 9


def _valley(number: int) -> str:
    return f"{101 + number}(y - x^2)^2 + (1 - x)^2"


def measure() -> Iterator[Figure]:
    with beside_reruns() as (browser, server, reruns):
        for place, (name, link) in enumerate(PAGES.items()):
            with open_page(browser, f"{server.url}/{link}") as page:
                times = by_turns(steps(page).__next__, reruns.__next__, PRESSES)
                yield Figure(f"Key press to paint, {name}", *times, 0.25, "ms")
                # No page gets a formula that the server has already read.
                formulas = map(_valley, range(place * FORMULAS, (place + 1) * FORMULAS))
                times = by_turns(new_formulas(page, formulas).__next__, reruns.__next__, FORMULAS)
                yield Figure(f"New formula to first chart, {name}", *times, 3, "ms")

    exports = {
        "golden section on a line": univmin.minimize(
            ROSENBROCK, "golden", through=(-1.2, 1), bounds=(0, 0.01)
        ),
        "a descent of 500 lines": univmin.descend(ROSENBROCK, (-1.2, 1), lines=500),
        "a comparison of two descents": univmin.descend(ROSENBROCK, (-1.2, 1), search=["armijo", "brent"]),
    }
    for name, result in exports.items():
        yield Figure(f"An exported player, {name}", len(result.to_html().encode()) / 1e6, None, 1.6, "MB")
