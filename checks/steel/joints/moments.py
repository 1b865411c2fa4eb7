"""What the norm makes of the table's moments at a joint: 10.2.5, (9.16) and the effective flange of (9.6)."""

from __future__ import annotations

from copy import copy
from typing import Any

import numpy as np

from ...core import Floats, Group, LimitState, Role, Rows, Source, Term, given, info, need, step, where
from ...mechanics.connections.position import END_ZONE
from ...mechanics.member_state import possible
from ..factors import design_rows
from ..members.member_state import MemberState
from ..net import net_section
from .inputs import BoltedJoint, ButtWeld, FilletWelds, Joint, Splice

SLIGHT_SHARE = 0.05  # of the greatest moment
SHEAR_ONLY_MB = 0.9  # the highest of Table 31

AS_SIMPLE_BEAM = info(
    "steel.stringer_moment",
    "The stringer's rows are those of a simple beam, so its attachment takes 0.6 of the span moment (10.2.5).",
    "Усилия продольной балки заданы как для разрезной, поэтому её прикрепление рассчитано на 0,6 момента в пролёте "
    "(10.2.5).",
)
NEED_CONTINUOUS = need(
    "steel.need_continuous_stringer",
    "This joint holds the stringer's end against turning: give the fatigue rows of a continuous beam on elastic "
    "supports (10.2.5).",
    "Это соединение защемляет конец продольной балки: задайте строки fatigue как для неразрезной балки на "
    "упругоподатливых опорах (10.2.5).",
)


def _with(rows: Rows, *, My: Term, Mz: Term | None = None) -> Rows:
    changed = copy(rows)
    changed.My, changed.Mz = My, rows.Mz if Mz is None else Mz
    return changed


def _span_moments(rows: Rows) -> Floats:
    """The peak of each row's diagram, and zero for a member that is bent both ways, as a continuous one is."""
    M, V, length = rows.My.value, rows.Vz.value, rows.length.value
    high, low = rows.over_diagram(np.maximum, M), rows.over_diagram(np.minimum, M)
    in_span = rows.over_diagram(np.maximum, (np.abs(rows.forces.x_mm / length - 0.5) <= 0.25).astype(float)) > 0
    by_shear = np.minimum(rows.over_diagram(np.maximum, V), rows.over_diagram(np.maximum, -V)) * length / 2
    peak = np.where(high >= -low, high, low)
    peak = np.where(~in_span & (by_shear > np.abs(peak)), by_shear, peak)
    sagging, hogging = (rows.over_member(np.maximum, np.maximum(sign * M, sign * peak)) for sign in (1, -1))
    return np.where(np.minimum(sagging, hogging) > SLIGHT_SHARE * np.maximum(sagging, hogging), 0.0, peak)


def with_stringer_moment(rows: Rows, joint: Joint, state: LimitState) -> Rows:
    """10.2.5, except for the bolts that 10.4.23 lets take the shear alone, with mb."""
    group = rows.group
    if group.inputs.role is not Role.STRINGER or rows.absent or not len(rows):
        return rows
    if not isinstance(joint, BoltedJoint | Splice | ButtWeld | FilletWelds):
        return rows
    if isinstance(joint, BoltedJoint) and joint.part != "flanges" and (joint.mb or 0) <= SHEAR_ONLY_MB:
        return rows
    whole, length = design_rows(group, state), rows.length.value
    diagrams, own = (each.forces.member * len(each.forces.case_names) + each.forces.case for each in (whole, rows))
    peak = _span_moments(whole)[np.searchsorted(diagrams, own)]
    at = 1e3 * (joint.at_m or 0)
    raised = (np.minimum(at, length - at) <= END_ZONE * length) & (np.abs(rows.My.value) < 0.6 * np.abs(peak))
    if state is LimitState.FATIGUE:
        return _with(rows, My=rows.My.only(~raised, NEED_CONTINUOUS))
    moment = step("M_sup", -0.6 * given("M_span", peak, "N·mm", Source.FORCES), "N·mm", notes=[AS_SIMPLE_BEAM])
    return _with(rows, My=where(raised, moment, rows.My))


def with_second_order(rows: Rows, state: LimitState) -> Rows:
    """(9.16), where it raises a moment."""
    group: Group[Any] = rows.group
    if rows.absent or not (rows.N.value < 0).any():
        return rows
    bar = MemberState(group, state, rows)
    if not any(possible(bar.second_order(index) & bar.compressed) for index in (0, 1)):
        return rows
    My, Mz = bar.moments
    if group.section.skew:
        cos, sin = given("cos θ", bar.axes.cos, source=Source.MODEL), given("sin θ", bar.axes.sin, source=Source.MODEL)
        My, Mz = step("M_y,ef", My * cos + Mz * sin, "N·mm"), step("M_z,ef", Mz * cos - My * sin, "N·mm")
    return _with(rows, My=where(bar.compressed, My, rows.My), Mz=where(bar.compressed, Mz, rows.Mz))


def with_shear_lag(rows: Rows) -> Rows:
    """My raised so that on the whole section it gives the stress of the effective one."""
    section = rows.group.section
    if rows.absent or section.skew or not rows.My.value.any():
        return rows
    effective = net_section(rows.group, rows, gross=True).inertia[0]
    if not (effective.value < 0.999 * section.Iy).any():
        return rows
    lag = step("k_ν", given("I_y", section.Iy, "mm⁴", Source.MODEL) / effective, formula="9.6")
    return _with(rows, My=lag * rows.My)
