"""9.4: fatigue of the member's base metal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    Group,
    LimitState,
    Note,
    Outcome,
    Source,
    Term,
    default,
    given,
    maximum,
    need,
    step,
    where,
)
from ...core.working import Indices
from ...mechanics.member_state import possible
from ...mechanics.net_section import LEAST_SHARE, NetSection
from ...mechanics.stress_cycles import Stations
from .. import STEEL
from ..built_up.branches import section_at_opening
from ..factors import design_rows
from ..fatigue_details import BETA, ON_NET_SECTION, TIMES_MF, slip_factor
from ..fatigue_factor import LONG_INFLUENCE_M, gamma_w
from ..net import net_section
from .inputs import BarInputs
from .member_state import MemberState, member_state
from .strength import NEED_MOMENTS

AE_3 = 1.05
LEAST_STRESS_MPA = 1e-9  # keeps ρ of an unstressed point from being 0/0

FATIGUE = STEEL.rule("fatigue", "9.4.1", "9.56", "Fatigue", "Выносливость")
NEED_CYCLE = need(
    "steel.need_fatigue_cycle",
    "One fatigue case is not a cycle: give at least two cases, the greatest and the least, at the same x_m.",
    "Одно загружение не образует цикла: задайте в том же x_m не менее двух загружений fatigue, наибольшее и "
    "наименьшее.",
)
NEED_DETAIL = need(
    "steel.need_fatigue_detail",
    "Fatigue depends on what is not stated: give {keys}.",
    "Выносливость зависит от незаданных данных: задайте {keys}.",
)
WORST_DETAIL = default(
    "steel.default_fatigue_detail",
    "The detail is not given, so the worst of Table В.1 is assumed; set fatigue_detail or fatigue_beta.",
    "Деталь не задана, в запас принята худшая по таблице В.1; задайте fatigue_detail или fatigue_beta.",
)
WORST_LENGTH = default(
    "steel.default_influence_length",
    "The loaded length of the influence line is not given, so the worst, zero, is assumed; set influence_length_m.",
    "Длина загружения линии влияния не задана, в запас принят ноль; задайте influence_length_m.",
)
MANY_ROWS = default(
    "steel.default_bolt_rows",
    "The joint is taken to have 16 or more rows of bolts; set fatigue_bolt_rows.",
    "Принято 16 и более рядов болтов в соединении; задайте fatigue_bolt_rows.",
)
SECONDARY_KEY = "secondary_stress_MPa"
WITH_SECONDARY = STEEL.rule(
    "fatigue_secondary", "9.4.1", "9.56", "Fatigue with the moments of 10.1.1", "Выносливость с моментами по 10.1.1"
)


class Detail(NamedTuple):
    beta: Term
    length_m: Term


def detail_bounds(group: Group[BarInputs]) -> tuple[Detail, Detail, Note | None]:
    """The member's detail at the worst and at the best of what is not stated, and the note that asks for that."""
    inputs, keys = group.inputs, []
    if inputs.fatigue_beta:
        betas = [group.input("fatigue_beta", "β")] * 2
    elif inputs.fatigue_detail:
        betas = [_tabulated(group, inputs.fatigue_detail)] * 2
    else:
        keys.append("fatigue_detail / fatigue_beta")
        betas = [given("β", max(BETA.values()), table="В.1", notes=[WORST_DETAIL]), given("β", 1.0, table="В.1")]
    if inputs.influence_length_m:
        lengths = [group.input("influence_length_m", "λ", "m")] * 2
    else:
        keys.append("influence_length_m")
        lengths = [
            given("λ", 0.0, "m", Source.DEFAULT, notes=[WORST_LENGTH]),
            given("λ", LONG_INFLUENCE_M, "m", Source.DEFAULT),
        ]
    reason = NEED_DETAIL.format(keys=", ".join(keys)) if keys else None
    return Detail(betas[0], lengths[0]), Detail(betas[1], lengths[1]), reason


def _tabulated(group: Group[BarInputs], detail: str) -> Term:
    notes, rows = group.origin("fatigue_detail").notes, group.inputs.fatigue_bolt_rows
    if detail not in TIMES_MF:
        return given("β", BETA[detail], table="В.1", notes=notes)
    mf = given("m_f", slip_factor(rows), table="В.2", notes=[] if rows else [MANY_ROWS])
    return step("β", given("β_0", BETA[detail], table="В.1", notes=notes) * mf)


def fatigue(group: Group[BarInputs]) -> Iterator[Outcome]:
    """Each position is judged at its worst corner, on the row whose stress there is the greatest in size."""
    if not group.has(LimitState.FATIGUE):
        yield Check(FATIGUE, design_rows(group, LimitState.FATIGUE), 0, 1)
        return
    bar, inputs = member_state(group, LimitState.FATIGUE), group.inputs
    stations, count = Stations(bar.rows), len(bar.rows)
    if not len(stations):
        return
    in_friction = inputs.holes.friction if inputs.holes else inputs.fatigue_detail in TIMES_MF
    gross = in_friction and inputs.fatigue_detail not in ON_NET_SECTION
    net = net_section(group, bar.rows, gross=gross, relief=False)
    net = net if inputs.net and not gross else _at_opening(group, net)
    worst, best, reason = detail_bounds(group)
    corner = stations.spread(_worst_corner(bar, net, stations, worst), count)
    direct, bending = _stresses(bar, net, corner)
    sigma = step("σ_max", direct - bending, "MPa")
    low, high = stations.span(sigma.value)
    stretched = stations.spread(high >= -low, count)
    least = np.where(stretched, stations.spread(low, count), stations.spread(high, count))
    other = given("σ_min", least, "MPa", cases=stations.other_end(sigma.value, stretched))
    rho = step("ρ", _ratio(other, sigma), formula="9.59").only(stations.spread(stations.cycled, count), NEED_CYCLE)
    demand = step("σ_max,ef", abs(direct - bending / given("æ_3", AE_3, source=Source.TABLE)), "MPa", table="27")
    governing = np.zeros(count, dtype=bool)
    governing[stations.row_of_greatest(np.where(stretched, sigma.value, -sigma.value))] = True

    def capacity(detail: Detail) -> Term:
        return gamma_w(group, beta=detail.beta, rho=rho, length_m=detail.length_m, tension=stretched) * bar.R

    bound = Bound(demand, capacity(best), reason) if reason else None
    yield Check(FATIGUE, bar.rows, demand, capacity(worst), applies=governing, best=bound)
    if (bent := _secondary_share(bar)) is not None:
        raised = step("σ_ef,2", demand * (1 + bent / given("æ_3", AE_3, source=Source.TABLE)), "MPa")
        holds = ~(demand > capacity(worst))
        best = Bound(0, 1, NEED_MOMENTS) if SECONDARY_KEY in group.member_values else None
        yield Check(WITH_SECONDARY, bar.rows, raised, capacity(worst), applies=holds & governing, best=best)


def _secondary_share(bar: MemberState) -> Term | None:
    """10.1.1: the bending stress that a truss bar's rows lack, over its greatest axial stress in the strength rows."""
    group, rows = bar.group, bar.rows
    stated = group.inputs.secondary_stress_MPa
    if not (stated or SECONDARY_KEY in group.member_values) or not group.has(LimitState.STRENGTH):
        return None
    strength, axial = group.forces[LimitState.STRENGTH], np.zeros(group.size)
    np.maximum.at(axial, strength.member, np.abs(strength.values[:, 0]) / group.section.A)
    bending = group.member_values.get(SECONDARY_KEY, np.full(group.size, stated or 0.0))
    unbent = rows.over_member(np.maximum, (bar.bent[0] | bar.bent[1]).yes.astype(float)) == 0
    share = rows.spread(bending / np.where(axial > LEAST_STRESS_MPA, axial, np.inf)) * unbent
    origin = group.origin(SECONDARY_KEY)
    return given("σ_2/σ_N", share, source=origin.source, notes=origin.notes) if share.any() else None


def _at_opening(group: Group[BarInputs], net: NetSection) -> NetSection:
    """Less the perforations, or the gaps between battens, of a section that is drawn with whole plates."""
    whole, left = group.section, section_at_opening(group)
    if left is whole:
        return net
    area = step("A_n,o", maximum(net.area - given("A_o", whole.A - left.A, "mm²"), LEAST_SHARE * whole.A), "mm²")
    about_y = step("I_y,o", net.inertia[0] * given("k_y", left.Iy / whole.Iy), "mm⁴")
    about_z = step("I_z,o", net.inertia[1] * given("k_z", left.Iz / whole.Iz), "mm⁴")
    return replace(net, area=area, inertia=(about_y, about_z))


def _ratio(lesser: Term, greater: Term) -> Term:
    return where(np.abs(greater.value) > LEAST_STRESS_MPA, lesser / greater, 1)


def _stresses(bar: MemberState, net: NetSection, corner: Indices | int) -> tuple[Term, Term]:
    """The axial stress, and the compression from bending at a corner."""
    first, second = (
        bar.moments[i] / net.inertia[i] * given(plane.across, plane.fibres[corner], "mm", Source.MODEL)
        for i, plane in enumerate(bar.axes.planes)
    )
    bending = first + second if possible(bar.bent[1]) else first
    return step("σ_N", bar.rows.N / net.area, "MPa"), step("σ_M", bending, "MPa")


def _worst_corner(bar: MemberState, net: NetSection, stations: Stations, detail: Detail) -> Indices:
    worst, chosen = np.full(len(stations), -1.0), np.zeros(len(stations), dtype=np.intp)
    if not possible(bar.bent[0] | bar.bent[1]):
        return chosen
    for corner in bar.corners:
        direct, bending = (part.value for part in _stresses(bar, net, corner))
        used = _usage(bar, stations, detail, direct - bending, direct - bending / AE_3)
        worse = used > worst
        worst[worse], chosen[worse] = used[worse], corner
    return chosen


def _usage(bar: MemberState, stations: Stations, detail: Detail, sigma: Floats, effective: Floats) -> Floats:
    """σmax,ef/γw at each station, for ranking its corners."""
    (low, high), (least, greatest) = stations.span(sigma), stations.span(effective)
    stretched = high >= -low
    rho = _ratio(given("σ_min", np.where(stretched, low, high)), given("σ_max", np.where(stretched, high, low)))
    factor = gamma_w(bar.group, beta=detail.beta, rho=rho, length_m=detail.length_m, tension=stretched)
    return np.abs(np.where(stretched, greatest, least)) / factor.value
