"""Which rules of the project file apply to which elements."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...common.errors import InputError
from ...common.names import some
from ...common.text import Note, NoteKind, Text, info
from ...ifc_io.records import MemberRecord
from ...ifc_io.selection import Selector, SelectorError
from .file import MemberRule, Project

SELECTS_NOTHING = info(
    "mapping.selects_nothing",
    "{file}, {place} selects no member and has no effect.",
    "{file}: {place} не выбирает ни одного элемента и не действует.",
)
PARTS_SELECT_NOTHING = info(
    "mapping.parts_select_nothing",
    "{file}, {place}: these parts of select match nothing: {parts}.",
    "{file}, {place}: эти части select ничего не выбирают: {parts}.",
)
_CORRECT = Text(
    "{cause} Correct it, or add optional = true if the model may lack such members.",
    "{cause} Исправьте правило или добавьте optional = true, если таких элементов в модели может не быть.",
)
_BAD_SELECTOR = Text(
    'select cannot be read ({why}); write it as "Name=B1". A value with spaces, dots or commas needs quotes: '
    "'Name=\"Top chord\"'",
    'select не читается ({why}); пишите так: "Name=B1". Значение с пробелами, точками или запятыми берут в '
    "кавычки: 'Name=\"Верхний пояс\"'",
)


def selected_by(selector: Selector, query: str, project: Project, place: Text) -> set[int]:
    try:
        return selector.select(query)
    except SelectorError as error:
        raise InputError(project.path, _BAD_SELECTOR.format(why=error), place) from None


def _sets_aside(rule: MemberRule) -> bool:
    return "exclude" in rule.keys or rule.keys.get("analyse") is False


class Selections:
    def __init__(self, project: Project, selector: Selector) -> None:
        self._project = project
        self._selector = selector
        self._selected: dict[MemberRule, set[int]] = {}
        self.extra: set[int] = set()  # elements that are members only because a rule says so
        for rule in project.rules:
            if rule.select:
                self._selected[rule] = selected = selected_by(selector, rule.select, project, rule.place)
                self.extra |= selector.stand_ins(selected) if not _sets_aside(rule) else set()

    def rules_by_member(self, records: Sequence[MemberRecord]) -> tuple[dict[int, list[MemberRule]], list[Note]]:
        """Each member's rules in file order, and warnings. A rule on an assembly covers the members inside it."""
        members = {record.step_id for record in records}
        pieces = defaultdict(list)
        for record in records:
            if record.part_of is not None:
                pieces[record.part_of].append(record.step_id)
        rules: dict[int, list[MemberRule]] = defaultdict(list)
        warnings = []
        for rule in self._project.rules:
            selected = self._selected.get(rule, members)
            chosen = (selected | self._selector.inside_assemblies(selected - members)) & members
            for step_id in chosen.union(*(pieces[whole] for whole in chosen & pieces.keys())):
                rules[step_id].append(rule)
            if not chosen and not (selected and _sets_aside(rule)):
                warnings.append(self._idle(SELECTS_NOTHING, rule))
            elif rule.select and self._selector.idle_parts(rule.select):
                warnings.append(self._idle(PARTS_SELECT_NOTHING, rule))
        return rules, warnings

    def excluded(self) -> dict[int, str]:
        """The reason, by the step id of each element that a rule with `select` excludes, member or not."""
        reasons = {rule: rule.keys["exclude"] for rule in self._selected if rule.keys.get("exclude")}
        wholes = ((self._selected[rule], reason) for rule, reason in reasons.items())
        return {each: reason for ids, reason in wholes for each in ids | self._selector.inside_assemblies(ids)}

    def unanalysed(self) -> set[int]:
        """The elements, members or not, that the last rule to give them `analyse` leaves out of the analysis."""
        found: set[int] = set()
        for rule, ids in self._selected.items():
            if "analyse" in rule.keys:
                found = found | ids if rule.keys["analyse"] is False else found - ids
        return found

    def _idle(self, note: Note, rule: MemberRule) -> Note:
        """A mistyped name would lose the rule's keys, so it blocks. A class that the model lacks is no such slip."""
        parts = self._selector.idle_parts(rule.select) if rule.select else []
        note = note.format(file=self._project.path.name, place=rule.place, parts=some(parts))
        if rule.optional or rule.keys.keys() <= {"waive", "exclude"} or all(map(self._selector.names_classes, parts)):
            return note
        return Note(NoteKind.NEED, note.code, _CORRECT.format(cause=note.text))
