import math

import pytest

from univmin import minimize
from univmin.methods.powell import PowellDrop, PowellParabola


def f1(t, pi=math.pi):
    return math.sin(50 * pi * t) / t if t else 50 * pi


def f2(t):
    return t * math.exp(t / 80)


def f3(t):
    return math.floor(3 * abs(t - 20))


@pytest.mark.parametrize(
    ("f", "tol", "t", "within", "count"),
    [
        (f1, 5e-2, 1.1125218082, 1e-9, 6),
        (f1, 5e-5, 1.1099127737, 1e-9, 11),
        (f1, 5e-8, 1.1099634867, 1e-9, 14),
        (f2, 5e-2, -79.9464305015, 1e-4, 12),
        (f2, 5e-5, -79.9999034134, 1e-4, 15),
        (f3, 5e-2, 19.9807032754, 1e-8, 11),
        (f3, 5e-5, 19.9807032754, 1e-8, 13),
        (f3, 5e-8, 19.9807032754, 1e-8, 13),
    ],
)
def test_table_1(f, tol, t, within, count):
    run = minimize(f, "powell", tol=tol)
    assert run.x == pytest.approx(t, abs=within)
    assert run.nfev == count and run.success


def test_the_one_count_that_differs_comes_from_the_precision_of_1970():
    def in_37_bits(t):
        fraction, exponent = math.frexp(f2(t))
        return math.ldexp(round(fraction * 2**37), exponent - 37)

    run = minimize(f2, "powell", tol=5e-8)
    assert run.x == pytest.approx(-79.9999676709, abs=1e-4) and 19 <= run.nfev <= 23
    assert minimize(in_37_bits, "powell", tol=5e-8).nfev == 16


def test_a_shorter_pi_stops_it_at_one_and_a_half():
    assert minimize(lambda t: f1(t, 3.1415926536), "powell", tol=5e-5).x == pytest.approx(1.5)


def test_start_and_step_are_a_change_of_variable():
    plain = minimize(f2, "powell", tol=5e-2)
    moved = minimize(lambda x: f2((x - 8) / -4), "powell", x0=8, step=-4, tol=0.2)
    assert [x for x, _ in moved.evaluations] == pytest.approx([8 - 4 * t for t, _ in plain.evaluations])


def test_bounds_only_choose_the_start():
    run = minimize("cosh(x - 9)", "powell", bounds=(0, 4), tol=1e-6)
    assert [x for x, _ in run.evaluations[:2]] == [2, 3]
    assert run.x == pytest.approx(9, abs=1e-5)


def test_events_hold_real_abscissae_also_after_turning_round():
    run = minimize("x^2 + e^(-3x)", "powell", tol=1e-6)
    fits = [event for event in run.events if isinstance(event, PowellParabola | PowellDrop)]
    assert any(event.line == "turn" for event in fits)
    assert all(set(event.nodes) <= set(run.evaluations) for event in fits)


@pytest.mark.parametrize("f", ["-x", "x", "-x^2"])
def test_an_endless_slope_is_unbounded(f):
    assert minimize(f, "powell").status == "unbounded"
