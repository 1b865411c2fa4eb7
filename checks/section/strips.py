"""The flat walls of a thin-walled outline: strips between opposite faces, joined where they run on past a junction."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from .outline import ALIGNED, rings_of
from .properties import Boundary
from .section import Point

THICKEST_MM = 120.0
LONGEST_JUNCTION_MM = 250.0
MOST_EDGES = 2500
PLAY_MM = 0.6


class Strip(NamedTuple):
    """A piece of mid-line, towards +z if it is steep and towards +y if not."""

    start: Point
    end: Point
    t: float

    @property
    def angle(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])

    @property
    def body(self) -> Polygon:
        return LineString([self.start, self.end]).buffer(self.t / 2 + PLAY_MM, cap_style="square")


def strips_of(region: Polygon) -> list[Strip]:
    """Wherever two parallel faces have material between them, over more than that thickness."""
    boundary = Boundary.of(rings_of(shapely.simplify(region, PLAY_MM / 3)))
    start, step = boundary.start, boundary.end - boundary.start
    if len(start) > MOST_EDGES:
        return []
    length = np.hypot(*step.T)
    along = step / length[:, None]
    inward = np.column_stack((-along[:, 1], along[:, 0]))
    i, j = np.nonzero(np.triu(along @ along.T < -math.cos(ALIGNED)))
    high = np.minimum(((start[j] - start[i]) * along[i]).sum(axis=1), length[i])
    low = np.maximum(((boundary.end[j] - start[i]) * along[i]).sum(axis=1), 0)
    middle = start[i] + along[i] * ((low + high) / 2)[:, None]
    t = ((middle - start[j]) * inward[j]).sum(axis=1)
    kept = (t > 1) & (t < THICKEST_MM) & (high - low > t)
    i, low, high, middle, t = i[kept], low[kept], high[kept], middle[kept], t[kept]
    across = inward[i] * t[:, None]
    solid = shapely.covers(region, shapely.linestrings(np.stack([middle + 0.1 * across, middle + 0.9 * across], 1)))
    first, last = ((start[i] + along[i] * at[:, None] + across / 2)[solid].tolist() for at in (low, high))
    return [_directed(tuple(p), tuple(q), own) for p, q, own in zip(first, last, t[solid].tolist(), strict=True)]


def _directed(p: Point, q: Point, t: float) -> Strip:
    axis = int(abs(q[1] - p[1]) > 0.25 * abs(q[0] - p[0]))
    return Strip(p, q, t) if q[axis] > p[axis] else Strip(q, p, t)


def chains(strips: list[Strip], region: Polygon, *, axis: int, kink: float) -> list[list[Strip]]:
    """Strips end to end along y (axis 0) or z, with material between them and no sharper turn than `kink`."""
    found: list[list[Strip]] = []
    roomy = region.buffer(PLAY_MM)
    shapely.prepare(roomy)

    def continues(last: Strip, strip: Strip) -> bool:
        near = math.dist(last.end, strip.start) < LONGEST_JUNCTION_MM and strip.start[axis] > last.end[axis] - last.t
        if not near or abs(last.angle - strip.angle) > kink:
            return False
        y, z = np.subtract(strip.start, last.end)
        aside = abs(z * math.cos(last.angle) - y * math.sin(last.angle))
        return aside < max(last.t, strip.t) and roomy.covers(LineString([last.end, strip.start]))

    for strip in sorted(strips, key=lambda strip: strip.start[axis]):
        chain = next((chain for chain in found if continues(chain[-1], strip)), None)
        if chain is None:
            found.append([strip])
        else:
            chain.append(strip)
    return found
