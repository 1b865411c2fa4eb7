"""Force rows that the table does not have. They are only bounds: they can stop a pass, but cannot fail."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import wraps
from typing import Any

import numpy as np

from ...core import Bound, Check, CheckFunction, Forces, Group, Outcome, ReportedValue, Rows, Status, need, where
from ...core.term import Mask, condition, term
from ...core.working import Indices

NEED_ROW = need(
    "joint.need_row",
    "The forces at the joint are only estimated, and may be too great for it: add rows at the joint.",
    "Усилия в соединении лишь оценены и могут оказаться недопустимыми: добавьте строки в месте соединения.",
)


class WithEstimates(Rows):
    def __init__(self, like: Rows, forces: Forces, estimated: Mask) -> None:
        super().__init__(like.group, forces, factor=like.factor)
        self.estimated = estimated

    def take(self, rows: Indices) -> Rows:
        return WithEstimates(self, self.forces.take(rows), self.estimated[rows])


def estimated(rows: Rows) -> Mask:
    return rows.estimated if isinstance(rows, WithEstimates) else np.zeros(len(rows), dtype=bool)


def spared(check: Check) -> Check:
    """The same check, which is left undecided where it would fail on an estimated row."""
    if not isinstance(check.rows, WithEstimates):
        return check
    guessed, demand = check.rows.estimated, term(check.demand)
    best = check.best or Bound(demand, check.limit, NEED_ROW)
    best = replace(best, demand=where(guessed, 0, best.demand), limit=where(guessed, 1, best.limit))
    return replace(check, demand=demand.noting(NEED_ROW, guessed & (demand > check.limit).yes), best=best)


def sparing(function: CheckFunction) -> CheckFunction:
    """The check function, with none of its outcomes failing on an estimated row."""

    @wraps(function)
    def check(group: Group[Any]) -> Iterator[Outcome]:
        for outcome in function(group):
            if isinstance(outcome, Check):
                yield spared(outcome)
            elif isinstance(outcome, ReportedValue) or not isinstance(outcome.rows, WithEstimates):
                yield outcome
            elif outcome.status is Status.FAIL:
                applies, guessed = condition(outcome.applies), outcome.rows.estimated
                yield replace(outcome, applies=applies & ~guessed)
                yield replace(outcome, status=Status.NOT_CHECKED, note=NEED_ROW, applies=applies & guessed)
            else:
                yield outcome

    return check
