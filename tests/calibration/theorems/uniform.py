"""Errors that depend on a mesh and on a second parameter, which each function takes first."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.linalg import expm, solve_banded

# isort: split
from printed import Real, Table, powers

GAMMA = 1 - 0.5**0.5
ROOT = 3**0.5 / 6
SDIRK = [[GAMMA, 0], [1 - GAMMA, GAMMA]], [1 - GAMMA, GAMMA]
GAUSS = [[1 / 4, 1 / 4 - ROOT], [1 / 4 + ROOT, 1 / 4]], [1 / 2, 1 / 2]
RADAU = [[5 / 12, -1 / 12], [3 / 4, 1 / 4]], [3 / 4, 1 / 4]


def tridiagonal(lower: Real, middle: Real, upper: Real, load: Real) -> Real:
    lower, middle, upper, _ = np.broadcast_arrays(lower, middle, upper, load)
    return solve_banded((1, 1), [np.roll(upper, 1), middle, np.roll(lower, -1)], load)


def ilin(eps: float, n: int) -> float:
    """Exponential fitting for -ε u'' + u' = exp(-x), with u = 0 at both ends."""
    x = np.arange(1, n) / n
    d = n / 2 / np.tanh(1 / (2 * n * eps))
    u = tridiagonal(-d - n / 2, 2 * d, n / 2 - d, np.exp(-x))
    layer = np.exp((x - 1) / eps) * np.expm1(-x / eps) / np.expm1(-1 / eps)
    return max(abs(u - (np.expm1(-1) * layer - np.expm1(-x)) / (1 + eps)))


def timoshenko(reduced: bool, d: float, n: int) -> float:
    """Relative error at the tip of a cantilever of thickness d, by linear elements."""
    h, shear = 1 / n, 4 / d**2
    bending, strain = np.array([0, -n, 0, n]), np.array([-n, -0.5, n, -0.5])
    # Exact integration of the shear energy adds h²/12 of it to the bending stiffness.
    stiffness = 1 if reduced else 1 + shear * h**2 / 12
    element = h * (stiffness * np.outer(bending, bending) + shear * np.outer(strain, strain))
    matrix = np.zeros((2 * n + 2, 2 * n + 2))
    for i in range(0, 2 * n, 2):
        matrix[i : i + 4, i : i + 4] += element
    tip = np.linalg.solve(matrix[2:, 2:], np.eye(2 * n)[-2])[-2]
    return abs(tip / (1 / 3 + 1 / shear) - 1)


def filon(omega: float, n: int) -> float:
    """The integral of exp(x) exp(iωx) over [0, 1], with exp(x) replaced by a broken line."""
    x, z = np.linspace(0, 1, n + 1), 1j * omega
    value = np.expm1(1 + z) / z - n * np.diff(np.exp(x)) @ np.diff(np.exp(z * x)) / z**2
    return abs(value - np.expm1(1 + z) / (1 + z))


def du_fort_frankel(tau: float, h: float) -> float:
    """u_t = u_xx / 10 from sin(πx), which is an eigenvector. The first step is exact."""
    r, decay = tau / h**2 / 5, np.pi**2 / 10
    old, u = 1, np.exp(-decay * tau)
    for _ in range(round(1 / tau) - 1):
        old, u = u, ((1 - r) * old + 2 * r * np.cos(np.pi * h) * u) / (1 + r)
    return abs(u - np.exp(-decay))


def prothero_robinson(tableau: Real, lam: float, n: int) -> float:
    """The largest error on [0, 1] for y' = -λ(y - exp t) + exp t, whose solution is exp t."""
    a, b = map(np.array, tableau)
    y, worst, inverse = 1.0, 0.0, np.linalg.inv(np.eye(2) + lam * a / n)
    for k in range(n):
        y += b @ inverse @ ((lam + 1) * np.exp((k + a.sum(1)) / n) - lam * y) / n
        worst = max(worst, abs(y - np.exp((k + 1) / n)))
    return worst


def helmholtz(kappa: float, n: int) -> float:
    """Relative H¹ error of linear elements for the outgoing wave exp(iκx) on [0, 1]."""
    side, middle = -n - kappa**2 / (6 * n), np.full(n, 2 * n - 2 * kappa**2 / (3 * n) + 0j)
    middle[-1] = middle[-1] / 2 - 1j * kappa
    load = np.r_[-side, np.zeros(n - 1, complex)]
    slope = n * np.diff(np.r_[1, tridiagonal(side, middle, side, load)])
    mean = n * np.diff(np.exp(1j * kappa * np.linspace(0, 1, n + 1)))
    return np.sqrt(1 + np.mean(abs(slope - mean) ** 2 - abs(mean) ** 2) / kappa**2)


def reaction(graded: bool, eps: float, n: int) -> float:
    """Central differences for -ε² u'' + u = f, with u = exp(-x/ε) + cos 2x."""
    x = np.linspace(0, 1, n + 1)
    if graded:
        # Bakhvalov's mesh: logarithmic up to the point whose tangent passes through (1, 1).
        gap = eps
        for _ in range(60):
            gap = 2 * eps * (0.5 + gap) / (1 + 2 * eps * np.log(2 * gap))
        inner = np.minimum(x, 0.5 - gap)
        x = -2 * eps * np.log1p(-2 * inner) + 2 * eps / gap * (x - inner)
    h, exact = np.diff(x), np.exp(-x / eps) + np.cos(2 * x)
    left, right = (2 * eps**2 / (h[:-1] + h[1:]) / side for side in (h[:-1], h[1:]))
    load = (1 + 4 * eps**2) * np.cos(2 * x[1:-1])
    load[[0, -1]] += left[0] * exact[0], right[-1] * exact[-1]
    return max(abs(tridiagonal(-left, 1 + left + right, -right, load) - exact[1:-1]))


def schroedinger(eps: float, n: int) -> float:
    """L² error of Strang splitting for iε u_t = -ε² u_xx / 2 + (1 - cos x) u at t = 1."""
    x, k = np.linspace(-np.pi, np.pi, 512, endpoint=False), np.fft.fftfreq(512, 1 / 512)
    u, potential = np.exp(-4 * (x - 0.5) ** 2), 1 - np.cos(x)
    kinetic = np.fft.ifft(eps**2 * k**2 / 2 * np.fft.fft(np.eye(512))).real
    energies, modes = np.linalg.eigh(kinetic + np.diag(potential))
    exact = modes @ (np.exp(-1j * energies / eps) * (u @ modes))
    kick, drift = np.exp(-0.5j * potential / eps / n), np.exp(-0.5j * eps * k**2 / n)
    for _ in range(n):
        u = kick * np.fft.ifft(drift * np.fft.fft(kick * u))
    return float(np.linalg.norm(u - exact) / np.linalg.norm(exact))


def relaxation(eps: float, n: int) -> float:
    """IMEX Euler for the mode exp(ix) of u_t + v_x = 0, v_t + u_x = (u/2 - v)/ε, at t = 1."""
    flux, source = np.array([[0, -1j], [-1j, 0]]), np.array([[0, 0], [0.5, -1]]) / eps
    step = np.linalg.solve(np.eye(2) - source / n, np.eye(2) + flux / n)
    return max(abs((np.linalg.matrix_power(step, n) - expm(flux + source)) @ [1, 0.5]))


def compact_bdf2(tau: float, h: float) -> float:
    """u_t = u_xx / 40 from sin(2πx), by compact differences. The first step is exact."""
    s, decay = np.sin(np.pi * h) ** 2, np.pi**2 / 10
    old, u = 1, np.exp(-decay * tau)
    for _ in range(round(1 / tau) - 1):
        old, u = u, (4 * u - old) / (3 + tau * s / (5 * h**2 * (1 - s / 3)))
    return abs(u - np.exp(-decay))


def midpoint(delta: float, n: int) -> float:
    """The midpoint rule for x log x on [δ, 1 + δ]."""
    x, ends = delta + (np.arange(n) + 0.5) / n, np.array([delta, 1 + delta])
    return abs(np.mean(x * np.log(x)) - np.diff(ends**2 * (np.log(ends) / 2 - 1 / 4))[0])


def grid(
    path: str, names: str, error: Callable[..., float], members: Real, sizes: Real, digits: int
) -> Table:
    rows = [(p, n, error(p, n)) for p in members for n in sizes]
    return Table(path, f"{names},error", rows, digits)


def tables() -> Iterator[Table]:
    ns, thin = powers(8, 2, 6), powers(0.1, 0.1, 4)
    yield grid("tuning/ilin", "eps,N", ilin, powers(1, 0.1, 6), ns, 4)
    for name, reduced in ("full", False), ("reduced", True):
        beam = partial(timoshenko, reduced)
        yield grid(f"tuning/beam-{name}", "d,N", beam, [0.3, 0.1, 0.03, 0.01], powers(4, 2, 6), 5)
    yield grid("tuning/filon", "omega,N", filon, [10, 50, 200, 800], powers(4, 2, 7), 3)
    taus, hs = powers(1 / 200, 0.5, 5), powers(0.1, 0.5, 6)
    yield grid("tuning/du-fort-frankel", "tau,h", du_fort_frankel, taus, hs, 4)
    sdirk = partial(prothero_robinson, SDIRK)
    yield grid("tuning/sdirk", "lam,N", sdirk, powers(1, 10, 5), powers(10, 2, 5), 3)

    # The meshes follow the wave number, from 13 points a wavelength up.
    waves = [(k, n, helmholtz(k, n)) for k in powers(10, 4, 5) for n in powers(2 * k, 2, 6)]
    yield Table("held-out/helmholtz", "kappa,N,error", waves, 4)
    plain, graded = partial(reaction, False), partial(reaction, True)
    yield grid("held-out/reaction", "eps,N", plain, powers(1 / 8, 1 / 4, 5), powers(16, 2, 8), 3)
    yield grid("held-out/bakhvalov", "eps,N", graded, powers(0.1, 0.1, 7), powers(16, 2, 6), 4)
    for name, tableau in ("gauss-irk", GAUSS), ("radau", RADAU):
        stiff = partial(prothero_robinson, tableau)
        yield grid(f"held-out/{name}", "lam,N", stiff, powers(1, 10, 6), powers(4, 2, 6), 3)
    yield grid("held-out/strang", "eps,N", schroedinger, powers(1 / 8, 0.5, 5), ns[:4], 5)
    yield grid("held-out/imex", "eps,N", relaxation, [1, *thin, 1e-6], powers(10, 2, 5), 6)
    taus, hs = powers(1 / 10, 1 / 4, 7), powers(1 / 8, 0.5, 5)
    yield grid("held-out/compact-bdf2", "tau,h", compact_bdf2, taus, hs, 4)
    yield grid("tuning/midpoint", "delta,N", midpoint, [*thin, 1e-5, 1e-6], powers(4, 4, 7), 5)
