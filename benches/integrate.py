"""mpmath's side of benches/integrate.rs: a line of JSON in, a line of JSON out."""

import json
import re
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


def main() -> None:
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("mpmath is not using gmpy2: pip install gmpy2")
    for line in sys.stdin:
        question = json.loads(line)
        row, digits = question["row"], question["digits"]
        mp.dps = digits
        f = function(row["f"])
        ends = [function(row[end])(mpf(0)) for end in "ab"]
        start = time.perf_counter()
        try:
            value = mpmath.quad(f, ends)
        except ZeroDivisionError:
            value = mpmath.nan
        answer = {
            "seconds": time.perf_counter() - start,
            "ours": right_digits(question["ours"], row["value"], digits),
            "theirs": right_digits(value, row["value"], digits),
        }
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
