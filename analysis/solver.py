"""Linear static analysis of a frame: one factorisation for any number of load cases."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from .bars import END_SIGNS, SLOPE, Bars, Sparse, apply, integrate, transposed
from .faults import Imbalance, Mechanism
from .frame import Floats, Frame, Indices, LineLoads, LoadCase, NodalLoads, PointLoads, Settlements
from .restraint import Restraint
from .span_loads import SpanLoads, covered

GREATEST_IMBALANCE = 1e-3  # of the loads


class Solver:
    """Raises `Mechanism` if the frame is one. Its methods raise `Mechanism` or `Imbalance` rather than lose a load."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.bars = Bars(frame)
        self.stiffness = self.bars.assemble(self.bars.stiffness)
        self.restraint = Restraint(self.bars, self.stiffness)
        self.imbalance = 0.0  # the greatest of all that was solved

    @cached_property
    def force_operator(self) -> Sparse:
        """(12 × elements, 6 × nodes): from displacements to the section forces at both ends of every element."""
        return self.bars.operator(END_SIGNS[:, None] * self.bars.stiffness)

    @cached_property
    def reaction_operator(self) -> Sparse:
        """(6 × supports, 6 × nodes): from displacements to reactions, but for the loads that act on supported nodes."""
        held = self.restraint
        return sparse.csr_array(held.share @ held.stiffness - held.at_supports * held.springs[:, None])

    @cached_property
    def _to_nodes(self) -> Sparse:
        return self.bars.operator(np.broadcast_to(np.eye(12), self.bars.to_local.shape)).T

    def displace(self, loads: Floats | Sparse, *, adjoint: bool = False) -> Floats:
        """Displacements (6 × nodes, k) under nodal loads of that shape.

        With `adjoint`, the columns are rows of an operator, and the results are its influence fields.
        """
        held = self.restraint
        reduced = held.basis.T @ loads
        unknowns = held.solve(reduced)
        weights = np.random.default_rng(0).uniform(1, 2, reduced.shape[1])
        total = reduced @ weights
        self._balanced(np.abs(held.matrix @ (unknowns @ weights) - total).sum() / (np.abs(total).sum() or 1.0))
        if not adjoint:
            held.check_spins(loads)
        return held.basis @ unknowns

    def reactions(self, displacements: Floats, loads: Floats | Sparse) -> Floats:
        """(6 × supports, k): the forces on the frame from its supports, in their axes."""
        return self.reaction_operator @ displacements - self.restraint.share @ loads

    def unit_loads(self, loads: PointLoads) -> tuple[Sparse, Sparse]:
        """A column for each load: its nodal loads, and the section forces at element ends with the nodes held still."""
        fixed = self._fixed(SpanLoads.each(self.frame, loads), len(loads))
        signs = np.tile(END_SIGNS, len(self.frame.elements))[:, None]
        return sparse.csc_array(-self._to_nodes @ fixed), sparse.csc_array(fixed * signs)

    def _fixed(self, spans: SpanLoads, cases: int) -> Sparse:
        lost = spans.element[~self.bars.present[spans.element] & spans.jump.any(axis=1)]
        if lost.size:
            raise Mechanism([(int(self.frame.elements.nodes[lost[0], 0]), 2)])
        return spans.fixed(self.bars, cases)

    def solve(self, cases: Sequence[LoadCase]) -> Solution:
        frame, held, count = self.frame, self.restraint, len(cases)
        spans = SpanLoads.of(frame, cases)
        fixed = self._fixed(spans, count)
        nodal, ground = np.zeros((len(frame.nodes), 6, count)), np.zeros((len(frame.supports), 6, count))
        for index, case in enumerate(cases):
            for load in case.loads:
                if isinstance(load, NodalLoads):
                    np.add.at(nodal[..., index], load.node, load.load)
                elif isinstance(load, Settlements):
                    np.add.at(ground[..., index], load.support, load.movement)
        ground = ground.reshape(6 * len(frame.supports), count)
        pulled, imposed = held.springs[:, None] * ground, held.share.T @ ground
        loads = nodal.reshape(self.bars.size, count) - self._to_nodes @ fixed + held.at_supports.T @ pulled
        driving = loads - held.stiffness @ imposed
        moved = self.displace(driving) + imposed
        reactions = (self.reactions(moved, loads) + pulled).T.reshape(count, len(frame.supports), 6)
        ends = (self.force_operator @ moved).T + fixed.T.toarray() * np.tile(END_SIGNS, len(frame.elements))
        sizes = np.abs(driving.reshape(len(frame.nodes), 6, count)).sum(axis=0).T
        imbalance = np.array([_imbalance(frame, *each) for each in zip(cases, reactions, sizes, strict=True)])
        self._balanced(imbalance.max(initial=0.0))
        displacements = moved.T.reshape(count, len(frame.nodes), 6)
        end_forces = ends.reshape(count, len(frame.elements), 2, 6)
        return Solution(self.bars, spans, displacements, reactions, end_forces, imbalance)

    def _balanced(self, share: float) -> None:
        if not share <= GREATEST_IMBALANCE:
            raise Imbalance(float(share))
        self.imbalance = max(self.imbalance, float(share))


@dataclass(frozen=True, eq=False)
class Solution:
    bars: Bars
    spans: SpanLoads
    displacements: Floats  # (cases, nodes, 6) in world axes
    reactions: Floats  # (cases, supports, 6): on the frame, in each support's axes
    end_forces: Floats  # (cases, elements, 2, 6): section forces, outside any point load at the very end
    imbalance: Floats  # (cases,): the resultant of loads and reactions, over the loads

    @cached_property
    def _clamped(self) -> Sparse:
        spans, bars = self.spans, self.bars
        return sparse.csr_array(spans.by_end(spans.clamped(bars), len(bars.present), len(self.displacements)))

    def forces_at(self, elements: ArrayLike, x: ArrayLike, after: ArrayLike = True) -> Floats:
        """(cases, points, 6): section forces at x from each element's start, `after` or before a point load there."""
        elements, x = _points(elements, x)
        start = self.end_forces[:, elements, 0]
        forces = start + x[:, None] * start @ SLOPE.T
        self.spans.add_forces(forces, elements, x, np.broadcast_to(np.asarray(after, bool), x.shape))
        return forces

    def displacements_at(self, elements: ArrayLike, x: ArrayLike) -> Floats:
        """(cases, points, 6): displacements and rotations of the axis at x, in world axes."""
        elements, x = _points(elements, x)
        bars, cases, along = self.bars, len(self.displacements), x[:, None]
        arms = apply(bars.to_local[elements], self.displacements.reshape(cases, -1)[:, bars.freedoms[elements]])
        clamped = self._clamped[(12 * elements[:, None] + np.arange(12)).ravel()].T.toarray().reshape(cases, -1, 12)
        start = apply(bars.follow[elements, :6], arms) - apply(bars.hinge_flexibility[elements, :6], clamped)
        forces = self.end_forces[:, elements, 0]
        constant, rising = (apply(bars.compliance[elements], part) for part in (forces, forces @ SLOPE.T))
        once, twice = constant * along + rising * along**2 / 2, constant * along**2 / 2 + rising * along**3 / 6
        self.spans.add_strains(once, bars, elements, x, 1)
        self.spans.add_strains(twice, bars, elements, x, 2)
        local = integrate(start, once, twice, x).reshape(cases, len(x), 2, 3)
        return apply(transposed(bars.frame.axes[elements, None]), local).reshape(cases, len(x), 6)


def _points(elements: ArrayLike, x: ArrayLike) -> tuple[Indices, Floats]:
    elements, x = np.broadcast_arrays(np.asarray(elements, np.intp), np.asarray(x, float))
    return elements.ravel(), x.ravel()


def applied_loads(frame: Frame, case: LoadCase) -> tuple[Floats, Floats]:
    """The points at which a case's loads act, and their forces and moments in world axes."""
    points, loads = [np.zeros((0, 3))], [np.zeros((0, 6))]
    for load in case.loads:
        if isinstance(load, NodalLoads):
            points.append(frame.nodes[load.node])
            loads.append(load.load)
        elif isinstance(load, PointLoads | LineLoads):
            along = frame.axes[load.element, 0]
            if isinstance(load, PointLoads):
                x = np.clip(load.x, 0.0, frame.lengths[load.element])
                loads.append(load.load)
            else:
                start, end = covered(frame, load)
                x = (start + end) / 2
                loads.append(np.c_[load.force, load.torque[:, None] * along] * (end - start)[:, None])
            points.append(frame.ends[load.element, 0] + x[:, None] * along)
    return np.concatenate(points), np.concatenate(loads)


def _imbalance(frame: Frame, case: LoadCase, reactions: Floats, nodal_sizes: Floats) -> float:
    """By the statics of the whole, from the loads as they were given."""
    supports = frame.supports
    points, loads = applied_loads(frame, case)
    points = np.r_[points, frame.nodes[supports.node] + supports.offset] - frame.nodes.mean(axis=0)
    world = apply(transposed(supports.axes)[:, None], reactions.reshape(-1, 2, 3)).reshape(-1, 6)
    reach = max(float(np.ptp(frame.nodes, axis=0).max()), 1e3)
    units = np.repeat([1.0, 1 / reach], 3)
    size = np.abs(loads * units).sum() or (nodal_sizes * units).sum() or 1.0
    loads = np.r_[loads, world]
    loads[:, 3:] += np.cross(points, loads[:, :3])
    return float(np.abs(loads.sum(axis=0) * units).max() / size)
