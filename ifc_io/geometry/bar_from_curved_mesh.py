"""Curved and cambered bars, from slices square to the line of their centroids."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import MultiPolygon

from ..records import HOLE_MM, Cut, ProfileRecord, SectionSource, Stretch
from . import messages, outlines, transforms
from .axes import depth_direction
from .bars import BarGeometry, merged, sagitta
from .outlines import Outline, ProfileRecords
from .slicing import Slices
from .solids import Faceted, slice_all
from .transforms import Array

_STATIONS = 21
_PROBES = 24  # slices beside cross faces, in search of holes
_DRILLED = 0.8  # of the area: a cut that leaves less is taken for a notch
_STEEP = 0.2  # the slope of the axis beyond which parallel slices overstate the area by more than 2 %


def curved_bar(
    solids: Sequence[Faceted], slices: Slices, records: ProfileRecords, *, name: str, source: SectionSource
) -> BarGeometry | None:
    """Of solids that lie roughly along Z. None if the bar is straight, or nearly so and of changing section."""
    low, high = slices.points[:, 2].min(), slices.points[:, 2].max()
    middle = slices.at((low + high) / 2 + 0.37)
    size = 0.0 if middle.is_empty else outlines.size(middle)
    if not 0 < 4 * size < high - low:
        return None
    levels = np.linspace(low + size, high - size, _STATIONS).tolist()
    centres = _centres([slices.at(level) for level in levels], levels)
    if len(centres) < _STATIONS / 2 or sagitta(centres) < max(2.0, (high - low) / 2000):
        return None
    headings = transforms.tangents(centres)
    places, cuts = _square_slices(solids, centres, headings, size)
    if len(cuts) < _STATIONS / 2:
        return None
    areas = np.array([cut.area for cut in cuts])
    typical = np.abs(areas / np.median(areas) - 1) < 0.02
    constant = (
        typical.mean() > 0.8
        and typical[np.argmin(areas)]
        and np.ptp([outlines.size(cut) for cut in cuts]) < 0.03 * size
    )
    slopes = np.linalg.norm(headings[:, :2], axis=1) / headings[:, 2]
    if not constant and np.percentile(slopes, 80) < _STEEP:
        return None
    points = _to_the_ends(np.array([place[:3, 3] for place in places]), solids, size)
    least = int(np.argmin(areas)) if constant else len(cuts) // 2
    depth, freedom = depth_direction(cuts[least])
    into_axes = np.array([[depth[1], -depth[0]], depth])
    sections = [records.record(name, outlines.moved(cut, into_axes), source) for cut in cuts]
    sections = [sections[least]] * len(points) if constant else [sections[0], *sections, sections[-1]]
    along = transforms.distances(points).tolist()
    stretches = merged(
        Stretch(*ends, *_safe(*pair)) for ends, pair in zip(pairwise(along), pairwise(sections), strict=True)
    )
    bar = BarGeometry(
        points, transforms.UP, stretches, _cuts(solids, places, areas, size, along[1:-1]), freedom=freedom
    )
    bar = replace(bar, z=transforms.square_to(bar.x, places[len(places) // 2][:3, :2] @ depth))
    erratic = not constant and np.abs(np.diff(np.log(areas))).max() > 0.7
    loose = any(isinstance(section.outline, MultiPolygon) for section in sections)
    return bar.noting(*[messages.IRREGULAR] * bool(erratic), *[messages.LOOSE_PARTS] * loose)


def _safe(first: ProfileRecord, last: ProfileRecord) -> tuple[ProfileRecord, ProfileRecord]:
    """A marked change between two slices may be a step anywhere between them."""
    lesser, greater = sorted((first, last), key=lambda section: section.outline.area)
    return (lesser, lesser) if greater.outline.area > 1.04 * lesser.outline.area else (first, last)


def _centres(cuts: list[Outline], levels: list[float]) -> Array:
    """Of the bounding boxes, which holes and stiffeners do not move."""
    boxes = [(cut.bounds, level) for cut, level in zip(cuts, levels, strict=True) if not cut.is_empty]
    return np.array([((box[0] + box[2]) / 2, (box[1] + box[3]) / 2, level) for box, level in boxes])


def _slice_at(solids: Sequence[Faceted], place: Array, size: float) -> Outline:
    """In the XY plane of `place`, without far parts of a bar that bends back."""
    cut = slice_all([solid.moved(transforms.inverse(place)) for solid in solids], 0.0)
    near = [part for part in outlines.polygons(cut) if part.distance(shapely.Point(0, 0)) < size]
    return near[0] if len(near) == 1 else MultiPolygon(near)


def _square_slices(
    solids: Sequence[Faceted], centres: Array, headings: Array, size: float
) -> tuple[list[Array], list[Outline]]:
    """The frame of each slice, at its centroid, and the slice. The frames do not twist from one to the next."""
    places, cuts, depth = [], [], transforms.Y
    for centre, heading in zip(centres, headings, strict=True):
        place = transforms.section_frame(centre, along=heading, depth=depth)
        depth = place[:3, 1]
        if not (cut := _slice_at(solids, place, size)).is_empty:
            place[:, 3] = place @ (*outlines.centroid(cut), 0.0, 1.0)
            places.append(place)
            cuts.append(cut)
    return places, cuts


def _to_the_ends(points: Array, solids: Sequence[Faceted], size: float) -> Array:
    """The axis, carried on straight to the farthest corner at each end."""
    corners = np.concatenate([solid.body.starts for solid in solids])
    ends = []
    for tip, before in (points[:2], points[:-3:-1]):
        heading = np.array(transforms.unit(tip - before))
        near = corners[np.linalg.norm(corners - tip, axis=1) < 4 * size]
        ends.append(tip + heading * ((near - tip) @ heading).max(initial=1.0))
    return np.vstack((ends[0], points, ends[1]))


def _cuts(
    solids: Sequence[Faceted], places: list[Array], areas: Array, size: float, along: list[float]
) -> tuple[Cut, ...]:
    """Unmeasured. Every tool counts; in a mesh, a face across the bar with less than the section beside it."""
    origins, headings = (np.array([place[:3, column] for place in places]) for column in (3, 2))
    found, probes = [], []
    for tool in (tool for solid in solids for tool in solid.cuts):
        i = int(np.argmin(np.linalg.norm(tool.body.starts.mean(axis=0) - origins, axis=1)))
        levels = along[i] + (tool.body.starts - origins[i]) @ headings[i]
        found.append(Cut(float(levels.min()), float(levels.max())))
    for body in (solid.body for solid in solids):
        middles = (
            np.column_stack([np.bincount(body.faces, c) for c in body.starts.T]) / np.bincount(body.faces)[:, None]
        )
        nearest = np.argmin(np.linalg.norm(middles[:, None] - origins, axis=2), axis=1)
        across = np.abs((body.normals * headings[nearest]).sum(axis=1)) > 0.7 * np.linalg.norm(body.normals, axis=1)
        probes += [
            (i, (middle - origins[i]) @ headings[i]) for middle, i in zip(middles[across], nearest[across], strict=True)
        ]
    probes = [
        (i, shift)
        for i, shift in probes
        if (i, shift < 0) not in ((0, True), (len(places) - 1, False)) or abs(shift) < 0.5 * size
    ]
    for i, shift in probes[:: len(probes) // _PROBES + 1]:
        for side in (-2.0, 2.0):
            place = places[i].copy()
            place[:3, 3] += headings[i] * (shift + side)
            left = _slice_at(solids, place, size).area / areas[max(i - 1, 0) : i + 2].min()
            if left < 0.995:
                found.append(Cut(along[i] + shift, along[i] + shift + (0.0 if left > _DRILLED else size + HOLE_MM)))
    return tuple(found)
