"""Tongues of rectangular hollow braces (manual 15.16 to 15.19)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core import Check, Group, Outcome, Rows, Status, Verdict, given, limit, maximum, minimum, step, where
from .. import SNIP
from ..member_state import clip
from ..sources import manual
from .common import Keys, loads
from .hollow import Profile
from .truss_inputs import BraceEnd

CAP = manual("cap_plate", "15.17", "100", "Cap plate of a brace", "Фланец хвостовика связи")
SLOT = manual("slotted_end", "15.17", "101", "Slotted end of a brace", "Связь с врезной фасонкой")
TONGUE = manual("tongue", "15.18", "102", "Tongue of a brace", "Фасонка связи")
RIBBED = manual("ribbed_tongue", "15.18", "104", "Ribbed tongue of a brace", "Фасонка связи с ребром")
END_WELD = SNIP.rule("brace_end_weld", "11.2*", "120", "Fillet welds of a brace's end", "Угловые швы хвостовика")
CAP_WELD = manual("cap_fusion", "15.19", "105", "Cap plate under its welds", "Фланец по границе сплавления")
END_ZONE = manual("brace_end_zone", "15.18", "103", "End zone of a compressed brace", "Приузловая зона сжатой связи")

AXIAL_ONLY = limit(
    "snip.brace_end_axial",
    "The formulas are for an axial force, and this end also takes a marked moment or shear: check it by other means.",
    "Формулы даны для продольной силы, а в этом узле заметны момент или поперечная сила: проверьте его иначе.",
)
END_RANGE = limit(
    "snip.brace_end_range",
    "The formulas hold for depth/width from 0.75 to 1.1, size/t up to 45, a slot of 0.8 depths or more, and a tongue "
    "thinner than a third of the depth.",
    "Формулы справедливы при отношении высоты к ширине от 0,75 до 1,1, размера к толщине до 45, врезке не менее "
    "0,8 высоты и фасонке тоньше трети высоты.",
)


def _end_welds(key: Keys, end: BraceEnd, brace: Profile, rows: Rows) -> Iterator[Outcome]:
    """Hand welds: four along a slot, or on a cap plate the shorter of those around the brace and along the tongue."""
    length, gamma = 4 * (key("slot_mm", "l_1") - 10), key.gamma_c
    if end.cap_t_mm:
        length = 2 * minimum(brace.width + brace.depth, key("tongue_width_mm", "D_f") - 10)
        gamma = given("γ_cf", 0.8) * gamma
    stress = step("τ", abs(rows.N) / (key("weld_leg_mm", "k_f") * step("l_w", maximum(length, 1), "mm")), "MPa")
    yield Check(END_WELD, rows, stress / given("β_f", 0.7), key("Rwf_MPa", "R_wf") * gamma)
    if end.cap_t_mm:
        Rth = step("R_th", 0.5 * key.steel("Ru", end.cap_t_mm, None), "MPa", formula="6")
        yield Check(CAP_WELD, rows, stress, Rth * gamma)


def brace_end(group: Group[Any]) -> Iterator[Outcome]:
    end: BraceEnd = group.inputs.brace_end
    key = Keys(group, "brace_end")
    brace, t, width = Profile.of(key, "brace", end.brace), key("tongue_t_mm", "t_fc"), key("tongue_width_mm", "D_f")
    d, d_b = brace.width, brace.depth
    in_range = (d_b / d >= 0.75) & (d_b / d <= 1.1) & (maximum(d, d_b) / brace.t <= 45)
    if end.cap_t_mm:
        hinges = key.steel("Ry", end.cap_t_mm, None, "R_yf") * key("cap_t_mm", "t_f") ** 2 * width / (d_b - 3 * t)
        wall = brace.t + 0.6 * key("overlay_t_mm", "t_h") if end.overlay_t_mm else brace.t
        rule, capacity = CAP, minimum(hinges + brace.Ry * wall * d_b, brace.A * brace.Ry)
        capacity = capacity.only(in_range & (d_b > 3 * t), END_RANGE)
    else:
        depth = key("slot_mm", "l_1") / d_b
        gamma_f = step("γ_f", minimum(0.51 * depth + 0.18, 1)).only(in_range & (depth >= 0.8), END_RANGE)
        rule, capacity = SLOT, brace.A * brace.Ry * gamma_f
    e, Ry = key("eccentricity_mm", "e", end.tongue_t_mm), key.steel("Ry", end.tongue_t_mm, None, "R_y,fc")
    Ry = minimum(Ry, brace.Ry)  # (102) and (104) name the brace's steel, and stress the tongue
    W = step("W", (d * d_b**3 - (d - 2 * brace.t) * (d_b - 2 * brace.t) ** 3) / (6.6 * d_b), "mm³")  # 10 % for corners
    gamma_f = step("γ_f", clip(0.54 + 0.15 * key("slenderness", "λ̄"), 0.6, 1))
    for load in loads(group, end):
        rows, notes, N = load.rows, load.notes, abs(load.rows.N)
        plain = rows.N >= 0 if end.rib else True
        yield Check(rule, rows, N, capacity * key.gamma_c, applies=plain, notes=notes)
        if not rows.absent:
            others = (abs(rows.My) + abs(rows.Mz) + abs(rows.T)) / minimum(d, d_b) + abs(rows.Vy) + abs(rows.Vz)
            yield Verdict(TONGUE, Status.NOT_CHECKED, AXIAL_ONLY, rows=rows, applies=others > 0.03 * brace.A * brace.Ry)
        stress = step("σ", N / (width * t) + where(rows.N < 0, 6 * N * e / (width * t**2), 0), "MPa")
        yield Check(TONGUE, rows, stress, Ry * key.gamma_c, applies=plain, notes=notes)
        if end.rib:
            stress = N / key("rib.area_mm2", "A_fc") + N * key("rib.eccentricity_mm", "e_1") / key("rib.W_mm3", "W_fc")
            stress = step("σ", stress, "MPa", formula="104").only(in_range, END_RANGE)
            yield Check(RIBBED, rows, stress, Ry * key.gamma_c, applies=rows.N < 0, notes=notes)
        yield from _end_welds(key, end, brace, rows)
        yield Check(END_ZONE, rows, N / brace.A + N * e / W, brace.Ry * gamma_f, applies=rows.N < 0, notes=notes)
