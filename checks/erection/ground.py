"""Sleeper cribs (7.8) and ground anchors (7.9)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import (
    Bound,
    Check,
    Group,
    Outcome,
    Positive,
    ReportedValue,
    Rule,
    Status,
    Term,
    Text,
    Verdict,
    cos,
    default,
    given,
    info,
    limit,
    maximum,
    need,
    sin,
    sqrt,
    step,
    tan,
)
from ..core.group import NEED_KEY
from ..snip.joints.common import Count
from . import ERECTION
from .devices import Keys, Pulled, end_rows, forces_on
from .factors import lowered
from .sources import constant

TIMBER_FRICTION = 0.4  # on timber (7.9.2)
SLIGHT = 0.02  # of the resistance

TIMBER = ERECTION.rule("crib_bearing", "7.8.1", "36", "Bearing on a crib's timber", "Смятие древесины шпальной клетки")
SOIL = ERECTION.rule("crib_ground", "7.8.2", "37", "Ground under a crib", "Давление шпальной клетки на грунт")
SETTLEMENT = ERECTION.rule("crib_settlement", "7.8.3", "38", "Compression of a crib", "Обжатие шпальной клетки")
UPLIFT = ERECTION.rule("crib_uplift", "7.8.1", "", "Uplift from a crib", "Отрыв от шпальной клетки")
TIPPING = ERECTION.rule(
    "crib_tipping", "7.8.1", "", "Tipping or sliding on a crib", "Опрокидывание или сдвиг на клетке"
)
PULL_OUT = ERECTION.rule(
    "deadman_uplift", "7.9.2", "47", "Buried anchor against uplift", "Выдёргивание заглублённого якоря"
)
PRESSURE = ERECTION.rule("deadman_pressure", "7.9.2", "50", "Ground before a buried anchor", "Давление якоря на грунт")
SHIELD = ERECTION.rule(
    "deadman_shield", "7.9.2", "51", "Ground before an anchor's shield", "Давление щита якоря на грунт"
)
SLIDING = ERECTION.rule("anchor_sliding", "7.9.3", "55", "Sliding of a surface anchor", "Сдвиг наземного якоря")
WALLS = ERECTION.rule(
    "anchor_walls", "7.9.3", "52", "Sliding of an anchor with walls", "Сдвиг якоря с упорными стенками"
)
LIFTING = ERECTION.rule("anchor_lifting", "7.9.3", "56", "Lifting of a surface anchor", "Отрыв наземного якоря")

PULLED = limit(
    "erection.crib_uplift",
    "The member pulls on the crib, which cannot hold it down: check its anchorage or ballast by other means.",
    "Элемент растянут, а клетка не может его удержать: проверьте анкеровку или пригруз другим способом.",
)
OFF_CENTRE = limit(
    "erection.crib_off_centre",
    "The member's end brings a moment or a shear that the crib may not hold, and 7.8 has no method for it: give "
    "crib.at if that is the other end; else check it by other means and state crib.F_kN.",
    "На конце элемента действует момент или поперечная сила, которые клетка может не выдержать, а в п. 7.8 их расчёта "
    "нет: задайте crib.at, если это другой конец; иначе проверьте клетку отдельно и задайте crib.F_kN.",
)
SQUARE = default(
    "erection.crib_square",
    "Under a moment, the area is taken as a solid square with a plane pressure.",
    "При действии момента площадь принята сплошным квадратом с линейной эпюрой давления.",
)
PUSHED = limit(
    "erection.anchor_pushed",
    "The member pushes on the anchor, and the method is for a pull: check the push by other means.",
    "Элемент давит на якорь, а метод дан для выдёргивания: проверьте это другим способом.",
)
GROUND_ONLY = info(
    "erection.ground_only",
    "This covers the anchor's hold in the ground, not the strength of its beam, frame or tie.",
    "Проверено закрепление якоря в грунте, но не прочность его бруса, рамы и тяги.",
)
NEED_WALLS = need(
    "erection.need_walls",
    "The anchor needs its thrust walls, and (54) is lost from the text: give ballast_anchor.walls_kN.",
    "Без упорных стенок якорь не проходит, а формула (54) в тексте утрачена: задайте ballast_anchor.walls_kN.",
)
CRIB_UNITS = ERECTION.erratum(
    "crib_units",
    "In (39) the stress is in MPa.",
    "В формуле (39) напряжение принято в МПа.",
    place="(39)",
    printed="no unit",
    reason="That gives timber a modulus of 333 MPa across the grain, which is its usual value.",
)


class Crib(Pulled):
    at: Literal["start", "end", "ends"] = Field(default="ends", description="The member's end that stands on it.")
    bearing_area_m2: Positive = Field(description="The least area through which the load passes into the crib.")
    timber_MPa: Positive = Field(description="Local bearing resistance across the grain, by SN 432-71.")
    height_m: Positive | None = Field(default=None, description="Height, for its compression.")
    layers: Count | None = Field(default=None, description="Layers of sleepers, likewise.")
    crossing_area_m2: Positive | None = Field(
        default=None, description="All the crossings of two layers. Default: the bearing area."
    )
    finish: Literal["planed", "hewn"] = Field(default="hewn", description="How the sleepers are fitted.")
    allowed_mm: Positive | None = Field(default=None, description="The compression that the work can tolerate.")
    on_ground: bool = Field(default=True, description="It stands on the ground rather than on a structure.")
    ground_area_m2: Positive | None = Field(default=None, description="Of the sleepers that lie on the ground.")
    R0_MPa: Positive | None = Field(default=None, description="Design resistance of the ground, by SNiP 2.02.01-83.")


class Deadman(Pulled):
    """A beam buried in a pit."""

    angle_deg: float = Field(ge=0, le=90, description="Between the pull and the horizontal.")
    depth_m: Positive = Field(description="Depth H of the beam.")
    length_m: Positive = Field(description="Length of the beam or shield.")
    width_m: Positive = Field(description="Width of the pit at its bottom.")
    height_m: Positive = Field(description="Height of the beam or shield that bears on the ground.")
    back_slope_deg: float = Field(default=0, ge=0, le=30, description="Of the pit's back wall, from the vertical.")
    shield: bool = Field(default=False, description="The beam bears on a timber shield.")
    soil_kN_m3: float = Field(ge=5, le=25, description="Unit weight of the backfill.")
    R0_MPa: Positive = Field(description="Design resistance of the ground at that depth.")

    @model_validator(mode="after")
    def _buried(self) -> Self:
        if self.height_m > self.depth_m:
            raise InvalidKeys(Text("height_m is greater than depth_m", "height_m больше, чем depth_m"))
        return self


class BallastAnchor(Pulled):
    weight_kN: Positive = Field(description="Of the frame and its ballast.")
    friction: float = Field(gt=0, le=1, description="The anchor's grip on the ground, μ.")
    angle_deg: float = Field(ge=0, le=90, description="Between the pull and the horizontal.")
    thrust_walls: bool = Field(default=False, description="The frame has walls that bite into the ground.")
    walls_kN: Positive | None = Field(default=None, description="The ground's resistance R between those walls.")


def _off_centre(key: Keys, stated: Crib, seats: dict[Rule, tuple[Term, Term]]) -> Iterator[Outcome]:
    """(36) and (37) are for a central force. What else the member's end brings can stop a pass, but cannot fail."""
    for end in end_rows(key.group, stated, stated.at):
        rows = end.rows
        push, shear = maximum(-rows.N, 0), abs(rows.Vy) + abs(rows.Vz)
        for rule, (area, allowed) in seats.items():
            moment = abs(rows.My) + abs(rows.Mz)
            if rule is SOIL and stated.height_m:
                moment = moment + shear * key("height_m", "h")
            even = step("σ_N", push / area, "MPa")
            uneven = step("σ_M", 6 * step("M", moment, "N·mm") / area**1.5, "MPa", notes=[SQUARE])
            bent, best = uneven > SLIGHT * allowed, Bound(0, allowed, OFF_CENTRE)
            yield Check(rule, rows, even + uneven, allowed, applies=bent, notes=end.notes, best=best)
            yield Verdict(TIPPING, Status.NOT_CHECKED, OFF_CENTRE, rows=rows, applies=uneven - even > SLIGHT * allowed)
        area, allowed = seats[TIMBER]
        slips = sqrt(rows.Vy**2 + rows.Vz**2) - TIMBER_FRICTION * push > SLIGHT * 0.1 * allowed * area
        yield Verdict(TIPPING, Status.NOT_CHECKED, OFF_CENTRE, rows=rows, applies=slips)


def crib(group: Group[Any]) -> Iterator[Outcome]:
    stated: Crib = group.inputs.crib
    key = Keys(group, "crib")

    bearing = group.input("crib.bearing_area_m2", "A_1", "mm²", scale=1e6)
    crossing = group.input("crib.crossing_area_m2", "A_c", "mm²", scale=1e6, default=stated.bearing_area_m2)
    seats = {TIMBER: (crossing if crossing < bearing else bearing, lowered(group, key("timber_MPa", "R_c90")))}
    if stated.on_ground:
        seats[SOIL] = group.input("crib.ground_area_m2", "A_2", "mm²", scale=1e6), lowered(group, key("R0_MPa", "R_0"))
    yield from _off_centre(key, stated, seats)
    greatest = np.zeros(group.size)
    for rows, force in forces_on(key, stated, with_shear=False):
        for rule, (area, allowed) in seats.items():
            yield Check(rule, rows, step("σ", force / area, "MPa"), allowed)
        if not stated.F_kN and group.forces:
            yield Verdict(UPLIFT, Status.NOT_CHECKED, PULLED, rows=rows, applies=rows.N > 100)
        greatest = np.maximum(greatest, rows.over_member(np.maximum, force.value)[rows.member_starts])
    stress = given("N_max", greatest, "N").only(~np.isnan(greatest), NEED_KEY.format(key="crib.F_kN")) / crossing
    elastic = step("Δ_e", 0.003 * key("height_m", "h") * stress, "mm", formula="39", notes=[CRIB_UNITS.note])
    seating = key("layers", "n") * constant("δ", 3 if stated.finish == "planed" else 5, "mm")
    total = step("Δ", elastic + step("Δ_c", seating, "mm", formula="40"), "mm", formula="38")
    yield ReportedValue("crib_compression_mm", SETTLEMENT.title, total)
    if stated.allowed_mm:
        yield Check(SETTLEMENT, group.each, total, key("allowed_mm", "Δ_u"))


def deadman(group: Group[Any]) -> Iterator[Outcome]:
    stated: Deadman = group.inputs.deadman
    key = Keys(group, "deadman")
    depth, length, width, angle = key("depth_m", "H"), key("length_m", "l"), key("width_m", "b"), key("angle_deg", "α")
    if not stated.shield:
        width = (width + step("b_1", width + depth * tan(key("back_slope_deg", "β")), "mm")) / 2
    soil = group.input("deadman.soil_kN_m3", "γ", "N/mm³", scale=1e-6)
    weight = step("P", width * depth * length * soil, "N", formula="49" if stated.shield else "48")
    friction, margin = (
        constant("μ", TIMBER_FRICTION if stated.shield else 0.5),
        constant("K", 1.5 if stated.shield else 3),
    )
    for rows, force in forces_on(key, stated):
        across, up = step("F_h", force * cos(angle), "N"), step("F_v", force * sin(angle), "N")
        yield Check(PULL_OUT, rows, margin * up, lowered(group, weight + friction * across), notes=(GROUND_ONLY,))
        pressure = step("p", across / (key("height_m", "h") * length), "MPa")
        allowed = lowered(group, constant("η", 0.25) * key("R0_MPa", "R_0"))
        yield Check(SHIELD if stated.shield else PRESSURE, rows, pressure, allowed)
    for end in end_rows(group, stated):
        yield Verdict(PULL_OUT, Status.NOT_CHECKED, PUSHED, rows=end.rows, applies=SLIGHT * weight < -end.rows.N)


def ballast_anchor(group: Group[Any]) -> Iterator[Outcome]:
    """(52) and (55) stand at the worst slope of the pull, where tan α = μ."""
    stated: BallastAnchor = group.inputs.ballast_anchor
    key = Keys(group, "ballast_anchor")
    weight, friction = key("weight_kN", "P"), key("friction", "μ")
    grip = friction * weight + key("walls_kN", "R") if stated.walls_kN else friction * weight
    rule = WALLS if stated.walls_kN or stated.thrust_walls else SLIDING
    held = lowered(group, step("F_u", grip / sqrt(1 + friction**2), "N", formula=rule.formula))
    for rows, force in forces_on(key, stated):
        unknown = Bound(0, held, NEED_WALLS) if stated.thrust_walls and not stated.walls_kN else None
        yield Check(rule, rows, force, held, notes=(GROUND_ONLY,), best=unknown)
        yield Check(LIFTING, rows, step("F_v", force * sin(key("angle_deg", "α")), "N"), lowered(group, weight))
