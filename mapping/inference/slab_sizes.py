"""The sizes of a slab in cuts across a girder, and the member keys that they give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...checks.core import Floats
from ...checks.section.section import Section
from ...ifc_io.records import PartRecord

SIDE_KEYS = ("spacing_mm", "overhang_mm")


@dataclass(frozen=True)
class Side:
    inner: bool  # whether another girder stands there
    distance: float  # to that girder, or to the slab's edge
    thickness: float

    @property
    def reach(self) -> float:
        return self.distance / 2 if self.inner else self.distance


@dataclass(frozen=True)
class Measured:
    sides: tuple[Side, Side]
    thickness: float
    haunch: float
    haunch_width: float
    parts: Sequence[PartRecord]
    pierced: bool = False  # the slab goes on beyond a narrow gap

    @property
    def width(self) -> float:
        return sum(side.reach for side in self.sides)


def sizes_of(slab: BaseGeometry, section: Section, beams: Sequence[float], parts: Sequence[PartRecord]) -> Measured:
    left, bottom, right, top = slab.bounds

    def upright(y: Floats) -> Any:
        ends = np.stack([np.c_[y, np.full_like(y, level)] for level in (bottom - 1, top + 1)], axis=1)
        return shapely.intersection(slab, shapely.linestrings(ends))

    def side(sign: int, edge: float) -> Side:
        beyond = [sign * y for y in beams if sign * y > 0]
        distance = min(beyond, default=sign * edge)
        reach = distance / 2 if beyond else distance
        depths = shapely.length(upright(sign * reach * (np.arange(24) + 0.5) / 24))
        return Side(bool(beyond), distance, min(float(np.median(depths)), float(depths.mean())))

    sides = side(-1, left), side(1, right)
    height = float(shapely.bounds(upright(np.zeros(1)))[0, 3]) - section.z_max
    reaches = [side.reach for side in sides]
    thickness = min(float(np.average([side.thickness for side in sides], weights=reaches)), height)
    level = section.z_max + (height - thickness) / 2
    rib = slab.intersection(shapely.LineString([(-reaches[0], level), (reaches[1], level)])).length
    return Measured(sides, thickness, height - thickness, rib if rib < min(reaches) else 0, parts)


def slab_keys(measured: Sequence[Measured], stated: object) -> dict[str, Any]:
    """The least sizes of the cuts, as far as they agree with the `stated` table of the user."""
    return _within_surface(_with_two_sides(_keys(measured), stated), stated)


def _with_two_sides(keys: dict[str, Any], stated: object) -> dict[str, Any]:
    """The user's own spacing or overhang may describe the sides otherwise; the measured ones then give way."""
    both = {**keys, **stated} if isinstance(stated, Mapping) else keys
    if sum(np.size(both[key]) for key in SIDE_KEYS if key in both) <= 2:
        return keys
    return {key: value for key, value in keys.items() if key not in SIDE_KEYS}


def _within_surface(keys: dict[str, Any], stated: object) -> dict[str, Any]:
    """A stated thickness above the measured one includes that much of the haunch: it must not lift the surface."""
    thickness = stated.get("thickness_mm") if isinstance(stated, Mapping) else None
    if not isinstance(thickness, int | float) or "haunch_mm" not in keys:
        return keys
    return keys | {"haunch_mm": max(keys["haunch_mm"] - max(thickness - keys["thickness_mm"], 0), 0)}


def _floor(value: float, grain: int = 1) -> int:
    return int((value + 0.25) // grain * grain)


def _keys(measured: Sequence[Measured]) -> dict[str, Any]:
    keys: dict[str, Any] = {"thickness_mm": _floor(min(found.thickness for found in measured))}
    if haunch := _floor(min(found.haunch for found in measured), 5):
        keys["haunch_mm"] = haunch
        keys["haunch_width_mm"] = _floor(min(found.haunch_width for found in measured), 10)
    spacings, overhangs, cantilevers = [], [], []
    for stations in zip(*(found.sides for found in measured), strict=True):
        narrowest = min(stations, key=lambda side: side.reach)
        (spacings if narrowest.inner else overhangs).append(max(_floor(narrowest.distance, 10), 10))
        cantilevers += [side.thickness for side in stations if not side.inner]
    for key, values in (("spacing_mm", sorted(spacings)), ("overhang_mm", sorted(overhangs))):
        keys[key] = values[0] if len(values) == 1 else values
    if (widest := max(found.width for found in measured)) > 1.05 * (sum(spacings) / 2 + sum(overhangs)):
        keys["greatest_width_mm"] = _floor(widest + 99, 100)
    if cantilevers and _floor(min(cantilevers)) != keys["thickness_mm"]:
        keys["overhang_thickness_mm"] = _floor(min(cantilevers))
    return {key: value for key, value in keys.items() if value}
