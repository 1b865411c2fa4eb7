"""Unknown but bounded conditions: a check passes if it does at the worst, and fails if it does at the best."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import wraps
from typing import Any

import numpy as np

from ..core import Bound, Check, CheckFunction, Group, MemberInputs, Note, Operand, Outcome, Text, need, per_group
from ..core.term import condition, term
from .factors import attached_on_one_side
from .members.inputs import BarInputs
from .net import holes_unknown, net_at_best

DEPENDS = need(
    "steel.need_conditions",
    "The result depends on what is not stated: give {keys}.",
    "Результат зависит от незаданных условий: задайте {keys}.",
)
BEST_TEMPERATURE_C = -30.0


def bounded(function: CheckFunction) -> CheckFunction:
    """Give each inequality of a check function, which stands at the worst conditions, its bound at the best."""

    @wraps(function)
    def check(group: Group[Any]) -> Iterator[Outcome]:
        outcomes = list(function(group))
        found = _at_best(group) if any(map(_exceeded, outcomes)) else None
        if found is None:
            yield from outcomes
            return
        best_group, reason = found
        yield from with_bounds(outcomes, function(best_group), reason)

    return check


def with_bounds(at_worst: Iterable[Outcome], at_best: Iterable[Outcome], reason: Note) -> Iterator[Outcome]:
    """Pair the outcomes of two runs of one check function, in their order."""
    best_cases: dict[tuple[str, Text | None, int], deque[Check]] = defaultdict(deque)
    for at_its_best in at_best:
        if isinstance(at_its_best, Check):
            best_cases[_key(at_its_best)].append(at_its_best)
    for outcome in at_worst:
        waiting = best_cases.get(_key(outcome)) if isinstance(outcome, Check) else None
        yield _with_bound(outcome, waiting.popleft(), reason) if waiting and isinstance(outcome, Check) else outcome


def _exceeded(outcome: Outcome) -> bool:
    if not isinstance(outcome, Check):
        return False
    over = term(outcome.demand).value > term(outcome.limit).value
    return bool((over & ~condition(outcome.applies).no).any())


def _key(check: Check) -> tuple[str, Text | None, int]:
    return check.rule.id, check.part, len(check.rows)


def _with_bound(check: Check, at_its_best: Check, reason: Note) -> Check:
    sides = at_its_best.best or at_its_best
    known = check.best or check
    if _same(sides.demand, known.demand) and _same(sides.limit, known.limit):
        return check
    if check.best:
        own = check.best.reason
        reason = replace(own, text=Text(f"{own.text.en} {reason.text.en}", f"{own.text.ru} {reason.text.ru}"))
    return replace(check, best=Bound(sides.demand, sides.limit, reason))


def _same(first: Operand, second: Operand) -> bool:
    return np.array_equal(term(first).value, term(second).value, equal_nan=True)


@per_group
def _at_best(group: Group[MemberInputs]) -> tuple[Group[MemberInputs], Note] | None:
    """The group at the mildest of whatever is unknown, and the note that names it. None if nothing is."""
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
