"""9.3.2.3 and Б.2: lateral-torsional buckling of beams."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import (
    Bound,
    Check,
    Condition,
    LimitState,
    Outcome,
    Rule,
    Source,
    Table1D,
    Term,
    Text,
    default,
    given,
    maximum,
    minimum,
    need,
    step,
    where,
)
from ..core.term import Mask
from ..mechanics.diagrams.bays import in_bays
from ..mechanics.diagrams.moment_gradient import NEAR
from ..mechanics.elastic_bounds import least_critical_moment, raised_load_factor
from ..mechanics.member_state import TRACE_MPA, possible
from ..section.section import Shape
from . import ALUMINIUM, errata
from .annex_b import PSI, PSI_CANTILEVER
from .inputs import AlloyLateral
from .member_state import ROUND, G, MemberState, in_ultimate_states

THEORY_TRUSTED = 0.7  # of the elastic critical moment; (Б.1) takes about 0.85 of it for an I
FIRST_ALPHA = 4  # of Table Б.6
TILT = 0.3  # radians: a section turned further has no top and bottom
ONE_RESTRAINT = {"uniform top": 1.14, "uniform bottom": 1.3, "quarter_point top": 1.14, "quarter_point bottom": 1.6}

_TITLE = Text("Lateral-torsional buckling", "Общая устойчивость балки")
LATERAL = Rule("aluminium.lateral_buckling", "9.3.2.3", "9.8", _TITLE)
LATERAL_BIAXIAL = ALUMINIUM.rule(
    "lateral_buckling_biaxial",
    "9.3.2.3",
    "9.9",
    "Lateral-torsional buckling with bending about both axes",
    "Общая устойчивость при изгибе в двух плоскостях",
)

DEFAULT_CASE = default(
    "aluminium.default_lateral_case",
    "ψ is the lesser of those for a uniform load on the top flange and for a bay between restraints; set lateral.",
    "ψ принят меньшим из значений для равномерной нагрузки по верхнему поясу и для участка между закреплениями; "
    "задайте lateral.",
)
NEED_PHI_B = need(
    "aluminium.need_phi_b",
    "Annex Б gives φb only for a doubly symmetric I and a channel, within its tables, and a safe bound is not "
    "enough here: give lateral.phi_b by SP 128.13330, lef_lt_m or held_flange.",
    "Приложение Б даёт φb только для двутавра с двумя осями симметрии и швеллера в пределах таблиц, а оценки в "
    "запас здесь недостаточно: задайте lateral.phi_b по СП 128.13330, lef_lt_m или held_flange.",
)
BY_THEORY = default(
    "aluminium.phi_b_bound",
    "Annex Б has no φb for this section: φ1 is 0.7 of the elastic critical moment, with the load on top, over Wc·R.",
    "Для этого сечения в приложении Б нет φb: φ1 принят как 0,7 упругого критического момента при нагрузке поверху, "
    "делённого на Wc·R.",
)
SHORT_CANTILEVER = default(
    "aluminium.short_cantilever",
    "Table Б.6 starts at α = 4. A shorter cantilever is given the critical moment of one with α = 4.",
    "Таблица Б.6 начинается с α = 4. Для более короткой консоли принят критический момент консоли с α = 4.",
)
NEED_RESTRAINTS = need(
    "aluminium.need_restraints",
    "The moments are those of a cantilever, and the result depends on whether it is one: give lateral.restraints.",
    "Эпюра моментов соответствует консоли, и результат зависит от того, консоль ли это: задайте lateral.restraints.",
)


def unbraced_length(bar: MemberState) -> Term:
    """Unless stated, no less than the length for buckling sideways."""
    length, sideways = bar.rows.lef("lt"), bar.rows.lef("z")
    return length if "lt" in bar.group.lef_mm else where(sideways.value > length.value, sideways, length)


def _alpha(bar: MemberState, length: Term) -> Term:
    s = bar.stiff.section
    b, tf, tw = (given(n, v, "mm", Source.MODEL) for n, v in (("b_f", s.b_top), ("t_f", s.tf_top), ("t_w", s.tw)))
    if s.shape is Shape.I and not bar.metal.extruded:
        h = given("h_0", s.h - s.tf_top, "mm", Source.MODEL)
        alpha = 8 * (length * tf / (h * b)) ** 2 * (1 + 0.5 * h * tw**3 / (b * tf**3))
        return step("α", alpha, formula="Б.3", notes=[errata.WELDED_ALPHA.note])
    It = step("I_t", 0.42 * (2 * b * tf**3 + given("h_w", s.hw, "mm", Source.MODEL) * tw**3), "mm⁴")
    Iz, h = given("I_z", s.Iz, "mm⁴", Source.MODEL), given("h", s.h, "mm", Source.MODEL)
    return step("α", 1.54 * It / Iz * (length / h) ** 2, formula="Б.2")


def _entry(table: Table1D, symbol: str, alpha: Term) -> Term:
    last = float(table.arguments[-1])
    value = table(symbol, minimum(maximum(alpha, 0.1), last))
    return where(alpha < 0.1, 0.995 * value, value).noting(errata.PSI_ENDS.note, (alpha < 0.1) | (alpha > last))


def _psi(case: AlloyLateral, alpha: Term, level: str) -> Term:
    if case.restraints == "cantilever":
        psi = _entry(PSI_CANTILEVER[level], "ψ_0", maximum(alpha, FIRST_ALPHA)).noting(errata.PSI_TABLES.note)
        return where(alpha < FIRST_ALPHA, (psi * alpha / FIRST_ALPHA).noting(SHORT_CANTILEVER), psi)
    restrained = _entry(PSI["restrained"], "ψ_1", alpha)
    if case.restraints == "several":
        return restrained
    if case.restraints == "middle":
        return (ONE_RESTRAINT.get(f"{case.load} {level}", 1.75) * restrained).noting(errata.PSI_TABLES.note)
    free = _entry(PSI[f"{'point' if case.load == 'point' else 'uniform'} {level}"], "ψ_0", alpha)
    return free if case.restraints else minimum(free, restrained).noting(DEFAULT_CASE)


def is_tabulated(bar: MemberState) -> bool:
    return bar.section.shape in (Shape.I, Shape.CHANNEL) and bar.axes.major == 0 and bar.axes.planes[0].symmetric


def _inelastic(bar: MemberState, phi_1: Term) -> Term:
    return minimum(phi_1 if bar.metal.alloy.mark == "АМг3Н2" else where(phi_1 <= 0.667, phi_1, 0.5 + 0.25 * phi_1), 1)


def phi_b(bar: MemberState, case: AlloyLateral | None = None) -> Term:
    """By Б.2 for the member's own `lateral`, unless `case` is given; for other sections, a lower bound."""
    case, s, metal = case or bar.inputs.lateral or AlloyLateral(), bar.stiff.section, bar.metal
    if case.phi_b:
        return bar.group.input("lateral.phi_b", "φ_b")
    length = unbraced_length(bar)
    raised = raised_load_factor(bar, length, E=metal.E, G=G)
    if not is_tabulated(bar):
        critical = least_critical_moment(bar, length, E=metal.E, G=G)
        phi_1 = THEORY_TRUSTED * critical / (bar.compressed_modulus(bar.axes.major) * metal.R)
        phi_1 = step("φ_1", phi_1 if raised is None else raised * phi_1, notes=[BY_THEORY])
        return step("φ_b", _inelastic(bar, phi_1))
    alpha = _alpha(bar, length)
    psi = _psi(case, alpha, "top")
    if raised is not None:
        psi = raised * psi
    elif case.load_on == "bottom" and abs(s.rotation) < TILT:  # a load that hangs steadies the beam; an uplift does not
        gravity = bar.rows.My <= 0 if case.restraints == "cantilever" else bar.rows.My >= 0
        psi = where(gravity, _psi(case, alpha, "bottom"), psi)
    Iy, Iz = given("I_y", s.Iy, "mm⁴", Source.MODEL), given("I_z", s.Iz, "mm⁴", Source.MODEL)
    depth = given("h", s.h, "mm", Source.MODEL) / length
    phi_1 = step("φ_1", 1.41 * step("ψ", psi) * Iz / Iy * depth**2 * metal.E / metal.R, formula="Б.1")
    value = _inelastic(bar, phi_1)
    return step("φ_b", 0.7 * value if s.shape is Shape.CHANNEL else value, notes=[errata.PHI_B.note])


def _free_flange(bar: MemberState) -> Condition:
    """Whether the moment compresses a flange that no deck holds."""
    counts = bar.state is not LimitState.ERECTION and abs(bar.section.rotation) < TILT and bar.axes.major == 0
    held = bar.inputs.held_flange if counts else None
    top = bar.moments[0] > 0
    return ~((top & (held in ("top", "both"))) | (~top & (held in ("bottom", "both"))))


def may_tip(bar: MemberState) -> Condition:
    """The rows in which bending about the major axis compresses a flange that is free to move sideways."""
    s, major = bar.section, bar.axes.major
    stout = s.I_major <= 1.02 * s.I_minor and s.shape in (Shape.BOX, Shape.FLAT)
    if s.shape in ROUND or stout:
        return Condition(False, True)
    compression = abs(bar.moments[major]) / bar.compressed_modulus(major) - maximum(bar.rows.N, 0) / bar.A
    return bar.bent[major] & (compression > TRACE_MPA) & _free_flange(bar)


def _like_a_cantilever(bar: MemberState) -> Mask:
    """Diagrams that hog all along and fall to nothing at an end, over a length not yet doubled for that."""
    rows, M = bar.rows, bar.moments[0].value
    x, length, peak = rows.forces.x_mm, rows.length.value, rows.over_diagram(np.maximum, np.abs(M))
    start, end = (rows.over_diagram(np.maximum, np.where(at <= NEAR * length, np.abs(M), 0)) for at in (x, length - x))
    hogs = (rows.over_diagram(np.maximum, M) <= NEAR * peak) & ((start <= 0.1 * peak) != (end <= 0.1 * peak))
    return hogs & (np.abs(unbraced_length(bar).value / length - 1) <= 0.25)


def lateral_checks(bar: MemberState) -> Iterator[Check]:
    applies, case = may_tip(bar), bar.inputs.lateral or AlloyLateral()
    if not possible(applies):
        return
    major, minor, R = bar.axes.major, 1 - bar.axes.major, bar.metal.R * bar.gamma_c
    worst, best, reason = phi_b(bar), None, NEED_PHI_B
    if not (case.phi_b or is_tabulated(bar)):
        best = given("φ_b", 1.0)
    elif not case.phi_b and case.restraints == "cantilever":
        best = where(_alpha(bar, unbraced_length(bar)) < FIRST_ALPHA, 1, worst)
    elif not (case.phi_b or case.restraints or bar.group.bays) and (cantilever := _like_a_cantilever(bar)).any():
        tipping = phi_b(bar, case.model_copy(update={"restraints": "cantilever"}))
        worst, best, reason = where(cantilever & (tipping < worst), tipping, worst), worst, NEED_RESTRAINTS

    def stress(factor: Term, biaxial: bool) -> Term:
        sigma = abs(bar.moments[major]) / (factor * bar.compressed_modulus(major))
        return step("σ", sigma + abs(bar.moments[minor]) / bar.modulus(minor) if biaxial else sigma, "MPa")

    for rule, biaxial, chosen in ((LATERAL, False, ~bar.bent[minor]), (LATERAL_BIAXIAL, True, bar.bent[minor])):
        bound = None if best is None else Bound(stress(best, biaxial), R, reason)
        yield Check(rule, bar.rows, stress(worst, biaxial), R, applies=applies & chosen, best=bound)


@in_ultimate_states()
def lateral_buckling(bar: MemberState) -> Iterator[Outcome]:
    """Bay by bay, where the girder's braces are known."""
    decked = bar.state is not LimitState.ERECTION and bar.inputs.held_flange not in (None, "none")
    rows = in_bays(bar.rows, decked=decked)
    if len(rows):
        yield from lateral_checks(bar if rows is bar.rows else bar.on(rows))
