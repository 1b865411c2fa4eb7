"""A force table in memory: columns of equal length, in N and mm."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ...checks.core import Floats, LimitState
from ...checks.core.working import Indices
from ...common.account import Entry
from ...common.text import Note, Text
from .bars import Bars

STATES = tuple(LimitState)


@dataclass(frozen=True, eq=False)
class ForceTable:
    file: str
    labels: tuple[str, ...]  # members or elements, as the table names them
    cases: tuple[str, ...]
    label: Indices
    case: Indices
    state: Indices  # into STATES
    stage: Indices  # 1, 2, or 0 if the row is not staged
    x: Floats  # NaN if not given
    values: Floats  # (rows, 6)
    line: NDArray[np.int64]  # the row's number in its file or sheet
    relative: bool = False  # x is a share of the element's length rather than millimetres
    stage1: Floats | None = None  # once the stages have been added up
    load_cases: frozenset[str] = frozenset()  # cases that the table itself calls load cases, not combinations
    undecided: bool = False  # its cases may be load cases or combinations, and none is named like a combination
    envelopes: Literal["apart", "concurrent"] | None = None  # the forces in a row of a case named …(max) or …(min)
    z_up: bool | None = False  # as the option; None if the table's author has not said
    side: Indices | None = None  # tells apart the staged rows of one case and position that must not be added up
    notes: tuple[Note, ...] = ()
    component: Indices | None = None  # the force that the row is an extreme of: 1 + its index, or 0
    headed: frozenset[str] = frozenset()  # cases named after a heading or a sheet, which may be load cases
    unfactored: frozenset[str] = frozenset()  # strength cases that are named for another limit state
    exported: bool = False  # from a program or a format in which a load case is never a combination
    doubts: tuple[tuple[Note, frozenset[str]], ...] = ()  # each blocks the members of these labels only
    bars: Bars | None = None  # where the elements that the labels name lie
    signs_stated: bool = False  # by the project file, or by the program whose table it is
    unproven_Mz: bool = False
    governing_sections: bool = False  # as the option
    computed: bool = False  # by bridgecheck's own analysis, so it is not checked for statics and completeness
    account: tuple[tuple[Entry, str], ...] = ()  # what became of each part of the file

    def __len__(self) -> int:
        return len(self.label)

    def take(self, rows: Indices) -> ForceTable:
        return replace(self, **{name: getattr(self, name)[rows] for name in _columns(self)})

    def noting(self, *notes: Note) -> ForceTable:
        return replace(self, notes=(*self.notes, *notes))

    def place(self, row: int) -> Text:
        return Text("row {line} ({label}, {case})", "строка {line} ({label}, {case})").format(
            line=self.line[row], label=self.labels[self.label[row]], case=self.cases[self.case[row]]
        )


def _columns(table: ForceTable) -> list[str]:
    names = ("label", "case", "state", "stage", "x", "values", "line", "stage1", "side", "component")
    return [name for name in names if getattr(table, name) is not None]


def turn(values: Floats, angle: Floats | float) -> Floats:
    """Into axes turned from y towards z, in place. Vy and Mz go with y, Vz and My with z, as a point (y, z) does."""
    if np.any(angle):
        c, s = np.round(np.cos(angle), 15), np.round(np.sin(angle), 15)
        for y, z in ((1, 2), (5, 4)):
            values[:, y], values[:, z] = c * values[:, y] + s * values[:, z], c * values[:, z] - s * values[:, y]
    return values


def stack(like: ForceTable, parts: list[ForceTable]) -> ForceTable:
    """The rows of `parts`, which share the names of `like`."""
    return replace(like, **{name: np.concatenate([getattr(part, name) for part in parts]) for name in _columns(like)})


def joined(tables: list[ForceTable]) -> ForceTable:
    """Tables that each have their own names, as one."""
    labels = {name: code for code, name in enumerate(dict.fromkeys(name for t in tables for name in t.labels))}
    cases = {name: code for code, name in enumerate(dict.fromkeys(name for t in tables for name in t.cases))}
    by_max = any(table.component is not None for table in tables)
    parts = [
        replace(
            table,
            label=np.array([labels[name] for name in table.labels])[table.label],
            case=np.array([cases[name] for name in table.cases])[table.case],
            component=np.zeros(len(table), np.intp) if by_max and table.component is None else table.component,
        )
        for table in tables
    ]
    kinds = {table.envelopes for table in tables}
    return replace(
        stack(parts[0], parts),
        labels=tuple(labels),
        cases=tuple(cases),
        load_cases=frozenset(name for table in tables for name in table.load_cases),
        undecided=all(table.undecided for table in tables),
        doubts=tuple(blocker for table in tables for blocker in table.doubts),
        signs_stated=all(table.signs_stated for table in tables),
        exported=any(table.exported for table in tables),
        unproven_Mz=any(table.unproven_Mz for table in tables),
        envelopes="apart" if "apart" in kinds else "concurrent" if "concurrent" in kinds else None,
        notes=tuple(dict.fromkeys(note for table in tables for note in table.notes)),
    )


def number_keys(*columns: NDArray) -> Indices:
    """The same number, counted from zero in sorted order, for rows that agree in every column."""
    order = np.lexsort(columns[::-1])
    changes = np.zeros(len(order), dtype=bool)
    for column in columns:
        changes[1:] |= column[order][1:] != column[order][:-1]
    numbers = np.empty(len(order), dtype=np.intp)
    numbers[order] = np.cumsum(changes)
    return numbers
