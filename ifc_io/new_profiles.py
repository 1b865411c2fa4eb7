"""A new profile definition that lies in an element's body as the old one does. mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import ifcopenshell
import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity
from shapely import Polygon
from shapely.geometry.polygon import orient

from .data.units import Units, read_units
from .geometry import outlines, transforms
from .geometry.messages import Unreadable
from .geometry.parametric import parametric_outline
from .geometry.profiles import Profiles
from .geometry.representations import bodies_of
from .geometry.transforms import Array
from .records import Vector

SAME_MM = 0.3
_PLATED = {"tw": "WebThickness", "tf": "FlangeThickness", "r": "FilletRadius"}
_CLASSES = {  # by shape: the class, and the attribute of each size
    "I": ("IfcIShapeProfileDef", {"h": "OverallDepth", "b": "OverallWidth", **_PLATED}),
    "tee": ("IfcTShapeProfileDef", {"h": "Depth", "b": "FlangeWidth", **_PLATED}),
    "channel": ("IfcUShapeProfileDef", {"h": "Depth", "b": "FlangeWidth", **_PLATED}),
    "angle": ("IfcLShapeProfileDef", {"h": "Depth", "b": "Width", "t": "Thickness", "r": "FilletRadius"}),
    "box": (
        "IfcRectangleHollowProfileDef",
        {"h": "YDim", "b": "XDim", "tw": "WallThickness", "r": "InnerFilletRadius", "r_out": "OuterFilletRadius"},
    ),
    "tube": ("IfcCircleHollowProfileDef", {"radius": "Radius", "t": "WallThickness"}),
    "round_bar": ("IfcCircleProfileDef", {"radius": "Radius"}),
    "flat": ("IfcRectangleProfileDef", {"h": "YDim", "b": "XDim"}),
}


@dataclass(frozen=True, eq=False)
class NewProfile:
    """Both outlines are in the same axes, so they also say which face stays in its place."""

    name: str
    old: Polygon
    new: Polygon
    shape: str  # as the key `section` names shapes and sizes
    sizes: Mapping[str, float]
    rotation: float = 0.0  # of those axes in the member's


@dataclass(frozen=True, eq=False)
class Seat:
    """The one solid of a body, and the matrix and shift that take an outline into the plane of its profile."""

    solid: Entity
    turn: Array
    shift: Array


def seat_of(element: Entity, old: Polygon, rotation: float, up: Vector, profiles: Profiles, mm: float) -> Seat | None:
    """None unless the body is one solid, swept from that outline. `up` is the world direction of its depth."""
    bodies = bodies_of(element)
    try:
        found = [each for body in bodies for shape in body for item in shape.Items for each in _solids(item, mm)]
        if len(found) != 1 or not (solid := found[0][0]).is_a("IfcSweptAreaSolid") or "Tapered" in solid.is_a():
            return None
        profile, in_plane = profiles.read(solid.SweptArea)
        world = _rotation(element.ObjectPlacement, mm) @ found[0][1][:3, :3] @ transforms.position(solid[1], mm)[:3, :3]
    except (Unreadable, AttributeError, TypeError):
        return None
    drawn = outlines.moved(profile.outline, in_plane[:2, :2], in_plane[:2, 3])
    laid = list(_layings(old, drawn, rotation, mirrors=(1, -1)))
    best = max(laid, key=lambda pair: round(float(world[:, :2] @ pair[0][:, 1] @ up), 3), default=None)
    return best and Seat(solid, *best)


def _solids(item: Entity, mm: float) -> Iterator[tuple[Entity, Array]]:
    if item.is_a("IfcMappedItem"):
        source = item.MappingSource
        matrix = transforms.transformation(item.MappingTarget, mm) @ transforms.position(source.MappingOrigin, mm)
        for inner in source.MappedRepresentation.Items:
            yield from ((solid, matrix @ own) for solid, own in _solids(inner, mm))
    elif item.is_a("IfcBooleanResult") and item.Operator == "DIFFERENCE":
        yield from _solids(item.FirstOperand, mm)
    else:
        yield item, np.eye(4)


def _rotation(placement: Entity | None, mm: float) -> Array:
    if placement is None or not placement.is_a("IfcLocalPlacement"):
        return np.eye(3)
    return _rotation(placement.PlacementRelTo, mm) @ transforms.position(placement.RelativePlacement, mm)[:3, :3]


def _layings(
    outline: Polygon, onto: outlines.Outline, rotation: float, *, mirrors: tuple[int, ...]
) -> Iterator[tuple[Array, Array]]:
    """The turns, with their shifts, that bring one outline onto the other. Circles differ by their chords."""
    here, there = (shapely.get_coordinates(each.centroid)[0] for each in (outline, onto))
    round_ = outline.convex_hull.area > 0.99 * math.pi * float(shapely.minimum_bounding_radius(outline)) ** 2
    slack = SAME_MM + 0.004 * float(shapely.minimum_bounding_radius(outline)) * round_
    if abs(outline.area - onto.area) > 0.01 * onto.area:
        return
    for mirror in mirrors:
        for angle in (
            own + quarter * math.pi / 2 for own in dict.fromkeys((0, rotation, -rotation)) for quarter in range(4)
        ):
            c, s = round(math.cos(angle), 12), round(math.sin(angle), 12)
            turn = np.array([[c * mirror, -s], [s * mirror, c]])
            moved = outlines.moved(outline, turn, there - turn @ here)
            if shapely.hausdorff_distance(moved.boundary, onto.boundary) <= slack:
                yield turn, there - turn @ here


def definition(file: ifcopenshell.file, profile: NewProfile, seat: Seat) -> Entity:
    """Parametric where a class of IFC has just that outline."""
    units = read_units(file)
    outline = outlines.moved(profile.new, seat.turn, seat.shift)
    assert isinstance(outline, Polygon)

    def point(xy: Array) -> Entity:
        return file.create_entity("IfcCartesianPoint", [round(float(mm), 4) / units.mm + 0.0 for mm in xy])

    kind, sizes = _parameters(profile, units)
    try:
        laid = next(_layings(parametric_outline(kind, sizes, units), outline, profile.rotation, mirrors=(1,)), None)
    except Unreadable:
        laid = None
    if laid:
        along = None if laid[0][0, 0] == 1 else file.create_entity("IfcDirection", (laid[0][:, 0] + 0.0).tolist())
        position = file.create_entity("IfcAxis2Placement2D", point(laid[1]), along)
        return file.create_entity(kind, "AREA", profile.name, position, **sizes)
    outline = orient(outline)
    rings = [list(map(point, shapely.get_coordinates(ring)[:-1])) for ring in shapely.get_rings(outline)]
    outer, *holes = (file.create_entity("IfcPolyline", [*points, points[0]]) for points in rings)
    if holes:
        return file.create_entity("IfcArbitraryProfileDefWithVoids", "AREA", profile.name, outer, holes)
    return file.create_entity("IfcArbitraryClosedProfileDef", "AREA", profile.name, outer)


def _parameters(profile: NewProfile, units: Units) -> tuple[str, dict[str, float]]:
    (kind, attributes), given = _CLASSES[profile.shape], profile.sizes
    sizes = {**given, "radius": given.get("d", 0) / 2, "r_out": given.get("r") and given["r"] + given.get("tw", 0)}
    return kind, {attribute: size / units.mm for name, attribute in attributes.items() if (size := sizes.get(name))}
