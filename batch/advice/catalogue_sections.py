"""The lightest section of a catalogue. Heavier is not always stronger, so bisection runs over a partial order."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...checks.core import Status
from ...checks.core.results import CheckResult
from ...checks.section.section import Section
from ...mapping.catalogues.tables import Entry
from ...mapping.members.member import PreparedMember
from . import wording
from .plates import STEPS_PER_SECTION, laid_like
from .trials import Change, TrialBudget

MOST_TRIALS = 60  # for one member
_OF_A_WALL = re.compile("(web|flange|wall|leg|plate|stem|tube)_.*(buckling|stability)|local")


class Stock:
    def __init__(self, budget: TrialBudget, section: Section, entries: Sequence[Entry]) -> None:
        self._budget, self._section = budget, section
        self._changes = [self._change(entry) for entry in entries]
        self._strength = np.array([_strength(*entry.measures) for entry in entries]).reshape(-1, 5)
        self._walls = np.array([_walls(entry) for entry in entries]).reshape(-1, 4)

    def _change(self, entry: Entry) -> Change:
        @cache
        def section() -> Section | None:
            self._budget.steps += STEPS_PER_SECTION
            upright = entry.section.shape is self._section.shape and not entry.section.rotation
            return laid_like(entry.section, self._section) if upright else None

        def apply(member: PreparedMember) -> PreparedMember | None:
            return section() and replace(member, section=section(), section_name=entry.name)

        return Change(apply, lambda _: wording.from_catalogue(entry), entry.measures.A, entry.spec, entry.name)

    def lightest(
        self,
        faults_of: Callable[[Change], Sequence[CheckResult] | None],
        *,
        failed: Sequence[CheckResult] = (),
        least_area: float = 0.0,
        was_tried: Callable[[Change], bool] = lambda _: False,
    ) -> Change | None:
        """A section that fails rules out those that are no better in any respect; one that passes, all heavier ones.

        `failed` is what the present section fails. `faults_of` gives None for a change that makes no member.
        """
        old, best = self._section, None
        hopeful = self._strength[:, 0] >= least_area
        if _of_the_whole(failed):
            hopeful &= (self._strength > 1.01 * np.array(_strength(old.A, old.Iy, old.Iz, old.Wy, old.Wz))).any(axis=1)
        tried = [row for row, change in enumerate(self._changes) if was_tried(change)]
        for _ in range(len(tried) + MOST_TRIALS):
            if not len(rows := np.flatnonzero(hopeful)):
                break
            row = next((row for row in tried if hopeful[row]), None)
            row = self._most_telling(rows) if row is None else row
            faults, hopeful[row] = faults_of(self._changes[row]), False
            if faults is None:
                continue
            if not faults:
                best, hopeful[row:] = self._changes[row], False
            elif _of_the_whole(faults):
                hopeful &= (self._strength > self._strength[row]).any(axis=1)
            elif any(check.status is Status.FAIL for check in faults):
                hopeful &= (self._walls > self._walls[row]).any(axis=1) | (np.arange(len(hopeful)) > row)
        return best

    def _most_telling(self, rows: np.ndarray) -> int:
        """The row that rules out the most, whether it passes or fails."""
        own = self._strength[rows]
        weaker = (own[None] <= own[:, None]).all(axis=2).sum(axis=1)
        return int(rows[np.argmax(np.minimum(weaker, np.arange(len(rows), 0, -1)))])


def _of_the_whole(faults: Sequence[CheckResult]) -> bool:
    """Whether the member fails as a whole. A wall that is too thin says nothing about smaller, stockier sections."""
    return any(c.status is Status.FAIL and not c.rule.detailing and not _OF_A_WALL.search(c.rule.id) for c in faults)


def _strength(A: float, Iy: float, Iz: float, Wy: float, Wz: float) -> tuple[float, ...]:
    return A, Wy, Wz, Iy / A, Iz / A


def _walls(entry: Entry) -> tuple[float, ...]:
    spec = entry.spec
    h, b = (size or spec.d_mm or 1.0 for size in (spec.h_mm, spec.b_mm))
    tw, tf = (size or spec.t_mm or min(h, b) for size in (spec.tw_mm, spec.tf_mm))
    return tw, tf, tw / h, tf / b
