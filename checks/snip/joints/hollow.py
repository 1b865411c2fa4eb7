"""Joints and webs of rectangular hollow sections (manual 15.7 to 15.14)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...core import (
    Bound,
    Check,
    Condition,
    Group,
    Outcome,
    Rows,
    Status,
    Term,
    Text,
    Verdict,
    given,
    limit,
    maximum,
    minimum,
    sin,
    sqrt,
    step,
    tan,
    where,
)
from .. import SNIP
from ..design_forces import gamma_n
from ..member_state import Basis
from ..sources import manual
from ..strength import point_force
from .common import Keys, loads
from .truss_inputs import Hollow, HollowJoint

CHORD, BRACE = Text("chord", "пояс"), Text("brace", "элемент решётки")
FACE_K = manual("chord_face_k", "15.10", "92", "Chord face of a K joint", "Продавливание пояса в К-образном узле")
FACE = manual("chord_face", "15.11", "94", "Chord face", "Продавливание пояса")
SIDE = manual("chord_side", "15.12", "95", "Side wall of the chord", "Боковая стенка пояса")
BRACE_K = manual("brace_at_k_joint", "15.13", "96", "Brace at a K joint", "Элемент решётки у К-образного узла")
BRACE_T = manual("brace_at_joint", "15.13", "97", "Brace at a joint", "Элемент решётки у узла")
WELD = manual("brace_weld", "15.14", "", "Weld of the brace", "Сварной шов элемента решётки")
WALLS = manual(
    "hollow_walls",
    "15.21",
    "",
    "Depth over wall thickness",
    "Отношение высоты профиля к толщине стенки",
    detailing=True,
)
WIDTH = manual(
    "brace_width", "15.22", "", "Greatest width of the brace", "Наибольшая ширина элемента решётки", detailing=True
)
NARROW = manual(
    "brace_least_width", "15.23", "", "Least width of the brace", "Наименьшая ширина элемента решётки", detailing=True
)
SIDEWAYS = manual("joint_out_of_plane", "15.9", "", "Moments out of a joint's plane", "Моменты из плоскости узла")

LOST_K = limit(
    "snip.lost_graph_k",
    "The factor k of a wall with depth/t above 40 or Ry above 400 MPa is on a graph that is not at hand.",
    "Коэффициент k для стенки с отношением высоты к толщине более 40 или Ry выше 400 МПа дан на утраченном графике.",
)
LOST_WELD = limit(
    "snip.lost_brace_weld",
    "Formulas for the fillet weld of a brace are not at hand: check it by other means, or set full_penetration = true.",
    "Формулы для углового шва элемента решётки утрачены: проверьте его иначе или задайте full_penetration = true.",
)
ACROSS = limit(
    "snip.joint_out_of_plane",
    "Mz, Vy or T is marked here, and the method covers forces in the joint's plane only: check it by other means.",
    "Здесь заметны Mz, Vy или T, а метод учитывает только усилия в плоскости узла: проверьте узел другим способом.",
)
GAP_RATIO = SNIP.erratum(
    "gap_ratio",
    "The denominator of (92) is read as 0.4 + 1.8·c/b.",
    "Знаменатель формулы (92) прочитан как 0,4 + 1,8·c/b.",
    place="Manual (92)",
    printed="c/d, damaged",
    reason="The formula's range is stated in c/b.",
)
OTHER_ANGLE = SNIP.erratum(
    "k_joint_angle",
    "At angles outside 40° to 50°, the brace of a K joint must satisfy both (96) and (97).",
    "При углах вне диапазона 40–50° элемент решётки К-образного узла проверен по формулам (96) и (97).",
    place="Manual 15.13",
    printed="(96) for 40° to 50° only",
    reason="(97) is for the joint with no support from the other brace.",
)
WEB_MOMENT = SNIP.erratum(
    "web_moment",
    "The brace's moment crushes the chord's wall too: N is replaced by m + √(m² + N²), where m = 2·M/db.",
    "Момент элемента решётки также сминает стенку пояса: вместо N принято m + √(m² + N²), где m = 2·M/db.",
    place="Manual (95), (113), (114)",
    printed="N alone",
    reason="It is the plastic interaction of the strip under the brace. Without it any moment passes. A pulled "
    "brace takes no more than the elastic 3m − N.",
)


@dataclass(frozen=True, eq=False)
class Profile:
    """The terms of a hollow section. Its corners are taken as rounded to an outer radius of 2.5·t."""

    width: Term
    depth: Term
    t: Term
    Ry: Term
    A: Term

    @staticmethod
    def of(key: Keys, name: str, sizes: Hollow) -> Profile:
        symbols = ("D", "D_b", "t", "R_y", "A") if name == "chord" else ("d", "d_b", "t_d", "R_yd", "A_d")
        width, depth, t = (key(f"{name}.{k}_mm", s) for k, s in zip(("width", "depth", "t"), symbols[:3], strict=True))
        area = step(symbols[4], 2 * t * (width + depth - 2 * t) - 3.43 * t**2, "mm²")
        return Profile(width, depth, t, key.steel("Ry", sizes.t_mm, sizes.Ry_MPa, symbols[3]), area)

    def k(self, size: Term) -> Term:
        return given("k", 1.0).only((size / self.t <= 40) & (self.Ry <= 400), LOST_K)


def chord_stress(key: Keys, area: Term, Ry: Term) -> Term:
    """The chord's compression as a share of its squash load; negative in tension."""
    return step("F/(A·R_y)", -key("chord_N_kN", "F") * gamma_n(key.group) / (area * Ry))


def sign_factor(rows: Rows) -> Term:
    return step("γ_d", where(rows.N > 0, 1.2, 1))


def on_chord(key: Keys, rows: Rows) -> Term:
    """The axial force that loads the chord's face as the brace's axial force and shear do."""
    shear = abs(rows.Vz) / tan(key("angle_deg", "α"))
    return step("N_f", where(shear > 1, abs(rows.N) + shear, abs(rows.N)), "N")


def on_web(rows: Rows, force: Term, depth: Term) -> tuple[Term, Condition]:
    """The push that crushes a wall under the brace as `force` and the moment do, and the rows that have one."""
    push, half = force - 2 * maximum(rows.N, 0), 2 * abs(rows.My) / depth
    plastic, elastic = half + sqrt(half**2 + maximum(push, 0) ** 2), 3 * half + push
    bent = minimum(plastic, elastic).noting(WEB_MOMENT.note)
    value = step("N_w", maximum(where(half > 0, bent, push), 0), "N")
    return value, value > 0


def in_plane_only(rows: Rows, brace: Profile) -> Iterator[Outcome]:
    if not rows.absent:
        force = (abs(rows.Mz) + abs(rows.T)) / brace.width + abs(rows.Vy)
        yield Verdict(SIDEWAYS, Status.NOT_CHECKED, ACROSS, rows=rows, applies=force > 0.03 * brace.A * brace.Ry)


def butt_weld(rows: Rows, brace: Profile, gamma_c: Term) -> Check:
    """One that nobody inspects (3.9), which has 0.85·Ry in tension."""
    bending = 3 * abs(rows.My) / brace.depth
    normal, shear = step("σ", (abs(rows.N) + bending) / brace.A, "MPa"), abs(rows.Vz) / (brace.t * brace.depth)
    stress = where(shear > 0, sqrt(normal**2 + 3 * step("τ", 0.75 * shear, "MPa") ** 2), normal)
    return Check(WELD, rows, stress, where(rows.N + bending > 0, 0.85, 1) * brace.Ry * gamma_c)


def hollow_joint(group: Group[Any]) -> Iterator[Outcome]:
    joint: HollowJoint = group.inputs.hollow_joint
    key = Keys(group, "hollow_joint")
    chord, brace = Profile.of(key, "chord", joint.chord), Profile.of(key, "brace", joint.brace)
    D, t, d, d_b = chord.width, chord.t, brace.width, brace.depth
    sine = step("sin α", sin(key("angle_deg", "α")))
    b, f = step("b", d_b / sine, "mm"), step("f", (D - d) / 2, "mm")
    gamma_D = step("γ_D", minimum(1.5 - chord_stress(key, chord.A, chord.Ry), 1), formula="93")
    c = step("c", key("gap_mm", "g") / 2, "mm") if joint.type in ("K", "support") else None
    close = c is not None and bool((c / b <= 0.25) & (d / D <= 0.9))
    yield Check(WALLS, group.each, chord.depth / t, 45, part=CHORD)
    yield Check(WALLS, group.each, maximum(d, d_b) / brace.t, 60, part=BRACE)
    yield Check(WIDTH, group.each, d, D - 2 * (t + brace.t))
    yield Check(NARROW, group.each, 0.6 * D, d)
    for load in loads(group, joint):
        rows, notes = load.rows, load.notes
        N, M, factor = on_chord(key, rows), abs(rows.My), key.gamma_c * sign_factor(rows)
        face = factor * gamma_D * chord.Ry * t**2 / (f * sine)
        strength = factor * brace.Ry * brace.A
        k = brace.k(maximum(d, d_b))
        k = where(rows.N > 0, given("k", 1.0), k)
        if close and c is not None:
            capacity = face * (b + c + sqrt(2 * D * f)) / (0.4 + 1.8 * c / b).noting(GAP_RATIO.note)
            yield Check(FACE_K, rows, N + 1.5 * M / d_b, capacity, notes=notes)
            capacity = strength * 2 / 3 * (1 + 1 / (1 + d / d_b)) / (1 + 0.013 * D / t)
            force = N + 0.5 * M / d_b
            yield Check(BRACE_K, rows, force, k * capacity, notes=notes, best=Bound(force, capacity, LOST_K))
        elif f > 0:
            yield Check(FACE, rows, N + 1.7 * M / d_b, face * (b + 2 * sqrt(2 * D * f)), notes=notes)
        if not close or not 40 <= joint.angle_deg <= 50:
            uneven = (1 + 0.01 * maximum(3 + 5 * d / D - 0.1 * d_b / brace.t, 0) * D / t) * sine
            capacity, force = strength * 2 / (1 + d / d_b) / uneven, N + 0.5 * M / d_b
            remarks = (*notes, OTHER_ANGLE.note) if close else notes
            yield Check(BRACE_T, rows, force, k * capacity, notes=remarks, best=Bound(force, capacity, LOST_K))
        if d / D > 0.85:
            gamma_t = step("γ_t", where(chord.depth / t >= 25, 0.8, 1))
            capacity = 2 * key.gamma_c * gamma_t * chord.Ry * t * d_b / sine**2
            push, pushed = on_web(rows, N, d_b)
            best = Bound(push, capacity, LOST_K)
            yield Check(SIDE, rows, push, chord.k(chord.depth) * capacity, applies=pushed, notes=notes, best=best)
        if joint.full_penetration:
            yield butt_weld(rows, brace, key.gamma_c)
        else:
            yield Verdict(WELD, Status.NOT_CHECKED, LOST_WELD)
        yield from in_plane_only(rows, brace)


def crippling(basis: Basis) -> Iterator[Outcome]:
    """(86) and (87): the webs of a hollow section under a point load that reaches them through a pad."""
    load, section = basis.group.inputs.point_load, basis.section
    if load is None or not (section.closed and section.plates):
        return
    t = given("t", section.tw, "mm")
    z = minimum(basis.group.input("point_load.length_mm", "z", "mm"), given("h′", section.hw, "mm"))
    formula, factor = ("86", 7.4 + 0.93 * sqrt(z / t)) if load.at_end else ("87", 11.1 + 2.4 * sqrt(z / t))
    rule = manual("web_crippling", "15.7", formula, "Crippling of a hollow section", "Смятие стенки замкнутого профиля")
    yield Check(rule, basis.group.each, point_force(basis) / 2, t**2 * basis.Ry * basis.gamma_c.buckling * factor)
