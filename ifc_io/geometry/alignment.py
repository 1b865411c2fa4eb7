"""Alignments as curves whose parameter is the distance along them, and positions given by such a distance.

The IFC4X1 and IFC4X2 entities are read by argument position, since they may be stand-ins.
"""

from __future__ import annotations

import math
from typing import Any

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ..data.units import Units
from ..step.schemas import class_of, unpack
from . import transforms
from .curves import Curve, is_alignment, read_curve, without_repeats
from .transforms import Array

_SEGMENTS = ("IFCLINESEGMENT2D", "IFCCIRCULARARCSEGMENT2D", "IFCTRANSITIONCURVESEGMENT2D")
_STEP = 1000.0  # mm between points


class Alignments:
    def __init__(self, file: ifcopenshell.file, units: Units) -> None:
        self._file = file
        self._units = units
        self._curves: dict[int, Curve] = {}

    def is_one(self, curve: entity_instance) -> bool:
        return class_of(curve) in (*_SEGMENTS, "IFCALIGNMENTCURVE", "IFCOFFSETCURVEBYDISTANCES") or is_alignment(curve)

    def is_segment(self, curve: entity_instance) -> bool:
        return class_of(curve) in _SEGMENTS

    def curve(self, curve: entity_instance) -> Curve:
        """Any curve, by distance; an alignment is measured in plan."""
        if curve.id() not in self._curves:
            self._curves[curve.id()] = self._read(curve)
        return self._curves[curve.id()]

    def station(self, position: entity_instance) -> Array:
        """The distance along, and the offsets to the left, upward and forward."""
        if position.is_a() == "IfcAxis2PlacementLinear":
            position = position.Location
        values = [getattr(value, "wrappedValue", value) or 0.0 for value in self._arguments(position)[:4]]
        return np.array(values, dtype=float) * self._units.mm

    def placement(self, placement: entity_instance) -> tuple[entity_instance | None, Array]:
        """Of an IfcLinearPlacement: the placement that it is relative to, and its own matrix."""
        arguments = self._arguments(placement)
        given = {class_of(argument): argument for argument in arguments if isinstance(argument, entity_instance)}
        parent = given.get("IFCLOCALPLACEMENT")
        linear = given.get("IFCAXIS2PLACEMENTLINEAR")
        if "IFCAXIS2PLACEMENT3D" in given:
            return parent, transforms.position(given["IFCAXIS2PLACEMENT3D"], self._units.mm)
        curve = linear.Location.BasisCurve if linear else arguments[-4]
        section = section_frames(self.curve(curve), self.station(linear or given["IFCDISTANCEEXPRESSION"])[None])[0]
        x, z = section[:3, 2], section[:3, 1]
        if linear:
            z = transforms.direction(linear.Axis, transforms.UP)
            x = transforms.square_to(z, transforms.direction(linear.RefDirection, transforms.unit(x)))
        elif "IFCORIENTATIONEXPRESSION" in given:
            y, z = (
                transforms.direction(axis, transforms.UP) for axis in self._arguments(given["IFCORIENTATIONEXPRESSION"])
            )
            x = transforms.unit(transforms.cross(y, z))
        return parent, transforms.frame(x, transforms.cross(z, x), z, section[:3, 3])

    def _arguments(self, entity: entity_instance) -> list[Any]:
        return unpack(self._file, entity)

    def _read(self, curve: entity_instance) -> Curve:
        kind = class_of(curve)
        if kind == "IFCOFFSETCURVEBYDISTANCES":
            basis = self.curve(curve[0])
            offsets = np.array([self.station(offset) for offset in curve[1]])
            along = np.union1d(basis.parameters, offsets[:, 0])
            stations = np.column_stack((along, transforms.interpolated(along, offsets[:, 0], offsets[:, 1:])))
            return Curve(section_frames(basis, stations)[:, :3, 3], along, self._units.mm)
        vertical = None
        if kind in _SEGMENTS:
            points = self._segment(curve)
        elif kind == "IFCALIGNMENTCURVE":
            horizontal, vertical = self._arguments(curve)[:2]
            segments = (self._arguments(segment)[3] for segment in self._arguments(horizontal)[1])
            points = np.concatenate([self._segment(segment)[bool(i) :] for i, segment in enumerate(segments)])
        else:
            points = without_repeats(read_curve(curve, self._units).points)
        along = transforms.distances(points[:, :2] if self.is_one(curve) else points)
        if vertical is not None:
            points[:, 2] = self._heights(vertical, along)
        return Curve(points, along, self._units.mm)

    def _segment(self, segment: entity_instance) -> Array:
        """A line, an arc, or a transition, whose curvature is taken to change linearly."""
        start, heading, length, *rest = self._arguments(segment)
        mm = self._units.mm
        radii = [(rest[0], rest[2]), (rest[1], rest[3])] if len(rest) > 2 else [rest or (None, True)] * 2
        first, last = ((1 if anticlockwise else -1) / (r * mm) if r else 0.0 for r, anticlockwise in radii)
        count = min(max(math.ceil(length * mm / _STEP), 16), 100_000)
        step = length * mm / count
        middles = (np.arange(count) + 0.5) * step
        angles = heading * self._units.radians + first * middles + (last - first) * middles**2 / (2 * length * mm)
        steps = step * np.column_stack((np.cos(angles), np.sin(angles), np.zeros(count)))
        return np.cumsum(np.vstack((transforms.point(start, mm), steps)), axis=0)

    def _heights(self, vertical: entity_instance, along: Array) -> Array:
        heights = np.zeros(len(along))
        for i, segment in enumerate(self._arguments(vertical)[0]):
            start, _, height, gradient, *curved = self._arguments(segment)[3:]
            run = along / self._units.mm - start
            bend = (-1 if curved[1] else 1) / (2 * curved[0]) if curved else 0.0
            heights = np.where((run >= 0) | (i == 0), height + gradient * run + bend * run**2, heights)
        return heights * self._units.mm


def section_frames(curve: Curve, stations: Array, *, plumb: bool = False) -> Array:
    """At each station, the frame with X to the left, Y upward (vertical if `plumb`) and Z forward."""
    along = stations[:, 0]
    headings = transforms.interpolated(along, curve.parameters, transforms.tangents(curve.points))
    beyond = along - np.clip(along, curve.parameters[0], curve.parameters[-1])
    points = transforms.interpolated(along, curve.parameters, curve.points) + beyond[:, None] * headings
    found = []
    for point, heading, (_, left, up, forward) in zip(points, headings, stations, strict=True):
        matrix = transforms.section_frame(point, along=heading * (1, 1, 0) if plumb else heading, depth=transforms.UP)
        matrix[:, 3] = matrix @ (left, up, forward, 1.0)
        found.append(matrix)
    return np.array(found)
