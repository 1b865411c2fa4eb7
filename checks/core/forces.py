"""Concurrent internal forces, as arrays of rows."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from .term import Floats, Mask
from .working import Indices

COMPONENTS = ("N", "Vy", "Vz", "T", "My", "Mz")


class LimitState(StrEnum):
    STRENGTH = "strength"
    FATIGUE = "fatigue"
    SERVICE = "service"
    ERECTION = "erection"


@dataclass(frozen=True, eq=False)
class Forces:
    """Rows of one limit state, sorted by member, case and position, in N and N·mm, before γn.

    x runs along the member and z along the depth of the section. Tension is positive; +My stretches the −z side
    and +Mz the −y side.
    """

    member: Indices  # position of the row's member in its group
    case: Indices  # into `case_names`
    case_names: tuple[str, ...]
    x_mm: Floats  # NaN where the table gave no position
    values: Floats  # (rows, COMPONENTS): totals over the stages
    stage1: Floats | None = None  # the share that acts on the steel alone; NaN in rows with no stage split
    active: Mask | None = None  # of a member whose section varies: the rows that lie at the group's section

    def __len__(self) -> int:
        return len(self.member)

    def take(self, rows: Indices | slice) -> Forces:
        return Forces(
            self.member[rows],
            self.case[rows],
            self.case_names,
            self.x_mm[rows],
            self.values[rows],
            None if self.stage1 is None else self.stage1[rows],
            None if self.active is None else self.active[rows],
        )

    @staticmethod
    def filled(members: int, value: float) -> Forces:
        """One nameless row for each member."""
        nowhere = np.full(members, np.nan)
        return Forces(np.arange(members), np.zeros(members, np.intp), ("",), nowhere, np.full((members, 6), value))
