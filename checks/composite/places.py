"""A row's fellows: the other cases at its position, and its neighbours in its own case."""

from __future__ import annotations

import numpy as np

from ..core import Floats, Rows
from ..mechanics.stress_cycles import Stations


def span_at_place(rows: Rows, values: Floats) -> tuple[Floats, Floats]:
    """For each row, the least and the greatest of `values` over the cases at its position."""
    stations = Stations(rows)
    low, high = stations.span(np.broadcast_to(values, len(rows)))
    return stations.spread(low, len(rows)), stations.spread(high, len(rows))


def neighbours(rows: Rows, values: Floats) -> tuple[Floats, Floats]:
    """For each row, the values before and after it in its diagram; NaN at the diagram's ends."""
    before, after = np.roll(values, 1), np.roll(values, -1)
    before[rows.diagram_starts] = np.nan
    after[rows.diagram_starts - 1] = np.nan
    return before, after
