"""Inputs that are unknown but bounded: a check passes if it does in the worst case, and fails if it does in the best.

In between it is not checked, and names the input. A norm says only what is unknown, and what its best value is.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import wraps
from typing import Any

import numpy as np

from ...common.text import Note, default, need
from .group import LEF_KEYS, Group, per_group
from .inputs import Origin
from .outcomes import Bound, Check, Outcome, ReportedValue, Status, Verdict
from .ruleset import CheckFunction
from .term import Floats, Mask, Source, condition, everywhere, term, where

BestCase = tuple[Group[Any], Note]  # the group at the best of what is unknown, and the note that asks for it

DEPENDS = need(
    "need_conditions",
    "The result depends on what is not stated: give {keys}.",
    "Результат зависит от незаданных условий: задайте {keys}.",
)
NEED_RESTRAINT = need(
    "mapping.need_restraint",
    "The result depends on what holds the member, which the model does not show: give lef_y_m, lef_z_m and "
    "lef_lt_m, or braces_m, or u_frames.",
    "Результат зависит от закреплений элемента, которых в модели не видно: задайте lef_y_m, lef_z_m и "
    "lef_lt_m, либо braces_m, либо u_frames.",
)
EVEN_IF_HELD = default(
    "mapping.lef_at_best",
    "The effective length is the best case: the member's ends and all that touches it are taken to hold it. "
    "Set lef_*_m or u_frames.",
    "Расчётная длина принята наименьшей возможной: концы элемента и всё, что к нему примыкает, считаются "
    "закреплениями. Задайте lef_*_m или u_frames.",
)


def exceeded(check: Check) -> Mask:
    """The rows in which a check may apply and does not surely hold."""
    return ~condition(check.applies).no & ~(term(check.demand) <= term(check.limit)).yes


def bounded(function: CheckFunction, best_case: Callable[[Group[Any]], BestCase | None]) -> CheckFunction:
    """`function`, which takes the worst case, tried again on the group's best case wherever it may fail."""

    @wraps(function)
    def check(group: Group[Any]) -> Iterable[Outcome]:
        if (found := best_case(group)) is None:
            return function(group)
        return within_bounds(lambda best: function(found[0] if best else group), found[1])

    return check


def within_bounds(at: Callable[[bool], Iterable[Outcome]], reason: Note) -> Iterator[Outcome]:
    """The outcomes of `at(False)`, the worst case, each bounded by its like among those of `at(True)`, the best."""
    at_worst = list(at(False))
    if not any(map(_may_fail, at_worst)):
        yield from at_worst
        return
    at_best: dict[tuple[Any, ...], deque[Any]] = defaultdict(deque)
    for outcome in at(True):
        at_best[_key(outcome)].append(outcome)
    for outcome in at_worst:
        best = waiting.popleft() if (waiting := at_best[_key(outcome)]) else None
        if isinstance(outcome, Check):
            yield _with_bound(outcome, best, reason) if best else undecided(outcome, reason)
        elif isinstance(outcome, Verdict) and outcome.status is Status.FAIL:
            applies, sure = condition(outcome.applies), condition(best.applies if best else False)
            yield replace(outcome, applies=applies & sure)
            yield replace(outcome, status=Status.NOT_CHECKED, note=reason, applies=applies & ~sure)
        else:
            yield outcome


def undecided(outcome: Outcome, reason: Note) -> Outcome:
    """A check whose best case is not known: it may pass, but cannot fail."""
    return replace(outcome, best=Bound(0, 1, reason)) if isinstance(outcome, Check) else outcome


@per_group
def held_at_its_ends(group: Group[Any]) -> BestCase | None:
    """The best case of effective lengths that are not stated: all that may hold the member does, as do its ends."""
    lengths, origins = dict(group.lef_mm), dict(group.origins)
    for key, axis in LEF_KEYS.items():
        worst = lengths.get(axis, group.length_mm)
        best = np.minimum(worst, group.least_lef_mm.get(axis, worst))
        if axis in lengths and group.origin(key).upper_bound:
            best = np.minimum(best, group.length_mm)
        if (best < worst).any() and not group.states_length(axis):
            lengths[axis], origins[key] = best, Origin(Source.GEOMETRY, (EVEN_IF_HELD,), inferred=True)
    bays = [[bay._replace(lef=bay.least_lef, decked_lef=bay.least_lef) for bay in own] for own in group.bays]
    if origins == group.origins and bays == list(map(list, group.bays)):
        return None
    return replace(group, lef_mm=lengths, origins=origins, least_lef_mm={}, bays=bays), NEED_RESTRAINT


def _may_fail(outcome: Outcome) -> bool:
    if isinstance(outcome, Check):
        if outcome.rows.absent:
            return False
        over, active = exceeded(outcome), outcome.rows.forces.active
        return bool((over if active is None else over & active).any())
    return isinstance(outcome, Verdict) and outcome.status is Status.FAIL and not condition(outcome.applies).no.all()


def _key(outcome: Outcome) -> tuple[Any, ...]:
    if isinstance(outcome, ReportedValue):
        return ()
    status = outcome.status if isinstance(outcome, Verdict) else None
    return outcome.rule.id, outcome.part, status, outcome.rows and len(outcome.rows)


def _same(new: Floats, old: Floats) -> bool:
    return everywhere(new == old) or np.allclose(new, old, rtol=1e-9, atol=0, equal_nan=True)


def _with_bound(check: Check, at_best: Check, reason: Note) -> Check:
    """A row that the best case does not check cannot fail."""
    known, best = check.best or check, at_best.best or at_best
    demand, limit = term(best.demand), term(best.limit)
    if (spared := condition(check.applies).yes & ~condition(at_best.applies).yes).any():
        demand, limit = where(spared, 0, demand), where(spared, 1, limit)
    sides = (demand, known.demand), (limit, known.limit)
    if all(_same(new.value, term(old).value) for new, old in sides):
        return check
    return replace(check, best=Bound(demand, limit, reason, check.best.reasons if check.best else ()))
