"""Areas of a bolt."""

from __future__ import annotations

import math

# ISO 261 coarse pitch by nominal diameter, mm.
COARSE_PITCH = {
    **{10: 1.5, 12: 1.75, 14: 2.0, 16: 2.0, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3.0, 27: 3.0, 30: 3.5, 33: 3.5},
    **{36: 4.0, 39: 4.0, 42: 4.5, 45: 4.5, 48: 5.0, 52: 5.0, 56: 5.5, 60: 5.5, 64: 6.0},
}
LEAST_THREAD_SHARE = 0.72  # of the shank's area: no more than any metric or unified coarse thread from 10 mm up has


def shank_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def thread_area(diameter: float) -> float:
    """The tensile stress area of ISO 898-1; a lower bound for a size that is not metric."""
    nominal = round(diameter)
    if abs(diameter - nominal) > 0.01 or nominal not in COARSE_PITCH:
        return LEAST_THREAD_SHARE * shank_area(diameter)
    return shank_area(nominal - 0.938194 * COARSE_PITCH[nominal])
