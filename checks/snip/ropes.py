"""Steel ropes (manual 3.14 to 3.16) and the force in a hanging cable (23.9)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import (
    PI,
    Check,
    Group,
    Outcome,
    Positive,
    ReportedValue,
    Rows,
    Status,
    Strict,
    Term,
    Text,
    Verdict,
    given,
    info,
    limit,
    minimum,
    sqrt,
    step,
)
from . import SNIP
from .design_forces import states
from .joints.common import Keys, Size, Strength
from .sources import manual

# k of Table 9; E of Table 10 in MPa under live and under permanent load, for the shorter lay.
CONSTRUCTIONS = {
    "parallel": (1.0, 196_000, 196_000),
    "locked": (0.9, 147_000, 118_000),
    "spiral": (0.85, 147_000, 118_000),
    "stranded": (0.8, 127_000, 98_000),
    "fibre_core": (0.8, 108_000, 98_000),
}
STRENGTH = manual("rope", "3.14", "8", "Strength of a rope", "Прочность каната")
SLACK = info(
    "snip.rope_slack",
    "The force table compresses this rope: it goes slack, and the other members' forces are wrong.",
    "По таблице усилий канат сжат: он выключается из работы, и усилия в остальных элементах неверны.",
)
BENT = limit(
    "snip.rope_bent",
    "The force table bends, shears or twists this member, which a rope cannot resist: correct the forces, or remove "
    "rope.",
    "По таблице усилий элемент работает на изгиб, срез или кручение, а канат их не воспринимает: исправьте усилия "
    "либо удалите rope.",
)
STRONG = limit(
    "snip.rope_strong",
    "The method is for wires of up to 1800 MPa, and the breaking force over the area is more: check both.",
    "Метод дан для проволоки прочностью до 1800 МПа, а разрывное усилие на единицу площади больше: проверьте данные.",
)
NOTABLE = 0.1  # of the rope's design stress, in a solid bar of its area: more is not a solver's trace
MODULI = SNIP.erratum(
    "rope_moduli",
    "The moduli of ropes are the lesser of the two printed values.",
    "Модули упругости канатов приняты по меньшему из двух напечатанных значений.",
    place="Manual Table 10",
    printed="2·10⁵ MPa (1.96·10⁶ kgf/cm²), and so on",
    reason="The conversion is inverted.",
)


class Sag(Strict):
    """A cable between level supports under an even load."""

    span_m: Positive = Field(description="Span.")
    sag_m: Positive = Field(description="Sag under the design load.")
    load_kN: Positive = Field(description="The whole design load on the span, before γn.")


class Rope(Strict):
    """The member is a rope; it then takes no checks of a bar."""

    area_mm2: Size = Field(description="Nominal area of all wires.")
    construction: Literal["parallel", "locked", "spiral", "stranded", "fibre_core"] = Field(description="Its make.")
    breaking_kN: Positive | None = Field(default=None, description="Breaking force of the rope as a whole.")
    wires_breaking_kN: Positive | None = Field(default=None, description="Sum of the wires' breaking forces, instead.")
    wire_MPa: Strength | None = Field(
        default=None,
        le=1800,
        description="Tensile strength of the wires, instead; of unlike ones, the mean by area (12).",
    )
    gamma_n: float | None = Field(
        default=None, ge=0.85, le=1.5, description="γn of Table 6, 0.85 to 1.1. Default: the project's, else 1."
    )
    gamma_c: float | None = Field(default=None, ge=0.8, le=1, description="γc of Table 7. Default: 0.85, a stay.")
    gamma_k: float | None = Field(default=None, ge=0.5, le=1, description="γk of Table 8. Default: 0.9.")
    N_kN: Positive | None = Field(default=None, description="Design tension before γn, besides the force rows.")
    sag: Sag | None = Field(default=None, description="Find the tension from the sag, instead.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if [self.breaking_kN, self.wires_breaking_kN, self.wire_MPa].count(None) != 2:
            raise InvalidKeys(
                Text(
                    "give one of breaking_kN, wires_breaking_kN and wire_MPa",
                    "задайте один из ключей breaking_kN, wires_breaking_kN и wire_MPa",
                )
            )
        if self.N_kN and self.sag:
            raise InvalidKeys(Text("give N_kN or sag, not both", "задайте либо N_kN, либо sag"))
        return self


def _tensions(key: Keys, rope: Rope) -> Iterator[tuple[Rows, Term]]:
    group = key.group
    if rope.N_kN:
        yield group.each, key("N_kN", "N")
    elif rope.sag:
        load = key("sag.load_kN", "q·l")
        thrust = step("H", load * key("sag.span_m", "l") / (8 * key("sag.sag_m", "f")), "N", formula="160")
        yield group.each, step("T", sqrt(thrust**2 + (load / 2) ** 2), "N", formula="161")
    for rows in map(group.rows, states(group)):
        if not (rows.absent and (rope.N_kN or rope.sag)):
            yield rows, rows.N


def rope_strength(group: Group[Any]) -> Iterator[Outcome]:
    rope: Rope = group.inputs.rope
    key = Keys(group, "rope")
    (share, live, permanent), A = CONSTRUCTIONS[rope.construction], key("area_mm2", "A")
    k = given("k", share, table="9")
    if rope.breaking_kN:
        Run = step("R_un", key("breaking_kN", "N_un") / A, "MPa", formula="9")
    elif rope.wires_breaking_kN:
        Run = step("R_un", k * key("wires_breaking_kN", "N_t") / A, "MPa", formula="10")
    else:
        Run = step("R_un", k * key("wire_MPa", "R_unj"), "MPa", formula="11")
    gamma_n = key("gamma_n", "γ_n", group.settings.gamma_n or 1.0)
    factor = key("gamma_c", "γ_c", 0.85) * key("gamma_k", "γ_k", 0.9) / (1.3 * 1.2 * gamma_n)
    capacity = step("R", minimum(factor, 0.7) * Run.only(Run <= 1800, STRONG), "MPa", formula="8")
    for rows, force in _tensions(key, rope):
        yield Check(STRENGTH, rows, step("σ", abs(force) / A, "MPa"), capacity)
        yield Verdict(STRENGTH, Status.FAIL, SLACK, rows=rows, applies=force < -1e-3 * capacity * A)
    for rows in (group.rows(state) for state in states(group) if group.has(state)):
        moment, shear = abs(rows.My) + abs(rows.Mz) + abs(rows.T), abs(rows.Vy) + abs(rows.Vz)
        stress = (4 * moment / sqrt(A / PI) + shear) / A
        yield Verdict(STRENGTH, Status.NOT_CHECKED, BENT, rows=rows, applies=stress > NOTABLE * capacity)
    yield ReportedValue("N_rope_kN", Text("Capacity of the rope", "Несущая способность каната"), capacity * A / 1e3)
    yield ReportedValue(
        "E_live_MPa", Text("Modulus under live load", "Модуль при временной нагрузке"), given("E", live)
    )
    title = Text("Modulus under permanent load", "Модуль при постоянной нагрузке")
    yield ReportedValue("E_permanent_MPa", title, given("E", permanent))
