"""Joints of braces on wide-flange chords (manual 16.6 to 16.24)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core import Check, Group, Outcome, Status, Verdict, given, limit, maximum, minimum, sin, sqrt, step
from .. import SNIP
from ..sources import manual
from .common import Keys, loads, too_cold
from .hollow import WIDTH, Profile, butt_weld, chord_stress, in_plane_only, on_chord, on_web, sign_factor
from .truss_inputs import IChordJoint

FLANGE_K = manual("chord_flange_k", "16.7", "109", "Chord flange of a K joint", "Отгиб полки пояса в К-образном узле")
FLANGE = manual("chord_flange", "16.8", "110", "Bending of the chord's flange", "Отгиб полки пояса")
CHORD_WEB = manual("chord_web", "16.10", "113", "Web of the chord", "Стенка пояса")
CHORD_SHEAR = manual("chord_shear", "16.12", "115", "Shear of the chord in the gap", "Срез пояса в узле")
BRACE_I = manual("brace_at_i_chord", "16.13", "116", "Brace at an I chord", "Элемент решётки у двутаврового пояса")
FLANGE_I = manual("chord_flange_i", "16.9", "112", "Chord flange under an I brace", "Отгиб полки пояса под двутавром")
WEB_I = manual("chord_web_i", "16.11", "114", "Web of the chord under an I brace", "Стенка пояса под двутавром")
FILLET = manual("brace_fillet", "16.14", "", "Weld as strong as the brace's wall", "Шов, равнопрочный стенке элемента")
STIFFENED = manual(
    "chord_web_stiffened", "16.15", "117", "Chord web of a stiffened joint", "Стенка пояса в усиленном узле"
)
PLATES = manual("inclined_plates", "16.16", "", "Inclined plates of a joint", "Наклонные планки узла")
GAP = manual("toe_gap", "16.24", "", "Gap between the braces' toes", "Зазор между носками элементов", detailing=True)

STRONG_STEEL = limit(
    "snip.i_chord_steel",
    "The method is for chords that yield at up to 380 MPa, at −40 °C or above: check the joint by other means.",
    "Метод дан для поясов с пределом текучести до 380 МПа при температуре от −40 °C: проверьте узел другим способом.",
)
LOST_FLANGE = limit(
    "snip.lost_i_brace",
    "The formula for the flange under an I brace is not at hand: check it by other means, or stiffen the joint.",
    "Формула отгиба полки пояса под двутавровым элементом утрачена: проверьте полку иначе или усильте узел.",
)
LESSER_SIZE = SNIP.erratum(
    "stiffened_web_size",
    "(117) is taken with the lesser of the brace's width and depth.",
    "В формулу (117) введён меньший из размеров сечения элемента решётки.",
    place="Manual (117)",
    printed="d, with its subscripts scrambled",
    reason="Either size may be meant.",
)


def _brace(key: Keys, joint: IChordJoint) -> Profile:
    if joint.brace:
        return Profile.of(key, "brace", joint.brace)
    sizes: Any = joint.i_brace
    width, depth, t, area = (
        key(f"i_brace.{name}", symbol)
        for name, symbol in (("width_mm", "d"), ("depth_mm", "d_b"), ("t_mm", "t_fd"), ("area_mm2", "A_d"))
    )
    return Profile(width, depth, t, key.steel("Ry", sizes.t_mm, sizes.Ry_MPa, "R_yd"), area)


def i_chord_joint(group: Group[Any]) -> Iterator[Outcome]:
    joint: IChordJoint = group.inputs.i_chord_joint
    key = Keys(group, "i_chord_joint")
    brace, gamma_c = _brace(key, joint), key.gamma_c
    D, t, t_w, A = (
        key(f"chord.{k}", s) for k, s in (("width_mm", "D"), ("t_mm", "t"), ("tw_mm", "t_w"), ("area_mm2", "A"))
    )
    d, d_b, Ry = brace.width, brace.depth, key.steel("Ry", joint.chord.t_mm, joint.chord.Ry_MPa)
    Ry = Ry.only((Ry <= 375) & (not too_cold(group)), STRONG_STEEL)
    sine, stress = step("sin α", sin(key("angle_deg", "α"))), chord_stress(key, A, Ry)
    gamma_D, wall = step("γ_D", minimum(1.5 - stress, 1)), brace.Ry * brace.t * d
    xi = given("ξ", 0.05 if joint.i_brace else {"K": 0.14, "support": 0.06, "T": 0.10}[joint.type])
    yield Check(WIDTH, group.each, d, D)
    if joint.type != "T":
        yield Check(GAP, group.each, given("g_min", 20 if joint.type == "K" else 5, "mm"), key("gap_mm", "g"))
    if not joint.full_penetration:
        line = (2 if joint.i_brace else 1) * given("β_f", 0.7) * key("weld_leg_mm", "k_f") * key("Rwf_MPa", "R_wf")
        yield Check(FILLET, group.each, brace.t * brace.Ry, line)
    for load in loads(group, joint):
        rows, notes = load.rows, load.notes
        N, gamma_d = on_chord(key, rows), sign_factor(rows)
        force = N + abs(rows.My) / d_b
        alone = step("N_d", gamma_c * gamma_d * brace.Ry * brace.A / (1 + xi * d / t), "N", formula="116")
        if joint.plates_area_mm2:
            size = minimum(d, d_b).noting(LESSER_SIZE.note)
            yield Check(STIFFENED, rows, force, gamma_c * gamma_d * gamma_D * Ry * t_w * size / sine**2, notes=notes)
            rest = step("N_p", maximum(N - alone, 0), "N")
            yield Check(
                PLATES, rows, rest / key("plates_area_mm2", "A_p"), minimum(Ry, brace.Ry) * gamma_c, notes=notes
            )
        else:
            yield Check(BRACE_I, rows, N, alone, notes=notes)
            if joint.i_brace:
                yield Verdict(FLANGE_I, Status.NOT_CHECKED, LOST_FLANGE)
                web, capacity = WEB_I, 1.5 * gamma_c * gamma_D * Ry * d_b * t_w / sine**2
            else:
                if joint.type != "T" and (joint.gap_mm or 0) <= 30:
                    flange, capacity = FLANGE_K, gamma_D * Ry * t**2 * (4 / sine + 2 * sqrt(2) * D / d_b) + wall
                else:
                    flange, capacity = FLANGE, 0.9 * (gamma_D * Ry * t**2 * (2 * sqrt(2) * D + d) / (d_b * sine) + wall)
                yield Check(flange, rows, force, gamma_c * capacity, notes=notes)
                web, capacity = CHORD_WEB, 10 * gamma_c * gamma_D * Ry * t_w * (t + brace.t) / sine
            push, pushed = on_web(rows, N, d_b)
            yield Check(web, rows, push, capacity, applies=pushed, notes=notes)
        if joint.type != "T":
            chi = step("χ", 1 / sqrt(1 + 16 * (key("gap_mm", "g") / 2) ** 2 / (3 * t**2)))
            area = A - (2 - chi) * D * t + (t_w + 2 * key("chord.r_mm", "r")) * t
            capacity = gamma_c * step("γ′_D", minimum(1.3 - abs(stress), 1)) * 0.58 * Ry * area
            yield Check(CHORD_SHEAR, rows, N * sine, capacity, notes=notes)
        if joint.full_penetration:
            yield butt_weld(rows, brace, gamma_c)
        yield from in_plane_only(rows, brace)
