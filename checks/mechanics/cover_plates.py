"""An I whose flanges carry cover plates, welded along both edges. No norm enters here.

Area, inertias and moduli are those of the whole outline. A flange with its cover counts as one plate of their total
thickness and area, but buckles locally as the flange alone would.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ..section.analysis import from_outline
from ..section.girders import without_ribs
from ..section.outline import rings_of
from ..section.properties import Boundary, with_shear_centre
from ..section.section import Plate, Section, Shape

# Widths over thickness at which a cover reaches the yield stress of any bridge steel.
BETWEEN_WELDS, OVERHANG = 32, 8
NOISE_MM = 0.2


class Cover(NamedTuple):
    b: float
    t: float

    def fits(self, flange_width: float) -> bool:
        stocky = min(self.b, flange_width) <= BETWEEN_WELDS * self.t and self.b - flange_width <= 2 * OVERHANG * self.t
        return stocky and self.b >= max(flange_width / 2, 2 * self.t)

    @property
    def anchorage(self) -> float:
        """At each end: a taper of 1:4, or two welds that pass 1750 N/mm and load half its area to 350 MPa."""
        return self.b * max(2, self.t / 10)


class Run(NamedTuple):
    """The length over which a cover counts."""

    on_top: bool
    cover: Cover
    from_mm: float
    to_mm: float


class Layers(NamedTuple):
    bare: Section
    top: Cover | None
    bottom: Cover | None


def covered(bare: Section, top: Cover | None, bottom: Cover | None) -> Section:
    """`bare` is an upright I. With covers, the stiffeners along its web are left out of it."""
    if bare.ribs:
        bare = without_ribs(bare)
    top, bottom, plates = top or Cover(0, 0), bottom or Cover(0, 0), [bare.outline]
    for (b, t), face, side in ((top, bare.z_max, 1), (bottom, bare.z_min, -1)):
        if t:  # it overlaps the flange a little, so that the two are one outline
            plates.append(shapely.box(-b / 2, face - side * 1e-4, b / 2, face + side * t))
    whole = from_outline(shapely.MultiPolygon(shapely.get_parts(shapely.union_all(plates)).tolist()))
    shift = whole.z_max - top.t - bare.z_max
    levels = {"web": shift, "top_flange": shift + top.t / 2, "bottom_flange": shift - bottom.t / 2}

    def moved(plate: Plate) -> Plate:
        start, end = ((y, z + levels[plate.name]) for y, z in (plate.start, plate.end))
        return replace(plate, start=start, end=end)

    above, below = whole.z_max - top.t, whole.z_min + bottom.t
    layers = np.array(  # width, thickness and level
        [
            (*top, above + top.t / 2),
            (bare.b_top, bare.tf_top, above - bare.tf_top / 2),
            (bare.b_bottom, bare.tf_bottom, below + bare.tf_bottom / 2),
            (*bottom, below - bottom.t / 2),
        ]
    )
    b, t, z = layers.T
    sideways = t * b**3 / 12
    centre = float(sideways @ z / sideways.sum())
    It = (bare.It or 0.0) + sum(cover.t**3 * (cover.b - 0.63 * cover.t) / 3 for cover in (top, bottom))
    thickest = max(bare.t_max, top.t, bottom.t)
    section = replace(
        whole,
        shape=Shape.I,
        plates=tuple(map(moved, bare.plates)),
        t_min=min(bare.t_min, top.t or np.inf, bottom.t or np.inf),
        t_max=thickest,
        tw=bare.tw,
        b_top=float(np.average(b[:2], weights=t[:2])),
        tf_top=bare.tf_top + top.t,
        b_bottom=float(np.average(b[2:], weights=t[2:])),
        tf_bottom=bare.tf_bottom + bottom.t,
        r=bare.r,
        lost_mm=bare.lost_mm,
        lost_mm2=bare.lost_mm2,
        It=It,
        Iw=float(sideways @ (z - centre) ** 2),
        Wt=min(bare.Wt or np.inf, It / thickest),
    )
    return with_shear_centre(section, Boundary.of(rings_of(whole.outline)), (0.0, centre))


def layers_of(section: Section) -> Layers | None:
    """The parts of an upright I with covers that is drawn as one outline."""
    if section.shape is not Shape.OTHER or section.skew or abs(section.y_min + section.y_max) > NOISE_MM:
        return None
    upper, lower = _outer_layer(section, 1), _outer_layer(section, -1)
    for top, bottom in dict.fromkeys(((upper, None), (None, lower), (upper, lower))):
        if not (top or bottom):
            continue
        high, low = section.z_max - (top.t if top else 0), section.z_min + (bottom.t if bottom else 0)
        rest = section.outline & shapely.box(-section.b, low + 1e-5, section.b, high - 1e-5)
        if not isinstance(rest, shapely.Polygon) or rest.is_empty:
            continue
        bare = from_outline(rest)
        fit = (not top or top.fits(bare.b_top)) and (not bottom or bottom.fits(bare.b_bottom))
        if bare.shape is Shape.I and not bare.rotation and fit:
            return Layers(bare, top, bottom)
    return None


def _outer_layer(section: Section, side: int) -> Cover | None:
    """The rectangle between the outer face and the first change of width, if it is one and is centred."""
    y, z = (shapely.get_coordinates(section.outline) * side).T
    face = z > z.max() - NOISE_MM
    half = float(np.abs(y[face]).max())
    changes = z[~face & (np.abs(np.abs(y) - half) > NOISE_MM)]
    if not len(changes):
        return None
    layer = section.outline & shapely.box(-section.b, side * changes.max(), section.b, side * z.max())
    found = Cover(2 * half, float(z.max() - changes.max()))
    return found if abs(layer.area - found.b * found.t) < 0.005 * layer.area else None
