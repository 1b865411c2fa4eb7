"""Telling the lengthwise stiffeners of a girder from its webs and flanges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from . import outlines, transforms
from .outlines import Outline
from .solids import Solid, faceted, slice_all
from .transforms import Array

_SLIGHT = 0.12  # of the section's area: the heaviest rib
_TOUCH = 2.1  # mm
_FOOT = 5.0  # of a rib's thickness: the most of its perimeter that is welded, which allows for both legs of a trough


def ribs(pieces: Sequence[Sequence[Solid]], axis: Array) -> set[int]:
    """The slight pieces that stand by an edge on the face of one plate, or that hang on such a piece alone."""
    if len(pieces) < 4:
        return set()
    origin = pieces[0][0].base.polyhedron.starts[0]
    into_axes = transforms.inverse(transforms.section_frame(origin, along=axis, depth=transforms.UP))
    local = [[solid.moved(into_axes) for solid in faceted(piece)] for piece in pieces]
    levels = [np.concatenate([solid.body.starts[:, 2] for solid in piece] or [[0.0]]) for piece in local]
    lows, highs = np.array([(own.min(), own.max()) for own in levels]).T
    found: set[int] = set()
    waiting = np.ones(len(pieces), dtype=bool)
    for piece in np.argsort(highs - lows, kind="stable"):
        if waiting[piece]:
            level = lows[piece] + 0.47 * (highs[piece] - lows[piece])
            here = np.flatnonzero((lows < level) & (level < highs))
            cuts = {int(i): cut for i in here if not (cut := slice_all(local[i], level)).is_empty}
            found |= _in_slice(cuts)
            waiting[here] = False
    return found


def _in_slice(cuts: dict[int, Outline]) -> set[int]:
    total = sum(cut.area for cut in cuts.values())
    slight = {i for i, cut in cuts.items() if cut.area < _SLIGHT * total}
    touching = {i: {j for j in cuts if j != i and cuts[i].distance(cuts[j]) < _TOUCH} for i in slight}
    found: list[set[int]] = []
    for i in slight:
        heads = {j for j in touching[i] & slight if touching[j] == {i}}  # as the flange of a tee
        hosts = touching[i] - heads
        if len(hosts) == 1 and _stands_on(cuts[i], cuts[min(hosts)]):
            found.append({i, *heads})

    def hull(pieces: set[int]) -> shapely.Geometry:
        return shapely.GeometryCollection([cuts[i] for i in pieces]).convex_hull

    if found and shapely.area(hull(cuts.keys() - set().union(*found))) < 0.5 * shapely.area(hull(set(cuts))):
        # They give a deck plate its depth, so the largest are its girders.
        sizes = [shapely.minimum_bounding_radius(hull(rib)) for rib in found]
        found = [rib for rib, size in zip(found, sizes, strict=True) if size < 0.5 * max(sizes)]
    return set().union(*found)


def _stands_on(rib: Outline, host: Outline) -> bool:
    """Not as a cover plate, which lies on its face; nor as a flange or a lip, which is at the host's edge."""
    foot = rib.boundary & host.buffer(_TOUCH)
    if foot.length > _FOOT * (2 * rib.area / rib.length + 2 * _TOUCH) or rib.area > host.area:
        return False
    corners = shapely.multipoints(shapely.get_coordinates(host.convex_hull))
    return bool(foot.distance(corners) > min(0.05 * outlines.size(host), 50.0))
