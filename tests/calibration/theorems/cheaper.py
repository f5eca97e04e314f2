"""Work against error. Each method takes a size, and returns its cost and its error.

Run alone, this file prints the cost ratios of a much denser run, on which the claims rest.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

import numpy as np
from scipy import integrate, special

# isort: split
from printed import Real, Table, powers

Point = tuple[int, float]
Methods = dict[str, tuple[Callable[[int], Point], list[int]]]


def quadrature(rule: str, f: Real, exact: float, n: int) -> Point:
    """On [-1, 1], with n panels or Gauss points."""
    if rule == "gauss":
        x, w = special.roots_legendre(n)
        return n, abs(w @ f(x) - exact)
    x = np.linspace(-1, 1, (2 * n if rule == "simpson" else n) + 1)
    return len(x), abs(getattr(integrate, rule)(f(x), x=x) - exact)


def broken_line(grading: float, n: int) -> Point:
    """Interpolation of x^(3/4) at (i/n)^grading."""
    x, t = (np.linspace(0, 1, m + 1) ** grading for m in (n, 40 * n))
    return n + 1, max(abs(np.interp(t, x, x**0.75) - t**0.75))


def explicit(nodes: list[float], weights: list[int], n: int) -> Point:
    """Runge-Kutta for y' = y (1 - y), from 0.1 to t = 4. Each stage uses only the one before."""
    y, h = 0.1, 4 / n
    for _ in range(n):
        slopes = [0.0]
        for c in nodes:
            z = y + c * h * slopes[-1]
            slopes.append(z * (1 - z))
        y += h * float(np.average(slopes[1:], weights=weights))
    return len(nodes) * n, abs(y - 1 / (1 + 9 * np.exp(-4)))


def poisson(multigrid: bool, n: int) -> Point:
    """n V(1,1) cycles or optimal SOR sweeps for -u'' = 1 on 64 cells. Counts updated points."""

    def sweep(u: Real, f: Real, omega: float = 1) -> None:
        for i in 1, 2:
            u[i:-1:2] += omega * ((u[i - 1 : -2 : 2] + u[i + 1 :: 2] + f[i:-1:2]) / 2 - u[i:-1:2])

    def cycle(u: Real, f: Real) -> int:
        # With ω = 1 the cycle would be cyclic reduction, which is exact.
        sweep(u, f, 0.8)
        work = 3 * (len(u) - 2)
        if len(u) > 3:
            residual = np.pad(f[1:-1] + np.diff(u, 2), 1)
            coarse = np.zeros(len(u) // 2 + 1)
            work += cycle(coarse, np.convolve(residual, [1, 2, 1], "same")[::2])
            u += np.interp(np.arange(len(u)) / 2, np.arange(len(coarse)), coarse)
        sweep(u, f, 0.8)
        return work

    x, u, f, work = np.linspace(0, 1, 65), np.zeros(65), np.full(65, 64.0**-2), 0
    for _ in range(n):
        if multigrid:
            work += cycle(u, f)
        else:
            sweep(u, f, 2 / (1 + np.sin(np.pi / 64)))
            work += 63
    return work, max(abs(u - x * (1 - x) / 2))


def elements(version: str, n: int) -> Point:
    """Energy error for u = x^0.8. In one dimension u' is projected on each element."""
    mesh, degrees = {
        "h": (np.linspace(0, 1, n + 1), [1] * n),
        "p": (np.array([0, 1]), [n]),
        "hp": (np.r_[0, 0.5 ** np.arange(n)[::-1]], [3 + k // 4 for k in range(n)]),
    }[version]
    energy = 0.8**2 / 0.6
    for a, b, p in zip(mesh, mesh[1:], degrees, strict=False):
        t, w = special.roots_jacobi(p, 0, -0.2) if a == 0 else special.roots_legendre(p + 12)
        slope = 0.8 * (a + (b - a) * (t + 1) / 2 if a else b / 2) ** -0.2
        moments = (w * slope) @ np.polynomial.legendre.legvander(t, p - 1)
        energy -= (b - a) / 2 * moments**2 @ (np.arange(p) + 0.5)
    return sum(degrees), energy**0.5


def kepler(kicks: list[float], drifts: list[float], n: int) -> Point:
    """A splitting method over one orbit of eccentricity 0.3. Counts forces."""
    q, p, h = 0.7 + 0j, 1j * (1.3 / 0.7) ** 0.5, 2 * np.pi / n
    for _ in range(n):
        for kick, drift in zip(kicks, [*drifts, 0], strict=True):
            p -= kick * h * q / abs(q) ** 3
            q += drift * h * p
    # The last force of a step is the first of the next.
    return n * len(drifts) + 1, abs(q - 0.7)


def derivative(stencil: list[float], n: int) -> Point:
    """Of 1/(1.05 - cos x) at 2n points, by central differences or, with no stencil, by FFT."""
    x = np.arange(2 * n) * np.pi / n
    f = 1 / (1.05 - np.cos(x))
    slope = sum(c * (np.roll(f, -j) - np.roll(f, j)) for j, c in enumerate(stencil, 1)) * n / np.pi
    if not stencil:
        slope = np.fft.irfft(1j * np.arange(n + 1) * np.fft.rfft(f))
    return 2 * n, max(abs(slope + np.sin(x) * f**2))


def descent(step: float, momentum: float, ahead: bool, n: int) -> Point:
    """Gradient steps on a quadratic with eigenvalues from 0.01 to 1. Nesterov's looks ahead."""
    spectrum, x, v = np.geomspace(0.01, 1, 40), np.ones(40), np.zeros(40)
    for _ in range(n):
        v = momentum * v - step * spectrum * (x + ahead * momentum * v)
        x = x + v
    return n, float(np.linalg.norm(x))


def logarithm(pade: bool, n: int) -> Point:
    """log 1.8 from n Taylor coefficients, by their sum or by their continued fraction."""
    tail = 0.0
    for k in range(n - 1, 0, -1):
        tail = ((k + 1) // 2) ** 2 * 0.8 / (k + 1 + tail)
    value = 0.8 / (1 + tail) if pade else -sum((-0.8) ** k / k for k in range(1, n + 1))
    return n, abs(value - np.log(1.8))


def rules(f: Real, exact: float, **sizes: list[int]) -> Methods:
    return {rule: (partial(quadrature, rule, f, exact), ns) for rule, ns in sizes.items()}


W = 1 / (2 - 2 ** (1 / 3))
YOSHIDA = [W / 2, (1 - W) / 2, (1 - W) / 2, W / 2], [W, 1 - 2 * W, W]
OMELYAN = [0.1931833275, 0.613633345, 0.1931833275], [0.5, 0.5]

# The path, the name of the cost, the digits, and each method with the sizes that are printed.
CONTESTS: list[tuple[str, str, int, Methods]] = [
    ("tuning/smooth", "nfev", 3, rules(
        lambda x: 1 / (x + 1.5), np.log(5), gauss=[3, 5, 7, 9, 11], simpson=powers(2, 2, 7))),
    ("tuning/periodic", "nfev", 4, rules(
        lambda x: 1 / (1.25 + np.cos(np.pi * x)), 8 / 3,
        trapezoid=[8, 12, 16, 24, 32], simpson=[6, 10, 14, 22, 30])),
    ("tuning/peak", "nfev", 6, rules(
        lambda x: 1 / (1 + 100 * x**2), np.arctan(10) / 5,
        trapezoid=[7, 15, 31, 63, 127, 255, 511], gauss=[8, 16, 32, 48, 64, 80])),
    ("tuning/grading", "points", 5, {
        "even": (partial(broken_line, 1), powers(8, 4, 5)),
        "graded": (partial(broken_line, 3), powers(4, 2, 6)),
        "overgraded": (partial(broken_line, 5), powers(6, 2, 6))}),
    ("tuning/logistic", "nfev", 3, {
        "heun": (partial(explicit, [0, 1], [1, 1]), powers(8, 2, 8)),
        "rk4": (partial(explicit, [0, 0.5, 0.5, 1], [1, 2, 2, 1]), powers(4, 2, 5))}),
    ("held-out/poisson", "work", 3, {
        "multigrid": (partial(poisson, True), [1, 2, 4, 6, 8]),
        "sor": (partial(poisson, False), [25, 50, 100, 150, 200, 250])}),
    ("held-out/refinement", "dofs", 4, {
        "h": (partial(elements, "h"), powers(4, 4, 6)),
        "p": (partial(elements, "p"), powers(2, 2, 8)),
        "hp": (partial(elements, "hp"), [2, 4, 8, 12, 16, 20])}),
    ("held-out/kepler", "nfev", 4, {
        "verlet": (partial(kepler, [0.5, 0.5], [1]), powers(32, 2, 6)),
        "omelyan": (partial(kepler, *OMELYAN), powers(16, 2, 5)),
        "yoshida": (partial(kepler, *YOSHIDA), powers(16, 2, 6))}),
    ("held-out/derivative", "points", 5, {
        "fd2": (partial(derivative, [1 / 2]), powers(32, 2, 7)),
        "fd4": (partial(derivative, [2 / 3, -1 / 12]), powers(32, 2, 6)),
        "fourier": (partial(derivative, []), [16, 24, 32, 48, 64])}),
    ("held-out/descent", "matvecs", 6, {
        "gradient": (partial(descent, 1, 0, False), [5, 20, 100, 400, 800, 1600]),
        "nesterov": (partial(descent, 1, 9 / 11, True), [5, 10, 20, 40, 80, 160]),
        "heavyball": (partial(descent, 4 / 1.21, (9 / 11) ** 2, False), [15, 30, 45, 60, 90])}),
    ("held-out/logarithm", "terms", 3, {
        "taylor": (partial(logarithm, False), [5, 10, 20, 40, 80]),
        "pade": (partial(logarithm, True), [2, 4, 6, 8, 10, 12])}),
]  # fmt: skip


def tables() -> Iterator[Table]:
    for path, cost, digits, methods in CONTESTS:
        rows = [(name, *run(n)) for name, (run, sizes) in methods.items() for n in sizes]
        yield Table(path, f"method,{cost},error", rows, digits)


def dense(run: Callable[[int], Point], sizes: list[int]) -> Real:
    """Logarithms of error and cost, from the smallest error up, at up to 100 sizes."""
    ns = np.unique(np.geomspace(sizes[0], sizes[-1], 100).round())
    costs, errors = np.log([run(int(n)) for n in ns[::-1]]).T
    # An error counts as reached only if every larger size reaches it too.
    return np.maximum.accumulate(errors), costs


if __name__ == "__main__":
    for path, _cost, _digits, methods in CONTESTS:
        curves = {name: dense(*method) for name, method in methods.items()}
        for (a, one), (b, other) in combinations(curves.items(), 2):
            at = np.linspace(min(one[0][-1], other[0][-1]), max(one[0][0], other[0][0]), 201)
            ratio = np.exp(np.interp(at, *one) - np.interp(at, *other))
            print(f"{path}: {a}/{b} at errors from {np.exp(at[0]):.1e} to {np.exp(at[-1]):.1e}")
            print(f"  {ratio.min():.3g} to {ratio.max():.3g}:", *(f"{r:.3g}" for r in ratio[::20]))
