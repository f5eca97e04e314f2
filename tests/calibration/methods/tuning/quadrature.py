"""Quadrature and cubature. n counts panels, nodes, or nodes on each side of 0."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import comb, log2

import mpmath as mp
import numpy as np
from numpy.polynomial import legendre
from scipy import special
from table import Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi
GOLDEN = (5**0.5 - 1) / 2


def boole(f: Function, exact: float, n: int) -> float:
    x = (np.arange(n)[:, None] + np.arange(5) / 4) / n
    return np.sum(f(x) * [7, 32, 12, 32, 7]) / (90 * n) - exact


def fejer(f: Function, exact: float, n: int) -> float:
    """Fejér's first rule on (-1, 1)."""
    angles, j = PI * (np.arange(n) + 0.5) / n, np.arange(1, n // 2 + 1)
    weights = 2 * (1 - 2 * np.cos(2 * np.outer(angles, j)) @ (1 / (4 * j * j - 1))) / n
    return weights @ f(np.cos(angles)) - exact


def fibonacci(n: int) -> float:
    """The lattice rule with n points, a Fibonacci number, for 36 x(1 - x) y(1 - y)."""
    x, y = np.arange(n) / n, np.arange(n) * round(n * GOLDEN) % n / n
    return np.mean(36 * x * (1 - x) * y * (1 - y)) - 1


def flat_ends(f: Function, exact: Real, n: int) -> Real:
    """The trapezoidal rule on (0, 1) for a function that vanishes with all its derivatives."""
    return mp.fsum(f(mp.mpf(k) / n) for k in range(1, n)) / n - exact


def whole_line(f: Function, exact: Real, step: Function, n: int) -> Real:
    h = step(mp.mpf(n))
    return h * mp.fsum(f(k * h) for k in range(-n, n + 1)) - exact


def panels(points: int, f: Function, exact: float, n: int, grading: float = 1) -> float:
    """Gauss's rule on each panel of the mesh (k/n)^grading."""
    t, w = legendre.leggauss(points)
    mesh = (np.arange(n + 1) / n) ** grading
    h = np.diff(mesh)
    return h @ f(mesh[:-1, None] + np.outer(h, t + 1) / 2) @ w / 2 - exact


def gregory(f: Function, exact: float, n: int) -> float:
    weights = np.ones(n + 1)
    weights[:3] = weights[:-4:-1] = [3 / 8, 7 / 6, 23 / 24]
    return weights @ f(np.arange(n + 1) / n) / n - exact


def lobatto(f: Function, exact: float, n: int) -> float:
    x = np.concatenate([[-1], special.roots_jacobi(n - 2, 1, 1)[0], [1]])
    return 2 / (n * (n - 1)) * np.sum(f(x) / special.eval_legendre(n - 1, x) ** 2) - exact


def smolyak(dimension: int, n: int) -> Real:
    """The combination of trapezoidal rules with a finest step 1/n, for exp(x_1 + ... + x_d)."""
    top = round(log2(n))
    steps = [mp.mpf(2) ** -level for level in range(top + 1)]
    rules = [(mp.e - 1) * h / (2 * mp.tanh(h / 2)) for h in steps]
    total = mp.mpf(0)
    for levels in product(range(top + 1), repeat=dimension):
        gap = top - sum(levels)
        if gap >= 0:
            total += (-1) ** gap * comb(dimension - 1, gap) * mp.fprod(rules[k] for k in levels)
    return total - (mp.e - 1) ** dimension


def cauchy(n: int) -> float:
    """The Taylor coefficient 1/3 of -log(1 - z), from n points on the circle of radius 1/2."""
    z = np.exp(2j * PI * np.arange(n) / n) / 2
    return abs(np.mean(-np.log(1 - z) / z**3) - 1 / 3)


def algebraic() -> Iterator[Case]:
    m = Method("Boole", "Euler-Maclaurin: order 6, and 1 + a for an end x^a (Navot)")
    error = partial(boole, lambda x: 1 / (1 + x), np.log(2))
    yield Case(m, "1/(1+x)", 6, doubling(1, 10), error, 4, floor=1e-14)
    yield Case(m, "x^2.5", 3.5, multiples(2, 6), partial(boole, lambda x: x**2.5, 2 / 7), 6)
    error = partial(boole, lambda x: special.xlogy(x**3, x) + np.cos(9 * x), np.sin(9) / 9 - 1 / 16)
    yield Case(m, "x^3 log(x) + cos(9x)", 4, doubling(2, 7), error, 3)

    m = Method("Fejer's first rule", "an end (1+x)^a gives order 2a + 2")
    error = partial(fejer, lambda x: (1 + x) ** -0.25, 2**0.75 / 0.75)
    yield Case(m, "(1+x)^(-1/4)", 1.5, by_halves(4, 8), error, 9)

    why = "the dual lattice has about log n points with |hk| of the size n, and the ends add n^-2"
    m = Method("Fibonacci lattice", why)
    ns = [13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597]
    yield Case(m, "product of parabolas", 2, ns, fibonacci, 5, log_power=1)

    why = "p points: order min(2p, g(1 + a)) for x^a on the mesh (k/n)^g, and log x stays as log n"
    m = Method("Gauss panels", why)
    error = partial(panels, 2, lambda x: 1 / (1 + 50 * x * x), np.arctan(50**0.5) / 50**0.5)
    yield Case(m, "p = 2, 1/(1+50x^2)", 4, doubling(2, 7), error, 4)
    error = partial(panels, 3, lambda x: np.exp(5 * x), np.expm1(5) / 5)
    yield Case(m, "p = 3, exp(5x)", 6, doubling(1, 11), error, 5, floor=1e-12)
    error = partial(panels, 2, lambda x: np.log(x) / np.sqrt(x), -4)
    yield Case(m, "p = 2, log(x)/sqrt(x)", 0.5, doubling(4, 10), error, 6, log_power=1)
    error = partial(panels, 2, np.sqrt, 2 / 3, grading=2.5)
    yield Case(m, "p = 2, sqrt(x), g = 2.5", 3.75, doubling(4, 7), error, 3)
    error = partial(panels, 2, lambda x: abs(x - GOLDEN), (GOLDEN**2 + (1 - GOLDEN) ** 2) / 2)
    yield Case(m, "p = 2, a kink inside", 2, doubling(4, 12), error, 4, "oscillating")

    m = Method("Gregory", "end corrections up to second differences leave order 4")
    error = partial(gregory, lambda x: np.log(1 + 4 * x), 1.25 * np.log(5) - 1)
    yield Case(m, "log(1+4x)", 4, multiples(10, 10), error, 7)

    m = Method("Smolyak", "the omitted tensor terms add up to h^2 log(1/h)^(d-1)")
    yield Case(m, "d = 2", 2, doubling(2, 10), partial(smolyak, 2), 5, log_power=1)
    yield Case(m, "d = 3", 2, doubling(4, 8), partial(smolyak, 3), 11, log_power=2)


def faster() -> Iterator[Case]:
    why = "Poisson summation and a saddle point of the Fourier transform near each end"
    flat: list[tuple[Method, Real, Function, Real]] = [
        (
            Method("flat-ended trapezoid", why, "sqrt-n"),
            2 * mp.sqrt(mp.pi),
            lambda x: mp.exp(-1 / (x * (1 - x))),
            2 * mp.exp(-2) * (mp.besselk(1, 2) - mp.besselk(0, 2)),
        ),
        (
            Method("flat-ended trapezoid", why, "n-two-thirds"),
            1.5,
            lambda x: mp.exp(-1 / mp.sinpi(x) ** 2),
            mp.erfc(1),
        ),
    ]
    for name, (m, nu, f, exact) in zip(["exp(-1/(x(1-x)))", "exp(-1/sin^2)"], flat, strict=True):
        yield Case(m, name, nu, multiples(8, 10), partial(flat_ends, f, exact), 4, "oscillating")

    why = "Poisson summation: K_(2 pi i/h)(1) has the envelope exp(-pi^2/h), and h = 2 log(n)/n"
    m = Method("trapezoid for Bessel K", why, "n-over-log-n")
    rule = partial(whole_line, lambda t: mp.exp(-mp.cosh(t)), 2 * mp.besselk(0, 1))
    error = partial(rule, lambda n: 2 * mp.log(n) / n)
    yield Case(m, "K_0(1)", PI**2 / 2, multiples(6, 9), error, 5, "oscillating")

    why = "the error at a pole z is the integral of T_n(x)/(z - x), about n^-2, over T_n(z)"
    m = Method("Fejer's first rule", why, "geometric")
    error = partial(fejer, lambda x: 1 / (1.2 - x), np.log(11))
    yield Case(m, "1/(1.2-x)", np.arccosh(1.2), multiples(6, 11), error, 3, floor=1e-13)
    error = partial(fejer, lambda x: 1 / (1 + 9 * x * x), 2 * np.arctan(3) / 3)
    yield Case(m, "1/(1+9x^2)", np.arcsinh(1 / 3), multiples(8, 8), error, 5)

    why = "twice the logarithm of the Bernstein ellipse through the singularity"
    m = Method("Gauss-Lobatto", why, "geometric")
    error = partial(lobatto, lambda x: 1 / (1.1 - x), np.log(21))
    yield Case(m, "1/(1.1-x)", 2 * np.arccosh(1.1), multiples(5, 12), error, 3, floor=1e-12)
    error = partial(lobatto, lambda x: np.sqrt(1.05 + x), (2.05**1.5 - 0.05**1.5) / 1.5)
    yield Case(m, "sqrt(1.05+x)", 2 * np.arccosh(1.05), multiples(4, 7), error, 5)
    error = partial(lobatto, lambda x: 1 / (1 + 16 * x * x), np.arctan(4) / 2)
    yield Case(m, "1/(1+16x^2)", 2 * np.arcsinh(0.25), by_halves(4, 7), error, 10)

    m = Method("Cauchy integral", "aliasing adds 2^-n/(n + 3)", "geometric")
    yield Case(m, "log(1-z)", np.log(2), multiples(6, 11), cauchy, 6, floor=1e-14)

    why = "with h = 2/sqrt(n) the tail exp(-anh) of sech(t)^a outweighs exp(-pi^2/h)"
    m = Method("tanh rule", why, "sqrt-n")
    rule = partial(whole_line, lambda t: mp.sech(t) ** 1.5, mp.beta(0.5, 0.75))
    yield Case(m, "(1-x^2)^(-1/4)", 3, doubling(2, 7), partial(rule, lambda n: 2 / mp.sqrt(n)), 4)
    error = partial(whole_line, mp.sech, mp.pi, lambda n: 2 / mp.sqrt(n))
    yield Case(m, "(1-x^2)^(-1/2)", 2, multiples(10, 6), error, 3)

    why = "the pole at t = i asin(1/3) gives exp(-2 pi asin(1/3)/h), and h = log(n)/n"
    m = Method("sinh-sinh rule", why, "n-over-log-n")

    def mapped(t: Real) -> Real:
        u = mp.pi * mp.sinh(t) / 2
        return mp.pi * mp.cosh(t) * mp.cosh(u) / (1 + 4 * mp.sinh(u) ** 2)

    error = partial(whole_line, mapped, mp.pi, lambda n: mp.log(n) / n)
    yield Case(m, "1/(1+4x^2)", 2 * PI * np.arcsin(1 / 3), multiples(10, 9), error, 8)

    why = "the pole at i pi/2 gives exp(-pi^2/h), and h = (pi/n)^(2/3) makes the tail smaller"
    m = Method("trapezoid with a Gaussian weight", why, "n-two-thirds")

    def weighted(t: Real) -> Real:
        return mp.exp(-t * t) * mp.sech(t)

    exact = 2 * mp.quad(weighted, mp.linspace(0, 15, 16))
    error = partial(whole_line, weighted, exact, lambda n: mp.cbrt(mp.pi / n) ** 2)
    yield Case(m, "sech(x)", PI ** (4 / 3), multiples(3, 8), error, 6)


def cases() -> Iterator[Case]:
    yield from algebraic()
    yield from faster()
