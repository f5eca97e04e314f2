"""Histories of iterations, in doubles down to the rounding floor or in mpmath."""

from collections.abc import Callable, Iterator
from itertools import islice

import mpmath as mp
import numpy as np

# isort: split
from printed import Real, Table

mp.mp.dps = 400

Function = Callable[[Real], Real]
Errors = Iterator[Real]


def orbit(step: Function, x: Real, error: Function) -> Errors:
    while True:
        yield error(x)
        x = step(x)


def halley(x: Real) -> Errors:
    """x exp x = 5."""

    def step(x: Real) -> Real:
        f = x - 5 * mp.exp(-x)
        return x - f / (x + 1 - (x + 2) * f / (2 * x + 2))

    return orbit(step, x, lambda x: abs(x - mp.lambertw(5)))


def steffensen(x: float) -> Errors:
    """Residuals of x³ + x = 1."""

    def f(x: float) -> float:
        return x**3 + x - 1

    def step(x: float) -> float:
        rise = f(x + f(x)) - f(x)
        return x - f(x) ** 2 / rise if rise else x

    return orbit(step, x, lambda x: abs(f(x)))


def muller() -> Errors:
    """exp x = 3."""

    def step(xs: Real) -> Real:
        (a, b, c), (fa, fb, fc) = xs, [mp.exp(x) - 3 for x in xs]
        slope = (fc - fb) / (c - b)
        bend = (slope - (fb - fa) / (b - a)) / (c - a)
        w = slope + bend * (c - b)
        return b, c, c - 2 * fc / (w + mp.sqrt(w**2 - 4 * fc * bend))

    return orbit(step, mp.linspace(3, 2, 3), lambda xs: abs(xs[2] - mp.log(3)))


def regula_falsi() -> Errors:
    """x³ = 2 on [1, 1.5]. The function is convex, so the right end stays."""
    root = 2 ** (1 / 3)
    return orbit(lambda x: x - (x**3 - 2) * (1.5 - x) / (1.5**3 - x**3), 1, lambda x: abs(x - root))


def second_difference(n: int, diagonal: float = 2) -> Real:
    return diagonal * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)


def newton_schulz() -> Errors:
    a, eye = second_difference(6, 2.5), np.eye(6)
    return orbit(lambda x: x @ (2 * eye - a @ x), a / 21, lambda x: np.linalg.norm(eye - a @ x))


def jacobi() -> Errors:
    a, b = second_difference(8, 3), np.arange(8)
    return orbit(lambda x: x + (b - a @ x) / 3, 0 * b, lambda x: np.linalg.norm(b - a @ x))


def inverse_quadratic() -> Errors:
    """x³ = 10."""

    def step(xs: Real) -> Real:
        f = [x**3 - 10 for x in xs]
        weights = [f[i - 1] * f[i - 2] / (f[i] - f[i - 1]) / (f[i] - f[i - 2]) for i in range(3)]
        return *xs[1:], mp.fdot(xs, weights)

    return orbit(step, mp.linspace(6, 4, 3), lambda xs: abs(xs[2] - mp.cbrt(10)))


def rayleigh(a: Real, x: Real) -> Errors:
    """Residuals of Rayleigh quotient iteration."""
    a, x = mp.matrix(a.tolist()), mp.matrix(x)
    while True:
        x /= mp.norm(x)
        shifted = a - mp.fdot(x, a * x) * mp.eye(len(x))
        yield mp.norm(shifted * x)
        x = mp.lu_solve(shifted, x)


def agm(b: float) -> Errors:
    """The gap between the two means."""
    return orbit(lambda p: (sum(p) / 2, (p[0] * p[1]) ** 0.5), (1, b), lambda p: abs(p[0] - p[1]))


def gauss_newton(noise: float) -> Errors:
    """Norms of the gradient in a fit of a exp(bt), whose residual vanishes only with no noise."""
    t, p = np.linspace(0, 2, 9), np.array([1.0, 0.3])
    data = 2 * np.exp(-1.3 * t) + noise * np.cos(5 * t)
    while True:
        jacobian = np.exp(p[1] * t)[:, None] * np.c_[t**0, p[0] * t]
        residual = p[0] * jacobian[:, 0] - data
        yield np.linalg.norm(residual @ jacobian)
        p -= np.linalg.lstsq(jacobian, residual, rcond=None)[0]


def sinkhorn() -> Errors:
    """The defect of the row sums."""
    x = np.linspace(0, 1, 12)
    k = np.exp(-5 * (x[:, None] - x**2) ** 2)
    return orbit(
        lambda u: 1 / (k @ (1 / (u @ k))), x**0, lambda u: sum(abs(u * (k @ (1 / (u @ k))) - 1))
    )


def chord(start: float) -> Errors:
    """Residuals of Kepler's equation x - 0.6 sin x = 1, with the slope kept from the start."""

    def f(x: float) -> float:
        return x - 0.6 * np.sin(x) - 1

    return orbit(lambda x: x - f(x) / (1 - 0.6 * np.cos(start)), start, lambda x: abs(f(x)))


def ostrowski(x: Real) -> Errors:
    """x⁵ = 7."""

    def step(x: Real) -> Real:
        f, slope = x**5 - 7, 5 * x**4
        y = x - f / slope
        return y - (y**5 - 7) / slope * f / (f - 2 * (y**5 - 7))

    return orbit(step, x, lambda x: abs(x - mp.root(7, 5)))


def durand_kerner() -> Errors:
    """The largest residual among the roots of z⁴ - 3z³ + 2z + 5."""
    p = np.poly1d([1, -3, 0, 2, 5])
    return orbit(
        lambda z: z - p(z) / np.prod(z[:, None] - z + np.eye(4), axis=1),
        (0.4 + 0.9j) ** np.arange(4),
        lambda z: max(abs(p(z))),
    )


def tables() -> Iterator[Table]:
    symmetric = second_difference(4) + np.diag([0, 1, 3, 6])
    skewed = symmetric + 2 * np.eye(4, k=2)
    for path, column, errors, rows, digits in [
        ("tuning/halley", "error", halley(mp.mpf(6)), 8, 5),
        ("tuning/steffensen", "residual", steffensen(1.2), 12, 4),
        ("tuning/muller", "error", muller(), 9, 6),
        ("tuning/regula-falsi", "error", regula_falsi(), 8, 3),
        ("tuning/newton-schulz", "residual", newton_schulz(), 14, 4),
        ("tuning/jacobi", "residual", jacobi(), 15, 5),
        ("held-out/inverse-quadratic", "error", inverse_quadratic(), 11, 4),
        ("held-out/rayleigh", "residual", rayleigh(symmetric, [1, 2, 3, 1]), 7, 3),
        ("held-out/rayleigh-skewed", "residual", rayleigh(skewed, [1, 2, 3, 1]), 9, 5),
        ("held-out/agm", "error", agm(1e-3), 9, 8),
        ("held-out/gauss-newton-exact", "residual", gauss_newton(0), 10, 3),
        ("held-out/gauss-newton", "residual", gauss_newton(0.05), 11, 4),
        ("held-out/sinkhorn", "residual", sinkhorn(), 20, 3),
        ("held-out/chord", "residual", chord(1.65), 14, 6),
        ("held-out/ostrowski", "error", ostrowski(mp.mpf(4)), 7, 4),
        ("held-out/durand-kerner", "residual", durand_kerner(), 14, 3),
    ]:
        yield Table(path, f"k,{column}", list(enumerate(islice(errors, rows))), digits)
