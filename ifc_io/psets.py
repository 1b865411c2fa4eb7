"""Our own property sets: written to occurrences, updated in place, removed. Nothing else in the model is touched."""

from __future__ import annotations

import uuid
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from .data.access import bare, entities
from .step import printing

RESULT_SET = "BridgeCheck_Result"
INPUT_SET = "BridgeCheck_Input"

Value = str | float | int | bool | None
Entity = Any

_NAMESPACE = uuid.UUID("5b0f6c1e-7d0a-4c56-9d53-0e4f2a7b9c31")
_LONGEST_LABEL = 255


def write_sets(file: ifcopenshell.file, name: str, sets: Mapping[int, Mapping[str, Value] | None]) -> None:
    """Give each element, by step id, a set of its own with exactly these properties, or no such set for None."""
    _unbundle(file, name)
    relations = _relations(file, name)
    by_element: dict[int, list[Entity]] = defaultdict(list)
    for relation in relations:
        for element in relation.RelatedObjects:
            by_element[element.id()].append(relation)
    leaving: dict[int, set[int]] = defaultdict(set)
    for step_id, properties in sets.items():
        attached = by_element.get(step_id, [])
        own = None if properties is None else next((r for r in attached if _is_private(file, r)), None)
        for relation in attached:
            if own is None or relation.id() != own.id():
                leaving[relation.id()].add(step_id)
        if own is not None and properties is not None:
            _update(file, own.RelatingPropertyDefinition, properties)
        elif properties is not None:
            _create(file, file.by_id(step_id), name, properties)
    for relation_id, step_ids in leaving.items():
        _detach(file, file.by_id(relation_id), step_ids)


def has_sets(file: ifcopenshell.file, name: str) -> bool:
    return bool(_named(file, name))


def printed_sets(
    file: ifcopenshell.file, name: str, sets: Mapping[int, Mapping[str, Value] | None], *, after: int
) -> Iterator[str]:
    """The entities that `write_sets` would add to a file with no such sets, as STEP text, numbered from `after` + 1."""
    printed = lru_cache(maxsize=4096, typed=True)(_printed_property)
    number = after
    for step_id, properties in sets.items():
        if properties is None:
            continue
        element, first = file.by_id(step_id), number + 1
        for number, (key, value) in enumerate(properties.items(), first):
            yield f"#{number}={printed(key, value)};"
        history, values = _history(file, element), ",".join([f"#{each}" for each in range(first, number + 1)])
        owner = "$" if history is None else f"#{history.id()}"
        of_set, of_relation = _global_ids(element, name, first)
        yield f"#{number + 1}=IFCPROPERTYSET('{of_set}',{owner},{printing.string(name)},$,({values}));"
        yield f"#{number + 2}=IFCRELDEFINESBYPROPERTIES('{of_relation}',{owner},$,$,(#{step_id}),#{number + 1});"
        number += 2


def _printed_property(name: str, value: Value) -> str:
    if isinstance(value, str):
        shown = printing.string(value)
    elif isinstance(value, float):
        shown = printing.real(value)
    else:
        shown = ".T." if value is True else ".F." if value is False else str(value)
    typed = "$" if value is None else f"{_type_of(value).upper()}({shown})"
    return f"IFCPROPERTYSINGLEVALUE({printing.string(name)},$,{typed},$)"


def owners_of(file: ifcopenshell.file, name: str) -> set[int]:
    return {element.id() for relation in _relations(file, name) for element in relation.RelatedObjects}


def remove_from_types(file: ifcopenshell.file, name: str) -> None:
    """A set on a type would show on every occurrence, also on those that have no result."""
    for kind in file.by_type("IfcTypeObject"):
        sets = kind.HasPropertySets or ()
        if ours := [pset for pset in sets if pset.Name == name]:
            kind.HasPropertySets = [pset for pset in sets if pset.Name != name] or None
            for pset in ours:
                _remove_unused(file, pset)


def _named(file: ifcopenshell.file, name: str) -> list[Entity]:
    return [pset for pset in file.by_type("IfcPropertySet") if bare(pset).get_argument(2) == name]


def _relations(file: ifcopenshell.file, name: str) -> list[Entity]:
    named = _named(file, name)
    users = (user for pset in named for user in file.get_inverse(pset) if user.is_a("IfcRelDefinesByProperties"))
    return list({user.id(): user for user in users}.values())


def _unbundle(file: ifcopenshell.file, name: str) -> None:
    """Give our sets a relation of their own where one IfcPropertySetDefinitionSet attaches them along with others."""
    replaced: dict[int, Entity] = {}
    for relation in _relations(file, name):
        if (bundle := _bundle(relation)) is None:
            continue
        # Each set gets a plain relation, which means the same. IfcOpenShell 0.8 goes on listing this one as a user
        # of them all, so it stays, and our sets are replaced by copies.
        first, *others = [_copy(file, pset, relation) if pset.Name == name else pset for pset in bundle]
        relation.RelatingPropertyDefinition = first
        for pset in others:
            related = {"RelatedObjects": relation.RelatedObjects, "RelatingPropertyDefinition": pset}
            guid = _global_ids(relation, name, pset.id())[1]
            _entity(file, "IfcRelDefinesByProperties", guid, OwnerHistory=relation.OwnerHistory, **related)
        replaced |= {pset.id(): pset for pset in bundle if pset.Name == name}
    for pset in replaced.values():
        if not any(
            user.is_a("IfcTypeObject") or user.RelatingPropertyDefinition == pset for user in _users(file, pset)
        ):
            file.remove(pset)


def _copy(file: ifcopenshell.file, pset: Entity, relation: Entity) -> Entity:
    guid = _global_ids(relation, pset.Name, pset.id())[0]
    held = {"OwnerHistory": pset.OwnerHistory, "Name": pset.Name, "HasProperties": pset.HasProperties}
    return _entity(file, "IfcPropertySet", guid, **held)


def _users(file: ifcopenshell.file, pset: Entity) -> list[Entity]:
    return [u for u in file.get_inverse(pset) if u.is_a("IfcTypeObject") or u.is_a("IfcRelDefinesByProperties")]


def _bundle(relation: Entity) -> list[Entity] | None:
    given = relation.RelatingPropertyDefinition
    if isinstance(given, tuple):
        return entities(given)
    return entities(given.wrappedValue) if given is not None and given.id() == 0 else None


def _is_private(file: ifcopenshell.file, relation: Entity) -> bool:
    return len(relation.RelatedObjects) == 1 and file.get_total_inverses(relation.RelatingPropertyDefinition) == 1


def _type_of(value: str | float) -> str:
    if isinstance(value, str):
        return "IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText"
    return "IfcBoolean" if isinstance(value, bool) else "IfcInteger" if isinstance(value, int) else "IfcReal"


def _typed(file: ifcopenshell.file, value: Value) -> Entity:
    if value is None:
        return None
    plain = str(value) if isinstance(value, str) else value if isinstance(value, int) else float(value)
    return file.create_entity(_type_of(value), plain)


def _entity(file: ifcopenshell.file, kind: str, first: str, **others: object) -> Entity:
    """IfcOpenShell 0.8 lists whatever an entity refers to as it is created, and searches that list on each removal."""
    entity = file.create_entity(kind, first)
    for attribute, value in others.items():
        if value is not None:
            setattr(entity, attribute, value)
    return entity


def _property(file: ifcopenshell.file, name: str, value: Value) -> Entity:
    return _entity(file, "IfcPropertySingleValue", name, NominalValue=_typed(file, value))


def _create(file: ifcopenshell.file, element: Entity, name: str, properties: Mapping[str, Value]) -> None:
    values = [_property(file, key, value) for key, value in properties.items()]
    (of_set, of_relation), history = _global_ids(element, name, values[0].id()), _history(file, element)
    pset = _entity(file, "IfcPropertySet", of_set, OwnerHistory=history, Name=name, HasProperties=values)
    related = {"RelatedObjects": [element], "RelatingPropertyDefinition": pset}
    _entity(file, "IfcRelDefinesByProperties", of_relation, OwnerHistory=history, **related)


def _global_ids(element: Entity, name: str, first_property: int) -> list[str]:
    """Of the set and of its relation: the same for the same input, so that outputs can be compared."""
    key = f"{element[0]} {first_property} {name}"
    return [ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, f"{key} {what}").hex) for what in ("set", "relation")]


def _history(file: ifcopenshell.file, element: Entity) -> Entity:
    """Only IFC2X3 requires one."""
    if file.schema != "IFC2X3":
        return None
    return next(iter(entities(element[1]) or file.by_type("IfcOwnerHistory")), None)


def _update(file: ifcopenshell.file, pset: Entity, properties: Mapping[str, Value]) -> None:
    before = list(pset.HasProperties or ())
    # An optimiser may have merged equal properties of several sets into one entity.
    private = {p[0]: p for p in before if p.is_a("IfcPropertySingleValue") and file.get_total_inverses(p) == 1}
    after = []
    for name, value in properties.items():
        if name in private:
            private[name].NominalValue = _typed(file, value)
        after.append(private[name] if name in private else _property(file, name, value))
    kept = [item.id() for item in after]
    if kept != [item.id() for item in before]:
        pset.HasProperties = after
        _remove_orphans(file, [item for item in before if item.id() not in kept])


def _detach(file: ifcopenshell.file, relation: Entity, step_ids: Collection[int]) -> None:
    if staying := [element for element in relation.RelatedObjects if element.id() not in step_ids]:
        relation.RelatedObjects = staying
        return
    pset = relation.RelatingPropertyDefinition
    file.remove(relation)
    _remove_unused(file, pset)


def _remove_unused(file: ifcopenshell.file, pset: Entity) -> None:
    if not file.get_total_inverses(pset):
        properties = list(pset.HasProperties or ())
        file.remove(pset)
        _remove_orphans(file, properties)


def _remove_orphans(file: ifcopenshell.file, properties: list[Entity]) -> None:
    for item in {item.id(): item for item in properties}.values():
        if not file.get_total_inverses(item):
            file.remove(item)
