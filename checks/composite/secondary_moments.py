"""The moments that the supports of a continuous girder add to shrinkage, creep and temperature (6.4, Б.2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import wraps

import numpy as np

from ..core import Check, CheckFunction, Floats, Forces, LimitState, Outcome, default, need, per_group
from ..core.bounds import undecided
from ..core.forces import COMPONENTS
from ..core.term import condition
from .continuity import adrift, restraint_diagram, spans
from .girder import girder, has_slab
from .inputs import CompositeGroup
from .long_term_states import ages

ADDED = default(
    "composite.secondary_moments",
    "The secondary moments of shrinkage, creep and temperature are added to stage 2, as for an uncracked girder of "
    'this section; set slab.secondary_moments = "included" if the forces hold them already.',
    "К усилиям второй стадии добавлены дополнительные моменты от усадки, ползучести и температуры, найденные для "
    'балки этого сечения без трещин; если они уже учтены в усилиях, задайте slab.secondary_moments = "included".',
)
NEED_SECONDARY = need(
    "composite.need_secondary_moments",
    "The girder is continuous, and the result depends on whether stage 2 holds the secondary moments of shrinkage, "
    'creep and temperature: give slab.secondary_moments = "included" or "add".',
    "Балка неразрезная, и результат зависит от того, учтены ли во второй стадии дополнительные моменты от усадки, "
    'ползучести и температуры: задайте slab.secondary_moments = "included" или "add".',
)
NEED_SUPPORTS = need(
    "composite.need_supports",
    "The member is a block of a longer girder. If that is continuous, the secondary moments of shrinkage, creep and "
    'temperature may overload it: give supports_m, or slab.secondary_moments = "included".',
    "Элемент — блок более длинной балки. Если она неразрезная, дополнительные моменты от усадки, ползучести и "
    'температуры могут его перегрузить: задайте supports_m или slab.secondary_moments = "included".',
)
_STATES = (LimitState.STRENGTH, LimitState.SERVICE)


def with_secondary_moments(check: CheckFunction) -> CheckFunction:
    """Also make a check with the greatest hogging and the greatest sagging secondary moments."""

    @wraps(check)
    def run(group: CompositeGroup) -> Iterator[Outcome]:
        yield from check(group)
        for restrained in _restrained(group):
            sure = restrained.inputs.slab and restrained.inputs.slab.secondary_moments == "add"
            for outcome in check(restrained):
                if isinstance(outcome, Check) and _on_changed_rows(outcome):
                    outcome = replace(outcome, notes=(*outcome.notes, ADDED))
                    lost, applies = adrift(group)[outcome.rows.forces.member], condition(outcome.applies)
                    if lost.any():
                        yield undecided(replace(outcome, applies=applies & lost), NEED_SUPPORTS)
                        outcome = replace(outcome, applies=applies & ~lost)
                    yield outcome if sure else undecided(outcome, NEED_SECONDARY)

    return run


def _on_changed_rows(check: Check) -> bool:
    """The group has no fatigue or erection rows, so checks of those come out as lacking forces."""
    return check.rows.absent is None and check.rows is not check.rows.group.each


@per_group
def _restrained(group: CompositeGroup) -> list[CompositeGroup]:
    slab = group.inputs.slab
    if not (slab and has_slab(group)) or slab.secondary_moments == "included":
        return []
    if not (adrift(group).any() or any(found.restraint().any() for found in spans(group).values())):
        return []
    moments = {state: _full_restraint(group, state) for state in _STATES if group.has(state)}
    return [
        replace(group, forces={state: _added(group, state, extreme.reduce(each)) for state, each in moments.items()})
        for extreme in (np.maximum, np.minimum)
    ]


def _full_restraint(group: CompositeGroup, state: LimitState) -> Floats:
    """By long-term state and row: the hogging moment that would hold the girder straight, as a mean along it."""
    rows = girder(group, state).rows
    count = rows.over_diagram(np.add, np.ones(len(rows)))
    each = (
        sum((effect.restraint.value for effect in age.effects), np.zeros(len(rows)))
        for age in ages(group, state, hot_slab=True)
    )
    return np.array([np.nan_to_num(rows.over_diagram(np.add, moment) / count) for moment in each])


def _added(group: CompositeGroup, state: LimitState, hogging: Floats) -> Forces:
    forces = group.forces[state]
    share, slope = restraint_diagram(group.rows(state))
    values = forces.values.copy()
    values[:, COMPONENTS.index("My")] -= hogging * share
    values[:, COMPONENTS.index("Vz")] -= hogging * slope
    return replace(forces, values=values)
