"""Finds the members that the elements of an analysis model lie on, by their coordinates."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...checks.core import Floats
from ...ifc_io.records import AnalyticalMember, MemberRecord
from .bars import Bar, Bars

LEAST_REACH_MM = 150.0  # from a member's axis; else the section's size, as an element may lie at its top
MOST_ANGLE = math.radians(8)
_CLEARLY_NEARER = 2.0

Places = dict[str, list[tuple[int, AnalyticalMember]]]  # of each element: the members, by index, and how it lies


@dataclass(frozen=True)
class Placement:
    places: Places
    contested: dict[str, list[int]]  # elements that lie as well on one member as on another
    shift_mm: tuple[float, ...] = ()  # that brought the analysis model onto the members


def place(bars: Bars | None, wanted: Mapping[str, Bar], records: Sequence[MemberRecord]) -> Placement:
    """The models must share their axes. Their origins may differ only if they are of one size and fit whole."""
    if not bars or not wanted or not (axes := _Axes(records)).points:
        return Placement({}, {})
    tried = [axes.place(wanted, scale, np.zeros(3)) for scale in bars.scales]
    best = max((found for found in tried if axes.fills(found)), key=lambda found: len(found.places), default=None)
    if best and len(best.places) + len(best.contested) == len(wanted):
        return best
    ours = np.concatenate(list(axes.points.values()))
    for scale in bars.scales:
        theirs = scale * np.array([point for bar in wanted.values() for point in (bar.start, bar.end)])
        if np.abs(np.ptp(ours, axis=0) - np.ptp(theirs, axis=0)).max() <= 2 * max(axes.reach.values()):
            shift = (ours.min(axis=0) + ours.max(axis=0) - theirs.min(axis=0) - theirs.max(axis=0)) / 2
            if len((found := axes.place(wanted, scale, shift)).places) == len(wanted):
                return Placement(found.places, {}, tuple(shift.tolist()))
    return best or Placement({}, {})


class _Axes:
    def __init__(self, records: Sequence[MemberRecord]) -> None:
        self._records = records
        drawn = {record.step_id for record in records if record.start and record.end}
        self.points = {
            index: np.array(record.path or (record.start, record.end))
            for index, record in enumerate(records)
            if record.step_id in drawn and record.part_of not in drawn and record.start != record.end
        }
        self.reach = {index: _reach(records[index]) for index in self.points}
        self._indices = list(self.points)
        boxes = ((p.min(axis=0) - self.reach[i], p.max(axis=0) + self.reach[i]) for i, p in self.points.items())
        self._tree = shapely.STRtree([shapely.box(*low[:2], *high[:2]) for low, high in boxes])

    def place(self, bars: Mapping[str, Bar], scale: float, shift: Floats) -> Placement:
        found = Placement({}, {})
        for name, bar in bars.items():
            ends = np.array([bar.start, bar.end]) * scale + shift
            near = self._tree.query(shapely.box(*ends.min(axis=0)[:2], *ends.max(axis=0)[:2]))
            fits = [fit for k in sorted(near) if (fit := self._fit(self._indices[k], name, ends, bar.z_axis))]
            kept: list[_Fit] = []
            for fit in sorted(fits, key=lambda fit: fit.distance):
                rivals = [k for k in kept if min(k.high, fit.high) - max(k.low, fit.low) > (fit.high - fit.low) / 2]
                if not rivals:
                    kept.append(fit)
                elif fit.distance < _CLEARLY_NEARER * rivals[0].distance + 1:
                    found.contested[name] = [rivals[0].index, fit.index]
            if kept and name not in found.contested:
                found.places[name] = [(fit.index, fit.lie) for fit in kept]
        return found

    def fills(self, found: Placement) -> bool:
        """Whether the elements run along most of the members that they touch, as they would not by chance."""
        lengths = {index: self._records[index].length_mm or 0.0 for on in found.places.values() for index, _ in on}
        ends = (
            np.clip((lie.from_mm, lie.to_mm), 0, lengths[index]) for on in found.places.values() for index, lie in on
        )
        return sum(abs(end - start) for start, end in ends) >= sum(lengths.values()) / 2 and bool(
            lengths or found.contested
        )

    def _fit(self, index: int, name: str, ends: Floats, z_axis: Floats) -> _Fit | None:
        points, record = self.points[index], self._records[index]
        (start, end), offsets, tangents, length = _project(ends, points)
        size = float(np.linalg.norm(ends[1] - ends[0]))
        x = (ends[1] - ends[0]) / size * (-1 if end < start else 1)
        shared = min(max(start, end), length) - max(min(start, end), 0)
        overhangs = shared <= 0 and min(abs(max(start, end)), abs(min(start, end) - length)) + size <= self.reach[index]
        tangent = tangents.sum(axis=0) / (np.linalg.norm(tangents.sum(axis=0)) or 1)
        if offsets.max() > self.reach[index] or x @ tangent < math.cos(MOST_ANGLE) or (shared <= 1 and not overhangs):
            return None
        z = np.array(record.z_axis)
        turn = math.atan2(np.cross(z_axis, z) @ x, z_axis @ z)
        low, high = np.clip(sorted((-start / (end - start), (length - start) / (end - start))), 0, 1).tolist()
        lie = AnalyticalMember((name,), size, round(start, 1), round(end, 1), round(turn, 6))
        if overhangs:  # it belongs to the next member, if there is one
            return _Fit(index, lie, 3 * self.reach[index] + min(abs(start), abs(start - length)), 0, 1)
        return _Fit(index, lie, float(offsets.mean()), low, high)


@dataclass(frozen=True)
class _Fit:
    index: int
    lie: AnalyticalMember
    distance: float
    low: float  # the share of the element from which it is beside the member
    high: float


def _reach(record: MemberRecord) -> float:
    bounds = [stretch.first.outline.bounds for stretch in record.stretches]
    return max([LEAST_REACH_MM, *(max(y1 - y0, z1 - z0) for y0, z0, y1, z1 in bounds)])


def _project(ends: Floats, points: Floats) -> tuple[list[float], Floats, Floats, float]:
    """Onto a polyline that goes on at both ends: distances along it and from it, its directions, its length."""
    steps = np.diff(points, axis=0)
    lengths = np.maximum(np.linalg.norm(steps, axis=1), 1e-9)
    tangents = steps / lengths[:, None]
    relative = ends[:, None] - points[:-1]
    along = (relative * tangents).sum(axis=2)
    inner = np.clip(along, 0, lengths)
    nearest = np.linalg.norm(relative - inner[..., None] * tangents, axis=2).argmin(axis=1)
    run = np.clip(along, np.append(-np.inf, np.zeros(len(steps) - 1)), np.append(lengths[:-1], np.inf))[[0, 1], nearest]
    offsets = np.linalg.norm(relative[[0, 1], nearest] - run[:, None] * tangents[nearest], axis=1)
    return ((np.cumsum(lengths) - lengths)[nearest] + run).tolist(), offsets, tangents[nearest], float(lengths.sum())
