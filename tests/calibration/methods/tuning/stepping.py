"""Time stepping in doubles. n is the number of steps."""

from collections.abc import Callable, Iterator
from functools import partial

import mpmath as mp
import numpy as np
from numpy.polynomial import legendre
from scipy import linalg, special
from table import Array, Case, Method, Real, by_halves, doubling, multiples

Field = Callable[[float, Real], Real]
# The right-hand side, the solution and the final time.
Problem = tuple[Field, Callable[[float], Real], float]
Tableau = tuple[Array, Array]


def jacobi(t: float) -> Array:
    return np.array([float(mp.ellipfun(name, t, 0.51)) for name in ("sn", "cn", "dn")])


RIGID: Problem = (
    lambda t, y: np.array([y[1] * y[2], -y[0] * y[2], -0.51 * y[0] * y[1]]),
    jacobi,
    12,
)
LOGISTIC: Problem = (lambda t, y: y * (1 - y), lambda t: 1 / (1 + 9 * np.exp(-t)), 5)
TANGENT: Problem = (lambda t, y: 1 + y * y, np.tan, 1.4)
CHIRP: Problem = (lambda t, y: 2j * t * y, lambda t: np.exp(1j * t * t), 4)

SSP3: Tableau = np.array([[0, 0, 0], [1, 0, 0], [0.25, 0.25, 0]]), np.array([1, 1, 4]) / 6
GAMMA = 0.5 + 3**0.5 / 6
CROUZEIX: Tableau = np.array([[GAMMA, 0], [1 - 2 * GAMMA, GAMMA]]), np.array([0.5, 0.5])
# Sine modes on (0, 1), enough of them for four digits of the L2 norms below.
MODES = np.pi * np.arange(1, 1_000_001)


def integrals_of_cardinals(nodes: Array, end: float) -> Array:
    powers = np.arange(1, len(nodes) + 1)
    return np.linalg.solve(np.vander(nodes, increasing=True).T, end**powers / powers)


def gauss(stages: int) -> Tableau:
    c = (legendre.leggauss(stages)[0] + 1) / 2
    return np.array([integrals_of_cardinals(c, end) for end in c]), integrals_of_cardinals(c, 1)


def runge_kutta(tableau: Tableau, problem: Problem, n: int) -> float:
    """Finds the stages by fixed-point iteration, as no problem here is stiff."""
    (a, b), (f, exact, end) = tableau, problem
    y, h = exact(0), end / n
    for step in range(n):
        k = np.array([f(step * h, y)] * len(b))
        for _ in range(100):
            old, k = k, np.array([f((step + row.sum()) * h, y + h * row @ k) for row in a])
            if np.array_equal(old, k):
                break
        y = y + h * b @ k
    return float(np.linalg.norm(y - exact(end)))


def adams_bashforth(order: int, problem: Problem, n: int) -> float:
    """From exact starting values."""
    f, exact, end = problem
    h, weights = end / n, integrals_of_cardinals(np.arange(1.0 - order, 1), 1)
    slopes, y = [f(k * h, exact(k * h)) for k in range(order)], exact((order - 1) * h)
    for k in range(order, n + 1):
        y = y + h * weights @ np.array(slopes[-order:])
        slopes.append(f(k * h, y))
    return float(np.linalg.norm(y - exact(end)))


def verlet(end: float, n: int) -> float:
    """A pendulum that leaves the bottom with speed 1.8."""
    h, q, p = end / n, 0.0, 1.8
    for _ in range(n):
        half = p - h * np.sin(q) / 2
        q += h * half
        p = half - h * np.sin(q) / 2
    sn, cn, _, _ = special.ellipj(end, 0.81)
    return np.hypot(q - 2 * np.arcsin(0.9 * sn), p - 1.8 * cn)


def exponential(order: int, n: int) -> float:
    """Exponential Euler, or Cox and Matthews's ETD2RK, for y' = -20y + y² + g, y = cos t, to 1."""

    def f(t: float, y: float) -> float:
        return y * y - np.cos(t) ** 2 + 20 * np.cos(t) - np.sin(t)

    y, z = 1.0, -20 / n
    for k in range(n):
        slope = f(k / n, y)
        y = np.exp(z) * y + np.expm1(z) / z * slope / n
        if order == 2:
            y += (np.expm1(z) - z) / z**2 * (f((k + 1) / n, y) - slope) / n
    return y - np.cos(1)


def mittag_leffler(alpha: float, n: int) -> Array:
    """The solution of the Caputo equation D^α y = -y, y(0) = 1, on a grid of (0, 1)."""
    series = special.rgamma(1 + alpha * np.arange(120))
    return np.polynomial.polynomial.polyval(-((np.arange(n + 1) / n) ** alpha), series)


def grunwald(alpha: float, n: int) -> Array:
    weights, v = np.cumprod(1 - (alpha + 1) / np.arange(1, n + 1)), np.zeros(n + 1)
    for k in range(1, n + 1):
        v[k] = -(n**-alpha + weights[:k] @ v[k - 1 :: -1]) / (1 + n**-alpha)
    return abs(1 + v - mittag_leffler(alpha, n))


def product_trapezoid(alpha: float, n: int) -> Array:
    scale, y = n**-alpha / special.gamma(alpha + 2), np.ones(n + 1)
    weights = np.diff(np.arange(n + 1) ** (alpha + 1), 2)
    for k in range(1, n + 1):
        first = (k - 1) ** (alpha + 1) - (k - 1 - alpha) * k**alpha
        y[k] = (1 - scale * (first + weights[: k - 1] @ y[k - 1 : 0 : -1])) / (1 + scale)
    return abs(y - mittag_leffler(alpha, n))


def moving_boundary(n: int) -> float:
    """Crouzeix's method for u_t = u_xx + f, u = x exp(t), summed mode by mode to t = 1."""
    (a, b), z = CROUZEIX, -(MODES**2) / n

    def increment(right: Array) -> Array:
        first = right[0] / (1 - GAMMA * z)
        return b[0] * first + b[1] * (right[1] + z * a[1, 0] * first) / (1 - GAMMA * z)

    growth = 1 + increment(np.array([z, z]))
    source = increment(np.outer(np.exp(a.sum(1) / n), 1 / n - z))
    y = growth**n + source * (np.e - growth**n) / (np.exp(1 / n) - growth)
    return np.sqrt(2 * np.sum(((y - np.e) / MODES) ** 2))


def strang_with_source(n: int) -> float:
    """Half steps of u_t = 1 around a step of u_t = u_xx with zero ends, from u = 0 to t = 1."""
    k = MODES[::2]
    miss = -np.expm1(-k * k) * (0.5 / n / np.tanh(k * k / (2 * n)) - 1 / k**2)
    return np.sqrt(8 * np.sum((miss / k) ** 2))


def crank_nicolson(decay: int, n: int) -> float:
    """The heat equation to t = 0.1 from data with odd sine coefficients 4/(πk)^decay."""
    z = MODES[::2] ** 2 / (20 * n)
    miss = ((1 - z) / (1 + z)) ** n - np.exp(-2 * n * z)
    return np.sqrt(8 * np.sum((miss / MODES[::2] ** decay) ** 2))


def magnus(end: float, n: int) -> float:
    """The two-point Magnus method for y'' = -ty, y = Ai(-t)."""
    h, y = end / n, np.array([float(mp.airyai(0)), -float(mp.airyai(0, 1))])
    for k in range(n):
        a, b = (np.array([[0, 1], [-(k + c) * h, 0]]) for c in (1 - GAMMA, GAMMA))
        y = linalg.expm(h * (a + b) / 2 + 3**0.5 * h * h * (b @ a - a @ b) / 12) @ y
    return float(np.hypot(y[0] - float(mp.airyai(-end)), y[1] + float(mp.airyai(-end, 1))))


def leapfrog(n: int) -> float:
    """For y' = -y to t = 1, started by Euler's method."""
    before, y = 1.0, 1 - 1 / n
    for _ in range(n - 1):
        before, y = y, before - 2 * y / n
    return y - np.exp(-1)


def cases() -> Iterator[Case]:
    m = Method("Adams-Bashforth", "k steps have order k (Dahlquist)")
    yield Case(m, "2 steps, tangent", 2, multiples(20, 8), partial(adams_bashforth, 2, TANGENT), 5)
    yield Case(m, "3 steps, rigid body", 3, doubling(40, 5), partial(adams_bashforth, 3, RIGID), 3)
    yield Case(m, "4 steps, tangent", 4, doubling(10, 6), partial(adams_bashforth, 4, TANGENT), 16)
    error = partial(adams_bashforth, 6, CHIRP)
    yield Case(m, "6 steps, chirp", 6, doubling(50, 11), error, 4, floor=1e-12)

    m = Method("Verlet", "a symmetric method of order 2")
    yield Case(m, "pendulum to 5", 2, doubling(10, 4), partial(verlet, 5), 6)
    yield Case(m, "pendulum to 100", 2, by_halves(150, 9), partial(verlet, 100), 4)

    m = Method("exponential Runge-Kutta", "the classical order (Cox-Matthews)")
    yield Case(m, "Euler", 1, doubling(2, 9), partial(exponential, 1), 4)
    yield Case(m, "ETD2RK", 2, multiples(5, 6), partial(exponential, 2), 8)

    m = Method("Grunwald-Letnikov", "Lubich: the error is of the size h t^(a-1)")
    yield Case(m, "a = 0.6, at 1", 1, doubling(10, 6), lambda n: grunwald(0.6, n)[-1], 5)
    yield Case(m, "a = 0.4, maximum", 0.4, doubling(16, 8), lambda n: max(grunwald(0.4, n)), 3)

    m = Method("Gauss collocation", "s stages have order 2s (Butcher)")
    yield Case(
        m, "s = 1, rigid body", 2, by_halves(16, 6), partial(runge_kutta, gauss(1), RIGID), 4
    )
    yield Case(m, "s = 2, chirp", 4, multiples(20, 5), partial(runge_kutta, gauss(2), CHIRP), 9)
    error = partial(runge_kutta, gauss(3), RIGID)
    yield Case(m, "s = 3, rigid body", 6, doubling(8, 9), error, 3, floor=1e-13)

    m = Method("SSPRK3", "Shu and Osher's method has order 3")
    yield Case(m, "logistic", 3, doubling(4, 7), partial(runge_kutta, SSP3, LOGISTIC), 5)
    yield Case(m, "chirp", 3, by_halves(20, 5), partial(runge_kutta, SSP3, CHIRP), 13)

    why = "order 3; stage order 1 leaves 2 + 1/4 in L2 with moving boundary data (Ostermann-Roche)"
    m = Method("Crouzeix SDIRK", why)
    yield Case(m, "rigid body", 3, doubling(20, 5), partial(runge_kutta, CROUZEIX, RIGID), 4)
    yield Case(m, "heat equation", 2.25, doubling(5, 7), moving_boundary, 3)

    why = "Dixon: for a solution in powers of t^a, order 1 + a at a fixed time and 2a near 0"
    m = Method("product trapezoid", why)
    yield Case(m, "a = 0.5, at 1", 1.5, doubling(8, 7), lambda n: product_trapezoid(0.5, n)[-1], 6)
    yield Case(m, "a = 0.8, at 1", 1.8, doubling(10, 6), lambda n: product_trapezoid(0.8, n)[-1], 3)
    yield Case(m, "a = 0.3, max", 0.6, doubling(20, 8), lambda n: max(product_trapezoid(0.3, n)), 4)

    m = Method("Strang", "an error h in a boundary layer of width sqrt(h): 5/4 in L2")
    yield Case(m, "source that is not 0 at the ends", 1.25, doubling(4, 6), strang_with_source, 4)

    why = "modes beyond k = n are not damped, so coefficients k^-s leave n^(1/2 - s) in L2"
    m = Method("Crank-Nicolson", why)
    yield Case(m, "s = 1", 0.5, multiples(5, 6), partial(crank_nicolson, 1), 3)
    yield Case(m, "s = 2", 1.5, doubling(2, 8), partial(crank_nicolson, 2), 4)

    m = Method("Magnus", "two Gauss points and a commutator: order 4 (Iserles-Norsett)")
    yield Case(m, "Airy to 30", 4, doubling(15, 6), partial(magnus, 30), 5)
    yield Case(m, "Airy to 2", 4, doubling(4, 12), partial(magnus, 2), 7, floor=1e-13)

    m = Method("leapfrog", "Gragg: h^2 (a + (-1)^n b), with |a| and |b| different")
    yield Case(m, "decay, odd and even n", 2, multiples(5, 12), leapfrog, 5, "oscillating")
