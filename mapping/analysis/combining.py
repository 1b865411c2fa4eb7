"""For each quantity, the combination of loads that makes it extreme, with all the responses that go with it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...analysis.frame import Floats, Indices
from ...analysis.placement import Compact, Grid
from ...checks.core import LimitState
from ...checks.loads.combinations import Kind, LoadCombination, Variable, combinations
from ...checks.loads.inputs import Traffic
from .fixed_loads import Alternatives, FixedLoad, Permanent
from .moving_loads import Placed
from .structural_model import Stage


@dataclass(frozen=True, eq=False)
class Block:
    """Some responses under every load. The targets are the greatest of each of `forms`, then the least."""

    forms: Floats  # (quantities, responses)
    fixed: Floats  # (fixed loads, responses), characteristic
    grid: Grid | None = None
    units: Indices | None = None  # the unit loads of `ordinates`
    ordinates: Floats | None = None  # (unit loads, responses)
    placed: Sequence[Placed] = ()

    @cached_property
    def targets(self) -> Compact:
        return np.concatenate([self.forms, -self.forms]).astype(np.float32)

    @cached_property
    def of_fixed(self) -> Floats:
        """(targets, fixed loads)"""
        found = self.forms @ self.fixed.T
        return np.concatenate([found, -found])

    @cached_property
    def of_placed(self) -> list[Floats]:
        """For each placed load, what it does to each target."""
        target, response = np.divmod(np.flatnonzero(self.targets != 0), self.targets.shape[1])
        weights, count = self.targets[target, response], len(self.targets)
        terms = (weights * each.effects[each.of_target[target], response] for each in self.placed)
        return [np.bincount(target, each, count).astype(float, copy=False) for each in terms]

    @cached_property
    def effects(self) -> tuple[Compact, Indices]:
        """Those of all layouts of all placed loads; and (targets, placed loads), the row that each target takes."""
        counts = np.array([len(each.effects) for each in self.placed])
        layouts = np.transpose([each.of_target for each in self.placed]) % counts + np.cumsum(counts) - counts
        return np.concatenate([each.effects for each in self.placed]), layouts

    def surfaces(self, targets: Indices) -> Floats:
        """(along, across, targets): under a unit downward load."""
        assert self.grid and self.ordinates is not None
        shape = len(self.grid.along), len(self.grid.across)
        return (self.ordinates[: shape[0] * shape[1]] @ self.targets[targets].T).reshape(*shape, -1)


@dataclass(frozen=True, eq=False)
class Extremes:
    """A case for each target of a block."""

    block: Block
    combination: Indices
    fixed: Floats  # (targets, fixed loads): the factor on each
    moving: Floats  # (targets, placed loads)
    reached: Floats  # the value of each target in its case

    def responses(self, targets: Indices, columns: slice = slice(None)) -> Floats:
        """(targets, responses): all that acts together in their cases."""
        found = self.fixed[targets] @ self.block.fixed[:, columns]
        if self.block.placed and len(targets):
            factors, (effects, layouts) = self.moving[targets].astype(np.float32), self.block.effects
            acting = factors.any(axis=0)
            found += (factors[:, None, acting] @ effects[layouts[targets][:, acting], columns])[:, 0]
        return found


class LoadSet:
    """All the loads of a structure. `fixed` has the permanent ones first, then each of the alternatives."""

    def __init__(
        self,
        permanent: Sequence[Permanent],
        alternatives: Sequence[Alternatives],
        moving: Sequence[Variable],
        values: Traffic,
    ) -> None:
        self.permanent, self.alternatives, self.values = permanent, alternatives, values
        self.fixed: list[FixedLoad] = [each.load for each in permanent]
        self._columns: list[slice] = []
        for each in alternatives:
            self._columns.append(slice(len(self.fixed), len(self.fixed) + len(each.loads)))
            self.fixed += each.loads
        self.variables = list(dict.fromkeys([*moving, *(each.variable for each in alternatives)]))
        self.combinations: dict[LimitState, list[LoadCombination]] = {
            state: combinations(self.variables, state, values) for state in LimitState
        }
        self._etas = {
            state: np.array([[each.factors.get(load, 0.0) for load in self.variables] for each in listed])
            for state, listed in self.combinations.items()
        }
        erection = any(load.kind is Kind.ERECTION for load in self.variables)
        self.states = [state for state in LimitState if erection or state is not LimitState.ERECTION]
        self.on_steel = np.array([load.stage is Stage.STEEL for load in self.fixed], dtype=bool)

    def weights(self, state: LimitState) -> Floats:
        """The factors on `fixed` of the case that has only the permanent loads, all taken as adverse."""
        factors = [each.factors[state][1] if each.weight and state in each.factors else 0.0 for each in self.permanent]
        return np.r_[factors, np.zeros(len(self.fixed) - len(factors))]

    def relieving(self, state: LimitState) -> Floats:
        """The lesser factors of the permanent loads, on `fixed`."""
        factors = [each.factors.get(state, (0.0, 0.0))[0] for each in self.permanent]
        return np.r_[factors, np.zeros(len(self.fixed) - len(factors))]

    def extremes(self, block: Block, state: LimitState, temperature: float | None = None) -> Extremes:
        """`temperature` admits only the combinations that give it this factor."""
        on_fixed, every = block.of_fixed, np.arange(len(block.of_fixed))
        factors, values = np.zeros(on_fixed.shape), np.zeros((len(every), len(self.variables)))
        for column, each in enumerate(self.permanent):
            relieving, adverse = each.factors.get(state, (0.0, 0.0))
            factors[:, column] = np.where(on_fixed[:, column] > 0, adverse, relieving)
        reached, chosen = np.einsum("tf,tf->t", factors, on_fixed), []
        for each, columns in zip(self.alternatives, self._columns, strict=True):
            if state in each.factors:
                worst = columns.start + on_fixed[:, columns].argmax(axis=1)
                factor, variable = (
                    each.factors[state] * (on_fixed[every, worst] > 0),
                    self.variables.index(each.variable),
                )
                values[:, variable] += factor * on_fixed[every, worst]
                chosen.append((worst, factor, variable))
        own = [self.variables.index(each.variable) for each in block.placed]
        moving = np.array([each.factors.get(state, 0.0) for each in block.placed])
        for variable, factor, value in zip(own, moving, block.of_placed, strict=True):
            values[:, variable] += factor * value
        etas = self._etas[state]
        totals = values @ etas.T
        merit = totals * (1 - 1e-6 * np.count_nonzero(etas, axis=1))  # of equal ones, the simplest
        if temperature is not None:
            merit[:, [each.temperature != temperature for each in self.combinations[state]]] = -np.inf
        combination = merit.argmax(axis=1)
        for worst, factor, variable in chosen:
            factors[every, worst] = factor * etas[combination, variable]
        return Extremes(
            block, combination, factors, moving * etas[combination][:, own], reached + totals[every, combination]
        )
