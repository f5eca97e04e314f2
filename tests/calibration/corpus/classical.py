"""Prints classical.json: errors of textbook methods, each with its proven rate. It needs mpmath.

python3 classical.py > classical.json
"""

# `table` calls each closure before its loop goes on.
# ruff: noqa: B023

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

import mpmath as mp
from entry import Entry, Kind, Law, print_all

mp.mp.dps = 120

# A float or an mpf: the same code runs in doubles and in long arithmetic.
Real = Any
Function = Callable[[Real], Real]


def table(
    name: str, kind: Kind, law: Law, nu: Real, ns: Iterable[int], error: Function, digits: int = 7
) -> Entry:
    rows = [(n, mp.nstr(abs(mp.mpf(error(n))), digits, strip_zeros=False)) for n in ns]
    return Entry(name, kind, law, float(nu), rows)


def doubling(first: int, rows: int) -> list[int]:
    return [first * 2**k for k in range(rows)]


def trapezoid(f: Function, n: int) -> Real:
    return (sum(f(mp.mpf(k) / n) for k in range(1, n)) + (f(mp.mpf(0)) + f(mp.mpf(1))) / 2) / n


def midpoint(f: Function, n: int) -> Real:
    return sum(f((k + mp.mpf(1) / 2) / n) for k in range(n)) / n


def simpson(f: Function, n: int) -> Real:
    return (trapezoid(f, n) + 2 * midpoint(f, n)) / 3


def composite_rules() -> Iterator[Entry]:
    """Euler–Maclaurin, and Navot's extension: x^α adds a term in h^(1 + α)."""
    third, sixth = mp.mpf(1) / 3, mp.mpf(1) / 6
    integrands: list[tuple[str, Kind, Function, Real]] = [
        ("exp(x)", "plain", mp.exp, mp.inf),
        ("1/(1+x)", "plain", lambda x: 1 / (1 + x), mp.inf),
        ("sin(9x)", "plain", lambda x: mp.sin(9 * x), mp.inf),
        ("sqrt(x)", "plain", mp.sqrt, 1.5),
        ("x^(1/3) cos(x)", "plain", lambda x: x**third * mp.cos(x), 1 + third),
        ("sqrt(x) log(x)", "logarithm", lambda x: x and mp.sqrt(x) * mp.log(x), 1.5),
        ("x log(x)^2", "logarithm", lambda x: x and x * mp.log(x) ** 2, 2),
        ("x^(1/3) - sqrt(x)/2", "slow correction", lambda x: x**third - mp.sqrt(x) / 2, 1 + third),
        ("x^(1/6) + 3 x^(1/3)", "slow correction", lambda x: x**sixth + 3 * x**third, 1 + sixth),
        ("exp(x) - sqrt(x)/20", "change of branch", lambda x: mp.exp(x) - mp.sqrt(x) / 20, 1.5),
    ]
    for name, kind, f, cap in integrands:
        exact = mp.quad(f, mp.linspace(0, 1, 5))
        for rule, order in [(trapezoid, 2), (midpoint, 2), (simpson, 4)]:
            error = cache(lambda n: rule(f, n) - exact)
            label, nu = f"{rule.__name__}, {name}", min(order, cap)
            yield table(label, kind, "algebraic", nu, doubling(4, 9), error)
            short: Kind = "few rows" if kind == "plain" else kind
            yield table(f"{label}, 4 rows", short, "algebraic", nu, doubling(8, 4), error, 3)


def euler(f: Callable[[float, float], float], t: float, y: float, h: float) -> float:
    return y + h * f(t, y)


def heun(f: Callable[[float, float], float], t: float, y: float, h: float) -> float:
    return y + h * (f(t, y) + f(t + h, y + h * f(t, y))) / 2


def rk4(f: Callable[[float, float], float], t: float, y: float, h: float) -> float:
    a = f(t, y)
    b = f(t + h / 2, y + h * a / 2)
    c = f(t + h / 2, y + h * b / 2)
    return y + h * (a + 2 * b + 2 * c + f(t + h, y + h * c)) / 6


def runge_kutta() -> Iterator[Entry]:
    """In doubles, from y(0) = 1 to t = 2."""
    problems: list[tuple[str, Callable[[float, float], float], float]] = [
        ("y' = y", lambda t, y: y, math.exp(2)),
        ("y' = -t y^2", lambda t, y: -t * y * y, 1 / 3),
        ("y' = y cos(3t)", lambda t, y: y * math.cos(3 * t), math.exp(math.sin(6) / 3)),
    ]
    for name, f, exact in problems:
        for step, order in [(euler, 1), (heun, 2), (rk4, 4)]:

            def error(n: int) -> float:
                y = 1.0
                for k in range(n):
                    y = step(f, 2 * k / n, y, 2 / n)
                return y - exact

            label = f"{step.__name__}, {name}"
            kind: Kind = "rounding floor" if order == 4 else "plain"
            yield table(label, kind, "algebraic", order, doubling(4, 15), error, 5)
            for ns in [doubling(20, 3), doubling(5, 5), [10, 20, 30, 40, 50, 60]]:
                yield table(
                    f"{label}, {len(ns)} rows", "few rows", "algebraic", order, ns, error, 3
                )


def differences() -> Iterator[Entry]:
    """Derivatives of exp at 0.3 in doubles, with h = 1/n."""
    quotients: list[tuple[str, int, Callable[[Function, float], float]]] = [
        ("forward difference", 1, lambda f, h: (f(h) - f(0)) / h),
        ("central difference", 2, lambda f, h: (f(h) - f(-h)) / (2 * h)),
        ("second difference", 2, lambda f, h: (f(h) - 2 * f(0) + f(-h)) / h**2),
        ("five points", 4, lambda f, h: (8 * (f(h) - f(-h)) - f(2 * h) + f(-2 * h)) / (12 * h)),
    ]
    for name, order, quotient in quotients:

        def error(n: int) -> float:
            return quotient(lambda x: math.exp(0.3 + x), 1 / n) - math.exp(0.3)

        ns = [3**k for k in range(1, 1 + 24 // order)]
        yield table(name, "rounding floor", "algebraic", order, ns, error, 4)


def piecewise_interpolation() -> Iterator[Entry]:
    """The maximum error of degree d on n equal pieces of (0, 1), which has order d + 1."""
    functions: list[tuple[str, Function]] = [
        ("sin(7x)", lambda x: math.sin(7 * x)),
        ("atan(10x - 3)", lambda x: math.atan(10 * x - 3)),
        ("exp(-30(x - 0.4)^2)", lambda x: math.exp(-30 * (x - 0.4) ** 2)),
    ]
    for name, f in functions:
        for d in range(1, 5):

            def basis(j: int, t: float) -> float:
                return math.prod((d * t - i) / (j - i) for i in range(d + 1) if i != j)

            def miss(n: int, k: int, t: float) -> float:
                value = sum(f((k + j / d) / n) * basis(j, t) for j in range(d + 1))
                return float(abs(value - f((k + t) / n)))

            def error(n: int) -> float:
                return max(miss(n, k, t / 60) for k in range(n) for t in range(60))

            for ns in [doubling(2, 5), doubling(4, 7)]:
                label = f"pieces of degree {d}, {name}, {len(ns)} rows"
                yield table(label, "few rows", "algebraic", d + 1, ns, error, 4)


def chebyshev(f: Function, n: int) -> Real:
    """The maximum error of the interpolant in n + 1 Chebyshev points, on a grid six times finer."""
    fine = [mp.cospi(mp.mpf(k) / (6 * n)) for k in range(6 * n + 1)]
    nodes = [(x, f(x), (-1) ** j * (0.5 if j in (0, n) else 1)) for j, x in enumerate(fine[::6])]

    def miss(x: Real) -> Real:
        terms = [(w / (x - node), value) for node, value, w in nodes]
        return abs(mp.fdot(terms) / mp.fsum(term for term, _ in terms) - f(x))

    return max(miss(x) for k, x in enumerate(fine) if k % 6)


@cache
def gauss_rule(n: int) -> list[tuple[Real, Real]]:
    return list(zip(*mp.mp.gauss_quadrature(n, "legendre")))


def clenshaw_curtis(f: Function, n: int) -> Real:
    def weight(k: int) -> Real:
        terms = range(1, n // 2 + 1)
        total = sum(
            (1 if 2 * j == n else 2) * mp.cospi(mp.mpf(2 * j * k) / n) / (4 * j * j - 1)
            for j in terms
        )
        return (1 if k in (0, n) else 2) * (1 - total) / n

    return sum(weight(k) * f(mp.cospi(mp.mpf(k) / n)) for k in range(n + 1))


def polynomials() -> Iterator[Entry]:
    """On (−1, 1). Inside Bernstein's ellipse ρ the rate is log ρ, and twice that for Gauss."""
    analytic: list[tuple[str, Kind, Function, Real]] = [
        ("1/(1+25x^2)", "plain", lambda x: 1 / (1 + 25 * x * x), mp.asinh(0.2)),
        ("1/(1+4x^2)", "plain", lambda x: 1 / (1 + 4 * x * x), mp.asinh(0.5)),
        ("log(1.25-x)", "plain", lambda x: mp.log(1.25 - x), mp.log(2)),
        ("sqrt(1.125-x)", "plain", lambda x: mp.sqrt(1.125 - x), mp.acosh(1.125)),
        ("1/(1.25-x)^9", "high power", lambda x: (1.25 - x) ** -9, mp.log(2)),
        ("(1.25-x)^(13/2)", "high power", lambda x: (1.25 - x) ** 6.5, mp.log(2)),
        ("exp(1/(1.25-x))", "essential singularity", lambda x: mp.exp(1 / (1.25 - x)), mp.log(2)),
        (
            "exp(2/(2-x)^2)",
            "essential singularity",
            lambda x: mp.exp(2 / (2 - x) ** 2),
            mp.acosh(2),
        ),
        (
            "1/(1+25(x-0.5)^2)",
            "oscillation",
            lambda x: 1 / (1 + 25 * (x - 0.5) ** 2),
            mp.acosh(0.5 + 0.2j).real,
        ),
        (
            "exp(x) + 1e-8/(1.25-x)",
            "change of branch",
            lambda x: mp.exp(x) + 1e-8 / (1.25 - x),
            mp.log(2),
        ),
        ("cos(20x)/(2-x)", "change of branch", lambda x: mp.cos(20 * x) / (2 - x), mp.acosh(2)),
    ]
    for name, kind, f, rate in analytic:
        exact = mp.quad(f, mp.linspace(-1, 1, 21))

        def gauss(n: int) -> Real:
            return sum(w * f(x) for x, w in gauss_rule(n)) - exact

        def in_doubles(n: int) -> float:
            return sum(float(w) * float(f(float(x))) for x, w in gauss_rule(n)) - float(exact)

        ns = range(4, 80, 3)
        yield table(f"Chebyshev, {name}", kind, "geometric", rate, ns, lambda n: chebyshev(f, n))
        yield table(f"Gauss, {name}", kind, "geometric", 2 * rate, range(2, 50), gauss)
        if kind == "plain":
            label = f"Gauss in doubles, {name}"
            yield table(
                label, "rounding floor", "geometric", 2 * rate, range(2, 120, 2), in_doubles
            )
    # Weideman and Trefethen (2007): Gauss's rate up to a kink, and half of it beyond.
    for c, last in [(2, 30), (2, 60), (3, 48), (3, 120), (5, 90), (5, 160)]:
        exact = 2 * mp.atan(c) / c

        def curtis(n: int) -> Real:
            return clenshaw_curtis(lambda x: 1 / (1 + (c * x) ** 2), n) - exact

        label = f"Clenshaw-Curtis, 1/(1+{c * c}x^2), to {last}"
        yield table(
            label, "change of branch", "geometric", mp.asinh(1 / c), range(2, last + 1, 2), curtis
        )
    rough: list[tuple[str, Kind, Function, float, float]] = [
        ("|x|", "plain", abs, 1, 2),
        ("|x|^3", "plain", lambda x: abs(x) ** 3, 3, 4),
        ("sqrt(1+x)", "plain", lambda x: mp.sqrt(1 + x), 1, 3),
        ("|x-0.3|", "oscillation", lambda x: abs(x - 0.3), 1, 2),
        ("(1+x) log(1+x)^2", "logarithm", lambda x: (1 + x) and (1 + x) * mp.log(1 + x) ** 2, 2, 4),
    ]
    for name, kind, f, order, gauss_order in rough:
        exact, ns = mp.quad(f, [-1, 0, 0.3, 1]), range(4, 80, 3)
        yield table(f"Chebyshev, {name}", kind, "algebraic", order, ns, lambda n: chebyshev(f, n))
        yield table(f"Gauss, {name}", kind, "algebraic", gauss_order, ns, gauss)


def newman(n: int) -> Real:
    """The maximum error of Newman's rational approximation of |x|, which is near 0."""
    xi = math.exp(-1 / math.sqrt(n))

    def miss(x: float) -> float:
        q = math.prod((xi**k - x) / (xi**k + x) for k in range(n))
        return abs(2 * x * q / (1 + q))

    return max(miss(xi**n * math.exp(-k / 200)) for k in range(1600))


def sequences() -> Iterator[Entry]:
    squares = [k * k for k in range(3, 28)]
    third = mp.mpf(1) / 3
    known: list[tuple[str, Kind, Law, Real, Iterable[int], Function]] = [
        ("Newman's |x|", "plain", "sqrt-n", 1, squares, newman),
        # Hardy and Ramanujan.
        (
            "1/partitions",
            "plain",
            "sqrt-n",
            mp.pi * mp.sqrt(2 * third),
            squares,
            lambda n: 1 / partitions(n),
        ),
        # The Laguerre coefficients of 1/(1 + x) and of its fifth power.
        (
            "Laguerre, 1/(1+x)",
            "plain",
            "sqrt-n",
            2,
            squares,
            lambda n: mp.factorial(n) * mp.hyperu(n + 1, 1, 1),
        ),
        (
            "Laguerre, 1/(1+x)^9",
            "high power",
            "sqrt-n",
            2,
            squares,
            lambda n: mp.rf(9, n) * mp.hyperu(n + 9, 9, 1),
        ),
        (
            "Wallis's product",
            "plain",
            "algebraic",
            1,
            range(1, 40),
            lambda n: mp.pi / 2 - mp.fprod(1 / (1 - mp.mpf(2 * k) ** -2) for k in range(1, n + 1)),
        ),
        (
            "Stirling's formula",
            "plain",
            "algebraic",
            1,
            range(1, 40),
            lambda n: mp.factorial(n) * (mp.e / n) ** n / mp.sqrt(2 * mp.pi * n) - 1,
        ),
        (
            "Archimedes' polygons",
            "few rows",
            "algebraic",
            2,
            doubling(6, 5),
            lambda n: mp.pi - n * mp.sin(mp.pi / n),
        ),
        (
            "Bernstein, |x-1/2|",
            "plain",
            "algebraic",
            0.5,
            doubling(2, 10),
            lambda n: mp.binomial(n, n // 2) / 2 ** (n + 1),
        ),
        (
            "tail of sum log(k)/k^3",
            "logarithm",
            "algebraic",
            2,
            doubling(2, 10),
            lambda n: mp.zeta(3, n + 1, 1),
        ),
        (
            "tail of sum log(k)^3/k^2",
            "logarithm",
            "algebraic",
            1,
            doubling(8, 10),
            lambda n: mp.zeta(2, n + 1, 3),
        ),
        (
            "Taylor, log(1.5)",
            "plain",
            "geometric",
            mp.log(2),
            range(2, 40),
            lambda n: mp.log(1.5) + sum((-0.5) ** k / mp.mpf(k) for k in range(1, n)),
        ),
        # Perron's formula: a factor exp(2√n).
        (
            "Taylor, exp(x/(1-x)) at 1/2",
            "essential singularity",
            "geometric",
            mp.log(2),
            range(4, 100, 4),
            lambda n: mp.laguerre(n, -1, -1) / 2**n,
        ),
        (
            "Taylor, exp(-x/(1-x)) at 1/2",
            "oscillation",
            "geometric",
            mp.log(2),
            range(4, 100, 2),
            lambda n: mp.laguerre(n, -1, 1) / 2**n,
        ),
        (
            "periodic trapezoid, 1/(3+cos)",
            "plain",
            "geometric",
            mp.acosh(3),
            range(2, 30),
            lambda n: trapezoid(lambda x: 1 / (3 + mp.cospi(2 * x)), n) - 1 / mp.sqrt(8),
        ),
        (
            "Jordan block of size 8",
            "high power",
            "geometric",
            -mp.log(0.8),
            range(10, 200, 5),
            lambda n: sum(mp.binomial(n, k) * mp.mpf(0.8) ** (n - k) for k in range(8)),
        ),
    ]
    for entry in known:
        yield table(*entry)


def partitions(n: int) -> Real:
    counts = [1] + [0] * n
    for part in range(1, n + 1):
        for total in range(part, n + 1):
            counts[total] += counts[total - part]
    return mp.mpf(counts[n])


if __name__ == "__main__":
    groups = [
        composite_rules,
        runge_kutta,
        differences,
        piecewise_interpolation,
        polynomials,
        sequences,
    ]
    print_all(entry for group in groups for entry in group())
