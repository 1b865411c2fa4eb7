"""One factorisation for each state of stiffness."""

from __future__ import annotations

from ...analysis.frame import Mask
from ...analysis.solver import Solver
from .structural_model import Stage, StructuralModel


class Solvers:
    """Stages of equal stiffness share a solver."""

    def __init__(self, structure: StructuralModel) -> None:
        self.structure = structure
        self.cracked: Mask | None = None
        self._solvers: dict[int, Solver] = {}

    def of(self, stage: Stage = Stage.SHORT_TERM) -> Solver:
        stage = stage if self.structure.slab else Stage.SHORT_TERM
        key = id(self.structure.elements[stage])
        if key not in self._solvers:
            self._solvers[key] = Solver(self.structure.frame(stage, self.cracked))
        return self._solvers[key]

    def crack(self, elements: Mask) -> None:
        """From now on the slab is cracked over these elements."""
        steel = id(self.structure.elements[Stage.STEEL])
        self.cracked, self._solvers = elements, {key: each for key, each in self._solvers.items() if key == steel}

    @property
    def imbalance(self) -> float:
        return max((solver.imbalance for solver in self._solvers.values()), default=0.0)
