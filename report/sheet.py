"""What the reports state about one member and its section, and the captions that they share."""

from __future__ import annotations

import math

from ..checks.core.outcomes import Status
from ..checks.core.results import CheckResult, MemberResult
from ..checks.section.section import Section, Shape
from ..common.text import Lang, Note, Text
from .numbers import metres, number, quantity, unit
from .typeset import Row, symbol
from .words import HAS_WAIVED, NOTE_KIND, grade_of, printable, role_of

CAPTIONS = {
    "members": Text("Members", "Элементы"),
    "member": Text("Member", "Элемент"),
    "section": Text("Section", "Сечение"),
    "status": Text("Result", "Итог"),
    "utilisation": Text("Utilisation", "Использование"),
    "governing": Text("Governing check", "Определяющая проверка"),
    "checks": Text("Checks", "Проверки"),
    "check": Text("Check", "Проверка"),
    "clause": Text("Clause", "Пункт"),
    "case": Text("Case", "Сочетание"),
    "norms": Text("Norms and their standing", "Нормы и их статус"),
    "inputs": Text("Input data", "Исходные данные"),
    "forces": Text("Forces", "Усилия"),
    "envelope": Text("envelope of all cases", "огибающая всех сочетаний"),
    "forces_note": Text(
        "Force diagrams show design values before γn, in the member's axes; "
        "tension is positive, and positive values are drawn upwards. V is the Q of the formulas.",
        "На эпюрах — расчётные усилия без γn, в осях элемента; "
        "растяжение положительно, положительные значения отложены вверх. V — это Q в формулах.",
    ),
    "short_utilisation": Text("Util.", "Исп."),
    "advice": Text("What would make it pass", "Что изменить, чтобы проверки выполнялись"),
    "units_note": Text(
        "Utilisation is the left side of the norm's inequality over its right side, for the governing force row. "
        "Numbers are substituted in N, mm and MPa; they are printed rounded and computed unrounded. "
        "The y axis here is the norms' x, and z is their y.",
        "Коэффициент использования — отношение левой части неравенства нормы к правой для определяющей строки усилий. "
        "Числа подставлены в Н, мм и МПа; напечатаны округлённо, расчёт ведётся без округления. "
        "Ось y здесь — ось x норм, ось z — их ось y.",
    ),
    "has_waived": HAS_WAIVED,
    "scope_note": Text(
        "Only the checks listed for each member were made, under the forces supplied. "
        "Joints are checked only where the model or the project file describes them.",
        "Выполнены только проверки, перечисленные для каждого элемента, по заданным усилиям. "
        "Соединения проверены лишь там, где они описаны в модели или в файле проекта.",
    ),
    "made_by": Text("Calculated by", "Расчёт выполнил"),
    "reviewed_by": Text("Reviewed by", "Проверил"),
    "signature": Text("name, signature, date", "фамилия, подпись, дата"),
    "program": Text("Program", "Программа"),
}
FACTS = (
    Text("Role", "Назначение"),
    Text("Material", "Материал"),
    Text("Length", "Длина"),
    Text("Tag", "Марка элемента"),
    Text("IFC class", "Класс IFC"),
    Text.plain("GlobalId"),
)
_SHAPES = {
    Shape.I: Text("I", "двутавр"),
    Shape.BOX: Text("box", "коробка"),
    Shape.TEE: Text("tee", "тавр"),
    Shape.CHANNEL: Text("channel", "швеллер"),
    Shape.ANGLE: Text("angle", "уголок"),
    Shape.TUBE: Text("tube", "труба"),
    Shape.ROUND_BAR: Text("round bar", "круг"),
    Shape.FLAT: Text("flat", "полоса"),
    Shape.OTHER: Text("outline", "контур"),
}
_SECTION_SOURCES = {
    "profile": Text("the model's profile", "профиль модели"),
    "outline": Text("the model's outline", "контур из модели"),
    "mesh": Text("a cut through the mesh", "разрез сетки"),
    "plates": Text("the model's plates", "листы модели"),
    "project": Text("the project file", "файл проекта"),
    "input_set": Text("stated in the model's properties", "задано в свойствах модели"),
}
_TAKEN_FROM = Text("Taken from", "Источник")
_PLATES = Text("Top flange", "Верхний пояс"), Text("Web", "Стенка"), Text("Bottom flange", "Нижний пояс")
_BOX_PLATES = _PLATES[0], Text("Each web", "Каждая стенка"), _PLATES[2]
_WALL = Text("Thickness", "Толщина")
_TURNED = Text("Turned from the member's axes", "Повёрнуто от осей элемента")
_FIGURE_UNITS = {"kN_m": "kN/m", "kNm": "kN·m", "mm2": "mm²", "mm3": "mm³", "mm4": "mm⁴", "cm2": "cm²", "deg": "deg"}
_FIGURE_UNITS |= {name: name for name in ("N", "kN", "mm", "m", "MPa", "kPa", "Hz", "s", "t", "kg")}
_RANK = {Status.FAIL: 0, Status.NOT_CHECKED: 1, Status.WAIVED: 2, Status.PASS: 3}


def facts(member: MemberResult, lang: Lang) -> list[str]:
    """In the order of `FACTS`; "" where there is none."""
    length = metres(member.length_mm, lang) if member.length_mm and math.isfinite(member.length_mm) else ""
    found = role_of(member, lang), grade_of(member), length, member.tag, member.ifc_class, member.global_id
    return list(map(printable, found))


def section_name(member: MemberResult, lang: Lang) -> str:
    section = member.section
    if member.section_name or section is None:
        return printable(member.section_name)
    return f"{_SHAPES[section.shape](lang)} {section.h:.0f}×{section.b:.0f}"


def section_facts(section: Section, source: str, lang: Lang) -> list[tuple[str | Row, str]]:
    """Captions, in words or as typeset symbols, with values."""
    mm = unit("mm", lang)
    sizes = (section.b_top, section.tf_top), (section.hw, section.tw), (section.b_bottom, section.tf_bottom)
    found: list[tuple[str | Row, str]] = [
        (name(lang), f"{number(width, lang)} × {number(t, lang)} {mm}")
        for name, (width, t) in zip(_BOX_PLATES if section.shape is Shape.BOX else _PLATES, sizes, strict=True)
        if t and section.shape in (Shape.I, Shape.BOX, Shape.TEE, Shape.CHANNEL)
    ]
    if section.shape in (Shape.ANGLE, Shape.TUBE):
        found.append((_WALL(lang), quantity(section.t_min, "mm", lang)))
    properties = (
        *(("A", section.A, "mm²"), ("I_y", section.Iy, "mm⁴"), ("I_z", section.Iz, "mm⁴")),
        *(("W_y", section.Wy, "mm³"), ("W_z", section.Wz, "mm³"), ("i_min", section.i_min, "mm")),
    )
    found += [(symbol(name), quantity(value, of, lang)) for name, value, of in properties]
    if abs(section.rotation) > 1e-4:
        found.append((_TURNED(lang), f"{number(math.degrees(section.rotation), lang, 3)}°"))
    if source in _SECTION_SOURCES:
        found.append((_TAKEN_FROM(lang), _SECTION_SOURCES[source](lang)))
    return found


def figure_unit(key: str, lang: Lang) -> str:
    """The one that a figure's key ends in."""
    return unit(next((name for ending, name in _FIGURE_UNITS.items() if key.endswith(f"_{ending}")), ""), lang)


def remark(note: Note, lang: Lang) -> tuple[str, str, str]:
    """Kind, its caption, text."""
    return note.kind.value, NOTE_KIND[note.kind](lang), printable(note.text(lang))


def reading_order(check: CheckResult) -> tuple[int, float]:
    """What needs attention first, then by falling utilisation."""
    return _RANK[check.status], -check.severity[1]
