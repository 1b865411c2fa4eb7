"""The figures of the analysis and the checks of the whole structure, as JSON and in words."""

from __future__ import annotations

from dataclasses import asdict, fields
from typing import Any

from ...checks.core.results import AnalysisResult, CheckResult, SpanResult, SupportResult
from ...common.text import Lang, Text
from ..numbers import fixed, number, quantity
from ..words import CHECK_STATUS, heading_of, printable

TITLE = Text("Analysis of the whole structure", "Статический расчёт сооружения")
_FRAME = Text("Frame: {nodes} nodes, {elements} elements.", "Схема: узлов {nodes}, элементов {elements}.")
_MASS = Text("Mass of the metal: {mass} t.", "Масса металла: {mass} т.")
_BALANCE = Text("Reactions balance the loads within {share} %.", "Невязка равновесия не более {share} %.")
_DEFLECTION = Text("Greatest deflection under traffic: {f} mm.", "Наибольший прогиб от подвижной нагрузки: {f} мм.")
_PERIODS = Text("Periods: {periods} s.", "Периоды: {periods} с.")
_BUCKLING = Text("Elastic buckling factor: {factor}.", "Коэффициент запаса упругой устойчивости: {factor}.")
_SECOND = Text("Second order adds {share} %.", "Геометрическая нелинейность добавляет {share} %.")
_SPAN = Text(
    "From {start} to {end} m: deflection {permanent} mm under permanent loads, {live} mm under traffic; "
    "camber {camber} mm (SP 35.13330, 5.44).",
    "От {start} до {end} м: прогиб от постоянных нагрузок {permanent} мм, от подвижной {live} мм; "
    "строительный подъём {camber} мм (СП 35.13330, 5.44).",
)
_SUPPORT = Text(
    "Support {name}: permanent reaction {permanent} kN; design reactions from {least} to {greatest} kN.",
    "Опора {name}: реакция от постоянных нагрузок {permanent} кН; расчётные реакции от {least} до {greatest} кН.",
)


def as_json(result: AnalysisResult, lang: Lang) -> dict[str, Any]:
    checks = [
        {
            "id": check.rule.id,
            "clause": check.rule.clause,
            "title": check.rule.title(lang),
            "part": check.part and check.part(lang),
            "status": check.status.value,
            "demand": check.demand,
            "limit": check.limit,
            "member": member.global_id,
        }
        for member, check in result.checks
    ]
    lists = {"supports": list(map(asdict, result.supports)), "spans": list(map(asdict, result.spans)), "checks": checks}
    return {field.name: getattr(result, field.name) for field in fields(result)} | lists


def headline(result: AnalysisResult, lang: Lang) -> list[str]:
    said = [_FRAME(lang).format(nodes=result.nodes, elements=result.elements)]
    if result.steel_mass_t is not None:
        said.append(_MASS(lang).format(mass=number(result.steel_mass_t, lang)))
    if result.imbalance is not None:
        said.append(_BALANCE(lang).format(share=number(max(100 * result.imbalance, 0.001), lang, 1)))
    if result.deflection_mm:
        said.append(_DEFLECTION(lang).format(f=fixed(result.deflection_mm, lang, 1)))
    if result.periods_s:
        said.append(_PERIODS(lang).format(periods="; ".join(number(T, lang, 3) for T in result.periods_s[:4])))
    if result.buckling_factor is not None:
        said.append(_BUCKLING(lang).format(factor=number(result.buckling_factor, lang, 3)))
    if result.second_order_growth is not None:
        said.append(_SECOND(lang).format(share=fixed(100 * result.second_order_growth, lang, 1)))
    return said


def span_line(span: SpanResult, lang: Lang) -> str:
    values = {"start": span.from_m, "end": span.to_m, "permanent": span.permanent_mm, "live": span.live_mm}
    return _SPAN(lang).format(**{key: fixed(v, lang, 1) for key, v in (values | {"camber": span.camber_mm}).items()})


def support_line(support: SupportResult, lang: Lang) -> str:
    values = {"permanent": support.permanent_kN, "least": support.min_kN, "greatest": support.max_kN}
    return _SUPPORT(lang).format(name=printable(support.name), **{k: fixed(v, lang, 1) for k, v in values.items()})


def check_line(check: CheckResult, lang: Lang) -> str:
    """Such as `5.43 Deflection under traffic: f = 41 mm ≤ f_u = 60 mm — met`."""
    steps = check.working.steps if check.working else ()
    unit = steps[-1].unit if steps else ""
    relation = "≤" if (check.demand or 0) <= (check.limit or 0) else ">"
    symbols = (check.working.demand, check.working.limit) if check.working else (None, None)
    sides = f" {relation} ".join(
        (f"{symbol} = " if isinstance(symbol, str) else "") + quantity(side, unit, lang, 3)
        for symbol, side in zip(symbols, (check.demand, check.limit), strict=True)
    )
    return f"{heading_of(check, lang)}: {sides} — {CHECK_STATUS[check.status](lang).lower()}"
