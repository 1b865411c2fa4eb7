"""The bars of a model with their nodes, chains and plane trusses."""

from __future__ import annotations

from collections.abc import Sequence

from ....checks.core import Family
from ...frame.bars import Element, Node, dot, parallel
from ...frame.chains import GENTLE, Chain, link
from ...frame.loops import in_frameworks
from ...frame.nodes import connect, near_points
from ...frame.plane_trusses import Plane, Planes
from .end_fixity import act_as_one, is_clamped, may_be_spliced

BEARING_MM = 400  # between a bar's underside and the pier that carries it
CLEAR_MM = 600  # around the tip of a cantilever
UPRIGHT = 0.25  # the greatest z of the normal of a plane that stands upright
LEVEL = 0.15  # the greatest slope of a beam that stands on columns; a steeper one may be an arch
MOST_PIECES = 5
DEEPER, HEAVIER = 1.3, 2.0  # a bar that carries another


def _stronger(other: Element, bar: Element) -> bool:
    return other.size >= DEEPER * bar.size or other.area >= HEAVIER * bar.area


class Structure:
    def __init__(self, bars: Sequence[Element], others: Sequence[Element]) -> None:
        self.bars, self.everything = bars, [*bars, *others]
        nodes = connect(bars)
        self._framed = in_frameworks(bars)
        self.chain = self._linked(bars, nodes)
        self.chains = list(dict.fromkeys(self.chain.values()))
        self.planes = Planes(self.chains, nodes)
        self._supported = self._splices_on_piers(others)
        self._level = {chain for chain in self.chains if all(abs(bar.x[2]) < LEVEL for bar in chain.bars)}
        self.cantilevers = self._cantilevers()
        self.held: dict[
            Chain, dict[Plane, dict[Node, tuple[float, Element]]]
        ] = {}  # both are filled as they are asked for
        self.behind: dict[Plane, list[Plane]] = {}

    def _linked(self, bars: Sequence[Element], nodes: Sequence[Node]) -> dict[Element, Chain]:
        """A few bars in a row that may be spliced are taken to be. A long row is a list of members, not a structure."""
        joined = link(bars, nodes, self._framed, lambda a, b: act_as_one(a, b) or may_be_spliced(a, b))
        long = {bar for bar, chain in joined.items() if len(chain.bars) > MOST_PIECES and bar not in self._framed}
        if not long:
            return joined
        return link(
            bars, nodes, self._framed, lambda a, b: act_as_one(a, b) or (a[0] not in long and may_be_spliced(a, b))
        )

    def _splices_on_piers(self, others: Sequence[Element]) -> set[Node]:
        piers = [bar for bar in others if bar.member.material.family is Family.CONCRETE]
        splices = self._splices() if piers else []
        under = [(*node.point[:2], node.point[2] - bar.extent((0, 0, 1)) / 2) for node, bar in splices]
        return {
            node
            for (node, bar), point, near in zip(splices, under, near_points(under, BEARING_MM, piers), strict=True)
            if any(not parallel(pier.x, bar.x) and pier.at(pier.length / 2)[2] < point[2] for pier in near)
        }

    def _splices(self) -> list[tuple[Node, Element]]:
        return [pair for chain in self.chains for pair in zip(chain.splices, chain.bars, strict=False)]

    def _cantilevers(self) -> set[Chain]:
        """Joined to the structure at one end only, with nothing near the other. A leg stands on what is not shown."""
        tips = []
        for chain in self.chains:
            joined = [
                (at, node) for at, node, _ in chain.stations if any(self.chain[b] is not chain for b in node.bars)
            ]
            if len(joined) != 1 or 1 < joined[0][0] < chain.length - 1:
                continue
            at, root = joined[0]
            last = chain.bars[-1 if at <= 1 else 0]
            tip = last.at(last.length if last.ends[1] is None else 0)
            carried = any(self.chain[b] is not chain and 2 * self.chain[b].length >= chain.length for b in root.bars)
            free = None in last.ends and tip[2] > root.point[2] - 0.3 * chain.length
            if carried and free and self._is_fixed(chain.bars[0 if at <= 1 else -1], root):
                tips.append((chain, root, tip))
        near = near_points([tip for _, _, tip in tips], CLEAR_MM, self.everything)
        return {
            chain
            for (chain, root, _), found in zip(tips, near, strict=True)
            if all(bar in root.bars or self.chain.get(bar) is chain for bar in found)
        }

    def _is_fixed(self, bar: Element, root: Node) -> bool:
        """Outside a framework, only the forces tell a cantilever from a bar that happens to touch another."""
        if bar in self._framed:
            return True
        ends = {other: other.ends.index(root) for other in root.bars if root in other.ends}
        if bar not in ends or not is_clamped(bar, ends[bar]):
            return False
        others = (other for other in root.bars if other is not bar)
        return any(other not in ends or act_as_one((bar, ends[bar]), (other, ends[other])) for other in others)

    def carried(self, node: Node, bar: Element) -> bool:
        """Whether a splice lies on a support: a pier, a column, or a clearly stronger member that runs across.

        It keeps a piece at its own length, and never shortens one.
        """
        if node in self._supported:
            return True
        chain, line = self.chain[bar], self.planes.line[bar]
        in_truss = any(abs(plane.normal[2]) < UPRIGHT and line in plane.lines for plane in self.planes.at[node])
        for other in node.bars:
            across = self.chain[other]
            if across is chain or abs(dot(other.x, bar.x)) > GENTLE:
                continue
            if chain in self._level and self._is_leg(across, node):
                return True
            if _stronger(other, bar):
                passes = node not in other.ends or node in across.splices
                if across.length >= chain.length or (passes and not in_truss):
                    return True
        return False

    def _is_leg(self, chain: Chain, node: Node) -> bool:
        """Whether a chain goes down from the node and ends on no other bar."""
        for bar in (chain.bars[0], chain.bars[-1]):
            side = int(bar.x[2] < 0)
            foot = bar.at(bar.length * side)[2]
            if abs(bar.x[2]) > GENTLE and bar.ends[side] is None and foot < node.point[2] - 3 * bar.size:
                return True
        return False
