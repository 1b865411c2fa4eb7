"""The member table as a workbook. Numbers stay numbers, and text stays text whatever it begins with."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ..checks.core.outcomes import Status
from ..checks.core.results import CheckResult, MemberResult, ModelResult
from ..common.files import replacing
from ..common.text import Lang, Text
from ..common.version import VERSION
from .inequality import common_unit
from .numbers import customary, unit
from .properties import rounded_utilisation
from .sheet import CAPTIONS, FACTS, section_name
from .summary import Digest
from .words import CHECK_STATUS, MEMBER_STATUS, grade_of, heading_of, label, printable, role_of, title_of

MOST_CHECKS = 50_000  # beyond this, met checks that do not govern are left out

Value = str | float | None
Column = tuple[Text, int]  # caption, width

_LONGEST_TEXT = 32_000  # a cell holds 32,767 characters
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # which a spreadsheet would read as a character's code
_FILLS = {"fail": "F9D7D4", "incomplete": "E6DFF3", "not_checked": "E6DFF3", "waived": "FCF0CC", "pass": "DDF0E4"}

_ROLE, _MATERIAL, _, _TAG, _CLASS, _GLOBAL_ID = FACTS
_NORM = Text("Norm", "Норма")
_SUMMARY = Text("Summary", "Сводка")
_SHORTENED = Text(
    "Of the checks that are met, only each member's governing one is listed.",
    "Из выполненных проверок приведена только определяющая для каждого элемента.",
)
_LEADING: tuple[Column, ...] = ((CAPTIONS["member"], 28), (CAPTIONS["status"], 15), (CAPTIONS["utilisation"], 17))
_PLACE: tuple[Column, ...] = (
    *((CAPTIONS["clause"], 11), (Text("Formula", "Формула"), 11), (CAPTIONS["case"], 22), (Text("x, m", "x, м"), 8)),
)
_MEMBER_COLUMNS: tuple[Column, ...] = (
    *(*_LEADING, (CAPTIONS["governing"], 44), *_PLACE, (CAPTIONS["section"], 26), (_MATERIAL, 14), (_ROLE, 18)),
    *((Text("Length, m", "Длина, м"), 12), (Text("A, cm²", "A, см²"), 10), (_NORM, 11)),
    *((Text("Not met", "Не выполнено"), 40), (Text("Not checked", "Не проверено"), 40)),
    *((Text("Waived", "Отменено"), 40), (CAPTIONS["advice"], 44), (Text("Remarks", "Примечания"), 40)),
    *((_TAG, 18), (_CLASS, 12), (_GLOBAL_ID, 26)),
)
_CHECK_COLUMNS: tuple[Column, ...] = (
    *(*_LEADING, (CAPTIONS["check"], 54), *_PLACE),
    *((Text("Left side", "Левая часть"), 14), (Text("Right side", "Правая часть"), 15), (Text("Unit", "Ед."), 8)),
    *((_NORM, 11), (Text("Reason", "Причина"), 60), (_GLOBAL_ID, 26)),
)


def write_xlsx(result: ModelResult, path: Path, *, lang: Lang = "en") -> None:
    from openpyxl import Workbook

    digest, book = Digest(result, lang), Workbook(write_only=True)
    book.properties.creator = f"bridgecheck {VERSION}"
    everything = digest.checks.total() <= MOST_CHECKS
    members = ((member.status.value, _member_row(member, digest)) for member in digest.worst_first)
    checks = (
        (check.status.value, _check_row(member, check, digest))
        for member in digest.worst_first
        for check in member.checks
        if everything or check.status is not Status.PASS or check is member.governing
    )
    with replacing(path) as temporary, temporary.open("wb") as stream:
        _table(book.create_sheet(CAPTIONS["members"](lang)), _MEMBER_COLUMNS, members, lang)
        _table(book.create_sheet(CAPTIONS["checks"](lang)), _CHECK_COLUMNS, checks, lang)
        summary = book.create_sheet(_SUMMARY(lang))
        for letter, width in zip("ABC", (48, 100, 48), strict=True):
            summary.column_dimensions[letter].width = width
        for row in _summary(digest, shortened=not everything):
            summary.append([_wrapped(summary, value) for value in row])
        book.save(stream)


def _table(sheet: Any, columns: Sequence[Column], rows: Iterable[tuple[str, list[Value]]], lang: Lang) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    header = [WriteOnlyCell(sheet, caption(lang)) for caption, _ in columns]
    for index, (cell, (_, width)) in enumerate(zip(header, columns, strict=True), 1):
        cell.font = Font(name="Calibri", size=11, bold=True)
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.append(header)
    fills, count = {status: PatternFill("solid", fgColor=colour) for status, colour in _FILLS.items()}, 1
    for status, (name, verdict, *others) in rows:
        marked = WriteOnlyCell(sheet, verdict)
        if status in fills:
            marked.fill = fills[status]
        sheet.append([_cell(sheet, name), marked, *(_cell(sheet, value) for value in others)])
        count += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{count}"


def _cell(sheet: Any, value: Value) -> Any:
    if not isinstance(value, str):
        return value if value is None or math.isfinite(value) else None
    text = _ESCAPE.sub("_x005F_", printable(value)[:_LONGEST_TEXT])
    if not text.startswith(("=", "+", "-", "@", "#")):
        return text or None
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, text)
    cell.data_type, cell.quotePrefix = "s", True  # the prefix keeps it text when someone edits the cell
    return cell


def _wrapped(sheet: Any, value: Value) -> Any:
    """The next cell would cut a long text off."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment

    cell = _cell(sheet, value)
    cell = cell if hasattr(cell, "alignment") else WriteOnlyCell(sheet, cell)
    cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
    return cell


def _place(check: CheckResult | None, digest: Digest) -> list[Value]:
    if check is None:
        return [None] * 5
    x_m = None if check.x_mm is None else round(check.x_mm / 1e3, 3)
    return [title_of(check, digest.lang), digest.clause(check.rule), check.rule.formula, check.case, x_m]


def _sides(check: CheckResult, lang: Lang) -> list[Value]:
    """Those of the inequality, and their unit."""
    if check.working is None or check.status is Status.NOT_CHECKED:
        return [None] * 3
    factor, name = customary(1.0, common_unit(check.working))
    sides = (None if side is None else float(f"{side * factor:.7g}") for side in (check.demand, check.limit))
    return [*sides, unit(name, lang)]


def _reason(check: CheckResult, lang: Lang) -> str:
    """Why it was not made or was waived, or the words of a verdict that has no numbers."""
    worded = check.status is Status.WAIVED or check.working is None
    return " ".join(note.text(lang) for note in check.reasons or (check.notes[:1] if worded else ()))


def _member_row(member: MemberResult, digest: Digest) -> list[Value]:
    lang = digest.lang
    unmade = [check for check in member.checks if check.status is Status.NOT_CHECKED]
    waived = [check for check in member.checks if check.status is Status.WAIVED]
    return [
        label(member),
        MEMBER_STATUS[member.status](lang),
        rounded_utilisation(member.utilisation),
        *_place(member.governing, digest),
        section_name(member, lang),
        grade_of(member),
        role_of(member, lang),
        member.length_mm and round(member.length_mm / 1e3, 3),
        member.section and round(member.section.A / 100, 2),
        member.norm,
        "; ".join(heading_of(check, lang) for check in member.failed),
        " ".join(dict.fromkeys(note.text(lang) for check in unmade for note in check.reasons)),
        "; ".join(dict.fromkeys(f"{check.rule.clause} {_reason(check, lang)}" for check in waived)),
        " ".join(advice(lang) for advice in member.advice),
        " ".join(note.text(lang) for note in (member.out_of_scope, *member.notes) if note),
        member.tag,
        member.ifc_class,
        member.global_id,
    ]


def _check_row(member: MemberResult, check: CheckResult, digest: Digest) -> list[Value]:
    lang = digest.lang
    leading = label(member), CHECK_STATUS[check.status](lang), rounded_utilisation(check.utilisation)
    norm = member.norm if check.rule.norm == "input" else check.rule.norm
    return [*leading, *_place(check, digest), *_sides(check, lang), norm, _reason(check, lang), member.global_id]


def _summary(digest: Digest, *, shortened: bool) -> Iterator[Sequence[Value]]:
    lang = digest.lang
    yield digest.name, digest.verdict[1]
    yield from ((caption, count) for _, caption, count in digest.tiles)
    yield CAPTIONS["checks"](lang), f"{digest.coverage} {_SHORTENED(lang)}" if shortened else digest.coverage
    yield None, CAPTIONS["scope_note"](lang)
    for norm, (title, standing) in zip(digest.result.norms, digest.norms, strict=True):
        yield f"{_NORM(lang)} {norm.name}", f"{title}. {standing}"
    yield from digest.settings
    yield from ((kind, f"{name}, SHA-256 {sha256}") for kind, name, sha256 in digest.files)
    yield CAPTIONS["program"](lang), f"bridgecheck {VERSION}"
    for chapter in (*digest.open_points, *digest.basis):
        yield from ((chapter.title, point.text, point.who) for point in chapter.points)
