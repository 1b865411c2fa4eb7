"""Hybrid I girders, whose web is of a weaker steel than the flanges (manual 21.13 to 21.24)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..core import Check, Outcome, Status, Strict, Table1D, Term, Verdict, given, limit, maximum, minimum, step, where
from ..mechanics.member_state import TRACE_MPA
from . import SNIP
from .girders import Girder, pure_bending, web_share
from .joints.common import Strength
from .local import PARTS, plate_slenderness
from .materials import E
from .member_state import Basis
from .plasticity import plastic_hinge
from .sources import manual
from .strength import at_holes, net_area, net_modulus

# Section (1: equal flanges; 2: one is half the other), Rw, Rf, then 100·cx for groups 1, 2 and 4 at each Af/Aw.
_TEXT = """
1 230 300  97  98  99  99 102 101 101 100 105 103 102 101
1 230 330  95  97  98  99  98  99  99 100 101 101 101 100
1 230 370  93  96  97  99  94  96  98  99  97  98  99  99
1 230 400  91  94  97  98  91  94  97  98  94  96  98  99
1 230 455  88  92  96  98 nan nan nan nan nan nan nan nan
1 260 330  98  98  99 100 102 102 101 100 106 104 102 101
1 260 370  95  97  98  99  98  99  99  99 101 101 100 100
1 260 400  93  96  98  99  95  97  98  99  98  99  99 100
1 260 455  90  94  97  98 nan nan nan nan nan nan nan nan
1 300 370  98  99  99 100 103 102 101 100 107 105 103 101
1 300 400  96  98  99  99  99  99 100 100 103 102 101 101
1 300 455  94  96  98  99 nan nan nan nan nan nan nan nan
1 330 400  98  99  99 100 103 102 101 100 108 106 103 101
1 330 455  96  97  98  99 nan nan nan nan nan nan nan nan
2 230 300  97  97  97  98 110 109 105 103 116 118 117 110
2 230 330  94  96  96  97 103 103 102 101 111 114 112 107
2 230 370  91  93  95  96  96  97  98  98 104 109 107 104
2 230 400  88  91  94  96  90  93  95  97 100 106 104 100
2 230 455  84  88  92  96 nan nan nan nan nan nan nan nan
2 260 330  97  97  97  98 110 109 105 103 117 119 117 110
2 260 370  94  96  96  98 102 102 100 100 111 114 112 107
2 260 400  92  94  95  97  96  97  98  98 106 110 108 104
2 260 455  88  91  94  96 nan nan nan nan nan nan nan nan
2 300 370  98  98  98  99 111 109 105 103 119 120 118 110
2 300 400  96  95  97  98 104 103 101 101 116 116 113 107
2 300 455  92  94  95  97 nan nan nan nan nan nan nan nan
2 330 400  98  98  98  98 110 108 104 103 118 120 117 110
2 330 455  95  96  96  98 nan nan nan nan nan nan nan nan
"""
RATIOS = (0.25, 0.5, 1, 2)
TABLE_64 = {tuple(row[:3]): row[3:].reshape(3, 4) / 100 for row in np.array(_TEXT.split(), dtype=float).reshape(-1, 15)}
WEBS, FLANGES = (230, 260, 300, 330), (300, 330, 370, 400, 455)
TABLE_65 = ((1, 1, 1, 1, 1), (1.33, 1.31, 1.3, 1.28, 1), (1.41, 1.4, 1.39, 1.38, 1), (1.47, 1.46, 1.45, 1.44, 1))
_AXIAL = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7)
# η1 and η2: equal flanges; unequal ones where N and M stress the larger flange alike; and where they do not.
TABLE_66 = {
    name: (Table1D("66", _AXIAL, first), Table1D("66", _AXIAL, second))
    for name, (first, second) in {
        "equal": ((1, 1.63, 2.47, 3.2, 3.49, 3.57, 3.05), (0, -0.57, -1.35, -2.08, -2.39, -2.54, -2.17)),
        "alike": ((1, 0.67, 0.54, 0.74, 1.07, 1.35, 1.66), (0, 0.33, 0.84, 0.51, 0.12, -0.14, -0.42)),
        "unlike": ((1, 1.13, 1.25, 1.32, 1.34, 1.31, 1.17), (0, -0.13, -0.39, -0.38, -0.43, -0.52, -0.82)),
    }.items()
}

STRENGTH = manual("hybrid_strength", "21.15", "151", "Strength of a hybrid girder", "Прочность бистальной балки")
HINGE = manual("hybrid_hinge", "21.15", "", "Plastic capacity of a hybrid girder", "Пластический шарнир в балке")
FLANGE = manual("hybrid_flange", "21.22", "", "Flange of a hybrid girder", "Свес пояса бистальной балки")
WEB = manual("hybrid_web", "21.23", "157", "Web of a hybrid girder", "Стенка бистальной балки")

OUTSIDE = limit(
    "snip.hybrid_range",
    "Table 64 has no entry for these steels and this group, or one flange is less than half the other, or Af/Aw is "
    "below 0.25.",
    "В таблице 64 нет значения для этих сталей и этой группы, либо один пояс меньше половины другого, "
    "либо Af/Aw меньше 0,25.",
)
YIELDING_WEB = limit(
    "snip.hybrid_web",
    "The stability of a yielding web is computed only for equal flanges and a shear of up to 0.5·Rs: check it by other "
    "means.",
    "Устойчивость стенки за пределом упругости вычисляется только при равных поясах и τ ≤ 0,5·Rs: проверьте её иначе.",
)
TABLES = SNIP.erratum(
    "hybrid_tables",
    "Four cells of Table 64 are read from their neighbours, and η2 of Table 66 is zero at N = 0.",
    "Четыре значения таблицы 64 исправлены по соседним, а η2 по таблице 66 при N = 0 принят равным нулю.",
    place="Manual Tables 64 and 66",
    printed="3.96, 0.82, 1.20 and 0.98 (read as 0.96, 0.92, 1.10 and 0.96); η2 = 1",
    reason="The cells break the trend, and cNx must equal cx when there is no axial force.",
)


class Hybrid(Strict):
    """The member's material is that of the flanges."""

    web_Ry_MPa: Strength = Field(description="Design resistance of the web's steel.")
    group: Literal[1, 2, 3, 4] = Field(default=1, description="Group by 21.14: 1 keeps the flanges elastic.")


def _nearest(values: tuple[int, ...], value: float) -> int:
    """The nearest entry; none (zero) if it is more than 10 % off."""
    found = min(values, key=lambda entry: abs(entry - value))
    return found if abs(found - value) <= 0.1 * found else 0


def plastic_factors(*, Rw: Term, Rf: Term, group: int, psi: float, smaller: float) -> tuple[Term, Term]:
    """cx and cy. `psi` is the larger flange over the web, and `smaller` the other flange over it."""
    web, flange = _nearest(WEBS, float(Rw)), _nearest(FLANGES, float(Rf))
    c_x = c_y = np.nan
    if (1, web, flange) in TABLE_64 and smaller > 0.49 and psi >= 0.25:
        weight = min(2 * (1 - smaller), 1)
        cells = (1 - weight) * TABLE_64[1, web, flange] + weight * TABLE_64[2, web, flange]
        row = (cells[0], cells[1], (2 * cells[1] + cells[2]) / 3, cells[2])[group - 1]
        c_x, c_y = np.interp(psi, RATIOS, row), TABLE_65[group - 1][FLANGES.index(flange)]
        c_x = min(c_x, 1) if psi > 2 else c_x
    notes = [OUTSIDE if np.isnan(c_x) else TABLES.note]
    return given("c_x", c_x, table="64", uses=[Rw, Rf], notes=notes), given("c_y", c_y, table="65", uses=[Rw, Rf])


def with_axial_force(*, c_x: Term, Rw: Term, Rf: Term, share: Term, column: str) -> Term:
    first, second = TABLE_66[column]
    eta = step("η", first("η_1", share) + 1235 * second("η_2", share) * (Rf - Rw) / E, formula="153")
    return step("c_Nx", Rw / Rf + eta * (c_x - Rw / Rf), formula="152")


def hybrid_girder(basis: Basis) -> Iterator[Outcome]:
    inputs: Any = basis.group.inputs
    rows, girder, (major, minor), Rf = basis.rows, Girder(basis), basis.planes, basis.Ry
    Rw, N, web = basis.group.input("hybrid.web_Ry_MPa", "R_w", "MPa"), abs(rows.N), girder.h * girder.t
    smaller, capacity = min(girder.areas) / max(girder.areas), Rf * minimum(basis.gamma_c.strength, 1)
    c_x, c_y = plastic_factors(Rw=Rw, Rf=Rf, group=inputs.hybrid.group, psi=float(girder.psi), smaller=smaller)
    zone = pure_bending(basis)
    left = 1 - 0.5 * minimum(zone / rows.length, 1)
    c_x = where(zone > 0, step("c_x,v", Rw / Rf + (c_x - Rw / Rf) * left, formula="155"), c_x)
    c_y = where(zone > 0, step("c_y,v", 1 + (c_y - 1) * left, formula="156"), c_y)
    even = step("n", N / (2 * girder.flange * Rf + web * Rw))
    c_N = with_axial_force(c_x=c_x, Rw=Rw, Rf=Rf, share=even, column="equal")
    if smaller < 0.98:
        share = step("n_2", N / (girder.flange * (1.5 * Rf + Rw)))
        alike, unlike = (with_axial_force(c_x=c_x, Rw=Rw, Rf=Rf, share=share, column=c) for c in ("alike", "unlike"))
        on_larger = major.M if girder.areas[0] > girder.areas[1] else -major.M  # positive if it compresses that flange
        uneven = where(rows.N * on_larger <= 0, alike, unlike)
        c_N = uneven if smaller < 0.52 else minimum(c_N, uneven)
    c_Ny = step("c_Ny", 1 + TABLE_66["equal"][0]("η_1,y", even) * (c_y - 1), formula="154")
    axial = step("σ_N", rows.N / (net_area(basis) - web * (1 - Rw / Rf)), "MPa")
    bending = major.M / (c_N * net_modulus(basis, major) * major.plane.reach)
    section, sideways = basis.section, abs(minor.M) / (c_Ny * net_modulus(basis, minor) * basis.section.b)
    fibres = (
        abs(axial - bending * given("z", z, "mm")) + sideways * given("b_f", b, "mm")
        for z, b in ((section.z_max, section.b_top), (section.z_min, section.b_bottom))
    )
    yield at_holes(basis, Check(STRENGTH, rows, step("σ", maximum(*fibres), "MPa", formula="151"), capacity))
    if rows.absent:
        return
    yield from plastic_hinge(basis, HINGE, web=float(Rw / Rf))
    if inputs.hybrid.group > 1:
        for plate in girder.outstands:
            pressed = basis.stress_at(*plate.start) > TRACE_MPA
            yield Check(FLANGE, rows, plate_slenderness(basis, plate), 0.35, applies=pressed, part=PARTS[plate.name])
    slenderness = step("λ̄_w", girder.h / girder.t * (Rw / E) ** 0.5)
    yields = (maximum(*(basis.stress_at(*edge) for edge in (girder.web.start, girder.web.end))) > Rw) & (
        slenderness > 2.2
    )
    tau = step("τ/R_s", girder.tau / basis.Rs)
    moment = capacity * girder.h**2 * girder.t * (girder.psi + web_share(tau=tau, slenderness=slenderness) * Rw / Rf)
    computed = (tau <= 0.5) & (smaller >= 0.98)
    yield Check(WEB, rows, abs(major.M) + maximum(-rows.N, 0) * girder.h / 2, moment, applies=yields & computed)
    yield Verdict(WEB, Status.NOT_CHECKED, YIELDING_WEB, rows=rows, applies=yields & ~computed)
