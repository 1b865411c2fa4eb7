"""The material of an element."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance

from ..records import MaterialRecord
from .access import entities, text
from .properties import values
from .relations import Relations, instances
from .units import Units

# The attribute that leads from each way of assigning materials towards the materials themselves.
_CONTENTS = {
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialProfile": "Material",
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialLayer": "Material",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialConstituent": "Material",
    "IfcMaterialList": "Materials",
}
_IFC2X3_STRESSES = ("YieldStress", "UltimateStress", "CompressiveStrength")
_IFC2X3_MODULI = ("YoungModulus", "ShearModulus")


class Materials:
    def __init__(self, file: ifcopenshell.file, relations: Relations, units: Units) -> None:
        self._file = file
        self._relations = relations
        self._units = units
        self._contents: dict[int, tuple[MaterialRecord, ...]] = {}

    def of(self, step_id: int) -> tuple[MaterialRecord, ...]:
        """The materials of the occurrence, else of its type, else of the nearest parent that has any."""
        if found := self._own(step_id):
            return found
        inherited = (self._own(parent.id()) for parent in self._relations.ancestors(step_id))
        return next(filter(None, inherited), ())

    def assignments(self, step_id: int) -> list[list[entity_instance]]:
        """What is associated with the occurrence, then what is associated with its type."""
        element_type = self._relations.types.get(step_id)
        owners = (step_id,) if element_type is None else (step_id, element_type.id())
        return [self._relations.materials[owner] for owner in owners if owner in self._relations.materials]

    def overridden(self, step_id: int) -> list[str]:
        """The names of the materials of its type that the occurrence replaces."""
        names = [[record.name for record in self._all(given)] for given in self.assignments(step_id)]
        return [name for name in names[1] if name not in names[0]] if len(names) > 1 and names[0] else []

    def _own(self, step_id: int) -> tuple[MaterialRecord, ...]:
        return next(filter(None, map(self._all, self.assignments(step_id))), ())

    def _all(self, assignments: list[entity_instance]) -> tuple[MaterialRecord, ...]:
        return tuple({record.name: record for entity in assignments for record in self._within(entity)}.values())

    def _within(self, assignment: entity_instance) -> tuple[MaterialRecord, ...]:
        key = assignment.id()
        if key not in self._contents:
            self._contents[key] = ()
            self._contents[key] = self._read(assignment)
        return self._contents[key]

    def _read(self, assignment: entity_instance) -> tuple[MaterialRecord, ...]:
        if assignment.is_a("IfcMaterial"):
            name, category = text(assignment.Name), text(getattr(assignment, "Category", None))
            return (MaterialRecord(name, category, self._properties.get(assignment.id(), {})),)
        inner = next((getattr(assignment, name) for kind, name in _CONTENTS.items() if assignment.is_a(kind)), None)
        return self._all(entities(inner))

    @cached_property
    def _properties(self) -> dict[int, dict[str, Any]]:
        found: dict[int, dict[str, Any]] = defaultdict(dict)
        for group in instances(self._file, "IfcMaterialProperties"):
            if not isinstance(group.Material, entity_instance):
                continue
            listed = getattr(group, "Properties", None) or getattr(group, "ExtendedProperties", None)
            properties = found[group.Material.id()]
            properties.update(values(listed, self._units))
            for names, unit in ((_IFC2X3_STRESSES, self._units.stress_MPa), (_IFC2X3_MODULI, self._units.modulus_MPa)):
                properties.update(
                    {
                        name: value * unit
                        for name in names
                        if isinstance(value := getattr(group, name, None), float) and value
                    }
                )
        return found
