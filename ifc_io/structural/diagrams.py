"""What a result means. IFC leaves its signs open and exporters mislabel its axes, so equilibrium decides."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...common.text import Note, default, info
from ..geometry import transforms
from ..geometry.transforms import Array
from . import statics
from .activities import Line, rotated
from .statics import Loads

BALANCED = 0.02  # an imbalance below this share of the forces is rounding, or a load that hardly matters
HALF_TURN = np.array([1.0, -1.0, -1.0, 1.0, -1.0, -1.0])  # of a wrench about x

OTHER_AXES = info(
    "results.other_axes",
    "The results in the IFC balance only in other axes than they declare, and were read in those.",
    "Результаты в IFC уравновешены только в других осях, чем в них указано, и прочитаны в этих осях.",
)
UNKNOWN_LOAD = default(
    "results.unknown_load",
    "The end forces in the IFC imply a span load that the model lacks. It was taken as a point load, which gives the "
    "greatest span moment; a force table with span sections is more exact.",
    "Концевые усилия в IFC указывают на пролётную нагрузку, которой нет в модели. Она принята сосредоточенной, что "
    "даёт наибольший момент в пролёте; точнее задать таблицу усилий с пролётными сечениями.",
)


@dataclass(frozen=True)
class Diagram:
    """Internal wrenches at stations. Between two stations they follow the loads; between more, straight lines."""

    stations: Array
    wrenches: Array
    loads: Loads | None = None
    notes: tuple[Note, ...] = ()

    def at(self, x: Array) -> Array:
        if self.loads is None:
            return transforms.interpolated(x, self.stations, self.wrenches)
        return statics.internal(x, start=self.stations[0], at_start=self.wrenches[0], loads=self.loads)

    def key_stations(self) -> Array:
        """Its own, and where a span load makes a moment peak."""
        if self.loads is None:
            return self.stations
        x = np.union1d(np.linspace(self.stations[0], self.stations[-1], 2001), self.loads.ranges)
        moments = self.at(x)[:, 4:]
        peaks = x[np.concatenate((moments.argmax(axis=0), moments.argmin(axis=0)))]
        return np.concatenate((np.linspace(self.stations[0], self.stations[-1], 11), peaks))


def interpreted(stations: Array, values: Array, *, in_global: bool, line: Line, loads: Loads) -> Diagram:
    """As internal forces or, for two stations, as the forces on the ends; in the declared axes or the others."""
    signs = [np.ones((len(values), 1)), *([np.array([[-1.0], [1.0]])] if len(values) == 2 else [])]
    readings = [
        Diagram(stations, sign * (rotated(values, line.axes) if is_global else values), notes=notes)
        for is_global, notes in ((in_global, ()), (not in_global, (OTHER_AXES,)))
        for sign in signs
    ]

    def misfit(reading: Diagram) -> float:
        missing = statics.imbalance(stations, reading.wrenches, loads)
        share = statics.share_of(missing, reading.wrenches, line.length)
        if share < BALANCED:
            return 0.0
        # A load across the span that the model lacks explains a force and the moment that goes with it.
        across = statics.concentrated(missing, stations[0], stations[-1])
        single = (across.ranges[:, 0] == across.ranges[:, 1])[:, None]
        rest = missing - Loads(across.ranges, across.wrenches * single).before(stations[-1:])[0]
        return statics.share_of(rest, reading.wrenches, line.length) + 0.1 * share + 0.2 * bool(reading.notes)

    return min(readings, key=misfit)


def with_span(diagram: Diagram, *, loads: Loads, self_weight: bool) -> Diagram:
    """With the span loads that carry the first of two stations to the second."""
    if len(diagram.stations) != 2:
        return diagram
    start, end = diagram.stations
    missing = statics.imbalance(diagram.stations, diagram.wrenches, loads)
    across = missing * (0, 1, 1, 0, 1, 1)
    if not len(loads.ranges) and statics.share_of(across, diagram.wrenches * (0, 1, 1, 0, 1, 1), end - start) < 1e-3:
        return diagram
    if self_weight or statics.share_of(across, diagram.wrenches * (0, 1, 1, 0, 1, 1), end - start) < BALANCED:
        return replace(diagram, loads=loads + statics.spread(missing, start, end))
    return replace(
        diagram, loads=loads + statics.concentrated(missing, start, end), notes=(*diagram.notes, UNKNOWN_LOAD)
    )
