"""Local, rational and spectral approximation. n counts pieces, terms or nodes."""

from collections.abc import Iterator
from functools import partial

import mpmath as mp
import numpy as np
from numpy.polynomial import chebyshev
from scipy import interpolate, special
from table import Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi


def keys(f: Function, n: int) -> float:
    """The maximum error of cubic convolution on (0, 1)."""
    t, k = np.arange(1, 40) / 40, np.arange(n)[:, None]
    a, b, c, d = (f((k + j) / n) for j in range(-1, 3))
    curve = b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
    return np.max(abs(curve - f((k + t) / n)))


def pchip(f: Function, n: int) -> float:
    x = np.linspace(0, 1, 40 * n + 1)
    return max(abs(interpolate.PchipInterpolator(x[::40], f(x[::40]))(x) - f(x)))


def hermite_fejer(f: Function, x: float, n: int) -> float:
    nodes = chebyshev.chebpts1(n)
    return f(nodes) @ ((1 - x * nodes) * (np.cos(n * np.arccos(x)) / n / (x - nodes)) ** 2) - f(x)


def modified_fourier(x: float, n: int) -> float:
    """The error for exp on (-1, 1) of the series in cos(kπx) and sin((k - 1/2)πx), up to k = n."""
    k = np.arange(1, n + 1)
    a, b = PI * k, PI * (k - 0.5)
    terms = np.sinh(1) * np.cos(a * x) / (1 + a * a) - np.cosh(1) * np.sin(b * x) / (1 + b * b)
    return np.sinh(1) + 2 * (-1) ** k @ terms - np.exp(x)


def aitken(n: int) -> Real:
    """One pass over the partial sums of 1 - 1/sqrt(2) + 1/sqrt(3) - ..."""
    a, b, c = np.cumsum([(-1) ** k / mp.sqrt(k + 1) for k in range(n)])[-3:]
    return c - (c - b) ** 2 / (c - 2 * b + a) - mp.altzeta(0.5)


def rational_chebyshev(f: Function, n: int) -> float:
    """The maximum error of interpolation on the line, by cosines of t where x = cot t."""
    t = np.cos(PI * np.arange(0.5, 4000) / 4000)

    def mapped(y: Real) -> Real:
        return f(y / np.sqrt(1 - y * y))

    return max(abs(chebyshev.chebval(t, chebyshev.chebinterpolate(mapped, n - 1)) - mapped(t)))


def thiele(x: float, n: int) -> Real:
    """The error at x of the continued fraction through sqrt at n Chebyshev points of (1, 9)."""
    nodes = [5 + 4 * mp.cospi(mp.mpf(2 * k + 1) / (2 * n)) for k in range(n)]
    terms = [mp.sqrt(node) for node in nodes]
    for k in range(n - 1):
        terms[k + 1 :] = [(nodes[j] - nodes[k]) / (terms[j] - terms[k]) for j in range(k + 1, n)]
    value = terms[-1]
    for k in reversed(range(n - 1)):
        value = terms[k] + (x - nodes[k]) / value
    return value - mp.sqrt(x)


def muntz(power: float, n: int) -> Real:
    """Gram's L2 distance on (0, 1) from x^(1/4) to the x^p with p + 1/2 = k^power, k ≤ n."""
    shifted = (mp.mpf(k) ** power for k in range(1, n + 1))
    return mp.fprod((p - 0.75) / (p + 0.75) for p in shifted) / mp.sqrt(1.5)


def tau(pole: float, n: int) -> float:
    """The maximum error of n Legendre terms for u'' = f, u = 1/(pole - x), with exact ends."""
    x, w = special.roots_legendre(300)
    basis = np.polynomial.legendre.legvander(x, n - 3)
    u = np.polynomial.Legendre((2 * w / (pole - x) ** 3) @ basis * np.arange(0.5, n - 2)).integ(2)
    x = np.cos(np.linspace(0, PI, 2001))
    miss = u(x) - 1 / (pole - x)
    return max(abs(miss - miss[0] * (1 + x) / 2 - miss[-1] * (1 - x) / 2))


def cases() -> Iterator[Case]:
    m = Method("cubic convolution", "Keys's kernel reproduces quadratics but not cubics")
    yield Case(m, "sin(5x)", 3, doubling(5, 6), partial(keys, lambda x: np.sin(5 * x)), 4)
    error = partial(keys, lambda x: np.arctan(40 * x - 13))
    yield Case(m, "front", 3, by_halves(10, 9), error, 3)

    m = Method("PCHIP", "harmonic means of slopes give order 3, and a flattened extremum 2")
    yield Case(m, "log(1+x)", 3, multiples(10, 6), partial(pchip, np.log1p), 5)
    error = partial(pchip, lambda x: np.sin(4 * x))
    yield Case(m, "sin(4x)", 2, doubling(8, 9), error, 4, "oscillating")

    why = "at 0 with n even the weights are (n x_k)^-2, so a kink there adds a harmonic sum"
    m = Method("Hermite-Fejer", why)
    yield Case(m, "exp", 1, by_halves(4, 7), partial(hermite_fejer, np.exp, 0), 6)
    yield Case(m, "|x|", 1, doubling(4, 9), partial(hermite_fejer, abs, 0), 5, log_power=1)

    m = Method("modified Fourier", "coefficients k^-2 leave 1/n at an end, and n^-2 inside")
    yield Case(m, "at 1", 1, doubling(5, 6), partial(modified_fourier, 1), 7)
    error = partial(modified_fourier, 0.37)
    yield Case(m, "at 0.37", 2, multiples(10, 12), error, 4, "oscillating")

    m = Method("Aitken", "a pass gains two orders on an alternating series of powers")
    yield Case(m, "eta(1/2)", 2.5, doubling(5, 7), aitken, 8)

    why = "poles at x = ia lie at a distance atanh(1/a) from the real t axis"
    m = Method("rational Chebyshev", why, "geometric")
    error = partial(rational_chebyshev, lambda x: 1 / (4 + x * x))
    yield Case(m, "a = 2", np.arctanh(1 / 2), multiples(8, 11), error, 3, floor=1e-13)
    error = partial(rational_chebyshev, lambda x: np.log((36 + x * x) / (1 + x * x)))
    yield Case(m, "logarithm, a = 6", np.arctanh(1 / 6), multiples(10, 8), error, 5)

    why = "the error is a product of (sqrt(x) - sqrt(x_k))/(sqrt(x) + sqrt(x_k)) over the nodes"
    m = Method("Thiele", why, "geometric")
    for x, ns, digits in [(0.25, multiples(3, 6), 10), (0.01, multiples(4, 8), 4)]:
        nu = np.mean(2 * np.arctanh(np.sqrt(x / (5 + 4 * chebyshev.chebpts1(100)))))
        yield Case(m, f"sqrt at {x}", nu, ns, partial(thiele, x), digits)

    why = "Gram's product has the logarithm -3/2 times the sum of k^-q, up to O(log n)"
    yield Case(Method("Muntz", why, "sqrt-n"), "q = 1/2", 3, doubling(2, 7), partial(muntz, 0.5), 4)
    m = Method("Muntz", why, "n-two-thirds")
    yield Case(m, "q = 1/3", 2.25, multiples(4, 6), partial(muntz, 1 / 3), 6)

    m = Method("Legendre tau", "the Bernstein ellipse through the pole", "geometric")
    yield Case(m, "pole at 1.25", np.log(2), multiples(6, 6), partial(tau, 1.25), 4)
    yield Case(m, "pole at 1.02", np.arccosh(1.02), by_halves(8, 7), partial(tau, 1.02), 6)
