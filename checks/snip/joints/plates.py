"""Base plates (manual 5.46) and plates pulled through their thickness (3.6)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

from pydantic import Field, model_validator

from ....common.errors import InvalidKeys
from ...core import Check, Group, Outcome, Positive, Status, Text, Verdict, default, limit, maximum, sqrt, step, where
from ...mechanics.member_state import TRACE_MPA
from ..sources import manual
from .common import Keys, Loaded, Size, Strength, loads

BENDING = manual("base_plate", "5.46", "49", "Bending of a base plate", "Изгиб опорной плиты")
UPLIFT = manual("base_uplift", "5.46", "", "Uplift of a base plate", "Отрыв опорной плиты")
THROUGH = manual("through_thickness", "3.6", "6", "Tension through the thickness", "Растяжение по толщине проката")

LIFTS = limit(
    "snip.base_uplift",
    "A part of the plate lifts off: check the anchors, and the plate with them, by other means.",
    "Часть плиты отрывается: проверьте анкерные болты и плиту с их учётом другим способом.",
)
BENT = limit(
    "snip.through_thickness_bent",
    "A moment pulls the plate too: state N_kN and area_mm2 for the stretched part of the member.",
    "Лист растягивает и изгибающий момент: задайте N_kN и area_mm2 для растянутой части элемента.",
)
FOUNDATION = default(
    "snip.base_foundation",
    "The pressure under the plate is taken as plane; the foundation and the transfer of shear are checked separately.",
    "Давление под плитой принято линейным; фундамент и передача поперечной силы проверяются отдельно.",
)


class BasePlate(Loaded):
    """A plate under the member's end."""

    length_mm: Size = Field(description="Along the section's own z, as the web of an I lies.")
    width_mm: Size = Field(description="Along its y.")
    t_mm: Size = Field(description="Thickness.")
    overhang_mm: Size | None = Field(default=None, description="The longest cantilever beyond the column or its ribs.")
    span_mm: Size | None = Field(default=None, description="The widest span between two walls or ribs.")
    gamma_c: float = Field(default=1, ge=0.5, le=1.2, description="γc of the plate: up to 1.2 by Table 6*.")
    Ry_MPa: Strength | None = Field(default=None, description="Default: the member's steel at that thickness.")

    @model_validator(mode="after")
    def _bends(self) -> Self:
        if self.overhang_mm is None and self.span_mm is None:
            raise InvalidKeys(Text("give overhang_mm or span_mm", "задайте overhang_mm или span_mm"))
        return self


class ThroughThickness(Loaded):
    """A plate that the member pulls across its thickness."""

    area_mm2: Positive = Field(description="The area that is pulled.")
    t_mm: Size = Field(description="Thickness of the plate.")
    Ru_MPa: Strength | None = Field(default=None, description="Default: the member's steel at that thickness.")


def base_plate(group: Group[Any]) -> Iterator[Outcome]:
    plate: BasePlate = group.inputs.base_plate
    key = Keys(group, "base_plate")
    L, B = key("length_mm", "L"), key("width_mm", "B")
    levers = [key("overhang_mm", "c") ** 2 / 2] if plate.overhang_mm else []
    levers += [key("span_mm", "a") ** 2 / 8] if plate.span_mm else []
    capacity = key.steel("Ry", plate.t_mm, plate.Ry_MPa) * key("gamma_c", "γ_c")
    for load in loads(group, plate):
        rows = load.rows
        even, uneven = -rows.N / (B * L), 6 * abs(rows.My) / (B * L**2) + 6 * abs(rows.Mz) / (L * B**2)
        moment = step("M", step("q", maximum(even + uneven, 0), "MPa") * maximum(*levers), "N·mm/mm")
        needed = step("t_min", (6 * moment / capacity) ** 0.5, "mm", formula="49")
        yield Check(BENDING, rows, needed, key("t_mm", "t"), notes=(*load.notes, FOUNDATION))
        if not rows.absent:
            yield Verdict(UPLIFT, Status.NOT_CHECKED, LIFTS, rows=rows, applies=uneven - even > TRACE_MPA / 100)


def through_thickness(group: Group[Any]) -> Iterator[Outcome]:
    plate: ThroughThickness = group.inputs.through_thickness
    key = Keys(group, "through_thickness")
    Rth = step("R_th", 0.5 * key.steel("Ru", plate.t_mm, plate.Ru_MPa), "MPa", formula="6")
    for load in loads(group, plate):
        pull, shear = maximum(load.rows.N, 0), sqrt(load.rows.Vy**2 + load.rows.Vz**2)
        stress = step("σ", where(shear > 0, sqrt(pull**2 + shear**2), pull) / key("area_mm2", "A"), "MPa")
        yield Check(THROUGH, load.rows, stress, Rth * key.gamma_c, notes=load.notes)
        if not load.rows.absent:
            bending = 6 * (abs(load.rows.My) + abs(load.rows.Mz)) / key("area_mm2", "A") ** 1.5  # on a solid square
            matters = (bending > 0.05 * Rth) & (load.rows.N / key("area_mm2", "A") + bending > Rth * key.gamma_c)
            yield Verdict(THROUGH, Status.NOT_CHECKED, BENT, rows=load.rows, applies=matters)
