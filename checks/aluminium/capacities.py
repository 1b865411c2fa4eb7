"""What a member with no forces can carry, one force at a time, and what it weighs."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Condition, LimitState, Outcome, ReportedValue, Text, minimum
from .buckling import phi
from .materials import Members
from .member_state import MemberState

WEIGHT_KN_M3 = 2700 * 9.81e-3  # Table А.1
DETAILS_FACTOR = 1 + 0.015 + 0.08  # welds and bolts, by 6.1.2

TENSION = Text("Tension capacity away from welds", "Несущая способность при растяжении вне сварных швов")
COMPRESSION = Text("Compression capacity by (9.2)", "Несущая способность при сжатии по формуле (9.2)")
BENDING = Text("Bending strength about {axis} by (9.4)", "Прочность при изгибе относительно оси {axis} по (9.4)")
WEIGHT = Text("Weight with welds and bolts (6.1.2)", "Вес с учётом швов и болтов (6.1.2)")


def capacities(group: Members) -> Iterator[Outcome]:
    if group.has(LimitState.STRENGTH):
        return
    bar = MemberState(group, LimitState.STRENGTH, group.each)
    R, pushed = bar.metal.R, bar.working_factor(Condition(True, False))
    pulled = bar.working_factor(Condition(False, True), axial=True)
    yield ReportedValue("N_tension_kN", TENSION, bar.net.area * R * pulled / 1e3)
    area = minimum(bar.net.area, phi(bar, bar.greatest_slenderness) * bar.A)
    yield ReportedValue("N_compression_kN", COMPRESSION, area * R * pushed / 1e3)
    for plane, inertia in zip(bar.axes.planes, bar.net.inertia, strict=True):
        strength = inertia / plane.reach * R * bar.gamma_c
        yield ReportedValue(f"M{plane.axis}_kNm", BENDING.format(axis=plane.axis), strength / 1e6)
    yield ReportedValue("weight_kN", WEIGHT, DETAILS_FACTOR * WEIGHT_KN_M3 * bar.A * bar.rows.length / 1e9)
