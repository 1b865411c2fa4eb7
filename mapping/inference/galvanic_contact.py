"""Aluminium members whose bodies touch steel or concrete in the model. Fasteners, which are coated, are left aside."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ...checks.core import Family, Floats, info
from ..members.model_view import InferredInput, ModelView
from ..project.grades import is_just_metal, read_name

TOUCH_MM = 0.05  # thinner than any gasket
PAIRS_AT_ONCE = 100_000
PART_CLASSES = ("IfcPlate", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile", "IfcBearing", "IfcRailing")
PART_CLASSES += ("IfcStairFlight", "IfcRampFlight", "IfcDiscreteAccessory", "IfcBuildingElementProxy")

TOUCHES = {
    family: info(
        "mapping.bare_contact",
        f"In the model the member touches {en} with no gap for a gasket. Isolate it; if it is isolated, set "
        "bare_contact = false.",
        f"В модели элемент касается {ru} без зазора для прокладки. Предусмотрите изоляцию; если она есть, задайте "
        "bare_contact = false.",
    )
    for family, en, ru in ((Family.STEEL, "steel", "стали"), (Family.CONCRETE, "concrete", "бетона"))
}


def find(view: ModelView) -> Iterator[InferredInput]:
    wanted = [m.record for m in view.members if m.norm == "aluminium" and "bare_contact" not in m.stated]
    families = _harmful(view) if wanted else {}
    others = [(step_id, body) for step_id in families if (body := _triangles(view, step_id)) is not None]
    if not others:
        return
    boxes = np.array([_box(body) for _, body in others])
    plan = shapely.STRtree(shapely.box(boxes[:, 0, 0], boxes[:, 0, 1], boxes[:, 1, 0], boxes[:, 1, 1]))
    for record in wanted:
        if (body := _triangles(view, record.step_id)) is None:
            continue
        box = _box(body)
        near = np.sort(plan.query(shapely.box(box[0, 0], box[0, 1], box[1, 0], box[1, 1])))
        for index in near[(boxes[near, 0, 2] <= box[1, 2]) & (boxes[near, 1, 2] >= box[0, 2])]:
            step_id, other = others[index]
            if step_id not in (record.step_id, *record.parts) and _touch(
                _within(body, boxes[index]), _within(other, box)
            ):
                yield InferredInput(record.step_id, "bare_contact", True, (TOUCHES[families[step_id]],))
                break


def _harmful(view: ModelView) -> dict[int, Family]:
    """A material called just "metal" may be aluminium, so it does not count."""
    parts = [part for ifc_class in PART_CLASSES for part in view.parts(ifc_class)]
    materials = {p.step_id: read_name(p.material.name, p.material.category) for p in parts if p.material}
    restated = {member.material.name: member.material for member in view.members}
    materials = {step_id: restated.get(material.name, material) for step_id, material in materials.items()}
    materials |= {member.record.step_id: member.material for member in view.members}
    return {
        step_id: material.family
        for step_id, material in materials.items()
        if material.family in TOUCHES and (material.grade or not is_just_metal(material.name))
    }


def _triangles(view: ModelView, step_id: int) -> Floats | None:
    mesh = view.mesh(step_id)
    return mesh.vertices[mesh.triangles] if mesh is not None and len(mesh.triangles) else None


def _box(triangles: Floats) -> Floats:
    return np.array([triangles.min(axis=(0, 1)) - TOUCH_MM, triangles.max(axis=(0, 1)) + TOUCH_MM])


def _within(triangles: Floats, box: Floats) -> Floats:
    return triangles[((triangles.min(axis=1) <= box[1]) & (triangles.max(axis=1) >= box[0])).all(axis=1)]


def _touch(first: Floats, second: Floats) -> bool:
    """Two surfaces meet where an edge of one reaches a face of the other."""
    if not (len(first) and len(second)):
        return False
    count = max(PAIRS_AT_ONCE // len(second), 1)
    for start in range(0, len(first), count):
        some = first[start : start + count]
        apart = some.min(axis=1)[:, None] > second.max(axis=1) + TOUCH_MM
        apart |= some.max(axis=1)[:, None] < second.min(axis=1) - TOUCH_MM
        i, j = np.nonzero(~apart.any(axis=2))
        if _edges_reach(some[i], second[j]) or _edges_reach(second[j], some[i]):
            return True
    return False


def _edges_reach(edged: Floats, faces: Floats) -> bool:
    """Pair by pair: whether the point of an edge that is nearest to the face's plane lies on the face."""
    with np.errstate(all="ignore"):
        sides = np.roll(faces, -1, axis=1) - faces
        normal = np.cross(sides[:, 0], sides[:, 1])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        inward = np.cross(normal[:, None], sides / np.linalg.norm(sides, axis=2, keepdims=True))
        height = np.einsum("nek,nk->ne", edged - faces[:, :1], normal)
        rise = np.roll(height, -1, axis=1) - height
        share = np.clip(np.nan_to_num(-height / rise), 0, 1)
        points = edged + share[..., None] * (np.roll(edged, -1, axis=1) - edged)
        inside = np.einsum("nesk,nsk->nes", points[:, :, None] - faces[:, None], inward).min(axis=2) >= -TOUCH_MM
        boxed = (points >= faces.min(axis=1)[:, None] - TOUCH_MM) & (points <= faces.max(axis=1)[:, None] + TOUCH_MM)
        return bool((inside & boxed.all(axis=2) & (np.abs(height + share * rise) <= TOUCH_MM)).any())
