"""Joints and ends of round tubes (manual section 18)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core import (
    PI,
    Bound,
    Check,
    Group,
    Outcome,
    Rows,
    Status,
    Term,
    Verdict,
    atan,
    given,
    limit,
    maximum,
    minimum,
    sin,
    sqrt,
    step,
    where,
)
from .. import SNIP
from ..member_state import clip
from ..sources import manual
from .common import Keys, loads
from .hollow import BRACE, CHORD, chord_stress, on_chord
from .truss_inputs import TubeEnd, TubeJoint

MARKED = 0.12  # of Ry: less is what the rigidity of the joints gives, and a flat sheds it

FACE = manual("tube_chord", "18.9", "135", "Local bending of a tube chord", "Местный изгиб стенки трубчатого пояса")
HEEL = manual("tube_brace", "18.10", "139", "Tube brace at its heel", "Трубчатый элемент решётки у пятки")
WELD = manual("tube_weld", "18.8", "129", "Weld of a tube brace", "Шов прикрепления трубы")
THICKNESS = manual(
    "tube_thickness", "18.14", "", "Least wall of a tube", "Наименьшая толщина стенки трубы", detailing=True
)
THIN = manual(
    "tube_brace_wall", "18.15", "", "Diameter over wall of a brace", "Тонкостенность элемента решётки", detailing=True
)
THICKER = manual(
    "tube_walls",
    "18.15",
    "",
    "Brace's wall against the chord's",
    "Стенка решётки не толще стенки пояса",
    detailing=True,
)
FLATTENED = manual("flattened_end", "18.6", "126", "Flattened end of a tube", "Сплющенный конец трубы")
SMOOTH = manual("smooth_end", "18.6", "127", "Smoothly flattened end of a tube", "Плавно сплющенный конец трубы")
BUTT = manual("tube_butt_weld", "18.7", "128", "Butt weld of a tube", "Стыковой шов трубы")

RANGE = limit(
    "snip.tube_joint_range",
    "The method holds for a chord with D/t up to 60 and a brace of 0.2 to 1 chord diameters.",
    "Метод справедлив при D/t пояса до 60 и диаметре элемента решётки от 0,2 до 1 диаметра пояса.",
)
LOST_K = limit(
    "snip.lost_k_row",
    "The help that the other brace of a K joint gives is in a row of Table 58 that is not at hand: check the chord by "
    "other means.",
    "Разгружающее влияние смежного раскоса К-образного узла дано в утраченной строке таблицы 58: проверьте пояс иначе.",
)
BENT_FLAT = limit(
    "snip.flattened_bent",
    "A flattened end is nearly a hinge, and this one takes a marked moment: release it in the analysis, or check it "
    "by other means.",
    "Сплющенный конец близок к шарниру, а в нём заметен момент: введите шарнир в схему или проверьте его иначе.",
)
MOMENTS = SNIP.erratum(
    "tube_moments",
    "The brace's load on the chord is γd·N·sin α + 1.7·M/lz + 2.5·M′/d; a chord with D/t below 20 counts as t = D/20.",
    "Нагрузка на пояс принята равной γd·N·sin α + 1,7·M/lz + 2,5·M′/d; при D/t менее 20 в расчёт введено t = D/20.",
    place="Manual (135)",
    printed="a damaged μ; D/t from 20",
    reason="It is the heavier of the possible readings, and a thicker wall is no weaker.",
)
WELD_LENGTH = SNIP.erratum(
    "tube_weld_length",
    "Each half of the weld around a brace is taken as half its circumference, and as the weaker kind of weld.",
    "Каждая половина шва принята равной половине окружности трубы, а весь шов отнесён к более слабому виду.",
    place="Manual 18.8, Figures 34 and 35",
    printed="graphs that are lost",
    reason="The line of intersection is never shorter than the circumference.",
)


def chord_characteristic(*, D: Term, t: Term, Ry: Term) -> Term:
    gamma_c = step("γ_c", where(Ry >= 375, 0.9, 1))
    return step("S", 13 * (1 + 0.02 * D / t) * t**2 * Ry * gamma_c, "N", formula="137")


def _wrap_angle(*, d: Term, t_d: Term, D: Term) -> Term:
    beta = step("β_w", (d - t_d) / D)
    return step("ψ", where(d / D <= 0.7, 1.05 * d / D, atan(beta / sqrt(1 - beta**2))), "rad")


def _wall_force(rows: Rows, d: Term) -> Term:
    """The axial force that stresses a thin tube's worst fibre as all its forces do."""
    normal, shear = abs(rows.N) + 4 * sqrt(rows.My**2 + rows.Mz**2 + rows.T**2) / d, sqrt(rows.Vy**2 + rows.Vz**2)
    return step("N_ef", where(shear > 0, sqrt(normal**2 + 3 * (2 * shear) ** 2), normal), "N")


def _padded(rows: Rows, t: Term, pad: Term) -> Term:
    """18.11: a pulled pad works alone, a pressed one with the wall."""
    return step("t_ef", where(rows.N > 0, minimum(pad, 1.5 * t), maximum(t, pad) + 0.25 * minimum(t, pad)), "mm")


def tube_joint(group: Group[Any]) -> Iterator[Outcome]:
    joint: TubeJoint = group.inputs.tube_joint
    key = Keys(group, "tube_joint")
    D, t, d, t_d = key("chord.d_mm", "D"), key("chord.t_mm", "t"), key("brace.d_mm", "d"), key("brace.t_mm", "t_d")
    Ry = key.steel("Ry", joint.chord.t_mm, joint.chord.Ry_MPa)
    Ryd = key.steel("Ry", joint.brace.t_mm, joint.brace.Ry_MPa, "R_yd")
    sine, area = step("sin α", sin(key("angle_deg", "α"))), step("A_d", PI * (d - t_d) * t_d, "mm²")
    wall = minimum(t, D / 20).only((D / t <= 60) & (d >= 0.2 * D) & (d <= D), RANGE)
    face_Ry = key.steel("Ry", joint.pad.t_mm, joint.pad.Ry_MPa, "R_ya") if joint.pad else Ry
    squash = maximum(chord_stress(key, step("A", PI * (D - t) * t, "mm²"), Ry), 0)
    gamma_D, gamma_r = step("γ_D", 1 - 0.5 * squash**2, formula="138"), given("γ_r", 1.25 if joint.diaphragm else 1.0)
    psi, chi = _wrap_angle(d=d, t_d=t_d, D=D), given("χ", 0.015)
    if joint.type == "K":
        xi = step("ξ", 1 - 0.4 * (1 - minimum(key("gap_mm", "c") / D, 1)) ** 4, table="58")
        chi = step("χ", where(xi < 0.85, 0.008, 0.015))
    yield Check(THICKNESS, group.each, 3, t, part=CHORD)
    yield Check(THICKNESS, group.each, 2.5, t_d, part=BRACE)
    yield Check(THICKER, group.each, t_d, t)
    for load in loads(group, joint):
        rows, notes, N = load.rows, load.notes, on_chord(key, load.rows)
        gamma_d = step("γ_d", where(rows.N > 0, 0.8, 1))
        push = gamma_d * N * sine + 1.7 * abs(rows.My) * sine / d + 2.5 * (abs(rows.Mz) + abs(rows.T)) / d
        demand = step("P", push / psi, "N", notes=[MOMENTS.note])
        t_ef = _padded(rows, wall, key("pad.t_mm", "t_a")) if joint.pad else wall
        S = chord_characteristic(D=D, t=t_ef, Ry=face_Ry)
        best = Bound(N * sine / psi, 2 * S, LOST_K) if joint.type == "K" else None
        yield Check(FACE, rows, demand, gamma_D * gamma_r * S * key.gamma_c, notes=notes, best=best)
        yield Check(HEEL, rows, N * (1 + chi * D / t) / area, gamma_d * Ryd * key.gamma_c, notes=notes)
        greatest = where(rows.N < 0, where(Ryd <= 285, 90, where(Ryd <= 380, 80, 70)), 90)
        yield Check(THIN, rows, d / t_d, step("δ_d", greatest, table="59"))
        butt = t_d * where(rows.N > 0, 0.85, 1) * Ryd * given("γ_wc", 0.85)
        line = butt
        if not joint.full_penetration:
            line = minimum(key("weld_leg_mm", "k_f") * step("R_wd", 0.7 * key("Rwf_MPa", "R_wf"), "MPa"), butt)
        capacity = step("N_w", 0.85 * PI * d * line * key.gamma_c, "N", notes=[WELD_LENGTH.note])
        yield Check(WELD, rows, _wall_force(rows, d), capacity, notes=notes)


def tube_end(group: Group[Any]) -> Iterator[Outcome]:
    end: TubeEnd = group.inputs.tube_end
    key = Keys(group, "tube_end")
    D, t = key("tube.d_mm", "D"), key("tube.t_mm", "t")
    capacity = key.steel("Ry", end.tube.t_mm, end.tube.Ry_MPa) * key.gamma_c
    for load in loads(group, end):
        rows = load.rows
        if end.form == "flattened":
            rule, factor = FLATTENED, where(rows.N < 0, step("γ_ct", clip(1 - 0.015 * D / t, 0.3, 0.7)), 1)
        elif end.form == "flattened_smoothly":
            rule, factor = SMOOTH, where(rows.N < 0, step("γ_ct", clip(1.3 - 0.015 * D / t, 0.4, 1)), 1)
        else:
            pulled = rows.N + 4 * sqrt(rows.My**2 + rows.Mz**2) / D > 0
            weld = given("γ_wc", 0.75 if end.form == "butt_weld" else 1.0)
            rule, factor = BUTT, weld * where(pulled & (not end.inspected), 0.85, 1)
        stress = step("σ", _wall_force(rows, D - t) / (PI * (D - t) * t), "MPa")
        yield Check(rule, rows, stress, factor * capacity, notes=load.notes)
        if rule is not BUTT and not rows.absent:
            bending = 4 * (abs(rows.My) + abs(rows.Mz) + abs(rows.T)) / (PI * (D - t) ** 2 * t)
            yield Verdict(rule, Status.NOT_CHECKED, BENT_FLAT, rows=rows, applies=bending > MARKED * capacity)
