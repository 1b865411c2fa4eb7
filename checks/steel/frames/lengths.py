"""9.3.4.3 to 9.3.4.9: the effective lengths that follow from a declared scheme."""

from __future__ import annotations

import numpy as np

from ...core import (
    PI,
    Group,
    LimitState,
    MemberInputs,
    Role,
    Rows,
    Source,
    Table1D,
    Term,
    given,
    limit,
    maximum,
    minimum,
    missing,
    sqrt,
    step,
    where,
)
from ...core.group import Axis
from ...core.term import Mask
from ...mechanics.member_state import BEAM_ROLES, TRACE_MPA
from ...section.section import Shape
from .. import STEEL
from ..materials import E
from .axes import if_square, other_axis, own_axis
from .inputs import Arch, Crossing, UFrames, frame_keys

WEB_FACTOR = 0.8  # Table 19
CROSSED_BY_PIECES = 1.4
STIFF_TIE = 0.8
BRACING_ROLES = (Role.BRACING, Role.CROSS_BRACING, Role.SUPPORT_BRACING)

# By the bar that is interrupted and the state of the supporting one: the share of l1. Zero stands for l.
TABLE_20 = {
    "none": {"tension": 0.0, "idle": 0.7, "compression": 1.0},
    "support": {"tension": 0.7, "idle": 1.0, "compression": CROSSED_BY_PIECES},
    "this": {"tension": 0.7},
}
TABLE_21 = Table1D(
    "21",
    (0, 5, 10, 15, 30, 60, 100, 150, 200, 300, 500, 1000),
    (0.696, 0.524, 0.443, 0.396, 0.353, 0.321, 0.290, 0.268, 0.246, 0.225, 0.204, 0.174),
)
XI_1 = Table1D("23", (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0), (28.5, 45.4, 46.5, 43.9, 36.8, 30.5, 20.0, 14.1))
XI_2 = Table1D("23", (0.1, 0.2, 0.3, 0.4, 0.5), (22.5, 39.6, 47.3, 49.2, 44.0))

NOT_SUPPORTED = limit(
    "steel.interrupted_bar",
    "Table 20 has no length for an interrupted bar unless the bar that supports it is in tension.",
    "В таблице 20 нет длины для прерывающегося стержня, если поддерживающий его стержень не растянут.",
)
IN_PLANE = STEEL.erratum(
    "cross_lattice_in_plane",
    "In the plane of a cross lattice 0.8 of the length to the crossing is used, not the printed 0.5.",
    "В плоскости перекрёстной решётки принято 0,8 длины до пересечения вместо напечатанного 0,5.",
    place="9.3.4.5",
    printed="0.5·l, where l runs from the node to the crossing",
    reading="0.8·l",
    reason="0.5 needs both ends clamped; Table 19 gives 0.8 for the same joints. Unsafe as printed.",
)
STIFF_FRAMES = STEEL.erratum(
    "stiff_u_frames",
    "Table 21 gives less than 1.3 frame spacings, so 1.3 is used; a buckling analysis may give less.",
    "По таблице 21 длина меньше 1,3 шага рам, поэтому принято 1,3; расчёт на устойчивость может дать меньше.",
    place="Table 21, note 1",
    printed="below 1.3·d, analyse the bar on elastic supports",
    reading="1.3·d",
    reason="Frames stiffer than those that give 1.3·d cannot give a longer length.",
)


def effective_length(rows: Rows, axis: Axis) -> Term:
    """As stated; else by a declared scheme; else as inferred; else the member's length."""
    found = None if rows.group.states_length(axis) else by_scheme(rows, axis)
    return rows.lef(axis) if found is None else found


def by_scheme(rows: Rows, axis: Axis) -> Term | None:
    group, keys, symbol = rows.group, frame_keys(rows.group), f"l_ef,{axis}"
    found = []
    if keys.u_frames and axis in ("lt", own_axis(group, keys.u_frames.about)):
        found.append(_open_chord(group, keys.u_frames, symbol))
    if keys.arch and axis == own_axis(group, keys.arch.about):
        found.append(_arch(group, keys.arch, symbol))
    if keys.stepped_force and axis == own_axis(group, keys.stepped_force.about):
        share = maximum(0.75 + 0.25 * group.input("stepped_force.ratio", "N_2/N_1"), 0.5)
        found.append(step(symbol, _metres(group, "stepped_force.length_m", "l_1") * share, "mm", formula="9.51"))
    if keys.crossing and axis != "lt":
        found.append(_crossing(rows, keys.crossing, axis, symbol))
    if not found:
        return None
    return if_square(group, maximum(*found))


def ever_compressed(group: Group[MemberInputs]) -> Mask:
    """By member, in service."""
    found = np.zeros(group.size, dtype=bool)
    for state in (LimitState.STRENGTH, LimitState.FATIGUE):
        if group.has(state):
            forces = group.forces[state]
            found[forces.member[forces.values[:, 0] < -TRACE_MPA * group.section.A]] = True
    return found


def _metres(group: Group[MemberInputs], key: str, symbol: str) -> Term:
    return group.input(key, symbol, "mm", scale=1e3)


def _crossing(rows: Rows, crossing: Crossing, axis: Axis, symbol: str) -> Term:
    group = rows.group
    whole = _metres(group, "crossing.length_m", "l_1")
    part = _metres(group, "crossing.to_crossing_m", "l_c") if crossing.to_crossing_m else whole / 2
    bracing = group.inputs.role in BRACING_ROLES
    if bracing and group.section.shape is Shape.ANGLE:
        return step(symbol, maximum(0.6 * whole, part), "mm")
    if axis == other_axis(own_axis(group, crossing.about)):
        main = group.inputs.role in (Role.DIAGONAL, Role.VERTICAL)
        return step(symbol, (WEB_FACTOR * part).noting(IN_PLANE.note) if main else part, "mm")
    share = TABLE_20[crossing.interrupted].get(crossing.support)
    strut = missing("l_20", NOT_SUPPORTED, "mm") if share is None else maximum(share * whole, part)
    if not group.has(LimitState.STRENGTH):
        return step(symbol, maximum(strut, whole), "mm", table="20")
    compressed = ever_compressed(group)[rows.forces.member] | (rows.N.value < -TRACE_MPA * group.section.A)
    return step(symbol, where(compressed, strut, whole), "mm", table="20")


def _open_chord(group: Group[MemberInputs], frames: UFrames, symbol: str) -> Term:
    span, spacing = _metres(group, "u_frames.span_m", "l_0"), _metres(group, "u_frames.spacing_m", "d")
    if frames.flexibility_mm_per_kN:
        sway = group.input("u_frames.flexibility_mm_per_kN", "δ", "mm/N", scale=1e-3)
    else:
        h, width = _metres(group, "u_frames.height_m", "h_f"), _metres(group, "u_frames.width_m", "B_f")
        post, beam = group.input("u_frames.post_I_mm4", "I_c", "mm⁴"), group.input("u_frames.beam_I_mm4", "I_b", "mm⁴")
        sway = step("δ", h**3 / (3 * E * post) + h**2 * width / (2 * E * beam), "mm/N")
    xi = step("ξ", span**4 / (16 * spacing * sway * E * _chord_inertia(group, frames)), table="21")
    mu = where(xi > 1000, step("μ", 0.174 * (1000 / xi) ** 0.25, table="21"), TABLE_21("μ", xi))
    length = where(mu * span < 1.3 * spacing, (1.3 * spacing).noting(STIFF_FRAMES.note), mu * span)
    return step(symbol, length, "mm", formula="9.52")


def _chord_inertia(group: Group[MemberInputs], frames: UFrames) -> Term:
    """A stiffer chord has the longer length, so a girder's default is its stiffer flange."""
    if frames.chord_I_mm4:
        return group.input("u_frames.chord_I_mm4", "I_m", "mm⁴")
    s = group.section
    inertia = s.Iz if own_axis(group, frames.about) == "z" else s.Iy
    if group.inputs.role in BEAM_ROLES and s.shape is Shape.I and own_axis(group, frames.about) == "z":
        inertia = max(s.tf_top * s.b_top**3, s.tf_bottom * s.b_bottom**3) / 12
    return given("I_m", inertia, "mm⁴", Source.MODEL)


def _arch(group: Group[MemberInputs], arch: Arch, symbol: str) -> Term:
    span = _metres(group, "arch.span_m", "l_0")
    alpha = step("α_f", _metres(group, "arch.rise_m", "f") / span)
    first, second = XI_1("ξ_1", alpha), XI_2("ξ_2", alpha)
    if arch.kind == "fixed":
        xi = 2 * first + alpha * second
    elif arch.kind == "three_hinged":
        xi = minimum(first, second)
    elif arch.kind == "tied" and (arch.stiffness_ratio or 0) <= STIFF_TIE:
        xi = 2 * first
    elif arch.stiffness_ratio:
        xi = first + (0.95 + 0.7 * alpha**2) * group.input("arch.stiffness_ratio", "β_I") * second
    else:
        xi = first
    length = PI * span * sqrt(8 * alpha / step("ξ", xi, table="22"))
    least = [_metres(group, "arch.panel_m", "d")] if arch.panel_m else []
    return step(symbol, maximum(length, *least), "mm", formula="9.53")
