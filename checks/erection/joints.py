"""Butt welds (8.1), plain and friction bolts (8.2, 11.2) and flange joints (8.3, 11.3)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import Field

from ..core import (
    Bound,
    Check,
    Group,
    Outcome,
    ReportedValue,
    Rows,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    given,
    info,
    maximum,
    minimum,
    need,
    sqrt,
    step,
)
from ..mechanics.connections.bolts import shank_area
from ..section.section import Shape
from ..snip.joints import bolts, flanges
from ..snip.joints.bolt_inputs import BoltGroup, FlangeJoint, Surface
from ..snip.joints.common import Keys as SnipKeys
from ..snip.joints.common import Loaded, Size, Strength
from . import ERECTION
from .devices import AS_GAMMA_N, Keys, adopted, for_snip, in_kN, joint_loads
from .factors import gamma_nm, lowered, structure_group
from .fittings import LOST
from .materials import resistance
from .sources import constant

ROOTS = {"sealed": 1.0, "backed": 0.9, "open": 0.7}
# The share of Bp that an outer bolt takes, by its diameter and the flange's thickness; an inner one takes 0.9.
TABLE_8 = {24: Table1D("8", (20, 25, 30, 40), (0.35, 0.5, 0.6, 0.8)), 27: Table1D("8", (30, 40), (0.55, 0.7))}
INNER_BOLT = 0.9

BUTT = ERECTION.rule("butt_weld", "8.1.1", "57", "Butt weld", "Стыковой шов")
BOLT_USE = ERECTION.rule(
    "plain_bolt_use", "8.2.1", "", "Field of use of plain bolts", "Область применения обычных болтов"
)
BOLT_SHEAR = ERECTION.rule("plain_bolt_shear", "8.2.5", "58", "Plain bolt in shear", "Срез обычного болта")
BOLT_SLIP = ERECTION.rule(
    "plain_bolt_slip", "8.2.5", "59", "Displacement of a bolted joint", "Смещение в болтовом соединении"
)
BOLT_COUNT = ERECTION.rule(
    "bolt_count", "11.2.2", "", "Least number of bolts", "Наименьшее число болтов", detailing=True
)
BOLT_HOLE = ERECTION.rule("bolt_hole", "11.2.1", "", "Clearance of a bolt", "Зазор в отверстии", detailing=True)
SPACING = ERECTION.rule(
    "plain_bolt_spacing", "11.2.5", "", "Distances of bolts", "Расстояния между болтами", detailing=True
)
TUBE_FLANGE = ERECTION.rule("tube_flange", "8.3.8", "88", "Flange joint of a tube", "Фланцевое соединение трубы")
FLANGE_SHEAR = ERECTION.rule("tube_flange_shear", "8.3.9", "89", "Shear on a pulled flange", "Сдвиг растянутого фланца")
PRESSED_SHEAR = ERECTION.rule(
    "pressed_flange_shear", "8.3.10", "90", "Shear on a pressed flange", "Сдвиг сжатого фланца"
)
RIBS = ERECTION.rule("flange_ribs", "11.3.5", "", "Ribs of a tube's flange", "Рёбра фланца трубы", detailing=True)

NEED_KERN = need(
    "erection.need_kern",
    "The joint carries more than an axial force: give {table}.kern_mm, or check it by other means.",
    "Соединение нагружено не только продольной силой: задайте {table}.kern_mm или проверьте его другим способом.",
)
BARRED = info(
    "erection.plain_bolts_barred",
    "Bolts with no controlled tension are for groups 2 and 3, under a static force of one sign.",
    "Болты без контролируемого натяжения допускаются в группах 2 и 3 при статическом усилии одного знака.",
)
AS_BEARING = info(
    "erection.displacement_as_bearing",
    "Table 7 is lost in the text at hand. Np is taken as the bearing capacity of SNiP II-23-81*, (128), lowered by "
    "γbp and Ke of this standard.",
    "Таблица 7 в имеющемся тексте утрачена. Np принято по смятию согласно формуле (128) СНиП II-23-81* с "
    "понижающими коэффициентами γbp и Ke настоящего стандарта.",
)
WELD_LENGTH = ERECTION.erratum(
    "weld_length",
    "A butt weld that is not run off is shortened by 2t.",
    "Длина стыкового шва, концы которого не выведены за пределы стыка, уменьшена на 2t.",
    place="(57)",
    printed="21",
    reason="It is the rule of 11.1 of the SNiP.",
)
OPEN_FLANGE = ERECTION.erratum(
    "open_flange",
    "The outer bolts of an open section's flange are checked by 27.13 of the manual to SNiP II-23-81*.",
    "Болты наружной зоны фланца открытого профиля проверены по п. 27.13 пособия к СНиП II-23-81*.",
    place="(67) to (70)",
    printed="damaged",
    reason="As far as they can be read they give 0.8·Bp where Table 8 gives 0.5·Bp.",
)
PRESSED = ERECTION.erratum(
    "pressed_flange",
    "A lightly compressed flange is given no less friction than a pulled one.",
    "Для слабо сжатого фланца сила трения принята не меньше, чем для растянутого.",
    place="(90)",
    printed="Q ≤ μ·Nc",
    reason="It would fail any shear as Nc nears zero, though the bolts' pretension still clamps the joint.",
)


class ErectionButtWeld(Loaded):
    t_mm: Size = Field(description="The lesser thickness of the joined parts.")
    length_mm: Size = Field(description="Full length of the weld.")
    root: Literal["sealed", "backed", "open"] = Field(
        default="open", description="Welded from both sides or with a sealing run; on a backing; or neither."
    )
    run_off: bool = Field(default=False, description="Its ends are run off the joint, or it is closed.")
    inspected: bool = Field(default=False, description="By physical methods; if not, Rwy = 0.85·Ry in tension.")
    kern_mm: Size | None = Field(default=None, description="The weld's least W/A, to count moments.")
    Ry_MPa: Strength | None = Field(default=None, description="Of the joined parts. Default: the member's steel.")


class LooseBolts(BoltGroup):
    """M20 or M24 bolts of accuracy class B with no controlled tension."""

    d_mm: Literal[20, 24] = Field(description="Nominal diameter of a bolt.")  # pyright: ignore[reportIncompatibleVariableOverride]
    strength_class: Literal["5.8", "8.8", "10.9"] = Field(description="Property class, in quotes.")
    holes: Literal["marked", "jig"] = Field(default="marked", description="Drilled to marks, or through a bushed jig.")
    edge_mm: Size = Field(description="From the edge to the nearest hole, along the force.")
    side_mm: Size = Field(description="Likewise across the force.")
    t_mm: Size | None = Field(default=None, description="The least total thickness that bears in one direction.")
    Ru_MPa: Strength | None = Field(default=None, description="Of the joined parts. Default: the member's steel.")


class TubeFlange(Loaded):
    """A solid ribbed flange of a round or rectangular tube, on pretensioned bolts of 1100 MPa."""

    d_mm: Literal[24, 27] = Field(description="Nominal diameter of a bolt.")
    bolts: int = Field(ge=3, le=1000, description="How many, evenly around the tube.")
    t_mm: float = Field(ge=20, le=40, description="Thickness of a flange.")
    tube_mm: Size = Field(description="Diameter or depth of the tube.")
    wall_mm: Size = Field(description="Its thickness.")
    rib_t_mm: Size = Field(description="Thickness of a rib.")
    rib_height_mm: Size = Field(description="How far a rib stands out from the tube.")
    rib_length_mm: Size = Field(description="Length of the longer ribs along the tube.")
    surface: Surface = Field(default="untreated", description="Treatment of the contact surfaces.")
    kern_mm: Size | None = Field(default=None, description="The bolts' least W/A, to count moments.")


def _bending(rows: Rows) -> Term:
    return step("M", abs(rows.My) + abs(rows.Mz), "N·mm")


def butt_weld(group: Group[Any]) -> Iterator[Outcome]:
    weld: ErectionButtWeld = group.inputs.butt_weld
    key = Keys(group, "butt_weld")
    t, length = key("t_mm", "t"), key("length_mm", "l")
    length = length if weld.run_off else step("l_w", maximum(length - 2 * t, 0), "mm", notes=[WELD_LENGTH.note])
    Ry = constant("K", ROOTS[weld.root]) * key.strength("Ry", weld.t_mm, group.inputs.rolled_as or "plate")
    kern = key("kern_mm", "ρ") if weld.kern_mm else t / 6
    widths = [length, length]
    if group.section and not weld.states_forces:  # a shear passes through the walls that lie along it
        sizes = {"b": group.section.b, "h": group.section.h}
        walls = 2 if group.section.closed else 1
        widths = [minimum(length, walls * given(name, size, "mm", Source.MODEL)) for name, size in sizes.items()]
        widths = [length, length] if group.section.shape in (Shape.FLAT, Shape.ROUND_BAR) else widths
    for load in joint_loads(group, weld):
        rows = load.rows
        across, along = rows.Vy / widths[0], rows.Vz / widths[1]
        shear = step("τ", (1.5 * sqrt(across**2 + along**2) + abs(rows.T) / (kern * length)) / t, "MPa")
        for sign, share in ((1, 1.0 if weld.inspected else 0.85), (-1, 1.0)):
            axial = maximum(sign * rows.N, 0) / (t * length)
            normal = step("σ", maximum(sign * rows.N + _bending(rows) / kern, 0) / (t * length), "MPa", formula="57")
            capacity = step("K·R_wy", share * Ry if share < 1 else Ry, "MPa") / gamma_nm(group)
            best = None if weld.kern_mm else Bound(axial, capacity, NEED_KERN.format(table="butt_weld"))
            yield Check(BUTT, rows, sqrt(normal**2 + 3 * shear**2), capacity, notes=load.notes, best=best)


def edge_factor(diameters: Term) -> Term:
    return step("K_e", minimum(0.27 * diameters + 0.19, 1), formula="62")


def _bearing(key: Keys, joint: LooseBolts, hole: Term) -> Term:
    """What stands in for Np of (61), in N: the SNiP's bearing capacity times this standard's γbp and Ke."""
    by_group = (0.85, 0.95) if structure_group(key.group) == 3 else (0.5, 0.8)
    ahead = key("edge_mm", "e") / hole
    if joint.rows > 1:  # 11.2.5 allows a pitch below 3.5d only with Ke, of the pitch less half a hole
        ahead = minimum(ahead, key("pitch_mm", "b") / hole - 0.5)
    factor = given("γ_bp", by_group[joint.holes == "jig"], table="6") * edge_factor(ahead)
    Ru = key.strength("Ru", joint.t_mm) if joint.t_mm else key("t_mm", "Σt")
    return factor * bolts.bearing_capacity(
        Run=Ru, d=key("d_mm", "d_b"), t=key("t_mm", "Σt"), gamma_b=constant("γ_b", 0.9)
    )


def plain_bolts(group: Group[Any]) -> Iterator[Outcome]:
    joint: LooseBolts = group.inputs.plain_bolts
    key, each = Keys(group, "plain_bolts"), group.each
    hole = step("d", key("d_mm", "d_b") + key("clearance_mm", "δ"), "mm")
    yield Check(BOLT_COUNT, each, 2, given("n", joint.count, source=Source.PROJECT))
    yield Check(BOLT_HOLE, each, key("clearance_mm", "δ"), given("δ_u", 3, "mm", table="13"))
    for name, times, present, part in (
        ("edge_mm", 1.5, True, Text("to the edge, along the force", "до края вдоль усилия")),
        ("side_mm", 1.5, True, Text("to the edge, across the force", "до края поперёк усилия")),
        ("pitch_mm", 2, joint.rows > 1, Text("along the force", "вдоль усилия")),
        ("gauge_mm", 2, joint.lines > 1, Text("across the force", "поперёк усилия")),
    ):
        if present:
            yield Check(SPACING, each, times * hole, key(name, "a"), part=part)
    factor = given("γ_bs", 0.95 if joint.holes == "jig" else 0.8, table="6")
    Rbs, area = constant("R_bs", bolts.BOLTS[joint.strength_class][1], "MPa"), given("A", shank_area(joint.d_mm), "mm²")
    capacity = step("N_s", Rbs * factor * area * key("planes", "n_s"), "N", formula="60")
    bearing = lowered(group, _bearing(key, joint, hole))
    lost = Bound(0, 1, LOST.format(what=Text("Table 7", "таблица 7")))
    barred = structure_group(group) == 1 or bool(group.inputs.dynamic_load)
    for load in joint_loads(group, joint):
        rows = load.rows
        yield Check(BOLT_SHEAR, rows, bolts.bolt_force(joint, rows), lowered(group, capacity), notes=load.notes)
        yield Check(BOLT_SLIP, rows, bolts.bolt_force(joint, rows), bearing, notes=(*load.notes, AS_BEARING), best=lost)
        yield from adopted(bolts.out_of_plane(joint, rows, capacity))
        turns = not rows.absent and bolts.reversal(joint, rows)[0]
        yield Verdict(BOLT_USE, Status.FAIL, BARRED, rows=rows, applies=turns | barred)
    if group.section:
        member = for_snip(group, resistance(group, "Ry", group.section.t_rolled))
        yield from adopted(bolts.through_holes(SnipKeys(member, "plain_bolts"), joint), AS_GAMMA_N)
    title = Text("Edge factor Ke of (61)", "Коэффициент Ke формулы (61)")
    yield ReportedValue("K_e", title, edge_factor(key("edge_mm", "e") / hole))


def friction_bolts(group: Group[Any]) -> Iterator[Outcome]:
    """8.2.11 sends these to the SNiP."""
    Ry = resistance(group, "Ry", group.inputs.friction_bolts.thickness)
    yield from adopted(bolts.friction_bolts(for_snip(group, Ry)), AS_GAMMA_N)


def _bolt_capacity(d_mm: float) -> Term:
    return bolts.pretension(d=d_mm, Rbun=constant("R_bun", 1100, "MPa"))


def open_flange(group: Group[Any]) -> Iterator[Outcome]:
    joint: FlangeJoint = group.inputs.flange_joint
    key, B_p = Keys(group, "flange_joint"), _bolt_capacity(joint.d_mm)
    lent = for_snip(group, key.strength("Ry", joint.t_mm))
    yield from adopted(flanges.flange_joint(lent), AS_GAMMA_N, OPEN_FLANGE.note)
    outer = given("n_e", sum(zone.count for zone in joint.outer)) * TABLE_8[joint.d_mm]("k", key("t_mm", "t"))
    sized = (INNER_BOLT * key("inner_bolts", "n_i") + outer) * B_p
    yield in_kN("N_flange_sizing", "Preliminary capacity by Table 8", "Предварительная оценка по таблице 8", sized)
    yield _pretension(B_p)


def _pretension(B_p: Term) -> ReportedValue:
    return in_kN(
        "B_0", "Pretension of a flange bolt", "Натяжение болта фланца", step("B_0", 0.9 * B_p, "N", formula="64")
    )


def _ribs(key: Keys) -> Iterator[Outcome]:
    wall, rib = key("wall_mm", "t_e"), key("rib_t_mm", "t_r")
    for low, high, part in (
        (wall, rib, Text("least thickness", "наименьшая толщина")),
        (rib, 1.2 * wall, Text("greatest thickness", "наибольшая толщина")),
        (key("rib_height_mm", "h_r"), 100, Text("height", "высота")),
        (2.5 * key("tube_mm", "D"), key("rib_length_mm", "l_r"), Text("length", "длина")),
    ):
        yield Check(RIBS, key.group.each, low, high, part=part)


def tube_flange(group: Group[Any]) -> Iterator[Outcome]:
    joint: TubeFlange = group.inputs.tube_flange
    key, B_p = Keys(group, "tube_flange"), _bolt_capacity(joint.d_mm)
    count, mu = key("bolts", "n"), constant("μ", bolts.SURFACES[joint.surface][0])
    capacity = lowered(group, count * given("K_2", 0.8 if joint.t_mm <= 25 else 0.85, table="9") * B_p)
    contact = count * step("R", 0.1 * step("B_0", 0.9 * B_p, "N", formula="64"), "N")
    kern = key("kern_mm", "ρ") if joint.kern_mm else step("ρ", key("tube_mm", "D") / 4, "mm")
    yield from _ribs(key)
    yield _pretension(B_p)
    for load in joint_loads(group, joint):
        rows, notes = load.rows, load.notes
        pull = step("N_t", maximum(rows.N + _bending(rows) / kern, 0), "N")
        best = None if joint.kern_mm else Bound(rows.N, capacity, NEED_KERN.format(table="tube_flange"))
        yield Check(TUBE_FLANGE, rows, pull, capacity, notes=(*notes, flanges.WELD), best=best)
        shear = sqrt(rows.Vy**2 + rows.Vz**2) + abs(rows.T) / (2 * kern)
        local = step("Q", maximum(shear, 0.1 * mu * rows.N), "N")
        yield Check(FLANGE_SHEAR, rows, local, lowered(group, mu * contact), applies=rows.N >= 0, notes=notes)
        pressed = maximum(-rows.N, contact).noting(PRESSED.note, contact > -rows.N)
        yield Check(PRESSED_SHEAR, rows, local, lowered(group, mu * pressed), applies=rows.N < 0, notes=notes)
