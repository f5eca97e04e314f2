"""The two calls: from keywords to the arguments of `hermite rate`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Protocol, SupportsFloat, TypedDict

from . import _table
from ._binary import run_rate
from ._result import Pages, Rate

if TYPE_CHECKING:
    from typing_extensions import Unpack

# pytest and unittest leave the frames of such a module out of a traceback.
__tracebackhide__ = __unittest = True


class Columns(Protocol):
    """A data frame, or a mapping from names to columns."""

    def items(self) -> Iterable[tuple[Any, Iterable[Any]]]: ...


class Keywords(TypedDict, total=False):
    """Those of `rate`, but for `nu`."""

    errors: Iterable[Any] | None
    h: Iterable[Any] | None
    n: Iterable[Any] | None
    law: str | None
    log_power: SupportsFloat | str | None
    tolerance: SupportsFloat | str | None
    stderr: Iterable[Any] | str | int | None
    abscissa: str | None
    dimension: int | None
    refinement: SupportsFloat | str | None
    rows: Iterable[SupportsFloat] | str | None
    richardson: bool
    column: str | int | None
    against: str | int | None
    block: int | None
    plot: str | os.PathLike[str] | None
    force: bool


def rate(
    table: str | os.PathLike[str] | Columns | None = None,
    *,
    errors: Iterable[Any] | None = None,
    h: Iterable[Any] | None = None,
    n: Iterable[Any] | None = None,
    law: str | None = None,
    nu: SupportsFloat | str | None = None,
    log_power: SupportsFloat | str | None = None,
    tolerance: SupportsFloat | str | None = None,
    stderr: Iterable[Any] | str | int | None = None,
    abscissa: str | None = None,
    dimension: int | None = None,
    refinement: SupportsFloat | str | None = None,
    rows: Iterable[SupportsFloat] | str | None = None,
    richardson: bool = False,
    column: str | int | None = None,
    against: str | int | None = None,
    block: int | None = None,
    plot: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> Rate:
    """Finds the law and the rate at which errors fall, and judges the claim `nu` if there is one.

    Args:
        table: A file, a data frame or a mapping of columns, in place of `errors`, `h` and `n`.
        errors: One for each run. A string is known to its last digit, and any other number exactly.
        h: The mesh sizes or time steps.
        n: The counts: of points, cells, terms or iterations.
        law: "algebraic", "sqrt-n", "n-two-thirds", "n-over-log-n", "geometric" or "q-order".
            The default is "algebraic" if anything is claimed, and otherwise the best fit.
        nu: The claimed rate, or a formula such as "pi/sqrt(2)". An algebraic rate is an order.
        log_power: The Q of a factor (log n)^Q or |log h|^Q in the claim.
        tolerance: How far the rate may be from the claim, as 0.05 or "5%". The default is 3%.
        stderr: The standard error of each error, or the column of a `table` that has them.
        abscissa: What `n` is: "count", "mesh-size", "points" or "inner-points".
        dimension: `n` counts cells or unknowns in so many dimensions.
        refinement: Each row divides h by this, so that neither `h` nor `n` is needed.
        rows: Only these values of the abscissa, as "16..256", "54.." or [16, 64, 256].
        richardson: `errors` holds results. Finds their order, limit and grid convergence index.
        column: The column of errors in a `table`, by name or by number from 1.
        against: Its column of n or h.
        block: Which of the tables in a file, from 1.
        plot: An .svg, .png, .pdf or .pgf file to draw in.
        force: Whether `plot` may replace a file that something else wrote.

    Raises:
        ValueError: For NaN or infinity, unequal lengths, too few rows or an unknown option value.
    """
    if (table is None) == (errors is None) or table is not None and not (h is n is None):
        raise TypeError("give either a table, or `errors` with `h` or `n`, each by name")
    if law is None and not (nu is log_power is None):
        law = "algebraic"
    file, text = "-", ""
    if isinstance(table, (str, os.PathLike)):
        file = os.fspath(table)
    elif table is not None:
        text = _table.of_frame(table)
    else:
        if h is n is refinement is None and law != "q-order":
            raise ValueError("give `h` or `n`, or `refinement=2` if each row halves h")
        text = _table.of_series({"n": n, "h": h, "errors": errors, "stderr": stderr})
        column, stderr = column or "errors", None if stderr is None else "stderr"
    options: dict[str, object] = {
        "law": law,
        "nu": nu,
        "log-power": log_power,
        "tolerance": tolerance,
        "stderr": stderr,
        "abscissa": abscissa,
        "dimension": dimension,
        "refinement": refinement,
        "n": rows if rows is None or isinstance(rows, str) else ",".join(map(str, rows)),
        "richardson": bool(richardson),
        "column": column,
        "against": against,
        "block": block,
        "plot": plot and os.fspath(plot),
        "force": bool(force),
    }
    reply = run_rate(file, text, options)
    return Rate(**reply.pop("fields"), _pages=Pages(**reply))


def assert_rate(
    table: str | os.PathLike[str] | Columns | None = None,
    *,
    nu: SupportsFloat | str,
    **keywords: Unpack[Keywords],
) -> Rate:
    """Passes if the errors fall at the rate `nu` or faster. It takes the arguments of `rate`.

    Raises:
        AssertionError: If the claim is refuted or inconclusive, or one of the runs blew up.
        ValueError: As `rate` does.
    """
    if nu is None:
        raise TypeError("`nu` is the claim to test, and cannot be None")
    found = rate(table, nu=nu, **keywords)
    if not found:
        raise AssertionError(f"{found._pages.failure}\n\n{found}")
    return found
