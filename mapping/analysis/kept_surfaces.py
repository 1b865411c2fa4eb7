"""Keeps influence surfaces and the placements on them, to load one structure with traffic of other weights.

A load stands in the same worst places whatever its class, so only its effects are scaled.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...analysis.frame import Floats, Indices
from ...analysis.placement import Grid
from ...checks.loads import traffic as norm
from ...checks.loads.combinations import Kind
from .combining import Block, LoadSet
from .deck_grid import DeckGrid
from .loaded_frame import LoadedFrame, Sections
from .moving_loads import Placed, RoadTraffic
from .stations import Stations
from .stiffness_stages import Solvers

MOST_BYTES = 2**29  # beyond which blocks are worked out anew


class KeptSurfaces:
    """Stands in for `LoadedFrame`. The first frame must have every load that a later one has, at any weight."""

    def __init__(self) -> None:
        self._first: LoadedFrame | None = None
        self._sections: dict[bytes, Sections] = {}
        self._bytes = 0

    def __call__(
        self, solvers: Solvers, stations: Stations, loads: LoadSet, traffic: RoadTraffic | None, grid: DeckGrid | None
    ) -> LoadedFrame:
        first = self._first = self._first or LoadedFrame(solvers, stations, loads, traffic, grid)
        if not (traffic and first.traffic and _alike(first, solvers, stations) and _told_apart(first.traffic)):
            return LoadedFrame(solvers, stations, loads, traffic, grid)
        frame = _Reloaded(solvers, stations, loads, traffic, first.grid)
        frame.first, frame.kept = first, self._kept
        return frame

    def _kept(self, rows: Indices) -> Sections:
        assert self._first
        if (found := self._sections.get(rows.tobytes())) is None:
            found = self._first.sections(rows)
            if self._bytes < MOST_BYTES:
                self._sections[rows.tobytes()] = found
                self._bytes += _size(found.block)
        return found


class _Reloaded(LoadedFrame):
    first: LoadedFrame
    kept: Callable[[Indices], Sections]

    def block(
        self, forms: Floats, sections: Indices, fixed: Floats, near: Callable[[DeckGrid], tuple[Grid, Indices, Floats]]
    ) -> Block:
        return self._reloaded(self.first.block(forms, sections, fixed, near), fixed)

    def sections(self, rows: Indices) -> Sections:
        found = self.kept(rows)
        return replace(found, block=self._reloaded(found.block, self._forces[:, rows]))

    def _reloaded(self, block: Block, fixed: Floats) -> Block:
        assert self.first.traffic and self.traffic
        placed = list(_scaled(block.placed, self.first.traffic, self.traffic))
        return replace(block, fixed=fixed.reshape(len(fixed), block.forms.shape[1]), placed=placed)


def _alike(first: LoadedFrame, solvers: Solvers, stations: Stations) -> bool:
    """Heavier traffic may crack more of a slab."""
    one, two = first.solvers.cracked, solvers.cracked
    cracked_alike = one is two if one is None or two is None else np.array_equal(one, two)
    return cracked_alike and np.array_equal(first.stations.x, stations.x)


def _told_apart(traffic: RoadTraffic) -> bool:
    return len({(train.load.kind, train.load.label) for train, _ in traffic.trains}) == len(traffic.trains)


def _scaled(parts: Sequence[Placed], old: RoadTraffic, new: RoadTraffic) -> Iterator[Placed]:
    variables = new.variables
    named = {(load.kind, load.label): load for load in variables}
    for part in parts:
        load = part.variable if part.variable in variables else named.get((part.variable.kind, part.variable.label))
        if load and (weight := _weight(part, new)):
            k = float(weight / _weight(part, old))
            layout = part.layout and replace(part.layout, load=part.layout.load * k)
            yield replace(part, variable=load, layout=layout, loads=part.loads * k, effects=part.effects * k)


def _weight(part: Placed, traffic: RoadTraffic) -> float:
    """What the loads of a part are in proportion to."""
    load = part.variable
    if part.of_crowd:
        return norm.crowd_with_lanes(traffic.values)[0] if load.kind is Kind.LANES else traffic.values.crowd_kPa
    own = (train for train, _ in traffic.trains if (train.load.kind, train.load.label) == (load.kind, load.label))
    return next((sum(train.axles_kN) for train in own), traffic.AK)


def _size(block: Block) -> int:
    arrays = [block.ordinates, *(array for part in block.placed for array in (part.effects, part.loads))]
    return sum(
        array.nbytes if isinstance(array, np.ndarray) else 2 * array.data.nbytes
        for array in arrays
        if array is not None
    )
