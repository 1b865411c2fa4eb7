"""The one thing to do next, which the terminal and the report say first."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..checks.core.results import MemberStatus, ModelResult
from ..common.text import Lang, Text
from .words import label, printable

TITLE = Text("Next step", "Следующий шаг")
TO_COMPLETE = Text("To complete the check", "Чтобы завершить проверку")

_MOST_CLASSES = 8
_NO_MEMBERS = Text(
    "The model has no beams, columns or bars to check. It holds {holds}. If some of these are metal members, select "
    "them in a [[members]] rule of {project}, or export them as IfcBeam, IfcColumn or IfcMember.",
    "В модели нет балок, колонн и стержней для проверки. В ней есть: {holds}. Если среди них есть металлические "
    "стержни, выберите их правилом [[members]] в {project} или экспортируйте как IfcBeam, IfcColumn или IfcMember.",
)
_EMPTY = Text(
    "The model holds no elements at all: export it again with the structure.",
    "В модели нет ни одного элемента: экспортируйте её заново вместе с конструкциями.",
)
_NO_METAL = Text(
    "Every member is out of scope. The model holds {holds}. To see why each was left out, run:",
    "Все элементы вне области проверки. В модели есть: {holds}. Почему исключён каждый, покажет команда:",
)
_BRIDGE = Text(
    "There are no forces yet. To have them computed, write a project file with supports, deck and loads proposed from "
    "the model (without --analysis you get a workbook for your own forces):",
    "Усилий пока нет. Чтобы их вычислила программа, создайте файл проекта с опорами, настилом и нагрузками, "
    "предложенными по модели (без --analysis получится таблица для ваших усилий):",
)
_STRUCTURE = Text(
    "There are no forces yet. Write a project file and a force workbook to fill in (for a bridge, --analysis has the "
    "forces computed):",
    "Усилий пока нет. Создайте файл проекта и таблицу усилий для заполнения (для моста с ключом --analysis усилия "
    "вычислит программа):",
)
_FILL_IN = Text(
    "No member has forces: fill in {table}, and run the check again.",
    "Ни у одного элемента нет усилий: заполните {table} и повторите проверку.",
)
_MEND = Text("Change what fails, starting with {member}.", "Исправьте то, что не проходит, начиная с «{member}».")
_ADVICE = Text("Its sheet in the report has advice.", "Рекомендации — в отчёте, при элементе.")
_ANSWER = Text(
    "Supply what is listed under “{title}”, and run the check again.",
    "Задайте перечисленное в разделе «{title}» и повторите проверку.",
)


@dataclass(frozen=True, slots=True)
class NextStep:
    text: str
    command: str = ""


def next_step(result: ModelResult, lang: Lang, model: str | None = None) -> NextStep | None:
    """None if all is well. `model` is the file as a command would name it; by default, from its own folder."""
    counts, model = result.counts, argument(model or result.name)
    language = " --lang ru" if lang == "ru" else ""
    checked = [member for member in result.members if member.status is not MemberStatus.OUT_OF_SCOPE]
    if not checked and result.contents is not None:
        holds = ", ".join(f"{count} × {name}" for name, count in result.contents.classes[:_MOST_CLASSES])
        holds += ", …" * (len(result.contents.classes) > _MOST_CLASSES)
        if result.members:
            return NextStep(_NO_METAL(lang).format(holds=holds), f"bridgecheck inspect {model}{language}")
        return NextStep(
            printable(_NO_MEMBERS(lang).format(holds=holds, project=result.project_name) if holds else _EMPTY(lang))
        )
    if checked and result.contents and result.analysis is None and not any(member.forces for member in checked):
        table = next((file.name for file in result.inputs if file.kind == "forces"), None)
        if table is None:
            words, flag = (_BRIDGE, " --analysis") if result.contents.bridge else (_STRUCTURE, "")
            return NextStep(words(lang), f"bridgecheck init {model}{flag}{language}")
        if not any(warning.blocks for warning in result.warnings):
            return NextStep(printable(_FILL_IN(lang).format(table=table)))
    said = []
    if counts[MemberStatus.FAIL]:
        worst = max((member for member in checked if member.failed), key=lambda member: member.failed[0].severity)
        said += [_MEND(lang).format(member=printable(label(worst))), *[_ADVICE(lang)] * bool(worst.advice)]
    if counts[MemberStatus.INCOMPLETE] or any(warning.blocks for warning in result.warnings):
        said.append(_ANSWER(lang).format(title=TO_COMPLETE(lang)))
    return NextStep(" ".join(said)) if said else None


def argument(path: str) -> str:
    """Double quotes are the ones that every shell knows."""
    return path if re.fullmatch(r"[\w.:/\\-]+", path) else f'"{printable(path)}"'
