"""Plane trusses: sets of nodes that pin-jointed bars fix to one another within a plane.

One grows from a triangle. A straight line of bars that has a fixed node cannot slide along itself, and a node where two
such lines cross is fixed. A panel with no diagonal therefore stops the growth.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from ...checks.core import Floats
from ...ifc_io.records import Vector
from .bars import Element, Node, dot, normal, parallel
from .chains import Chain

STRAIGHT = math.cos(math.radians(3))
STEEP = math.cos(math.radians(25))
FLAT = math.sin(math.radians(6))


@dataclass(slots=True, eq=False)
class Line:
    """Bars in one straight line."""

    x: Vector
    bars: list[Element] = field(default_factory=list)
    nodes: dict[Node, None] = field(default_factory=dict)
    planes: list[Plane] = field(default_factory=list)  # those in which it cannot slide


@dataclass(eq=False)
class Plane:
    normal: Vector
    nodes: dict[Node, None] = field(default_factory=dict)
    lines: dict[Line, None] = field(default_factory=dict)

    @cached_property
    def _spread(self) -> tuple[Floats, Floats]:
        """The nodes, and their principal directions as columns, the longest last."""
        points = np.array([node.point for node in self.nodes])
        centred = points - points.sum(axis=0) / len(points)
        return points, np.linalg.eigh(centred.T @ centred)[1]

    @cached_property
    def width(self) -> float:
        """Across its longer direction."""
        points, axes = self._spread
        return float(np.ptp(points @ axes[:, 1]))

    @property
    def is_tower(self) -> bool:
        return abs(self._spread[1][2, 2]) > STEEP

    def has(self, line: Line) -> bool:
        """Whether the line is a bar of this truss, and does not just start from it."""
        fixed = (node for node in line.nodes if node in self.nodes)
        return line in self.lines and next(fixed, None) is not None and next(fixed, None) is not None


class Planes:
    def __init__(self, chains: Iterable[Chain], nodes: Sequence[Node]) -> None:
        self.line: dict[Element, Line] = {}
        for chain in chains:
            self._straighten(chain)
        self.lines_at = {node: list(dict.fromkeys(self.line[bar] for bar in node.bars)) for node in nodes}
        self.at: dict[Node, list[Plane]] = {node: [] for node in nodes}
        self.all: list[Plane] = []
        self._meets: dict[Line, dict[Line, Node]] = defaultdict(dict)
        corners = [
            (node, a, b)
            for node, lines in self.lines_at.items()
            for a, b in combinations(lines, 2)
            if not parallel(a.x, b.x)
        ]
        for node, a, b in corners:
            self._meets[a][b] = self._meets[b][a] = node
        for node, a, b in corners:
            self._seed(node, a, b)

    def triangulate(self, bar: Element) -> bool:
        line = self.line[bar]
        return any(plane.has(line) for plane in line.planes)

    def _straighten(self, chain: Chain) -> None:
        line = None
        for bar in chain.bars:
            if line is None or abs(dot(line.x, bar.x)) < STRAIGHT:
                line = Line(bar.x)
            line.bars.append(bar)
            for _, node in bar.stations:
                line.nodes[node] = None
            self.line[bar] = line

    def _seed(self, node: Node, a: Line, b: Line) -> None:
        for plane in self.at[node]:
            if a in plane.lines and b in plane.lines:
                return
        if len(self._meets[a]) > len(self._meets[b]):
            a, b = b, a
        of_b = self._meets[b]
        for third, on_a in self._meets[a].items():
            if on_a is not node and (on_b := of_b.get(third)) and on_b is not node and on_b is not on_a:
                across = normal(a.x, b.x)
                if abs(dot(across, third.x)) < FLAT:
                    self._grow(Plane(across), [node, on_a, on_b])
                    return

    def _grow(self, plane: Plane, waiting: list[Node]) -> None:
        self.all.append(plane)
        reached: dict[Node, Line] = {}
        while waiting:
            node = waiting.pop()
            if node in plane.nodes:
                continue
            plane.nodes[node] = None
            self.at[node].append(plane)
            for line in self.lines_at[node]:
                if line not in plane.lines and abs(dot(plane.normal, line.x)) < FLAT:
                    plane.lines[line] = None
                    line.planes.append(plane)
                    for other in line.nodes:
                        if other not in plane.nodes and not parallel(reached.setdefault(other, line).x, line.x):
                            waiting.append(other)
