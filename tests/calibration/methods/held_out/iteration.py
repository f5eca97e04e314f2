"""Linearly convergent iterations in doubles. n counts iterations."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import linalg
from table import Array, Case, Function, Method, Real, by_halves, doubling, multiples

PI = np.pi
# The second difference on 16 cells, and its least eigenvalue.
LAPLACE = 2 * np.eye(15) - np.eye(15, k=1) - np.eye(15, k=-1)
LOW = 4 * np.sin(PI / 32) ** 2
RAMP = np.arange(1, 16) / 15


def iterate(step: Function, start: Real, n: int) -> Real:
    for _ in range(n):
        start = step(start)
    return start


def distance(step: Function, start: Real, limit: Real, n: int) -> float:
    return linalg.norm(iterate(step, start, n) - limit)


def gauss_seidel(u: Array) -> Array:
    return u - np.linalg.solve(np.tril(LAPLACE), LAPLACE @ u)


def two_grid(u: Array) -> Array:
    """One sweep damped by 2/3, and an exact coarse correction, for the solution RAMP."""
    load, spread = LAPLACE @ RAMP, abs(LAPLACE[:, 1::2]) / 2
    u = u + (load - LAPLACE @ u) / 3
    return u + spread @ np.linalg.solve(
        spread.T @ LAPLACE @ spread, spread.T @ (load - LAPLACE @ u)
    )


def momentum(beta: float, state: Array) -> Array:
    u, before = state
    return np.array([u - LAPLACE @ u / 4 + beta * (u - before), u])


def gmres(shift: float, n: int) -> float:
    """The residual for a shifted cyclic permutation of any order above n, from a unit vector."""
    hessenberg = shift * np.eye(n + 1, n) + np.eye(n + 1, n, -1)
    return linalg.qr(hessenberg)[0][0, -1]


def kaczmarz(x: Array) -> Array:
    """A sweep over two equations that are solved by (1, 1)."""
    for row in np.array([[2, 1], [1, 1]]):
        x = x + row * (row.sum() - row @ x) / (row @ row)
    return x


def douglas_rachford(n: int) -> float:
    """The shadow on the real axis, when the other set is the line at the angle 0.4."""
    return iterate(lambda z: (z + np.exp(0.8j) * z) / 2, 1 + 0.5j, n).real


def unshifted_qr(n: int) -> float:
    """The last subdiagonal entry, from the second difference of order 5."""
    return iterate(lambda a: np.matmul(*linalg.qr(a)[::-1]), LAPLACE[:5, :5], n)[-1, -2]


def sinkhorn(n: int) -> float:
    """The error in the row sums when a matrix with the cross ratio 400 is scaled."""

    def scale(a: Array) -> Array:
        a = a / a.sum(1, keepdims=True)
        return a / a.sum(0)

    return iterate(scale, np.array([[8, 1], [0.1, 5]]), n)[0].sum() - 1


def bisection(n: int) -> float:
    """For the cube root of 2."""
    low = 1.0
    for k in range(1, n + 1):
        low += 2.0**-k * ((low + 2.0**-k) ** 3 < 2)
    return low + 2.0 ** -(n + 1) - np.cbrt(2)


def bellman(value: Array) -> Array:
    """Stay in one of five states and earn its number, or move up and earn nothing."""
    return np.maximum(np.arange(5) + 0.9 * value, 0.9 * np.append(value[1:], value[-1]))


def cases() -> Iterator[Case]:
    method = partial(Method, law="geometric")

    m = method("Gauss-Seidel", "Young: the spectral radius is cos(pi h)^2")
    error = partial(distance, gauss_seidel, RAMP, 0)
    yield Case(m, "16 cells", -2 * np.log(np.cos(PI / 16)), multiples(25, 8), error, 5)

    m = method("two-grid cycle", "every eigenvalue that is not 0 is 1/3 or smaller, and 1/3 occurs")
    error = partial(distance, two_grid, np.cos(np.arange(15) ** 2), RAMP)
    yield Case(m, "one sweep", np.log(3), multiples(4, 11), error, 4, floor=1e-14)

    m = method("heavy ball", "the largest root of z^2 - (1 + b - lambda/4) z + b")
    error = partial(distance, partial(momentum, 0.5), np.array([RAMP, RAMP]), 0)
    nu = -np.log(max(np.roots([1, LOW / 4 - 1.5, 0.5])))
    yield Case(m, "b = 0.5", nu, doubling(10, 6), error, 6)
    error = partial(distance, partial(momentum, 0.9), np.array([RAMP, RAMP]), 0)
    yield Case(m, "b = 0.9", -np.log(0.9) / 2, multiples(30, 10), error, 3, "oscillating")

    m = method("GMRES", "the residual is (1 + s^2 + ... + s^2n)^(-1/2) for a shift s")
    yield Case(m, "s = 1.5", np.log(1.5), multiples(5, 7), partial(gmres, 1.5), 4)
    yield Case(m, "s = 1.02", np.log(1.02), multiples(8, 6), partial(gmres, 1.02), 5)

    m = method("Kaczmarz", "a sweep multiplies the error by the squared cosine of the angle")
    error = partial(distance, kaczmarz, np.zeros(2), 1)
    yield Case(m, "two equations", np.log(10 / 9), by_halves(4, 9), error, 8)

    m = method("Douglas-Rachford", "a step turns by the angle and shrinks by its cosine")
    nu = -np.log(np.cos(0.4))
    yield Case(m, "two lines", nu, multiples(10, 12), douglas_rachford, 4, "oscillating")

    m = method("QR algorithm", "the ratio of the two least eigenvalues")
    yield Case(m, "order 5", np.log(2 + 3**0.5), multiples(2, 6), unshifted_qr, 5)

    m = method("Sinkhorn", "the square of the second singular value 19/21 of the limit")
    yield Case(m, "two by two", 2 * np.log(21 / 19), multiples(5, 8), sinkhorn, 7)

    m = method("regula falsi", "the end b stays, and the factor is 1 - f'(r)(b - r)/f(b)")
    error = partial(distance, lambda x: x - (x**10 - 1) * (1.3 - x) / (1.3**10 - x**10), 0.0, 1)
    yield Case(m, "x^10 - 1", -np.log(1 - 3 / (1.3**10 - 1)), multiples(4, 7), error, 4)

    m = method("bisection", "the bracket is halved")
    yield Case(m, "cube root of 2", np.log(2), multiples(4, 10), bisection, 3, "oscillating")

    m = method("Newton at a multiple root", "the factor is 1 - 1/m at the multiplicity m")
    error = partial(distance, lambda x: x - (x - np.sin(x)) / (1 - np.cos(x)), 2.0, 0)
    yield Case(m, "x - sin(x)", np.log(1.5), multiples(3, 6), error, 12)

    m = method("EM", "the slope of the update at the estimate, which is the missing information")
    limit = (15 + 53809**0.5) / 394
    error = partial(distance, lambda p: (159 * p + 68) / (197 * p + 144), 0.5, limit)
    nu = np.log((197 * limit + 144) ** 2 / 9500)
    yield Case(m, "genetic linkage", nu, multiples(1, 8), error, 9)

    m = method("value iteration", "the discount 0.9, once the policy is fixed")
    error = partial(distance, bellman, np.zeros(5), 40 * 0.9 ** np.arange(4, -1, -1))
    yield Case(m, "five states", -np.log(0.9), doubling(2, 7), error, 6)
