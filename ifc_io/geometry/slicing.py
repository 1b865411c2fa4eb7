"""Slicing a body that lies along Z, once for each length over which its section cannot change."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from . import outlines
from .outlines import Outline
from .solids import Faceted, Polyhedron, slice_all
from .transforms import Array

_SAME_LEVEL = 0.05  # mm
_ROUGHNESS = 1.0  # mm: how uneven rounded coordinates may leave an end face
_FACET = 15.0  # mm: a longer span lies between holes, unless its faces are steeper than those of a taper
_TAPER = 0.2
_MAX_PLANES = 40  # slanting faces of a cut, beyond which its own corners are close enough together


@dataclass(frozen=True, eq=False)
class Span:
    start: float
    end: float
    first: Outline
    last: Outline  # `first` itself where the section is constant
    steepness: float = 0.0  # the cosine between Z and the normal of the face that is most nearly across

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def constant(self) -> bool:
        return self.first is self.last

    def flipped(self) -> Span:
        return Span(-self.end, -self.start, self.last, self.first, self.steepness)


class Slices:
    def __init__(self, solids: Sequence[Faceted]) -> None:
        self.at = cache(lambda level: slice_all(solids, level))
        bodies = [solid.body for solid in solids]
        self.points = np.concatenate([body.starts for body in bodies])
        ranges = [*map(_slanting, bodies), *(found for solid in solids for found in _cut_ranges(solid, solid.body))]
        self._changing = np.concatenate(ranges)
        self.open_ended = not len(self._changing)
        low, high = self.points[:, 2].min(), self.points[:, 2].max()
        levels = np.unique(np.clip([low, high, *self._changing[:, :2].ravel()], low, high))
        self._levels: list[float] = levels[np.append(np.diff(levels) > _SAME_LEVEL, True)].tolist()

    def steady_share(self) -> float:
        """The share of the length over which every face is parallel to Z."""
        steady = sum(end - start for start, end in pairwise(self._levels) if not self._changes(start, end))
        return steady / max(self._levels[-1] - self._levels[0], _SAME_LEVEL)

    def throughout(self, start: float, end: float) -> Outline | None:
        """The section, if the body has just one and lies between these levels."""
        if len(self._levels) != 2 or math.dist(self._levels, (start, end)) > _SAME_LEVEL or self._changes(start, end):
            return None
        outline = self.at((start + end) / 2)
        return None if outline.is_empty else outline

    def spans(self) -> list[Span]:
        """From where the body begins to where it ends; none if no slice of it is closed."""
        bounds = list(pairwise(self._levels))
        by_length = sorted(range(len(bounds)), key=lambda i: bounds[i][0] - bounds[i][1])
        inner = next((i for i in by_length[:50] if self._filled(bounds[i])), None)
        if inner is None:
            return []
        first = self._outermost(bounds[: inner + 1])
        last = len(bounds) - self._outermost(bounds[inner:][::-1])
        size = outlines.size(self.at(sum(bounds[inner]) / 2))
        return [span for start, end in self._grouped(bounds[first:last], size) for span in self._sliced(start, end)]

    def _filled(self, bound: tuple[float, float]) -> bool:
        return not self.at(sum(bound) / 2).is_empty

    def _outermost(self, bounds: list[tuple[float, float]]) -> int:
        """The first that is not cut away; the last is known not to be."""
        return 0 if self._filled(bounds[0]) else bisect_left(bounds, True, key=self._filled)

    def _steepness(self, start: float, end: float) -> float:
        middle = (start + end) / 2
        lows, highs, cosines = self._changing.T
        return float(cosines[(lows < middle) & (highs > middle)].max(initial=0.0))

    def _changes(self, start: float, end: float) -> bool:
        return self._steepness(start, end) > 0

    def _grouped(self, bounds: list[tuple[float, float]], size: float) -> Iterator[tuple[float, float]]:
        """With the many short spans of a round hole or a mitred fillet taken together."""
        short = max(size / 10, (bounds[-1][1] - bounds[0][0]) / 1000)
        begun = None
        for start, end in bounds:
            steepness = self._steepness(start, end) if end - start < short else 0.0
            minor = steepness > (0.0 if end - start < _FACET else _TAPER)
            if begun is not None and (not minor or start - begun > 5 * short):
                yield begun, start
                begun = None
            if not minor:
                yield start, end
            elif begun is None:
                begun = start
        if begun is not None:
            yield begun, bounds[-1][1]

    def _sliced(self, start: float, end: float) -> Iterator[Span]:
        middle = self.at((start + end) / 2)
        if not self._changes(start, start + _SAME_LEVEL):
            yield Span(start, end, middle, middle)
            return
        inset = min(1.2 * _SAME_LEVEL + min((end - start) / 2000, _ROUGHNESS), (end - start) / 4)
        first, last, steepness = self.at(start + inset), self.at(end - inset), self._steepness(start, end)
        if outlines.alike(first, middle) and outlines.alike(last, middle):
            yield Span(start, end, middle, middle)
        elif middle.area < 0.99 * min(first.area, last.area) or outlines.part_count(middle) > outlines.part_count(
            first
        ):
            yield Span(start, (start + end) / 2, first, middle, steepness)
            yield Span((start + end) / 2, end, middle, last, steepness)
        else:
            yield Span(start, end, first, last, steepness)


def _is_slanting(body: Polyhedron) -> np.ndarray:
    """For each face, whether it is not parallel to Z."""
    areas = np.linalg.norm(body.normals, axis=1)
    reach = np.maximum(body.levels[:, 1] - body.levels[:, 0], 10.0)
    return (areas > 1e-6) & (np.abs(body.normals[:, 2]) * reach > 0.02 * areas)


def _slanting(body: Polyhedron) -> Array:
    """For each face that is not parallel to Z: the range of Z, and its steepness."""
    normals = body.normals[faces := _is_slanting(body)]
    return np.column_stack((body.levels[faces], np.abs(normals[:, 2]) / np.linalg.norm(normals, axis=1)))


def _cut_ranges(solid: Faceted, body: Polyhedron) -> Iterator[Array]:
    """The ranges of Z over which the cuts of `solid` may change the section of `body`, split where edges meet."""
    for cut in solid.cuts:
        yield from _cut_ranges(cut, body)
        tool = cut.body
        yield _slanting(tool)
        faces = np.flatnonzero(_is_slanting(tool))
        for face in faces if len(faces) <= _MAX_PLANES else ():
            corner = tool.starts[np.argmax(tool.faces == face)]
            yield _meetings(body, np.append(tool.normals[face], -tool.normals[face] @ corner), *tool.levels[face])


def _meetings(body: Polyhedron, plane: Array, low: float, high: float) -> Array:
    before, after = body.starts @ plane[:3] + plane[3], body.ends @ plane[:3] + plane[3]
    cut = (before > 0) != (after > 0)
    levels = body.starts[cut, 2] + (body.ends - body.starts)[cut, 2] * before[cut] / (before - after)[cut]
    levels = np.sort(levels[(levels >= low) & (levels <= high)])
    return np.column_stack((levels, levels, np.zeros(len(levels))))
