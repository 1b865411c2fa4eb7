"""The bolts that the model shows at a declared joint, for what its declaration leaves out.

A bolt counts when its body crosses the mid-plane of the part that the joint holds. So it does not matter whether an
IfcMechanicalFastener is one bolt or a whole group, and bolts that only stand nearby are not counted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError

from ...checks.core import Floats, info
from ...checks.mechanics.connections.position import Place
from ...checks.mechanics.connections.walls import Wall, flanges, webs
from ...checks.section.section import Section
from ...checks.steel.joints.attachment import attachment
from ...checks.steel.joints.inputs import BoltedJoint, FlangeBolts, JointInputs, Splice
from ...ifc_io.records import MemberRecord, Mesh
from ..members.model_view import InferredInput, MemberView, ModelView
from .member_axis import MemberAxis

FROM_MODEL = info(
    "mapping.bolts_from_model",
    "What the joint leaves out about its bolts is read from the fasteners that pass through the member in the model.",
    "Не заданные в соединении данные о болтах взяты по крепежу, проходящему через элемент в модели.",
)
FIELD_GAP = 8  # diameters: farther than any pitch of Table 36, so the next bolt belongs to something else
SAME_MM = 2.0

_Bolted = BoltedJoint | Splice | FlangeBolts


def find(view: ModelView) -> Iterator[InferredInput]:
    wanted = [(member, joints) for member in view.members if (joints := _incomplete(member))]
    fasteners = _Fasteners(view) if wanted else None
    for member, joints in wanted:
        if fasteners and member.section and (nearby := fasteners.near(member.record, member.section)):
            found = {joint.name: _read(joint, member.section, member.record, nearby) for joint in joints}
            if found := {name: bolts for name, bolts in found.items() if bolts}:
                yield InferredInput(member.record.step_id, "model_bolts", found, (FROM_MODEL,))


def _incomplete(member: MemberView) -> list[_Bolted]:
    record = member.record
    if not member.stated.get("joints") or not member.norm or record.start is None:
        return []
    try:
        joints = JointInputs.model_validate({"joints": member.stated["joints"]}).joints
    except ValidationError:  # reported where the member's keys are validated
        return []
    return [joint for joint in joints if isinstance(joint, _Bolted) and _lacks(joint)]


def _lacks(joint: _Bolted) -> bool:
    if not isinstance(joint, BoltedJoint):
        return joint.diameter_mm is None
    spaced = (joint.rows == 1 or joint.pitch_mm) and (joint.lines == 1 or joint.gauge_mm)
    return not (joint.diameter_mm and joint.rows and joint.lines and spaced)


class _Fasteners:
    def __init__(self, view: ModelView) -> None:
        self._bolts: list[tuple[float, Mesh]] = []
        for part in view.parts("IfcMechanicalFastener"):
            diameter, length = part.attributes.get("NominalDiameter") or 0, part.attributes.get("NominalLength")
            bare_hole = bool(length) and length < diameter  # how Tekla exports a hole with no bolt
            if 10 <= diameter <= 100 and not bare_hole and (mesh := view.mesh(part.step_id)) and len(mesh.vertices):
                self._bolts.append((float(diameter), mesh))
        bounds = np.array([(m.vertices.min(axis=0), m.vertices.max(axis=0)) for _, m in self._bolts]).reshape(-1, 2, 3)
        self._centres, self._radii = bounds.mean(axis=1), np.linalg.norm(bounds[:, 1] - bounds[:, 0], axis=1) / 2
        self._tree = shapely.STRtree([shapely.box(*low[:2], *high[:2]) for low, high in bounds])

    def near(self, record: MemberRecord, section: Section) -> list[tuple[float, Floats]]:
        """The diameter of each fastener that may touch the member, and its triangles in the section's axes."""
        axis, reach = MemberAxis(record, section.rotation), section.h + section.b
        low, high = axis.points.min(axis=0) - reach, axis.points.max(axis=0) + reach
        hits = self._tree.query(shapely.box(*low[:2], *high[:2]))
        if not len(hits):
            return []
        centres = axis.local(self._centres[hits])
        inside = np.clip(centres, [0, section.y_min, section.z_min], [axis.length, section.y_max, section.z_max])
        touching = [self._bolts[i] for i in hits[np.linalg.norm(centres - inside, axis=1) <= self._radii[hits]]]
        return [(diameter, axis.local(mesh.vertices)[mesh.triangles]) for diameter, mesh in touching]


def _clusters(points: Floats, gap: float) -> Iterator[Floats]:
    """Sets of points that a clear strip as wide as `gap`, along either axis, sets apart."""
    for axis in (0, 1):
        points = points[np.argsort(points[:, axis])]
        if len(breaks := np.flatnonzero(np.diff(points[:, axis]) > gap)):
            for part in np.split(points, breaks + 1):
                yield from _clusters(part, gap)
            return
    yield points


def _crossings(triangles: Floats, wall: Wall, diameter: float) -> Floats:
    """(x, v) of the round bodies that cross the wall's mid-plane, v measured from the wall's middle."""
    normal, across, level, middle = (1, 2, wall.y, wall.z) if wall.along == "z" else (2, 1, wall.z, wall.y)
    height = triangles[:, :, normal] - level
    cut = (height.min(axis=1) <= 0) & (height.max(axis=1) > 0)
    if not cut.any():
        return np.zeros((0, 2))
    first, points = height[cut], triangles[cut][:, :, [0, across]]
    second, following = np.roll(first, -1, axis=1), np.roll(points, -1, axis=1)
    edges = (first > 0) != (second > 0)
    share = (first[edges] / (first[edges] - second[edges]))[:, None]
    rims = _clusters(points[edges] + share * (following[edges] - points[edges]), 1.1 * diameter)
    boxes = np.array([(*rim.min(axis=0), *rim.max(axis=0)) for rim in rims])
    sizes = (boxes[:, 2:] - boxes[:, :2]) / diameter
    return ((boxes[:, :2] + boxes[:, 2:]) / 2 - [0, middle])[((sizes > 0.6) & (sizes < 1.6)).all(axis=1)]


def _bolts_in(wall: Wall, length: float, nearby: Sequence[tuple[float, Floats]]) -> Floats:
    """Rows of (x, v, diameter), in order along the member, with bodies drawn twice counted once."""
    bolts: list[tuple[float, float, float]] = []
    for diameter, triangles in nearby:
        for x, v in _crossings(triangles, wall, diameter):
            if 0 < x < length and abs(v) < wall.width / 2:
                bolts.append((x, v, diameter))
    table = np.array(bolts).reshape(-1, 3)
    if not len(table):
        return table
    once = np.array([same[np.argmin(same[:, 2])] for same in _clusters(table, 5.0)])
    return once[np.argsort(once[:, 0])]


def _run(bolts: Floats, start: float, direction: int) -> Floats:
    """The bolts that follow one another from `start` with no gap as wide as `FIELD_GAP`."""
    ahead = bolts[(bolts[:, 0] - start) * direction > 0][::direction]
    gaps = np.flatnonzero(np.abs(np.diff(ahead[:, 0], prepend=start)) > FIELD_GAP * ahead[:, 2])
    return ahead[: gaps[0]] if len(gaps) else ahead


def _sides(place: Place, length: float) -> list[tuple[float, int]]:
    """Where each half of the joint starts, and which way it runs. Inside a member it has two."""
    if isinstance(place, str):
        return [side for name, side in (("start", (0.0, 1)), ("end", (length, -1))) if place in (name, "ends")]
    return [(place, way) for way, room in ((1, length - place), (-1, place)) if room > 50]


def _levels(values: Floats) -> tuple[int, float | None]:
    """How many distinct values there are, and their spacing if it is even."""
    steps = np.diff(np.sort(values))
    steps = steps[steps > SAME_MM]
    return len(steps) + 1, round(float(steps.mean()), 1) if len(steps) and np.ptp(steps) <= SAME_MM else None


def _grid(bolts: Floats, length: float) -> tuple[int, int, float | None, float | None] | None:
    """Rows, lines, pitch and gauge of a full rectangle. Bolts that run on along the member are not a joint."""
    (rows, pitch), (lines, gauge) = _levels(bolts[:, 0]), _levels(bolts[:, 1])
    return (rows, lines, pitch, gauge) if rows * lines == len(bolts) and np.ptp(bolts[:, 0]) < 0.4 * length else None


def _read(
    joint: _Bolted, section: Section, record: MemberRecord, nearby: Sequence[tuple[float, Floats]]
) -> dict[str, Any] | None:
    length = record.length_mm or 0.0
    held = attachment(section, joint) if isinstance(joint, BoltedJoint) else None
    walls = held.walls if held else (*webs(section), *flanges(section)) if isinstance(joint, Splice) else webs(section)
    fields = [_bolts_in(wall, length, nearby) for wall in walls]
    if not isinstance(joint, FlangeBolts):
        fields = [_run(bolts, *side) for bolts in fields for side in _sides(joint.place, length)]
    present = [bolts for bolts in fields if len(bolts)]
    if not present or (held and len(present) < len(fields)):
        return None
    found: dict[str, Any] = {"diameter_mm": round(min(float(bolts[:, 2].min()) for bolts in present), 2)}
    grids = [_grid(bolts, length) for bolts in present] if held else []
    known = [grid for grid in grids if grid]
    if held and len(known) == len(grids) and len({grid[1:] for grid in known}) == 1:
        rows, lines, pitch, gauge = min(known, key=lambda grid: grid[0])
        found |= {"count": rows * lines * held.gussets, "lines": lines, "pitch_mm": pitch, "gauge_mm": gauge}
    return found
