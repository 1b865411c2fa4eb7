"""For each missing input, the lines of the project file that supply it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from ..checks.core.results import MemberResult, ModelResult, Paste
from ..checks.norms import NORMS
from ..common.text import Note, Text
from ..ifc_io.selector_writing import SelectorWriter
from ..mapping.members.member import PreparedMember, PreparedModel
from ..mapping.project.asked import BLANK, Line, lines_asked
from ..mapping.project.materials import MaterialKeys
from ..mapping.project.places import MATERIALS, MEMBERS, TOP
from ..report.sheet import section_name
from ..report.summary import questions
from ..report.toml_text import literal, quoted
from ..report.words import members_named

_MOST_QUESTIONS = 200
_MOST_RULES = 24  # for one question; with more kinds of member it gets one rule for them all

_AT_TOP = Text("At the top of {file}, before the first table", "В начало {file}, до первой таблицы")
_AT_END = Text("At the end of {file}", "В конец {file}")
_UNDER = Text("In {file}, under {header}", "В {file}, в раздел {header}")
_WITHIN = Text("In {file}, into {path} of these members", "В {file}, внутрь {path} у этих элементов")
_NAMED_ABOVE = Text('the members named above, as "Name=B1"', 'названные выше элементы, в виде "Name=B1"')


def pastes_for(
    result: ModelResult, prepared: Sequence[PreparedMember], model: PreparedModel
) -> dict[Note, list[Paste]]:
    """`prepared` is in step with the result's members. A line is given once, with the first note that asks for it."""
    writer = _Writer(result, dict(zip(result.members, prepared, strict=True)), model)
    asked = [(note, [] if note in result.warnings else members) for note, members in questions(result)]
    found = {note: list(writer.pastes(note, members)) for note, members in asked[:_MOST_QUESTIONS]}
    return {note: pastes for note, pastes in found.items() if pastes}


class _Writer:
    def __init__(self, result: ModelResult, prepared: dict[MemberResult, PreparedMember], model: PreparedModel) -> None:
        self._prepared, self._model = prepared, model
        self._file = result.project_name
        self._given: set[tuple[object, str]] = set()  # by table or member, and setting
        project = model.project
        self._headers = {*map(_material_header, project.materials), *project.headers}

    @cached_property
    def _selectors(self) -> SelectorWriter:
        return SelectorWriter(self._model.reader.file)

    def pastes(self, note: Note, members: Sequence[MemberResult]) -> Iterator[Paste]:
        """With no members, the note is about the whole run, and names in its text those that it concerns."""
        groups: dict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
        for member in members:
            groups[self._question(member)].append(member)
        if not members:
            lines = next(filter(None, (lines_asked(note, norm) for norm in NORMS)), [])
            yield from self._placed(lines, [])
        for group in groups.values():
            norm, known, _ = self._question(group[0])
            yield from self._placed(lines_asked(note, norm, known), group)

    def _question(self, member: MemberResult) -> tuple[str, frozenset[str], str]:
        stated = self._prepared[member].user_inputs
        return stated.norm, frozenset(stated.keys), member.material.name

    def _placed(self, lines: list[Line], members: list[MemberResult]) -> Iterator[Paste]:
        ruled = any(
            rule.keys.keys() & MaterialKeys.model_fields.keys()
            for member in members
            for rule in self._prepared[member].user_inputs.rules
        )  # a rule wins over [materials]
        by_header: dict[tuple[str, str], list[Line]] = defaultdict(list)
        for line in lines:
            by_header[MEMBERS if ruled and line.key.header == MATERIALS else line.key.header, line.within].append(line)
        for (header, within), own in by_header.items():
            if not any(line.live for line in own):
                continue
            if within:
                yield Paste(_WITHIN.format(file=self._file, path=within), tuple(line.text for line in own))
            elif header == MEMBERS:
                yield from self._rules(own, members)
            elif header != MATERIALS:
                yield from self._table(header, own)
            elif members:
                name = members[0].material.name
                yield from self._table(_material_header(self._model.stated.entry_of(name)), own)

    def _table(self, header: str, lines: list[Line]) -> Iterator[Paste]:
        fresh = [line for line in lines if (header, line.setting) not in self._given]
        if not any(line.live for line in fresh):
            return
        self._given.update((header, line.setting) for line in fresh if line.live)
        texts = tuple(line.text for line in fresh)
        if header == TOP:
            yield Paste(_AT_TOP.format(file=self._file), texts)
        elif header in self._headers:
            yield Paste(_UNDER.format(file=self._file, header=header), texts)
        else:
            self._headers.add(header)
            yield Paste(_AT_END.format(file=self._file), (Text.plain(header), *texts))

    def _rules(self, lines: list[Line], members: list[MemberResult]) -> Iterator[Paste]:
        texts, at_end = tuple(line.text for line in lines), _AT_END.format(file=self._file)
        if not members:
            select = Text(*(f"select = {BLANK}  # {words}" for words in (_NAMED_ABOVE.en, _NAMED_ABOVE.ru)))
            yield Paste(at_end, (Text.plain(MEMBERS), select, *texts))
            return
        settings = [line.setting for line in lines if line.live]
        fresh = [m for m in members if any((m, setting) not in self._given for setting in settings)]
        self._given.update((member, setting) for member in fresh for setting in settings)
        alike: dict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
        for member in fresh:
            alike[member.ifc_class, section_name(member, "en"), member.role].append(member)
        for group in alike.values() if len(alike) <= _MOST_RULES else [fresh]:
            head = Text(*(f"{MEMBERS}  # {members_named(group, lang)}" for lang in ("en", "ru")))
            select = literal(self._selectors.exactly([member.step_id for member in group]))
            yield Paste(at_end, (head, Text.plain(f"select = {select}"), *texts))
            texts = tuple(map(Text.plain, settings))  # the allowed values have been said


def _material_header(name: str) -> str:
    return f"[materials.{quoted(name)}]"
