"""Links and pins (7.1.7, 7.1.9, Appendix 10), plate under contact or pull (Table 3), pipes (7.7)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import Field

from ..core import (
    Bound,
    Check,
    Group,
    NonNegative,
    Outcome,
    Positive,
    Rows,
    Status,
    Strict,
    Term,
    Verdict,
    given,
    limit,
    maximum,
    sqrt,
    step,
)
from ..mechanics.member_state import TRACE_MPA
from ..snip.joints.common import Size, Strength
from . import ERECTION
from .devices import Keys, Pulled, end_rows, forces_on
from .factors import gamma_nm, lowered
from .materials import RoundSteel, mark, round_resistance
from .sources import constant

RING_AT_LOAD = 0.318  # M over N·r where the ring is pulled, which is the greatest
PIPE = 1.1e5

RING = ERECTION.rule("ring_link", "7.1.7", "10", "Round link", "Круглое звено")
PIN_SHEAR = ERECTION.rule("pin_shear", "5.2", "", "Shear of a pin", "Срез оси")
PIN_BEARING = ERECTION.rule("pin_bearing", "5.2", "", "Bearing of a pin", "Смятие оси")
PIN_BENDING = ERECTION.rule("pin_bending", "5.2", "", "Bending of a pin", "Изгиб оси")
END_BEARING = ERECTION.rule("end_bearing", "5.1", "", "Bearing of a fitted end", "Смятие торцевой поверхности")
THROUGH = ERECTION.rule(
    "through_thickness", "5.1", "", "Tension through the thickness", "Растяжение в направлении толщины"
)
LYING = ERECTION.rule("lying_pipe", "7.7.1", "34", "Pipe lying on a hard base", "Труба на жёстком основании")
BAND = ERECTION.rule("pipe_band", "7.7.2", "35", "Band for tilting a pipe", "Бандаж для кантовки трубы")

LOST = limit(
    "erection.lost",
    "The text at hand has lost what this check needs ({what}): check it by other means.",
    "В имеющемся тексте утрачено нужное для этой проверки ({what}): выполните её другим способом.",
)
THICK_RING = limit(
    "erection.thick_ring",
    "The formula is for r/d of 5 or more: check this link as a thick curved bar.",
    "Формула дана для r/d не менее 5: проверьте звено как кривой брус большой кривизны.",
)
BENT = limit(
    "erection.contact_bent",
    "The member's moment loads the contact too: state F_kN and area_mm2 for its most stressed part.",
    "Контакт нагружен и моментом элемента: задайте F_kN и area_mm2 для его наиболее напряжённой части.",
)
OPENS = limit(
    "erection.contact_opens",
    "The member pulls a part of the fitted end open: check what holds it, and state F_kN and area_mm2 for the rest.",
    "Часть пригнанного торца отрывается: проверьте её крепление и задайте F_kN и area_mm2 для остальной части.",
)
TABLE_3 = ERECTION.erratum(
    "table_3",
    "Rp = Ru and Rth = 0.5·Ru; for 14Г2АФ, Rth = 0.75·Ry.",
    "Принято Rp = Ru и Rth = 0,5·Ru; для стали 14Г2АФ Rth = 0,75·Ry.",
    place="Table 3",
    printed="unreadable",
    reason="They are the formulas of the SNiP, and 0.75·370 is the 275 MPa of 8.3.1.",
)

LostItem = Literal["pile_anchor", "lifting_pin", "shell_load", "bent_flange"]
_LOST_ITEMS: dict[LostItem, tuple[str, str, str, str]] = {
    "pile_anchor": ("7.9.1", "Pile anchor", "Свайный якорь", "(41)–(46)"),
    "lifting_pin": ("7.1.9", "Pin through a lifted load", "Ось для строповки груза", "7.1.9"),
    "shell_load": ("7.7.3", "Local load on a shell", "Местная нагрузка на оболочку", "7.7.3"),
    "bent_flange": ("8.3.7", "Flange joint in bending", "Фланцевое соединение при изгибе", "(75)–(87)"),
}


class RingLink(Pulled):
    """A ring pulled along a diameter."""

    radius_mm: Size = Field(description="Of its axis.")
    d_mm: Size = Field(description="Diameter of its bar.")
    steel: RoundSteel = Field(default="St3", description="Its steel, by Appendix 10.")


class HingePin(Pulled):
    """A pin through one pack of plates between two others."""

    d_mm: Size = Field(description="Its diameter.")
    inner_mm: Size = Field(description="Thickness of the middle pack.")
    outer_mm: Size = Field(description="Thickness of each outer pack.")
    gap_mm: NonNegative = Field(default=2, description="Between the packs; above 2 mm the pin bends at Ry.")
    turns: bool = Field(default=True, description="The hinge turns now and then under load.")
    steel: RoundSteel = Field(default="St3", description="Its steel, by Appendix 10.")


class PlateContact(Pulled):
    kind: Literal["end_bearing", "through_thickness"] = Field(description="A fitted end, or a pull across a plate.")
    area_mm2: Positive = Field(description="The area that carries the force.")
    t_mm: Size = Field(description="Thickness of the plate.")
    Ru_MPa: Strength | None = Field(default=None, description="Of the plate. Default: the member's steel.")
    Ry_MPa: Strength | None = Field(default=None, description="Likewise; used for 14Г2АФ only.")


class TiltingBand(Strict):
    weight_kN: Positive = Field(description="Design weight of the pipe with the band.")
    radius_mm: Size = Field(description="Mean radius of the band.")
    offset_mm: NonNegative = Field(description="The arm a of the sling's force about the band's section.")
    W_mm3: Positive = Field(description="The band's section modulus in its own plane.")
    Wt_mm3: Positive = Field(description="Its modulus in torsion.")
    t_mm: Size = Field(description="Its greatest thickness, for Ry.")


class LyingPipe(Strict):
    d_mm: Size = Field(description="Outer diameter.")
    t_mm: Size = Field(description="Thickness of the wall.")
    weight_kN_m3: Positive = Field(default=78.5, description="Unit weight of the wall, with any lining.")
    band: TiltingBand | None = Field(default=None, description="A band at its end for tilting it.")
    Ry_MPa: Strength | None = Field(default=None, description="Of pipe and band. Default: the member's steel.")


def lost_items(group: Group[Any]) -> Iterator[Outcome]:
    for item in group.inputs.also_has:
        clause, en, ru, what = _LOST_ITEMS[item]
        yield Verdict(ERECTION.rule(item, clause, "", en, ru), Status.NOT_CHECKED, LOST.format(what=what))


def ring_link(group: Group[Any]) -> Iterator[Outcome]:
    ring: RingLink = group.inputs.ring_link
    key = Keys(group, "ring_link")
    r, d = key("radius_mm", "r"), key("d_mm", "d")
    modulus = step("W", 0.095 * d**3, "mm³", formula="11").only(r >= 5 * d, THICK_RING)
    for rows, force in forces_on(key, ring):
        moment = step("M", RING_AT_LOAD * force * r, "N·mm", formula="9")
        capacity = round_resistance("R_y", ring.steel, ring.d_mm) / gamma_nm(group)
        yield Check(RING, rows, step("σ", moment / modulus, "MPa", formula="10"), capacity)


def pin(group: Group[Any]) -> Iterator[Outcome]:
    stated: HingePin = group.inputs.pin
    key = Keys(group, "pin")
    d, inner, outer = key("d_mm", "d"), key("inner_mm", "t_1"), key("outer_mm", "t_2")

    def capacity(symbol: str) -> Term:
        return round_resistance(symbol, stated.steel, stated.d_mm) / gamma_nm(group)

    for rows, force in forces_on(key, stated):
        yield Check(PIN_SHEAR, rows, step("τ", force / (2 * 0.785 * d**2), "MPa"), capacity("R_s"))
        bearing = step("σ", maximum(force / (d * inner), force / (2 * d * outer)), "MPa")
        yield Check(PIN_BEARING, rows, bearing, capacity("R_lp,moving" if stated.turns else "R_lp,fixed"))
        moment = step("M", force / 2 * ((inner + outer) / 2 + key("gap_mm", "δ")), "N·mm")
        bending = step("σ", moment / (0.098 * d**3), "MPa")
        yield Check(PIN_BENDING, rows, bending, capacity("R_y,pin" if stated.gap_mm <= 2 else "R_y"))


def plate_contact(group: Group[Any]) -> Iterator[Outcome]:
    stated: PlateContact = group.inputs.plate_contact
    key, bearing = Keys(group, "plate_contact"), stated.kind == "end_bearing"
    strength = key.strength("Ru", stated.t_mm)
    if not bearing:
        strength = 0.75 * key.strength("Ry", stated.t_mm) if mark(group) == "14Г2АФ" else 0.5 * strength
    strength = step("R_p" if bearing else "R_th", strength, "MPa", table="3", notes=[TABLE_3.note])
    for rows, force in forces_on(key, stated):
        stress = step("σ", force / key("area_mm2", "A"), "MPa")
        yield Check(END_BEARING if bearing else THROUGH, rows, stress, strength / gamma_nm(group))
    for end in end_rows(group, stated):
        yield from _bent_contact(key, end.rows, strength / gamma_nm(group), bearing=bearing)


def _bent_contact(key: Keys, rows: Rows, capacity: Term, *, bearing: bool) -> Iterator[Outcome]:
    """The member's moments, spread over the contact as over its section, or with none over a solid square."""
    area, section, rule = key("area_mm2", "A"), key.group.section, END_BEARING if bearing else THROUGH
    kerns = (section.Wy / section.A, section.Wz / section.A) if section else (float(area) ** 0.5 / 6,) * 2
    couple = abs(rows.My) / given("ρ_y", kerns[0], "mm") + abs(rows.Mz) / given("ρ_z", kerns[1], "mm")
    axial, bending = (-rows.N if bearing else rows.N) / area, step("σ_M", couple / area, "MPa")
    yield Check(rule, rows, axial + bending, capacity, applies=bending > TRACE_MPA, best=Bound(0, capacity, BENT))
    if bearing:
        yield Verdict(rule, Status.NOT_CHECKED, OPENS, rows=rows, applies=bending - axial > 0.02 * capacity)


def lying_pipe(group: Group[Any]) -> Iterator[Outcome]:
    pipe: LyingPipe = group.inputs.lying_pipe
    key = Keys(group, "lying_pipe")
    radius, weight = step("r", key("d_mm", "d") / 2, "mm"), group.input("lying_pipe.weight_kN_m3", "γ", "kN/m³")
    allowed = constant("k", PIPE) * key.strength("Ry", pipe.t_mm, group.inputs.rolled_as or "plate") / weight
    yield Check(LYING, group.each, step("r²/t", radius**2 / key("t_mm", "t"), "mm"), lowered(group, allowed))
    if pipe.band:
        force = key("band.weight_kN", "P")
        sigma = step("M", 0.16 * force * key("band.radius_mm", "r"), "N·mm", formula="35") / key("band.W_mm3", "W")
        tau = step("M_t", 0.25 * force * key("band.offset_mm", "a"), "N·mm", formula="35") / key("band.Wt_mm3", "W_t")
        stress = step("σ_ef", sqrt(sigma**2 + 3 * tau**2), "MPa")
        yield Check(BAND, group.each, stress, key.strength("Ry", pipe.band.t_mm) / gamma_nm(group))
