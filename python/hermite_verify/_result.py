"""What `hermite rate` found, for a program, a terminal and a notebook."""

from __future__ import annotations

import html
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Pages:
    """The same result in words and as a picture, as the binary wrote it."""

    failure: str | None
    text: str
    columns: list[list[str]]
    lines: list[list[str]]
    svg: str | None


@dataclass(frozen=True, repr=False)
class Rate:
    """The fields of the JSON of `hermite rate`. One that does not apply is None.

    It is true if `assert_rate` would pass or, with no claim, if there is a rate.
    """

    verdict: Literal["confirmed", "holds", "refuted", "inconclusive"] | None
    reason: str | None
    notes: list[str]
    law: str | None
    nu: float | None
    nu_low: float | None
    nu_high: float | None
    orders: list[float | None]
    """From row to row, with n ascending."""
    rows: list[dict[str, Any]]
    """The `at` and the `error` of each. An error is a string, since it may not fit a float."""
    column: str
    against: str | None
    block: int
    title: str
    skipped: list[dict[str, Any]]
    beside: dict[str, Any] | None
    series: list[dict[str, Any]]
    _pages: Pages = field(compare=False)
    factor: float | None = None
    factor_low: float | None = None
    factor_high: float | None = None
    limit: float | None = None
    gci: float | None = None
    oscillates: bool | None = None

    def __bool__(self) -> bool:
        return self._pages.failure is None

    def __str__(self) -> str:
        return self._pages.text

    def __repr__(self) -> str:
        shown = ("verdict", "law", "nu", "nu_low", "nu_high")
        return f"Rate({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    def _repr_html_(self) -> str:
        def row(tag: str, cells: tuple[str, ...]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        head, *rows = zip(*self._pages.columns)
        body = "".join(row("td", cells) for cells in rows)
        lines = "".join(f"<b>{key}</b> {html.escape(text)}<br/>" for key, text in self._pages.lines)
        return (
            '<div style="display: flex; flex-wrap: wrap; gap: 2em; align-items: center">'
            f"<div><table><thead>{row('th', head)}</thead><tbody>{body}</tbody></table></div>"
            f"{self._pages.svg or ''}</div><p>{lines}</p>"
        )
