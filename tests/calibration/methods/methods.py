"""Writes the tuning and held-out tables, and for each part its tables with standard errors.

OMP_NUM_THREADS=1 python3 methods.py

It needs numpy, scipy and mpmath. Digits that come from rounding errors can differ between builds of
the linear algebra libraries.
"""

import json
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

Tables = list[dict[str, Any]]

FAMILIES = ["elements", "differences", "stepping", "quadrature", "approximation", "sampling"]


def compute(package: str, families: Iterable[str]) -> tuple[Tables, Tables]:
    """The tables of a part without and with standard errors."""
    modules = {family: import_module(f"{package}.{family}") for family in families}
    tables = [case.line(family) for family, module in modules.items() for case in module.cases()]
    return tables, list(modules["sampling"].with_standard_errors())


def method_names(*files: Tables) -> set[str]:
    return {table["id"].partition(": ")[0] for tables in files for table in tables}


def write(name: str, tables: Tables) -> None:
    lines = ",\n".join(json.dumps(table) for table in tables)
    Path(__file__).with_name(f"{name}.json").write_text(f"[\n{lines}\n]\n")


def main() -> None:
    tuning = compute("tuning", FAMILIES)
    held_out = compute("held_out", [*FAMILIES, "iteration"])
    if shared := method_names(*tuning) & method_names(*held_out):
        raise ValueError(f"methods occur in both parts: {', '.join(sorted(shared))}")
    for part, (tables, sampled) in [("tuning", tuning), ("held-out", held_out)]:
        write(part, tables)
        write(f"{part}-sampled", sampled)


if __name__ == "__main__":
    main()
