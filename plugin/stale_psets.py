"""Whether the result sets in a model say what the results say, and keeping those that do not out of saved files."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import Any

import ifcopenshell

from ..batch.hosting import RESULT_SET, Entity, MemberResult, result_properties, write_sets


def unconfirmed(file: ifcopenshell.file, members: Mapping[int, MemberResult]) -> set[int]:
    """The elements, by step id, with a set that these results would not write in either language."""
    found: set[int] = set()
    for pset in file.by_type("IfcPropertySet"):
        if pset.Name != RESULT_SET:
            continue
        relations = (user for user in file.get_inverse(pset) if user.is_a("IfcRelDefinesByProperties"))
        for step_id in (element.id() for relation in relations for element in relation.RelatedObjects):
            if step_id not in members or not _says(pset, members[step_id]):
                found.add(step_id)
    return found


def omit_on_writing(file: ifcopenshell.file, elements: Callable[[], Collection[int]]) -> None:
    """Have `file.write` leave out the sets of these elements.

    Bonsai and NativeIFC both save by that method and announce it to no one. A copy is written, so that the open model
    and the host's undo stay as they are.
    """

    def write(*args: Any, **options: Any) -> None:
        written = file
        if omitted := elements():
            written = ifcopenshell.file.from_string(file.to_string())
            write_sets(written, RESULT_SET, dict.fromkeys(omitted))
        type(written).write(written, *args, **options)

    vars(file)["write"] = write


def write_as_usual(file: ifcopenshell.file) -> None:
    vars(file).pop("write", None)


def _says(pset: Entity, member: MemberResult) -> bool:
    values = {item.Name: getattr(item, "NominalValue", None) for item in pset.HasProperties or ()}
    stated = {name: None if value is None else value.wrappedValue for name, value in values.items()}
    return any(stated == result_properties(member, lang) for lang in ("en", "ru"))
