"""Where bars meet. A bar that stops short of a node, or lies off its axis, still belongs to it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ...checks.core import Floats
from .bars import PARALLEL, Element, Node

Indices = NDArray[np.intp]

PLAY_MM = 30  # between faces that count as touching
EXACT_MM = 2
SPLICE_GAP_MM = 100
GUSSET_MM = 500, 1000  # the most that a bar stops short of the face of another: four sizes, within these limits
NODE_MM = 200, 400  # contacts along a bar that are nearer than its size, within these limits, are one node


class _Arrays(NamedTuple):
    start: Floats
    x: Floats
    y: Floats
    z: Floats
    length: Floats
    width: Floats
    depth: Floats

    @staticmethod
    def of(bars: Sequence[Element]) -> _Arrays:
        return _Arrays(*(np.array([getattr(bar, name) for bar in bars], dtype=float) for name in _Arrays._fields))

    def take(self, chosen: Indices) -> _Arrays:
        return _Arrays(*(column[chosen] for column in self))

    @property
    def size(self) -> Floats:
        return np.maximum(self.width, self.depth)

    @property
    def shortfall(self) -> Floats:
        return np.clip(np.minimum(0.15 * self.length, np.clip(4 * self.size, *GUSSET_MM)), SPLICE_GAP_MM, None)

    @property
    def node_size(self) -> Floats:
        return np.minimum(np.clip(self.size, *NODE_MM), self.length / 4)

    def at(self, distance: Floats) -> Floats:
        return self.start + self.x * distance[:, None]

    def reach(self, direction: Floats) -> Floats:
        return (np.abs(_dot(direction, self.y)) * self.width + np.abs(_dot(direction, self.z)) * self.depth) / 2


def _dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("ij,ij->i", a, b)


def _overlapping(
    first: tuple[Floats, Floats, Floats], second: tuple[Floats, Floats, Floats]
) -> tuple[Indices, Indices]:
    """Pairs of segments (start, end, padding) whose boxes overlap, in the axes along which the structure spreads."""
    points = np.concatenate(second[:2])
    axes = np.linalg.eigh(np.cov(points.T))[1]

    def box(start: Floats, end: Floats, padding: Floats) -> tuple[Floats, Floats, NDArray[np.object_]]:
        a, b = start @ axes, end @ axes
        low, high = np.minimum(a, b) - padding[:, None], np.maximum(a, b) + padding[:, None]
        return low[:, 0], high[:, 0], np.asarray(shapely.box(low[:, 1], low[:, 2], high[:, 1], high[:, 2]))

    (low, high, boxes), (other_low, other_high, other_boxes) = box(*first), box(*second)
    i, j = shapely.STRtree(other_boxes).query(boxes)
    near = (low[i] <= other_high[j]) & (other_low[j] <= high[i])
    return i[near], j[near]


def near_points(points: Sequence[tuple[float, ...]], clearance: float, bars: Sequence[Element]) -> list[list[Element]]:
    """For each point, the bars whose faces come within the clearance of it."""
    found: list[list[Element]] = [[] for _ in points]
    if not points or not bars:
        return found
    at, every = np.array(points), _Arrays.of(bars)
    i, j = _overlapping((at, at, np.full(len(at), clearance)), (every.start, every.at(every.length), every.size))
    near = every.take(j)
    offset = at[i] - near.start
    along = _dot(offset, near.x)
    outside = (
        np.maximum(-along, along - near.length),
        np.abs(_dot(offset, near.y)) - near.width / 2,
        np.abs(_dot(offset, near.z)) - near.depth / 2,
    )
    close = np.linalg.norm(np.maximum(outside, 0), axis=0) <= clearance
    for point, bar in zip(i[close].tolist(), j[close].tolist(), strict=True):
        found[point].append(bars[bar])
    return found


def _at_an_angle(a: _Arrays, b: _Arrays) -> tuple[NDArray[np.bool_], Floats, Floats]:
    """Whether two bars meet, and where along each.

    Bars that cross in mid-length meet only if their axes do, or if one passes through the depth of the other.
    """
    cosine, offset = _dot(a.x, b.x), b.start - a.start
    sine = np.sqrt(1 - cosine**2)
    on_a, on_b = _dot(offset, a.x), _dot(offset, b.x)
    s, t = (on_a - cosine * on_b) / sine**2, (cosine * on_a - on_b) / sine**2
    across = np.cross(a.x, b.x) / sine[:, None]
    apart = np.abs(_dot(offset, across))
    past_a, past_b = np.maximum(-s, s - a.length), np.maximum(-t, t - b.length)
    face_a, face_b = (np.minimum(bar.reach(np.cross(across, bar.x)) / sine, 1.5 * bar.size) for bar in (a, b))
    reached = (past_a <= a.shortfall + face_b) & (past_b <= b.shortfall + face_a)
    at_an_end = (past_a > -a.node_size) | (past_b > -b.node_size)
    reach_a, reach_b = a.reach(across), b.reach(across)
    through = np.maximum(np.minimum(reach_a, reach_b) / 2, np.abs(reach_a - reach_b) + np.minimum(reach_a, reach_b) / 4)
    allowed = np.where(at_an_end, reach_a + reach_b + PLAY_MM, through)
    return reached & (apart <= allowed), s, t


def _end_to_end(a: _Arrays, b: _Arrays) -> tuple[NDArray[np.bool_], Floats, Floats]:
    """The same for bars that are nearly parallel: one must go on where the other ends."""
    between = b.at(b.length / 2) - a.at(a.length / 2)
    forward, backward = _dot(between, a.x) > 0, _dot(between, b.x) < 0
    s, t = np.where(forward, a.length, 0.0), np.where(backward, b.length, 0.0)
    step = b.at(t) - a.at(s)
    along = _dot(step, a.x)
    gap = np.where(forward, along, -along)
    in_line = (np.abs(_dot(step, a.y)) <= np.maximum(a.width, b.width) / 2 + PLAY_MM) & (
        np.abs(_dot(step, a.z)) <= np.maximum(a.depth, b.depth) / 2 + PLAY_MM
    )
    close = (gap <= np.maximum(SPLICE_GAP_MM, np.minimum(a.node_size, b.node_size))) & (
        gap >= -np.minimum(a.node_size + b.node_size, np.minimum(a.length, b.length) / 2)
    )
    return in_line & close, s + along / 2, t + np.where(backward, gap, -gap) / 2


def _contacts(every: _Arrays) -> tuple[Indices, Floats]:
    """Both sides of each contact: all the first bars and their stations, then all the second."""
    padded = every.at(-every.shortfall), every.at(every.length + every.shortfall), every.size
    i, j = _overlapping(padded, padded)
    i, j = i[i < j], j[i < j]
    in_line = np.abs(_dot(every.x[i], every.x[j])) > PARALLEL
    found = []
    for chosen, test in ((in_line, _end_to_end), (~in_line, _at_an_angle)):
        a, b = i[chosen], j[chosen]
        meet, s, t = test(every.take(a), every.take(b))
        found.append((a[meet], b[meet], s[meet], t[meet]))
    a, b, s, t = (np.concatenate(column) for column in zip(*found, strict=True))
    bar, station = np.concatenate((a, b)), np.concatenate((s, t))
    kept = np.tile(~np.logical_or(*np.split(_overshoots(every, bar, station), 2)), 2)
    return bar[kept], station[kept]


def _overshoots(every: _Arrays, bar: Indices, station: Floats) -> NDArray[np.bool_]:
    """A bar that is drawn up to the axis of another ends there, and is not prolonged to a third."""
    past = np.maximum(-station, station - every.length[bar])
    end = 2 * bar + (station > every.length[bar] / 2)
    return np.isin(end, end[np.abs(past) <= EXACT_MM]) & (past > NODE_MM[1])


def _components(count: int, a: Indices, b: Indices) -> Indices:
    label = np.arange(count)
    while (label[a] != label[b]).any():
        np.minimum.at(label, np.maximum(label[a], label[b]), np.minimum(label[a], label[b]))
        while (label != label[label]).any():
            label = label[label]
    return label


def connect(bars: Sequence[Element]) -> list[Node]:
    """Find the nodes, and fill in each bar's `stations` and `ends`."""
    every = _Arrays.of(bars)
    bar, station = _contacts(every)
    if not len(bar):
        return []
    order = np.lexsort((station, bar))
    bar, station = bar[order], station[order]
    size, length = every.node_size[bar], every.length[bar]
    end = np.where(station <= size, 0, np.where(station >= length - size, 1, -1))
    new = (np.diff(bar, prepend=-1) != 0) | (np.diff(end, prepend=0) != 0)
    new |= (end < 0) & (np.diff(station, prepend=0) > size)
    spread = np.where(end < 0, (station - station[new][np.cumsum(new) - 1]) // (2 * size), 0)
    new |= np.diff(spread, prepend=0) != 0  # a dense row of contacts is not one node
    first, place = np.flatnonzero(new), np.empty(len(bar), np.intp)
    place[order] = np.cumsum(new) - 1
    label = _components(len(first), *np.split(place, 2))
    low, high = np.minimum.reduceat(station, first), np.maximum.reduceat(station, first)
    where = np.choose(end[first] + 1, ((low + high) / 2, low, high))
    nodes: dict[int, Node] = {}
    for index, key, at, side in zip(*(a.tolist() for a in (bar[first], label, where, end[first])), strict=True):
        own = bars[index]
        node = nodes.get(key) or nodes.setdefault(key, Node(own.at(at)))
        if own not in node.bars:
            node.bars[own] = at
            own.stations.append((at, node))
        if side >= 0 and node not in own.ends:
            own.ends[side] = node
    return list(nodes.values())
