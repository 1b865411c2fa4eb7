"""Fillet welds (8.1.2), by 11.2 to 11.5 and 12.8 of SNiP II-23-81*."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import (
    Check,
    Floats,
    Group,
    Outcome,
    Rows,
    Source,
    Status,
    Text,
    Verdict,
    given,
    info,
    maximum,
    need,
    step,
)
from ..mechanics.connections.pattern import Load, Pattern, end_face_load, outline_welds, weld_pattern, worst_share
from ..section.section import Shape
from ..snip.joints.common import Loaded, Size, Strength
from . import ERECTION
from .devices import Keys, joint_loads
from .factors import lowered
from .sources import constant

CRATER_MM = 10  # of each weld's length does not count
BETA_F, BETA_Z = 0.7, 1.0
LONGEST_FLANK = 85  # times βf·kf
NORTH_C = -40

METAL = ERECTION.rule("fillet_metal", "8.1.2", "", "Fillet welds, weld metal", "Угловые швы, по металлу шва")
FUSION = ERECTION.rule("fillet_fusion", "8.1.2", "", "Fillet welds, fusion line", "Угловые швы, по границе сплавления")
SIZES = ERECTION.rule("fillet_sizes", "8.1.2", "", "Sizes of fillet welds", "Размеры угловых швов", detailing=True)

BORROWED = info(
    "erection.fillet_values",
    "The method is that of SNiP II-23-81*, 11.2 to 11.5. βf, βz, Rwf and Rwz are the lowest of Tables 6 and 30 of the "
    "draft GOST R for the metal elements of road bridges.",
    "Расчёт по пп. 11.2–11.5 СНиП II-23-81*. Значения βf, βz, Rwf и Rwz приняты наименьшими по таблицам 6 и 30 "
    "проекта ГОСТ Р на металлические элементы мостов.",
)
NEED_SECTION = need(
    "erection.need_weld_outline",
    "Welds all round need the member's section: give section and length_m.",
    "Для швов по контуру нужно сечение элемента: задайте section и length_m.",
)


class FilletWeldGroup(Loaded):
    """Lap welds in the member's x-z plane, or welds all round its end face."""

    leg_mm: Size = Field(description="The lesser leg kf.")
    t_mm: Size = Field(description="The lesser thickness of the joined parts.")
    flank_mm: Annotated[tuple[Annotated[float, Field(gt=CRATER_MM)], ...], Field(max_length=2)] = Field(
        default=(), description="Lengths of the two welds along the force; one value serves both."
    )
    width_mm: Size | None = Field(default=None, description="Between the flank welds; the length of a front weld.")
    front: bool = Field(default=False, description="A weld runs across the end of the lapped part.")
    axis_mm: Size | None = Field(
        default=None, description="From the first flank weld to the line of the force. Default: half of width_mm."
    )
    all_round: bool = Field(default=False, description="The end face is welded to a plate round its outline.")
    Rwun_MPa: Strength = Field(default=410, description="Tensile strength of the weld metal; 410 is that of Э42.")
    Ru_MPa: Strength | None = Field(default=None, description="Of the joined parts. Default: the member's steel.")

    @model_validator(mode="after")
    def _one_layout(self) -> Self:
        lap = bool(self.flank_mm or self.front)
        if lap == self.all_round or (lap and (self.width_mm or 0) <= CRATER_MM):
            raise InvalidKeys(
                Text(
                    "give all_round, or width_mm with flank_mm or front",
                    "задайте all_round либо width_mm вместе с flank_mm или front",
                )
            )
        return self


def fillet_welds(group: Group[Any]) -> Iterator[Outcome]:
    welds: FilletWeldGroup = group.inputs.fillet_welds
    key, each = Keys(group, "fillet_welds"), group.each
    if welds.all_round and not group.section:
        yield Verdict(METAL, Status.NOT_CHECKED, NEED_SECTION)
        return
    leg, lines = key("leg_mm", "k_f"), outline_welds(group.section) if welds.all_round else _lap_lines(welds)
    yield Check(SIZES, each, leg, 1.2 * key("t_mm", "t"), part=Text("greatest leg", "наибольший катет"))
    if not welds.all_round:
        shortest = given("l_w", np.hypot(*(lines[:, 2:] - lines[:, :2]).T).min(), "mm", Source.PROJECT)
        yield Check(SIZES, each, maximum(4 * leg, 40), shortest, part=Text("least length", "наименьшая длина"))
    cold = group.settings.design_temperature_c is None or group.settings.design_temperature_c < NORTH_C
    gamma_w = constant("γ_w", 0.85 if cold else 1.0)
    tube = bool(group.section) and group.section.shape is Shape.TUBE
    Rwf = step("R_wf", 0.55 * key("Rwun_MPa", "R_wun") / 1.25, "MPa")
    Rwz = step("R_wz", 0.45 * key.strength("Ru", welds.t_mm, "tube" if tube else "plate"), "MPa")  # Ru is below Run
    for rule, beta, strength in ((METAL, constant("β_f", BETA_F), Rwf), (FUSION, constant("β_z", BETA_Z), Rwz)):
        throat = step("t_w", beta * leg, "mm")
        pattern, capacity = weld_pattern(lines, float(throat)), lowered(group, strength * gamma_w)
        for load in joint_loads(group, welds):
            for acting in [end_face_load(load.rows, pattern)] if welds.all_round else _lap_loads(load.rows, pattern):
                tau = step("τ", worst_share(pattern, acting).resultant, "MPa")
                yield Check(rule, load.rows, tau, capacity, notes=(*load.notes, BORROWED), show=(throat,))


def _lap_lines(welds: FilletWeldGroup) -> Floats:
    """Rows of x1, v1, x2, v2, with x from the member's end and v from the line of the force."""
    width = welds.width_mm or 0.0
    first = -(welds.axis_mm or width / 2)
    lengths = [min(full - CRATER_MM, LONGEST_FLANK * BETA_F * welds.leg_mm) for full in (welds.flank_mm * 2)[:2]]
    flanks = [(0, v, length, v) for length, v in zip(lengths, (first, first + width), strict=False)]
    front = (0, first + CRATER_MM / 2, 0, first + width - CRATER_MM / 2)
    return np.array(flanks + [front] * welds.front, dtype=float)


def _lap_loads(rows: Rows, pattern: Pattern) -> Iterator[Load]:
    """At the welds' centroid. The sides to which the shear and the sideways moments act are tried both ways."""
    u, v = (given(name, value, "mm") for name, value in zip(("u_c", "v_c"), pattern.centroid, strict=True))
    for shear, sign in product((rows.Vz, -rows.Vz), (1, -1)):
        twist = step("M_j", sign * rows.My + rows.N * v + shear * u, "N·mm")
        yield Load(rows.N, shear, twist, rows.Vy, sign * rows.Mz, rows.T)
        yield Load(rows.N, shear, twist, rows.Vy, -sign * rows.Mz, rows.T)
