"""The gusset under a group of lap welds: its thickness (Table 32) and its tear-out round the welds (10.4.25)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import Bound, Floats, Outcome, Source, default, given, limit, need, step
from ...mechanics.member_state import TRACE_MPA
from .attachment import Attachment
from .bolt_group import plate_strength
from .inputs import FilletWelds
from .joint_forces import JointForces
from .plies import least_gusset
from .tear_out import GUSSET, tear_out_resistance

THINNEST = default(
    "steel.thinnest_gusset",
    "The gusset is taken as thin as Table 32 allows; give gusset_mm in the joint.",
    "Принята наименьшая толщина фасонки по таблице 32; задайте gusset_mm в записи соединения.",
)
NEED_GUSSET = need(
    "steel.need_gusset",
    "The thinnest gusset that Table 32 allows would tear out round the welds: give gusset_mm in the joint.",
    "Фасонка наименьшей по таблице 32 толщины выколется по контуру швов: задайте gusset_mm в записи соединения.",
)
OPEN_CONTOUR = limit(
    "steel.open_weld_contour",
    "The welds enclose no block of the gusset, and the line under them is too weak: check it by its outline.",
    "Швы не охватывают участка фасонки, а сечения под ними недостаточно: проверьте фасонку по её очертанию.",
)


def check_tear_out(place: JointForces, joint: FilletWelds, held: Attachment, lines: Floats) -> Iterator[Outcome]:
    """The contour runs along the two outer flank welds and across between them. `lines` are rows of x1, v1, x2, v2."""
    if place.rows.absent:
        return
    across = lines[:, 1::2]
    sides = [lines[np.isclose(across, edge).all(axis=1), ::2] for edge in {across.min(), across.max()}]
    flanks = [float(np.ptp(side)) for side in sides if side.size]
    t = (
        given("t", joint.gusset_mm, "mm", Source.PROJECT)
        if joint.gusset_mm
        else least_gusset(place.group, at_least=True).noting(THINNEST)
    )
    Ry, _ = plate_strength(place.group, joint, float(t))
    resistance = tear_out_resistance(
        t=t, Ry=Ry, m=place.m_weld, along=given("Σl_0", sum(flanks), "mm"), across=given("l_90", np.ptp(across), "mm")
    )
    force = step("N", abs(place.rows.N) * (held.share if held.gussets == 2 else 1), "N")
    reason = NEED_GUSSET if not joint.gusset_mm else OPEN_CONTOUR if len(flanks) < 2 else None
    loaded = force > TRACE_MPA * place.group.section.A
    yield place.check(GUSSET, force, resistance, applies=loaded, best=reason and Bound(0, 1, reason))
