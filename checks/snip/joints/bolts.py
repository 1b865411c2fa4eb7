"""Plain, friction and friction-bearing bolts (manual 11.2 to 11.9, 13.2)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import (
    Bound,
    Check,
    Condition,
    Group,
    Outcome,
    ReportedValue,
    Rows,
    Source,
    Status,
    Table2D,
    Term,
    Text,
    Verdict,
    given,
    info,
    limit,
    maximum,
    minimum,
    need,
    step,
    where,
)
from ...mechanics.connections.bolts import shank_area, thread_area
from ...mechanics.connections.estimates import estimated
from ...mechanics.connections.pattern import Load, bolt_pattern, grid, worst_share
from ...mechanics.connections.position import END_ZONE
from .. import SNIP
from ..design_forces import gamma_n
from ..materials import E
from ..member_state import clip
from ..sources import manual, secondary
from .bolt_inputs import BoltClass, BoltGroup, FrictionBolts, PlainBolts, Surface
from .common import NOTABLE_REVERSAL, STATIC, Keys, cyclic, dynamic, loads

# Rbt and Rbs
BOLTS: dict[BoltClass, tuple[float, float]] = {
    "5.6": (210, 190),
    "5.8": (200, 200),
    "8.8": (400, 320),
    "10.9": (500, 400),
    "110": (550, 440),
}
# μ, then γh by torque and by angle, each for high and for normal slip resistance.
SURFACES: dict[Surface, tuple[float, tuple[float, float], tuple[float, float]]] = {
    "blasted": (0.58, (1.35, 1.12), (1.20, 1.02)),
    "metallised": (0.50, (1.35, 1.12), (1.20, 1.02)),
    "glued": (0.50, (1.35, 1.12), (1.20, 1.02)),
    "flame": (0.42, (1.35, 1.12), (1.20, 1.02)),
    "brushed": (0.35, (1.35, 1.17), (1.25, 1.06)),
    "untreated": (0.25, (1.70, 1.30), (1.50, 1.20)),
}
TABLE_62: dict[float, float] = {16: 157, 20: 245, 22: 303, 24: 352, 27: 459, 30: 560, 36: 826, 42: 1120, 48: 1472}
_PLIES = (5, 10, 15, 20, 25)
# Nbn in kN, by (low-alloy, dynamic).
TABLE_50 = {
    key: Table2D("50", _PLIES, _PLIES, np.reshape(cells.split(), (5, 5)).astype(float))
    for key, cells in {
        (False, True): "40 50 54 55 55  50 75 85 89 90  54 85 95 98 100  55 89 98 107 110  55 90 100 110 115",
        (False, False): "57 61 62 63 63  61 98 110 114 118  62 110 126 133 140  63 114 133 145 152  63 118 140 152 153",
        (True, True): "48 60 64 65 66  60 86 103 110 112  64 103 115 120 125  65 110 120 135 138  66 112 125 138 140",
        (True, False): "65 80 86 89 90  80 115 125 133 137  86 125 145 158 168  89 133 158 175 180  90 137 168 180 182",
    }.items()
}

SHEAR = SNIP.rule("bolt_shear", "11.7*", "127", "Bolt in shear", "Срез болта")
BEARING = SNIP.rule("bolt_bearing", "11.7*", "128", "Bearing at a bolt", "Смятие у болта")
TENSION = SNIP.rule("bolt_tension", "11.7*", "129", "Bolt in tension", "Растяжение болта")
SPACING = manual(
    "bolt_spacing", "11.3", "", "Least distances of bolts", "Наименьшие расстояния между болтами", detailing=True
)
TEAR_OUT = manual("tear_out", "11.9", "68", "Tear-out at the edge", "Вырыв крайней зоны")
SLIP = manual("slip", "11.4", "63", "Slip of a friction joint", "Сдвиг фрикционного соединения")
SLIP_BEARING = manual("slip_bearing", "11.6", "64", "Friction-bearing joint", "Фрикционно-срезное соединение")
REVERSAL = manual("slip_reversal", "13.2", "", "Reversed force held by friction", "Обратное усилие воспринято трением")
NET = manual("friction_net", "11.9", "67", "Net section at a friction joint", "Сечение нетто у фрикционного соединения")
HOLED = manual("bolt_holes", "11.9", "", "The member through its bolt holes", "Элемент по болтовым отверстиям")
NEED_HOLES = need(
    "snip.need_holes",
    "The member may be overloaded through the holes of these bolts: give its holes or net.",
    "Элемент может быть перегружен по отверстиям для этих болтов: задайте для него holes или net.",
)
USE = manual("bolt_use", "13.2", "", "Field of use of the joint", "Область применения соединения")
OUT_OF_PLANE = manual(
    "bolts_out_of_plane", "11.4", "", "Forces out of a joint's plane", "Усилия из плоскости соединения"
)

ACROSS = limit(
    "snip.bolts_out_of_plane",
    "Vy, T or Mz loads this bolt group out of its plane, which is not computed: check that by other means, or state "
    "the joint's own forces.",
    "Vy, T или Mz нагружают группу болтов из её плоскости, это не вычисляется: проверьте иначе или задайте усилия "
    "соединения.",
)
ONLY_M24 = limit(
    "snip.table_50_m24",
    "Tables 49 and 50 are for M24 bolts with a clearance of up to 3 mm: check this joint by friction alone.",
    "Таблицы 49 и 50 даны для болтов М24 при зазоре до 3 мм: проверьте соединение только по трению.",
)
STRONG_PLIES = limit(
    "snip.strong_plies",
    "Bearing is given for Run up to 590 MPa, and γb2 for a yield stress up to 380 MPa: keep stronger plies 2.5 hole "
    "diameters from the edge and 3 between bolts, or check the bearing by other means.",
    "Смятие дано при Run до 590 МПа, а γb2 — при пределе текучести до 380 МПа: в более прочной стали примите "
    "2,5 диаметра отверстия до края и 3 между болтами либо проверьте смятие иначе.",
)
BARRED = info(
    "snip.table_52",
    "Table 52 of the manual bars this kind of bolt or clearance under fatigue, under dynamic load, or in a group in "
    "steel above 380 MPa.",
    "Таблица 52 пособия не допускает такие болты или зазор при расчёте на выносливость, при динамической нагрузке "
    "или в многоболтовых соединениях стали выше 380 МПа.",
)
REVERSED = info(
    "snip.table_52_reversal",
    "Table 52 of the manual allows plain bolts under a reversing force only with a clearance of 1 mm, in a joint that "
    "is lightly_loaded.",
    "Таблица 52 пособия допускает болты без натяжения при знакопеременном усилии только при зазоре 1 мм "
    "в слабонагруженном соединении (lightly_loaded).",
)
TABLE_50_CELL = SNIP.erratum(
    "table_50",
    "Table 50 is read as 126 kN at t1 = t2 = 15 mm, and as 62 kN at 5 and 15 mm, for carbon steel under static load.",
    "В таблице 50 для углеродистой стали при статической нагрузке принято 126 кН при t1 = t2 = 15 мм "
    "и 62 кН при 5 и 15 мм.",
    place="Manual Table 50",
    printed="26; 62 on one side of the diagonal and 63 on the other",
    reason="Table 51 follows from 126, and the table is symmetric.",
)


def net_area(d: float) -> float:
    """Abn as in SNiP Table 62*, which differs from ISO 898-1 by 1 % at M36."""
    return TABLE_62.get(d) or thread_area(d)


def spacing_factor(ratio: Term, *, least: float) -> Term:
    """γb2 from a distance in hole diameters: 0.85 at the least one, and 1 half a diameter above it."""
    return step("γ_b2", clip(0.85 + 0.3 * (ratio - least), 0.85, 1))


def shear_capacity(*, strength_class: BoltClass, d: float, gamma_b: Term, threaded: bool = False) -> Term:
    area = given("A_bn", net_area(d), "mm²") if threaded else given("A", shank_area(d), "mm²")
    Rbs = given("R_bs", BOLTS[strength_class][1], "MPa", table="58*")
    return step("N_bs", Rbs * gamma_b * area, "N", formula="127")


def tension_capacity(*, strength_class: BoltClass, d: float) -> Term:
    Rbt = given("R_bt", BOLTS[strength_class][0], "MPa", table="58*")
    return step("N_bt", Rbt * given("A_bn", net_area(d), "mm²"), "N", formula="129")


def bearing_capacity(*, Run: Term, d: Term, t: Term, gamma_b: Term) -> Term:
    Rbp = step("R_bp", (0.6 + 340 * Run / E) * Run, "MPa", table="5*")
    return step("N_bp", Rbp * gamma_b * d * t, "N", formula="128")


def pretension(*, d: float, Rbun: Term) -> Term:
    return step("B_p", 0.7 * Rbun * given("A_bn", net_area(d), "mm²"), "N")


def _size_class(count: int) -> int:
    return 0 if count < 5 else 1 if count < 10 else 2


def slip_capacity(*, force: Term, surface: Surface, by_angle: bool, high: bool, count: int) -> Term:
    """Qbh of one contact. `high` is the raised slip resistance of 11.5."""
    mu, *factors = SURFACES[surface]
    gamma_b = given("γ_b", (0.8, 0.9, 1.0)[_size_class(count)])
    gamma_h = given("γ_h", factors[by_angle][not high], table="36*")
    return step("Q_bh", force * given("μ", mu, table="36*") * gamma_b / gamma_h, "N", formula="63")


def bearing_share(*, count: int, loose: bool, is_dynamic: bool) -> Term:
    """α of Table 49. `loose` is a clearance above 1 mm that has not been taken up."""
    shares = (0.45, 0.55, 0.6) if is_dynamic else (0.6, 0.65, 0.7)
    return given("α", shares[_size_class(count)] if loose else 1.0, table="49")


def slip_bearing_capacity(
    *, slip: Term, m_p: Term, N_bn: Term, count: int, loose: bool, is_dynamic: bool, closed: bool = False
) -> Term:
    """(64). `loose` is a clearance above 1 mm."""
    alpha = bearing_share(count=count, loose=loose and not closed, is_dynamic=is_dynamic)
    gamma_p = ((0.75, 0.9, 1.0) if loose else (0.85, 0.95, 1.0))[_size_class(count)]
    bearing = alpha * given("γ_p", gamma_p, table="49") * N_bn / 1.3
    return step("Q_bn", slip * m_p + bearing, "N", formula="64")


def bolt_force(joint: BoltGroup, rows: Rows) -> Term:
    """On the worst bolt, with the moment shared elastically."""
    points = grid(rows=joint.rows, lines=joint.lines, pitch=joint.pitch_mm or 0, gauge=joint.gauge_mm or 0)
    pattern = bolt_pattern(points, diameter=joint.d_mm)
    return step("N_b", worst_share(pattern, Load(rows.N, rows.Vz, rows.My), "shear").shear, "N")


def reversal(joint: BoltGroup, rows: Rows) -> tuple[Condition, Term]:
    """Where the force on the worst bolt turns back, and the lesser of the two opposed forces.

    Each row is set against the table's rows of greatest N, V and M at the same end. Shears and moments count only where
    their place is known, since those of one case differ in sign from end to end.
    """
    x, length, index = rows.forces.x_mm, rows.length.value, np.arange(len(rows))
    force = np.broadcast_to(bolt_force(joint, rows).value, len(rows))
    lone = np.isnan(x) & (rows.over_diagram(np.add, np.ones(len(rows))) == 1)
    arm = np.hypot((joint.rows - 1) * (joint.pitch_mm or 0), (joint.lines - 1) * (joint.gauge_mm or 0)) / 2
    lesser = np.zeros(len(rows))
    for here in (lone | (x <= END_ZONE * length), lone | (x >= (1 - END_ZONE) * length)):
        load = np.stack([rows.N.value, rows.Vz.value * here, rows.My.value * here / max(arm, joint.d_mm)])
        size = np.linalg.norm(load, axis=0)
        direction, strength = load / np.maximum(size, 1), np.where(here, force, size / joint.count)
        for part in np.where(estimated(rows), -1, np.abs(load)):
            peak = rows.over_member(np.maximum, index * (part == rows.over_member(np.maximum, part))).astype(int)
            against = -(direction * direction[:, peak]).sum(axis=0)
            lesser = np.maximum(lesser, against * np.minimum(strength, strength[peak]))
    back = given("N_b,min", lesser, "N")
    return back > given("N_b,max", rows.over_member(np.maximum, force), "N") * NOTABLE_REVERSAL, back


def out_of_plane(joint: BoltGroup, rows: Rows, capacity: Term) -> Iterator[Outcome]:
    lever = max((joint.rows - 1) * (joint.pitch_mm or 0), (joint.lines - 1) * (joint.gauge_mm or 0), 6 * joint.d_mm) / 3
    force = (abs(rows.Vy) + (abs(rows.T) + abs(rows.Mz)) / lever) / joint.count
    if not rows.absent:
        yield Verdict(OUT_OF_PLANE, Status.NOT_CHECKED, ACROSS, rows=rows, applies=force > 0.1 * capacity)


def through_holes(key: Keys, joint: BoltGroup, *, passed_on: float = 0.0) -> Iterator[Check]:
    """The member at the first row of bolts, unless it states its own net section. The holes are put in its thickest
    wall, and in both walls of a closed one, so this cannot fail it. `passed_on` is a share of the force.
    """
    group, section = key.group, key.group.section
    if section is None or group.inputs.holes or group.inputs.net or joint.N_kN is not None:
        return
    lost = joint.lines * (joint.d_mm + joint.clearance_mm) * section.t_max * (2 if section.closed else 1)
    area = step("A_n", maximum(given("A", section.A, "mm²", Source.MODEL) - given("ΔA", lost, "mm²"), 1), "mm²")
    kerns = (
        given(f"ρ_{axis}", W / section.A, "mm", Source.MODEL) for axis, W in (("y", section.Wy), ("z", section.Wz))
    )
    (kern_y, kern_z), capacity = kerns, key.steel("Ry", section.t_rolled, None) * key.gamma_c
    for load in loads(group, joint):
        rows = load.rows
        force = abs(rows.N) + abs(rows.My) / kern_y + abs(rows.Mz) / kern_z
        stress = step("σ", force * (1 - passed_on) / area, "MPa")
        if not rows.absent:
            yield Check(HOLED, rows, stress, capacity, notes=load.notes, best=Bound(0, 1, NEED_HOLES))


def plain_bolts(group: Group[Any]) -> Iterator[Outcome]:
    joint: PlainBolts = group.inputs.bolts
    key = Keys(group, "bolts")
    d, t, edge = key("d_mm", "d_b"), key("t_mm", "Σt"), key("edge_mm", "a")
    hole = step("d", d + key("clearance_mm", "δ"), "mm")
    gamma_1 = given("γ_b1", 1.0 if joint.accuracy == "A" or joint.count == 1 else 0.9)
    gamma_2, roomy = spacing_factor(edge / hole, least=1.5), edge >= 2.5 * hole
    yield Check(SPACING, group.each, 1.5 * hole, edge, part=Text("to the edge", "до края"))
    for name, number in (("pitch_mm", joint.rows), ("gauge_mm", joint.lines)):
        if number > 1:
            gamma_2 = minimum(gamma_2, spacing_factor(key(name, "b") / hole, least=2))
            roomy = roomy & (key(name, "b") >= 3 * hole)
            yield Check(SPACING, group.each, 2 * hole, key(name, "b"), part=Text("between bolts", "между болтами"))
    Run = key.steel("Run", joint.t_mm, joint.Run_MPa)
    per_plane = shear_capacity(
        strength_class=joint.strength_class, d=joint.d_mm, gamma_b=gamma_1, threaded=joint.threads_in_plane
    )
    shear = per_plane * key("planes", "n_s")
    gamma_b = step("γ_b", gamma_1 * gamma_2).only((Run <= 530) | roomy & (Run <= 590), STRONG_PLIES)
    bearing = bearing_capacity(Run=Run, d=d, t=t, gamma_b=gamma_b)
    for load in loads(group, joint):
        force = bolt_force(joint, load.rows).noting(STATIC, group.inputs.dynamic_load is None)
        yield Check(SHEAR, load.rows, force, shear * key.gamma_c, notes=load.notes)
        yield Check(BEARING, load.rows, force, bearing * key.gamma_c, notes=load.notes)
        if joint.strength_class in ("10.9", "110"):
            yield Check(TEAR_OUT, load.rows, force, Run * (edge - hole / 2) * t, notes=load.notes)
        yield from out_of_plane(joint, load.rows, shear)
        if not load.rows.absent and (joint.clearance_mm > 1 or not joint.lightly_loaded):
            yield Verdict(USE, Status.FAIL, REVERSED, rows=load.rows, applies=reversal(joint, load.rows)[0])
    yield from through_holes(key, joint)
    if joint.tension_kN:
        pull = key("tension_kN", "N_t") * gamma_n(group) / given("n", joint.count)
        capacity = tension_capacity(strength_class=joint.strength_class, d=joint.d_mm)
        yield Check(TENSION, group.each, pull, capacity * key.gamma_c)
    loose, weak = joint.clearance_mm > 1, joint.strength_class in ("5.6", "5.8")
    barred = cyclic(group) or bool(group.inputs.dynamic_load and loose)
    strong_steel = (Run > 530) & (joint.count > 1 and (loose or weak))
    yield Verdict(USE, Status.FAIL, BARRED, applies=strong_steel | barred)


def friction_bolts(group: Group[Any]) -> Iterator[Outcome]:
    joint: FrictionBolts = group.inputs.friction_bolts
    key = Keys(group, "friction_bolts")
    is_dynamic, assumed = dynamic(group)
    slip = slip_capacity(
        force=pretension(d=joint.d_mm, Rbun=key("Rbun_MPa", "R_bun")),
        surface=joint.surface,
        by_angle=joint.control == "angle",
        high=joint.clearance_mm > (1 if is_dynamic else 4),
        count=joint.count,
    ).noting(secondary(table="36*"))
    planes, Ry = key("planes", "k"), key.steel("Ry", joint.thickness, joint.Ry_MPa)
    for load in loads(group, joint):
        rows, notes = load.rows, (*load.notes, *assumed)
        force = step("T", bolt_force(joint, rows) / planes, "N")
        if joint.bearing is None:
            yield Check(SLIP, rows, force, slip * key.gamma_c, notes=notes)
        else:
            yield from _with_bearing(key, joint, rows, force, slip, Ry)
        if joint.net_area_mm2:
            relief = 1.0 if joint.bearing else 1 - 0.5 * key("lines", "n_i") / given("n", joint.count)
            stress = step("σ", abs(rows.N) / key("net_area_mm2", "A_n") * relief, "MPa", formula="67")
            yield Check(NET, rows, stress, Ry * key.gamma_c, notes=load.notes)
        yield from out_of_plane(joint, rows, slip * planes)
    if not joint.net_area_mm2:
        yield from through_holes(key, joint, passed_on=0 if joint.bearing else 0.5 / joint.rows)


def _with_bearing(key: Keys, joint: FrictionBolts, rows: Rows, force: Term, slip: Term, Ry: Term) -> Iterator[Outcome]:
    group, (is_dynamic, assumed) = key.group, dynamic(key.group)
    if joint.d_mm != 24 or joint.clearance_mm > 3 or joint.bearing is None:
        yield Verdict(SLIP_BEARING, Status.NOT_CHECKED, ONLY_M24)
        return
    plies = [minimum(key(f"bearing.t{i}_mm", f"t_{i}"), 25) for i in (1, 2)]
    carbon, alloy = (TABLE_50[low_alloy, is_dynamic]("N_bn", *plies, unit="kN") for low_alloy in (False, True))
    loose = joint.clearance_mm > 1
    capacity = slip_bearing_capacity(
        slip=slip,
        m_p=step("m_p", where(Ry <= 260, 0.9, 0.85 if is_dynamic else 0.8), table="48"),
        N_bn=1000 * where(Ry <= 290, carbon.noting(TABLE_50_CELL.note, not is_dynamic), alloy),
        count=joint.count,
        loose=loose,
        is_dynamic=is_dynamic,
        closed=joint.bearing.gaps_closed,
    )
    yield Check(SLIP_BEARING, rows, force, capacity * key.gamma_c, notes=assumed)
    alpha = bearing_share(count=joint.count, loose=loose and not joint.bearing.gaps_closed, is_dynamic=is_dynamic)
    single = (key("clearance_mm", "δ") + 0.5 * given("Δ_p", 1.0 if is_dynamic else 1.5, "mm")) * alpha
    title = Text(
        "Slip of the joint, for the analysis, (65) and (66)", "Сдвиг в соединении для расчёта системы, (65) и (66)"
    )
    yield ReportedValue("joint_slip_mm", title, (1 - (min(joint.count, 10) - 1) / 18) * single)
    gamma_b = given("γ_b", 1.0 if joint.count == 1 else 0.9)
    bolt = shear_capacity(strength_class="110", d=24, gamma_b=gamma_b) * minimum(key("Rbun_MPa", "R_bun") / 1100, 1)
    yield Check(SHEAR, rows, force, bolt * key.gamma_c)
    if not rows.absent:
        both, lesser = reversal(joint, rows)
        yield Check(REVERSAL, rows, lesser / key("planes", "k"), slip, applies=both)
    barred = loose and (cyclic(group) or bool(group.inputs.dynamic_load))
    yield Verdict(USE, Status.FAIL, BARRED, applies=(Ry > 375) & (loose and joint.count > 1) | barred)
