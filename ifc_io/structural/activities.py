"""The loads, load groups and results of an analysis model."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ..data.relations import Relations, instances
from ..data.units import Units
from ..geometry import transforms
from ..geometry.transforms import Array
from .statics import Loads


@dataclass(frozen=True)
class Line:
    """The axes of a straight analytical member."""

    start: Array
    axes: Array  # its x, y and z as rows
    length: float


def rotated(wrenches: Array, axes: Array) -> Array:
    """In other axes, given as rows."""
    return (wrenches.reshape(-1, 3) @ axes.T).reshape(wrenches.shape)


class Activities:
    def __init__(self, file: ifcopenshell.file, relations: Relations, units: Units) -> None:
        self._units = units
        self.on: dict[int, list[entity_instance]] = defaultdict(list)  # by the step id of a member or a node
        for item, activity in relations.pairs(
            "IfcRelConnectsStructuralActivity", "RelatingElement", "RelatedStructuralActivity"
        ):
            self.on[item.id()].append(activity)
        self._contents: dict[int, list[tuple[entity_instance, float]]] = defaultdict(list)
        self._result_groups: dict[int, entity_instance] = {}
        for relation in instances(file, "IfcRelAssignsToGroup"):
            group, factor = relation.RelatingGroup, getattr(relation, "Factor", None)
            for content in (relation.RelatedObjects or ()) if group else ():
                self._contents[group.id()].append((content, 1.0 if factor is None else factor))
                if group.is_a("IfcStructuralResultGroup"):
                    self._result_groups[content.id()] = group.ResultForLoadGroup or group
        groups = instances(file, "IfcStructuralLoadGroup")
        self.combinations = [group for group in groups if group.PredefinedType == "LOAD_COMBINATION"]
        cases = {case.id(): case.Name or "" for case in (*self._result_groups.values(), *self.combinations)}
        counts = Counter(cases.values())
        self._names = {key: name if name and counts[name] == 1 else f"{name}#{key}" for key, name in cases.items()}
        self._factors: dict[int, dict[int, float]] = {}

    def case_of(self, result: entity_instance) -> entity_instance | None:
        return self._result_groups.get(result.id())

    def name(self, case: entity_instance | None) -> str:
        return "IFC" if case is None else self._names[case.id()]

    def contents(self, group: entity_instance) -> list[tuple[entity_instance, float]]:
        """What is directly in a load group, each with its factor."""
        own = getattr(group, "Coefficient", None) or 1.0
        return [(content, factor * own) for content, factor in self._contents.get(group.id(), ())]

    def factors(self, group: entity_instance | None) -> dict[int, float]:
        """By step id, of every action in a load group and in the groups within it."""
        if group is None:
            return {}
        if group.id() not in self._factors:
            found = self._factors[group.id()] = defaultdict(float)
            for content, factor in self.contents(group):
                inner = self.factors(content) if content.is_a("IfcGroup") else {content.id(): 1.0}
                for step_id, share in list(inner.items()):
                    found[step_id] += factor * share
        return self._factors[group.id()]

    def has_self_weight(self, group: entity_instance | None) -> bool:
        groups = [] if group is None else [group, *(content for content, _ in self.contents(group))]
        return any(any(getattr(found, "SelfWeightCoefficients", None) or ()) for found in groups)

    def wrench(self, load: entity_instance) -> Array:
        """Of a single force, or of a linear one per mm."""
        units = self._units
        if load.is_a("IfcStructuralLoadLinearForce"):
            force, moment = units.newtons_per_mm, units.newton_mm / units.mm
        else:
            force, moment = units.newtons, units.newton_mm
        return np.array([load[i] or 0.0 for i in range(1, 7)]) * np.repeat((force, moment), 3)

    def samples(self, activity: entity_instance, kind: str, length: float) -> tuple[Array, Array] | None:
        """The stations and wrenches of an activity along a member; None if its values are not of this class."""
        load = activity.AppliedLoad
        configured = load.is_a("IfcStructuralLoadConfiguration")
        values = load.Values if configured else (load, *getattr(activity, "SubsequentAppliedLoads", (load,)))
        if not all(value.is_a(kind) for value in values):
            return None
        if configured and load.Locations:
            stations = np.array([location[0] for location in load.Locations]) * self._units.mm
        else:
            stations = np.linspace(0.0, length, len(values))
        order = np.argsort(stations, kind="stable")
        return stations[order], np.array([self.wrench(value) for value in values])[order]

    def loads(self, member: entity_instance, line: Line, case: entity_instance | None) -> Loads:
        """Those of the case that act on the member, in its axes."""
        loads, factors = Loads.none(), self.factors(case)
        for action in self.on.get(member.id(), ()):
            if factor := factors.get(action.id()):
                own = self._action(action, line)
                wrenches = rotated(own.wrenches, line.axes) if action.GlobalOrLocal == "GLOBAL_COORDS" else own.wrenches
                loads += Loads(own.ranges, wrenches * factor)
        return loads

    def _action(self, action: entity_instance, line: Line) -> Loads:
        """One that is not understood is left out, and shows as an imbalance."""
        shapes = action.Representation.Representations if action.Representation else ()
        vertices = [item.VertexGeometry for shape in shapes for item in shape.Items if item.is_a("IfcVertexPoint")]
        if action.is_a("IfcStructuralPointAction"):
            if not vertices or not vertices[0].is_a("IfcCartesianPoint"):
                return Loads.none()
            x = (transforms.point(vertices[0], self._units.mm) - line.start) @ line.axes[0]
            single = action.AppliedLoad.is_a("IfcStructuralLoadSingleForce")
            return Loads.point(x, self.wrench(action.AppliedLoad)) if single and 0 < x < line.length else Loads.none()
        if found := self.samples(action, "IfcStructuralLoadLinearForce", line.length):
            pieces = pairwise(zip(*found, strict=True))
            loads = sum((Loads.distributed(a, b, first, last) for (a, first), (b, last) in pieces), Loads.none())
            if (
                getattr(action, "ProjectedOrTrue", None) != "PROJECTED_LENGTH"
                or action.GlobalOrLocal != "GLOBAL_COORDS"
            ):
                return loads
            return Loads(loads.ranges, loads.wrenches * np.tile(np.sqrt(np.maximum(1 - line.axes[0] ** 2, 0)), 2))
        if found := self.samples(action, "IfcStructuralLoadSingleForce", line.length):
            return Loads(np.column_stack((found[0], found[0])), found[1])
        return Loads.none()
