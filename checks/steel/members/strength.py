"""9.2.1 to 9.2.3.2: strength under axial force and bending."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Bound,
    Check,
    Condition,
    LimitState,
    Outcome,
    Role,
    Rule,
    Source,
    Term,
    Text,
    default,
    given,
    info,
    need,
    step,
    where,
)
from ...mechanics.member_state import possible
from ...section.section import Shape
from .. import STEEL
from ..plasticity import axial_term, has_psi
from .member_state import MemberState, in_ultimate_states

_BIAXIAL = Text("Strength in biaxial bending", "Прочность при изгибе в двух плоскостях")
_COMBINED = Text("Strength under axial force and bending", "Прочность при осевой силе с изгибом")
_COMBINED_BIAXIAL = Text(
    "Strength under axial force and biaxial bending", "Прочность при осевой силе с изгибом в двух плоскостях"
)
AXIAL = STEEL.rule("axial_strength", "9.2.1.1", "9.1", "Axial strength", "Прочность при осевой силе")
BENDING = STEEL.rule("bending_strength", "9.2.2.1", "9.2", "Bending strength", "Прочность при изгибе")
BIAXIAL = Rule("steel.biaxial_bending", "9.2.2.2", "9.7", _BIAXIAL)
BIAXIAL_AT_POINT = Rule("steel.biaxial_bending_at_point", "9.2.2.2", "9.8", _BIAXIAL)
COMBINED = Rule("steel.axial_bending", "9.2.3.1", "9.15", _COMBINED)
COMBINED_AT_POINT = Rule("steel.axial_bending_at_point", "9.2.3.1", "9.19", _COMBINED)
COMBINED_BIAXIAL = Rule("steel.axial_biaxial_bending", "9.2.3.2", "9.20", _COMBINED_BIAXIAL)
COMBINED_BIAXIAL_AT_POINT = Rule("steel.axial_biaxial_bending_at_point", "9.2.3.2", "9.22", _COMBINED_BIAXIAL)
EULER = STEEL.rule("euler_force", "9.2.3.1", "9.16", "Compression below the Euler force", "Сжатие ниже эйлеровой силы")
STRINGER = STEEL.rule(
    "stringer_elastic", "10.2.1", "", "Elastic strength of a stringer", "Упругая работа продольной балки"
)
SECONDARY = STEEL.detail(
    "secondary_moments",
    "10.1.1",
    "Moments from rigid nodes and own weight",
    "Моменты от жёсткости узлов и собственного веса",
)

NEED_MOMENTS = need(
    "steel.need_secondary_moments",
    "10.1.1 requires the moments from rigid nodes and the bar's own weight, and they may fail it: give My_kNm and "
    "Mz_kNm in its rows, or their bending stress as secondary_stress_MPa (0 if there is none).",
    "По 10.1.1 нужны моменты от жёсткости узлов и собственного веса, и они могут оказаться недопустимыми: задайте "
    "My_kNm и Mz_kNm в строках усилий или напряжение изгиба от них в secondary_stress_MPa (0, если его нет).",
)
WITH_THE_CHORDS = info(
    "steel.stringer_with_chords",
    "The stringer has an axial force, so it is taken to act with the chords of main trusses and may not yield.",
    "В продольной балке есть осевая сила, поэтому она принята работающей совместно с поясами главных ферм и "
    "рассчитана по упругой стадии.",
)
NO_MOMENTS = default(
    "steel.bar_with_no_moments",
    "The force table has no moments for this bar. Those of 10.1.1, from its own weight and from rigid or eccentric "
    "nodes, are estimated as far as a model shows them, and are checked separately if they exceed 5 MPa.",
    "В таблице усилий нет моментов для этого стержня. Моменты по 10.1.1 от собственного веса, жёсткости и "
    "расцентровки узлов оценены, насколько это видно из модели, и при напряжении выше 5 МПа проверены отдельно.",
)
LATTICE_ROLES = (Role.CHORD, Role.END_POST, Role.DIAGONAL, Role.VERTICAL, Role.BRACING)


def _has_psi(bar: MemberState, about_y: bool) -> bool:
    return has_psi(bar.section, about_y) and not bar.elastic


def axial_stress(bar: MemberState) -> Term:
    return step("σ_N", abs(bar.rows.N) / bar.net.area, "MPa")


def bending_stress(bar: MemberState, index: int) -> Term:
    symbol = f"σ_M{bar.axes.planes[index].axis}"
    return step(symbol, abs(bar.moments[index]) / (bar.plastic_factor[index] * bar.net.moduli[index]), "MPa")


@in_ultimate_states(AXIAL)
def axial_strength(bar: MemberState) -> Iterator[Outcome]:
    """A member that is never bent gets this check even with no axial force, so that it has one of strength."""
    never_bent = bar.rows.over_member(np.maximum, (bar.bent[0] | bar.bent[1]).yes.astype(float)) == 0
    stress = axial_stress(bar)
    if bar.group.inputs.role in LATTICE_ROLES:
        stress = stress.noting(NO_MOMENTS, never_bent)
    yield Check(AXIAL, bar.rows, stress, bar.R, applies=bar.axial | never_bent)
    if bar.state is LimitState.STRENGTH:
        yield from _secondary(bar)


def _secondary(bar: MemberState) -> Iterator[Outcome]:
    """An estimated stress can stop a pass, but cannot fail the bar."""
    group, rows, key = bar.group, bar.rows, "secondary_stress_MPa"
    if key in group.member_values:
        bending = given(
            "σ_2,0", rows.spread(group.member_values[key]), "MPa", Source.MODEL, notes=group.origin(key).notes
        )
    elif group.inputs.secondary_stress_MPa:
        bending = group.input(key, "σ_2,0", "MPa")
    else:
        return
    direct = axial_stress(bar)
    total = direct + step("σ_2", bending if rows.factor is None else rows.factor * bending, "MPa")
    holds = rows.over_member(np.maximum, direct.value / bar.R.value) <= 1
    best = Bound(0, 1, NEED_MOMENTS) if key in group.member_values else None
    yield Check(SECONDARY, rows, total, bar.R, applies=holds, best=best)


@in_ultimate_states(BENDING)
def bending_strength(bar: MemberState) -> Iterator[Outcome]:
    """Each plane alone is checked in biaxial bending too: (9.7) and (9.20) do not measure it."""
    both = bar.bent[0] & bar.bent[1]
    alone = bar.bent[0] & ~bar.axial, bar.bent[1] & (~bar.axial | both & _has_psi(bar, True))
    for index, applies in enumerate(alone):
        if possible(applies):
            yield Check(BENDING, bar.rows, bending_stress(bar, index), bar.R, applies=applies, part=bar.about(index))
    applies = both & ~bar.axial
    if not possible(applies):
        return
    symmetric = all(plane.symmetric for plane in bar.axes.planes)
    if bar.section.shape in (Shape.I, Shape.BOX) and symmetric and not bar.elastic:
        yield Check(BIAXIAL, bar.rows, _doubly_symmetric(bar), bar.R, applies=applies)
    else:
        yield Check(BIAXIAL_AT_POINT, bar.rows, _at_worst_point(bar, (0, 1), axial=False), bar.R, applies=applies)


def _doubly_symmetric(bar: MemberState) -> Term:
    sigma_y, sigma_z = bending_stress(bar, 0), bending_stress(bar, 1)
    if bar.section.shape is Shape.I:
        return sigma_y * step("Ψ_y", sigma_y / bar.R, formula="9.9") + sigma_z
    omega_y, omega_z = step("ω_y", sigma_y / bar.R, formula="9.13"), step("ω_z", sigma_z / bar.R, formula="9.14")
    psi_y = step("Ψ_y", (omega_y + 0.7) ** 2 / (3.38 * omega_y), formula="9.11")
    psi_z = step("Ψ_z", (omega_z + 0.7) ** 2 / (3.38 * omega_z), formula="9.12")
    return sigma_y * psi_y + sigma_z * psi_z


def _at_worst_point(bar: MemberState, planes: tuple[int, ...], *, axial: bool, elastic: bool = False) -> Term:
    """The greatest size of N/An − Σ M·coordinate/(æ·In) over the corners of the section."""
    slopes = [
        bar.moments[i] / (bar.net.inertia[i] if elastic else bar.plastic_factor[i] * bar.net.inertia[i]) for i in (0, 1)
    ]
    direct = bar.rows.N / bar.net.area

    def toward(sign: int) -> Term:
        first, second = (sign * slopes[i].value * (i in planes) for i in (0, 1))
        point = bar.axes.farthest((first, second))
        terms = [slopes[i] * point[i] for i in planes]
        bending = sum(terms[1:], terms[0])
        return abs(direct - bending if axial else bending)

    compressed, stretched = toward(1), toward(-1)
    return step("σ", where(compressed.value > stretched.value, compressed, stretched), "MPa")


@in_ultimate_states()
def combined_strength(bar: MemberState) -> Iterator[Outcome]:
    if not possible(bar.axial):
        return
    for index in (0, 1):
        yield from _one_plane(bar, index, bar.axial & bar.bent[index] & ~bar.bent[1 - index])
        buckled = bar.second_order(index) & bar.compressed
        if possible(buckled):
            euler = bar.euler(index)
            applies = buckled & (euler <= -bar.rows.N)
            yield Check(EULER, bar.rows, abs(bar.rows.N), euler, applies=applies, part=bar.about(index))
    yield from _two_planes(bar, bar.axial & bar.bent[0] & bar.bent[1])
    if bar.group.inputs.role is Role.STRINGER and bar.state is LimitState.STRENGTH:
        planes = (0, 1) if possible(bar.bent[1]) else (0,)
        stress = _at_worst_point(bar, planes, axial=True, elastic=True)
        yield Check(STRINGER, bar.rows, stress, bar.R, applies=bar.axial, notes=(WITH_THE_CHORDS,))


def _with_psi(bar: MemberState, index: int, omega: Term) -> Term:
    sigma = axial_stress(bar)
    direct = axial_term(bar.section, about_y=index == 0, stress=sigma, omega=omega, N=bar.rows.N, M=bar.moments[index])
    total = direct + bending_stress(bar, index)
    return where(total.value < 0, 0, total)  # Ψ of Table 15 may more than cancel a small moment


def _one_plane(bar: MemberState, index: int, applies: Condition) -> Iterator[Outcome]:
    if not possible(applies):
        return
    if _has_psi(bar, index == 0):
        rule, demand = COMBINED, _with_psi(bar, index, step("ω", axial_stress(bar) / bar.R))
    else:
        rule, demand = COMBINED_AT_POINT, _at_worst_point(bar, (index,), axial=True)
    yield Check(rule, bar.rows, demand, bar.R, applies=applies, part=bar.about(index))


def _two_planes(bar: MemberState, applies: Condition) -> Iterator[Outcome]:
    """Where δ ≤ 0 the moment about z alone uses up the section."""
    if not possible(applies):
        return
    if not _has_psi(bar, True):
        demand = _at_worst_point(bar, (0, 1), axial=True)
        yield Check(COMBINED_BIAXIAL_AT_POINT, bar.rows, demand, bar.R, applies=applies)
        return
    delta = step("δ", 1 - bending_stress(bar, 1) / bar.R, formula="9.21")
    omega = step("ω", axial_stress(bar) / (delta * bar.R))
    demand = where(delta > 0, _with_psi(bar, 0, omega) / delta, np.inf)
    yield Check(COMBINED_BIAXIAL, bar.rows, demand, bar.R, applies=applies)
