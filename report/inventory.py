"""What was read from a model, member by member or in groups of like members."""

from __future__ import annotations

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from ..checks.core.results import MemberResult, ModelResult, Vector
from ..common.account import Account, Fate
from ..common.names import some
from ..common.text import Lang, Text
from .member_groups import length_range, like_members, section_label, some_names
from .numbers import UNKNOWN, number
from .words import printable

_SHARED = (
    Text("Class", "Класс"),
    Text("Section", "Сечение"),
    Text("From", "Источник"),
    Text("A, mm²", "A, мм²"),
    Text("Material", "Материал"),
    Text("Checked as", "Проверка"),
    Text("Length, m", "Длина, м"),
    Text("Force rows", "Строк усилий"),
)
_GROUP = (Text("Count", "Число"), Text("Names", "Имена"))
_EACH = (Text.plain("GlobalId"), Text("Name", "Имя"))
_AXES = (Text("Start, m", "Начало, м"), Text("End, m", "Конец, м"), Text("z axis", "Ось z"))
_OUT = Text("out of scope", "вне области")
_ACCOUNT = (Text("Supplied", "Задано"), _GROUP[0], Text("Outcome", "Итог"), Text("Reason", "Причина"), _GROUP[1])
_FATES = {
    Fate.USED: (Text("used", "учтено"), "green"),
    Fate.HARMLESS: (Text("harmless", "не влияет"), "dim"),
    Fate.BLOCKING: (Text("blocking", "мешает проверке"), "yellow"),
}


def print_inventory(result: ModelResult, console: Console, lang: Lang, *, each: bool) -> None:
    table = Table(box=None, header_style="bold", pad_edge=False)
    for header in (*_EACH, *_SHARED, *_AXES) if each else (*_GROUP, *_SHARED):
        table.add_column(header(lang), overflow="fold", no_wrap=header is _EACH[0])
    for group in [[member] for member in result.members] if each else like_members(result.members):
        first = group[0]
        if each:
            axes = first.placement
            where = [_point(axes.start, 1e3), _point(axes.end, 1e3), _point(axes.z_axis, 1)] if axes else []
            cells = [first.global_id, first.name or first.tag, *_shared(group, lang), *where]
        else:
            cells = [str(len(group)), some_names(group), *_shared(group, lang)]
        table.add_row(*(Styled(printable(cell), "dim" if first.out_of_scope else "") for cell in cells))
    console.print(Styled(printable(result.name), "bold"))
    console.print(table)
    for reason in dict.fromkeys(member.out_of_scope for member in result.members if member.out_of_scope):
        console.print(Styled(printable(f"{_OUT(lang)}: {reason.text(lang)}"), "dim"))


def print_account(account: Account, console: Console, lang: Lang, *, each: bool) -> None:
    """With `each`, every name is listed."""
    table = Table(box=None, header_style="bold", pad_edge=False)
    for header, width in zip(_ACCOUNT, (None, None, None, 80, 45), strict=True):
        table.add_column(header(lang), overflow="fold", max_width=width)
    subject = None
    for entry, names in account:
        (fate, style), distinct = _FATES[entry.fate], list(dict.fromkeys(names))
        table.add_row(
            "" if entry.subject == subject else entry.subject(lang),
            str(len(names)),
            Styled(fate(lang), style),
            Styled(printable(entry.reason(lang))),
            Styled(printable(some(distinct, len(distinct) if each else 3))),
        )
        subject = entry.subject
    if table.row_count:
        console.print()
        console.print(table)


def _shared(group: Sequence[MemberResult], lang: Lang) -> list[str]:
    first = group[0]
    material = first.material
    return [
        first.ifc_class,
        section_label(first),
        first.section_source or UNKNOWN,
        number(first.section and first.section.A, lang),
        f"{material.name or UNKNOWN} → {material.grade or material.family.value}",
        _OUT(lang) if first.out_of_scope else ", ".join(filter(None, (first.norm, first.role))) or UNKNOWN,
        length_range(group, lang),
        str(sum(len(rows) for member in group for rows in member.forces.values())),
    ]


def _point(vector: Vector, unit: float) -> str:
    return " ".join(f"{value / unit:z.2f}" for value in vector)
