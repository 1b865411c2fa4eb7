"""Solves for many right-hand sides at once where the stiffness matrix has a narrow band, as that of a long deck has.

Sparse solvers take the columns one by one. Here the Cholesky factor is a chain of dense blocks, so that all columns go
through matrix products together, several times as fast.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from .bars import Sparse
from .frame import Floats, Indices

_NARROWEST, _WIDEST = 24, 200  # of a block


@dataclass(frozen=True, eq=False)
class BandedFactor:
    order: Indices  # of the unknowns
    forward: Floats  # (blocks, width, 2 × width): a block of L⁻¹·b from the one before it and its own of b
    backward: Floats  # the same for L⁻ᵀ, from its own and the one after it

    @staticmethod
    def of(matrix: Sparse) -> BandedFactor | None:
        """None if the band is too wide, or if rounding leaves the matrix not positive definite."""
        order = reverse_cuthill_mckee(sparse.csr_array(matrix), symmetric_mode=True)
        entries = sparse.coo_array(sparse.csr_array(matrix)[order][:, order])
        width = int(np.abs(entries.row - entries.col).max(initial=_NARROWEST))
        if width > _WIDEST:
            return None
        count = -(-len(order) // width)
        strips = np.zeros((count * width, 3 * width))  # each row from the block before its own to the one after
        strips[entries.row, entries.col - (entries.row // width - 1) * width] = entries.data
        spare = np.arange(len(order), count * width)
        strips[spare, width + spare % width] = 1.0
        forward, backward = np.zeros((2, count, width, 2 * width))
        inverse = np.zeros((width, width))
        for block, strip in enumerate(strips.reshape(count, width, -1)):
            link = strip[:, :width] @ inverse.T
            backward[block - 1, :, width:] = -inverse.T @ link.T
            try:
                lower = np.linalg.cholesky(strip[:, width : 2 * width] - link @ link.T)
            except np.linalg.LinAlgError:
                return None
            inverse = linalg.solve_triangular(lower, np.eye(width), lower=True, check_finite=False)
            forward[block], backward[block, :, :width] = np.c_[-inverse @ link, inverse], inverse.T
        return BandedFactor(order, forward, backward)

    def solve(self, loads: Floats | Sparse) -> Floats:
        """(unknowns, k), for loads of that shape."""
        count, width, _ = self.forward.shape
        place = np.argsort(self.order) + width
        work = np.zeros(((count + 2) * width, loads.shape[1]))
        if isinstance(loads, np.ndarray):
            work[place], first = loads, 0
        else:
            entries = sparse.coo_array(loads)
            np.add.at(work, (place[entries.row], entries.col), entries.data)
            first = int(place[entries.row].min(initial=len(work))) // width - 1
        for block in range(first, count):
            at = (block + 1) * width
            work[at : at + width] = self.forward[block] @ work[at - width : at + width]
        for block in reversed(range(count)):
            at = (block + 1) * width
            work[at : at + width] = self.backward[block] @ work[at : at + 2 * width]
        return work[place]
