"""Runs the most demanding input under caps on memory and CPU time. test_limits.py starts it."""

import math
import signal
import sys
import time

import numpy as np

from univmin.base import limits
from univmin.base.errors import InputError
from univmin.reading.formulas import derivative_mismatch, formula

DEPTH, LENGTH, TERMS = limits.FORMULA_DEPTH, limits.FORMULA_LENGTH, limits.SUM_TERMS
SECONDS_EACH = 10
MEMORY = 2 * 2**30


def nested(before, after, depth=DEPTH - 1):
    return before * depth + "x" + after * depth


def repeated(pattern, joint):
    """As many copies as the length allows, numbered where the pattern has a #."""
    text = joint.join(pattern.replace("#", str(n)) for n in range(1, LENGTH))
    return text[: text.rindex(joint, 0, LENGTH)]


ACCEPTED = [
    *(nested(f"{name}(", ")") for name in ("exp", "sin", "gamma", "abs", "erfc", "asech")),
    nested("(1+x*", ")"),
    nested("(2", ")^60"),
    nested("1/(1+", ")"),
    nested("max(x,x*", ")"),
    nested("sqrt(x+", ")^x", 30),
    "^".join("x" * 40),
    "x^9^9",
    "(9x)^(9^9)",
    "9^9^9^x",
    "sin(exp(exp(exp(x+9))))",
    "floor(9^9^(x+5)) mod 7",
    "(x+1e9)!",
    "trigamma(x-1e15) + digamma(-1e3x) + erfc(8000x) + binomial(1e9x, 1e8)",
    repeated("#x^#", "+"),
    repeated("(x-#)", "*"),
    repeated("sin(#x)", "*"),
    repeated("(x-#)", "/"),
    repeated("x^(1/#)", "*"),
    repeated("x", "*"),
    repeated("# if x<# else", " ") + " 0",
    "max(" + repeated("#x", ",")[:-20].rstrip(",") + ")",
    f"sum((x-i)^2, i, 1, {TERMS})",
    f"sum(sin(x)^(x/i), i, 1, {TERMS - 100})",
    "sum(sum(sum(x*i*j*k, i, 1, 15), j, 1, 15), k, 1, 15)",
    "sum(erfc(x+i/10), i, 1, 200)",
    "sum(gamma(x+i), i, 1, 1000)",
    "prod(x-i, i, 1, 1000)",
]
REFUSED = [
    "9^9^9",
    "9^9^9^9^9 x",
    "exp(exp(exp(9))) + x",
    "1e999 x",
    "(9^9)! x",
    "x+" * LENGTH + "x",
    nested("(", ")", DEPTH + 1),
    "(" * LENGTH,
    "|" * (LENGTH - 1),
    "-" * (LENGTH - 1) + "x",
    "√" * (LENGTH - 1) + "x",
    "a" * 999 + "b" * 999,
    "f" + " " * (LENGTH - 2) + "(",
    "f^" + "'" * (LENGTH - 2),
    "f" + "¨" * (LENGTH - 1),
    repeated("x", "^"),
    repeated("x", "%"),
    repeated("not", " ")[:-8] + " x",
    f"sum(x, i, 0, {TERMS})",
    "sum(x, i, 1, 1e300)",
    "sum(sum(sum(x, i, 1, 999), j, 1, 999), k, 1, 999)",
    "sum(sum(sum(x, i, 1, j), j, 1, k), k, 1, 999)",
    "sum(x, i, 1, sum(sum(1, j, 1, 999), k, 1, 999))",
]


def use(f):
    for x in (0.0, 0.7, -3.0, 1e300):
        assert isinstance(f(x), float)
    f.single(0.7), f.precise(0.7), f.sample(np.linspace(-2, 2, 100)), f.latex, f.plain, f.kink_notes


def exercise(text):
    f = formula(text)
    use(f)
    derivative_mismatch(f, formula("x"), 0, 1)
    for _ in range(2):
        try:
            f = f.derivative
        except InputError:
            return
        use(f)


def refuse(text):
    try:
        formula(text)
    except InputError:
        return
    sys.exit("accepted")


if __name__ == "__main__":
    import resource  # Windows lacks it, and test_limits.py imports this file there too.

    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    assert math.isclose(formula("x^2").derivative(1), 2)
    for check, texts in ((refuse, REFUSED), (exercise, ACCEPTED)):
        for text in texts:
            # Left unhandled, this timer's signal ends the process.
            signal.setitimer(signal.ITIMER_PROF, SECONDS_EACH)
            print(f"{time.process_time():5.1f} s  {text[:60]}", flush=True)
            check(text)
