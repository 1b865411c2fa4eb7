"""Contacts gathered into joints. A joint is a rigid body; each bar keeps its own axis and stops there once."""

from __future__ import annotations

import bisect
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...analysis.frame import Floats, Indices
from .bars import Bar
from .contacts import TOUCH_MM, Contact, end_of

END_ZONE_MM = 250.0  # all that meets a bar this near its end is one joint, and the stub beyond it is left off
SAME_JOINT_MM = 100.0  # contacts this near each other on a bar are one joint, if the bars are twice as thick
_SUPPORT = 1e30  # the weight of a support in the place of a joint


@dataclass(eq=False)
class Joint:
    stops: list[Stop] = field(default_factory=list)
    supported: bool = False

    @property
    def main(self) -> Stop:
        """That of the heaviest bar, where the node lies."""
        return max(self.stops, key=lambda stop: round(stop.bar.section.A))


@dataclass(eq=False)
class Stop:
    """A bar's place in a joint. Releases are N, Vy, Vz, T, My, Mz, by index."""

    bar: Bar
    x: float
    joint: Joint
    point: Floats
    before: frozenset[int] = frozenset()  # released in the element that ends here
    after: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class _Touch:
    bar: Bar
    x: float
    radius: float
    weight: float  # 0 at a splice, which follows the others


class Joints:
    """The stops of each bar, in order."""

    def __init__(self, bars: Sequence[Bar], contacts: Sequence[Contact], seats: Sequence[tuple[Bar, float]]) -> None:
        self.stops: dict[Bar, list[Stop]] = {bar: [] for bar in bars}
        self.swallowed: list[Bar] = []  # bars that lie within one joint
        butted = {end_of(b, x) for c in contacts if c.splice and c.gap <= TOUCH_MM for b, x, _ in c.sides}
        touches: list[_Touch] = []
        for contact in contacts:
            radius = 1.0 if contact.splice else min(contact.a.size / 2, contact.b.size / 2, SAME_JOINT_MM)
            beyond = (max(-x, x - bar.length) > radius and end_of(bar, x) in butted for bar, x, _ in contact.sides)
            if contact.splice or not any(beyond):  # else the next piece has this contact
                weight = 0 if contact.splice else 1
                touches += [_Touch(bar, x, radius, weight * other.section.A**2) for bar, x, other in contact.sides]
        links = [(i, i + 1) for i in range(0, len(touches), 2)]
        touches += [_Touch(bar, x, TOUCH_MM, _SUPPORT) for bar, x in seats]
        groups: dict[int, list[_Touch]] = defaultdict(list)
        labels = components(len(touches), [*links, *_neighbours(touches, butted)]).tolist()
        for touch, label in zip(touches, labels, strict=True):
            groups[label].append(touch)
        joints = {label: self._joint(group) for label, group in groups.items()}
        self.seats = [joints[label] for label in labels[len(touches) - len(seats) :]]  # in step with those given
        for bar, stops in self.stops.items():
            stops.sort(key=lambda stop: stop.x)
            self.stops[bar] = self._without_repeats(stops)

    def _joint(self, touches: Sequence[_Touch]) -> Joint:
        joint = Joint(supported=any(touch.weight == _SUPPORT for touch in touches))
        by_bar: dict[Bar, list[_Touch]] = defaultdict(list)
        for touch in touches:
            by_bar[touch.bar].append(touch)
        places = {
            bar: sum(t.x * t.weight for t in own) / total
            for bar, own in by_bar.items()
            if (total := sum(t.weight for t in own))
        }
        seated = [t.bar for t in touches if t.weight == _SUPPORT]
        lead = max(seated or places, key=lambda bar: bar.section.A, default=None)
        for bar, own in by_bar.items():
            if lead is None:
                x = own[0].x
            elif bar not in places or (seated and bar is not lead and any(not t.weight for t in own)):
                x = bar.nearest(lead.at(places[lead]))
            else:
                x = places[bar]
            if min(t.x for t in own) < bar.length / 4 and max(t.x for t in own) > 3 * bar.length / 4:
                self.swallowed.append(bar)
            joint.stops.append(Stop(bar, x, joint, bar.at(x)))
            self.stops[bar].append(joint.stops[-1])
        return joint

    def _without_repeats(self, stops: Sequence[Stop]) -> list[Stop]:
        """Two joints that came to one place on a bar are one."""
        kept = list(stops[:1])
        for stop in stops[1:]:
            into, other = kept[-1].joint, stop.joint
            if other is not into and stop.x - kept[-1].x > 1:
                kept.append(stop)
                continue
            other.stops.remove(stop)
            if other is not into:
                for moved in other.stops:
                    moved.joint = into
                into.stops += other.stops
                into.supported |= other.supported
                self.seats = [into if seat is other else seat for seat in self.seats]
        return kept

    def stop_at(self, bar: Bar, x: float, within: float) -> Stop:
        """The nearest stop within a distance, else a new one."""
        stops = self.stops[bar]
        place = bisect.bisect(stops, x, key=lambda stop: stop.x)
        near = min(stops[max(place - 1, 0) : place + 1], key=lambda stop: abs(stop.x - x), default=None)
        if near is not None and abs(near.x - x) <= within:
            return near
        stop = Stop(bar, x, Joint(), bar.at(x))
        stop.joint.stops.append(stop)
        stops.insert(place, stop)
        return stop

    def structures(self, bars: Sequence[Bar]) -> list[int]:
        """For each bar a number, the same for those that a path of joints connects."""
        number = {bar: i for i, bar in enumerate(self.stops)}
        joints = {stop.joint for stops in self.stops.values() for stop in stops}
        labels = components(len(number), [(number[a.bar], number[b.bar]) for j in joints for a, b in pairwise(j.stops)])
        return [int(labels[number[bar]]) for bar in bars]

    def unsupported(self) -> list[Bar]:
        """The bars from which no path leads to a support."""
        labels = dict(zip(self.stops, self.structures(list(self.stops)), strict=True))
        standing = {labels[joint.stops[0].bar] for joint in self.seats}
        return [bar for bar, label in labels.items() if label not in standing]


def components(count: int, links: Sequence[tuple[int, int]]) -> Indices:
    a, b = np.array(links, np.intp).reshape(-1, 2).T
    graph = sparse.coo_array((np.ones(len(a)), (a, b)), shape=(count, count))
    return connected_components(graph, directed=False)[1] if count else np.zeros(0, np.intp)


def _neighbours(touches: Sequence[_Touch], butted: set[tuple[Bar, int]]) -> Iterable[tuple[int, int]]:
    by_bar: dict[Bar, list[int]] = defaultdict(list)
    for i in sorted(range(len(touches)), key=lambda i: touches[i].x):
        by_bar[touches[i].bar].append(i)
    for bar, own in by_bar.items():
        zone = min(END_ZONE_MM, bar.length / 4)
        start, end = (
            (-math.inf if (bar, 0) in butted else zone),
            (math.inf if (bar, 1) in butted else bar.length - zone),
        )
        for place, i in enumerate(own):
            a = touches[i]
            for j in own[place + 1 :]:
                b = touches[j]
                if b.x <= start or a.x >= end or b.x - a.x <= max(a.radius, b.radius):
                    yield i, j
                elif b.x - a.x > SAME_JOINT_MM:
                    break
