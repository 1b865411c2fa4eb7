"""9.3.5: the slenderness limits of Table 26."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    Group,
    LimitState,
    Note,
    Outcome,
    Role,
    Rule,
    Text,
    given,
    maximum,
    need,
    step,
)
from ...core.group import NEED_FORCES
from ...core.term import Mask
from ...mechanics.member_state import BEAM_ROLES, TRACE_MPA
from ...section.section import Shape
from .. import STEEL
from ..factors import DEFAULT_BRIDGE
from ..frames.lengths import ever_compressed
from .inputs import BarInputs
from .member_state import BEAM_RATIO, MemberState, member_state

SLENDERNESS = Rule("steel.slenderness", "9.3.5.1", "", Text("Slenderness limit", "Предельная гибкость"))

# (footbridge, road bridge), for a member that is ever compressed and for one that is only stretched.
_MAIN = ((100, 120), (150, 150))
TABLE_26 = {
    Role.CHORD: ((100, 120), (100, 120)),
    Role.END_POST: _MAIN,
    Role.DIAGONAL: _MAIN,
    Role.VERTICAL: _MAIN,
    Role.SECONDARY: ((150, 150), (150, 150)),
    Role.BRACING: ((130, 150), (130, 180)),
    Role.SUPPORT_BRACING: ((130, 150), (130, 150)),
    Role.CROSS_BRACING: ((150, 150), (150, 150)),
    Role.CROSS_FRAME_CHORD: ((100, 100), (100, 100)),
    Role.COLUMN: _MAIN,
    Role.ARCH: _MAIN,
}
BEAM_SLENDERNESS = 100  # in the plane of bending: a span of about forty depths
OWN_WEIGHT = 2 * 78.5e-6  # N/mm³, doubled for load factors and fittings: it bends a bar too
BEAM_SHAPES = (Shape.I, Shape.BOX, Shape.CHANNEL, Shape.TEE, Shape.OTHER)

NEED_ROLE = need(
    "steel.need_role",
    "The slenderness limit depends on what the member does: give role.",
    "Предельная гибкость зависит от назначения элемента: задайте role.",
)
COLUMNS = STEEL.erratum(
    "table_26_columns",
    "Table 26 lists no columns or arches; the limit for members of main trusses is used.",
    "В таблице 26 нет стоек опор и арок; принят предел для элементов главных ферм.",
    place="Table 26",
    printed="no row for columns and arches",
    reading="they take the limits of the web members of main trusses",
    reason="They are main compressed members, and would otherwise have no limit.",
)


def slenderness_limit(group: Group[BarInputs]) -> Iterator[Outcome]:
    """Table 26 is for bars. With no role given, a member that its forces show to be a beam is left out.

    One that may be a beam, a rib or a cable cannot fail.
    """
    role, section = group.inputs.role, group.section
    if role in (*BEAM_ROLES, Role.CABLE):
        return
    bar = MemberState(group, LimitState.STRENGTH, group.each)
    slenderness = step("λ", maximum(*bar.slenderness))
    loaded = group.has(LimitState.STRENGTH)
    bridge = group.settings.bridge
    limits = np.array([TABLE_26[role]] if role else list(TABLE_26.values()))[:, :, int(bridge == "road")]
    compressed = ever_compressed(group)
    worst = np.where(compressed | (not loaded), limits[:, 0].min(), limits[:, 1].min())
    best = np.where(compressed, limits[:, 0].max(), limits[:, 1].max())
    notes: list[Note] = [*(group.origin("role").notes if role else ()), *([] if bridge else [DEFAULT_BRIDGE])]
    notes += [COLUMNS.note] if role in (Role.COLUMN, Role.ARCH) else []
    applies = np.ones(group.size, dtype=bool)
    in_plane = bar.slenderness[bar.axes.major].value
    if role is None:
        exempt = np.full(group.size, section.shape not in (Shape.ANGLE, Shape.TUBE))
        if loaded:
            applies = ~(_bending_exceeds(group, BEAM_RATIO, OWN_WEIGHT) & (in_plane <= BEAM_SLENDERNESS))
            exempt = (in_plane <= BEAM_SLENDERNESS) & (section.shape in BEAM_SHAPES) & _bending_exceeds(group, 1, 0)
            exempt |= ~compressed & (section.shape is Shape.ROUND_BAR)
        best = np.where(exempt, np.inf, best)
    bound = Bound(slenderness, given("λ_u", best, table="26", notes=notes), NEED_FORCES if role else NEED_ROLE)
    limit = given("λ_u", worst, table="26", notes=notes)
    yield Check(SLENDERNESS, group.each, slenderness, limit, applies=applies, best=None if role and loaded else bound)


def _by_member(bar: MemberState, values: Floats) -> Floats:
    return np.maximum.reduceat(values, bar.rows.member_starts)


def _bending_exceeds(group: Group[BarInputs], times: float, density: float) -> Mask:
    """Whether bending stresses a member more than so many times its axial force, and more than a weight of its own."""
    bar = member_state(group, LimitState.STRENGTH)
    plane, M = bar.axes.planes[bar.axes.major], bar.first_order[bar.axes.major]
    bending = _by_member(bar, np.abs(M.value)) * plane.reach / plane.inertia
    span_moment = _by_member(bar, np.abs(bar.shears[bar.axes.major].value)) * group.length_mm / 4
    bending = np.where(bending > TRACE_MPA, bending, span_moment * plane.reach / plane.inertia)  # rows at the ends only
    axial = _by_member(bar, np.abs(bar.rows.N.value)) / bar.section.A
    weight = density * bar.section.A * group.length_mm**2 / 8 * plane.reach / plane.inertia
    return bending > np.maximum(times * axial, np.maximum(weight, TRACE_MPA))
