"""A section drawn in separate parts: what each part is, and how a packed pair twists."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache

import shapely
from shapely import MultiPolygon, Polygon, affinity

from ...section.analysis import from_outline
from ...section.outline import rings_of
from ...section.properties import Boundary, with_shear_centre
from ...section.section import Plate, Point, Section, Shape
from ..frames.inputs import About

OVERLAP_MM = 0.01


def pieces(section: Section) -> list[Polygon]:
    """The parts of the outline that do not touch one another."""
    if not isinstance(section.outline, MultiPolygon):
        return [section.outline]
    return list(shapely.get_parts(section.outline))


def void_axes(section: Section) -> list[About]:
    reach = section.h + section.b
    lines: dict[About, list[tuple[float, float]]] = {"y": [(-reach, 0), (reach, 0)], "z": [(0, -reach), (0, reach)]}
    return [axis for axis, ends in lines.items() if section.outline.intersection(shapely.LineString(ends)).length < 0.1]


@lru_cache(maxsize=1024)
def profiles(section: Section) -> tuple[Section, ...]:
    """Each of several `pieces` as a section of its own. Empty unless all are of recognised shapes with plates."""
    found = tuple(map(from_outline, parts)) if len(parts := pieces(section)) > 1 else ()
    return found if all(profile.plates for profile in found) else ()


def one_sided(section: Section) -> bool:
    """Whether a branch is an angle or a tee, which cannot be the side of a box."""
    return any(profile.shape in (Shape.ANGLE, Shape.TEE) for profile in profiles(section))


def _placed(point: Point, profile: Section, centre: Point = (0.0, 0.0)) -> Point:
    (y, z), c, s = point, math.cos(profile.rotation), math.sin(profile.rotation)
    return centre[0] + c * y - s * z, centre[1] + s * y + c * z


def branch_plates(section: Section) -> list[tuple[Section, Plate]]:
    """The plates of the `profiles` in the axes of the whole, each with its profile."""
    found = []
    for part, profile in zip(pieces(section), profiles(section), strict=False):
        centre = part.centroid.x, part.centroid.y
        for plate in profile.plates:
            start, end = (_placed(point, profile, centre) for point in (plate.start, plate.end))
            found.append((profile, replace(plate, start=start, end=end)))
    return found


@lru_cache(maxsize=1024)
def packed(section: Section) -> Section:
    """Two profiles back to back, with the torsion constants that they are sure to have.

    The shear centre is that of the tee or I that they make with the gap closed, and so is the warping constant of
    an I. The St Venant constant is the sum of their own.
    """
    void, own = void_axes(section), profiles(section)
    if len(own) != 2 or len(void) != 1:
        return section
    axis, moved = int(void[0] == "y"), []
    for part in pieces(section):
        near = min(part.bounds[axis::2], key=abs)
        shift = -near - math.copysign(OVERLAP_MM, near)
        moved.append(affinity.translate(part, *((0, shift) if axis else (shift, 0))))
    closed = moved[0].union(moved[1])
    whole = from_outline(closed) if isinstance(closed, Polygon) else section
    if whole.shape not in (Shape.I, Shape.TEE) or whole.shear_centre is None:
        return section
    centre = _placed(whole.shear_centre, whole, (closed.centroid.x, closed.centroid.y))
    twisting = replace(section, It=sum(one.It or 0 for one in own), Iw=whole.Iw if whole.shape is Shape.I else 0.0)
    return with_shear_centre(twisting, Boundary.of(rings_of(section.outline)), centre)
