"""Stiffness and shapes of prismatic Timoshenko bars with end releases and rigid arms, exact from their flexibility."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from .faults import Mechanism
from .frame import Floats, Frame, Indices

Sparse = Any  # a sparse array of scipy, which ships no types

# Section forces to the forces and moments on the face that looks along +x, and back.
FACE = np.array([1.0, -1.0, -1.0, 1.0, -1.0, 1.0])
END_SIGNS = np.concatenate([-FACE, FACE])
# d(section forces)/dx in an unloaded bar.
SLOPE = np.zeros((6, 6))
SLOPE[4, 2] = SLOPE[5, 1] = 1.0


def cross_matrix(vectors: Floats) -> Floats:
    """The matrices of `vector × ·`."""
    return np.cross(np.eye(3), vectors[..., None, :])


def rigid_arm(axes: Floats, arm: Floats) -> Floats:
    """(…, 6, 6): a node's movement in world axes to that of the end of its arm in `axes`."""
    matrix = np.zeros((*arm.shape[:-1], 6, 6))
    matrix[..., :3, :3] = matrix[..., 3:, 3:] = axes
    matrix[..., :3, 3:] = -axes @ cross_matrix(arm)
    return matrix


def transposed(matrices: Floats) -> Floats:
    return matrices.swapaxes(-1, -2)


def apply(matrices: Floats, vectors: Floats) -> Floats:
    return np.einsum("...ij,...j->...i", matrices, vectors)


def scatter(blocks: Floats, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Sparse:
    """The sum of dense blocks, each with its own rows and columns."""
    block, row, column = np.nonzero(blocks)
    return sparse.csr_array((blocks[block, row, column], (rows[block, row], columns[block, column])), shape=shape)


def freedoms_of(nodes: Indices) -> Indices:
    return 6 * nodes[..., None] + np.arange(6)


class Bars:
    """The matrices of a frame's elements, each over the twelve freedoms of its ends in local axes."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        elements, L = frame.elements, frame.lengths[:, None, None]
        self.present = elements.E > 0
        self.freedoms = freedoms_of(elements.nodes).reshape(-1, 12)
        self.size = 6 * len(frame.nodes)
        self.compliance = f = self._compliance()
        flexibility = f * L + (SLOPE.T @ f + f @ SLOPE) * L**2 / 2 + SLOPE.T @ f @ SLOPE * L**3 / 3
        # The end forces that go with the section forces at the start.
        along = np.eye(6) + SLOPE * L
        self.statics = END_SIGNS[:, None] * np.concatenate([np.broadcast_to(np.eye(6), along.shape), along], axis=1)
        self.start_stiffness = _inverse(flexibility) * self.present[:, None, None]
        clamped = self.statics @ self.start_stiffness @ transposed(self.statics)
        self.hinge_flexibility = self._hinge_flexibility(clamped)
        # The movement of the ends themselves, from that of the arms to which they are hinged.
        self.follow = np.eye(12) - self.hinge_flexibility @ clamped
        stiffness = transposed(self.follow) @ clamped @ self.follow
        size = np.sqrt(np.einsum("eii->ei", clamped))
        self.stiffness = np.where(np.abs(stiffness) > 1e-12 * size[:, :, None] * size[:, None, :], stiffness, 0.0)
        arms = rigid_arm(frame.axes[:, None], elements.offsets)
        self.to_local = np.zeros((len(elements), 12, 12))
        self.to_local[:, :6, :6], self.to_local[:, 6:, 6:] = arms[:, 0], arms[:, 1]

    def _compliance(self) -> Floats:
        """Strains and curvatures for unit section forces. An absent element gets any finite ones."""
        e = self.frame.elements
        E, G, A, Iy, Iz, J, Ay, Az = (
            np.where(self.present, v, 1.0) for v in (e.E, e.G, e.A, e.Iy, e.Iz, e.J, e.Ay, e.Az)
        )
        Iyz = np.where(self.present, e.Iyz, 0.0)
        determinant = E * (Iy * Iz - Iyz**2)
        sound = np.min([G, A, Iy, J, Ay, Az, determinant, self.frame.lengths], axis=0) > 0
        sound &= np.isfinite(self.frame.axes).all(axis=(1, 2)) & (e.E >= 0)
        if not sound.all():
            raise ValueError(f"elements {np.flatnonzero(~sound)[:5]} lack a length, a direction or a stiffness")
        f = np.zeros((len(e), 6, 6))
        diagonal = [1 / (E * A), 1 / (G * Ay), 1 / (G * Az), 1 / (G * J), Iz / determinant, Iy / determinant]
        f[:, range(6), range(6)] = np.transpose(diagonal)
        f[:, 4, 5] = f[:, 5, 4] = -Iyz / determinant
        return f

    def _hinge_flexibility(self, clamped: Floats) -> Floats:
        """The movement in the releases for unit forces on them."""
        released = self.frame.elements.releases.reshape(-1, 12) & self.present[:, None]
        released[:, 3] &= ~released[:, 9]  # one release frees a bar of torsion; a second would let it spin
        both = released[:, :, None] & released[:, None, :]
        matrix = np.where(both, clamped, np.eye(12))
        loose = np.linalg.det(matrix * _unit_scale(matrix)) < 1e-13
        if loose.any():
            nodes, freedoms = self.frame.elements.nodes[loose, 0], released[loose].argmax(axis=1) % 6
            directions = np.abs(self.frame.axes[loose][np.arange(len(nodes)), freedoms % 3]).argmax(axis=1)
            raise Mechanism(list(zip(nodes.tolist(), (directions + freedoms // 3 * 3).tolist(), strict=True)))
        return _inverse(matrix) * both

    def assemble(self, local: Floats) -> Sparse:
        """The frame's matrix, from the elements' in local axes."""
        return scatter(
            transposed(self.to_local) @ local @ self.to_local, self.freedoms, self.freedoms, (self.size, self.size)
        )

    def operator(self, local: Floats) -> Sparse:
        """From node displacements to what `local` (elements, k, 12) makes of the movement of each element's arms."""
        rows = np.arange(local.shape[0] * local.shape[1]).reshape(local.shape[:2])
        return scatter(local @ self.to_local, rows, self.freedoms, (rows.size, self.size))

    @cached_property
    def end_movement(self) -> Sparse:
        """From node displacements to the translations of the ends of the elements that are present."""
        return self.operator(np.eye(12)[[0, 1, 2, 6, 7, 8]] * self.present[:, None, None])

    def shapes(self, share: float) -> tuple[Floats, Floats]:
        """At a share of each length, for unit movements of the arms: u, v, w and the twist; and the slopes v′, w′."""
        x = share * self.frame.lengths[:, None, None]
        forces = END_SIGNS[:6, None] * self.stiffness[:, :6]
        constant, rising = self.compliance @ forces, self.compliance @ SLOPE @ forces
        strain, once, twice = (
            constant + rising * x,
            constant * x + rising * x**2 / 2,
            constant * x**2 / 2 + rising * x**3 / 6,
        )
        moved = integrate(transposed(self.follow[:, :6]), transposed(once), transposed(twice), x[..., 0])
        slopes = np.stack([moved[..., 5] - strain[:, 1], -moved[..., 4] - strain[:, 2]], axis=1)
        return transposed(moved)[:, :4], slopes


def integrate(start: Floats, once: Floats, twice: Floats, x: Floats) -> Floats:
    """The movement of a section at x in local axes, from that of the start and two integrals of the strains."""
    moved = start + FACE * once
    moved[..., 1] += start[..., 5] * x + twice[..., 5]
    moved[..., 2] += twice[..., 4] - start[..., 4] * x
    return moved


def _unit_scale(matrices: Floats) -> Floats:
    scale = 1 / np.sqrt(np.einsum("eii->ei", matrices))
    return scale[:, :, None] * scale[:, None, :]


def _inverse(matrices: Floats) -> Floats:
    scale = _unit_scale(matrices)
    return np.linalg.inv(matrices * scale) * scale
