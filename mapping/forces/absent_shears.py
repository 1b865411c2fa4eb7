"""The least shear that a moment diagram implies, for a member whose table gives none."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...checks.core import Forces
from ...checks.section.section import Section
from ...common.text import default

CASE = "V = dM/dx"
SLIGHT_MPA = 25.0  # a shear stress that no web of a bridge fails under

IMPLIED = default(
    "forces.implied_shear",
    "The table gives no Vz, so the web is checked for the least shear that the moments imply, {V:.0f} kN. The real "
    "one may be twice that: add Vz.",
    "В таблице нет Qz, поэтому стенка проверена на наименьшую поперечную силу, следующую из моментов: {V:.0f} кН. "
    "Действительная может быть вдвое больше: добавьте Qz.",
)
_VZ, _MY = 2, 4


def implied_row(rows: Forces, section: Section) -> Forces | None:
    """A row with only the steepest slope of My between two rows, as Vz; its case is the one after the table's own."""
    if rows.values[:, _VZ].any() or not section.cut_y:
        return None
    run = np.diff(rows.x_mm)
    at = np.flatnonzero((np.diff(rows.case) == 0) & (run > section.h))
    slopes = np.abs(np.diff(rows.values[:, _MY])[at] / run[at])
    if slopes.max(initial=0) * section.Sy / (section.Iy * section.cut_y) < SLIGHT_MPA:
        return None
    first = int(at[slopes.argmax()])

    def shear(values: np.ndarray) -> np.ndarray:
        return np.eye(6)[[_VZ]] * (values[first + 1, _MY] - values[first, _MY]) / run[first]

    return replace(
        rows.take(slice(first, first + 1)),
        case=np.array([len(rows.case_names)]),
        x_mm=rows.x_mm[[first]] + run[first] / 2,
        values=shear(rows.values),
        stage1=None if rows.stage1 is None else shear(rows.stage1),
    )


def with_row(rows: Forces, row: Forces | None, names: tuple[str, ...]) -> Forces:
    """Under the case names that all members share."""
    if row is None:
        return replace(rows, case_names=names)
    given = [name for name in ("member", "case", "x_mm", "values", "stage1") if getattr(rows, name) is not None]
    columns = {name: np.concatenate((getattr(rows, name), getattr(row, name))) for name in given}
    return replace(rows, case_names=names, **columns)
