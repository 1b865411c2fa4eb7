"""For each quantity, the combination of loads that makes it extreme, with all the responses that go with it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...analysis.frame import Floats, Indices
from ...checks.core import LimitState
from ...checks.loads.combinations import Kind, LoadCombination, Variable, combinations
from ...checks.loads.inputs import Traffic
from .fixed_loads import Alternatives, FixedLoad, Permanent
from .moving_loads import Placed
from .structural_model import Stage


@dataclass(frozen=True, eq=False)
class Extremes:
    """A case for each target."""

    combination: Indices
    fixed: Floats  # (targets, fixed loads): the factor on each
    moving: Floats  # (targets, placed loads)
    responses: Floats  # (targets, responses)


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

    def extremes(
        self,
        state: LimitState,
        targets: Floats,
        fixed: Floats,
        placed: Sequence[Placed],
        temperature: float | None = None,
    ) -> Extremes:
        """`targets` (targets, responses) are to be made greatest; `fixed` (fixed loads, responses) are characteristic.

        `temperature` admits only the combinations that give it this factor.
        """
        every, on_fixed = np.arange(len(targets)), targets @ fixed.T
        factors, values = np.zeros(on_fixed.shape), np.zeros((len(targets), len(self.variables)))
        for column, each in enumerate(self.permanent):
            relieving, adverse = each.factors.get(state, (0.0, 0.0))
            factors[:, column] = np.where(on_fixed[:, column] > 0, adverse, relieving)
        chosen = []
        for each, columns in zip(self.alternatives, self._columns, strict=True):
            worst = columns.start + on_fixed[:, columns].argmax(axis=1)
            factor = each.factors.get(state, 0.0) * (on_fixed[every, worst] > 0)
            values[:, self.variables.index(each.variable)] += factor * on_fixed[every, worst]
            chosen.append((worst, factor, self.variables.index(each.variable)))
        acting = [(index, each) for index, each in enumerate(placed) if state in each.factors]
        effects = [each.effects[each.of_target] for _, each in acting]
        for (_, each), effect in zip(acting, effects, strict=True):
            values[:, self.variables.index(each.variable)] += each.factors[state] * np.einsum(
                "tr,tr->t", targets, effect
            )
        etas = self._etas[state]
        totals = values @ etas.T
        totals -= 1e-6 * np.abs(totals).max(axis=1, keepdims=True) * np.count_nonzero(etas, axis=1)  # the simplest
        if temperature is not None:
            totals[:, [each.temperature != temperature for each in self.combinations[state]]] = -np.inf
        combination = totals.argmax(axis=1)
        for worst, factor, variable in chosen:
            factors[every, worst] = factor * etas[combination, variable]
        responses, moving = factors @ fixed, np.zeros((len(targets), len(placed)))
        for (index, each), effect in zip(acting, effects, strict=True):
            moving[:, index] = each.factors[state] * etas[combination, self.variables.index(each.variable)]
            used = np.flatnonzero(moving[:, index])
            responses[used] += moving[used, index, None] * effect[used]
        return Extremes(combination, factors, moving, responses)
