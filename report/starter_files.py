"""A project file and a force workbook for a model, with everything filled in that the model tells."""

from __future__ import annotations

import json
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..checks.core import Family, Role, Status
from ..checks.core.group import NEED_FORCES, NEED_STATE
from ..checks.core.results import MemberResult, ModelResult
from ..common.files import replacing
from ..common.text import Lang, Text
from ..ifc_io.records import MemberRecord
from .inventory import length_range, like_members, section_label, some_names
from .words import printable

FORCE_HEADERS = ("member", "case", "limit_state", "x_m", "N_kN", "Vy_kN", "Vz_kN", "T_kNm", "My_kNm", "Mz_kNm")

_INTRO = Text(
    "Project file for {model}. Remove the # before a key to set it. Later rules override earlier ones.",
    "Файл проекта для {model}. Чтобы задать ключ, уберите перед ним #. Поздние правила перекрывают ранние.",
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


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(printable(text), 116)]


def project_template(result: ModelResult, lang: Lang, analysis: Sequence[str] = ()) -> str:
    """It is valid as it stands, and states nothing that the user has not but the lines of `analysis`."""
    lines = [*comment(_INTRO.format(model=result.name)(lang)), ""]
    lines += [f"# {setting:<28} # {remark(lang)}" for setting, remark in _SETTINGS]
    by_material: dict[str, list[MemberResult]] = defaultdict(list)
    for member in result.members:
        by_material[member.material.name].append(member)
    for members in by_material.values():
        lines += ["", *_material(members, lang)]
    lines += ["", *analysis] if analysis else []
    lines += ["", *comment(_ROLES.format(roles=", ".join(Role))(lang))]
    names = Counter(member.name for member in result.members)
    for group in like_members(member for member in result.members if not member.out_of_scope):
        lines += ["", *_rule(group, selector_of(group, names), lang, analysed=bool(analysis))]
    return "\n".join(lines) + "\n"


def _material(members: Sequence[MemberResult], lang: Lang) -> Iterator[str]:
    material = members[0].material
    reading = material.grade or _NO_GRADE.format(family=material.family.value)
    yield from comment((_MATERIAL if material.name else _NO_MATERIAL).format(count=len(members), reading=reading)(lang))
    yield f"[materials.{quoted(material.name)}]"
    if material.family in (Family.STEEL, Family.ALUMINIUM, Family.UNKNOWN):
        example = "АД35Т1" if material.family is Family.ALUMINIUM else "10ХСНД"
        yield f"# grade = {quoted(material.grade or example):<20} # {_GRADE_HINT(lang)}"


def selector_of(group: Sequence[MemberResult | MemberRecord], names: Counter[str]) -> str:
    """As a TOML string. `names` counts those of all members."""
    selector = _selector(group, names)
    return f"'{selector}'" if "'" not in selector else quoted(selector)


def _selector(group: Sequence[MemberResult | MemberRecord], names: Counter[str]) -> str:
    """By name where the names belong to this group alone, else by GlobalId."""
    own = Counter(member.name for member in group)
    if all(
        name and count == names[name] and name.isprintable() and not {*name} & {*'"\\'} for name, count in own.items()
    ):
        return " + ".join(f'Name="{name}"' for name in own)
    return " + ".join(f"GlobalId={quoted(i)}" for i in dict.fromkeys(member.global_id for member in group))


def _rule(group: Sequence[MemberResult], selector: str, lang: Lang, *, analysed: bool) -> Iterator[str]:
    first = group[0]
    facts = {"section": section_label(first), "lengths": length_range(group, lang), "names": some_names(group)}
    yield from comment(_GROUP.format(count=len(group), ifc_class=first.ifc_class, **facts)(lang))
    open_checks = (check for member in group for check in member.checks if check.status is Status.NOT_CHECKED)
    for reason in dict.fromkeys(note for check in open_checks for note in check.reasons):
        if reason.code not in (NEED_FORCES.code, NEED_STATE.code):
            yield from comment(_LACKS.format(what=reason.text)(lang))
    yield "[[members]]"
    yield f"select = {selector}"
    length = f"{max(member.length_mm or 0 for member in group) / 1e3 or 1:.2f}"
    yield f'# role = "{first.role or Role.CHORD}"'
    yield f"# {f'lef_y_m = {length}':<28} # {_LEF(lang)}"
    yield f"# lef_z_m = {length}"
    if first.norm == "steel":
        yield f"# {'fatigue_beta = 1.8':<28} # {_FATIGUE(lang)}"
        yield from () if analysed else ["# influence_length_m = 12"]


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
