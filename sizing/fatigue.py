"""Rotating steel shafts in fatigue, by the methods of Niemann, Hänchen and Vallance.

The methods and chart readings are as Ceccarelli and Vidal apply them to SAE 1045. Stresses are in
MPa and moments in N mm.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from formwright.params.catalogue import ChartReading, Material

SHAFT_STEEL = Material.find(name="SAE 1045")
TORSION_WEIGHT = 37 / (2 * 24)
"""Guest's α₀ = σ / (2 τ), from the allowable stresses of the steel's Smith diagram."""

SAFETY = 1.9
SAFETY_AT_GEAR_UNIT = 1.6
"""For a seat that is loaded mainly by steady torque."""

SHOCK = 1.25
KEYWAY_ENDURANCE = 175.0
KEYWAY_NOTCH = 1.62
GROUND_FINISH = 0.88
VALLANCE_FINISH = 1.1


def equivalent_moment(bending: float, torque: float) -> float:
    """Guest: √(M² + α₀² T²)."""
    return math.hypot(bending, TORSION_WEIGHT * torque)


def required_diameter(moment: float, allowable: float) -> float:
    """∛(32 M / π σ)."""
    return math.cbrt(32 * moment / (math.pi * allowable))


def niemann(notched_endurance: float, size: float, safety: float, shock: float) -> float:
    """Allowable stress σ b₀ / (S C), from the endurance of a Ø10 bar with the same notch."""
    return notched_endurance * size / (safety * shock)


def haenchen(endurance: float, size: float, finish: float, notch: float, shock: float) -> float:
    """Allowable stress σ b₀ f / (β C)."""
    return endurance * size * finish / (notch * shock)


def vallance(endurance: float, finish: float, notch: float, safety: float, shock: float) -> float:
    """Allowable stress σ / (f β S C)."""
    return endurance / (finish * notch * safety * shock)


@dataclass(frozen=True)
class Notch:
    """A place on a shaft to verify, with each method's allowable stress there."""

    diameter: float
    allowables: tuple[tuple[str, float], ...]

    def required_diameters(self, bending: float, torque: float) -> dict[str, float]:
        moment = equivalent_moment(bending, torque)
        return {method: required_diameter(moment, stress) for method, stress in self.allowables}


def keyway(diameter: float, safety: float = SAFETY) -> Notch:
    """Niemann and Hänchen, who both chart keyways."""
    by_niemann = niemann(KEYWAY_ENDURANCE, _chart("niemann_size", diameter), safety, SHOCK)
    size = _chart("haenchen_size", diameter)
    by_haenchen = haenchen(SHAFT_STEEL.endurance, size, GROUND_FINISH, KEYWAY_NOTCH, SHOCK)
    return Notch(diameter, (("Niemann", by_niemann), ("Hänchen", by_haenchen)))


def shoulder(diameter: float, larger: float, fillet: float, safety: float = SAFETY) -> Notch:
    """Niemann and Vallance, who both chart a step from `diameter` up to `larger`."""
    sharpness = fillet / diameter
    endurance = _chart("niemann_shoulder", sharpness) * _chart("niemann_step", diameter / larger)
    by_niemann = niemann(endurance, _chart("niemann_size", diameter), safety, SHOCK)
    notch = _chart("vallance_notch", sharpness)
    by_vallance = vallance(SHAFT_STEEL.endurance, VALLANCE_FINISH, notch, safety, SHOCK)
    return Notch(diameter, (("Niemann", by_niemann), ("Vallance", by_vallance)))


@cache
def _chart(name: str, x: float) -> float:
    """Interpolated; the charts end on their safe side of every shaft that we make."""
    readings = [reading for reading in ChartReading.all() if reading.chart == name]
    return float(np.interp(x, [r.x for r in readings], [r.y for r in readings]))
