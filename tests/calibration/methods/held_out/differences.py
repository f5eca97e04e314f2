"""Finite differences and finite volumes. n counts cells along a side."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import fft, linalg, sparse
from scipy.sparse.linalg import spsolve
from table import Array, Case, Function, Method, by_halves, doubling, multiples

PI = np.pi


def wave(x: Array) -> Array:
    return 1 / (2 + np.sin(2 * PI * x))


def pulse(x: Array) -> Array:
    return np.exp(-300 * (x - 0.5) ** 2)


def block(x: Array) -> Array:
    return 1.0 * (abs(x - 0.5) < 0.25)


def advect(stencils: list[range], profile: Function, n: int) -> float:
    """The L1 error after one period at the Courant number 0.8.

    A step takes the mean of the interpolants on the stencils, at the foot of the characteristic.
    """
    u, shift = profile((np.arange(n) + 0.5) / n), np.exp(2j * PI * np.arange(n) / n)
    terms = [
        shift**j * np.prod([(0.8 + k) / (k - j) for k in stencil if k != j])
        for stencil in stencils
        for j in stencil
    ]
    symbol = np.sum(terms, 0) / len(stencils)
    return np.mean(abs(fft.ifft(symbol ** (5 * n // 4) * fft.fft(u)).real - u))


def maccormack(end: float, n: int) -> float:
    """The maximum error for Burgers's equation from 1/2 + sin x, which breaks at t = 1."""
    x, ratio = 2 * PI * np.arange(n) / n, end / (2 * PI)
    u = exact = 0.5 + np.sin(x)
    for _ in range(n):
        v = u - ratio * (np.roll(u, -1) ** 2 - u * u) / 2
        u = (u + v - ratio * (v * v - np.roll(v, 1) ** 2) / 2) / 2
    for _ in range(400):
        exact = 0.5 + np.sin(x - end * exact)
    return max(abs(u - exact))


def on_a_disc(fitted: bool, n: int) -> float:
    """Poisson's equation for exp(x + 2y), with arms that end on the circle or keep their length."""
    grid = np.add.outer(np.linspace(-1, 1, n + 1), np.linspace(-1j, 1j, n + 1)).ravel()
    inside = np.flatnonzero(abs(grid) < 1 - 1e-9)
    z, h = grid[inside], 2 / n
    exact = np.exp(z.real + 2 * z.imag)
    matrix, load = sparse.csr_array((len(z), len(grid))), 5 * exact
    points = sparse.eye_array(len(grid), format="csr")
    for way, offset in [(1, n + 1), (-1, -n - 1), (1j, 1), (-1j, -1)]:
        along, reach = (z / way).real, np.sqrt(1 - (z / way).imag ** 2)
        arm, back = np.minimum(reach - along, h), np.minimum(reach + along, h)
        weight = 2 / (arm * (arm + back)) if fitted else np.full(len(z), h**-2)
        matrix += sparse.diags_array(weight) @ (points[inside + offset] - points[inside])
        end = z + way * arm
        load -= weight * np.exp(end.real + 2 * end.imag) * ~np.isin(inside + offset, inside)
    return max(abs(spsolve(matrix[:, inside], load) - exact))


def fitted_fluxes(eps: float, n: int) -> float:
    """The maximum error for -εu'' + u' = f, u = sin(πx)."""
    x, ones = PI * np.arange(1, n) / n, np.ones(n - 1)
    above = n / np.expm1(1 / (n * eps))
    bands = np.outer([-above, 2 * above + n, -above - n], ones)
    u = linalg.solve_banded((1, 1), bands, eps * PI**2 * np.sin(x) + PI * np.cos(x))
    return max(abs(u - np.sin(x)))


def du_fort_frankel(power: float, n: int) -> float:
    """The first sine mode of the heat equation at t = 0.2, in about n^power steps."""
    steps = round(n**power)
    r, decay = 0.4 * n * n / steps, np.exp(-0.2 * PI**2 / steps)
    step = np.array([[2 * r * np.cos(PI / n) / (1 + r), (1 - r) / (1 + r)], [1, 0]])
    return np.linalg.matrix_power(step, steps - 1)[0] @ [decay, 1] - decay**steps


def lattice_boltzmann(tau: float, n: int) -> float:
    """The amplitude of a periodic wave after n²/4 steps of D1Q3 diffusion, from equilibrium."""
    weights, stream = np.array([1, 4, 1]) / 6, np.exp(2j * PI * np.array([[-1], [0], [1]]) / n)
    step = stream * ((1 - 1 / tau) * np.eye(3) + weights[:, None] / tau)
    density = np.sum(np.linalg.matrix_power(step, n * n // 4) @ weights)
    return density.real - np.exp(-(PI**2) * (tau - 0.5) / 3)


def eikonal(radius: float, n: int) -> float:
    """The distance from 0 to (1, 1), marched from exact values on the axes and inside a radius."""
    x = np.arange(n + 1) / n
    u = np.hypot.outer(x, x)
    for diagonal in range(2, 2 * n + 1):
        i = np.arange(max(1, diagonal - n), min(n, diagonal - 1) + 1)
        i = i[u[i, diagonal - i] > radius]
        a, b = u[i - 1, diagonal - i], u[i, diagonal - i - 1]
        u[i, diagonal - i] = (a + b + np.sqrt(2 / n**2 - (a - b) ** 2)) / 2
    return u[n, n] - 2**0.5


def cases() -> Iterator[Case]:
    m = Method("Beam-Warming", "quadratic interpolation on the upwind side has order 2")
    yield Case(m, "wave", 2, doubling(20, 6), partial(advect, [range(-2, 1)], wave), 4)
    yield Case(m, "pulse", 2, multiples(20, 5), partial(advect, [range(-2, 1)], pulse), 3)

    m = Method("Fromm", "the mean of two quadratics keeps some dispersion, and so order 2")
    error = partial(advect, [range(-2, 1), range(-1, 2)], pulse)
    yield Case(m, "pulse", 2, multiples(40, 7), error, 5)

    m = Method("QUICKEST", "order 3, which spreads a jump over a width h^(3/4)")
    yield Case(m, "pulse", 3, doubling(40, 6), partial(advect, [range(-2, 2)], pulse), 3)
    yield Case(m, "block", 0.75, doubling(40, 7), partial(advect, [range(-2, 2)], block), 4)

    m = Method("semi-Lagrangian", "degree p at a fixed Courant number has order p")
    error = partial(advect, [range(-4, 4)], wave)
    yield Case(m, "p = 7", 7, doubling(16, 9), error, 4, floor=1e-11)
    yield Case(m, "p = 5", 5, doubling(24, 5), partial(advect, [range(-3, 3)], wave), 14)

    m = Method("MacCormack", "order 2 while the solution is smooth")
    yield Case(m, "t = 0.3", 2, doubling(20, 5), partial(maccormack, 0.3), 6)
    yield Case(m, "t = 0.9", 2, doubling(25, 6), partial(maccormack, 0.9), 3)

    m = Method("Shortley-Weller", "the truncation error h at the boundary adds only h^3")
    yield Case(m, "disc", 2, doubling(8, 5), partial(on_a_disc, True), 5)

    m = Method("staircase boundary", "the boundary data move by up to h")
    yield Case(m, "disc", 1, by_halves(10, 8), partial(on_a_disc, False), 4, "oscillating")

    m = Method("Scharfetter-Gummel", "the added diffusion is h^2/(12 eps) once h is below eps")
    yield Case(m, "eps = 0.1", 2, multiples(10, 5), partial(fitted_fluxes, 0.1), 8)
    yield Case(m, "eps = 0.002", 2, doubling(8, 7), partial(fitted_fluxes, 0.002), 4)

    m = Method("Du Fort-Frankel", "the truncation error is h^2 + (k/h)^2 for a time step k")
    yield Case(m, "n^2 steps", 2, by_halves(8, 6), partial(du_fort_frankel, 2), 5)
    yield Case(m, "n^1.5 steps", 1, doubling(10, 7), partial(du_fort_frankel, 1.5), 4)

    m = Method("lattice Boltzmann", "order 2 in the diffusive scaling, and 4 where tau = 1")
    yield Case(m, "tau = 0.8", 2, doubling(8, 4), partial(lattice_boltzmann, 0.8), 12)
    yield Case(m, "tau = 1", 4, multiples(6, 6), partial(lattice_boltzmann, 1), 5)

    m = Method("fast marching", "order 1; the curvature 1/r near a point source adds a logarithm")
    yield Case(m, "point source", 1, doubling(10, 7), partial(eikonal, 0), 4, log_power=1)
    yield Case(m, "exact near the source", 1, doubling(25, 5), partial(eikonal, 0.21), 3)
