"""Carries loads on the deck to the members that it rests on, by the lever rule. N and mm.

A load between two lines of members is shared between them; one on an overhang lifts the second line. A box takes the
loads nearest to it with their torque, and so does a line that has no neighbour. Where the deck rests on members of
both directions, each direction takes the load in the measure of the deck's stiffness that way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...analysis.frame import Floats, Frame, Indices, LineLoads, Mask, PointLoads
from .structural_model import DeckSurface, Line

GAP_MM = 400.0  # a line carries the deck this far past its end
REACH_MM = 15e3  # no deck spans further
GREATEST_SKEW = 3.0  # its tangent
RIBBED = 100.0  # how much stiffer a ribbed plate is along its ribs than across them
_TILE_MM, _TILE_POINTS = 20e3, 4000
_PART_MM = 4000.0  # the longest uniform load that stands for uneven ones
_APART = 1e8  # sets the lines one after another on a single axis


@dataclass(frozen=True, eq=False)
class Carried:
    """Where a unit downward load at each of some points goes."""

    point: Indices  # for each of `loads`
    loads: PointLoads
    lost: Mask  # for each point: it is on the deck, but no member is within reach


class _Shares(NamedTuple):
    """Of points between two lines of one direction. Columns are the two lines."""

    element: Indices
    fraction: Floats  # of the element's length
    share: Floats
    arm: Floats  # (points, 2, 2): along and across the line
    flexibility: Floats  # of the deck at the point; infinite if no line is within reach
    beyond_end: Mask  # past a skew end of the deck


class _Lines:
    """The carriers of one direction. u runs along them and v across."""

    def __init__(self, deck: DeckSurface, lengthwise: bool) -> None:
        own = np.flatnonzero(deck.lengthwise == lengthwise)
        places = deck.places[own][..., :: 1 if lengthwise else -1]
        line = np.unique(deck.lines[own], return_inverse=True)[1]
        order = np.lexsort((places[..., 0].min(axis=1), line))
        self.lengthwise, self.line, self.places = lengthwise, line[order], places[order]
        self.elements, self.closed = deck.elements[own][order], deck.closed[own][order]
        u = self.places[..., 0]
        self.keys = self.line * _APART + u.min(axis=1)
        self.first = np.flatnonzero(np.diff(self.line, prepend=-1))
        self.start = np.minimum.reduceat(u.min(axis=1), self.first)
        self.end = np.maximum.reduceat(u.max(axis=1), self.first)
        along = deck.places[own][order][..., 0]
        self.reach = (
            np.minimum.reduceat(along.min(axis=1), self.first) - REACH_MM,
            np.maximum.reduceat(along.max(axis=1), self.first) + REACH_MM,
        )

    def _at(self, line: Indices, u: Floats) -> tuple[Indices, Floats, Floats]:
        """The row of the nearest element, the fraction of its length, and the place (u, v) there."""
        row = np.maximum(np.searchsorted(self.keys, line * _APART + u, "right") - 1, self.first[line])
        first, run = self.places[row, 0], self.places[row, 1] - self.places[row, 0]
        fraction = np.clip((u - first[..., 0]) / np.where(run[..., 0] == 0, np.inf, run[..., 0]), 0, 1)
        return row, fraction, first + fraction[..., None] * run

    def shares(self, along: Floats, across: Floats) -> _Shares | None:
        lines = np.flatnonzero((self.reach[0] <= along.max()) & (self.reach[1] >= along.min()))
        if not len(lines):
            return None
        u, v = (along, across) if self.lengthwise else (across, along)
        distinct, which = np.unique(u, return_inverse=True)
        offset = self._at(lines, distinct[:, None])[2][which, :, 1] - v[:, None]
        outside = np.maximum(self.start[lines] - u[:, None], u[:, None] - self.end[lines])
        present = outside <= np.maximum(outside.min(axis=1, keepdims=True), 0) + GAP_MM
        every = np.arange(len(u))

        def nearest(among: Mask) -> tuple[Indices, Mask]:
            cost = np.where(among, np.abs(offset) + np.maximum(outside, 0), np.inf)
            return cost.argmin(axis=1), np.isfinite(cost.min(axis=1))

        first = nearest(present)[0]
        a = offset[every, first]
        opposite = (offset * a[:, None] <= 0) & (np.abs(offset - a[:, None]) > 1.0)
        second, between = nearest(present & opposite)
        apart = np.abs(offset - a[:, None])
        behind, levered = nearest(present & (apart >= np.maximum(np.abs(a) / 3, GAP_MM)[:, None]))
        second, beyond_end = np.where(between, second, behind), np.zeros(len(u), dtype=bool)
        if self.lengthwise:
            later = (offset - a[:, None]) * a[:, None] < 0
            ending, skew = nearest(~present & later & (apart > GAP_MM) & (outside <= GREATEST_SKEW * apart))
            skew &= ~between
            inside, out = np.maximum(-outside[every, first], 0), outside[every, ending]
            beyond_end = skew & (np.abs(a) * (inside + out) > inside * apart[every, ending] + 1.0)
            skew &= ~beyond_end
            second, between = np.where(skew, ending, second), between | skew
            # At an acute corner the overhang lifts the end of the next line.
            far_enough = apart >= np.maximum(np.abs(a) / 3, GAP_MM)[:, None]
            ending, corner = nearest(~present & far_enough & (outside <= GREATEST_SKEW * apart))
            corner &= ~(between | levered)
            second, levered = np.where(corner, ending, second), levered | corner
        pair = np.c_[first, second]
        row, _, place = self._at(lines[pair], u[:, None])
        b = offset[every, second]
        alone = ~(between | levered) | self.closed[row[:, 0]]
        near = np.where(alone, 1.0, b / np.where(a == b, 1.0, b - a))
        # What goes to the end of a line that stops short moves the rest along its own line, to keep the resultant.
        other = np.where(present[every, second] | (near < 1e-3), u, place[:, 1, 0])
        wanted = np.c_[other + (u - other) / np.maximum(near, 1e-3), other]
        row, fraction, place = self._at(lines[pair], wanted)
        arm = np.stack([wanted - place[..., 0], np.zeros(pair.shape)], axis=-1)
        arm[alone, 0, 1] = -a[alone]
        flexibility = np.where(between, (a * b) ** 2 / np.maximum(np.abs(b - a), 1.0), np.abs(a) ** 3)
        past = np.maximum(outside[every, first], 0)
        flexibility = np.where(np.hypot(a, past) > REACH_MM, np.inf, flexibility + past**3 + 1e-6)
        return _Shares(self.elements[row], fraction, np.c_[near, 1 - near], arm, flexibility, beyond_end)


def carry(
    frame: Frame,
    line: Line,
    deck: DeckSurface,
    along: Floats,
    across: Floats,
    *,
    ribbed: bool = False,
    cut: bool = True,
) -> Carried:
    """`ribbed` says that the deck spans mainly along the bridge. With `cut`, points past a skew end carry nothing."""
    directions = [_Lines(deck, way) for way in (True, False) if (deck.lengthwise == way).any()]
    order = np.argsort(along, kind="stable")
    breaks = np.union1d(np.flatnonzero(np.diff(along[order] // _TILE_MM)) + 1, np.arange(0, len(order), _TILE_POINTS))
    lost = np.ones(len(along), dtype=bool)
    points, loads = [np.zeros(0, np.intp)], [PointLoads.of([], [], np.zeros((0, 6)))]
    for tile in np.split(order, breaks[1:]) if len(order) else ():
        found = [(lines, shares) for lines in directions if (shares := lines.shares(along[tile], across[tile]))]
        if not found:
            continue
        stiffness = [(RIBBED if ribbed and not lines.lengthwise else 1.0) / each.flexibility for lines, each in found]
        total = np.sum(stiffness, axis=0)
        off = np.any([each.beyond_end for _, each in found], axis=0) & cut
        lost[tile] = (total == 0) & ~off
        for (lines, each), part in zip(found, stiffness, strict=True):
            share = each.share * (part / np.where(off | (total == 0), np.inf, total))[:, None]
            point, side = np.nonzero(np.abs(share) > 1e-9)
            arm = each.arm[point, side, :: 1 if lines.lengthwise else -1]
            arm = np.einsum("ni,nij->nj", arm, line.axes(along[tile[point]])[:, :2])
            force = share[point, side, None] * [0.0, 0.0, -1.0]
            element = each.element[point, side]
            points.append(tile[point])
            x = each.fraction[point, side] * frame.lengths[element]
            loads.append(PointLoads(element, x, np.c_[force, np.cross(arm, force)]))
    return Carried(np.concatenate(points), PointLoads.joined(*loads), lost)


def smeared(frame: Frame, loads: PointLoads, *, parts: Indices | int = 1) -> tuple[LineLoads, PointLoads]:
    """Many small loads as uniform ones on equal `parts` of each element. Those at its very ends stay there.

    A couple on each part keeps the resultant where it was.
    """
    count = np.broadcast_to(parts, len(frame.lengths))[loads.element]
    length = frame.lengths[loads.element]
    part = np.where(loads.x <= 0, -1, np.floor(loads.x / length * count)).astype(np.intp)
    _, first, group = np.unique(
        loads.element * (count.max(initial=0) + 2) + part, return_index=True, return_inverse=True
    )
    element, step = loads.element[first], (length / count)[first]
    start, end = (np.clip((part[first] + side) * step, 0, length[first]) for side in (0, 1))
    axis, middle = frame.axes[element, 0], (start + end) / 2
    moved = loads.load.copy()
    moved[:, 3:] += np.cross(axis[group] * (loads.x - middle[group])[:, None], loads.load[:, :3])
    total = np.stack([np.bincount(group, column, len(first)) for column in moved.T], axis=1).astype(float)
    spread = end - start > 1e-6
    torque = (total[:, 3:] * axis).sum(axis=1) * spread
    run = np.where(spread, end - start, 1.0)
    lines = LineLoads(element, total[:, :3] / run[:, None], torque / run, start, end)
    rest = np.c_[total[:, :3] * ~spread[:, None], total[:, 3:] - torque[:, None] * axis]
    return lines.take(spread), PointLoads(element, middle, rest).take(np.abs(rest).max(axis=1) > 1e-3)


def deck_loads(
    frame: Frame, line: Line, deck: DeckSurface, along: Floats, across: Floats, down_N: Floats, *, ribbed: bool = False
) -> tuple[tuple[LineLoads, PointLoads], Mask]:
    """The loads on the elements from weights at close points of the deck, and the points that reach no member."""
    carried = carry(frame, line, deck, along, across, ribbed=ribbed, cut=False)
    loads = PointLoads(carried.loads.element, carried.loads.x, carried.loads.load * down_N[carried.point, None])
    return smeared(frame, loads, parts=np.ceil(frame.lengths / _PART_MM).astype(np.intp)), carried.lost
