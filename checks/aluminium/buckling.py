"""9.3.1.2 and 9.3.3.2: columns and beam-columns, and the overall modes that the norm leaves to SP 128."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..core import (
    Bound,
    Check,
    Condition,
    Floats,
    Outcome,
    Source,
    Table2D,
    Term,
    default,
    given,
    limit,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
)
from ..core.term import condition, term
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Shape
from . import ALUMINIUM, errata
from .annex_b import CORRECTED_CELLS, PHI, PHI_E
from .eta import eta
from .lateral import lateral_checks
from .materials import Metal
from .member_state import ONE_SIDED, ROUND, MemberState, in_ultimate_states

LAST_SLENDERNESS = 150
CENTRIC = 0.1  # a relative eccentricity below the first column of Table Б.8
SLIGHT = 0.05  # of the buckling load: a smaller force leaves the member a beam, if that has as much to spare
ALIKE = 1.02
COLUMN_STRENGTH = {"АМг2М": 50, "АМг3М": 65, "АД35Т": 90, "АД35Т1": 185, "1565чМ": 155, "6082 T6": 170}
COLUMN_STRENGTH |= {"6082 T6 rolled": 205, "1915Т1": 225}
_CORRECTED = np.zeros_like(PHI_E.values)
_CORRECTED[tuple(zip(*CORRECTED_CELLS, strict=True))] = 1
_CORRECTIONS = Table2D("Б.8", PHI_E.rows.tolist(), PHI_E.columns.tolist(), _CORRECTED)

COLUMN = ALUMINIUM.rule("column_buckling", "9.3.1.2", "9.2", "Column buckling", "Устойчивость при сжатии")
IN_PLANE = ALUMINIUM.rule(
    "beam_column", "9.3.3.2", "9.11", "Buckling in the plane of bending", "Устойчивость в плоскости действия момента"
)
OUT_OF_PLANE = ALUMINIUM.rule(
    "out_of_plane_buckling",
    "9.3",
    "",
    "Out-of-plane and torsional buckling (SP 128)",
    "Устойчивость из плоскости и с закручиванием (СП 128)",
)
BOTH_PLANES = ALUMINIUM.rule(
    "biaxial_buckling",
    "9.3",
    "",
    "Buckling under moments about both axes (SP 128)",
    "Устойчивость при изгибе в двух плоскостях (СП 128)",
)

DEFAULT_TYPE = default(
    "aluminium.default_phi_type",
    "The sketches of Table Б.1 are lost, so φ is from the lower Table Б.3; set phi_type = 1 for Table Б.2.",
    "Схемы таблицы Б.1 утрачены, φ принят по таблице Б.3 с меньшими значениями; для таблицы Б.2 задайте phi_type = 1.",
)
TOO_SLENDER = limit(
    "aluminium.too_slender",
    "Tables Б.2 and Б.3 end at λ = 150: check the effective lengths, or use a stiffer section.",
    "Таблицы Б.2 и Б.3 заканчиваются на λ = 150: проверьте расчётные длины или примите более жёсткое сечение.",
)
NEED_C = need(
    "aluminium.need_sp128_c",
    "The norm leaves out-of-plane and flexural-torsional buckling to SP 128.13330: give its factor as sp128 = "
    '{ c = … }, or add waive = { "aluminium.out_of_plane_buckling" = "where it is checked" }.',
    "Устойчивость из плоскости момента и изгибно-крутильную форму норма относит к СП 128.13330: задайте его "
    'коэффициент, sp128 = { c = … }, либо добавьте waive = { "aluminium.out_of_plane_buckling" = "где проверено" }.',
)
NEED_PHI_EXY = need(
    "aluminium.need_sp128_phi_exy",
    "The norm leaves buckling under moments about both axes to SP 128.13330: give its factor as sp128 = "
    '{ phi_exy = … }, or add waive = { "aluminium.biaxial_buckling" = "where it is checked" }.',
    "Устойчивость при изгибе в двух плоскостях норма относит к СП 128.13330: задайте его коэффициент, sp128 = "
    '{ phi_exy = … }, либо добавьте waive = { "aluminium.biaxial_buckling" = "где это проверено" }.',
)


def heading(metal: Metal) -> str:
    """The alloy as the tables of Annexes Б and В name it."""
    return metal.alloy.mark + " rolled" * (metal.alloy.name == "6082" and metal.product != "extrusion")


def phi(bar: MemberState, slenderness: Term, symbol: str = "φ", *, capped: bool = False) -> Term:
    """If `capped`, the last row holds beyond the table: an upper bound."""
    own, R = heading(bar.metal), bar.metal.R
    columns = [own, "1565чМ" if bar.metal.alloy.temper == "Н2" else ""]
    column = next((name for name in columns if float(R) <= COLUMN_STRENGTH.get(name, 0)), "1915Т1")
    notes = [DEFAULT_TYPE] * (bar.inputs.phi_type is None) + [errata.BORROWED_PHI.note] * (column != own)
    if float(R) > COLUMN_STRENGTH[column]:
        slenderness = step("λ_R", slenderness * sqrt(R / COLUMN_STRENGTH[column]), notes=[errata.BORROWED_PHI.note])
    inside = minimum(slenderness, LAST_SLENDERNESS)
    argument = inside if capped else slenderness.only(slenderness <= LAST_SLENDERNESS, TOO_SLENDER)
    return PHI[bar.inputs.phi_type or 2][column](symbol, argument, notes=notes)


class Eccentric(NamedTuple):
    m: Term
    m_ef: Term
    phi_e: Term


def _eccentric(bar: MemberState, index: int, N: Term) -> Eccentric:
    """A round section takes the resultant moment in its more slender plane."""
    M, slenderness = abs(bar.moments[index]), bar.slenderness[index]
    if bar.section.shape in ROUND:
        M, slenderness = step("M", sqrt(bar.rows.My**2 + bar.rows.Mz**2), "N·mm"), bar.greatest_slenderness
    reduced = step("λ̄", slenderness * sqrt(bar.metal.R / bar.metal.E))
    m = step("m", M / N * bar.A / bar.compressed_modulus(index))
    m_ef = step("m_ef", eta(bar, index, m=m, slenderness=reduced) * m, formula="9.12")
    row, column = maximum(reduced, 0.5), maximum(m_ef, CENTRIC)
    entry = PHI_E("φ_e,0", row, column).noting(errata.PHI_E_CELLS.note, _CORRECTIONS.at(row.value, column.value) > 0)
    return Eccentric(m, m_ef, step("φ_e", minimum(entry, phi(bar, slenderness))))


@in_ultimate_states(COLUMN)
def overall_buckling(bar: MemberState) -> Iterator[Outcome]:
    """The greatest compression along the member goes with each moment of the same case."""
    rows = bar.rows
    N = given("N_max", rows.over_diagram(np.maximum, -rows.N.value), "N", Source.FORCES)
    compressed = N > TRACE_MPA * bar.section.A
    if compressed.no.all():
        return
    sigma, R = N / bar.A, bar.metal.R * bar.working_factor(compressed)
    centric = phi(bar, bar.greatest_slenderness)
    at_best = step("σ", sigma / phi(bar, bar.greatest_slenderness, capped=True), "MPa")
    beyond = Bound(at_best, R, TOO_SLENDER) if np.isnan(centric.value).any() else None
    yield Check(COLUMN, rows, step("σ", sigma / centric, "MPa"), R, applies=compressed, best=beyond)
    round_ = bar.section.shape in ROUND
    planes = [_eccentric(bar, index, N) for index in ((0,) if round_ else (0, 1))]
    for index, plane in enumerate(planes):
        applies = compressed & (bar.bent[0] | bar.bent[1] if round_ else bar.bent[index]) & (plane.m_ef <= 10)
        demand = step("σ", sigma / plane.phi_e, "MPa")
        yield Check(IN_PLANE, rows, demand, R, applies=applies, part=None if round_ else bar.about(index))
    if not round_:
        spare = given("k", np.minimum(SLIGHT, 1 - _share_of_bending(bar)))
        matters = compressed & ((at_best > R * spare) | np.isnan(centric.value))
        yield from _left_to_sp128(bar, sigma, R, matters, [plane.m >= CENTRIC for plane in planes])


def _share_of_bending(bar: MemberState) -> Floats:
    """The utilisation by (9.8) or (9.9), where they apply and give one."""
    share = np.zeros(len(bar.rows))
    for check in lateral_checks(bar):
        share = np.fmax(share, np.where(condition(check.applies).yes, (term(check.demand) / check.limit).value, 0))
    return share


def _left_to_sp128(
    bar: MemberState, sigma: Term, R: Term, matters: Condition, bent: list[Condition]
) -> Iterator[Outcome]:
    """Bending in the more flexible plane needs no more than (9.2) out of it."""
    stated, planes = bar.inputs.sp128, bar.stiff.planes
    twists = bar.section.shape in (*ONE_SIDED, Shape.OTHER) or (
        bar.section.shape is Shape.I and not planes[0].symmetric
    )
    sideways = Condition(twists, not twists)
    for own, other in ((0, 1), (1, 0)):
        stiffer = planes[own].inertia / planes[other].inertia
        if stiffer * ALIKE >= 1:
            sideways |= bent[own] & ((bar.slenderness[other] > ALIKE * bar.slenderness[own]) | (stiffer > ALIKE))
    c = bar.group.input("sp128.c", "c") if stated and stated.c else missing("c", NEED_C)
    square = max(p.inertia for p in planes) <= ALIKE * min(p.inertia for p in planes)
    across = bar.greatest_slenderness if twists or square else bar.slenderness[1 - bar.stiff.major]
    yield Check(OUT_OF_PLANE, bar.rows, step("σ", sigma / (c * phi(bar, across)), "MPa"), R, applies=matters & sideways)
    both = bar.group.input("sp128.phi_exy", "φ_exy") if stated and stated.phi_exy else missing("φ_exy", NEED_PHI_EXY)
    yield Check(BOTH_PLANES, bar.rows, step("σ", sigma / both, "MPa"), R, applies=matters & bent[0] & bent[1])
