"""Cover plates: long, unbolted plates of the member's own steel that lie flat on a flange of a straight steel I."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...checks.core import Floats, default, info
from ...checks.mechanics.cover_plates import Cover, Run
from ...checks.section.section import Section, Shape
from ...ifc_io.records import Mesh
from ..members.model_view import InferredCovers, MemberView, ModelView
from .attached_plates import Box, axes_of, plates_near

TOUCH_MM, CENTRED_MM, FLUSH_MM = 2.0, 5.0, 1.0
SHORTEST_MM = 1000.0
LEAST_DEPTHS = 2  # of the length that counts
AXIAL_MPA = 15.0  # above it, the force bends a member whose centroid a cover shifts by about 5 MPa
_OTHER_USE = re.compile(
    r"splice|gusset|bearing|base.?plate|\bsole|shim|filler|pack|bolt|стык|фасон|опорн|прокладк|болт|^(?!.*усил).*накладк",
    re.IGNORECASE,
)
_BOLTED_JOINTS = ("splice", "friction", "bolts")

COVERS = default(
    "mapping.found_covers",
    "The plates on the flanges in the model are counted in the section as welded along both edges, except near "
    'their ends. Declare each end as a joint of kind "cover_plate" to check it, or state section to leave the '
    "plates out.",
    "Листы на поясах в модели включены в сечение как приваренные по обеим кромкам, кроме участков у их концов. "
    'Чтобы проверить обрыв листа, объявите соединение kind = "cover_plate"; чтобы не учитывать листы, задайте section.',
)
LEFT_OUT = info(
    "mapping.cover_left_out",
    "A long plate on a flange is not counted in the section: it may be bolted, cut, a joint's plate, of another "
    "steel, or off the line of the axial force. If it is a welded cover, give its grade under [materials], or make "
    "it part of the member's body.",
    "Длинный лист на поясе не включён в сечение: он может быть на болтах, с вырезами, деталью стыка, из другой стали "
    "или смещать центр тяжести с линии осевой силы. Если это приваренный лист пояса, задайте его марку в [materials] "
    "или включите его в тело элемента.",
)


def find(view: ModelView) -> Iterator[InferredCovers]:
    girders = [member for member in view.members if _may_have_covers(member)]
    lying: dict[MemberView, list[tuple[Box, Run]]] = defaultdict(list)
    sides: dict[int, set[bool]] = defaultdict(set)
    for girder, boxes, length in plates_near(view, girders, least_mm=SHORTEST_MM):
        for box in boxes:
            if girder.section and (run := _run(box, girder.section, length)):
                lying[girder].append((box, run))
                sides[box.step_id].add(run.on_top == (girder.record.z_axis[2] > 0))
    plates = _Plates(view)
    for girder, found in lying.items():
        own = ((box, run) for box, run in found if len(sides[box.step_id]) == 1)  # not a packing between two beams
        runs = {box.step_id: run for box, run in own if plates.is_welded_cover(girder, box, run)}
        if _bends_under_axial_force(girder, set(runs.values())):
            runs = {}
        notes = (COVERS,) * bool(runs) + (LEFT_OUT,) * (len(runs) < len(found))
        yield InferredCovers(girder.record.step_id, tuple(runs.values()), notes, tuple(runs))


def _may_have_covers(member: MemberView) -> bool:
    record, section = member.record, member.section
    if member.norm != "steel" or section is None or section.shape is not Shape.I or section.rotation:
        return False
    if any(rib.on != "web" for rib in section.ribs):
        return False
    prismatic = len(record.stretches) == 1 and record.stretches[0].first is record.stretches[0].last
    described = member.stated.keys() & {"holes", "net"} or member.length_mm != record.length_mm
    return prismatic and not (record.path or record.cuts or described)


def _run(box: Box, section: Section, length: float) -> Run | None:
    """A splice plate is too short, a deck plate too wide, and a gusset is off the centre."""
    _, (x0, y0, z0), (x1, y1, z1), _ = box
    on_top, cover = z0 > 0, Cover(math.floor(y1 - y0 + 0.1), math.floor((z1 - z0) * 10 + 0.1) / 10)
    gap, width = (z0 - section.z_max, section.b_top) if on_top else (section.z_min - z1, section.b_bottom)
    if abs(gap) > TOUCH_MM or abs(y0 + y1) > 2 * CENTRED_MM or not cover.fits(width):
        return None
    flanges = {"top_flange": section.tf_top, "bottom_flange": section.tf_bottom}
    if any(plate.t < flanges.get(plate.name, 0) - FLUSH_MM for plate in section.plates):  # it has covers already
        return None
    start, end = math.ceil(max(x0, 0) + cover.anchorage - 0.1), math.floor(min(x1, length) - cover.anchorage + 0.1)
    return Run(on_top, cover, start, end) if end - start >= LEAST_DEPTHS * section.h else None


def _bends_under_axial_force(girder: MemberView, runs: set[Run]) -> bool:
    if girder.section is None or runs == {run._replace(on_top=not run.on_top) for run in runs}:
        return False
    return any(np.abs(rows.values[:, 0]).max() > AXIAL_MPA * girder.section.A for rows in girder.forces.values())


class _Plates:
    """Reads the model only when a plate lies as a cover would."""

    def __init__(self, view: ModelView) -> None:
        self._infer = view

    def is_welded_cover(self, girder: MemberView, box: Box, run: Run) -> bool:
        steel, mesh = girder.record.material, self._infer.mesh(box.step_id)
        if not (steel and mesh and girder.as_named and self._steels.get(box.step_id) == steel.name):
            return False
        start, axes, _ = axes_of(girder)
        whole = _is_whole(((mesh.vertices - start) @ axes.T)[mesh.triangles], box, run)
        return whole and not (_said_to_be_bolted(girder, box) or self._has_bolts(mesh, box, run, start, axes))

    @cached_property
    def _steels(self) -> dict[int, str]:
        """Of the plates that are not named for another use, and have no statements of their own."""
        members = {member.record.step_id for member in self._infer.members}
        return {
            plate.step_id: plate.material.name
            for plate in self._infer.parts("IfcPlate")
            if plate.material and plate.step_id not in members
            if not _OTHER_USE.search(" ".join(map(str, (plate.name, *plate.attributes.values()))))
        }

    @cached_property
    def _bolts(self) -> tuple[list[Floats], Floats]:
        meshes = (self._infer.mesh(part.step_id) for part in self._infer.parts("IfcMechanicalFastener"))
        bodies = [mesh.vertices for mesh in meshes if mesh and len(mesh.vertices)]
        return bodies, np.array([(body.min(axis=0), body.max(axis=0)) for body in bodies]).reshape(-1, 2, 3)

    def _has_bolts(self, mesh: Mesh, box: Box, run: Run, start: Floats, axes: Floats) -> bool:
        """A bolt crosses the face that lies on the flange; a stud only stands on the other."""
        bodies, bounds = self._bolts
        near = (bounds[:, 0] <= mesh.vertices.max(axis=0)) & (bounds[:, 1] >= mesh.vertices.min(axis=0))
        face = box.low[2] if run.on_top else box.high[2]
        low, high = (*box.low[:2], face + FLUSH_MM), (*box.high[:2], face - FLUSH_MM)
        placed = ((bodies[index] - start) @ axes.T for index in np.flatnonzero(near.all(axis=1)))
        return any((points.min(axis=0) < high).all() and (points.max(axis=0) > low).all() for points in placed)


def _is_whole(triangles: Floats, box: Box, run: Run) -> bool:
    """Along the length that counts, every face lies on a side of the box: there is no hole, notch or taper."""
    x = triangles[:, :, 0]
    along = triangles[(x.max(axis=1) > run.from_mm + FLUSH_MM) & (x.min(axis=1) < run.to_mm - FLUSH_MM), :, 1:]
    on_a_side = (np.abs(along[:, :, None] - [box.low[1:], box.high[1:]]) <= TOUCH_MM).all(axis=1)
    return len(along) > 0 and bool(on_a_side.reshape(-1, 4).any(axis=1).all())


def _said_to_be_bolted(girder: MemberView, box: Box) -> bool:
    joints = girder.stated.get("joints")
    for joint in joints if isinstance(joints, list) else ():
        kind, at = (joint.get("kind"), joint.get("at_m")) if isinstance(joint, dict) else (None, None)
        if kind in _BOLTED_JOINTS and isinstance(at, int | float) and box.low[0] < at * 1e3 < box.high[0]:
            return True
    return girder.stated.get("fabrication") in ("friction_bolted", "bolted")
