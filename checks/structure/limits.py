"""Deflection, camber, periods and uplift by SP 35.13330.2011; buckling and second order by the steel norm, 9.1.

Like a detailing rule, one that is met has no utilisation: it says nothing of the member that it is listed with.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...common.text import Note, Text, info, limit
from ..core.outcomes import Rule, Status
from ..core.results import CheckResult, NormUsed
from ..core.ruleset import Norm
from ..core.term import Floats, Source, Term, given, maximum, step, term
from ..core.working import capture

STRUCTURE = NormUsed(
    "structure",
    Text(
        "The whole structure: SP 35.13330.2011 Bridges and culverts, section 5; the steel norm, 9.1",
        "Сооружение в целом: СП 35.13330.2011 «Мосты и трубы», раздел 5; нормы для стальных конструкций, 9.1",
    ),
    Text("By the built-in analysis", "По встроенному статическому расчёту"),
)
_NORM = Norm(STRUCTURE.name)
DEFLECTION = _NORM.detail("deflection", "5.43", "Deflection under traffic", "Прогиб от подвижной нагрузки")
PERIOD = _NORM.detail("period", "5.48", "Natural period", "Период собственных колебаний")
UPLIFT = _NORM.detail("uplift", "5.40", "Uplift at a support", "Отрыв на опоре")
BUCKLING = _NORM.detail("buckling", "9.1.5", "Elastic buckling of the structure", "Упругая устойчивость сооружения")
SECOND_ORDER = _NORM.detail("second_order", "9.1.1", "Second-order effects", "Геометрическая нелинейность")

SPAN_OVER_DEFLECTION = 400
VERTICAL_BAND_S = (0.45, 0.60)
HORIZONTAL_BAND_S = (0.9, 1.2)
CROWD_IN_PERIODS_KPA = 0.5
GREATEST_GROWTH = 0.05

_CANTILEVER = info(
    "structure.cantilever",
    "The span of a cantilever is taken as twice its length.",
    "За пролёт консоли принята её удвоенная длина.",
)
_BAND = info(
    "structure.period_band",
    "The period must stay outside {low:g} to {high:g} s, both empty (T_0) and with a crowd of 0.5 kPa (T_1).",
    "Период не должен попадать в интервал от {low:g} до {high:g} с ни без нагрузки (T_0), ни с толпой 0,5 кПа (T_1).",
)
_ANCHOR = info(
    "structure.anchor",
    "The structure may lift off this support. Add weight, or anchor it and waive structure.uplift.",
    "Возможен отрыв от опоры. Добавьте пригруз либо заанкерите её и отмените structure.uplift.",
)
_FLEXURAL = info(
    "structure.flexural_only",
    "The factor is that of a perfect elastic frame under its axial forces. Imperfections, yielding and "
    "lateral-torsional buckling are in the checks of the members.",
    "Коэффициент найден для идеальной упругой системы при действии продольных сил. Несовершенства, пластичность и "
    "изгибно-крутильная форма учтены в проверках элементов.",
)
_NONLINEAR = limit(
    "structure.second_order_needed",
    "The shifts of the joints change forces or displacements by over 5 %, and the checks take first-order forces. "
    "Stiffen the structure, or give the forces of a geometrically nonlinear analysis with --forces.",
    "Смещения узлов меняют усилия или перемещения более чем на 5 %, а в проверках приняты усилия линейного расчёта. "
    "Увеличьте жёсткость либо задайте через --forces усилия геометрически нелинейного расчёта.",
)
UNSTABLE = limit(
    "structure.unstable",
    "The structure buckles as a whole under the design loads, so its forces cannot be relied on.",
    "При расчётных нагрузках сооружение теряет общую устойчивость, поэтому усилия в нём недостоверны.",
)


def deflection(live_mm: float, length_mm: float, cantilever: bool, part: Text, traffic: Text) -> CheckResult:
    """5.43: at most L/400 under the characteristic traffic, with no dynamic factor."""
    span = given("L", length_mm * (2 if cantilever else 1), "mm", Source.MODEL)
    notes = (info("structure.traffic", traffic.en, traffic.ru), *[_CANTILEVER] * cantilever)
    return _judged(
        DEFLECTION, given("f", live_mm, "mm"), step("f_u", span / SPAN_OVER_DEFLECTION, "mm"), part, notes=notes
    )


def camber(permanent_mm: float, live_mm: float, length_mm: float, *, with_traffic: bool) -> float:
    """5.44, in mm: the permanent deflection, and 40 % of that of road traffic; none is needed within L/1600."""
    return 0.0 if abs(permanent_mm + live_mm) <= length_mm / 1600 else permanent_mm + 0.4 * live_mm * with_traffic


def period(empty_s: float, crowded_s: float, band: tuple[float, float], part: Text) -> CheckResult:
    """5.48: no crowd between none and 0.5 kPa may bring the period into the band. The nearer edge is shown."""
    (low, high), empty, crowded = band, given("T_0", empty_s, "s"), given("T_1", crowded_s, "s")
    notes = (_BAND.format(low=low, high=high),)
    if crowded_s / low <= high / empty_s:
        return _judged(PERIOD, crowded, given("T_max", low, "s", Source.TABLE), part, notes=notes, show=(empty,))
    return _judged(PERIOD, given("T_min", high, "s", Source.TABLE), empty, part, notes=notes, show=(crowded,))


def overturning_factor(erecting: ArrayLike) -> Floats:
    """γn/m of (5.1), for a structure on separate supports."""
    return np.where(erecting, 1 / 0.95, 1.1)


def uplift(*, holding_N: float, lifting_N: float, least_N: float, erecting: bool, part: Text) -> CheckResult:
    """5.40, at each support: the loads that press on it outweigh those that lift it by γn/m.

    Nor may the least design reaction, which has the dynamic factor, pull down.
    """
    holding, margin = (
        given("R_z", holding_N, "N"),
        given("γ_n/m", float(overturning_factor(erecting)), source=Source.TABLE),
    )
    lifting = step("R_u", maximum(margin * given("R_u,0", lifting_N, "N"), holding - given("R_min", least_N, "N")), "N")
    return _judged(UPLIFT, lifting, holding, part, notes=(_ANCHOR,) * bool(lifting.value > holding_N))


def buckling(factor: float, case: str) -> CheckResult:
    return _judged(BUCKLING, term(1), given("α_cr", factor), None, case=case, notes=(_FLEXURAL,))


def second_order(growth: float, case: str) -> CheckResult:
    """9.1.1. Beyond 5 % nothing is proved to fail: it is the analysis that no longer serves."""
    demand, bound = given("δ", growth), given("δ_u", GREATEST_GROWTH, source=Source.TABLE)
    return _judged(SECOND_ORDER, demand, bound, None, case=case, otherwise=_NONLINEAR)


def second_order_in_member(utilisation: float, growth: float) -> CheckResult:
    """9.1.1, for a member whose stress grows by over 5 %: its utilisation must leave room for that."""
    grown = step("u_II", given("u", utilisation) * (1 + given("δ", growth)))
    return _judged(SECOND_ORDER, grown, term(1), Text("in this member", "в этом элементе"), otherwise=_NONLINEAR)


def _judged(
    rule: Rule,
    demand: Term,
    bound: Term,
    part: Text | None,
    *,
    case: str | None = None,
    notes: tuple[Note, ...] = (),
    show: tuple[Term, ...] = (),
    otherwise: Note | None = None,
) -> CheckResult:
    (found,) = capture(demand, bound, show, np.zeros(1, np.intp))
    left, right = float(demand.value), float(bound.value)
    result = CheckResult(rule, Status.PASS, None, part, case, None, found.working, found.values[0], left, right, notes)
    if not left <= right:
        if otherwise:
            result.status, result.notes = Status.NOT_CHECKED, (otherwise, *notes)
        else:
            result.status, result.utilisation = Status.FAIL, left / right if right > 0 else None
    return result
