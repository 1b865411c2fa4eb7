"""Where bars meet: where their bodies touch, once each has been carried on past its ends by the gap allowed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import Floats, Indices, Mask
from .bars import Bar, bends, core

TOUCH_MM = 25.0  # bodies this near each other touch
INSIDE_MM = 300.0  # how far an axis is carried on inside another body; a rigid arm does the rest
LAP_MM = 500.0  # ends that overlap by less than this are spliced
IN_LINE = math.cos(math.radians(10))
_STEP_MM = 1000.0


@dataclass(frozen=True, eq=False)
class Contact:
    a: Bar
    b: Bar
    x_a: float
    x_b: float
    splice: bool = False  # end to end, and nearly in line
    gap: float = 0.0  # between spliced ends

    @property
    def sides(self) -> tuple[tuple[Bar, float, Bar], tuple[Bar, float, Bar]]:
        """Each bar with its station and the other bar."""
        return (self.a, self.x_a, self.b), (self.b, self.x_b, self.a)

    @property
    def point(self) -> Floats:
        return (self.a.at(self.x_a) + self.b.at(self.x_b)) / 2


def end_of(bar: Bar, x: float) -> tuple[Bar, int]:
    """The nearer end: 0 is the start."""
    return bar, int(x > bar.length / 2)


class Prisms:
    """The straight prismatic lengths of the bars, each as the box that others are joined to."""

    def __init__(self, bars: Sequence[Bar], gap: float) -> None:
        rows = []
        for bar in bars:
            if len(bar.points) == 2 and not bar.changes:
                rows.append((bar, 0.0, bar.length))
                continue
            kinks = bar.stations[bends(bar.points, bar.size / 50)]
            cuts = np.unique(np.round([0.0, *kinks, *bar.changes], 3))
            rows += [(bar, a, b) for a, b in pairwise([*cuts[cuts < bar.length - 1e-2], bar.length])]
        self.bar: list[Bar] = [row[0] for row in rows]
        self.owner = np.array([bar.index for bar in self.bar])
        self.start, self.end = (np.array([row[i] for row in rows]) for i in (1, 2))
        ends = np.array([bar.at(np.array([a, b])) for bar, a, b in rows])
        self.origin, self.length = ends[:, 0], np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        x = (ends[:, 1] - ends[:, 0]) / self.length[:, None]
        y = np.cross([bar.axes((a + b) / 2)[2] for bar, a, b in rows], x)
        y /= np.linalg.norm(y, axis=1, keepdims=True)
        self.axes = np.stack([x, y, np.cross(x, y)], axis=1)
        boxes = np.array([core(bar.section_at((a + b) / 2)) for bar, a, b in rows])
        self.first, self.last = self.start == 0, self.end == [bar.length for bar in self.bar]
        self.low = np.c_[-gap * self.first, boxes[:, 0], boxes[:, 2]]
        self.high = np.c_[self.length + gap * self.last, boxes[:, 1], boxes[:, 3]]

    def distances(self, point: Floats) -> Floats:
        """From a point to each body, as it is."""
        local = np.einsum("nij,nj->ni", self.axes, point - self.origin)
        low, high = self.low.copy(), self.high.copy()
        low[:, 0], high[:, 0] = 0.0, self.length
        return np.linalg.norm(local - local.clip(low, high), axis=1)

    def neighbours(self) -> tuple[Indices, Indices]:
        """Pairs of prisms of different bars that may touch."""
        counts = np.ceil((self.high[:, 0] - self.low[:, 0]) / _STEP_MM).astype(np.intp) + 1
        prism = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(prism)) - (np.cumsum(counts) - counts)[prism]) / (counts[prism] - 1)
        along = self.low[prism, 0] + share * (self.high - self.low)[prism, 0]
        points = self.origin[prism] + along[:, None] * self.axes[prism, 0]
        radius = np.linalg.norm(np.maximum(-self.low, self.high)[:, 1:], axis=1)
        near = KDTree(points).query_ball_point(points, 2 * radius[prism] + _STEP_MM + TOUCH_MM)
        a, b = np.repeat(prism, [len(found) for found in near]), prism[np.concatenate(list(near))]
        codes = np.unique((np.minimum(a, b) * len(counts) + np.maximum(a, b))[self.owner[a] != self.owner[b]])
        return codes // len(counts), codes % len(counts)

    def _in_axes_of(self, a: Indices, b: Indices) -> tuple[Floats, Floats]:
        """The origin of a, and its axes as columns, in the axes of b."""
        origin = np.einsum("nij,nj->ni", self.axes[b], self.origin[a] - self.origin[b])
        return origin, self.axes[b] @ self.axes[a].transpose(0, 2, 1)

    def overlap(self, a: Indices, b: Indices) -> tuple[Floats, Floats]:
        """From where to where along a its section touches b. The first is the greater if it does not."""
        origin, turn = self._in_axes_of(a, b)
        reach = np.stack([turn[:, :, 1:] * bound[a, None, 1:] for bound in (self.low, self.high)])
        low = self.low[b] - reach.max(axis=0).sum(axis=2) - TOUCH_MM - origin
        high = self.high[b] - reach.min(axis=0).sum(axis=2) + TOUCH_MM - origin
        slope = np.where(np.abs(turn[:, :, 0]) < 1e-12, 1e-12, turn[:, :, 0])
        enter, leave = np.sort([low / slope, high / slope], axis=0)
        return np.maximum(enter.max(axis=1), self.low[a, 0]), np.minimum(leave.min(axis=1), self.high[a, 0])

    def pass_by(self, a: Indices, b: Indices) -> Mask:
        """Whether a plane along both axes parts them."""
        normal = np.cross(self.axes[a, 0], self.axes[b, 0])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True).clip(1e-9)
        spans = []
        for own in (a, b):
            across = np.einsum("nij,nj->ni", self.axes[own, 1:], normal)
            reach = np.sort([across * self.low[own, 1:], across * self.high[own, 1:]], axis=0).sum(axis=2)
            spans.append(reach + (self.origin[own] * normal).sum(axis=1))
        return np.maximum(spans[0][0] - spans[1][1], spans[1][0] - spans[0][1]) > TOUCH_MM

    def aim(self, a: Indices, b: Indices) -> Floats:
        """Where along a its axis is nearest to that of b, measured in b's width and depth: in the web of a girder."""
        origin, turn = self._in_axes_of(a, b)
        scale = (self.high - self.low)[b, 1:].clip(50)
        origin, slope = origin[:, 1:] / scale, turn[:, 1:, 0] / scale
        return -(origin * slope).sum(axis=1) / (slope**2).sum(axis=1)


def find_contacts(prisms: Prisms) -> tuple[list[Contact], list[tuple[Bar, Bar]]]:
    """The contacts, and the pairs of bars that lie in one place."""
    a, b = prisms.neighbours()
    (a0, a1), (b0, b1) = prisms.overlap(a, b), prisms.overlap(b, a)
    in_line = np.abs((prisms.axes[a, 0] * prisms.axes[b, 0]).sum(axis=1)) > IN_LINE
    touch = (a0 <= a1) & (b0 <= b1) & (in_line | ~prisms.pass_by(a, b))
    lengthwise, doubles = [], []
    for i in np.flatnonzero(touch & in_line):
        lengthwise += _end_contacts(prisms, a[i], b[i], a0[i], a1[i])
        lengthwise += [c for c in _end_contacts(prisms, b[i], a[i], b0[i], b1[i]) if not c.splice]
        doubles += [(prisms.bar[a[i]], prisms.bar[b[i]])] if _coincide(prisms, a[i], b[i]) else []
    crossing = touch & ~in_line
    stations = []
    for own, other, enter, leave in ((a, b, a0, a1), (b, a, b0, b1)):
        own, other, enter, leave = own[crossing], other[crossing], enter[crossing], leave[crossing]
        least = np.where(prisms.first[own], np.minimum(leave, 0) - INSIDE_MM, -np.inf)
        most = np.where(prisms.last[own], np.maximum(enter, prisms.length[own]) + INSIDE_MM, np.inf)
        aimed = prisms.aim(own, other).clip(enter - 2 * INSIDE_MM, leave + 2 * INSIDE_MM)
        stations.append(prisms.start[own] + aimed.clip(least, most))
    a, b = a[crossing], b[crossing]
    entered = np.r_[a0[crossing], b0[crossing]], np.r_[a1[crossing], b1[crossing]]
    kept = ~_past_a_host(prisms, np.r_[a, b], np.r_[b, a], np.concatenate(stations), *entered).reshape(2, -1).any(
        axis=0
    )
    pairs = zip(a[kept], b[kept], stations[0][kept].tolist(), stations[1][kept].tolist(), strict=True)
    crossings = [Contact(prisms.bar[i], prisms.bar[j], x_a, x_b) for i, j, x_a, x_b in pairs]
    return _nearest_splices(lengthwise) + crossings, doubles


def _past_a_host(prisms: Prisms, own: Indices, other: Indices, x: Floats, enter: Floats, leave: Floats) -> Mask:
    """Whether a bar would touch the other only if it were carried on through a heavier one that it ends in."""
    area, length = np.array([bar.section.A for bar in prisms.bar]), prisms.length[own]
    x, past = x - prisms.start[own], np.zeros(len(own), bool)
    for beyond, reached in ((-x, -leave), (x - length, enter - length)):
        host = (area[other] > 1.5 * area[own]) & (beyond > -np.minimum(INSIDE_MM, length / 2))
        stop = np.full(len(area), np.inf)
        np.minimum.at(stop, own[host], beyond[host].clip(0))
        past |= reached > stop[own] + TOUCH_MM
    return past


def _end_contacts(prisms: Prisms, i: int, j: int, enter: float, leave: float) -> Iterator[Contact]:
    """Of the ends of one prism with another that runs the same way."""
    a, b = prisms.bar[i], prisms.bar[j]
    ends = [(0.0, -1)] * bool(prisms.first[i] and enter <= 0)
    ends += [(a.length, 1)] * bool(prisms.last[i] and leave >= prisms.length[i])
    for x_a, outward in ends:
        x_b = float(prisms.start[j] + (a.at(x_a) - prisms.origin[j]) @ prisms.axes[j, 0])
        onward = outward * np.sign(prisms.axes[i, 0] @ prisms.axes[j, 0])
        gap = -x_b if onward > 0 else x_b - b.length
        facing = prisms.first[j] if onward > 0 else prisms.last[j]
        if facing and gap > -min(LAP_MM, a.length / 2, b.length / 2):
            yield Contact(a, b, x_a + outward * gap / 2, x_b + onward * gap / 2, splice=True, gap=gap)
        elif prisms.start[j] - TOUCH_MM <= x_b <= prisms.end[j] + TOUCH_MM:
            yield Contact(a, b, x_a, x_b)


def _coincide(prisms: Prisms, i: int, j: int) -> bool:
    ends = prisms.origin[i] + np.outer([0, prisms.length[i]], prisms.axes[i, 0])
    local = (ends - prisms.origin[j]) @ prisms.axes[j].T
    a, b = prisms.bar[i], prisms.bar[j]
    shared = np.ptp(local[:, 0].clip(0, prisms.length[j]))
    near = np.linalg.norm(local[:, 1:], axis=1).max() < 0.05 * min(a.size, b.size)
    return bool(near and shared > max(0.5 * prisms.length[[i, j]].min(), min(LAP_MM, 0.5 * min(a.length, b.length))))


def _nearest_splices(contacts: Sequence[Contact]) -> list[Contact]:
    """An end does not reach past a short piece to the one beyond it."""
    least: dict[tuple[Bar, int], float] = defaultdict(lambda: math.inf)
    for contact in contacts:
        for bar, x, _ in contact.sides if contact.splice else ():
            least[end_of(bar, x)] = min(least[end_of(bar, x)], max(contact.gap, 0))
    return [c for c in contacts if not c.splice or any(c.gap <= least[end_of(b, x)] + TOUCH_MM for b, x, _ in c.sides)]


def nearest_contact(a: Bar, b: Bar) -> Contact:
    """Where two bars come nearest, however far that is."""
    tries = []
    for x in (0.0, a.length / 2, a.length):
        on_a = x
        for _ in range(40):
            on_b = min(max(b.nearest(a.at(on_a)), 0.0), b.length)
            on_a = min(max(a.nearest(b.at(on_b)), 0.0), a.length)
        tries.append(Contact(a, b, on_a, min(max(b.nearest(a.at(on_a)), 0.0), b.length)))
    return min(tries, key=lambda c: round(math.dist(a.at(c.x_a), b.at(c.x_b))))


Run = list[tuple[Bar, bool]]  # bars in line from end to end, each with whether it runs backwards


def runs_of(bars: Sequence[Bar], contacts: Sequence[Contact]) -> list[Run]:
    """Each bar in one run: a girder or a chord, however it is cut into pieces."""
    onward: dict[tuple[Bar, int], tuple[Bar, int]] = {}
    chosen = set(bars)
    splices = (c for c in contacts if c.splice and c.a in chosen and c.b in chosen)
    for contact in sorted(splices, key=lambda c: math.dist(c.a.at(c.x_a), c.b.at(c.x_b))):
        a, b = end_of(contact.a, contact.x_a), end_of(contact.b, contact.x_b)
        offset = math.dist(contact.a.at(contact.x_a), contact.b.at(contact.x_b))
        if a not in onward and b not in onward and offset <= max(contact.a.size, contact.b.size) / 2:
            onward[a], onward[b] = b, a
    runs, seen = [], set()
    free = [(bar, end) for bar in bars for end in (0, 1) if (bar, end) not in onward]
    for first in [*free, *((bar, 0) for bar in bars)]:
        run, entry = [], first
        while entry is not None and entry[0] not in seen:
            seen.add(entry[0])
            run.append((entry[0], bool(entry[1])))
            entry = onward.get((entry[0], 1 - entry[1]))
        runs += [run] if run else []
    return runs


def points_of(run: Run) -> Floats:
    return np.concatenate([bar.points[::-1] if backwards else bar.points for bar, backwards in run])
