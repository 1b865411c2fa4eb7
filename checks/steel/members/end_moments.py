"""(9.33): the reduced eccentricity of a pin-ended, doubly symmetric bar under unequal end moments."""

from __future__ import annotations

import numpy as np

from ...core import Source, Table2D, Term, given, info, minimum, where
from ...core.term import Mask
from ...mechanics.diagrams.moment_gradient import NEAR, diagram_factors
from .. import STEEL
from ..buckling import conditional_slenderness
from .member_state import MemberState

_RATIOS = (-1, -0.5, 0, 0.5, 1)  # δ = M2/M1
_ECCENTRICITIES = (0.1, 0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 20)
_BY_SLENDERNESS = (  # for each δ below 1, rows of λ̄ from 1 to 7
    (
        (0.10, 0.30, 0.68, 1.12, 1.60, 2.62, 3.55, 4.55, 6.50, 9.40, 19.40),
        (0.10, 0.17, 0.39, 0.68, 1.03, 1.80, 2.75, 3.72, 5.65, 8.60, 18.50),
        (0.10, 0.10, 0.22, 0.36, 0.55, 1.17, 1.95, 2.77, 4.60, 7.40, 17.20),
        (0.10, 0.10, 0.10, 0.18, 0.30, 0.57, 1.03, 1.78, 3.35, 5.90, 15.40),
        (0.10, 0.10, 0.10, 0.10, 0.15, 0.23, 0.48, 0.95, 2.18, 4.40, 13.40),
        (0.10, 0.10, 0.10, 0.10, 0.10, 0.15, 0.18, 0.40, 1.25, 3.00, 11.40),
        (0.10, 0.10, 0.10, 0.10, 0.10, 0.10, 0.10, 0.10, 0.50, 1.70, 9.50),
    ),
    (
        (0.10, 0.31, 0.68, 1.12, 1.60, 2.62, 3.55, 4.55, 6.50, 9.40, 19.40),
        (0.10, 0.22, 0.46, 0.73, 1.05, 1.88, 2.75, 3.72, 5.65, 8.60, 18.50),
        (0.10, 0.17, 0.38, 0.58, 0.80, 1.33, 2.00, 2.77, 4.60, 7.40, 17.20),
        (0.10, 0.14, 0.32, 0.49, 0.66, 1.05, 1.52, 2.22, 3.50, 5.90, 15.40),
        (0.10, 0.10, 0.26, 0.41, 0.57, 0.95, 1.38, 1.80, 2.95, 4.70, 13.40),
        (0.10, 0.16, 0.28, 0.40, 0.52, 0.95, 1.25, 1.60, 2.50, 4.00, 11.50),
        (0.10, 0.22, 0.32, 0.42, 0.55, 0.95, 1.10, 1.35, 2.20, 3.50, 10.80),
    ),
    (
        (0.10, 0.32, 0.70, 1.12, 1.60, 2.62, 3.55, 4.55, 6.50, 9.40, 19.40),
        (0.10, 0.28, 0.60, 0.90, 1.28, 1.96, 2.75, 3.72, 5.65, 8.60, 18.50),
        (0.10, 0.27, 0.55, 0.84, 1.15, 1.75, 2.43, 3.17, 4.80, 7.40, 17.20),
        (0.10, 0.26, 0.52, 0.78, 1.10, 1.60, 2.20, 2.83, 4.00, 6.30, 15.40),
        (0.10, 0.25, 0.52, 0.78, 1.10, 1.55, 2.10, 2.78, 3.85, 5.90, 14.50),
        (0.10, 0.28, 0.52, 0.78, 1.10, 1.55, 2.00, 2.70, 3.80, 5.60, 13.80),
        (0.10, 0.32, 0.52, 0.78, 1.10, 1.55, 1.90, 2.60, 3.75, 5.50, 13.00),
    ),
    (
        (0.10, 0.40, 0.80, 1.23, 1.68, 2.62, 3.55, 4.55, 6.50, 9.40, 19.40),
        (0.10, 0.40, 0.78, 1.20, 1.60, 2.30, 3.15, 4.10, 5.85, 8.60, 18.50),
        (0.10, 0.40, 0.77, 1.17, 1.55, 2.30, 3.10, 3.90, 5.55, 8.13, 18.00),
        (0.10, 0.40, 0.75, 1.13, 1.55, 2.30, 3.05, 3.80, 5.30, 7.60, 17.50),
        (0.10, 0.40, 0.75, 1.10, 1.55, 2.30, 3.00, 3.80, 5.30, 7.60, 17.00),
        (0.10, 0.40, 0.75, 1.10, 1.50, 2.30, 3.00, 3.80, 5.30, 7.60, 16.50),
        (0.10, 0.40, 0.75, 1.10, 1.40, 2.30, 3.00, 3.80, 5.30, 7.60, 16.00),
    ),
    (_ECCENTRICITIES,) * 7,
)
TABLES = tuple(Table2D("", range(8), _ECCENTRICITIES, (_ECCENTRICITIES, *rows)) for rows in _BY_SLENDERNESS)

END_MOMENTS = STEEL.erratum(
    "end_moments",
    "The norm takes e_ef under unequal end moments from SP 16.13330; Table Б.11 of the draft SP 443.1325800, "
    "which gives the same quantity, is used.",
    "Норма отсылает за e_ef при неравных концевых моментах к СП 16.13330; использована таблица Б.11 проекта "
    "СП 443.1325800, дающая ту же величину.",
    place="(9.33)",
    printed="a reference to SP 16.13330",
    reading="Table Б.11 of the draft SP 443.1325800, with 3.55, 8.60 and 9.40 for its 2.55, 8.40 and 9.10; no relief "
    "at λ̄ = 0, at δ = 1 or outside the table",
    reason="That table is in relative quantities, with the e_ef,1 of (9.33). The three cells fall below those of a "
    "milder diagram.",
)
NO_RELIEF = info(
    "steel.end_moments_unused",
    "The greatest moment is taken. (9.33) needs rows at both ends that show a straight diagram, an effective length "
    "equal to the member's, and λ̄ ≤ 7.",
    "Принят наибольший момент. Для (9.33) нужны строки на обоих концах с прямолинейной эпюрой, расчётная длина, "
    "равная длине элемента, и λ̄ ≤ 7.",
)


def with_end_moments(bar: MemberState, index: int, e_ef: Term, *, applies: Mask) -> Term:
    """A row's own e_ef, held down to that of the table where only end moments bend the bar."""
    rows, M, length = bar.rows, bar.first_order[index].value, bar.rows.length.value
    diagram = diagram_factors(rows, moment=M, shear=bar.shears[index].value, unbraced=length)
    whole = applies & diagram.known & diagram.straight & (np.abs(bar.lengths[index].value / length - 1) <= NEAR)
    high, low = rows.over_diagram(np.maximum, M), rows.over_diagram(np.minimum, M)
    ratio = given("δ", np.where(high >= -low, low / high, high / low), source=Source.FORCES)
    greatest = given("e_ef,1", rows.over_diagram(np.maximum, e_ef.value), formula="9.33")
    slenderness = conditional_slenderness(bar.group, bar.slenderness[index])
    value = sum(
        np.interp(ratio.value, _RATIOS, weights) * table.at(slenderness.value, greatest.value)
        for table, weights in zip(TABLES, np.eye(len(TABLES)), strict=True)
    )
    entry = given("e_ef,2", value, source=Source.TABLE, uses=[ratio, slenderness, greatest], notes=[END_MOMENTS.note])
    return where(whole & np.isfinite(value), minimum(e_ef, entry), e_ef.noting(NO_RELIEF, greatest > 0.1))
