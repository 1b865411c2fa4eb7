"""Gives members other profiles, in place. What they share with other elements is copied, and never changed."""

from __future__ import annotations

import uuid
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell import entity_instance as Entity

from .data.units import read_units
from .geometry.profiles import Profiles
from .new_profiles import NewProfile, Seat, definition, seat_of
from .records import Vector

_NAMESPACE = uuid.UUID("0c6f1a52-3b8e-4d17-a2c9-7e5d41b6f803")
_LEADS_ON = {  # the attributes that lead from an element or a type to its profile, and to what names or measures it
    "IfcProduct": ("Representation",),
    "IfcTypeProduct": ("RepresentationMaps", "HasPropertySets"),
    "IfcProductRepresentation": ("Representations",),
    "IfcRepresentation": ("Items",),
    "IfcMappedItem": ("MappingSource",),
    "IfcRepresentationMap": ("MappedRepresentation",),
    "IfcBooleanResult": ("FirstOperand",),
    "IfcRelAssociatesMaterial": ("RelatingMaterial",),
    "IfcRelAssociatesProfileProperties": ("RelatingProfileProperties",),
    "IfcMaterialProfileSetUsage": ("ForProfileSet",),
    "IfcMaterialProfileSet": ("MaterialProfiles",),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition",),
    "IfcPropertySet": ("HasProperties",),
    "IfcElementQuantity": ("Quantities",),
}
_DRESSING = ("IfcStyledItem", "IfcPresentationLayerAssignment", "IfcShapeAspect")
_BY_AREA = ("crosssectionarea", "grossvolume", "netvolume", "grossweight", "netweight", "volume", "weight")
_BY_PERIMETER = ("outersurfacearea", "grosssurfacearea", "netsurfacearea")


class Resizer:
    """`up` is the world direction of a member's depth."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file, self._units = file, read_units(file)
        self._profiles = Profiles(self._units)

    def seat(self, step_id: int, profile: NewProfile, up: Vector) -> Seat | None:
        """None if the member's body is not one solid swept from the old outline."""
        return seat_of(self._file.by_id(step_id), profile.old, profile.rotation, up, self._profiles, self._units.mm)

    def resize(self, ups: Mapping[int, Vector], profile: NewProfile, *, rename: bool = True) -> set[int]:
        """Returns the step ids of the members that changed. `rename` also puts the new name in those of types."""
        seats = {step_id: seat for step_id, up in ups.items() if (seat := self.seat(step_id, profile, up))}
        if seats:
            _Edit(self._file, seats, profile, rename=rename).make()
        return set(seats)


class _Edit:
    def __init__(self, file: ifcopenshell.file, seats: Mapping[int, Seat], new: NewProfile, *, rename: bool) -> None:
        self._file, self._new, self._rename = file, new, rename
        self._elements = [file.by_id(step_id) for step_id in seats]
        self._old = {seat.solid.SweptArea.id(): seat.solid.SweptArea for seat in seats.values()}
        self._names = sorted({name for old in self._old.values() if (name := (old.ProfileName or "").strip())})
        made: dict[bytes, Entity] = {}
        self._of_solid: dict[int, Entity] = {}
        for seat in seats.values():
            if seat.solid.id() not in self._of_solid:
                if (key := (seat.turn + 0.0).tobytes() + (seat.shift.round(2) + 0.0).tobytes()) not in made:
                    made[key] = definition(file, new, seat)
                self._of_solid[seat.solid.id()] = made[key]
        self._profile = next(iter(made.values()))
        self._ours = set(seats)  # and whatever only they lead to
        self._done: dict[int, Entity] = {}

    def make(self) -> None:
        holders = [*self._elements, *self._own_types()]
        self._ours |= {holder.id() for holder in holders}
        relations = {r.id(): r for holder in holders for r in self._relations(holder) if self._is_touched(r)}
        roots = [*holders, *map(self._own_part, relations.values())]
        self._ours |= {root.id() for root in roots}
        self._claim(roots)
        for root in roots:
            self._rewritten(root)
        for old in self._old.values():
            self._discard(old)

    def _relations(self, holder: Entity) -> list[Entity]:
        kinds = ("IfcRelAssociates", "IfcRelDefinesByProperties")
        return sorted((r for r in self._file.get_inverse(holder) if any(map(r.is_a, kinds))), key=Entity.id)

    def _own_types(self) -> Iterator[Entity]:
        """A type that other elements keep is copied."""
        relations: dict[int, dict[int, Entity]] = defaultdict(dict)
        for element in self._elements:
            for relation in self._file.get_inverse(element):
                if relation.is_a("IfcRelDefinesByType") and relation.RelatingType is not None:
                    relations[relation.RelatingType.id()][relation.id()] = relation
        for step_id, own in relations.items():
            kind = self._file.by_id(step_id)
            uses = [r for r in self._file.get_inverse(kind) if r.is_a("IfcRelDefinesByType")]
            if any(each.id() not in self._ours for relation in uses for each in relation.RelatedObjects):
                kind = self._type_like(kind)
                for relation in own.values():
                    self._own_part(relation).RelatingType = kind
            yield kind

    def _type_like(self, old: Entity) -> Entity:
        new = self._copy(old)
        new.HasPropertySets = [self._copy(each) for each in old.HasPropertySets or ()] or None
        if self._rename and self._renamed(old.Name) == old.Name:
            new.Name = f"{old.Name or ''} ({self._new.name})".strip()
        for relation in self._file.get_inverse(old):
            if relation.is_a("IfcRelAssociates"):
                relation.RelatedObjects = [*relation.RelatedObjects, new]
            elif relation.is_a("IfcRelDeclares"):
                relation.RelatedDefinitions = [*relation.RelatedDefinitions, new]
        return new

    def _own_part(self, relation: Entity) -> Entity:
        """The relation, or one split off it, that has only our elements and types."""
        others = [each for each in relation.RelatedObjects if each.id() not in self._ours]
        if not others:
            return relation
        own = self._copy(relation)
        own.RelatedObjects = [each for each in relation.RelatedObjects if each.id() in self._ours]
        relation.RelatedObjects = others
        return own

    def _children(self, entity: Entity) -> Iterator[tuple[str, Any]]:
        names = next((names for kind, names in _LEADS_ON.items() if entity.is_a(kind)), ())
        return ((name, value) for name in names if (value := getattr(entity, name)))

    def _below(self, entity: Entity) -> list[Entity]:
        listed = (value if isinstance(value, tuple) else (value,) for _, value in self._children(entity))
        return [child for children in listed for child in children if child.id()]

    def _is_touched(self, entity: Entity) -> bool:
        return bool(self._edits(entity)) or any(map(self._is_touched, self._below(entity)))

    def _claim(self, entities: Sequence[Entity]) -> None:
        """What nothing else refers to may be changed where it is."""
        below = {child.id(): child for entity in entities for child in self._below(entity)}
        users = {
            step_id: self._file.get_inverse(child) for step_id, child in below.items() if step_id not in self._ours
        }
        own = [
            below[step_id]
            for step_id, found in users.items()
            if all(user.id() in self._ours or any(map(user.is_a, _DRESSING)) for user in found)
        ]
        if own:
            self._ours |= {each.id() for each in own}
            self._claim(own)

    def _rewritten(self, entity: Entity) -> Entity:
        """The entity itself if it is ours or needs no change, else a changed copy."""
        if not entity.id():
            return entity
        if entity.id() not in self._done:
            edits = self._edits(entity)
            for name, value in self._children(entity):
                old = value if isinstance(value, tuple) else (value,)
                new = tuple(map(self._rewritten, old))
                if [each.id() for each in new] != [each.id() for each in old]:
                    edits[name] = new if isinstance(value, tuple) else new[0]
            own = entity if not edits or entity.id() in self._ours else self._copy(entity)
            for name, value in edits.items():
                setattr(own, name, value)
            self._done[entity.id()] = own
        return self._done[entity.id()]

    def _edits(self, entity: Entity) -> dict[str, Any]:
        """Of the attributes that are the profile, or that name or measure it."""
        if entity.id() in self._of_solid:
            return {"SweptArea": self._of_solid[entity.id()]}
        if entity.is_a("IfcPhysicalSimpleQuantity"):
            name, (old, new) = (entity.Name or "").replace(" ", "").lower(), (self._new.old, self._new.new)
            by_perimeter = new.exterior.length / old.exterior.length if name in _BY_PERIMETER else None
            factor = new.area / old.area if name in _BY_AREA else by_perimeter
            return {entity.attribute_name(3): entity[3] * factor} if factor and entity[3] else {}
        if entity.is_a("IfcPropertySingleValue"):
            value = entity.NominalValue
            if self._rename and value is not None and value.wrappedValue in self._names:
                return {"NominalValue": self._file.create_entity(value.is_a(), self._new.name)}
            return {}
        if entity.is_a("IfcProfileProperties"):  # of IFC2X3: the listed properties were those of the old profile
            stale = {entity.attribute_name(index): None for index in range(2, len(entity))}
            return {"ProfileName": self._new.name, "ProfileDefinition": self._profile, **stale}
        edits: dict[str, Any] = {}
        if entity.is_a("IfcMaterialProfile") and entity.Profile is not None:
            self._old[entity.Profile.id()], edits["Profile"] = entity.Profile, self._profile
        labels: tuple[str, ...] = ()
        if entity.is_a("IfcMaterialProfile") or entity.is_a("IfcMaterialProfileSet"):
            labels = ("Name",)
        elif self._rename and (entity.is_a("IfcTypeProduct") or entity.is_a("IfcProduct")):
            labels = ("Description", "ObjectType" if entity.is_a("IfcProduct") else "Name")
        texts = {label: getattr(entity, label) for label in labels}
        return edits | {label: new for label, text in texts.items() if (new := self._renamed(text)) != text}

    def _renamed(self, text: str | None) -> str | None:
        name = next((name for name in self._names if text and name in text), None)
        return text.replace(name, self._new.name) if text and name and self._new.name not in text else text

    def _copy(self, entity: Entity) -> Entity:
        """With the style and the layers of the original."""
        new = self._file.create_entity(entity.is_a())
        for index in range(len(entity)):
            if (value := entity[index]) is not None:
                new[index] = value
        if new.is_a("IfcRoot"):
            new.GlobalId = ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, f"{entity.GlobalId}/{new.id()}").hex)
        for user in self._file.get_inverse(entity):
            if user.is_a("IfcStyledItem"):
                self._copy(user).Item = new
            elif user.is_a("IfcPresentationLayerAssignment"):
                user.AssignedItems = [*user.AssignedItems, new]
        return new

    def _discard(self, entity: Entity) -> None:
        """If nothing uses it any more, with its listed properties and its points."""
        if not all(
            user.is_a("IfcProfileProperties") and not self._is_used(user) for user in self._file.get_inverse(entity)
        ):
            return
        waiting = [*(user.id() for user in self._file.get_inverse(entity)), entity.id()]
        gone: set[int] = set()
        for step_id in waiting:
            if step_id not in gone and not self._is_used(own := self._file.by_id(step_id)):
                waiting += [child.id() for child in self._file.traverse(own, 1)[1:] if child.id()]
                gone.add(step_id)
                self._file.remove(own)

    def _is_used(self, entity: Entity) -> bool:
        return bool(self._file.get_total_inverses(entity))
