import math

import pytest

from univmin.base.errors import InputError
from univmin.reading.formulas import number

NUMBERS = {
    "pi/2": math.pi / 2,
    "1e-8": 1e-8,
    "0,5": 0.5,
    "0,001": 0.001,
    "-1,5e-3": -0.0015,
    "−3": -3,
    " +.5 ": 0.5,
    "10^-6": 1e-6,
    "2×10⁻³": 0.002,
    "2π": 2 * math.pi,
    "1/3": 1 / 3,
    "3pi/2": 1.5 * math.pi,
    "0,5pi": math.pi / 2,
    "√2": math.sqrt(2),
    "log(2)": math.log(2),
}
REFUSED = {
    "1,000": "1000 or 1.000",
    "1/2pi": "1/(2pi)",
    "1e-": "stops after",
    "1 000": "no gap",
    "2x": "letter x",
    "": "needs a number",
    "inf": "too large",
    "1e999": "too large",
    "0/0": "undefined",
    "9" * 5000: "too long",
}


@pytest.mark.parametrize("text", NUMBERS)
def test_numbers(text):
    assert number(text, "Tolerance") == pytest.approx(NUMBERS[text], rel=1e-15, abs=0)


@pytest.mark.parametrize("text", REFUSED, ids=lambda text: text[:10])
def test_a_refusal_names_the_field(text):
    with pytest.raises(InputError, match=r"^Tolerance") as caught:
        number(text, "Tolerance")
    assert REFUSED[text] in str(caught.value)
