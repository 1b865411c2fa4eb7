"""9.4 for joints: the base metal beside a joint (9.56) and the throat of fillet welds (9.57)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    LimitState,
    Operand,
    Outcome,
    Rows,
    Rule,
    Source,
    Term,
    default,
    given,
    need,
    sqrt,
    step,
    where,
)
from ...core.term import Cases, Test
from ...mechanics.connections.walls import Holes, net_section
from ...mechanics.stress_cycles import Stations
from .. import STEEL
from ..built_up.branches import section_at_opening
from ..fatigue_details import BETA, slip_factor
from ..fatigue_factor import LONG_INFLUENCE_M, gamma_w
from ..materials import strengths
from .inputs import Joint, Placed
from .joint_forces import JointForces, JointGroup, site

BASE_METAL = STEEL.rule(
    "joint_fatigue", "9.4.1", "9.56", "Fatigue of the metal at a joint", "Выносливость металла у соединения"
)
WELD = STEEL.rule("weld_fatigue", "9.4.1", "9.57", "Fatigue of fillet welds", "Выносливость угловых швов")

DETAIL = default(
    "steel.joint_detail",
    "β is that of item {item} of Table В.1, chosen by the kind of joint.",
    "β принят по позиции {item} таблицы В.1, выбранной по виду соединения.",
)
ONE_CASE = need(
    "steel.joint_one_fatigue_case",
    "One fatigue case is not a cycle: give the cases of the greatest and of the least force at the joint.",
    "Одно загружение на выносливость не образует цикла: задайте загружения с наибольшим и наименьшим усилием.",
)
NEED_INFLUENCE = need(
    "steel.joint_need_influence",
    "The result depends on the loaded length of the influence line: give influence_length_m.",
    "Результат зависит от длины загружения линии влияния: задайте influence_length_m.",
)


def table_beta(item: str) -> Term:
    return given("β", BETA[item], table="В.1", notes=[DETAIL.format(item=item)])


def stated_beta(joint: Joint) -> Term:
    return given("β", joint.fatigue_beta or np.nan, source=Source.PROJECT)


def bolted_beta(*, rows: int, walls: int, covered: float, two_sided: float) -> Term:
    """Item 3 of Table В.1, by the shares of the section that are covered directly, and from both sides."""
    if covered >= 0.8 and two_sided >= 0.6:
        item = "3г-1"
    elif covered >= 0.6 and two_sided >= 0.4:
        item = "3г-2"
    elif walls == 2:
        item = "3д-1" if covered >= 0.6 else "3д-2"
    else:
        item = "3е"
    base = given("β_0", BETA[item], table="В.1", notes=[DETAIL.format(item=item)])
    return step("β", base * given("m_f", slip_factor(rows), table="В.2"))


@dataclass(frozen=True, eq=False)
class Cycles:
    """The fatigue rows of a joint. Those of one station make a cycle, which is judged at its greatest stress."""

    site: JointForces
    stations: Stations

    def _spread(self, per_station: np.ndarray) -> np.ndarray:
        return self.stations.spread(per_station, len(self.site.rows))

    def _other_end(self, components: Sequence[Term]) -> tuple[Floats, Cases, np.ndarray]:
        """The least stress along the direction of the greatest one, its case, and the rows that hold the greatest."""
        count = len(self.site.rows)
        vectors = np.stack([np.broadcast_to(component.value, count) for component in components], axis=1)
        size = np.linalg.norm(vectors, axis=1)
        peaks = self.stations.row_of_greatest(size)
        direction = vectors / np.where(size > 0, size, 1)[:, None]
        along = (vectors * direction[self._spread(peaks)]).sum(axis=1)
        cases = self.stations.cases_of(self.stations.row_of_greatest(-along))
        return self._spread(self.stations.span(along)[0]), cases, np.isin(np.arange(count), peaks)

    def _check(
        self,
        rule: Rule,
        demand: Term,
        strength: Term,
        *,
        beta: Term,
        rho: Term,
        peaks: Test,
        tension: Test = True,
        show: tuple[Term, ...] = (),
    ) -> Check:
        group = self.site.group
        rho = rho.only(self._spread(self.stations.cycled), ONE_CASE)

        def limit(length: Term) -> Term:
            return gamma_w(group, beta=beta, rho=rho, length_m=length, tension=tension) * strength

        if getattr(group.inputs, "influence_length_m", None) is not None:
            stated = limit(group.input("influence_length_m", "λ", "m"))
            return self.site.check(rule, demand, stated, applies=peaks, show=show)
        shortest, longest = (given("λ", length, "m", Source.DEFAULT) for length in (0, LONG_INFLUENCE_M))
        best = Bound(demand, limit(longest), NEED_INFLUENCE)
        return self.site.check(rule, demand, limit(shortest), applies=peaks, show=show, best=best)

    def check_metal(self, elastic: Term, effective: Term, beta: Term) -> Check:
        """ρ comes from the elastic stress; `effective` has æ3 in it."""
        least, cases, peaks = self._other_end([elastic])
        sigma = step("σ_max", elastic, "MPa")
        rho = _ratio(given("σ_min", least * np.sign(sigma.value), "MPa", cases=cases), sigma, "9.59")
        strength = strengths(self.site.group).Ry * self.site.m_member
        demand = step("σ_max,ef", abs(effective), "MPa", table="27")
        return self._check(BASE_METAL, demand, strength, beta=beta, rho=rho, peaks=peaks, tension=sigma >= 0)

    def check_weld(
        self, components: Sequence[Term], beta: Term, *, passing: Term | None = None, show: tuple[Term, ...] = ()
    ) -> Check:
        """`passing` is a stress across the others that acts at the peak and is gone at the other end of the cycle."""
        least, cases, peaks = self._other_end(components)
        squares: Operand = sum((component**2 for component in components[1:]), components[0] ** 2)
        tau = step("τ_max,ef", sqrt(squares if passing is None else squares + passing**2), "MPa")
        if passing is not None:
            least = np.where(least > 0, least * sqrt(squares).value / tau.value, least)
        rho = _ratio(given("τ_min", least, "MPa", cases=cases), tau, "9.60")
        strength = 0.75 * strengths(self.site.group).Ry * self.site.m_weld
        return self._check(WELD, tau, strength, beta=beta, rho=rho, peaks=peaks, show=show)


def _ratio(least: Term, greatest: Term, formula: str) -> Term:
    return step("ρ", where(abs(greatest) > 0, least / greatest, 0), formula=formula)


def fatigue_cycles(group: JointGroup, joint: Joint) -> Iterator[Cycles]:
    """Each end has its own cycle. All the rows that stand for one place count as one station, which widens it."""
    both_ends = isinstance(joint, Placed) and joint.place == "ends" and group.has(LimitState.FATIGUE)
    for place in ("start", "end") if both_ends else (None,):
        found = site(group, joint, LimitState.FATIGUE, place)
        rows = found.rows
        if isinstance(joint, Placed):
            rows = Rows(group, replace(rows.forces, x_mm=np.zeros(len(rows))))
        if len(stations := Stations(rows)):
            yield Cycles(found, stations)


def check_base_metal(
    group: JointGroup,
    joint: Joint,
    beta: Term,
    holes: Sequence[Holes] = (),
    *,
    share: Term | None = None,
    side: int = 0,
) -> Iterator[Outcome]:
    """At every corner of the section less `holes`, of which only `share` is there. `side` is the sign of their z."""
    net, plastic = net_section(section_at_opening(group), holes), given("æ_3", 1.05, table="27")
    beta = stated_beta(joint) if joint.fatigue_beta else beta
    corners = [(y, z) for y, z in net.corners if side * z >= 0]
    for cycles in fatigue_cycles(group, joint):
        rows = cycles.site.on_section
        for y, z in corners[:1] if rows.absent else corners:
            elastic = net.stress((y, z), N=rows.N, My=rows.My, Mz=rows.Mz)
            effective = net.stress((y, z), N=rows.N, My=rows.My / plastic, Mz=rows.Mz / plastic)
            yield cycles.check_metal(elastic, effective if share is None else effective / share, beta)
