"""Time stepping in doubles. n is the number of steps."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy import linalg, special
from table import Case, Function, Method, Real, by_halves, doubling, multiples

Field = Callable[[Real, Real], Real]
# The right-hand side, the solution and the final time.
Problem = tuple[Field, Function, Real]
# From the right-hand side, the time, the state and the step size to the next state.
Step = Callable[[Field, Real, Real, Real], Real]

GROWTH: Problem = (lambda t, y: y * np.cos(t), lambda t: np.exp(np.sin(t)), 10)
BLOW_UP: Problem = (lambda t, y: y * y, lambda t: 1 / (1 - t), 0.95)
CYCLE: Problem = (
    lambda t, y: (1 + 3j - abs(y) ** 2) * y,
    lambda t: np.exp(3j * t) / np.sqrt(1 + 3 * np.exp(-2 * t)),
    4,
)
ROUGH: Problem = (
    lambda t, y: special.xlogy(4 * t**3 + t**4, t) + t**3 - y,
    lambda t: special.xlogy(t**4, t),
    1,
)
SWITCH: Problem = (
    lambda t, y: (t > 0.5**0.5) - y,
    lambda t: np.exp(-t) - np.expm1(min(0.5**0.5 - t, 0)),
    2,
)


def march(step: Step, problem: Problem, n: int) -> Real:
    f, exact, end = problem
    y, h = exact(0), end / n
    for k in range(n):
        y = step(f, k * h, y, h)
    return abs(y - exact(end))


def ralston(f: Field, t: Real, y: Real, h: Real) -> Real:
    a = f(t, y)
    return y + h * (a + 3 * f(t + 2 * h / 3, y + 2 * h * a / 3)) / 4


def merson(f: Field, t: Real, y: Real, h: Real) -> Real:
    a = f(t, y)
    b = f(t + h / 3, y + h * a / 3)
    c = f(t + h / 3, y + h * (a + b) / 6)
    d = f(t + h / 2, y + h * (a + 3 * c) / 8)
    return y + h * (a + 4 * d + f(t + h, y + h * (a - 3 * c + 4 * d) / 2)) / 6


def extrapolated(columns: int, f: Field, t: Real, y: Real, h: Real) -> Real:
    """Gragg's midpoint steps in 2, 4, 6, ... parts, extrapolated by Neville's scheme."""
    row: list[Real] = []
    for j in range(1, columns + 1):
        before, z = y, y + h / (2 * j) * f(t, y)
        for k in range(1, 2 * j):
            before, z = z, before + h / j * f(t + k * h / (2 * j), z)
        above, row = row, [z]
        for k, old in enumerate(above, 1):
            row.append(row[-1] + (row[-1] - old) * (j - k) ** 2 / (j * j - (j - k) ** 2))
    return row[-1]


def deferred(sweeps: int, f: Field, t: Real, y: Real, h: Real) -> Real:
    """Explicit sweeps over the three Lobatto nodes."""
    first = middle = last = f(t, y)
    for _ in range(sweeps):
        half = y + h * (5 * first + 8 * middle - last) / 24
        new = f(t + h / 2, half)
        end = half + h * (new - middle) / 2 + h * (8 * middle + 5 * last - first) / 24
        middle, last = new, f(t + h, end)
    return end


def lobatto_iiic(stiffness: float, n: int) -> float:
    """Three stages for y' = -λ(y - sin t) + cos t, to t = 2."""
    a, y = np.array([[2, -4, 2], [2, 5, -1], [2, 8, 2]]) / (6 * n), 0.0
    inverse = np.linalg.inv(np.eye(3) + stiffness * a)
    for k in range(n):
        t = (2 * k + np.arange(3)) / n
        y = inverse[2] @ (y + a @ (stiffness * np.sin(t) + np.cos(t)))
    return y - np.sin(2)


def newmark(gamma: float, n: int) -> float:
    """The error in phase space for u'' + 0.2u' + 4u = 0 at t = 10."""
    h, beta, u, v, a = 10 / n, (gamma + 0.5) ** 2 / 4, 1.0, 0.0, -4.0
    for _ in range(n):
        u, v = u + h * v + (0.5 - beta) * h * h * a, v + (1 - gamma) * h * a
        a = -(0.2 * v + 4 * u) / (1 + 0.2 * gamma * h + 4 * beta * h * h)
        u, v = u + beta * h * h * a, v + gamma * h * a
    return linalg.norm([u, v] - linalg.expm(10 * np.array([[0, 1], [-4, -0.2]]))[:, 0])


def boris(field: float, n: int) -> float:
    """The position at t = 8 in the plane of a Penning trap, z'' = z - iBz'."""
    h, z, v = 8 / n, 1 + 0j, 1j
    for _ in range(n):
        z += h * v / 2
        v = (v + h * z / 2) * (2 - 1j * h * field) / (2 + 1j * h * field) + h * z / 2
        z += h * v / 2
    return abs(z - linalg.expm(8 * np.array([[0, 1], [1, -1j * field]]))[0] @ [1, 1j])


def cases() -> Iterator[Case]:
    m = Method("Ralston", "two stages that meet the conditions of order 2")
    yield Case(m, "limit cycle", 2, doubling(20, 6), partial(march, ralston, CYCLE), 5)
    yield Case(m, "blow-up", 2, doubling(50, 7), partial(march, ralston, BLOW_UP), 4)

    m = Method("Merson", "order 4, with a logarithm from a fifth derivative 1/t; 1 across a jump")
    yield Case(m, "limit cycle", 4, multiples(20, 6), partial(march, merson, CYCLE), 4)
    yield Case(m, "t^4 log t", 4, doubling(4, 7), partial(march, merson, ROUGH), 6, log_power=1)
    yield Case(m, "switch", 1, doubling(10, 10), partial(march, merson, SWITCH), 3, "oscillating")

    m = Method("Gragg-Bulirsch-Stoer", "k columns have order 2k")
    error = partial(march, partial(extrapolated, 3), CYCLE)
    yield Case(m, "k = 3, limit cycle", 6, doubling(10, 10), error, 4, floor=1e-13)
    error = partial(march, partial(extrapolated, 4), BLOW_UP)
    yield Case(m, "k = 4, blow-up", 8, by_halves(6, 8), error, 3)

    m = Method("deferred correction", "each sweep gains an order, up to the collocation's 4")
    error = partial(march, partial(deferred, 3), CYCLE)
    yield Case(m, "3 sweeps", 3, doubling(16, 6), error, 16)
    error = partial(march, partial(deferred, 4), GROWTH)
    yield Case(m, "4 sweeps", 4, doubling(10, 6), error, 5)
    yield Case(m, "2 sweeps", 2, multiples(50, 6), partial(march, partial(deferred, 2), CYCLE), 4)

    m = Method("Lobatto IIIC", "order 4 once the step resolves the stiffness, and 2 before")
    yield Case(m, "lambda = 2", 4, by_halves(8, 6), partial(lobatto_iiic, 2), 5)
    yield Case(m, "lambda = 200", 4, doubling(4, 7), partial(lobatto_iiic, 200), 3)

    m = Method("Newmark", "order 2 at gamma = 1/2; any more damping leaves order 1")
    yield Case(m, "gamma = 0.5", 2, multiples(50, 4), partial(newmark, 0.5), 4)
    yield Case(m, "gamma = 0.55", 1, doubling(25, 6), partial(newmark, 0.55), 5)

    m = Method("Boris", "a symmetric method of order 2")
    yield Case(m, "B = 3", 2, by_halves(40, 7), partial(boris, 3), 9)
    yield Case(m, "B = 25", 2, doubling(100, 8), partial(boris, 25), 4)
