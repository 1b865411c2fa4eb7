"""Shot-fired nails of 4.5 mm (8.4, 11.4, Appendices 7 and 11)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from ..core import PI, Check, Group, NonNegative, Outcome, Strict, Text, given, minimum, step
from ..snip.joints.common import Count, Size, Strength
from . import ERECTION
from .devices import Keys
from .factors import lowered
from .sources import constant

STRENGTH = ERECTION.rule("nails", "8.4.2", "92", "Shot-fired nails", "Дюбельное соединение")
COMBINED = ERECTION.rule(
    "nails_combined", "8.4.5", "97", "Nails in shear and pull-out", "Дюбели на срез и выдёргивание"
)
THICKNESS = ERECTION.rule(
    "nailed_thickness", "11.4.1", "", "Thickness for nailing", "Толщина под дюбели", detailing=True
)
SPACING = ERECTION.rule("nail_spacing", "11.4.2", "", "Distances of nails", "Расстояния между дюбелями", detailing=True)

FROM_THE_MANUAL = ERECTION.erratum(
    "nails",
    "The resistances of nails and Table 14 are taken from Appendix 3 of the manual to SNiP II-23-81*.",
    "Сопротивления дюбелей и таблица 14 приняты по приложению 3 пособия к СНиП II-23-81*.",
    place="(93) to (97), Table 14, Appendix 11",
    printed="damaged",
    reason="The manual has the same method, and agrees with all that can be read here.",
)


class ShotNails(Strict):
    count: Count = Field(description="Nails in the joint.")
    t_mm: float = Field(ge=0.5, le=20, description="Total thickness of the attached parts.")
    base_t_mm: float = Field(ge=4, le=20, description="Thickness of the part that they are shot into.")
    Run_MPa: Strength = Field(description="Tensile strength of the attached parts.")
    base_Run_MPa: float = Field(ge=355, le=510, description="Tensile strength of the base.")
    distance_mm: Size = Field(description="The least distance between nails, or from a nail to an edge.")
    shear_kN: NonNegative = Field(default=0, description="Design shear through the joint's centroid.")
    tension_kN: NonNegative = Field(default=0, description="Design tension on the joint.")
    type_factor: float = Field(default=0.6, ge=0.6, le=1, description="γi of Table 10; 0.6 is its least.")


def greatest_thickness(*, base: float, Run: float) -> float:
    """Of the attached parts; zero where Appendix 7 bars the base."""
    if base > 12 and Run > 430:
        return 0
    return 6 if (6 < base <= 8 and Run <= 430) or (8 < base <= 10 and Run <= 370) else 4


def nails(group: Group[Any]) -> Iterator[Outcome]:
    joint: ShotNails = group.inputs.nails
    key, each, notes = Keys(group, "nails"), group.each, (FROM_THE_MANUAL.note,)
    d, t, base, Run = constant("d", 4.5, "mm"), key("t_mm", "t"), key("base_t_mm", "t_o"), key("Run_MPa", "R_un")
    greatest = given("t_u", greatest_thickness(base=joint.base_t_mm, Run=joint.base_Run_MPa), "mm", table="14")
    yield Check(THICKNESS, each, t, greatest, notes=notes)
    yield Check(SPACING, each, 2 * d, key("distance_mm", "a"))
    kind, count = key("type_factor", "γ_i"), key("count", "n")
    cut = step("N_ds", 0.5 * constant("R_dun", 2000, "MPa") * PI * d**2 / 4 * kind, "N", formula="93")
    crushed = step("N_dp", 2 * Run * d * t * kind, "N", formula="94")
    if joint.t_mm < 3:
        cut = cut * step("γ_t", minimum(1 - 2 * (1 - crushed / cut) * (1 - t / 3), 1))
    sheared = lowered(group, crushed if joint.t_mm < 1.5 else cut)
    grip = step("t_oe", 0.6 * base if joint.base_t_mm <= 10 else 9 - 0.3 * base, "mm")
    torn = lowered(group, step("N_dt1", 0.3 * Run * 38 * t, "N", formula="95"))
    drawn = lowered(group, step("N_dt2", 0.3 * key("base_Run_MPa", "R_un,o") * PI * d * grip, "N", formula="96"))
    shear, pull = step("N_s", key("shear_kN", "Q") / count, "N"), step("N_t", key("tension_kN", "N") / count, "N")
    yield Check(STRENGTH, each, shear, sheared, part=Text("shear", "сдвиг"), notes=notes)
    if joint.tension_kN:
        yield Check(STRENGTH, each, pull, minimum(torn, drawn), part=Text("tension", "растяжение"), notes=notes)
        yield Check(COMBINED, each, (shear / sheared) ** 2 + (pull / drawn) ** 2, 1, notes=notes)
