"""The arithmetic of scalar.py at 60 digits, to tell what a function does from what rounding does."""

import threading
from typing import Any

from mpmath import MPContext, libmp

from univmin.reading.formulas.values.evaluate import Arithmetic, Operation, with_derived
from univmin.reading.formulas.values.scalar import DOUBLE, ELEMENTARY, logic, sign_of_power

# Nothing here changes the precision of this context, so threads can share it.
MP = MPContext()
MP.dps = 60
# mpmath extends its tables of constants without a lock of its own.
LOCK = threading.RLock()

# mpmath never overflows, but its time grows with the exponent. So it is made to, far beyond doubles.
_LARGEST_EXPONENT = 4096
_SATURATED = 2 * _LARGEST_EXPONENT
_ZERO = MP.mpf(0)
_ONE = MP.mpf(1)


def _clamp(value: Any) -> Any:
    if not isinstance(value, MP.mpf):
        return MP.nan
    _, mantissa, exponent, bits = value._mpf_
    if not mantissa or abs(exponent + bits) <= _LARGEST_EXPONENT:
        return value
    return _ZERO if exponent < 0 else value * MP.inf


def _guarded(name: str, function: Operation, reach: float = float("inf")) -> Operation:
    """At poles, outside the domain and from `reach` on, the double's answer is the right one."""

    def guarded(*arguments: Any) -> Any:
        if all(abs(argument) < reach for argument in arguments):
            try:
                return function(*arguments)
            except (ValueError, ZeroDivisionError):
                pass
        return MP.mpf(DOUBLE.operations[name](*map(float, arguments)))

    return guarded


_exp = _guarded("exp", MP.exp, _SATURATED)


def _power(base: Any, exponent: Any, tolerance: float) -> Any:
    if not (base and MP.isfinite(base) and MP.isfinite(exponent)):
        return MP.mpf(DOUBLE.operations["^"](float(base), float(exponent), tolerance))
    sign = sign_of_power(float(exponent), tolerance) if base < 0 else 1.0
    if abs(exponent) < _SATURATED:
        return sign * abs(base) ** exponent
    return sign * _exp(exponent * MP.ln(abs(base)))


def _trunc(x: Any) -> Any:
    return MP.floor(x) if x > 0 else MP.ceil(x)


def _expm1(x: Any) -> Any:
    return 2 * MP.exp(x / 2) * MP.sinh(x / 2)


def _binomial(n: Any, k: Any) -> Any:
    rough = DOUBLE.operations["binomial"](float(n), float(k))
    return MP.gamma(n + 1) / MP.gamma(k + 1) / MP.gamma(n - k + 1) if rough > 0 else MP.mpf(rough)


def _from_library(function: Operation) -> Operation:
    # The context's own wrappers of these would raise its precision while they work.
    return lambda x: MP.make_mpf(function(x._mpf_, MP.prec, "n"))


def _trigamma(x: Any) -> Any:
    if x <= 0:
        return (MP.pi / MP.sinpi(x)) ** 2 - _trigamma(1 - x)
    return MP.psi(1, x)


_FUNCTIONS: dict[str, Operation] = {
    **{name: getattr(MP, name) for name in (*ELEMENTARY, "sqrt", "ln", "floor", "ceil", "atan2", "hypot")},
    "cbrt": lambda x: MP.sign(x) * MP.cbrt(abs(x)),
    "log2": lambda x: MP.ln(x) / MP.ln2,
    "log10": lambda x: MP.ln(x) / MP.ln10,
    "log1p": lambda x: MP.ln(MP.fadd(1, x, exact=True)),
    "round": MP.nint,
    "trunc": _trunc,
    "mod": lambda a, b: a - b * MP.floor(a / b),
    "fmod": lambda a, b: a - b * _trunc(a / b),
    "sinc": lambda x: MP.sin(x) / x,
}
_FAST_GROWING: dict[str, Operation] = {
    **{name: getattr(MP, name) for name in ("exp", "sinh", "cosh", "tanh", "gamma", "factorial")},
    "expm1": _expm1,
    "erf": _from_library(libmp.mpf_erf),
    "erfc": _from_library(libmp.mpf_erfc),
    "lgamma": lambda x: MP.ln(abs(MP.gamma(x))),
    "digamma": lambda x: MP.psi(0, x),
    "trigamma": _trigamma,
    "binomial": _binomial,
}
_OPERATIONS: dict[str, Operation] = {
    **logic(MP.mpf),
    **{name: _guarded(name, function) for name, function in _FUNCTIONS.items()},
    **{name: _guarded(name, function, _SATURATED) for name, function in _FAST_GROWING.items()},
    "/": lambda top, bottom: top / bottom if bottom else top * MP.inf,
    "^": _power,
}
_CONSTANTS = {"pi": +MP.pi, "e": +MP.e, "inf": MP.inf, "nan": MP.nan}
_REAL = Arithmetic(MP.mpf, _CONSTANTS, _OPERATIONS).rounded(_clamp, DOUBLE.epsilon)
PRECISE = Arithmetic(MP.mpf, _CONSTANTS, with_derived(_REAL.operations, _ONE))
