"""A moment between two force rows. Under loads of one direction it lies between their chord and their tangents.

The shears give the tangents. Their crossing is exact for a point load, and has twice the bulge of a uniform one.
"""

from __future__ import annotations

import numpy as np

from ...core import Floats, Forces
from ...core.forces import COMPONENTS
from ...core.working import Indices

SAME_PLACE_MM = 1.0
SLIGHT = 0.02  # of a moment or a slope
PLANES = tuple((COMPONENTS.index(M), COMPONENTS.index(V)) for M, V in (("My", "Vz"), ("Mz", "Vy")))


class Tangents:
    """One moment along the interval that starts at each row: its chord, and the slopes that the tangents add."""

    def __init__(self, rows: Forces, M: Floats, V: Floats) -> None:
        gap, after = np.diff(rows.x_mm, append=np.nan), np.roll(V, -1)
        real = (np.diff(rows.case, append=-1) == 0) & (np.diff(rows.member, append=-1) == 0) & (gap > SAME_PLACE_MM)
        self.M, self.gap = M, np.where(real, gap, np.nan)
        self.chord = np.diff(M, append=0) / self.gap
        agreement = np.nan_to_num((V + after) * self.chord * self.gap * (V * after >= 0))
        self.sense = np.where(np.bincount(rows.member, agreement)[rows.member] < 0, -1.0, 1.0)  # dM/dx over the shear
        start, end = self.sense * V - self.chord, self.chord - self.sense * after
        self.by_shears = start * end >= -((SLIGHT * self.chord) ** 2)
        half = self._curvature() * self.gap / 2
        self.start, self.end = np.where(self.by_shears, start, half), np.where(self.by_shears, end, half)

    def crossing(self) -> tuple[Floats, Floats]:
        """The distance from the row to where the tangents cross, and the moment there; NaN if not in the interval."""
        bent = self.by_shears & (self.start * self.end > 0)
        run = self.gap * self.end / np.where(bent, self.start + self.end, np.nan)
        return run, self.M + (self.chord + self.start) * run

    def _curvature(self) -> Floats:
        """Shown by the chords on either side. It stands in for shears that are absent or are not the slopes."""
        turn = np.nan_to_num(2 * (self.chord - np.roll(self.chord, -1)) / (self.gap + np.roll(self.gap, -1)))
        return np.where(np.abs(turn) > np.abs(np.roll(turn, 1)), turn, np.roll(turn, 1))

    def bulges(self, at: Indices, run: Floats) -> tuple[Floats, Floats, Floats]:
        """Over the chord: that of a smooth load, and that of one point load with its slope."""
        start, end, gap = self.start[at], self.end[at], self.gap[at]
        left = np.abs(start * run) < np.abs(end * (gap - run))
        pointed = np.where(left, start * run, end * (gap - run))
        smooth = run * (gap - run) * (start * (gap - run) + end * run) / gap**2
        smooth = np.clip(smooth, np.minimum(pointed, 0), np.maximum(pointed, 0)) * self.by_shears[at]
        return smooth, pointed, self.chord[at] + np.where(left, start, -end)
