"""Design loads (section 3, Tables 1 and 2, Appendix 1), and the forces in ropes, whose strength lies elsewhere."""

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
    ReportedValue,
    Status,
    Strict,
    Term,
    Text,
    Verdict,
    cos,
    given,
    limit,
    maximum,
    missing,
    step,
)
from ..snip.joints.common import Count
from . import ERECTION
from .devices import Keys, in_kN
from .factors import lowered
from .sources import constant

TONNE_N = 9806.65
Region = Literal["I", "II", "III", "IV", "V", "VI", "VII"]
TABLE_2: dict[Region, float] = {"I": 260, "II": 340, "III": 440, "IV": 540, "V": 690, "VI": 830, "VII": 980}  # Pa
# MPa, under a boom and under a tower boom; the greater where the appendix has two positions.
APPENDIX_1 = {"lifting": (0.6, 0.3), "travelling": (0.15, 0.25), "travelling_loaded": (0.6, 0.2)}
Use = Literal["deck", "walkway", "cradle_for_one", "cradle_for_two", "railing", "cradle_railing", "ladder"]
# In N: on a square metre, on a metre, and at a point.
LIVE_LOADS: dict[Use, tuple[float, float, float]] = {
    "deck": (2000, 0, 1300),
    "walkway": (2000, 0, 1300),
    "cradle_for_one": (0, 0, 1000),
    "cradle_for_two": (0, 0, 2000),
    "railing": (0, 400, 0),
    "cradle_railing": (0, 0, 400),
    "ladder": (0, 0, 1000),
}
LEAST_WIDTH_MM = {"deck": 1000, "walkway": 600, "cradle_for_one": 600, "cradle_for_two": 600}

LOAD = ERECTION.rule("design_load", "3.1", "", "Design load on a device", "Расчётная нагрузка на устройство")
WIND = ERECTION.rule("wind_load", "3.7", "2", "Wind load", "Ветровая нагрузка")
WIDTH = ERECTION.rule("platform_width", "11.9.1", "", "Width of a platform", "Ширина настила", detailing=True)
GROUND = ERECTION.rule("crane_ground", "3.8", "", "Ground under a crawler crane", "Основание под гусеничным краном")
ROPE = ERECTION.rule("rope_strength", "7.5.3", "", "Strength of a rope", "Прочность каната")
CLIPS = ERECTION.rule("sling_clips", "11.10.4", "", "Clips of a sling", "Число сжимов стропа", detailing=True)

ELSEWHERE = limit(
    "erection.rope_strength",
    "This standard gives a rope's force only: check its strength by OST 36-73-82 and the crane safety rules.",
    "Стандарт даёт только усилие в канате: прочность проверьте по ОСТ 36-73-82 и правилам для грузоподъёмных кранов.",
)
THICK_SLING = limit(
    "erection.thick_sling",
    "Clips are given for ropes of up to 37 mm: join this one by other means.",
    "Число сжимов дано для канатов до 37 мм: соедините этот канат иначе.",
)
HECTOPASCALS = ERECTION.erratum(
    "wind_units",
    "The wind pressures that are printed in MPa are read as hectopascals.",
    "Скоростные напоры, напечатанные в МПа, приняты в гектопаскалях.",
    place="3.7, Table 2",
    printed="1.4 MPa (14 kgf/m²), and so on",
    reason="The values in brackets are 10⁴ times less.",
)


class DeviceLoad(Strict):
    """Unfactored vertical loads on a device."""

    lifted_t: NonNegative = Field(default=0, description="The lifted mass, with its lifting gear.")
    supported_t: NonNegative = Field(default=0, description="The mass that rests on the device or moves along it.")
    own_t: NonNegative = Field(default=0, description="The device's own mass.")
    jacks_kN: NonNegative = Field(default=0, description="The force of jacks.")
    live_kN: NonNegative = Field(default=0, description="Workers, tools and materials.")
    about_hinge: bool = Field(default=False, description="The load is raised by turning it about a hinge.")
    allowed_kN: Positive | None = Field(default=None, description="The design load that the device can take.")


class WindLoad(Strict):
    area_m2: Positive = Field(description="Of the outline of the device and its load, across the wind.")
    C: Positive = Field(description="Aerodynamic factor, by SNiP II-6-74 or GOST 1451-77.")
    K: Positive = Field(description="Factor for height and terrain, by SNiP II-6-74.")
    region: Region | None = Field(default=None, description="Wind region, for the idle state.")
    sail: bool = Field(default=False, description="Panels and like loads, which are handled in less wind.")
    allowed_kN: Positive | None = Field(default=None, description="The design wind force that the device can take.")


class Platform(Strict):
    use: Use = Field(description="What carries the workers.")
    width_m: Positive | None = Field(default=None, description="Of a deck, walkway or cradle.")


class CraneGround(Strict):
    """A crawler crane of the SKG type."""

    mode: Literal["lifting", "travelling", "travelling_loaded"] = Field(description="What the crane does.")
    tower: bool = Field(default=False, description="It has a tower boom.")
    R0_MPa: Positive | None = Field(default=None, description="Design resistance of the ground.")


class Sling(Strict):
    load_t: Positive = Field(description="The mass that it carries.")
    legs: Count = Field(default=1, description="Legs that surely share the load.")
    angle_deg: float = Field(default=0, ge=0, le=80, description="Between a leg and the vertical.")
    d_mm: Positive | None = Field(default=None, description="Of the rope, if an endless sling is joined by clips.")
    clips: Count | None = Field(default=None, description="How many clips join it.")


class Guy(Strict):
    """A guy at 45° with the usual sag."""

    weight_kN: Positive = Field(description="Its own weight.")


def design_load(group: Group[Any]) -> Iterator[Outcome]:
    stated, key = group.inputs.load, Keys(group, "load")
    lifted, supported, own = (
        group.input(f"load.{name}_t", f"P_{name[0]}", "N", scale=TONNE_N) for name in ("lifted", "supported", "own")
    )
    dynamic = given("k_d", 1.0 if stated.about_hinge else 1.1 if stated.lifted_t <= 100 else 1.05, table="1")
    weights, others = given("γ_f1", 1.1, table="1"), given("γ_f2", 1.2, table="1")
    total = weights * (dynamic * lifted + supported + own) + others * (key("jacks_kN", "F_j") + key("live_kN", "F_v"))
    total = step("F", total, "N")
    yield in_kN("F_design", "Design vertical load", "Расчётная вертикальная нагрузка", total)
    yield in_kN("F_lateral", "Notional lateral force on a cantilever", "Условная боковая сила на консоль", 0.05 * total)
    if stated.allowed_kN:
        yield Check(LOAD, group.each, total, key("allowed_kN", "F_u"))


def wind_pressure(pascals: float) -> Term:
    return given("q_0", pascals, "Pa", table="2", notes=[HECTOPASCALS.note])


def wind_forces(group: Group[Any]) -> tuple[Term, Term]:
    """At work and when idle."""
    wind, key = group.inputs.wind, Keys(group, "wind")
    exposed = key("C", "C") * group.input("wind.area_m2", "A", "m²") * key("K", "K")
    idle = wind_pressure(TABLE_2[wind.region]) if wind.region else key("region", "q_0")
    working = exposed * wind_pressure(60 if wind.sail else 140) * constant("n", 1.3)
    return step("F_w", working, "N", formula="2"), step("F_w,idle", exposed * idle, "N", formula="2")


def wind_load(group: Group[Any]) -> Iterator[Outcome]:
    working, idle = wind_forces(group)
    yield in_kN("F_wind_working", "Wind load at work", "Ветровая нагрузка рабочего состояния", working)
    yield in_kN("F_wind_idle", "Wind load when idle", "Ветровая нагрузка нерабочего состояния", idle)
    if group.inputs.wind.allowed_kN:
        yield Check(WIND, group.each, maximum(working, idle), Keys(group, "wind")("allowed_kN", "F_u"))


def platform(group: Group[Any]) -> Iterator[Outcome]:
    use = group.inputs.platform.use
    figures = (
        ("q_live_kPa", Text("Design live load on the area", "Расчётная временная нагрузка на площадь"), "Pa"),
        ("q_live_kN_m", Text("Design load on the handrail", "Расчётная нагрузка на поручень"), "N/m"),
        ("F_live_kN", Text("Design live load at a point", "Расчётная сосредоточенная временная нагрузка"), "N"),
    )
    for (name, title, unit), value in zip(figures, LIVE_LOADS[use], strict=True):
        if value:
            yield ReportedValue(name, title, given("γ_f", 1.2, table="1") * constant("q_n", value, unit) / 1000)
    if use in LEAST_WIDTH_MM:
        yield Check(
            WIDTH, group.each, constant("b_min", LEAST_WIDTH_MM[use], "mm"), Keys(group, "platform")("width_m", "b")
        )


def crane_ground(group: Group[Any]) -> Iterator[Outcome]:
    crane = group.inputs.crane_ground
    pressure = given("p", APPENDIX_1[crane.mode][crane.tower], "MPa", table="П1")
    yield Check(GROUND, group.each, pressure, lowered(group, Keys(group, "crane_ground")("R0_MPa", "R_0")))


def sling(group: Group[Any]) -> Iterator[Outcome]:
    """Rope gear takes neither the load factor nor the dynamic allowance."""
    stated, key = group.inputs.sling, Keys(group, "sling")
    weight = group.input("sling.load_t", "P", "N", scale=TONNE_N)
    force = step("S", weight / (key("legs", "n") * cos(key("angle_deg", "α"))), "N")
    yield in_kN("S_sling", "Force in a leg of the sling", "Усилие в ветви стропа", force)
    yield Verdict(ROPE, Status.NOT_CHECKED, ELSEWHERE, part=Text("sling", "строп"))
    if stated.clips or stated.d_mm:
        least = next((n for most, n in ((28, 6), (34, 7), (37, 8)) if (stated.d_mm or 0) <= most), None)
        needed = given("n_min", least, uses=[key("d_mm", "d")]) if least else missing("n_min", THICK_SLING)
        yield Check(CLIPS, group.each, needed, key("clips", "n"))


def guy(group: Group[Any]) -> Iterator[Outcome]:
    pretension = step("S", 4 * Keys(group, "guy")("weight_kN", "P"), "N")
    yield in_kN("S_guy", "Pretension of the guy", "Предварительное натяжение расчалки", pretension)
    yield Verdict(ROPE, Status.NOT_CHECKED, ELSEWHERE, part=Text("guy", "расчалка"))
