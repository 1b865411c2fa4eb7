"""What the declared devices share: their keys as terms, and the forces on them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from ...core import Condition, Forces, Group, LimitState, Note, Rows, Strict, Term, default, given
from ...mechanics.connections.position import rows_at
from ..design_forces import design_rows, gamma_n, states
from ..materials import resistance

Count = Annotated[int, Field(ge=1, le=1000)]
Size = Annotated[float, Field(ge=1, le=100_000)]
Strength = Annotated[float, Field(ge=100, le=2500)]
Angle = Annotated[float, Field(ge=20, le=90)]

NOTABLE_REVERSAL = 0.01  # of the greatest force

DYNAMIC = default(
    "snip.default_dynamic",
    "The load is taken as dynamic; set dynamic_load = false if it is static.",
    "Нагрузка принята динамической; если она статическая, задайте dynamic_load = false.",
)
STATIC = default(
    "snip.default_static",
    "The load is taken as static; set dynamic_load = true if it is not.",
    "Нагрузка принята статической; иначе задайте dynamic_load = true.",
)
OWN_FORCES = default(
    "snip.own_forces",
    "The joint states its own forces, so the member's shears and moments are not applied to it.",
    "Для соединения заданы собственные усилия, поэтому поперечные силы и моменты элемента к нему не приложены.",
)


class Loaded(Strict):
    """A device that takes the member's forces unless it states its own. Stated forces are design values before γn."""

    at: Literal["start", "end", "ends"] = Field(default="ends", description="Which end's forces it takes.")
    N_kN: float | None = Field(default=None, description="Axial force, positive in tension, instead of the member's.")
    Vz_kN: float | None = Field(default=None, description="Shear in its plane; 0 if only another force is stated.")
    My_kNm: float | None = Field(default=None, description="Moment in its plane, likewise.")

    @property
    def states_forces(self) -> bool:
        return (self.N_kN, self.Vz_kN, self.My_kNm) != (None, None, None)


@dataclass(frozen=True, eq=False)
class Load:
    rows: Rows
    notes: tuple[Note, ...] = ()


def loads(group: Group[Any], device: Loaded) -> Iterator[Load]:
    """The design forces on a device, for each ultimate state. Only N_kN takes the member's axial force off it."""
    own = np.array([device.N_kN or 0, 0, device.Vz_kN or 0, 0, (device.My_kNm or 0) * 1e3, 0]) * 1e3
    loaded = any(map(group.has, states(group)))
    if device.states_forces and (device.N_kN is not None or not loaded):
        forces = replace(Forces.filled(group.size, 0.0), values=np.tile(own, (group.size, 1)))
        factor = None if group.settings.gamma_n == 1 else gamma_n(group)
        yield Load(Rows(group, forces, factor=factor), (OWN_FORCES,) * loaded)
        return
    for state in states(group):
        found = rows_at(design_rows(group, state), device.at)
        rows, notes = found.rows, found.notes
        if device.states_forces:
            forces = replace(rows.forces, values=own + rows.forces.values * (1, 0, 0, 0, 0, 0))
            rows, notes = Rows(group, forces, factor=rows.factor), (*notes, OWN_FORCES)
        yield Load(rows, notes)


class Keys:
    """The numbers of one declared table. Forces come in N."""

    def __init__(self, group: Group[Any], table: str) -> None:
        self.group, self.table = group, table

    def number(self, key: str, symbol: str, default: float | None = None) -> Term:
        unit, scale = _UNITS.get(key.rpartition("_")[2], ("", 1.0))
        return self.group.input(f"{self.table}.{key}", symbol, unit, scale=scale, default=default)

    __call__ = number

    def steel(self, name: str, t_mm: float, stated: float | None, symbol: str = "") -> Term:
        """A resistance as stated for this part, else that of the member's steel at the part's thickness."""
        return resistance(self.group.material, name, t_mm, stated=stated, symbol=symbol)

    @property
    def gamma_c(self) -> Term:
        """The member's γc. A value above 1 is for its own net section only."""
        stated = self.group.input("gamma_c", "γ_c", default=1.0)
        return stated if stated <= 1 else given("γ_c", 1.0, table="6*")


_UNITS = {
    "mm": ("mm", 1.0),
    "mm2": ("mm²", 1.0),
    "mm3": ("mm³", 1.0),
    "mm4": ("mm⁴", 1.0),
    "m": ("mm", 1e3),
    "MPa": ("MPa", 1.0),
    "kN": ("N", 1e3),
    "kNm": ("N·mm", 1e6),
    "deg": ("rad", np.pi / 180),
}


def dynamic(group: Group[Any]) -> tuple[bool, tuple[Note, ...]]:
    """Whether the load is dynamic, and the note if that is assumed."""
    stated = group.inputs.dynamic_load
    return (True, (DYNAMIC,)) if stated is None else (stated, ())


def cyclic(group: Group[Any]) -> bool:
    return group.has(LimitState.FATIGUE) or group.inputs.fatigue is not None


def too_cold(group: Group[Any]) -> bool:
    """Several of the manual's methods stop at −40 °C."""
    return (group.settings.design_temperature_c or 0) < -40


def reversing(rows: Rows) -> Condition:
    """Whether a member's axial force takes both signs."""
    extremes = rows.over_member(np.maximum, rows.N.value), rows.over_member(np.maximum, -rows.N.value)
    return given("N_min", np.minimum(*extremes), "N") > given("N_max", np.maximum(*extremes), "N") * NOTABLE_REVERSAL
