"""Members given by an axis and a profile: analytical ones, and physical ones with no body."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from ifcopenshell import entity_instance

from ...common.text import Note
from ..data.materials import Materials
from ..data.relations import Relations
from ..geometry import messages, outlines, transforms
from ..geometry.assigned import AssignedProfiles
from ..geometry.bars import BarGeometry
from ..geometry.bodies import Bodies
from ..geometry.curves import Curve, nearest_parameter, read_curve, without_repeats
from ..geometry.solids import Solid, Sweep
from ..geometry.transforms import Array, Triple
from ..records import MemberRecord

ANALYTICAL = "IfcStructuralCurveMember"


class AxisMembers:
    """Like `Bodies`, may raise on faulty geometry."""

    def __init__(self, bodies: Bodies, relations: Relations, materials: Materials) -> None:
        self._bodies = bodies
        self._relations = relations
        self._assigned = AssignedProfiles(bodies.profiles, relations, materials)

    def bar(self, member: entity_instance) -> BarGeometry | Note:
        sweep = self.sweep(member)
        analytical = member.is_a(ANALYTICAL)
        if sweep is None:
            return messages.NO_PROFILE if analytical and self.line(member) is not None else messages.NO_BODY
        bar = self._bodies.member_state([Solid(sweep)])
        if isinstance(bar, Note):
            return bar
        if not analytical:
            return bar.noting(messages.FROM_AXIS)
        return bar if self._stated_depth(member, bar.x) is not None else bar.noting(messages.NO_ORIENTATION)

    def line(self, member: entity_instance) -> Array | None:
        """The points of the axis, in the world."""
        if not member.is_a(ANALYTICAL):
            return self._bodies.axis(member)
        shapes = member.Representation.Representations if member.Representation else ()
        edge = next((item for shape in shapes for item in shape.Items if item.is_a("IfcEdge")), None)
        if edge is None:
            return None
        return transforms.apply(self._bodies.placements.world(member.ObjectPlacement), self._edge(edge))

    def node(self, connection: entity_instance) -> Array | None:
        """The place of a point connection in the world, with the axes of its support."""
        shapes = connection.Representation.Representations if connection.Representation else ()
        vertex = next((item for shape in shapes for item in shape.Items if item.is_a("IfcVertexPoint")), None)
        if vertex is None:
            return None
        mm, placed = self._bodies.units.mm, self._bodies.placements.world(connection.ObjectPlacement)
        local = transforms.position(getattr(connection, "ConditionCoordinateSystem", None), mm).copy()
        local[:3, 3] = transforms.point(vertex.VertexGeometry, mm)
        return placed @ local

    def depth(self, member: entity_instance, x: Triple) -> Triple:
        """The member's z where its axis runs along `x`."""
        stated = self._stated_depth(member, x)
        return transforms.square_to(x, transforms.UP if stated is None else stated, transforms.UP)

    def lie(self, member: entity_instance, physical: MemberRecord) -> tuple[float, float, float, float]:
        """The numbers of a `AnalyticalMember`. One that states no z has that of the physical member."""
        points = self.line(member)
        if points is None:
            raise messages.Unreadable(member.is_a())
        axis = np.array(physical.path or (physical.start, physical.end))
        if physical.path:
            start, end = (
                nearest_parameter(Curve(axis, transforms.distances(axis)), point) for point in points[[0, -1]]
            )
        else:
            start, end = ((points[[0, -1]] - axis[0]) @ transforms.unit(axis[-1] - axis[0])).tolist()
        x = transforms.unit((points[-1] - points[0]) * (-1 if end < start else 1))
        z, stated = (
            transforms.square_to(x, physical.z_axis),
            self._stated_depth(member, transforms.unit(points[-1] - points[0])),
        )
        own_z = z if stated is None else transforms.square_to(x, stated, z)
        turn = math.atan2(transforms.dot(transforms.cross(own_z, z), x), transforms.dot(own_z, z))
        return float(transforms.distances(points)[-1]), start, end, round(turn, 9)

    def sweep(self, member: entity_instance) -> Sweep | None:
        points, (ends, cardinal_point) = self.line(member), self._assigned.of(member)
        if points is None or not ends:
            return None
        first, last = ends[0], ends[-1]
        # An analytical axis is the line that the forces refer to.
        anchor = _anchor(first.outline, 10 if member.is_a(ANALYTICAL) else cardinal_point)
        shift = transforms.frame(transforms.X, transforms.Y, transforms.UP, (-anchor[0], -anchor[1], 0.0))
        headings = transforms.tangents(points)
        stations = [
            transforms.section_frame(p, along=x, depth=self.depth(member, x))
            for p, x in zip(points, headings, strict=True)
        ]
        along = transforms.distances(points)
        blends = (outlines.blended(first.outline, last.outline, share) for share in along[1:-1] / along[-1])
        profiles = (
            first,
            *(first if blend is first.outline else replace(first, outline=blend) for blend in blends),
            last,
        )
        return Sweep(profiles, np.array(stations) @ shift)

    def _edge(self, edge: entity_instance) -> Array:
        if edge.is_a("IfcOrientedEdge"):
            return self._edge(edge.EdgeElement)[:: 1 if edge.Orientation else -1]
        units = self._bodies.units
        vertices = [vertex.VertexGeometry for vertex in (edge.EdgeStart, edge.EdgeEnd)]
        ends = [transforms.point(vertex, units.mm) for vertex in vertices if vertex.is_a("IfcCartesianPoint")]
        curve = edge.EdgeGeometry if edge.is_a("IfcEdgeCurve") else None
        if curve is None or curve.is_a("IfcLine"):
            return np.array([ends[0], ends[1]])
        points = without_repeats(read_curve(curve, units).points)[:: 1 if edge.SameSense else -1]
        if len(ends) < 2:
            return points
        if curve.is_a("IfcConic"):
            points = np.vstack((points[:-1], points))
        nearness = [np.linalg.norm(points - end, axis=1).round(3) for end in ends]
        first = int(np.argmin(nearness[0]))
        last = first + int(np.argmin(nearness[1][first:]))
        return np.vstack((ends[0], points[first + 1 : last], ends[1]))

    def _stated_depth(self, member: entity_instance, x: Triple) -> Triple | None:
        axes = self._bodies.placements.world(member.ObjectPlacement)[:3, :3]
        if not member.is_a(ANALYTICAL):
            return axes[:, 1] if abs(transforms.dot(axes[:, 2], x)) > 0.7 else axes[:, 2]
        relation = self._relations.profile_relations.get(member.id())
        given = getattr(member, "Axis", None) or (relation and relation.ProfileOrientation)
        if given is None:
            return None
        if given.is_a("IfcDirection"):
            return axes @ transforms.direction(given, transforms.UP)
        angle = given.wrappedValue * self._bodies.units.radians
        z = transforms.square_to(x, transforms.UP)
        return np.multiply(z, math.cos(angle)) + np.multiply(transforms.cross(x, z), math.sin(angle))


def _anchor(outline: outlines.Outline, cardinal_point: int | None) -> Sequence[float]:
    """The point of the profile that lies on the axis. The shear centre is taken for the centroid."""
    if not cardinal_point:
        return 0.0, 0.0
    right, bottom, left, top = outline.bounds  # the profile's X points to the left of the member
    if cardinal_point <= 9:
        row, column = divmod(cardinal_point - 1, 3)
        return left + (right - left) * column / 2, bottom + (top - bottom) * row / 2
    x, y = outlines.centroid(outline)
    return {1: (x, bottom), 2: (left, y), 3: (right, y), 4: (x, top)}.get(cardinal_point % 5, (x, y))


def physical_by_position(
    lines: dict[int, Array], members: Sequence[MemberRecord]
) -> Iterator[tuple[int, MemberRecord]]:
    """For each analytical axis that runs inside a straight member, the member that it is nearest to."""
    bars = [member for member in members if member.stretches and not member.path and member.part_of is None]
    if not lines or not bars:
        return
    ends = np.array([(bar.start, bar.end) for bar in bars])
    reaches = np.array([outlines.size(bar.stretches[0].first.outline) for bar in bars])
    low, high = ends.min(axis=1) - reaches[:, None], ends.max(axis=1) + reaches[:, None]
    tree = shapely.STRtree(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    for step_id, line in lines.items():
        middle, heading = (line[0] + line[-1]) / 2, line[-1] - line[0]
        fits = []
        for i in tree.query(shapely.Point(middle[:2])):
            x = np.array(transforms.unit(ends[i, 1] - ends[i, 0]))
            along, length = (line[[0, -1]] - ends[i, 0]) @ x, bars[i].length_mm or 0.0
            offset = float(np.linalg.norm(middle - ends[i, 0] - along.mean() * x))
            inside = min(along.max(), length) - max(along.min(), 0.0)
            span = float(np.linalg.norm(heading))
            if abs(heading @ x) > 0.999 * span and offset < 0.75 * reaches[i] and inside > 0.7 * span:
                fits.append((offset, i))
        if fits:
            yield step_id, bars[min(fits)[1]]
