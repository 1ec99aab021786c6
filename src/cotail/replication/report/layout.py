"""Laying an exhibit's printed cells out again as the paper's table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from cotail.replication.report.papers import Record

Numbered = tuple[int, Record]  # a cell and its place in the exhibit, by which a link finds it

_LEVELS = " / "
_ERROR = " se"


@dataclass(frozen=True)
class Row:
    panel: str  # the heading to show above it, if it opens a panel
    label: str
    cells: dict[str, list[Numbered]]  # by column: an estimate, then its standard error


@dataclass(frozen=True)
class Grid:
    """Rows under one header. Each column has the sides that any of its cells has a value for."""

    columns: dict[str, list[str]]
    rows: list[Row]


def grids(cells: Sequence[Record]) -> list[Grid]:
    """The exhibit as one table, or one for each panel where the panels have other columns."""
    keys = {(cell["row"], cell["column"]) for cell in cells}
    by_row: dict[str, dict[str, list[Numbered]]] = {}
    for number, cell in sorted(enumerate(cells), key=lambda c: c[1]["column"].endswith(_ERROR)):
        row, column = cell["row"], cell["column"]
        if (row, estimate := column.removesuffix(_ERROR)) in keys:
            column = estimate
        by_row.setdefault(row, {}).setdefault(column, []).append((number, cell))

    panels = [list(rows) for _, rows in groupby(by_row, key=lambda row: row.split(_LEVELS)[0])]
    has_panels = all(_LEVELS in row for row in by_row) and 2 * len(panels) <= len(by_row)
    groups = [
        [
            Row(label.split(_LEVELS)[0] * (at == 0), label.partition(_LEVELS)[2], by_row[label])
            if has_panels
            else Row("", label, by_row[label])
            for at, label in enumerate(panel)
        ]
        for panel in panels
    ]
    whole = _grid([row for group in groups for row in group])
    parts = [_grid(group) for group in groups]
    widest = max((len(part.columns) for part in parts), default=0)
    return parts if has_panels and len(whole.columns) > 1.3 * widest else [whole]


def _grid(rows: list[Row]) -> Grid:
    columns: dict[str, list[Record]] = {}
    for row in rows:
        for column, numbered in row.cells.items():
            columns.setdefault(column, []).extend(cell for _, cell in numbered)
    sides = ("published", "ours", "reconciled")
    return Grid(
        {
            column: [side for side in sides if any(cell[side] is not None for cell in cells)]
            for column, cells in columns.items()
        },
        rows,
    )
