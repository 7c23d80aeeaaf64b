"""Every method as a student works it on paper. It shares no code with univmin.

Each function takes a `Hand`, which rounds, and the problem's options. It yields the rows of its table.
"""

import math
from itertools import count, pairwise


class Result(float):
    """`doubt` is how much a value of f changes with the last digit of its point. A slip is more than that."""

    doubt = 0.0


def off_by(value, error):
    return value + error + math.copysign(getattr(value, "doubt", 0.0), error)


class Hand:
    """Writes numbers to some decimals, and goes on with them or, as a spreadsheet does, with all digits.

    `slip` is (n, error): the n-th number that is worked out, counted from 0, is off by that much.
    """

    def __init__(self, functions, decimals, keeps_digits=False, slip=(None, 0)):
        self.functions = functions
        self.decimals = decimals
        self.keeps_digits = keeps_digits
        self.slip = slip
        self.results = []
        self.points = []

    def __call__(self, value, doubt=0.0):
        if len(self.results) == self.slip[0]:
            value += math.copysign(doubt, self.slip[1]) + self.slip[1]
        result = Result(value if self.keeps_digits else round(value, self.decimals))
        result.doubt = doubt
        self.results.append(result)
        return result

    def _value(self, function, x):
        return self(function(x), abs(function(x + 10.0**-self.decimals) - function(x)))

    def point(self, value):
        self.points.append(self(value))
        return self.points[-1]

    def given(self, *points):
        self.points += points
        return points

    def f(self, x):
        return self._value(self.functions[0], x)

    def df(self, x):
        return self._value(self.functions[1], x)

    def d2f(self, x):
        return self._value(self.functions[2], x)


def _section(hand, bounds, fractions, last_offset=None):
    a, b = bounds
    x1 = x2 = None
    for fraction in fractions:
        if x1 is None:
            x1 = hand.point(x2 - last_offset if fraction == 0.5 else b - fraction * (b - a))
            f1 = hand.f(x1)
        if x2 is None:
            x2 = hand.point(x1 + last_offset if fraction == 0.5 else a + fraction * (b - a))
            f2 = hand.f(x2)
        yield {"a": a, "b": b, "x1": x1, "x2": x2, "f(x1)": f1, "f(x2)": f2}
        if f1 < f2:
            b, x2, f2, x1 = x2, x1, f1, None
        else:
            a, x1, f1, x2 = x1, x2, f2, None


def golden(hand, bounds, iterations):
    return _section(hand, bounds, [0.618] * iterations)


def fibonacci(hand, bounds, n, gap):
    numbers = [1, 1, 2, 3, 5, 8, 13, 21, 34]
    return _section(hand, bounds, [numbers[k - 1] / numbers[k] for k in range(n, 1, -1)], gap)


def dichotomous(hand, bounds, gap, iterations):
    a, b = bounds
    for _ in range(iterations):
        x1, x2 = hand.point((a + b - gap) / 2), hand.point((a + b + gap) / 2)
        f1, f2 = hand.f(x1), hand.f(x2)
        yield {"a": a, "b": b, "λ": x1, "μ": x2, "f(λ)": f1, "f(μ)": f2}
        a, b = (a, x2) if f1 < f2 else (x1, b)


def halving(hand, bounds, iterations):
    a, b = bounds
    m = hand.point((a + b) / 2)
    fm = hand.f(m)
    for _ in range(iterations):
        x1, x2 = hand.point(a + (b - a) / 4), hand.point(b - (b - a) / 4)
        f1, f2 = hand.f(x1), hand.f(x2)
        yield {"a": a, "b": b, "x1": x1, "xm": m, "x2": x2, "f(x1)": f1, "f(xm)": fm, "f(x2)": f2}
        if f1 < fm:
            b, m, fm = m, x1, f1
        elif f2 < fm:
            a, m, fm = m, x2, f2
        else:
            a, b = x1, x2


def grid(hand, bounds, n, tol):
    a, b = bounds
    while b - a > tol:
        xs = [hand.point(a + k * (b - a) / (n + 1)) for k in range(1, n + 1)]
        fs = [hand.f(x) for x in xs]
        yield from ({"x": x, "f(x)": y} for x, y in zip(xs, fs, strict=True))
        best = fs.index(min(fs))
        a, _, b = [a, *xs, b][best : best + 3]


def bisection(hand, bounds, iterations):
    a, b = bounds
    for _ in range(iterations):
        c = hand.point((a + b) / 2)
        slope = hand.df(c)
        yield {"lower": a, "upper": b, "c": c, "f'(c)": slope}
        a, b = (a, c) if slope > 0 else (c, b)


def newton(hand, x0, iterations):
    (x,) = hand.given(x0)
    for _ in range(iterations):
        slope, curvature = hand.df(x), hand.d2f(x)
        new = hand.point(x - slope / curvature)
        yield {"x_k": x, "f'(x_k)": slope, "f''(x_k)": curvature, "x_{k+1}": new}
        x = new


def secant(hand, points, iterations):
    old, x = hand.given(*points)
    old_slope = hand.df(old)
    for _ in range(iterations):
        slope = hand.df(x)
        new = hand.point((old * slope - x * old_slope) / (slope - old_slope))
        yield {"x0": old, "x1": x, "f'(x0)": old_slope, "f'(x1)": slope, "x2": new}
        old, old_slope, x = x, slope, new


def _vertex(three):
    (p, fp), (q, fq), (r, fr) = three
    top = fp * (q * q - r * r) + fq * (r * r - p * p) + fr * (p * p - q * q)
    return top / (2 * (fp * (q - r) + fq * (r - p) + fr * (p - q)))


def _parabola_row(three, new):
    names = ("x1", "x2", "x3")
    row = {name: x for name, (x, _) in zip(names, three, strict=True)}
    row |= {f"f({name})": y for name, (_, y) in zip(names, three, strict=True)}
    return row | {"x4": new[0], "f(x4)": new[1]}


def _with_value(hand, x):
    return x, hand.f(x)


def parabolic(hand, points, iterations):
    three = [_with_value(hand, x) for x in hand.given(*points)]
    for _ in range(iterations):
        new = _with_value(hand, hand.point(_vertex(three)))
        yield _parabola_row(three, new)
        three = [*three[1:], new]


def quadratic(hand, points, iterations):
    three = [_with_value(hand, x) for x in hand.given(*points)]
    for _ in range(iterations):
        new = _with_value(hand, hand.point(_vertex(three)))
        yield _parabola_row(three, new)
        four = sorted([*three, new])
        three = four[:3] if four[1][1] < four[2][1] else four[1:]


def powell(hand, x0, step, iterations):
    three = [_with_value(hand, x) for x in hand.given(x0, x0 + step)]
    if three[0][1] < three[1][1]:
        three.reverse()
    three.append(_with_value(hand, *hand.given(2 * three[1][0] - three[0][0])))
    for _ in range(iterations):
        (t1, y1), (t2, y2), (t3, y3) = three
        way = math.copysign(1, t3 - t1)
        cap = 3 * t3 - 2 * t1
        opens_up = way * ((y3 - y2) / (t3 - t2) - (y2 - y1) / (t2 - t1)) > 0
        takes_vertex = opens_up and way * (cap - _vertex(three)) >= 0
        new = _with_value(hand, hand.point(_vertex(three) if takes_vertex else cap))
        yield _parabola_row(three, new)
        four = sorted([*three, new], reverse=way < 0)
        (t1, _), (t2, y2), (t3, y3), (t4, y4) = four
        if four[3] == new:
            three = four[1:]
        elif y2 <= min(y3, y4):
            three = four[:0:-1] if 3 * abs(t4 - t2) < abs(t2 - t1) else four[:3]
        else:
            three = four[1:] if y4 <= y3 or abs(t4 - t3) <= 3 * abs(t3 - t1) else four[:3]


def brent(hand, bounds, iterations):
    a, b = bounds
    x = w = v = hand.point(a + 0.382 * (b - a))
    fx = fw = fv = hand.f(x)
    d = e = 0
    for _ in range(iterations):
        vertex = _vertex([(x, fx), (w, fw), (v, fv)]) if len({x, w, v}) == 3 else math.nan
        if a < vertex < b and abs(vertex - x) < abs(e) / 2:
            kind, e, u = "parabolic", d, hand.point(vertex)
        else:
            e = a - x if x >= (a + b) / 2 else b - x
            kind, u = "golden", hand.point(x + 0.382 * e)
        d, fu = u - x, hand.f(u)
        yield {"a": a, "b": b, "x": x, "w": w, "v": v, "u": u, "f(x)": fx, "f(u)": fu, "step": kind}
        if fu <= fx:
            a, b = (a, x) if u < x else (x, b)
            v, fv, w, fw, x, fx = w, fw, x, fx, u, fu
            continue
        a, b = (u, b) if u < x else (a, u)
        if fu <= fw or w == x:
            v, fv, w, fw = w, fw, u, fu
        elif fu <= fv or v in (x, w):
            v, fv = u, fu


def _cubic_minimum(one, other):
    """Nocedal and Wright, Numerical Optimization, (3.59)."""
    (p, fp, gp), (q, fq, gq) = one, other
    d1 = gp + gq - 3 * (fp - fq) / (p - q)
    d2 = math.copysign(math.sqrt(d1 * d1 - gp * gq), q - p)
    return q - (q - p) * (gq + d2 - d1) / (gq - gp + 2 * d2)


def cubic(hand, bounds, x0, iterations):
    start = min(hand.given(x0, *bounds), key=hand.functions[0])
    c, n, is_bracketed = (start, hand.f(start), hand.df(start)), None, False
    for _ in range(iterations):
        if is_bracketed:
            aim = _cubic_minimum(c, n)
        else:
            bend = (n[2] - c[2]) / (n[0] - c[0]) if n else 1
            aim = c[0] - c[2] / bend if bend > 0 else 3 * c[0] - 2 * n[0]
        u = hand.point(min(max(aim, bounds[0]), bounds[1]))
        new = u, hand.f(u), hand.df(u)
        points = {"xc": c[0], "xn": n[0] if n else "-", "u": u}
        yield points | {"f(xc)": c[1], "f(u)": new[1], "f'(xc)": c[2], "f'(u)": new[2]}
        if new[1] >= c[1]:
            n, is_bracketed = new, True
        elif new[2] * c[2] < 0:
            c, n, is_bracketed = new, c, True
        else:
            c, n = new, n if is_bracketed else c


def bracket(hand, x0, step):
    (x,) = hand.given(x0)
    fx = hand.f(x)
    for k in count():
        u = hand.point(x + step)
        fu = hand.f(u)
        yield {"x": x, "f(x)": fx, "h": step, "u": u, "f(u)": fu}
        if fu <= fx:
            x, fx = u, fu
        elif k:
            return
        else:
            step = -step
        step *= 2


def _line(hand, x0):
    value, slope = (function(x0) for function in hand.functions[:2])
    return -math.copysign(1, slope), value, -abs(slope)


def armijo(hand, x0, step, c1):
    way, value, slope = _line(hand, *hand.given(x0))
    while True:
        u = hand.point(x0 + way * step)
        fu, limit = hand.f(u), hand(value + c1 * step * slope)
        yield {"α": step, "x": u, "f(x)": fu, "limit": limit, "accept?": "yes" if fu <= limit else "no"}
        if fu <= limit:
            return
        step = hand(step / 2)


def wolfe(hand, x0, step, c2, c1=1e-4):
    way, value, slope = _line(hand, *hand.given(x0))
    low, high = (0, value, slope), None
    for _ in range(20):
        u = hand.point(x0 + way * step)
        fu, du = hand.f(u), hand.df(u)
        yield {"α": step, "x": u, "f(x)": fu, "f'(x)": du}
        new = step, fu, way * du
        is_sufficient = fu <= value + c1 * step * slope
        if is_sufficient and abs(du) <= -c2 * slope:
            return
        if not is_sufficient or fu > low[1]:
            high = new
        else:
            low, high = new, high if new[2] * (step - low[0]) < 0 else low
        if high is None:
            step = hand(2 * step)
        else:
            share = (_cubic_minimum(low, high) - low[0]) / (high[0] - low[0])
            step = hand(low[0] + min(max(share, 0.1), 0.9) * (high[0] - low[0]))


def shubert(hand, bounds, lipschitz, iterations, with_midpoint=True):
    a, b = bounds
    points = [_with_value(hand, x) for x in hand.given(*((a, (a + b) / 2, b) if with_midpoint else bounds))]
    for _ in range(iterations):
        corners = [
            ((fp + fq - lipschitz * (q - p)) / 2, (p + q + (fp - fq) / lipschitz) / 2)
            for (p, fp), (q, fq) in pairwise(sorted(points))
        ]
        bound, corner = min(corners)
        points.append(_with_value(hand, hand.point(corner)))
        yield {"x": points[-1][0], "f(x)": points[-1][1], "bound": hand(bound)}


def written(rows, decimals, with_header=True):
    def cell(value):
        return value if isinstance(value, str) else f"{value:.{decimals}f}"

    lines = [[str(k), *map(cell, row.values())] for k, row in enumerate(rows, 1)]
    return "\n".join(map("\t".join, [["k", *rows[0]], *lines] if with_header else lines))
