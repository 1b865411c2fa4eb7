"""Bars that continue one another, such as the pieces of a chord or of a girder."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from .bars import Element, Node, dot

IN_A_ROW = math.cos(math.radians(1))
GENTLE = math.cos(math.radians(25))  # the kinks of a polygonal chord
SHARP = math.cos(math.radians(70))  # the kink between a chord and an end post
ALIKE = 4  # the greatest ratio of areas across a sharp kink

_End = tuple[Element, int]
Continuity = Callable[[_End, _End], bool]  # whether two ends that only touch are known to be joined


@dataclass(slots=True, eq=False)
class Chain:
    """Positions are measured along it, from node to node."""

    bars: list[Element] = field(default_factory=list)
    extents: list[tuple[float, float]] = field(default_factory=list)  # of each bar
    stations: list[tuple[float, Node, Element]] = field(
        default_factory=list
    )  # a splice comes once for each of its bars
    splices: list[Node] = field(default_factory=list)
    origins: dict[Element, tuple[float, int]] = field(default_factory=dict)  # where each bar starts, and its sense

    @property
    def length(self) -> float:
        return self.extents[-1][1]

    def position(self, bar: Element, distance: float) -> float:
        """Of a point at a distance from the bar's start."""
        origin, sense = self.origins[bar]
        return origin + sense * distance

    def append(self, bar: Element, *, backwards: bool) -> None:
        low = 0.0 if bar.ends[0] is None else bar.stations[0][0]
        high = bar.length if bar.ends[1] is None else bar.stations[-1][0]
        offset = self.length if self.bars else 0.0
        if self.bars and (splice := bar.ends[backwards]):
            self.splices.append(splice)
        self.bars.append(bar)
        self.extents.append((offset, offset + high - low))
        self.origins[bar] = (offset + high, -1) if backwards else (offset - low, 1)
        if backwards:
            self.stations += [(offset + high - at, node, bar) for at, node in reversed(bar.stations)]
        else:
            self.stations += [(offset + at - low, node, bar) for at, node in bar.stations]


def _continuations(node: Node) -> Iterator[tuple[_End, _End]]:
    """The straightest pairs first. A sharp kink counts only where nothing else runs through the node."""
    ends = [(bar, bar.ends.index(node)) for bar in node.bars if node in bar.ends]
    pairs = [
        (cosine, a, b)
        for a, b in combinations(ends, 2)
        if (cosine := dot(a[0].x, b[0].x) * (-1 if a[1] == b[1] else 1)) > SHARP
    ]
    taken: set[Element] = set()
    for cosine, a, b in sorted(pairs, key=lambda pair: -pair[0]):
        corner = not taken and len(ends) == len(node.bars) and 1 / ALIKE < a[0].area / b[0].area < ALIKE
        if a[0] not in taken and b[0] not in taken and (cosine > GENTLE or corner):
            taken |= {a[0], b[0]}
            yield a, b


def _unrelated(a: _End, b: _End, act_as_one: Continuity) -> bool:
    """Whether two bars outside any framework only stand in a row."""
    return abs(dot(a[0].x, b[0].x)) > IN_A_ROW and not (a[0].curved or b[0].curved or act_as_one(a, b))


def link(
    bars: Sequence[Element], nodes: Sequence[Node], framed: Collection[Element], act_as_one: Continuity
) -> dict[Element, Chain]:
    following: dict[_End, _End] = {}
    for node in nodes:
        for a, b in _continuations(node):
            if a[0] in framed or not _unrelated(a, b, act_as_one):
                following[a], following[b] = b, a
    chains: dict[Element, Chain] = {}
    open_ends = [(bar, side) for bar in bars for side in (0, 1) if (bar, side) not in following]
    for first in (*open_ends, *((bar, 0) for bar in bars)):  # what is left after the open ends is rings
        if first[0] in chains:
            continue
        chain, entry = Chain(), first
        while entry and entry[0] not in chains:
            bar, side = entry
            chain.append(bar, backwards=side == 1)
            chains[bar] = chain
            entry = following.get((bar, 1 - side))
    return chains
