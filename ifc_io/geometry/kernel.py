"""The geometry kernel of IfcOpenShell: slow, and so the last resort."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from ifcopenshell import entity_instance

from ..records import Mesh
from ..step.schemas import is_stand_in
from . import kernel_process
from .messages import Unreadable
from .transforms import Array

_HEADER = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
_RISKY = ("IfcAdvancedFace", "IfcFaceSurface")


def mesh_of(entity: entity_instance, representation: entity_instance | None = None) -> Mesh:
    """Of an item, or of an element less its openings, in its own coordinates."""
    parts = _parts(entity, representation)
    apart = kernel_process.worker(os.getpid())
    if representation is None and any(part.is_a() in _RISKY for part in parts) and apart.available():
        points, triangles = apart.mesh(_as_model(entity, parts), entity.id()) or ((), ())
    else:
        shape = _shape(entity, representation)
        points, triangles = shape.verts, shape.faces
    if not len(triangles):
        raise Unreadable(entity.is_a())
    return Mesh(_vertices(points), np.array(triangles, dtype=np.int32).reshape(-1, 3))


def curve_points(curve: entity_instance) -> Array:
    _parts(curve, None)
    shape = _shape(curve, None)
    edges = np.array(shape.edges, dtype=int).reshape(-1, 2)
    if not len(edges):
        raise Unreadable(curve.is_a())
    return _vertices(shape.verts)[edges.ravel()]


def _vertices(coordinates: Sequence[float]) -> Array:
    return np.array(coordinates, dtype=float).reshape(-1, 3) * 1000


def _parts(entity: entity_instance, representation: entity_instance | None) -> list[entity_instance]:
    """The kernel takes whatever it is given for the class that it expects, and would crash on a stand-in."""
    roots = [entity] if representation is None else [representation, entity.ObjectPlacement]
    parts = [part for root in roots if root for part in entity.file.traverse(root)]
    risky = representation is not None and any(part.is_a() in _RISKY for part in parts)
    if risky or any(map(is_stand_in, parts)):
        raise Unreadable(entity.is_a())
    return parts


def _as_model(item: entity_instance, parts: list[entity_instance]) -> str:
    """The text of a model that holds the item, with the project's units and precision."""
    file = item.file
    parts = [*parts, *(part for project in file.by_type("IfcProject")[:1] for part in file.traverse(project))]
    data = "\n".join({part.id(): f"{part.to_string()};" for part in parts if part.id()}.values())
    return f"{_HEADER}FILE_SCHEMA(('{file.schema_identifier}'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"


def _shape(entity: entity_instance, representation: entity_instance | None) -> Any:
    geom, settings = _kernel()
    try:
        shape = geom.create_shape(settings, entity, representation)
    except RuntimeError:
        raise Unreadable(entity.is_a()) from None
    return shape if representation is None else _Owned(shape)


class _Owned:
    """The arrays of an element's shape, copied while the shape that owns them is alive."""

    def __init__(self, shape: Any) -> None:
        self.verts, self.faces = shape.geometry.verts, shape.geometry.faces


@cache
def _kernel() -> tuple[Any, Any]:
    from ifcopenshell import geom

    return geom, kernel_process.settings()
