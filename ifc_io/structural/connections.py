"""The nodes of an analytical model, with their supports and the releases of the members that meet there."""

from __future__ import annotations

import math
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ..data.access import entities, text
from ..data.relations import instances
from ..data.units import Units, in_si
from ..geometry import transforms
from ..geometry.bodies import reading
from ..geometry.messages import Unreadable
from ..geometry.transforms import Array
from ..reader import Reader
from .members import ANALYTICAL

Stiffness = tuple[float, ...]  # x, y, z, rx, ry, rz in N/mm and N·mm/rad; infinite is rigid


@dataclass(frozen=True, eq=False)
class Connection:
    name: str
    point: Array
    members: dict[int, Stiffness | None]  # by the step id of each analytical member: its end, in its own axes
    support: Stiffness | None
    axes: Array  # of the support, as rows


@dataclass(frozen=True, eq=False)
class AnalyticalModel:
    connections: list[Connection]
    lines: dict[int, Array]  # the axis of each analytical member
    depths: dict[int, Array]  # its z
    surfaces: list[str]  # the names of its plates and shells, and of supports along a line or a surface


def read_analytical_model(reader: Reader) -> AnalyticalModel:
    file, lines, depths = reader.relations.file, {}, {}
    for member in instances(file, ANALYTICAL):
        with suppress(Unreadable), reading(member):
            if (line := reader.axis_members.line(member)) is not None:
                depths[member.id()] = np.array(reader.axis_members.depth(member, transforms.unit(line[-1] - line[0])))
                lines[member.id()] = line
    scales = _scales(file, reader.units)
    ends: dict[int, dict[int, Stiffness | None]] = defaultdict(dict)
    for relation in instances(file, "IfcRelConnectsStructuralMember"):
        for node in entities(relation.RelatedStructuralConnection):
            for member in entities(relation.RelatingStructuralMember):
                ends[node.id()][member.id()] = _stiffness(relation.AppliedCondition, scales, unset=math.inf)
    connections = []
    for node in instances(file, "IfcStructuralPointConnection"):
        with suppress(Unreadable), reading(node):
            if (place := reader.axis_members.node(node)) is not None:
                support = _stiffness(node.AppliedCondition, scales, unset=0.0)
                name = text(node.Name) or text(node.GlobalId)
                connections.append(Connection(name, place[:3, 3], ends[node.id()], support, place[:3, :3].T))
    spread = [c for c in instances(file, "IfcStructuralConnection") if not c.is_a("IfcStructuralPointConnection")]
    others = [*instances(file, "IfcStructuralSurfaceMember"), *(c for c in spread if c.AppliedCondition)]
    return AnalyticalModel(connections, lines, depths, [text(e.Name) or text(e.GlobalId) for e in others])


def _scales(file: ifcopenshell.file, units: Units) -> tuple[float, float]:
    """What the model's units of linear and of rotational stiffness are worth."""
    declared = {unit.UnitType: in_si(unit) for unit in instances(file, "IfcDerivedUnit")}
    linear, rotational = declared.get("LINEARSTIFFNESSUNIT"), declared.get("ROTATIONALSTIFFNESSUNIT")
    return linear * 1e-3 if linear else units.newtons / units.mm, rotational * 1e3 if rotational else units.newton_mm


def _stiffness(condition: object, scales: tuple[float, float], *, unset: float) -> Stiffness | None:
    """IFC2X3 writes a rigid freedom as −1, later schemas as true."""
    if not isinstance(condition, entity_instance) or not condition.is_a("IfcBoundaryNodeCondition"):
        return None
    found = []
    for i in range(6):
        value = getattr(condition[i + 1], "wrappedValue", condition[i + 1])
        if not isinstance(value, int | float):
            found.append(unset)
        else:
            found.append(math.inf if value is True or value < 0 or value >= 1e15 else value * scales[i // 3])
    return tuple(found)
