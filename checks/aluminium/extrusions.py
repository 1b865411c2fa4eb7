"""Extrusions of no standard shape, read as walls between flanges: multi-cell, trapezoidal, ribbed or lipped."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import shapely
from shapely import LineString, Polygon

from ..section.girders import girder_of
from ..section.section import Section, Shape

SLIGHT = 0.03  # of the area: fillets and bulbs, which do not move the shear centre
STOCKIEST = 4  # the depth of a wall over its thickness


@lru_cache(maxsize=256)
def as_walls(section: Section) -> Section | None:
    """The same outline with its plates and ribs; None if it has a standard shape or shows no such walls."""
    unknown = section.shape is Shape.OTHER and isinstance(section.outline, Polygon)
    return girder_of(section, STOCKIEST) if unknown else None


@lru_cache(maxsize=256)
def beside_walls(walled: Section) -> list[Polygon]:
    """What its plates leave of the outline: ribs, lips, bulbs and fillets."""
    strips = [
        LineString([plate.start, plate.end]).buffer(plate.t / 2 + 0.1, cap_style="square") for plate in walled.plates
    ]
    return [piece for piece in shapely.get_parts(walled.outline - shapely.union_all(strips)) if piece.area > 1]


@lru_cache(maxsize=256)
def with_torsion_constants(section: Section) -> Section:
    """The section with the constants of its walls, unless it is open and has lips, or is turned and unsymmetric."""
    if (walled := as_walls(section)) is None:
        return section
    lipped = sum(piece.area for piece in beside_walls(walled) if _size(piece) > 2 * walled.t_max) > SLIGHT * section.A
    offsets = (*(walled.shear_centre or ()), walled.beta_y or 0, walled.beta_z or 0)
    if (lipped and not walled.closed) or (walled.rotation and max(map(abs, offsets)) > 0.5):
        return section
    names = ("It", "Iw", "Wt", "shear_centre", "beta_y", "beta_z")
    return replace(section, **{name: getattr(walled, name) for name in names})


def _size(piece: Polygon) -> float:
    return 2 * shapely.minimum_bounding_radius(piece)


def rib_ratios(walled: Section) -> list[float]:
    """b/t of each rib or lip, unrolled into one outstand."""
    return [(piece.length / 2) ** 2 / piece.area for piece in beside_walls(walled) if _size(piece) > 2 * walled.t_max]
