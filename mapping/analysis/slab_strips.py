"""A slab as bars: strips across the bridge that share load, and a beam along each bay that carries shear in plan.

Neither takes any of the bridge's bending. A slab that only rests on the steel holds it sideways through soft ties.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...analysis.frame import Elements, Floats
from ...checks.core import Family
from .bars import Bar
from .deck_surface import Carrier, DeckPlan
from .elements import ELASTIC, stop_within
from .joints import SAME_JOINT_MM, Joint, Joints, Stop
from .structural_model import Line

CRACKED = 0.5  # of the stiffness of concrete in bending across the bridge
TIE = 10.0  # N/mm of slip for each mm of girder, between a slab and the steel that it only rests on
SPACING_MM = 3000.0  # between strips, at most, unless the girders are further apart
LEAST_STRIPS = 8  # in a span
_NARROWEST_BAY_MM = 300.0


@dataclass(frozen=True, eq=False)
class Row:
    """The stops that one strip lies on, from right to left."""

    stops: list[Stop]
    along: float
    width: float
    shares: bool  # False over a floor beam, where the strip only ties


class Track:
    """A carrier's stations by their distance along the bridge."""

    def __init__(self, carrier: Carrier, line: Line) -> None:
        self.bars = [bar for bar, _ in carrier.run]
        self._stations = [np.linspace(0, bar.length, math.ceil(bar.length / 2000) + 1) for bar in self.bars]
        self._places = [line.locate(bar.at(x)) for bar, x in zip(self.bars, self._stations, strict=True)]
        self._ranges = np.array([(places[:, 0].min(), places[:, 0].max()) for places in self._places])
        self.start, self.end = float(self._ranges.min()), float(self._ranges.max())
        self.across = float(np.median(np.concatenate(self._places)[:, 1]))

    def at(self, along: float) -> tuple[Bar, float, float]:
        """The bar, the station on it and the offset there."""
        i = int(np.argmin(np.maximum(self._ranges[:, 0] - along, along - self._ranges[:, 1])))
        order = np.argsort(self._places[i][:, 0])
        known, across = self._places[i][order].T
        return (
            self.bars[i],
            float(np.interp(along, known, self._stations[i][order])),
            float(np.interp(along, known, across)),
        )


def lay_rows(joints: Joints, plan: DeckPlan, piers: Sequence[float]) -> list[Row]:
    """At equal steps in each span, so that they do not depend on how the girders are cut."""
    tracks = sorted((Track(c, plan.line) for c in plan.carriers if c.lengthwise), key=lambda track: track.across)
    if not tracks:
        return _rows_on_floor_beams(joints, plan)
    bays = np.diff([track.across for track in tracks])
    step = max(
        SPACING_MM, float(np.median(bays[bays > _NARROWEST_BAY_MM])) / 2 if (bays > _NARROWEST_BAY_MM).any() else 0
    )
    start, end = min(track.start for track in tracks), max(track.end for track in tracks)
    rows = []
    for a, b in pairwise([start, *(pier for pier in piers if start + 1500 < pier < end - 1500), end]):
        count = max(math.ceil((b - a) / step - 0.01), min(LEAST_STRIPS, math.ceil((b - a) / 1000 - 0.01)))
        for along in (a + (np.arange(count) + 0.5) * (b - a) / count).tolist():
            crossed = sorted(
                (track.at(along) for track in tracks if track.start <= along <= track.end), key=lambda c: c[2]
            )
            apart = [c for i, c in enumerate(crossed) if not i or c[2] - crossed[i - 1][2] > _NARROWEST_BAY_MM]
            stops = [stop_within(joints, bar, x, SAME_JOINT_MM / 2) for bar, x, _ in apart]
            rows.append(Row(stops, along, (b - a) / count, True))
    return rows


def _rows_on_floor_beams(joints: Joints, plan: DeckPlan) -> list[Row]:
    found = []
    for carrier in plan.carriers:
        stops = [stop for bar, _ in carrier.run for stop in joints.stops[bar]]
        places = plan.line.locate(np.array([stop.point for stop in stops]))
        ends = [int(places[:, 1].argmin()), int(places[:, 1].argmax())]
        found.append((float(places[ends, 0].mean()), [stops[i] for i in ends]))
    found.sort(key=lambda row: row[0])
    width = (found[-1][0] - found[0][0]) / max(len(found) - 1, 1) or SPACING_MM
    return [Row(stops, along, width, False) for along, stops in found if len(found) > 1]


def strip_elements(
    rows: Sequence[Row],
    plan: DeckPlan,
    composite: Collection[Bar],
    breaks: Sequence[float],
    node_of: dict[Joint, int],
    nodes: Floats,
) -> tuple[Floats, Elements | None]:
    """All the nodes, with one more in the middle of each strip, and the elements. `breaks` are movement joints."""
    if not plan.thickness or plan.family not in (Family.CONCRETE, Family.STEEL, Family.ALUMINIUM, Family.UNKNOWN):
        return nodes, None
    concrete = plan.family in (Family.CONCRETE, Family.UNKNOWN)
    elastic, t = ELASTIC[Family.CONCRETE if concrete else plan.family], plan.thickness
    bending = t**3 / 12 * (CRACKED if concrete else 1.0)
    points, table = list(nodes), []
    earlier: list[tuple[int, float, float]] = []
    for before, row in zip([None, *rows], rows, strict=False):
        seats = np.array([s.point + np.r_[0, 0, s.bar.top(s.x) + plan.rise] for s in row.stops]).reshape(-1, 3)
        across = plan.line.locate(seats)[:, 1].tolist() if len(seats) else []
        if before is not None and any(before.along < at <= row.along for at in breaks):
            earlier = []
        middles = []
        for i, (a, b) in enumerate(pairwise(row.stops)):
            middle, bay = len(points), math.dist(seats[i], seats[i + 1])
            points.append((seats[i] + seats[i + 1]) / 2)
            bonded, w = a.bar in composite and b.bar in composite, row.width
            soft = TIE * w * bay / 2 / elastic.E
            A, Iz = (w * t, t * w**3 / 12) if bonded else (soft, soft * bay**2 * 1e-5)
            Iy = w * bending if row.shares else soft * bay**2 * 1e-5
            for stop, seat in ((a, seats[i]), (b, seats[i + 1])):
                node = node_of[stop.joint]
                table.append((node, middle, seat - nodes[node], A, Iy, Iz, 2 * Iy, np.inf, True))
            plate = t * (bay**3 if bonded else bay * (across[-1] - across[0]) ** 2) / 12
            for other, right, left in earlier:
                if right < (across[i] + across[i + 1]) / 2 < left:
                    table.append(
                        (other, middle, np.zeros(3), 1e-4 * soft, 1e-4 * Iy, plate, 1e-4 * Iy, 5 / 6 * t * bay, False)
                    )
            middles.append((middle, across[i], across[i + 1]))
        earlier = middles
    if not table:
        return nodes, None
    first, second, arm, A, Iy, Iz, J, Ay, strip = map(np.array, zip(*table, strict=True))
    releases = np.zeros((len(table), 2, 6), bool)
    releases[:, 0, 5] = strip  # the slab does not clamp a flange in plan
    offsets = np.stack([arm, np.zeros_like(arm)], axis=1)
    elements = Elements.of(
        np.c_[first, second], [0, 0, 1], elastic.E, elastic.G, A, Iy, Iz, J, Ay=Ay, offsets=offsets, releases=releases
    )
    return np.array(points), elements
