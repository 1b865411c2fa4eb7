"""A concrete slab that is drawn in one element with the steel under it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from . import outlines, transforms
from .axes import common_extrusion, long_axis
from .outlines import Outline
from .solids import Polyhedron, Solid, Sweep, faceted

_THICKEST_PLATE = 70.0  # mm: twice the volume over the surface
_THINNEST_SLAB = 100.0  # mm
_NARROWEST_SLAB = 500.0  # mm


def told_apart(solids: Sequence[Solid]) -> tuple[Sequence[Solid], list[Solid]]:
    """The steel and the slab: wide, thick solids along a section of thin plates. With no such slab, all is steel."""
    pieces = [piece for solid in solids for piece in _pieces(solid)]
    slab = [piece for piece in pieces if _thickness(piece.base.polyhedron) > _THICKEST_PLATE] if pieces[1:] else []
    steel = [piece for piece in pieces if piece not in slab]
    if not slab or not steel:
        return solids, []
    axis = common_extrusion(pieces)
    axis = long_axis([piece.base.polyhedron for piece in steel]) if axis is None else axis
    corners = np.concatenate([piece.base.polyhedron.starts for piece in steel])
    into_axes = transforms.inverse(transforms.section_frame(corners[0], along=axis, depth=transforms.UP))
    levels = transforms.apply(into_axes, corners)[:, 2]
    level = float(levels.min() + 0.47 * np.ptp(levels))
    plates, concrete = ([each.moved(into_axes).slice(level) for each in faceted(kind)] for kind in (steel, slab))
    deck, plates = outlines.welded(concrete), [plate for plate in plates if not plate.is_empty]
    bare = outlines.polygons(outlines.welded(plates) - deck)  # a casing leaves none
    shaped = any(part.area < 0.7 * part.convex_hull.area for part in bare)
    if deck.is_empty or outlines.size(deck) < _NARROWEST_SLAB or not shaped or _may_have_haunch(deck, plates):
        return solids, []
    return steel, slab


def holds_slab(outline: Outline) -> bool:
    """Whether part of a section is thicker and wider than any plate."""
    if outline.area < _THINNEST_SLAB * _NARROWEST_SLAB:
        return False
    cores = outlines.polygons(outline.buffer(1 - _THINNEST_SLAB / 2, join_style="mitre"))
    return any(outlines.size(core) + _THINNEST_SLAB >= _NARROWEST_SLAB for core in cores)


def _pieces(solid: Solid) -> Iterator[Solid]:
    """One for each part of a composite profile that is large enough to hold a slab."""
    sweep = solid.base
    whole = sweep.profiles[0] if isinstance(sweep, Sweep) and len({*sweep.profiles}) == 1 else None
    if isinstance(sweep, Sweep) and whole and whole.parts and holds_slab(whole.outline):
        for part in whole.parts:
            yield Solid(replace(sweep, profiles=(part,) * len(sweep.profiles)), solid.cuts)
    else:
        yield solid


def _thickness(body: Polyhedron) -> float:
    corners = body.starts[np.searchsorted(body.faces, np.arange(len(body.normals)))] - body.starts[0]
    volume = abs(float((corners * body.normals).sum())) / 3
    return 2 * volume / max(float(np.linalg.norm(body.normals, axis=1).sum()), 1e-9)


def _may_have_haunch(deck: Outline, plates: Sequence[Outline]) -> bool:
    """Whether a flat lies between the slab and a flange: concrete that thin looks like a cover plate."""
    for flat in (plate for plate in plates if plate.distance(deck) < 1 and plate.area > 0.9 * plate.convex_hull.area):
        others = outlines.welded(plate for plate in plates if not outlines.alike(plate, flat))
        if (flat.boundary & others.buffer(1)).length > 0.2 * flat.length:
            return True
    return False
