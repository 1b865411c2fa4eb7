"""Lateral-torsional buckling of beams: φb (SNiP Appendix 7*) and its waiver (5.16*)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..core import (
    Bound,
    Check,
    Condition,
    Outcome,
    Source,
    Term,
    default,
    given,
    limit,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..mechanics.critical_loads import cantilever_moment
from ..mechanics.diagrams.bays import in_bays
from ..mechanics.diagrams.moment_gradient import diagram_factors
from ..mechanics.elastic_bounds import least_critical_moment, raised_load_factor
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Section, Shape
from . import SNIP
from .bar_inputs import LateralCase
from .materials import E, G
from .member_state import Basis
from .sources import secondary

# Table 77: ψ = a + b·α up to α = 40, then c + d·α − e·α².
TABLE_77: dict[LateralCase, tuple[float, float, float, float, float]] = {
    "braced": (2.25, 0.07, 3.6, 0.04, 3.5e-5),
    "uniform_top": (1.6, 0.08, 3.15, 0.04, 2.7e-5),
    "uniform_bottom": (3.8, 0.08, 5.35, 0.04, 2.7e-5),
    "point_top": (1.75, 0.09, 3.3, 0.053, 4.5e-5),
    "point_bottom": (5.05, 0.09, 6.6, 0.053, 4.5e-5),
}
TABLE_8 = {"top": (0.35, 0.76, 0.02, "35"), "bottom": (0.57, 0.92, 0.02, "36"), "braced": (0.41, 0.73, 0.016, "37")}
SLIGHT_LOAD = 0.1  # the load integral of a third of a simple span, for which Table 77 has its row with braces

DEFAULT_CASE = default(
    "snip.default_lateral_case",
    "A span with both ends held against twist and a uniform load on the compressed flange is assumed; "
    "set lateral_case if it differs, and lef_lt_m for a cantilever.",
    "Принят пролёт с закреплёнными от поворота концами и равномерной нагрузкой по сжатому поясу; "
    "иначе задайте lateral_case, а для консоли — lef_lt_m.",
)
NO_CONSTANTS = limit(
    "snip.no_torsion_constants",
    "The torsion constants of this section are unknown: check lateral buckling by other means, or set held_flange.",
    "Крутильные характеристики сечения неизвестны: проверьте общую устойчивость иначе или задайте held_flange.",
)
THEORY = SNIP.erratum(
    "phi_b_theory",
    "For this section φ1 is the elastic critical moment over Wc·Ry, under a uniform moment and a load on top.",
    "Для этого сечения φ1 найден как упругий критический момент, делённый на Wc·Ry, при постоянном моменте "
    "и нагрузке сверху.",
    place="SNiP Appendix 7*",
    printed="only φ1 of a doubly symmetric I and of a channel is at hand",
    reason="Clause 5.21 of the manual names the same theory as the source of φ1.",
)
CANTILEVER = SNIP.erratum(
    "phi_b_cantilever",
    "For a cantilever φ1 is the elastic critical moment over Wc·Ry, with the root built in and the load on the top "
    "of the tip.",
    "Для консоли φ1 найден как упругий критический момент, делённый на Wc·Ry, при жёсткой заделке и нагрузке "
    "сверху на конце.",
    place="SNiP Appendix 7*",
    printed="the table for cantilevers is not at hand",
    reason="Clause 5.21 of the manual names the same theory as the source of φ1.",
)
LONG_BEAM = SNIP.erratum(
    "psi_above_400",
    "Above α = 400, ψ grows as √α.",
    "При α больше 400 коэффициент ψ растёт как √α.",
    place="SNiP Table 77",
    printed="α up to 400",
    reason="Warping no longer matters there, and the elastic solution grows so.",
)
TWO_PLANES = SNIP.erratum(
    "lateral_two_planes",
    "The stress from bending about the weak axis is added to (34) in full.",
    "Напряжение от изгиба в плоскости наименьшей жёсткости добавлено к формуле (34) полностью.",
    place="Manual (40)",
    printed="lost",
    reason="It is the linear interaction that the clause cites.",
)


def waiver_limit(*, load: str, b_over_t: Term, b_over_h: Term) -> Term:
    """The greatest (lef/b)·√(Ry/E) of Table 8*."""
    p, q, s, formula = TABLE_8[load]
    ratio = maximum(b_over_t, 15)
    return step("λ̄_ub", p + 0.0032 * ratio + (q - s * ratio) * b_over_h, formula=formula)


def psi(*, case: LateralCase, alpha: Term) -> Term:
    a, b, c, d, e = TABLE_77[case]
    beyond = ((c + d * 400 - e * 400**2) * sqrt(alpha / 400)).noting(LONG_BEAM.note)
    value = where(alpha <= 40, a + b * alpha, where(alpha <= 400, c + d * alpha - e * alpha**2, beyond))
    return step("ψ", value, table="77", notes=[secondary(table="77")])


def inelastic(phi_1: Term) -> Term:
    return where(phi_1 <= 0.85, phi_1, minimum(0.68 + 0.21 * phi_1, 1))


def tabulated(basis: Basis) -> bool:
    """Whether it is an I or a channel with equal flanges, stiffer about y."""
    equal = basis.axes.planes[0].symmetric
    return basis.section.shape in (Shape.I, Shape.CHANNEL) and equal and basis.axes.major == 0


def _by_case(basis: Basis, lef: Term, values: dict[LateralCase, Term], forced: LateralCase | None) -> Term:
    case = forced or basis.group.inputs.lateral_case
    if case:
        return values[case]
    if basis.group.bays:  # a bay may be a whole span or an overhang, with its load on top
        rows = basis.rows
        shear = basis.axes.moments(rows.Vz, rows.Vy)[basis.axes.major].value
        loaded = diagram_factors(rows, moment=basis.major.M.value, shear=shear, unbraced=lef.value).load > SLIGHT_LOAD
        return where(loaded, minimum(values["braced"], values["uniform_top"]), values["braced"])
    return where(lef <= 0.34 * basis.rows.length, values["braced"], values["uniform_top"].noting(DEFAULT_CASE))


def _size(symbol: str, value: float, unit: str = "mm") -> Term:
    return given(symbol, value, unit, Source.MODEL)


def _phi_1_by_table(basis: Basis, lef: Term, case: LateralCase | None) -> Term:
    section = basis.group.buckling_section
    if section.shape is not basis.section.shape:
        return _phi_1_by_theory(basis, lef)
    Iz, b, tf = _size("I_z", section.Iz, "mm⁴"), _size("b_f", section.b_top), _size("t_f", section.tf_top)
    if section.r or section.shape is Shape.CHANNEL:
        h = _size("h", section.h)
        alpha = step("α", 1.54 * _size("I_t", section.It or 0, "mm⁴") / Iz * (lef / h) ** 2, formula="175")
    else:
        h, tw = _size("h", section.h - section.tf_top), _size("t_w", section.tw)
        alpha = step("α", 8 * (lef * tf / (h * b)) ** 2 * (1 + 0.5 * h * tw**3 / (b * tf**3)), formula="176")
    factor = _by_case(basis, lef, {name: psi(case=name, alpha=alpha) for name in TABLE_77}, case)
    value = factor * Iz / _size("I_y", section.Iy, "mm⁴") * (h / lef) ** 2 * E / basis.Ry
    if section is not basis.section:
        value = value * _size("W_least", min(section.Wy, basis.section.Wy), "mm³") / basis.major.W
    return step("φ_1", 0.7 * value if section.shape is Shape.CHANNEL else value, formula="174")


def _phi_1_by_theory(basis: Basis, lef: Term) -> Term:
    return step("φ_1", least_critical_moment(basis, lef, E=E, G=G) / (basis.major.Wc * basis.Ry), notes=[THEORY.note])


def flange_slenderness(basis: Basis) -> tuple[Term, Term]:
    """λ̄ of the compressed flange of a `tabulated` I between its braces, and the limit of Table 8* for it."""
    section, lef = basis.group.buckling_section, basis.unbraced(basis.rows)
    b = _size("b_f", section.b_top)
    ratios = {"b_over_t": b / _size("t_f", section.tf_top), "b_over_h": b / _size("h", section.h - section.tf_top)}
    limits: dict[LateralCase, Term] = {case: waiver_limit(load=case.rpartition("_")[2], **ratios) for case in TABLE_77}
    return step("λ̄_b", lef / b * basis.root), _by_case(basis, lef, limits, None)


def in_waiver_range(section: Section) -> bool:
    b = section.b_top
    return section.shape is Shape.I and 1 <= (section.h - section.tf_top) / b <= 6 and b / section.tf_top <= 35


def phi_b(basis: Basis, case: LateralCase | None = None) -> Term:
    """For bending about the major axis. `case` overrides the member's own row of Table 77 and the waiver."""
    as_span = _phi_b_of_span(basis, case)
    section, root = basis.group.buckling_section, basis.built_in_at
    stated = basis.group.states_length("lt")
    if case or root is None or stated or section.It is None or not basis.major.least.symmetric:
        return as_span
    rows, M = basis.rows, np.abs(basis.major.M.value)
    share = np.abs(1 - root - rows.forces.x_mm / rows.length.value)  # of the root's moment under a load on the tip
    no_fuller = rows.over_diagram(np.minimum, (share + 0.02) * rows.over_diagram(np.maximum, M) - M) >= 0
    at_tip = rows.over_diagram(np.minimum, share) <= 0.5
    return where(no_fuller & at_tip, step("φ_b", inelastic(_phi_1_of_cantilever(basis))), as_span)


def _phi_1_of_cantilever(basis: Basis) -> Term:
    section, plane = basis.group.buckling_section, basis.major.least
    moment = cantilever_moment(
        lateral=step("EI_min", E * _size("I_min", section.I_minor, "mm⁴"), "N·mm²"),
        torsion=step("GI_t", G * _size("I_t", section.It or 0.0, "mm⁴"), "N·mm²"),
        warping=step("EI_ω", E * _size("I_ω", section.Iw or 0.0, "mm⁶")),
        height=_size("z_g", max(plane.reach, basis.group.inputs.load_height_mm or 0.0)),
        length=basis.rows.length,
    )
    value = moment / (basis.major.Wc * basis.Ry)
    return step("φ_1", 0.7 * value if section.shape is Shape.CHANNEL else value, notes=[CANTILEVER.note])


def _phi_b_of_span(basis: Basis, case: LateralCase | None) -> Term:
    lef = basis.unbraced(basis.rows)
    if (raised := raised_load_factor(basis, lef, E=E, G=G)) is not None:
        on_top = (
            _phi_1_by_table(basis, lef, case or "uniform_top") if tabulated(basis) else _phi_1_by_theory(basis, lef)
        )
        return step("φ_b", inelastic(raised * on_top))
    if not tabulated(basis):
        return step("φ_b", inelastic(_phi_1_by_theory(basis, lef)))
    value = inelastic(_phi_1_by_table(basis, lef, case))
    if case is None and in_waiver_range(basis.group.buckling_section):
        slenderness, greatest = flange_slenderness(basis)
        value = where(slenderness <= greatest, 1, value)
    return step("φ_b", value)


def held(basis: Basis) -> Condition:
    """Whether a deck holds the flange that the row's moment compresses."""
    flange, M = basis.group.inputs.held_flange, basis.major.M
    if not basis.decked or flange in (None, "none") or basis.major.axis != "y":
        return Condition(False, True)
    if flange == "both":
        return Condition(True, False)
    if abs(basis.section.rotation) > np.pi / 4:
        return Condition(False, True)
    return M >= 0 if flange == "top" else M <= 0


def can_tip(basis: Basis) -> bool:
    return basis.major.plane.inertia > 1.05 * basis.minor.plane.inertia


def lateral_buckling(basis: Basis, *, if_elastic: bool = False) -> Iterator[Outcome]:
    """`if_elastic` is for a bar whose moments may yield away: it must still not tip before they do."""
    if not can_tip(basis) or basis.rows.absent:
        return
    if basis.group.bays:
        decked = basis.decked and basis.group.inputs.held_flange not in (None, "none")
        basis = replace(basis, rows=in_bays(basis.rows, decked=decked))
        if not len(basis.rows):
            return
    major, minor, gamma = basis.major, basis.minor, basis.gamma_c
    rule = basis.rule("lateral_buckling", "5.15", "34", "Lateral-torsional buckling", "Общая устойчивость балки")
    factor = phi_b(basis)
    sideways = where(minor.bent, (abs(minor.M) / minor.W).noting(TWO_PLANES.note), 0)
    stress = abs(major.M) / (factor * major.Wc)
    demand = step("σ", where(minor.bent, stress + sideways, stress), "MPa", formula="34")
    applies = major.bent & ~held(basis) & (basis.greatest_compression > TRACE_MPA)
    if if_elastic:
        applies = applies & (factor <= 0.85)
    elif "lt" not in basis.group.lef_mm:  # up to m = 5, (56) needs no φb, and the braces of lef_z hold the section
        applies = applies & ~(basis.compressed & (major.greatest_m <= 5) & (minor.greatest_m <= 5))
    check = Check(
        rule, basis.rows, demand, basis.Ry * where(factor < 1, gamma.lateral, gamma.strength), applies=applies
    )
    if basis.section.It is None:
        check = replace(check, best=Bound(abs(major.M) / major.Wc, basis.Ry * gamma.strength, NO_CONSTANTS))
    yield check
