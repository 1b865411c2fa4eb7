"""9.3.1.2 and 9.3.3.2: columns and beam-columns, with safe bounds for the modes that are left to SP 128."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from shapely import MultiPolygon

from ..core import (
    PI,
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
    where,
)
from ..core.term import condition, term
from ..mechanics.elastic_bounds import least_critical_force
from ..mechanics.member_state import TRACE_MPA, possible
from ..section.section import Shape
from . import ALUMINIUM, errata
from .annex_b import CORRECTED_CELLS, PHI, PHI_E
from .eta import eta
from .inputs import AlloySp128
from .lateral import lateral_checks, may_tip, phi_b, unbraced_length
from .materials import Metal
from .member_state import ONE_SIDED, ROUND, G, MemberState, in_ultimate_states, rows_greatest

LAST_SLENDERNESS = 150
CENTRIC = 0.1  # a relative eccentricity below the first column of Table Б.8
LAST_ECCENTRICITY = 10  # beyond it 9.3.3.2 asks for no check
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
SECOND_ORDER = limit(
    "aluminium.second_order",
    "9.3.3.2 asks for no check above mef = 10, but the axial force may raise the moment beyond what the section "
    "carries: take the forces from a second-order analysis and waive this check, or use a stiffer section.",
    "При mef > 10 п. 9.3.3.2 не требует проверки, но осевая сила может увеличить момент сверх несущей способности: "
    "примите усилия по деформированной схеме и отмените эту проверку либо примите более жёсткое сечение.",
)
BEYOND_TABLE = ALUMINIUM.erratum(
    "eccentricity_above_10",
    "Above mef = 10, φe stays at its last value, and the elastic stress is checked with the magnified moment.",
    "При mef > 10 принят последний табличный φe и проверено упругое напряжение с учётом роста момента от прогиба.",
    place="9.3.3.2",
    printed="no check of stability if mef > 10",
    reason="As printed, more moment turns a failure of (9.11) into a pass.",
)
SEPARATE_PROFILES = limit(
    "aluminium.separate_profiles",
    "The section is of separate profiles, and the give of their ties is not known: check each branch as a member, or "
    "give sp128.c.",
    "Сечение состоит из отдельных профилей, и податливость их связей неизвестна: проверьте каждую ветвь как элемент "
    "или задайте sp128.c.",
)
BY_BOUND = default(
    "aluminium.interaction_bound",
    "The norm leaves this mode to SP 128.13330. It is bounded here: the shares of the axial force, with twisting "
    "allowed for, and of the magnified moments are added.",
    "Эту форму норма относит к СП 128.13330. Она оценена в запас: сложены доли осевой силы с учётом закручивания и "
    "моментов, увеличенных за счёт прогиба.",
)
NEED_C = need(
    "aluminium.need_sp128_c",
    "The norm leaves out-of-plane and flexural-torsional buckling to SP 128.13330, and a safe bound is not enough "
    "here: give its factor as sp128 = "
    '{ c = … }, or add waive = { "aluminium.out_of_plane_buckling" = "where it is checked" }.',
    "Устойчивость из плоскости момента и изгибно-крутильную форму норма относит к СП 128.13330, а оценки в запас "
    "недостаточно: задайте его "
    'коэффициент, sp128 = { c = … }, либо добавьте waive = { "aluminium.out_of_plane_buckling" = "где проверено" }.',
)
NEED_PHI_EXY = need(
    "aluminium.need_sp128_phi_exy",
    "The norm leaves buckling under moments about both axes to SP 128.13330, and a safe bound is not enough here: "
    "give its factor as sp128 = "
    '{ phi_exy = … }, or add waive = { "aluminium.biaxial_buckling" = "where it is checked" }.',
    "Устойчивость при изгибе в двух плоскостях норма относит к СП 128.13330, а оценки в запас недостаточно: "
    "задайте его коэффициент, sp128 = "
    '{ phi_exy = … }, либо добавьте waive = { "aluminium.biaxial_buckling" = "где это проверено" }.',
)


def heading(metal: Metal) -> str:
    """The alloy as the tables of Annexes Б and В name it."""
    return metal.alloy.mark + " rolled" * (metal.alloy.name == "6082" and metal.product != "extrusion")


def phi(bar: MemberState, slenderness: Term, symbol: str = "φ", *, capped: bool = False) -> Term:
    """Beyond the table it falls as the Euler stress does, a lower bound; if `capped`, it stays, an upper one."""
    own, R = heading(bar.metal), bar.metal.R
    columns = [own, "1565чМ" if bar.metal.alloy.temper == "Н2" else ""]
    column = next((name for name in columns if float(R) <= COLUMN_STRENGTH.get(name, 0)), "1915Т1")
    notes = [DEFAULT_TYPE] * (bar.inputs.phi_type is None) + [errata.BORROWED_PHI.note] * (column != own)
    if float(R) > COLUMN_STRENGTH[column]:
        slenderness = step("λ_R", slenderness * sqrt(R / COLUMN_STRENGTH[column]), notes=[errata.BORROWED_PHI.note])
    table, beyond = PHI[bar.inputs.phi_type or 2][column], slenderness > LAST_SLENDERNESS
    value = table(symbol, minimum(slenderness, LAST_SLENDERNESS), notes=notes)
    if capped or not possible(beyond):
        return value
    return where(beyond, step(f"{symbol}_E", value * (LAST_SLENDERNESS / slenderness) ** 2), value)


class Eccentric(NamedTuple):
    m: Term
    m_ef: Term
    phi_e: Term
    magnified: Term  # the bending stress of the greatest fibre, with the moment of the deflection


def _eccentric(bar: MemberState, index: int, N: Term) -> Eccentric:
    """A round section takes the resultant moment in its more slender plane."""
    M, slenderness = abs(bar.moments[index]), bar.slenderness[index]
    if bar.section.shape in ROUND:
        M, slenderness = step("M", sqrt(bar.rows.My**2 + bar.rows.Mz**2), "N·mm"), bar.greatest_slenderness
    reduced = step("λ̄", slenderness * sqrt(bar.metal.R / bar.metal.E))
    m = step("m", M / N * bar.A / bar.compressed_modulus(index))
    m_ef = step("m_ef", eta(bar, index, m=m, slenderness=reduced) * m, formula="9.12")
    row, column = maximum(reduced, 0.5), minimum(maximum(m_ef, CENTRIC), LAST_ECCENTRICITY)
    entry = PHI_E("φ_e,0", row, column).noting(errata.PHI_E_CELLS.note, _CORRECTIONS.at(row.value, column.value) > 0)
    phi_e = step("φ_e", minimum(entry, phi(bar, slenderness)))
    return Eccentric(m, m_ef, phi_e, _growth(bar, N, index, slenderness) * M / bar.modulus(index))


def _growth(bar: MemberState, N: Term, index: int, slenderness: Term) -> Term:
    """How much N magnifies a uniform moment: the secant formula, within 1 %."""
    axis = bar.axes.planes[index].axis
    share = step(f"n_{axis}", N / bar.stiff.section.A * slenderness**2 / (PI**2 * bar.metal.E))
    return step(f"k_{axis}", (1 + 0.25 * share) / maximum(1 - share, 1e-6))


@in_ultimate_states(COLUMN)
def overall_buckling(bar: MemberState) -> Iterator[Outcome]:
    """The greatest compression along the member goes with each moment of the same case."""
    rows = bar.rows
    N = given("N_max", rows.over_diagram(np.maximum, -rows.N.value), "N", Source.FORCES)
    compressed = N > TRACE_MPA * bar.section.A
    if compressed.no.all():
        return
    sigma, R = N / bar.A, bar.metal.R * bar.working_factor(compressed)
    slenderness = bar.greatest_slenderness
    centric, beyond = step("σ", sigma / phi(bar, slenderness), "MPa"), possible(slenderness > LAST_SLENDERNESS)
    best = Bound(step("σ", sigma / phi(bar, slenderness, capped=True), "MPa"), R, TOO_SLENDER) if beyond else None
    yield Check(COLUMN, rows, centric, R, applies=compressed, best=best)
    round_ = bar.section.shape in ROUND
    planes = [_eccentric(bar, index, N) for index in ((0,) if round_ else (0, 1))]
    for index, plane in enumerate(planes):
        applies = compressed & (bar.bent[0] | bar.bent[1] if round_ else bar.bent[index])
        tabulated, part = step("σ", sigma / plane.phi_e, "MPa"), None if round_ else bar.about(index)
        yield Check(
            IN_PLANE, rows, tabulated, R, applies=applies & (plane.m_ef <= LAST_ECCENTRICITY), part=part, best=best
        )
        elastic = step("σ_2", maximum(sigma + plane.magnified, tabulated), "MPa", notes=[BEYOND_TABLE.note])
        applies, last = applies & (plane.m_ef > LAST_ECCENTRICITY), best or Bound(tabulated, R, SECOND_ORDER)
        yield Check(IN_PLANE, rows, elastic, R, applies=applies, part=part, best=last)
    if not round_:
        yield from _left_to_sp128(bar, N, R, compressed, [plane.m >= CENTRIC for plane in planes])


def _share_of_bending(bar: MemberState) -> Floats:
    """The utilisation by (9.8) or (9.9), where they apply and give one."""
    share = np.zeros(len(bar.rows))
    for check in lateral_checks(bar):
        share = np.fmax(share, np.where(condition(check.applies).yes, (term(check.demand) / check.limit).value, 0))
    return share


def _interaction(bar: MemberState, N: Term, axial: Term) -> Term:
    """The sum of `axial`, which is N/(φ·A), and the greatest magnified bending stress of the case in each plane."""
    total = axial
    for index, plane in enumerate(bar.axes.planes):
        if possible(bar.bent[index]):
            stress = abs(bar.moments[index]) / bar.modulus(index)
            if index == bar.axes.major and possible(tips := may_tip(bar)):
                tipping = abs(bar.moments[index]) / (phi_b(bar) * bar.compressed_modulus(index))
                stress = where(tips, maximum(stress, tipping), stress)
            greatest = rows_greatest(stress, bar.rows, f"σ_M,{plane.axis}", "MPa")
            total = total + _growth(bar, N, index, bar.slenderness[index]) * greatest
    return step("σ", total, "MPa", notes=[BY_BOUND])


def _left_to_sp128(
    bar: MemberState, N: Term, R: Term, compressed: Condition, bent: list[Condition]
) -> Iterator[Outcome]:
    """By SP 128's factors where they are stated, else by a bound that fails only at the elastic critical force.

    Bending in the more flexible plane needs no more than (9.2) out of it.
    """
    stated, planes, section, sigma = bar.inputs.sp128 or AlloySp128(), bar.stiff.planes, bar.section, N / bar.A
    critical = least_critical_force(bar, unbraced_length(bar), E=bar.metal.E, G=G)
    twisting = step("λ_t", PI * sqrt(bar.metal.E * bar.stiff.section.A / critical))
    axial = sigma / phi(bar, maximum(twisting, bar.greatest_slenderness))
    matters = compressed & ~(axial <= R * given("k", np.minimum(SLIGHT, 1 - _share_of_bending(bar)))).yes
    if isinstance(section.outline, MultiPolygon):
        axial = missing("σ", SEPARATE_PROFILES, "MPa")
    twists = section.shape in (*ONE_SIDED, Shape.OTHER) or (section.shape is Shape.I and not planes[0].symmetric)
    sideways = (twisting > ALIKE * bar.greatest_slenderness) | twists
    for own, other in ((0, 1), (1, 0)):
        stiffer = planes[own].inertia / planes[other].inertia
        if stiffer * ALIKE >= 1:
            sideways |= bent[own] & ((bar.slenderness[other] > ALIKE * bar.slenderness[own]) | (stiffer > ALIKE))
    square = max(p.inertia for p in planes) <= ALIKE * min(p.inertia for p in planes)
    across = bar.greatest_slenderness if twists or square else bar.slenderness[1 - bar.stiff.major]
    c = stated.c and bar.group.input("sp128.c", "c") * phi(bar, across)
    both = stated.phi_exy and bar.group.input("sp128.phi_exy", "φ_exy")
    bound, sure = _interaction(bar, N, axial), (N, critical) if section.It else (0, 1)
    for rule, factor, reason, applies in (
        (OUT_OF_PLANE, c, NEED_C, matters & sideways),
        (BOTH_PLANES, both, NEED_PHI_EXY, matters & bent[0] & bent[1]),
    ):
        if isinstance(factor, Term):
            yield Check(rule, bar.rows, step("σ", sigma / factor, "MPa"), R, applies=applies)
        else:
            yield Check(rule, bar.rows, bound, R, applies=applies, best=Bound(*sure, reason))
