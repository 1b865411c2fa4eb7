"""The opening chapters: the structure, the norms and the materials; and the take-off."""

from __future__ import annotations

from collections import defaultdict

from ...checks.core import Family, Source, Status
from ...checks.core.kinds import CheckKind, kind_of_check
from ...checks.core.results import MemberResult
from ...checks.core.working import Step
from ...common.text import Text
from ..numbers import fixed, number
from ..typeset import symbol
from ..words import grade_of
from .document import Styled, Symbol
from .marks import names_of, some_of
from .subject import COUNT, MARK, MATERIAL, MEMBERS, SECTION, Subject
from .workings import source_of
from .writer import Column, Words, Writer, capitalised, joined, sentence

_STRUCTURE = Text("The structure", "Описание конструкции")
_PURPOSE = Text(
    "This note checks the metal members of the structure in the model {model}. Members checked: {count}. "
    "Members of one role, section and material have one mark.",
    "В записке выполнена проверка металлических элементов конструкции по информационной модели {model}. "
    "Рассмотрено элементов: {count}. Элементам одного назначения, сечения и материала присвоена одна марка.",
)
_SIZE = Text(
    "Between the axes of its members the structure is {length} m long and {width} m wide.",
    "Размеры конструкции по осям элементов: длина {length} м, ширина {width} м.",
)
_FAILING_IN_RED = Text(
    "In the figures, members that fail are drawn thick and red.",
    "Элементы, не удовлетворяющие требованиям норм, выделены на рисунках утолщённой красной линией.",
)
_SETTING = Text("{name}: {value}.", "{name}: {value}.")
_VIEW = Text("{view}, with the marks of the members", "{view}. Маркировка элементов")
_MARKS = Text("Members", "Ведомость элементов")
_ROLE, _LENGTH = Text("Role", "Назначение"), Text("Length, m", "Длина, м")
_IN_MODEL = Text("Names in the model", "Наименования в модели")
_STATED = Text("{section} (stated)", "{section} (задано)")
_VARIES = Text("{section} at mid-length", "{section} в середине длины")

_NORMS = Text("Norms", "Нормативные документы")
_BY = Text("The checks follow these documents:", "Расчёт выполнен по следующим документам:")
_LOADS_NORM = Text(
    "The loads and their combinations follow SP 35.13330.2011, Bridges and culverts, section 6.",
    "Нагрузки и их сочетания приняты по разделу 6 СП 35.13330.2011 «Мосты и трубы».",
)

_MATERIALS = Text("Materials", "Материалы")
_USED = Text(
    "These are the values that the checks of the members use. Those of bolts and welds are given with their checks.",
    "Приведены характеристики, использованные в проверках элементов; для болтов и швов они даны в самих проверках.",
)
_NO_VALUES = Text("The strengths of the materials are not known.", "Характеристики материалов не определены.")
_PROPERTIES = Text("Properties of the materials", "Характеристики материалов")
_PROPERTY_HEADS = Text("Property", "Характеристика"), Text("Value, MPa", "Значение, МПа"), Text("Source", "Источник")
_CONCRETE, _REBAR = Text("Concrete", "Бетон"), Text("Reinforcement", "Арматура")
_MODULUS, _DESIGN = (
    Text("Modulus of elasticity", "Модуль упругости"),
    Text("Design strength", "Расчётное сопротивление"),
)
_QUANTITIES: dict[str, tuple[Text | None, Text]] = {
    "R_yn": (None, Text("Characteristic yield strength", "Нормативный предел текучести")),
    "R_y": (None, Text("Design strength by yield", "Расчётное сопротивление по пределу текучести")),
    "R_u": (None, Text("Design strength by rupture", "Расчётное сопротивление по временному сопротивлению")),
    "R": (None, _DESIGN),
    "R_s": (None, Text("Design strength in shear", "Расчётное сопротивление сдвигу")),
    "E": (None, _MODULUS),
    "R_b": (_CONCRETE, Text("Design strength in compression", "Расчётное сопротивление сжатию")),
    "E_b": (_CONCRETE, _MODULUS),
    "R_r": (_REBAR, _DESIGN),
    "E_r": (_REBAR, _MODULUS),
}
_OF_THE_MEMBER = (CheckKind.STRENGTH, CheckKind.STABILITY)
_GOST = Text("{grade}, GOST {number}", "{grade}, ГОСТ {number}")
_STATED_GRADE = Text("{grade} (stated)", "{grade} (марка задана)")

_TAKE_OFF = Text("Metal take-off", "Расход металла")
_BY_GRADE = Text("Mass by grade and section", "Выборка металла по маркам и профилям")
_TAKE_OFF_NOTE = Text(
    "The masses are those of the checked members, from their gross sections and their lengths, at 7850 kg/m³ for "
    "steel and 2700 kg/m³ for aluminium. Gussets, separate stiffeners, bolts, welds and waste are not included.",
    "Масса подсчитана для рассмотренных элементов по сечениям брутто и длинам при плотности стали 7850 кг/м³ и "
    "алюминия 2700 кг/м³, без фасонок, отдельных рёбер жёсткости, метизов, сварных швов и отходов.",
)
_UNWEIGHED = Text(
    "Members whose material, section or length is not known are left out: {count}.",
    "Не учтены элементы с неизвестным материалом, сечением или длиной: {count}.",
)
_TOTAL_LENGTH, _MASS = Text("Total length, m", "Общая длина, м"), Text("Mass, t", "Масса, т")
_THICKEST_MM = 400.0  # a thicker body is a pier, or a box drawn round a member
_SUBTOTAL, _TOTAL = Text("Subtotal", "Итого"), Text("Total", "Всего")


def structure(note: Writer, subject: Subject) -> None:
    lang, layout = note.lang, subject.layout
    note.chapter(_STRUCTURE)
    note.prose(subject.basis.keys.description)
    note.say(_PURPOSE, model=subject.digest.name, count=str(len(subject.mark_of)))
    if layout.marks:
        length, width, _ = (number(round(size / 1e3, 2), lang, 6) for size in layout.size_mm.tolist())
        said = [_SIZE] * bool(layout.size_mm[1] > 100) + [_FAILING_IN_RED] * bool(layout.failing.any())
        note.say(joined(said, " "), length=length, width=width)
    note.say(" ".join(note.plain(_SETTING, name=name, value=value) for name, value in subject.digest.settings))
    for view, drawing in layout.views():
        note.figure(_VIEW, drawing, view=view)
    columns = [Column(MARK, 14), Column(_ROLE, 26, False), Column(SECTION, 43, False), Column(MATERIAL, 21)]
    columns += [Column(COUNT, 10), Column(_LENGTH, 20), Column(_IN_MODEL, 43, False)]
    rows = []
    for mark in subject.marks:
        lengths = [member.length_mm / 1e3 for member in mark.members if member.length_mm]
        ends = dict.fromkeys(fixed(pick(lengths), lang) for pick in (min, max) if lengths)
        section: Words = mark.section(lang)
        if mark.first.step_id in subject.basis.volumes_mm3:
            section = note.line(_VARIES, section=section)
        elif any(member.section_source in (Source.PROJECT, Source.INPUT_SET) for member in mark.members):
            section = note.line(_STATED, section=section)
        kind = mark.name, capitalised(mark.role(lang)), section, grade_of(mark.first)
        rows.append([*kind, str(len(mark.members)), "–".join(ends), names_of(mark.members, lang, 50)])
    note.table(_MARKS, columns, rows)


def norms(note: Writer, subject: Subject) -> None:
    if subject.result.norms:
        note.chapter(_NORMS)
        note.say(_BY, "lead")
        for title, standing in subject.digest.norms:
            note.say(f"{title}. {sentence(standing)}")
        if subject.result.analysis:
            note.say(_LOADS_NORM)


def materials(note: Writer, subject: Subject) -> None:
    lang = note.lang
    found: dict[tuple[str, str], dict[tuple[str, str], dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for mark in subject.marks:
        for step, value in _properties(mark.first).items():
            material = _QUANTITIES[step.symbol][0]
            key = material(lang) if material else _grade(note, mark.first), step.symbol
            found[key][number(round(value, 1), lang), source_of(step, lang)][mark.name] = None
    note.chapter(_MATERIALS)
    note.say(_USED if found else _NO_VALUES)
    rows, order, last = [], list(dict.fromkeys(name for name, _ in found)), ""
    for name, letter in sorted(found, key=lambda key: (order.index(key[0]), list(_QUANTITIES).index(key[1]))):
        for (value, source), marks in found[name, letter].items():
            which = some_of(list(marks), 8, lang) if len(found[name, letter]) > 1 else ""
            title = [_QUANTITIES[letter][1], " ", Symbol(symbol(letter))]
            rows.append([name if name != last else " ", title, value, source, which])
            last = name
    heads = (Column(head, width, width < 50) for head, width in zip(_PROPERTY_HEADS, (70, 22, 28), strict=True))
    note.table(_PROPERTIES, [Column(MATERIAL, 38, False), *heads, Column(MARK, 28, optional=True)], rows)


def _grade(note: Writer, member: MemberResult) -> str:
    material, grade = member.material, grade_of(member)
    if material.standard:
        number = material.standard if material.standard != "55374" else Text("R 55374", "Р 55374")
        grade = note.plain(_GOST, grade=grade, number=number)
    stated = material.grade and material.source is not Source.MODEL and material.grade not in material.name
    return note.plain(_STATED_GRADE, grade=grade) if stated else grade


def _properties(member: MemberResult) -> dict[Step, float]:
    """The least value of each, as the workings of the member itself have them."""
    least: dict[str, tuple[Step, float]] = {}
    for check in member.checks:
        if check.working and check.status is not Status.NOT_CHECKED and kind_of_check(check.rule) in _OF_THE_MEMBER:
            for step, value in zip(check.working.steps, check.values, strict=True):
                known = least[step.symbol][1] if step.symbol in least else float("inf")
                if step.symbol in _QUANTITIES and step.unit == "MPa" and 0 < value < known:
                    least[step.symbol] = step, float(value)
    return dict(least.values())


def _by_size(entry: tuple[str, list[MemberResult]]) -> tuple[str, float, float]:
    section = entry[1][0].section
    assert section
    return section.shape, section.h, section.A


def take_off(note: Writer, subject: Subject) -> None:
    lang = note.lang
    found: dict[str, dict[str, list[MemberResult]]] = defaultdict(lambda: defaultdict(list))
    masses: dict[MemberResult, float] = {}
    for mark in subject.marks:
        section = mark.section(lang)
        for member in mark.members:
            if member.norm and member.section and member.length_mm and member.section.t_min < _THICKEST_MM:
                volume = subject.basis.volumes_mm3.get(member.step_id) or member.section.A * member.length_mm
                masses[member] = volume * (2.7e-9 if member.material.family is Family.ALUMINIUM else 7.85e-9)
                found[grade_of(member)][section].append(member)
    if not found:
        return
    rows: list[list[Words]] = []

    def total(caption: Text, members: list[MemberResult]) -> list[Words]:
        mass = fixed(sum(masses[member] for member in members), lang)
        return [Styled(caption(lang), "bold"), " ", " ", str(len(members)), " ", Styled(mass, "bold")]

    for grade, sections in found.items():
        for place, (section, members) in enumerate(sorted(sections.items(), key=_by_size)):
            marks = some_of([subject.mark_of[member].name for member in members], 8, lang)
            sums = sum((m.length_mm or 0) / 1e3 for m in members), sum(masses[m] for m in members)
            rows.append([" " if place else grade, section, marks, str(len(members)), *(fixed(v, lang) for v in sums)])
        if len(found) > 1 and len(sections) > 1:
            rows.append(total(_SUBTOTAL, [member for members in sections.values() for member in members]))
    note.chapter(_TAKE_OFF)
    note.say(_TAKE_OFF_NOTE)
    if left_out := len(subject.mark_of) - len(masses):
        note.say(_UNWEIGHED, count=str(left_out))
    columns = [Column(MATERIAL, 26, False), Column(SECTION, 68, False), Column(MEMBERS, 28), Column(COUNT, 12)]
    columns += [Column(_TOTAL_LENGTH, 22), Column(_MASS, 19)]
    note.table(_BY_GRADE, columns, [*rows, total(_TOTAL, list(masses))])
