"""Tables as CSV and XLSX."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from formwright.assemblies.model import Table


def write_csv(table: Table, path: Path) -> None:
    """With a byte-order mark, without which Excel garbles Ø and ×."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([table.columns, *table.rows])


def write_workbook(tables: Iterable[Table], path: Path) -> None:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "Formwright"
    for table in tables:
        sheet = book.create_sheet(table.title)
        for row in (table.columns, *table.rows):
            sheet.append([None if cell == "" else cell for cell in row])
        for heading, column in zip(
            sheet[1], zip(table.columns, *table.rows, strict=True), strict=True
        ):
            heading.font = Font(bold=True)
            longest = max(len(str(cell)) for cell in column)
            sheet.column_dimensions[get_column_letter(heading.column)].width = min(longest + 3, 60)
        sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions
    book.save(path)
