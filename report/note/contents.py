"""The note from first page to last, in the order that a reviewer expects, and its annexes."""

from __future__ import annotations

import re
from collections import defaultdict
from textwrap import wrap

from ...checks.core.group import DEFAULT_KEY
from ...checks.core.outcomes import Rule, Status
from ...checks.core.results import MemberResult, ModelResult
from ...checks.core.term import Source
from ...common.text import Lang, Note, NoteKind, Text
from ...common.version import VERSION
from ..numbers import quantity
from ..typeset import symbol
from . import girders, statics, structure, verdicts, workings
from .basis import Basis
from .document import Document, Symbol
from .marks import names_of, some_of
from .subject import CLAUSE, MEMBERS, Subject
from .title_block import TITLE, frame, title_page
from .wording import for_reader
from .writer import Column, Words, Writer

_CONTENTS = Text("Contents", "Содержание")
_ASSUMPTIONS = Text("Assumptions", "Принятые допущения")
_GENERAL = Text("For the structure as a whole:", "Для сооружения в целом:")
_OF_MEMBERS, _ASSUMPTION = (
    Text("Assumptions for members", "Допущения в расчёте элементов"),
    Text("Assumption", "Допущение"),
)
_ASSUMED = Text("{value} is assumed.", "Принято {value}.")
_REMARKS, _REMARK = Text("Remarks on members", "Примечания к элементам"), Text("Remark", "Примечание")
_SIMILAR = Text("{text} The same with other values: {count}.", "{text} То же с другими значениями: {count}.")
_OUTSIDE = Text("Members of the model that are not checked", "Элементы модели, не вошедшие в расчёт")
_WHY = Text("Reason", "Причина")
_ERRATA = Text("Misprints and readings of the norms", "Опечатки в нормах и принятые трактовки")
_READINGS, _READING = (
    Text("Readings that the checks rely on", "Трактовки, использованные в расчёте"),
    Text("Reading", "Принято в расчёте"),
)
_FILES = Text("Source files", "Исходные файлы")
_PROGRAM = Text(
    "The calculation was made with bridgecheck {version}. The checksums identify the files that it read.",
    "Расчёт выполнен программой bridgecheck {version}. Контрольные суммы однозначно определяют исходные файлы.",
)
_FILE_HEADS = Text("Content", "Содержание"), Text("File", "Файл")
_SYMBOL = re.compile(r"\b(\w_[a-z]{1,3})\b")
_WORDINGS = 6  # of one note whose text varies from member to member


def note_of(result: ModelResult, basis: Basis, lang: Lang) -> Document:
    note, subject = Writer(lang), Subject(result, basis, lang)
    chapters = (
        *(structure.structure, structure.norms, structure.materials, statics.model, statics.loads, statics.results),
        *(verdicts.summary, girders.girders, workings.members, structure.take_off, verdicts.conclusion),
    )
    for chapter in (*chapters, _annexes):
        chapter(note, subject)
    name, keys = subject.digest.name, basis.keys
    page = title_page(keys, name, lang)
    footer = " · ".join(filter(None, [note.plain(keys.code), page.subject[-1], TITLE(lang)]))
    return Document(lang, page, _CONTENTS(lang), footer, frame(keys, name) if lang == "ru" else None, note.blocks)


Uses = tuple[dict[Rule, None], dict[MemberResult, None]]


def _uses() -> Uses:
    return {}, {}


def _annexes(note: Writer, subject: Subject) -> None:
    lang = note.lang
    noted: dict[Note, Uses] = defaultdict(_uses)
    assumed: dict[tuple[str, str], Uses] = defaultdict(_uses)
    remarks: dict[Note, Uses] = defaultdict(_uses)
    for member in subject.mark_of:
        for each in set(member.notes) - {departure.note for departure in member.not_as_drawn}:
            (remarks if each.kind is NoteKind.INFO else noted)[each][1][member] = None
        for check in (check for check in member.checks if check.status in (Status.PASS, Status.FAIL)):
            found = [noted[each] for each in check.notes if each.code != DEFAULT_KEY.code]
            if check.working and len(found) < len(check.notes):  # such a note names only a key: the symbol says more
                steps = zip(check.working.steps, check.values, strict=True)
                found += [
                    assumed[s.symbol, quantity(v, s.unit, lang)] for s, v in steps if v and s.source is Source.DEFAULT
                ]
            for rules, members in found:
                rules[check.rule] = members[member] = None
    general = dict.fromkeys(for_reader(each, lang) for each in subject.result.warnings if not each.blocks)
    rows = _rows(note, subject, noted, NoteKind.DEFAULT)
    for (letter, value), uses in assumed.items():
        rows.append([note.line(_ASSUMED, value=[Symbol(symbol(letter)), f" = {value}"]), *_where(subject, uses)])
    outside: dict[Note, list[MemberResult]] = defaultdict(list)
    for member in subject.result.members:
        if member.out_of_scope:
            outside[member.out_of_scope].append(member)
    others = [Column(CLAUSE, 26, optional=True), Column(MEMBERS, 36, False)]
    if any(general) or rows or remarks or outside:
        note.annex(_ASSUMPTIONS)
    if any(general):
        note.say(_GENERAL, "lead")
    for said in general:
        note.say(said, "item")
    note.table(_OF_MEMBERS, [Column(_ASSUMPTION, 113, False), *others], rows)
    note.table(
        _REMARKS,
        [Column(_REMARK, 113, False), *others],
        _rows(note, subject, dict(sorted(remarks.items(), key=lambda item: item[0].text.en)), NoteKind.INFO),
    )
    left = [[names_of(members, lang), subject.reason([why])] for why, members in outside.items()]
    note.table(_OUTSIDE, [Column(MEMBERS, 1, False), Column(_WHY, 1, False)], left)
    if readings := _rows(note, subject, noted, NoteKind.ERRATUM):
        note.annex(_ERRATA)
        note.table(_READINGS, [Column(_READING, 113, False), *others], readings)
    note.annex(_FILES)
    note.say(_PROGRAM, version=VERSION)
    columns = [Column(_FILE_HEADS[0], 28, False), Column(_FILE_HEADS[1], 80, False), Column("SHA-256", 67)]
    note.table(_FILES, columns, [[kind, name, " ".join(wrap(sha, 16))] for kind, name, sha in subject.digest.files])


def _rows(note: Writer, subject: Subject, noted: dict[Note, Uses], kind: NoteKind) -> list[list[Words]]:
    by_code: dict[str, dict[str, Uses]] = defaultdict(lambda: defaultdict(_uses))
    for each, (rules, members) in noted.items():
        if each.kind is kind and (text := for_reader(each, note.lang)):
            by_code[each.code][text][0].update(rules)
            by_code[each.code][text][1].update(members)
    rows: list[list[Words]] = []
    for texts in by_code.values():
        listed = list(texts.items())
        if len(listed) > 2 * _WORDINGS:
            rest = listed[_WORDINGS:]
            uses = {r: None for _, (own, _) in rest for r in own}, {m: None for _, (_, own) in rest for m in own}
            listed[_WORDINGS:] = [(note.plain(_SIMILAR, text=rest[0][0], count=str(len(rest) - 1)), uses)]
        rows += [
            [_typeset(text) if kind is NoteKind.ERRATUM else text, *_where(subject, uses)] for text, uses in listed
        ]
    return rows


def _typeset(text: str) -> Words:
    """The readings of the norms hold symbols, such as e_ef, and nothing that a user typed."""
    return [Symbol(symbol(part)) if place % 2 else part for place, part in enumerate(_SYMBOL.split(text))]


def _where(subject: Subject, uses: Uses) -> tuple[str, str]:
    clauses = [subject.clause(rule) for rule in uses[0] if rule.clause]
    return some_of(clauses, 3, subject.lang), subject.which(uses[1], named=1)
