"""Results as the plain rows and lines that both panels show."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from ..batch.hosting import (
    CHECK_STATUS,
    FAIL,
    HAS_WAIVED,
    INCOMPLETE,
    LEGEND,
    MEMBER_STATUS,
    NOTE_KIND,
    OUT_OF_SCOPE,
    Band,
    CheckResult,
    MemberResult,
    MemberStatus,
    ModelResult,
    Role,
    Status,
    band,
    band_of,
    grade_of,
    label,
    numbers,
    place_of,
    reference_of,
    role_of,
    title_of,
    working,
)
from ..common.text import Lang, Text

ROLES = {role.value: Text(*(role_of(MemberResult("", "", role=role), lang) for lang in ("en", "ru"))) for role in Role}

_MILDEST_FIRST = (MemberStatus.OUT_OF_SCOPE, MemberStatus.PASS, MemberStatus.INCOMPLETE, MemberStatus.FAIL)
_CHECK_BANDS = {Status.FAIL: FAIL, Status.NOT_CHECKED: INCOMPLETE, Status.WAIVED: OUT_OF_SCOPE}
_TALLY = Text(
    "Fail: {fail}, pass: {ok}, incomplete: {incomplete}, out of scope: {other}",
    "Не проходят: {fail}, проходят: {ok}, не полностью: {incomplete}, вне проверки: {other}",
)
_FILES = Text("Forces: {forces}. Project file: {project}.", "Усилия: {forces}. Файл проекта: {project}.")
_NONE = Text("none", "нет")
_COMPUTED = Text("computed", "вычислены")
_STALE = Text("stale", "устарело")
_PLATES = Text("Steel plates that no check covers: {count}", "Стальных листов, не охваченных проверками: {count}")


@dataclass(frozen=True, slots=True)
class Row:
    """A member, with its step id as `key`; or a check, with its index in `member.checks`."""

    key: int
    name: str
    status: str
    utilisation: str
    clause: str
    band: Band


def urgency(member: MemberResult) -> tuple[int, float]:
    governing = member.governing
    return _MILDEST_FIRST.index(member.status), governing.severity[1] if governing else -1.0


def _natural(text: str) -> list[Any]:
    """B2 before B10."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", text.casefold()))]


def _clause(member: MemberResult) -> str:
    governing = member.governing
    return governing.rule.clause if governing else ""


def matches(member: MemberResult, search: str, lang: Lang) -> bool:
    """Whether each word of the search is in what the panel says of the member."""
    if not search.strip():
        return True
    said = f"{headline(member, lang, stale=False)} {member.tag} {_clause(member)}".casefold()
    return search.strip() == member.global_id or all(word in said for word in search.casefold().split())


def member_rows(members: Iterable[MemberResult], lang: Lang, column: str = "status", flip: bool = False) -> list[Row]:
    """Sorted by a key of `words.COLUMNS`: statuses and utilisations worst first, and so among equals."""
    ordered = sorted(members, key=urgency, reverse=True)
    if column == "utilisation":
        ordered.sort(key=lambda member: urgency(member)[1], reverse=True)
    elif column != "status":
        ordered.sort(key=lambda member: _natural(label(member) if column == "name" else _clause(member)))
    return [
        Row(
            key=member.step_id,
            name=label(member),
            status=MEMBER_STATUS[member.status](lang),
            utilisation=numbers.utilisation(member.utilisation, lang),
            clause=_clause(member),
            band=band_of(member),
        )
        for member in (reversed(ordered) if flip else ordered)
    ]


def check_rows(member: MemberResult, lang: Lang) -> list[Row]:
    """Worst first."""
    return [
        Row(
            key=index,
            name=title_of(check, lang),
            status=CHECK_STATUS[check.status](lang),
            utilisation=numbers.utilisation(check.utilisation, lang),
            clause=check.rule.clause,
            band=_CHECK_BANDS.get(check.status) or band(MemberStatus.PASS, check.utilisation),
        )
        for index, check in sorted(enumerate(member.checks), key=lambda pair: pair[1].severity, reverse=True)
    ]


def outdated(rows: Iterable[Row], lang: Lang) -> list[Row]:
    """Stale rows give no verdict, by word or by colour."""
    return [replace(row, status=_STALE(lang), band=OUT_OF_SCOPE) for row in rows]


def headline(member: MemberResult, lang: Lang, *, stale: bool) -> str:
    """The member with the inputs that were used, wherever they came from."""
    status = _STALE if stale else MEMBER_STATUS[member.status]
    length = numbers.metres(member.length_mm, lang) if member.length_mm else ""
    waived = HAS_WAIVED(lang) if not stale and any(check.status is Status.WAIVED for check in member.checks) else ""
    facts = (status(lang), waived, role_of(member, lang), grade_of(member), member.section_name, length)
    return f"{label(member)}: {'; '.join(filter(None, facts))}"


def remarks(member: MemberResult, lang: Lang) -> list[str]:
    notes = [note.text for note in (member.out_of_scope, *member.notes) if note]
    return [text(lang) for text in (*member.advice, *notes)]


def check_lines(check: CheckResult, lang: Lang) -> list[str]:
    """What was checked and where, why it was not if so, the working, and the notes."""
    reasons = [f"{NOTE_KIND[note.kind](lang)}: {note.text(lang)}" for note in check.reasons]
    notes = [f"{NOTE_KIND[note.kind](lang)}: {note.text(lang)}" for note in check.notes if not note.blocks]
    place = "; ".join([*reference_of(check, lang), *place_of(check, lang)])
    verdict = f"{title_of(check, lang)}: {CHECK_STATUS[check.status](lang)}"
    return [verdict, *filter(None, [place]), *reasons, *working.lines(check, lang), *notes]


def tally(result: ModelResult) -> Text:
    other, ok, incomplete, fail = (result.counts[status] for status in _MILDEST_FIRST)
    return _TALLY.format(fail=fail, ok=ok, incomplete=incomplete, other=other)


def files_used(result: ModelResult) -> Text:
    names = {file.kind: file.name for file in result.inputs}
    return _FILES.format(
        forces=names.get("forces", _COMPUTED if result.analysis else _NONE), project=names.get("project", _NONE)
    )


def legend(result: ModelResult, lang: Lang) -> list[tuple[Band, str]]:
    counts = Counter(map(band_of, result.members))
    return [(entry, f"{entry.label(lang)}: {counts[entry]}") for entry in LEGEND if counts[entry]]


def warnings(result: ModelResult, lang: Lang) -> list[str]:
    """Without those that keep the run from being complete, which are the session's alerts."""
    lines = [note.text(lang) for note in result.warnings if not note.blocks]
    if result.unchecked_plates:
        lines.append(_PLATES.format(count=result.unchecked_plates)(lang))
    return lines + [f"{norm.title(lang)}. {norm.standing(lang)}" for norm in result.norms]
