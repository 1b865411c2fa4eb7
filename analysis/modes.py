"""Elastic buckling modes and natural modes, with bars subdivided so that they can bend between their joints.

Only axial forces destabilise, and only by flexure: a frame of bars with no warping shows neither torsional nor
lateral-torsional buckling.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, SuperLU, eigsh

from .bars import END_SIGNS, Bars, Sparse, apply, transposed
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
        bars, frame, self._present = self._solver.bars, self._parts.frame, solver.bars.present[:, None]
        # The slopes at the Gauss points, then those of the rigid arms, which tilt with their nodes; and their lengths.
        tilts = np.broadcast_to(np.eye(12)[[4, 5, 10, 11]], (len(frame.lengths), 4, 12))
        slopes = np.concatenate([*(bars.shapes(share)[1][:, ::-1] for share, _ in _GAUSS), tilts], axis=1)
        self._slopes: Sparse = bars.operator(slopes) @ self._solver.restraint.basis
        arms = np.einsum("eij,ej->ei", frame.elements.offsets, frame.axes[:, 0]) * [1, -1]
        self._lengths = np.c_[frame.lengths[:, None] * _WEIGHTS / 2, arms]

    def least_factor(self, axial: Floats) -> float:
        """Within 1 %, the factor that the frame would have without the help of its ties: a bound on the true one."""
        held = self._solver.restraint
        lowest = _greatest(self._softening(np.minimum(axial, 0)), held.matrix, held.factor, 1, 1e-2)[0]
        return float(1 / lowest[0]) if lowest.size and lowest[0] > 1 / GREATEST_FACTOR else np.inf

    def modes(self, axial: Floats, count: int, least: float | None = None) -> BucklingModes:
        """`least` is the `least_factor`, if it is known."""
        parts, bars, held = self._parts, self._solver.bars, self._solver.restraint
        factors, vectors = np.zeros(0), np.zeros((held.matrix.shape[0], 0))
        if np.isfinite(least := least or self.least_factor(axial)):
            shift, softening = 0.7 * least, self._softening(axial)  # unshifted, slender ties would stall the iteration
            shifted = held.matrix - shift * softening
            values, vectors = _greatest(softening, shifted, factorise(shifted), count, 1e-7 if count > 1 else 1e-4)
            real = values > max(1 / GREATEST_FACTOR, 1e-4 / least)
            factors, vectors = shift + 1 / values[real], vectors[:, real]
        shapes = (held.basis @ vectors).T
        slopes = (self._slopes @ vectors).T.reshape(len(factors), *self._lengths.shape, 2)
        work = np.einsum("m,ep,mepa->mea", factors, self._weights(axial), slopes**2)
        start = END_SIGNS[:6] * apply(bars.stiffness[:, :6], apply(bars.to_local, shapes[:, bars.freedoms]))
        bending, lengths = np.zeros_like(work), parts.frame.lengths[:, None]
        for share, weight in _GAUSS:
            moments = start[..., 4:] + share * lengths * start[..., [2, 1]]
            bending += weight * lengths * moments * apply(bars.compliance[:, 4:, 4:], moments)
        work, bending = (_by_parent(parts.parent, each, len(axial)) for each in (work, bending))
        return BucklingModes(factors, parts.frame, shapes.reshape(-1, len(parts.frame.nodes), 6), work, bending)

    def _weights(self, axial: Floats) -> Floats:
        """The compression times the length that each slope stands for."""
        shares = *(share for share, _ in _GAUSS), 0.0, 1.0
        return -self._lengths * np.transpose([self._parts.spread(axial * self._present, share) for share in shares])

    def _softening(self, axial: Floats) -> Sparse:
        """The geometric stiffness over the unknowns, with its sign changed."""
        return sparse.csr_array(self._slopes.T @ (self._slopes * np.repeat(self._weights(axial), 2)[:, None]))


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
