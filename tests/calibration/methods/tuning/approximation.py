"""Splines, series, rational and spectral approximation. n counts pieces, terms or nodes."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

import mpmath as mp
import numpy as np
from scipy import fft, interpolate, special, stats
from table import Array, Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi


def between(nodes: Array) -> Array:
    """Forty points inside each interval."""
    return (nodes[:-1, None] + np.outer(np.diff(nodes), np.arange(0.5, 40) / 40)).ravel()


def spline(f: Function, ends: Literal["natural", "not-a-knot"], n: int) -> float:
    nodes = np.linspace(0, 1, n + 1)
    x = between(nodes)
    return max(abs(interpolate.CubicSpline(nodes, f(nodes), bc_type=ends)(x) - f(x)))


def continued_fraction(numerator: Function, denominator: Function, exact: Real, n: int) -> Real:
    """The error of 1/(b_0 + a_1/(b_1 + ... + a_(n-1)/b_(n-1)))."""
    tail = mp.mpf(denominator(n - 1))
    for k in range(n - 1, 0, -1):
        tail = denominator(k - 1) + numerator(mp.mpf(k)) / tail
    return 1 / tail - exact


def legendre_series(a: float, n: int) -> Real:
    """The L2 error of n terms for (1 - 2ax + a²)^(-1/2), whose coefficients are a^k."""
    return mp.sqrt(mp.fsum(2 * mp.mpf(a) ** (2 * k) / (2 * k + 1) for k in range(n, n + 800)))


def euler_transform(n: int) -> float:
    """Leibniz's series for π/4 in doubles, by repeated averages of n partial sums."""
    sums = np.cumsum((-1.0) ** np.arange(n) / (2 * np.arange(n) + 1))
    while len(sums) > 1:
        sums = (sums[1:] + sums[:-1]) / 2
    return sums[0] - PI / 4


def laguerre_series(n: int) -> Real:
    """The error at 0 of n terms for log(1 + x).

    The coefficient of degree k ≥ 1 is -(k - 1)! U(k, 0, 1), and every L_k(0) is 1.
    """
    with mp.workdps(30):
        terms = (mp.factorial(k - 1) * mp.hyperu(k, 0, 1) for k in range(1, n))
        return mp.e * mp.e1(1) - mp.fsum(terms)


def floater_hormann(d: int, f: Function, n: int) -> float:
    """The maximum error on n equal intervals of (-1, 1)."""
    nodes = np.linspace(-1, 1, n + 1)
    weights = np.convolve(np.ones(n - d + 1), special.comb(d, np.arange(d + 1)))
    x = between(nodes)
    terms = (-1) ** np.arange(n + 1) * weights / (x[:, None] - nodes)
    return max(abs(terms @ f(nodes) / terms.sum(1) - f(x)))


def kantorovich(primitive: Function, x: float, exact: float, n: int) -> float:
    means = (n + 1) * np.diff(primitive(np.arange(n + 2) / (n + 1)))
    return stats.binom.pmf(np.arange(n + 1), n, x) @ means - exact


def trigonometric(f: Function, n: int) -> float:
    """The maximum error of interpolation in an even number n of points."""
    x = 2 * PI * np.arange(32 * n) / (32 * n)
    coefficients = fft.rfft(f(x[::32]))
    coefficients[-1] /= 2
    return max(abs(32 * fft.irfft(coefficients, 32 * n) - f(x)))


def fundamental_solutions(pole: float, n: int) -> float:
    """Charges on |z| = 2 that collocate Re 1/(pole - z) at n points of the unit circle."""
    z = np.exp(2j * PI * np.arange(16 * n) / (16 * n))
    kernel, u = np.log(abs(z[:, None] - 2 * z[::16])), (1 / (pole - z)).real
    return max(abs(kernel @ np.linalg.solve(kernel[::16], u[::16]) - u))


def clustered_poles(n: int) -> float:
    """|x| on (-1, 1) by the trapezoidal rule for (2/π) ∫ x² e^s/(e^2s + x²) ds, on 2n + 1 nodes."""
    h = PI / n**0.5
    t = np.exp(h * np.arange(-n, n + 1))
    x = np.exp(np.linspace(-n * h - 3, 0, 4000))[:, None]
    return np.max(abs(2 * h / PI * np.sum(x * x * t / (t * t + x * x), 1, keepdims=True) - x))


def chebyshev_iteration(n: int) -> float:
    """The residual for a diagonal matrix with 200 equally spaced eigenvalues from 1 to 50."""
    spectrum, centre, radius = np.linspace(1, 50, 200), 25.5, 24.5
    residual, rho = np.ones(200), radius / centre
    step = residual / centre
    for _ in range(n):
        residual = residual - spectrum * step
        old, rho = rho, 1 / (2 * centre / radius - rho)
        step = rho * old * step + 2 * rho * residual / radius
    return float(np.linalg.norm(residual)) / 200**0.5


def power_iteration(n: int) -> float:
    """The Rayleigh quotient for the second difference matrix of order 10, from a unit vector."""
    matrix = 2 * np.eye(10) - np.eye(10, k=1) - np.eye(10, k=-1)
    v = np.linalg.matrix_power(matrix / 4, n)[0]
    return v @ matrix @ v / (v @ v) - 4 * np.cos(PI / 22) ** 2


def villegas(n: int) -> Real:
    """The acceleration of Cohen, Rodriguez Villegas and Zagier, for 1 - 1/2 + 1/3 - ..."""
    d = mp.chebyt(n, 3)
    b, c, total = mp.mpf(-1), -d, mp.mpf(0)
    for k in range(n):
        c = b - c
        total += c / (k + 1)
        b = b * (k + n) * (k - n) / ((k + 0.5) * (k + 1))
    return total / d - mp.log(2)


def haar(n: int) -> Real:
    """The L2 error of the first n Haar functions for sqrt(x), with n a power of 2."""
    means = (2 * ((k + 1) ** mp.mpf(1.5) - k ** mp.mpf(1.5)) / 3 for k in range(n))
    return mp.sqrt(0.5 - mp.fsum(mean**2 for mean in means) / n**2)


def cases() -> Iterator[Case]:
    m = Method("cubic spline", "order 4, but 2 with natural ends where f'' is not 0")
    yield Case(m, "natural, exp", 2, doubling(4, 5), partial(spline, np.exp, "natural"), 5)
    error = partial(spline, lambda x: np.tanh(20 * x - 7), "not-a-knot")
    yield Case(m, "not-a-knot, front", 4, doubling(5, 8), error, 4)

    why = "Markov: the error falls by ((r - 1)/(r + 1)) a term, with r = sqrt(1 + x^2)"
    m = Method("continued fraction of arctan", why, "geometric")
    for x, ns, digits in [(1, multiples(2, 8), 10), (10, multiples(5, 6), 4)]:
        numerator: Function = partial(lambda x, k: (k * x) ** 2, x)
        error = partial(continued_fraction, numerator, lambda k: 2 * k + 1, mp.atan(x) / x)
        yield Case(m, f"x = {x}", 2 * mp.asinh(mp.mpf(1) / x), ns, error, digits)

    why = "the generating function has the coefficients a^k"
    m = Method("Legendre series", why, "geometric")
    yield Case(m, "a = 0.9", -np.log(0.9), multiples(4, 10), partial(legendre_series, 0.9), 6)
    yield Case(m, "a = 0.5", np.log(2), doubling(2, 6), partial(legendre_series, 0.5), 3)

    why = "the remainder is 2^(1-n) times the integral of x^2 (1 - x^2)^(n-1)/(1 + x^2)"
    m = Method("Euler transform", why, "geometric")
    yield Case(m, "Leibniz", np.log(2), multiples(5, 11), euler_transform, 4, floor=1e-14)

    why = "Perron: a singularity at -1 gives coefficients of the size exp(-2 sqrt(n))"
    m = Method("Laguerre series", why, "sqrt-n")
    yield Case(m, "log(1+x) at 0", 2, doubling(2, 7), laguerre_series, 7)

    why = "the square of the ratio of the two largest eigenvalues"
    m = Method("power iteration", why, "geometric")
    nu = 4 * np.log(np.cos(PI / 22) / np.cos(PI / 11))
    yield Case(m, "order 10", nu, multiples(10, 7), power_iteration, 12)

    m = Method("Floater-Hormann", "blending polynomials of degree d gives order d + 1")
    yield Case(m, "d = 0, exp", 1, doubling(10, 6), partial(floater_hormann, 0, np.exp), 3)
    error = partial(floater_hormann, 3, lambda x: 1 / (1 + 25 * x * x))
    yield Case(m, "d = 3, Runge", 4, doubling(10, 7), error, 3)

    why = "Voronovskaya's order 1 where f is smooth, and the binomial spread n^(-1/2) at a kink"
    m = Method("Kantorovich", why)
    error = partial(kantorovich, np.exp, 0.3, np.exp(0.3))
    yield Case(m, "exp at 0.3", 1, multiples(10, 6), error, 14)
    error = partial(kantorovich, lambda x: (x - 0.3) * abs(x - 0.3) / 2, 0.3, 0)
    yield Case(m, "|x-0.3| at 0.3", 0.5, by_halves(8, 10), error, 5)

    m = Method("Haar", "h^2/12 times the integral of f'^2 = 1/(4x) from h to 1")
    yield Case(m, "sqrt(x)", 1, doubling(2, 11), haar, 6, log_power=0.5)

    why = "singularities at a distance a from the real line give exp(-an/2)"
    m = Method("trigonometric interpolation", why, "geometric")
    error = partial(trigonometric, lambda x: 1 / (1.25 - np.cos(x)))
    yield Case(m, "pole", np.log(2) / 2, multiples(12, 12), error, 4, floor=1e-13)
    error = partial(trigonometric, lambda x: np.sqrt(1.02 - np.cos(x)))
    yield Case(m, "branch point", np.arccosh(1.02) / 2, doubling(8, 5), error, 5)
    error = partial(trigonometric, lambda x: np.log(1.1 + np.sin(x - 1)))
    yield Case(m, "shifted log", np.arccosh(1.1) / 2, multiples(8, 9), error, 3, "oscillating")

    why = "Katsurada: the larger of R^-n and p^(-n/2), for charges at R and a pole at p"
    m = Method("fundamental solutions", why, "geometric")
    error = partial(fundamental_solutions, 1.5)
    yield Case(m, "pole at 1.5", np.log(1.5) / 2, multiples(8, 7), error, 4)
    error = partial(fundamental_solutions, 6)
    yield Case(m, "pole at 6", np.log(2), multiples(6, 11), error, 6, floor=1e-14)

    why = "Stenger: h = pi/sqrt(n) balances the tails exp(-nh) and the poles' exp(-pi^2/h)"
    m = Method("clustered poles", why, "sqrt-n")
    yield Case(m, "|x|", PI, [k * k for k in range(2, 10)], clustered_poles, 3)

    why = "Laplace's fraction is the Pade table of a Gaussian weight: exp(-2x sqrt(2n))"
    m = Method("continued fraction of erfc", why, "sqrt-n")
    for z, ns, digits in [(0.5, doubling(4, 8), 5), (3.0, multiples(4, 8), 12)]:
        exact = mp.sqrt(mp.pi) * mp.exp(z * z) * mp.erfc(z)
        error = partial(continued_fraction, lambda k: k / 2, partial(lambda z, _: z, z), exact)
        yield Case(m, f"x = {z}", 8**0.5 * z, ns, error, digits)

    why = "the residual polynomial is 1/T_n(51/49) at both ends of the spectrum, and no larger"
    m = Method("Chebyshev iteration", why, "geometric")
    yield Case(m, "condition 50", np.arccosh(51 / 49), multiples(10, 8), chebyshev_iteration, 7)

    why = "the error is the integral of T_n(1 - 2x)/(1 + x), about n^-2, over T_n(3)"
    m = Method("Cohen-Villegas-Zagier", why, "geometric")
    yield Case(m, "log 2", np.arccosh(3), multiples(3, 7), villegas, 4, "oscillating")
