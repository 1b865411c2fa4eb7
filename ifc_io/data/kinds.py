"""What an element that is not a member is for, by its class."""

from __future__ import annotations

from ifcopenshell import entity_instance

from ..records import ElementKind

_CLASSES = {
    ElementKind.ASSEMBLY: ("IfcElementAssembly",),
    ElementKind.PLATE: ("IfcPlate",),
    ElementKind.FASTENER: ("IfcFastener", "IfcMechanicalFastener"),
    ElementKind.BEARING: ("IfcBearing", "IfcVibrationDamper", "IfcVibrationIsolator"),
    ElementKind.REINFORCEMENT: ("IfcReinforcingElement",),
    ElementKind.FOUNDATION: ("IfcFooting", "IfcPile", "IfcDeepFoundation"),
    ElementKind.PANEL: ("IfcSlab", "IfcWall", "IfcRoof", "IfcRampFlight"),
    ElementKind.EQUIPMENT: (
        *("IfcRailing", "IfcStair", "IfcStairFlight", "IfcDoor", "IfcWindow", "IfcCurtainWall", "IfcCovering"),
        *("IfcDistributionElement", "IfcFurnishingElement", "IfcTransportElement", "IfcTransportationDevice"),
        *("IfcSign", "IfcRail", "IfcTrackElement", "IfcKerb", "IfcCourse", "IfcPavement", "IfcShadingDevice"),
        *("IfcGeographicElement", "IfcGeotechnicalElement", "IfcEarthworksElement", "IfcImpactProtectionDevice"),
    ),
}
_known: dict[str, ElementKind] = {}


def kind_of(element: entity_instance) -> ElementKind:
    name = element.is_a()
    if name not in _known:
        kinds = (kind for kind, classes in _CLASSES.items() if any(map(element.is_a, classes)))
        _known[name] = next(kinds, ElementKind.OTHER)
    return _known[name]
