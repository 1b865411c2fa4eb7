"""Property values as plain Python values."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance

from ...common.text import Note, need
from .access import entities, text
from .relations import instances
from .units import Units, in_si

INPUT_SET = "BridgeCheck_Input"

_STRESSES = ("IfcPressureMeasure", "IfcModulusOfElasticityMeasure", "IfcShearModulusMeasure")
_LENGTHS = ("IfcLengthMeasure", "IfcPositiveLengthMeasure", "IfcNonNegativeLengthMeasure")
_GRADE = re.compile(r"(марка|класс)[ _]?(стали|металла)|steel[ _]?grade|^(grade|сталь)$", re.IGNORECASE)
_NAMED_LENGTHS = {"_mm": 1.0, "_m": 1e3}

TWO_VALUES = need(
    "mapping.two_input_values",
    "BridgeCheck_Input gives {key} twice, with different values: keep one.",
    "В BridgeCheck_Input ключ {key} задан дважды с разными значениями: оставьте одно.",
)
NOT_A_VALUE = need(
    "mapping.unread_input",
    "{key} in BridgeCheck_Input is an {kind}, which is not read: make it a single value or a list.",
    "Свойство {key} в BridgeCheck_Input имеет вид {kind}, который не читается: задайте одно значение или список.",
)
ON_A_PIECE = need(
    "mapping.input_on_a_piece",
    "BridgeCheck_Input gives {key} to a piece of this member: give it to the whole member.",
    "В BridgeCheck_Input ключ {key} задан для детали этого элемента: задайте его для элемента целиком.",
)

_READ = ("IfcComplexProperty", "IfcPropertySingleValue", "IfcPropertyListValue", "IfcPropertyEnumeratedValue")


@dataclass(frozen=True)
class Inputs:
    """The values in BridgeCheck_Input, and the faults that lose some."""

    values: Mapping[str, Any] = field(default_factory=dict)
    faults: tuple[Note, ...] = ()

    def over(self, under: Inputs) -> Inputs:
        """As an occurrence overrides its type."""
        return Inputs(overlaid(under.values, self.values), under.faults + self.faults)

    def beside(self, other: Inputs) -> Inputs:
        """Of two sources, neither of which overrides the other."""
        clashes = tuple(TWO_VALUES.format(key=key) for key in _clashes(self.values, other.values))
        return Inputs(overlaid(self.values, other.values), self.faults + other.faults + clashes)


def read_inputs(file: ifcopenshell.file, units: Units) -> dict[int, Inputs]:
    """BridgeCheck_Input by the step id of the occurrence or type that has it."""
    named = (*instances(file, "IfcPropertySet"), *instances(file, "IfcElementQuantity"))
    sets = {pset.id(): _read_set(pset, units) for pset in named if _is_input_set(text(pset[2]))}
    found: dict[int, Inputs] = {}
    for owner, pset in _owners(file, sets):
        found[owner] = found[owner].beside(sets[pset]) if owner in found else sets[pset]
    return found


def read_grades(file: ifcopenshell.file) -> dict[int, list[str]]:
    """The texts of properties such as “Марка стали” in other sets, by the step id of the occurrence or type."""
    sets: dict[int, list[str]] = defaultdict(list)
    for prop in instances(file, "IfcPropertySingleValue"):
        if _names_a_grade(prop[0]) and isinstance(said := getattr(prop[2], "wrappedValue", None), str):
            for pset in file.get_inverse(prop):
                if pset.is_a("IfcPropertySet") and "bridgecheck" not in text(pset[2]).casefold():
                    sets[pset.id()].append(said)
    found: dict[int, list[str]] = defaultdict(list)
    for owner, pset in _owners(file, sets):
        found[owner] += sets[pset]
    return dict(found)


@lru_cache(maxsize=4096)
def _names_a_grade(name: str | None) -> bool:
    return isinstance(name, str) and bool(_GRADE.search(name))


def _owners(file: ifcopenshell.file, sets: Collection[int]) -> Iterator[tuple[int, int]]:
    """The step ids of each occurrence or type that has one of the sets, and of that set."""
    if not sets:
        return
    links = [(owner, owner.HasPropertySets) for owner in instances(file, "IfcTypeObject")]
    for relation in instances(file, "IfcRelDefinesByProperties"):
        given = relation.RelatingPropertyDefinition
        several = isinstance(given, entity_instance) and given.id() == 0
        links.append((relation.RelatedObjects, given.wrappedValue if several else given))
    for owners, psets in links:
        for pset in entities(psets):
            for owner in entities(owners) if pset.id() in sets else ():
                yield owner.id(), pset.id()


@lru_cache(maxsize=1024)
def _is_input_set(name: str) -> bool:
    """Also as "Pset_BridgeCheck Inputs"."""
    return "".join(filter(str.isalnum, name)).casefold().removeprefix("pset").removesuffix("s") == "bridgecheckinput"


def _read_set(pset: entity_instance, units: Units) -> Inputs:
    found = Inputs()
    for prop in entities(pset[len(pset) - 1]):
        faults = () if prop.is_a() in _READ else (NOT_A_VALUE.format(key=text(prop[0]), kind=prop.is_a()),)
        found = found.beside(Inputs(values(prop, units), faults))
    return found


def _clashes(first: Mapping[str, Any], second: Mapping[str, Any]) -> Iterator[str]:
    for key in sorted(first.keys() & second.keys()):
        if isinstance(first[key], dict) and isinstance(second[key], dict):
            yield from (f"{key}.{inner}" for inner in _clashes(first[key], second[key]))
        elif first[key] != second[key]:
            yield key


def overlaid(under: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    merged = {**under, **over}
    for key in under.keys() & over.keys():
        if isinstance(under[key], dict) and isinstance(over[key], dict):
            merged[key] = overlaid(under[key], over[key])
    return merged


def values(properties: object, units: Units) -> dict[str, Any]:
    """By name, without the empty ones. Stresses are in MPa; a length, force or moment is in the unit of its name."""
    found = {text(prop[0]): _value(prop, units) for prop in entities(properties)}
    return {name: value for name, value in found.items() if value not in (None, "")}


def _value(prop: entity_instance, units: Units) -> Any:
    if prop.is_a("IfcComplexProperty"):
        return values(prop.HasProperties, units)
    if prop.is_a("IfcPropertySingleValue"):
        return _converted(prop.NominalValue, prop, units)
    if prop.is_a("IfcPropertyListValue"):
        return [_converted(value, prop, units) for value in entities(prop.ListValues)]
    if prop.is_a("IfcPropertyEnumeratedValue"):
        chosen = [_converted(value, prop, units) for value in entities(prop.EnumerationValues)]
        return chosen[0] if len(chosen) == 1 else chosen or None
    return None


def _converted(value: Any, prop: entity_instance, units: Units) -> Any:
    if not hasattr(value, "wrappedValue"):
        return value if isinstance(value, str | float | int) else None
    plain, measure = value.wrappedValue, value.is_a()
    if not isinstance(plain, int | float):
        return plain
    own_unit = next(map(in_si, entities(getattr(prop, "Unit", None))), None)
    if measure in _STRESSES:
        project_unit = units.stress_MPa if measure == "IfcPressureMeasure" else units.modulus_MPa
        return plain * (own_unit * 1e-6 if own_unit else project_unit)
    if measure == "IfcForceMeasure" and text(prop[0]).endswith("_kN") and (own_unit or units.force_declared):
        return plain * (own_unit or units.newtons) / 1e3
    if measure == "IfcTorqueMeasure" and text(prop[0]).endswith("_kNm") and (own_unit or units.force_declared):
        return plain * (own_unit / 1e3 if own_unit else units.newton_mm / 1e6)
    for suffix, size in _NAMED_LENGTHS.items():
        if measure in _LENGTHS and text(prop[0]).endswith(suffix):
            return plain * (own_unit * 1e3 if own_unit else units.mm) / size
    return plain
