"""Elastic buckling modes and natural modes, with bars subdivided so that they can bend between their joints.

Only axial forces destabilise, and only by flexure: a frame of bars with no warping shows neither torsional nor
lateral-torsional buckling.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, SuperLU, eigsh

from .bars import END_SIGNS, SLOPE, Bars, Sparse, apply, transposed
from .frame import Floats, Frame, Indices
from .restraint import factorise
from .runs import Runs, Subdivided
from .solver import Solver

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_GAUSS = tuple(zip(((_POINTS + 1) / 2).tolist(), (_WEIGHTS / 2).tolist(), strict=True))
_PIECES = 4  # of a run: 0.05 % high for a pinned bar, 0.8 % for a clamped one
_DENSE = 150  # unknowns
GREATEST_FACTOR = 1e6  # a load this far from buckling is rounding


@dataclass(frozen=True, eq=False)
class BucklingModes:
    """Lowest first. The last axis of `work` and `bending` is for buckling about y and about z."""

    factors: Floats
    frame: Frame  # subdivided
    shapes: Floats  # (modes, its nodes, 6)
    work: Floats  # (modes, whole elements, 2): of the compression, at buckling; negative in tension
    bending: Floats  # the strain energy of bending, on the same scale


@dataclass(frozen=True, eq=False)
class NaturalModes:
    """Longest first."""

    periods: Floats  # s
    frame: Frame  # subdivided
    shapes: Floats  # (modes, its nodes, 6)
    energy: Floats  # (modes, whole elements, 3): shares of the kinetic energy along world x, y and z
    mass_share: Floats  # (modes,): how much of the whole mass moves; 0.81 in a simple span


class Buckling:
    """`axial` is (states, elements, points), at equal steps from end to end: every state that will be asked about."""

    def __init__(self, solver: Solver, axial: Floats, runs: Runs | None = None) -> None:
        frame, runs = solver.frame, runs or Runs.of(solver.frame)
        e = frame.elements
        least = (e.Iy + e.Iz) / 2 - np.hypot((e.Iy - e.Iz) / 2, e.Iyz)
        euler = np.pi**2 * np.where(e.E > 0, e.E * least, np.inf) / runs.lengths[runs.run] ** 2
        nearness = np.maximum(-axial, 0).max(axis=(0, 2)) / euler
        slender = nearness > nearness.max() / 200  # one cubic serves a bar that is far from its own buckling
        self._parts, self._solver = _subdivided(solver, runs, np.where(slender, _PIECES, 1))
        bars, self._present = self._solver.bars, solver.bars.present[:, None]
        self._slopes = [bars.shapes(share)[1][:, ::-1] for share, _ in _GAUSS]

    def modes(self, axial: Floats, count: int) -> BucklingModes:
        parts, bars, held = self._parts, self._solver.bars, self._solver.restraint
        axial, whole = axial * self._present, len(axial)
        factors, vectors = np.zeros(0), np.zeros((held.matrix.shape[0], 0))
        softening = -held.reduce(self._geometric(np.minimum(axial, 0)))
        lowest = _greatest(softening, held.matrix, held.factor, 1, 1e-2)[0]
        if lowest.size and lowest[0] > 1 / GREATEST_FACTOR:
            # Shifted towards the factor that it would have without tension, or slender ties would stall the iteration.
            shift, softening = 0.7 / lowest[0], -held.reduce(self._geometric(axial))
            shifted = held.matrix - shift * softening
            values, vectors = _greatest(softening, shifted, factorise(shifted), count, 1e-7)
            real = values > max(1 / GREATEST_FACTOR, lowest[0] * 1e-4)
            factors, vectors = shift + 1 / values[real], vectors[:, real]
        shapes = (held.basis @ vectors).T
        arms = apply(bars.to_local, shapes[:, bars.freedoms])
        start = END_SIGNS[:6] * apply(bars.stiffness[:, :6], arms)
        work, bending = np.zeros((2, len(factors), len(parts.parent), 2))
        for (share, weight), slopes in zip(_GAUSS, self._slopes, strict=True):
            lengths = parts.frame.lengths[:, None]
            work -= weight * lengths * parts.spread(axial, share)[:, None] * apply(slopes, arms) ** 2
            forces = start + share * lengths * start @ SLOPE.T
            bending += weight * lengths * (forces * apply(bars.compliance, forces))[..., 4:]
        work, bending = (_by_parent(parts.parent, each, whole) for each in (work * factors[:, None, None], bending))
        return BucklingModes(factors, parts.frame, shapes.reshape(-1, len(parts.frame.nodes), 6), work, bending)

    def _geometric(self, axial: Floats) -> Sparse:
        bars, frame = self._solver.bars, self._parts.frame
        local = np.zeros_like(bars.stiffness)
        for (share, weight), slopes in zip(_GAUSS, self._slopes, strict=True):
            local += (weight * frame.lengths * self._parts.spread(axial, share))[:, None, None] * (
                transposed(slopes) @ slopes
            )
        # A rigid arm that carries the force on to its node tilts with the node.
        arms = np.einsum("eij,ej->ei", frame.elements.offsets, frame.axes[:, 0]) * [1, -1]
        arms *= np.c_[self._parts.spread(axial, 0), self._parts.spread(axial, 1)]
        local[:, [4, 5, 10, 11], [4, 5, 10, 11]] += arms[:, [0, 0, 1, 1]]
        return bars.assemble(local)


class Vibration:
    def __init__(self, solver: Solver, runs: Runs | None = None) -> None:
        frame, runs = solver.frame, runs or Runs.of(solver.frame)
        long = runs.lengths[runs.run] > np.ptp(frame.nodes, axis=0).max() / 16
        self._parts, self._solver = _subdivided(solver, runs, np.where(long, 2 * _PIECES, 1))
        self._shapes = [self._solver.bars.shapes(share)[0] for share, _ in _GAUSS]

    def modes(self, mass: Floats, polar: Floats, count: int) -> NaturalModes:
        """`mass` and its `polar` moment about the axis are per mm of each element."""
        parts, bars, held = self._parts, self._solver.bars, self._solver.restraint
        inertia = np.c_[mass, mass, mass, polar][parts.parent] * (parts.frame.lengths * bars.present)[:, None]
        local = np.zeros_like(bars.stiffness)
        for (_, weight), shape in zip(_GAUSS, self._shapes, strict=True):
            local += weight * transposed(shape) @ (inertia[:, :, None] * shape)
        values, vectors = _greatest(held.reduce(bars.assemble(local)), held.matrix, held.factor, count, 1e-7)
        real = values > 1e-12 * values.max(initial=0.0)
        shapes = (held.basis @ vectors[:, real]).T
        energy, moving = self._kinetic(bars, apply(bars.to_local, shapes[:, bars.freedoms]), inertia)
        total = energy.sum(axis=(1, 2))
        return NaturalModes(
            2 * np.pi * np.sqrt(values[real]),
            parts.frame,
            shapes.reshape(-1, len(parts.frame.nodes), 6),
            _by_parent(parts.parent, energy / total[:, None, None], len(mass)),
            moving**2 / total / inertia[:, 0].sum(),
        )

    def _kinetic(self, bars: Bars, arms: Floats, inertia: Floats) -> tuple[Floats, Floats]:
        """The energy by element and world axis, a twist moving its mass up and down; and the sum of mass × speed."""
        energy, moving = np.zeros((*arms.shape[:2], 3)), np.zeros(len(arms))
        for (_, weight), shape in zip(_GAUSS, self._shapes, strict=True):
            moved = apply(shape, arms)
            here = inertia[:, :1] * apply(transposed(bars.frame.axes), moved[..., :3]) ** 2
            here[..., 2] += inertia[:, 3] * moved[..., 3] ** 2
            energy += weight * here
            moving += weight * np.sqrt(here.sum(axis=2) * inertia[:, 0]).sum(axis=1)
        return energy, moving


def _subdivided(solver: Solver, runs: Runs, per_run: Indices) -> tuple[Subdivided, Solver]:
    frame = solver.frame
    pieces = np.ceil(per_run * frame.lengths / runs.lengths[runs.run] - 1e-6).astype(np.intp)
    pieces = np.where(solver.bars.present, np.maximum(pieces, 1), 1)
    parts = Subdivided.of(frame, pieces)
    return parts, solver if pieces.max() == 1 else Solver(parts.frame)


def _by_parent(parent: Indices, values: Floats, count: int) -> Floats:
    return np.add.reduceat(values, np.searchsorted(parent, np.arange(count)), axis=1)


def _greatest(
    matrix: Sparse, stiffness: Sparse, factor: SuperLU, count: int, tolerance: float
) -> tuple[Floats, Floats]:
    """The greatest μ of matrix·x = μ·stiffness·x, falling, with their vectors."""
    size = factor.shape[0]
    if not size or not (scale := abs(matrix).max()):
        return np.zeros(0), np.zeros((size, 0))
    if size <= max(_DENSE, 3 * count):
        values, vectors = linalg.eigh(matrix.toarray() / scale, stiffness.toarray())
    else:
        inverse = LinearOperator((size, size), factor.solve)
        options: dict[str, Any] = {"v0": np.random.default_rng(0).random(size), "tol": tolerance, "maxiter": 300}
        try:
            values, vectors = eigsh(matrix / scale, count, stiffness, Minv=inverse, which="LA", **options)
        except ArpackNoConvergence as error:  # there are fewer such modes
            if not len(error.eigenvalues):
                raise
            values, vectors = error.eigenvalues, error.eigenvectors
    order = np.argsort(-values)[:count]
    return values[order] * scale, vectors[:, order]
