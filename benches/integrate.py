"""The peer's side of benches/integrate.rs: a line of JSON in, a line of JSON out."""

import json
import re
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import mpmath
from mpmath import mp, mpf

NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*(?:e-?\d+)?")


def function(formula: str) -> Callable[[mpf], mpf]:
    """The formula as a careful user would write it: decimals are made exact, once."""
    names: dict[str, Any] = dict(vars(mpmath))

    def hoisted(number: re.Match[str]) -> str:
        if number[0].isdigit():
            return number[0]
        name = f"constant_{len(names)}"
        names[name] = mpf(number[0])
        return name

    python = NUMBER.sub(hoisted, formula).replace("^", "**")
    return eval(f"lambda x: {python}", names)


def right_digits(value: mpf | str, truth: str, most: int) -> int:
    """Digits that are right to a unit; for a truth of zero, decimal places."""
    with mp.workdps(2 * most):
        exact = mpf(truth)
        error = abs(mpmath.mpmathify(value) - exact)
        if not mpmath.isfinite(error):
            return 0
        if error == 0:
            return most
        leading = mpmath.floor(mpmath.log10(abs(exact))) + 1 if exact else 0
        return max(0, min(most, int(leading - mpmath.log10(error))))


def by_mpmath(row: dict[str, str], digits: int) -> tuple[mpf | str, float]:
    """The integral, and the seconds that it took."""
    mp.dps = digits
    f = function(row["f"])
    ends = [function(row[end])(mpf(0)) for end in "ab"]
    start = time.perf_counter()
    try:
        value = mpmath.quad(f, ends)
    except ZeroDivisionError:
        value = mpmath.nan
    return value, time.perf_counter() - start


def by_pari(row: dict[str, str], digits: int) -> tuple[mpf | str, float]:
    """The same by `intnum`, repeated for 30 ms since gp's clock counts milliseconds."""
    f, a, b = (re.sub(r"\bpi\b", "Pi", row[key]) for key in "fab")
    script = f"""
        default(realprecision, {digits}); nodes = intnuminit({a}, {b}); value = "nan";
        count = 0; start = getabstime();
        until(getabstime() - start >= 30, count++; iferr(value = real(intnum(x = {a}, {b}, {f}, nodes)), error, ));
        print(value); print((getabstime() - start) / count / 1000.)
    """
    gp = subprocess.run(["gp", "-qf"], input=script, capture_output=True, text=True, check=True)
    value, seconds = gp.stdout.replace(" E", "e").split()
    return value, float(seconds)


def main() -> None:
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("mpmath is not using gmpy2: pip install gmpy2")
    integrate = {"mpmath": by_mpmath, "PARI": by_pari}[sys.argv[1]]
    for line in sys.stdin:
        question = json.loads(line)
        row, digits = question["row"], question["digits"]
        value, seconds = integrate(row, digits)
        answer = {
            "seconds": seconds,
            "ours": right_digits(question["ours"], row["value"], digits),
            "theirs": right_digits(value, row["value"], digits),
        }
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
