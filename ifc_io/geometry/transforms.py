"""Placements and transformations as 4×4 matrices."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from ifcopenshell import entity_instance
from numpy.typing import NDArray

from ..data.access import bare
from ..records import Vector
from .messages import Unreadable

Array = NDArray[np.float64]

IDENTITY: Array = np.eye(4)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
UP: Vector = (0.0, 0.0, 1.0)
ORIGIN: Vector = (0.0, 0.0, 0.0)

Triple = Sequence[float] | Array


# Plain arithmetic is ten times as fast as numpy on three numbers.
def dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Triple, b: Triple) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(a: Triple) -> Vector:
    size = math.hypot(a[0], a[1], a[2])
    if not 1e-12 < size < math.inf:
        raise Unreadable("IfcDirection")
    return (a[0] / size, a[1] / size, a[2] / size)


def square_to(axis: Triple, *wishes: Triple) -> Vector:
    """The unit vector square to the unit `axis` that is nearest to the first wish that is not along the axis."""
    for wish in (*wishes, X, Y):
        along = dot(wish, axis)
        rest = (wish[0] - along * axis[0], wish[1] - along * axis[1], wish[2] - along * axis[2])
        if dot(rest, rest) > 1e-10 * dot(wish, wish):
            return unit(rest)
    raise Unreadable("IfcDirection")


def frame(x: Triple, y: Triple, z: Triple, origin: Triple = ORIGIN) -> Array:
    rows = (x[0], y[0], z[0], origin[0], x[1], y[1], z[1], origin[1], x[2], y[2], z[2], origin[2], 0.0, 0.0, 0.0, 1.0)
    return np.array(rows).reshape(4, 4)


def section_frame(origin: Triple, *, along: Triple, depth: Triple) -> Array:
    """The frame whose X and Y are a member's y and z, and whose Z is its x."""
    x = unit(along)
    z = square_to(x, depth, UP)
    return frame(cross(z, x), z, x, origin)


def apply(matrix: Array, points: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def inverse(matrix: Array) -> Array:
    return np.linalg.inv(matrix).astype(float, copy=False)


def is_rigid(matrix: Array) -> bool:
    """Whether it only turns and moves."""
    x, y, z = matrix[:3, :3].T.tolist()
    return abs(dot(x, x) - 1) + abs(dot(y, y) - 1) + abs(dot(x, y)) + math.dist(cross(x, y), z) < 1e-6


def direction(entity: entity_instance | None, otherwise: Vector) -> Vector:
    if entity is None:
        return otherwise
    ratios = bare(entity).get_argument(0)
    return unit(ratios if len(ratios) == 3 else (*ratios, 0.0))


def point(entity: entity_instance, mm: float) -> Vector:
    given = bare(entity).get_argument(0)
    return (given[0] * mm, given[1] * mm, given[2] * mm if len(given) > 2 else 0.0)


def position(placement: entity_instance | None, mm: float) -> Array:
    """Of an IfcAxis2Placement2D or 3D."""
    if placement is None:
        return IDENTITY
    raw = bare(placement)
    flat = raw.is_a() == "IfcAxis2Placement2D"
    axis, reference = None if flat else raw.get_argument(1), raw.get_argument(1 if flat else 2)
    if axis is None and reference is None:
        return frame(X, Y, UP, point(raw.get_argument(0), mm))
    z = direction(axis, UP)
    x = square_to(z, direction(reference, X))
    return frame(x, cross(z, x), z, point(raw.get_argument(0), mm))


def transformation(operator: entity_instance | None, mm: float) -> Array:
    """Of an IfcCartesianTransformationOperator, which may mirror and scale."""
    if operator is None:
        return IDENTITY
    spatial = operator.is_a("IfcCartesianTransformationOperator3D")
    z = direction(operator.Axis3, UP) if spatial else UP
    from_second = not spatial and operator.Axis1 is None
    x = square_to(z, cross(direction(operator.Axis2, Y), z) if from_second else direction(operator.Axis1, X))
    y = cross(z, x)
    mirror = -1.0 if dot(direction(operator.Axis2, Y if spatial else y), y) < -1e-9 else 1.0
    scale = operator.Scale or 1.0
    scale_y = getattr(operator, "Scale2", None) or scale
    scale_z = (getattr(operator, "Scale3", None) or scale) if spatial else 1.0
    return frame(x, y, z, point(operator.LocalOrigin, mm)) * (scale, mirror * scale_y, scale_z, 1.0)


def distances(points: Array) -> Array:
    """From the first point to each, along the line through them."""
    return np.concatenate(([0.0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))))


def interpolated(at: Array, stations: Array, values: Array) -> Array:
    return np.column_stack([np.interp(at, stations, column) for column in values.T])


def tangents(points: Array) -> Array:
    slopes = np.gradient(points, distances(points), axis=0)
    return slopes / np.linalg.norm(slopes, axis=1, keepdims=True)
