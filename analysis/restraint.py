"""What holds a frame: its supports as constraints, and the search for movements that nothing resists.

A spin is a free movement that shifts no bar, such as that of a pinned node or of a bar about its own axis. It is
stopped by a spring that must stay unloaded. Any other free movement is a mechanism.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import SuperLU, splu

from .banded import BandedFactor
from .bars import Bars, Sparse, freedoms_of, rigid_arm, scatter, transposed
from .faults import Mechanism
from .frame import Floats

_FREE = 1e-14  # of the stiffness of a node: less than this is rounding
SPIN_RADIUS = 2.0  # mm: a bar that turns about a line this near its axis only spins
_ARM = 1000.0  # mm: compares turns with shifts
_REACH = np.repeat([1.0, _ARM], 3)
_PLACES = 12
_AT_ONCE = 16  # right-hand sides: more leave the cache, and take up to twice as long each
_LARGE = 1000  # unknowns: from so many, a second factorisation pays


def factorise(matrix: Sparse) -> SuperLU:
    """Of a symmetric matrix, without pivoting, so that the diagonal of U has the signs of its eigenvalues."""
    options = {"SymmetricMode": True}
    return splu(sparse.csc_matrix(matrix), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


class Restraint:
    """Displacements are `basis` @ unknowns, scaled so that the stiffness over the unknowns is near to one."""

    def __init__(self, bars: Bars, stiffness: Sparse) -> None:
        supports, count = bars.frame.supports, len(bars.frame.nodes)
        self._bars = bars
        arms = rigid_arm(supports.axes, supports.offset)
        own = freedoms_of(np.arange(len(supports)))
        self.at_supports = scatter(arms, own, freedoms_of(supports.node), (own.size, 6 * count))
        held = np.isinf(supports.stiffness)
        self.springs = np.where(held, 0.0, supports.stiffness).ravel()
        self.stiffness = stiffness + self.at_supports.T @ (self.at_supports * self.springs[:, None])
        scale = _node_scales(self.stiffness)
        blocks, share = np.eye(6) * scale[:, None, :], np.zeros((len(supports), 6, 6))
        units = 1 / _REACH
        for node in np.unique(supports.node[held.any(axis=1)]):
            which, freedom = np.nonzero(held & (supports.node == node)[:, None])
            rows = arms[which, freedom] * units / units[freedom, None]
            free = linalg.null_space(rows, rcond=1e-6) * units[:, None]
            blocks[node] = 0.0
            blocks[node, :, : free.shape[1]] = scale[node, :, None] * np.linalg.qr(free / scale[node, :, None])[0]
            share[which, freedom] = np.linalg.pinv(rows, 1e-6).T * units / units[freedom, None]
        # From the unbalanced forces at nodes to the reactions of held freedoms; transposed, from their settlements.
        self.share = scatter(share, own, freedoms_of(supports.node), (own.size, 6 * count))
        every = freedoms_of(np.arange(count))
        self._unknown = np.flatnonzero(blocks.any(axis=1))
        self.basis = scatter(blocks, every, every, (6 * count, 6 * count))[:, self._unknown]
        self.matrix: Sparse = self.reduce(self.stiffness)
        self.spins: Sparse = sparse.csr_array((0, 6 * count))  # as rows of displacements
        spins = self._spins_of_nodes(blocks)
        self._stop(spins @ self.basis.T, spins)
        self.factor = self._factor_without_spins()

    @cached_property
    def banded(self) -> BandedFactor | None:
        return BandedFactor.of(self.matrix + sparse.identity(len(self._unknown)) * (_FREE / 10))

    def solve(self, loads: Floats | Sparse) -> Floats:
        """The unknowns, for each column of reduced loads."""
        size, count = loads.shape
        if size >= _LARGE and count > _AT_ONCE and self.banded:
            return self.banded.solve(loads)
        columns, unknowns = loads if isinstance(loads, np.ndarray) else loads.toarray(order="F"), np.empty(loads.shape)
        for start in range(0, count if size else 0, _AT_ONCE):
            unknowns[:, start : start + _AT_ONCE] = self.factor.solve(columns[:, start : start + _AT_ONCE])
        return unknowns

    def reduce(self, matrix: Sparse) -> Sparse:
        return sparse.csr_array(self.basis.T @ matrix @ self.basis)

    def _stop(self, spins: Sparse, springs: Sparse) -> None:
        self.spins = sparse.csr_array(sparse.vstack([self.spins, spins]))
        self.matrix = self.matrix + springs.T @ springs

    def _spins_of_nodes(self, blocks: Floats) -> Sparse:
        """The free movements of single nodes: a pinned truss has too many for the general search."""
        values, vectors = np.linalg.eigh(
            transposed(blocks) @ _diagonal_blocks(self.stiffness) @ blocks
            + np.eye(6) * ~blocks.any(axis=1, keepdims=True)
        )
        node, which = np.nonzero(values < _FREE)
        rows = np.arange(len(node))[:, None]
        spins = scatter(vectors[node, :, which][:, None], rows, freedoms_of(node), (len(node), 6 * len(blocks)))
        spins = spins[:, self._unknown]
        moved = self.basis @ spins.T
        turn = np.linalg.norm((blocks[node] @ vectors[node, :, which][..., None])[:, 3:, 0], axis=1)
        shift = np.sqrt(((self._bars.end_movement @ moved) ** 2).sum(axis=0))
        if (shifting := np.flatnonzero(shift > SPIN_RADIUS * turn)).size:
            raise self.mechanism(moved[:, shifting[:_PLACES]].toarray())
        return spins

    def _factor_without_spins(self) -> SuperLU:
        size, block, random = len(self._unknown), 4, np.random.default_rng(0)
        while True:
            factor = factorise(self.matrix + sparse.identity(size) * (_FREE / 10))
            trial = random.standard_normal((size, min(block, size)))
            for _ in range(3 if size else 0):
                trial = np.linalg.qr(factor.solve(trial))[0]
            values, vectors = np.linalg.eigh(trial.T @ (self.matrix @ trial))
            free = trial @ vectors[:, values < _FREE]
            if not (found := free.shape[1]):
                return factor
            pivots = linalg.qr(free.T, mode="r", pivoting=True)[-1][:found]
            moved = self.basis @ (free @ np.linalg.inv(free[pivots]))  # each as local as it can be
            turn = np.abs(moved.reshape(-1, 6, found)[:, 3:]).max(axis=(0, 1))
            shifting = np.abs(self._bars.end_movement @ moved).max(axis=0) > SPIN_RADIUS * turn
            if shifting.any():
                raise self.mechanism(moved[:, shifting])
            springs = sparse.csr_array((np.ones(found), (np.arange(found), pivots)), shape=(found, size))
            reach = np.abs(moved) * np.tile(_REACH, len(moved) // 6)[:, None]
            self._stop(sparse.csr_array((moved * (reach > 1e-10 * reach.max(axis=0))).T), springs)
            block *= 4

    def check_spins(self, loads: Floats | Sparse) -> None:
        """Raise if a column of nodal loads turns what is free to spin, more than its forces do at `SPIN_RADIUS`."""
        if not self.spins.shape[0]:
            return
        count, sizes = self._bars.size // 6, abs(self.spins)
        turn_to_shift = sparse.kron(sparse.identity(count), np.eye(2, k=-1).repeat(3, 0).repeat(3, 1))
        noise = np.outer(sizes @ np.tile(_REACH, count), np.tile(1 / _REACH, count) @ abs(loads)) * 1e-9
        excess = abs(self.spins @ loads) - SPIN_RADIUS * (sizes @ turn_to_shift) @ abs(loads)
        if (turned := np.flatnonzero((excess - noise > 0).any(axis=1))).size:
            raise self.mechanism(self.spins[turned[:_PLACES]].T.toarray())

    def mechanism(self, modes: Floats) -> Mechanism:
        """Each mode's place is its greatest shift, or its greatest turn if it has no shift."""
        sizes = np.abs(modes.T.reshape(modes.shape[1], -1, 6)) * np.repeat([1.0, SPIN_RADIUS], 3)
        places = [divmod(int(size.argmax()), 6) for size in sizes]
        return Mechanism(list(dict.fromkeys(places))[:_PLACES])


def _diagonal_blocks(matrix: Sparse) -> Floats:
    entries = sparse.coo_array(matrix)
    own = entries.row // 6 == entries.col // 6
    blocks = np.zeros((matrix.shape[0], 6))
    blocks[entries.row[own], entries.col[own] % 6] = entries.data[own]
    return blocks.reshape(-1, 6, 6)


def _node_scales(stiffness: Sparse) -> Floats:
    shift, turn = stiffness.diagonal().reshape(-1, 2, 3).sum(axis=2).T
    shift = np.where(shift > 0, shift, 1.0)
    turn = np.where(turn > 1e-9 * shift, turn, shift * _ARM**2)
    return np.repeat(1 / np.sqrt(np.stack([shift, turn], axis=1)), 3, axis=1)
