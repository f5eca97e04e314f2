"""Quadrature and cubature. n counts panels, nodes, or nodes on each side of 0."""

from collections.abc import Iterator
from functools import partial

import mpmath as mp
import numpy as np
from scipy import integrate, special
from table import Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi


def weddle(f: Function, exact: float, n: int) -> float:
    x = (np.arange(n)[:, None] + np.arange(7) / 6) / n
    return np.sum(f(x) * [1, 5, 1, 6, 1, 5, 1]) / (20 * n) - exact


def romberg(f: Function, exact: float, n: int) -> float:
    return integrate.romb(f(np.arange(n + 1) / n), 1 / n) - exact


def filon(frequency: float, n: int) -> Real:
    """The integral of exp(x + iωx) over (0, 1), with exp(x) replaced by n parabolas."""
    h, w = mp.mpf(1) / (2 * n), frequency
    moments = [
        mp.quad(partial(lambda k, t: t**k * mp.expj(w * h * t), k), [-1, 1]) for k in (0, 1, 2)
    ]
    panel = h * mp.fdot(moments, [1, mp.sinh(h), mp.cosh(h) - 1])
    total = panel * mp.fsum(mp.exp((1 + 1j * w) * (2 * k + 1) * h) for k in range(n))
    return abs(total - mp.expm1(1 + 1j * w) / (1 + 1j * w))


def sidi(power: int, f: Function, exact: float, n: int) -> float:
    """The trapezoidal rule after a change of variable with the slope c sin(πt)^power."""
    t, a = PI * np.arange(1, n) / n, (power + 1) / 2
    slope = PI * np.sin(t) ** power / special.beta(a, 0.5)
    return slope @ f(special.betainc(a, a, np.sin(t / 2) ** 2)) / n - exact


def punctured(corrected: bool, n: int) -> float:
    """The trapezoidal rule for exp(cos x) log|2 sin(x/2)|, with or without a weight at 0."""
    x, k = 2 * PI * np.arange(1, n) / n, np.arange(1, 30)
    total = np.exp(np.cos(x)) @ np.log(2 * np.sin(x / 2)) - corrected * np.e * np.log(n)
    return 2 * PI * (total / n + np.sum(special.iv(k, 1) / k))


def radon(f: Function, exact: float, n: int) -> float:
    """Seven points in each half of n² squares, for f(x + iy) on the unit square."""
    points, weights = [(1 + 1j) / 3], [9 / 40]
    for root in (-(15**0.5), 15**0.5):
        a = (6 + root) / 21
        points += [complex(a, a), complex(a, 1 - 2 * a), complex(1 - 2 * a, a)]
        weights += [(155 + root) / 1200] * 3
    corners = np.add.outer(np.arange(n), 1j * np.arange(n)).reshape(-1, 1)
    values = f((corners + points) / n) + f((corners + 1 + 1j - points) / n)
    return np.mean(values @ weights) / 2 - exact


def van_der_corput(n: int) -> float:
    """For exp on (0, 1)."""
    x = sum((np.arange(n) >> bit & 1) / 2 ** (bit + 1) for bit in range(n.bit_length()))
    return np.mean(np.exp(x)) - (np.e - 1)


def radau(f: Function, exact: float, n: int) -> float:
    """With a node at -1."""
    x, w = special.roots_jacobi(n - 1, 0, 1)
    return 2 * f(-1.0) / n**2 + w / (1 + x) @ f(x) - exact


def erf_rule(scale: float, n: int) -> Real:
    """For 1/(1 + x²) on (-1, 1), with x = erf t."""
    h = scale / mp.cbrt(n) ** 2
    terms = (mp.exp(-((k * h) ** 2)) / (1 + mp.erf(k * h) ** 2) for k in range(-n, n + 1))
    return 2 * h * mp.fsum(terms) / mp.sqrt(mp.pi) - mp.pi / 2


def exp_sinh(scale: float, n: int) -> Real:
    """For 1/(1 - x + x²) on the half line, with x = exp(π/2 sinh t)."""
    h = scale * mp.log(n) / n
    nodes = (k * h for k in range(-n, n + 1))
    terms = (mp.cosh(t) / (2 * mp.cosh(mp.pi * mp.sinh(t) / 2) - 1) for t in nodes)
    return mp.pi * (h * mp.fsum(terms) / 2 - 4 / mp.sqrt(27))


def cases() -> Iterator[Case]:
    m = Method("Weddle", "the rule is exact to degree 5")
    error = partial(weddle, lambda x: np.cos(7 * x), np.sin(7) / 7)
    yield Case(m, "cos(7x)", 6, doubling(1, 10), error, 5, floor=1e-14)

    m = Method("Romberg", "extrapolation in h^2 leaves the term h^(1+a) of an end x^a, and its log")
    yield Case(m, "x^(1/3)", 4 / 3, doubling(2, 8), partial(romberg, np.cbrt, 0.75), 10)
    error = partial(romberg, lambda x: special.xlogy(np.sqrt(x), x), -4 / 9)
    yield Case(m, "sqrt(x) log(x)", 1.5, doubling(2, 10), error, 4, log_power=1)

    m = Method("Filon", "at a fixed frequency the rule tends to Simpson's, of order 4")
    yield Case(m, "frequency 10", 4, multiples(4, 6), partial(filon, 10), 6)
    yield Case(m, "frequency 200", 4, doubling(2, 8), partial(filon, 200), 3)

    m = Method("Sidi transformation", "sin^m gives 2m + 2 for even m, and (m + 1)(1 + a) for x^a")
    yield Case(m, "m = 2, exp", 6, by_halves(4, 7), partial(sidi, 2, np.exp, np.e - 1), 4)
    yield Case(m, "m = 2, sqrt", 4.5, doubling(4, 6), partial(sidi, 2, np.sqrt, 2 / 3), 3)

    why = "Navot: leaving out a logarithmic point costs h log h, and one weight there leaves h^3"
    m = Method("punctured trapezoid", why)
    yield Case(m, "no weight", 1, doubling(8, 7), partial(punctured, False), 5, log_power=1)
    yield Case(m, "one weight", 3, multiples(10, 7), partial(punctured, True), 8)

    m = Method("Radon cubature", "degree 5 gives order 6, and a vertex r^a gives 2 + a")
    error = partial(radon, lambda z: 1 / (1 + z.real + z.imag), np.log(27 / 16))
    yield Case(m, "1/(1+x+y)", 6, doubling(1, 6), error, 4, floor=1e-14)
    yield Case(m, "r", 3, multiples(2, 5), partial(radon, abs, (2**0.5 + np.arcsinh(1)) / 3), 7)

    m = Method("van der Corput", "each binary digit 1 of n adds a shifted grid, and an error c/n")
    ns = [(4**k - 1) // 3 for k in range(2, 10)]
    yield Case(m, "n = 10101... in binary", 1, ns, van_der_corput, 5, log_power=1)

    m = Method("Gauss-Radau", "an end (1 - x)^a gives order 2a + 2")
    error = partial(radau, lambda x: (1 - x) ** 0.75, 2**1.75 / 1.75)
    yield Case(m, "(1-x)^(3/4)", 3.5, multiples(5, 8), error, 5)
    m = Method(m.name, "twice the logarithm of the Bernstein ellipse through a pole", "geometric")
    error = partial(radau, lambda x: 1 / (1.5 - x), np.log(5))
    yield Case(m, "1/(1.5-x)", 2 * np.arccosh(1.5), multiples(2, 12), error, 4, floor=1e-13)
    error = partial(radau, lambda x: 1 / (1 + 4 * x * x), np.arctan(2))
    yield Case(m, "1/(1+4x^2)", 2 * np.arcsinh(0.5), multiples(3, 8), error, 6)

    why = "the tail exp(-c^2 n^(2/3)) or the pole at erfi(d) = 1, with h = c n^(-2/3)"
    m = Method("erf rule", why, "n-two-thirds")
    yield Case(m, "c = 1.25", 1.25**2, multiples(8, 8), partial(erf_rule, 1.25), 4)
    nu = PI * mp.findroot(lambda d: mp.erfi(d) - 1, 0.7)
    yield Case(m, "c = 2", nu, doubling(4, 6), partial(erf_rule, 2), 5)

    why = "the pole at t = i asin(2/3) gives exp(-2 pi asin(2/3)/h), and h = c log(n)/n"
    m = Method("exp-sinh rule", why, "n-over-log-n")
    yield Case(m, "c = 2", PI * np.arcsin(2 / 3), multiples(8, 7), partial(exp_sinh, 2), 3)
    yield Case(
        m, "c = 1.25", 1.6 * PI * np.arcsin(2 / 3), by_halves(4, 8), partial(exp_sinh, 1.25), 7
    )
