"""How elements line up, whatever the members that they belong to; and their subdivision."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from .frame import Floats, Frame, Indices

_STRAIGHT = np.cos(np.radians(0.2))
_ONWARD = np.cos(np.radians(25))


@dataclass(frozen=True, eq=False)
class Runs:
    """A run is straight from joint to joint. A chain goes on through joints and slight bends, but not hinges."""

    run: Indices  # of each element
    chain: Indices
    inner: np.ndarray  # (elements, 2): whether an end lies within its run
    lengths: Floats  # of each run

    @staticmethod
    def of(frame: Frame) -> Runs:
        elements, count = frame.elements, len(frame.elements)
        ends = np.flatnonzero(np.repeat(elements.E > 0, 2))
        nodes = elements.nodes.ravel()
        at = sparse.csr_array((np.ones(len(ends)), (ends, nodes[ends])), shape=(2 * count, len(frame.nodes)))
        pairs = sparse.coo_array(at @ at.T)
        away = (frame.axes[:, None, 0] * np.array([1.0, -1.0])[:, None]).reshape(-1, 3)
        onward = -np.einsum("ij,ij->i", away[pairs.row], away[pairs.col])
        order = np.argsort(onward)
        order = order[onward[order] > _ONWARD]
        best, alignment = np.arange(2 * count), np.zeros(2 * count)
        best[pairs.row[order]], alignment[pairs.row[order]] = pairs.col[order], onward[order]
        rigid = ~elements.releases[:, :, [0, 1, 2, 4, 5]].any(axis=2).ravel()
        chained = (best[best] == np.arange(2 * count)) & (alignment > 0) & rigid & rigid[best]
        joints = np.bincount(nodes[ends], minlength=len(frame.nodes)) != 2
        joints[frame.supports.node] = True
        inner = chained & (alignment > _STRAIGHT) & ~joints[nodes]

        def groups(linked: np.ndarray) -> Indices:
            links = np.ones(linked.sum()), (np.flatnonzero(linked) // 2, best[linked] // 2)
            return connected_components(sparse.csr_array(links, shape=(count, count)))[1]

        run = groups(inner)
        return Runs(run, groups(chained), inner.reshape(-1, 2), np.bincount(run, frame.lengths).astype(float))


@dataclass(frozen=True, eq=False)
class Subdivided:
    """The nodes of the whole frame come first, in their order."""

    frame: Frame
    parent: Indices  # for each piece
    shares: Floats  # (pieces, 2): from and to, of the parent's length

    @staticmethod
    def of(frame: Frame, pieces: Indices) -> Subdivided:
        parent = np.repeat(np.arange(len(pieces)), pieces)
        place = np.arange(len(parent)) - (np.cumsum(pieces) - pieces)[parent]
        shares = np.c_[place, place + 1] / pieces[parent, None]
        cut = np.c_[place > 0, place + 1 < pieces[parent]]
        elements, ends = frame.elements.take(parent), frame.ends[parent]
        added = (ends[:, 0] + shares[:, 1:] * (ends[:, 1] - ends[:, 0]))[cut[:, 1]]
        elements.nodes[cut[:, 0], 0] = elements.nodes[cut[:, 1], 1] = len(frame.nodes) + np.arange(len(added))
        elements.releases[:, 0, 3] &= ~elements.releases[:, 1, 3]
        elements.offsets[cut], elements.releases[cut] = 0.0, False
        return Subdivided(replace(frame, nodes=np.r_[frame.nodes, added], elements=elements), parent, shares)

    def spread(self, values: Floats, share: float) -> Floats:
        """At a share of each piece, from values at equal steps along each parent, its ends included."""
        place = (self.shares @ [1 - share, share]) * (values.shape[1] - 1)
        before = np.minimum(place.astype(np.intp), values.shape[1] - 2)
        first, last = values[self.parent, before], values[self.parent, before + 1]
        return first + (place - before) * (last - first)
