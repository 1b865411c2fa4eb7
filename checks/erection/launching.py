"""Launching on rollers, wheels or slides (section 9, Appendix 25)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import Field

from ..core import (
    Check,
    Group,
    NonNegative,
    Outcome,
    Positive,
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
from ..snip.joints.common import Count, Size
from ..snip.materials import E
from . import ERECTION
from .devices import Keys, in_kN
from .factors import lowered
from .loads import wind_forces
from .materials import RoundSteel, round_resistance
from .sources import constant

BEARINGS = {"ball": 0.015, "tapered": 0.02, "plain": 0.07}
# Wheels of up to D, then the arm of rolling friction on a flat and on a crowned rail, all in mm.
APPENDIX_25 = ((300, 0.3, 0.4), (560, 0.5, 0.6), (700, 0.6, 0.8), (1000, 0.7, 1.2))
LEAST_SLOPE = 0.001

_PULL = ("Pulling force", "Тяговое усилие")
PULL = {
    "rollers": ERECTION.rule("launch_pull", "9.2", "103", *_PULL),
    "wheels": ERECTION.rule("launch_pull_on_wheels", "9.10", "107", *_PULL),
    "slides": ERECTION.rule("launch_pull_on_slides", "9.11", "110", *_PULL),
}
JACKS = ERECTION.rule("launch_jacks", "9.3", "", "Jacks for starting", "Домкраты для сдвига с места")
BRAKE = ERECTION.rule("launch_brake", "9.4", "", "Braking tackle", "Тормозной полиспаст")
ROLLER = ERECTION.rule("roller", "9.6", "105", "Diametral compression of a roller", "Диаметральное сжатие катка")
CONTACT = ERECTION.rule("roller_contact", "9.7", "106", "Contact stress under a roller", "Контактные напряжения катка")

HEAD_WIND = limit(
    "erection.head_wind",
    "The tackle meets the formula, which has no wind, but cannot pull against the working wind too: take a stronger "
    "one, or limit the wind and state wind_kN.",
    "Полиспаст удовлетворяет формуле, в которой нет ветра, но не преодолеет ещё и рабочий ветер: примите более мощный "
    "либо ограничьте ветер и задайте wind_kN.",
)
BOGIE_LOAD = ERECTION.erratum(
    "bogie_load",
    "The weight on the bogies takes the load factor 1.1 of Table 1.",
    "Вес, передаваемый на тележки, принят с коэффициентом надёжности по нагрузке 1,1 по таблице 1.",
    place="(104)",
    printed="P is the mass that moves, with no load factor",
    reason="3.1 asks for it on all transport gear, and (105) and (106) compare with design resistances.",
)
WHEELS = ERECTION.erratum(
    "wheel_resistance",
    "The friction of wheels is 1.25·P·n·(m·d + 2a)/D, with the arm a of Appendix 25 in centimetres.",
    "Сопротивление трения колёс принято равным 1,25·P·n·(m·d + 2a)/D, плечо a по приложению 25 — в сантиметрах.",
    place="(107), (108), Appendix 25",
    printed="only the legend is left; a has no unit",
    reason="It is the usual formula for crane wheels, and uses every symbol of the legend.",
)


class Launching(Strict):
    weight_kN: Positive = Field(description="Unfactored weight of all that moves.")
    on: Literal["rollers", "wheels", "slides"] = Field(description="What it moves on.")
    slope: float = Field(default=0, ge=0, le=0.1, description="Of the track; it is counted against pull and brake.")
    friction: float | None = Field(default=None, gt=0, le=1, description="Of slides, on starting.")
    wheel_mm: float | None = Field(default=None, ge=200, le=1000, description="Diameter of a wheel.")
    axle_mm: Size | None = Field(default=None, description="Diameter of its axle.")
    bearings: Literal["ball", "tapered", "plain"] = Field(default="plain", description="Those of the axle.")
    rail: Literal["flat", "crowned"] = Field(default="crowned", description="The head of the rail.")
    wind_kN: NonNegative | None = Field(default=None, description="Design wind at work. Default: from the key wind.")
    idle_wind_kN: NonNegative | None = Field(default=None, description="Design wind when idle, likewise.")
    pull_kN: Positive | None = Field(default=None, description="Capacity of the pulling tackle.")
    jacks_kN: NonNegative | None = Field(default=None, description="Capacity of the jacks that start rollers.")
    brake_kN: Positive | None = Field(default=None, description="Capacity of the braking tackle.")


class Rollers(Strict):
    weight_kN: Positive = Field(description="Unfactored weight of all that moves, shared evenly by the bogies.")
    bogies: Count = Field(description="How many bogies.")
    count: Count = Field(description="Rollers in one bogie.")
    d_mm: Size = Field(description="Diameter of a roller.")
    length_mm: Size = Field(description="Its bearing length.")
    steel: RoundSteel = Field(default="St3", description="Its steel, by Appendix 10.")
    contact_MPa: Positive = Field(default=685, description="Contact resistance of roller and track; 685 is for Ст3.")


def _winds(key: Keys) -> tuple[Term, Term]:
    stated, own = key.group.inputs.launching, (key("wind_kN", "F_w"), key("idle_wind_kN", "F_w,idle"))
    found = wind_forces(key.group) if key.group.inputs.wind else own
    return found[0] if stated.wind_kN is None else own[0], found[1] if stated.idle_wind_kN is None else own[1]


def _wheel_friction(key: Keys, stated: Launching, weight: Term) -> Term:
    wheel = key("wheel_mm", "D")
    row = next(row for row in APPENDIX_25 if (stated.wheel_mm or 0) <= row[0])
    arm = given("a", row[1 + (stated.rail == "crowned")], "mm", table="П25", uses=[wheel])
    share = (constant("m", BEARINGS[stated.bearings]) * key("axle_mm", "d") + 2 * arm) / wheel
    return step("F_fr", 1.25 * weight * share, "N", formula="108", notes=[WHEELS.note])


def launching(group: Group[Any]) -> Iterator[Outcome]:
    stated: Launching = group.inputs.launching
    key = Keys(group, "launching")
    weight = key("weight_kN", "P") * constant("n", 1.2 if stated.on == "slides" else 1.05)
    (working, idle), slope, rule = _winds(key), key("slope", "α"), PULL[stated.on]
    if stated.on == "wheels":
        pull = _wheel_friction(key, stated, weight) + working
    else:
        pull = (0.03 if stated.on == "rollers" else key("friction", "μ")) * weight
    pull = step("F", pull + slope * weight if stated.slope else pull, "N", formula=rule.formula)
    brake = step("F_b", maximum(slope, LEAST_SLOPE) * weight + maximum(working, 0.5 * idle), "N")
    yield in_kN("F_pull", *_PULL, pull)
    yield in_kN("F_brake", "Braking force", "Тормозное усилие", brake)
    yield Check(rule, group.each, pull, key("pull_kN", "F_u"))
    if stated.on != "wheels":
        held = key("pull_kN", "F_u")
        yield Verdict(rule, Status.NOT_CHECKED, HEAD_WIND, applies=((pull <= held) & (pull + working > held)).yes)
    yield Check(BRAKE, group.each, brake, key("brake_kN", "F_u"))
    if stated.on == "rollers":
        start = step("F_0", 0.08 * weight + slope * weight if stated.slope else 0.08 * weight, "N", formula="102")
        yield in_kN("F_start", "Starting force", "Усилие первоначального сдвига", start)
        yield Check(JACKS, group.each, step("F_j", start - pull, "N"), key("jacks_kN", "F_u"))


def rollers(group: Group[Any]) -> Iterator[Outcome]:
    stated: Rollers = group.inputs.rollers
    key = Keys(group, "rollers")
    weight = given("γ_f", 1.1, table="1", notes=[BOGIE_LOAD.note]) * key("weight_kN", "P")
    bogie, d = step("P_b", 1.2 * weight / key("bogies", "n_b"), "N", formula="104"), key("d_mm", "d")
    line = step("q", 1.2 * bogie / (key("count", "n_r") * key("length_mm", "l")), "N/mm")
    yield in_kN("P_bogie", "Load on a bogie", "Нагрузка на тележку", bogie)
    diametral = round_resistance("R_cd", stated.steel, stated.d_mm)
    yield Check(ROLLER, group.each, step("σ", line / d, "MPa", formula="105"), lowered(group, diametral))
    contact = step("σ", 0.423 * sqrt(line * E / (d / 2)), "MPa", formula="106")
    yield Check(CONTACT, group.each, contact, lowered(group, key("contact_MPa", "R_lp")))
