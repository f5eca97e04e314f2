"""Monte Carlo methods and stochastic equations. n counts samples or time steps."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from zlib import crc32

import numpy as np
from numpy.random import Generator, default_rng
from scipy import special, stats
from table import Array, Case, Method, by_halves, doubling, multiples, printed

# The signed errors of a number of independent runs of size n.
Runs = Callable[[Generator, int, int], Array]
# The number of steps in a Brownian path. Coarser steps are sums of these.
FINEST = 512


def antithetic(rng: Generator, runs: int, n: int) -> Array:
    u = rng.random((runs, n))
    return (np.exp(u) + np.exp(1 - u)).mean(1) / 2 - (np.e - 1)


def importance(rng: Generator, runs: int, n: int) -> Array:
    """The normal tail beyond 3, from samples centred there."""
    x = 3 + rng.standard_normal((runs, n))
    return ((x > 3) * np.exp(4.5 - 3 * x)).mean(1) - special.ndtr(-3)


def latin_hypercube(rng: Generator, runs: int, n: int) -> Array:
    cells = rng.permuted(np.tile(np.arange(n), (2, runs, 1)), axis=2)
    return np.exp((cells + rng.random(cells.shape)).sum(0) / n).mean(1) - (np.e - 1) ** 2


def jittered(rng: Generator, runs: int, n: int) -> Array:
    """The area of a quarter disc, from a point in each of n square cells."""
    side = round(n**0.5)
    x, y = ((k + rng.random((runs, n))) / side for k in np.divmod(np.arange(n), side))
    return (x * x + y * y < 1).mean(1) - np.pi / 4


def shifted_grid(rng: Generator, runs: int, n: int) -> Array:
    return np.exp((np.arange(n) + rng.random((runs, 1))) / n).mean(1) - (np.e - 1)


def median(rng: Generator, runs: int, n: int) -> Array:
    return np.median(rng.standard_cauchy((runs, n)), axis=1)


def increments(rng: Generator, runs: int, n: int) -> Array:
    """Brownian increments on (0, 1). Generators in the same state give the same paths."""
    fine = max(FINEST, n)
    return rng.standard_normal((runs, n, fine // n)).sum(2) / fine**0.5


def milstein(rng: Generator, runs: int, n: int) -> Array:
    """dX = X dt + 0.8 X dW."""
    dw = increments(rng, runs, n)
    x = np.prod(1 + 1 / n + 0.8 * dw + 0.32 * (dw * dw - 1 / n), axis=1)
    return x - np.exp(0.68 + 0.8 * dw.sum(1))


def drift_implicit(rng: Generator, runs: int, n: int) -> Array:
    """dX = -X dt + 0.6 X dW."""
    dw = increments(rng, runs, n)
    return np.prod((1 + 0.6 * dw) / (1 + 1 / n), axis=1) - np.exp(-1.18 + 0.6 * dw.sum(1))


def stochastic_heun(rng: Generator, runs: int, n: int) -> Array:
    """The Stratonovich equation dX = sqrt(1 + X²) ∘ dW from 0, solved by sinh W."""
    dw, x = increments(rng, runs, n), np.zeros(runs)
    for step in dw.T:
        x = x + step * (np.hypot(1, x) + np.hypot(1, x + step * np.hypot(1, x))) / 2
    return x - np.sinh(dw.sum(1))


def estimate(sample: Runs, runs: int, seed: int, n: int) -> tuple[float, float]:
    """The mean absolute error for a path method, else the RMS error, with its standard error.

    The rows of a path method share their paths. Those of the others are independent.
    """
    name = crc32(sample.__name__.encode())
    if sample in (milstein, drift_implicit, stochastic_heun):
        errors = abs(sample(default_rng([name, seed]), runs, n))
        return errors.mean(), stats.sem(errors)
    squares = sample(default_rng([name, seed, n]), runs, n) ** 2
    root = np.sqrt(squares.mean())
    return root, stats.sem(squares) / (2 * root)


def mean_error(sample: Runs, runs: int, seed: int = 0) -> Callable[[int], float]:
    return lambda n: estimate(sample, runs, seed, n)[0]


def weak_milstein(n: int) -> float:
    """The exact error in E X(1)² for dX = X dt + 0.8 X dW."""
    return ((1 + 1 / n) ** 2 + 0.64 / n + 0.2048 / n**2) ** n - np.exp(2.64)


def karhunen_loeve(n: int) -> float:
    """The RMS L2 error of n terms for Brownian motion."""
    return np.sqrt(special.polygamma(1, n + 0.5)) / np.pi


def kernel_density(n: int) -> float:
    """The exact MISE of a Gaussian kernel for normal data, with the bandwidth 1.06 n^(-1/5)."""
    h = 1.06 * n**-0.2
    total = 1 / (n * h) + (1 - 1 / n) / np.hypot(1, h) - 2**1.5 / np.sqrt(2 + h * h) + 1
    return total / (2 * np.sqrt(np.pi))


def largest_gap(runs: int, n: int) -> float:
    points = np.sort(default_rng(n).random((runs, n)))
    return np.diff(points, prepend=0, append=1).max(1).mean()


def normal_limit(n: int) -> float:
    """The Kolmogorov distance of a binomial law with p = 0.3 from its normal limit."""
    k = np.arange(n + 1)
    normal = special.ndtr((k - 0.3 * n) / np.sqrt(0.21 * n))
    return max(max(abs(stats.binom.cdf(j, n, 0.3) - normal)) for j in (k, k - 1))


def ehrenfest(n: int) -> float:
    """The total variation from equilibrium of the lazy urn with 20 balls, from an empty urn."""
    moves = np.arange(1, 21) / 40
    chain = np.eye(21) / 2 + np.diag(moves, -1) + np.diag(moves[::-1], 1)
    return abs(np.linalg.matrix_power(chain, n)[0] - stats.binom.pmf(range(21), 20, 0.5)).sum() / 2


ANTITHETIC = Method("antithetic sampling", "independent pairs of finite variance")
MILSTEIN = Method("Milstein", "strong and weak order 1")
LATIN = Method("Latin hypercube", "Stein: the non-additive part has variance c/n")
JITTERED = Method("jittered sampling", "sqrt(n) cut cells, each of variance n^-2")
IMPLICIT = Method("drift-implicit Euler", "strong order 1/2 for multiplicative noise")
HEUN = Method("stochastic Heun", "strong order 1 for a single Stratonovich noise")


def cases() -> Iterator[Case]:
    yield Case(ANTITHETIC, "30 runs", 0.5, doubling(10, 10), mean_error(antithetic, 30), 3, "noisy")
    yield Case(MILSTEIN, "200 paths", 1, doubling(16, 5), mean_error(milstein, 200), 5, "noisy")
    yield Case(MILSTEIN, "second moment", 1, doubling(2, 7), weak_milstein, 6)

    m = Method("importance sampling", "independent weights of finite variance")
    yield Case(m, "500 runs", 0.5, by_halves(100, 8), mean_error(importance, 500), 4, "noisy")

    m = Method("Karhunen-Loeve", "the eigenvalues fall as k^-2")
    yield Case(m, "Brownian motion", 0.5, multiples(2, 7), karhunen_loeve, 8)

    yield Case(LATIN, "50 runs", 0.5, doubling(8, 9), mean_error(latin_hypercube, 50), 4, "noisy")
    ns = [4**k for k in range(1, 8)]
    yield Case(JITTERED, "100 runs", 0.75, ns, mean_error(jittered, 100), 3, "noisy")
    error = mean_error(drift_implicit, 5000)
    yield Case(IMPLICIT, "5000 paths", 0.5, doubling(4, 7), error, 5, "noisy")
    yield Case(HEUN, "100 paths", 1, doubling(8, 6), mean_error(stochastic_heun, 100), 4, "noisy")

    m = Method("randomly shifted grid", "the error is (U - 1/2)(f(1) - f(0))/n")
    yield Case(m, "40 runs", 1, doubling(4, 10), mean_error(shifted_grid, 40), 6, "noisy")

    m = Method("sample median", "the variance tends to 1/(4n f(0)^2)")
    yield Case(m, "Cauchy, 1000 runs", 0.5, multiples(25, 8), mean_error(median, 1000), 4, "noisy")

    m = Method("kernel density", "h^4 + 1/(nh) with h of the size n^(-1/5)")
    yield Case(m, "MISE", 0.8, [10**k for k in range(1, 7)], kernel_density, 5)

    m = Method("largest gap", "its mean is H_(n+1)/(n + 1)")
    yield Case(m, "200 runs", 1, doubling(10, 9), partial(largest_gap, 200), 4, log_power=1)

    m = Method("normal limit", "Esseen: a lattice law has jumps of the size n^(-1/2)")
    yield Case(m, "binomial", 0.5, by_halves(8, 11), normal_limit, 4, "oscillating")

    m = Method("Ehrenfest chain", "the second eigenvalue is 19/20", "geometric")
    yield Case(m, "20 balls", np.log(20 / 19), doubling(5, 7), ehrenfest, 6)


def with_standard_errors() -> Iterator[dict[str, Any]]:
    studies: list[tuple[Method, float, Runs, int, list[int]]] = [
        (ANTITHETIC, 0.5, antithetic, 200, doubling(16, 7)),
        (MILSTEIN, 1, milstein, 1000, doubling(16, 6)),
        (LATIN, 0.5, latin_hypercube, 100, doubling(16, 8)),
        (JITTERED, 0.75, jittered, 400, [4**k for k in range(2, 7)]),
        (IMPLICIT, 0.5, drift_implicit, 1000, doubling(16, 6)),
        (HEUN, 1, stochastic_heun, 1000, doubling(8, 7)),
    ]
    for method, nu, sample, runs, ns in studies:
        for seed in range(1, 11):
            rows = [(n, *(printed(x, 4) for x in estimate(sample, runs, seed, n))) for n in ns]
            error = mean_error(sample, runs, seed)
            case = Case(method, f"{runs} runs, seed {seed}", nu, ns, error, 4, "noisy")
            yield case.line_with("sampling", rows)
