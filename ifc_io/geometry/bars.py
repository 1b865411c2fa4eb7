"""A bar: an axis with the sections along it. How one is placed, turned and joined to others."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import pairwise

import numpy as np

from ...common.text import Note
from ..records import Cut, Stretch, Vector
from . import cuts, outlines, transforms
from .outlines import ProfileRecords
from .transforms import Array, Triple

MAX_GAP = 60.0  # mm between the ends of segments, as at a bolted splice
_MAX_KINK = math.radians(15)
_STEEP = math.cos(math.radians(10))


class Freedom(Enum):
    """How z may be chosen, where the model gives no axes. x is then free too."""

    WEB = auto()  # either way along the web
    SIDES = auto()  # along either pair of sides
    ROUND = auto()


@dataclass(frozen=True, slots=True)
class BarGeometry:
    points: Array  # along the axis; two if it is straight
    z: Triple
    stretches: tuple[Stretch, ...]
    cuts: tuple[Cut, ...] = ()
    notes: tuple[Note, ...] = ()
    freedom: Freedom | None = None

    @property
    def length(self) -> float:
        return self.stretches[-1].to_mm

    @property
    def x(self) -> Vector:
        """Along the chord; of a closed ring, along its beginning."""
        chord = self.points[-1] - self.points[0]
        return transforms.unit(chord if transforms.dot(chord, chord) > 1e-6 else self.points[1] - self.points[0])

    @property
    def size(self) -> float:
        return max(outlines.size(end.outline) for stretch in self.stretches for end in (stretch.first, stretch.last))

    def placed(self, matrix: Array) -> BarGeometry:
        """`matrix` must be rigid."""
        points, z = transforms.apply(matrix, self.points), matrix[:3, :3] @ self.z
        return BarGeometry(points, z, self.stretches, self.cuts, self.notes, self.freedom)

    def noting(self, *notes: Note) -> BarGeometry:
        return replace(self, notes=tuple(dict.fromkeys((*self.notes, *notes))))


def merged(stretches: Iterable[Stretch]) -> tuple[Stretch, ...]:
    """Without empty stretches, and with neighbours of one section made one."""
    found: list[Stretch] = []
    for stretch in stretches:
        empty = stretch.to_mm - stretch.from_mm < 0.1
        if found and (empty or found[-1].first is found[-1].last is stretch.first is stretch.last):
            found[-1] = replace(found[-1], to_mm=stretch.to_mm)
        else:
            found.append(stretch)
    return tuple(found)


def sagitta(points: Array) -> float:
    """The greatest distance from the chord."""
    offsets = points - points[0]
    chord = offsets[-1] / max(float(np.linalg.norm(offsets[-1])), 1e-9)
    return float(np.linalg.norm(offsets - np.outer(offsets @ chord, chord), axis=1).max())


def turned(bar: BarGeometry, records: ProfileRecords, *, z: Triple, reverse: bool = False) -> BarGeometry:
    """The same bar described in other axes."""
    x = bar.x
    z = transforms.square_to(x, z, bar.z)
    old = (transforms.cross(bar.z, x), bar.z)
    new = (transforms.cross(x, z) if reverse else transforms.cross(z, x), z)
    linear = tuple(round(transforms.dot(to, of), 6) for to in new for of in old)
    stretches = [
        replace(s, first=records.turned(s.first, linear), last=records.turned(s.last, linear)) for s in bar.stretches
    ]
    if reverse:
        stretches = [Stretch(bar.length - s.to_mm, bar.length - s.from_mm, s.last, s.first) for s in stretches[::-1]]
    own_cuts = bar.cuts and cuts.turned(bar.cuts, np.reshape(linear, (2, 2)), bar.length if reverse else None)
    return replace(bar, points=bar.points[:: -1 if reverse else 1], z=z, stretches=tuple(stretches), cuts=own_cuts)


def oriented(bar: BarGeometry, records: ProfileRecords, *, towards: Triple | None = None) -> BarGeometry:
    """With the axes that the model leaves open chosen, in world coordinates.

    x runs `towards` if that is known; else upward in a post, else along +X or +Y, whichever is nearer. z points
    upward, and in a post along +X or +Y.
    """
    if bar.freedom is None:
        return bar
    x = bar.x
    steep = abs(x[2]) > _STEEP
    along = transforms.dot(x, towards) if towards is not None else x[2] if steep else _plan_sense(x)
    z = bar.z
    if bar.freedom is Freedom.ROUND:
        z = transforms.square_to(x, transforms.X if steep else transforms.UP)
        bar = bar if bar.cuts or len(bar.stretches) > 1 else replace(bar, z=z)  # a plain tube need not be turned
    elif bar.freedom is Freedom.SIDES:
        y = transforms.cross(z, x)
        left, bottom, right, top = bar.stretches[0].first.outline.bounds
        square = abs((right - left) - (top - bottom)) < 0.5
        better = square and abs(y[0]) > abs(z[0]) + 1e-6 if steep else abs(y[2]) > abs(z[2]) + 1e-6
        z = y if better else z
    sense = _plan_sense(z) if steep or abs(z[2]) < 0.01 else z[2]
    return turned(bar, records, z=np.multiply(z, math.copysign(1, sense)), reverse=along < 0)


def _plan_sense(direction: Triple) -> float:
    return direction[0] if abs(direction[0]) > abs(direction[1]) - 1e-3 else direction[1]


def chained(bars: Sequence[BarGeometry], records: ProfileRecords) -> BarGeometry | None:
    """One bar, running the way the first does, if they all lie end to end with no sharp bend."""
    chain, waiting = [bars[0]], list(bars[1:])
    reach = 0.5 * max(bar.size for bar in bars)
    for at_end in (True, False):
        while waiting:
            tip = chain[-1] if at_end else chain[0]
            follower = _follower(tip.points if at_end else tip.points[::-1], waiting, reach)
            if follower is None:
                break
            bar = waiting.pop(follower[0])
            twist = abs(transforms.dot(transforms.cross(bar.z, tip.z), bar.x))
            z = bar.z if twist < 0.05 and transforms.dot(bar.z, tip.z) > 0 else tip.z
            chain.insert(len(chain) if at_end else 0, turned(bar, records, z=z, reverse=follower[1] == at_end))
    return None if waiting else _joined(chain)


def _follower(points: Array, bars: Sequence[BarGeometry], reach: float) -> tuple[int, bool] | None:
    """Which bar goes on from the last point, and whether it does so with its end rather than its start."""
    heading = transforms.unit(points[-1] - points[-2])
    for i, bar in enumerate(bars):
        for backward, (near, after) in ((False, bar.points[:2]), (True, bar.points[:-3:-1])):
            step = near - points[-1]
            if abs(transforms.dot(step, heading)) > MAX_GAP or transforms.dot(step, step) > reach**2 + MAX_GAP**2:
                continue
            if transforms.dot(transforms.unit(after - near), heading) > math.cos(_MAX_KINK):
                return i, backward
    return None


def _joined(chain: Sequence[BarGeometry]) -> BarGeometry:
    stretches, all_cuts = list(chain[0].stretches), chain[0].cuts
    for before, bar in pairwise(chain):
        gap = transforms.dot(bar.points[0] - before.points[-1], transforms.unit(bar.points[1] - bar.points[0]))
        start = max(stretches[-1].to_mm + gap, stretches[-1].from_mm)
        stretches[-1] = replace(stretches[-1], to_mm=start)
        stretches += [replace(s, from_mm=start + s.from_mm, to_mm=start + s.to_mm) for s in bar.stretches]
        all_cuts += cuts.shifted(bar.cuts, start)
    longest = max(chain, key=lambda bar: bar.length)
    points = np.concatenate([chain[0].points[:1], *(bar.points[1:] for bar in chain)])
    # Steps in the section move the centroid; they do not make the member curved.
    if all(len(bar.points) == 2 and transforms.dot(bar.x, longest.x) > 1 - 2e-5 for bar in chain):
        points = longest.points[0] + np.outer((points[[0, -1]] - longest.points[0]) @ longest.x, longest.x)
    joined = BarGeometry(points, longest.z, merged(stretches), all_cuts)
    free = all(bar.freedom for bar in chain)
    z = transforms.square_to(joined.x, chain[len(chain) // 2].z)
    return replace(joined, z=z, freedom=longest.freedom if free else None).noting(*(n for b in chain for n in b.notes))
