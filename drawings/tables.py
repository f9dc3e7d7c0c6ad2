"""Tables and notes, as blocks of marks."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from formwright.drawings.lettering import TEXT, number, width, wrap
from formwright.drawings.marks import Mark, Text, frame, line

CELL_TEXT = 2.2
LINE = 3.6
PADDING = 1.2
ROWS_PER_BLOCK = 33
NOTES_WIDTH = 150.0

Cell = str | float


def table(
    title: str,
    columns: Sequence[str],
    rows: Sequence[Sequence[Cell]],
    widest: float = 70.0,
    rows_per_block: int = ROWS_PER_BLOCK,
) -> list[list[Mark]]:
    """A long table comes in several blocks, each with the heading. Cells wrap at `widest`."""
    cells = [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows]
    widths = []
    for n, heading in enumerate(columns):
        needs = [width(word, CELL_TEXT) for word in heading.split()]
        needs += [min(widest, width(row[n], CELL_TEXT)) for row in cells]
        widths.append(max(needs) + 2 * PADDING + 0.01)
    return [
        _block(
            title + " (continued)" * bool(start),
            widths,
            [list(columns), *cells[start : start + rows_per_block]],
        )
        for start in range(0, len(cells), rows_per_block)
    ]


def _block(title: str, widths: list[float], rows: list[list[str]]) -> list[Mark]:
    edges, y = list(accumulate(widths, initial=0.0)), 0.0
    marks: list[Mark] = [Text(title, (0.0, 1.8))]
    for row in rows:
        if y:
            marks.append(line([(0.0, y), (edges[-1], y)]))
        wrapped = [
            wrap(cell, room - 2 * PADDING, CELL_TEXT)
            for cell, room in zip(row, widths, strict=True)
        ]
        for x, lines in zip(edges, wrapped, strict=False):
            marks += [
                Text(text, (x + PADDING, y - LINE * n + 0.2), CELL_TEXT)
                for n, text in enumerate(lines, 1)
                if text
            ]
        y -= LINE * max(map(len, wrapped)) + 1.0
    marks += [line([(x, 0.0), (x, y)]) for x in edges[1:-1]]
    return [*marks, frame((0.0, y, edges[-1], 0.0))]


def notes(texts: Sequence[str]) -> list[list[Mark]]:
    marks: list[Mark] = [Text("Notes", (0.0, 0.0))]
    y = 0.0
    for n, text in enumerate(texts, 1):
        marks.append(Text(f"{n}.", (0.0, y - 1.7 * TEXT)))
        for part in wrap(text, NOTES_WIDTH - 7):
            y -= 1.7 * TEXT
            marks.append(Text(part, (7.0, y)))
    return [marks] if texts else []
