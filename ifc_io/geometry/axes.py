"""Choosing the axes of a body that comes without any."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from . import outlines
from .bars import Freedom
from .outlines import Outline
from .solids import Polyhedron, Solid, Sweep
from .transforms import Array

_CANDIDATES = 24


def long_axis(bodies: Sequence[Polyhedron]) -> Array:
    """The direction along which the faces show the least area: a bar's axis, however short it is or oddly cut."""
    edges = np.concatenate([body.ends - body.starts for body in bodies])
    normals = np.concatenate([body.normals for body in bodies])
    lengths = np.linalg.norm(edges, axis=1)
    longest_first = np.argsort(-lengths)[: int((lengths > 1e-6).sum())]
    directions = edges[longest_first] / lengths[longest_first, None]
    keys = np.rint(np.abs(directions @ _PROBES) * 1e3) @ (1e8, 1e4, 1.0)
    _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    weights = np.bincount(groups, lengths[longest_first])
    candidates = directions[firsts[np.argsort(-weights)[:_CANDIDATES]]]
    shown = np.abs(normals @ candidates.T).sum(axis=0)
    best = candidates[np.argmin(shown)]
    # No edge need run along a cone, a curved bar or a coarsely meshed tube.
    areas = np.linalg.norm(normals, axis=1)
    sides = np.abs(normals @ best) < 0.2 * areas
    square_to_sides = np.linalg.eigh((normals[sides].T / areas[sides]) @ normals[sides])[1][:, 0]
    if shown_area(bodies, square_to_sides) < 0.98 * shown.min():
        best = square_to_sides
    spread = spread_axis(bodies)
    return spread if shown_area(bodies, spread) < 0.9 * shown_area(bodies, best) else best


def common_extrusion(solids: Sequence[Solid]) -> Array | None:
    """The axis of a section that is drawn plate by plate, all extruded between the same two planes, however close."""
    sweeps = [solid.base for solid in solids if isinstance(solid.base, Sweep) and solid.base.is_prism]
    if len(solids) < 2 or len(sweeps) < len(solids):
        return None
    ends = np.array([sweep.frames[:, :3, 3] for sweep in sweeps])
    steps = ends[:, 1] - ends[:, 0]
    length = float(np.linalg.norm(steps[0]))
    axis = steps[0] / length
    thinnest = min(2 * sweep.profiles[0].outline.area / sweep.profiles[0].outline.length for sweep in sweeps)
    alike = np.abs(np.cross(steps, axis)).max() < 0.1 and np.ptp(np.sort(ends @ axis), axis=0).max() < 0.1
    return axis if alike and length > 3 * thinnest else None


def spread_axis(bodies: Sequence[Polyhedron]) -> Array:
    """The direction in which the corners lie farthest apart."""
    return np.linalg.eigh(np.cov(np.concatenate([body.starts for body in bodies]).T))[1][:, -1]


def shown_area(bodies: Sequence[Polyhedron], direction: Array) -> float:
    return sum(float(np.abs(body.normals @ direction).sum()) for body in bodies)


_PROBES = np.array([[0.9, 0.2, 0.5], [0.3, 0.8, -0.7], [0.4, -0.6, 0.6]])  # tell directions apart, but not their senses


def depth_direction(outline: Outline) -> tuple[Array, Freedom]:
    """In the plane of the outline: along its web if it has one, else along its longer side."""
    rings = outlines.rings(outline)
    if len(rings[0]) > 8:
        spokes = [ring - outlines.centroid(outline) for ring in rings]
        radii = [np.linalg.norm(ring, axis=1) for ring in spokes]
        disc = outline.convex_hull.area > 0.93 * math.pi * radii[0].max() ** 2
        if disc and all(ring.min() > 0.93 * ring.max() for ring in radii):
            # Through a corner, so that like tubes have like outlines.
            return spokes[0][radii[0].argmax()] / radii[0].max(), Freedom.ROUND
    edges = np.concatenate([np.roll(ring, -1, axis=0) - ring for ring in rings])
    lengths, angles = np.linalg.norm(edges, axis=1), np.arctan2(edges[:, 1], edges[:, 0])
    longest = np.argsort(-lengths)[:_CANDIDATES]
    support = (np.abs(np.sin(2 * (angles[longest, None] - angles))) < 0.005) @ lengths
    angle = angles[longest[np.argmax(support)]]
    axes = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    square = outlines.moved(outline, axes)
    left, bottom, right, top = square.bounds
    middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
    lines = [
        shapely.LineString(ends)
        for ends in ([(left, middle_y), (right, middle_y)], [(middle_x, bottom), (middle_x, top)])
    ]
    for along, across in ((0, 1), (1, 0)):
        wall, flanges = square & lines[across], square & lines[along]
        one_wall = wall.geom_type == "LineString" and 0 < wall.length < 0.5 * lines[across].length
        if one_wall and flanges.convex_hull.length > 0.95 * lines[along].length:
            return axes[along], Freedom.WEB
    return axes[int(top - bottom >= right - left)], Freedom.SIDES
