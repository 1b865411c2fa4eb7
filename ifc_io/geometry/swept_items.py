"""Swept representation items as profiles at stations."""

from __future__ import annotations

import math
from dataclasses import replace

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ...common.polygons import ARC_STEP
from ..data.access import bare
from ..data.units import Units
from ..step.schemas import unpack
from . import outlines, transforms
from .alignment import Alignments, section_frames
from .curves import read_curve, without_repeats
from .parametric import disc
from .profiles import Profile, Profiles
from .solids import Sweep
from .transforms import Array


class Sweeps:
    def __init__(self, file: ifcopenshell.file, units: Units, profiles: Profiles, alignments: Alignments) -> None:
        self._file = file
        self._units = units
        self._profiles = profiles
        self._alignments = alignments
        self.readers = {
            "IFCEXTRUDEDAREASOLID": self._extruded,
            "IFCEXTRUDEDAREASOLIDTAPERED": self._tapered,
            "IFCRIGHTCIRCULARCYLINDER": self._cylinder,
            "IFCREVOLVEDAREASOLID": self._revolved,
            "IFCREVOLVEDAREASOLIDTAPERED": self._revolved,
            "IFCFIXEDREFERENCESWEPTAREASOLID": self._along_curve,
            "IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID": self._along_curve,
            "IFCSURFACECURVESWEPTAREASOLID": self._along_curve,
            "IFCSWEPTDISKSOLID": self._disc,
            "IFCSWEPTDISKSOLIDPOLYGONAL": self._disc,
            "IFCSECTIONEDSOLIDHORIZONTAL": self._sectioned,
            "IFCSECTIONEDSPINE": self._spine,
        }

    def _extruded(self, item: entity_instance) -> Sweep:
        argument = bare(item).get_argument
        profile, in_plane = self._profiles.read(item[0])
        position = transforms.position(argument(1), self._units.mm)
        both = np.empty((2, 4, 4))
        both[:] = position if in_plane is transforms.IDENTITY else position @ in_plane
        direction, depth = transforms.direction(argument(2), transforms.UP), argument(3) * self._units.mm
        if abs(direction[2]) < 1e-9 and depth <= 80:  # Constructivity extrudes its plates within their own plane
            direction = transforms.UP
        both[1, :, 3] += position @ (*direction, 0.0) * depth
        return Sweep((profile, profile), both, extruded=True)

    def _tapered(self, item: entity_instance) -> Sweep:
        prism = self._extruded(item)
        (first, in_plane), (last, last_in_plane) = (self._profiles.read(item[i]) for i in (0, 4))
        return replace(prism, profiles=(first, _seen_from(in_plane, last, last_in_plane)))

    def _cylinder(self, item: entity_instance) -> Sweep:
        profile, both = Profile("", disc(item.Radius * self._units.mm), "profile"), np.empty((2, 4, 4))
        both[:] = transforms.position(item.Position, self._units.mm)
        both[1, :, 3] += both[0, :, 2] * item.Height * self._units.mm
        return Sweep((profile, profile), both, extruded=True)

    def _revolved(self, item: entity_instance) -> Sweep:
        axis = np.array(transforms.direction(item.Axis.Axis, transforms.UP))
        pivot = transforms.section_frame(
            transforms.point(item.Axis.Location, self._units.mm), along=axis, depth=transforms.UP
        )
        angle = min(item.Angle * self._units.radians, math.tau)
        shares = np.linspace(0.0, 1.0, max(math.ceil(abs(angle) / ARC_STEP), 24) + 1)
        turns = [(math.cos(share * angle), math.sin(share * angle)) for share in shares]
        about_z = np.array([transforms.frame((c, s, 0), (-s, c, 0), transforms.UP) for c, s in turns])
        stations = transforms.position(item.Position, self._units.mm) @ pivot @ about_z @ transforms.inverse(pivot)
        ends = [item.SweptArea, getattr(item, "EndSweptArea", None) or item.SweptArea]
        return self._varying(ends, np.array([0.0, 1.0]), shares, stations)

    def _along_curve(self, item: entity_instance) -> Sweep:
        profile, in_plane = self._profiles.read(item.SweptArea)
        if self._alignments.is_segment(item.Directrix):  # such a profile is drawn with X to the right, as on a plan
            in_plane = np.diag([-1.0, 1.0, 1.0, 1.0]) @ in_plane
        points = self._directrix(item)
        stations = []
        for point, tangent in zip(points, transforms.tangents(points), strict=True):
            stations.append(transforms.section_frame(point, along=tangent, depth=self._profile_y(item, tangent)))
        return Sweep((profile,) * len(points), transforms.position(item.Position, self._units.mm) @ stations @ in_plane)

    def _profile_y(self, item: entity_instance, tangent: Array) -> transforms.Triple:
        """The reference is the profile's X, except along an alignment, where exporters mean its Y."""
        if item.is_a("IfcSurfaceCurveSweptAreaSolid"):
            surface = item.ReferenceSurface
            axes = transforms.position(surface.Position, self._units.mm)[:3, :3]
            if surface.is_a("IfcSurfaceOfLinearExtrusion"):
                return -axes @ transforms.direction(surface.ExtrudedDirection, transforms.UP)
            return transforms.cross(tangent, axes[:, 2]) if surface.is_a("IfcPlane") else axes[:, 2]
        reference = transforms.direction(item.FixedReference, transforms.UP)
        return reference if self._alignments.is_one(item.Directrix) else transforms.cross(tangent, reference)

    def _disc(self, item: entity_instance) -> Sweep:
        profile = Profile("", disc(item.Radius * self._units.mm, (item.InnerRadius or 0.0) * self._units.mm), "profile")
        points = self._directrix(item)
        stations, depth = [], transforms.UP
        for point, tangent in zip(points, transforms.tangents(points), strict=True):
            stations.append(transforms.section_frame(point, along=tangent, depth=depth))
            depth = stations[-1][:3, 1]
        return Sweep((profile,) * len(points), np.array(stations))

    def _directrix(self, item: entity_instance) -> Array:
        """Trimmed. Exporters write 0 and 1 for the whole of a curve of any kind."""
        given, trims = item.Directrix, (item.StartParam, item.EndParam)
        first, last = (getattr(trim, "wrappedValue", trim) for trim in trims)
        if given.is_a("IfcLine"):
            step = (
                np.array(transforms.direction(given.Dir.Orientation, transforms.X))
                * given.Dir.Magnitude
                * self._units.mm
            )
            return transforms.point(given.Pnt, self._units.mm) + np.outer((first, last), step)
        lengths = any(isinstance(trim, entity_instance) and "Length" in trim.is_a() for trim in trims)
        by_distance = lengths or self._alignments.is_one(given)
        curve = self._alignments.curve(given) if by_distance else read_curve(given, self._units)
        low, high = curve.parameters[0], curve.parameters[-1]
        if by_distance or ((first, last) != (0, 1) and not given.is_a("IfcTrimmedCurve")):
            low = low if first is None else max(low, first * curve.scale)
            high = high if last is None else min(high, last * curve.scale)
            return without_repeats(curve.between(low, high))
        return without_repeats(curve.points)

    def _sectioned(self, item: entity_instance) -> Sweep:
        directrix, definitions, positions, *plumb = unpack(self._file, item)
        curve = self._alignments.curve(directrix)
        given = np.array([self._alignments.station(position) for position in positions])
        given[:, 0] += 1e-3 * np.arange(len(given))  # two sections at one distance are a step
        inner = curve.parameters[(curve.parameters > given[0, 0]) & (curve.parameters < given[-1, 0])]
        along = np.union1d(given[:, 0], inner[np.abs(inner[:, None] - given[:, 0]).min(axis=1) > 10])
        stations = transforms.interpolated(along, given[:, 0], given)
        frames = section_frames(curve, stations, plumb=any(plumb))
        turns = np.array([_turn(*pair) for pair in zip(positions, section_frames(curve, given), strict=True)])
        if np.abs(turns - np.eye(3)).max() > 1e-6:
            blended = transforms.interpolated(along, given[:, 0], turns.reshape(-1, 9)).reshape(-1, 3, 3)
            frames[:, :3, :3] = frames[:, :3, :3] @ blended
        return self._varying(definitions, given[:, 0], along, frames)

    def _spine(self, item: entity_instance) -> Sweep:
        stations = np.array([transforms.position(position, self._units.mm) for position in item.CrossSectionPositions])
        along = np.arange(len(stations), dtype=float)
        return self._varying(item.CrossSections, along, along, stations)

    def _varying(self, definitions: list[entity_instance], given_at: Array, along: Array, stations: Array) -> Sweep:
        """Profiles given at some distances, blended at every station."""
        placed = [self._profiles.read(definition) for definition in definitions]
        in_plane = placed[0][1]
        given = [_seen_from(in_plane, *pair) for pair in placed]
        profiles = []
        for place in np.interp(along, given_at, np.arange(len(given))):
            first, last = given[math.floor(place)], given[math.ceil(place)]
            blend = outlines.blended(first.outline, last.outline, place % 1)
            profiles.append(first if blend is first.outline else replace(first, outline=blend))
        return Sweep(tuple(profiles), stations @ in_plane)


def _turn(position: entity_instance, square: Array) -> Array:
    """The axes of a skewed or tilted cross-section, in the frame `square` of one that is square to the curve.

    IFC gives them against the curve's tangent, left and up; some exporters give the tangent in world axes instead.
    """
    if position.is_a() != "IfcAxis2PlacementLinear":
        return np.eye(3)
    given = [
        transforms.direction(position.RefDirection, transforms.X),
        transforms.direction(position.Axis, transforms.UP),
    ]
    in_world = abs(transforms.dot(given[0], square[:3, 2])) > 0.999
    normal, up = (square[:3, :3].T @ each if in_world else np.roll(each, -1) for each in given)
    return transforms.section_frame((0, 0, 0), along=normal, depth=up)[:3, :3]


def _seen_from(axes: Array, profile: Profile, in_plane: Array) -> Profile:
    """A placed profile in the axes of another."""
    if np.array_equal(axes, in_plane):
        return profile
    relative = np.linalg.solve(axes, in_plane).astype(float)
    return replace(profile, outline=outlines.tidy(outlines.moved(profile.outline, relative[:2, :2], relative[:2, 3])))
