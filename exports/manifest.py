"""manifest.json: what a package holds, and how its checks came out."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass

from formwright.sizing.record import Check, Value

FORMAT = 1


@dataclass(frozen=True)
class ListedPart:
    id: str
    name: str
    made: bool
    material: str
    quantity: int
    mass_kg: float
    """Of one."""
    files: Mapping[str, str]
    """By format ("step", "cam", "drawing"), each relative to the package."""


def verdict(values: Mapping[str, Value], checks: Iterable[Check]) -> dict[str, object]:
    return {
        "values": {name: {"value": _tidy(v.value), "unit": v.unit} for name, v in values.items()},
        "checks": [asdict(c) | {"value": _tidy(c.value), "limit": _tidy(c.limit)} for c in checks],
    }


def manifest(
    machine: str,
    values: Mapping[str, Value],
    checks: Iterable[Check],
    parts: Iterable[ListedPart],
    files: Iterable[str],
) -> str:
    content = {"format": FORMAT, "machine": machine} | verdict(values, checks)
    content |= {"parts": [asdict(part) for part in parts], "files": sorted(files)}
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def _tidy(value: float | str) -> float | str:
    """Without the last binary digits, which differ from one computer to another."""
    return round(float(value), 9) + 0.0 if isinstance(value, float) else value
