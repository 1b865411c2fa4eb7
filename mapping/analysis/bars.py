"""The members that carry load, as bars along their centroids. N and mm."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from ...analysis.frame import Floats
from ...checks.core import Family
from ...checks.section.section import Section, Shape
from ..frame.bars import is_furniture, minus, normal, unit
from ..members.member import PreparedMember, PreparedModel
from . import faults
from .structural_model import Remark

TAPER_PARTS = 12  # prismatic lengths that stand for a taper
WIDE_MM = 1000  # a flange wider than this is a deck, and others are joined to its webs
MASSIVE_MM = 250  # a solid of no stated material that is thicker than this is not metal

_METALS = (Family.STEEL, Family.ALUMINIUM)
_CABLE = re.compile(
    r"\b(cable|rope|strand|tendon|(stay|suspension)_cable)s?\b(?![ -](tray|duct|stayed))|\b(вант[аы]?|канат|трос)\b"
)
_CABLE_SLENDERNESS = 2000  # length over the radius of gyration


@dataclass(eq=False)
class Bar:
    """Its axis goes on straight beyond its ends."""

    index: int  # into the model's members
    member: PreparedMember
    section: Section  # at mid-length
    points: Floats
    stations: Floats  # of `points`, from the start

    @property
    def name(self) -> str:
        return faults.name_of(self.member)

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @cached_property
    def size(self) -> float:
        y0, y1, z0, z1 = core(self.section)
        return max(y1 - y0, z1 - z0)

    @cached_property
    def leg_axes(self) -> Floats:
        """(legs, 3, 3). A curved bar keeps its roll from the vertical, or turns least where it stands upright."""
        if len(self.points) == 2:
            along = unit(minus(*map(tuple, self.points[::-1].tolist())))
            across = normal(self.member.record.z_axis, along)
            return np.array([[along, across, normal(along, across)]])
        x = np.diff(self.points, axis=0)
        x /= np.linalg.norm(x, axis=1, keepdims=True)
        z = np.tile(np.array(self.member.record.z_axis), (len(x), 1))
        level = np.cross([0.0, 0.0, 1.0], x)
        if np.linalg.norm(level, axis=1).min() > 0.3:
            level /= np.linalg.norm(level, axis=1, keepdims=True)
            upward = np.cross(x, level)
            z = level * (z[0] @ level[0]) + upward * (z[0] @ upward[0])
        else:
            for i in range(1, len(x)):
                z[i] = z[i - 1] - x[i] * (z[i - 1] @ x[i])
        y = np.cross(z, x)
        y /= np.linalg.norm(y, axis=1, keepdims=True)
        return np.stack([x, y, np.cross(x, y)], axis=1)

    def _leg(self, x: Floats | float) -> Any:
        return 0 if isinstance(x, float) and len(self.stations) == 2 else self.stations[1:-1].searchsorted(x)

    def axes(self, x: Floats | float) -> Floats:
        return self.leg_axes[self._leg(x)]

    def at(self, x: Floats | float) -> Floats:
        leg = self._leg(x)
        return self.points[leg] + (x - self.stations[leg])[..., None] * self.leg_axes[leg, 0]

    def nearest(self, point: Floats, *, plumb: bool = False) -> float:
        """The station nearest to a point, maybe beyond an end. With `plumb`, a level bar is taken straight over it."""
        x, run = self.leg_axes[:, 0], point - self.points[:-1]
        along = (run * x).sum(axis=1)
        leg = int(np.argmin(np.linalg.norm(run - along.clip(0, np.diff(self.stations))[:, None] * x, axis=1)))
        if plumb and abs(x[leg, 2]) < 0.2:
            return float(self.stations[leg] + run[leg, :2] @ x[leg, :2] / (x[leg, :2] @ x[leg, :2]))
        return float(self.stations[leg] + along[leg])

    def section_at(self, x: float) -> Section:
        varying = self.member.varying
        if varying is None:
            return self.section
        start, end, first, last = next((s for s in varying.stretches if x < s[1]), varying.stretches[-1])
        if first is last:
            return first
        part = min(max(int((x - start) / (end - start) * TAPER_PARTS), 0), TAPER_PARTS - 1)
        return varying.at(start + (part + 0.5) / TAPER_PARTS * (end - start))[0]

    @cached_property
    def changes(self) -> list[float]:
        """Where one prismatic length gives way to the next."""
        stretches = self.member.varying.stretches if self.member.varying else ()
        parts = (
            np.linspace(a, b, 1 if first is last else TAPER_PARTS, endpoint=False) for a, b, first, last in stretches
        )
        return [float(x) for part in parts for x in part][1:]

    def top(self, x: float) -> float:
        """How far its steel rises above the axis."""
        _, y, z = self.axes(x)[:, 2]
        return float((corners(self.section_at(x)) @ [y, z]).max())


@lru_cache(maxsize=4096)
def corners(section: Section) -> Floats:
    """Of its convex hull, in the member's y and z."""
    c, s = math.cos(section.rotation), math.sin(section.rotation)
    return section.corners @ np.array([[c, s], [-s, c]])


@lru_cache(maxsize=4096)
def core(section: Section) -> tuple[float, float, float, float]:
    """The least and greatest y, then z, of the rectangle that other members are joined to."""
    (y0, z0), (y1, z1) = corners(section).min(axis=0), corners(section).max(axis=0)
    if y1 - y0 > WIDE_MM:
        band = shapely.box(y0, z0 + 0.3 * (z1 - z0), y1, z0 + 0.6 * (z1 - z0))
        if not (webs := outline_of(section) & band).is_empty:
            y0, y1 = max(y0, webs.bounds[0] - 200), min(y1, webs.bounds[2] + 200)
    return float(y0), float(y1), float(z0), float(z1)


def outline_of(section: Section) -> shapely.Geometry:
    """In the member's y and z."""
    return affinity.rotate(section.outline, section.rotation, origin=(0, 0), use_radians=True)


def is_box(section: Section) -> bool:
    """Whether it is a box girder, which carries a deck's torque, rather than a hollow bar or an open section."""
    cells = [ring for part in shapely.get_parts(section.outline) for ring in part.interiors]
    return bool(cells and np.ptp(shapely.get_coordinates(cells)[:, 0]) > 750)


def bends(points: Floats, tolerance: float) -> list[int]:
    """The inner points that a polyline needs to stay within a tolerance of itself (Douglas and Peucker)."""
    if len(points) < 3:
        return []
    chord = points[-1] - points[0]
    away = np.linalg.norm(np.cross(points[1:-1] - points[0], chord / (np.linalg.norm(chord) or 1)), axis=1)
    if away.max() <= tolerance:
        return []
    far = int(np.argmax(away)) + 1
    return [*bends(points[: far + 1], tolerance), far, *(far + i for i in bends(points[far:], tolerance))]


@dataclass(eq=False)
class Sorted:
    bars: list[Bar] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)


def sort_members(model: PreparedModel) -> Sorted:
    """Metal members carry load, unless they are furniture or parts of others. The key `analyse` overrules this."""
    found, cables, unread, furniture = Sorted(), [], [], []
    for index, member in enumerate(model.members):
        record, wish = member.record, member.user_inputs.frame.analyse
        absorbed = member.out_of_scope and member.out_of_scope is not member.user_inputs.out_of_scope
        if record.part_of is not None or record.out_of_scope or (absorbed and not wish):
            continue
        bar = _bar(index, member)
        if wish is False or wish == "weight":
            if not member.out_of_scope:
                found.remarks.append(Remark(faults.LEFT_OUT, None, (index,)))
        elif not wish and not _is_metal(member):
            continue
        elif not wish and is_furniture(record.name, *record.labels):
            furniture.append(index)
        elif bar is None:
            unread += [] if member.out_of_scope and not wish else [member]
        else:
            found.bars.append(bar)
            cables += [bar] if not wish and _is_cable(bar) else []
    if furniture:
        found.remarks.append(Remark(faults.FURNITURE, None, tuple(furniture)))
    if unread:
        found.remarks.append(Remark(faults.UNREAD.format(names=faults.some(map(faults.name_of, unread)))))
    if cables:
        found.remarks.append(faults.about(faults.CABLES, cables))
    return found


def _bar(index: int, member: PreparedMember) -> Bar | None:
    record = member.record
    if record.start is None or record.end is None or member.section is None:
        return None
    points = np.array(record.path or (record.start, record.end), float)
    points = points[[True, *(math.dist(a, b) > 1e-3 for a, b in pairwise(points))]]
    if len(points) < 2:
        return None
    points = points[[0, *bends(points, 0.5), -1]]
    stations = np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(points))])
    return Bar(index, member, member.section, points, stations)


def _is_metal(member: PreparedMember) -> bool:
    section, family = member.section, member.material.family
    if family is not Family.UNKNOWN:
        return family in _METALS and not is_massive(member)
    return section is None or not is_massive(member)


def is_massive(member: PreparedMember) -> bool:
    """A pier with no material stays one, although `[materials.""]` gives a grade to all such members."""
    section = member.section
    if section is None or (member.record.material and member.material.family in _METALS):
        return False
    solid = 0.6 * section.outline.convex_hull.area < section.A or section.shape is Shape.OTHER
    return solid and 4 * section.A / section.outline.length > MASSIVE_MM


def _is_cable(bar: Bar) -> bool:
    record = bar.member.record
    words = " ".join((record.name, *record.labels, record.predefined_type)).lower()
    slenderness = bar.length / math.sqrt(bar.section.I_major / bar.section.A)
    named = bar.section.shape in (Shape.ROUND_BAR, Shape.TUBE, Shape.OTHER) and _CABLE.search(words)
    return bool(named) or (bar.section.shape is Shape.ROUND_BAR and slenderness > _CABLE_SLENDERNESS)
