"""The model for the 3D view: a few shapes, and where each member puts one."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...checks.core.results import MemberResult
from ...ifc_io.records import Mesh
from ..pictures.camera import long_axis
from ..pictures.scene import STICK, STICK_MM
from ..pictures.sweep import Floats, MeshSource, can_sweep, frame, prism

_PRISMS = 300  # the commonest sections are drawn as they are, the rest as boxes of their size
_DETAILED_UP_TO = 2000  # members
_MESHES, _MESH_TRIANGLES = 200, 200_000  # beyond these, a curved member is drawn along its chord
_PLATES, _PLATE_TRIANGLES = 1500, 100_000  # slabs and plates beyond these are not drawn


def geometry(
    members: Sequence[MemberResult], plates: Sequence[int], mesh: MeshSource
) -> tuple[dict[str, Any], dict[str, np.ndarray]]:
    """Members come in order of importance. `frames` holds an origin and three axes for each, in mm from the centre.

    Every shape lies within x = 0 to 1, so that a member's frame also gives a line that stands for it. The last
    shape and frame are those of all the slabs and `plates`, which are step ids.
    """
    common = Counter(member.section for member in members if member.section and member.placement)
    numbers = {section: number for number, (section, _) in enumerate(common.most_common(_PRISMS), 1)}
    shapes = [STICK, *(prism(section, coarse=len(members) > _DETAILED_UP_TO) for section in numbers)]
    shape, frames = np.full(len(members), -1, np.int32), np.zeros((len(members), 4, 3))
    asked = triangles = 0
    for index, member in enumerate(members):
        if not can_sweep(member) and asked < _MESHES:
            asked += 1
            found = mesh(member.step_id)
            if found and 0 < len(found.triangles) <= _MESH_TRIANGLES - triangles and np.isfinite(found.vertices).all():
                triangles += len(found.triangles)
                shape[index], frames[index] = len(shapes), _box(found.vertices)
                shapes.append(
                    Mesh((found.vertices - frames[index, 0]) @ np.linalg.inv(frames[index, 1:]), found.triangles)
                )
                continue
        if member.placement:
            section = member.section
            shape[index] = numbers.get(section, 0) if section else 0
            frames[index, 0], frames[index, 1:] = member.placement.start, frame(member.placement)
            if not shape[index]:
                frames[index, 2:] *= [[section.b], [section.h]] if section else STICK_MM
    shape[~np.isfinite(frames).all(axis=(1, 2))] = -1
    frames[shape < 0] = 0
    ends = np.concatenate([frames[shape >= 0, 0], frames[shape >= 0, :2].sum(axis=1)])
    heading, centre = 0.0, np.zeros(3)
    if len(ends):
        centre = (ends.min(axis=0) + ends.max(axis=0)) / 2
        frames[:, 0] -= centre  # survey coordinates would not survive float32
        along = long_axis(ends * (1, 1, 0))
        heading = math.atan2(along[1], along[0])
    around, missing = _surroundings(plates if len(ends) else (), mesh, centre)
    shape, frames = np.append(shape, np.int32(len(shapes))), np.concatenate([frames, [np.eye(4, 3, -1)]])
    shapes.append(around)
    reach = float(np.linalg.norm(around.vertices, axis=1).max(initial=0))
    sizes = [(len(found.vertices), found.triangles.size) for found in shapes]
    return {"shapes": sizes, "heading": heading, "surroundings": {"reach": reach, "missing": missing}}, {
        "shape": shape,
        "frames": frames.astype(np.float32),
        "vertices": np.concatenate([found.vertices for found in shapes]).astype(np.float32),
        "triangles": np.concatenate([found.triangles for found in shapes]).astype(np.uint32),
    }


def _surroundings(plates: Sequence[int], mesh: MeshSource, centre: Floats) -> tuple[Mesh, int]:
    """One mesh about the centre, and the number of those that it has no room for."""
    vertices, triangles = [np.zeros((1, 3))], [np.zeros((0, 3), np.int32)]
    count, room, missing = 1, _PLATE_TRIANGLES, len(plates[_PLATES:])
    for found in filter(None, map(mesh, plates[:_PLATES])):
        if len(found.triangles) > room:
            missing += 1
            continue
        vertices.append(found.vertices - centre)
        triangles.append((found.triangles + count).astype(np.int32))
        count, room = count + len(found.vertices), room - len(found.triangles)
    return Mesh(np.concatenate(vertices), np.concatenate(triangles)), missing


def _box(points: Floats) -> Floats:
    """The frame of a line through the length of a cloud of points."""
    along, centre = long_axis(points), points.mean(axis=0)
    reach = (points - centre) @ along
    across = np.linalg.svd(along[None])[2][1:]
    return np.array([centre + along * reach.min(), along * max(float(np.ptp(reach)), 1.0), *across])
