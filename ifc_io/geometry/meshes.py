"""Triangles for pictures and for finding what touches what."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from ..records import Mesh
from . import outlines, transforms
from .outlines import Outline
from .solids import Polyhedron, Sweep
from .transforms import Array


def joined(meshes: Sequence[Mesh]) -> Mesh:
    if len(meshes) == 1:
        return meshes[0]
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    triangles = np.concatenate([mesh.triangles + offset for mesh, offset in zip(meshes, offsets, strict=True)])
    return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), triangles.astype(np.int32))


def placed(mesh: Mesh, matrix: Array) -> Mesh:
    return Mesh(transforms.apply(matrix, mesh.vertices), mesh.triangles)


def tessellated(base: Sweep | Polyhedron) -> Mesh:
    corners = _of_sweep(base) if isinstance(base, Sweep) else _of_polyhedron(base)
    relative = corners - corners[0, 0]
    if np.linalg.det(relative).sum() < 0:  # inside out
        corners = corners[:, ::-1]
    points = np.ascontiguousarray(corners.reshape(-1, 3))
    _, firsts, indices = np.unique((points.round(6) + 0.0).view("V24"), return_index=True, return_inverse=True)
    return Mesh(points[firsts], indices.reshape(-1, 3).astype(np.int32))


def _of_sweep(sweep: Sweep) -> Array:
    start, end = (sweep.in_space(i, _triangles(sweep.profiles[i].outline)) for i in (0, -1))
    corners = [start[:, ::-1], end]
    for first, last in sweep.bands():
        after_first, after_last = np.roll(first, -1, axis=0), np.roll(last, -1, axis=0)
        corners += [np.stack((first, after_first, after_last), axis=1), np.stack((first, after_last, last), axis=1)]
    return np.concatenate(corners)


def _of_polyhedron(body: Polyhedron) -> Array:
    """Faces that can be seen whole from their first corner are fans; the others are triangulated in their planes."""
    bounds = np.cumsum([0, *np.bincount(body.faces)])
    fans = np.stack((body.starts[bounds[body.faces]], body.starts, body.ends), axis=1)
    areas = (np.cross(fans[:, 1] - fans[:, 0], fans[:, 2] - fans[:, 0]) * body.normals[body.faces]).sum(axis=1)
    least = 1e-9 * (body.normals**2).sum(axis=1)[body.faces] + 1e-12
    awkward = np.unique(body.faces[areas < -least])
    corners = [fans[(areas > least) & ~np.isin(body.faces, awkward)]]
    for face in awkward:
        starts, ends = (points[bounds[face] : bounds[face + 1]] for points in (body.starts, body.ends))
        axes = transforms.section_frame(starts[0], along=body.normals[face], depth=transforms.UP)[:3, :2]
        edges = (np.stack((starts, ends), axis=1) - starts[0]) @ axes
        area = shapely.build_area(shapely.multilinestrings(edges.round(6)))
        corners.append(_triangles.__wrapped__(area) @ axes.T + starts[0])
    return np.concatenate(corners)


@lru_cache(maxsize=256)
def _triangles(outline: Outline) -> Array:
    """Anticlockwise, as (n, 3, 2)."""
    if not outlines.polygons(outline):
        return np.empty((0, 3, 2))
    if hasattr(shapely, "constrained_delaunay_triangles"):
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    else:  # Shapely 2.0: near enough for a picture
        triangles = shapely.get_parts(shapely.delaunay_triangles(outline))
        triangles = triangles[shapely.contains(outline, shapely.centroid(triangles))]
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    return np.where((np.linalg.det(corners[:, 1:] - corners[:, :1]) < 0)[:, None, None], corners[:, ::-1], corners)
