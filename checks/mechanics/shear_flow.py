"""Elastic shear stresses of a section, per unit of shear force."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
import shapely

from ..core import Group, MemberInputs, per_group
from ..section.section import Section, Shape
from ..section.walls import walls_of

WEBBED = (Shape.I, Shape.BOX, Shape.CHANNEL, Shape.TEE)
_CUTS = 48


@dataclass(frozen=True)
class ShearPath:
    """The walls that carry a shear force. The greatest stress is Q·first_moment/(inertia·thickness)."""

    first_moment: float
    inertia: float
    thickness: float
    evenness: float  # τmin/τmax along the walls
    area: float  # of the walls, for the mean stress
    flanges: float = 0.0  # the area of the other walls over `area`


@lru_cache(maxsize=4096)
def first_moment_beyond(section: Section, level: float, axis: Literal[0, 1] = 1) -> float:
    """Of the material on one side of a cut at y (axis 0) or z (axis 1), about the centroid."""
    reach = section.h + section.b
    box = (-reach, level, reach, reach) if axis else (level, -reach, reach, reach)
    part = section.outline.intersection(shapely.box(*box))
    return 0.0 if part.is_empty else abs(part.area * float(shapely.get_coordinates(part.centroid)[0, axis]))


@per_group
def shear_path(group: Group[MemberInputs], along_z: bool) -> ShearPath:
    s = group.section
    if s.general:
        return _through_walls(s, along_z)
    if s.shape in WEBBED:
        return _through_webs(s) if along_z else _through_flanges(s)
    if s.shape is Shape.ANGLE:  # each leg as a strip of its own, which overstates the stress by about a tenth
        depth, t = (s.h, s.tw) if along_z else (s.b, s.tf_top or s.tf_bottom)
        return ShearPath(t * depth**2 / 8, t * depth**3 / 12, t, 1.0, t * depth)
    if s.shape is Shape.OTHER:
        return _through_the_narrowest_cut(s, along_z)
    area = s.A / 2 if s.shape is Shape.TUBE else s.A
    return ShearPath(s.Sy, s.Iy, s.cut_y, 0.0, area) if along_z else ShearPath(s.Sz, s.Iz, s.cut_z, 0.0, area)


@lru_cache(maxsize=1024)
def _through_walls(s: Section, along_z: bool) -> ShearPath:
    """The first moment is that which gives the greatest stress in any plate."""
    walls, inertia = walls_of(s), s.Iy if along_z else s.Iz
    stresses = {plate: walls.along(plate)[1][:, int(along_z)] / plate.t for plate in s.plates}
    carrying = s.webs if along_z else [plate for plate in s.plates if plate.name != "web"]
    area = sum(plate.width * plate.t * (plate.rise if along_z else 1) for plate in carrying)
    t = sum(web.t for web in s.webs) if along_z else s.tf_top + s.tf_bottom
    greatest = max(float(own.max()) for own in stresses.values())
    worst = max(stresses, key=lambda plate: stresses[plate].max())
    evenness = float(stresses[worst].min()) / greatest if worst in carrying else 1.0
    others = sum(plate.width * plate.t for plate in s.plates if plate not in carrying)
    return ShearPath(greatest * inertia * t, inertia, t, evenness, area, others / area if along_z or s.closed else 0.0)


def _through_webs(s: Section) -> ShearPath:
    web = next(plate for plate in s.plates if plate.name == "web")
    t = s.tw * (2 if s.shape is Shape.BOX else 1)
    least = min(first_moment_beyond(s, z) for _, z in (web.start, web.end))
    flanges = s.b_top * s.tf_top + s.b_bottom * s.tf_bottom
    return ShearPath(s.Sy, s.Iy, t, min(least / s.Sy, 1.0), s.hw * t, flanges / (s.hw * t))


def _through_flanges(s: Section) -> ShearPath:
    flanges = [(b, t) for b, t in ((s.b_top, s.tf_top), (s.b_bottom, s.tf_bottom)) if t]
    area = sum(b * t for b, t in flanges)
    if s.shape in (Shape.I, Shape.TEE):
        b, t = max(flanges)
        return ShearPath(t * b**2 / 8, s.Iz, t, 0.0, area)
    t = 2 * min(t for _, t in flanges)
    if s.shape is Shape.CHANNEL:
        return ShearPath(s.Sz, s.Iz, t, 0.0, area)
    least = first_moment_beyond(s, (s.web_spacing - s.tw) / 2, 0)
    return ShearPath(s.Sz, s.Iz, t, min(least / s.Sz, 1.0), area, 2 * s.hw * s.tw / area)


@lru_cache(maxsize=1024)
def _through_the_narrowest_cut(s: Section, along_z: bool) -> ShearPath:
    """For any outline: the straight cut with the greatest S/t, among those beside each vertex and a regular set."""
    axis = 1 if along_z else 0
    vertices = np.unique(shapely.get_coordinates(s.outline)[:, axis].round(3))
    low, high = vertices[0], vertices[-1]
    beside = vertices[:: max(len(vertices) // _CUTS, 1), None] + np.array([-1e-4, 1e-4]) * (high - low)
    levels = np.concatenate([np.linspace(low, high, _CUTS), beside.ravel(), [0.0]])
    levels = np.unique(levels[(levels > low) & (levels < high)])
    ends = np.stack([np.full_like(levels, s.h + s.b), levels], axis=1)
    lines = np.stack([ends * [-1, 1], ends], axis=1)
    widths = [s.outline.intersection(shapely.LineString(line if along_z else line[:, ::-1])).length for line in lines]
    cuts = [(first_moment_beyond(s, at, axis), t) for at, t in zip(levels, widths, strict=True) if t > 0.5 * s.t_min]
    first_moment, t = max(cuts or [(np.nan, np.nan)], key=lambda cut: cut[0] / cut[1])
    inertia = (s.Iy if along_z else s.Iz) * (1 - s.Iyz**2 / (s.Iy * s.Iz))
    return ShearPath(first_moment, inertia, t, 1.0, inertia * t / first_moment)
