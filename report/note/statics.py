"""The chapters on the analysis: its model, the loads and their combinations, and what it found."""

from __future__ import annotations

import numpy as np

from ...checks.core import LimitState, Status
from ...checks.core.results import AnalysisResult, MemberResult
from ...common.text import Text
from ..numbers import fixed, number
from ..words import CHECK_STATUS, title_of
from .document import Styled
from .marks import some_of
from .plots import MY, MZ, QY, QZ, N, T, force
from .subject import CASE, CHECK, CLAUSE, CONDITION, MARK, Subject
from .workings import named_condition, source_of
from .writer import Column, Words, Writer, capitalised, joined

_MODEL = Text("The analysis model", "Расчётная схема")
_FRAME = Text(
    "The forces were found by linear elastic analysis of a space frame derived from the model, with {nodes} nodes "
    "and {elements} bar elements on their gross sections. Shear deformation and the offsets at joints are included.",
    "Усилия определены линейно-упругим расчётом пространственной стержневой системы, построенной по модели "
    "(узлов — {nodes}, стержневых элементов — {elements}). Жёсткости приняты по сечениям брутто; учтены деформации "
    "сдвига и эксцентриситеты в узлах.",
)
_ELSEWHERE = Text(
    "The analysis of the structure is not part of this note. The design forces are taken from its results, in {file}.",
    "Статический расчёт выполнен отдельно и в записку не входит. Расчётные усилия приняты по его результатам ({file}).",
)
_NO_FORCES = Text("No forces were supplied.", "Усилия в элементах не заданы.")
_AXES = Text(
    "In each member x runs from its start to its end, z along the depth of the section and y across it; y and z are "
    "the x and y of the norms. Tension is positive. Moments are drawn on the side that they stretch.",
    "Ось x элемента направлена от его начала к концу, ось z — по высоте сечения, ось y — по ширине; оси y и z "
    "соответствуют осям x и y норм. Растяжение положительно. Эпюры моментов построены на растянутом волокне.",
)
_SUPPORTS = Text(
    "Supports (x is along the bridge, y across it, z up)",
    "Опорные закрепления (x — вдоль моста, y — поперёк, z — вверх)",
)
_SUPPORT, _HOLDS = (
    Text("Support", "Опора"),
    Text("Held (elastically, if in brackets)", "Закрепления (в скобках — упругие)"),
)
_AT = Text("Coordinates in the model, m", "Координаты в модели, м")
_LENGTHS = Text("Greatest effective lengths, m", "Наибольшие расчётные длины, м")
_LENGTH_HEADS = {
    "l_ef,y": Text("About y, $l_ef,y$", "Относительно оси y, $l_ef,y$"),
    "l_ef,z": Text("About z, $l_ef,z$", "Относительно оси z, $l_ef,z$"),
    "l_ef,lt": Text("Lateral-torsional, $l_ef,lt$", "Изгибно-крутильная форма, $l_ef,lt$"),
}

_LOADS = Text("Loads and combinations", "Нагрузки и сочетания")
_LOAD_TABLE = Text("Loads", "Нагрузки")
_LOAD_HEADS = Text("Load", "Нагрузка"), Text("Characteristic value", "Нормативное значение")
_PLACED = Text(
    "Traffic is placed on the influence surface of each force in each section, and a variable load acts only where "
    "it is adverse. The factor in brackets applies where a permanent load relieves. A case such as C1/2 is the second "
    "placing of the loads of combination C1 for a member; the placings that govern are described in the workings.",
    "Временные нагрузки установлены по поверхностям влияния усилий в каждом сечении и учтены только там, где они "
    "ухудшают работу элемента. Коэффициент в скобках принят при разгружающем действии постоянной нагрузки. Запись "
    "вида C1/2 означает вторую для данного элемента схему загружения в сочетании C1; определяющие схемы описаны в "
    "расчётах элементов.",
)
_COMBINATIONS = Text("Combinations, with the combination factors η", "Сочетания нагрузок и коэффициенты сочетаний η")
_MADE_UP = Text("Combinations of the load cases", "Сочетания загружений")
_FOR, _MADE_OF = Text("Used for", "Вид расчёта"), Text("Loads", "Состав")
_STATES = {
    LimitState.STRENGTH: Text("strength, stability", "прочность, устойчивость"),
    LimitState.FATIGUE: Text("fatigue", "выносливость"),
    LimitState.SERVICE: Text("serviceability", "вторая группа"),
    LimitState.ERECTION: Text("erection", "монтаж"),
}
_IN_THE_FORCES = Text(
    "The forces include the load, dynamic and combination factors; γn is applied in the checks. The forces of one "
    "case act together. Number of cases: {counts}.",
    "Усилия заданы с коэффициентами надёжности по нагрузке, динамическими коэффициентами и коэффициентами сочетаний; "
    "коэффициент γn учтён в проверках. Усилия одного сочетания действуют одновременно. Число сочетаний: {counts}.",
)
_CASES = Text("Cases (* stands for any text)", "Сочетания (* — любое продолжение обозначения)")
_UNDESCRIBED = Text(
    "What these cases consist of is given with the analysis: {names}.",
    "Состав следующих сочетаний приведён в статическом расчёте: {names}.",
)

_RESULTS = Text("Results of the analysis", "Результаты статического расчёта")
_FORCES_ONLY = Text("Design forces", "Расчётные усилия")
_BALANCE = Text(
    "The reactions balance the loads within {share} %.", "Невязка между нагрузками и реакциями не превышает {share} %."
)
_REACTIONS = Text("Vertical reactions, kN", "Вертикальные опорные реакции, кН")
_REACTION_HEADS = (
    Text("Permanent loads, characteristic", "От постоянных нагрузок, нормативная"),
    Text("Design, greatest", "Расчётная наибольшая"),
    Text("Design, least", "Расчётная наименьшая"),
)
_DEFLECTIONS = Text(
    "Deflections under characteristic loads, and camber, mm",
    "Прогибы от нормативных нагрузок и строительный подъём, мм",
)
_SPAN_HEADS = (
    Text("Span or cantilever, m", "Пролёт или консоль, м"),
    Text("Steel alone", "На первой стадии"),
    Text("All permanent loads", "От всех постоянных нагрузок"),
    Text("Traffic", "От временной нагрузки"),
    Text("Camber needed", "Требуемый подъём"),
)
_PERIODS = Text("Natural vibration under the permanent loads", "Собственные колебания при постоянных нагрузках")
_PERIOD_HEADS = (
    Text("Mode", "Форма"),
    Text("Direction", "Направление"),
    Text("Period, s", "Период, с"),
    Text("Frequency, Hz", "Частота, Гц"),
)
_WHOLE, _RESULT = Text("Checks of the whole structure", "Проверки сооружения в целом"), Text("Result", "Результат")
_EXTREMES = Text(
    "Extreme design forces for strength, before γn, in kN and kN·m; they do not act together",
    "Наибольшие расчётные усилия на прочность без γn, кН и кН·м (не одновременные)",
)
_FORCES = (
    *((N, 1, "$N_max$"), (N, -1, "$N_min$"), (MY, 1, "$M_y,max$"), (MY, -1, "$M_y,min$")),
    *((QZ, 0, "|$Q_z$|"), (MZ, 0, "|$M_z$|"), (QY, 0, "|$Q_y$|"), (T, 0, "|$T$|")),
)
_MOST_PERIODS = 6


def model(note: Writer, subject: Subject) -> None:
    lang, found = note.lang, subject.result.analysis
    note.chapter(_MODEL)
    if found:
        note.say(joined([_FRAME, *subject.basis.model], " "), nodes=str(found.nodes), elements=str(found.elements))
    elif any(member.forces for member in subject.mark_of):
        files = {each.kind: each.name for each in subject.result.inputs}
        note.say(_ELSEWHERE, file=files.get("forces", subject.digest.name))
    else:
        note.say(_NO_FORCES)
    note.prose(subject.basis.keys.model)
    note.say(_AXES)
    supports = [
        [support.name, "; ".join(fixed(at, lang) for at in support.at_m), holds]
        for support, holds in zip(found.supports if found else (), subject.basis.holds, strict=False)
    ]
    note.table(_SUPPORTS, [Column(_SUPPORT, 1), Column(_AT, 2), Column(_HOLDS, 2)], supports)
    rows = []
    for mark in subject.marks:
        longest: dict[str, tuple[float, str]] = {}
        for _, check in mark.checks(Status.PASS, Status.FAIL):
            for step, value in zip(check.working.steps if check.working else (), check.values, strict=False):
                if step.symbol in _LENGTH_HEADS and value > longest.get(step.symbol, (0.0, ""))[0]:
                    longest[step.symbol] = float(value), source_of(step, lang)
        cells = {key: [fixed(mm / 1e3, lang), Styled(f" ({source})", "faint")] for key, (mm, source) in longest.items()}
        rows += [[mark.name, *(cells.get(key, "") for key in _LENGTH_HEADS)]] if cells else []
    note.table(_LENGTHS, [Column(MARK, 1), *(Column(head, 3, optional=True) for head in _LENGTH_HEADS.values())], rows)


def loads(note: Writer, subject: Subject) -> None:
    lang, basis, analysed = note.lang, subject.basis, subject.result.analysis is not None
    cases = _cases(list(subject.mark_of))
    if not (cases or basis.loads or basis.keys.loads):
        return
    note.chapter(_LOADS)
    note.prose(basis.keys.loads)
    if analysed:
        note.say(_PLACED)
    else:
        counts = [f"{_STATES[state](lang)} — {len(names)}" for state, names in cases.items()]
        note.say(_IN_THE_FORCES, counts="; ".join(counts))
    rows: list[list[Words]] = []
    for load in basis.loads:
        adverse, *relieving = (number(factor, lang) for factor in load.gamma_f)
        factors = adverse + "".join(f" ({each})" for each in relieving)
        rows.append([capitalised(load.title(lang)), load.value(lang), factors, number(load.dynamic, lang)])
    columns = [Column(_LOAD_HEADS[0], 55, False), Column(_LOAD_HEADS[1], 85, False)]
    note.table(_LOAD_TABLE, [*columns, Column(Text.plain("$γ_f$"), 20), Column("1 + μ", 15)], rows)
    columns = [Column(CASE, 26), Column(_FOR, 44), Column(_MADE_OF, 105, False)]
    listed = [[each.name, _STATES[each.state], each.loads(lang)] for each in basis.combinations]
    note.table(_COMBINATIONS if analysed else _MADE_UP, columns, listed)
    if analysed:
        return
    states: dict[str, dict[Text, None]] = {pattern: {} for pattern in basis.keys.cases}
    undescribed, made_up = [], {each.name for each in basis.combinations}
    for state, names in cases.items():
        for name in names:
            if pattern := subject.pattern(name):
                states[pattern][_STATES[state]] = None
            elif name not in made_up:
                undescribed.append(name)
    note.table(_CASES, columns, [[key, joined(own, "; "), basis.keys.cases[key]] for key, own in states.items() if own])
    if undescribed:
        note.say(_UNDESCRIBED, names=some_of(undescribed, 20, lang))


def _cases(members: list[MemberResult]) -> dict[LimitState, list[str]]:
    found: dict[LimitState, dict[str, None]] = {state: {} for state in LimitState}
    for member in members:
        for state, rows in member.forces.items():
            found[state] |= dict.fromkeys(filter(None, (rows.case_names[i] for i in np.unique(rows.case).tolist())))
    return {state: list(names) for state, names in found.items() if names}


def results(note: Writer, subject: Subject) -> None:
    found, rows = subject.result.analysis, []
    for mark in subject.marks:
        own = [m.forces[LimitState.STRENGTH].values for m in mark.members if len(m.forces.get(LimitState.STRENGTH, ()))]
        if own:
            values = np.nan_to_num(np.concatenate(own)) / [1e3, 1e3, 1e3, 1e6, 1e6, 1e6]
            peaks = (
                sign * (sign * values[:, i]).max() if sign else np.abs(values[:, i]).max() for i, sign, _ in _FORCES
            )
            cells = [force(float(peak), note.lang) for peak in peaks]
            rows.append([mark.name, *("" if cell == "0" else cell for cell in cells)])
    if rows or (found and found.supports):
        note.chapter(_RESULTS if found else _FORCES_ONLY)
    if found and found.supports:
        _whole_structure(note, subject, found)
    note.table(
        _EXTREMES, [Column(MARK, 1), *(Column(Text.plain(head), 1, optional=True) for *_, head in _FORCES)], rows
    )


def _whole_structure(note: Writer, subject: Subject, found: AnalysisResult) -> None:
    lang = note.lang
    if found.imbalance is not None:
        note.say(_BALANCE, share=number(max(100 * found.imbalance, 0.01), lang, 1))
    reactions = [[s.name, *(force(kN, lang) for kN in (s.permanent_kN, s.max_kN, s.min_kN))] for s in found.supports]
    note.table(_REACTIONS, [Column(_SUPPORT, 1), *(Column(head, 2) for head in _REACTION_HEADS)], reactions)
    spans = [
        [
            f"{fixed(s.from_m, lang, 1)} … {fixed(s.to_m, lang, 1)}",
            fixed(s.stage1_mm, lang, 1) if 0.05 < abs(s.stage1_mm) < abs(s.permanent_mm) - 0.05 else "",
            *(fixed(mm, lang, 1) for mm in (s.permanent_mm, s.live_mm)),
            fixed(s.camber_mm, lang, 0),
        ]
        for s in found.spans
    ]
    note.table(_DEFLECTIONS, [Column(head, 1, optional=True) for head in _SPAN_HEADS], spans)
    planes = [*subject.basis.periods, *[""] * _MOST_PERIODS]
    periods = [
        [str(index + 1), planes[index], fixed(period, lang, 3), fixed(1 / period, lang)]
        for index, period in enumerate(found.periods_s[:_MOST_PERIODS])
    ]
    widths = zip(_PERIOD_HEADS, (1, 4, 2, 2), strict=True)
    note.table(_PERIODS, [Column(head, width, optional=True) for head, width in widths], periods)
    rows: list[list[Words]] = []
    for _, check in found.checks:
        status = CHECK_STATUS[check.status](lang)
        verdict = Styled(status, "alarm") if check.status is Status.FAIL else status
        rows.append([subject.clause(check.rule), title_of(check, lang), named_condition(check, lang), verdict])
    note.table(_WHOLE, [Column(CLAUSE, 20), Column(CHECK, 78, False), Column(CONDITION, 52), Column(_RESULT, 25)], rows)
