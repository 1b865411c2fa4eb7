"""The free length of each bar of a chain, in each direction."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ....ifc_io.records import Vector
from ...frame.bars import Element, Node, dot, is_turned, minus, normal, parallel, square
from ...frame.chains import GENTLE, Chain
from ...frame.plane_trusses import Plane
from .structure import Structure

LIGHTEST = 0.02  # of a bar's area: anything lighter does not hold it
DISTINCT = math.cos(math.radians(40))  # two planes this far apart hold a node in every direction
SKEW = math.sin(math.radians(30))  # of a cross-beam
TOUCH_MM = 1.0
NARROW_MM = 1200
TOWER = 2.5  # a free top, and a radius of gyration of 0.4 of the width, as with three legs
FULL_BRACING = 4 * 0.0015  # k·l/(E·A) of springs that hold a bar at its yield strain


class Spans(NamedTuple):
    """By the axis of buckling: `y` is the length between restraints along z."""

    y: float
    z: float
    lt: float
    between_nodes: float  # from node to node


def spans(structure: Structure, chain: Chain) -> Iterator[Spans]:
    if chain in structure.cantilevers:
        twice = 2 * chain.length
        yield from (Spans(twice, twice, twice, high - low) for low, high in chain.extents)
        return
    if len(chain.bars) == 1 and len(chain.stations) < 3:
        yield Spans(*[chain.length] * 4)
        return
    held = held_nodes(structure, chain)
    places = {plane: sorted(at for at, _ in nodes.values()) for plane, nodes in held.items() if len(nodes) > 1}
    reaching = _by_bar(chain, places)
    springs = {plane: _softest(structure, plane, held[plane], places[plane]) for plane in places}
    twisting: dict[Plane, list[float]] = {}
    supports = stops(structure, chain)
    for bar, extent, planes in zip(chain.bars, chain.extents, reaching, strict=True):
        between = _between(supports, extent)
        braced = [
            (p, max(_free(places[p], extent, chain), _as_a_whole(p, places[p], bar), _on_springs(p, springs[p], bar)))
            for p in planes
            if square(p.normal, bar.x)
        ]
        pairs = combinations(braced, 2)
        both = [max(a, b) for (p, a), (q, b) in pairs if abs(dot(p.normal, q.normal)) < DISTINCT]
        y, z = (min([between, *both, *(s for p, s in braced if square(p.normal, d))]) for d in (bar.z, bar.y))
        lt = max(y, z)
        for plane, length in braced:
            if length < lt and parallel(plane.normal, _up(bar)):
                if plane not in twisting:
                    twisting[plane] = sorted(at for n, (at, b) in held[plane].items() if holds_twist(n, b))
                lt = min(lt, _free(twisting[plane], extent, chain))
        yield Spans(y, z, lt, extent[1] - extent[0])


def held_nodes(structure: Structure, chain: Chain) -> dict[Plane, dict[Node, tuple[float, Element]]]:
    """The nodes that each plane truss holds: its own, and those tied to it by a strut or by a braced cross-frame."""
    if chain in structure.held:
        return structure.held[chain]
    planes = structure.planes
    held = structure.held[chain] = defaultdict(dict)
    for at, node, bar in chain.stations:
        for other in node.bars:
            line = planes.line[other]
            if line.planes and other.area >= LIGHTEST * bar.area and not parallel(other.x, bar.x):
                for plane in line.planes:
                    if (node in plane.nodes or square(other.x, bar.x)) and square(plane.normal, bar.x):
                        held[plane][node] = at, bar
        for frame in planes.at[node]:
            if parallel(frame.normal, bar.x):
                for plane in _behind(structure, frame):
                    if node not in plane.nodes:
                        held[plane][node] = at, bar
    return held


def _behind(structure: Structure, frame: Plane) -> list[Plane]:
    """Trusses along the bridge that fix a cross-frame at two nodes, where other trusses keep it from turning."""
    if len(frame.nodes) > 50:  # a truss in its own right
        return []
    if frame in structure.behind:
        return structure.behind[frame]
    shared: dict[Plane, int] = defaultdict(int)
    for corner in frame.nodes:
        along = [plane for plane in structure.planes.at[corner] if square(plane.normal, frame.normal)]
        for plane in along:
            shared[plane] += any(abs(dot(plane.normal, other.normal)) < DISTINCT for other in along)
    return structure.behind.setdefault(frame, [plane for plane, count in shared.items() if count > 1])


def _by_bar(chain: Chain, places: dict[Plane, list[float]]) -> list[list[Plane]]:
    """For each bar, the planes that reach it."""
    found: list[list[Plane]] = [[] for _ in chain.bars]
    lows, highs = zip(*chain.extents, strict=True)
    for plane, at in places.items():
        for index in range(bisect_left(highs, at[0] - TOUCH_MM), bisect_right(lows, at[-1] + TOUCH_MM)):
            found[index].append(plane)
    return found


def stops(structure: Structure, chain: Chain) -> list[float]:
    """The ends, the splices that lie on supports, and the corners that trusses hold in two planes."""
    found = [0.0]
    for node, bar, after, (_, at) in zip(chain.splices, chain.bars, chain.bars[1:], chain.extents, strict=False):
        pairs = combinations(structure.planes.at[node], 2)
        corner = abs(dot(bar.x, after.x)) < GENTLE and any(abs(dot(p.normal, q.normal)) < DISTINCT for p, q in pairs)
        if (corner and _along_the_chain(structure, node, (bar, after))) or structure.carried(node, bar):
            found.append(at)
    return [*found, chain.length]


def _along_the_chain(structure: Structure, node: Node, bars: tuple[Element, Element]) -> bool:
    """Whether a truss other than that of the corner itself runs along one of its bars."""
    lines = [structure.planes.line[bar] for bar in bars]
    return any(plane.has(lines[0]) != plane.has(lines[1]) for plane in structure.planes.at[node])


def _between(stops: Sequence[float], extent: tuple[float, float]) -> float:
    after = min(bisect_right(stops, (extent[0] + extent[1]) / 2), len(stops) - 1)
    return stops[after] - stops[after - 1]


def _free(places: Sequence[float], extent: tuple[float, float], chain: Chain) -> float:
    """The longest gap that a bar lies in. Past the last restraint it is a cantilever that the next gap holds."""
    if len(places) < 2:
        return math.inf
    low, high = extent[0] + TOUCH_MM, extent[1] - TOUCH_MM
    first, last = max(bisect_right(places, low), 1), min(bisect_left(places, high), len(places) - 1)
    gaps = [places[index] - places[index - 1] for index in range(first, last + 1)]
    if low < places[0]:
        gaps.append(2 * places[0] + places[1] - places[0])
    if high > places[-1]:
        gaps.append(2 * (chain.length - places[-1]) + places[-1] - places[-2])
    return max(gaps, default=math.inf)


def _radius(plane: Plane, bar: Element) -> float:
    """Of gyration, for buckling in the plane."""
    section, along_z = bar.member.section, abs(dot(normal(plane.normal, bar.x), bar.z)) > 0.7
    return 0.0 if section is None else section.iy if along_z != is_turned(bar.member) else section.iz


def _as_a_whole(plane: Plane, places: Sequence[float], bar: Element) -> float:
    """Two bars laced closely, or the legs of a tower, buckle as one. This length gives each that slenderness."""
    if plane.width >= NARROW_MM and not plane.is_tower:
        return 0.0
    radius, factor = _radius(plane, bar), TOWER if plane.is_tower else 1
    return factor * (places[-1] - places[0]) * radius / max(plane.width / 2, radius)


def _softest(
    structure: Structure, plane: Plane, held: dict[Node, tuple[float, Element]], places: Sequence[float]
) -> tuple[float, float]:
    """The stiffness over E of the softest inner restraint, and the mean distance between restraints."""
    least, lines = math.inf, structure.planes.line
    for node, (at, bar) in held.items():
        if places[0] < at < places[-1]:
            ties = (other for other in node.bars if lines[other] in plane.lines and not parallel(other.x, bar.x))
            least = min(least, sum(o.area * (1 - dot(o.x, bar.x) ** 2) / o.length for o in ties) or math.inf)
    return least, (places[-1] - places[0]) / (len(places) - 1)


def _on_springs(plane: Plane, springs: tuple[float, float], bar: Element) -> float:
    """Long, thin ties such as stays give way: the length is then that of a bar on an elastic foundation."""
    stiffness, spacing = springs
    if stiffness * spacing >= FULL_BRACING * bar.area:
        return 0.0
    return math.pi * (bar.area * _radius(plane, bar) ** 2 * spacing / (4 * stiffness)) ** 0.25


def _up(bar: Element) -> Vector:
    """The direction in which the bar is stiffer."""
    section = bar.member.section
    return bar.z if section is None or (section.Iy >= section.Iz) != is_turned(bar.member) else bar.y


def holds_twist(node: Node, bar: Element) -> bool:
    """9.3.4.6: a cross-beam over half the depth, a braced cross-frame, or diagonals at the level of both flanges."""
    up, centre = _up(bar), bar.at(node.bars[bar])
    half = bar.extent(up) / 2
    framed, diagonal, sloped = [], [], False
    for other, at in node.bars.items():
        if len(other.stations) < 2 or parallel(other.x, bar.x) or parallel(other.x, up):
            continue
        level, reach = dot(minus(other.at(min(max(at, 0), other.length)), centre), up), other.extent(up) / 2
        if abs(dot(other.x, bar.x)) < SKEW and min(level + reach, half) - max(level - reach, -half) >= half:
            return True
        if not square(other.x, bar.x):
            diagonal.append(level)
        else:
            framed.append(level)
            sloped |= not square(other.x, up)
    return any(levels and max(levels) - min(levels) >= half for levels in (diagonal, framed if sloped else []))
