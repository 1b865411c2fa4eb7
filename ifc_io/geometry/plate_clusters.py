"""Finding the girders that a model shows only as separate plates."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from . import transforms
from .axes import long_axis
from .solids import Solid
from .transforms import Array

SHORTEST_MM = 3000.0
WELD_GAP_MM = 4.0
PARALLEL = 0.9999


def clusters(plates: Sequence[Sequence[Solid]]) -> list[list[int]]:
    """Each set of three or more long, straight plates that run the same way and touch; the deepest comes first."""
    bodies = [[solid.base.polyhedron for solid in plate] for plate in plates]
    corners = [np.concatenate([body.starts for body in own]) for own in bodies]
    long = [i for i, points in enumerate(corners) if np.linalg.norm(np.ptp(points, axis=0)) >= SHORTEST_MM]
    axes = {i: long_axis(bodies[i]) for i in long} if len(long) > 2 else {}
    found: list[list[int]] = []
    while axes:
        axis = axes[max(axes, key=lambda i: np.ptp(corners[i] @ axes[i]))]
        alike = [i for i in axes if abs(axes[i] @ axis) > PARALLEL]
        axes = {i: own for i, own in axes.items() if i not in set(alike)}
        frame = transforms.inverse(transforms.section_frame(corners[alike[0]][0], along=axis, depth=transforms.UP))
        local = [transforms.apply(frame, corners[i]) for i in alike]
        for group in _touching(local):
            if len(group) > 2:
                found.append([alike[i] for i in sorted(group, key=lambda i: -round(np.ptp(local[i][:, 1])))])
    return found


def _touching(plates: Sequence[Array]) -> list[list[int]]:
    """`plates` are corners, with the last coordinate along the axis."""
    ends = [shapely.MultiPoint(points[:, :2]).convex_hull for points in plates]
    low, high = np.array([(points[:, 2].min(), points[:, 2].max()) for points in plates]).T
    first, second = shapely.STRtree(ends).query(ends, predicate="dwithin", distance=WELD_GAP_MM)
    meet = np.minimum(high[first], high[second]) - np.maximum(low[first], low[second]) > -WELD_GAP_MM
    groups = {i: [i] for i in range(len(plates))}
    for i, j in zip(first[meet].tolist(), second[meet].tolist(), strict=True):
        if groups[i] is not groups[j]:
            joined = groups[i] + groups[j]
            groups.update(dict.fromkeys(joined, joined))
    return [sorted(group) for i, group in groups.items() if i == min(group)]
