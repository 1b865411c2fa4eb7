"""The structural results of a model, as force rows in the axes and signs of a force table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ...common.text import Note, default, limit
from ..data.relations import instances
from ..geometry import transforms
from ..geometry.bodies import reading
from ..geometry.curves import Curve, nearest_parameter
from ..geometry.messages import Unreadable
from ..geometry.transforms import Array
from ..reader import Reader
from ..records import MemberRecord
from .activities import Activities, Line, rotated
from .diagrams import HALF_TURN, OTHER_AXES, Diagram, interpreted, with_span
from .members import ANALYTICAL

_FORCE = "IfcStructuralLoadSingleForce"
_SIGNS = np.array([1.0, -1.0, -1.0, 1.0, -1.0, 1.0])  # from a wrench to N, Vy = dMz/dx, Vz = dMy/dx, T, My, Mz
_AS_DESIGN = default(
    "results.load_case",
    "The forces are those of a load case in the IFC, not of a combination, and were taken as design values.",
    "Усилия взяты из загружения в IFC, а не из сочетания, и приняты за расчётные.",
)
_UNREADABLE = limit(
    "results.unreadable",
    "The results of this member in the IFC cannot be read, or it is curved: give its forces in a force table.",
    "Результаты для этого элемента в IFC не читаются либо он криволинеен: задайте его усилия в таблице усилий.",
)

Case = entity_instance | None


@dataclass(frozen=True, slots=True)
class ResultRow:
    """In N and N·mm. The forces are NaN, with a note that blocks, where the member's results cannot be read."""

    member: str  # the GlobalId of the member that is checked: the physical one, if there is one
    step_id: int  # of the same member
    case: str
    x_mm: float
    N: float
    Vy: float
    Vz: float
    T: float
    My: float
    Mz: float
    notes: tuple[Note, ...] = ()

    @property
    def of_load_case(self) -> bool:
        return _AS_DESIGN in self.notes


@dataclass(frozen=True)
class _Results:
    member: entity_instance
    line: Line
    diagrams: dict[Case, Diagram]


def read_results(file: ifcopenshell.file, reader: Reader | None = None) -> list[ResultRow]:
    """Of every case with results, and of the combinations of those cases. Pass a reader that has read its members."""
    if not instances(file, "IfcStructuralCurveReaction"):
        return []
    reader = reader or Reader(file)
    if not reader.physical_of:
        reader.members()
    activities = Activities(file, reader.relations, reader.units)
    physical_of = reader.physical_of
    rows: list[ResultRow] = []

    @contextmanager
    def of(*members: entity_instance) -> Iterator[None]:
        try:
            with reading(members[0]):
                yield
        except Unreadable:
            for physical in (physical_of[member.id()] for member in members):
                rows.append(
                    ResultRow(physical.global_id, physical.step_id, "IFC", 0.0, *[np.nan] * 6, notes=(_UNREADABLE,))
                )

    found: list[_Results] = []
    for member in instances(file, ANALYTICAL):
        with of(member):
            found += _read(member, reader, activities)
    if doubtful := [results for results in found if any(OTHER_AXES in d.notes for d in results.diagrams.values())]:
        with of(*(results.member for results in doubtful)):
            _settle_turns(found, doubtful, activities)
    for results in found:
        with of(results.member):
            rows += _rows(results, physical_of[results.member.id()], activities)
    return rows


def _read(member: entity_instance, reader: Reader, activities: Activities) -> list[_Results]:
    reactions = [found for found in activities.on.get(member.id(), ()) if found.is_a("IfcStructuralCurveReaction")]
    if not reactions:
        return []
    points = reader.axis_members.line(member)
    if points is None or len(points) != 2:
        raise Unreadable(member.is_a())
    x = transforms.unit(points[1] - points[0])
    z = reader.axis_members.depth(member, x)
    line = Line(points[0], np.array([x, transforms.cross(z, x), z]), float(np.linalg.norm(points[1] - points[0])))
    diagrams = {}
    for reaction in reactions:
        if samples := activities.samples(reaction, _FORCE, line.length):
            case, in_global = activities.case_of(reaction), reaction.GlobalOrLocal == "GLOBAL_COORDS"
            if case in diagrams or np.ptp(samples[0]) <= 0 or not np.isfinite(samples[1]).all():
                raise Unreadable(reaction.is_a())
            if any(all(load[i] is None for i in range(1, 7)) for load in getattr(reaction.AppliedLoad, "Values", ())):
                raise Unreadable(reaction.is_a())  # no number at all, as a failed analysis leaves
            loads = activities.loads(member, line, case)
            diagrams[case] = interpreted(*samples, in_global=in_global, line=line, loads=loads)
    return [_Results(member, line, diagrams)] if diagrams else []


def _settle_turns(found: list[_Results], doubtful: list[_Results], activities: Activities) -> None:
    """An exporter that mislabels its axes may also have y and z reversed. The balance of the nodes shows where."""
    balance: dict[tuple[int, Case], Array] = defaultdict(lambda: np.zeros(6))
    for results in found:
        for key, wrench in _on_nodes(results):
            balance[key] += wrench
    for (node, case), total in balance.items():
        for activity in activities.on.get(node, ()):
            if activity.AppliedLoad is not None and activity.AppliedLoad.is_a(_FORCE):
                reaction = activity.is_a("IfcStructuralReaction") and activities.case_of(activity) == case
                factor = 1.0 if reaction else activities.factors(case).get(activity.id(), 0.0)
                total += factor * activities.wrench(activity.AppliedLoad)
    for results in doubtful:
        turned = {case: replace(d, wrenches=d.wrenches * HALF_TURN) for case, d in results.diagrams.items()}
        pairs = zip(_on_nodes(results), _on_nodes(replace(results, diagrams=turned)), strict=True)
        after = {key: balance[key] - old + new for (key, old), (_, new) in pairs}
        if sum(map(np.linalg.norm, after.values())) < 0.9 * sum(np.linalg.norm(balance[key]) for key in after):
            balance.update(after)
            results.diagrams.update(turned)


def _on_nodes(results: _Results) -> Iterator[tuple[tuple[int, Case], Array]]:
    """What the member does to each of its end nodes in each case, in global axes."""
    for node, at_start in _end_nodes(results):
        for case, diagram in results.diagrams.items():
            wrench = diagram.wrenches[0] if at_start else -diagram.wrenches[-1]
            yield (node, case), rotated(wrench, results.line.axes.T)


def _end_nodes(results: _Results) -> Iterator[tuple[int, bool]]:
    """Known by the vertices that they share with the member's edge."""

    def items(product: entity_instance) -> list[entity_instance]:
        shapes = product.Representation.Representations if product.Representation else ()
        return [item for shape in shapes for item in shape.Items]

    edge = next(item for item in items(results.member) if item.is_a("IfcEdge"))
    for relation in results.member.ConnectedBy:
        node = relation.RelatedStructuralConnection
        for vertex, at_start in ((edge.EdgeStart, True), (edge.EdgeEnd, False)):
            if node is not None and vertex in items(node):
                yield node.id(), at_start


def _rows(results: _Results, physical: MemberRecord, activities: Activities) -> Iterator[ResultRow]:
    """All cases share their stations, so that they can be combined."""
    diagrams = {
        case: with_span(
            diagram,
            loads=activities.loads(results.member, results.line, case),
            self_weight=activities.has_self_weight(case),
        )
        for case, diagram in results.diagrams.items()
    }
    x = np.unique(np.concatenate([diagram.key_stations() for diagram in diagrams.values()]))
    x = x[np.append(np.diff(x) > 0.01, True)]
    cases = {
        case: (diagram.at(x), diagram.notes + (() if case in activities.combinations else (_AS_DESIGN,)))
        for case, diagram in diagrams.items()
    }
    for combination in activities.combinations:
        parts = activities.contents(combination)
        if combination not in diagrams and parts and all(case in diagrams for case, _ in parts):
            notes = tuple(dict.fromkeys(note for case, _ in parts for note in diagrams[case].notes))
            cases[combination] = (np.sum([factor * cases[case][0] for case, factor in parts], axis=0), notes)
    along, axes = _on_physical(x, results.line, physical)
    for case, (wrenches, notes) in cases.items():
        forces = rotated(wrenches, axes) * np.sign(axes[0, 0]) * _SIGNS + 0.0
        for x_mm, row in sorted(zip(along.tolist(), forces.tolist(), strict=True)):
            yield ResultRow(physical.global_id, physical.step_id, activities.name(case), x_mm, *row, notes=notes)


def _on_physical(x: Array, line: Line, physical: MemberRecord) -> tuple[Array, Array]:
    """The same stations along the member that is checked, and its axes in the analytical ones."""
    if physical.start is None or physical.end is None or physical.length_mm is None:
        return x, np.eye(3)
    axis = np.array(physical.path or (physical.start, physical.end))
    points = line.start + np.outer(x, line.axes[0])
    along = np.array([nearest_parameter(Curve(axis, transforms.distances(axis)), point) for point in points])
    forward = line.axes[0] * (1.0 if line.axes[0] @ (axis[-1] - axis[0]) >= 0 else -1.0)
    z = transforms.square_to(forward, physical.z_axis)
    return np.minimum(along, physical.length_mm), np.array([forward, transforms.cross(z, forward), z]) @ line.axes.T
