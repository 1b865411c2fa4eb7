"""Girders of any number of upright or leaning webs between flanges, with lengthwise ribs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon

from .outline import in_axes, nominal, polygons, rings_of, wall_direction, without_seams
from .properties import Boundary, measured, with_shear_centre
from .ribs import LOWEST_MM, foot, middle, outline_of, rib_of
from .section import Plate, Point, Rib, Section, Shape
from .shapes import i_section
from .strips import Strip, chains, strips_of
from .walls import closed_between, walls_of

STEEPEST_FLANGE = math.radians(7)
FLATTEST_WEB = math.radians(20)
WEB_SHARE = 0.6  # of the section's depth
THIN = 15  # the least depth of a web over its thickness: a rail is no thin-walled girder
STUB = 0.15  # of the depth: how far a web may stand out beyond a flange
BEND_MM = 60.0  # a flange may stop this short of the web that it is bent into
WELD_GAP_MM = 4.0  # plates this near to one another are welded

FlangeName = Literal["top_flange", "bottom_flange"]


class _Flange(NamedTuple):
    """A continuous flange: its mid-line from edge to edge, and its strips."""

    name: FlangeName
    points: tuple[Point, ...]
    strips: tuple[Strip, ...]

    def z_at(self, y: float) -> float:
        ys, zs = np.array(self.points).T
        return float(np.interp(y, ys, zs))

    def t_between(self, low: float, high: float) -> float:
        """The least thickness there, or nearest to there."""
        gaps = [max(strip.start[0] - high, low - strip.end[0], 0) for strip in self.strips]
        return nominal(min(s.t for s, gap in zip(self.strips, gaps, strict=True) if gap <= min(gaps)), 0.01)


def girder_of(section: Section, thin: float = THIN) -> Section | None:
    """The girder that an outline of no known shape shows. Its ribs are those drawn in the outline.

    `thin` is the least depth of a web over its thickness.
    """
    region = section.outline
    if not isinstance(region, Polygon):
        region = region.buffer(WELD_GAP_MM / 2, join_style="mitre").buffer(-WELD_GAP_MM / 2, join_style="mitre")
    if not isinstance(region := without_seams(region), Polygon):
        return None
    direction = wall_direction(rings_of(region))
    for rotation in dict.fromkeys((0.0, direction, direction + (math.pi / 2 if direction <= 0 else -math.pi / 2))):
        turned = _centred(shapely.transform(region, lambda points, rotation=rotation: in_axes(points, rotation)))
        if found := _upright(turned, rotation, thin):
            return found
    return None


def _centred(region: Polygon) -> Polygon:
    centroid = shapely.get_coordinates(region.centroid)
    return shapely.transform(region, lambda points: points - centroid)


def _upright(region: Polygon, rotation: float, thin: float) -> Section | None:
    strips, depth = strips_of(region), region.bounds[3] - region.bounds[1]
    steep = chains(
        [s for s in strips if abs(s.angle - math.pi / 2) < math.pi / 2 - FLATTEST_WEB], region, axis=1, kink=0.02
    )
    level = chains([s for s in strips if abs(s.angle) < STEEPEST_FLANGE], region, axis=0, kink=2 * STEEPEST_FLANGE)
    tall = sorted(
        (c for c in steep if c[-1].end[1] - c[0].start[1] > WEB_SHARE * depth),
        key=lambda c: c[0].start[0] + c[-1].end[0],
    )
    webs: list[Plate] = []
    stubs: list[Plate] = []
    held: dict[_Flange, list[Plate]] = {}
    for chain in tall:
        t = nominal(min(strip.t for strip in chain), 0.01)
        line = Plate("web", t, chain[0].start, chain[-1].end, 2, 0.0, 0.0)
        bottom, top = (_flange_of(line, name, level, region) for name in ("bottom_flange", "top_flange"))
        if bottom is None or top is None:
            return None
        ends = []
        for flange, tip, inward in ((bottom, line.start, 1), (top, line.end, -1)):
            y = line.y_at(flange.z_at(tip[0]))
            axis, half = flange.z_at(y), flange.t_between(y - t, y + t) / 2
            ends.append((line.y_at(axis + inward * half), axis + inward * half))
            if inward * (axis - tip[1]) > half + t:
                stubs.append(_plate("web", t, (line.y_at(axis - inward * half), axis - inward * half), tip, 1))
        webs.append(_plate("web", t, ends[0], ends[1], 2))
        for flange in (top, bottom):
            held.setdefault(flange, []).append(webs[-1])
    if not webs or any(web.width < thin * web.t for web in webs):
        return None
    flanges = [plate for flange in sorted(held, reverse=True) for plate in _flange_plates(flange, held[flange])]
    bare = replace(
        measured(region, Boundary.of(rings_of(region)), rotation), plates=(*webs, *stubs, *flanges), general=True
    )
    runs = [
        *tall,
        *(
            [
                Strip(f.points[0], f.points[0], f.strips[0].t),
                *f.strips,
                Strip(f.points[-1], f.points[-1], f.strips[-1].t),
            ]
            for f in held
        ),
    ]
    main = [
        strip.body
        for run in runs
        for strip in (*run, *(Strip(a.end, b.start, max(a.t, b.t)) for a, b in pairwise(run)))
    ]
    pieces = [piece for piece in polygons(region - shapely.union_all(main)) if not _is_fillet(piece)]
    ribs = [rib for piece in pieces if (rib := rib_of(piece, bare))]
    if len(ribs) < len(pieces) or not _in_one_piece(bare):
        return None
    return _with_constants(
        _with_sizes(replace(bare, ribs=tuple(sorted(ribs, key=lambda r: (r.on, r.web, r.place)))), list(held))
    )


def _is_fillet(piece: Polygon) -> bool:
    """Or a weld, or a sliver along a face."""
    return 2 * float(shapely.minimum_bounding_radius(piece)) < 1.1 * LOWEST_MM or piece.area < 0.6 * piece.length


def _flange_of(web: Plate, name: FlangeName, level: Sequence[list[Strip]], region: Polygon) -> _Flange | None:
    """The outermost level plate that the end of a web meets."""
    (y, z), outward = (web.end, 1) if name == "top_flange" else (web.start, -1)
    depth, found = web.end[1] - web.start[1], []
    for chain in level:
        flange = _Flange(name, tuple(point for strip in chain for point in strip[:2]), tuple(chain))
        beside = chain[0].start[0] - BEND_MM - web.t < web.y_at(flange.z_at(y)) < chain[-1].end[0] + BEND_MM + web.t
        if beside and -STUB * depth < outward * (flange.z_at(y) - z) < BEND_MM + max(strip.t for strip in chain):
            found.append(flange)
    flange = max(found, key=lambda flange: outward * flange.z_at(y), default=None)
    if flange is None:
        return None
    first, last = flange.strips[0], flange.strips[-1]
    return flange._replace(
        points=(_edge(first.end, first.start, region), *flange.points, _edge(last.start, last.end, region))
    )


def _edge(inner: Point, end: Point, region: Polygon) -> Point:
    """Where the mid-line leaves the material, beyond the end of a strip."""
    ray = LineString([end, end + np.subtract(end, inner) * 2 * BEND_MM / math.dist(inner, end)])
    gaps = shapely.get_parts(ray - region)
    reach = min((ray.project(shapely.Point(gap.coords[0])) for gap in gaps if not gap.is_empty), default=ray.length)
    return tuple(shapely.get_coordinates(ray.interpolate(reach))[0].tolist())


def _plate(name: Literal["web"] | FlangeName, t: float, start: Point, end: Point, held: Literal[1, 2]) -> Plate:
    width = nominal(math.dist(start, end), 0.01)
    return Plate(name, t, start, end, held, width, width)


def _flange_plates(flange: _Flange, webs: Sequence[Plate]) -> Iterator[Plate]:
    faces = []
    for web in webs:
        y = web.y_at(flange.z_at((web.end if flange.name == "top_flange" else web.start)[0]))
        faces.append((y - web.t / web.rise / 2, y + web.t / web.rise / 2))
    inner = [(left[1], right[0], 2) for left, right in pairwise(faces) if right[0] - left[1] > WELD_GAP_MM]
    for start, end, held in (*inner, (faces[0][0], flange.points[0][0], 1), (faces[-1][1], flange.points[-1][0], 1)):
        t = flange.t_between(min(start, end) + 1, max(start, end) - 1)
        if held == 2 or (abs(end - start) > t and not faces[0][0] < end < faces[-1][1]):
            yield _plate(flange.name, t, (start, flange.z_at(start)), (end, flange.z_at(end)), 2 if held == 2 else 1)


def _in_one_piece(section: Section) -> bool:
    """Whether a flange joins each web to the next, and each web has a plate at both ends."""
    inner = [(p.start[0] + p.end[0]) / 2 for p in section.plates if p.name != "web" and p.held_edges == 2]
    joined = all(
        any(min(a.start[0], a.end[0]) < y < max(b.start[0], b.end[0]) for y in inner) for a, b in pairwise(section.webs)
    )
    return joined and {"top_flange", "bottom_flange"} <= {plate.name for plate in section.plates}


def _with_sizes(section: Section, flanges: Sequence[_Flange]) -> Section:
    webs, closed = section.webs, closed_between(section)
    first, last = ((web.start[0] + web.end[0]) / 2 for web in (webs[0], webs[-1]))
    sizes = {}
    for name, side in (("top_flange", "top"), ("bottom_flange", "bottom")):
        sizes[f"b_{side}"] = nominal(sum(f.points[-1][0] - f.points[0][0] for f in flanges if f.name == name), 0.01)
        sizes[f"tf_{side}"] = min(plate.t for plate in section.plates if plate.name == name)
    outstands = sum(plate.held_edges == 1 and plate.name != "web" for plate in section.plates)
    is_i = len(webs) == 1 and outstands == 4 and webs[0].rise > 0.9999
    thickest = max(nominal(strip.t, 0.01) for flange in flanges for strip in flange.strips)
    return replace(
        section,
        shape=Shape.I if is_i else Shape.BOX if closed and all(closed) else Shape.OTHER,
        t_min=min(plate.t for plate in section.plates),
        t_max=max(thickest, *(plate.t for plate in section.plates)),
        tw=min(web.t for web in webs),
        web_spacing=nominal(last - first, 0.01),
        web_overhang=sum(p.width for p in section.plates if p.name == "web" and p.held_edges == 1) / len(webs),
        **sizes,
    )


def _with_constants(section: Section) -> Section:
    section = _about_its_webs(section)
    walls = walls_of(section)
    twisting = replace(section, It=walls.It, Iw=walls.Iw, Wt=walls.Wt)
    y, z = walls.shear_centre
    if _is_symmetric(section):
        y = 0.0
    found = with_shear_centre(twisting, Boundary.of(rings_of(section.outline)), (y, z))
    return replace(found, beta_z=0.0) if _is_symmetric(section) else found


def _is_symmetric(section: Section) -> bool:
    """Its plates are, whatever its ribs."""
    centre = middle(section)
    points = np.array([(y - centre, z, plate.t) for plate in section.plates for y, z in (plate.start, plate.end)])
    return bool((np.abs(points[:, None] * (-1, 1, 1) - points).max(axis=2).min(axis=1) < 1).all())


def _about_its_webs(section: Section) -> Section:
    """Stiffeners on one side of a web do not turn the axes of a symmetric girder, or move them off its middle."""
    on_flanges = sorted((rib.on, rib.place, rib.area) for rib in section.ribs if rib.on != "web")
    lopsided = abs(sum(place * area for _, place, area in on_flanges)) > 0.002 * section.A * section.b
    if lopsided or not _is_symmetric(section):
        return section
    shift = np.array([-middle(section), 0.0])
    return replace(
        section,
        outline=shapely.transform(section.outline, lambda points: points + shift),
        plates=_moved(section.plates, shift),
        corners=section.corners + shift,
        y_min=section.y_min - middle(section),
        y_max=section.y_max - middle(section),
        Iyz=0.0,
        I_major=max(section.Iy, section.Iz),
        I_minor=min(section.Iy, section.Iz),
        principal_angle=0.0 if section.Iy >= section.Iz else math.pi / 2,
    )


def _moved(plates: Sequence[Plate], shift: Sequence[float] | np.ndarray) -> tuple[Plate, ...]:
    dy, dz = map(float, shift)
    return tuple(
        replace(p, start=(p.start[0] + dy, p.start[1] + dz), end=(p.end[0] + dy, p.end[1] + dz)) for p in plates
    )


@lru_cache(maxsize=1024)
def with_ribs(section: Section, ribs: tuple[Rib, ...]) -> Section:
    """A section that has webs between flanges, with those of these ribs that find a plate to stand on.

    One with cover plates stays as it is.
    """
    feet = {rib: at for rib in ribs if (at := foot(section, rib)) is not None}
    flanges = {"top_flange": section.tf_top, "bottom_flange": section.tf_bottom}
    if not feet or any(plate.t < flanges.get(plate.name, 0) - 0.5 for plate in section.plates):
        return section
    whole = shapely.union_all([section.outline, *(outline_of(rib, at) for rib, at in feet.items())])
    shift = -shapely.get_coordinates(whole.centroid)[0]
    region = shapely.MultiPolygon(polygons(shapely.transform(whole, lambda points: points + shift)))
    outline = region.geoms[0] if len(region.geoms) == 1 else region
    found = measured(outline, Boundary.of(rings_of(outline)), section.rotation)
    kept = (
        "shape",
        "t_min",
        "t_max",
        "tw",
        "b_top",
        "tf_top",
        "b_bottom",
        "tf_bottom",
        "web_spacing",
        "web_overhang",
        "r",
    )
    sizes = {name: getattr(section, name) for name in kept}
    found = replace(found, plates=_moved(section.plates, shift), ribs=(*section.ribs, *feet), general=True, **sizes)
    found = _with_constants(found)
    return found if (found.It or 0) >= (section.It or 0) else replace(found, It=section.It, Wt=section.Wt)


def without_ribs(section: Section) -> Section:
    """The plain I of the same plates."""
    s = section
    return i_section(h=s.h, b=s.b_top, tw=s.tw, tf=s.tf_top, r=s.r, b_bottom=s.b_bottom, tf_bottom=s.tf_bottom)
