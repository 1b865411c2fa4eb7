"""A project file and a force workbook for a model, with everything filled in that the model tells."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..checks.core import Family, Role
from ..checks.core.results import MemberResult, ModelResult
from ..common.files import replacing
from ..common.names import some
from ..common.text import Lang, Text
from .member_groups import length_range, section_label, some_names
from .toml_text import comment, literal, quoted
from .words import printable

FORCE_HEADERS = ("member", "case", "limit_state", "x_m", "N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm")

_INTRO = Text(
    "Project file for {model}. To set a key, remove the # before it and put your value after the =. Later rules "
    "override earlier ones.",
    "Файл проекта для {model}. Чтобы задать ключ, уберите перед ним # и впишите своё значение после =. Поздние правила "
    "перекрывают ранние.",
)
_SETTINGS = (
    ('bridge = "road"', Text('or "foot"', 'автодорожный; пешеходный — "foot"')),
    ("design_temperature_c = -35", Text("design minimum air temperature", "расчётная минимальная температура воздуха")),
    ("gamma_n = 1.0", Text("reliability factor; multiplies the forces", "коэффициент надёжности; умножает усилия")),
)
_MATERIAL = Text("Members: {count}. Read as: {reading}.", "Элементов: {count}. Распознано: {reading}.")
_NO_MATERIAL = Text(
    "Members with no material in the model: {count}. The empty name stands for them all.",
    "Элементов без материала в модели: {count}. Пустое имя означает их все.",
)
_NO_GRADE = Text("{family}, no grade", "{family}, без марки")
_GRADE_HINT = Text("or give Ry_MPa and Ru_MPa", "либо задайте Ry_MPa и Ru_MPa")
_GROUP = Text(
    "{count} × {ifc_class}, {section}, {lengths} m: {names}", "{count} × {ifc_class}, {section}, {lengths} м: {names}"
)
_LACKS = Text("Lacks: {what}", "Не хватает: {what}")
_ASKED = Text("The check may ask for these:", "Проверка может запросить:")
_ROLES = Text("Roles: {roles}.", "Значения role: {roles}.")
_LEF = Text("effective lengths; by default inferred, else the member's", "расчётные длины; иначе по модели или длине")
_FATIGUE = Text("stress concentration, Table В.1", "коэффициент концентрации, таблица В.1")
_HELP = Text(
    "Design forces before γn, concurrent in each row. Add rows for more cases and positions; rows with no forces are "
    "skipped. Tension is positive; +My stretches the −z side. limit_state: strength, fatigue, service, erection.",
    "Расчётные усилия без γn, одновременные в каждой строке. Добавляйте строки для других сочетаний и сечений; строки "
    "без усилий пропускаются. Растяжение — плюс; +My растягивает сторону −z. limit_state: strength, fatigue, service, "
    "erection.",
)


@dataclass(frozen=True, slots=True)
class MemberGroup:
    """Members that one rule selects, and what they lack."""

    members: Sequence[MemberResult]
    selector: str
    lacks: Sequence[Text] = ()  # what no key supplies
    lines: Sequence[Text] = ()  # the keys that the checks ask for, with a blank for each value


def project_template(
    result: ModelResult, groups: Sequence[MemberGroup], lacks: Sequence[Text], lang: Lang, analysis: Sequence[str] = ()
) -> str:
    """It is valid as it stands, and states nothing that the user has not but the lines of `analysis`.

    `lacks` is what the settings at its top must supply.
    """
    lines = [*comment(_INTRO.format(model=result.name)(lang)), ""]
    lines += [line for what in lacks for line in comment(_LACKS.format(what=what)(lang))]
    lines += [f"# {setting:<28} # {remark(lang)}" for setting, remark in _SETTINGS]
    by_material: dict[str, list[MemberResult]] = defaultdict(list)
    for member in result.members:
        by_material[member.material.name].append(member)
    for members in by_material.values():
        lines += ["", *_material(members, lang)]
    lines += ["", *analysis] if analysis else []
    lines += ["", *comment(_ROLES.format(roles=", ".join(Role))(lang))]
    for group in groups:
        lines += ["", *_rule(group, lang, analysed=bool(analysis))]
    return "\n".join(lines) + "\n"


def _material(members: Sequence[MemberResult], lang: Lang) -> Iterator[str]:
    material = members[0].material
    reading = material.grade or _NO_GRADE.format(family=material.family.value)
    yield from comment((_MATERIAL if material.name else _NO_MATERIAL).format(count=len(members), reading=reading)(lang))
    yield f"[materials.{quoted(material.name)}]"
    if material.family in (Family.STEEL, Family.ALUMINIUM, Family.UNKNOWN):
        example = "АД35Т1" if material.family is Family.ALUMINIUM else "10ХСНД"
        yield f"# grade = {quoted(material.grade or example):<20} # {_GRADE_HINT(lang)}"


def _rule(group: MemberGroup, lang: Lang, *, analysed: bool) -> Iterator[str]:
    members, first = group.members, group.members[0]
    sections = some(dict.fromkeys(map(section_label, members)), 3)
    facts = {"section": sections, "lengths": length_range(members, lang), "names": some_names(members)}
    yield from comment(_GROUP.format(count=len(members), ifc_class=first.ifc_class, **facts)(lang))
    for what in group.lacks:
        yield from comment(_LACKS.format(what=what)(lang))
    yield "[[members]]"
    yield f"select = {literal(group.selector)}"
    roles = {member.role for member in members}
    length = f"{max(member.length_mm or 0 for member in members) / 1e3 or 1:.2f}"
    usual = [f'role = "{first.role}"' if first.role and len(roles) == 1 else "role = …"]
    usual += [f"{f'lef_y_m = {length}':<28} # {_LEF(lang)}", f"lef_z_m = {length}"]
    if first.norm == "steel":
        usual += [f"{'fatigue_beta = 1.8':<28} # {_FATIGUE(lang)}", *["influence_length_m = 12"] * (not analysed)]
    asked = {line.en.partition(" =")[0]: printable(line(lang)) for line in group.lines}
    yield from (f"# {line}" for line in usual if line.partition(" =")[0] not in asked)
    if asked:
        yield from (f"# {line}" for line in (_ASKED(lang), *asked.values()))


def write_force_workbook(result: ModelResult, path: Path, lang: Lang) -> None:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("forces")
    sheet.freeze_panes = "B3"
    for column, width in zip("ABCDEFGHIJKL", (28, 10, 12, *[10] * 7, 30, 34), strict=True):
        sheet.column_dimensions[column].width = width

    def text(value: str, bold: bool = False) -> object:
        cell = WriteOnlyCell(sheet, printable(value))
        cell.data_type = "s"  # a name that starts with = stays a name
        if bold:
            cell.font = Font(bold=True)
        return cell

    sheet.append([text(_HELP(lang))])
    sheet.append([text(header, bold=True) for header in (*FORCE_HEADERS, "note", "profile")])
    taken = Counter(name for m in result.members for name in {m.global_id, m.name.strip(), m.tag.strip()})
    for member in result.members:
        if not member.out_of_scope:
            choices = (member.name.strip(), member.tag.strip(), member.global_id)
            name = next((n for n in choices if n and n.isprintable() and taken[n] == 1), f"#{member.step_id}")
            for share in (0, 0.5, 1) if member.length_mm else (0,):
                x = round(share * (member.length_mm or 0) / 1e3, 3)
                sheet.append(
                    [text(name), "C1", "strength", x, *[None] * 6, text(member.name), text(section_label(member))]
                )
    with replacing(path) as temporary:
        book.save(temporary)
