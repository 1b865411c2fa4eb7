"""The legs of frames that no diagonal holds against swaying."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import pairwise

from ....checks.core import LimitState
from ....ifc_io.records import Vector
from ...frame.bars import SQUARE, Element, Node, dot, inertia, normal, parallel, square, unit
from ...frame.chains import Chain
from ...frame.nodes import near_points
from .cantilevers import Axis
from .end_fixity import bends, compression, has_end_rows, is_clamped
from .structure import CLEAR_MM, Structure

PLUMB, RAKED = math.cos(math.radians(10)), math.cos(math.radians(20))
LEVEL = math.sin(math.radians(25))  # the steepest beam of a portal
ALONG = math.cos(math.radians(70))  # a leg sways in each of its planes that lies within this of a frame
LOW = 0.25  # of a leg's height: a diagonal that ends lower reaches the ground
STRUTTED = math.cos(math.radians(50))  # the flattest leg of an A or V pier


def capped(structure: Structure, under_a_slab: Callable[[Vector], bool]) -> set[Chain]:
    """Compressed upright bars whose head is joined to no bar, but carries a cap, a slab, or a beam on a bearing."""
    heads = {}
    for chain in structure.chains:
        bar = max(chain.bars[0], chain.bars[-1], key=lambda bar: bar.at(bar.length / 2)[2])
        if abs(bar.x[2]) > RAKED and bar.ends[top := int(bar.x[2] > 0)] is None and compression(bar):
            heads[chain] = bar.at(top * bar.length)
    above = [(x, y, z + CLEAR_MM) for x, y, z in heads.values()]
    near = near_points(above, CLEAR_MM + 50, structure.everything)
    return {
        chain
        for (chain, head), bars in zip(heads.items(), near, strict=True)
        if any(abs(bar.x[2]) < LEVEL for bar in bars) or under_a_slab(head)
    }


def raked_legs(structure: Structure, in_trusses: Collection[Element]) -> Iterator[tuple[Element, Axis, float]]:
    """The legs of an A or V pier sway across its plane unless a diagonal holds them. A V also rocks on its foot."""

    def is_raked(bar: Element) -> bool:
        return STRUTTED < abs(bar.x[2]) <= PLUMB and bar not in in_trusses and not bar.curved

    for bar in (bar for bar in structure.bars if is_raked(bar) and compression(bar)):
        foot, head = bar.ends if bar.x[2] > 0 else bar.ends[::-1]
        beside = [other for other in foot.bars if other is not bar] if foot else []
        if head is None or not all(is_raked(o) and compression(o) and not parallel(o.x, bar.x) for o in beside):
            continue
        sloped = [o for _, node in bar.stations for o in node.bars if abs(o.x[2]) > LEVEL and not parallel(o.x, bar.x)]
        across = normal(bar.x, (0.0, 0.0, 1.0))
        for axis, direction in _planes(bar):
            sideways = abs(dot(direction, across)) > ALONG and all(square(o.x, across) for o in sloped)
            if sideways or (beside and set(sloped) <= set(beside)):
                yield bar, axis, 2 * bar.length


def legs(structure: Structure, in_trusses: Collection[Element], with_caps: Collection[Chain]) -> list[Chain]:
    """Upright lines of bars that carry others, or stand clamped. A triangulated one must be plumb, and a column or on
    the ground.
    """
    found = []
    for chain in structure.chains:
        if all(abs(bar.x[2]) > RAKED and not bar.curved for bar in chain.bars):
            bar, side = _foot(chain)
            foot = bar.ends[side]
            carries = any(node is not foot and node not in chain.splices for _, node, _ in chain.stations)
            carries |= chain in with_caps or any(len(node.bars) > 2 for node in chain.splices)
            column = bar.member.record.ifc_class == "IfcColumn" or bar.member.stated.get("role") == "column"
            grounded = foot is None or all(abs(other.x[2]) > SQUARE for other in foot.bars)
            post = abs(bar.x[2]) > PLUMB and (grounded or (column and bar not in in_trusses))
            stands = foot is None and compression(bar) and is_clamped(bar, side)
            if (carries or stands) and (post or not structure.planes.triangulate(bar)):
                found.append(chain)
    return found


def on_a_spring(height: float, second_moment: float, spring: float) -> float:
    """The effective length of a leg that sways, pinned at one end. `spring` is what turns the other, over E.

    The flexibilities of the leg and of the spring add by Dunkerley's rule.
    """
    return math.sqrt(4 * height**2 + math.pi**2 * second_moment * height / spring)


def _foot(chain: Chain) -> tuple[Element, int]:
    bar = min(chain.bars[0], chain.bars[-1], key=lambda bar: bar.at(bar.length / 2)[2])
    return bar, int(bar.x[2] < 0)


def _in_plan(direction: Vector) -> Vector:
    return unit((direction[0], direction[1], 0.0))


class Frames:
    def __init__(self, structure: Structure, legs: Iterable[Chain], with_caps: Collection[Chain]) -> None:
        self._structure, self._legs, self._capped = structure, dict.fromkeys(legs), with_caps
        self._feet: dict[tuple[Chain, Vector], float] = {}
        self._storeys: dict[tuple[Chain, Vector], tuple[list[Chain], list[Chain]]] = {}
        self._spans: dict[Chain, dict[Node, float]] = {}

    def sway_lengths(self) -> Iterator[tuple[Element, Axis, float]]:
        """A leg with no diagonal in a plane may sway in it. It also steadies its share of the pin-ended posts."""
        for chain in self._legs:
            if all(LimitState.STRENGTH in bar.member.forces and not compression(bar) for bar in chain.bars):
                continue
            for bar in chain.bars:
                for axis, direction in _planes(bar):
                    if (length := self._sway_length(chain, direction)) is not None:
                        yield bar, axis, length

    def _sway_length(self, leg: Chain, direction: Vector) -> float | None:
        if not self._may_sway(leg, direction):
            return None
        storeys = (self._storey(leg, direction, way) for way in (_in_plan(direction), None))
        lengths = [self._among(leg, direction, *storey) for storey in storeys if all(storey)]
        if not lengths or (not _is_joined(leg, direction) and not _is_pinned(leg, direction)):
            lengths.append(self._alone(leg, direction))
        return max(filter(None, lengths), default=None)

    def _among(self, leg: Chain, direction: Vector, steady: list[Chain], leaning: list[Chain]) -> float | None:
        lengths = {chain: self._alone(chain, direction, beside_posts=True) for chain in steady}
        stiffness = {chain: _inertia(chain, direction) / lengths[chain] ** 2 / chain.length for chain in steady}
        thrust = sum(_force(chain) / chain.length for chain in leaning) / sum(stiffness.values())
        if leg in steady:
            return lengths[leg] * math.sqrt(1 + thrust * stiffness[leg] * leg.length / (_force(leg) or math.inf))
        if all(map(_force, steady)) or not _force(leg):
            return None
        return math.sqrt(_inertia(leg, direction) * thrust / _force(leg))  # no check of an unloaded leg would show it

    def _may_sway(self, leg: Chain, direction: Vector) -> bool:
        """A leg that carries nothing in the model does so only in a plane in which its foot has a moment."""
        bar, side = _foot(leg)
        if all(node in leg.splices and len(node.bars) < 3 for _, node, _ in leg.stations):
            return leg in self._capped or bends(bar, _axis(bar, direction), side)
        ways = [way for way, _, _ in self._beams(leg) if abs(dot(way, direction)) > ALONG]
        braced = bool(ways) and all(self._is_braced(leg, way) for way in ways)
        return not (braced or self._is_braced(leg, _in_plan(direction)) or _in_a_truss(self._structure, leg, direction))

    def _alone(self, leg: Chain, direction: Vector, *, beside_posts: bool = False) -> float:
        """Under its own load, held by its foot if that has a moment in this plane, or else by its stiffest beam."""
        bar, side = _foot(leg)
        foot = bar.ends[side]
        clamped = bends(bar, _axis(bar, direction), side)
        if clamped and (foot is None or not any(abs(other.x[2]) < LEVEL for other in foot.bars)):
            return 2 * leg.length
        springs = [
            (6 if to_a_leg and not beside_posts else 3) * stiffness
            for way, stiffness, to_a_leg in self._beams(leg)
            if abs(dot(way, direction)) > ALONG
        ]
        return on_a_spring(leg.length, _inertia(leg, direction), max(springs, default=math.inf))

    def _storey(self, leg: Chain, direction: Vector, way: Vector | None) -> tuple[list[Chain], list[Chain]]:
        """The legs that sway with this one, in its own frame or with no `way` in all that are joined to it.

        First those whose rows have a moment at a joint in this plane, then the others.
        """
        key = (round(direction[0], 1), round(direction[1], 1), float(way is None))
        if (leg, key) not in self._storeys:
            joined = [chain for chain in self._frame(leg, way) if chain in self._legs]
            bent = {c: _is_joined(c, direction) for c in joined if any(bar.member.forces for bar in c.bars)}
            found = [chain for chain in bent if bent[chain]], [chain for chain in bent if not bent[chain]]
            self._storeys.update({(chain, key): found for chain in joined})
        return self._storeys[leg, key]

    def _beams(self, chain: Chain) -> Iterator[tuple[Vector, float, bool]]:
        """The direction of each beam, its I/l, and whether it leads to another leg. If not, l is its longer arm."""
        for _, node, _ in chain.stations:
            for beam in (bar for bar in node.bars if abs(bar.x[2]) < LEVEL):
                line = self._structure.chain[beam]
                span, at = self._spans_of(line).get(node, 0.0), line.position(beam, node.bars[beam])
                length = span if span > beam.size else max(at, line.length - at)
                yield _in_plan(beam.x), inertia(beam, (0.0, 0.0, 1.0)) / length, span > beam.size

    def _spans_of(self, beam: Chain) -> dict[Node, float]:
        """From each leg of a beam to the nearer of its neighbours."""
        if beam not in self._spans:
            nodes, chains = dict.fromkeys(node for _, node, _ in beam.stations), self._structure.chain
            spans = self._spans[beam] = {}
            for pair in pairwise(node for node in nodes if any(chains[bar] in self._legs for bar in node.bars)):
                span = math.dist(pair[0].point[:2], pair[1].point[:2])
                spans.update({node: min(span, spans.get(node, span)) for node in pair})
        return self._spans[beam]

    def _is_braced(self, leg: Chain, way: Vector) -> bool:
        """Whether a diagonal along `way` reaches the ground from this frame, or from a braced floor that it carries."""
        key = (round(way[0], 1), round(way[1], 1), 0.0)
        if (leg, key) not in self._feet:
            frame = self._frame(leg, way)
            nodes = {node for chain in frame for _, node, _ in chain.stations}
            planes = {plane for node in nodes for plane in self._structure.planes.at[node]}
            nodes.update(*(plane.nodes for plane in planes if abs(plane.normal[2]) > PLUMB))
            sloped = (bar for node in nodes for bar in node.bars if SQUARE < abs(bar.x[2]) < PLUMB)
            diagonals = (bar for bar in sloped if self._structure.chain[bar] not in self._legs)
            lowest = min((_lowest(bar) for bar in diagonals if parallel(_in_plan(bar.x), way)), default=math.inf)
            self._feet.update({(chain, key): lowest for chain in frame})
        return self._feet[leg, key] <= _lowest(_foot(leg)[0]) + LOW * leg.length

    def _frame(self, leg: Chain, way: Vector | None) -> set[Chain]:
        """The legs and beams that are joined to a leg in one upright plane, or with no `way` in any."""
        chains, frame, waiting = self._structure.chain, {leg}, [leg]
        while waiting:
            for bar in (bar for _, node, _ in waiting.pop().stations for bar in node.bars):
                beam = abs(bar.x[2]) < LEVEL and (way is None or parallel(_in_plan(bar.x), way))
                if chains[bar] not in frame and (beam or chains[bar] in self._legs):
                    frame.add(chains[bar])
                    waiting.append(chains[bar])
        return frame


def _planes(bar: Element) -> tuple[tuple[Axis, Vector], ...]:
    """Each axis, and the direction in which the bar moves when it bends about it."""
    return ("y", bar.z), ("z", bar.y)


def _axis(bar: Element, direction: Vector) -> Axis:
    return "y" if abs(dot(direction, bar.z)) > abs(dot(direction, bar.y)) else "z"


def _is_joined(leg: Chain, direction: Vector) -> bool:
    """Whether a joint gives it a moment in this plane. Wind bends a pin-ended post too, but not at its ends."""
    return any(
        bends(bar, _axis(bar, direction), side)
        for bar in leg.bars
        for side in ((None,) if any(node not in bar.ends for _, node in bar.stations) else (0, 1))
    )


def _is_pinned(leg: Chain, direction: Vector) -> bool:
    """Whether the rows of a leg that has no moment at its ends are at those ends, or have no moment at all."""
    return all(has_end_rows(bar) or not bends(bar, _axis(bar, direction)) for bar in leg.bars)


def _force(leg: Chain) -> float:
    return max(map(compression, leg.bars))


def _in_a_truss(structure: Structure, leg: Chain, direction: Vector) -> bool:
    """Whether one plane truss along the direction holds both the foot and the head."""
    bar, side = _foot(leg)
    head = max((node for _, node, _ in leg.stations), key=lambda node: node.point[2])
    planes = (plane for plane in structure.planes.at[head] if abs(dot(plane.normal, direction)) < ALONG)
    return any(bar.ends[side] in plane.nodes for plane in planes)


def _lowest(bar: Element) -> float:
    return min(bar.start[2], bar.at(bar.length)[2])


def _inertia(leg: Chain, direction: Vector) -> float:
    return min(inertia(bar, direction) for bar in leg.bars)
