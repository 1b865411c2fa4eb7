"""Curves as points."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from ifcopenshell import entity_instance

from ...common.polygons import arc
from ..data.access import bare
from ..data.units import Units
from . import kernel, transforms
from .messages import Unreadable
from .transforms import Array

_SAME_POINT = 1e-4


@dataclass(frozen=True)
class Curve:
    points: Array  # (n, 3)
    parameters: Array  # the curve's own at each point, in mm where it is a length
    scale: float = 1.0  # from a parameter as the file writes it to these

    def between(self, first: float, last: float) -> Array:
        """The points from one parameter to another."""
        low, high = sorted((first, last))
        margin = 1e-6 * (high - low)
        inner = self.parameters[(self.parameters > low + margin) & (self.parameters < high - margin)]
        points = transforms.interpolated(np.array([low, *inner, high]), self.parameters, self.points)
        return points if first <= last else points[::-1]


def read_curve(curve: entity_instance, units: Units) -> Curve:
    kind = curve.is_a()
    if kind == "IfcPolyline":
        points = np.array([transforms.point(point, units.mm) for point in bare(curve).get_argument(0)])
        return Curve(points, np.arange(len(points), dtype=float))
    if kind == "IfcIndexedPolyCurve":
        return _joined(_indexed_pieces(curve, units.mm), [])
    if kind in ("IfcCircle", "IfcEllipse"):
        return _conic(curve, 0.0, math.tau, units)
    if kind == "IfcTrimmedCurve":
        return _trimmed(curve, units)
    if curve.is_a("IfcCompositeCurve") and not is_alignment(curve):
        parents = [(read_curve(segment.ParentCurve, units), segment.SameSense) for segment in curve.Segments]
        pieces = [parent.points if forward else parent.points[::-1] for parent, forward in parents]
        return _joined(pieces, [float(np.ptp(parent.parameters)) / parent.scale for parent, _ in parents])
    points = without_repeats(kernel.curve_points(curve))
    return Curve(points, transforms.distances(points), units.mm)


def is_alignment(curve: entity_instance) -> bool:
    """Whether it is an IFC4X3 curve made of placed segments."""
    return curve.is_a("IfcCompositeCurve") and curve.Segments[0].is_a() == "IfcCurveSegment"


def without_repeats(points: Array) -> Array:
    return points[np.concatenate(([True], np.abs(np.diff(points, axis=0)).max(axis=1) > _SAME_POINT))]


def _joined(pieces: list[Array], spans: list[float]) -> Curve:
    """Pieces end to end, each over its span of parameters (1 if there are none). Exporters get senses wrong."""

    def gap(point: Array, piece: Array) -> float:
        return min(math.dist(point, piece[0]), math.dist(point, piece[-1]))

    if len(pieces) > 1 and gap(pieces[0][0], pieces[1]) + _SAME_POINT < gap(pieces[0][-1], pieces[1]):
        pieces[0] = pieces[0][::-1]
    for i in range(1, len(pieces)):
        if math.dist(pieces[i - 1][-1], pieces[i][-1]) + _SAME_POINT < math.dist(pieces[i - 1][-1], pieces[i][0]):
            pieces[i] = pieces[i][::-1]
    bounds = np.cumsum([0.0, *(spans or [1.0] * len(pieces))])
    parameters = [np.linspace(bounds[i], bounds[i + 1], len(piece)) for i, piece in enumerate(pieces)]
    return Curve(np.concatenate(pieces), np.concatenate(parameters))


def _indexed_pieces(curve: entity_instance, mm: float) -> list[Array]:
    given = np.array(curve.Points.CoordList, dtype=float) * mm
    points = np.zeros((len(given), 3))
    points[:, : given.shape[1]] = given
    if not curve.Segments:
        return [points[i : i + 2] for i in range(len(points) - 1)]
    pieces = []
    for segment in curve.Segments:
        chosen = points[np.array(segment.wrappedValue) - 1]
        pieces.append(_arc_through(*chosen) if segment.is_a() == "IfcArcIndex" else chosen)
    return pieces


def _arc_through(first: Array, middle: Array, last: Array) -> Array:
    a, b = middle - first, last - first
    normal = np.array(transforms.cross(a, b))
    if normal @ normal < 1e-16 * (a @ a) * (b @ b) + 1e-30:
        return np.array([first, last])
    centre = np.array(transforms.cross((a @ a) * b - (b @ b) * a, normal)) / (2 * normal @ normal)
    x = transforms.unit(-centre)
    y = transforms.cross(transforms.unit(normal), x)
    sweep = math.atan2(transforms.dot(b - centre, y), transforms.dot(b - centre, x)) % math.tau
    return first + centre + _arc_points(float(np.linalg.norm(centre)), 0.0, sweep) @ np.array([x, y])


def _arc_points(radius: float, start: float, sweep: float) -> Array:
    """A long arc is the axis of a member, and gets a point at least every metre."""
    count = min(math.ceil(abs(sweep) * radius / 1000), 500)
    points = np.array(arc((0.0, 0.0), radius, start, sweep))
    if count < len(points):
        return points
    angles = np.linspace(start, start + sweep, count + 1)
    return radius * np.column_stack((np.cos(angles), np.sin(angles)))


def _semi_axes(conic: entity_instance, mm: float) -> tuple[float, float]:
    return conic[1] * mm, conic[len(conic) - 1] * mm


def _conic(conic: entity_instance, start: float, sweep: float, units: Units) -> Curve:
    a, b = _semi_axes(conic, units.mm)
    matrix = transforms.position(conic.Position, units.mm)
    points = (_arc_points(a, start, sweep) * (1.0, b / a)) @ matrix[:3, :2].T + matrix[:3, 3]
    return Curve(points, np.linspace(0.0, abs(sweep), len(points)), units.radians)


def _trimmed(curve: entity_instance, units: Units) -> Curve:
    basis = curve.BasisCurve
    by_parameter = curve.MasterRepresentation == "PARAMETER"
    trims = [_trim(trim, by_parameter, units.mm) for trim in (curve.Trim1, curve.Trim2)]
    if basis.is_a("IfcConic"):
        first, last = (_angle(basis, trim, units) for trim in trims)
        sense = 1.0 if curve.SenseAgreement else -1.0
        sweep = (sense * (last - first)) % math.tau
        return _conic(basis, first, sense * (sweep if sweep > 1e-9 else math.tau), units)
    if basis.is_a("IfcLine"):
        origin = np.array(transforms.point(basis.Pnt, units.mm))
        step = np.array(transforms.direction(basis.Dir.Orientation, transforms.X)) * basis.Dir.Magnitude * units.mm
        points = np.array([origin + trim * step if isinstance(trim, float) else trim for trim in trims])
        return Curve(points, transforms.distances(points) / np.linalg.norm(step))
    whole = read_curve(basis, units)
    first, last = (
        nearest_parameter(whole, trim) if isinstance(trim, np.ndarray) else trim * whole.scale for trim in trims
    )
    points = whole.between(first, last)
    return Curve(points, np.linspace(0.0, abs(last - first), len(points)), whole.scale)


def _trim(choices: tuple[entity_instance, ...], by_parameter: bool, mm: float) -> float | Array:
    chosen = max(choices, key=lambda choice: choice.is_a("IfcCartesianPoint") != by_parameter)
    return np.array(transforms.point(chosen, mm)) if chosen.is_a("IfcCartesianPoint") else float(chosen.wrappedValue)


def _angle(conic: entity_instance, trim: float | Array, units: Units) -> float:
    if isinstance(trim, float | int):
        if units.radians == 1.0 and abs(trim) > 2 * math.tau + 1e-6:
            raise Unreadable("IfcTrimmedCurve")  # degrees, in a file that does not declare them
        return trim * units.radians
    matrix = transforms.position(conic.Position, units.mm)
    x, y, _ = (trim - matrix[:3, 3]) @ matrix[:3, :3]
    a, b = _semi_axes(conic, units.mm)
    return math.atan2(y / b, x / a)


def nearest_parameter(curve: Curve, point: Array) -> float:
    starts, steps = curve.points[:-1], np.diff(curve.points, axis=0)
    shares = np.clip(((point - starts) * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-18), 0, 1)
    i = int(np.argmin(np.linalg.norm(starts + shares[:, None] * steps - point, axis=1)))
    return float(curve.parameters[i] + shares[i] * (curve.parameters[i + 1] - curve.parameters[i]))
