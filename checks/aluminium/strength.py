"""9.3.1.1, 9.3.2.1, 9.3.2.2, 9.3.3.1 and 8.3.4: strength, which is elastic throughout."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import (
    Bound,
    Check,
    Outcome,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    given,
    info,
    limit,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import NO_WEB, TRACE_MPA
from ..mechanics.net_section import NetSection
from ..mechanics.shear_flow import WEBBED, first_moment_beyond, shear_path
from ..mechanics.shear_jumps import bearing_under_jumps
from ..section.section import Shape
from . import ALUMINIUM, errata
from .member_state import ROUND, G, MemberState, in_ultimate_states, rows_greatest
from .weld_strengths import weld_strength

WARPING_OVER_FREE = 3

AXIAL = ALUMINIUM.rule("axial_strength", "9.3.1.1", "9.1", "Axial strength", "Прочность при осевой силе")
BENDING = ALUMINIUM.rule("bending_strength", "9.3.2.1", "9.4", "Bending strength", "Прочность при изгибе")
SHEAR = ALUMINIUM.rule("shear_strength", "9.3.2.1", "9.5", "Shear strength", "Прочность при сдвиге")
BIAXIAL = ALUMINIUM.rule("biaxial_strength", "9.3.2.1", "9.6", "Bending about both axes", "Изгиб в двух плоскостях")
WEB = ALUMINIUM.rule("web_stress", "9.3.2.2", "9.7", "Equivalent stress in the web", "Приведённое напряжение в стенке")
COMBINED = ALUMINIUM.rule("combined_strength", "9.3.3.1", "9.10", "Axial force with bending", "Осевая сила с изгибом")
JUMP = ALUMINIUM.rule("shear_jump", "9.3.2.2", "", "Support or point load", "Опора или сосредоточенная сила")
TORSION = ALUMINIUM.rule("torsion", "Г.4", "Г.3", "Shear with torsion", "Сдвиг с кручением")
WARPING = ALUMINIUM.rule("warping", "9.2.2", "", "Warping stresses", "Напряжения стеснённого кручения")
SOFTENED = ALUMINIUM.rule("weld_softening", "8.3.4", "", "Strength at a transverse weld", "Прочность у поперечного шва")
MAY_BE_SOFTENED = ALUMINIUM.detail(
    "possible_welds", "8.3.4", "Strength if anything is welded across", "Прочность при возможных поперечных швах"
)
ALONG = Text("along z", "вдоль оси z"), Text("along y", "вдоль оси y")
NORMAL, TANGENTIAL = Text("normal stress", "нормальное напряжение"), Text("shear stress", "касательное напряжение")

NEED_WELD_STATE = need(
    "aluminium.need_weld_state",
    "A weld across the member would lower R to Rw, which may not be enough: set transverse_welds = true or false.",
    "Поперечный шов снизил бы R до Rw, чего может не хватить: задайте transverse_welds = true или false.",
)
FREE_TORSION = info(
    "aluminium.free_torsion",
    "9.3 has no check of torsion. The stress of free torsion is added to that of shear.",
    "В 9.3 нет проверки на кручение. Напряжение свободного кручения сложено с напряжением сдвига.",
)
RESTRAINED_TORSION = limit(
    "aluminium.restrained_torsion",
    "Warping stresses may overload this open section, and 9.3 has no formula for them: find them on the spatial model.",
    "Напряжения стеснённого кручения могут перегрузить открытое сечение, а в 9.3 нет для них формулы: определите их "
    "на пространственной схеме.",
)
UNKNOWN_TORSION = limit(
    "aluminium.unknown_torsion",
    "The torsion modulus of this section is unknown, and that of an open one is not enough: check torsion otherwise.",
    "Момент сопротивления кручению этого сечения неизвестен, а как для открытого его не хватает: проверьте кручение "
    "другим способом.",
)


@in_ultimate_states(AXIAL, BENDING)
def normal_stress(bar: MemberState) -> Iterator[Outcome]:
    rows, net, R = bar.rows, bar.net, bar.metal.R * bar.gamma_c
    bent, both = bar.bent[0] | bar.bent[1], bar.bent[0] & bar.bent[1]
    yield Check(AXIAL, rows, step("σ", abs(rows.N) / net.area, "MPa"), R, applies=bar.axial | ~bent)
    if bent.no.all():
        return
    sigma = bar.greatest_stress(net)
    yield Check(BENDING, rows, sigma, R, applies=bent & ~both & ~bar.axial)
    yield Check(BIAXIAL, rows, sigma, R, applies=both & ~bar.axial)
    yield Check(COMBINED, rows, sigma, R, applies=bent & bar.axial)


def shear_stress(bar: MemberState, net: NetSection, index: int, first_moment: float | None = None) -> Term:
    """Q·S/(I·t) along z (0) or y (1): the greatest, or that where the first moment is as given."""
    path, axis, rows = shear_path(bar.group, index == 0), "yz"[index], bar.rows
    Q = step("Q", sqrt(rows.Vy**2 + rows.Vz**2), "N") if bar.section.shape in ROUND else abs((rows.Vz, rows.Vy)[index])
    S = given(f"S_{axis}", path.first_moment if first_moment is None else first_moment, "mm³", Source.MODEL)
    t = given(f"t_{axis}", path.thickness, "mm", Source.MODEL)
    t = t if index or net.web_share is None else t * net.web_share
    return step(f"τ_{'zy'[index]}", Q * S / (given(f"I_{axis}", path.inertia, "mm⁴", Source.MODEL) * t), "MPa")


def torsion_stress(bar: MemberState) -> Term:
    s = bar.section
    modulus = given("W_t", s.Wt or s.A * s.t_min**2 / 3 / s.t_max, "mm³", Source.MODEL, notes=[FREE_TORSION])
    return step("τ_t", abs(bar.rows.T) / modulus, "MPa")


def _warping_stress(bar: MemberState) -> Term:
    """At the most: the diagram's greatest torque against an end that cannot warp, so that B = T·min(a, l)."""
    s, rows = bar.section, bar.rows
    if s.shape is Shape.OTHER or not (s.It and s.Iw):  # the bound for the flanges of an I, whatever their proportions
        return step("σ_ω", WARPING_OVER_FREE * rows_greatest(torsion_stress(bar), rows, "τ_t,max", "MPa"), "MPa")
    Iw, It = given("I_ω", s.Iw, "mm⁶", Source.MODEL), given("I_t", s.It, "mm⁴", Source.MODEL)
    decay = step("a", sqrt(bar.metal.E * Iw / (G * It)), "mm")
    flanges = np.array([s.tf_top * s.b_top**3, s.tf_bottom * s.b_bottom**3])
    reach = np.array([s.b_top, s.b_bottom]) * (0.5 if s.shape is Shape.I else 1)
    omega = given("ω", s.h * (reach * flanges[::-1]).max() / flanges.sum(), "mm²", Source.MODEL)
    bimoment = step("B", rows_greatest(abs(rows.T), rows, "T_max", "N·mm") * minimum(decay, rows.length), "N·mm²")
    return step("σ_ω", bimoment * omega / Iw, "MPa")


def _transverse_stress(bar: MemberState, net: NetSection) -> Term:
    along_z = shear_stress(bar, net, 0)
    if bar.section.shape in ROUND or not bar.rows.Vy.value.any():
        return along_z
    along_y = shear_stress(bar, net, 1)
    return along_z + along_y if bar.section.closed else maximum(along_z, along_y)


def greatest_shear(bar: MemberState, net: NetSection) -> Term:
    tau = _transverse_stress(bar, net)
    return step("τ", tau + torsion_stress(bar), "MPa") if bar.rows.T.value.any() else tau


@in_ultimate_states()
def shear(bar: MemberState) -> Iterator[Outcome]:
    Rs, round_ = bar.metal.Rs * bar.gamma_c, bar.section.shape in ROUND
    for index in (0,) if round_ else (0, 1):
        tau = shear_stress(bar, bar.net, index)
        yield Check(SHEAR, bar.rows, tau, Rs, applies=tau > TRACE_MPA, part=None if round_ else ALONG[index])
    if bar.rows.T.value.any():
        best = None if bar.section.Wt else Bound(_transverse_stress(bar, bar.net), Rs, UNKNOWN_TORSION)
        twisted = torsion_stress(bar) > TRACE_MPA
        yield Check(TORSION, bar.rows, greatest_shear(bar, bar.net), Rs, applies=twisted, best=best)
        if bar.section.shape in (Shape.I, Shape.CHANNEL, Shape.OTHER):
            sigma = step("σ_sum", bar.greatest_stress(bar.net) + _warping_stress(bar), "MPa")
            best = Bound(0, 1, RESTRAINED_TORSION)
            yield Check(WARPING, bar.rows, sigma, bar.metal.R * bar.gamma_c, applies=twisted, best=best)


def equivalent_stress(*, sigma_x: Term, sigma_y: Term, tau: Term) -> Term:
    return step("σ_ef", sqrt(sigma_x**2 - sigma_x * sigma_y + sigma_y**2 + 3 * tau**2), "MPa")


@in_ultimate_states()
def web_stress(bar: MemberState) -> Iterator[Outcome]:
    """At both edges of each web. The local pressure is taken at either, and only where it does harm."""
    pressure = bar.edge_pressure
    if bar.section.shape not in WEBBED or (pressure is None and not bar.rows.Vz.value.any()):
        yield from () if pressure is None else [Verdict(WEB, Status.NOT_CHECKED, NO_WEB.under(bar.norm))]
        return
    pressure = given("σ_loc", 0.0, "MPa", Source.DEFAULT) if pressure is None else pressure
    sigma_y = step("σ_y", -pressure, "MPa", notes=[errata.LOCAL_STRESS.note])
    worst = None
    for y, z in (at for plate in bar.section.plates if plate.name == "web" for at in (plate.start, plate.end)):
        u, v = bar.axes.turn((y, z))
        sigma_x = step("σ_x", bar.stress((given("z", v, "mm"), given("y", u, "mm")), bar.net), "MPa")
        tau = shear_stress(bar, bar.net, 0, first_moment_beyond(bar.section, z))
        harmful = where(sigma_x.value < -pressure.value, 0, sigma_y)
        here = equivalent_stress(sigma_x=sigma_x, sigma_y=harmful, tau=tau)
        worst = here if worst is None else where(here.value > worst.value, here, worst)
    if worst is not None:
        loaded = (shear_stress(bar, bar.net, 0) > TRACE_MPA) | (pressure > 0)
        yield Check(WEB, bar.rows, worst, bar.metal.R * bar.gamma_c, applies=loaded)


@in_ultimate_states()
def shear_jumps(bar: MemberState) -> Iterator[Outcome]:
    return bearing_under_jumps(bar, JUMP, R=bar.metal.R * bar.gamma_c, E=bar.metal.E)


@in_ultimate_states()
def softening(bar: MemberState) -> Iterator[Outcome]:
    """A weld may lie anywhere along the member, but not in the section with the holes."""
    welded, metal = bar.inputs.transverse_welds, bar.metal
    if welded is False or (welded is None and metal.alloy.name == "АД35"):  # Table 8.3 has it unwelded
        return
    thickness = bar.section.t_min if welded else None
    sigma, tau = bar.greatest_stress(), greatest_shear(bar, bar.gross)
    for part, stress, parent in ((NORMAL, sigma, metal.R), (TANGENTIAL, tau, metal.Rs)):
        Rw = weld_strength(bar.group, metal, "Rw" if part is NORMAL else "Rws", thickness) * bar.gamma_c
        R = parent * bar.gamma_c
        if welded:
            yield Check(SOFTENED, bar.rows, stress, Rw, applies=stress > TRACE_MPA, part=part)
        else:
            matters = (stress.value > TRACE_MPA) & (stress.value <= R.value)
            best = Bound(stress, R, NEED_WELD_STATE) if np.isfinite(Rw.value).all() else None
            Rw = Rw if best else missing("R_w", NEED_WELD_STATE, "MPa")
            yield Check(MAY_BE_SOFTENED, bar.rows, stress, Rw, applies=matters, part=part, best=best)
