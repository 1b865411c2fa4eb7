"""The legs of frames that no diagonal holds against swaying."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from ....checks.core import LimitState
from ....ifc_io.records import Vector
from ...frame.bars import SQUARE, Element, Node, dot, is_turned, parallel, unit
from ...frame.chains import Chain
from .cantilevers import Axis, bent_as_cantilever
from .end_fixity import compression, is_clamped
from .structure import Structure

PLUMB, RAKED = math.cos(math.radians(10)), math.cos(math.radians(20))
LEVEL = math.sin(math.radians(25))  # the steepest beam of a portal
ALONG = math.cos(math.radians(70))  # a leg sways in each of its planes that lies within this of a frame
LOW = 0.25  # of a leg's height: a diagonal that ends lower reaches the ground


def legs(structure: Structure, in_trusses: Collection[Element]) -> list[Chain]:
    """Upright lines of bars that carry others. A triangulated one must be plumb, and a column or on the ground."""
    found = []
    for chain in structure.chains:
        if all(abs(bar.x[2]) > RAKED and not bar.curved for bar in chain.bars) and chain.stations:
            bar, side = _foot(chain)
            foot = bar.ends[side]
            carries = any(node is not foot and node not in chain.splices for _, node, _ in chain.stations)
            carries |= any(len(node.bars) > 2 for node in chain.splices)
            column = bar.member.record.ifc_class == "IfcColumn" or bar.member.stated.get("role") == "column"
            grounded = foot is None or all(abs(other.x[2]) > SQUARE for other in foot.bars)
            post = abs(bar.x[2]) > PLUMB and (grounded or (column and bar not in in_trusses))
            if carries and (post or not structure.planes.triangulate(bar)):
                found.append(chain)
    return found


def _foot(chain: Chain) -> tuple[Element, int]:
    bar = min(chain.bars[0], chain.bars[-1], key=lambda bar: bar.at(bar.length / 2)[2])
    return bar, int(bar.x[2] < 0)


def _in_plan(direction: Vector) -> Vector:
    return unit((direction[0], direction[1], 0.0))


class Frames:
    def __init__(self, structure: Structure, legs: Iterable[Chain]) -> None:
        self._structure, self._legs = structure, dict.fromkeys(legs)
        self._feet: dict[tuple[Chain, Vector], float] = {}
        self._spans: dict[Chain, dict[Node, float]] = {}

    def sway_lengths(self) -> Iterator[tuple[Element, Axis, float]]:
        """A leg on a pin, held by the stiffest beam of its frame, adds their flexibilities by Dunkerley's rule."""
        for chain in self._legs:
            if all(LimitState.STRENGTH in bar.member.forces and not compression(bar) for bar in chain.bars):
                continue
            portals = [(way, k) for way, k in self._beams(chain) if not self._is_braced(chain, way)]
            clamped, height = is_clamped(*_foot(chain)), chain.length
            for bar in chain.bars:
                planes: tuple[tuple[Axis, Vector], ...] = (("y", bar.z), ("z", bar.y))
                for axis, direction in planes:
                    springs = [k for way, k in portals if abs(dot(way, direction)) > ALONG]
                    if (springs or _bends_as_cantilever(chain, axis)) and not self._is_braced(
                        chain, _in_plan(direction)
                    ):
                        spring = math.inf if clamped else max(springs, default=math.inf)
                        yield (
                            bar,
                            axis,
                            math.sqrt(4 * height**2 + math.pi**2 * _inertia(bar, direction) * height / spring),
                        )

    def _beams(self, chain: Chain) -> Iterator[tuple[Vector, float]]:
        """The direction of each beam that leads to another leg, and its 6·I/l."""
        for _, node, _ in chain.stations:
            for beam in (bar for bar in node.bars if abs(bar.x[2]) < LEVEL):
                if (span := self._spans_of(self._structure.chain[beam]).get(node, 0.0)) > beam.size:
                    yield _in_plan(beam.x), 6 * _inertia(beam, (0.0, 0.0, 1.0)) / span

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

    def _frame(self, leg: Chain, way: Vector) -> set[Chain]:
        """The legs and beams that are joined to a leg in one upright plane."""
        chains, frame, waiting = self._structure.chain, {leg}, [leg]
        while waiting:
            for bar in (bar for _, node, _ in waiting.pop().stations for bar in node.bars):
                beam = abs(bar.x[2]) < LEVEL and parallel(_in_plan(bar.x), way)
                if chains[bar] not in frame and (beam or chains[bar] in self._legs):
                    frame.add(chains[bar])
                    waiting.append(chains[bar])
        return frame


def _bends_as_cantilever(leg: Chain, axis: Axis) -> bool:
    bar, _ = _foot(leg)
    return any(axis in bent_as_cantilever(bar, side) for side in (0, 1))


def _lowest(bar: Element) -> float:
    return min(bar.start[2], bar.at(bar.length)[2])


def _inertia(bar: Element, direction: Vector) -> float:
    """For bending that moves the bar in a direction."""
    section, along_z = bar.member.section, abs(dot(direction, bar.z)) > 0.7
    return 0.0 if section is None else section.Iy if along_z != is_turned(bar.member) else section.Iz
