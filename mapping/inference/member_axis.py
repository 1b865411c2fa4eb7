"""Coordinates along a member, straight or curved, and across it in the axes of its upright section."""

from __future__ import annotations

import math

import numpy as np

from ...checks.core import Floats
from ...ifc_io.records import MemberRecord

SHORTEST_MM = 200.0  # a shorter piece of a path is the jump of the centroid at a step, and has no direction
RIGID_MM = 500.0  # a part this short along the member is placed as a whole
_UP = np.array([0.0, 0.0, 1.0])


class MemberAxis:
    """Along a curve the section keeps the tilt to the vertical that it has at the start."""

    def __init__(self, record: MemberRecord, rotation: float) -> None:
        self.points = np.array(record.path or (record.start, record.end), dtype=float)
        steps = np.diff(self.points, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        self.length = (record.length_mm if record.path else None) or float(lengths.sum())
        kept = lengths >= min(SHORTEST_MM, lengths.max() / 2)
        self._from = ((np.cumsum(lengths) - lengths) * self.length / lengths.sum())[kept]
        self._starts, self._lengths = self.points[:-1][kept], lengths[kept]
        x = steps[kept] / self._lengths[:, None]
        z = np.broadcast_to(np.array(record.z_axis), x.shape)
        level = np.cross(_UP, x)
        sizes = np.linalg.norm(level, axis=1, keepdims=True)
        if len(x) > 1 and sizes.min() > 0.1:
            level, plumb = level / sizes, np.cross(x, level / sizes)
            z = (z[0] @ level[0]) * level + (z[0] @ plumb[0]) * plumb
        y = np.cross(z, x)
        y /= np.linalg.norm(y, axis=1, keepdims=True)
        z, cos, sin = np.cross(x, y), math.cos(rotation), math.sin(rotation)
        self.frames = np.stack([x, cos * y + sin * z, cos * z - sin * y], axis=1)

    def _nearest(self, points: Floats) -> np.ndarray:
        offsets = points[:, None] - self._starts
        along = np.einsum("psi,si->ps", offsets, self.frames[:, 0])
        foot = np.clip(along, 0, self._lengths)
        return ((offsets**2).sum(axis=2) - 2 * along * foot + foot**2).argmin(axis=1)

    def local(self, points: Floats) -> Floats:
        """World points as (x, y, z)."""
        if len(self.frames) == 1:
            return (points - self._starts[0]) @ self.frames[0].T + (self._from[0], 0, 0)
        own = self._nearest(points.mean(axis=0, keepdims=True))
        if np.ptp(points @ self.frames[own[0], 0]) > RIGID_MM:
            own = np.concatenate([self._nearest(part) for part in np.array_split(points, len(points) // 2000 + 1)])
        own = np.broadcast_to(own, len(points))
        found = np.einsum("pji,pi->pj", self.frames[own], points - self._starts[own])
        found[:, 0] += self._from[own]
        return found
