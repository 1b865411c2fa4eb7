"""Which bars belong to a framework. Bars that touch but close no loop may well be unrelated."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from .bars import Element, Node


def in_frameworks(bars: Sequence[Element]) -> set[Element]:
    """The bars of every connected set that closes a loop. Bars that lie on each other close none."""
    towards: dict[Node, Node] = {}

    def root(node: Node) -> Node:
        while (above := towards.get(node, node)) is not node:
            towards[node] = node = towards.get(above, above)
        return node

    seen: set[frozenset[Node]] = set()
    closing = []
    for bar in bars:
        for (_, a), (_, b) in pairwise(bar.stations):
            if (edge := frozenset((a, b))) not in seen:
                seen.add(edge)
                if root(a) is root(b):
                    closing.append(a)
                else:
                    towards[root(a)] = root(b)
    closed = set(map(root, closing))
    return {bar for bar in bars if bar.stations and root(bar.stations[0][1]) in closed}
