"""Members as straight bars, and the few vector operations on them. Lengths are in mm."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...ifc_io.records import Vector
from ..members.model_view import MemberView

SHORTEST_MM = 100
CAMBER = 1.0003  # length along the axis over the distance between its ends, at a rise of about 1 %
FACET_MM = 1000  # the least length of the straight bars that stand for a curved member
PILE, PILE_MM = 4, 50  # more parallel bars than this from one spot are no structure
PARALLEL = math.cos(math.radians(10))
SQUARE = math.sin(math.radians(10))  # the cosine between directions that count as perpendicular

_FURNITURE = re.compile(r"rail|parapet|balust|fenc|barrier|ladder|перил|поруч|огражд|стремян")
_NOT_FURNITURE = re.compile(r"rail(way|road)|trail")


@dataclass(slots=True, eq=False)
class Element:
    member: MemberView
    start: Vector
    x: Vector
    y: Vector
    z: Vector
    length: float
    width: float  # along y
    depth: float  # along z
    area: float
    curved: bool = False  # one facet of a curved member
    stations: list[tuple[float, Node]] = field(default_factory=list)  # from `start`, in order; may lie past an end
    ends: list[Node | None] = field(default_factory=lambda: [None, None])

    @property
    def size(self) -> float:
        return max(self.width, self.depth)

    def at(self, distance: float) -> Vector:
        (a, b, c), (u, v, w) = self.start, self.x
        return a + u * distance, b + v * distance, c + w * distance

    def extent(self, direction: Vector) -> float:
        """The size of the section in a direction."""
        return abs(dot(direction, self.y)) * self.width + abs(dot(direction, self.z)) * self.depth


@dataclass(slots=True, eq=False)
class Node:
    point: Vector
    bars: dict[Element, float] = field(default_factory=dict)  # with the node's station on each


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def unit(a: Vector) -> Vector:
    size = math.hypot(*a) or 1.0
    return a[0] / size, a[1] / size, a[2] / size


def normal(a: Vector, b: Vector) -> Vector:
    return unit((a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]))


def parallel(a: Vector, b: Vector) -> bool:
    return abs(a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) > PARALLEL


def square(a: Vector, b: Vector) -> bool:
    return abs(a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) < SQUARE


def is_turned(member: MemberView) -> bool:
    """Whether the section's own y lies nearer to the member's z."""
    return member.section is not None and abs(member.section.rotation) > math.pi / 4


def inertia(bar: Element, direction: Vector) -> float:
    """For bending that moves the bar in a direction."""
    section, along_z = bar.member.section, abs(dot(direction, bar.z)) > 0.7
    return 0.0 if section is None else section.Iy if along_z != is_turned(bar.member) else section.Iz


def _segment(member: MemberView, start: Vector, end: Vector, *, curved: bool = False) -> Element:
    section, x = member.section, unit(minus(end, start))
    y = normal(member.record.z_axis, x)
    width, depth, area = (section.b, section.h, section.A) if section else (0.0, 0.0, 0.0)
    if is_turned(member):
        width, depth = depth, width
    return Element(member, start, x, y, normal(x, y), math.dist(start, end), width, depth, area, curved)


def is_furniture(*labels: str) -> bool:
    words = " ".join(labels).lower()
    return bool(_FURNITURE.search(_NOT_FURNITURE.sub("", words)))


def _facets(member: MemberView, size: float) -> list[Element]:
    path, least = member.record.path, max(FACET_MM, size)
    kept = [path[0]]
    for point in path[1:-1]:
        if min(math.dist(point, kept[-1]), math.dist(point, path[-1])) >= least:
            kept.append(point)
    return [_segment(member, *ends, curved=True) for ends in pairwise([*kept, path[-1]])]


def _unpiled(bars: Sequence[Element]) -> list[Element]:
    """Without the bars that merely share a placement, as in a list of members made into a model."""
    spots = [
        [(*(c // PILE_MM for c in bar.at(share * bar.length)), *(round(c, 2) for c in bar.x)) for share in (0, 0.5)]
        for bar in bars
    ]
    count = Counter(spot for own in spots for spot in set(own))
    return [bar for bar, own in zip(bars, spots, strict=True) if max(count[spot] for spot in own) <= PILE]


def sort_out(members: Iterable[MemberView]) -> tuple[list[Element], list[Element]]:
    """The load-bearing bars, and the segments of everything else, which holds nothing but may be touched."""
    bars, others = [], []
    for member in members:
        record = member.record
        if record.start is None or record.end is None:
            continue
        whole = _segment(member, record.start, record.end)
        curved = record.path and (record.length_mm or 0) > CAMBER * whole.length
        pieces = _facets(member, whole.size) if curved else [whole]
        if (
            member.norm
            and whole.area
            and pieces[0].length >= SHORTEST_MM
            and not is_furniture(record.name, *record.labels)
        ):
            bars += pieces
        else:
            others += pieces
    return _unpiled(bars), others
