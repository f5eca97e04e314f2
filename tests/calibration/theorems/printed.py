"""A table as an author prints it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mpmath as mp

# A float, an mpf or an array: the same code often runs on all three.
Real = Any


@dataclass(frozen=True)
class Table:
    """`path` is the part and the file's stem. The last column is the error, cut to `digits`."""

    path: str
    header: str
    rows: Sequence[tuple[Any, ...]]
    digits: int

    def write(self) -> None:
        lines = [self.header]
        for *keys, error in self.rows:
            cells = [key if isinstance(key, str) else f"{key:.10g}" for key in keys]
            size = mp.nstr(mp.mpf(error), self.digits, strip_zeros=False, min_fixed=0, max_fixed=0)
            lines.append(",".join([*cells, size]))
        (Path(__file__).parent / f"{self.path}.csv").write_text("\n".join(lines) + "\n")


def powers(first: float, ratio: float, count: int) -> list[Any]:
    return [first * ratio**k for k in range(count)]
