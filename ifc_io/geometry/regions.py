"""The area inside the segments that a plane cuts from a mesh, whose faces may be flipped, repeated or overlapping."""

from __future__ import annotations

from functools import lru_cache
from typing import cast

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiLineString, MultiPolygon
from shapely.geometry.base import BaseGeometry

from . import outlines
from .outlines import Outline
from .transforms import Array

Mask = NDArray[np.bool_]

CRACK = 2.0  # mm
NOTHING = MultiPolygon()
_GRID = 1e-3  # mm: the points of a slice are rounded to this
_SAME_LINE = 0.01  # mm


@lru_cache(maxsize=256)  # the slices of a prism are all alike, and so are those of members of one profile
def enclosed(packed: bytes) -> Outline:
    """Of segments given as the bytes of an (n, 2, 2) array. Crossings are counted, not summed."""
    segments = np.frombuffer(packed).reshape(-1, 2, 2)
    loops = shapely.line_merge(_lines(segments))
    if loops.is_simple and shapely.is_closed(loops):
        return outlines.tidy(shapely.build_area(loops))
    segments = np.concatenate((segments, _bridges(loops)))
    lines = shapely.unary_union(_lines(segments), grid_size=_GRID)
    found, _, dangling, _ = shapely.polygonize_full(shapely.get_parts(lines))
    cells = shapely.get_parts(found)
    if not len(cells) or shapely.length(dangling) > CRACK + 0.02 * lines.length:  # an open void would pass for solid
        return NOTHING
    turns = _crossings(segments, shapely.get_coordinates(shapely.point_on_surface(cells)))
    solid = _despite_repeats(cells, segments)
    solid = np.abs(turns).sum(axis=1) % 2 == 1 if solid is None else solid
    areas = shapely.area(cells)
    overlaps = (np.abs(turns.sum(axis=1)) == 2) & (areas < 0.05 * areas[solid].sum())
    return outlines.tidy(shapely.union_all(cells[solid | overlaps]))


def _despite_repeats(cells: NDArray, segments: Array) -> Mask | None:
    """Which cells are solid; None if no line is drawn twice.

    A double line is where two plates touch, or a face that is given twice, so it tells nothing. A cell is solid if it
    borders the outside, or a single line parts it from a void. Any other is a void, which is the safe reading.
    """
    sliver = shapely.area(cells) < _SAME_LINE * shapely.length(cells)
    rings = [(i, ring) for i in np.flatnonzero(~sliver) for ring in outlines.rings(shapely.normalize(cells[i]))]
    if not rings:
        return None
    own = np.concatenate([np.full(len(ring), i) for i, ring in rings])
    starts, ends = (np.concatenate([np.roll(ring, -by, axis=0) for _, ring in rings]) for by in (0, 1))
    lengths = np.linalg.norm(ends - starts, axis=1)
    long = lengths > 20 * _SAME_LINE
    own, starts, ends, lengths = own[long], starts[long], ends[long], lengths[long]
    middles = starts + 0.47 * (ends - starts)
    near = shapely.STRtree(shapely.get_parts(_lines(segments))).query(shapely.points(middles), "dwithin", _SAME_LINE)
    drawn = np.bincount(near[0], minlength=len(own))
    if (drawn == 1).all():
        return None
    single = drawn == (2 if (drawn >= 2).all() else 1)  # a two-sided mesh has every face twice
    outward = (ends - starts)[:, ::-1] * (-1, 1) / lengths[:, None]  # a normalised shell runs clockwise
    probe, cell = shapely.STRtree(cells).query(shapely.points(middles + 3 * _SAME_LINE * outward), "intersects")
    beyond = np.full(len(own), -1)
    beyond[probe] = cell
    outer = np.isin(np.arange(len(cells)), own[beyond < 0])
    parting = single & (beyond >= 0) & ~sliver[beyond]
    own, beyond = own[parting], beyond[parting]
    solid, known, latest = outer.copy(), outer.copy(), outer
    for filled in (False, True) * len(cells):
        latest = np.isin(np.arange(len(cells)), beyond[latest[own]]) & ~known
        if not latest.any():
            break
        solid[latest], known[latest] = filled, True
    return solid | sliver


def _lines(segments: Array) -> MultiLineString:
    return cast(MultiLineString, shapely.multilinestrings(segments))


def _bridges(loops: BaseGeometry) -> Array:
    """Segments that close the cracks between faces."""
    ends = shapely.get_coordinates(loops.boundary)
    if len(ends) < 2:
        return np.empty((0, 2, 2))
    gaps = np.linalg.norm(ends[:, None] - ends, axis=2) + np.diag(np.full(len(ends), np.inf))
    nearest, own = np.argmin(gaps, axis=1), np.arange(len(ends))
    pairs = (nearest[nearest] == own) & (own < nearest) & (gaps[own, nearest] < CRACK)
    return np.stack((ends[pairs], ends[nearest[pairs]]), axis=1)


def _crossings(segments: Array, points: Array) -> Array:
    """For each point and segment: ±1 if the ray from the point along +X crosses the segment, else 0."""
    (x0, y0), (x1, y1) = segments[:, 0].T, segments[:, 1].T
    x, y = points[:, :1], points[:, 1:]
    rise = np.where(y1 == y0, 1.0, y1 - y0)
    return np.where(((y0 <= y) != (y1 <= y)) & (x0 + (y - y0) * (x1 - x0) / rise > x), np.sign(rise), 0.0)
