"""I girders beyond the elastic range: plastic reserve (5.26 to 5.30) and slender webs (21.1 to 21.6) of the manual."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import (
    Bound,
    Check,
    Outcome,
    Source,
    Status,
    Table1D,
    Table2D,
    Term,
    Verdict,
    cbrt,
    given,
    limit,
    maximum,
    minimum,
    missing,
    sqrt,
    step,
    where,
)
from ..section.section import Shape
from . import SNIP
from .lateral import flange_slenderness, held, tabulated
from .local import plate_slenderness
from .member_state import Basis, clip
from .panels import NEED_STIFFENERS, critical_shear
from .sources import manual, secondary
from .strength import at_holes, net_area, net_modulus, point_force

TABLE_66 = Table1D("66", (0.25, 0.5, 1, 2), (1.19, 1.12, 1.07, 1.04))
# The greatest λ̄ of a yielding outstand, by τ/Rs and λ̄w.
_TABLE_19 = """30 30 33 38 44 50 55  30 30 33 40 45 52 57  30 30 33 41 46 52 59  30 30 34 42 47 53 60
30 30 34 43 48 55 60  30 31 36 44 50 57 60  30 32 38 46 52 60 60  30 34 40 50 56 60 60  30 36 44 55 58 60 60
32 40 52 60 60 60 60"""
TABLE_19 = Table2D(
    "19",
    [n / 10 for n in range(10)],
    (2, 2.5, 3, 3.5, 4, 4.5, 5),
    np.array(_TABLE_19.split(), float).reshape(10, 7) / 100,
)

SLENDER = manual("slender_web_bending", "21.2", "145", "Girder with a slender web", "Балка с гибкой стенкой")
INTERACTION = manual("slender_web_shear", "21.5", "", "Slender web with shear", "Гибкая стенка при изгибе со сдвигом")
POINT = manual(
    "slender_web_point", "21.6", "", "Slender web under a point load", "Гибкая стенка под сосредоточенной силой"
)
SCOPE = manual("girder_method", "21.1", "", "Scope of the girder method", "Область применения метода расчёта балки")

NOT_FOR_IT = limit(
    "snip.girder_method",
    "This method is for an I with equal flanges under static load, and a slender web needs λ̄w from 6 to 13: "
    "remove bending_method.",
    "Метод дан для двутавра с равными поясами при статической нагрузке, а гибкая стенка должна иметь λ̄w от 6 до 13: "
    "уберите bending_method.",
)
TENSION_FIELD = limit(
    "snip.tension_field",
    "The web needs its tension field to carry this shear, and that formula is not at hand: check it by other means.",
    "Для такой поперечной силы нужен учёт диагональной полосы, формула которой утрачена: проверьте стенку иначе.",
)
NEAR_LIMIT = limit(
    "snip.slender_point_load",
    "The force is above 0.75·Fu. Clause 18.7* of the SNiP, which is not at hand, may limit it to that: consult the "
    "clause, or stiffen the web.",
    "Сила превышает 0,75·Fu. Пункт 18.7* СНиП, которого нет в программе, может ограничивать её этим значением: "
    "сверьтесь с ним или поставьте ребро.",
)
FLANGE_INERTIA = SNIP.erratum(
    "slender_point_inertia",
    "Fu = 3.26·t·Ry·∛(I/t), with the flange's own I = bf·tf³/12.",
    "Принято Fu = 3,26·t·Ry·∛(I/t) при собственном моменте инерции пояса I = bf·tf³/12.",
    place="Manual 21.6",
    printed="the root and I are damaged",
    reason="Only a cube root gives the length over which the web reaches Ry.",
)
CRITICAL_SHEAR = SNIP.erratum(
    "slender_shear",
    "A slender web is given only its critical shear, in a circular interaction with the moment.",
    "Для гибкой стенки учтена только критическая поперечная сила, при круговой кривой взаимодействия с моментом.",
    place="Manual (146); SNiP (158), (160)",
    printed="lost",
    reason="By 21.3 and 21.5 of the manual both are lower bounds.",
)


def shear_reduction(tau: Term) -> Term:
    """c1/c by (43) and (44); `tau` is τ/Rs."""
    return step("c_1/c", where(tau <= 0.5, 1, 1.05 * sqrt(maximum(1 - tau**2, 0) / (1 - 0.7 * minimum(tau, 1) ** 2))))


def web_share(*, tau: Term, slenderness: Term) -> Term:
    """α of (78); `tau` is τ/Rs."""
    return step("α", 0.24 - 0.15 * tau**2 - 8.5e-3 * (maximum(slenderness, 2.2) - 2.2) ** 2)


def slender_share(*, psi: Term, slenderness: Term) -> Term:
    chi = step("χ", 0.259 + 1.945 / (slenderness - 1.1))
    return step("M_u/(W·R_y)", (psi + 0.224 * chi) / (psi + 0.224), formula="145")


class Girder:
    """The terms of an I's plates. `flange` is the larger one."""

    def __init__(self, basis: Basis) -> None:
        section = basis.section
        self.web, *self.outstands = section.plates
        self.areas = section.b_top * section.tf_top, section.b_bottom * section.tf_bottom
        self.h, self.t = given("h_w", section.hw, "mm", Source.MODEL), given("t", section.tw, "mm", Source.MODEL)
        self.flange = given("A_f", max(self.areas), "mm²", Source.MODEL)
        self.psi = step("A_f/A_w", self.flange / (self.h * self.t))
        self.tau = step("τ", abs(basis.rows.Vz) / (self.h * self.t), "MPa")
        self.slenderness = plate_slenderness(basis, self.web)
        self.outstand = maximum(*(plate_slenderness(basis, plate) for plate in self.outstands))


def fits(basis: Basis) -> bool:
    """Whether the member's `bending_method` may replace the elastic checks."""
    return basis.section.shape is Shape.I and tabulated(basis) and not basis.group.inputs.dynamic_load


def _others(basis: Basis, area: Term) -> Term:
    """The elastic stress of the forces that the method leaves out."""
    minor = basis.planes[1]
    return step("σ_N,Mz", abs(basis.rows.N) / area + abs(minor.M) / net_modulus(basis, minor), "MPa")


def pure_bending(basis: Basis) -> Term:
    """The length v along which the moment does not change, for the rows that lie in it; else zero."""
    rows = basis.rows
    M, following = rows.My.value, rows.following
    run = rows.forces.x_mm[following] - rows.forces.x_mm
    level = (run > 0) & (np.abs(M[following] - M) <= 0.002 * np.abs(M))
    inside, length = level.copy(), rows.over_diagram(np.add, np.where(level, run, 0.0))
    inside[following[level]] = True
    return given("v", np.where(inside & (length > basis.section.h), length, 0.0), "mm", Source.FORCES)


def plastic(basis: Basis) -> Iterator[Outcome]:
    rows, girder, major = basis.rows, Girder(basis), basis.major
    capacity, tau = basis.Ry * minimum(basis.gamma_c.strength, 1), step("τ/R_s", girder.tau / basis.Rs)
    full = TABLE_66("c", clip(girder.psi, 0.25, 2), notes=[secondary(table="66")])
    full = where(girder.psi <= 2, full, 1 + (full - 1) * 2 / girder.psi)
    c = step("c_1", where(tau <= 0.9, clip(shear_reduction(tau) * full, 1, 2), 1))
    c = where(pure_bending(basis) > 0, minimum(c, step("c_1m", 0.5 * (1 + full))), c)
    elastic, others = abs(major.M) / net_modulus(basis, major), _others(basis, net_area(basis))
    rule = basis.rule("plastic_bending", "5.18", "39", "Bending with plastic reserve", "Изгиб с учётом пластичности")
    yield at_holes(basis, Check(rule, rows, step("σ", elastic / c + others, "MPa", formula="39"), capacity))
    used = step("c_used", (elastic + others) / capacity)
    yields = used > 1
    rule = basis.rule("plastic_web", "7.5", "78", "Web of a yielding beam", "Стенка балки за пределом упругости")
    moment = capacity * girder.h**2 * girder.t * (girder.psi + web_share(tau=tau, slenderness=girder.slenderness))
    yield Check(rule, rows, abs(major.M), moment, applies=yields & (girder.slenderness > 2.2))
    rule = basis.rule("plastic_flange", "7.24", "", "Flange of a yielding beam", "Пояс балки за пределом упругости")
    greatest = TABLE_19("λ̄_uf", minimum(tau, 0.9), clip(girder.slenderness, 2, 5))
    yield Check(rule, rows, girder.outstand, greatest, applies=yields)
    rule = basis.rule(
        "plastic_bracing", "5.20", "", "Bracing of a yielding beam", "Раскрепление балки за пределом упругости"
    )
    slenderness, greatest = flange_slenderness(basis)
    delta = step("δ", 1 - 0.7 * minimum((used - 1) / (full - 1), 1))
    yield Check(rule, rows, slenderness, delta * greatest, applies=yields & ~held(basis))


def slender(basis: Basis) -> Iterator[Outcome]:
    rows, girder, major = basis.rows, Girder(basis), basis.major
    capacity, spacing = basis.Ry * basis.gamma_c.buckling, basis.stiffener_spacing
    share = slender_share(psi=girder.psi, slenderness=girder.slenderness)
    share = share.only((girder.slenderness >= 6) & (girder.slenderness <= 13), NOT_FOR_IT)
    stress = abs(major.M) / (share * net_modulus(basis, major)) + _others(
        basis, minimum(2 * girder.flange, net_area(basis))
    )
    stress = step("σ", stress, "MPa")
    yield at_holes(basis, Check(SLENDER, rows, stress, capacity))
    critical = missing("τ_cr", NEED_STIFFENERS)
    if spacing is not None:
        critical = minimum(
            critical_shear(depth=girder.h, spacing=spacing, t=girder.t, Rs=basis.Rs, root=basis.root), basis.Rs
        )
    usage = step("k", sqrt((stress / basis.Ry) ** 2 + (girder.tau / critical) ** 2), notes=[CRITICAL_SHEAR.note])
    best = Bound(girder.tau / basis.Rs, basis.gamma_c.buckling, TENSION_FIELD)
    yield Check(INTERACTION, rows, usage, basis.gamma_c.buckling, best=best)
    if basis.group.inputs.point_load:
        section, each = basis.section, basis.group.each
        flange = given("b_f", section.b_top, "mm", Source.MODEL) * given("t_f", section.tf_top, "mm", Source.MODEL) ** 3
        ultimate = step("F_u", 3.26 * girder.t * capacity * cbrt(step("I_f", flange / 12, "mm⁴") / girder.t), "N")
        force = point_force(basis)
        yield Check(POINT, each, force, ultimate.noting(FLANGE_INERTIA.note))
        yield Verdict(POINT, Status.NOT_CHECKED, NEAR_LIMIT, applies=(force > 0.75 * ultimate) & (force <= ultimate))
