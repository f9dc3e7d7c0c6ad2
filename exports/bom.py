"""The parts list and the saw list, both counted from the assembly tree."""

from __future__ import annotations

from collections.abc import Mapping

from formwright.assemblies.model import Table
from formwright.parts.part import Part, natural_order
from formwright.parts.stock import cut_list


def in_order(quantities: Mapping[Part, int]) -> dict[Part, int]:
    """Made parts first."""
    return dict(
        sorted(quantities.items(), key=lambda item: (not item[0].made, natural_order(item[0].id)))
    )


def parts_table(quantities: Mapping[Part, int], masses: Mapping[str, float]) -> Table:
    columns = (
        "id",
        "name",
        "made",
        "quantity",
        "material",
        "treatment",
        "stock",
        "order_as",
        "mass_kg",
        "total_mass_kg",
        "estimates",
    )
    rows = tuple(
        (
            part.id,
            part.name,
            "made" if part.made else "bought",
            count,
            part.material,
            part.treatment,
            _stock(part),
            part.designation,
            round(masses[part.id], 4),
            round(masses[part.id] * count, 3),
            part.estimate,
        )
        for part, count in quantities.items()
    )
    return Table("bom", "Parts list", columns, rows)


def _stock(part: Part) -> str:
    pieces = cut_list(part.form) if part.made else []
    return "; ".join(
        f"{len(piece.members)} off {piece.stock}" if piece.name else str(piece.stock)
        for piece in pieces
    )


def saw_table(quantities: Mapping[Part, int]) -> Table:
    rows = [
        (
            piece.stock.section,
            part.material,
            piece.stock.length,
            piece.stock.allowance,
            count * len(piece.members),
            f"{part.id}, {piece.name}" if piece.name else part.id,
        )
        for part, count in quantities.items()
        if part.made
        for piece in cut_list(part.form)
    ]
    rows.sort(key=lambda row: (row[1], natural_order(row[0])))
    columns = ("stock", "material", "cut length", "allowance in it", "pieces", "for")
    return Table("saw-list", "Saw list", columns, tuple(rows))
