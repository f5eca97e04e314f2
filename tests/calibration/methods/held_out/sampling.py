"""Monte Carlo methods and stochastic equations. n counts samples or time steps."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any
from zlib import crc32

import numpy as np
from numpy.random import Generator, default_rng
from scipy import special, stats
from table import Array, Case, Method, Real, by_halves, doubling, printed


def control_variate(rng: Generator, runs: int, n: int) -> Array:
    u = rng.random((runs, n))
    return (1 / (1 + u) + 0.48 * (u - 0.5)).mean(1) - np.log(2)


def metropolis(rng: Generator, runs: int, n: int) -> Array:
    """The mean of a normal law, from a random walk that starts in equilibrium."""
    x, total = rng.standard_normal(runs), np.zeros(runs)
    for _ in range(n):
        y = x + 2.4 * rng.standard_normal(runs)
        x = np.where(y * y - x * x < rng.exponential(2, runs), y, x)
        total += x
    return total / n


def robbins_monro(rng: Generator, runs: int, n: int) -> Array:
    """The root of tanh, seen through unit noise, with the steps k^(-2/3)."""
    x = np.ones(runs)
    for k in range(1, n + 1):
        x -= (np.tanh(x) + rng.standard_normal(runs)) / k ** (2 / 3)
    return x


def random_search(rng: Generator, runs: int, n: int) -> Array:
    """The least of |x|² in a cube around 0."""
    return (rng.uniform(-1, 1, (3, runs, n)) ** 2).sum(0).min(1)


def random_trapezoid(rng: Generator, runs: int, n: int) -> Array:
    x = np.pad(np.sort(rng.random((runs, n))), [(0, 0), (1, 1)], constant_values=(0, 1))
    return np.trapezoid(np.exp(x), x) - (np.e - 1)


def haber(rng: Generator, runs: int, n: int) -> Array:
    """A point and its mirror image in each of n cells, for sin on (0, π)."""
    u, k = rng.random((runs, n)), np.arange(n)
    return (np.sin(np.pi * (k + u) / n) + np.sin(np.pi * (k + 1 - u) / n)).mean(1) * np.pi / 2 - 2


def randomised_runge_kutta(rng: Generator, runs: int, n: int) -> Array:
    """Two stages, the second at a random time, for y' = -y² from 1 to t = 1."""
    y = np.ones(runs)
    for _ in range(n):
        y -= (y - rng.random(runs) * y * y / n) ** 2 / n
    return y - 0.5


def platen(dw: Array) -> Array:
    """The derivative-free scheme for dX = -X(1 - X²)/4 dt + (1 - X²)/2 dW, X = tanh(W/2 + 0.3)."""
    h, x = 1 / len(dw), np.full(dw.shape[1], np.tanh(0.3))
    for step in dw:
        b = (1 - x * x) / 2
        drifted = x - h * x * b / 2
        support = drifted + b * h**0.5
        x = drifted + b * step + (x * x - support**2) * (step * step - h) / (4 * h**0.5)
    return x - np.tanh(dw.sum(0) / 2 + 0.3)


def wagner_platen(dw: Array) -> Array:
    """dX = -X/2 dt + X/2 dW, for which the mixed double integrals add up to h dW."""
    h, v = 1 / len(dw), dw / 2
    step = 1 - h / 2 + v + (v * v - h / 4) / 2 - h * v / 2 + h * h / 8 + v * (v * v - 0.75 * h) / 6
    return step.prod(0) - np.exp(v.sum(0) - 0.625)


def balanced(dw: Array) -> Array:
    """Milstein, Platen and Schurz's method for dX = X/2 dW, with the control |dW|/2."""
    return (1 + dw / (2 + abs(dw))).prod(0) - np.exp(dw.sum(0) / 2 - 0.125)


@dataclass(frozen=True)
class Study:
    """The RMS error of independent runs, or with `paths` the mean error on shared paths.

    `sample` gives signed errors, from Brownian increments if there are paths.
    """

    method: Method
    nu: float
    sample: Callable[..., Array]
    runs: int
    ns: list[int]
    paths: bool = False

    def estimate(self, seed: int, n: int) -> tuple[float, float]:
        """The error and its standard error."""
        key = [crc32(self.method.name.encode()), seed]
        if self.paths:
            fine = default_rng(key).normal(0, self.ns[-1] ** -0.5, (self.ns[-1], self.runs))
            errors = abs(self.sample(fine.reshape(n, -1, self.runs).sum(1)))
            return errors.mean(), stats.sem(errors)
        squares = self.sample(default_rng([*key, n]), self.runs, n) ** 2
        return squares.mean() ** 0.5, stats.sem(squares) / (2 * squares.mean() ** 0.5)

    def case(self, seed: int, digits: int) -> Case:
        def error(n: int) -> float:
            return self.estimate(seed, n)[0]

        problem = f"{self.runs} runs, seed {seed}"
        return Case(self.method, problem, self.nu, self.ns, error, digits, "noisy")


def studies() -> Iterator[Study]:
    m = Method("control variate", "independent samples of finite variance")
    yield Study(m, 0.5, control_variate, 100, doubling(32, 8))
    m = Method("Metropolis", "a geometrically ergodic chain obeys the central limit theorem")
    yield Study(m, 0.5, metropolis, 200, doubling(100, 6))
    m = Method("Robbins-Monro", "Chung: the variance is proportional to the step")
    yield Study(m, 1 / 3, robbins_monro, 500, doubling(50, 7))
    m = Method("random search", "the nearest of n points in 3 dimensions is n^(-1/3) away")
    yield Study(m, 2 / 3, random_search, 300, [10, 30, 100, 300, 1000, 3000])
    m = Method("random trapezoid", "Yakowitz: the cubes of n spacings add up to 6/n^2")
    yield Study(m, 2, random_trapezoid, 400, doubling(32, 6))
    m = Method("Haber", "n independent cells, each with an unbiased error of the size n^-3")
    yield Study(m, 2.5, haber, 250, by_halves(8, 8))
    m = Method("randomised Runge-Kutta", "n centred local errors h^2, and a bias h^2 in all")
    yield Study(m, 1.5, randomised_runge_kutta, 1000, doubling(16, 6))
    m = Method("Platen", "a difference for the Ito correction keeps the strong order 1")
    yield Study(m, 1, platen, 2000, doubling(16, 5), paths=True)
    m = Method("Wagner-Platen", "the Ito-Taylor scheme of strong order 3/2")
    yield Study(m, 1.5, wagner_platen, 500, doubling(8, 6), paths=True)
    m = Method("balanced implicit method", "strong order 1/2 for multiplicative noise")
    yield Study(m, 0.5, balanced, 1000, doubling(16, 7), paths=True)


def scrambled_net(runs: int, n: int) -> float:
    """The RMS error for x y exp(x + y) of a plane (0, m, 2)-net after Owen's scrambling."""
    rng, bits, k = default_rng(n), n.bit_length() - 1, np.arange(n)
    product = np.ones((runs, n))
    for digits in (k, sum((k >> b & 1) << (bits - 1 - b) for b in range(bits))):
        flips = sum(
            rng.integers(2, size=(runs, n >> b + 1))[:, digits >> b + 1] << b for b in range(bits)
        )
        x = ((digits ^ flips) + rng.random((runs, n))) / n
        product *= x * np.exp(x)
    return np.sqrt(np.mean((product.mean(1) - 1) ** 2))


def tau_leaping(n: int) -> float:
    """The exact error in the variance at t = 1, for 100 cells that each divide at the rate 1."""
    mean, variance = 100.0, 0.0
    for _ in range(n):
        mean, variance = mean * (1 + 1 / n), variance * (1 + 1 / n) ** 2 + mean / n
    return variance - 100 * np.e * (np.e - 1)


def self_normalised(n: int) -> Real:
    """The exact bias for a fair coin, from n tosses of one with p = 0.1."""
    k = np.arange(n + 1)
    return stats.binom.pmf(k, n, 0.1) @ (9 * k / (8 * k + n)) - 0.5


def bootstrap(n: int) -> Real:
    """The exact error in the coverage of the 90% parametric percentile bound for a mean.

    The data are exponential, so the bound is their mean times a quantile of a Gamma law.
    """
    return special.gammaincc(n, n * n / special.gammaincinv(n, 0.9)) - 0.9


def cases() -> Iterator[Case]:
    for study, digits in zip(studies(), [3, 4, 4, 3, 5, 4, 6, 4, 5, 3], strict=True):
        yield replace(study, runs=2 * study.runs).case(0, digits)

    m = Method("scrambled net", "Owen: the variance is n^-3 log(n)^(d-1) for a smooth function")
    yield Case(m, "d = 2", 1.5, doubling(8, 9), partial(scrambled_net, 100), 4, "noisy", 0.5)

    m = Method("tau leaping", "weak order 1")
    yield Case(m, "variance", 1, doubling(4, 7), tau_leaping, 6)

    m = Method("self-normalised weights", "a ratio of means has a bias of order 1")
    yield Case(m, "coin", 1, doubling(5, 8), self_normalised, 7)

    m = Method("percentile bootstrap", "Hall: a one-sided bound misses the skewness, n^(-1/2)")
    yield Case(m, "exponential data", 0.5, by_halves(10, 8), bootstrap, 4)


def with_standard_errors() -> Iterator[dict[str, Any]]:
    for study in studies():
        for seed in range(1, 7):
            rows = [(n, *(printed(x, 4) for x in study.estimate(seed, n))) for n in study.ns]
            yield study.case(seed, 4).line_with("sampling", rows)
