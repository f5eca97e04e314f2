"""Continuous and discontinuous finite elements. n is the number of elements along a side."""

from collections.abc import Iterator
from functools import partial

import mpmath as mp
import numpy as np
from numpy.polynomial import legendre
from scipy import linalg
from table import Array, Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi
# Gauss's rule on (0, 1).
T, W = (legendre.leggauss(12)[0] + 1) / 2, legendre.leggauss(12)[1] / 2


def assemble(blocks: Array, stride: int) -> Array:
    """Adds up element matrices or vectors, each `stride` unknowns after the one before."""
    width, axes = blocks.shape[1], blocks.ndim - 1
    total = np.zeros((stride * (len(blocks) - 1) + width,) * axes)
    for k, block in enumerate(blocks):
        total[(slice(k * stride, k * stride + width),) * axes] += block
    return total


def form(test: Array, trial: Array, weights: Array, stride: int) -> Array:
    """The matrix of a product of shape functions, given a row of weights for each element."""
    return assemble(np.einsum("iq,jq,eq->eij", test, trial, weights), stride)


def beam(quantity: str, n: int) -> float:
    """Hermite cubics for a clamped beam of length 1 with the deflection sin²(πx)."""
    x, dx = (np.arange(n)[:, None] + T) / n, np.tile(W / n, (n, 1))
    shape = np.array(
        [(1 + 2 * T) * (1 - T) ** 2, T * (1 - T) ** 2, T * T * (3 - 2 * T), T**3 - T**2]
    )
    bend = n * n * np.array([12 * T - 6, 6 * T - 4, 6 - 12 * T, 6 * T - 2])
    stiffness = form(bend, bend, dx, 2)[2:-2, 2:-2]
    if quantity == "eigenvalue":
        exact = mp.findroot(lambda k: mp.cos(k) * mp.cosh(k) - 1, 11) ** 4
        return 1 / linalg.eigvalsh(form(shape, shape, dx, 2)[2:-2, 2:-2], stiffness)[-3] / exact - 1
    load = assemble((-8 * PI**4 * np.cos(2 * PI * x) * dx) @ shape.T, 2)[2:-2]
    u = np.pad(np.linalg.solve(stiffness, load), 2)
    local = np.array([u[2 * k : 2 * k + 4] for k in range(n)])
    if quantity == "H2":
        return np.sqrt(np.sum(dx * (local @ bend - 2 * PI**2 * np.cos(2 * PI * x)) ** 2))
    return np.sqrt(np.sum(dx * (local @ shape - np.sin(PI * x) ** 2) ** 2))


def singular(alpha: float, grading: float, n: int) -> Real:
    """The energy error of linear elements for -u'' = f, u = x^α, which are exact at the nodes."""
    a, x = mp.mpf(alpha), [(mp.mpf(k) / n) ** grading for k in range(n + 1)]
    energy = mp.fsum((x[k + 1] ** a - x[k] ** a) ** 2 / (x[k + 1] - x[k]) for k in range(n))
    return mp.sqrt(a * a / (2 * a - 1) - energy)


def lobatto(p: int) -> tuple[Array, Array]:
    """Values and slopes at T of two hat functions with p - 1 bubbles between them."""
    t = np.polynomial.Polynomial([0, 1])
    shapes = [1 - t, *(t * (1 - t) * (2 * t - 1) ** k for k in range(p - 1)), t]
    return np.array([s(T) for s in shapes]), np.array([s.deriv()(T) for s in shapes])


def oscillator(p: int, level: int, n: int) -> float:
    """An eigenvalue of -u'' + x²u. Cutting the line at ±10 changes it by less than 1e-30."""
    h, (shape, slope) = 20 / n, lobatto(p)
    x, dx = -10 + h * (np.arange(n)[:, None] + T), np.tile(h * W, (n, 1))
    energy = form(slope, slope, dx / h**2, p) + form(shape, shape, x * x * dx, p)
    mass = form(shape, shape, dx, p)
    return linalg.eigvalsh(energy[1:-1, 1:-1], mass[1:-1, 1:-1])[level] - (2 * level + 1)


def disc(quantity: str, n: int) -> float:
    """Linear elements in the radius for the Laplacian on the unit disc."""
    shape, slope = lobatto(1)
    dx = (np.arange(n)[:, None] + T) * W / n**2
    stiffness = form(slope, slope, dx * n * n, 1)[:-1, :-1]
    if quantity == "eigenvalue":
        first = linalg.eigvalsh(stiffness, form(shape, shape, dx, 1)[:-1, :-1])[0]
        return first - mp.besseljzero(0, 1) ** 2
    return np.linalg.solve(stiffness, assemble(4 * dx @ shape.T, 1)[:-1])[0] - 1


def bilinear(u: Function, slope_of_u: Function, norm: str, n: int) -> float:
    """Bilinear elements for Poisson's equation on the unit square, solved by u(x) u(y)."""
    shape, slope = lobatto(1)
    x, dx = (np.arange(n)[:, None] + T) / n, np.tile(W / n, (n, 1))
    mass, stiffness = form(shape, shape, dx, 1), form(slope, slope, dx * n * n, 1)
    values, modes = linalg.eigh(stiffness[1:-1, 1:-1], mass[1:-1, 1:-1])
    a = modes.T @ assemble((u(x) * dx) @ shape.T, 1)[1:-1]
    b = modes.T @ assemble((slope_of_u(x) * dx * n) @ slope.T, 1)[1:-1]
    nodal = modes @ ((np.outer(a, b) + np.outer(b, a)) / np.add.outer(values, values)) @ modes.T
    x, dx = x.ravel(), dx.ravel()
    offset = n * x[:, None] - np.arange(1, n)
    hats = np.maximum(1 - abs(offset), 0)
    if norm == "L2":
        return np.sqrt(dx @ (hats @ nodal @ hats.T - np.outer(u(x), u(x))) ** 2 @ dx)
    slopes = -n * np.sign(offset) * (hats > 0)
    return np.sqrt(2 * dx @ (slopes @ nodal @ hats.T - np.outer(slope_of_u(x), u(x))) ** 2 @ dx)


def legendre_basis(p: int, t: Array, derivative: int = 0) -> Array:
    """Orthonormal polynomials on (0, 1), a row for each degree."""
    polynomials = (np.sqrt(2 * k + 1) * legendre.Legendre.basis(k, [0, 1]) for k in range(p + 1))
    return np.array([q.deriv(derivative)(t) for q in polynomials])


def advection(p: int, waves: int, n: int) -> float:
    """The L2 error of upwind DG for u_t + u_x = 0 after one period, integrated exactly in time."""
    shape, (left, right) = legendre_basis(p, T), legendre_basis(p, np.array([0.0, 1.0])).T
    phase = 2j * PI * waves / n
    symbol = (legendre_basis(p, T, 1) * W) @ shape.T - np.outer(right, right)
    symbol = symbol + np.exp(-phase) * np.outer(left, right)
    wave = np.exp(phase * T)
    return np.sqrt(W @ abs(linalg.expm(n * symbol) @ (shape @ (W * wave)) @ shape - wave) ** 2)


def interior_penalty(p: int, n: int) -> float:
    """The L2 error of symmetric interior penalties for -u'' = f, u = exp(x) sin(3πx)."""
    shape, slope, ends = legendre_basis(p, T), legendre_basis(p, T, 1), np.array([0.0, 1.0])
    (left, right), (dleft, dright) = legendre_basis(p, ends).T, n * legendre_basis(p, ends, 1).T
    before, after = np.eye(n + 1, n, -1), np.eye(n + 1, n)
    jump = np.kron(before, right) - np.kron(after, left)
    flux = (np.kron(before, dright) + np.kron(after, dleft)) / (before + after).sum(1)[:, None]
    matrix = np.kron(np.eye(n), n * (slope * W) @ slope.T) + 10 * p * p * n * jump.T @ jump
    matrix -= jump.T @ flux + flux.T @ jump
    k = 1 + 3j * PI
    wave = np.exp(k * (np.arange(n)[:, None] + T) / n)
    u = np.linalg.solve(matrix, (((-k * k * wave).imag * W / n) @ shape.T).ravel())
    return np.sqrt(np.sum((u.reshape(n, -1) @ shape - wave.imag) ** 2 * W / n))


def layer(p: int, n: int) -> float:
    """Galerkin's energy error for -εu'' - u' = f, u = exp(-x/ε) + cos(x), on Shishkin's mesh."""
    eps, (shape, slope) = 1e-6, lobatto(p)
    h = np.repeat([(p + 1.5) * eps * np.log(n), 1 - (p + 1.5) * eps * np.log(n)], n // 2) * 2 / n
    x, dx = (np.cumsum(h) - h)[:, None] + np.outer(h, T), np.outer(h, W)
    matrix = form(slope, slope, eps * np.outer(1 / h, W), p)
    matrix -= form(shape, slope, np.tile(W, (n, 1)), p)
    load = assemble(((eps * np.cos(x) + np.sin(x)) * dx) @ shape.T, p)
    matrix[[0, -1]], load[[0, -1]] = np.eye(len(load))[[0, -1]], [2, np.cos(1)]
    u = np.linalg.solve(matrix, load)
    local = np.array([u[p * k : p * k + p + 1] for k in range(n)])
    miss = local @ shape - np.exp(-x / eps) - np.cos(x)
    tilt = local @ slope / h[:, None] + np.exp(-x / eps) / eps + np.sin(x)
    return np.sqrt(np.sum(dx * (eps * tilt**2 + miss**2)))


def one_element(n: int) -> float:
    """The energy error at degree n for -u'' = f on (-1, 1), u = arctan(5x)."""
    x, w = legendre.leggauss(400)
    slope, basis = 5 / (1 + 25 * x * x), legendre.legvander(x, n - 1)
    return float(np.sqrt(w @ (basis @ ((w * slope) @ basis * (np.arange(n) + 0.5)) - slope) ** 2))


def cases() -> Iterator[Case]:
    m = Method("Hermite beam", "cubics: h^2 in H2, h^4 in L2 and for eigenvalues")
    yield Case(m, "H2", 2, multiples(2, 6), partial(beam, "H2"), 4)
    yield Case(m, "L2", 4, doubling(2, 5), partial(beam, "L2"), 3)
    yield Case(m, "third mode", 4, doubling(4, 9), partial(beam, "eigenvalue"), 6, floor=3e-8)

    why = "x^a on the mesh (k/n)^g: order min(1, g(a - 1/2)), with sqrt(log n) where they meet"
    m = Method("graded linear elements", why)
    yield Case(m, "a = 3/4, g = 1", 0.25, doubling(4, 7), partial(singular, 0.75, 1), 5)
    yield Case(m, "a = 1.4, g = 1", 0.9, doubling(8, 8), partial(singular, 1.4, 1), 4)
    yield Case(m, "a = 3/4, g = 4", 1, doubling(4, 8), partial(singular, 0.75, 4), 7, log_power=0.5)
    yield Case(m, "a = 3/4, g = 6", 1, by_halves(8, 9), partial(singular, 0.75, 6), 10)

    m = Method("oscillator elements", "eigenvalues at degree p have order 2p")
    yield Case(m, "p = 1, level 4", 2, multiples(10, 8), partial(oscillator, 1, 4), 6)
    yield Case(m, "p = 3, level 2", 6, by_halves(8, 7), partial(oscillator, 3, 2), 4)
    yield Case(m, "p = 4, level 0", 8, by_halves(10, 10), partial(oscillator, 4, 0), 3, floor=1e-10)

    why = "eigenvalues have order 2; at the centre the slope errors h^2/(6r) add up to a logarithm"
    m = Method("radial elements", why)
    yield Case(m, "eigenvalue", 2, doubling(2, 6), partial(disc, "eigenvalue"), 8)
    yield Case(m, "1 - r^2 at the centre", 2, doubling(4, 8), partial(disc, "u"), 5, log_power=1)

    m = Method("bilinear elements", "Cea, Aubin-Nitsche and saturation: h and h^2")
    peak = partial(
        bilinear,
        lambda x: np.exp(-200 * (x - 0.45) ** 2),
        lambda x: -400 * (x - 0.45) * np.exp(-200 * (x - 0.45) ** 2),
    )
    chirp = partial(
        bilinear, lambda x: np.sin(3 * PI * x * x), lambda x: 6 * PI * x * np.cos(3 * PI * x * x)
    )
    yield Case(m, "peak, L2", 2, doubling(4, 6), partial(peak, "L2"), 4)
    yield Case(m, "chirp, H1", 1, doubling(4, 4), partial(chirp, "H1"), 5)

    m = Method("upwind DG", "order p + 1: the solution is close to a Radau projection")
    yield Case(m, "p = 1, 3 waves", 2, doubling(10, 5), partial(advection, 1, 3), 3)
    yield Case(m, "p = 2, 1 wave", 3, doubling(5, 5), partial(advection, 2, 1), 3)
    yield Case(m, "p = 5, 1 wave", 6, doubling(2, 10), partial(advection, 5, 1), 4, floor=1e-12)

    m = Method("interior penalty DG", "adjoint consistency gives order p + 1 in L2")
    yield Case(m, "p = 1", 2, by_halves(4, 7), partial(interior_penalty, 1), 5)
    yield Case(m, "p = 2", 3, doubling(2, 6), partial(interior_penalty, 2), 16)

    why = "the layer is resolved by a mesh width of eps log(n)/n: (log(n)/n)^p in the energy norm"
    m = Method("Galerkin on a Shishkin mesh", why)
    yield Case(m, "p = 1", 1, doubling(16, 7), partial(layer, 1), 4, log_power=1)
    yield Case(m, "p = 2", 2, doubling(8, 6), partial(layer, 2), 3, log_power=2)

    m = Method("p-version", "the Bernstein ellipse through i/5", "geometric")
    yield Case(m, "arctan(5x)", np.arcsinh(0.2), by_halves(4, 9), one_element, 5)
