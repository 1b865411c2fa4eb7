"""Section 5 and Annex Г: limits on values of the whole bridge, which the user supplies."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Check, LimitState, Outcome, Rule, Source, Status, Term, Text, Verdict, given, info, limit, sqrt, step
from . import ALUMINIUM
from .materials import Members, metal_of
from .member_state import gamma_bridge, gamma_n, unstated, within_bounds
from .strength import equivalent_stress

RESONANT = {"vertical_periods_s": (0.45, 0.6), "horizontal_periods_s": (0.9, 1.2)}
GRADES = {"ordinary": 50, "landings": 80, "reduced_mobility": 25}

DEFLECTION = ALUMINIUM.rule("deflection", "5.6.2", "", "Deflection from live load", "Прогиб от временной нагрузки")
CAMBER = ALUMINIUM.detail("camber", "5.6.3", "Camber", "Строительный подъём")
PERIOD = ALUMINIUM.rule("period", "5.5.2", "", "Periods of free vibration", "Периоды собственных колебаний")
ERECTION_PERIOD = ALUMINIUM.rule("erection_period", "5.5.3", "", "Period of a cantilever", "Период колебаний консоли")
ERECTION_TORSION = ALUMINIUM.rule(
    "erection_torsion", "5.5.3", "", "Its period in torsion", "Период крутильных колебаний консоли"
)
AERODYNAMICS = ALUMINIUM.rule("aerodynamics", "5.5.4", "", "Aerodynamic stability", "Аэродинамическая устойчивость")
DECK = ALUMINIUM.rule("deck", "14", "", "Construction of the deck", "Конструкция плиты")
ROBUSTNESS = ALUMINIUM.rule("robustness", "16", "", "Robustness", "Живучесть")
FIRE = ALUMINIUM.rule("fire", "17", "", "Fire resistance", "Огнестойкость")
WIDTH = ALUMINIUM.detail("path_width", "5.4.2", "Width of the path", "Ширина прохожей части")
GRADE = ALUMINIUM.detail("grade", "5.6.5", "Greatest grade", "Наибольший продольный уклон")
CROSSFALL = ALUMINIUM.detail("crossfall", "5.7.18", "Crossfall", "Поперечный уклон")
LEAST_GRADE = ALUMINIUM.detail("least_grade", "5.7.18", "Least grade", "Наименьший продольный уклон")
RAILING = ALUMINIUM.detail("railing_height", "5.7.14", "Height of the railing", "Высота перил")
GAP = ALUMINIUM.detail("railing_gap", "5.7.14", "Gaps in the railing", "Просветы в заполнении перил")
PLATE = ALUMINIUM.rule("plate_deflection", "5.7.8", "", "Deflection of the deck plate", "Прогиб листа настила")
RIB = ALUMINIUM.rule("rib_deflection", "5.7.8", "", "Deflection of a rib", "Прогиб ребра")
STEP = ALUMINIUM.rule("rib_step", "5.7.8", "", "Step between ribs", "Разность перемещений смежных рёбер")
RESERVE = ALUMINIUM.rule("reserve", "Г.1", "Г.1", "Reserve of capacity", "Резерв несущей способности")
STIFFNESS = ALUMINIUM.rule("stiffness", "Г.3", "Г.2", "Displacement", "Перемещение")
BAR_STRESS = ALUMINIUM.rule(
    "analysed_stress", "Г.4", "Г.3", "Normal stress by analysis", "Нормальное напряжение по расчёту"
)
BAR_SHEAR = ALUMINIUM.rule(
    "analysed_shear", "Г.4", "Г.3", "Shear stress by analysis", "Касательное напряжение по расчёту"
)
PLATE_STRESS = ALUMINIUM.rule("analysed_plate", "Г.4", "Г.4", "Equivalent stress by analysis", "Приведённое напряжение")
STRAIN = ALUMINIUM.rule("analysed_strain", "Г.5", "Г.5", "Local strain", "Местные деформации")
PLANES = Text("vertical", "вертикальные"), Text("horizontal", "горизонтальные")

PERIODS = info(
    "aluminium.periods",
    "The periods are {periods} s; none may lie from {low:g} to {high:g} s.",
    "Периоды равны {periods} с; они не должны быть в пределах от {low:g} до {high:g} с.",
)
NO_METHOD = limit(
    "aluminium.no_method",
    "The norm requires this but gives nothing to compute from member forces: verify it separately and waive {clause}.",
    "Норма требует этого, но не даёт расчёта по усилиям в элементах: проверьте отдельно и укажите {clause} в waive.",
)


def _beyond(what: Rule) -> Verdict:
    return Verdict(what, Status.NOT_CHECKED, NO_METHOD.format(clause=what.clause))


def span(group: Members) -> Iterator[Outcome]:
    keys, each, value = group.inputs.span, group.each, group.input
    if keys is None:
        return
    if keys.live_deflection_mm is not None:
        length = value("span.length_m", "L", "mm", scale=1e3)
        yield Check(DEFLECTION, each, value("span.live_deflection_mm", "f", "mm"), length / 400)
    if keys.camber_mm is not None or keys.permanent_deflection_mm is not None:
        sag = value("span.permanent_deflection_mm", "f_g", "mm")
        yield Check(CAMBER, each, sag, value("span.camber_mm", "f_c", "mm"))
    for (key, (low, high)), plane in zip(RESONANT.items(), PLANES, strict=True):
        if (periods := getattr(keys, key)) and group.settings.bridge != "road":
            status = Status.FAIL if any(low <= period <= high for period in periods) else Status.PASS
            listed = "; ".join(f"{period:g}" for period in periods)
            note = PERIODS.format(periods=Text(listed, listed.replace(".", ",")), low=low, high=high)
            yield Verdict(PERIOD, status, note, part=plane)
    for what, key, most in (
        (ERECTION_PERIOD, "erection_period_s", 3),
        (ERECTION_TORSION, "erection_torsion_period_s", 2),
    ):
        if getattr(keys, key):
            yield Check(what, each, value(f"span.{key}", "T", "s"), most)
    yield from map(_beyond, [*[AERODYNAMICS] * (keys.length_m > 60), ROBUSTNESS, FIRE])


def walkway(group: Members) -> Iterator[Outcome]:
    keys, each = group.inputs.walkway, group.each
    if keys is None:
        return

    def value(key: str, symbol: str, unit: str) -> Term:
        return group.input(f"walkway.{key}", symbol, unit)

    if keys.width_m:
        yield Check(WIDTH, each, 2.25 if keys.confined else 3, value("width_m", "B", "m"))
    if keys.grade_permille is not None:
        yield Check(GRADE, each, value("grade_permille", "i", "‰"), GRADES[keys.access])
    if keys.least_grade_permille is not None:
        yield Check(LEAST_GRADE, each, 5, value("least_grade_permille", "i_min", "‰"))
    if keys.crossfall_permille is not None:
        fall = value("crossfall_permille", "i_c", "‰")
        if (keys.least_grade_permille or 0) > 10:
            fall = sqrt(fall**2 + value("least_grade_permille", "i_min", "‰") ** 2)
        yield Check(CROSSFALL, each, 20, fall)
    if keys.railing_height_m:
        yield Check(RAILING, each, 1.1, value("railing_height_m", "h", "m"))
    if keys.railing_gap_mm is not None:
        yield Check(GAP, each, value("railing_gap_mm", "s", "mm"), 150)


def wheel_deflections(group: Members) -> Iterator[Outcome]:
    keys, each = group.inputs.wheel_deflections, group.each
    if keys is None:
        return

    def value(key: str, symbol: str, scale: float = 1) -> Term:
        return group.input(f"wheel_deflections.{key}", symbol, "mm", scale=scale)

    if keys.plate_deflection_mm is not None:
        yield Check(PLATE, each, value("plate_deflection_mm", "f"), 0.0033 * value("rib_spacing_mm", "a"))
    if keys.rib_deflection_mm is not None:
        yield Check(RIB, each, value("rib_deflection_mm", "f"), 0.001 * value("rib_span_m", "L", 1e3))
    if keys.step_mm is not None:
        yield Check(STEP, each, value("step_mm", "Δf"), 2.5)


def deck(group: Members) -> Iterator[Outcome]:
    if group.inputs.use in ("deck_plate", "rib", "trapezoidal_rib"):
        yield _beyond(DECK)


def _analysed_stresses(group: Members, best_case: bool) -> Iterator[Outcome]:
    keys, each, metal = group.inputs.analysis, group.each, metal_of(group, best_case)
    factor, gamma_c = gamma_n(group), gamma_bridge(group, LimitState.STRENGTH, best_case)
    if keys and keys.sigma_MPa is not None:
        yield Check(BAR_STRESS, each, factor * group.input("analysis.sigma_MPa", "σ_max", "MPa"), metal.R * gamma_c)
    if keys and keys.tau_MPa is not None:
        yield Check(BAR_SHEAR, each, factor * group.input("analysis.tau_MPa", "τ_max", "MPa"), metal.Rs * gamma_c)
    if keys and keys.plate_stresses_MPa:
        x, y, xy = _components(("σ_x", "σ_y", "τ_xy"), keys.plate_stresses_MPa, "MPa")
        yield Check(PLATE_STRESS, each, equivalent_stress(sigma_x=x, sigma_y=y, tau=xy), metal.R / factor * gamma_c)


def _components(symbols: tuple[str, ...], values: tuple[float, ...], unit: str) -> list[Term]:
    return [given(symbol, value, unit, Source.PROJECT) for symbol, value in zip(symbols, values, strict=True)]


def analysis(group: Members) -> Iterator[Outcome]:
    keys, each, value = group.inputs.analysis, group.each, group.input
    if keys is None:
        return
    if keys.reserve or keys.required_reserve:
        yield Check(RESERVE, each, value("analysis.required_reserve", "[γ]"), value("analysis.reserve", "γ"))
    if keys.displacement_mm is not None:
        displacement = gamma_n(group) * value("analysis.displacement_mm", "δ", "mm")
        yield Check(STIFFNESS, each, displacement, value("analysis.allowed_displacement_mm", "Δ", "mm"))
    yield from within_bounds(lambda best_case: _analysed_stresses(group, best_case), unstated(group))
    if keys.strains_percent:
        x, y, xy = _components(("ε_x", "ε_y", "ε_xy"), keys.strains_percent, "%")
        yield Check(STRAIN, each, step("ε_ef", 2 * sqrt(x**2 + y**2 - x * y + 0.75 * xy**2) / 3, "%"), 1.5)
