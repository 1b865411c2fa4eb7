"""The design forces of a run: from a table file, else from the results that the model itself holds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...common.text import Note
from ...ifc_io.structural.results import ResultRow
from ..project.file import Project
from .combinations import add_stages, classify, combine
from .envelopes import bounded, with_extremes_checked
from .reading import read_table
from .statements import LOAD_LEFT_OUT, UNFACTORED
from .table import ForceTable


def from_file(path: Path, project: Project) -> ForceTable:
    return as_design_cases(read_table(path, project.forces), project)


def from_model(
    rows: Sequence[ResultRow], name: str, project: Project
) -> tuple[ForceTable | None, dict[int, list[Note]]]:
    """The table, and the notes on each member's results by step id."""
    notes: dict[int, list[Note]] = defaultdict(list)
    for row in rows:
        notes[row.step_id] += [note for note in row.notes if note not in notes[row.step_id]]
    rows = [row for row in rows if row.N == row.N]  # an unreadable one has a note that blocks
    if not rows:
        return None, notes
    labels, label = np.unique([f"#{row.step_id}" for row in rows], return_inverse=True)
    cases, case = np.unique([row.case for row in rows], return_inverse=True)
    table = ForceTable(
        file=name,
        labels=tuple(labels.tolist()),
        cases=tuple(cases.tolist()),
        label=label,
        case=case,
        state=np.zeros(len(rows), np.intp),
        stage=np.zeros(len(rows), np.intp),
        x=np.array([row.x_mm for row in rows]),
        values=np.array([(row.N, row.Vy, row.Vz, row.T, row.My, row.Mz) for row in rows]),
        line=np.arange(1, len(rows) + 1),
        load_cases=frozenset(row.case for row in rows if row.of_load_case),
        exported=True,
    )
    return as_design_cases(table, project), notes


def as_design_cases(table: ForceTable, project: Project) -> ForceTable:
    if project.combinations:  # they bring the factors
        table = replace(
            table, notes=tuple(note for note in table.notes if note.code not in (UNFACTORED.code, LOAD_LEFT_OUT.code))
        )
    combined = combine(classify(with_extremes_checked(table), project.forces), project.combinations)
    return bounded(add_stages(combined, own_cases=len(table.cases)))
