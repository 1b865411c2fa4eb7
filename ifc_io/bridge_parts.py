"""The bearings of a model with their fixity, and the elements whose bodies weigh on a bridge."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from ifcopenshell import entity_instance

from .data.access import entities, text
from .data.properties import values
from .reader import Reader

_STAND_INS = ("IfcBuildingElementProxy", "IfcMechanicalFastener", "IfcDiscreteAccessory", "IfcElementAssembly")
_BEARING = re.compile(
    r"\bbearings?\b(?![ _-](stiff|post|plinth|shelf|wall|pile))|опорн\w+ част|\b(роч|шсоч)\b|支座|lager\b"
)
# Whether it moves along the bridge and across it; the first that fits counts.
_FIXITIES = (
    (r"(non|un)[ -]?guided|multi[ -]?direction|\bfree\b|всесторонн|双向|多向", (True, True)),
    (r"transvers|поперечно|横向", (False, True)),
    (r"fixed|неподвижн|固定", (False, False)),
    (r"longitu|guided|uni[ -]?direction|roller|продольно|линейно|односторонн|катков|纵向|单向", (True, False)),
)
_WEIGHTLESS = (
    "IfcFeatureElement",
    "IfcVirtualElement",
    "IfcReinforcingElement",
    "IfcGeographicElement",
    "IfcGeotechnicalElement",
    "IfcEarthworksElement",
    "IfcFooting",
    "IfcPile",
    "IfcDeepFoundation",
    "IfcVehicle",
)


@dataclass(frozen=True)
class BearingRecord:
    step_id: int
    name: str
    moves: tuple[bool, bool] | None  # along the bridge and across it; None if the model does not say


def read_bearings(reader: Reader, chosen: Collection[int] | None = None) -> list[BearingRecord]:
    """The `chosen` elements as bearings; else those that are bearings by class, property set or name."""
    relations, stated = reader.relations, _stated_movements(reader)
    found = {}
    usual = {e.id() for name in ("IfcBearing", *_STAND_INS) for e in relations.occurrences(name)} | stated.keys()
    for element in relations.occurrences("IfcElement"):
        if (step_id := element.id()) not in (usual if chosen is None else chosen):
            continue
        owners = [owner for owner in (element, relations.types.get(step_id)) if owner is not None]
        labels = (text(getattr(owner, key, None)) for owner in owners for key in ("Name", "ObjectType", "Description"))
        words = " ".join(labels).lower().replace("_", " ")
        declared = [stated[owner.id()] for owner in owners if owner.id() in stated]
        if chosen is not None or declared or element.is_a("IfcBearing") or _BEARING.search(words):
            named = (moves for pattern, moves in _FIXITIES if re.search(pattern, words))
            moves = next(filter(None, (*declared, *named)), None)
            found[step_id] = BearingRecord(step_id, text(element.Name) or text(element.GlobalId), moves)
    inner = {part.id() for step_id in found for part in relations.descendants(step_id) if part.id() in found}
    groups = {above.id() for step_id in inner for above in relations.ancestors(step_id)}
    return [bearing for step_id, bearing in sorted(found.items()) if step_id not in groups]


def _stated_movements(reader: Reader) -> dict[int, tuple[bool, bool] | None]:
    """By the step id of each occurrence or type that has Pset_BearingCommon."""
    links = list(reader.relations.pairs("IfcRelDefinesByProperties", "RelatingPropertyDefinition"))
    links += [(pset, kind) for kind in set(reader.relations.types.values()) for pset in entities(kind.HasPropertySets)]
    return {
        owner.id(): _movements(pset, reader)
        for pset, owner in links
        if pset.is_a("IfcPropertySet") and text(pset.Name) == "Pset_BearingCommon"
    }


def _movements(pset: entity_instance, reader: Reader) -> tuple[bool, bool] | None:
    for name, value in values(pset.HasProperties, reader.units).items():
        if name.lower().startswith("displacementaccom") and isinstance(value, list) and len(value) >= 2:
            return bool(value[0]), bool(value[1])
    return None


def weighty_elements(reader: Reader, without: Collection[int]) -> dict[int, str]:
    """The class of each element that has a body of its own and is not ground, a void or a bar in concrete."""
    relations = reader.relations
    skipped = {element.id() for name in _WEIGHTLESS for element in relations.occurrences(name)}.union(without)
    return {e.id(): e.is_a() for e in relations.occurrences("IfcElement") if e.id() not in skipped and e.Representation}
