"""Representation items as solids."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from ifcopenshell import entity_instance
from shapely import Polygon

from ..data.access import bare
from ..data.units import Units
from ..records import Mesh
from ..step.schemas import class_of
from . import kernel, outlines, transforms
from .curves import read_curve
from .messages import Unreadable
from .profiles import Profile
from .solids import HalfSpace, Polyhedron, Solid, Sweep
from .swept_items import Sweeps
from .transforms import Array, Triple

Face = list[Sequence[Triple]]  # its loops

_FAR = 1e6  # mm: how far the bound of a half-space reaches
_NOT_SOLID = (
    "IfcCurve", "IfcSurface", "IfcGeometricSet", "IfcPoint", "IfcBoundingBox", "IfcTextLiteral", "IfcStyledItem",
)  # fmt: skip


class Items:
    def __init__(self, units: Units, sweeps: Sweeps) -> None:
        self._units = units
        self._sweeps = sweeps

    def solids(self, items: Sequence[entity_instance]) -> list[Solid]:
        solids = [solid for item in items for solid in self._read(item)]
        return _with_sheets_joined(solids) if len(solids) > 1 else solids

    def mapping(self, item: entity_instance) -> tuple[Sequence[entity_instance], Array]:
        """The items that an IfcMappedItem stands for, and the matrix that places them."""
        source, mm = item[0], self._units.mm
        return source[1][3], transforms.transformation(item[1], mm) @ transforms.position(source[0], mm)

    def _read(self, item: entity_instance) -> list[Solid]:
        kind = class_of(item)
        if kind in self._sweeps.readers:
            return [Solid(self._sweeps.readers[kind](item))]
        if kind == "IFCMAPPEDITEM":
            items, matrix = self.mapping(item)
            return [solid.moved(matrix) for solid in self.solids(items)]
        if kind == "IFCCSGSOLID":
            return self._read(item.TreeRootExpression)
        if item.is_a("IfcBooleanResult"):
            return self._boolean(item)
        if any(item.is_a(name) for name in _NOT_SOLID):
            return []
        return [Solid(self._polyhedron(item) or Polyhedron.of_mesh(kernel.mesh_of(item)))]

    def _boolean(self, item: entity_instance) -> list[Solid]:
        steps = {}  # a member with hundreds of holes is a chain too long to recurse along
        while item.is_a("IfcBooleanResult"):
            if item.id() in steps:
                raise Unreadable(item.is_a())
            steps[item.id()] = (item[0], item[2])
            item = item[1]
        solids = self._read(item)
        for operator, operand in reversed(steps.values()):
            if operator == "UNION":
                solids += self._read(operand)
                continue
            cuts = [self._half_space(operand)] if operand.is_a("IfcHalfSpaceSolid") else self._read(operand)
            solids = [solid.less(cuts if operator == "DIFFERENCE" else [solid.less(cuts)]) for solid in solids]
        return solids

    def _half_space(self, item: entity_instance) -> HalfSpace | Solid:
        if not item.BaseSurface.is_a("IfcPlane"):
            raise Unreadable(item.BaseSurface.is_a())
        surface = transforms.position(item.BaseSurface.Position, self._units.mm)
        plane = np.append(surface[:3, 2], -surface[:3, 2] @ surface[:3, 3]) * (-1.0 if item.AgreementFlag else 1.0)
        if not item.is_a("IfcPolygonalBoundedHalfSpace"):
            return HalfSpace(plane)
        boundary = outlines.tidy(Polygon(read_curve(item.PolygonalBoundary, self._units).points[:, :2]))
        ends = np.array([transforms.frame(transforms.X, transforms.Y, transforms.UP, (0, 0, z)) for z in (-_FAR, _FAR)])
        bound = Sweep(
            (Profile("", boundary, "outline"),) * 2, transforms.position(item.Position, self._units.mm) @ ends
        )
        return Solid(bound, (HalfSpace(-plane),))

    def _polyhedron(self, item: entity_instance) -> Polyhedron | None:
        """None unless the item is made of plane faces with straight edges."""
        if item.is_a("IfcTriangulatedFaceSet"):
            triangles = np.array(_argument(item, "CoordIndex"), dtype=np.int32) - 1
            return Polyhedron.of_mesh(Mesh(_indexed_points(item) * self._units.mm, triangles))
        if item.is_a("IfcPolygonalFaceSet"):
            faces = _indexed_faces(item)
        elif item.is_a("IfcManifoldSolidBrep"):
            faces = _shell_faces((item.Outer, *getattr(item, "Voids", ())))
        elif item.is_a("IfcFaceBasedSurfaceModel") or item.is_a("IfcShellBasedSurfaceModel"):
            faces = _shell_faces(item[0])
        else:
            return None
        if not faces:
            return None
        loops = [loop for face in faces for loop in face]
        corners = np.array([corner for loop in loops for corner in loop], dtype=float) * self._units.mm
        return Polyhedron.of_loops(corners, list(map(len, loops)), [i for i, face in enumerate(faces) for _ in face])


def _with_sheets_joined(solids: list[Solid]) -> list[Solid]:
    """Some exporters give each face or colour an item. The inside of a tube, taken alone, would fill it."""
    sheets = {s: s.base for s in solids if isinstance(s.base, Polyhedron) and not s.cuts and not s.base.is_closed}
    if len(sheets) < 2:
        return solids
    return [*(solid for solid in solids if solid not in sheets), Solid(Polyhedron.of_sheets(list(sheets.values())))]


def _argument(entity: entity_instance, name: str) -> Any:
    """An attribute holding a long list of numbers, each of which the usual way would inspect. None if there is none."""
    raw = bare(entity)
    return raw.get_argument(raw.get_argument_index(name)) if name in raw.get_attribute_names() else None


def _indexed_points(item: entity_instance) -> Array:
    points = np.array(_argument(item.Coordinates, "CoordList"), dtype=float)
    chosen = _argument(item, "PnIndex")
    return points[np.array(chosen) - 1] if chosen and isinstance(chosen[0], int) else points


def _indexed_faces(item: entity_instance) -> list[Face]:
    points = _indexed_points(item).tolist()
    faces = []
    for face in _argument(item, "Faces"):
        voids = face.get_argument(1) if face.is_a() == "IfcIndexedPolygonalFaceWithVoids" else ()
        faces.append([[points[i - 1] for i in loop] for loop in (face.get_argument(0), *voids)])
    return faces


def _shell_faces(shells: Sequence[entity_instance]) -> list[Face] | None:
    faces = []
    for face in (face for shell in shells for face in bare(shell).get_argument(0)):
        loops = []
        for bound in face.get_argument(0):
            if (loop := bound.get_argument(0)).is_a() != "IfcPolyLoop":
                return None
            points = [point.get_argument(0) for point in loop.get_argument(0)]
            loops.append(points if bound.get_argument(1) else points[::-1])
        faces.append(loops)
    return faces
