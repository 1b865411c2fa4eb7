"""What became of everything in the model and the project file, for `inspect`."""

from __future__ import annotations

from collections.abc import Sequence

from ..checks.core import LimitState, Status
from ..checks.core.findings import waives
from ..checks.core.results import MemberResult
from ..common.account import Account, Entry, Fate
from ..common.text import Note, Text
from ..ifc_io.geometry import messages
from ..ifc_io.geometry.openings import OPENINGS
from ..ifc_io.geometry.representations import SHAPES
from ..mapping.members.elements import ELEMENTS, MEMBER, element_outcomes
from ..mapping.members.member import PreparedMember, PreparedModel
from ..mapping.project.foreign_keys import UNREAD_KEY, foreign_keys

MATERIALS = Text("Materials", "Материалы")
KEYS = Text("Keys", "Ключи")
WAIVERS = Text("Waivers", "Отмены проверок")

_GRADE = Text("Read as {grade}.", "Прочитан как {grade}.")
_NO_GRADE = Text("It has no known strength.", "Прочность неизвестна.")
_NOT_CHECKED = Text("Its members are out of scope.", "Его элементы вне области проверки.")
_BESIDE = Text("A second name of the member's metal, or its slab.", "Второе имя металла элемента или его плита.")
_OVERRIDDEN = Text("The occurrence's material replaces this one of its type.", "Материал типа заменён у экземпляра.")
_NO_MEMBER = Text("No member has this entry of [materials].", "Этой записи [materials] нет ни у одного элемента.")
_GIVEN = Text("Given to the checks.", "Передан в проверки.")
_FOREIGN = Text(
    "A key of another norm, which cannot make the member worse.", "Ключ других норм, не ухудшающий результат."
)
_UNREAD = Text("No check of the member reads it.", "Его не учитывает ни одна проверка элемента.")
_WAIVES = Text("Waives {check}.", "Отменяет проверку {check}.")
_IDLE = Text("No check that it names needs waiving.", "Нет проверки, которую нужно было бы отменять.")
_NAMES = Text("…", "…")
_SUBJECTS = {
    messages.SHAPELESS_OPENING.code: OPENINGS,
    messages.STRAY_OPENING.code: OPENINGS,
}


def account_of(model: PreparedModel, results: Sequence[MemberResult]) -> Account:
    """`results` are in step with the model's members."""
    account, pairs = Account(), list(zip(model.members, results, strict=True))
    for member in model.members:
        account.add(Entry.of_note(ELEMENTS, member.out_of_scope) if member.out_of_scope else MEMBER, _label(member))
    for element, outcome in element_outcomes(model):
        entry = Entry.of_note(ELEMENTS, outcome.format(names=_NAMES)) if isinstance(outcome, Note) else outcome
        account.add(entry, element.label)
    for member in (member for member in model.members if not member.out_of_scope):
        _geometry(account, member)
    for member in model.members:
        _materials(account, member, model)
    account.add(Entry(MATERIALS, Fate.HARMLESS, _NO_MEMBER), *model.stated.unused_materials)
    for note in model.warnings:
        account.add(Entry.of_note(KEYS, note), model.project.path.name)
    for entry, key in dict.fromkeys(found for pair in pairs for found in _keys(*pair)):
        account.add(entry, key)
    waivers = dict.fromkeys(found for pair in pairs for found in _waivers(*pair))
    for entry, key in waivers:
        account.add(entry, key)
    stated = dict.fromkeys(key for member in model.members for key in member.user_inputs.keys.get("waive", ()))
    account.add(Entry(WAIVERS, Fate.HARMLESS, _IDLE), *(key for key in stated if key not in {k for _, k in waivers}))
    return account


def _label(member: PreparedMember) -> str:
    return member.record.name or member.record.tag or member.record.global_id


def _geometry(account: Account, member: PreparedMember) -> None:
    for entry in member.record.entries:
        account.add(entry, _label(member))
    for note in member.record.notes:
        if note in member.blockers and note.code != messages.MIXED_MATERIALS.code:
            account.add(Entry.of_note(_SUBJECTS.get(note.code, SHAPES), note), _label(member))


def _materials(account: Account, member: PreparedMember, model: PreparedModel) -> None:
    record, material = member.record, member.material
    if member.out_of_scope:
        entry = Entry(MATERIALS, Fate.HARMLESS, _NOT_CHECKED)
    elif material.grade or material.Ry_MPa:
        entry = Entry(MATERIALS, Fate.USED, _GRADE.format(grade=material.grade or f"Ry = {material.Ry_MPa:g}"))
    else:
        entry = Entry(MATERIALS, Fate.BLOCKING, _NO_GRADE)
    account.add(entry, material.name or "—")
    mixed = next((note for note in member.blockers if note.code == messages.MIXED_MATERIALS.code), None)
    beside = Entry.of_note(MATERIALS, mixed) if mixed else Entry(MATERIALS, Fate.HARMLESS, _BESIDE)
    account.add(entry if member.out_of_scope else beside, *(m.name for m in record.mixture if m is not record.material))
    account.add(Entry(MATERIALS, Fate.HARMLESS, _OVERRIDDEN), *model.reader.overridden_materials(record.step_id))


def _keys(member: PreparedMember, result: MemberResult) -> list[tuple[Entry, str]]:
    if member.out_of_scope or not member.resolved:
        return []
    stated, reasons = member.user_inputs, {note for check in result.checks for note in check.reasons}
    entries = dict.fromkeys(sorted(stated.keys.keys() - {"waive"}), Entry(KEYS, Fate.USED, _GIVEN))
    for key, note in foreign_keys(stated, has_fatigue_rows=LimitState.FATIGUE in member.forces).items():
        entries[key] = Entry(KEYS, Fate.BLOCKING, _UNREAD) if note.blocks else Entry(KEYS, Fate.HARMLESS, _FOREIGN)
    entries |= {key: Entry(KEYS, Fate.BLOCKING, _UNREAD) for key in entries if UNREAD_KEY.format(key=key) in reasons}
    return [(entry, key) for key, entry in entries.items()]


def _waivers(member: PreparedMember, result: MemberResult) -> list[tuple[Entry, str]]:
    waived = [check.rule for check in result.checks if check.status is Status.WAIVED]
    return [
        (Entry(WAIVERS, Fate.USED, _WAIVES.format(check=f"{rule.id} ({rule.clause})")), key)
        for key in member.user_inputs.keys.get("waive", ())
        for rule in waived
        if waives(key, rule)
    ]
