"""Editing the member keys that a model holds in BridgeCheck_Input."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import ifcopenshell

from ..common.errors import InputError
from ..common.names import some
from ..common.text import Text
from ..ifc_io import psets
from ..ifc_io.input_set import BundledSetError, change_inputs, input_relations
from ..ifc_io.records import MemberRecord
from ..ifc_io.selection import Selector
from ..mapping.project.file import read_project
from ..mapping.project.keys import KeysError
from ..mapping.project.materials import STRENGTHS
from ..mapping.project.pset_inputs import keys_of
from ..mapping.project.selection import Selections
from ..mapping.project.user_inputs import UserInputsByMember

_NUMBERS = ("_m", "_mm", "_MPa")
_BUNDLED = Text(
    "it is attached to {name} in one relation with other sets, and cannot be edited here",
    "он привязан к элементу {name} одной связью с другими наборами, и изменить его здесь нельзя",
)
_GONE = Text("{name} is no longer in the model", "элемента {name} больше нет в модели")
_OVERRIDDEN = Text(
    "{key} is saved in the model, but {file}, {place} overrides it for: {names}.",
    "Значение {key} записано в модель, но его перекрывает {file}, {place} для элементов: {names}.",
)


def spelling(record: MemberRecord, key: str) -> str:
    """The key as the member's set, or its type's, spells it."""
    return next((name for name in record.inputs if name.casefold() == key.casefold()), key)


def edit_inputs(file: ifcopenshell.file, records: Sequence[MemberRecord], typed: Mapping[str, str]) -> None:
    """Store the values as typed by a user; a blank one is removed. The members lose their result sets.

    Raises `InputError`, with nothing changed, if a value or a member cannot be used.
    """
    try:
        stated = keys_of(typed)
    except KeysError as error:
        raise InputError(psets.INPUT_SET, error.cause) from None
    values = {key: float(value) if key.endswith(_NUMBERS) else str(value) for key, value in stated.items()}
    for record in records:
        _require_editable(file, record)
    for record in records:
        change_inputs(file, record.step_id, {spelling(record, key): values.get(key) for key in typed})
    psets.write_sets(file, psets.RESULT_SET, dict.fromkeys(record.step_id for record in records))


def _require_editable(file: ifcopenshell.file, record: MemberRecord) -> None:
    name = record.name or record.global_id
    try:
        element = file.by_id(record.step_id)
    except RuntimeError:
        element = None
    if element is None or element.is_a() != record.ifc_class or (element[0] or "").strip() != record.global_id:
        raise InputError(psets.INPUT_SET, _GONE.format(name=name))
    try:
        input_relations(element)
    except BundledSetError:
        raise InputError(psets.INPUT_SET, _BUNDLED.format(name=name)) from None


def overrides(
    file: ifcopenshell.file, project: Path, records: Sequence[MemberRecord], keys: Collection[str]
) -> list[Text]:
    """A sentence for each place in the project file that wins over one of these keys of these members."""
    stated = read_project(project)
    rules, _ = Selections(stated, Selector(file)).rules_by_member(records)
    inputs_by_member = UserInputsByMember(stated)
    names: dict[tuple[str, Text], list[str]] = {}
    for record in records:
        material = record.material.name if record.material else ""
        layers = [(Text.plain(f'[materials."{material}"]'), inputs_by_member.for_material(material))]
        layers += [(rule.place, rule.keys) for rule in rules.get(record.step_id, ())]
        for key in keys:
            rivals = {key, *STRENGTHS} if key == "grade" else {key}
            if place := next((place for place, given in reversed(layers) if rivals & given.keys()), None):
                names.setdefault((key, place), []).append(record.name or record.global_id)
    return [
        _OVERRIDDEN.format(key=key, file=project.name, place=place, names=some(members))
        for (key, place), members in names.items()
    ]
