"""The plates that lie near a member, as boxes or outlines in the axes of its section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...checks.core import Family, Floats
from ...checks.section.section import Section, Shape
from ...ifc_io.records import Mesh
from ..members.model_view import MemberView, ModelView
from .member_axis import MemberAxis

LEAN = math.cos(math.radians(10))  # a plate this near to square with the axis stands across it
STRAY_MM = 25.0  # from end to end of a plate that runs along the axis


class Box(NamedTuple):
    step_id: int
    low: list[float]
    high: list[float]
    fullness: float  # the plate's share of its volume

    @staticmethod
    def of(step_id: int, points: Floats, mesh: Mesh) -> Box:
        points = _squared(points, mesh)
        low, high = points.min(axis=0), points.max(axis=0)
        a, b, c = (points[mesh.triangles[:, corner]] - low for corner in range(3))
        volume = abs(float(np.sum(a * np.cross(b, c)))) / 6
        return Box(step_id, low.tolist(), high.tolist(), volume / max(float(np.prod(high - low)), 1e-9))


def _squared(points: Floats, mesh: Mesh) -> Floats:
    """Without a slight lean, such as that of a plumb stiffener on a grade, which would pass for thickness."""
    a, b, c = points[mesh.triangles.T]
    normals = np.cross(b - a, c - a)
    sizes = np.linalg.norm(normals, axis=1)
    normal = normals[sizes.argmax()] / max(sizes.max(), 1e-9)
    axis = int(np.abs(normal).argmax())
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    across = (points - middle) @ normal * np.sign(normal[axis])
    if abs(normal[axis]) < LEAN or (axis and np.ptp(points[:, axis]) - np.ptp(across) > STRAY_MM):
        return points
    squared = points.copy()
    squared[:, axis] = middle[axis] + across
    return squared


class _Faces:
    """The top and the bottom of a member whose section varies, from the edges of its body."""

    def __init__(self, edges: Floats, section: Section) -> None:
        self._edges, self._section = edges[np.abs(edges[:, 1, 0] - edges[:, 0, 0]) > 1], section

    def levels_at(self, x: float) -> tuple[float, float]:
        (x0, _, z0), (x1, _, z1) = self._edges.transpose(1, 2, 0)
        share = (x - x0) / (x1 - x0)
        levels = (z0 + share * (z1 - z0))[(share >= 0) & (share <= 1)]
        return (levels.min(), levels.max()) if len(levels) else (self._section.z_min, self._section.z_max)

    def straightened(self, points: Floats) -> Floats:
        """On the section at mid-length: a long plate keeps its depth below the top, a tall one its share of the web."""
        x, y, z = points.T
        if np.ptp(x) > np.ptp(z):
            inside = x.min() + np.ptp(x) * np.array([0.1, 0.9])
            first, last = (self.levels_at(at)[1] for at in inside)
            below = first + (last - first) * (x - inside[0]) / np.ptp(inside) - z
        else:
            bottom, top = self.levels_at((x.min() + x.max()) / 2)
            below = (top - z) * self._section.h / max(top - bottom, 1)
        return np.column_stack((x, y, self._section.z_max - below))


def _faces(view: ModelView, member: MemberView, axis: MemberAxis) -> _Faces | None:
    record = member.record
    ends = {end for stretch in record.stretches for end in (stretch.first, stretch.last)}
    if member.section is None or len(ends) < 2:
        return None
    meshes = [mesh for step_id in record.parts or (record.step_id,) if (mesh := view.mesh(step_id))]
    edges = [axis.local(mesh.vertices)[mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)] for mesh in meshes]
    return _Faces(np.concatenate(edges), member.section) if edges else None


class Attached(NamedTuple):
    """A part near a member, with its vertices in the member's axes."""

    step_id: int
    points: Floats
    mesh: Mesh
    faces: _Faces | None

    def box(self, slope: float = 0.0) -> Box:
        """With y measured from a line through the origin that gains `slope` for each unit of z."""
        points = self.faces.straightened(self.points) if self.faces else self.points
        return Box.of(self.step_id, points - np.outer(points[:, 2], (0, slope, 0)), self.mesh)

    def cut(self, x: float, section: Section) -> shapely.Geometry:
        """Its outline at x, in the axes of the member's section there."""
        corners = self.points[self.mesh.triangles]
        following = np.roll(corners, -1, axis=1)
        crosses = (corners[..., 0] > x) != (following[..., 0] > x)
        first, last = corners[crosses], following[crosses]
        points = (first + (last - first) * ((x - first[:, :1]) / (last - first)[:, :1]))[:, 1:]
        if self.faces:
            points[:, 1] += section.z_max - self.faces.levels_at(x)[1]
        lines = shapely.linestrings(points.round(3).reshape(-1, 2, 2))
        return shapely.build_area(shapely.union_all(lines, grid_size=0.01))


def parts_near(
    view: ModelView, members: Sequence[MemberView], bars: Sequence[MemberView], *, least_mm: float = 0.0
) -> Iterator[tuple[MemberView, list[Attached], float]]:
    """Each member with its length and the plates and `bars` near it, less those too small or part of a section."""
    if not members:
        return
    built_in = {part for member in view.members for part in member.record.parts}
    ids = dict.fromkeys([*(plate.step_id for plate in view.parts("IfcPlate")), *(bar.record.step_id for bar in bars)])
    meshes = [(i, mesh) for i in ids if i not in built_in and (mesh := view.mesh(i)) and len(mesh.triangles)]
    if not meshes:
        return
    low, high = (np.array([pick(mesh.vertices, axis=0) for _, mesh in meshes]) for pick in (np.min, np.max))
    large = np.linalg.norm(high - low, axis=1) >= least_mm
    if not large.any():
        return
    tree = shapely.STRtree(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    for member in members:
        record, section = member.record, member.section
        if record.start and record.end and section:
            axis, reach = MemberAxis(record, section.rotation), math.hypot(section.b, section.h)
            levels = axis.points[:, 2]
            near = np.sort(tree.query(shapely.LineString(axis.points[:, :2]), predicate="dwithin", distance=reach))
            near = near[large[near] & (low[near, 2] < levels.max() + reach) & (high[near, 2] > levels.min() - reach)]
            chosen = [meshes[i] for i in near.tolist() if meshes[i][0] != record.step_id]
            faces = _faces(view, member, axis) if chosen else None
            yield member, [Attached(i, axis.local(mesh.vertices), mesh, faces) for i, mesh in chosen], axis.length


def plates_near(
    view: ModelView, members: Sequence[MemberView], *, least_mm: float = 0.0
) -> Iterator[tuple[MemberView, list[Box], float]]:
    """The same as boxes, for the plates and the flat bars."""
    for member, parts, length in parts_near(view, members, flat_bars(view), least_mm=least_mm):
        yield member, [part.box() for part in parts], length


def flat_bars(view: ModelView) -> list[MemberView]:
    """Some programs export the flats of a girder as beams or members. One that has forces is a bar of its own."""

    def is_one(member: MemberView) -> bool:
        flat = member.section is not None and member.section.shape is Shape.FLAT and not member.forces
        record, metal = member.record, member.material.family is Family.STEEL
        return "STIFFENING_RIB" in (record.predefined_type, *record.labels) or (flat and metal)

    return list(filter(is_one, view.members))


def axes_of(member: MemberView) -> tuple[Floats, Floats, float]:
    """Of a straight member: the start, the rows x, y and z of the upright section's axes, and the length."""
    axis = MemberAxis(member.record, member.section.rotation if member.section else 0.0)
    return axis.points[0], axis.frames[0], axis.length
