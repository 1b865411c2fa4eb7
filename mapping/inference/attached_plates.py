"""The plates that lie near a straight member, as boxes in the axes of its section."""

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

LEAN = math.cos(math.radians(10))  # a plate this near to square with the axis stands across it
STRAY_MM = 25.0  # from end to end of a plate that runs along the axis


class Box(NamedTuple):
    step_id: int
    low: list[float]
    high: list[float]
    fullness: float  # the plate's share of its volume

    @staticmethod
    def of(step_id: int, points: Floats, mesh: Mesh, faces: _Faces | None) -> Box:
        points = _squared(faces.straightened(points) if faces else points, mesh)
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

    def _at(self, x: float) -> tuple[float, float]:
        (x0, _, z0), (x1, _, z1) = self._edges.transpose(1, 2, 0)
        share = (x - x0) / (x1 - x0)
        levels = (z0 + share * (z1 - z0))[(share >= 0) & (share <= 1)]
        return (levels.min(), levels.max()) if len(levels) else (self._section.z_min, self._section.z_max)

    def straightened(self, points: Floats) -> Floats:
        """On the section at mid-length: a long plate keeps its depth below the top, a tall one its share of the web."""
        x, y, z = points.T
        if np.ptp(x) > np.ptp(z):
            inside = x.min() + np.ptp(x) * np.array([0.1, 0.9])
            first, last = (self._at(at)[1] for at in inside)
            below = first + (last - first) * (x - inside[0]) / np.ptp(inside) - z
        else:
            bottom, top = self._at((x.min() + x.max()) / 2)
            below = (top - z) * self._section.h / max(top - bottom, 1)
        return np.column_stack((x, y, self._section.z_max - below))


def _faces(view: ModelView, member: MemberView, start: Floats, axes: Floats) -> _Faces | None:
    record = member.record
    if (
        member.section is None
        or len({end for stretch in record.stretches for end in (stretch.first, stretch.last)}) < 2
    ):
        return None
    meshes = [mesh for step_id in record.parts or (record.step_id,) if (mesh := view.mesh(step_id))]
    edges = [mesh.vertices[mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)] for mesh in meshes]
    return _Faces((np.concatenate(edges) - start) @ axes.T, member.section) if edges else None


def plates_near(
    view: ModelView, members: Sequence[MemberView], *, least_mm: float = 0.0
) -> Iterator[tuple[MemberView, list[Box], float]]:
    """Each member with its plates and its length. Those that are part of a section, or are too small, are left out."""
    if not members:
        return
    built_in = {part for member in view.members for part in member.record.parts}
    ribs = [member.record.step_id for member in view.members if _may_be_a_rib(member)]
    ids = [plate.step_id for plate in view.parts("IfcPlate")] + ribs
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
            reach, levels = math.hypot(section.b, section.h), sorted((record.start[2], record.end[2]))
            axis = shapely.LineString([record.start[:2], record.end[:2]]).buffer(reach, quad_segs=2)
            near = np.sort(tree.query(axis, predicate="intersects"))
            near = near[large[near] & (low[near, 2] < levels[1] + reach) & (high[near, 2] > levels[0] - reach)]
            start, axes, length = axes_of(member)
            chosen = [meshes[i] for i in near.tolist()]
            faces = _faces(view, member, start, axes) if chosen else None
            yield member, [Box.of(i, (mesh.vertices - start) @ axes.T, mesh, faces) for i, mesh in chosen], length


def _may_be_a_rib(member: MemberView) -> bool:
    """Some programs export the flats of a girder as beams or members. One that has forces is a bar of its own."""
    flat = member.section is not None and member.section.shape is Shape.FLAT and not member.forces
    return member.record.predefined_type == "STIFFENING_RIB" or (flat and member.material.family is Family.STEEL)


def axes_of(member: MemberView) -> tuple[Floats, Floats, float]:
    """The start, the rows x, y and z of the upright section's axes, and the length."""
    record, turn = member.record, member.section.rotation if member.section else 0.0
    start, run = np.array(record.start), np.subtract(np.array(record.end), np.array(record.start))
    length = float(np.linalg.norm(run))
    x, z = run / length, np.array(record.z_axis)
    y, cos, sin = np.cross(z, x), math.cos(turn), math.sin(turn)
    return start, np.array([x, cos * y + sin * z, cos * z - sin * y]), length
