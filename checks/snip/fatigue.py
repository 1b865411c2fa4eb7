"""Fatigue: SNiP (115), its low-cycle extension (manual 9.8) and the web of a crane girder (manual 22.4)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from pydantic import Field

from ..core import (
    Check,
    Group,
    LimitState,
    NonNegative,
    Outcome,
    Positive,
    Rule,
    Status,
    Strict,
    Term,
    Verdict,
    given,
    limit,
    maximum,
    minimum,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from ..mechanics.stress_cycles import Stations
from . import SNIP
from .design_forces import design_rows, gamma_n
from .joints.common import Keys, Size, too_cold
from .materials import resistance, shear_resistance
from .member_state import Basis, conditions
from .sources import manual, secondary
from .strength import at_holes, net_area, net_modulus

BASE_CYCLES = 5e5
LEAST_CYCLES = 1e5  # from which the SNiP asks for (115)
RV_OF_GROUP = (120, 100, 90, 75, 60, 45, 36, 27)  # MPa; groups 1 and 2 at their least, for mild steel
C_OF_GROUP = (1.0, 0.9, 0.8, 0.75, 0.72, 0.68, 0.65, 0.62)  # Table 42
RUN_STEPS = (390, 450, 490, 540, 590)  # Table 41: m0 rises from 0.16 by 0.02 above each

ENDURANCE = SNIP.rule("fatigue", "9.2*", "115", "Fatigue", "Выносливость")
LOW_CYCLE = manual("low_cycle", "9.8", "61", "Low-cycle fatigue", "Малоцикловая прочность")
CRANE_WEB = manual("crane_web", "22.4", "", "Fatigue of a web under a wheel", "Выносливость стенки под колесом")

NEED_DETAIL = need(
    "snip.need_fatigue",
    "The member has fatigue rows: give fatigue = {{ group = …, cycles = … }}.",
    "У элемента есть усилия для расчёта на выносливость: задайте fatigue = {{ group = …, cycles = … }}.",
).format()
COLD = limit(
    "snip.cold_fatigue",
    "Below −40 °C the manual gives no low-cycle method (9.6), and rules out details of groups 7 and 8 (9.5): check "
    "this by other means.",
    "Ниже −40 °C пособие не даёт расчёта на малоцикловую прочность (п. 9.6) и исключает элементы групп 7 и 8 (п. 9.5): "
    "выполните проверку иначе.",
)


class Fatigue(Strict):
    """A detail under repeated load. Its cycle comes from the member's fatigue rows unless it is stated."""

    group: int = Field(ge=1, le=8, description="Group of the detail, by SNiP Table 83*.")
    cycles: float = Field(ge=1, description="Number of cycles in the service life.")
    Rv_MPa: Positive | None = Field(default=None, description="Fatigue resistance, instead of Table 32*.")
    sigma_max_MPa: float | None = Field(default=None, description="The stress of greatest size; positive in tension.")
    rho: float = Field(default=0, ge=-1, lt=1, description="σmin/σmax of the stated cycle.")
    t_mm: Size = Field(default=20, description="Thickness for the steel's strength, with a stated cycle.")


class CraneWeb(Strict):
    """The top of a welded web under a wheel, with the characteristic forces of one crane."""

    M_kNm: NonNegative = Field(description="Moment at the section of 22.2.")
    Q_kN: NonNegative = Field(description="Shear there.")
    F_kN: Positive = Field(description="Wheel load.")
    Mt_kNm: NonNegative = Field(description="Local twisting moment from the wheel.")
    t_mm: Size = Field(description="Thickness of the web.")
    I_mm4: Positive = Field(description="Second moment of the girder.")
    W_mm3: Positive = Field(description="Its modulus at the top of the web.")
    S_mm3: Positive = Field(description="First moment of the top flange.")
    lef_mm: Size = Field(description="Length over which the wheel load spreads.")
    It_mm4: Positive = Field(description="Torsion constants of the rail and the flange, added.")
    Rv_MPa: Positive = Field(default=75, description="Fatigue resistance; 75 is for a simply supported girder.")


def gamma_v(*, rho: Term, sigma_max: Term) -> Term:
    rho = minimum(rho, 0.99)
    tension = where(rho <= 0, 2.5 / (1.5 - rho), where(rho <= 0.8, 2 / (1.2 - rho), 1 / (1 - rho)))
    return step("γ_v", where(sigma_max > 0, tension, 2 / (1 - rho)), table="33", notes=[secondary(table="33")])


def slope(*, group: int, Run: Term) -> Term:
    m_0 = given("m_0", 0.16 + 0.02 * np.searchsorted(RUN_STEPS, Run.value), table="41", uses=[Run])
    return step("m", m_0 * given("c", C_OF_GROUP[group - 1], table="42"))


def low_cycle(*, group: int, cycles: Term, Rv: Term, gamma: Term, Run: Term) -> Term:
    """The right side of (61), before its cap."""
    return given("α", 1.52 if group <= 2 else 1.85) * Rv * gamma * (BASE_CYCLES / cycles) ** slope(group=group, Run=Run)


def cycle_factor(*, group: int, cycles: Term) -> Term:
    """α of (115)."""
    n = minimum(cycles / 1e6, 3.9)
    curve = 0.064 * n**2 - 0.5 * n + 1.75 if group <= 2 else 0.07 * n**2 - 0.64 * n + 2.2
    return step("α", where(n < 3.9, curve, 0.77), notes=[secondary(clause="9.2*")])


def _limits(group: Group[Any], *, sigma_max: Term, rho: Term, t_mm: float) -> Iterator[tuple[Rule, Term]]:
    """Between 10⁵ and 5·10⁵ cycles both formulas apply."""
    detail: Fatigue = group.inputs.fatigue
    key = Keys(group, "fatigue")
    Rv = given("R_v", RV_OF_GROUP[detail.group - 1], "MPa", table="32*", notes=[secondary(table="32*")])
    Rv, gamma = key("Rv_MPa", "R_v") if detail.Rv_MPa else Rv, gamma_v(rho=rho, sigma_max=sigma_max)
    cycles, values = key("cycles", "N"), {}
    if detail.cycles <= BASE_CYCLES:
        Run = key.steel("Run", t_mm, None)
        values[LOW_CYCLE] = low_cycle(group=detail.group, cycles=cycles, Rv=Rv, gamma=gamma, Run=Run)
        values[LOW_CYCLE] = values[LOW_CYCLE].only(detail.cycles >= LEAST_CYCLES or not too_cold(group), COLD)
    if detail.cycles >= LEAST_CYCLES:
        values[ENDURANCE] = cycle_factor(group=detail.group, cycles=cycles) * Rv * gamma
        values[ENDURANCE] = values[ENDURANCE].only(detail.group < 7 or not too_cold(group), COLD)
    for rule, value in values.items():
        yield rule, step("R_nv", minimum(value, key.steel("Ru", t_mm, None) / 1.3), "MPa")


def stated_cycle(group: Group[Any]) -> Iterator[Outcome]:
    detail: Fatigue = group.inputs.fatigue
    key = Keys(group, "fatigue")
    if detail.sigma_max_MPa is not None:
        stress = key("sigma_max_MPa", "σ_max")
        for rule, capacity in _limits(group, sigma_max=stress, rho=key("rho", "ρ"), t_mm=detail.t_mm):
            yield Check(rule, group.each, abs(stress) * gamma_n(group), capacity)


def member_cycles(group: Group[Any]) -> Iterator[Outcome]:
    """At each extreme fibre, between the fatigue cases of one position. A lone case is taken to start from zero."""
    detail, section = group.inputs.fatigue, group.section
    if detail is None and group.has(LimitState.FATIGUE):
        yield Verdict(ENDURANCE, Status.NOT_CHECKED, NEED_DETAIL)
    if detail is None or detail.sigma_max_MPa is not None:
        return
    rows, Ry = design_rows(group, LimitState.FATIGUE), resistance(group.material, "Ry", section.t_rolled)
    basis = Basis("snip", group, rows, Ry, shear_resistance(Ry), conditions(group))
    stations = Stations(rows)
    if not len(stations):
        return
    corners = section.corners[:: -(-len(section.corners) // 32)]
    weakening = maximum(basis.A / net_area(basis), *(plane.W / net_modulus(basis, plane) for plane in basis.planes))
    cycled = stations.spread(stations.cycled, len(rows))
    for y, z in corners.tolist():
        stress = -basis.stress_at(y, z)
        stress = step("σ_max", stress * weakening if basis.net else stress, "MPa")
        low, high = (
            stations.spread(ends, len(rows)) for ends in stations.span(np.broadcast_to(stress.value, len(rows)))
        )
        cases = stations.other_end(np.broadcast_to(stress.value, len(rows)), stress.value > 0)
        other = given("σ_min", np.where(cycled, np.where(stress.value > 0, low, high), 0), "MPa", cases=cases)
        rho = step("ρ", maximum(other / where(abs(stress) > TRACE_MPA, stress, 1), -1))
        for rule, capacity in _limits(group, sigma_max=stress, rho=rho, t_mm=section.t_max):
            yield at_holes(basis, Check(rule, rows, abs(stress), capacity, applies=abs(stress) >= abs(other)))


def crane_web(group: Group[Any]) -> Iterator[Outcome]:
    key = Keys(group, "crane_web")
    t = key("t_mm", "t")
    sigma = step("σ_x", key("M_kNm", "M") / key("W_mm3", "W"), "MPa")
    tau = step("τ_xy", key("Q_kN", "Q") * key("S_mm3", "S") / (key("I_mm4", "I") * t), "MPa")
    local = step("σ_loc", key("F_kN", "F") / (t * key("lef_mm", "l_ef")), "MPa")
    twist = step("σ_fy", 2 * key("Mt_kNm", "M_t") * t / key("It_mm4", "I_f"), "MPa")
    total = step("τ_max", 0.5 * sqrt(sigma**2 + 4 * (0.3 * tau) ** 2) + 0.4 * local + 0.5 * twist, "MPa")
    yield Check(CRANE_WEB, group.each, total * gamma_n(group), key("Rv_MPa", "R_v"))
