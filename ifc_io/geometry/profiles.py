"""Profile definitions as outlines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from ifcopenshell import entity_instance
from shapely import LineString, Polygon

from ..data.access import bare
from ..data.units import Units
from ..records import SectionSource
from . import outlines, transforms
from .curves import read_curve, without_repeats
from .messages import Unreadable
from .outlines import Outline
from .parametric import parametric_outline
from .transforms import Array

_MIRROR = np.diag([-1.0, 1.0, 1.0, 1.0])


@dataclass(frozen=True, eq=False)
class Profile:
    """An outline in the profile's own axes, before its position is applied."""

    name: str
    outline: Outline
    source: SectionSource
    may_be_side_view: bool = False  # a rectangle or a free outline, rather than a named shape
    parts: tuple[Profile, ...] = ()  # of a composite one, in its axes

    @cached_property
    def centroid(self) -> Array:
        """In homogeneous coordinates."""
        return np.array([*outlines.centroid(self.outline), 0.0, 1.0])

    @cached_property
    def size(self) -> float:
        return outlines.size(self.outline)


class Profiles:
    """Reads each definition once, and gives equal definitions one `Profile`."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._by_id: dict[int, tuple[Profile, Array]] = {}
        self._by_value: dict[tuple[Any, ...], Profile] = {}

    def read(self, definition: entity_instance) -> tuple[Profile, Array]:
        """The profile, and the matrix that puts it in its place."""
        key = definition.id()
        if key not in self._by_id:
            self._by_id[key] = self._read(definition)
        return self._by_id[key]

    def composite(self, name: str, definitions: Sequence[entity_instance]) -> Profile:
        placed = map(self.read, definitions)
        parts = tuple(Profile(p.name, outlines.moved(p.outline, m[:2, :2], m[:2, 3]), p.source) for p, m in placed)
        shapes = [part.outline for part in parts]
        outline = outlines.welded(shapes)
        filled = outline.area > 0.98 * outline.convex_hull.area and outlines.nested(shapes)  # by a void or a core
        if filled or outlines.overlapping(shapes):
            raise Unreadable("IfcCompositeProfileDef")
        return Profile(name, outline, parts[0].source, parts=parts)

    def _read(self, definition: entity_instance) -> tuple[Profile, Array]:
        kind, name = definition.is_a(), (definition[1] or "").strip()
        if definition.is_a("IfcParameterizedProfileDef"):
            return self._parametric(definition, kind, name), transforms.position(definition[2], self._units.mm)
        if definition.is_a("IfcDerivedProfileDef"):
            parent, matrix = self.read(definition.ParentProfile)
            mirrored = kind == "IfcMirroredProfileDef"
            return parent, (
                _MIRROR if mirrored else transforms.transformation(definition.Operator, self._units.mm)
            ) @ matrix
        if kind == "IfcCompositeProfileDef":
            return self.composite(name, definition.Profiles), transforms.IDENTITY
        return self._drawn(definition, kind, name), transforms.IDENTITY

    def _parametric(self, definition: entity_instance, kind: str, name: str) -> Profile:
        key = (kind, name, *map(bare(definition).get_argument, range(3, len(definition))))
        if key not in self._by_value:
            outline = parametric_outline(kind, definition.get_info(include_identifier=False), self._units)
            self._by_value[key] = Profile(name, outline, "profile", kind == "IfcRectangleProfileDef")
        return self._by_value[key]

    def _drawn(self, definition: entity_instance, kind: str, name: str) -> Profile:
        centre_line = kind == "IfcCenterLineProfileDef"
        if not centre_line and not definition.is_a("IfcArbitraryClosedProfileDef"):
            raise Unreadable(kind)
        curves = (definition[2], *(definition[3] or () if kind == "IfcArbitraryProfileDefWithVoids" else ()))
        lines = [without_repeats(read_curve(curve, self._units).points)[:, :2] for curve in curves]
        thickness = definition.Thickness * self._units.mm if centre_line else 0.0
        key = (name, thickness, *(line.round(4).tobytes() for line in lines))
        if key not in self._by_value:
            if centre_line:
                area = LineString(lines[0]).buffer(thickness / 2, cap_style="flat", join_style="mitre")
            else:
                area, *voids = (outlines.tidy(Polygon(line)) for line in lines)
                area = area.difference(shapely.union_all(voids)) if voids else area
            outline = outlines.tidy(area)
            if outline.is_empty:
                raise Unreadable(kind)
            self._by_value[key] = Profile(name, outline, "outline", not centre_line)
        return self._by_value[key]
