"""A method, a problem that it solves at a known rate, and the line that stores their table.

The rates come from the mathematics. The kinds are model-labelled, and `plain_to_see` follows from
the printed rows by the rule in `shows_rate`.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

import mpmath as mp
from numpy.typing import NDArray

mp.mp.dps = 80

Law = Literal["algebraic", "sqrt-n", "n-two-thirds", "n-over-log-n", "geometric"]
Kind = Literal["plain", "slow", "log", "floor", "oscillating", "noisy"]
Array = NDArray[Any]
# A float, an mpf or an array: the same code often runs on all three.
Real = Any
Function = Callable[[Real], Real]

GAUGES: dict[Law, Callable[[int], float]] = {
    "algebraic": math.log,
    "sqrt-n": math.sqrt,
    "n-two-thirds": lambda n: n ** (2 / 3),
    "n-over-log-n": lambda n: n / math.log(n),
    "geometric": float,
}


@dataclass(frozen=True)
class Method:
    """`why` is the reason for its rates."""

    name: str
    why: str
    law: Law = "algebraic"


@dataclass(frozen=True)
class Case:
    """Errors of the size K n^p exp(-nu g(n)), or K n^-nu (log n)^log_power if algebraic.

    For an oscillating table that is the size of the envelope, and for a noisy one the size in
    probability. Errors below `floor` are touched by rounding. A case with no `kind`, logarithm or
    floor is plain if its rows show the rate, and slow if not.
    """

    method: Method
    problem: str
    nu: Real
    ns: Iterable[int]
    error: Callable[[int], Real]
    digits: int
    kind: Kind | None = None
    log_power: float = 0
    floor: float = 0

    def line(self, family: str) -> dict[str, Any]:
        """Leaves out a row only if its error rounds to exactly 0, which has no logarithm."""
        rows = [(n, printed(error, self.digits)) for n in self.ns if (error := self.error(n))]
        return self.line_with(family, rows)

    def line_with(self, family: str, rows: Sequence[tuple[Any, ...]]) -> dict[str, Any]:
        clean = []
        for n, error, *_ in rows:
            if float(error) <= self.floor:
                break
            clean.append((n, float(error)))
        seen = shows_rate(rates(self.method.law, clean), float(self.nu))
        smooth: Kind = "plain" if seen else "slow"
        return {
            "id": f"{self.method.name}: {self.problem}",
            "family": family,
            "kind": self.kind or ("floor" if self.floor else "log" if self.log_power else smooth),
            "law": self.method.law,
            "nu": round(float(self.nu), 9),
            "log_power": self.log_power,
            "why": self.method.why,
            "rows": rows,
            "plain_to_see": seen,
        }


def printed(error: Real, digits: int) -> str:
    return f"{float(abs(error)):.{digits - 1}e}"


def rates(law: Law, rows: Sequence[tuple[int, float]]) -> list[float]:
    g = GAUGES[law]
    return [math.log(a / b) / (g(n) - g(m)) for (m, a), (n, b) in pairwise(rows)]


def shows_rate(observed: Sequence[float], nu: float) -> bool:
    """Whether the last two rates are within 5% of nu, and the last three are settling.

    They are settling if each is within 2% of nu, or at most 0.5% further from it than the last.
    """
    misses = [abs(rate / nu - 1) for rate in observed[-3:]]
    settling = all(b <= max(a + 0.005, 0.02) for a, b in pairwise(misses))
    return len(misses) >= 2 and max(misses[-2:]) <= 0.05 and settling


def doubling(first: int, rows: int) -> list[int]:
    return [first * 2**k for k in range(rows)]


def by_halves(first: int, rows: int) -> list[int]:
    """Sizes that grow by a factor of 1.5, rounded to even numbers."""
    return [2 * round(first * 1.5**k / 2) for k in range(rows)]


def multiples(step: int, rows: int) -> list[int]:
    return [step * k for k in range(1, rows + 1)]
