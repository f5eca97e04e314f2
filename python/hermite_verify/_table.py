"""Writes Python's numbers as the text of a table, with all their digits and their whole range."""

from __future__ import annotations

import csv
import decimal
import io
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

__tracebackhide__ = __unittest = True

# Those of a double. The judge takes a number with few digits for a rounded one.
_LEAST_DIGITS = 17


def _context(bits: int) -> decimal.Context:
    digits = _LEAST_DIGITS + bits // 3
    return decimal.Context(digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])


def _exact(value: Decimal) -> Decimal:
    """The same number, with zeros at its end to show that it was not rounded."""
    sign, digits, exponent = value.as_tuple()
    if not value or isinstance(exponent, str):
        return value
    zeros = max(0, _LEAST_DIGITS - len(digits))
    return Decimal((sign, digits + (0,) * zeros, exponent - zeros))


def _decimal(value: Any) -> Decimal | None:
    """The value, if it is a real number. Only a string is known to no more digits than it shows."""
    if isinstance(value, str):
        try:
            return Decimal(value)
        except decimal.InvalidOperation:
            return None
    if isinstance(value, Decimal):
        return _exact(value)
    if isinstance(value, float):
        return _exact(Decimal(float.__repr__(value)))
    if isinstance(value, bool):
        return None
    if isinstance(value, numbers.Rational):
        above, below = int(value.numerator), int(value.denominator)
        return _exact(_context(above.bit_length()).divide(above, below))
    if hasattr(value, "_mpf_"):  # mpmath, sympy and gmpy2
        sign, mantissa, exponent, bits = map(int, value._mpf_)
        if not mantissa:
            return Decimal(float(value))
        context = _context(bits)
        return _exact(context.multiply(-mantissa if sign else mantissa, context.power(2, exponent)))
    if isinstance(value, numbers.Real):  # numpy's other floats, whose text keeps their range
        return _exact(Decimal(str(value)))
    if getattr(value, "shape", None) in ((), (1,)) and not getattr(value, "mask", False):
        item = value.item()
        return None if type(item) is type(value) else _decimal(item)
    return None


def _text(number: Decimal) -> str:
    """With an exponent, a point cannot be taken to set off thousands."""
    return f"{number:e}" if number else "0"


def _is_column(values: object) -> bool:
    """Some containers would yield their keys, their letters or their rows, or in no order."""
    if isinstance(values, (str, bytes, Mapping, set, frozenset)) or hasattr(values, "columns"):
        return False
    return isinstance(values, Iterable) and tuple(getattr(values, "shape", ()))[1:] in ((), (1,))


def _finite(name: str, values: Any) -> list[Decimal]:
    if not _is_column(values):
        raise TypeError(f"{name} must be one column of numbers, not this {type(values).__name__}")
    column = []
    for index, value in enumerate(values):
        number = _decimal(value)
        if number is None:
            raise ValueError(f"{name}[{index}] is {value!r}, which is not a real number")
        if not number.is_finite():
            what = "NaN" if number.is_nan() else "infinite"
            raise ValueError(f"{name}[{index}] is {what} ({value!r}); that run may have blown up")
        if number < 0 and name != "errors" or not number and name == "h":
            raise ValueError(f"{name}[{index}] is {value!r}, and must be positive")
        column.append(number)
    return column


def _csv(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _check_lengths(columns: Mapping[str, list[Any]]) -> None:
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise ValueError(f"the columns have unequal lengths: {lengths}")
    if not any(columns.values()):
        raise ValueError("too few rows: there are none")


def of_series(given: Mapping[str, object]) -> str:
    """One table, from those of `n`, `h`, `errors` and `stderr` that are given."""
    columns = {name: _finite(name, values) for name, values in given.items() if values is not None}
    _check_lengths(columns)
    rows = list(zip(*columns.values()))
    # In a file, an abscissa that starts again opens a second table, and only the first is judged.
    for name in sorted(columns.keys() & {"n", "h"}):
        seen = set()
        for index, value in enumerate(columns[name]):
            if value in seen:
                raise ValueError(
                    f"{name}[{index}] repeats an earlier {name}; give one series at a time"
                )
            seen.add(value)
    if "n" in columns or "h" in columns:
        rows.sort(key=lambda row: row[0], reverse="n" not in columns)
    return _csv([columns, *(map(_text, row) for row in rows)])


def of_frame(frame: Any) -> str:
    """A data frame or a mapping of columns, as the file that it would be saved to."""
    if not hasattr(frame, "items"):
        raise TypeError(
            "a table is a path, a data frame or a mapping of columns; "
            "give sequences by name, as in rate(h=h, errors=errors)"
        )
    if hasattr(frame, "reset_index") and any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    columns = {str(name): [_cell(value) for value in values] for name, values in frame.items()}
    _check_lengths(columns)
    return _csv([columns, *zip(*columns.values())])


def _cell(value: object) -> str:
    """What is missing is NaN, which is refused if it is read. An empty cell would be skipped."""
    if isinstance(value, (str, numbers.Integral)):
        return str(value)
    number = _decimal(value)
    return "NaN" if number is None else _text(number)
