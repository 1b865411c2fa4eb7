"""What a model holds, at a glance."""

from __future__ import annotations

import re
from collections import Counter

import ifcopenshell

from .access import text
from .relations import instances

_OF_BRIDGES = ("IfcBridge", "IfcBridgePart", "IfcBearing", "IfcAlignment")
_WHOLES = ("IfcProject", "IfcSite", "IfcBuilding", "IfcFacility")
_BRIDGE = re.compile(
    r"bridge(?!check)|viaduct|overpass|br(ü|ue)cke|\bpont[e]?\b|puente|桥|橋|\bмост|путепровод|эстакад|виадук|прол[её]тн",
    re.IGNORECASE,
)


def element_classes(file: ifcopenshell.file) -> list[tuple[str, int]]:
    """With their counts, the commonest first."""
    elements = (*instances(file, "IfcElement"), *instances(file, "IfcStructuralMember"))
    return Counter(element.is_a() for element in elements if not element.is_a("IfcFeatureElement")).most_common()


def is_bridge(file: ifcopenshell.file, name: str) -> bool:
    """By its classes, or by what the file, the project or the structure is called."""
    wholes = (whole for ifc_class in _WHOLES for whole in instances(file, ifc_class))
    names = " ".join((name, *(text(value) for whole in wholes for value in (whole.Name, whole.LongName))))
    return bool(_BRIDGE.search(names.replace("_", " "))) or any(instances(file, each) for each in _OF_BRIDGES)
