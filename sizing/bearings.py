"""Rolling bearings, to ISO 281."""

from __future__ import annotations

import math

CHAIN_DRIVE_FACTOR = 1.2
MACHINE_FACTOR = 1.1


def equivalent_load(radial: float) -> float:
    """The radial load with the allowances for a chain drive and its machine."""
    return radial * CHAIN_DRIVE_FACTOR * MACHINE_FACTOR


def required_rating(load: float, speed: float, life: float) -> float:
    """The dynamic rating C = P ∛(revolutions / 10⁶) of a ball bearing; rad/s and s."""
    return load * math.cbrt(speed * life / math.tau / 1e6)
