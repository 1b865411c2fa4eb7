"""What the axial forces add to a frame's movements and forces as its joints shift (P-Δ).

The bow of a bar between its joints is left out: the member checks of the norms allow for it themselves.
"""

from __future__ import annotations

import numpy as np

from .bars import Sparse, freedoms_of, scatter
from .frame import Floats
from .restraint import factorise
from .runs import Runs
from .solver import Solver

_BENT_BY_SWAY = 12 / np.pi**2  # a bar that sways between rigid joints bends as well, and softens up to so much more


def chord_stiffness(solver: Solver, runs: Runs, axial: Floats) -> Sparse:
    """The geometric stiffness of each run as a string between its end nodes. `axial` is by element."""
    frame, size = solver.frame, solver.bars.size
    element, end = np.nonzero(~runs.inner)
    order = np.argsort(runs.run[element], kind="stable")
    nodes = frame.elements.nodes[element, end][order].reshape(-1, 2)
    chord = frame.nodes[nodes[:, 1]] - frame.nodes[nodes[:, 0]]
    length = np.maximum(np.linalg.norm(chord, axis=1), runs.lengths)
    mean = np.bincount(runs.run, axial * frame.lengths * solver.bars.present) / runs.lengths
    hinged = frame.elements.releases[element[order], end[order], 4:].reshape(-1, 4).all(axis=1)
    mean = np.where((mean < 0) & ~hinged, _BENT_BY_SWAY * mean, mean)
    along = frame.axes[element[order][::2], 0]
    across = (np.eye(3) - along[:, :, None] * along[:, None, :]) * (mean / length)[:, None, None]
    freedoms = freedoms_of(nodes)[..., :3].reshape(-1, 6)
    return scatter(np.kron([[1.0, -1.0], [-1.0, 1.0]], across).astype(float), freedoms, freedoms, (size, size))


def added_by_second_order(
    solver: Solver, runs: Runs, displacements: Floats, axial: Floats
) -> tuple[Floats, Floats] | None:
    """To the displacements (nodes, 6) and to the end forces (elements, 2, 6). None if the frame is unstable."""
    held, geometric = solver.restraint, chord_stiffness(solver, runs, axial)
    added = np.zeros(solver.bars.size)
    if held.matrix.shape[0]:
        factor = factorise(held.matrix + held.reduce(geometric))
        if (factor.U.diagonal() <= 0).any():
            return None
        added = held.basis @ factor.solve(-held.basis.T @ (geometric @ displacements.ravel()))
    return added.reshape(-1, 6), (solver.force_operator @ added).reshape(-1, 2, 6)
