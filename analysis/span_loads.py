"""Loads within elements, as Macaulay terms: exact section forces and displacements at any x."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .bars import FACE, SLOPE, Bars, Sparse, apply, transposed
from .frame import Floats, Frame, Indices, LineLoads, LoadCase, Mask, PointLoads, Strains

_FACTORIALS = np.array([1.0, 1.0, 2.0, 6.0, 24.0])
_SAME_PLACE = 1e-6  # mm


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Each term starts at `x`: a jump in the section forces (order 0) or in their slope (order 1)."""

    case: Indices
    element: Indices
    x: Floats
    order: Indices
    jump: Floats  # (terms, 6)
    strain: Floats  # (terms, 6): imposed on the whole element, in the order of the section forces

    @staticmethod
    def of(frame: Frame, cases: Sequence[LoadCase]) -> SpanLoads:
        terms = [_terms(0, np.zeros(0, np.intp))]
        for index, case in enumerate(cases):
            for load in case.loads:
                if isinstance(load, PointLoads):
                    terms.append(_point_terms(frame, index, load))
                elif isinstance(load, LineLoads):
                    jump = (
                        -FACE
                        * np.c_[apply(frame.axes[load.element], load.force), load.torque, np.zeros((len(load), 2))]
                    )
                    start, end = covered(frame, load)
                    partly = end < frame.lengths[load.element]
                    terms.append(_terms(index, load.element, start, 1, jump))
                    terms.append(_terms(index, load.element[partly], end[partly], 1, -jump[partly]))
                elif isinstance(load, Strains):
                    strain = np.c_[load.strain, np.zeros((len(load), 3)), load.curvature_y, load.curvature_z]
                    terms.append(_terms(index, load.element, strain=strain))
        return SpanLoads(*map(np.concatenate, zip(*terms, strict=True)))

    @staticmethod
    def each(frame: Frame, loads: PointLoads) -> SpanLoads:
        """Every load as a case of its own."""
        return SpanLoads(*_point_terms(frame, np.arange(len(loads)), loads))

    def clamped(self, bars: Bars) -> Floats:
        """(terms, 12): the forces on the element from its ends, were they fixed and without releases."""
        L, every = bars.frame.lengths[self.element], np.arange(len(self.x))
        once, twice = (self._strains(bars, every, L, times) for times in (1, 2))
        gap = once + (L[:, None] * once - twice) @ SLOPE
        forces = -apply(bars.statics[self.element], apply(bars.start_stiffness[self.element], gap))
        forces[:, 6:] += FACE * self._forces(every, L, 0)
        return forces

    def fixed(self, bars: Bars, cases: int) -> Sparse:
        """(12 × elements, cases): the forces on the elements from their arms, with the nodes held still."""
        return self.by_end(apply(transposed(bars.follow[self.element]), self.clamped(bars)), len(bars.present), cases)

    def by_end(self, values: Floats, elements: int, cases: int) -> Sparse:
        rows = 12 * self.element[:, None] + np.arange(12)
        return sparse.csc_array((values.ravel(), (rows.ravel(), np.repeat(self.case, 12))), (12 * elements, cases))

    def add_forces(self, total: Floats, elements: Indices, x: Floats, after: Mask) -> None:
        """Add to `total` (cases, points, 6) what the loads between each start and x make of the section forces."""
        term, point = self._pairs(elements)
        passed = x[point] - self.x[term] > np.where(after[point], -_SAME_PLACE, _SAME_PLACE)
        term, point = term[passed], point[passed]
        np.add.at(total, (self.case[term], point), self._forces(term, x[point], 0))

    def add_strains(self, total: Floats, bars: Bars, elements: Indices, x: Floats, times: int) -> None:
        """The same for the strains, integrated from the start once or twice."""
        term, point = self._pairs(elements)
        np.add.at(total, (self.case[term], point), self._strains(bars, term, x[point], times))

    def _pairs(self, elements: Indices) -> tuple[Indices, Indices]:
        """Every term with every point on its element."""
        order = np.argsort(elements, kind="stable")
        first, last = (np.searchsorted(elements[order], self.element, side) for side in ("left", "right"))
        counts = last - first
        term = np.repeat(np.arange(len(counts)), counts)
        return term, order[np.arange(len(term)) + np.repeat(last - np.cumsum(counts), counts)]

    def _forces(self, term: Indices, x: Floats, times: int) -> Floats:
        past, power = np.maximum(x - self.x[term], 0.0)[:, None], self.order[term, None] + times
        return past**power / _FACTORIALS[power] * (self.jump[term] + past / (power + 1) * self.jump[term] @ SLOPE.T)

    def _strains(self, bars: Bars, term: Indices, x: Floats, times: int) -> Floats:
        elastic = apply(bars.compliance[self.element[term]], self._forces(term, x, times))
        return elastic + self.strain[term] * x[:, None] ** times / _FACTORIALS[times]


def covered(frame: Frame, load: LineLoads) -> tuple[Floats, Floats]:
    length = frame.lengths[load.element]
    start = np.clip(load.start, 0.0, length)
    return start, np.clip(load.end, start, length)


def _point_terms(frame: Frame, case: int | Indices, load: PointLoads) -> tuple[np.ndarray, ...]:
    local = apply(frame.axes[load.element, None], load.load.reshape(-1, 2, 3)).reshape(-1, 6)
    return _terms(case, load.element, np.clip(load.x, 0.0, frame.lengths[load.element]), 0, -FACE * local)


def _terms(
    case: int | Indices,
    element: Indices,
    x: float | Floats = 0.0,
    order: int = 0,
    jump: float | Floats = 0.0,
    strain: float | Floats = 0.0,
) -> tuple[np.ndarray, ...]:
    columns = (np.broadcast_to(column, len(element)) for column in (case, element, x, order))
    return *columns, *(np.broadcast_to(column, (len(element), 6)) for column in (jump, strain))
