"""The least shear that a moment diagram implies, for a member whose table gives none."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...checks.core import Forces
from ...checks.section.section import Section
from ...common.text import default, need

CASE = "V = dM/dx"
SLIGHT_MPA = 25.0  # a shear stress that no web of a bridge fails under

IMPLIED = default(
    "forces.implied_shear",
    "The table gives no Vz, so the web is checked for the least shear that the moments imply, {V:.0f} kN. The real "
    "one may be twice that: add Vz.",
    "В таблице нет Qz, поэтому стенка проверена на наименьшую поперечную силу, следующую из моментов: {V:.0f} кН. "
    "Действительная может быть вдвое больше: добавьте Qz.",
)
NO_END_SHEAR = need(
    "forces.no_end_shear",
    "The table gives one section and no Vz. In a simple span this moment goes with {V:.0f} kN at the ends, which may "
    "be too much for the web: add the shear, or set governing_sections = true under [forces].",
    "В таблице дано одно сечение и нет Qz. В разрезной балке такому моменту отвечает {V:.0f} кН на опорах, чего "
    "стенка может не выдержать: добавьте поперечную силу либо задайте governing_sections = true в [forces].",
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


def doubtful_shear(rows: Forces, section: Section, length_mm: float, Ry_MPa: float) -> float:
    """4·M/l, N, if the rows give one inner section with no shear and the web would yield under that; else 0."""
    x = rows.x_mm
    if rows.values[:, _VZ].any() or not section.cut_y or not (0 < x.min() < length_mm and np.ptp(x) <= section.h):
        return 0.0
    shear = 4 * float(np.abs(rows.values[:, _MY]).max()) / length_mm
    return shear if shear * section.Sy / (section.Iy * section.cut_y) > 0.58 * Ry_MPa else 0.0


def with_row(rows: Forces, row: Forces | None, names: tuple[str, ...]) -> Forces:
    """Under the case names that all members share."""
    if row is None:
        return replace(rows, case_names=names)
    given = [name for name in ("member", "case", "x_mm", "values", "stage1") if getattr(rows, name) is not None]
    columns = {name: np.concatenate((getattr(rows, name), getattr(row, name))) for name in given}
    return replace(rows, case_names=names, **columns)
