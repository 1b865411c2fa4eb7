"""Bars straight from the profiles of a sweep, with no slicing."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ..records import HOLE_MM, ProfileRecord, Stretch
from . import cuts, messages, outlines, transforms
from .bars import BarGeometry, Freedom, merged, sagitta
from .outlines import ProfileRecords
from .profiles import Profile
from .solids import HalfSpace, Solid, Sweep, faceted
from .transforms import Triple

MITRE_REACH = 4.0  # the longest end cut, in sizes of the section
_UNTURNED = (1.0, 0.0, 0.0, 1.0)
_SIMPLE_TOOL = 500  # faces


class SweptBars:
    def __init__(self, records: ProfileRecords) -> None:
        self._records = records
        self._known: dict[tuple[Profile, tuple[float, ...]], ProfileRecord] = {}
        self._rectangles: dict[tuple[str, float, float], Profile] = {}

    def bar(self, solid: Solid) -> BarGeometry | None:
        """None if only slicing can tell."""
        sweep = solid.base
        if not isinstance(sweep, Sweep):
            return None
        if not sweep.is_prism:
            return None if solid.cuts else self._varying(sweep)
        if not is_sideways(sweep):
            return self._prism(sweep, solid)
        lengthwise = self._lengthwise(sweep)
        bar = lengthwise and self._prism(lengthwise, solid)
        return bar and replace(bar, freedom=Freedom.SIDES, notes=(messages.SIDEWAYS,))

    def _prism(self, sweep: Sweep, solid: Solid) -> BarGeometry | None:
        profile = sweep.profiles[0]
        ends = (sweep.frames @ profile.centroid)[:, :3]
        step = (ends[1] - ends[0]).tolist()
        x = transforms.unit(step)
        length = transforms.dot(step, x)
        z, record = self._section(profile, sweep.frames[0][:3, :2].T.tolist(), x)
        uncertain = profile.may_be_side_view and profile.size > 8 * length
        bar = BarGeometry(
            ends, z, (Stretch(0.0, length, record, record),), notes=(messages.SIDE_VIEW,) if uncertain else ()
        )
        return _with_cuts(bar, solid) if solid.cuts else bar

    def _varying(self, sweep: Sweep) -> BarGeometry:
        centroids = np.array([(frame @ p.centroid)[:3] for frame, p in zip(sweep.frames, sweep.profiles, strict=True)])
        # The centroids of a changing section wander about the line that it is swept along.
        spine = (sweep.frames @ sweep.profiles[0].centroid)[:, :3]
        straight = sagitta(spine) < 0.5
        headings = (
            np.tile(transforms.unit(spine[-1] - spine[0]), (len(spine), 1)) if straight else transforms.tangents(spine)
        )
        sections = [
            self._section(profile, frame[:3, :2].T.tolist(), heading.tolist(), slack=0.0 if sweep.extruded else 0.005)
            for profile, frame, heading in zip(sweep.profiles, sweep.frames, headings, strict=True)
        ]
        along = transforms.distances(spine).tolist()
        stretches = (
            Stretch(along[i], along[j], sections[i][1], sections[j][1]) for i, j in pairwise(range(len(along)))
        )
        bar = BarGeometry(centroids[[0, -1]] if straight else centroids, transforms.UP, merged(stretches))
        return replace(bar, z=transforms.square_to(bar.x, sections[len(sections) // 2][0], sections[0][0]))

    def _section(
        self, profile: Profile, axes: list[Triple], x: Triple, slack: float = 0.0
    ) -> tuple[Triple, ProfileRecord]:
        """z, and the profile as seen along `x`. `axes` are its X and Y in space; a tilt under `slack` is ignored."""
        z = transforms.square_to(x, axes[1], axes[0])
        y = transforms.cross(z, x)
        linear = tuple([round(transforms.dot(to, of), 6) for to in (y, z) for of in axes])
        if slack and abs(abs(linear[0]) - 1) + abs(linear[3] - 1) < slack and abs(linear[2]) < slack:
            linear = _UNTURNED if linear[0] > 0 else (-1.0, 0.0, 0.0, 1.0)
        key = (profile, linear)
        if key not in self._known:
            outline = outlines.moved(profile.outline, np.array(linear).reshape(2, 2))
            if outlines.tidy(outline).is_empty:
                raise messages.Unreadable("IfcSweptAreaSolid")
            self._known[key] = self._records.record(profile.name, outline, profile.source)
        return z, self._known[key]

    def _lengthwise(self, sweep: Sweep) -> Sweep | None:
        """A block, described again as extruded along its longest side; None if it is not a block."""
        ring, *holes = outlines.rings(sweep.profiles[0].outline)
        if holes or len(ring) != 4:
            return None
        a, b, c, d = sweep.in_space(0, ring)
        edges = np.array(sorted((b - a, d - a, sweep.frames[1][:3, 3] - sweep.frames[0][:3, 3]), key=np.linalg.norm))
        sizes = np.linalg.norm(edges, axis=1)
        y, z, x = directions = edges / sizes[:, None]
        if np.abs(a + c - b - d).max() > 0.01 or np.abs(directions @ directions.T - np.eye(3)).max() > 1e-4:
            return None
        name, width, depth = key = (sweep.profiles[0].name, round(sizes[0], 3), round(sizes[1], 3))
        if key not in self._rectangles:
            self._rectangles[key] = Profile(name, shapely.box(0, 0, width, depth), "outline")
        ends = np.array([transforms.frame(y, z, x, origin) for origin in (a, a + edges[2])])
        return Sweep((self._rectangles[key],) * 2, ends, extruded=True)


def is_sideways(sweep: Sweep) -> bool:
    """Whether the profile is a side view: free in form, much longer than the extrusion, and mostly solid."""
    profile = sweep.profiles[0]
    if not profile.may_be_side_view:
        return False
    first, last = sweep.frames[:, :3].transpose(0, 2, 1).tolist()
    scale = max(transforms.dot(axis, axis) for axis in first[:2]) ** 0.5
    depth = sum((a - b) ** 2 for a, b in zip(first[3], last[3], strict=True)) ** 0.5
    if profile.size * scale <= 1.2 * depth:
        return False
    box = profile.outline.minimum_rotated_rectangle
    if box.length**2 < 17 * box.area and profile.size * scale < 4 * depth:  # as wide as it is long: a nut, a stub
        return False
    fill = profile.outline.area / box.area
    thickness = 2 * profile.outline.area / profile.outline.length * scale
    return fill > 0.5 or thickness > depth or (profile.size * scale > 8 * depth and thickness > 0.2 * depth)


def _with_cuts(bar: BarGeometry, solid: Solid) -> BarGeometry | None:
    """A prism with plane cuts right through its ends and with short holes between them; None for anything else."""
    record, size = bar.stretches[0].first, bar.size
    into_bar = transforms.inverse(transforms.section_frame(bar.points[0], along=bar.x, depth=bar.z))
    rim = shapely.get_coordinates(record.outline.convex_hull.segmentize(size / 32))
    low, high = np.zeros(len(rim)), np.full(len(rim), bar.length)
    holes = []
    for cut in solid.cuts:
        if not isinstance(cut, HalfSpace):
            holes += [(transforms.apply(into_bar, tool.body.starts), tool.body) for tool in faceted([cut])]
            continue
        plane = cut.moved(into_bar).plane
        if abs(plane[2]) < 1e-6:
            return None
        levels = -(rim @ plane[:2] + plane[3]) / plane[2]
        low, high = (low, np.minimum(high, levels)) if plane[2] > 0 else (np.maximum(low, levels), high)
    for end, square in ((low, 0.0), (high, bar.length)):
        uncut = np.mean(np.abs(end - square) < 1e-6)
        if np.ptp(end) > MITRE_REACH * size or (uncut > 0.1 and np.ptp(end) > 0.1 * size):
            return None
    if low.max() >= high.min():
        return None
    tools = []
    for points, tool in holes:
        first, last = points[:, 2].min(), points[:, 2].max()
        shadow = shapely.multipoints(points[:, :2]).convex_hull
        if last <= low.min() + 0.01 or first >= high.max() - 0.01 or (shadow & record.outline).area < 0.01:
            continue
        if last - first > size or first <= low.max() or last >= high.min() or outlines.covers(shadow, record.outline):
            return None
        if last - first > max(bar.length / 2, HOLE_MM) or len(tool.normals) > _SIMPLE_TOOL or not tool.is_convex:
            return None
        tools.append(points)
    start, end = float(low.min()), float(high.max())
    stretch = Stretch(0.0, end - start, record, record)
    found = cuts.shifted(cuts.by_tools(tools, record.outline), -start) if tools else ()
    return replace(bar, points=bar.points[0] + np.outer((start, end), bar.x), stretches=(stretch,), cuts=found)
