"""The best case of the project's and the member's conditions that are not stated."""

from __future__ import annotations

from dataclasses import replace

from ..core import (
    CheckFunction,
    Group,
    MemberInputs,
    bounds,
    per_group,
)
from ..core.bounds import BestCase
from .factors import attached_on_one_side
from .members.inputs import BarInputs
from .net import holes_unknown, net_at_best

DEPENDS = bounds.DEPENDS.under("steel")
BEST_TEMPERATURE_C = -30.0


def bounded(function: CheckFunction) -> CheckFunction:
    return bounds.bounded(function, _at_best)


@per_group
def _at_best(group: Group[MemberInputs]) -> BestCase | None:
    best_case = {"bridge": "road", "design_temperature_c": BEST_TEMPERATURE_C}
    unset = {key: value for key, value in best_case.items() if getattr(group.settings, key) is None}
    keys, inputs, weakening = list(unset), group.inputs, group.weakening
    if isinstance(inputs, BarInputs) and inputs.attached_by is None and attached_on_one_side(group):
        keys.append("attached_by")
        inputs = inputs.model_copy(update={"attached_by": "whole"})
    if holes_unknown(group):
        keys.append("holes / net")
        weakening = None
    if described := net_at_best(group):
        keys += described[1]
        inputs = inputs.model_copy(update={"net": described[0]})
    if not keys:
        return None
    best = replace(group, settings=group.settings.model_copy(update=unset), inputs=inputs, weakening=weakening)
    return best, DEPENDS.format(keys=", ".join(keys))
