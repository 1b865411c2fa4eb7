"""Finds, in a few trials, the first of a series of changes that lets a member pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...checks.core import Status
from ...checks.core.results import CheckResult, MemberResult
from .descent import Judgement
from .trials import Change, TrialGroup, key_of

MOST_PROOFS = 4  # for one member and one kind of change
MOST_ESTIMATES = 3
MARGIN = 1.02  # of an estimate: one that falls short costs another proof

Ladder = Sequence[Change]
"""Changes of one kind, each stronger than the one before."""


class Proven(NamedTuple):
    change: Change
    result: MemberResult


def proven(trial_group: TrialGroup, index: int, pick: Callable[[], Change | None]) -> Proven | None:
    """A proof that fails adds its checks to the trials, so the next pick is a better one."""
    for _ in range(MOST_PROOFS):
        if (change := pick()) is None:
            break
        if result := trial_group.proof(change, index):
            return Proven(change, result)
    return None


def estimated(trial_group: TrialGroup, index: int, grown_to: Callable[[float], Change | None]) -> Change | None:
    """With no trials: the area at which the utilisation should have fallen enough, as it did for other members."""
    before = trial_group.members[index]
    if not (before.section and before.utilisation):
        return None
    rule, start, used = before.failed[0].rule.id, before.section.A, before.utilisation
    area, left = start, used
    for _ in range(MOST_ESTIMATES):
        change = grown_to(area * (left * MARGIN) ** (1 / trial_group.budget.powers.get(rule, 1.0)))
        if not (change and (after := trial_group.in_full(change, index))):
            break
        area = change.area or start
        own = max((check.utilisation or 0 for check in after.checks if check.rule.id == rule), default=0)
        if own > 0 and area > start:
            trial_group.budget.powers[rule] = min(max(math.log(used / own) / math.log(area / start), 0.3), 3.0)
        if trial_group.proof(change, index):
            return change
        left = max(after.utilisation or 1.0, 1.0)
    return None


def judged(trial_group: TrialGroup, index: int, change: Change) -> Judgement | None:
    if (checks := trial_group.trial(change, index)) is None:
        return None
    ratios = {key_of(check): ratio for check in checks if (ratio := check.worst_ratio) is not None}
    return Judgement(ratios, frozenset(map(key_of, trial_group.faults(checks, index))))


def passes(trial_group: TrialGroup, index: int, change: Change) -> bool:
    checks = trial_group.trial(change, index)
    return checks is not None and not trial_group.faults(checks, index)


def lowest(trial_group: TrialGroup, index: int, ladder: Ladder, *, from_top: bool) -> Change | None:
    """By bisection."""
    low, high = -1, len(ladder)  # too weak; strong enough, or beyond what can be checked
    while high - low > 1:
        tried = [rung for rung in range(low + 1, high) if trial_group.was_tried(ladder[rung])]
        rung = tried[len(tried) // 2] if tried else high - 1 if from_top and high == len(ladder) else (low + high) // 2
        checks = trial_group.trial(ladder[rung], index)
        low, high = (rung, high) if _too_weak(trial_group.faults(checks or (), index)) else (low, rung)
    return next((change for change in ladder[high : high + 2] if passes(trial_group, index, change)), None)


def _too_weak(faults: Sequence[CheckResult]) -> bool:
    """An open check with both its sides fails at the worst value of an unknown input; one without is off a table."""
    return any(c.status is Status.FAIL or (c.demand is not None and c.limit is not None) for c in faults)
