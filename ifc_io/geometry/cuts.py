"""What holes, openings and notches leave of a section."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from ..records import HOLE_MM, Cut
from . import outlines
from .outlines import Outline
from .transforms import Array


def measured(start: float, end: float, whole: Outline, lost: Iterable[shapely.Geometry]) -> Cut:
    shift = -outlines.centroid(whole)
    left = outlines.tidy(whole.difference(shapely.union_all(list(lost))))
    return Cut(start, end, outlines.moved(whole, shift=shift), outlines.moved(left, shift=shift))


def by_tools(tools: Sequence[Array], whole: Outline) -> tuple[Cut, ...]:
    """Of a prism along Z. Each tool is given by its corners, and takes away all that lies in its shadow."""
    shadows = np.array([shapely.convex_hull(shapely.multipoints(points[:, :2])) for points in tools])
    ranges = np.array([(points[:, 2].min(), points[:, 2].max()) for points in tools]).reshape(-1, 2).round(1)
    first, last = ranges.T
    found = []
    for start, end in np.unique(ranges, axis=0).tolist():
        # A bolt hole does not run along the notch that it lies beside: the two act together at the hole.
        acting = (first < end) & (last > start) & ((last - first > HOLE_MM) | (end - start <= HOLE_MM))
        found.append(measured(start, end, whole, shadows[acting]))
    return tuple(found)


def shifted(cuts: Iterable[Cut], by: float) -> tuple[Cut, ...]:
    return tuple(Cut(cut.from_mm + by, cut.to_mm + by, cut.whole, cut.left) for cut in cuts)


def turned(cuts: Iterable[Cut], linear: Array, reversed_over: float | None = None) -> tuple[Cut, ...]:
    """Under a linear map of the section, and measured from the other end of a length if one is given."""
    found = []
    for cut in cuts:
        ends = (cut.from_mm, cut.to_mm)
        if reversed_over is not None:
            ends = (reversed_over - cut.to_mm, reversed_over - cut.from_mm)
        shapes = (None if shape is None else outlines.moved(shape, linear) for shape in (cut.whole, cut.left))
        found.append(Cut(*ends, *shapes))
    return tuple(found)
