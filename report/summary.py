"""What every report says before the members: verdict, coverage, open points, assumptions and inputs."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..checks.core.outcomes import Rule, Status
from ..checks.core.results import CheckResult, MemberResult, MemberStatus, ModelResult
from ..common.text import Lang, Note, NoteKind, Text
from .analysis import figures
from .next_step import TO_COMPLETE
from .numbers import number, utilisation
from .words import label, members_named, printable, reference_of

_WORDINGS = 4  # of one note whose text varies from member to member
_CITED = 4  # rules at most are named after an assumption or a missing input

_FAILS = Text("{count} of {total} members fail", "Не проходят элементы: {count} из {total}")
_FAILS_ONE = Text("1 of {total} members fails", "Не проходит 1 элемент из {total}")
_INCOMPLETE = Text(
    "No failure was found, but the check is incomplete", "Нарушений не найдено, но проверка выполнена не полностью"
)
_NOTHING = Text("Nothing was checked", "Ничего не проверено")
_PASSES = Text("Every checked member passes", "Все проверенные элементы проходят")
_PASSES_WAIVED = Text(
    "Every checked member passes, with waived checks", "Все проверенные элементы проходят; часть проверок отменена"
)
_TILES = {
    "pass": Text("Passed", "Проходят"),
    "fail": Text("Failed", "Не проходят"),
    "incomplete": Text("Incomplete", "Проверены не полностью"),
    "out_of_scope": Text("Out of scope", "Вне области проверки"),
    "waived": Text("With waived checks", "С отменёнными проверками"),
}
_CHECKS = Text(
    "Checks met: {met}; not met: {failed}; not made: {open}; waived: {waived}.",
    "Условий выполнено: {met}; не выполнено: {failed}; не проверено: {open}; отменено: {waived}.",
)
_PLATES = Text("Steel plates that no check covers: {count}.", "Стальных листов, не охваченных проверками: {count}.")
_WAIVED = Text("Members with waived checks: {count}.", "Элементов с отменёнными проверками: {count}.")
_NOT_AS_DRAWN = Text("Members checked not as drawn: {count}.", "Элементов, проверенных не по модели: {count}.")
_EXCEEDED = Text("Not met: utilisation up to {value}.", "Не выполняется: использование до {value}.")
_USED_IN = Text("{text} Used in {clauses}.", "{text} Учтено в проверках: {clauses}.")
_NEEDED_FOR = Text("{text} Not checked: {checks}", "{text} Не проверено: {checks}")
_SIMILAR = Text(
    "… and {count} more like the last, each stated with its member.",
    "… и ещё подобных: {count}; каждое приведено при своём элементе.",
)
_TITLES = {
    "warnings": Text("Warnings", "Предупреждения"),
    "missing": TO_COMPLETE,
    "not_as_drawn": Text("Checked not as drawn", "Проверено не по модели"),
    "waivers": Text("Waived checks", "Отменённые проверки"),
    "analysis": figures.TITLE,
    "assumptions": Text("Assumptions", "Принятые допущения"),
    "errata": Text("Corrected misprints and readings of the norms", "Исправленные опечатки и трактовки норм"),
    "remarks": Text("Remarks on the checks", "Примечания к проверкам"),
    "scope": Text("Out of scope", "Вне области проверки"),
}
_FILES = {
    "model": Text("Model", "Модель"),
    "forces": Text("Forces", "Усилия"),
    "project": Text("Project file", "Файл проекта"),
    "elements": Text("Element table", "Таблица элементов"),
}
_BRIDGES = {"road": Text("road bridge", "автодорожный"), "foot": Text("footbridge", "пешеходный")}
_SETTINGS = (
    Text("Bridge", "Мост"),
    Text("Design minimum temperature", "Расчётная минимальная температура"),
    Text("Reliability factor γn", "Коэффициент надёжности по ответственности γn"),
)
_NOT_STATED = Text("not stated", "не задано")
_ORDER = {MemberStatus.OUT_OF_SCOPE: 0, MemberStatus.PASS: 1, MemberStatus.INCOMPLETE: 2, MemberStatus.FAIL: 3}


def severity(member: MemberResult) -> tuple[int, float]:
    """Sorts from harmless to worst."""
    return _ORDER[member.status], member.governing.severity[1] if member.governing else -2.0


def namesake_marks(members: Sequence[MemberResult]) -> dict[MemberResult, str]:
    """What tells apart members that share a name: the tag, with the #number in the file where that is shared too."""
    named = [(label(member), " ".join(printable(member.tag).split())) for member in members]
    names, pairs = Counter(name for name, _ in named), Counter(named)
    return {
        member: tag if tag and pairs[name, tag] == 1 else f"{tag if tag != name else ''} #{member.step_id}".lstrip()
        for member, (name, tag) in zip(members, named, strict=True)
        if names[name] > 1
    }


@dataclass(frozen=True, slots=True)
class Point:
    text: str
    who: str = ""
    pastes: tuple[tuple[str, str], ...] = ()  # lines for the project file, after where they go


@dataclass(frozen=True, slots=True)
class Chapter:
    key: str
    title: str
    points: list[Point]


def cautions(result: ModelResult, lang: Lang) -> list[str]:
    """What a bare count of passes would hide."""
    waived = sum(Status.WAIVED in [check.status for check in member.checks] for member in result.members)
    return [_WAIVED(lang).format(count=waived)] * bool(waived) + _unlike_the_model(result, lang)


def _unlike_the_model(result: ModelResult, lang: Lang) -> list[str]:
    departing = sum(bool(member.not_as_drawn) for member in result.members)
    counts = (_NOT_AS_DRAWN, departing), (_PLATES, result.unchecked_plates)
    return [words(lang).format(count=count) for words, count in counts if count]


def missing_inputs(result: ModelResult) -> list[tuple[Note, list[MemberResult]]]:
    """Each reason for "not checked" with its members, the most common first."""
    return [(note, members) for note, members in _noted(result.members, Status.NOT_CHECKED) if note.blocks]


def questions(result: ModelResult) -> list[tuple[Note, list[MemberResult]]]:
    """All that keeps the run from being complete: first what concerns all of it, then `missing_inputs`."""
    of_members = dict(missing_inputs(result))
    of_run = {note: of_members.get(note, []) for note in result.warnings if note.blocks}
    return list((of_run | of_members).items())


def pastes_of(result: ModelResult, note: Note, lang: Lang) -> tuple[tuple[str, str], ...]:
    """Each place with all the lines that go there."""
    found: dict[str, list[str]] = defaultdict(list)
    for paste in result.pastes.get(note, ()):
        found[printable(paste.place(lang))].append("\n".join(printable(line(lang)) for line in paste.lines))
    return tuple((place, "\n\n".join(dict.fromkeys(blocks))) for place, blocks in found.items())


def _noted(members: Sequence[MemberResult], only: Status | None = None) -> list[tuple[Note, list[MemberResult]]]:
    """Results share their notes, so members with the very same ones are gathered before any note is compared."""
    alike: dict[tuple[int, ...], tuple[list[Note], list[int]]] = {}
    for index, member in enumerate(members):
        notes = [note for check in member.checks if only is None or check.status is only for note in check.notes]
        if only is None:
            notes += member.notes
        alike.setdefault(tuple(map(id, notes)), (notes, []))[1].append(index)
    found: dict[Note, list[int]] = defaultdict(list)
    for notes, indices in alike.values():
        for note in dict.fromkeys({id(note): note for note in notes}.values()):
            found[note] += indices
    ranked = sorted(found.items(), key=lambda item: -len(item[1]))
    return [(note, [members[index] for index in sorted(indices)]) for note, indices in ranked]


class Digest:
    """All of it is plain text in one language."""

    def __init__(self, result: ModelResult, lang: Lang) -> None:
        self.result = result
        self.lang: Lang = lang
        self.name = printable(result.name)
        self.checks: Counter[Status] = Counter()
        self.members, self.counts = result.members, result.counts
        self.waived: dict[MemberResult, None] = {}  # those with waived checks
        for member in result.members:
            statuses = [check.status for check in member.checks]
            self.checks.update(statuses)
            if Status.WAIVED in statuses:
                self.waived[member] = None

    @cached_property
    def worst_first(self) -> list[MemberResult]:
        return sorted(self.members, key=severity, reverse=True)

    @cached_property
    def verdict(self) -> tuple[MemberStatus, str]:
        counts = self.counts
        total = len(self.members) - counts[MemberStatus.OUT_OF_SCOPE]
        if failed := counts[MemberStatus.FAIL]:
            return MemberStatus.FAIL, (_FAILS if failed > 1 else _FAILS_ONE)(self.lang).format(
                count=failed, total=total
            )
        if self.result.exit_status:
            return MemberStatus.INCOMPLETE, (_INCOMPLETE if self.checks[Status.PASS] else _NOTHING)(self.lang)
        return MemberStatus.PASS, (_PASSES_WAIVED if self.checks[Status.WAIVED] else _PASSES)(self.lang)

    @property
    def tiles(self) -> list[tuple[str, str, int]]:
        """The coverage: key, caption, number of members."""
        counts = {status.value: self.counts[status] for status in MemberStatus}
        counts["waived"] = len(self.waived)
        return [(key, caption(self.lang), counts[key]) for key, caption in _TILES.items()]

    @property
    def coverage(self) -> str:
        met, failed, unmade, waived = (self.checks[status] for status in Status)
        text = _CHECKS(self.lang).format(met=met, failed=failed, open=unmade, waived=waived)
        return " ".join((text, *_unlike_the_model(self.result, self.lang)))

    @property
    def norms(self) -> list[tuple[str, str]]:
        """Title and standing."""
        marks, lang = self._marks, self.lang
        return [(f"{marks.get(n.name, '')} {n.title(lang)}".strip(), n.standing(lang)) for n in self.result.norms]

    @cached_property
    def _marks(self) -> dict[str, str]:
        norms = self.result.norms
        return {norm.name: f"[{index}]" for index, norm in enumerate(norms, 1)} if len(norms) > 1 else {}

    def clause(self, rule: Rule) -> str:
        """The bare number, with the norm's if there are several."""
        return rule.clause and f"{rule.clause} {self._marks.get(rule.norm, '')}".rstrip()

    def reference(self, check: CheckResult) -> str:
        """The clause and formula; and, as their numbers repeat from norm to norm, the norm's if there are several."""
        cited = ", ".join(reference_of(check, self.lang))
        return cited and f"{cited} {self._marks.get(check.rule.norm, '')}".rstrip()

    @property
    def settings(self) -> list[tuple[str, str]]:
        stated, lang = self.result.settings, self.lang
        values = (
            stated.bridge and _BRIDGES[stated.bridge](lang),
            None if stated.design_temperature_c is None else f"{number(stated.design_temperature_c, lang)} °C",
            None if stated.gamma_n is None else number(stated.gamma_n, lang),
        )
        return [(name(lang), value or _NOT_STATED(lang)) for name, value in zip(_SETTINGS, values, strict=True)]

    @property
    def files(self) -> list[tuple[str, str, str]]:
        """Kind, name, SHA-256."""
        return [
            (_FILES.get(file.kind, Text.plain(file.kind))(self.lang), printable(file.name), file.sha256)
            for file in self.result.inputs
        ]

    @cached_property
    def open_points(self) -> list[Chapter]:
        """What qualifies the verdict, and so stands next to it."""
        warnings = [Point(printable(note.text(self.lang))) for note in self.result.warnings if not note.blocks]
        missing = self._points(questions(self.result), self._needed_for)
        departures = self._points(list(self._departures.items()), lambda note: note.text)
        return self._chapters(missing=missing, not_as_drawn=departures, warnings=warnings, waivers=self._waivers())

    @cached_property
    def _departures(self) -> dict[Note, list[MemberResult]]:
        found: dict[Note, list[MemberResult]] = defaultdict(list)
        for member in self.members:
            for departure in member.not_as_drawn:
                found[departure.note].append(member)
        return found

    @cached_property
    def basis(self) -> list[Chapter]:
        noted = _noted(self.result.members)
        checks = (check for member in self.members for check in member.checks if check.notes)
        verdicts = {check.notes[0].code for check in checks if check.working is None or check.status is Status.WAIVED}
        remarks = [item for item in noted if item[0].kind is NoteKind.INFO and item[0].code not in verdicts]
        remarks = [item for item in remarks if item[0] not in self._departures]
        outside: dict[Note, list[MemberResult]] = defaultdict(list)
        for member in self.result.members:
            if member.out_of_scope:
                outside[member.out_of_scope].append(member)
        return self._chapters(
            analysis=self._analysis(),
            assumptions=self._points([item for item in noted if item[0].kind is NoteKind.DEFAULT], self._used_in),
            errata=self._points([item for item in noted if item[0].kind is NoteKind.ERRATUM], self._used_in),
            remarks=self._points(remarks, self._used_in),
            scope=self._points(list(outside.items()), lambda note: note.text),
        )

    def _analysis(self) -> list[Point]:
        found, lang = self.result.analysis, self.lang
        if found is None:
            return []
        return [
            Point(" ".join(figures.headline(found, lang))),
            *(Point(figures.check_line(check, lang), printable(label(member))) for member, check in found.checks),
            *(Point(figures.span_line(span, lang)) for span in found.spans),
            *(Point(figures.support_line(support, lang)) for support in found.supports),
        ]

    @cached_property
    def _rules(self) -> dict[tuple[Note, bool], dict[Rule, None]]:
        """Those that carry each note, apart for the checks that were not made."""
        alike = {(id(c.rule), id(c.notes), c.status): c for member in self.members for c in member.checks if c.notes}
        carried = {
            (id(check.rule), id(note), check.status): (check, note) for check in alike.values() for note in check.notes
        }
        found: dict[tuple[Note, bool], dict[Rule, None]] = defaultdict(dict)
        for check, note in carried.values():
            found[note, check.status is Status.NOT_CHECKED][check.rule] = None
        return found

    def _used_in(self, note: Note) -> Text:
        """An assumption that runs through many checks names none."""
        rules = self._rules[note, False] | self._rules[note, True]
        clauses = dict.fromkeys(filter(None, map(self.clause, rules)))
        named = clauses and (note.kind is NoteKind.ERRATUM or len(clauses) <= _CITED)
        return _USED_IN.format(text=note.text, clauses=", ".join(clauses)) if named else note.text

    def _needed_for(self, note: Note) -> Text:
        checks = list(dict.fromkeys(f"{self.clause(r)} {r.title(self.lang)}".strip() for r in self._rules[note, True]))
        if not checks:
            return note.text
        ending = "; …" if len(checks) > _CITED else "."
        return _NEEDED_FOR.format(text=note.text, checks="; ".join(checks[:_CITED]) + ending)

    def _chapters(self, **points: list[Point]) -> list[Chapter]:
        return [Chapter(key, _TITLES[key](self.lang), found) for key, found in points.items() if found]

    def _points(self, noted: Sequence[tuple[Note, list[MemberResult]]], text: Callable[[Note], Text]) -> list[Point]:
        by_code: dict[str, list[tuple[Note, list[MemberResult]]]] = defaultdict(list)
        for item in noted:
            by_code[item[0].code].append(item)
        points = []
        for items in by_code.values():
            shown = items if len(items) <= 3 * _WORDINGS or not items[0][1] else items[:_WORDINGS]
            for note, who in shown:
                named = members_named(who, self.lang) if who else ""
                points.append(Point(printable(text(note)(self.lang)), named, pastes_of(self.result, note, self.lang)))
            if len(items) > len(shown):
                points.append(Point(_SIMILAR(self.lang).format(count=len(items) - len(shown))))
        return points

    def _waivers(self) -> list[Point]:
        """Whoever signs must see that a waiver covers a condition that was computed and is not met."""
        lang = self.lang
        found: dict[tuple[str, Text, tuple[Note, ...]], dict[MemberResult, float]] = defaultdict(dict)
        for member in self.waived:
            for check in member.checks:
                if check.status is Status.WAIVED:
                    used = found[self.clause(check.rule), check.rule.title, check.notes[:1]]
                    used[member] = max(used.get(member, 0.0), check.utilisation or 0.0)
        points = []
        for (clause, title, why), used in found.items():
            highest = max(used.values())
            excess = _EXCEEDED(lang).format(value=utilisation(highest, lang)) if highest > 1 else ""
            said = filter(None, [clause, f"{title(lang)}.", excess, *(note.text(lang) for note in why)])
            points.append(Point(printable(" ".join(said)), members_named(list(used), lang)))
        return points
