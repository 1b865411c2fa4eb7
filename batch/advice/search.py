"""Finds, in a few trials, the first of a series of changes that lets a member pass."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...checks.core import Status
from ...checks.core.results import CheckResult, MemberResult
from ...checks.steel.members.grades import GRADE
from .trials import Change, TrialGroup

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


def estimated(trial_group: TrialGroup, index: int, ladder: Ladder) -> Change | None:
    """With no trials: the rung at which the utilisation should have fallen enough, as it did for other members."""
    before = trial_group.members[index]
    if not (before.section and before.utilisation):
        return None
    rule, start, used = before.failed[0].rule.id, before.section.A, before.utilisation
    rung, area, left = -1, start, used
    for _ in range(MOST_ESTIMATES):
        wanted = area * (left * MARGIN) ** (1 / trial_group.budget.powers.get(rule, 1.0))
        rung = max(rung + 1, bisect_left([change.area or 0 for change in ladder], wanted))
        if rung >= len(ladder) or not (after := trial_group.in_full(ladder[rung], index)):
            break
        area = ladder[rung].area or start
        own = max((check.utilisation or 0 for check in after.checks if check.rule.id == rule), default=0)
        if own > 0 and area > start:
            trial_group.budget.powers[rule] = min(max(math.log(used / own) / math.log(area / start), 0.3), 3.0)
        if trial_group.proof(ladder[rung], index):
            return ladder[rung]
        left = max(after.utilisation or 1.0, 1.0)
    return None


def passes(trial_group: TrialGroup, index: int, change: Change) -> bool:
    checks = trial_group.trial(change, index)
    return checks is not None and not trial_group.faults(checks, index)


def still_fails(trial_group: TrialGroup, index: int, change: Change) -> bool:
    """Whether a check that failed before the change fails after it. A grade may fail at both ends of its range."""
    before = {check.rule.id for check in trial_group.members[index].failed}
    before = before - {GRADE.id} or before
    return any(
        check.status is Status.FAIL and check.rule.id in before for check in trial_group.trial(change, index) or ()
    )


def lightest(trial_group: TrialGroup, index: int, ladders: Sequence[Ladder], under: float = math.inf) -> Change | None:
    """Once a change is found, each other ladder costs one trial: its strongest rung that is lighter."""
    best = None
    for ladder in ladders:
        lighter = [change for change in ladder if (change.area or 0) < under]
        if found := lowest(trial_group, index, lighter, from_top=under < math.inf):
            best, under = found, found.area or 0
    return best


def lowest(trial_group: TrialGroup, index: int, ladder: Ladder, *, from_top: bool) -> Change | None:
    """Bisection, led by the utilisation where the rungs have areas."""
    low, high = -1, len(ladder)  # too weak; strong enough, or beyond what can be checked
    section = trial_group.prepared_members[index].section
    seen = [(section.A if section else None, trial_group.members[index].utilisation)]
    while high - low > 1:
        tried = [rung for rung in range(low + 1, high) if trial_group.was_tried(ladder[rung])]
        if tried:
            rung = tried[len(tried) // 2]
        elif from_top and high == len(ladder):
            rung = high - 1
        else:
            rung = _guess(ladder, seen, low, high)
        checks = trial_group.trial(ladder[rung], index)
        low, high = (rung, high) if _too_weak(trial_group.faults(checks or (), index)) else (low, rung)
        seen.append((ladder[rung].area, max((c.utilisation or 0 for c in checks or ()), default=None)))
    return next((change for change in ladder[high : high + 2] if passes(trial_group, index, change)), None)


def _too_weak(faults: Sequence[CheckResult]) -> bool:
    """An open check with both its sides fails at the worst value of an unknown input; one without is off a table."""
    return any(c.status is Status.FAIL or (c.demand is not None and c.limit is not None) for c in faults)


def _guess(ladder: Ladder, seen: list[tuple[float | None, float | None]], low: int, high: int) -> int:
    """Where the utilisation would reach 1 if it went as a power of the area."""
    points = [(math.log(area), math.log(used)) for area, used in seen[-2:] if area and used and used > 0]
    if len(seen) > 4 or len(points) < len(seen[-2:]):
        return (low + high) // 2
    (x0, y0), (x1, y1) = points[0], points[-1]
    slope = (y1 - y0) / (x1 - x0) if x1 != x0 else -1.3
    if slope > -0.05 and y1 > 0:  # it hardly helps: see whether the end of the ladder does
        return high - 1 if high == len(ladder) else (low + high) // 2
    rung = bisect_left([math.log(change.area or 1) for change in ladder], x1 - y1 / min(slope, -0.05))
    return min(max(rung, low + 1), high - 1)
