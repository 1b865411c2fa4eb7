"""What the model and the project file hold that no check has used."""

from __future__ import annotations

from ...checks.core import Family
from ...common.names import some
from ...common.text import Note, info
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
STEEL_PROXIES = info(
    "mapping.steel_proxies",
    "These metal proxies are not checked: {names}. If they are members, add a [[members]] rule that selects them, "
    'such as select = "IfcBuildingElementProxy".',
    "Эти металлические элементы-заместители не проверяются: {names}. Если это стержни, добавьте выбирающее их правило "
    '[[members]], например select = "IfcBuildingElementProxy".',
)


def unused_inputs(model: PreparedModel) -> list[Note]:
    members, stated, warnings = model.members, model.stated, []
    known = _used_plates(model) | {member.record.step_id for member in members}
    proxies = (proxy for proxy in model.parts("IfcBuildingElementProxy") if proxy.step_id not in known)
    metals = (Family.STEEL, Family.ALUMINIUM)
    if names := [p.name or p.global_id for p in proxies if p.material and stated.family_of(p.material) in metals]:
        warnings.append(STEEL_PROXIES.format(names=some(names)))  # some programs export every bar as a proxy
    if stated.unused_materials:
        warnings.append(UNUSED_MATERIALS.format(file=model.project.path.name, names=some(stated.unused_materials)))
    if left_out := [m.record.name or m.record.global_id for m in members if m.out_of_scope and m.forces]:
        warnings.append(FORCES_OUT_OF_SCOPE.format(names=some(left_out)))
    return warnings


def unchecked_plates(model: PreparedModel) -> int:
    """The number of steel plates that belong to no checked member."""
    used = _used_plates(model)
    for member in model.members:
        if member.checkable:
            used |= {member.record.step_id, *member.record.parts}
    plates = (plate for plate in model.parts("IfcPlate") if plate.step_id not in used)
    return sum(plate.material is None or model.stated.family_of(plate.material) is Family.STEEL for plate in plates)


def _used_plates(model: PreparedModel) -> set[int]:
    return {used for items in (*model.inferred.values(), model.covers.values()) for item in items for used in item.uses}
