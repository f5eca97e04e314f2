"""Mixed, nonconforming, spline and boundary elements. n counts elements along a side."""

from collections.abc import Iterator
from functools import partial

import mpmath as mp
import numpy as np
from numpy.polynomial import legendre
from scipy import interpolate, sparse
from scipy.sparse.linalg import eigsh, spsolve
from table import Array, Case, Method, Real, by_halves, doubling, multiples

PI = np.pi
# Gauss's rule on (0, 1), and the barycentric coordinates of its square collapsed to a triangle.
T, W = (legendre.leggauss(6)[0] + 1) / 2, legendre.leggauss(6)[1] / 2
HATS = np.array([np.repeat(T, 6), np.kron(1 - T, T), np.kron(1 - T, 1 - T)])
# Edge k of a triangle joins its corners A[k] and B[k].
A, B = [1, 2, 0], [2, 0, 1]
# The unknowns of each triangle, and shape functions by triangle, unknown, point and component.
Shapes = tuple[Array, Array]


class Mesh:
    """Halved squares that fill the unit square, or three quarters of it."""

    def __init__(self, n: int, notch: bool = False) -> None:
        i, j = np.divmod(np.arange(n * n), n)
        first = (i * (n + 1) + j)[(2 * i < n) | (2 * j < n) | (not notch)]
        self.nodes = (first[:, None] + [0, n + 1, n + 2, 0, n + 2, 1]).reshape(-1, 3)
        corners = np.stack(np.divmod(self.nodes, n + 1), -1) / n
        self.slopes = np.linalg.inv(np.insert(corners, 2, 1, 2))[:, :2].swapaxes(1, 2)
        self.x, self.y = corners[..., 0] @ HATS, corners[..., 1] @ HATS
        self.dx = np.kron(W * (1 - T), W) / n**2
        ends = np.sort(np.stack([self.nodes[:, A], self.nodes[:, B]], -1)).reshape(-1, 2)
        pairs, edges, uses = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
        self.edges, self.signs = edges.reshape(-1, 3), np.sign(self.nodes[:, B] - self.nodes[:, A])
        self.inner_edges = uses == 2
        self.inner_nodes = ~np.isin(np.arange((n + 1) ** 2), pairs[uses == 1])

    def form(self, test: Shapes, trial: Shapes) -> Real:
        blocks = np.einsum("eiqc,ejqc->eij", test[1] * self.dx[:, None], trial[1])
        rows, columns = np.broadcast_arrays(test[0][:, :, None], trial[0][:, None])
        return sparse.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())))

    def load(self, test: Shapes, *f: Array) -> Array:
        parts = np.einsum("eiqc,ceq->ei", test[1], np.array(f) * self.dx)
        return np.bincount(test[0].ravel(), parts.ravel())

    def distance(self, shapes: Shapes, u: Array, *exact: Array) -> float:
        miss = np.einsum("ei,eiqc->ceq", u[shapes[0]], shapes[1]) - np.array(exact)
        return np.sqrt(np.sum(miss**2 * self.dx))

    def bump(self, i: int, j: int) -> Array:
        """A mixed derivative of sin²(πx) sin²(πy)."""
        x, y = ((k == 0) - np.cos(PI * (2 * t + k / 2)) for k, t in [(i, self.x), (j, self.y)])
        return (2 * PI) ** (i + j) * x * y / 4

    def whitney(self) -> tuple[Shapes, Shapes]:
        """The edge functions and their curls."""
        a, b = self.slopes[:, A, None], self.slopes[:, B, None]
        sign = self.signs[..., None, None]
        curls = 2 * sign * (a[..., :1] * b[..., 1:] - a[..., 1:] * b[..., :1]) * np.ones((36, 1))
        values = sign * (HATS[A, :, None] * b - HATS[B, :, None] * a)
        return (self.edges, values), (self.edges, curls)


def solve(matrix: Real, load: Array, free: Array) -> Array:
    u = np.zeros(len(load))
    u[free] = spsolve(matrix.tocsr()[free][:, free], load[free])
    return u


def raviart_thomas(flux: bool, n: int) -> float:
    """Poisson's equation for the bump. The fluxes are edge functions turned by a right angle."""
    m = Mesh(n)
    turned, divergence = m.whitney()
    cells = np.arange(2 * n * n)[:, None], np.ones((2 * n * n, 1, 36, 1))
    b = m.form(cells, divergence)
    load = np.pad(m.load(cells, m.bump(2, 0) + m.bump(0, 2)), (b.shape[1], 0))
    u = spsolve(sparse.block_array([[m.form(turned, turned), b.T], [b, None]], format="csr"), load)
    if flux:
        return m.distance(turned, u, -m.bump(0, 1), m.bump(1, 0))
    return m.distance(cells, u[b.shape[1] :], m.bump(0, 0))


def maxwell(notch: bool, exact: float, n: int) -> float:
    m = Mesh(n, notch)
    mass, stiffness = (m.form(s, s)[m.inner_edges][:, m.inner_edges] for s in m.whitney())
    start = np.cos(np.arange(mass.shape[0]))
    return eigsh(stiffness, 1, mass, sigma=exact, v0=start)[0][0] / exact - 1


def morley(energy: bool, n: int) -> float:
    """A clamped plate whose deflection is the bump."""
    m = Mesh(n)
    normal = np.einsum("eic,ejc,ej->eij", m.slopes, m.slopes, m.signs)
    own = np.einsum("eii->ei", normal)[:, None]
    # Each shape function is a hat, or none, plus multiples of the arches λ(1 - λ).
    arches = np.concatenate([-normal, 0 * normal + np.eye(3)], 1) / own
    unknowns = np.hstack([m.nodes, m.edges + len(m.inner_nodes)])
    shapes = unknowns, (np.eye(6, 3) @ HATS + arches @ (HATS * (1 - HATS)))[..., None]
    bends = np.einsum("eij,ejc,ejd->eicd", -2 * arches, m.slopes, m.slopes).reshape(-1, 6, 1, 4)
    hessians = unknowns, bends * np.ones((36, 1))
    load = m.load(shapes, m.bump(4, 0) + 2 * m.bump(2, 2) + m.bump(0, 4))
    u = solve(m.form(hessians, hessians), load, np.append(m.inner_nodes, m.inner_edges))
    if energy:
        return m.distance(hessians, u, *(m.bump(k, 2 - k) for k in (2, 1, 1, 0)))
    return m.distance(shapes, u, m.bump(0, 0))


def stokes(mini: bool, energy: bool, n: int) -> float:
    """The error in the first velocity, for the bump as stream function and the pressure xy."""
    m, count = Mesh(n), 2 * n * n
    factors = [[0], [1], [2], *([[0, 1, 2]] if mini else [[1, 2], [2, 0], [0, 1]])]
    extra = np.arange(count)[:, None] if mini else m.edges
    unknowns = np.hstack([m.nodes, extra + len(m.inner_nodes)])
    values = np.array([HATS[f].prod(0) for f in factors])[..., None] * np.ones((count, 1, 1, 1))
    powers = np.array([np.isin(range(3), f) for f in factors])
    slopes = values * np.einsum("ik,kq,ekc->eiqc", powers, 1 / HATS, m.slopes, optimize=True)
    shapes, gradients = (unknowns, values), (unknowns, slopes)
    a = m.form(gradients, gradients)
    bx, by = (m.form((m.nodes, values[:, :3]), (unknowns, slopes[..., [c]])) for c in (0, 1))
    fx = m.load(shapes, m.y - m.bump(2, 1) - m.bump(0, 3))
    fy = m.load(shapes, m.x + m.bump(3, 0) + m.bump(1, 2))
    inner = np.append(m.inner_nodes, np.full(count, True) if mini else m.inner_edges)
    free = np.concatenate([inner, inner, np.arange(bx.shape[0]) > 0])
    matrix = sparse.block_array([[a, None, bx.T], [None, a, by.T], [bx, by, None]])
    u = solve(matrix, np.concatenate([fx, fy, np.zeros(bx.shape[0])]), free)
    if energy:
        return m.distance(gradients, u, m.bump(1, 1), m.bump(0, 2))
    return m.distance(shapes, u, m.bump(0, 1))


def isogeometric(p: int, waves: int, n: int) -> Real:
    """The L2 error of splines of degree p for -u'' = f, u = x sin(waves πx)."""
    x, dx, k = (np.arange(n)[:, None] + T).ravel() / n, np.tile(W / n, n), PI * waves
    basis = interpolate.BSpline(np.pad(np.arange(n + 1) / n, p, "edge"), np.eye(n + p)[:, 1:-1], p)
    slopes = basis(x, 1).T * dx
    u = np.linalg.solve(slopes @ basis(x, 1), slopes @ (np.sin(k * x) + k * x * np.cos(k * x)))
    return np.sqrt(dx @ (basis(x) @ u - x * np.sin(k * x)) ** 2)


def symm(grading: int, n: int) -> float:
    """The energy error of piecewise constants for a charged slit (-1, 1), of capacity 1/2."""
    t = [mp.mpf(2 * k - n) / n for k in range(n + 1)]
    x = np.array([mp.sign(s) * (1 - (1 - abs(s)) ** grading) for s in t])
    # The differences cancel too many digits for doubles.
    twice = np.array([[(a - b) ** 2 * (mp.log(abs(a - b) or 1) - 1.5) / 2 for a in x] for b in x])
    means = np.diff(np.diff(twice), axis=0) / np.outer(np.diff(x), np.diff(x))
    return np.sqrt(1 / np.log(2) - np.linalg.solve(means.astype(float), np.ones(n)).sum())


def timoshenko(shear: float, reduced: bool, n: int) -> float:
    """The deflection under a load at the tip of a cantilever, by linear elements."""
    slope, mean = n * (np.eye(n) - np.eye(n, k=-1)), (np.eye(n) + np.eye(n, k=-1)) / 2
    strain, bend = np.hstack([slope, -mean]), np.hstack([0 * slope, slope])
    locking = 0 if reduced else shear / (12 * n * n)
    matrix = shear * strain.T @ strain + (1 + locking) * bend.T @ bend
    return n * np.linalg.inv(matrix)[n - 1, n - 1] - 1 / 3 - 1 / shear


def cases() -> Iterator[Case]:
    m = Method("Raviart-Thomas", "the lowest degree is quasi-optimal and holds only constants")
    yield Case(m, "potential", 1, doubling(4, 5), partial(raviart_thomas, False), 5)
    yield Case(m, "flux", 1, multiples(5, 6), partial(raviart_thomas, True), 4)

    m = Method("Nedelec", "twice the smoothness of the mode: 1 if regular, 2/3 at a notch")
    yield Case(m, "square", 2, by_halves(6, 6), partial(maxwell, False, 2 * PI**2), 6)
    # Dauge's first eigenvalue, for a domain twice as wide.
    yield Case(m, "L shape", 4 / 3, doubling(4, 5), partial(maxwell, True, 4 * 1.47562182408), 4)

    m = Method("Morley", "order 1 in the broken H2 norm, and no more than 2 in L2 (Hu-Shi)")
    yield Case(m, "energy", 1, doubling(2, 6), partial(morley, True), 5)
    yield Case(m, "L2", 2, multiples(4, 4), partial(morley, False), 3)

    m = Method("Taylor-Hood", "a stable pair with quadratic velocities: 2 in H1 and 3 in L2")
    yield Case(m, "H1", 2, multiples(4, 5), partial(stokes, False, True), 7)
    yield Case(m, "L2", 3, doubling(2, 5), partial(stokes, False, False), 4)

    m = Method("MINI", "a stable pair whose velocities hold only the linear functions")
    yield Case(m, "L2", 2, by_halves(4, 6), partial(stokes, True, False), 4)
    yield Case(m, "H1", 1, doubling(4, 4), partial(stokes, True, True), 6)

    m = Method("isogeometric Galerkin", "splines of degree p have order p + 1 in L2")
    yield Case(m, "p = 2, 9 half waves", 3, multiples(8, 6), partial(isogeometric, 2, 9), 5)
    yield Case(m, "p = 3, 2 half waves", 4, doubling(4, 6), partial(isogeometric, 3, 2), 15)
    error = partial(isogeometric, 5, 1)
    yield Case(m, "p = 5, 1 half wave", 6, doubling(2, 9), error, 3, floor=1e-12)

    why = "a density r^(-1/2) on a mesh of grading g: min(g, 3)/2, with sqrt(log n) at g = 3"
    m = Method("Galerkin boundary elements", why)
    yield Case(m, "g = 1", 0.5, doubling(4, 5), partial(symm, 1), 6)
    yield Case(m, "g = 3", 1.5, doubling(4, 6), partial(symm, 3), 4, log_power=0.5)
    yield Case(m, "g = 5", 1.5, by_halves(8, 6), partial(symm, 5), 5)

    m = Method("Timoshenko elements", "the compliance has order 2; locking multiplies the constant")
    yield Case(m, "full integration", 2, doubling(2, 7), partial(timoshenko, 3e4, False), 4)
    yield Case(m, "reduced integration", 2, doubling(1, 6), partial(timoshenko, 100, True), 6)
