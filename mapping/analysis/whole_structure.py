"""The behaviour of a loaded structure as a whole: buckling, second order and natural periods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

import numpy as np

from ...analysis.frame import Floats, LoadCase
from ...analysis.modes import Buckling, NaturalModes, Vibration
from ...analysis.runs import Runs
from ...analysis.second_order import added_by_second_order
from ...analysis.solver import Solver
from .buckling_lengths import HARMLESS, Found, taking_part
from .load_effects import Combination, LoadEffects
from .structural_model import NO_MEMBER, StructuralModel

_POINTS = np.linspace(0, 1, 13)  # of each element
_MODES_FOR_LENGTHS = 16
_FURTHER_STATES = 6
_REACHED = 0.95  # of its greatest compression: a state that gives a bar this much serves it
_HEAVY = 0.15  # of the greatest compression
_PERIODS = 6
_MOST_PERIODS = 96
_SHORTEST_OF_INTEREST = 0.4  # s
_NOTICEABLE = 0.1  # of the greatest displacement or stress: what is smaller is measured against this


@dataclass(frozen=True, eq=False)
class State:
    """A strength combination, times γn."""

    name: str
    forces: Floats  # (elements, points, 6), at `_POINTS`
    displacements: Floats  # (nodes, 6)

    @property
    def axial(self) -> Floats:
        return self.forces[..., 0]


@dataclass(frozen=True, eq=False)
class SecondOrder:
    """Shares by which the shifts of the joints change the first-order results. Infinite if the frame is unstable."""

    growth: float  # of the greatest stress, or of the greatest displacement in plan or upright
    case: str
    element: int  # where the stress changes most
    by_element: Floats  # of its stress, over the greatest in its member


class WholeStructure:
    """`solver` has the stiffness of the finished structure; `bare` that of the steel alone."""

    def __init__(
        self, structure: StructuralModel, effects: LoadEffects, solver: Solver, bare: Solver | None, gamma_n: float
    ) -> None:
        self.structure, self.effects, self.solver = structure, effects, solver
        self.runs = Runs.of(solver.frame)
        self._bare, self._gamma_n = bare, gamma_n

    @cached_property
    def _staged(self) -> list[tuple[State, State | None]]:
        """The worst combinations, each with its first stage; then those of the places that buckle first otherwise.

        No combination is less stable than every bar at its greatest compression at once, so the modes of that state
        show where to look.
        """
        found, envelope = self._of(self.effects.combinations), self._envelope
        if not envelope.any() or (least := self._buckling.least_factor(envelope)) > HARMLESS:
            return found
        modes, most = self._buckling.modes(envelope, _MODES_FOR_LENGTHS, least), len(found) + _FURTHER_STATES
        for element in modes.work[modes.factors < HARMLESS].sum(axis=2).argmax(axis=1).tolist():
            reached = min(state.axial[element].min() for state, _ in found) <= _REACHED * envelope[element, 0]
            if not reached and len(found) < most and (combination := self.effects.most_compressed(element)):
                found += self._of([combination] * all(combination.name != state.name for state, _ in found))
        return found

    @property
    def _envelope(self) -> Floats:
        return np.outer(-self._gamma_n * self.effects.compression, np.ones(len(_POINTS)))

    @property
    def states(self) -> list[State]:
        return [state for state, _ in self._staged]

    @property
    def _first_stages(self) -> list[State]:
        return [first for _, first in self._staged if first]

    def _of(self, combinations: Sequence[Combination]) -> list[tuple[State, State | None]]:
        if not self._bare:
            cases = [LoadCase(c.name, c.stage1.loads + c.stage2.loads) for c in combinations]
            return [(state, None) for state in self._solve(self.solver, cases)]
        firsts = self._solve(self._bare, [LoadCase(f"{c.name}, stage 1", c.stage1.loads) for c in combinations])
        later = self._solve(self.solver, [LoadCase(c.name, c.stage2.loads) for c in combinations])
        return [
            (State(second.name, first.forces + second.forces, first.displacements + second.displacements), first)
            for first, second in zip(firsts, later, strict=True)
        ]

    def _solve(self, solver: Solver, cases: list[LoadCase]) -> list[State]:
        if not cases:
            return []
        solved, x = solver.solve([case.times(self._gamma_n) for case in cases]), solver.frame.lengths[:, None] * _POINTS
        inside = np.tile(_POINTS < 1, len(x))  # of a point load at the very end
        forces = solved.forces_at(np.arange(len(x))[:, None], x, inside).reshape(-1, *x.shape, 6)
        forces[:, self.structure.member == NO_MEMBER] = 0.0
        forces[np.abs(forces) < 1e-12 * np.abs(forces).max()] = 0.0
        return [State(case.name, *rest) for case, *rest in zip(cases, forces, solved.displacements, strict=True)]

    def buckling_before_hardening(self) -> list[tuple[State, Found]]:
        """The first mode of the steel alone under the wet slab, which does not brace it yet."""
        if not (self._bare and self._first_stages):
            return []
        state = min(self._first_stages, key=lambda state: state.axial.min())
        modes = Buckling(self._bare, state.axial[None]).modes(state.axial, 1)
        return [(state, Found(modes, np.maximum(-state.axial, 0).max(axis=1)))]

    @cached_property
    def _buckling(self) -> Buckling:
        return Buckling(self.solver, self._envelope[None], self.runs)

    def lowest_buckling(self) -> list[tuple[State, Found]]:
        """The first mode of each state that may have the lowest factor."""
        found, lowest = [], np.inf
        for least, state in sorted(((self._buckling.least_factor(s.axial), s) for s in self.states), key=itemgetter(0)):
            if least < lowest:
                found.append((state, first := self._modes(state.axial, 1, least)))
                lowest = first.modes.factors.min(initial=lowest)
        return found

    def buckling_for_lengths(self) -> list[tuple[State, Found]]:
        """Enough modes of each state to tell the effective lengths."""
        found = []
        for state in self.states:
            found.append((state, first := self._modes(state.axial, _MODES_FOR_LENGTHS)))
            if len(first.modes.factors) == _MODES_FOR_LENGTHS:
                # A hundred like braces may hide the mode of a chord: look again with the light bars unloaded.
                peak = np.zeros(self.runs.chain.max() + 1)
                np.maximum.at(peak, self.runs.chain, first.compression)
                heavy = peak >= _HEAVY * peak.max()
                if (taking_part(first.modes, self.runs.chain)[0][:, ~heavy] > 0.5).any():
                    axial = np.where(heavy[self.runs.chain, None], state.axial, np.maximum(state.axial, 0))
                    found.append((state, self._modes(axial, _MODES_FOR_LENGTHS)))
        return found

    def _modes(self, axial: Floats, count: int, least: float | None = None) -> Found:
        return Found(self._buckling.modes(axial, count, least), np.maximum(-axial, 0).max(axis=1))

    def second_order(self) -> SecondOrder | None:
        if not self.states:
            return None
        stresses, changes, shifts, added_shifts = [], [], [], []
        for state in self.states:
            added = added_by_second_order(self.solver, self.runs, state.displacements, state.axial.mean(axis=1))
            if added is None:
                element = int(state.axial.min(axis=1).argmin())
                return SecondOrder(np.inf, state.name, element, np.zeros(len(state.axial)))
            first, more = state.forces, np.c_[1 - _POINTS, _POINTS] @ added[1]
            stresses.append(self._stress(first))
            changes.append(self._stress(first + more) - stresses[-1])
            shifts.append(_greatest_shifts(state.displacements))
            added_shifts.append(_greatest_shifts(state.displacements + added[0]) - shifts[-1])
        stress, change, member = np.array(stresses), np.array(changes), self.structure.member
        greatest = np.zeros(member.max() + 2)
        np.maximum.at(greatest, member, stress.max(axis=0))
        of_shifts = np.array(added_shifts) / np.maximum(np.max(shifts, axis=0), _NOTICEABLE * np.max(shifts) or 1.0)
        growth = np.maximum(change.max(axis=1) / (stress.max() or 1.0), of_shifts.max(axis=1))
        worst = int(growth.argmax())
        by_element = change.max(axis=0) / np.maximum(greatest[member], _NOTICEABLE * stress.max() or 1.0)
        return SecondOrder(
            max(float(growth[worst]), 0.0), self.states[worst].name, int(change[worst].argmax()), by_element
        )

    def _stress(self, forces: Floats) -> Floats:
        """|N|/A + |M|/W by element, with the extreme fibre at 1.5 radii of gyration, as in an I or a tube."""
        e = self.solver.frame.elements
        moduli = np.maximum(np.c_[e.A, np.sqrt(e.A * e.Iy) / 1.5, np.sqrt(e.A * e.Iz) / 1.5], 1e-9)
        stress = (np.abs(forces[..., [0, 4, 5]]) / moduli[:, None]).sum(axis=2).max(axis=1)
        return stress * (self.structure.member != NO_MEMBER)

    @cached_property
    def _vibration(self) -> Vibration:
        return Vibration(self.solver, self.runs)

    def natural_modes(self, crowd_kPa: float = 0.0, *, every_long_one: bool = False) -> NaturalModes:
        """Under the permanent loads."""
        e, deck = self.solver.frame.elements, self.structure.deck
        mass = np.maximum(self.effects.masses + crowd_kPa * self.effects.crowd_masses, 0.0)
        mass = mass if mass.any() else e.mass
        polar = np.minimum(e.mass, mass) * (e.Iy + e.Iz) / np.maximum(e.A, 1e-9)
        if deck and len(deck.elements) and deck.lengthwise.all() and np.ptp(deck.places[..., 1]) < 100:
            # One spine beam turns the whole width of the deck.
            polar[deck.elements] += np.maximum(mass - e.mass, 0)[deck.elements] * np.ptp(deck.edges_mm) ** 2 / 12
        count = _PERIODS
        while True:
            modes = self._vibration.modes(mass, polar, count)
            more = len(modes.periods) == count < _MOST_PERIODS and modes.periods[-1] > _SHORTEST_OF_INTEREST
            if not (every_long_one and more):
                return modes
            count *= 4


def _greatest_shifts(displacements: Floats) -> Floats:
    """In plan and upright."""
    return np.array([np.linalg.norm(displacements[:, :2], axis=1).max(), np.abs(displacements[:, 2]).max()])
