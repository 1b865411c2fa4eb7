"""The relationships of a model, each walked once and indexed by step id."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import ifcopenshell
from ifcopenshell import entity_instance

from .access import entities


def instances(file: ifcopenshell.file, ifc_class: str) -> list[entity_instance]:
    """With subtypes; none if the schema lacks the class."""
    try:
        return list(file.by_type(ifc_class))
    except RuntimeError:
        return []


class Relations:
    def __init__(self, file: ifcopenshell.file) -> None:
        self.file = file

    @cached_property
    def types(self) -> dict[int, entity_instance]:
        return {related.id(): found for found, related in self.pairs("IfcRelDefinesByType", "RelatingType")}

    @cached_property
    def materials(self) -> dict[int, list[entity_instance]]:
        """IFC allows one association for an element, but edited models may hold several."""
        found = defaultdict(list)
        for material, related in self.pairs("IfcRelAssociatesMaterial", "RelatingMaterial"):
            found[related.id()].append(material)
        return dict(found)

    @cached_property
    def parents(self) -> dict[int, entity_instance]:
        """The element that each element is a part of; spatial containers are left out."""
        return {child.id(): self.file.by_id(parent) for parent, parts in self.children.items() for child in parts}

    @cached_property
    def children(self) -> dict[int, list[entity_instance]]:
        found: dict[int, dict[int, entity_instance]] = defaultdict(dict)
        for ifc_class in ("IfcRelAggregates", "IfcRelNests"):
            for whole, part in self.pairs(ifc_class, "RelatingObject"):
                if whole.is_a("IfcElement") and part.is_a("IfcElement") and part.id() != whole.id():
                    found[whole.id()][part.id()] = part
        return {whole: list(parts.values()) for whole, parts in found.items()}

    @cached_property
    def type_parts(self) -> dict[int, list[entity_instance]]:
        """By the step id of a type: the elements that show what its occurrences consist of, and stand nowhere.

        An element that a storey, a bridge part or an occurrence also holds is a real one.
        """
        links = [pair for name in ("IfcRelAggregates", "IfcRelNests") for pair in self.pairs(name, "RelatingObject")]
        found: dict[int, list[entity_instance]] = defaultdict(list)
        if not any(whole.is_a("IfcTypeObject") for whole, _ in links):
            return {}
        contained = self.pairs("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements")
        placed = {part.id() for whole, part in (*links, *contained) if not whole.is_a("IfcTypeObject")}
        for whole, part in links:
            if whole.is_a("IfcTypeObject") and part.is_a("IfcElement") and part.id() not in placed:
                found[whole.id()] += [part, *self.descendants(part.id())]
        return dict(found)

    @cached_property
    def templates(self) -> set[int]:
        """The step ids of the parts of all types."""
        return {part.id() for parts in self.type_parts.values() for part in parts}

    def occurrences(self, ifc_class: str) -> list[entity_instance]:
        """The elements of a class and its subtypes that stand in the structure."""
        return [element for element in instances(self.file, ifc_class) if element.id() not in self.templates]

    @cached_property
    def openings(self) -> dict[int, list[entity_instance]]:
        found = defaultdict(list)
        for element, opening in self.pairs("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"):
            found[element.id()].append(opening)
        return dict(found)

    @cached_property
    def lost_openings(self) -> dict[int, list[int]]:
        """The step ids of the relations that give an element an opening which the file lacks."""
        found = defaultdict(list)
        for relation in instances(self.file, "IfcRelVoidsElement"):
            for element in () if entities(relation.RelatedOpeningElement) else entities(relation[4]):
                found[element.id()].append(relation.id())
        return dict(found)

    @cached_property
    def profile_relations(self) -> dict[int, entity_instance]:
        """How IFC2X3 gives a profile to an analytical member."""
        relations = instances(self.file, "IfcRelAssociatesProfileProperties")
        return {member.id(): relation for relation in relations for member in entities(relation.RelatedObjects)}

    @cached_property
    def physical_twins(self) -> dict[int, int]:
        """The element that each analytical member is declared to stand for."""
        pairs = [
            *self.pairs("IfcRelAssignsToProduct", "RelatingProduct"),
            *self.pairs("IfcRelConnectsStructuralElement", "RelatingElement", "RelatedStructuralMember"),
        ]
        return {
            analytical.id(): physical.id()
            for pair in pairs
            for physical, analytical in (pair, pair[::-1])
            if analytical.is_a("IfcStructuralMember") and physical.is_a("IfcElement")
        }

    def ancestors(self, step_id: int) -> Iterator[entity_instance]:
        seen = {step_id}
        while (parent := self.parents.get(step_id)) is not None and (step_id := parent.id()) not in seen:
            seen.add(step_id)
            yield parent

    def descendants(self, step_id: int) -> list[entity_instance]:
        found: dict[int, entity_instance] = {}
        waiting = [step_id]
        while waiting:
            for child in self.children.get(waiting.pop(), ()):
                if child.id() not in found and child.id() != step_id:
                    found[child.id()] = child
                    waiting.append(child.id())
        return list(found.values())

    def pairs(
        self, ifc_class: str, relating: str, related: str = "RelatedObjects"
    ) -> Iterator[tuple[entity_instance, entity_instance]]:
        for relation in instances(self.file, ifc_class):
            for first in entities(getattr(relation, relating)):
                for second in entities(getattr(relation, related)):
                    yield first, second
