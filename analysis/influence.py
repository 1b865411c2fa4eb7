"""Influence ordinates of section forces and reactions, for many unit loads, from one factorisation.

The field of an effect is solved once, as an adjoint; its ordinate for any load is then a short product. Effects are
asked for in blocks, so memory does not grow with their number.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from .bars import SLOPE
from .frame import Floats, Indices, LoadCase, PointLoads
from .solver import Solver
from .span_loads import SpanLoads

_LOADS_AT_ONCE = 50_000
_COLUMNS_AT_ONCE = 128
_SIX = np.arange(6)


class Influence:
    """Each of `count` unit loads is the sum of those of `loads` whose `unit` is its number."""

    def __init__(self, solver: Solver, unit: Indices, loads: PointLoads, count: int) -> None:
        self.solver, self.unit, self.loads = solver, unit, loads
        frame = solver.frame
        nodal = sparse.csr_array((count, 6 * len(frame.nodes)))
        starts, jumps = np.zeros((len(loads), 6), np.float32), np.zeros((len(loads), 6), np.float32)
        for rows in _chunks(len(loads), _LOADS_AT_ONCE):
            some = loads.take(rows)
            on_nodes, fixed = solver.unit_loads(some)
            nodal += (
                sparse.csr_array((np.ones(len(rows)), (unit[rows], rows - rows[0])), (count, len(rows))) @ on_nodes.T
            )
            entries = sparse.coo_array(fixed)
            first = entries.row % 12 < 6
            starts[rows[entries.col[first]], entries.row[first] % 12] = entries.data[first]
            jumps[rows] = SpanLoads.each(frame, some).jump
        self._nodal = sparse.csr_array(nodal)
        self._order = np.argsort(loads.element, kind="stable")
        self._first = np.searchsorted(loads.element[self._order], np.arange(len(frame.elements) + 1))
        self._starts, self._jumps, self._count = starts, jumps, count

    def section_forces(self, elements: Indices, x: Floats, units: Indices) -> Floats:
        """(units, sections × 6), in single precision. A section at an end of its element lies just inside it."""
        distinct, which = np.unique(elements, return_inverse=True)
        operator = self.solver.force_operator[(12 * distinct[:, None] + _SIX).ravel()]
        starts = self._nodal[units] @ self.solver.displace(operator.T, adjoint=True)
        forces = starts.astype(np.float32).reshape(len(units), -1, 6)[:, which]
        for moment, shear in zip(*np.nonzero(SLOPE), strict=True):
            forces[..., moment] += np.float32(x) * forces[..., shear]
        row = np.full(self._count, -1)
        row[units] = np.arange(len(units))
        lengths = self.solver.frame.lengths
        for index, element in enumerate(distinct.tolist()):
            on = self._order[self._first[element] : self._first[element + 1]]
            on, sections = on[row[self.unit[on]] >= 0], np.flatnonzero(which == index)
            if len(on):
                at, here = self.loads.x[on, None], x[sections]
                passed = ((at < here) & (at < lengths[element]) | (at <= 0))[..., None]
                start, jump = self._starts[on, None], self._jumps[on, None]
                local = start + here[:, None] * (start @ SLOPE.T)
                local += passed * (jump + (here - at)[..., None] * (jump @ SLOPE.T))
                np.add.at(forces, (row[self.unit[on], None], sections), local.astype(np.float32))
        return forces.reshape(len(units), -1)

    def reactions(self, supports: Indices, units: Indices) -> Floats:
        """(units, supports × 6), in single precision."""
        rows = (6 * supports[:, None] + _SIX).ravel()
        fields = self.solver.displace(self.solver.reaction_operator[rows].T, adjoint=True)
        return (self._nodal[units] @ (fields - self.solver.restraint.share[rows].T.toarray())).astype(np.float32)

    def displacements(self, points: PointLoads, units: Indices) -> Floats:
        """(units, points), in single precision: by reciprocity, the displacements on which `points` do work."""
        on_nodes = self.solver.unit_loads(points)[0]
        found = self._nodal[units] @ self.solver.displace(on_nodes)
        row = np.full(self._count, -1)
        row[units] = np.arange(len(units))
        on = np.flatnonzero(np.isin(self.loads.element, points.element) & (row[self.unit] >= 0))
        if len(on):  # a load on the point's own element bends it between its nodes too
            solution = self.solver.solve([LoadCase("", (points.take(np.array([i])),)) for i in range(len(points))])
            loads = self.loads.take(on)
            whole = (solution.displacements_at(loads.element, loads.x) * loads.load).sum(axis=2).T
            by_nodes = self.solver.unit_loads(loads)[0].T @ solution.displacements.reshape(len(points), -1).T
            np.add.at(found, row[self.unit[on]], whole - by_nodes)
        return found.astype(np.float32)

    def loads_of(self, units: Indices, sizes: Floats) -> PointLoads:
        """The loads on the elements from unit loads of these sizes."""
        size = np.bincount(units, sizes, self._count)[self.unit]
        some = self.loads.take(size != 0)
        return PointLoads(some.element, some.x, some.load * size[size != 0, None])


def moments_under_unit_loads(solver: Solver, elements: Indices) -> Floats:
    """The bending moment at the middle of each element, from a unit downward load there."""
    found = np.zeros(len(elements))
    for rows in _chunks(len(elements), _COLUMNS_AT_ONCE):
        some, each = elements[rows], np.arange(len(rows))
        half = solver.frame.lengths[some] / 2
        on_nodes, fixed = solver.unit_loads(PointLoads.of(some, half, [0, 0, -1, 0, 0, 0]))
        own = (12 * some[:, None] + _SIX).ravel()
        starts = solver.force_operator[own] @ solver.displace(on_nodes) + sparse.csr_array(fixed)[own].toarray()
        start = starts.reshape(len(rows), 6, len(rows))[each, :, each]
        found[rows] = np.hypot(*(start + half[:, None] * start @ SLOPE.T)[:, 4:].T)
    return found


def _chunks(count: int, size: int) -> Iterator[Indices]:
    return (np.arange(start, min(start + size, count)) for start in range(0, count, size))
