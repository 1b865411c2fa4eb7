"""Which contacts are joints: the user's `join` and `apart`, movement joints, and parts that are no bars at all."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...analysis.frame import Floats
from ...checks.section.section import Shape
from ...common.errors import InputError
from ...common.names import some
from ...common.text import Text
from ..members.member import PreparedModel
from . import faults
from .bars import Bar, corners, outline_of
from .contacts import IN_LINE, TOUCH_MM, Contact, Prisms, Run, end_of, find_contacts, nearest_contact
from .joints import END_ZONE_MM, Joints, Stop
from .structural_model import Remark
from .supports import ROW_MM, Seat

JOIN_MM = 2000.0  # the furthest that `join` reaches to any but the nearest member
SHORT_MM = 1000.0  # a free end this near to another member may have been meant to reach it

_NO_OTHER = Text(
    '{key} = "{query}" selects no other member of the frame', '{key} = "{query}" не выбирает других элементов схемы'
)


def fittings(bars: Sequence[Bar], prisms: Prisms) -> set[Bar]:
    """Ribs, stiffeners and cover plates that are drawn as members: light, within a section's bounds, and against it."""
    found = set()
    for i, j in zip(*prisms.neighbours(), strict=True):
        part, host = sorted((prisms.bar[i], prisms.bar[j]), key=lambda bar: bar.section.A)
        if part in found or part.section.A > host.section.A / 2 or part.member.user_inputs.frame.analyse:
            continue
        along = abs(prisms.axes[i, 0] @ prisms.axes[j, 0]) > IN_LINE
        if part.section.shape is not Shape.FLAT and not (along and part.section.A < host.section.A / 8):
            continue
        points = part.at(np.array([0.0, part.length / 2, part.length]))
        stations = np.array([host.nearest(point) for point in points])
        if not 0 <= stations[1] <= host.length and along:
            continue
        local = np.einsum("nij,nj->ni", host.axes(stations), points - host.at(stations))[:, 1:]
        section = host.section_at(stations[1])
        slack = part.section.t_max + TOUCH_MM
        inside = (
            (local >= corners(section).min(axis=0) - slack) & (local <= corners(section).max(axis=0) + slack)
        ).all()
        if inside and shapely.distance(outline_of(section), shapely.points(local)).max() <= 0.75 * part.size + TOUCH_MM:
            found.add(part)
    return found


class Wishes:
    """The pairs of bars that the keys `join` and `apart` name."""

    def __init__(self, model: PreparedModel, bars: Sequence[Bar]) -> None:
        self._model, self._bars = model, bars
        self._selected: dict[str, set[Bar]] = {}

    def _named(self, bar: Bar, key: str) -> set[Bar]:
        query: str | None = getattr(bar.member.user_inputs.frame, key)
        if query is None:
            return set()
        if query not in self._selected:
            rule = bar.member.user_inputs.rule_of(key)
            where = rule.place if rule else Text.plain(bar.name)
            chosen = {other for other in self._bars if other.name == query}
            ids = set() if chosen else self._model.select(query, where)
            self._selected[query] = chosen or {other for other in self._bars if other.member.record.step_id in ids}
            if not self._selected[query] - {bar}:
                raise InputError(self._model.project.path, _NO_OTHER.format(key=key, query=query), where)
        return self._selected[query]

    def names(self, key: str, contact: Contact) -> bool:
        return any(other in self._named(bar, key) for bar, _, other in contact.sides)

    def applied(self, contacts: Sequence[Contact]) -> list[Contact]:
        kept = [contact for contact in contacts if not self.names("apart", contact)]
        touching = {frozenset((contact.a, contact.b)) for contact in kept}
        for bar in self._bars:
            named = self._named(bar, "join") - {bar}
            tries = [nearest_contact(bar, other) for other in self._bars if other in named] if named else []
            gaps = [math.dist(c.a.at(c.x_a), c.b.at(c.x_b)) - (c.a.size + c.b.size) / 2 for c in tries]
            for contact, gap in zip(tries, gaps, strict=True):
                if gap <= max(JOIN_MM, min(gaps) + TOUCH_MM) and frozenset((bar, contact.b)) not in touching:
                    touching.add(frozenset((bar, contact.b)))
                    kept.append(contact)
        return kept


def part_spans(
    contacts: Sequence[Contact], seats: Sequence[Seat], wishes: Wishes
) -> tuple[list[Contact], list[Floats]]:
    """Girders end to end, each on a support of its own, are separate spans. Returns the rest, and where they part."""
    places = np.array([seat.point for seat in seats]).reshape(-1, 3)
    pairs = [(seats[i], seats[j]) for i, j in KDTree(places).query_pairs(ROW_MM) if seats[i].bar is not seats[j].bar]
    middles = np.array([(a.point + b.point) / 2 for a, b in pairs]).reshape(-1, 3)
    planes = []
    for contact in (c for c in contacts if pairs and c.splice and not wishes.names("join", c)):
        point, heading = contact.point, contact.a.axes(contact.x_a)[0]
        offset = middles - point
        beside = offset[:, 0] * heading[1] - offset[:, 1] * heading[0]
        near = np.flatnonzero((np.abs(beside) < ROW_MM) & (np.abs(offset @ heading) < 1.5 * ROW_MM))
        if abs(heading[2]) < 0.5 and any(_straddle(*pairs[i], point, heading, contact) for i in near):
            planes.append((point, heading))
    if not planes:
        return list(contacts), []
    points, headings = map(np.array, zip(*planes, strict=True))
    normals = [_across_the_joint(points - point, heading) for point, heading in zip(points, headings, strict=True)]

    def parted(contact: Contact) -> bool:
        point = contact.point
        nearest = int(np.argmin(np.linalg.norm(points - point, axis=1)))
        if abs((point - points[nearest]) @ normals[nearest]) > ROW_MM / 2:
            return False
        ends = ((bar.points[[0, -1]] - points[nearest]) @ normals[nearest] for bar in (contact.a, contact.b))
        low, high = sorted(ends, key=np.mean)
        return bool(low.max() < END_ZONE_MM and high.min() > -END_ZONE_MM and low.mean() < -1 < 1 < high.mean())

    return [c for c in contacts if not parted(c) or wishes.names("join", c)], list(points)


def _straddle(a: Seat, b: Seat, point: Floats, heading: Floats, splice: Contact) -> bool:
    """Whether two supports lie one behind the other at a splice: under its two bars, or under end beams beside it."""
    apart, middle = b.point - a.point, (a.point + b.point) / 2 - point
    along, beside = abs(apart @ heading), abs(np.cross(middle, heading)[2])
    if along < 50 or abs(np.cross(apart, heading)[2]) > along:
        return False
    crossing = (seat.bar for seat in (a, b) if seat.bar not in (splice.a, splice.b))
    if any(
        abs((bar.at(bar.nearest(point)) - point) @ heading) < max(splice.gap / 2, TOUCH_MM)
        for bar in crossing
        if _crosses(bar, point, heading)
    ):
        return False  # cross-beams that meet at a girder
    on_beams = not any(abs(seat.bar.axes(seat.x)[0] @ heading) > IN_LINE for seat in (a, b))
    own = {a.bar, b.bar} == {splice.a, splice.b}
    return bool(
        (own or on_beams or beside < TOUCH_MM) and beside < ROW_MM and abs(middle @ heading) < along / 2 + beside
    )


def _crosses(bar: Bar, point: Floats, heading: Floats) -> bool:
    return bool(abs(bar.axes(bar.nearest(point))[0] @ heading) < IN_LINE)


def over_one_support(joints: Joints, contacts: Sequence[Contact], girders: Sequence[Run]) -> Iterator[Remark]:
    """Girders that meet on a support which they share may be simple spans. A gap found nowhere else suggests it."""
    run_of = {bar: number for number, run in enumerate(girders) for bar, _ in run}
    on_piers, gapped = [], set()
    for contact in contacts:
        if contact.splice and all(bar in run_of and bar in joints.stops for bar in (contact.a, contact.b)):
            stops = [joints.stops[bar][-end_of(bar, x)[1]] for bar, x, _ in contact.sides]
            keys = [bar.member.user_inputs.frame for bar in (contact.a, contact.b)]
            if not stops[0].joint.supported:
                gapped |= {run_of[contact.a]} if contact.gap > TOUCH_MM else set()
            elif not any(k.ends or k.release or k.join for k in keys) and not any(s.before or s.after for s in stops):
                steep = any(abs(other.bar.axes(other.x)[0, 2]) > 0.5 for other in stops[0].joint.stops)
                on_piers += [contact] * (not steep)
    apart = [c for c in on_piers if c.gap > TOUCH_MM and run_of[c.a] not in gapped]
    if named := apart or on_piers:
        note, names = faults.SIMPLE_OR_CONTINUOUS if apart else faults.CONTINUOUS, (c.a.name for c in named)
        yield Remark(note.format(names=some(dict.fromkeys(names)), at=faults.place(named[0].point)), named[0].point)


def _across_the_joint(others: Floats, heading: Floats) -> Floats:
    """The level normal of a movement joint, which runs to the next place where girders part, and may be skew."""
    distance = np.linalg.norm(others[:, :2], axis=1)
    beside = (distance > END_ZONE_MM) & (np.abs(others @ heading) < 0.9 * distance) & (distance < 25_000)
    if not beside.any():
        return heading
    x, y, _ = others[beside][distance[beside].argmin()]
    return np.array([-y, x, 0.0]) / math.hypot(x, y)


def near_misses(joints: Joints, wishes: Wishes, carriers: set[Bar], gap: float) -> Iterator[Remark]:
    """An end that points at another bar and is free, or only meets one as light, would take no force, and pass."""
    doubtful: dict[tuple[Bar, int], float] = {}  # with the least area of a bar that it may have been meant to reach
    for bar, stops in joints.stops.items():
        overhangs = bar in carriers and sum(len(s.joint.stops) > 1 or s.joint.supported for s in stops) > 1
        for side, stop in enumerate((stops[0], stops[-1])):
            others = [other for other in stop.joint.stops if other is not stop]
            if not (stop.joint.supported or others or overhangs):
                doubtful[bar, side] = 0.0
            elif not stop.joint.supported and len(others) == 1 and _is_knee(joints, stop, others[0]):
                doubtful[bar, side] = 3 * max(bar.section.A, others[0].bar.section.A)
    if not doubtful:
        return
    joined = {bar: {other.bar for stop in joints.stops[bar] for other in stop.joint.stops} for bar, _ in doubtful}
    for contact in find_contacts(Prisms(list(joints.stops), gap + SHORT_MM))[0]:
        for bar, x, other in contact.sides:
            end, on_other = end_of(bar, x), contact.x_b if bar is contact.a else contact.x_a
            aimed = not 0 < x < bar.length and (contact.splice or -gap <= on_other <= other.length + gap)
            missed = aimed and doubtful.get(end, math.inf) <= other.section.A and other not in joined[bar]
            if missed and not wishes.names("apart", contact):
                del doubtful[end]
                at = bar.points[-end[1]]
                yield Remark(faults.STOPS_SHORT.format(names=bar.name, at=faults.place(at), other=other.name), at)


def _is_knee(joints: Joints, stop: Stop, other: Stop) -> bool:
    ends = other is joints.stops[other.bar][0] or other is joints.stops[other.bar][-1]
    return ends and abs(stop.bar.axes(stop.x)[0] @ other.bar.axes(other.x)[0]) < IN_LINE
