"""Stress cycles: the rows of one member at one position, paired across the load cases."""

from __future__ import annotations

import numpy as np

from ..core import Floats, Rows
from ..core.term import Cases, Mask
from ..core.working import Indices

SAME_POSITION_MM = 1.0


class Stations:
    """The positions along each member that have rows, in the order of the members. Rows with no position share one."""

    def __init__(self, rows: Rows) -> None:
        forces = rows.forces
        own = np.arange(len(rows)) if forces.active is None else np.flatnonzero(forces.active)
        x = np.nan_to_num(forces.x_mm[own], nan=-1e12)
        order = np.lexsort((x, forces.member[own]))
        self._rows = own[order]
        new = np.diff(forces.member[self._rows], prepend=-1) != 0
        new |= np.diff(x[order], prepend=-np.inf) > SAME_POSITION_MM
        self._starts = np.flatnonzero(new)
        self._station = np.cumsum(new) - 1
        self._case, self._case_names = forces.case, forces.case_names

    def __len__(self) -> int:
        return len(self._starts)

    @property
    def cycled(self) -> Mask:
        """Whether a station has rows of two cases or more: one case alone is not a cycle."""
        low, high = self.span(self._case.astype(float))
        return high > low

    def span(self, values: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest of `values`, which are by row, at each station."""
        ordered = values[self._rows]
        return np.minimum.reduceat(ordered, self._starts), np.maximum.reduceat(ordered, self._starts)

    def row_of_greatest(self, values: Floats) -> Indices:
        ordered = np.fmin(values[self._rows], np.inf)  # an unknown value is the greatest
        hits = np.flatnonzero(ordered == np.maximum.reduceat(ordered, self._starts)[self._station])
        return self._rows[hits[hits.searchsorted(self._starts)]]

    def cases_of(self, rows: Indices) -> Cases:
        """Those of one row for each station, put on the station's rows."""
        return self.spread(self._case[rows], len(self._case)), self._case_names

    def other_end(self, stress: Floats, stretched: Mask) -> Cases:
        """The case of the least stress in the rows where tension governs, and of the greatest in the others."""
        least, greatest = (self.cases_of(self.row_of_greatest(sign * stress))[0] for sign in (-1, 1))
        return np.where(stretched, least, greatest), self._case_names

    def spread(self, per_station: np.ndarray, count: int) -> np.ndarray:
        """A value of each station, put on its rows among `count`."""
        by_row = np.zeros(count, dtype=per_station.dtype)
        by_row[self._rows] = per_station[self._station]
        return by_row
