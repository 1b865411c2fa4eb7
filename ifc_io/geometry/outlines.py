"""Plane outlines: tidying, comparing, blending and sharing them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from ..records import ProfileRecord, SectionSource
from .transforms import Array

Outline = Polygon | MultiPolygon

_STRAIGHT = 0.002  # mm: a point this near to the line through its neighbours is dropped
_SCATTER = 0.01  # mm: outlines that differ by no more are one section, and their members are checked together
_SLIT = 0.1  # mm: the widest gap between parts that is an error of rounding
_WELD_GAP = 2.1  # mm: the widest that a weld is taken to fill


def polygons(geometry: BaseGeometry) -> list[Polygon]:
    if isinstance(geometry, Polygon):
        return [] if geometry.is_empty else [geometry]
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons(part)]


def rings(outline: Outline) -> list[Array]:
    """Each without its closing point."""
    return [shapely.get_coordinates(r)[:-1] for part in polygons(outline) for r in (part.exterior, *part.interiors)]


def tidy(geometry: BaseGeometry) -> Outline:
    """Valid and anticlockwise, without specks and without repeated or needless points."""
    valid = geometry if geometry.is_valid else shapely.make_valid(geometry)
    parts = []
    for part in polygons(valid):
        if part.area > _STRAIGHT * part.length:
            # Simplifying keeps the first point of a ring in older GEOS; normalising makes that a true corner.
            simple = shapely.normalize(part).simplify(_STRAIGHT)
            parts += [orient(polygon) for polygon in polygons(simple)]
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


def welded(parts: Iterable[BaseGeometry]) -> Outline:
    """The union, with the slits that rounding or a weld gap leaves between the parts closed."""
    pieces = [piece for part in parts for piece in polygons(part)]
    if len(pieces) == 1:
        return pieces[0]
    whole = _closed(pieces, _SLIT)
    if len(polygons(whole)) > 1:
        joined = _closed(pieces, _WELD_GAP)
        return joined if isinstance(joined, Polygon) and joined.area < 1.005 * whole.area else whole
    return whole


def _closed(pieces: list[Polygon], gap: float) -> Outline:
    grown = shapely.union_all([piece.buffer(gap / 2, join_style="mitre") for piece in pieces])
    return tidy(grown.buffer(-gap / 2, join_style="mitre"))


def moved(outline: Outline, linear: Array | None = None, shift: Array | tuple[float, float] = (0.0, 0.0)) -> Outline:
    return shapely.transform(outline, lambda points: (points if linear is None else points @ linear.T) + shift)


def centroid(outline: Outline) -> Array:
    return shapely.get_coordinates(outline.centroid)[0]


def centred(outline: Outline) -> Outline:
    return moved(outline, shift=-centroid(outline))


def size(outline: Outline) -> float:
    """The longer side of the bounding box."""
    left, bottom, right, top = outline.bounds
    return max(right - left, top - bottom)


def part_count(outline: Outline) -> int:
    """The parts less the voids. A hole through a wall raises it, whether it parts the section or opens a cell."""
    return sum(1 - len(part.interiors) for part in polygons(outline))


def alike(a: Outline, b: Outline) -> bool:
    """Whether they coincide to within rounding."""
    if a is b or a.is_empty or b.is_empty:
        return a is b or a.is_empty == b.is_empty
    if abs(a.area - b.area) > 2e-3 * a.area or np.abs(np.subtract(a.bounds, b.bounds)).max() > 0.2:
        return False
    if a.equals_exact(b, 0.01):
        return True
    return part_count(a) == part_count(b) and a.symmetric_difference(b).area < 0.03 * a.length


def covers(a: Outline, b: Outline) -> bool:
    """Whether all of `b` lies in `a`, to within rounding."""
    return b.difference(a).area < min(0.02 * b.length, 3e-3 * b.area)


def nested(parts: Iterable[Outline]) -> bool:
    """Whether the rim of one surrounds another, and they do not merely coincide."""
    rims = [Polygon(piece.exterior) for part in parts for piece in polygons(part)]
    outer = max(rims, key=lambda rim: rim.area, default=None)
    return outer is not None and any(rim.area < 0.99 * outer.area and covers(outer, rim) for rim in rims)


def overlapping(parts: Iterable[Outline]) -> bool:
    """Whether two run through each other by more than plates do at a joint, and all together exceed any one."""
    shapes = np.array([part for part in parts if not part.is_empty], dtype=object)
    if len(shapes) < 2:
        return False
    pairs = shapely.STRtree(shapes).query(shapes, "intersects")
    first, second = shapes[pairs[:, pairs[0] < pairs[1]]]
    shared = shapely.area(shapely.intersection(first, second))
    less, more = np.sort([shapely.area(first), shapely.area(second)], axis=0)
    doubled = (shared > 0.25 * less) & (less > 0.02 * more) & (shared < 0.98 * more)  # not a weld, nor an exact copy
    return bool(doubled.any()) and shapely.union_all(shapes).area > 1.02 * shapely.area(shapes).max()


def matched_rings(a: Outline, b: Outline) -> list[tuple[Array, Array]] | None:
    """The rings of both with their points paired off, or None if they are not of one pattern."""
    if not isinstance(a, Polygon) or not isinstance(b, Polygon):
        return None
    first, second = rings(orient(a)), rings(orient(b))
    if [len(ring) for ring in first] != [len(ring) for ring in second]:
        return None
    return [(p, _turned_to_match(q, p)) for p, q in zip(first, second, strict=True)]


def _turned_to_match(ring: Array, model: Array) -> Array:
    """Started at the point that makes its edges most nearly parallel to the model's."""

    def headings(points: Array) -> Array:
        edges = np.roll(points, -1, axis=0) - points
        return edges / np.maximum(np.linalg.norm(edges, axis=1, keepdims=True), 1e-12)

    own, wanted = headings(ring), headings(model)
    return np.roll(ring, -max(range(len(ring)), key=lambda i: (np.roll(own, -i, axis=0) * wanted).sum()), axis=0)


def blended(a: Outline, b: Outline, share: float) -> Outline:
    """The outline `share` of the way from `a` to `b`; the lesser of them if they are not of one pattern."""
    if a is b:
        return a
    if (pairs := matched_rings(a, b)) is not None:
        shell, *holes = (p + (q - p) * share for p, q in pairs)
        if (blend := Polygon(shell, holes)).is_valid:
            return blend
    return min(a, b, key=lambda outline: outline.area)


class ProfileRecords:
    """Makes profile records, centred on their centroids, so that equal ones are one object."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, str, bytes], list[ProfileRecord]] = defaultdict(list)
        self.record = lru_cache(maxsize=1024)(self._record)
        self.turned = lru_cache(maxsize=None)(self._turned)
        self.between = lru_cache(maxsize=None)(self._between)

    def _record(self, name: str, outline: Outline, source: SectionSource) -> ProfileRecord:
        outline = tidy(centred(outline))
        # The offset keeps round sizes away from where the key changes.
        similar = self._known[name, source, np.floor(np.add(outline.bounds, 0.37)).tobytes()]
        for known in similar:
            near = abs(known.outline.area - outline.area) <= _SCATTER * outline.length / 2
            if near and not known.outline.hausdorff_distance(outline) > _SCATTER:
                return known
        similar.append(ProfileRecord(name, outline, source))
        return similar[-1]

    def _turned(self, profile: ProfileRecord, linear: tuple[float, ...]) -> ProfileRecord:
        """Under a linear map, given row by row."""
        if linear == (1, 0, 0, 1):
            return profile
        return self.record(profile.name, moved(profile.outline, np.array(linear).reshape(2, 2)), profile.source)

    def _between(self, first: ProfileRecord, last: ProfileRecord, share: float) -> ProfileRecord:
        if first is last or share <= 0:
            return first
        if share >= 1:
            return last
        return self.record(first.name, blended(first.outline, last.outline, share), first.source)
