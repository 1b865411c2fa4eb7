# pyright: reportMissingImports=false
"""Members that are drawn in FreeCAD itself, as Arch and BIM objects, turned into IFC elements for a check."""

from __future__ import annotations

import uuid
from collections.abc import Hashable, Iterator
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.util.unit
import Part

from ...common.names import some
from ...common.text import Note, info

_TAKEN_IN = ("Base", "Shapes", "Links", "Additions")  # links to what an object is made from
_CUTTING = ("Tool", "Subtractions")  # links to what may be a member too, if it is shown
_COPIED = ("LinkedObject", "Base", "Source", "Objects", "Shapes", "Links")  # links to what gives it its IFC type
_DEFLECTION_MM = 0.05
_ROOM = 10_000_000  # step ids left free for the edits of the host's own file
_NO_TYPE = info(
    "plugin.no_ifc_type",
    "These solids have no IFC type, and were neither checked nor weighed: {names}. Make BIM structures of them.",
    "У этих тел нет типа IFC, они не проверены и не взвешены: {names}. Преобразуйте их в конструкции BIM.",
)


def empty_file() -> ifcopenshell.file:
    file = ifcopenshell.file(schema="IFC4")
    units = file.createIfcUnitAssignment([file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE")])
    file.createIfcProject(_global_id("project"), Name="FreeCAD", UnitsInContext=units)
    return file


class Drawn:
    """Those of one document. `pictures` are the properties of objects that stand for IFC elements already."""

    def __init__(self, document: Any, pictures: tuple[str, ...]) -> None:
        self._document, self._pictures = document, pictures
        self._as_checked: dict[str, Hashable] = {}
        self.names: dict[int, str] = {}  # of the object, by the step id that its solid had in the last check

    def exist(self) -> bool:
        return any(source for _, source in self._solids())

    def pairs(self) -> list[tuple[int, Any]]:
        found = ((step_id, self._document.getObject(name)) for step_id, name in self.names.items())
        return [(step_id, obj) for step_id, obj in found if obj is not None]

    def notes(self) -> tuple[Note, ...]:
        plain = [obj.Label for obj, source in self._solids() if source is None and obj.Visibility]
        return (_NO_TYPE.format(names=some(plain)),) if plain else ()

    def changed(self) -> list[str]:
        """The labels of those that were edited, added or deleted since `added_to`."""
        now, before = self._state(), self._as_checked
        return sorted(label for label in now.keys() | before.keys() if now.get(label) != before.get(label))

    def added_to(self, file: ifcopenshell.file) -> ifcopenshell.file:
        """A copy of the file with an element for each solid; the file itself if there is none."""
        self._as_checked, self.names = self._state(), {}
        if not self._as_checked:
            return file
        whole = ifcopenshell.file.from_string(file.to_string())
        origin = whole.create_entity("IfcCartesianPoint", (0.0, 0.0, 0.0), id=max(e.id() for e in whole) + _ROOM)
        axes = whole.createIfcAxis2Placement3D(origin)
        context = whole.createIfcGeometricRepresentationContext("Body", "Model", 3, 1e-5, axes)
        per_mm = 1e-3 / ifcopenshell.util.unit.calculate_unit_scale(whole)
        materials: dict[str, list[Any]] = {}
        for obj, source in self._solids():
            solids = _shape(obj).Solids if source else []
            for number, solid in enumerate(solids, start=1):
                body = whole.createIfcShapeRepresentation(context, "Body", "Brep", [_brep(whole, solid, per_mm)])
                element = whole.create_entity(
                    _class_of(source) if _is_element(_class_of(source), whole.schema) else "IfcBuildingElementProxy",
                    GlobalId=_global_id(f"{obj.Name} {number}"),
                    Name=obj.Label if len(solids) == 1 else f"{obj.Label} {number}",
                    Tag=getattr(obj, "Tag", "") or None,
                    ObjectPlacement=whole.createIfcLocalPlacement(None, axes),
                    Representation=whole.createIfcProductDefinitionShape(None, None, [body]),
                )
                self.names[element.id()] = obj.Name
                materials.setdefault(_material(obj), []).append(element)
        for name, elements in materials.items():
            if name:
                related = {"RelatedObjects": elements, "RelatingMaterial": whole.createIfcMaterial(name)}
                whole.createIfcRelAssociatesMaterial(_global_id(f"material {name}"), **related)
        return whole

    def _solids(self) -> Iterator[tuple[Any, Any]]:
        """Each finished object with a solid, and the one that gives it an IFC type, if any does."""
        for obj in self._document.Objects:
            if any(hasattr(obj, key) for key in self._pictures) or not hasattr(obj, "Shape"):
                continue
            if obj.hasExtension("App::GroupExtension") and not hasattr(obj, "Tip"):
                continue
            if any(_is_used_up(obj, user) for user in obj.InList):
                continue
            source = next(_sources(obj), None)
            if (source is None or _is_element(_class_of(source))) and Part.getShape(obj).Solids:
                yield obj, source

    def _state(self) -> dict[str, Hashable]:
        state: dict[str, tuple[Hashable, ...]] = {}
        for obj, source in self._solids():
            if source:
                facts = (extent(_shape(obj)), _class_of(source), _material(obj))
                state[obj.Label] = (*state.get(obj.Label, ()), *facts, getattr(obj, "Tag", ""))
        return dict(state)


def extent(shape: Any) -> tuple[float, ...]:
    """Numbers that change with a shape's size and place, in mm: a root of its volume and area, and its corners."""
    corners = [vertex.Point for vertex in shape.Vertexes]
    moments = [sum(p[i] * p[j] for p in corners) / len(corners) for i in range(3) for j in range(i)] if corners else []
    bounds = [pick((p[i] for p in corners), default=0.0) for i in range(3) for pick in (min, max)]
    return (abs(shape.Volume) ** 0.5, shape.Area**0.5, *bounds, *(abs(moment) ** 0.5 for moment in moments))


def _linked(obj: Any, keys: tuple[str, ...]) -> list[Any]:
    values = (getattr(obj, key) for key in keys if key in obj.PropertiesList)
    items = (item for value in values for item in (value if isinstance(value, list | tuple) else [value]))
    return [item for item in items if hasattr(item, "PropertiesList")]


def _is_used_up(obj: Any, user: Any) -> bool:
    """A drawing of a member has it as its base too, but is no solid."""
    if getattr(user, "Tip", None):  # a PartDesign body
        return True
    links = _TAKEN_IN if obj.Visibility else _TAKEN_IN + _CUTTING
    return obj in _linked(user, links) and bool(Part.getShape(user).Solids)


def _sources(obj: Any) -> Iterator[Any]:
    """An array, link, mirror or cut of a structure is a structure."""
    if "IfcType" in obj.PropertiesList:
        yield obj
    else:
        yield from (source for linked in _linked(obj, _COPIED) for source in _sources(linked))


def _class_of(source: Any) -> str:
    name = source.IfcType.replace(" ", "")
    return "IfcBuildingElementProxy" if name == "Undefined" else f"Ifc{name}"


def _is_element(name: str, schema: str = "IFC4") -> bool:
    try:
        element: Any = ifcopenshell.create_entity(name, schema)
    except RuntimeError:
        return False
    return element.is_a("IfcElement") and not element.is_a("IfcFeatureElement")


def _material(obj: Any) -> str:
    """Blank for a union of structures of several materials."""
    names = set(map(_own_material, _sources(obj)))
    return names.pop() if len(names) == 1 else ""


def _own_material(obj: Any) -> str:
    if material := getattr(obj, "Material", None) or getattr(getattr(obj, "CloneOf", None), "Material", None):
        return getattr(material, "Label", "")
    name = getattr(getattr(obj, "ShapeMaterial", None), "Name", "")
    return "" if name == "Default" else name


def _shape(obj: Any) -> Any:
    """In world axes, also inside a moved container."""
    shape = Part.getShape(obj).copy()
    if container := obj.getParentGeoFeatureGroup():
        shape.Placement = container.getGlobalPlacement().multiply(shape.Placement)
    return shape


def _brep(file: ifcopenshell.file, solid: Any, per_mm: float) -> Any:
    """Faceted, which every schema has."""
    corners, triangles = solid.tessellate(_DEFLECTION_MM)
    points = [file.createIfcCartesianPoint([per_mm * value for value in corner]) for corner in corners]
    loops = (file.createIfcPolyLoop([points[index] for index in triangle]) for triangle in triangles)
    faces = [file.createIfcFace([file.createIfcFaceOuterBound(loop, True)]) for loop in loops]
    return file.createIfcFacetedBrep(file.createIfcClosedShell(faces))


def _global_id(key: str) -> str:
    """The same at each check, for rules and BCF topics."""
    return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"freecad {key}").hex)
