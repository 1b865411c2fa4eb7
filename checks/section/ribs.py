"""Where a lengthwise rib stands on a girder's section, its outline, and the rib that an outline shows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from .outline import Ring, nominal, polygons
from .section import Plate, Point, Rib, Section

TOUCH_MM = 10.0  # the gap that modellers leave for a weld
LOWEST_MM, HIGHEST_MM = 40.0, 700.0
HIGHEST_SHARE = 0.45  # of the section's depth
BULB = 2.5  # thicknesses: a head no wider than this leaves the rib a flat
_CUTS = (0.3, 0.55)  # of the height: clear of the weld and of the flange


class Foot(NamedTuple):
    """A point on the face of a plate, the direction of a growing `place`, and the normal to the face."""

    at: Ring
    along: Ring
    normal: Ring

    def placed(self, points: Sequence[Point]) -> Ring:
        return self.at + np.array(points) @ np.array([self.along, self.normal])


def middle(section: Section) -> float:
    """The y midway between the outer webs."""
    first, last = section.webs[0], section.webs[-1]
    return (first.start[0] + first.end[0] + last.start[0] + last.end[0]) / 4


def flange_at(section: Section, name: str, y: float) -> Plate | None:
    """The plate of a flange that lies at y."""
    reach = max(web.t for web in section.webs)
    lying = (plate for plate in section.plates if plate.name == name)
    return next((p for p in lying if min(p.start[0], p.end[0]) - reach <= y <= max(p.start[0], p.end[0]) + reach), None)


def ribs_on(section: Section, plate: Plate) -> list[Rib]:
    """Of a flange."""
    on_it = (rib for rib in section.ribs if rib.on == plate.name != "web")
    return [rib for rib in on_it if flange_at(section, rib.on, middle(section) + rib.place) == plate]


def foot(section: Section, rib: Rib) -> Foot | None:
    """None if the section has no plate there."""
    if rib.on == "web":
        if rib.web >= len(section.webs) or not 0 < rib.place < (web := section.webs[rib.web]).width:
            return None
        down = np.subtract(web.start, web.end) / math.dist(web.start, web.end)
        normal = rib.side * np.array([-down[1], down[0]])
        return Foot(web.end + rib.place * down + normal * web.t / 2, down, normal)
    y, inward = middle(section) + rib.place, -1.0 if rib.on == "top_flange" else 1.0
    if (plate := flange_at(section, rib.on, y)) is None:
        return None
    ys, zs = np.array(sorted((plate.start, plate.end))).T
    level = float(np.interp(y, ys, zs))
    face = level + inward * plate.t / 2
    if section.general:  # a crowned flange leaves the line between its edges
        rays = [[(at, level - section.h / 8), (at, level + section.h / 8)] for at in (y - 25, y, y + 25)]
        outer = shapely.bounds(shapely.intersection(section.outline, shapely.linestrings(rays)))[:, 2 - int(inward)]
        if not np.isnan(outer[1]):
            face = inward * float(np.nanmax(inward * outer)) + inward * plate.t
    return Foot(np.array([y, face]), np.array([1.0, 0.0]), np.array([0.0, inward]))


def mid_lines(rib: Rib) -> list[tuple[Point, Point, float]]:
    """Each wall with its thickness, along the plate and away from its face."""
    head, half = rib.height - rib.flange_t / 2, rib.flange_width / 2
    if rib.top_width:
        path = [(-rib.top_width / 2, 0.0), (-half, head), (half, head), (rib.top_width / 2, 0.0)]
        return [(p, q, t) for (p, q), t in zip(pairwise(path), (rib.t, rib.flange_t, rib.t), strict=True)]
    toes = [rib.hook * (rib.flange_width - rib.t / 2)] if rib.hook else [-half, half] if half else []
    return [((0.0, 0.0), (0.0, head), rib.t), *(((0.0, head), (toe, head), rib.flange_t) for toe in toes)]


def outline_of(rib: Rib, at: Foot) -> shapely.Geometry:
    """It is sunk a little into its plate, so that the two are one outline."""
    walls = []
    for start, end, t in mid_lines(rib):
        line = [(u, v or -2.0) for u, v in (start, end)]
        walls.append(LineString(at.placed(line)).buffer(t / 2, cap_style="flat"))
    return shapely.union_all(walls)


def rib_of(piece: Polygon, section: Section) -> Rib | None:
    """The rib that a piece makes, if it stands by an edge on a web or on the inner face of a flange."""
    y, z = shapely.get_coordinates(piece.centroid)[0].tolist()
    places: list[tuple[Literal["web", "top_flange", "bottom_flange"], float, int, int]] = [
        (name, y - middle(section), 0, 1) for name in ("top_flange", "bottom_flange")
    ]
    for index, web in enumerate(section.webs):
        depth = LineString([web.end, web.start]).project(piece.centroid)
        places.append(("web", depth, index, 1 if y > web.y_at(z) else -1))
    for on, place, index, side in places:
        trial = Rib(on, place, 0.0, 0.0, web=index, side=side)
        if (at := foot(section, trial)) is not None:
            local = shapely.transform(piece, lambda points, at=at: (points - at.at) @ np.array(at[1:]).T)
            if (rib := _measured(local, trial)) and rib.height <= min(HIGHEST_MM, HIGHEST_SHARE * section.h):
                return rib
    return None


def _measured(piece: Polygon, trial: Rib) -> Rib | None:
    """`piece` is in the axes of the trial's foot."""
    left, root, right, height = piece.bounds
    if not -4 * TOUCH_MM <= root <= TOUCH_MM or height < LOWEST_MM:
        return None
    cuts = [
        sorted(part.bounds[::2] for part in shapely.get_parts(piece & LineString([(left - 1, v), (right + 1, v)])))
        for v in (share * height for share in _CUTS)
    ]
    if len(cuts[0]) != len(cuts[1]) or len(cuts[0]) > 2:
        return None
    near, far = np.mean(cuts, axis=2)
    slopes = (far - near) / (_CUTS[1] - _CUTS[0]) / height
    feet, heads = near - slopes * _CUTS[0] * height, far + slopes * (1 - _CUTS[1]) * height
    lean, cut = math.hypot(1, float(np.abs(slopes).max())), float(np.diff(cuts, axis=2).min())
    rib = replace(trial, place=round(trial.place + float(feet.mean()), 1), height=round(height, 1))
    if len(feet) == 2:
        t = round(cut / lean, 1)
        bottom, top = max(round(float(np.diff(heads)[0])), 2 * t), round(float(np.diff(feet)[0]))
        rib = replace(rib, t=t, flange_width=bottom, flange_t=t, top_width=top)
    else:
        upright = shapely.transform(piece, lambda p: p - np.outer(feet[0] + slopes[0] * p[:, 1], (1, 0)))
        rib = _with_head(replace(rib, t=round(cut / lean**2, 1)), upright)  # a leaning one keeps its slenderness
    standing = sum(part.area for part in polygons(piece & shapely.box(left, 0, right, height)))
    return rib if 2 <= rib.t <= rib.height / 3 and 0.7 * standing < rib.area < 1.15 * standing else None


def _with_head(rib: Rib, piece: Polygon) -> Rib:
    low = _CUTS[1] * rib.height
    head = piece & shapely.box(-HIGHEST_MM, low, HIGHEST_MM, rib.height + 1)
    left, _, right, _ = head.bounds
    if right - left <= BULB * rib.t:
        return rib
    width = right - left
    thickness = round((head.area - rib.t * (rib.height - low)) / (width - rib.t), 1)
    hook = 0 if abs(left + right) < width / 3 else int(math.copysign(1, left + right))
    return replace(rib, flange_width=nominal(width), flange_t=thickness, hook=hook) if thickness >= 2 else rib
