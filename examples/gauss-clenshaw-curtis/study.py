"""Writes the errors of the Gauss and Clenshaw-Curtis rules with n + 1 points on (-1, 1).

It works to 60 digits, since doubles give out soon after the kink.
"""

import math
from collections.abc import Callable
from decimal import Decimal, getcontext
from functools import partial

getcontext().prec = 60
Rule = list[tuple[Decimal, Decimal]]  # the nodes, each with its weight


def gauss(n: int) -> Rule:
    """Newton's method on the Legendre polynomial of degree n + 1."""
    rule = []
    for j in range(n + 1):
        x = Decimal(math.cos(math.pi * (j + 0.75) / (n + 1.5)))
        for _ in range(8):
            before, p = Decimal(1), x
            for m in range(1, n + 1):
                before, p = p, ((2 * m + 1) * x * p - m * before) / (m + 1)
            slope = (n + 1) * (before - x * p) / (1 - x * x)
            x -= p / slope
        rule.append((x, 2 / ((1 - x * x) * slope**2)))
    return rule


def atan(x: Decimal) -> Decimal:
    return sum(((-1) ** m * x ** (2 * m + 1) / (2 * m + 1) for m in range(100)), Decimal(0))


PI = 4 * (atan(Decimal(1) / 2) + atan(Decimal(1) / 3))


def clenshaw_curtis(n: int) -> Rule:
    """The interpolant in Chebyshev points, integrated term by term."""
    terms = ((-((PI / n) ** 2)) ** m / math.factorial(2 * m) for m in range(40))
    cos = [Decimal(1), sum(terms, Decimal(0))]
    while len(cos) < 2 * n:  # cos[j] = cos(πj/n)
        cos.append(2 * cos[1] * cos[-1] - cos[-2])
    share = [Decimal(1) / (2 if j in (0, n) else 1) for j in range(n + 1)]
    sums = (
        sum(share[m] * cos[m * j % (2 * n)] / (1 - m * m) for m in range(0, n + 1, 2))
        for j in range(n + 1)
    )
    return [(cos[j], 4 * share[j] * total / n) for j, total in enumerate(sums)]


def error(rule: Rule, f: Callable[[Decimal], Decimal], integral: Decimal) -> str:
    return f"{abs(sum(w * f(x) for x, w in rule) - integral):.5e}"


def power(k: int, x: Decimal) -> Decimal:
    return abs(x) ** k


with open("powers.csv", "w", newline="\n") as powers, open("runge.csv", "w", newline="\n") as runge:
    print("rule,k,n,error", file=powers)
    print("rule,n,error", file=runge)
    for name, make in ("gauss", gauss), ("cc", clenshaw_curtis):
        for n in 4, 8, 16, 32, 64, 128, 256, 512:
            rule = make(n)
            for k in 1, 3, 5:
                miss = error(rule, partial(power, k), Decimal(2) / (k + 1))
                print(name, k, n, miss, sep=",", file=powers)
        for n in range(4, 161, 4):
            integral = PI / 4 - atan(Decimal(1) / 4) / 2
            miss = error(make(n), lambda x: 1 / (1 + 16 * x * x), integral)
            print(name, n, miss, sep=",", file=runge)
