"""9.2.3.5: a section that yields must not yield back when the forces reverse."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import Check, Group, LimitState, Outcome, given, info, sqrt, step, where
from ...mechanics.member_state import TRACE_MPA, possible
from ...mechanics.shear_flow import WEBBED
from ...mechanics.stress_cycles import Stations
from .. import STEEL
from ..plasticity import has_psi
from .inputs import BarInputs
from .member_state import MemberState, member_state
from .shear import WebPoint, net_stress, web_points, web_shear

REVERSAL = STEEL.rule(
    "stress_reversal", "9.2.3.5", "9.27", "Range of reversing stress", "Размах знакопеременных напряжений"
)
ELASTIC = info(
    "steel.reversal_elastic",
    "The range exceeds the limit of (9.27), so the section is checked as elastic.",
    "Размах превышает предел формулы (9.27), поэтому сечение проверено в упругой стадии.",
)


def stress_reversal(group: Group[BarInputs]) -> Iterator[Outcome]:
    if not group.has(LimitState.STRENGTH) or not has_psi(group.section, True) or group.section.skew:
        return
    bar = member_state(group, LimitState.STRENGTH)
    if not possible(bar.bent[0] | bar.bent[1]):
        return
    stations = Stations(bar.rows)
    if not stations.cycled.any():
        return
    z, y = (plane.fibres for plane in bar.axes.planes)
    points = [WebPoint((y[corner], z[corner]), 0.0) for corner in bar.corners]
    points += web_points(bar) if group.section.shape in WEBBED else []
    yield from _at_worst_point(bar, stations, points)


def _at_worst_point(bar: MemberState, stations: Stations, points: list[WebPoint]) -> Iterator[Outcome]:
    """The greatest range among the points whose stress reverses. If it is too great, no point at all may yield."""
    elastic = np.zeros(len(bar.rows))
    worst, found = np.full(len(stations), -1.0), np.zeros((7, len(stations)))
    for point in points:
        sigma = -net_stress(bar, point.at).value
        elastic = np.maximum(elastic, np.abs(sigma))
        low, high = stations.span(sigma)
        reverses = (low < -TRACE_MPA) & (high > TRACE_MPA)
        if not reverses.any():
            continue
        top, bottom = stations.row_of_greatest(sigma), stations.row_of_greatest(-sigma)
        tau = web_shear(bar, point.first_moment).value if point.first_moment else np.zeros(len(bar.rows))
        used = np.hypot(high - low, 3**0.5 * (tau[top] - tau[bottom]))
        worse = reverses & (used > worst)
        worst[worse] = used[worse]
        here = [high, low, tau[top], tau[bottom], np.where(high > -low, top, bottom), top, bottom]
        found[:, worse] = np.array(here)[:, worse]
    if (worst < 0).all():
        return
    symbols, count = ("σ_max", "σ_min", "τ_1", "τ_2"), len(bar.rows)
    cases = [stations.cases_of(rows.astype(np.intp)) for rows in found[5:]]
    high, low, tau_1, tau_2 = (
        given(s, stations.spread(found[i], count), "MPa", cases=cases[i % 2]) for i, s in enumerate(symbols)
    )
    row = found[4].astype(np.intp)
    row = np.where(worst <= 1.8 * np.broadcast_to(bar.R.value, count)[row], row, stations.row_of_greatest(elastic))
    governing = np.zeros(count, dtype=bool)
    governing[row[worst >= 0]] = True
    swing = step("Δσ", sqrt((high - low) ** 2 + 3 * (tau_1 - tau_2) ** 2), "MPa")
    holds = swing <= 1.8 * bar.R
    demand = where(holds, swing, given("σ_el", elastic, "MPa", uses=[swing], notes=[ELASTIC]))
    limit, show = where(holds, 1.8 * bar.R, bar.R), (bar.rows.N, *bar.moments, bar.net.area)
    yield Check(REVERSAL, bar.rows, demand, limit, applies=governing, show=show)
