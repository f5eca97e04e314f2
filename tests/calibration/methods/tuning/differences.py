"""Finite differences and finite volumes. n counts cells along a side, or iterations."""

from collections.abc import Iterator
from functools import cache, partial

import mpmath as mp
import numpy as np
from scipy import fft, linalg, sparse
from scipy.sparse.linalg import spsolve
from table import Array, Case, Function, Method, by_halves, doubling, multiples

PI = np.pi
PROFILES: dict[str, Function] = {
    "smooth": lambda x: np.exp(np.sin(2 * PI * x)),
    "packet": lambda x: np.sin(PI * x) ** 8 * np.cos(10 * PI * x),
    "hat": lambda x: np.maximum(1 - 4 * abs(x - 0.5), 0),
    "step": lambda x: 1.0 * (abs(x - 0.5) < 0.25),
}


def transport(viscosity: float, profile: str, norm: float, n: int) -> float:
    """One period of u_t + u_x = 0 by a three-point scheme at the Courant number 1/2."""
    u, angle = PROFILES[profile]((np.arange(n) + 0.5) / n), 2 * PI * np.arange(n) / n
    symbol = 1 - 0.5j * np.sin(angle) - viscosity * (1 - np.cos(angle))
    miss = fft.ifft(symbol ** (2 * n) * fft.fft(u)).real - u
    return float(np.linalg.norm(miss, norm) / n ** (1 / norm))


@cache
def slit(n: int) -> Array:
    """Five-point errors for Re sqrt(z) on (-1, 1) x (0, 1), with Neumann data on x > 0, y = 0."""
    x, y = np.meshgrid(np.arange(-n, n + 1) / n, np.arange(n + 1) / n)
    u = np.sqrt(x + 1j * y).real
    across, up = (sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (k, k)).tolil() for k in u.shape[::-1])
    up[0, 1] = 2
    free = ((abs(x) < 1) & (y < 1) & ((y > 0) | (x > 0))).ravel()
    matrix = sparse.kronsum(across, up, "csr")[free]
    miss = np.zeros(u.size)
    miss[free] = spsolve(matrix[:, free], matrix @ u.ravel())
    return miss.reshape(u.shape)


def compact(n: int) -> float:
    """Lele's tridiagonal derivative of order 6."""
    x = 2 * PI * np.arange(n) / n
    u = np.exp(np.sin(x))
    near, far = (np.roll(u, -k) - np.roll(u, k) for k in (1, 2))
    right = (7 * near / 9 + far / 36) * n / (2 * PI)
    return max(abs(fft.ifft(fft.fft(right) / (1 + 2 * np.cos(x) / 3)).real - np.cos(x) * u))


def three_point(below: Array, above: Array, load: Array, ends: tuple[float, float]) -> Array:
    """Solves below (u_k - u_(k-1)) + above (u_k - u_(k+1)) = load between two given values."""
    load = load.copy()
    load[[0, -1]] += [below[0] * ends[0], above[-1] * ends[1]]
    bands = [np.roll(-above, 1), below + above, np.roll(-below, -1)]
    return linalg.solve_banded((1, 1), np.array(bands), load)


def random_cells(n: int) -> float:
    """Cell-centred volumes for -u'' = f, u = sin(3x), with faces moved by up to 0.3 h."""
    faces = (np.arange(n + 1) + np.pad(np.random.default_rng(n).uniform(-0.3, 0.3, n - 1), 1)) / n
    x = (faces[1:] + faces[:-1]) / 2
    link = 1 / np.diff(x, prepend=0, append=1)
    u = three_point(link[:-1], link[1:], -3 * np.diff(np.cos(3 * faces)), (0, np.sin(3)))
    return max(abs(u - np.sin(3 * x)))


def burgers(left: float, right: float, n: int) -> float:
    """The L1 error of Godunov's cell averages at t = 1/2, for a jump at 0 in (-1, 1)."""
    faces = np.linspace(-1, 1, n + 1)
    u = np.repeat([left, right], n // 2)
    for _ in range(n // 2):
        u = u - np.diff(u * u, prepend=left * left) / 4
    if left > right:
        primitive = np.minimum(left * (faces - left / 4), right * (faces - right / 4))
    else:
        fan = np.clip(2 * faces, left, right)
        primitive = fan * (faces - fan / 4)
    return np.sum(abs(2 * u / n - np.diff(primitive)))


def upwind_layer(mesh: str, n: int) -> float:
    """Upwind differences for -εu'' - u' = f, u = exp(-x/ε) + cos(x), in the maximum norm."""
    eps, t = 1e-8, np.linspace(0, 1, n // 2 + 1)
    fine = 2 * eps * (t * np.log(n) if mesh == "Shishkin" else -np.log(1 - (1 - 1 / n) * t))
    x = np.concatenate([fine, fine[-1] + (1 - fine[-1]) * t[1:]])
    h, exact = np.diff(x), np.exp(-x / eps) + np.cos(x)
    width, load = (h[1:] + h[:-1]) / 2, (eps * np.cos(x) + np.sin(x))[1:-1]
    u = three_point(eps / h[:-1], (eps + width) / h[1:], load * width, (2, np.cos(1)))
    return max(abs(u - exact[1:-1]))


def nine_point(a: float, b: float, n: int) -> float:
    """The compact nine-point scheme for Poisson's equation, u = exp(ax) sin(by)."""
    t = np.arange(n + 1) / n
    exact = np.outer(np.exp(a * t), np.sin(b * t))
    u, f = exact.copy(), (a * a - b * b) * exact
    u[1:-1, 1:-1] = 0
    load = f[1:-1, 1:-1] + (np.diff(f, 2, 0)[:, 1:-1] + np.diff(f, 2, 1)[1:-1]) / 12
    xx, yy = np.diff(u, 2, 0), np.diff(u, 2, 1)
    load = load / n**2 - xx[:, 1:-1] - yy[1:-1] - np.diff(xx, 2, 1) / 6
    s = -4 * np.sin(PI * t[1:-1] / 2) ** 2
    symbol = np.add.outer(s, s) + np.outer(s, s) / 6
    return np.max(abs(fft.idstn(fft.dstn(load, 1) / symbol, 1) - exact[1:-1, 1:-1]))


def weno(n: int) -> float:
    """The Jiang–Shu derivative of exp(2x) + x on (0, 1), which has no critical point."""
    x = np.arange(-3, n + 3) / n
    a, b, c, d, e = ((np.exp(2 * x) + x)[k : k + n + 2] for k in range(5))
    curves = np.array([a - 2 * b + c, b - 2 * c + d, c - 2 * d + e])
    slopes = np.array([a - 4 * b + 3 * c, b - d, 3 * c - 4 * d + e])
    weights = np.array([[0.1], [0.6], [0.3]]) / (1e-40 + 13 * curves**2 / 12 + slopes**2 / 4) ** 2
    fluxes = np.array([2 * a - 7 * b + 11 * c, 5 * c - b + 2 * d, 2 * c + 5 * d - e]) / 6
    flux = (weights * fluxes).sum(0) / weights.sum(0)
    return max(abs(n * np.diff(flux) - 2 * np.exp(2 * x[3:-2]) - 1))


def yee(waves: int, n: int) -> float:
    """The electric field of a standing wave at t = 1.25/waves + 1, in about 2n steps."""
    end, k, x = 1 + 1.25 / waves, PI * waves, np.arange(n + 1) / n
    steps = int(np.ceil(2 * n * end))
    courant, electric = n * end / steps, np.sin(k * x)
    magnetic = courant * np.diff(electric) / 2
    for _ in range(steps):
        electric[1:-1] += courant * np.diff(magnetic)
        magnetic += courant * np.diff(electric)
    return max(abs(electric - np.sin(k * x) * np.cos(k * end)))


def bratu(n: int) -> float:
    """Central differences and Newton's method for u'' + 3 exp(u) = 0, on the lower branch."""
    theta = float(mp.findroot(lambda t: t - mp.sqrt(6) * mp.cosh(t / 4), 3))
    exact = -2 * np.log(np.cosh((np.arange(1, n) / n - 0.5) * theta / 2) / np.cosh(theta / 4))
    u, ones = np.zeros(n - 1), np.ones(n - 1)
    for _ in range(12):
        source = 3 * np.exp(u) / n**2
        residual = np.diff(np.pad(u, 1), 2) + source
        u -= linalg.solve_banded((1, 1), np.array([ones, source - 2, ones]), residual)
    return max(abs(u - exact))


def overrelaxation(n: int) -> float:
    """n sweeps with the best factor for u'' = 0 on 16 cells, from u = 1 inside."""
    u, omega = np.pad(np.ones(15), 1), 2 / (1 + np.sin(PI / 16))
    for _ in range(n):
        for k in range(1, 16):
            u[k] += omega * ((u[k - 1] + u[k + 1]) / 2 - u[k])
    return float(np.linalg.norm(u)) / 4


def schwarz(n: int) -> float:
    """n rounds of alternating Schwarz for u'' = 0 on 50 cells, overlapping from 22 to 27."""
    u = np.pad(np.ones(49), 1)
    for _ in range(n):
        u[:28] = np.linspace(0, u[27], 28)
        u[22:] = np.linspace(u[22], 0, 29)
    return max(u)


def cases() -> Iterator[Case]:
    why = "Brenner-Thomee-Wahlbin: order min(2, 2s/3) in L2 for data of Besov smoothness s"
    m = Method("Lax-Wendroff", why)
    yield Case(m, "packet", 2, doubling(16, 7), partial(transport, 0.25, "packet", 2), 4)
    yield Case(m, "hat", 1, multiples(40, 6), partial(transport, 0.25, "hat", 2), 5)
    yield Case(m, "step", 1 / 3, doubling(20, 8), partial(transport, 0.25, "step", 2), 3)

    why = "a singularity r^(1/2) gives h^(1/2) next to it, and pollution of order h elsewhere"
    m = Method("five points at a slit", why)
    yield Case(m, "maximum", 0.5, doubling(4, 6), lambda n: np.max(abs(slit(n))), 4)
    yield Case(m, "at (0, 1/2)", 1, by_halves(4, 8), lambda n: slit(n)[n // 2, n], 12)

    m = Method("compact derivative", "the symbol differs from ik by k^7 h^6/2100")
    yield Case(m, "exp(sin x)", 6, doubling(8, 10), compact, 5, floor=1e-12)

    m = Method("cell-centred volumes", "supraconvergence: order 2 on any regular mesh")
    yield Case(m, "random mesh", 2, doubling(5, 8), random_cells, 4, "noisy")

    why = "Young: every eigenvalue has the modulus omega - 1, and one Jordan block adds a factor n"
    m = Method("optimal SOR", why, "geometric")
    yield Case(m, "16 cells", 2 * np.arctanh(np.sin(PI / 16)), multiples(10, 8), overrelaxation, 4)

    why = "numerical diffusion of size h: order 1 if smooth, and a width sqrt(h) at a kink or jump"
    m = Method("Lax-Friedrichs", why)
    yield Case(m, "smooth, L1", 1, doubling(20, 6), partial(transport, 1, "smooth", 1), 4)
    yield Case(m, "step, L1", 0.5, doubling(40, 6), partial(transport, 1, "step", 1), 6)
    yield Case(m, "hat, maximum", 0.5, doubling(100, 5), partial(transport, 1, "hat", np.inf), 3)

    why = "a discrete shock is O(1) cells wide; a centred fan costs h log(1/h) (Harabetian)"
    m = Method("Godunov", why)
    yield Case(m, "shock", 1, multiples(50, 10), partial(burgers, 1, 2**0.5 - 1), 4, "oscillating")
    yield Case(m, "fan", 1, doubling(20, 8), partial(burgers, 0.2, 1), 4, log_power=1)

    why = "the error follows the mesh width in the layer: log(n)/n if uniform there, 1/n if graded"
    m = Method("upwind layer differences", why)
    yield Case(m, "Shishkin", 1, doubling(32, 7), partial(upwind_layer, "Shishkin"), 4, log_power=1)
    yield Case(m, "Bakhvalov-Shishkin", 1, doubling(16, 6), partial(upwind_layer, "graded"), 3)

    m = Method("nine points", "truncation error h^4, and h^6 for harmonic functions")
    yield Case(m, "Poisson", 4, multiples(4, 7), partial(nine_point, 1, 7), 5)
    yield Case(m, "Laplace", 6, doubling(4, 7), partial(nine_point, 3, 3), 3, floor=1e-13)

    m = Method("WENO5", "Jiang-Shu: order 5 away from critical points")
    yield Case(m, "monotone function", 5, doubling(10, 4), weno, 3)

    m = Method("Yee", "a phase error of order k^3 h^2, seen away from a crest")
    yield Case(m, "first mode", 2, doubling(4, 5), partial(yee, 1), 7)
    yield Case(m, "ninth mode", 2, by_halves(12, 8), partial(yee, 9), 4)

    m = Method("Bratu differences", "order 2 at an isolated solution (Keller)")
    yield Case(m, "lambda = 3", 2, multiples(10, 5), bratu, 15)

    why = "each round multiplies the interface value by (22/27)(23/28)"
    m = Method("alternating Schwarz", why, "geometric")
    yield Case(m, "two intervals", np.log(27 * 28 / (22 * 23)), multiples(4, 5), schwarz, 3)
