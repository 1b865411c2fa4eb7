"""Solids that can be moved and sliced without a geometry kernel: holes are cut in the plane of each slice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from ..records import Mesh
from . import outlines, transforms
from .outlines import Outline
from .profiles import Profile
from .regions import CRACK, NOTHING, enclosed
from .transforms import Array

Indices = NDArray[np.intp]

_ON_PLANE = 1e-4  # mm


@dataclass(frozen=True, eq=False)
class Polyhedron:
    """Plane faces, as the edges that go round them."""

    starts: Array
    ends: Array
    faces: Indices  # of each edge

    @staticmethod
    def of_loops(starts: Array, counts: Sequence[int], faces: Sequence[int]) -> Polyhedron:
        """The corners loop by loop, how many each loop has, and its face; a face has several if it has holes."""
        following = np.arange(1, len(starts) + 1)
        following[np.cumsum(counts) - 1] -= counts
        return Polyhedron(starts, starts[following], np.repeat(faces, counts))

    @staticmethod
    def of_mesh(mesh: Mesh) -> Polyhedron:
        starts, ends = (mesh.vertices[mesh.triangles[:, order].ravel()] for order in ([0, 1, 2], [1, 2, 0]))
        return Polyhedron(starts, ends, np.repeat(np.arange(len(mesh.triangles)), 3))

    @staticmethod
    def of_sheets(sheets: Sequence[Polyhedron]) -> Polyhedron:
        firsts = np.cumsum([0, *(sheet.faces[-1] + 1 for sheet in sheets)])
        return Polyhedron(
            np.concatenate([sheet.starts for sheet in sheets]),
            np.concatenate([sheet.ends for sheet in sheets]),
            np.concatenate([sheet.faces + first for sheet, first in zip(sheets, firsts, strict=False)]),
        )

    @property
    def polyhedron(self) -> Polyhedron:
        return self

    @property
    def is_closed(self) -> bool:
        """Whether the edges pair off."""
        middles = (self.starts + self.ends)[(self.starts != self.ends).any(axis=1)].round(3) + 0.0
        return not (np.unique(middles.view("V24"), return_counts=True)[1] % 2).any()

    @property
    def is_convex(self) -> bool:
        corners = self.starts[np.searchsorted(self.faces, np.arange(len(self.normals)))]
        heights = (self.starts - corners[0]) @ self.normals.T - ((corners - corners[0]) * self.normals).sum(axis=1)
        through = np.minimum(heights.max(axis=0), -heights.min(axis=0))
        return bool((through <= CRACK * np.linalg.norm(self.normals, axis=1) + 1e-6).all())

    @cached_property
    def normals(self) -> Array:
        """Of each face, as long as its area."""
        twice = np.cross(self.starts - self.starts[0], self.ends - self.starts[0])
        return np.column_stack([np.bincount(self.faces, column) for column in twice.T]) / 2

    @cached_property
    def levels(self) -> Array:
        """The least and the greatest Z of each face."""
        found = np.tile([np.inf, -np.inf], (len(self.normals), 1))
        np.minimum.at(found[:, 0], self.faces, self.starts[:, 2])
        np.maximum.at(found[:, 1], self.faces, self.starts[:, 2])
        return found

    def moved(self, matrix: Array) -> Polyhedron:
        return Polyhedron(transforms.apply(matrix, self.starts), transforms.apply(matrix, self.ends), self.faces)

    def clipped(self, plane: Array) -> Polyhedron | None:
        """What is left where `plane` · (x, y, z, 1) is not positive, with one new face over the cut."""
        before, after = (points @ plane[:3] + plane[3] for points in (self.starts, self.ends))
        gone, leaving = before > _ON_PLANE, after > _ON_PLANE
        if gone.all() or not gone.any():
            return None if gone.all() else self
        cut = np.flatnonzero(gone != leaving)
        inner, outer = (np.where(side[cut, None], self.ends[cut], self.starts[cut]) for side in (gone, leaving))
        depths = [points @ plane[:3] + plane[3] for points in (inner, outer)]
        points = inner + (outer - inner) * np.clip(depths[0] / (depths[0] - depths[1]), 0, 1)[:, None]
        starts, ends = self.starts.copy(), self.ends.copy()
        starts[cut[gone[cut]]], ends[cut[leaving[cut]]] = points[gone[cut]], points[leaving[cut]]
        along = (np.cross(self.normals[self.faces[cut]], plane[:3]) * points).sum(axis=1)
        pairs = np.lexsort((along, self.faces[cut])).reshape(-1, 2)
        exits, entries = np.where(leaving[cut[pairs[:, :1]]], pairs, pairs[:, ::-1]).T
        kept = ~(gone & leaving)
        faces = np.concatenate((self.faces[kept], self.faces[cut[exits]], np.full(len(exits), len(self.normals))))
        order = np.argsort(faces, kind="stable")
        return Polyhedron(
            np.concatenate((starts[kept], points[exits], points[entries]))[order],
            np.concatenate((ends[kept], points[entries], points[exits]))[order],
            np.unique(faces[order], return_inverse=True)[1],
        )

    def slice(self, level: float) -> Outline:
        """What the plane Z = `level` cuts."""
        below = self.starts[:, 2] < level
        cut = np.flatnonzero(below != (self.ends[:, 2] < level))
        if len(cut) < 6:
            return NOTHING
        rising = below[cut, None]
        low, high = (
            np.where(rising, self.starts[cut], self.ends[cut]),
            np.where(rising, self.ends[cut], self.starts[cut]),
        )
        points = low[:, :2] + (high - low)[:, :2] * ((level - low[:, 2]) / (high - low)[:, 2])[:, None]
        normals = self.normals[self.faces[cut]]
        order = np.lexsort((normals[:, 0] * points[:, 1] - normals[:, 1] * points[:, 0], self.faces[cut]))
        return enclosed((points[order].round(5) + 0.0).tobytes())


@dataclass(frozen=True, eq=False)
class Sweep:
    """Profiles at stations, joined by straight edges. Each lies in the XY plane of its frame."""

    profiles: tuple[Profile, ...]
    frames: Array  # (n, 4, 4)
    extruded: bool = False  # two stations; the second frame is the first one shifted

    def moved(self, matrix: Array) -> Sweep:
        return replace(self, frames=matrix @ self.frames)

    @property
    def is_prism(self) -> bool:
        return self.extruded and self.profiles[0] is self.profiles[1]

    def bands(self) -> list[tuple[Array, Array]]:
        """Pairs of rings in space, whose points are joined by the edges."""
        found = []
        for i in range(len(self.profiles) - 1):
            a, b = self.profiles[i].outline, self.profiles[i + 1].outline
            pairs = None if a is b else outlines.matched_rings(a, b)
            pairs = pairs or [(ring, ring) for ring in outlines.rings(outlines.blended(a, b, 0.0))]
            found += [(self.in_space(i, first), self.in_space(i + 1, last)) for first, last in pairs]
        return found

    def in_space(self, station: int, points: Array) -> Array:
        return points @ self.frames[station][:3, :2].T + self.frames[station][:3, 3]

    @cached_property
    def polyhedron(self) -> Polyhedron:
        bands = self.bands()
        first, last = (np.concatenate([band[end] for band in bands]) for end in (0, 1))
        after_first, after_last = (np.concatenate([np.roll(band[end], -1, axis=0) for band in bands]) for end in (0, 1))
        corners = np.stack((first, after_first, after_last, last), axis=1)
        count = len(bands) // (len(self.profiles) - 1)
        loops = [band[0][::-1] for band in bands[:count]] + [band[1] for band in bands[-count:]]
        faces = [len(corners)] * count + [len(corners) + 1] * count
        caps = Polyhedron.of_loops(np.concatenate(loops), list(map(len, loops)), faces)
        return Polyhedron(
            np.concatenate((corners.reshape(-1, 3), caps.starts)),
            np.concatenate((np.roll(corners, -1, axis=1).reshape(-1, 3), caps.ends)),
            np.concatenate((np.repeat(np.arange(len(corners)), 4), caps.faces)),
        )


@dataclass(frozen=True, eq=False)
class HalfSpace:
    """Where `plane` · (x, y, z, 1) is positive."""

    plane: Array

    def moved(self, matrix: Array) -> HalfSpace:
        return HalfSpace(self.plane @ transforms.inverse(matrix))


@dataclass(frozen=True, eq=False)
class Solid:
    """As the model describes it."""

    base: Sweep | Polyhedron
    cuts: tuple[Solid | HalfSpace, ...] = ()

    def moved(self, matrix: Array) -> Solid:
        return Solid(self.base.moved(matrix), tuple(cut.moved(matrix) for cut in self.cuts))

    def less(self, cuts: Sequence[Solid | HalfSpace]) -> Solid:
        return Solid(self.base, (*self.cuts, *cuts))

    @cached_property
    def faceted(self) -> Faceted | None:
        """None if it is all cut away."""
        body: Polyhedron | None = self.base.polyhedron
        for cut in self.cuts:
            if isinstance(cut, HalfSpace):
                body = body and body.clipped(cut.plane)
        return body and Faceted(body, tuple(faceted([cut for cut in self.cuts if isinstance(cut, Solid)])))


@dataclass(frozen=True, eq=False)
class Faceted:
    """A solid ready for slicing."""

    body: Polyhedron
    cuts: tuple[Faceted, ...] = ()

    def moved(self, matrix: Array) -> Faceted:
        return Faceted(self.body.moved(matrix), tuple(cut.moved(matrix) for cut in self.cuts))

    def slice(self, level: float) -> Outline:
        area = self.body.slice(level)
        removed = [] if area.is_empty else [part for cut in self.cuts if not (part := cut.slice(level)).is_empty]
        return outlines.tidy(area.difference(shapely.union_all(removed))) if removed else area


def faceted(solids: Sequence[Solid]) -> list[Faceted]:
    return [solid.faceted for solid in solids if solid.faceted is not None]


def slice_all(solids: Sequence[Faceted], level: float) -> Outline:
    return outlines.welded(solid.slice(level) for solid in solids)
