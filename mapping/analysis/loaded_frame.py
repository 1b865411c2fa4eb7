"""A frame with all its loads, from which the responses of any block of sections are found on demand. N and mm."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...analysis.frame import Floats, Indices, LoadCase
from ...analysis.placement import Grid
from ...analysis.solver import Solution, Solver
from .combining import Block, Extremes, LoadSet
from .deck_grid import DeckGrid
from .moving_loads import RoadTraffic
from .stations import Stations, quantities
from .stiffness_stages import Solvers
from .structural_model import Stage


@dataclass(frozen=True, eq=False)
class Sections:
    """A block whose responses are the six forces at each of some stations."""

    block: Block
    rows: Indices  # of the stations
    section: Indices  # for each target: into `rows`
    quantity: Indices  # for each target: into the `quantities` of its section


class LoadedFrame:
    def __init__(
        self, solvers: Solvers, stations: Stations, loads: LoadSet, traffic: RoadTraffic | None, grid: DeckGrid | None
    ) -> None:
        self.structure, self.solvers, self.stations = solvers.structure, solvers, stations
        self.loads, self.traffic, self.grid = loads, traffic, grid
        self._solved: list[tuple[Solver, Solution, list[int], Floats]] = []
        for stage in Stage:
            signs = np.array([(load.stage is stage) - (load.less is stage) for load in loads.fixed], float)
            if rows := np.flatnonzero(signs).tolist():
                solver = solvers.of(stage)
                self._solved.append((solver, solver.solve([loads.fixed[row].case for row in rows]), rows, signs[rows]))
        lengths, element = solvers.of().frame.lengths[stations.element], stations.element
        self._forces = self.of_fixed(
            lambda solver, solution: solution.forces_at(
                element, stations.x * solver.frame.lengths[element] / lengths, after=stations.x < lengths
            ),
            (len(stations), 6),
        )

    def of_fixed(self, response: Callable[[Solver, Solution], Floats], shape: tuple[int, ...]) -> Floats:
        """(fixed loads, *shape): a response to each fixed load, in the stage that it acts in."""
        found = np.zeros((len(self.loads.fixed), *shape))
        for solver, solution, rows, signs in self._solved:
            found[rows] += (response(solver, solution).T * signs).T
        return found

    def block(
        self, forms: Floats, sections: Indices, fixed: Floats, near: Callable[[DeckGrid], tuple[Grid, Indices, Floats]]
    ) -> Block:
        """`near` gives a grid, its unit loads and their ordinates."""
        fixed = fixed.reshape(len(fixed), forms.shape[1])
        if not (self.grid and self.traffic):
            return Block(forms, fixed)
        grid, units, ordinates = near(self.grid)
        placed = self.traffic.place(grid, ordinates, forms.astype(np.float32), sections)
        return Block(forms, fixed, grid, units, ordinates, placed)

    def sections(self, rows: Indices) -> Sections:
        stations, members = self.stations, self.structure.members
        aimed = np.flatnonzero(stations.aimed[rows])
        each = [quantities(members[index].section) for index in stations.member[rows[aimed]].tolist()]
        section = np.repeat(aimed, [len(forms) for forms in each])
        quantity = np.concatenate([np.arange(len(forms)) for forms in each])
        forms = np.zeros((len(section), len(rows), 6))
        forms[np.arange(len(section)), section] = np.concatenate(each)

        def near(deck: DeckGrid) -> tuple[Grid, Indices, Floats]:
            grid, units = deck.near(rows)
            return grid, units, deck.influence.section_forces(stations.element[rows], stations.x[rows], units)

        block = self.block(forms.reshape(len(section), -1), section, self._forces[:, rows], near)
        return Sections(block, rows, np.tile(section, 2), np.tile(quantity, 2))

    def traffic_of(self, name: str, block: Block, extremes: Extremes, target: int) -> LoadCase:
        """The factored moving loads of a target's case."""
        if not self.grid or block.units is None:
            return LoadCase(name)
        sizes = np.zeros(len(block.units))
        for part, factor in zip(block.placed, extremes.moving[target], strict=True):
            if factor and (layout := part.of_target[target]) >= 0:
                sizes[part.units] += factor * (np.eye(1, len(part.effects) - 1, layout) @ part.loads)[0]
        return LoadCase(name, (self.grid.influence.loads_of(block.units, sizes),))


FrameMaker = Callable[[Solvers, Stations, LoadSet, RoadTraffic | None, DeckGrid | None], LoadedFrame]
