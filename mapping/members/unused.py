"""What the model and the project file hold that no check has used."""

from __future__ import annotations

from collections.abc import Iterator

from ...checks.core import Family, Source
from ...common.names import some
from ...common.text import Note, info, need
from ..project.grades import read_name
from ..project.materials import STRENGTHS
from .elements import attached_plates, unchecked_metal
from .member import PreparedModel

UNUSED_MATERIALS = info(
    "mapping.unused_materials",
    "{file}: no member has these materials: {names}.",
    "{file}: ни у одного элемента нет этих материалов: {names}.",
)
FORCES_OUT_OF_SCOPE = info(
    "mapping.forces_out_of_scope",
    "These members have forces but are out of scope: {names}.",
    "Для этих элементов заданы усилия, но они вне области проверки: {names}.",
)
MISSED_MATERIAL = need(
    "mapping.missed_material",
    '{file}: no member has the material "{entry}", but some have "{name}" of the same grade: correct the name, or '
    "remove the entry.",
    "{file}: материала «{entry}» нет ни у одного элемента, но есть «{name}» той же марки: исправьте имя или удалите "
    "запись.",
)


def unused_inputs(model: PreparedModel) -> list[Note]:
    members, stated, warnings = model.members, model.stated, unchecked_metal(model)
    if stated.unused_materials:
        warnings.append(UNUSED_MATERIALS.format(file=model.project.path.name, names=some(stated.unused_materials)))
        warnings += _missed_materials(model)
    if left_out := [m.record.name or m.record.global_id for m in members if m.out_of_scope and m.forces]:
        warnings.append(FORCES_OUT_OF_SCOPE.format(names=some(left_out)))
    return warnings


def _missed_materials(model: PreparedModel) -> Iterator[Note]:
    """An idle entry for a grade that members take from the tables was most likely meant for them."""
    by_name = (m.material for m in model.members if not m.out_of_scope and m.material.source is Source.MODEL)
    names = {each.grade: each.name for each in by_name if each.grade and not model.stated.for_material(each.name)}
    for entry in model.stated.unused_materials:
        keys, grade = model.project.materials[entry], read_name(entry).grade
        regrades = "grade" in keys and read_name(str(keys["grade"])).grade != grade
        if (name := names.get(grade or "")) and (regrades or keys.keys() & STRENGTHS):
            yield MISSED_MATERIAL.format(file=model.project.path.name, entry=entry, name=name)


def unchecked_plates(model: PreparedModel) -> int:
    """The number of steel plates that belong to no checked member."""
    used = attached_plates(model)
    for member in model.members:
        if member.checkable:
            used |= {member.record.step_id, *member.record.parts}
    plates = (plate for plate in model.parts("IfcPlate") if plate.step_id not in used)
    return sum(plate.material is None or model.stated.family_of(plate.material) is Family.STEEL for plate in plates)
