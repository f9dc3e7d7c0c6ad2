"""Rounding to the sizes that a shop would choose, immune to the last binary digit."""

from __future__ import annotations

import math


def round_up(value: float, step: float = 1.0) -> float:
    return round(math.ceil(value / step - 1e-9) * step, 9)


def round_down(value: float, step: float = 1.0) -> float:
    return round(math.floor(value / step + 1e-9) * step, 9)
