"""The project's units, as factors to N, mm and radians."""

from __future__ import annotations

import math
from dataclasses import dataclass

import ifcopenshell
from ifcopenshell import entity_instance

from .access import entities

_PREFIXES = {
    "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 1e1,
    "DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9,
}  # fmt: skip
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


@dataclass(frozen=True)
class Units:
    """What one of the model's units is worth. A unit that is not declared is the SI one."""

    mm: float
    radians: float
    newtons: float
    newton_mm: float  # a moment
    newtons_per_mm: float
    stress_MPa: float
    modulus_MPa: float
    length_declared: bool
    force_declared: bool = False


def read_units(file: ifcopenshell.file) -> Units:
    assignments = [found for project in file.by_type("IfcProject") for found in entities(project.UnitsInContext)]
    assignments = assignments or file.by_type("IfcUnitAssignment")
    declared = entities(getattr(assignments[0], "Units", None)) if assignments else ()
    si = {
        unit.UnitType: factor
        for unit in declared
        if getattr(unit, "UnitType", None) and (factor := in_si(unit)) is not None
    }
    metres, newtons, pascals = (si.get(kind, 1.0) for kind in ("LENGTHUNIT", "FORCEUNIT", "PRESSUREUNIT"))
    return Units(
        mm=metres * 1e3,
        radians=si.get("PLANEANGLEUNIT", 1.0),
        newtons=newtons,
        newton_mm=si.get("TORQUEUNIT", newtons * metres) * 1e3,
        newtons_per_mm=si.get("LINEARFORCEUNIT", newtons / metres) * 1e-3,
        stress_MPa=pascals * 1e-6,
        modulus_MPa=si.get("MODULUSOFELASTICITYUNIT", pascals) * 1e-6,
        length_declared="LENGTHUNIT" in si,
        force_declared="FORCEUNIT" in si,
    )


def in_si(unit: entity_instance) -> float | None:
    """The size of a unit in SI units; None if its definition does not tell."""
    try:
        factor = _size(unit)
    except (AttributeError, TypeError, KeyError, ArithmeticError, RecursionError):
        return None
    return factor if 0 < factor < math.inf else None


def _size(unit: entity_instance) -> float:
    if unit.is_a("IfcSIUnit"):
        prefix = _PREFIXES[unit.Prefix] if unit.Prefix else 1.0
        return prefix ** _POWERS.get(unit.Name, 1) * (1e-3 if unit.Name == "GRAM" else 1.0)
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_size(element.Unit) ** element.Exponent for element in unit.Elements)
    conversion = unit.ConversionFactor
    return conversion.ValueComponent.wrappedValue * _size(conversion.UnitComponent)
